import ast
import subprocess
import sys
from graphlib import TopologicalSorter

import pytest

import hpvkit as hk
from hpvkit.files import PACKAGE, written_whole

LAYERS = ["cli", "publish", "reports", "views", "studies", "analysis", "economics", "models", "inputs", "interventions"]
FOUNDATIONS = ["checks", "ages", "files", "formats", "text", "progress", "executors"]
RANK = {name: rank for rank, name in enumerate(LAYERS)} | dict.fromkeys(FOUNDATIONS, len(LAYERS))
TREES = {
    path.relative_to(PACKAGE): ast.parse(path.read_text(encoding="utf-8")) for path in sorted(PACKAGE.rglob("*.py"))
}
# Old import paths, which only released notebooks use. They stand outside the layers.
KEPT = [module for module, tree in TREES.items() if (ast.get_docstring(tree) or "").startswith("Kept for")]
MODULES = [module for module in TREES if module not in KEPT]


def layer(module):
    return module.parts[0].removesuffix(".py")


def imports(module):
    """The dotted name of everything that a module imports, at its top or inside a function."""
    for node in ast.walk(TREES[module]):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{module} has a relative import"
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def test_imports_point_down():
    upward = [
        f"{module} imports {'.'.join(name)}"
        for module in MODULES
        if not layer(module).startswith("_")
        for name in imports(module)
        if name[0] == "hpvkit" and name[1:] != ["__version__"] and layer(module) != "cli"
        # The public names at the top of the package reach into every layer.
        if RANK.get(".".join(name[1:2]), -1) < RANK[layer(module)]
    ]
    assert upward == []


def test_no_imports_form_a_cycle():
    by_name = {("hpvkit", *m.with_suffix("").parts[: -1 if m.stem == "__init__" else None]): m for m in MODULES}

    def holder(name):
        """The module that has this name, or else the one that the name is taken from."""
        return by_name.get(tuple(name)) or by_name.get(tuple(name[:-1]))

    graph = {module: set(filter(None, map(holder, imports(module)))) for module in MODULES}
    assert graph[by_name["hpvkit", "inputs", "countries"]] >= {by_name["hpvkit", "inputs", "setting"]}
    TopologicalSorter(graph).prepare()  # its CycleError names the modules


def test_models_and_economics_read_no_files_and_draw_nothing():
    readers = [f"hpvkit.inputs.{name}" for name in ("countries", "parameters", "sources", "world")]
    banned = ("altair", "matplotlib", "pathlib", "yaml", "hpvkit.files", *readers)
    used = {".".join(name) for m in MODULES if layer(m) in ("models", "economics") for name in imports(m)}
    assert "numpy" in used
    assert {name for name in used if name.startswith(banned)} <= {"hpvkit.files.cache_compiled_code"}


def test_publish_knows_no_particular_report():
    used = {
        name[2] for m in MODULES if layer(m) == "publish" for name in imports(m) if name[:2] == ["hpvkit", "reports"]
    }
    assert used == {"kind", "blocks"}


def test_the_kit_itself_uses_no_old_name():
    old = tuple(".".join(("hpvkit", *module.with_suffix("").parts)).removesuffix(".__init__") + "." for module in KEPT)
    assert "hpvkit.reports.sections." in old
    assert [f"{m}: {name}" for m in MODULES for name in imports(m) if f"{'.'.join(name)}.".startswith(old)] == []


def nodes(kind):
    return [(module, node) for module in MODULES for node in ast.walk(TREES[module]) if isinstance(node, kind)]


def test_there_is_one_statement_on_a_line():
    """`a, b = x, y` is two, unless it is a swap."""
    assert [
        f"{module}:{node.lineno}"
        for module, node in nodes(ast.Assign)
        if isinstance(node.value, ast.Tuple) and isinstance(target := node.targets[0], ast.Tuple)
        if sorted(map(ast.unparse, target.elts)) != sorted(map(ast.unparse, node.value.elts))
    ] == []


def test_the_words_of_every_text_are_written_out_so_that_they_can_be_translated():
    users = [module for module in MODULES if ["hpvkit", "text", "Text"] in imports(module)]
    texts = [(module, node) for module, node in nodes(ast.Call) if module in users and ast.unparse(node.func) == "Text"]
    assert len(texts) > 300
    assert [f"{module}:{node.lineno}" for module, node in texts if not isinstance(node.args[0], ast.Constant)] == []


def test_no_section_shows_anything():
    sections = [m for m in MODULES if m.parts[:2] in (("reports", "country"), ("reports", "plan"))]
    assert len(sections) > 30
    assert [module for module in sections for name in imports(module) if name[0] == "IPython"] == []


def test_wastage_is_worked_out_in_one_place():
    sums = [m.as_posix() for m, node in nodes(ast.BinOp) if getattr(node.right, "attr", "") == "wastage"]
    assert sums == ["inputs/costs.py"]


def test_importing_is_quiet_and_light():
    script = "import sys, hpvkit; sys.exit(', '.join({'numpy', 'pandas', 'socket'} & set(sys.modules)) or 0)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


def test_every_public_name_loads():
    assert [getattr(hk, name).__name__ for name in hk.__all__] == hk.__all__
    assert not hasattr(hk, "no_such_name")


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "result.txt"
    with written_whole(path) as scratch:
        scratch.write_text("old")
    with pytest.raises(KeyboardInterrupt), written_whole(path) as scratch:
        scratch.write_text("half")
        raise KeyboardInterrupt
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {"result.txt": "old"}
