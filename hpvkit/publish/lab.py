"""Give a student her own notebooks, and open them in JupyterLab.

Each notebook's metadata holds a stamp: a hash of its cells as the kit wrote them. So the kit
can tell a copy that is out of date from one that she has worked in. A file that she has renamed is simply hers.
"""

import hashlib
import json
import os
import re
import subprocess
import sys
from collections.abc import Sequence
from itertools import chain, count
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

import nbformat
from nbformat import NotebookNode

from hpvkit.checks import InputError
from hpvkit.files import BUNDLE, written_whole
from hpvkit.publish.course import Course


class Written(NamedTuple):
    start: Path
    notices: list[str]


class Copy(NamedTuple):
    """A notebook that is already in the folder."""

    path: Path
    version: str
    untouched: bool


def write_notebooks(folder: Path, *, solutions: bool = False) -> Written:
    """Bring a folder up to date. A notebook that has been edited or run is kept, and a newer one goes beside it."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file, and the notebooks need a folder.")
    if folder.resolve() == (BUNDLE / "notebooks").resolve():
        raise InputError(f"{folder} holds the book's own source, so choose another folder for your notebooks.")
    course = Course(solutions=solutions)
    copies = [_read(path) for path in sorted(folder.glob("*.ipynb"))]
    newer: dict[str, str] = {}

    def place(notebook: NotebookNode, file: str) -> str:
        hers = [copy for copy in copies if _name(copy.path.name) == _name(file)]
        current = _update(notebook, folder / file, hers)
        version = _version(notebook)
        newer.update({copy.path.name: current for copy in hers if copy.version != version and not copy.untouched})
        return current

    # The start page links to wherever each notebook's current copy is.
    course.files |= {name: place(course.notebook(name), file) for name, file in course.files.items() if name != "start"}
    start = place(course.start_page(newer), course.files["start"])
    return Written(folder / start, [f"Your {old} is kept. A newer one is {new}." for old, new in newer.items()])


def open_lab(folder: Path, options: Sequence[str]) -> int:
    """Run JupyterLab on the user's copy until she stops it, and return its exit status."""
    start, notices = write_notebooks(folder)
    for notice in notices:
        print(notice, file=sys.stderr, flush=True)
    command = [sys.executable, "-m", "jupyterlab", f"--ServerApp.root_dir={folder.resolve()}", *options]
    if not any("default_url" in option for option in options):
        command.append(f"--LabApp.default_url=/lab/tree/{quote(start.name)}")
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
    if os.name == "posix":  # become the server, so that stopping this command stops it
        os.execv(sys.executable, command)
    return subprocess.call(command)


def _update(notebook: NotebookNode, path: Path, hers: list[Copy]) -> str:
    """Write `notebook` at or beside `path`, unless she has this version. Returns the name of the current copy."""
    version = _version(notebook)
    if current := [copy.path for copy in hers if copy.version == version]:
        return (path if path in current else current[0]).name
    stale = [copy.path for copy in hers if copy.untouched]
    names = chain([path], (path.with_stem(f"{path.stem}_v{number}") for number in count(2)))
    free = next(name for name in names if name in stale or not os.path.lexists(name))
    notebook.metadata["hpvkit"] = {"format": 1, "version": version}
    with written_whole(free) as scratch:
        nbformat.write(notebook, scratch)
    for old in set(stale) - {free}:  # the same chapter, under the number that it had before
        old.unlink()
    return free.name


def _read(path: Path) -> Copy:
    try:
        notebook = json.loads(path.read_bytes())
        version = _version(notebook)
        stamp = notebook["metadata"].get("hpvkit")
        if stamp is None:  # the first release stamped nothing, so there is no telling what she has changed
            return Copy(path, version, untouched=False)
        used = any(cell.get("execution_count") or cell.get("outputs") for cell in notebook["cells"])
        return Copy(path, stamp["version"], untouched=version == stamp["version"] and not used)
    except (OSError, ValueError, LookupError, TypeError, AttributeError):  # damaged, but still hers
        return Copy(path, "", untouched=False)


def _name(file: str) -> str:
    """Which notebook a file is, whatever its number.

    >>> _name("04_cohort.ipynb"), _name("04_cohort_v2.ipynb"), _name("cohort.ipynb")
    ('cohort', 'cohort', 'cohort')
    """
    return re.sub(r"^\d\d_|(_v\d+)?\.ipynb$", "", file)


def _version(notebook: NotebookNode) -> str:
    cells = ["".join(cell["source"]) for cell in notebook["cells"]]
    return hashlib.sha256(json.dumps(cells).encode()).hexdigest()[:16]
