"""How likely a choice is to be wrong, and what it would be worth to know.

`draws` has a row for each draw and strategy, with `draw`, `strategy`, `cost` and `effect`. In the formulas,
B[s, d] = threshold x effect[s, d] - cost[s, d] is the net benefit of strategy s in draw d.
"""

import warnings
from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from hpvkit import checks
from hpvkit.ages import Array
from hpvkit.checks import InputError
from hpvkit.economics.frontier import checked_results
from hpvkit.economics.regression import Regression
from hpvkit.models.arguments import as_array, as_list, as_table

TIE = 1e-13  # net benefits this close, relative to their terms, differ only by rounding


def acceptability(draws: pd.DataFrame, thresholds: ArrayLike) -> pd.DataFrame:
    """The chance that each strategy is the best, at each threshold. Strategies that tie share the draw equally.

    These are the cost-effectiveness acceptability curves (CEAC; Fenwick et al. 2001): the share of draws in which
    a strategy's net benefit is the highest.

    Parameters
    ----------
    draws
        A row for each draw and strategy, with `draw`, `strategy`, `cost` and `effect`.
        `hpvkit.acceptability` also takes the path of a file that `read_draws` can read.
    thresholds
        What a unit of effect is worth: one value, or several.

    Returns
    -------
    pandas.DataFrame
        `threshold`, `strategy`, `probability` and `on_frontier`. The frontier marks the strategy with the
        highest expected net benefit, which is the one to choose and is not always the likeliest to be best.
    """
    grid = _grid(draws)
    rows = []
    for threshold in _checked(thresholds):
        benefit = grid.benefit(threshold)
        slack = grid.slack(threshold)
        best = benefit >= benefit.max(axis=0) - slack
        chances = (best / best.sum(axis=0)).mean(axis=1)
        expected = benefit.mean(axis=1)
        chosen = expected >= expected.max() - slack.mean()
        rows += [(threshold, *row) for row in zip(grid.strategies, chances, chosen, strict=True)]
    return pd.DataFrame(rows, columns=["threshold", "strategy", "probability", "on_frontier"])


def expected_loss(draws: pd.DataFrame, thresholds: ArrayLike) -> pd.DataFrame:
    """The net benefit that each strategy gives up on average, against the best in each draw.

    It is E[max net benefit] - E[the strategy's net benefit], with E the mean over draws (Briggs et al. 2006).
    The arguments are those of `acceptability`. Returns `threshold`, `strategy` and `expected_loss`.
    The least loss at a threshold is the EVPI.
    """
    grid = _grid(draws)
    rows = []
    for threshold in _checked(thresholds):
        rows += [(threshold, *row) for row in zip(grid.strategies, _losses(grid.benefit(threshold)), strict=True)]
    return pd.DataFrame(rows, columns=["threshold", "strategy", "expected_loss"])


def evpi(draws: pd.DataFrame, thresholds: ArrayLike) -> pd.DataFrame:
    """The expected value of perfect information: E[max net benefit] - max E[net benefit].

    E is the mean over draws, and max is over strategies (Briggs et al. 2006). The arguments are those of
    `acceptability`. Returns `threshold` and `evpi`, in the same money and for the same people as the costs.
    """
    grid = _grid(draws)
    rows = [(threshold, _losses(grid.benefit(threshold)).min()) for threshold in _checked(thresholds)]
    return pd.DataFrame(rows, columns=["threshold", "evpi"])


def evppi(draws: pd.DataFrame, thresholds: ArrayLike, *, parameters: str | Sequence[str]) -> pd.DataFrame:
    """The expected value of learning `parameters`, together, and nothing else. They are columns of `draws`.

    It is E[max g] - max E[g], where g is a strategy's expected net benefit given the parameters. A regression on a
    cubic spline in each parameter and the product of each pair estimates g (Strong et al. 2014). Noise biases the
    result upwards, less so with more draws, and it is capped at the EVPI, which the true value cannot exceed.
    Other interactions are missed, so there is a warning when the regression explains little.

    The other arguments are those of `acceptability`. Returns `threshold` and `evppi`.
    """
    names = [parameters] if isinstance(parameters, str) else as_list("parameters", parameters, '["price", "efficacy"]')
    if not names:
        raise InputError("EVPPI needs the name of at least one parameter.")
    table = as_table(draws)
    grid = _grid(table)
    checks.known_keys("The table of draws", names, [str(column) for column in table])
    regression = Regression([_by_draw(table, name, grid) for name in names])
    cost, effect = np.split(regression.fitted(np.vstack([grid.cost, grid.effect])), 2)
    fitted = grid._replace(cost=cost, effect=effect)
    rows = []
    doubt = ""
    for threshold in _checked(thresholds):
        benefit = grid.benefit(threshold)
        expected = fitted.benefit(threshold)
        most = _losses(benefit).min()
        rows.append((threshold, min(_losses(expected).min(), most)))
        # Only differences between strategies bear on the choice.
        if most > grid.slack(threshold).mean() and not doubt:
            fault = regression.fault(benefit - benefit.mean(axis=0), expected - expected.mean(axis=0))
            doubt = fault and f"At a threshold of {threshold:g}, {fault}"
    if doubt:
        warnings.warn(f"The EVPPI of {checks.listed(names)} may be too low. {doubt}.", stacklevel=3)
    return pd.DataFrame(rows, columns=["threshold", "evppi"])


class _Grid(NamedTuple):
    """The table of draws as arrays."""

    strategies: list[Hashable]
    cost: Array  # (strategies, draws)
    effect: Array  # (strategies, draws)
    strategy_of_row: NDArray[np.intp]  # (rows of the table,)
    draw_of_row: NDArray[np.intp]

    def benefit(self, threshold: float) -> Array:
        """B, of shape (strategies, draws)."""
        return threshold * self.effect - self.cost

    def slack(self, threshold: float) -> Array:
        """How close two net benefits must be to tie: shape (draws,)."""
        return TIE * (threshold * np.abs(self.effect) + np.abs(self.cost)).max(axis=0)


def _grid(draws: pd.DataFrame) -> _Grid:
    table = as_table(draws).filter(["draw", "strategy", "cost", "effect"])
    table = checked_results(table, keys=["draw", "strategy"])
    row, strategies = pd.factorize(table["strategy"])
    column, numbers = pd.factorize(table["draw"])
    cost = np.full((len(strategies), len(numbers)), np.nan)
    effect = cost.copy()
    cost[row, column] = table["cost"]
    effect[row, column] = table["effect"]
    if np.isnan(cost).any():
        strategy, draw = np.argwhere(np.isnan(cost))[0]
        raise InputError(f"Draw {numbers[draw]} lacks the strategy {strategies[strategy]}; every draw needs them all.")
    return _Grid(list(strategies), cost, effect, row, column)


def _checked(thresholds: ArrayLike) -> list[float]:
    values = as_array("thresholds", thresholds).ravel()
    if not len(values):
        raise InputError("Give at least one threshold.")
    return [checks.number("threshold", value) for value in values]


def _losses(benefit: Array) -> Array:
    """The mean over d of (max over s of B[s, d]) - B[s, d]: from (strategies, draws) to (strategies,)."""
    return (benefit.max(axis=0) - benefit).mean(axis=1)


def _by_draw(draws: pd.DataFrame, name: str, grid: _Grid) -> Array:
    """A parameter's column, as (draws,)."""
    values = np.empty_like(grid.cost)
    values[grid.strategy_of_row, grid.draw_of_row] = pd.to_numeric(draws[name], errors="coerce")
    if not (np.isfinite(values).all() and (values == values[0]).all()):
        raise InputError(f"{name} must be one number for each draw, the same for every strategy.")
    return values[0]
