"""The student's notebooks and the teacher's, made from the same source as the book."""

import re
from collections.abc import Iterator, Mapping
from pathlib import PurePosixPath

import nbformat
import yaml
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from hpvkit.files import BUNDLE
from hpvkit.publish.markup import Translator, glossary

METADATA = {
    "kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"},
    "language_info": {"name": "python"},
}
EXERCISE = re.compile(
    r"^:::\{exercise\} *(?P<title>.*)\n:label: (?P<label>\S+)\n(?P<body>(?s:.*?))\n:::$", re.MULTILINE
)
SOLUTION_EDGE = re.compile(r"^:::\{solution-(start|end)\}.*\n(?::\w+:.*\n)*:::$", re.MULTILINE)
# JupyterLab shows the first line of a folded cell.
FOLDED = {
    "check": "# Run this cell to check your answer.",
    "skip-execution": "# Run this cell for the live sliders.",
    "hide-input": "# Run this cell, or click here to read its code.",
    "hide-cell": "# Run this cell, or click here to read its code.",
    "remove-input": "# Run this cell to have the numbers put into words.",
}
START = """\
# HPV vaccination and cervical screening

These notebooks are yours: change any number, and see what happens. They need no network.

1. **Open a chapter** below. Press *Shift+Enter* to run a cell and move to the next, or choose *Run All Cells* from the
   *Run* menu. Charts and sliders appear once their cells have run.
2. **A grey line is a folded cell**, which usually draws a chart. Run it like any other, or click it to read the code.
3. {exercises} The checks expect the chapter's own numbers.
4. **If something breaks**, choose *Restart Kernel and Run All Cells* from the *Kernel* menu. For a fresh copy of a
   chapter, rename yours and run `hpvkit notebooks{option}`.
"""


def pages() -> list[list[str]]:
    """The names of the notebooks in each part of the book. The first part is the course."""
    parts = yaml.safe_load((BUNDLE / "_toc.yml").read_text(encoding="utf-8"))["parts"]
    files = [[PurePosixPath(page["file"]) for page in part["chapters"]] for part in parts]
    return [[file.name for file in part if file.parent.name == "notebooks"] for part in files]


def source(name: str) -> NotebookNode:
    """A notebook as the book holds it."""
    return nbformat.read(BUNDLE / "notebooks" / f"{name}.ipynb", as_version=4)


class Course:
    """One set of notebooks. `files` gives the file name of each, by its name in the book."""

    def __init__(self, *, solutions: bool = False) -> None:
        self.solutions = solutions
        self.chapters, *others = pages()
        reference = {name for part in others for name in part}  # pages to look things up in, which stay in the book
        names = sorted({path.stem for path in (BUNDLE / "notebooks").glob("*.ipynb")} - reference)
        self.sources = {name: source(name) for name in names}
        ending = "_solutions.ipynb" if solutions else ".ipynb"
        self.files = {name: f"{place:02}_{name}{ending}" for place, name in enumerate(["start", *self.chapters])}
        self.files |= {name: f"{name}.ipynb" for name in ["glossary", *self.sources] if name not in self.files}
        self.exercises = {
            found["label"]: f"Exercise {number}.{place}"
            for number, name in enumerate(self.chapters, 1)
            for place, found in enumerate(EXERCISE.finditer(_prose(self.sources[name])), 1)
        }

    def notebook(self, name: str) -> NotebookNode:
        """Any notebook but the start page."""
        translator = Translator(self.files, self.exercises)
        if name == "glossary":
            terms = sorted(glossary(), key=str.casefold)
            entries = [f"### {term}\n\n{translator.markdown(glossary()[term])}" for term in terms]
            return _notebook([new_markdown_cell("\n\n".join(["# Glossary", *entries]))])
        if name not in self.chapters:  # a tool, such as the explorer, whose cells need no translation
            tool = self.sources[name].cells
            new_cell = {"code": new_code_cell, "markdown": new_markdown_cell}
            return _notebook([new_cell[cell.cell_type](cell.source, metadata=cell.metadata) for cell in tool])
        cells = list(self._cells(name, translator))
        if translator.cited:
            cells.append(new_markdown_cell(translator.bibliography()))
        number = self.chapters.index(name) + 1
        cells[0].source = cells[0].source.replace("# ", f"# {number}. ", 1)
        onward = [f"Next: {self._link(later)}" for later in self.chapters[number : number + 1]]
        cells.append(new_markdown_cell(" · ".join([f"[All chapters]({self.files['start']})", *onward])))
        return _notebook(cells)

    def start_page(self, newer: Mapping[str, str]) -> NotebookNode:
        """The contents. `newer` maps each of the student's files that is out of date to the file that is not."""
        exercises = (
            "**This is the teacher's set.** Each exercise is followed by its solution, and by the students' check."
            if self.solutions
            else "**Each exercise has a cell for your answer.** Replace the `...`, run it, then run the check under it."
        )
        parts = [START.format(exercises=exercises, option=" --solutions" * self.solutions)]
        if newer:
            parts.append("## Newer notebooks\n\nYour own copies are kept as you left them.\n")
            parts += [f"- [{new}]({new}) is newer than your `{old}`." for old, new in newer.items()]
        parts.append("\n## The course\n")
        parts += [f"{number}. {self._link(name)}" for number, name in enumerate(self.chapters, 1)]
        parts.append(f"\n## Tools and reference\n\n- [Glossary]({self.files['glossary']})")
        parts += [f"- {self._link(name)}" for name in self.sources if name not in self.chapters]
        return _notebook([new_markdown_cell("\n".join(parts))])

    def _link(self, name: str) -> str:
        title = re.search(r"^# (.+)", _prose(self.sources[name]), re.MULTILINE)
        return f"[{title[1] if title else name}]({self.files[name]})"

    def _cells(self, name: str, translator: Translator) -> Iterator[NotebookNode]:
        solving = False
        for cell in self.sources[name].cells:
            tags = set(cell.metadata.get("tags", []))
            if "site-only" in tags or ("answer" in tags and self.solutions):
                continue
            if cell.cell_type == "code":
                if self.solutions or not solving:
                    yield _code(translator.links(cell.source), tags | {"solution"} if solving else tags)
                continue
            # Splitting leaves prose at the even places, and "start" or "end" between.
            for place, piece in enumerate(SOLUTION_EDGE.split(EXERCISE.sub(self._heading, cell.source))):
                if place % 2:
                    solving = piece == "start"
                    piece = "**Solution**" if solving else ""
                if piece.strip() and (self.solutions or not solving):
                    yield new_markdown_cell(translator.markdown(piece))

    def _heading(self, exercise: re.Match[str]) -> str:
        title = ": ".join(filter(None, [self.exercises[exercise["label"]], exercise["title"]]))
        return f"### {title}\n\n{exercise['body'].strip()}"


def _prose(notebook: NotebookNode) -> str:
    return "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")


def _code(code: str, tags: set[str]) -> NotebookNode:
    kept = sorted(tags & {"answer", "check", "solution"})
    metadata: dict[str, object] = {"tags": kept} if kept else {}
    if label := next((label for tag, label in FOLDED.items() if tag in tags), None):
        code = f"{label}\n{code}"
        metadata["jupyter"] = {"source_hidden": True}
    return new_code_cell(code, metadata=metadata)


def _notebook(cells: list[NotebookNode]) -> NotebookNode:
    for place, cell in enumerate(cells):
        cell.id = f"cell-{place}"
    return new_notebook(cells=cells, metadata=METADATA)
