"""A country with the user's own costs, perhaps in another currency: the work of `Country.with_costs`."""

from collections.abc import Mapping
from dataclasses import fields, replace
from typing import Any

from hpvkit import checks
from hpvkit.checks import InputError
from hpvkit.inputs.setting import AMOUNTS, ECONOMY, YOURS, Costs, Country, Source

SAME_CURRENCY = 1.3  # two rates of exchange within this factor are taken to be for the same currency


def repriced(country: Country, changes: dict[str, Any]) -> Country:
    checks.known_keys("Costs", changes, [*(item.name for item in fields(Costs)), *ECONOMY])
    for name in ("procedures", "vaccine_prices"):
        if not isinstance(changes.get(name, {}), Mapping):
            raise InputError(f"{name} must give a cost for each name, as a dictionary, not {changes[name]!r}.")
    before = country.costs
    new_currency = changes.get("currency", before.currency) != before.currency
    if new_currency:
        _check_nothing_is_stale(country, changes)
    sources = {**country.sources, **{name: YOURS for name in changes if name != "currency"}}
    economy: dict[str, Any] = {name: checks.positive(name, changes[name]) for name in ECONOMY if name in changes}
    amounts = {name: value for name, value in changes.items() if name not in ECONOMY}

    if "vaccine_price" in amounts and "vaccine_prices" not in amounts:
        amounts["vaccine_prices"] = {}
        sources.pop("vaccine_prices", None)
    elif "vaccine_prices" in amounts and "vaccine_price" not in amounts:
        amounts["vaccine_prices"] = {**before.vaccine_prices, **amounts["vaccine_prices"]}
        kept = [vaccine for vaccine in before.vaccine_prices if vaccine not in changes["vaccine_prices"]]
        if kept and changes["vaccine_prices"]:
            rest = country.sources.get("vaccine_prices", YOURS)
            text = f"The user's for {checks.listed(changes['vaccine_prices'])}. For {checks.listed(kept)}: {rest.text}"
            sources["vaccine_prices"] = YOURS if rest == YOURS else rest._replace(text=text, yours=False)
        if "2v" in changes["vaccine_prices"] and before.vaccine_prices:
            amounts["vaccine_price"], sources["vaccine_price"] = amounts["vaccine_prices"]["2v"], YOURS
    if amounts.get("procedures") and _has_built_in_procedures(country):
        theirs, rest = checks.listed(amounts["procedures"]), country.sources["screening_costs"]
        everything = set(amounts["procedures"]) >= set(before.procedures)
        sources["screening_costs"] = (
            YOURS if everything else rest._replace(text=f"{rest.text}; the user's for {theirs}")
        )

    if new_currency:
        return _converted(
            country, replace(country, costs=replace(before, **amounts), sources=sources, **economy), changes
        )
    if "procedures" in amounts:
        amounts["procedures"] = {**before.procedures, **amounts["procedures"]}
    return replace(country, costs=replace(before, **amounts), sources=sources, **economy)


def _has_built_in_procedures(country: Country) -> bool:
    return country.edition != 2020 and country.sources.get("screening_costs", YOURS) != YOURS


def _check_nothing_is_stale(country: Country, changes: dict[str, Any]) -> None:
    """The user's own unit costs are not converted for her, and nor are the main amounts."""
    kept = _has_built_in_procedures(country) and "procedures" not in country.sources
    needed = [name for name in (AMOUNTS if kept else (*AMOUNTS, "procedures")) if getattr(country.costs, name)]
    if stale := [name for name in (*needed, "gdp_per_head") if name not in changes]:
        raise InputError(f"To change the currency from {country.costs.currency}, give {checks.listed(stale)} too.")


def _converted(old: Country, new: Country, changes: dict[str, Any]) -> Country:
    """Bring the amounts that the user did not give into the new currency."""
    sources, costs = dict(new.sources), new.costs
    rate_before = 1.0 if old.costs.in_dollars else old.exchange_rate
    rate = 1.0 if costs.in_dollars else new.exchange_rate
    # GDP per head in both currencies implies a rate. It stands in where the new one is not the country's own.
    factor, exchange_rate = new.gdp_per_head / old.gdp_per_head, new.exchange_rate
    if rate_before and rate:
        agrees = 1 / SAME_CURRENCY < rate / rate_before / factor < SAME_CURRENCY
        if agrees or "exchange_rate" in changes:
            factor = rate / rate_before
        elif not costs.in_dollars:
            exchange_rate = rate_before * factor
            sources["exchange_rate"] = Source(f"Implied by GDP per head in {costs.currency}", True)

    converted, spending = [], new.health_spending
    if _has_built_in_procedures(old):
        others = {name: cost * factor for name, cost in old.costs.procedures.items()}
        costs = replace(costs, procedures={**others, **changes.get("procedures", {})})
        converted.append("screening_costs")
    if costs.warts_cost and "warts_cost" not in changes:
        costs = replace(costs, warts_cost=costs.warts_cost * factor)
        converted.append("warts_cost")
    if spending and "health_spending" not in changes:
        spending *= factor
        converted.append("health_spending")
    for name in converted:
        if name in sources and sources[name] != YOURS:
            text = f"{sources[name].text}; converted from {old.costs.currency} at {factor:,.6g}"
            sources[name] = sources[name]._replace(text=text)
    return replace(new, costs=costs, sources=sources, health_spending=spending, exchange_rate=exchange_rate)
