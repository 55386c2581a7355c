"""Run a chapter once, as the student's notebook and then the teacher's, so that its claims can be tested.

It runs in this process, which saves starting a kernel. The book's build runs the same code in a real one.
"""

import ast
import contextlib
import io
import sys
import warnings
from types import ModuleType

import altair as alt
import pytest

from hpvkit.publish.course import Course


def pytest_itemcollected(item):
    item.add_marker(pytest.mark.slow)


def tags(cell):
    return set(cell.metadata.get("tags", []))


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def run(cell, names):
    """Run a cell as a kernel would. Gives its last value, and the text that it shows."""
    tree = ast.parse(cell.source)
    printed = io.StringIO()
    last = tree.body.pop().value if tree.body and isinstance(tree.body[-1], ast.Expr) else ast.Constant(None)
    with contextlib.redirect_stdout(printed):
        try:
            exec(compile(tree, cell.id, "exec"), names)
            value = eval(compile(ast.fix_missing_locations(ast.Expression(last)), cell.id, "eval"), names)
        except Exception as error:
            error.add_note(f"In the cell:\n{cell.source}")
            raise
    if isinstance(value, alt.TopLevelMixin):
        return value, printed.getvalue() + value._repr_mimebundle_()["text/plain"]
    return value, printed.getvalue() + ("" if value is None else repr(value))


def stored_text(cell):
    return "".join(output.get("text") or output.get("data", {}).get("text/plain", "") for output in cell.outputs)


@pytest.fixture(scope="module")
def chapter(request):
    """The variables of the chapter that the test module is named after, with its exercises solved."""
    name = request.path.stem.removeprefix("test_")
    course = Course()
    student = code_cells(course.notebook(name))
    teacher = code_cells(Course(solutions=True).notebook(name))
    # The sets differ only in their answers, so one run of the lesson serves both.
    lesson = [cell.source for cell in student if "answer" not in tags(cell)]
    assert lesson == [cell.source for cell in teacher if "solution" not in tags(cell)]

    module = ModuleType(f"chapter_{name}")
    shown = {}
    sys.modules[module.__name__] = module  # a dataclass looks its module up
    solutions = [cell for cell in teacher if tags(cell) & {"solution", "check"}]
    with warnings.catch_warnings(action="error", category=UserWarning):  # one would fail the book's build
        for cells, outcome in [(student, "No answer yet"), (solutions, "Right")]:
            for cell in cells:
                value, shown[ast.dump(ast.parse(cell.source))] = run(cell, vars(module))
                if "check" in tags(cell):
                    assert value.outcome == outcome, f"{value}\n{cell.source}"

    for cell in code_cells(course.sources[name]):
        if "nbval-check-output" in tags(cell):
            assert shown[ast.dump(ast.parse(cell.source))] == stored_text(cell), cell.source
    yield module
    del sys.modules[module.__name__]
