"""Columns of shares. Whether they are fractions or percentages is settled for the whole column."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hpvkit.ages import Array
from hpvkit.inputs.own.hints import advice
from hpvkit.inputs.own.tables import Table, read_numbers

MOST_OF_A_TARGET = 2  # a campaign can beat its target, though not twice over


def settle_scale(table: Table, role: str, *, may_pass_one: Sequence[bool] = ()) -> Table:
    """Mark the column as percentages if its heading or its numbers show that. Call it before picking a place's rows."""
    column = table[role]
    if role in dict(table.hints.units):
        return table
    readings = read_numbers(column.all_cells)
    bare = [min(reading.values.values(), key=abs) for reading in readings if reading.values and not reading.percent]
    signed = any(reading.percent for reading in readings)
    highest = max(bare, default=0)
    has_fractions = any(0 < abs(value) < 1 for value in bare)
    either = f'{advice("units", role, "percent")} or "{role}=fraction"'
    if column.heading.has("percent"):
        if not signed and 0 < highest <= 1:
            raise table.refusal(f"{role} is headed as a percentage and never passes 1; say which it is with {either}")
        return table
    if column.heading.has("fraction") or column.heading.per:
        return table
    if highest > MOST_OF_A_TARGET and not has_fractions:
        marked = replace(column.heading, marks=column.heading.marks | {"percent"})
        return table.changing(column, heading=marked).noting(f"{role} is in percent, since it reaches {highest:g}")
    if signed and highest == 1 and not has_fractions:
        raise table.refusal(f"among percentages, a {role} of 1 could be 1% or 100%; say which with {either}")
    for index, reading in enumerate(read_numbers(column.cells)):
        value = min(reading.values.values(), default=0)
        if value > 1 and not reading.percent and not (may_pass_one and may_pass_one[index]):
            cause = f"{role} must be a fraction from 0 to 1, not {value:g} (for {value:g}%, write {value / 100:g})"
            raise table.fault(index, f"{cause}; if all are percentages, say {advice('units', role, 'percent')}")
    if highest > MOST_OF_A_TARGET and not any(may_pass_one):  # in rows that the user left out
        raise table.refusal(f"{role} has both fractions and numbers up to {highest:g}; say which it is with {either}")
    return table


def shares(table: Table, role: str) -> Array:
    """The column as fractions. A cell with its own percent sign is a fraction already."""
    values = table.numbers(role, percent=True)
    heading = table[role].heading
    if (out_of := 100 if heading.has("percent") else heading.per or 1) == 1:
        return values
    return np.where([reading.percent for reading in read_numbers(table[role].cells)], values, values / out_of)
