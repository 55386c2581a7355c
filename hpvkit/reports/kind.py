"""A kind of report: all that `publish` is told about one, to make it in batches and to index them."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from hpvkit.analysis.scenario import Scenario, read_once
from hpvkit.formats import cell_text
from hpvkit.inputs.names import plain
from hpvkit.inputs.options import Options, OptionSet
from hpvkit.text import Text

if TYPE_CHECKING:  # slow to import, and a lone report's index has no chart
    import altair as alt


@dataclass(frozen=True)
class Column:
    """A column of the index's table. A figure is set to the right and sorts as a number."""

    heading: str
    figure: bool = True
    text: Callable[[Any], str] = cell_text
    ranks: Mapping[str, float] = field(default_factory=dict)  # where words sort, if not by the alphabet
    said_once: str = ""  # a sentence with {} for the value, which replaces the column if all rows agree


ICER = Column(
    "Cost per DALY averted",
    text=lambda icer: Text("saves money") if icer == "dominant" else cell_text(icer),
    ranks={"dominant": -math.inf, "dominated": math.inf},
)


@dataclass(frozen=True, kw_only=True)
class Index:
    """What the page that compares reports says. Its rows are their summaries, which need a `name`.

    `chart` takes the rows, if there are several, and a width in pixels. It may draw a map, or give None.
    """

    title: str
    introduction: str
    columns: Mapping[str, Column]  # by the summary's key; the name comes first, unasked
    footnote: str
    cautions: Callable[[pd.DataFrame], list[str]] = lambda rows: []
    chart: Callable[[pd.DataFrame, int], "alt.LayerChart | None"] = lambda rows, width: None


@dataclass(frozen=True, kw_only=True)
class Kind:
    """`notebook` takes `country`, `spreadsheet` and the options, gives a `Summary`, and writes the spreadsheet.

    `check` sees each place's scenario before any kernel starts, and refuses one by raising `InputError`.
    `prepare` does a lone report's slow work first, into the cache, since a kernel's progress cannot be seen.
    """

    noun: str  # what messages call one; its plural adds an s
    notebook: Path
    options: OptionSet
    check: Callable[[Scenario], object]
    index: Index
    prepare: Callable[[Scenario], object] | None = None

    def read(self, given: Mapping[str, object]) -> Options:
        """The options, checked, with each file's content in place of its path."""
        return read_once(given if isinstance(given, Options) else self.options.read(given))


def file_name(name: str) -> str:
    """A page's name, which is safe on any system.

    >>> file_name("Côte d'Ivoire"), file_name("../Index")
    ('cote-divoire.html', 'index-report.html')
    """
    stem = plain(name).replace(" ", "-").encode()[:120].decode(errors="ignore")
    taken = re.fullmatch(r"index|con|prn|aux|nul|(com|lpt)\d|", stem)
    return f"{stem}-report.html".lstrip("-") if taken else f"{stem}.html"
