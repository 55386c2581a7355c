"""What the sections of any report are written with.

A section is a module. Its `section(...)` shows its words and charts, and its `sheets(...)`, if it has one, takes the
same arguments and gives its part of the workbook.
"""

from collections.abc import Callable, Mapping
from functools import lru_cache
from types import ModuleType
from typing import NamedTuple, TypeVar

import pandas as pd
from IPython.display import display
from markupsafe import Markup

from hpvkit.publish.document import Document
from hpvkit.reports import blocks
from hpvkit.views.rendering import script_json
from hpvkit.views.tables import Html

Numbers = TypeVar("Numbers")


class Sheet(NamedTuple):
    """A table of the workbook, with a note on its units."""

    note: str
    table: pd.DataFrame


class Sections:
    """A report as its notebook builds it. `sheets` are those of the sections shown so far."""

    def __init__(self) -> None:
        self.sheets: dict[str, Sheet] = {}

    def add(self, module: ModuleType, *arguments: object) -> None:
        """Show a section, and keep its sheets."""
        document = Document()
        document.add(module.section(*arguments) or ())
        self.sheets |= {b.name: Sheet(b.note, b.rows) for b in document.blocks if isinstance(b, blocks.Sheet)}
        if hasattr(module, "sheets"):
            self.sheets |= module.sheets(*arguments)


def once(numbers: Callable[..., Numbers]) -> Callable[..., Numbers]:
    """Keep a section's numbers, for its sheet and for other sections. Copy them before changing them."""
    return lru_cache(maxsize=1)(numbers)  # only the latest report's, since a kernel makes many


def show(template: str, *values: object, **named: object) -> None:
    """Show HTML. The template is the kit's own; the values are escaped, so users' text stays text."""
    display(Html(Markup(template).format(*values, **named)))


def paragraph(text: str, kind: str = "") -> None:
    """Show plain text as a paragraph."""
    show('<p class="{}">{}</p>', kind, text)


def caution(lead: str, text: str) -> None:
    """Show a warning, with its first words in bold."""
    show('<p class="caution"><b>{}</b> {}</p>', lead, text)


def show_summary(figures: Mapping[str, object]) -> None:
    """Hide the report's headline figures in its page, where the index reads them. Every report must, once."""
    show('<script type="application/json" id="hpvkit-summary">{}</script>', script_json(figures))
