"""The ICER table: which strategies could be the best, and at what threshold."""

from fractions import Fraction

import numpy as np
import pandas as pd

from hpvkit.checks import InputError, listed
from hpvkit.models.arguments import as_table

FRONTIER = "frontier"
DOMINATED = "dominated"
EXTENDED = "extendedly dominated"
# Ratios this close count as equal, so that rounding in binary cannot push a point off a straight line.
TOLERANCE = Fraction(1, 10**9)


def icer_table(strategies: pd.DataFrame) -> pd.DataFrame:
    """Rank strategies by cost, and compare each on the frontier with the next cheaper one there.

    The ICER of i against the next cheaper j is (cost[i] - cost[j]) / (effect[i] - effect[j]), and it rises along
    the frontier (Drummond et al. 2015).

    A strategy is *dominated* if another costs no more and does at least as much, and *extendedly
    dominated* if a mix of two others does better. Of strategies with the same cost and effect, the
    first by name stands for all and the others are dominated.

    Parameters
    ----------
    strategies
        Columns `strategy`, `cost` and `effect`, where more effect is better. Others are kept.
        `hpvkit.icer_table` also takes the path of a file that `read_strategies` can read.

    Returns
    -------
    pandas.DataFrame
        The rows from the cheapest up, with `incremental_cost`, `incremental_effect`, `icer` and `status`. The
        increments and ICER are empty off the frontier and for its cheapest strategy.

    Examples
    --------
    >>> options = pd.DataFrame({"strategy": list("abc"), "cost": [0, 40, 100], "effect": [0, 1, 5]})
    >>> icer_table(options)[["strategy", "icer", "status"]]
      strategy  icer                status
    0        a   NaN              frontier
    1        b   NaN  extendedly dominated
    2        c  20.0              frontier
    """
    table = checked_results(strategies, keys=["strategy"])
    table = table.iloc[np.lexsort((table["strategy"].astype(str), -table["effect"], table["cost"]))]
    table = table.reset_index(drop=True)
    cost = table["cost"].to_numpy()
    effect = table["effect"].to_numpy()

    def slope(cheaper: int, costlier: int) -> Fraction:
        return Fraction(cost[costlier] - cost[cheaper]) / Fraction(effect[costlier] - effect[cheaper])

    status = [FRONTIER] * len(table)
    frontier: list[int] = []
    for row in range(len(table)):
        if frontier and effect[row] <= effect[frontier[-1]]:
            status[row] = DOMINATED
            continue
        while len(frontier) > 1 and slope(*frontier[-2:]) > slope(frontier[-1], row) * (1 + TOLERANCE):
            status[frontier.pop()] = EXTENDED
        frontier.append(row)

    extra_cost = np.full(len(table), np.nan)
    extra_effect = np.full(len(table), np.nan)
    extra_cost[frontier[1:]] = np.diff(cost[frontier])
    extra_effect[frontier[1:]] = np.diff(effect[frontier])
    with np.errstate(over="ignore"):
        ratios = extra_cost / extra_effect
    return table.assign(incremental_cost=extra_cost, incremental_effect=extra_effect, icer=ratios, status=status)


def checked_results(results: pd.DataFrame, *, keys: list[str]) -> pd.DataFrame:
    """A copy of a table whose rows have distinct `keys` and a finite `cost` and `effect`."""
    table = as_table(results).reset_index(drop=True)
    needed = [*keys, "cost", "effect"]
    if missing := [column for column in needed if column not in table]:
        raise InputError(f"The table needs the columns {listed(needed)}; it lacks {listed(missing)}.")
    if table.empty:
        raise InputError("The table has no strategies.")

    def refuse(faulty: pd.Series, fault: str) -> None:
        if faulty.any():
            row = int(np.argmax(faulty))
            names = ", ".join(f"{key} {table.loc[row, key]}" for key in keys)
            raise InputError(f"Row {row + 1} ({names}) {fault}.")

    refuse(table[keys].isna().any(axis=1), f"has no {listed(keys, 'or')}")
    refuse(table.duplicated(keys), "repeats an earlier row's name")
    for column in ("cost", "effect"):
        table[column] = pd.to_numeric(table[column], errors="coerce").astype(float)
        refuse(~np.isfinite(table[column]), f"needs a finite number as its {column}")
    return table
