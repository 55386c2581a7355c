"""The explorer, with buttons that save its choice as a scenario file and make that file's report."""

import subprocess
import sys
from collections.abc import Callable
from itertools import count
from pathlib import Path
from typing import Any

import ipywidgets
from markupsafe import Markup

from hpvkit.checks import InputError
from hpvkit.reports.explorer.controls import Explorer
from hpvkit.reports.kind import file_name


class SavingExplorer(Explorer):
    """Each save gets a new folder inside `folder`, so nothing is ever overwritten."""

    def __init__(self, folder: str | Path = "scenarios") -> None:
        super().__init__()
        self.folder = Path(folder)
        self.status = ipywidgets.HTML()
        self.title = ipywidgets.Text(description="Title", placeholder="optional")
        self.save = ipywidgets.Button(description="Save the scenario")
        self.report = ipywidgets.Button(description="Make its report")
        self.save.on_click(self._told(lambda: f"Saved {self._save()}."))
        self.report.on_click(self._told(self._report))
        self.children += (ipywidgets.HBox([self.title, self.save, self.report]), self.status)

    def _told(self, action: Callable[[], str]) -> Callable[[Any], None]:
        def clicked(_button: Any) -> None:
            self.status.value = "Working…"
            try:
                message = action()
            except (InputError, OSError) as error:
                message = f"That failed: {error}"
            self.status.value = Markup('<p role="status">{}</p>').format(message)

        return clicked

    def _save(self) -> Path:
        title = self.title.value.strip() or None
        stem = Path(file_name(title or self.choice.place)).stem
        folders = (self.folder / f"{stem}-{number}" for number in count(1))
        file = next(folder for folder in folders if not folder.exists()) / "scenario.yaml"
        self.choice.save(file, title)
        return file

    def _report(self) -> str:
        file = self._save().absolute()
        command = [sys.executable, "-m", "hpvkit", "report", "--scenario", str(file), "--out", str(file.parent)]
        done = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
        if done.returncode:
            raise InputError(done.stderr.strip())
        page = next(page for page in file.parent.glob("*.html") if page.name != "index.html")
        return f"The report is {self.folder / file.parent.name / page.name}, beside its spreadsheet and its scenario."
