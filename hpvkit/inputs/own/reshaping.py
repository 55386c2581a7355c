"""Tables that are wider or longer than the kit's own, brought to its shape."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from hpvkit.inputs.own.cells import read_ages, tidy
from hpvkit.inputs.own.headings import Heading, parse
from hpvkit.inputs.own.layouts import Layout, tier
from hpvkit.inputs.own.tables import Column, Table, quoted
from hpvkit.inputs.own.vocabulary import label_of

MEASURES = {"measure", "benefit", "blank"}  # the headings of a column whose cells say what each row's value is
IARC_TYPES = {"0": "Incidence", "1": "Mortality"}
IARC_STUBS = {"n": "cases", "p": "person-years", "": "value"}  # as in N0_4 and P0_4
UNIT_MARKS = {"averted", "gained", "lost", "incremental", "discounted", "undiscounted", "total", "money", "ratio"}
Pieces = dict[int, tuple[str, str]]


def ages_across(header: Sequence[str]) -> Pieces:
    """A column for each age band, as registries print them."""
    pieces = {}
    for place, text in enumerate(header):
        match = re.fullmatch(r"(|[NP]|[^\W\d_]{3,})[ _]?([<\d].*|unk)", text, re.I)
        stub, band = (match[1], match[2]) if match and not read_ages(text) else ("", text)
        if read_ages(band) or label_of(band, "unknown_age"):
            pieces[place] = IARC_STUBS.get(stub.lower(), stub), band
    first_stub = next(iter(pieces.values()), ("",))[0]
    bands = [ages for stub, band in pieces.values() if stub == first_stub and (ages := read_ages(band))]
    rising = all(younger[1] < older[0] for younger, older in pairwise(bands))
    return pieces if rising and len(bands) >= (3 if any(first < last for first, last in bands[1:]) else 6) else {}


def years_across(header: Sequence[str]) -> Pieces:
    """A column for each year: 2026, or VIMC's coverage_2026 and target_2026."""
    if any(parse(text).quantity == "year" for text in header):
        return {}
    matches = {
        place: re.fullmatch(r"(\D*?)[ _.X]?((?:19|2[01])\d\d)(?:\.0)?", text) for place, text in enumerate(header)
    }
    pieces = {place: (match[1] or "coverage", match[2]) for place, match in matches.items() if match}
    return pieces if any(parse(text).quantity in ("age", "age_first") for text in header) else {}


def strategies_across(header: Sequence[str]) -> Pieces:
    """A cost and an effect for each strategy: cost_a and qalys_a, Chemo_Cost and Chemo_Eff, or c.1 and e.1."""
    if any(parse(text).quantity == "strategy" for text in header):
        return {}
    pieces = {place: piece for place, text in enumerate(header) if (piece := _result_and_strategy(text))}
    costed = {name.casefold(): name for stub, name in pieces.values() if tier(parse(stub), "cost") is not None}
    paired = {name.casefold() for stub, name in pieces.values() if tier(parse(stub), "cost") is None} & set(costed)
    kept = {
        place: (stub, costed[name.casefold()]) for place, (stub, name) in pieces.items() if name.casefold() in paired
    }
    return kept if len(paired) > 1 else {}


def _result_and_strategy(text: str) -> tuple[str, str] | None:
    """Split a heading into the result at one end, with any unit, and the strategy's name."""
    bracket = re.search(r" ?[(\[][^(\[]*[)\]]$", text)
    inside = parse(bracket[0]) if bracket else None
    unit = bracket[0] if bracket and inside and not inside.unknown and any(_unit(inside)) else ""
    text = text.removesuffix(unit)
    cuts = [match.span() for match in re.finditer(r"[\W_]+|(?<=[a-z])(?=[A-Z\d])", text) if match.start()]
    from_left = [(text[:start], text[end:]) for start, end in cuts]
    from_right = [(text[end:], text[:start]) for start, end in reversed(cuts)]
    for splits in (from_left, from_right):
        found: tuple[str, str] | None = None
        for stub, name in splits:
            heading = parse(stub)
            is_result = any(tier(heading, role) is not None for role in ("cost", "effect")) and not heading.unknown
            if name and is_result and (found is None or _unit(heading) != _unit(parse(found[0]))):
                found = stub, name
        if found and not _only_qualifies(found[1]):
            stub, name = (part if "(" in part else part.rstrip(")]") for part in found)
            return stub + unit, name
    return None


def _only_qualifies(name: str) -> bool:
    """Whether what looked like a strategy's name is the rest of a heading, as in inc_cost or "Total QALYs"."""
    said = parse(name)
    qualifiers = {*UNIT_MARKS, "mean", "net", "spread", "yearly"}
    return not said.unknown and not said.mentioned and bool(said.per or (said.marks and said.marks <= qualifiers))


def _unit(heading: Heading) -> tuple[Any, ...]:
    return heading.scale, heading.per, heading.marks & UNIT_MARKS


def long_header(header: Sequence[str], layout: Layout) -> list[str]:
    """The headings that a table would have once lengthened."""
    if not (layout.across and (pieces := layout.across[1](header))):
        return list(header)
    kept = [_beside(text, layout.across[0]) for place, text in enumerate(header) if place not in pieces]
    return [*kept, layout.across[0], *(stub for stub, _ in pieces.values())]


def _beside(text: str, role: str) -> str:
    """Left of a row of ages, the heading "Age" stands over the names of the measures."""
    return "measure" if parse(text).quantity == role else text


def lengthened(table: Table, layout: Layout) -> Table:
    """Turn a column for each age, year or strategy into a row for each."""
    if not layout.across or table.all(layout.across[0]):
        return table
    role, split = layout.across
    pieces = split([column.heading.text if not column.role else "" for column in table.columns])
    if not pieces:
        return table
    labels = list(dict.fromkeys(label for _, label in pieces.values()))
    by_stub: dict[str, dict[str, list[Any]]] = {}
    for place, (stub, label) in pieces.items():
        stub = next((other for other in by_stub if parse(other) == parse(stub)), stub)
        if label in by_stub.setdefault(stub, {}):
            raise table.refusal(f"there is more than one column of {stub} for {label!r}")
        by_stub[stub][label] = table.columns[place].cells
    kept = [column for place, column in enumerate(table.columns) if place not in pieces]
    totals = [c for c in kept if c.heading.quantity == "value" or label_of(c.heading.text, "all_ages")]
    kept = [replace(c, heading=parse(_beside(c.heading.text, role))) for c in kept if c not in totals]
    repeated = replace(table, columns=kept).take([index for index in range(len(table.rows)) for _ in labels])
    gathered = [
        Column(
            parse(stub), [cells[label][i] if label in cells else "" for i in range(len(table.rows)) for label in labels]
        )
        for stub, cells in by_stub.items()
    ]
    for column in kept if role == "strategy" else ():
        if (piece := _result_and_strategy(column.heading.text)) and piece[0] in by_stub and len(piece[0]) > 1:
            table.warn(f"{column} lacks a partner, so {piece[1]!r} is not taken for a strategy")
    columns = [*repeated.columns, Column(Heading("", role), labels * len(table.rows), role), *gathered]
    note = f"a column for each {role} ({quoted(labels)})"
    return replace(repeated, columns=columns, left_out=(*table.left_out, *map(str, totals)), whole=None).noting(note)


def widened(table: Table, layout: Layout) -> Table:
    """Turn a row for each measure, as in GBD's and IARC's exports, into a column for each.

    Each new heading joins the measure, its metric and the old heading, and is understood like any other.
    """
    values = [c for c in table.columns if not c.role and c.heading.quantity in ("value", "cases") and c.is_numeric]
    measure = next((column for column in table.columns if _names_measures(column, layout)), None)
    if measure is None or not values:
        return table
    metrics = [column for column in table.columns if column.heading.quantity == "unit" and not column.is_numeric]
    rest = [column for column in table.columns if column not in (measure, *metrics, *values)]
    keys = [c for c in rest if c.role or any(tier(c.heading, role) is not None for role in layout.roles)]
    keys = [c for c in keys if c.heading.quantity not in ("unit", "blank", "row_number") and c.values]
    things = list(zip(*(column.cells for column in keys), strict=True)) or [()] * len(table.rows)
    coded = IARC_TYPES if measure.is_numeric else {}
    kinds = [
        " ".join([coded.get(tidy(cell), tidy(cell)), *(f"({tidy(metric.cells[index])})" for metric in metrics)])
        for index, cell in enumerate(measure.cells)
    ]
    table.refuse_repeats(list(zip(things, kinds, strict=True)), "measure")
    first: dict[Any, int] = {}
    for index, thing in enumerate(things):
        first.setdefault(thing, index)
    row_of = {pair: index for index, pair in enumerate(zip(things, kinds, strict=True))}
    spread = [
        Column(
            parse(_heading(kind, value)), [value.cells[row_of[t, kind]] if (t, kind) in row_of else "" for t in first]
        )
        for kind in dict.fromkeys(kinds)
        for value in values
    ]
    steady = [
        c for c in rest if all(cell == c.cells[first[thing]] for cell, thing in zip(c.cells, things, strict=True))
    ]
    steady = [column for column in steady if column.heading.quantity != "unit"]
    short = replace(table, columns=steady).take(list(first.values()))
    gone = [str(column) for column in rest if column not in steady]
    note = f"a row for each {measure}" + " (0 is incidence and 1 mortality, as IARC codes them)" * bool(coded)
    return replace(short, columns=[*short.columns, *spread], left_out=(*gone, *table.left_out), whole=None).noting(note)


def _names_measures(column: Column, layout: Layout) -> bool:
    if column.role or column.heading.quantity not in MEASURES:
        return False
    if column.is_numeric:
        return column.heading.text.lower() == "type" and set(column.values) == set(IARC_TYPES)
    return any(tier(parse(text), role) is not None for text in column.values[:50] for role in layout.amounts)


def _heading(kind: str, value: Column) -> str:
    heading = value.heading
    if heading.quantity == "cases" or heading.marks == {"total"}:
        return f"{kind} (number)"
    return kind if heading.plain and not (heading.marks or heading.scale or heading.per) else f"{kind} ({heading.text})"
