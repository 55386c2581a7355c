"""One report of any kind: run its notebook with its parameters, and keep its page and its spreadsheet."""

import hashlib
import json
import re
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from hpvkit.checks import InputError
from hpvkit.files import kit_digest, scratch_path, written_whole
from hpvkit.inputs.names import plain
from hpvkit.inputs.own.sheets import UserFile
from hpvkit.publish import kernels, pages
from hpvkit.reports.kind import Kind


class Request(NamedTuple):
    """What is asked of every place in a batch. It holds its files, so it can go to another machine."""

    noun: str
    template: str
    options: dict[str, Any]
    files: dict[str, bytes]
    digest: str  # of these, and of the kit, whose data pins the world data

    def fingerprint(self, country: str | None) -> str:
        """Stands for all that one report depends on."""
        return f"{self.digest}/{plain(country or '')}"


class Report(NamedTuple):
    """A finished report, not yet on disk. A worker on another machine can send it back."""

    html: str
    spreadsheet: bytes


class Saved(NamedTuple):
    """What a report on disk says of itself."""

    noun: str | None
    fingerprint: str
    summary: dict[str, Any]


def request_for(kind: Kind, options: Mapping[str, Any]) -> Request:
    """Read the user's files, once. They go by their own names: where she keeps them is no part of a report."""
    given = dict(sorted(kind.read(options).items()))
    files: dict[str, bytes] = {}
    for option in [name for name, value in given.items() if isinstance(value, UserFile)]:
        path, content = given[option]
        given[option] = f"{option}/{path.name}" if path.name in files else path.name
        files[given[option]] = content
    template = kind.notebook.read_text(encoding="utf-8")
    hashes = [hashlib.sha256(content).hexdigest() for content in files.values()]
    everything = json.dumps([kit_digest(), template, pages.style(), given, hashes])
    return Request(kind.noun, template, given, files, hashlib.sha256(everything.encode()).hexdigest())


def make_report(request: Request, country: str | None) -> Report:
    """Run the report's notebook. `country` is None where a scenario file describes the place."""
    with kernels.borrowed() as kernel:
        for name, content in request.files.items():
            (kernel.folder / name).parent.mkdir(exist_ok=True)
            (kernel.folder / name).write_bytes(content)
        workbook = kernel.home / "numbers.xlsx"
        notebook = _notebook(request.template, {"country": country, **request.options, "spreadsheet": str(workbook)})
        kernel.execute(notebook)
        spreadsheet = workbook.read_bytes()
        workbook.unlink()
    page = pages.page(pages.notebook_body(notebook), noun=request.noun, fingerprint=request.fingerprint(country))
    return Report(page, spreadsheet)


def _notebook(template: str, parameters: Mapping[str, Any]) -> Any:
    from nbformat import v4
    from papermill.parameterize import parameterize_notebook

    notebook = v4.reads(template)
    notebook.metadata.papermill = {}
    for cell in notebook.cells:
        cell.metadata.setdefault("tags", [])
    return parameterize_notebook(notebook, parameters)


def check_not_in_use(*paths: Path) -> None:
    """Windows will not replace a file that Excel has open, and says only "Access is denied"."""
    for path in filter(Path.is_file, paths):
        try:
            path.open("r+b").close()
        except PermissionError:
            advice = "Close it, and run this again."
            raise InputError(f"{path} is open in another program, or read-only. {advice}") from None


def save(report: Report, path: Path) -> None:
    """Replace both files or neither. A page on disk always has its own spreadsheet beside it."""
    spreadsheet = path.with_suffix(".xlsx")
    aside = scratch_path(path.parent)
    check_not_in_use(path, spreadsheet)
    with written_whole(path) as page:
        page.write_text(report.html, encoding="utf-8", errors="replace")
        try:
            with written_whole(spreadsheet) as workbook:
                workbook.write_bytes(report.spreadsheet)
                if path.exists():
                    path.replace(aside)
        except Exception:
            if aside.exists():
                aside.replace(path)
            raise
        finally:
            aside.unlink(missing_ok=True)


def saved(path: Path) -> Saved | None:
    """The report at `path`, if it and its spreadsheet are whole."""
    if not (path.is_file() and zipfile.is_zipfile(path.with_suffix(".xlsx"))):
        return None
    html = path.read_text(encoding="utf-8", errors="replace")
    fingerprint = re.search(r'<meta name="hpvkit-inputs" content="(.*?)">', html)
    summary = re.search(r'<script type="application/json" id="hpvkit-summary">(\{.*?)</script>', html)
    if not (fingerprint and summary and html.endswith("</html>\n")):
        return None
    try:
        return Saved(pages.kind_of(html), fingerprint[1], json.loads(summary[1]))
    except ValueError:
        return None
