"""The id and the name of each part of a strategy. Both are made from the same traits, so they say the same."""

from itertools import pairwise
from typing import NamedTuple

from hpvkit.checks import listed
from hpvkit.formats import percent
from hpvkit.interventions.common import THIS_YEAR
from hpvkit.interventions.screening import TEST_NAMES, TRIAGE_NAMES, Screening
from hpvkit.interventions.vaccination import Vaccination, going_on
from hpvkit.interventions.vaccines import VACCINE_NAMES, VACCINE_TYPES
from hpvkit.text import Text, sentences

COUNTS = {1: Text("one"), 2: Text("two"), 3: Text("three")}
DOSES = {1: Text("one dose"), 2: Text("two doses"), 3: Text("three doses")}
TESTS_IN_A_SENTENCE = TEST_NAMES | {"cytology": Text("cytology"), "lbc": Text("liquid cytology")}


class VaccinationTraits(NamedTuple):
    """What a vaccination programme offers from now on. More is more in each."""

    types: int = 0  # in its vaccine
    doses: int = 0
    girls: float = 0
    catch_up: int = 0  # its oldest age
    boys: float = 0


def traits(girls: Vaccination | None) -> VaccinationTraits:
    """All are 0 where nobody is vaccinated.

    >>> traits(Vaccination("9v", doses=1, catch_up_to=18))
    VaccinationTraits(types=9, doses=1, girls=0.8, catch_up=18, boys=0.0)
    """
    if not girls or (girls.last_year or THIS_YEAR) < THIS_YEAR:
        return VaccinationTraits()
    coming = [item for item in girls.rounds if item.year >= THIS_YEAR and item.coverage]
    oldest = max((item.age_last for item in coming if item.age_last > girls.age), default=0)
    coverage = girls.coverage if going_on(girls) else max((item.coverage for item in coming), default=0)
    if not coverage:
        return VaccinationTraits()
    return VaccinationTraits(len(VACCINE_TYPES[girls.vaccine]), girls.doses, coverage, oldest, girls.boys_coverage)


def vaccination_id(girls: Vaccination) -> str:
    offer = traits(girls)
    boys = f"-boys{100 * girls.boys_coverage:.0f}" if girls.boys_coverage else ""
    catch_up = f"-to{offer.catch_up}" if offer.catch_up else ""
    return f"{girls.vaccine}-doses{girls.doses}-girls{100 * offer.girls:.0f}{boys}{catch_up}"


def vaccination_name(girls: Vaccination) -> Text:
    offer = traits(girls)
    whom = Text("{girls} of girls and {boys} of boys") if girls.boys_coverage else Text("{girls} of girls")
    words = Text("{doses} of {vaccine} vaccine for {whom}")
    if offer.catch_up:
        words = Text("{doses} of {vaccine} vaccine for {whom}, with catch-up to {oldest}")
    whom = whom.fill(girls=percent(offer.girls), boys=percent(girls.boys_coverage))
    return words.fill(doses=DOSES[girls.doses], vaccine=VACCINE_NAMES[girls.vaccine], whom=whom, oldest=offer.catch_up)


class Timing(NamedTuple):
    """When women are screened: at an `interval` between two `ages`, or with no interval at each of them."""

    interval: float | None
    ages: tuple[int, ...]


def timing(women: Screening) -> Timing:
    """Three or more ages that are evenly spaced count as an interval.

    >>> timing(Screening(ages=[30, 40, 50])), timing(Screening(ages=[35, 45]))
    (Timing(interval=10, ages=(30, 50)), Timing(interval=None, ages=(35, 45)))
    """
    if not women.ages:
        return Timing(women.interval, (women.start_age, women.stop_age))
    gaps = {later - earlier for earlier, later in pairwise(women.ages)}
    if len(women.ages) > 2 and len(gaps) == 1:
        return Timing(gaps.pop(), (women.ages[0], women.ages[-1]))
    return Timing(None, tuple(women.ages))


def screening_id(women: Screening) -> str:
    interval, ages = timing(women)
    parts = [
        women.test_name,
        "self" if women.self_sampled else "",
        women.triage and f"then_{women.triage.replace('/', '.')}",
        f"every{interval:g}" if interval else f"at{'.'.join(map(str, ages))}",
        women.hiv_interval and f"hiv{women.hiv_interval:g}",
        f"women{100 * women.coverage:.0f}",
    ]
    return "-".join(str(part) for part in parts if part)


def screening_name(women: Screening, *, plural: bool = False) -> Text:
    interval, ages = timing(women)
    test = TESTS_IN_A_SENTENCE.get(women.test_name, women.test_name)
    if plural and women.test == "hpv_dna":
        test = Text("HPV tests")
    every = Text("every year") if interval == 1 else Text("every {years:g} years")
    return sentences(
        (Text("self-sampled {test}") if women.self_sampled else Text("{test}")).fill(test=test),
        Text("with triage by {test}").fill(test=TRIAGE_NAMES[women.triage]) if women.triage else None,
        (every if interval else Text("at {ages}")).fill(years=interval, ages=listed(ages)),
        Text("(every {years:g} years with HIV)").fill(years=women.hiv_interval) if women.hiv_interval else None,
        Text("for {share} of women").fill(share=percent(women.coverage)),
    )
