"""Apply a relative fall in vaccine-type cancer to many countries' own rates and populations at once."""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache

import numpy as np

from hpvkit.ages import AGES, Array
from hpvkit.economics.dalys import dalys, life_years_lost
from hpvkit.economics.discounting import discount_factor
from hpvkit.inputs.countries import countries as country_table
from hpvkit.inputs.countries import country
from hpvkit.inputs.demography import WOMEN
from hpvkit.inputs.names import VIENTIANE, country_code
from hpvkit.inputs.setting import Country
from hpvkit.interventions import Vaccination
from hpvkit.models.burden import years_left
from hpvkit.models.extrapolation import cohorts, held
from hpvkit.models.protection import vaccinated
from hpvkit.studies.one_dose.scenarios import GLOBOCAN


@cache
def everywhere(globocan: int) -> tuple[Country, ...]:
    return tuple(country(code, globocan=globocan) for code in country_table()["country"])


def study_place(name: str) -> Country:
    """A country with the study's edition of the cancer rates. Vientiane has only its own."""
    return country(name) if country_code(name) == VIENTIANE else country(name, globocan=GLOBOCAN)


def projected(place: Country, years: range) -> Array:
    return place.demography.women(years)


class Burden:
    """All the cervical cancer of some places with no vaccination, by place, year and age.

    Years of life lost are discounted to the death at `health_discount`. `women` gives a place's population.
    """

    def __init__(
        self,
        places: Sequence[Country],
        years: range,
        health_discount: float = 0.0,
        women: Callable[[Country, range], Array] = projected,
    ) -> None:
        self.places = places
        self.years = years
        self.health_discount = health_discount
        self.women, self.cases, self.deaths, self.dalys = np.empty((4, len(places), len(years), len(AGES)))
        for row, place in enumerate(places):
            rates = {"cases": place.incidence, "prevalent": place.prevalence, "deaths": place.mortality}
            rates["life_years_lost"] = life_years_lost(place.mortality, years_left(place, years), health_discount)
            self.women[row] = alive = women(place, years)
            self.cases[row] = alive * place.incidence
            self.deaths[row] = alive * place.mortality
            self.dalys[row] = alive * dalys(rates, place.disability)

    def shares(self, vaccine: str) -> Array:
        """The share of each place's cancers that the vaccine's types cause."""
        return np.array([place.vaccine_share(vaccine) for place in self.places])

    def born_since(self, year: int) -> np.ndarray:
        """By year and age."""
        return np.asarray(self.years)[:, None] - AGES >= year

    def totals(
        self, tables: Array, vaccination: Vaccination, discount: float = 0.0, first_born: int = 0
    ) -> dict[str, Array]:
        """What each of several `tables` of reductions averts, by place and table, discounted to the first year.

        Deaths and disability fall by the same share as new cancers at the same age in the same year. Women born
        before `first_born` are left out, with their doses, of all but `cases_averted_older`.
        """
        young = self.born_since(first_born)
        counted, older = cohorts(vaccination, self.years)
        counted = counted & young
        ahead = np.arange(len(self.years))[:, None]
        money = discount_factor(ahead, discount)
        health = discount_factor(ahead, self.health_discount)
        reductions = held(tables, self.years)
        shares = self.shares(vaccination.vaccine)[:, None]

        def averted(counts: Array, weights: Array) -> Array:
            return shares * _over_years_and_ages(counts, reductions * weights)

        girls = _over_years_and_ages(self.women, money * young * vaccinated(vaccination, self.years)[[WOMEN]])
        treatment = np.array([[place.costs.treatment_cost] for place in self.places])
        return {
            "girls_vaccinated": np.repeat(girls, len(tables), axis=1),
            "cases_averted": averted(self.cases, health * counted),
            "cases_averted_older": averted(self.cases, health * older),
            "deaths_averted": averted(self.deaths, health * counted),
            "dalys_averted": averted(self.dalys, health * counted),
            "treatment_cost_saved": treatment * averted(self.cases, money * counted),
        }


def _over_years_and_ages(counts: Array, weights: Array) -> Array:
    """Each place's counts times each table's weights, added up, as one product of matrices."""
    if len(counts) == 1:  # for one place, waking BLAS's threads costs more than the sum
        return np.einsum("pya,tya->pt", counts, weights)
    return counts.reshape(len(counts), -1) @ weights.reshape(len(weights), -1).T


@lru_cache(maxsize=1)  # each is over 100 MB
def world_burden(years: range, health_discount: float) -> Burden:
    return Burden(everywhere(GLOBOCAN), years, health_discount)
