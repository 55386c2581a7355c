"""The static model (PRIME): vaccination removes a share of each cohort's cancers, and nothing else changes."""

import warnings

import numpy as np

from hpvkit import checks
from hpvkit.ages import AGES, OLDEST, Array
from hpvkit.checks import InputError
from hpvkit.inputs.demography import WOMEN
from hpvkit.inputs.setting import Country
from hpvkit.interventions import Vaccination
from hpvkit.models.outcomes import Item, Outcomes
from hpvkit.models.protection import newly_vaccinated, offers

MOSTLY_UNINFECTED = 14  # years of age
OLDER_GIRLS = (
    f"The static model is rough for a catch-up, or any vaccination, past age {MOSTLY_UNINFECTED}. It does not follow "
    "infection: it takes a girl to be uninfected until she has had sex, and to gain nothing after. "
    "Use the transmission model."
)


def preventable_share(country: Country, vaccination: Vaccination) -> float:
    """The share of cancers that the vaccine's types cause, plus any that cross-protection reaches."""
    related = country.cross_protected(vaccination)
    partly = sum(efficacy * country.type_shares[kind] for kind, efficacy in related.items())
    return country.vaccine_share(vaccination.vaccine) + partly


def run(country: Country, vaccination: Vaccination, *, cohort_size: float | None = None) -> tuple[Outcomes, Outcomes]:
    """Follow every cohort that is offered the vaccine to age 100: without it, and with it.

    A cohort vaccinated at age v loses, from then on, this share of its cancers:

        preventable share x coverage x efficacy x (1 - debuted(v))

    `cohort_size` replaces the country's own number of girls, in each cohort when first offered the vaccine.
    """
    checks.made_by("country", country, Country, "country")
    checks.made_by("vaccination", vaccination, Vaccination, "Vaccination")
    last_year = _last_year(vaccination)
    vaccinating = range(vaccination.year, last_year + 1)
    parts = offers(vaccination, vaccinating)
    grids = np.array([[part.rounds[WOMEN], part.routine[WOMEN]] for part in parts])
    # With no coverage there is still a cohort to follow: the one that would have been vaccinated.
    when, age = np.nonzero(grids.any(axis=(0, 1))) if grids.any() else (np.array([0]), np.array([vaccination.age]))
    born, first, cohort = np.unique(vaccination.year + when - age, return_index=True, return_inverse=True)
    if age.max() > MOSTLY_UNINFECTED:
        warnings.warn(OLDER_GIRLS, stacklevel=3)

    offered = np.zeros((2, len(parts), len(born), len(AGES)))
    offered[:, :, cohort, age] = grids.swapaxes(0, 1)[:, :, when, age]
    by_product = newly_vaccinated(*offered)
    covered = sum(preventable_share(country, part.terms) * each for part, each in zip(parts, by_product, strict=True))
    remaining = 1 - np.cumsum(covered * vaccination.efficacy * (1 - country.debuted), axis=1)

    entry_age = age[first]
    if cohort_size is None:
        size = country.demography.women(vaccinating)[when[first], entry_age]
    else:
        size = np.full(len(born), checks.positive("cohort_size", cohort_size))
    survivors, expectancy = country.life_tables(born)
    followed = entry_age[:, None] <= AGES
    women = followed * survivors * (size / survivors[np.arange(len(born)), entry_age])[:, None]

    years = range(vaccination.year, born[-1] + OLDEST + 1)
    cell = ((born[:, None] + AGES - years.start) * len(AGES) + AGES)[followed]

    def on_calendar(by_cohort: Array) -> Array:
        grid = np.zeros(len(years) * len(AGES))
        grid[cell] = by_cohort[followed]
        return grid.reshape(len(years), len(AGES))

    def health(exposed: Array) -> dict[Item, Array]:
        rates = {"cases": country.incidence, "deaths": country.mortality, "prevalent": country.prevalence}
        return {Item("women"): alive} | {Item(name): exposed * rate for name, rate in rates.items()}

    alive = on_calendar(women)
    given = {Item("vaccinated"): on_calendar(women * by_product.sum(axis=0))}
    for part, reached in zip(parts, by_product, strict=True):
        doses = Item("doses", part.terms.vaccine)
        given[doses] = given.get(doses, 0) + on_calendar(women * reached * part.terms.doses)
    years_left = on_calendar(expectancy)
    without = health(alive) | dict.fromkeys(given, np.zeros_like(alive))
    with_it = health(on_calendar(women * remaining)) | given
    return Outcomes(years, without, years_left), Outcomes(years, with_it, years_left)


def _last_year(vaccination: Vaccination) -> int:
    """Refuse what this model cannot honour. Take and degree are the same here, so both pass."""
    if vaccination.boys_coverage or any(item.boys_coverage for item in vaccination.schedule):
        raise InputError("Vaccinating boys works through herd effects, so it needs the transmission model.")
    if vaccination.hiv_doses:
        raise InputError("Other doses for girls with HIV need the transmission model.")
    if vaccination.duration is not None:
        raise InputError("Waning protection depends on the age at infection, so it needs the transmission model.")
    if vaccination.last_year is None:
        raise InputError("The static model follows each cohort for life, so the programme needs a last_year.")
    return vaccination.last_year
