"""The unit costs of screening. A place that lacks any borrows them, and says so."""

from dataclasses import replace

from hpvkit.checks import listed
from hpvkit.inputs import parameters
from hpvkit.inputs.names import VIENTIANE
from hpvkit.inputs.provenance import YOURS, Source
from hpvkit.inputs.setting import Country

VISIT_RULE = "Supplies at world prices, and staff and overheads as multiples of a clinic visit"


def unit_costs(*, local: float = 1.0, supplies: float = 1.0, programme: bool = True) -> dict[str, float]:
    """Add up each procedure's ingredients, with `supplies` and everything `local` scaled apart."""
    given = parameters.values("screening_costs")
    return {
        name: sum(cost * (supplies if item == "supplies" else local) for item, cost in ingredients.items())
        * (1 + programme * given["programme_share"].get(name, 0))
        for name, ingredients in given["ingredients"].items()
    }


def costs_from_visit(visit: float) -> dict[str, float]:
    """The 2024 edition's unit costs in 2024 US$, where an outpatient visit costs this much."""
    ingredients = parameters.values("2024_costs")["screening"]
    return {name: round(parts["supplies"] + parts["visits"] * visit, 2) for name, parts in ingredients.items()}


def usual_visit(gdp_per_head: float) -> float:
    """The cost of a visit where WHO-CHOICE has none."""
    return gdp_per_head * parameters.values("2024_costs")["visit"]["share_of_gdp"]


def with_screening_costs(country: Country) -> Country:
    """Fill in the unit costs that a place lacks.

    Staff and overheads scale with GDP per head. Supplies are traded, so in dollars they keep their price.
    """
    own = country.costs.procedures
    costs, source = _borrowed(country)
    if borrowed := [name for name in costs if name not in own]:
        if len(borrowed) < len(costs):
            source = source._replace(text=f"{source.text} ({listed(borrowed)}; the rest are the user's)")
        sources = {**country.sources, "screening_costs": source}
    else:
        sources = {"screening_costs": YOURS, **country.sources}
    costs |= own
    for name, like in parameters.values("screening_costs")["priced_like"].items():
        costs.setdefault(name, like["times"] * costs[like["as"]])
    return replace(country, costs=replace(country.costs, procedures=costs), sources=sources)


def _borrowed(country: Country) -> tuple[dict[str, float], Source]:
    """Unit costs for a place that has none: Vientiane's, or in the 2024 edition those of its rule."""
    per_dollar = country.per_dollar
    if country.edition != 2020 and country.code != VIENTIANE and per_dollar:
        dollars = costs_from_visit(usual_visit(country.gdp_per_head / per_dollar))
        source = Source(f"{VISIT_RULE}, which costs the usual share of GDP per head", True)
        return {name: cost * per_dollar for name, cost in dollars.items()}, source
    richer = country.gdp_per_head / parameters.values("vientiane")["gdp_per_head"]
    costs = unit_costs(local=richer, supplies=per_dollar or richer)
    if country.code == VIENTIANE and richer == 1:
        return costs, Source(parameters.entries("screening_costs")["ingredients"]["source"])
    scaled = "staff and overheads" if per_dollar else "everything"
    text = f"Borrowed from Vientiane in 2013, with {scaled} scaled by GDP per head"
    if not per_dollar:
        text += ". With no exchange rate, that can misprice imported supplies such as test kits several-fold"
    return costs, Source(text, fallback=True)
