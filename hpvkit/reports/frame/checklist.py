"""The items of the checklist, and the table that an analysis makes of them."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import pandas as pd
from IPython.display import display

from hpvkit.inputs import parameters
from hpvkit.reports.blocks import Table
from hpvkit.text import verbatim
from hpvkit.views.tables import table

REPORTED = "Reported"
PARTLY = "In part"
NOT_REPORTED = "Not reported"
NOT_MODELLED = "Not modelled"
ALWAYS = ("core", "adolescents")
HEADERS = {"item": "Item", "status": "Status", "entry": "In this analysis"}


class Entry(NamedTuple):
    """What an analysis has to say on one item."""

    text: str
    status: str = REPORTED


def items() -> pd.DataFrame:
    """A row for each item: its `standard`, its name as `item`, what it `asks` for, and the standard's `source`."""
    standards = parameters.entries("hpv_frame")
    del standards["not_covered"]
    rows = [
        (key, group, standard["unit"], name, asks, standard["source"])
        for group, standard in standards.items()
        for key, (name, asks) in standard["value"].items()
    ]
    return pd.DataFrame(rows, columns=["key", "group", "standard", "item", "asks", "source"]).set_index("key")


def not_covered() -> dict[str, str]:
    """The parts of HPV-FRAME that are left out, each with the reason."""
    return parameters.values("hpv_frame")["not_covered"]


def fill(entries: Mapping[str, Entry], **applies: bool) -> pd.DataFrame:
    """The checklist: the standards that always apply, and those named. An item with no entry is an error."""
    rows = items()
    rows = rows[rows["group"].isin([*ALWAYS, *(group for group, wanted in applies.items() if wanted)])]
    texts, statuses = zip(*(entries[key] for key in rows.index), strict=True)
    return rows[["standard", "item"]].assign(status=statuses, entry=texts)


def by_standard(checklist: pd.DataFrame) -> Iterator[Table]:
    """A filled checklist, as a table for each standard."""
    for standard, rows in checklist.reset_index(drop=True).groupby("standard", sort=False):
        yield Table(rows, verbatim(standard), HEADERS)


def tables(checklist: pd.DataFrame) -> None:
    """Show a filled checklist in a notebook."""
    for block in by_standard(checklist):
        display(table(block.rows, block.caption, headers=block.headers))
