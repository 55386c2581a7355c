"""Turn a run's rates for each woman into counts for a population."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from hpvkit.ages import AGES, OLDEST, Array
from hpvkit.inputs.demography import LAST_YEAR, MEN, WOMEN
from hpvkit.inputs.setting import Country
from hpvkit.models import pathway
from hpvkit.models.burden import closed_cohorts, years_left
from hpvkit.models.outcomes import Item, Outcomes
from hpvkit.models.rounds import NEW, TODAY
from hpvkit.models.transmission.engine import Rates, TransmissionModel


class Population(NamedTuple):
    """What turns rates into counts."""

    years: range
    people: Array  # [sex, year, age]
    life_expectancy: Array  # [year, age], of women
    prevalent_per_case: Array  # [age]: years alive within five of a diagnosis, for each new cancer

    @classmethod
    def of(cls, country: Country, years: range, *, closed: bool = False, follow_up: bool = False) -> "Population":
        """The projected population or, if `closed`, one with no migration of women.

        With `follow_up` it goes on until all who are alive in the last of `years` have died, and counts nobody younger.
        """
        born_by = years.stop - 1
        span = range(years.start, years.stop + OLDEST * follow_up)
        country.demography.people([years.start, born_by])  # it refuses years that it does not know
        people = country.demography.people(np.minimum(span, LAST_YEAR)).copy()
        if closed:
            people[WOMEN] = closed_cohorts(country, span)
        people *= np.asarray(span)[:, None] - AGES <= born_by
        ratio = np.divide(country.prevalence, country.incidence, out=np.zeros(len(AGES)), where=country.incidence > 0)
        return cls(span, people, years_left(country, span).copy(), ratio.clip(0, 5))


def outcomes(model: TransmissionModel, rates: Rates, population: Population) -> Outcomes:
    """What a run does in a population: count[year, age] = rate[year, age] x women[year, age]."""
    women = population.people[WOMEN]
    cases = rates.cases * women
    counts = {Item("women"): women, Item("cases"): cases, Item("deaths"): rates.deaths * women}
    counts[Item("prevalent")] = cases * population.prevalent_per_case
    if warts := [model.types[name].warts * new for name, new in rates.infections.items() if model.types[name].warts]:
        counts[Item("warts_in_women")] = sum(warts) * women
    counts |= _doses(model.country, rates, population) | _services(model, rates, women)
    return Outcomes(population.years, counts, population.life_expectancy)


def _doses(country: Country, rates: Rates, population: Population) -> dict[Item, Array]:
    """Doses = people vaccinated x doses in a course, plus any further doses for girls with HIV."""
    counts = defaultdict[Item, Array](lambda: np.zeros_like(population.people[WOMEN]))
    for terms, vaccinated in rates.courses:
        reached = vaccinated * population.people  # [sex, year, age]
        doses = terms.doses * (reached[WOMEN] + reached[MEN])
        if terms.hiv_doses and country.hiv:
            doses += (terms.hiv_doses - terms.doses) * reached[WOMEN] * country.hiv.during(population.years).prevalence
        counts[Item("vaccinated")] += reached[WOMEN]
        counts[Item("boys_vaccinated")] += reached[MEN]
        counts[Item("doses", terms.vaccine)] += doses
    return dict(counts)


def _services(model: TransmissionModel, rates: Rates, women: Array) -> dict[Item, Array]:
    """Visits, tests and treatments = the women tested, of each kind, x what her pathway does for that kind."""
    rounds = rates.care.rounds
    counts = defaultdict[Item, Array](lambda: np.zeros_like(women))
    in_stratum = model.disease.shares(rates.care.years) * women[:, None]  # [year, stratum, age]
    for phase, weight in ((TODAY, 1 - rounds.new), (NEW, rounds.new)):
        in_force = np.flatnonzero(weight)
        for stratum, care in enumerate(rates.care.pathways[phase]):
            chance = rounds.shares @ rounds.tested[phase, :, stratum].sum(axis=1)  # [age]
            if in_force.size and chance.any():
                when = slice(in_force[0], in_force[-1] + 1)
                tested = _by_kind(model, care, weight[when, None] * chance, rates.seen[when, phase, stratum])
                for item, count in care.counts_by_kind(tested * in_stratum[when, stratum]).items():
                    counts[item][when] += count
    return dict(counts)


def _by_kind(model: TransmissionModel, care: pathway.Pathway, women: Array, seen: Array) -> Array:
    """Sort the share of `women` who are tested [year, age] into kinds, from their findings in `seen` [year, kind, age].

    Lesions are rare, so we take each to be in a different woman. A woman may carry several types, so `any_type` turns
    infections into infected women, with types 16 and 18 first. The rest are healthy.
    The result is [kind, year, age], with the five kinds of `pathway.py`.
    """
    _, other_lesion, sixteen, sixteen_lesion = seen.swapaxes(0, 1)
    kinds = np.zeros((len(pathway.HAS_HPV), *women.shape))
    kinds[pathway.LESION] = other_lesion
    kinds[pathway.LESION_16_18] = sixteen_lesion
    if care.finds_infection:  # to any other test, an infected woman with no lesion is a healthy one
        some = np.maximum(women, 1e-30)
        with_16_18 = women * model.any_type((sixteen + sixteen_lesion) / some)
        with_any = women * model.any_type(seen.sum(axis=1) / some)
        kinds[pathway.INFECTED_16_18] = (with_16_18 - sixteen_lesion).clip(0)
        kinds[pathway.INFECTED] = (with_any - kinds.sum(axis=0)).clip(0)
    kinds[pathway.HEALTHY] = (women - kinds.sum(axis=0)).clip(0)
    return kinds
