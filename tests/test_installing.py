"""What is declared, pinned and promised about installing agrees with what the code needs."""

import ast
import re
import runpy
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

import nbformat
import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
INSTALL = runpy.run_path(str(ROOT / "tools" / "install.py"))


def declared(*extras):
    lines = [*PROJECT["dependencies"], *(line for extra in extras for line in PROJECT["optional-dependencies"][extra])]
    return {canonicalize_name(each.name): each.specifier for each in map(Requirement, lines)}


def imported(folder):
    """The top name of everything that the folder's modules and notebooks import."""
    sources = [path.read_text(encoding="utf-8") for path in (ROOT / folder).rglob("*.py")]
    for path in (ROOT / folder).glob("*.ipynb"):
        sources += [cell.source for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == "code"]
    for source in sources:
        for node in ast.walk(ast.parse(re.sub(r"(?m)^%.*", "", source))):
            if isinstance(node, ast.Import):
                yield from (alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                yield node.module.partition(".")[0]


@pytest.mark.parametrize(("folder", "extras"), [("hpvkit", ["dask"]), ("notebooks", []), ("tests", ["test"])])
def test_whatever_is_imported_is_declared(folder, extras):
    owners = packages_distributions()
    names = declared(*extras)
    own = {"hpvkit", *(path.stem for path in (ROOT / folder).rglob("*.py") if folder == "tests")}
    outside = set(imported(folder)) - set(sys.stdlib_module_names) - own
    assert "pandas" in outside
    assert {name for name in outside if not names.keys() & map(canonicalize_name, owners.get(name, []))} == set()


def test_whatever_is_declared_has_a_lower_bound_and_a_pin_that_it_allows():
    pins = dict(re.findall(r"(?m)^([\w.-]+)==(\S+)", (ROOT / "requirements.txt").read_text(encoding="utf-8")))
    for name, allowed in declared("test").items():
        assert ">=" in str(allowed) and allowed.contains(pins[name]), name


def test_the_workflows_and_binder_use_pythons_that_have_wheels():
    oldest, newest = (".".join(map(str, INSTALL[name])) for name in ("OLDEST_PYTHON", "NEWEST_PYTHON"))
    workflow = yaml.safe_load((ROOT / ".github/workflows/tests.yml").read_text(encoding="utf-8"))
    assert workflow["jobs"]["quick"]["strategy"]["matrix"]["python"] == [oldest, newest]
    assert (ROOT / ".binder/runtime.txt").read_text().strip() == f"python-{oldest}"
    assert PROJECT["requires-python"] == f">={oldest}"
    assert f"{oldest} to {newest}" in INSTALL["SUPPORTED"]


@pytest.mark.parametrize(
    ("machine", "said"),
    [
        (((3, 11), "Linux", "x86_64", "2.28"), "^$"),
        (((3, 14), "Darwin", "arm64", "26.1"), "^$"),
        (((3, 12), "Windows", "amd64", ""), "^$"),
        (((3, 9), "Linux", "x86_64", "2.36"), r"Python 3\.9.*PYTHON="),
        (((3, 15), "Linux", "x86_64", "2.36"), r"Python 3\.15.*PYTHON=.*UNPINNED"),
        (((3, 12), "Linux", "x86_64", "2.17"), r"glibc 2\.17"),
        (((3, 12), "Linux", "x86_64", ""), "no glibc"),
        (((3, 12), "Darwin", "x86_64", "14.5"), r"macOS 14\.5 on x86_64.*UNPINNED"),
        (((3, 12), "Windows", "win-arm64", ""), "Install the x86-64 one"),
    ],
)
def test_a_machine_with_no_wheels_is_told_so_first(machine, said):
    assert re.search(said, INSTALL["obstacle"](*machine))
