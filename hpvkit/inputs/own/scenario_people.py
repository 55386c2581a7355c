"""The population and life table of a scenario file."""

import warnings
from typing import Any

import numpy as np

from hpvkit import checks
from hpvkit.ages import AGES, Array, by_age
from hpvkit.checks import InputError
from hpvkit.inputs import parameters
from hpvkit.inputs.demography import LAST_YEAR, SEXES, Demography, gompertz_makeham, life_table
from hpvkit.inputs.own.population import projected, rescaled
from hpvkit.inputs.own.yaml_reading import Node
from hpvkit.inputs.provenance import Source

LIFE_EXPECTANCIES = (30, 98)  # the UN projects 95 for Japan's women
UNIT = "give deaths per person-year"
PROJECTION = ("first_year", "women", "men", "women_death_rates", "men_death_rates", "fertility", "boys_per_girl")


def read_people(top: dict[str, Node], assumed: dict[str, Source]) -> dict[str, Any]:
    """Her count of women scales the file's projection, or with no projection is itself projected."""
    node = top["population"]
    given = node.entries(["year", "women", "births_per_woman"], ["year", "women"])
    women = given["women"].bands()
    rates = _death_rates(top["life_table"], top["version"].number()) if "life_table" in top else None
    with node.blamed():
        year = checks.whole("year", given["year"].number(), 1950, 2100)
        if "projection" in top:
            if "births_per_woman" in given:
                raise InputError("births_per_woman has no effect beside a projection; remove one of them.")
            people = rescaled(_projection(top["projection"]), year, women)
            return {"demography": people, "period_table": None if rates is None else -np.expm1(-rates)}
        if rates is None:
            raise InputError("the population needs a life_table or a projection.")
        if "births_per_woman" in given:
            births = checks.number("births_per_woman", given["births_per_woman"].number(), 0.5, 10)
        else:
            births = parameters.values("vientiane")["fertility"]["births"]
            text = f"Your count, projected with {births} births a woman, as for Vientiane"
            assumed["population"] = Source(text, True)
        return {"demography": projected(year, women, rates, births), "period_table": None}


def _death_rates(node: Node, version: float) -> Array:
    given = node.entries(["death_rates", "death_probabilities", "life_expectancy"])
    if len(given) != 1:
        raise node.fault("life_table needs just one of death_rates, death_probabilities and life_expectancy")
    if "death_probabilities" in given:
        return _from_probabilities(given["death_probabilities"])
    if "life_expectancy" in given:
        youngest, oldest = parameters.values("vientiane")["death_rate_range"]["women"]
        with node.blamed():
            years = checks.number("life_expectancy", given["life_expectancy"].number(), 40, 88)
        return gompertz_makeham(youngest, oldest, years)
    rates = given["death_rates"].by_age()
    _check_not_probabilities(given["death_rates"], rates, version)
    _plausible(given["death_rates"], rates)
    if (highest := rates[1:60].max()) > 0.2:
        raise given["death_rates"].fault(f"a death rate of {highest:g} under age 60 looks like the wrong unit; {UNIT}")
    return rates


def _check_not_probabilities(node: Node, rates: Array, version: float) -> None:
    """Chances of dying in each band end at 1. So may yearly rates, closed by hand, but those are lower at 80."""
    if (rates[95:] == 1).all():
        cause = "death_rates end at exactly 1, as the chances of dying in each band (nqx) do"
        fault = node.fault(f"{cause}; if they are those, call them death_probabilities, or {UNIT}")
        if rates[80] > 0.15 and version > 1:  # a file of version 1 that once opened must still open
            raise fault
        warnings.warn(str(fault), stacklevel=1)


def _from_probabilities(node: Node) -> Array:
    """A band of n years with a chance q of dying has the rate -ln(1 - q) / n.

    In the open band everyone dies, so there the rate goes on rising as it did between the two bands before.
    """
    firsts, chances = np.array(sorted(node.bands().items())).T
    if len(firsts) < 4 or chances[-1] != 1 or not ((chances[:-1] > 0) & (chances[:-1] < 1)).all():
        raise node.fault(f"{node.key} must be four or more bands, each between 0 and 1, and exactly 1 in the last")
    closed = -np.log1p(-chances[:-1]) / np.diff(firsts)
    middles = (firsts[:-1] + firsts[1:] - 1) / 2
    growth = max(np.log(closed[-1] / closed[-2]) / (middles[-1] - middles[-2]), 0)
    oldest = np.minimum(closed[-1] * np.exp(growth * (AGES - middles[-1])), 0.9)
    rates = by_age(dict(zip(firsts[:-1].astype(int), closed, strict=True)))
    return _plausible(node, np.where(firsts[-1] > AGES, rates, oldest))


def _plausible(node: Node, rates: Array, lowest: float = LIFE_EXPECTANCIES[0]) -> Array:
    table = life_table(-np.expm1(-rates))
    if not (lowest <= table.expectancy[0] <= LIFE_EXPECTANCIES[1] and table.survivors[50] > 0):
        cause = f"{node.key} give a life expectancy of {table.expectancy[0]:.3g}, which looks like the wrong unit"
        raise node.fault(f"{cause}; {UNIT}")
    return rates


def _projection(node: Node) -> Demography:
    given = node.entries(PROJECTION, PROJECTION)
    counts = len(given["women"].items())
    periods = max(counts - 1, 1)
    with node.blamed():
        first_year = checks.whole("first_year", given["first_year"].number(), 1900, LAST_YEAR - 5 * periods)
    if not counts:
        raise given["women"].fault("women needs at least one count")
    tables = [given[f"{sex}_death_rates"].items(periods) for sex in SEXES]
    rates = [[_plausible(row, row.by_age(), 5) for row in rows] for rows in tables]
    fertility = np.array([row.by_age() for row in given["fertility"].items(periods)])
    if fertility.max() > 1:
        raise given["fertility"].fault("fertility must be births per woman-year, which are under 1")
    return Demography(
        first_year,
        np.array([[row.by_age() for row in given[sex].items(counts)] for sex in SEXES]),
        np.array(rates),
        fertility,
        np.array([ratio.number() for ratio in given["boys_per_girl"].items(periods)]),
    )
