"""The burden of cervical cancer if today's rates by age stay as they are."""

import numpy as np
from numpy.typing import ArrayLike

from hpvkit.ages import AGES, OLDEST, Array
from hpvkit.inputs.demography import LAST_YEAR, WOMEN, LifeTable, life_table
from hpvkit.inputs.setting import Country
from hpvkit.models.outcomes import birth_years, by_cohort, by_year

ENTRY_AGE = 10


def yearly_cases(country: Country, years: ArrayLike) -> Array:
    """New cancers in a year, or in each of several."""
    return country.demography.women(years) @ country.incidence


def lifetime_risk(country: Country, birth_year: int) -> float:
    """Cancers expected for each girl born, allowing for death from other causes."""
    return float(country.life_tables(birth_year).survivors @ country.incidence)


def standardised_rate(rates: Array, standard: Array) -> Array:
    """Rates per woman-year [..., age], as their mean per 100,000 women of a `standard` population [age]."""
    return 100_000 * rates @ standard / standard.sum()


def life_tables(country: Country, born: np.ndarray, sex: int) -> LifeTable:
    """Either sex's life table for each year of birth."""
    if sex == WOMEN:
        return country.life_tables(born)
    rates = country.demography.death_rates[sex][country.demography.period(born[:, None] + AGES), AGES]
    return life_table(-np.expm1(-rates))


def years_left(country: Country, years: range, sex: int = WOMEN) -> Array:
    """Life expectancy [year, age]: what a death then takes away."""
    return by_year(life_tables(country, birth_years(years), sex).expectancy)


def closed_cohorts(country: Country, years: range, sex: int = WOMEN) -> Array:
    """People [year, age] as the static model follows them: counted at ten, then thinned by the life table.

    In the projected population a woman who arrives at 25 would pass for one who was vaccinated here, at no cost.
    """
    born = birth_years(years)
    projected = country.demography.people(np.minimum(years, LAST_YEAR))[sex]
    survivors = life_tables(country, born, sex).survivors
    entry = np.arange(len(born)), np.clip(years.start - born, ENTRY_AGE, OLDEST)
    births = by_cohort(projected)[entry] / survivors[entry]
    return np.where(AGES < ENTRY_AGE, projected, by_year(survivors * births[:, None]))
