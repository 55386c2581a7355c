"""A population from the user's count of women in one year."""

from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import ArrayLike

from hpvkit.ages import AGES, OLDEST, Array, by_age
from hpvkit.checks import InputError
from hpvkit.inputs import parameters
from hpvkit.inputs.demography import Demography, fertility_curve, single_ages

FEWEST_WOMEN = 1_000
MOST_WOMEN = 5e9


@dataclass(frozen=True, eq=False, repr=False)
class Rescaled(Demography):
    """Another place's projection, with each birth cohort scaled to match `bands` of women in `year`."""

    year: int
    bands: dict[int, float]  # women, by the first age of each band
    ratio: Array  # by age in `year`

    def people(self, years: ArrayLike) -> Array:
        """Those born after `year` take the youngest band's ratio. Men take that of women of their age."""
        age_then = AGES + self.year - np.asarray(years)[..., None]
        return super().people(years) * self.ratio[age_then.clip(0, OLDEST)]


def in_bands(women: Array, firsts: list[int]) -> dict[int, float]:
    """Women by single age, added up in bands."""
    return dict(zip(firsts, np.add.reduceat(women, firsts).tolist(), strict=True))


def rescaled(people: Demography, year: int, women: dict[int, float]) -> Demography:
    """`people`, made to agree with her count. A count that agrees already, to the nearest woman, changes nothing."""
    women = _checked(women)
    parts = {item.name: getattr(people, item.name) for item in fields(Demography)}
    base = Demography(**parts)
    theirs = in_bands(base.women(year), list(women))
    ratios = {
        age: 1.0 if abs(women[age] - theirs[age]) <= 0.5 else women[age] / max(theirs[age], 1e-9) for age in women
    }
    if set(ratios.values()) == {1.0}:
        return base
    return Rescaled(**parts, year=year, bands=women, ratio=by_age(ratios))


def projected(year: int, women: dict[int, float], death_rates: Array, births: float) -> Demography:
    """Her count, projected at fixed rates with no migration. Men are taken to match women."""
    women = _checked(women)
    usual = parameters.values("vientiane")
    if len(women) < 3:
        raise InputError("the population needs at least three age bands.")
    counts = single_ages(women, death_rates)
    fertility = fertility_curve(**usual["fertility"] | {"births": births})
    both = np.ones((2, 1, 1))
    return Demography(year, both * counts, both * death_rates, fertility[None], np.array([usual["boys_per_girl"]]))


def _checked(women: dict[int, float]) -> dict[int, float]:
    if not FEWEST_WOMEN <= (total := sum(women.values())) <= MOST_WOMEN:
        raise InputError(f"the population adds up to {total:,.6g} women, which looks like the wrong unit; count women.")
    bands: dict[int, float] = {}
    for first, count in sorted(women.items()):
        bands[min(first, OLDEST)] = bands.get(min(first, OLDEST), 0) + count
    if not all(count > 0 for first, count in bands.items() if first < 15):
        raise InputError("the population has a band of girls with nobody in it.")
    return bands
