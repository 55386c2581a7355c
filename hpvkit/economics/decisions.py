"""Single numbers that a decision turns on."""

import math
from collections.abc import Mapping
from typing import overload

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from hpvkit import checks
from hpvkit.ages import Array
from hpvkit.checks import InputError
from hpvkit.economics.budget import fits_budget
from hpvkit.models.arguments import as_array

LABELLED = (pd.Series, pd.DataFrame)


@overload
def net_benefit(cost: float, effect: float, *, threshold: float) -> float: ...
@overload
def net_benefit(cost: ArrayLike, effect: ArrayLike, *, threshold: float) -> Array | pd.Series: ...
def net_benefit(cost: ArrayLike, effect: ArrayLike, *, threshold: float) -> float | Array | pd.Series:
    """Health valued at the threshold, less its cost: `threshold * effect - cost` (Stinnett and Mullahy 1998).

    The best strategy has the most. `threshold` is what a unit of effect is worth. `cost` and `effect` are numbers,
    or lists, arrays or columns of one shape, which the result has too. Two columns are paired by their labels.

    >>> net_benefit(900, 2, threshold=1000)
    1100.0
    >>> net_benefit([10, 20], [1, 2], threshold=100).tolist()
    [90.0, 180.0]
    """
    worth = checks.number("threshold", threshold)
    costs = _amounts("cost", cost)
    effects = _amounts("effect", effect)
    if not _paired(costs, effects):
        raise InputError(
            f"Each cost needs its effect, but their shapes are {np.shape(costs)} and {np.shape(effects)}."
            if np.shape(costs) != np.shape(effects)
            else "Each cost needs its effect, but the two have different labels."
        )
    return worth * effects - costs


def _amounts(name: str, given: ArrayLike) -> float | Array | pd.Series:
    """Checked numbers, which keep any labels."""
    if isinstance(given, LABELLED):
        as_array(name, given.to_numpy(object, na_value=np.nan) if given.isna().any(axis=None) else given)
        return given
    values = as_array(name, given)
    if not values.ndim:
        return float(values)
    return given if hasattr(given, "shape") else values


def _paired(costs: ArrayLike, effects: ArrayLike) -> bool:
    """Whether they can be subtracted, with no gap where pandas finds no partner for a label."""
    zeros = [each.isna() * 0.0 if isinstance(each, LABELLED) else np.zeros(np.shape(each)) for each in (costs, effects)]
    try:
        return not np.isnan(np.asarray(zeros[0] - zeros[1])).any()
    except ValueError:
        return False


def icer(extra_cost: float, extra_effect: float) -> float | str:
    """The extra cost of each extra unit of health, or a word where a ratio would mislead.

    It is `extra_cost / extra_effect`, for one pair of numbers (Drummond et al. 2015).
    Where both are negative, the ratio is the money saved for each unit of health given up.

    >>> icer(100, 2), icer(-100, 2), icer(100, -2), icer(0, 0)
    (50.0, 'dominant', 'dominated', 'equivalent')
    """
    if any(isinstance(each, list | tuple | pd.Series) or np.ndim(each) for each in (extra_cost, extra_effect)):
        raise InputError("icer takes one extra cost and one extra effect; for several, use net_benefit or icer_table.")
    checks.number("extra_cost", extra_cost, -math.inf)
    checks.number("extra_effect", extra_effect, -math.inf)
    if extra_cost == 0 and extra_effect == 0:
        return "equivalent"
    if extra_cost <= 0 <= extra_effect:
        return "dominant"
    if extra_effect <= 0 <= extra_cost:
        return "dominated"
    return float(extra_cost / extra_effect)


def threshold_price(impact: pd.Series, threshold: float) -> float:
    """The most that a dose may cost, vaccine and delivery together, and still be worth giving.

    It is (threshold x DALYs averted + treatment cost saved) / doses, the price at which net benefit is zero
    (Prem et al. 2023). `impact` is a discounted result of `cohort_impact` or `programme_impact`, in total.
    For a second dose, pass that of two doses less that of one.
    """
    doses, saved, averted = (_total(impact, name) for name in ("doses", "treatment_cost_saved", "dalys_averted"))
    if not doses > 0:
        raise InputError("A threshold price needs some doses to be given: is coverage 0?")
    return net_benefit(-saved, averted, threshold=threshold) / doses


def number_needed_to_vaccinate(impact: pd.Series, outcome: str = "cases") -> float:
    """Girls vaccinated for each case, death or DALY averted. It is infinite if none is.

    It is girls vaccinated / outcomes averted (Prem et al. 2023). `impact` is a result of `cohort_impact` or
    `programme_impact`, in total, and `outcome` is "cases", "deaths" or "dalys".
    """
    checks.choice("outcome", outcome, ["cases", "deaths", "dalys"])
    averted = _total(impact, f"{outcome}_averted")
    return _total(impact, "girls_vaccinated") / averted if averted > 0 else math.inf


def best_within(cost: Array, effect: Array, threshold: float, yearly_cost: ArrayLike, budget: float | None) -> int:
    """The place of the strategy with the most net benefit, of those that fit the budget. The first wins a tie."""
    return int(np.nanargmax(np.where(fits_budget(yearly_cost, budget), threshold * effect - cost, np.nan)))


def best_strategy(table: pd.DataFrame, threshold: float) -> str:
    """The name of the `strategy` whose `cost` and `effect` give the most net benefit."""
    return table["strategy"].iloc[np.nanargmax(net_benefit(table["cost"], table["effect"], threshold=threshold))]


def _total(impact: pd.Series, name: str) -> float:
    if isinstance(impact, pd.DataFrame):
        raise InputError("impact must be a total, not a table: leave out `by`, or pass table.sum().")
    if not isinstance(impact, Mapping | pd.Series) or name not in impact:
        raise InputError(f"impact must be a result of cohort_impact or programme_impact, with {name}.")
    return checks.number(name, impact[name], -math.inf)
