"""Make sure that a table's costs and effects are totals that can be compared with one another."""

import re
from collections.abc import Sequence
from itertools import permutations

import numpy as np
import pandas as pd

from hpvkit.ages import Array
from hpvkit.inputs.names import known_code
from hpvkit.inputs.own.cells import read_number
from hpvkit.inputs.own.hints import NONE, advice
from hpvkit.inputs.own.layouts import check_remarks, objections, tier
from hpvkit.inputs.own.tables import Column, Table, quoted, read_numbers
from hpvkit.inputs.own.vocabulary import mentions, words

RESULTS = ("cost", "effect")
CONTEXT = ("currency", "basis", "scenario", "country", "unit")  # rows that differ in these cannot be compared
# These may describe a strategy, or change what it means.
DESCRIPTORS = ("sex", "vaccine", "group", "year", "site", "scenario", "location")
ROUNDING = 0.02  # how far a printed difference may be from that of the printed totals
MOST_YEARS_EACH = 150  # an effect above this is not one person's


def _increment(table: Table, role: str) -> Column | None:
    """The one column with a role's increments, if there is none with its totals."""
    suited = [column for column in table.columns if tier(column.heading, role) is not None]
    if table.all(role) or not all(objections(column.heading, role) for column in suited):
        return None
    increments = [column for column in suited if objections(column.heading, role) == ["incremental"]]
    return increments[0] if len(increments) == 1 else None


def with_clear_increments(table: Table) -> Table:
    """Increments will do if the comparator has its row of zeros, and no other row could be the comparator."""
    for role in RESULTS:
        if column := _increment(table, role):
            has_zero = any(set(read_number(cell).values.values()) == {0} for cell in column.cells)
            names_it = re.search(r"\b(vs|versus|compared)\b(?!.*(previous|next|preceding))", column.heading.text, re.I)
            if has_zero and (names_it or len(table.rows) == 2):
                table = table.changing(column, role=role)
    return table


def with_comparator(table: Table) -> Table:
    """Draws of one increment in cost and one in effect, as BCEA keeps them, compare two strategies."""
    cost, effect = (_increment(table, role) for role in RESULTS)
    if not (cost and effect) or table.all("strategy") or any(not c.is_numeric and c.values for c in table.columns):
        return table
    table = table.changing(cost, role="cost").changing(effect, role="effect")
    table = table.take([index for index in range(len(table.rows)) for _ in range(2)])
    for column in table.all(*RESULTS):
        table = table.changing(column, cells=[cell if index % 2 else 0 for index, cell in enumerate(column.cells)])
    names = ["Comparator", "Intervention"] * (len(table.rows) // 2)
    return table.adding("strategy", names).noting("the comparator's cost and effect are set to 0")


def may_be_comparison(name: str) -> bool:
    return mentions(name, "difference") or bool({"vs", "versus", "minus"} & set(words(name)))


def _spells_a_difference(name: str, names: list[str]) -> bool:
    """As "B - A" does beside A and B, or the d of d_cost and d_qaly."""
    first, _, second = name.partition(" - ")
    return (first in names and second in names) or (name == "d" and "c" not in names)


def without_comparisons(table: Table) -> Table:
    """Leave out a row such as "B vs A", whose figures are the difference between two others'."""
    names = table.texts("strategy")
    distinct = list(dict.fromkeys(names))
    suspects = [name for name in distinct[:50] if may_be_comparison(name) or _spells_a_difference(name, distinct)]
    if not suspects or len(distinct) > 50:
        return table
    figures = pd.DataFrame({role: table.numbers(role, percent=True) for role in RESULTS})
    means = {name: row.to_numpy() for name, row in figures.groupby(np.array(names)).mean().iterrows()}
    differences = {
        name
        for name in suspects
        for first, second in permutations(set(distinct) - set(suspects), 2)
        if means[second].any() and np.allclose(means[first] - means[second], means[name], rtol=ROUNDING, atol=0)
    }
    if doubtful := [name for name in suspects if name not in differences and may_be_comparison(name)]:
        table.warn(f"{quoted(doubtful)} may be a comparison, but is taken as a strategy with its own totals")
    return table.without((name in differences for name in names), table["strategy"])


def comparable(table: Table, keys: Sequence[object], what: str) -> Table:
    """Refuse rows that repeat, or differ in their currency, scenario or the like."""
    for column in table.all("scenario", "country"):
        pairs = set(zip(column.cells, table["strategy"].cells, strict=True))
        one_each = len(column.values) == len(pairs) == len(table["strategy"].values) > 1
        if one_each and column.heading.quantity in DESCRIPTORS and not any(map(known_code, column.values)):
            table = table.changing(column, role="")  # it may only number or describe the strategies
    table.refuse_mixtures(*CONTEXT)
    table.refuse_repeats(keys, what)
    check_remarks(table, RESULTS)
    for column in table.columns:
        varies = not column.role and column.heading.quantity in DESCRIPTORS and len(column.values) > 1
        if varies and not table.hints.says(column.heading.quantity, NONE):
            table.warn(f"the rows differ in {column}, but are compared as choices for one and the same population")
    return table


def costs_and_effects(table: Table) -> tuple[Table, Array, Array]:
    """Costs and effects for the same number of people, with more effect as better."""
    money = table["cost"]
    health = table["effect"]
    cost = table.numbers("cost")
    effect = table.numbers("effect", percent=True)
    _refuse_a_part_of_the_cost(table)
    _warn_of_a_stray_currency(table)
    if health.heading.less_is_better and not health.heading.has("less_is_better"):
        raise table.refusal(
            f"more effect must be better, and {health} looks like a harm; say "
            f'{advice("units", "effect", "less is better")}, or "effect=averted" if it is what is averted'
        )
    if health.heading.unknown and health.heading.quantity == "effect" and "effect" not in dict(table.hints.units):
        table.warn(f"more of {health} is taken as better; if not, say {advice('units', 'effect', 'less is better')}")
    for column in (money, health):
        if column.heading.scale not in (None, 1):
            table = table.noting(f"{column.role} is multiplied by {column.heading.scale:,.12g}")
    if money.heading.per and health.heading.per:
        people = max(money.heading.per, health.heading.per)
        cost = cost * (people / money.heading.per)
        effect = effect * (people / health.heading.per)
        table = table.noting(f"both are given for {people:,.0f} {'person' if people == 1 else 'people'}")
    elif per := money.heading.per or health.heading.per:
        said, silent = (money, health) if money.heading.per else (health, money)
        cause = f"{said} is per {per:,.0f}, and {silent} does not say for how many people it is"
        fix = advice("units", silent.role, f"per {per:.0f}")
        if per > 1 or np.abs(effect).max() > MOST_YEARS_EACH:
            raise table.refusal(f"{cause}; say so, as in {fix}")
        table.warn(f"{cause}; it is taken as per person too. If it is not, say so as in {fix}")
    if money.heading.has("yearly") != health.heading.has("yearly"):
        table.warn(f"only one of {money} and {health} is for a year; they are taken to cover the same time")
    if health.heading.less_is_better:
        return table.noting("less is better, so the effect's sign is turned"), cost, 0.0 - effect
    return table.noting("more is better"), cost, effect


def _warn_of_a_stray_currency(table: Table) -> None:
    """A currency belongs to the whole column, so one that is written on just some rows may not be the others'."""
    readings = read_numbers(table["cost"].cells[:1_000])
    signs = {reading.currency for reading in readings if any(reading.values.values())}
    if len(signs) > 1:
        table.warn(f"only some costs are marked {max(signs)}; all are taken to be in one currency")


def _refuse_a_part_of_the_cost(table: Table) -> None:
    """Beside a "Treatment cost", a "Programme cost" is not the whole."""
    column = table["cost"]
    if column.chosen or "strategy" not in column.heading.mentioned or column.heading.has("total", "net"):
        return
    for other in table.columns:
        if not other.role and "cost" in other.heading.mentioned and not other.heading.has("ratio", "incremental"):
            pick = advice("columns", "cost", column.heading.text)
            raise table.refusal(f"{column} and {other} may be parts of the cost; add a total, or say {pick}")
