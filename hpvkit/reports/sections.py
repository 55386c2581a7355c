"""Kept for the notebooks of release 1.1, and for sections that users wrote for it, which show themselves."""

from collections.abc import Callable, Iterable, Mapping
from types import ModuleType
from typing import NamedTuple

import pandas as pd
from markupsafe import Markup

from hpvkit.publish.document import Document
from hpvkit.reports import blocks
from hpvkit.reports.blocks import once as once
from hpvkit.text import verbatim


class Sheet(NamedTuple):
    note: str
    table: pd.DataFrame


class Sections(Document):
    def __init__(self) -> None:
        super().__init__()
        self.sheets: dict[str, Sheet] = {}

    def add(self, module: ModuleType, *arguments: object) -> None:  # type: ignore[override]
        section = list(module.section(*arguments) or ())
        if getattr(module, "__package__", "") == "hpvkit.reports.plan" and isinstance(section[0], blocks.Heading):
            del section[0]  # that release's plan has its headings in Markdown
        super().add(section)
        self.sheets |= module.sheets(*arguments) if hasattr(module, "sheets") else sheets_among(section)


def sheets_among(found: Iterable[blocks.Block]) -> dict[str, Sheet]:
    return {block.name: Sheet(block.note, block.rows) for block in found if isinstance(block, blocks.Sheet)}


def shown(*sections: Callable[..., blocks.Blocks]) -> Callable[..., None]:
    """A function that shows these sections at once."""
    return lambda *given, **named: Document().add(block for each in sections for block in each(*given, **named))


def show(template: str, *values: object, **named: object) -> None:
    Document().add([blocks.BrowserOnly(Markup(template).format(*values, **named))])


def paragraph(text: str, kind: str = "") -> None:
    show('<p class="{}">{}</p>', kind, text)


def caution(lead: str, text: str) -> None:
    Document().add([blocks.Caution(verbatim(lead), verbatim(text))])


def show_summary(figures: Mapping[str, object]) -> None:
    Document().add([blocks.Summary(figures)])
