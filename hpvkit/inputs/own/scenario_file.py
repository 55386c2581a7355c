"""Read a scenario file: a place, a programme, named strategies, and how to value them."""

from dataclasses import replace
from typing import Any, NamedTuple

from hpvkit import checks
from hpvkit.checks import InputError
from hpvkit.inputs.options import REPORTING, VALUATION
from hpvkit.inputs.own.scenario_interventions import (
    MAIN_PROGRAMME,
    Readers,
    option_readers,
    read_keys,
    read_screening,
    read_vaccination,
    vaccination_from,
)
from hpvkit.inputs.own.scenario_place import read_place
from hpvkit.inputs.own.sheets import File, opened
from hpvkit.inputs.own.yaml_reading import MOST_BYTES, Node, read_document
from hpvkit.inputs.setting import Country
from hpvkit.interventions import PROCEDURES, SELF_SAMPLED, TEST_NAMES, Screening, ScreeningTest, Strategy

VERSION = 3  # each only adds keys to the one before, so one reader serves them all
MOST_STRATEGIES = 50
UNIT_COSTS = (*TEST_NAMES, SELF_SAMPLED, *PROCEDURES)
REQUIRED = ("version", "name", "income_group", "costs", "burden", "population")
QUESTION = ("vaccination", "strategies", "valuation", "report")
OPTIONAL = (
    *("country", "edition", "code", "region", "today", "life_table", "hpv", "hiv", "other_cancers"),
    *("debut", "men_debut", "intervals", "sources", "projection", "copied_from"),
)


class ScenarioFile(NamedTuple):
    """`options` are named as the commands' are. A strategy is its parts' arguments, and perhaps a price."""

    place: Country
    options: dict[str, Any]
    strategies: dict[str, dict[str, Any]]


def open_scenario(file: File) -> Node:
    """The file's document, if it is of a version that can be read."""
    document = read_document(opened(file, MOST_BYTES))
    _check_version(document)
    return document


def read_scenario(document: Node) -> ScenarioFile:
    """Read and check all of a document that holds a whole place."""
    top = document.entries([*REQUIRED, *QUESTION, *OPTIONAL], REQUIRED)
    place = read_place(top)
    if "vaccination" not in top and (main := document.keyed().get("vaccination")) and main.value:
        raise main.fault("this vaccination is the programme to judge; what the place does now goes under today")
    options = read_vaccination(top["vaccination"], MAIN_PROGRAMME) if "vaccination" in top else {}
    for key, declared in (("valuation", VALUATION), ("report", REPORTING)):
        options |= read_keys(top[key], option_readers(declared, place.costs.currency)) if key in top else {}
    named = top["strategies"].named() if "strategies" in top else {}
    if len(named) > MOST_STRATEGIES:
        raise top["strategies"].fault(f"there are more than the limit of {MOST_STRATEGIES} strategies")
    strategies = {name: _strategy(node, place) for name, node in named.items()}
    _check_procedures(top["costs"], [place.today.screening, *(parts.get("screening") for parts in strategies.values())])
    if "today" in top:
        _check_priced(top["today"], place.today.screening, place)
    return ScenarioFile(place, options, strategies)


def strategy_from(parts: dict[str, Any], years: str) -> Strategy:
    """One of a file's strategies. Unless it says otherwise, it vaccinates in the given years, and screens from then."""
    if (girls := parts.get("vaccination")) is not None:
        girls = vaccination_from(girls if "schedule" in girls else {"years": years, **girls})
    if (screening := parts.get("screening")) and screening.year is None:
        screening = replace(screening, year=vaccination_from({"years": years}).year)
    return Strategy(girls, screening)


def _check_version(document: Node) -> None:
    """Before anything else, since a newer file's keys would look misspelt."""
    node = next((node for key, node in document.named().items() if key.lower() == "version"), None)
    if node is None:
        raise InputError(f"{document.path} has no line `version: {VERSION}`, which a scenario file needs.")
    with node.blamed():
        if (version := node.number()) > VERSION:
            raise InputError(f"this file has version {version:g} of the format, so it needs a newer hpvkit.")
        checks.choice("version", version, range(1, VERSION + 1))


def _strategy(node: Node, place: Country) -> dict[str, Any]:
    readers: Readers = {
        "vaccination": read_vaccination,
        "screening": read_screening,
        "vaccine_price": lambda entry: entry.number(currency=place.costs.currency),
    }
    parts = read_keys(node, readers)
    if empty := [entry for entry in node.named().values() if entry.is_empty and "price" not in entry.key]:
        advice = "give its settings on indented lines, or remove it to go on as today"
        raise empty[0].fault(f"{empty[0].key} is empty; {advice}")
    if "vaccine_price" in parts and "vaccination" not in parts:
        raise node.fault(f"{node.key} has a vaccine_price and no vaccination")
    _check_priced(node, parts.get("screening"), place)
    return parts


def _check_priced(node: Node, screening: Screening | None, place: Country) -> None:
    test = screening.test if screening else None
    if isinstance(test, ScreeningTest) and test.name not in (*place.costs.procedures, *TEST_NAMES):
        raise node.fault(f"the test {test.name!r} has no price; give one under screening in costs")


def _check_procedures(costs: Node, screenings: list[Screening | None]) -> None:
    """A misspelt unit cost would leave a borrowed one in use."""
    tests = [screening.test for screening in screenings if screening]
    allowed = [*UNIT_COSTS, *(test.name for test in tests if isinstance(test, ScreeningTest))]
    for section in (node for key, node in costs.named().items() if key.lower() == "screening"):
        for name, node in section.named().items():
            with node.blamed():
                checks.known_keys("screening", [name], allowed)
