"""Entries that follow from an analysis's interventions, place and model. Nothing here runs a model."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial

from hpvkit.checks import listed
from hpvkit.formats import money, number, percent, span
from hpvkit.inputs import parameters
from hpvkit.inputs.setting import Country
from hpvkit.interventions import VACCINE_TYPES, Round, Vaccination
from hpvkit.models.burden import standardised_rate
from hpvkit.models.design import Design, Rate
from hpvkit.reports.frame.checklist import NOT_MODELLED, NOT_REPORTED, Entry
from hpvkit.text import capital

OLDEST_ADOLESCENT = 14  # our reading of the checklist's "young adolescent"
MOST_ROUNDS = 6  # a longer schedule is given by its ranges
NO_TIMING = Entry("A course is taken as complete at once.", NOT_MODELLED)
PREDICTIONS = (
    "The transmission model is set beside other models' projections, and beside what followed "
    "vaccination in rich countries. Some of its predictions miss, as hpvkit validate shows."
)


def share(value: float) -> str:
    return percent(value, 3)


def each(phrases: Iterable[str]) -> str:
    """One sentence of the phrases, each given once."""
    return capital("; ".join(dict.fromkeys(phrases))) + "."


def named(values: Mapping[str, float]) -> str:
    return "; ".join(f"{name}: {number(value)}" for name, value in values.items())


def every(intervals: Iterable[float]) -> str:
    """The gaps between rounds of screening, in words.

    >>> every([1]), every([5, 3, 1, 3])
    ('every year', 'every 1, 3 or 5 years')
    """
    gaps = sorted(set(intervals))
    return "every year" if gaps == [1] else f"every {listed([number(gap) for gap in gaps], 'or')} years"


def discounting(costs: float, health: float) -> str:
    return f"Costs are discounted at {share(costs)} a year, and health at {share(health)}."


def reaches_older(programmes: Sequence[Vaccination]) -> bool:
    return any(item.age_last > OLDEST_ADOLESCENT and item.coverage for girls in programmes for item in girls.rounds)


def _coverage(rounds: Sequence[Round], youngest: int = 0) -> str:
    rounds = [item for item in rounds if item.age_last >= youngest]
    if len(rounds) > MOST_ROUNDS:
        shares = [item.coverage for item in rounds]
        return f"{span(share(min(shares)), share(max(shares)))}, in {len(rounds)} rounds of the schedule supplied"
    return ", ".join(
        f"{share(item.coverage)} at {span(max(item.age_first, youngest), item.age_last)} in {item.year}"
        for item in rounds
    )


def _offered(girls: Vaccination) -> str:
    who = "girls and boys" if girls.boys_coverage else "girls"
    if girls.schedule:
        ages = span(min(item.age_first for item in girls.schedule), max(item.age_last for item in girls.schedule))
        return f"{who} aged {ages}, by a schedule for {girls.period}"
    catch_up = f", with a catch-up to {girls.catch_up_to} in {girls.year}" if girls.catch_up_to else ""
    return f"{who} aged {girls.age}, {girls.period}{catch_up}"


def _doses(girls: Vaccination) -> str:
    return "1 dose" if girls.doses == 1 else f"{girls.doses} doses"


def _uptake(girls: Vaccination) -> str:
    reached = f"girls: {_coverage(girls.schedule)}," if girls.schedule else f"{share(girls.coverage)} of girls"
    boys = f"{share(girls.boys_coverage)} of" if girls.boys_coverage else "no"
    return f"{reached} and {boys} boys, with {_doses(girls)}"


def _lasting(girls: Vaccination) -> str:
    return "for life" if girls.duration is None else f"for {number(girls.duration)} years, ending at once"


def vaccination(programmes: Sequence[Vaccination], place: Country | None = None) -> dict[str, Entry]:
    """The entries on who is vaccinated, and how well it protects. `place` has the figures for cross-protection."""
    crossed = [
        f"{girls.vaccine}, by type ({named(place.cross_protected(girls))}), for as long as the main protection"
        for girls in programmes
        if place and place.cross_protected(girls)
    ]
    efficacies = (
        f'{share(girls.efficacy)} against types {listed(VACCINE_TYPES[girls.vaccine])}, as "{girls.mechanism}"'
        for girls in programmes
    )
    schedules = (
        f"{_doses(girls)} of {girls.vaccine}: {share(girls.efficacy)} {_lasting(girls)}" for girls in programmes
    )
    older = (_coverage(girls.rounds, OLDEST_ADOLESCENT + 1) for girls in programmes if reaches_older([girls]))
    return {
        "population": Entry(each(map(_offered, programmes))),
        "uptake": Entry(f"{each(map(_uptake, programmes))} Nobody gets only part of a course."),
        "efficacy": Entry(f"{each(efficacies)} It does not clear an infection."),
        "cross_protection": Entry(each(crossed)) if crossed else Entry("None is counted.", NOT_MODELLED),
        "duration": Entry(each(map(_lasting, programmes))),
        "older_coverage": Entry(each(older)),
        "screen_first": Entry("No test decides who is vaccinated."),
        "by_dose": Entry(each(schedules)),
        "timing": NO_TIMING,
    }


def quality_of_life() -> Entry:
    weights = parameters.entries("common")["disability_weights"]
    return Entry(f"DALYs. Weights for the phases of cancer ({named(weights['value'])}). Source: {weights['source']}.")


def setting(place: Country, girls: Vaccination) -> dict[str, Entry]:
    """The entries on a place's burden and costs."""
    costs = place.costs
    rate = standardised_rate(place.incidence, parameters.standard_population())
    amount = partial(money, currency=costs.currency)
    delivery = [
        f"{amount(cost)} a {unit}"
        for unit, cost in (("dose", costs.delivery_cost), ("girl", costs.delivery_per_girl))
        if cost
    ]
    screening = ", and each screening test and procedure" if costs.procedures else ""
    return {
        "quality_of_life": quality_of_life(),
        "costs": Entry(
            f"The health system's, in {costs.currency}: vaccination, {amount(costs.treatment_cost)} to treat a "
            f"cancer{screening}."
        ),
        "vaccine_costs": Entry(
            f"{amount(costs.vaccine_price)} a dose, with {share(costs.wastage)} wasted; delivery "
            f"{' plus '.join(delivery) or 'at no cost'}. A course costs {amount(costs.per_girl(girls.doses))}."
        ),
        "burden": Entry(
            f"{number(float(rate))} cervical cancers per 100,000 women a year, age-standardised, "
            f"{share(place.vaccine_share(girls.vaccine))} of them due to the vaccine's types. "
            f"Source of the rates by age: {place.sources['burden'].text.removesuffix('.')}."
        ),
    }


def _by_age(rate: Rate) -> str:
    return f"{number(rate[0])} at 15 to {number(rate[1])} at 65" if isinstance(rate, list) else number(rate)


def biology(design: Design) -> dict[str, Entry]:
    """The entries on a transmission model's behaviour and natural history."""
    activity = design["activity"]
    classes = "One class of sexual activity."
    if len(activity["shares"]) > 1:
        classes = (
            f"Classes of activity hold {listed([share(part) for part in activity['shares']])} of people, each with "
            f"{number(activity['spread'])} times the partners of the last (assumed)."
        )
    by_sex = {sex: design["partners"][sex] for sex in ("women", "men")}
    partners = ", ".join(f"{span(number(min(rates)), number(max(rates)))} for {sex}" for sex, rates in by_sex.items())

    def varied(name: str) -> str:
        return " Further fits vary this." if name in design["unknown"] else ""

    men = f"Men have {share(design['male_immunity'])} of that." if design["male_immunity"] else "Men have none."
    clearing = next(move["rate"] for move in design["moves"] if move["target"] == "immune")
    by_type = clearing if isinstance(clearing, dict) else {"all types": clearing}
    rates = "; ".join(f"{kind}: {_by_age(rate)}" for kind, rate in by_type.items())
    states = [name.replace("cin23", "CIN2/3").replace("cin", "CIN") for name in design["states"]]
    persists = "and on whether an infection has persisted" if "persistent" in states else "not on time since infection"
    refitted = " Calibration changes how they vary with age." if "late_partners" in design["fitted"] else ""
    return {
        "behaviour": Entry(
            f"New partners a year, by age, from British data: {partners}.{refitted} {share(design['same_age'])} are "
            f"chosen by age. {classes}{varied('spread')}"
        ),
        "immunity": Entry(
            f"For life. The fall in a woman's risk of the same type ({named(design['immunity'])}). "
            f"{men}{varied('immunity')}"
        ),
        "natural_history": Entry(
            f"States: {', '.join(states)} and three stages of cancer, for {len(design['types'])} types or groups of "
            f"types. Lesions can regress. Progression depends on age and type, {persists}."
        ),
        "clearance": Entry(f"Rates a year, for a woman's new infection ({rates}).{varied('clearance')}"),
        "immunity_loss": Entry("Natural immunity never fades.", NOT_MODELLED),
        "latency": Entry("Every infection is a new one.", NOT_MODELLED),
        "lesions": Entry("The model counts lesions, but the results do not show them.", NOT_REPORTED),
    }


def fitted(design: Design) -> str:
    """What calibration estimates."""
    kinds = list(dict.fromkeys(name.split()[0].replace("_", " ") for name in design["fitted"]))
    return f"{len(design['fitted'])} multipliers of {listed(kinds)}"


def extended(entry: Entry, more: str) -> Entry:
    return entry._replace(text=f"{entry.text} {more}")
