"""A `Vaccination` as the models need it: who is given what, and who gains and loses protection against each type."""

from collections.abc import Collection
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from hpvkit.ages import AGES, Array
from hpvkit.checks import InputError, listed
from hpvkit.inputs.demography import MEN, WOMEN
from hpvkit.inputs.setting import Country
from hpvkit.interventions import VACCINE_TYPES, WART_TYPES, Vaccination, phased
from hpvkit.models.outcomes import by_cohort, by_year


class Delivery(NamedTuple):
    """One product's part of a programme."""

    terms: Vaccination  # the product, its doses and how it protects
    rounds: Array  # [sex, year, age]: the share of those not yet vaccinated
    routine: Array  # [sex, year, age]: the share of the cohort, counting those vaccinated already


class Course(NamedTuple):
    """Who is given one product."""

    terms: Vaccination
    vaccinated: Array  # [sex, year, age]: the share of the cohort that is newly vaccinated


class OneDose(NamedTuple):
    """How any single dose protects, where its programme gives no efficacy or no duration of its own."""

    efficacy: float
    duration: float | None


class Protection(NamedTuple):
    """Protection against one type. It ends and starts at the beginning of a year."""

    lose: Array  # [sex, year, age]: the share of the protected
    gain: Array  # [sex, year, age]: the share of the unprotected
    strength: Array  # [sex, year, age]: the fall in the risk of the protected


def offers(vaccination: Vaccination, years: range) -> list[Delivery]:
    """Split a programme by product and doses."""
    offered = np.array([vaccination.offered(years), vaccination.offered(years, boys=True)])
    products: dict[tuple[str, int], Array] = {(vaccination.vaccine, vaccination.doses): np.zeros_like(offered)}
    for item in vaccination.schedule:
        if item.year in years:
            product = item.vaccine or vaccination.vaccine, item.doses or vaccination.doses
            cells = np.s_[:, item.year - years.start, item.age_first : item.age_last + 1]
            if product not in products:
                products[product] = np.zeros_like(offered)
            products[product][cells] = offered[cells]
            offered[cells] = 0
    (_, main), *others = products.items()
    return [Delivery(vaccination, main, offered)] + [
        Delivery(replace(vaccination, vaccine=vaccine, doses=doses, hiv_doses=None), rounds, np.zeros_like(offered))
        for (vaccine, doses), rounds in others
    ]


def newly_vaccinated(rounds: Array, routine: Array) -> Array:
    """The share of each cohort that each offer vaccinates. All three arrays are [offer, ..., age].

    With V the share vaccinated already, a round reaches coverage x (1 - V). A routine offer then reaches
    max(coverage - V, 0). Offers that meet at one age share those whom they reach.
    """
    newly = np.zeros_like(rounds)
    so_far = np.zeros(rounds.shape[1:-1])
    for age in np.flatnonzero((rounds + routine).reshape(-1, len(AGES)).any(axis=0)):
        by_rounds = rounds[..., age] * (1 - so_far)
        asked = routine[..., age].sum(axis=0)
        wanted = by_rounds + routine[..., age] * _share(asked - so_far - by_rounds.sum(axis=0), asked)
        newly[..., age] = wanted / np.maximum(wanted.sum(axis=0) / (1 - so_far).clip(1e-12), 1)
        so_far += newly[..., age].sum(axis=0)
    return newly


@lru_cache(maxsize=32)
def courses(
    today: Vaccination | None, change: Vaccination | None, years: range, until: int | None = None
) -> tuple[Course, ...]:
    """What is given when `change` replaces `today`, from its first year. From `until`, today's programme is back.

    Today's offers fade as the change is phased in. `rounds`, which are campaigns, and `routine` are both
    [offer, sex, year, age].
    """
    new = offers(change, years) if change else []
    old = offers(today, years) if today else []
    if not new and not old:
        return ()
    if new and old:
        replaced = _taking_over(old[0], new[0])
        new[0] = _taking_over(new[0], old[0])
        old[0] = replaced
    calendar = np.asarray(years)
    first = change.first_change if change else years.stop
    in_force = (calendar >= first) & (calendar < (until or years.stop))
    arrived = in_force * phased(first, change.phase_in if change else 1, years)
    weights = np.array([in_force] * len(new) + [1 - arrived] * len(old))[:, None, :, None]
    rounds = weights * np.array([offer.rounds for offer in new + old])
    routine = np.array([offer.routine for offer in new + old])
    highest = routine.max(axis=(0, 2, 3))[:, None, None]  # by sex: where two offers meet, they reach no more than this
    routine = weights * routine * _share(highest, (weights * routine).sum(axis=0))
    newly = by_year(newly_vaccinated(by_cohort(rounds), by_cohort(routine)))
    return tuple(Course(offer.terms, share.copy()) for offer, share in zip(new + old, newly, strict=True))


def _taking_over(offer: Delivery, other: Delivery) -> Delivery:
    """A move to a younger age would skip the cohorts in between. They keep their turn, at the lower coverage."""
    older = other.terms.age
    if older <= offer.terms.age:
        return offer
    routine = offer.routine.copy()
    offered = (other.rounds + other.routine)[..., older] > 0
    kept = np.minimum(routine[..., offer.terms.age], offered * [[other.terms.coverage], [other.terms.boys_coverage]])
    routine[..., older] = np.maximum(routine[..., older], kept)
    return offer._replace(routine=routine)


def vaccinated(vaccination: Vaccination, years: range) -> Array:
    """The share of each cohort that a programme reaches on its own [sex, year, age]."""
    return np.sum([course.vaccinated for course in courses(vaccination, None, years)], axis=0)


def efficacies(vaccination: Vaccination, types: Collection[str], country: Country) -> dict[str, float]:
    """The fall in a protected person's risk of each of a model's types. A group such as "6/11" goes by its first."""
    against = dict.fromkeys(VACCINE_TYPES[vaccination.vaccine], 1.0) | dict(country.cross_protected(vaccination))
    if missing := [name for name in against if name not in (*types, *WART_TYPES)]:
        raise InputError(f"This model does not follow types {listed(missing)} singly, so it cannot vaccinate for them.")
    degree = vaccination.efficacy if vaccination.mechanism == "degree" else 1.0
    return {name: degree * against.get(name.split("/")[0], 0.0) for name in types}


@lru_cache(maxsize=8)  # types that the same vaccines cover share it
def protection(
    today: Vaccination | None,
    change: Vaccination | None,
    years: range,
    until: int | None,
    against: tuple[float, ...],
    one_dose: OneDose | None = None,
) -> Protection:
    """Follow each cohort's protection against a type, on which each of the `courses` has the effect in `against`.

    With "take" a share `efficacy` of the vaccinated is protected, and with "degree" all of them. It ends at once after
    `duration` years. A cohort that has had several products takes their mean effect. With P the share of a cohort
    that is protected as the year begins, lose = lost / P, and gain = gained / (1 - P + lost).
    """
    if not any(against):
        return Protection(*np.zeros((3, len((WOMEN, MEN)), len(years), len(AGES))))
    given = courses(today, change, years, until)
    gained = np.zeros(by_cohort(given[0].vaccinated).shape)  # [sex, cohort, age]
    lost = np.zeros_like(gained)
    effect = np.zeros_like(gained)
    for (terms, reached), strength in zip(given, against, strict=True):
        if strength:
            take = terms.efficacy if terms.mechanism == "take" else 1
            duration = terms.duration
            if one_dose and terms.doses == 1:
                take = one_dose.efficacy if terms.efficacy == 1 else take
                duration = duration or one_dose.duration
            new = by_cohort(reached) * take
            gained += new
            effect += strength * new
            if duration is not None:
                part = duration % 1  # 10.3 years is 10 for 70% of people, and 11 for the rest
                for delay, share in enumerate((1 - part, part), int(duration)):
                    lost[..., delay:] += share * new[..., : max(len(AGES) - delay, 0)]
    before = np.cumsum(gained - lost, axis=-1) - gained + lost
    mean_effect = _share(effect.cumsum(axis=-1), gained.cumsum(axis=-1))
    flows = _share(lost, before), _share(gained, 1 - before + lost), mean_effect
    return Protection(*(by_year(flow).copy() for flow in flows))


def _share(part: Array, whole: Array) -> Array:
    part, whole = np.broadcast_arrays(part, whole)
    return np.divide(part, whole, out=np.zeros(part.shape), where=whole > 1e-12).clip(0, 1)
