"""Warts, and the cancers that HPV causes at other sites, in both sexes. They follow infection, and not screening."""

import numpy as np

from hpvkit.ages import AGES, Array
from hpvkit.analysis.dynamic.strategies import Runner
from hpvkit.analysis.planning.choices import GIVEN
from hpvkit.economics.dalys import life_years_lost
from hpvkit.inputs.demography import MEN, WOMEN
from hpvkit.interventions import VACCINATION_YEARS, Strategy, Vaccination
from hpvkit.models.burden import closed_cohorts, years_left
from hpvkit.models.outcomes import Item, by_cohort, by_year

BEFORE_VACCINES = range(VACCINATION_YEARS[0] - 1, VACCINATION_YEARS[0])
SEXES = {WOMEN: "women", MEN: "men"}


class OtherDisease:
    """Counts them in a run's population. A death takes away years that are discounted at `health_discount`."""

    def __init__(self, run: Runner, health_discount: float) -> None:
        self.run = run
        self.health_discount = health_discount
        country = run.model.country
        years = run.population.years
        counted = run.population.people[WOMEN] > 0
        self.whole = range(run.model.first_year(years.start), years.stop)
        self.people = np.array([closed_cohorts(country, years, sex) * counted for sex in SEXES])  # [sex, year, age]
        self.life_expectancy = np.array([years_left(country, years, sex) for sex in SEXES])

    def __call__(self, vaccination: Vaccination | None) -> dict[Item, Array]:
        """Episodes, cases, deaths and the years that those take away, each by year."""
        change = self.run.model.dated(Strategy(vaccination), self.run.years)
        return self._warts(change) | self._cancers(change)

    def _infections(self, hpv: str, change: Strategy, years: range) -> Array:
        """New ones for each person, by sex, year and age."""
        spread = self.run.model.spread(hpv, change, years, self.run.until)
        return np.array([spread.infections[:, 0], spread.infections_in_men])

    def _warts(self, change: Strategy) -> dict[Item, Array]:
        """The published rates, shared out by age as infections with types 6 and 11 are, and falling as those do."""
        before = self._infections("6/11", Strategy(), BEFORE_VACCINES)
        later = self._infections("6/11", change, self.whole)
        counts = {}
        for sex, name in SEXES.items():
            people = self.people[sex]
            per_infection = GIVEN["warts"][name] / 1e5 * people[0].sum() / (before[sex, 0] @ people[0])
            counts[Item("warts", name)] = per_infection * (later[sex, -len(people) :] * people).sum(axis=1)
        return counts | {Item("healthy_years_lost_to_warts"): GIVEN["warts"]["dalys"] * sum(counts.values())}

    def _cancers(self, change: Strategy) -> dict[Item, Array]:
        """Today's rates at each site, less the share that is prevented of those due to each vaccine's types."""
        years = len(self.people[WOMEN])
        like = GIVEN["other_cancers"]["like"]
        prevented = {vaccine: self._prevented(hpv, change)[:, -years:] for vaccine, hpv in like.items()}
        cases = np.zeros((len(SEXES), years))
        deaths = np.zeros_like(self.people)
        for _, sex, incidence, mortality, shares in self.run.model.country.other_cancers:
            reduction = shares["2v"] * prevented["2v"][sex] + (shares["9v"] - shares["2v"]) * prevented["9v"][sex]
            at_risk = self.people[sex] * (1 - reduction)
            cases[sex] += at_risk @ incidence
            deaths[sex] += at_risk * mortality
        lost = life_years_lost(deaths, self.life_expectancy, self.health_discount)
        return {
            **{Item("other_cancers", name): cases[sex] for sex, name in SEXES.items()},
            Item("other_deaths"): deaths.sum(axis=(0, 2)),
            Item("other_life_years_lost"): lost.sum(axis=(0, 2)),
        }

    def _prevented(self, hpv: str, change: Strategy) -> Array:
        """By sex, year and age: the share prevented of a cohort's infections, up to some years before."""
        before = self._infections(hpv, Strategy(), BEFORE_VACCINES)
        lag = GIVEN["other_cancers"]["lag"]
        prevented = by_cohort(before - self._infections(hpv, change, self.whole)).cumsum(axis=-1)
        share = prevented / before.cumsum(axis=-1).clip(1e-12)
        return by_year(np.ascontiguousarray(share[..., (AGES - lag).clip(0)]))
