"""The regression behind EVPPI, and a check on whether to believe it."""

from functools import cached_property
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from hpvkit.ages import Array
from hpvkit.checks import InputError
from hpvkit.formats import percent

DRAWS_PER_TERM = 10
LITTLE = 0.05  # of the variance
MOST_NEIGHBOURS = 4000  # enough to see a pattern, and quick to search


class Regression:
    """Least squares on a constant, a cubic spline in each parameter, and the product of each pair.

    Each parameter has the shape (draws,). A spline is x, x², x³ and max(x - knot, 0)³, with a knot at each quartile.
    """

    def __init__(self, parameters: list[Array]) -> None:
        self.scaled = [(values - values.mean()) / values.std() for values in parameters if np.ptp(values) > 0]
        columns = [np.ones(len(parameters[0]))]
        for x in self.scaled:
            columns += [x, x**2, x**3, *((x - knot).clip(0) ** 3 for knot in np.quantile(x, [0.25, 0.5, 0.75]))]
        self.terms = np.column_stack([*columns, *(first * second for first, second in combinations(self.scaled, 2))])
        draws, terms = self.terms.shape
        if draws < (needed := DRAWS_PER_TERM * terms):
            raise InputError(f"EVPPI of these parameters needs at least {needed:,} draws, not {draws:,}.")

    def fitted(self, observed: Array) -> Array:
        """X b, where b minimises the squares of y - X b, for each row y. Both have the shape (outcomes, draws)."""
        return (self.terms @ np.linalg.lstsq(self.terms, observed.T)[0]).T

    def fault(self, observed: Array, fitted: Array) -> str:
        """Why the fit may understate what the parameters tell us, or nothing. Both are (outcomes, draws).

        The share explained is the adjusted R². A small one can be right, since other parameters may matter more, so
        each draw's residual is also set against that of the draw nearest to it in these parameters. Their mean
        product is about zero if only noise is left, and otherwise estimates the variance that was missed.
        """
        residuals = observed - fitted
        variance = observed.var(axis=1).sum()
        if not self.scaled or variance == 0:
            return ""
        draws, terms = self.terms.shape
        explained = max(0, 1 - residuals.var(axis=1).sum() / variance * (draws - 1) / (draws - terms))
        products = (residuals[:, : len(self._nearest)] * residuals[:, self._nearest]).sum(axis=0) / variance
        error = products.std() * np.sqrt(2 / len(products))  # most pairs count twice
        share = f"the regression explains {percent(round(explained, 2))} of the variance between strategies"
        if products.mean() > max(3 * error, explained / 4):
            return f"{share}, and misses a pattern in the rest"
        if explained < LITTLE and len(self.scaled) > 1:
            return f"{share}: either these parameters matter little, or they interact in a way that it cannot follow"
        return ""

    @cached_property
    def _nearest(self) -> NDArray[np.intp]:
        """For each of the first draws, the nearest other one among them."""
        from scipy.spatial import KDTree

        points = np.column_stack(self.scaled)[:MOST_NEIGHBOURS]
        first, second = KDTree(points).query(points, k=2)[1].T
        return np.where(first == np.arange(len(points)), second, first)
