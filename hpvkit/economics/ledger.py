"""What each strategy uses and does in each year. Running a model ends here: a new price only reads the ledger."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import chain

import numpy as np

from hpvkit.ages import Array
from hpvkit.economics.dalys import life_years_lost
from hpvkit.economics.items import declared
from hpvkit.models.outcomes import Item, Outcomes


@dataclass(frozen=True, eq=False, repr=False)
class Ledger:
    """Counts by item, each `[strategy, year]`, undiscounted and unpriced. The first strategy is the comparator.

    One thing is already valued. The years that a death takes away are discounted back to that death, at
    `health_discount`, because that needs each woman's age.
    """

    years: range
    counts: Mapping[Item, Array]
    health_discount: float

    def __post_init__(self) -> None:
        for item in self.counts:
            declared(item.name)

    @classmethod
    def of(cls, outcomes: Iterable[Outcomes], health_discount: float, *, by_age: bool = False) -> "Ledger":
        """From each strategy's outcomes in one population. With `by_age`, each count is `[strategy, age, year]`."""
        each = iter(outcomes)
        first = next(each)
        per_death = life_years_lost(1, first.life_expectancy, health_discount)
        rows = [entries(outcome, per_death, by_age=by_age) for outcome in chain([first], each)]
        return cls.of_entries(first.years, rows, health_discount)

    @classmethod
    def of_entries(cls, years: range, rows: list[dict[Item, Array]], health_discount: float) -> "Ledger":
        """From each strategy's `entries`. A strategy has none of an item that it does not list."""
        nothing = np.zeros_like(next(iter(rows[0].values())))
        items = sorted({item for row in rows for item in row})
        return cls(years, {item: np.array([row.get(item, nothing) for row in rows]) for item in items}, health_discount)

    def total(self, name: str, *of: str) -> Array:
        """One item's count, `[strategy, year]`: of all its kinds, or of those that are named."""
        declared(name)
        kinds = [count for item, count in self.counts.items() if item.name == name and (not of or item.of in of)]
        return sum(kinds[1:], kinds[0].copy()) if kinds else self.nothing

    @property
    def nothing(self) -> Array:
        """A count of 0 for every strategy and year."""
        return np.zeros(next(iter(self.counts.values())).shape)


def entries(outcomes: Outcomes, years_per_death: Array, *, by_age: bool = False) -> dict[Item, Array]:
    """One strategy's row of a ledger. `years_per_death` is the `life_years_lost` by one death, `[year, age]`."""
    grids = {**outcomes.counts, Item("life_years_lost"): outcomes["deaths"] * years_per_death}
    return {item: grid.T if by_age else np.einsum("ya->y", grid) for item, grid in grids.items()}  # faster than sum


def extra(amounts: Array) -> Array:
    """Each strategy's amount less the comparator's."""
    return amounts - amounts[0]


def averted(amounts: Array) -> Array:
    """The comparator's amount less each strategy's."""
    return amounts[0] - amounts
