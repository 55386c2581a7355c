"""The rows of a registry's table as age bands, however it labels them."""

import re
from dataclasses import replace
from itertools import pairwise

from hpvkit.ages import OLDEST
from hpvkit.inputs.own.bands import first_ages, label
from hpvkit.inputs.own.cells import read_ages, read_number, tidy
from hpvkit.inputs.own.headings import RATE_OF
from hpvkit.inputs.own.tables import Table, quoted
from hpvkit.inputs.own.vocabulary import label_of

FIRST_AGE_BY = 20  # a table may start as late as this; younger ages then have no cancer
IARC_BANDS = 18  # it numbers them from 1, for 0-4, to 18, for 85+; 19 is for an unknown age
INFANTS = re.compile(r"\b(days?|months?|neonatal)\b", re.I)


def with_one_age_column(table: Table) -> Table:
    """Join a first and a last age into a band, and leave out the rows of no age."""
    if "age" in table:
        table = table.ignoring("age_first", "age_last")
    elif "age_last" in table:
        ends = zip(table["age_first"].cells, table["age_last"].cells, strict=True)
        cells = [_band(tidy(first).removesuffix(".0"), tidy(last).removesuffix(".0")) for first, last in ends]
        table = table.changing(table["age_first"], role="age", cells=cells)
    elif table.all("age_first"):
        table = table.changing(table["age_first"], role="age")
    ages = table["age"]
    unknown = {text for text in ages.values if label_of(text, "unknown_age")}
    if any(INFANTS.search(text) for text in ages.values):  # GBD splits the youngest, who have no cancer
        unknown |= {text for text in ages.values if INFANTS.search(text) or (read_ages(text) or (0, OLDEST))[1] < 5}
    return table.without((tidy(cell) in unknown for cell in ages.cells), ages)


def _band(first: str, last: str) -> str:
    return f"{first}-{last}" if last.isdecimal() else f"{first}+" if first.isdecimal() else first


def in_bands(table: Table) -> tuple[Table, list[int]]:
    """One place's rows from the youngest to the oldest, and the first age of each."""
    bands = [read_ages(cell) for cell in table["age"].cells]
    table.refuse_repeats([band or index for index, band in enumerate(bands)], "ages", only_if_explained=True)
    if len(known := [band for band in bands if band]) == len(bands) == len(set(bands)):
        table = _without_sums(_relabelled(table, known))
    firsts = first_ages(table["age"].cells, table.fault, start_by=FIRST_AGE_BY)
    return table.take(sorted(range(len(firsts)), key=firsts.__getitem__)), sorted(firsts)


def _relabelled(table: Table, bands: list[tuple[int, int]]) -> Table:
    """Single numbers may be IARC's codes, or the first age of each band."""
    ordered = sorted(bands)
    column = table["age"]
    starts = [first for first, _ in ordered]
    if len(bands) < 2 or any(first < last for first, last in ordered[:-1]):
        open_ended = len(bands) > 1 and ordered[-1][0] == ordered[-1][1] and ordered[-2][0] < ordered[-2][1]
        cells = [f"{band[0]}+" if band == ordered[-1] else cell for band, cell in zip(bands, column.cells, strict=True)]
        return table.changing(column, cells=cells) if open_ended else table
    if starts == list(range(1, IARC_BANDS + 2)) and _has_no_women(table, bands.index(ordered[-1])):
        table = table.take([index for index, band in enumerate(bands) if band != ordered[-1]])
        table = table.noting("age 19, IARC's code for unknown, is left out")
        return _relabelled(table, [band for band in bands if band != ordered[-1]])
    if ordered == [(code, code) for code in range(1, IARC_BANDS + 1)]:
        first_of = {code: 5 * (code - 1) for code in starts}
        note = "ages 1 to 18 are IARC's codes for 0-4 to 85+"
    elif column.heading.quantity == "age_first" or all(start % 5 == 0 or start == 1 for start in starts):
        first_of = {start: start for start in starts}
        note = "each age is the first of its band"
    else:
        return table
    stops = dict(pairwise([*first_of.values(), max(starts[-1], OLDEST) + 1]))
    cells = [label(first_of[start], stops[first_of[start]] - 1) for start, _ in bands]
    return table.changing(column, cells=cells).noting(note)


def _has_no_women(table: Table, index: int) -> bool:
    return "population" in table and not any(read_number(table["population"].cells[index]).values.values())


def _without_sums(table: Table) -> Table:
    """Leave out a band, such as GBD's 15-49, that narrower ones cover exactly."""
    spans = [set(range(band[0], band[1] + 1)) if (band := read_ages(cell)) else set() for cell in table["age"].cells]
    sums = [bool(span) and span == set().union(*(other for other in spans if other < span)) for span in spans]
    labels = [tidy(cell) for cell, is_sum in zip(table["age"].cells, sums, strict=True) if is_sum]
    kept = table.take([index for index, is_sum in enumerate(sums) if not is_sum])
    return kept.noting(f"left out as sums of other bands: {quoted(labels)}") if labels else table


def with_oldest_pooled(table: Table, firsts: list[int]) -> tuple[Table, list[int]]:
    """Registries count the women of their oldest bands together, so those bands' cases are added up too."""
    counts = [role for role in ("cases", "deaths") if role in table]
    if not counts or "population" not in table:
        return table, firsts
    last = max((index for index in range(len(firsts)) if not _has_no_women(table, index)), default=len(firsts) - 1)
    sums = {role: table.numbers(role, whole=True) for role in counts}
    if not any(values[last + 1 :].any() for values in sums.values()):
        return table, firsts
    pooled = table.take(range(last + 1)).ignoring(*(RATE_OF[count] for count in counts))
    for role, values in sums.items():
        cells = [*values[:last].tolist(), float(values[last:].sum())]
        pooled = pooled.changing(pooled[role], cells=cells, heading=replace(pooled[role].heading, scale=None))
    note = f"ages from {firsts[last]} are one band, as their women are counted together"
    return pooled.noting(note), firsts[: last + 1]
