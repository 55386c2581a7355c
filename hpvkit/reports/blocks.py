"""What the sections of any report are made of.

A section is a module whose `section(...)` yields blocks. They are plain values, which show nothing and hold no markup.
The writers in `publish` turn the same blocks into a page and a workbook.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal, TypeVar

import pandas as pd
from markupsafe import Markup

from hpvkit.text import NOTHING, Text

Numbers = TypeVar("Numbers")


@dataclass(frozen=True)
class Heading:
    text: Text
    level: int = 2


@dataclass(frozen=True)
class Paragraph:
    text: Text
    style: Literal["", "small", "verdict"] = ""


@dataclass(frozen=True)
class Point:
    """An item of a list: its first words, which stand out, and the rest."""

    lead: Text
    text: Text
    topic: Text = NOTHING  # stands beside it, in a list of actions
    taken: bool = True  # in a list of steps


class Caution(Point):
    """A warning, alone or in a list."""


@dataclass(frozen=True)
class Points:
    """A list. With no points, it shows nothing."""

    points: Sequence[Point]
    style: Literal["points", "cautions", "actions", "steps", "figures"] = "points"


@dataclass(frozen=True)
class Table:
    """A table to read. `headers` picks columns and names them, and `digits` is the fewest significant ones."""

    rows: pd.DataFrame | pd.Series
    caption: Text = NOTHING
    headers: Mapping[str, str] | None = None
    digits: int = 3
    wide_names: bool = False  # its first column holds long names, which need room


@dataclass(frozen=True)
class Sheet:
    """The unrounded numbers behind a section, for the workbook. The note gives their units."""

    name: str
    note: Text
    rows: pd.DataFrame


class Chart:
    """A function of `hpvkit.views`, and what it is to draw. With a `height`, it is drawn for a phone too."""

    def __init__(self, draw: Callable[..., Any], data: object, height: int | None = None, **options: object) -> None:
        self.draw = draw
        self.data = data
        self.height = height
        self.options = options


@dataclass(frozen=True)
class Folded:
    """Detail that stays closed until the reader opens it."""

    title: Text
    blocks: Sequence[Paragraph | Table]


@dataclass(frozen=True)
class Summary:
    """The headline figures, which the index reads. Every report must give them, once."""

    figures: Mapping[str, object]


@dataclass(frozen=True)
class BrowserOnly:
    """Styles, sliders and scripts, which no other kind of document can use."""

    markup: Markup


Block = Heading | Paragraph | Caution | Points | Table | Sheet | Chart | Folded | Summary | BrowserOnly
Blocks = Iterator[Block]


def once(numbers: Callable[..., Numbers]) -> Callable[..., Numbers]:
    """Keep slow numbers that several sections use. Copy them before changing them."""
    return lru_cache(maxsize=1)(numbers)  # only the latest report's, since a kernel makes many
