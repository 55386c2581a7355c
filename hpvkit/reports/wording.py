"""Phrases that reports share."""

from hpvkit.analysis.scenario import Scenario
from hpvkit.checks import listed
from hpvkit.formats import money, percent
from hpvkit.inputs.setting import Costs, Country
from hpvkit.interventions import (
    PROCEDURES,
    SELF_SAMPLED,
    TEST_NAMES,
    THIS_YEAR,
    TRIAGE_NAMES,
    VACCINE_NAMES,
    Screening,
    ScreeningTest,
    Strategy,
    Vaccination,
)
from hpvkit.interventions.naming import COUNTS
from hpvkit.text import Text, verbatim

COST_NAMES = {
    **TEST_NAMES,
    **{name: name.capitalize() for name in PROCEDURES},
    "leep": "LEEP",
    SELF_SAMPLED: "Self-sampled HPV test",
}
ICER_HEADERS = {
    "strategy": "Strategy",
    "cost": "Net cost",
    "effect": "DALYs averted",
    "icer": "Cost per extra DALY (ICER)",
    "status": "Status",
}


def course(vaccination: Vaccination) -> Text:
    """The doses and the vaccine. A schedule's rounds may have their own.

    >>> course(Vaccination("9v", doses=1))
    'one dose of the 9-valent vaccine'
    """
    doses = sorted({item.doses or vaccination.doses for item in vaccination.rounds})
    vaccines = sorted({VACCINE_NAMES[item.vaccine or vaccination.vaccine] for item in vaccination.rounds})
    counts = [COUNTS[count] for count in doses]
    words = Text("one dose of the {name} vaccine") if doses == [1] else Text("{count} doses of the {name} vaccine")
    return words.fill(count=listed(counts, "or"), name=listed(vaccines, "or"))


def programme(vaccination: Vaccination) -> Text:
    """A programme in words, to follow "Vaccinating"."""
    first = vaccination.year
    last = vaccination.last_year
    when = Text("in {first}") if first == last else Text("from {first} to {last}") if last else Text("from {first} on")
    words = Text("{coverage} of girls aged {age} with {course} {when}")
    if vaccination.schedule:
        words = Text("girls by the schedule supplied, with {course}, {when}")
    elif vaccination.catch_up_to:
        words = Text("{coverage} of girls aged {age} with {course} {when}, with a catch-up to age {oldest} in {first}")
    return words.fill(
        coverage=percent(vaccination.coverage, 3),
        age=vaccination.age,
        course=course(vaccination),
        when=when.fill(first=first, last=last),
        oldest=vaccination.catch_up_to,
        first=first,
    )


def screening_offer(screening: Screening) -> Text:
    """Who is screened, when and how.

    >>> screening_offer(Screening(ages=(35, 45), triage="via"))
    '70% of women at 35 and 45 (HPV test, triage by VIA)'
    """
    how = [screening.test.name if isinstance(screening.test, ScreeningTest) else TEST_NAMES[screening.test]]
    how += [Text("self-sampled")] if screening.self_sampled else []
    how += [Text("triage by {test}").fill(test=TRIAGE_NAMES[screening.triage])] if screening.triage else []
    how += [Text("every {years:g} years with HIV").fill(years=screening.hiv_interval)] if screening.hiv_interval else []
    if screening.ages:
        when = Text("at {ages}").fill(ages=listed(screening.ages))
    else:
        when = Text("every {years:g} years from {first} to {last}")
        when = when.fill(years=screening.interval, first=screening.start_age, last=screening.stop_age)
    words = Text("{coverage} of women {when} ({how})")
    if never := screening.never_screened:
        words = Text("{coverage} of women {when} ({how}); {never} are never reached")
    return words.fill(coverage=percent(screening.coverage, 3), when=when, how=", ".join(how), never=percent(never, 3))


def routine(vaccination: Vaccination) -> Text:
    """A programme's routine offer, whatever its past rounds were."""
    words = Text("{girls} of girls aged {age}, with {course}")
    if boys := vaccination.boys_coverage:
        words = Text("{girls} of girls and {boys} of boys aged {age}, with {course}")
    given = course(Vaccination(vaccination.vaccine, doses=vaccination.doses))
    return words.fill(girls=percent(vaccination.coverage), boys=percent(boys), age=vaccination.age, course=given)


def knows_today(country: Country) -> bool:
    """Whether there are data on what the place does now. The 2020 edition has none."""
    return country.today != Strategy() or "today_vaccination" in country.sources


def vaccination_today(country: Country) -> Text:
    """A sentence on the vaccination so far."""
    given = country.today.vaccination
    if given is None:
        return Text("No HPV vaccination is on record in {country}.").fill(country=country.name)
    if given.last_year is not None and given.last_year < THIS_YEAR:
        words = Text("{country} vaccinated against HPV in {period}, and does not now.")
    elif given.schedule and not given.goes_on:
        words = Text("{country} vaccinates against HPV by a schedule for {period}.")
    else:
        words = Text("HPV vaccination dates from {year}, and is now taken to reach {offer}.")
    return words.fill(country=country.name, period=given.period, year=given.year, offer=routine(given))


def screening_today(country: Country) -> Text:
    """A sentence on the screening in force."""
    given = country.today.screening
    if given is None:
        return Text("There are no data here on today's screening.")
    words = Text("Screening is taken to reach {offer}.") if given.coverage else Text("No women are screened.")
    return words.fill(offer=screening_offer(given))


def unit_costs(costs: Costs) -> str:
    """The cost of each screening test and procedure."""
    return ", ".join(
        f"{COST_NAMES.get(name, name)} {money(cost, costs.currency)}" for name, cost in costs.procedures.items()
    )


def discounting(scenario: Scenario) -> Text:
    """The discount rates in words."""
    rates = {"costs": percent(scenario.discount, 3), "health": percent(scenario.health_rate, 3)}
    if rates["costs"] == rates["health"]:
        return Text("costs and health discounted at {costs} a year").fill(**rates)
    return Text("costs discounted at {costs} a year and health at {health}").fill(**rates)


def icer_words(icer: float | str, currency: str) -> Text:
    """An ICER to follow a subject, such as "It"."""
    if isinstance(icer, str):
        words = {"dominant": Text("saves more than it costs"), "dominated": Text("costs money and averts no DALYs")}
        return words.get(icer, Text("changes neither costs nor health"))
    return Text("costs {amount} per DALY averted").fill(amount=money(icer, currency))


def chance(share: float) -> Text:
    """A share of draws, which never claims certainty.

    >>> chance(1), chance(0.5), chance(0.004)
    ('over 99%', '50%', 'under 1%')
    """
    if share > 0.99:
        return Text("over 99%")
    return Text("under 1%") if share < 0.01 else verbatim(percent(round(share, 2)))
