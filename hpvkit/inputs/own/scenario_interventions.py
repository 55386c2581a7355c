"""The vaccination and screening in a scenario file: the main programme, today's, and each strategy's."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from hpvkit.checks import InputError
from hpvkit.inputs.options import PROGRAMME, Option
from hpvkit.inputs.own.cells import tidy
from hpvkit.inputs.own.places import NoRowsError
from hpvkit.inputs.own.yaml_reading import Node
from hpvkit.interventions import THIS_YEAR, VACCINATION_YEARS, Round, Screening, ScreeningTest, Strategy, Vaccination

REPLACED_BY_SCHEDULE = ("age", "coverage", "catch_up_to")
Readers = dict[str, Callable[[Node], Any]]


def parse_years(text: object) -> tuple[int, int | None]:
    """The first and last year of "2026", "2021-2120" or "2026 onwards".

    >>> parse_years("2021–2120"), parse_years(2026), parse_years("2019 onwards")
    ((2021, 2120), (2026, 2026), (2019, None))
    """
    if onwards := re.fullmatch(r"(\d{4})[ -]onwards", tidy(text).lower()):
        return int(onwards[1]), None
    match = re.fullmatch(r"(\d{4}) ?(?:(?:[-:]|to) ?(\d{4}))?", tidy(text))
    if not match or int(match[1]) > int(match[2] or match[1]):
        raise InputError(f"years must be a year or a rising range, such as 2026 or 2021-2120, not {text!r}.")
    return int(match[1]), int(match[2] or match[1])


def vaccination_from(options: Mapping[str, Any]) -> Vaccination:
    """A `Vaccination` from its arguments, with `years` in place of the first and last year."""
    given = dict(options)
    if (years := given.pop("years", None)) is not None:
        given["year"], given["last_year"] = parse_years(years)
    if "schedule" in given:
        if not given.get("goes_on") and (clash := [name for name in REPLACED_BY_SCHEDULE if name in given]):
            raise InputError(f"{clash[0]} cannot be used with a schedule, which gives its own ages and coverage.")
        first = given.pop("year", 0)
        last = given.get("last_year") or VACCINATION_YEARS[1]
        given["schedule"] = [item for item in given["schedule"] if first <= item.year <= last]
        if not given["schedule"]:
            raise NoRowsError(f"The schedule has no vaccination in {years}." if years else "The schedule is empty.")
    return Vaccination(**given)


def read_keys(node: Node, readers: Readers, required: Collection[str] = ()) -> dict[str, Any]:
    """The value of each key that is given."""
    return {key: readers[key](entry) for key, entry in node.entries(readers, required).items()}


def option_readers(options: Mapping[str, Option], currency: str = "") -> Readers:
    return {name: partial(Node.read, kind=option.kind, currency=currency) for name, option in options.items()}


def _schedule(node: Node) -> list[Round]:
    rounds = []
    for row in node.items():
        with row.blamed():
            rounds.append(Round(**read_keys(row, ROUND, ["year", "age_first", "age_last", "coverage"])))
    return rounds


def _test(node: Node) -> str | ScreeningTest:
    with node.blamed():
        return ScreeningTest(**read_keys(node, TEST, TEST)) if isinstance(node.value, dict) else node.word()


ROUND: Readers = {
    **dict.fromkeys(["year", "age_first", "age_last", "doses"], Node.number),
    **dict.fromkeys(["coverage", "boys_coverage"], Node.share),
    "vaccine": Node.word,
}
TEST: Readers = {"name": Node.text, "sensitivity": Node.share, "specificity": Node.share, "visits": Node.number}
MAIN_PROGRAMME: Readers = {**option_readers(PROGRAMME), "schedule": _schedule}
VACCINATION: Readers = {
    **MAIN_PROGRAMME,
    **dict.fromkeys(["duration", "phase_in", "hiv_doses"], Node.number),
    "boys_coverage": Node.share,
    "mechanism": Node.word,
    "goes_on": Node.flag,
}
SCREENING: Readers = {
    "test": _test,
    **dict.fromkeys(["start_age", "stop_age", "interval", "year", "phase_in", "hiv_interval"], Node.number),
    "ages": lambda node: [age.number() for age in node.items()],
    **dict.fromkeys(["coverage", "never_screened", "loss_per_visit"], Node.share),
    **dict.fromkeys(["triage", "treatment"], Node.word),
    "self_sampled": Node.flag,
}


def read_vaccination(node: Node, readers: Readers = VACCINATION) -> dict[str, Any]:
    """The arguments of `vaccination_from`, since the years may yet come from elsewhere."""
    options = read_keys(node, readers)
    with node.blamed():
        vaccination_from(options)  # so that a mistake is given its line
    return options


def read_screening(node: Node, required: Collection[str] = ()) -> Screening:
    with node.blamed():
        return Screening(**read_keys(node, SCREENING, required))


def read_today(node: Node) -> Strategy:
    """What the place does already. These are facts, so no default stands in for a coverage or a year."""
    given = node.entries(["vaccination", "screening"])
    return Strategy(
        _vaccination_so_far(given["vaccination"]) if "vaccination" in given else None,
        read_screening(given["screening"], ["test", "coverage"]) if "screening" in given else None,
    )


def _vaccination_so_far(node: Node) -> Vaccination:
    given = read_keys(node, VACCINATION, ["vaccine"])
    if "schedule" in given:
        given.setdefault("goes_on", True)
    elif "years" not in given:
        raise node.fault("today's vaccination needs years, such as 2019 onwards, or a schedule")
    if "coverage" not in given and given.get("goes_on", True):
        raise node.fault("today's vaccination needs the coverage that goes on now; for none, write 0")
    if "schedule" in given and not given["goes_on"]:  # a programme that has stopped has no age or coverage now
        given = {name: value for name, value in given.items() if name not in ("age", "coverage")}
    with node.blamed():
        return _as_rounds(vaccination_from(given))


def _as_rounds(girls: Vaccination) -> Vaccination:
    """A country's `today` holds its past as rounds, however the file puts it."""
    if girls.schedule:
        return girls
    if girls.year > THIS_YEAR:
        raise InputError(f"years must start by {THIS_YEAR}; a programme that is yet to start is a strategy.")
    past = range(girls.year, max(girls.year, min(girls.last_year or THIS_YEAR, THIS_YEAR - 1)) + 1)
    hers = girls.offered(past)
    his = girls.offered(past, boys=True)
    rounds = [
        Round(year=past[row], age_first=age, age_last=age, coverage=hers[row, age], boys_coverage=his[row, age])
        for row, age in zip(*(hers + his).nonzero(), strict=True)
    ]
    if not rounds:
        raise InputError("coverage is 0 in every year; for a place that has never vaccinated, write vaccination: none.")
    goes_on = (girls.last_year or THIS_YEAR) >= THIS_YEAR
    return replace(girls, schedule=rounds, goes_on=goes_on, catch_up_to=None, phase_in=1)
