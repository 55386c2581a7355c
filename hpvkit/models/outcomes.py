"""The one shape of result: what happened in each year at each age, undiscounted and unpriced."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hpvkit.ages import AGES, OLDEST, Array
from hpvkit.checks import InputError


class Item(NamedTuple):
    """Something that is counted. economics/items.py declares each name, with its unit and what it costs."""

    name: str
    of: str = ""  # the vaccine, test, procedure or sex, where an item has several kinds


@dataclass(frozen=True, eq=False, repr=False)
class Outcomes:
    """Counts, each `[year, age]`. `life_expectancy` is the years that a death in that year, at that age, takes away.

    Every model counts `women`, `cases`, `deaths`, `prevalent`, `vaccinated` and the `doses` of each vaccine. Models
    with screening add tests and treatments.
    """

    years: range
    counts: Mapping[Item, Array]
    life_expectancy: Array

    def __getitem__(self, name: str) -> Array:
        """One item's count, of all its kinds."""
        kinds = [count for item, count in self.counts.items() if item.name == name]
        if not kinds:
            raise KeyError(name)
        return sum(kinds[1:], kinds[0])

    def __sub__(self, other: "Outcomes") -> "Outcomes":
        if self.years != other.years:
            raise InputError("Outcomes can be compared only over the same years.")
        items = {**self.counts, **other.counts}
        counts = {item: np.subtract(self.counts.get(item, 0), other.counts.get(item, 0)) for item in items}
        return Outcomes(self.years, counts, self.life_expectancy)


def by_cohort(grid: Array) -> Array:
    """Turn the last axes from (year, age) into (birth cohort, age). Row 0 is the cohort aged 100 in the first year."""
    cohorts = np.zeros((*grid.shape[:-2], grid.shape[-2] + OLDEST, len(AGES)))
    by_year(cohorts)[:] = grid
    return cohorts


def by_year(cohorts: Array) -> Array:
    """See (birth cohort, age) as (year, age), without copying: the inverse of `by_cohort`."""
    *others, row, cell = cohorts.strides
    from_newborn = cohorts[..., OLDEST:, :]
    # One age older in the same year is one cohort earlier.
    return np.lib.stride_tricks.as_strided(from_newborn, from_newborn.shape, (*others, row, cell - row))


def birth_years(years: range) -> np.ndarray:
    """The year of birth of each row of `by_cohort`."""
    return np.arange(years.start - AGES[-1], years.stop)
