"""The place that a scenario file describes. It needs no world data."""

from dataclasses import replace
from typing import Any

import numpy as np

from hpvkit import checks
from hpvkit.ages import OLDEST, Array
from hpvkit.checks import listed
from hpvkit.inputs import parameters
from hpvkit.inputs.costs import Costs
from hpvkit.inputs.countries import country
from hpvkit.inputs.curves import five_year_prevalence
from hpvkit.inputs.demography import SEXES
from hpvkit.inputs.finances import ECONOMY
from hpvkit.inputs.options import WORLD
from hpvkit.inputs.own.age_rows import FIRST_AGE_BY
from hpvkit.inputs.own.rates import PER, check_rates
from hpvkit.inputs.own.scenario_interventions import read_today
from hpvkit.inputs.own.scenario_people import read_people
from hpvkit.inputs.own.scenario_sources import MONEY, Entries, with_sources
from hpvkit.inputs.own.yaml_reading import Node
from hpvkit.inputs.provenance import DERIVED_PREVALENCE, Source
from hpvkit.inputs.setting import INCOME_GROUPS, Country, Hiv, OpportunityCost, OtherCancer, as_income_group
from hpvkit.interventions import CANCER_TYPES, TABULATED_VACCINES, VACCINE_TYPES

OPTIONAL_MONEY = ("delivery_per_girl", "warts_cost", "health_spending")
HIGHEST_OTHER_RATE = 1_000  # per 100,000; far above that of any site but the cervix in any country


def read_place(top: Entries) -> Country:
    """What the file leaves out is Vientiane's assumption, and is marked as a fallback."""
    usual = country("Vientiane")
    name = top["name"].text()
    group = as_income_group(top["income_group"].word())
    with top["income_group"].blamed():
        checks.choice("income_group", group, INCOME_GROUPS)
    assumed: dict[str, Source] = {}
    parts: dict[str, Any] = {
        **_burden(top["burden"], assumed),
        **_costs(top["costs"], assumed),
        **read_people(top, assumed),
        **(_types(top["hpv"]) if "hpv" in top else {}),
    }
    optional = {
        "edition": ("edition", lambda node: node.read(WORLD["edition"].kind)),
        "today": ("today", read_today),
        "hiv": ("hiv", _hiv),
        "other_cancers": ("other_cancers", _other_cancers),
        "debut": ("debuted", _debut),
        "men_debut": ("men_debuted", _debut),
    }
    parts |= {field: read(top[key]) for key, (field, read) in optional.items() if key in top}
    if "intervals" in top:
        parts["intervals"] = _intervals(top["intervals"], usual)
    for key, source in (("hpv", "type_shares"), ("debut", "debut"), ("intervals", "intervals")):
        if key not in top:
            assumed[source] = Source("Not in the scenario file, so as for Vientiane", True)
    region = top["region"].text() if "region" in top else ""
    place = with_sources(replace(usual, name=name, code=name, region=region, income_group=group, **parts), top, assumed)
    return replace(place, code=top["code"].text()) if "code" in top else place


def _burden(node: Node, assumed: dict[str, Source]) -> dict[str, Any]:
    given = node.entries(["year", "incidence", "mortality", "prevalence"], ["incidence", "mortality"])
    with node.blamed():
        year = {"burden_year": checks.whole("year", given.pop("year").number(), 1950, 2100)} if "year" in given else {}
    rates = {name: entry.by_age(start_by=FIRST_AGE_BY) for name, entry in given.items()}
    with node.blamed():
        check_rates(**rates)
    rates = {name: values / PER for name, values in rates.items()}
    if "prevalence" not in rates:
        rates["prevalence"] = five_year_prevalence(**rates)
        assumed["prevalence"] = DERIVED_PREVALENCE
    return {**rates, **year}


def _costs(node: Node, assumed: dict[str, Source]) -> dict[str, Any]:
    required = ["currency", *(name for name in MONEY if name not in OPTIONAL_MONEY)]
    others = ["wastage", "treated_share", "exchange_rate", "opportunity_cost", "screening"]
    given = node.entries(["currency", *MONEY, *others], required)
    currency = given["currency"].text()
    amounts = read_amounts(given, currency)
    unit_costs = given["screening"].named() if "screening" in given else {}
    procedures = {name: cost.number(currency=currency) for name, cost in unit_costs.items() if cost.value is not None}
    wastage = given["wastage"].share() if "wastage" in given else parameters.values("common")["wastage"]
    if "wastage" not in given:
        assumed["wastage"] = Source("Assumption")
    with node.blamed():
        return {
            **{name: checks.positive(name, amounts.pop(name)) for name in ECONOMY if name in amounts},
            "treated_share": given["treated_share"].share() if "treated_share" in given else None,
            "opportunity_cost": _opportunity_cost(given["opportunity_cost"]) if "opportunity_cost" in given else None,
            "costs": Costs(currency=currency, wastage=wastage, procedures=procedures, **amounts),
        }


def read_amounts(costs: Entries, currency: str) -> dict[str, Any]:
    """The single amounts that the section `costs` gives, and its vaccine prices, as `with_costs` names them."""
    amounts = {
        name: node.number(currency=currency)
        for name, node in costs.items()
        if name in (*MONEY, "exchange_rate") and name != "vaccine_price"
    }
    return amounts | (_vaccine_prices(costs["vaccine_price"], currency) if "vaccine_price" in costs else {})


def _vaccine_prices(node: Node, currency: str) -> dict[str, Any]:
    """One price for every vaccine, or a price for each."""
    if not isinstance(node.value, dict):
        return {"vaccine_price": node.number(currency=currency)}
    given = node.entries([*VACCINE_TYPES, "other"])
    prices = {vaccine: price.number(currency=currency) for vaccine, price in given.items()}
    if "other" not in prices and (missing := [name for name in TABULATED_VACCINES if name not in prices]):
        raise node.fault(f"vaccine_price needs {listed(missing)} too, or a price for any `other` vaccine")
    return {"vaccine_price": prices.pop("other") if "other" in prices else prices["2v"], "vaccine_prices": prices}


def _opportunity_cost(node: Node) -> OpportunityCost:
    given = node.entries(OpportunityCost._fields, OpportunityCost._fields)
    shares = OpportunityCost(**{name: entry.number(percent=True) for name, entry in given.items()})
    if not 0 < shares.low <= shares.central <= shares.high <= 10:
        raise node.fault("opportunity_cost must be shares of GDP per head, such as 0.3, that rise from low to high")
    return shares


def _types(node: Node) -> dict[str, Any]:
    given = node.entries(["vaccine_shares", "type_shares", "cross_protection"], ["vaccine_shares"])
    shares = given["vaccine_shares"].shares(TABULATED_VACCINES)
    if not 0 < shares["2v"] <= shares["4v"] <= shares["9v"]:
        raise given["vaccine_shares"].fault("vaccine_shares must be above 0, and cannot fall from 2v to 4v to 9v")
    singles = given["type_shares"].shares(CANCER_TYPES) if "type_shares" in given else {}
    if singles and abs(singles["16"] + singles["18"] - shares["2v"]) + abs(sum(singles.values()) - shares["9v"]) > 0.05:
        raise given["type_shares"].fault("type_shares do not add up to vaccine_shares; change them too, or remove them")
    cross = {}
    if singles and "cross_protection" in given:
        vaccines = given["cross_protection"].entries(["2v", "4v"], ["2v", "4v"])
        cross = {vaccine: vaccines[vaccine].shares(CANCER_TYPES[2:]) for vaccine in ("2v", "4v")}
    return {"vaccine_shares": shares, "type_shares": singles, "cross_protection": cross}


def _debut(node: Node) -> Array:
    shares = node.by_age(start_by=15, percent=True)
    if not 0 < shares.max() <= 1 or (np.diff(shares) < -1e-9).any():
        raise node.fault(f"{node.key} must be fractions from 0 to 1 that rise with age")
    return shares


def _intervals(node: Node, usual: Country) -> dict[str, tuple[float, float]]:
    intervals = {}
    for name, entry in node.entries(list(usual.intervals), list(usual.intervals)).items():
        low, high = (end.number() for end in entry.items(2))
        if not (low <= 1 <= high and (low > 0 or name in ("cases", "deaths"))):
            raise entry.fault(f"{name} must be two multiples of the estimate, either side of 1, such as [0.7, 1.4]")
        intervals[name] = (low, high)
    return intervals


def _hiv(node: Node) -> Hiv:
    """Each of the two tables may skip years, which are filled in along a straight line."""
    given = node.entries(["prevalence", "on_treatment"], ["prevalence", "on_treatment"])
    infected = {year: _shares_by_age(row) for year, row in given["prevalence"].by_year().items()}
    treated = {year: row.share() for year, row in given["on_treatment"].by_year().items()}
    years = range(min(infected), max(*infected, *treated) + 1)
    prevalence = [np.interp(years, list(infected), of_one_age) for of_one_age in np.array([*infected.values()]).T]
    return Hiv(years.start, np.array(prevalence).T, np.interp(years, list(treated), list(treated.values()), left=0))


def _shares_by_age(node: Node) -> Array:
    shares = node.by_age(start_by=15, percent=True)
    if shares.max() >= 1:
        raise node.fault(f"{node.key} must be fractions under 1, or percentages with a % sign")
    return shares


def _other_cancers(node: Node) -> tuple[OtherCancer, ...]:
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
    if (highest := max(incidence.max(), mortality.max())) > HIGHEST_OTHER_RATE:
        raise node.fault(f"a rate of {highest:g} looks like the wrong unit; give rates per 100,000")
    shares = given["vaccine_shares"].shares(TABULATED_VACCINES)
    return OtherCancer(site, sex, incidence / PER, mortality / PER, shares)
