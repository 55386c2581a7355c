"""Upload boxes, for notebooks that are running. A file stays in memory and is never written to disk."""

import io
import warnings
from collections.abc import Callable
from contextlib import redirect_stderr
from pathlib import Path
from typing import Any

import ipywidgets
import traitlets
from markupsafe import escape

from hpvkit.inputs.own.sheets import UserFile

TABLES = ".csv,.tsv,.txt,.xlsx"
SCENARIOS = ".yaml,.yml"


class Upload(ipywidgets.HBox):
    """A control for `views.live`. Its `value` is None, or a file that any of the kit's readers takes."""

    value = traitlets.Any(None, allow_none=True)

    def __init__(self, label: str, accept: str = TABLES) -> None:
        self.button = ipywidgets.FileUpload(accept=accept, description=label, layout={"width": "230px"})
        self.remove = ipywidgets.Button(description="Remove", disabled=True, layout={"width": "90px"})
        self.shown = ipywidgets.HTML()
        super().__init__([self.button, self.remove, self.shown])
        self.button.observe(self._take, "value")
        self.remove.on_click(lambda _: setattr(self.button, "value", ()))

    def _take(self, change: Any) -> None:
        file = next((UserFile(Path(item["name"]), bytes(item["content"])) for item in change["new"]), None)
        self.shown.value = escape(file.path.name) if file else ""
        self.remove.disabled = file is None
        self.value = file


def with_warnings(draw: Callable[..., tuple[Any, str]]) -> Callable[..., tuple[Any, str]]:
    """Put what a reader says into the sentence. From a widget it would go to a log that nobody reads."""

    def drawn(**values: Any) -> tuple[Any, str]:
        catching = warnings.catch_warnings(record=True, action="always", category=UserWarning)
        with catching as caught, redirect_stderr(io.StringIO()) as said:
            chart, sentence = draw(**values)
        notes = dict.fromkeys(f"Warning: {item.message}" for item in caught or [] if item.category is UserWarning)
        return chart, " ".join([sentence, *notes, *said.getvalue().splitlines()])

    return drawn
