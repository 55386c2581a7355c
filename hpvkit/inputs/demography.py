"""Population, deaths and births by single year and age, and life tables."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hpvkit.ages import AGES, OLDEST, Array
from hpvkit.checks import InputError

LAST_YEAR = 2210
WOMEN = 0
MEN = 1
SEXES = {"women": WOMEN, "men": MEN}
UN_ARRAYS = ("counts", "death_rates", "fertility", "boys_per_girl")  # the fields of Demography that an edition stores


class LifeTable(NamedTuple):
    """Survivors from birth, and years of life left, by age on the last axis."""

    survivors: Array
    expectancy: Array


def life_table(death_probabilities: Array) -> LifeTable:
    """Build PRIME's life table from yearly death probabilities by age.

    Years lived at age a are L(a) = (l(a) + l(a+1)) / 2, and e(a) is the sum of L from a on, over l(a).
    Nobody outlives age 100, where e is 0.
    """
    survivors = np.ones_like(death_probabilities)
    survivors[..., 1:] = np.cumprod(1 - death_probabilities[..., :-1], axis=-1)
    from_here_on = np.cumsum(survivors[..., ::-1], axis=-1)[..., ::-1]
    years_left = from_here_on - survivors / 2
    expectancy = np.divide(years_left, survivors, out=np.zeros_like(survivors), where=survivors > 0)
    expectancy[..., OLDEST] = 0
    return LifeTable(survivors, expectancy)


def whole_years(years: ArrayLike) -> np.ndarray:
    """One calendar year or several, as integers."""
    with suppress(ValueError):  # a ragged list
        given = np.asarray(years)
        if given.size and given.dtype.kind in "iuf" and (np.abs(given) < 10_000).all() and (given % 1 == 0).all():
            return given.astype(int)
    raise InputError(f"Give a whole year or a list of them, such as 2026 or [2026, 2030], not {years!r}.")


@dataclass(frozen=True, eq=False, repr=False)
class Demography:
    """A population counted every five years, with its rates in each five-year period.

    After the last count the population is projected, with the last period's rates held fixed
    (Prem et al. 2023, supplement section 1.9). Before the first period, that period's rates apply.
    """

    first_year: int
    counts: Array  # people, by sex, count and age
    death_rates: Array  # deaths per person-year, by sex, period and age
    fertility: Array  # births per woman-year, by period and age
    boys_per_girl: Array  # at birth, by period

    def period(self, years: ArrayLike) -> np.ndarray:
        """The index of the five-year period whose rates apply in each year."""
        return np.clip((np.asarray(years) - self.first_year) // 5, 0, len(self.fertility) - 1)

    def women(self, years: ArrayLike) -> Array:
        """Women by age, in one year or in each of several."""
        return self.people(years)[WOMEN]

    def people(self, years: ArrayLike) -> Array:
        """People by sex and age, in one year or (on a middle axis) in each of several."""
        wanted = whole_years(years)
        for year in (wanted.min(), wanted.max()):
            if not self.first_year <= year <= LAST_YEAR:
                raise InputError(f"This population is known from {self.first_year} to {LAST_YEAR}, not in {year}.")
        rows = wanted - self.first_year
        return self._first_years(rows.max() + 1).take(rows, axis=1)

    @cached_property
    def _counted(self) -> Array:
        """Fill the years between counts along each birth cohort, so that a baby boom ages."""
        start = self.counts[:, :-1]
        end = self.counts[:, 1:]
        people = np.empty((2, 5 * start.shape[1] + 1, len(AGES)))
        people[:, ::5] = self.counts
        for gone in range(1, 5):
            share = gone / 5
            # Those born since the last count, or past 100 by the next, are filled at the same age.
            between = (1 - share) * start + share * end
            between[..., gone : gone - 6] = start[..., :-6] ** (1 - share) * end[..., 5:-1] ** share
            people[:, gone::5] = between
        return people

    def _first_years(self, span: int) -> Array:
        """People in at least the first `span` years, projected only as far as that needs."""
        known = self._counted.shape[1]
        if span <= known:
            return self._counted
        people = np.empty((2, span, len(AGES)))
        people[:, :known] = self._counted
        # People are counted at mid-year, so a year's ageing is half at one age and half at the next.
        half_year = np.exp(-self.death_rates[:, -1] / 2)
        survival = half_year[:, :-1] * half_year[:, 1:]
        born_and_counted = np.array([1, self.boys_per_girl[-1]]) / (1 + self.boys_per_girl[-1]) * half_year[:, 0]
        for year in range(known, span):
            before = people[:, year - 1]
            people[:, year, 0] = before[WOMEN] @ self.fertility[-1] * born_and_counted
            people[:, year, 1:] = before[:, :-1] * survival
            people[:, year, OLDEST] += before[:, OLDEST] * half_year[:, OLDEST] ** 2
        return people


def single_ages(bands: Mapping[int, float], death_rates: Array) -> Array:
    """Split {first age of a band: people} into single ages, keeping each band's total.

    Closed bands follow a smooth curve. The last band is open, and thins out at the death rates.
    """
    firsts = sorted(bands)
    people = np.zeros(len(AGES))
    people[firsts[0] : firsts[-1]] = split_bands(np.array([bands[age] for age in firsts[:-1]]), firsts)
    survivors = np.exp(-np.cumsum(death_rates[firsts[-1] :])).clip(1e-300)  # never all zero
    people[firsts[-1] :] = bands[firsts[-1]] * survivors / survivors.sum()
    return people


def split_bands(people: Array, edges: list[int]) -> Array:
    """Split counts in the bands between `edges` (last axis) into single ages, never negative."""
    from scipy.interpolate import PchipInterpolator

    younger = np.concatenate([np.zeros((*people.shape[:-1], 1)), people.cumsum(axis=-1)], axis=-1)
    smooth = PchipInterpolator(edges, younger, axis=-1)(np.arange(edges[0], edges[-1] + 1))
    return np.diff(smooth, axis=-1).clip(0)


def gompertz_makeham(youngest: float, oldest: float, life_expectancy: float) -> Array:
    """Death rates A + B exp(c age) that run from `youngest` to `oldest` and give `life_expectancy`."""

    def rates(growth: float) -> Array:
        return youngest + (oldest - youngest) * np.expm1(growth * AGES) / np.expm1(growth * OLDEST)

    return rates(_solve(lambda c: life_table(-np.expm1(-rates(c))).expectancy[0] - life_expectancy, 0.01, 0.5))


def _solve(gap: Callable[[float], float], low: float, high: float) -> float:
    from scipy.optimize import brentq

    return brentq(gap, low, high, xtol=1e-14)


def fertility_curve(births: float, mean_age: float, sd_age: float) -> Array:
    """Births per woman-year at ages 15 to 49, on a bell curve with the given total and mean age."""
    middle = AGES + 0.5

    def shape(peak: float) -> Array:
        bell = np.exp(-0.5 * ((middle - peak) / sd_age) ** 2) * ((AGES >= 15) & (AGES < 50))
        return bell / bell.sum()

    return births * shape(_solve(lambda peak: float(shape(peak) @ middle) - mean_age, 0, 65))
