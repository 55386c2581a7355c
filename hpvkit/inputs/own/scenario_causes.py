"""HIV, and the cancers that HPV causes outside the cervix, in a scenario file."""

from dataclasses import replace

import numpy as np

from hpvkit import checks
from hpvkit.ages import OLDEST, Array
from hpvkit.inputs.demography import MEN, WOMEN
from hpvkit.inputs.own.rates import PER
from hpvkit.inputs.own.yaml_reading import Node
from hpvkit.inputs.setting import Hiv, OtherCancer
from hpvkit.interventions import TABULATED_VACCINES

SEXES = {"women": WOMEN, "men": MEN}
HIGHEST_RATE = 1_000  # per 100,000; far above that of any site in any country


def read_hiv(node: Node) -> Hiv:
    """Each of the two tables may skip years, which are filled in along a straight line."""
    given = node.entries(["prevalence", "on_treatment"], ["prevalence", "on_treatment"])
    infected = {year: _shares_by_age(row) for year, row in by_year(given["prevalence"]).items()}
    treated = {year: row.share() for year, row in by_year(given["on_treatment"]).items()}
    years = range(min(infected), max(*infected, *treated) + 1)
    prevalence = [np.interp(years, list(infected), of_one_age) for of_one_age in np.array([*infected.values()]).T]
    return Hiv(years.start, np.array(prevalence).T, np.interp(years, list(treated), list(treated.values()), left=0))


def by_year(node: Node) -> dict[int, Node]:
    """The rows of a table whose keys are years, in order."""
    rows = {}
    for typed, row in node.named().items():
        with row.blamed():
            year = checks.whole("a year", replace(row, key="a year", value=typed).number(), 1950, 2100)
        rows[year] = replace(row, key=f"{node.key} in {year}")
    if not rows:
        raise node.fault(f"{node.key} has no years")
    return dict(sorted(rows.items()))


def _shares_by_age(node: Node) -> Array:
    shares = node.by_age(start_by=15, percent=True)
    if shares.max() >= 1:
        raise node.fault(f"{node.key} must be fractions under 1, or percentages with a % sign")
    return shares


def read_other_cancers(node: Node) -> tuple[OtherCancer, ...]:
    """For each site and sex, the rates of only those cancers that HPV causes."""
    return tuple(
        _cancer(site, SEXES[sex], figures)
        for site, sexes in node.named().items()
        for sex, figures in sexes.entries(SEXES).items()
    )


def _cancer(site: str, sex: int, node: Node) -> OtherCancer:
    keys = ["incidence", "mortality", "vaccine_shares"]
    given = node.entries(keys, keys)
    incidence, mortality = (given[name].by_age(start_by=OLDEST) for name in ("incidence", "mortality"))
    if (highest := max(incidence.max(), mortality.max())) > HIGHEST_RATE:
        raise node.fault(f"a rate of {highest:g} looks like the wrong unit; give rates per 100,000")
    shares = given["vaccine_shares"].shares(TABULATED_VACCINES)
    return OtherCancer(site, sex, incidence / PER, mortality / PER, shares)
