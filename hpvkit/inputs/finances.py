"""The money side of a country, and how a user replaces it with her own figures, perhaps in another currency."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any, Self

from hpvkit import checks
from hpvkit.checks import InputError
from hpvkit.inputs.costs import AMOUNTS, Costs
from hpvkit.inputs.provenance import YOURS, Source

ECONOMY = ("gdp_per_head", "health_spending", "exchange_rate")
SAME_CURRENCY = 1.3  # two rates of exchange within this factor are taken to be for the same currency


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Finances:
    """The fields of `Country` that change with its prices or its currency."""

    costs: Costs
    gdp_per_head: float  # in costs.currency
    health_spending: float | None = None  # the government's, per head, in costs.currency
    exchange_rate: float | None = None  # local currency per US$; of costs.currency, if that is not dollars
    sources: Mapping[str, Source]  # of every input, and not only of these
    edition: int = 2020

    @property
    def per_dollar(self) -> float | None:
        """The units of `costs.currency` that make a dollar, if that is known."""
        return 1.0 if self.costs.in_dollars else self.exchange_rate

    def with_costs(self, **changes: Any) -> Self:
        """A copy with some of `Costs`, `gdp_per_head`, `health_spending` or `exchange_rate` replaced by the user's.

        `vaccine_price` applies to every vaccine that `vaccine_prices` does not name in the same call.
        A new `currency` needs GDP per head, the main amounts and the user's own unit costs given again.
        The 2024 edition's other amounts are converted.
        """
        checks.known_keys("Costs", changes, [*(item.name for item in fields(Costs)), *ECONOMY])
        for name in ("procedures", "vaccine_prices"):
            if not isinstance(changes.get(name, {}), Mapping):
                raise InputError(f"{name} must give a cost for each name, as a dictionary, not {changes[name]!r}.")
        before = self.costs
        new_currency = changes.get("currency", before.currency) != before.currency
        if new_currency:
            self._check_nothing_is_stale(changes)
        sources = {**self.sources, **{name: YOURS for name in changes if name != "currency"}}
        economy: dict[str, Any] = {name: checks.positive(name, changes[name]) for name in ECONOMY if name in changes}
        amounts = {name: value for name, value in changes.items() if name not in ECONOMY}

        if "vaccine_price" in amounts and "vaccine_prices" not in amounts:
            amounts["vaccine_prices"] = {}
            sources.pop("vaccine_prices", None)
        elif "vaccine_prices" in amounts and "vaccine_price" not in amounts:
            given = changes["vaccine_prices"]
            amounts["vaccine_prices"] = {**before.vaccine_prices, **given}
            kept = [vaccine for vaccine in before.vaccine_prices if vaccine not in given]
            if kept and given:
                rest = self.sources.get("vaccine_prices", YOURS)
                text = f"The user's for {checks.listed(given)}. For {checks.listed(kept)}: {rest.text}"
                sources["vaccine_prices"] = YOURS if rest == YOURS else rest._replace(text=text, yours=False)
            if "2v" in given and before.vaccine_prices:
                amounts["vaccine_price"] = given["2v"]
                sources["vaccine_price"] = YOURS
        if amounts.get("procedures") and self._has_built_in_procedures():
            rest = self.sources["screening_costs"]
            text = f"{rest.text}; the user's for {checks.listed(amounts['procedures'])}"
            everything = set(amounts["procedures"]) >= set(before.procedures)
            sources["screening_costs"] = YOURS if everything else rest._replace(text=text)
        if "procedures" in amounts and not new_currency:
            amounts["procedures"] = {**before.procedures, **amounts["procedures"]}

        changed = replace(self, costs=replace(before, **amounts), sources=sources, **economy)
        return changed._converted_from(self, changes) if new_currency else changed

    def _has_built_in_procedures(self) -> bool:
        return self.edition != 2020 and self.sources.get("screening_costs", YOURS) != YOURS

    def _check_nothing_is_stale(self, changes: dict[str, Any]) -> None:
        """The user's own unit costs are not converted for her, and nor are the main amounts."""
        kept = self._has_built_in_procedures() and "procedures" not in self.sources
        needed = [name for name in (AMOUNTS if kept else (*AMOUNTS, "procedures")) if getattr(self.costs, name)]
        if stale := [name for name in (*needed, "gdp_per_head") if name not in changes]:
            raise InputError(f"To change the currency from {self.costs.currency}, give {checks.listed(stale)} too.")

    def _converted_from(self, old: "Finances", changes: dict[str, Any]) -> Self:
        """Bring the amounts that the user did not give into the new currency."""
        sources = dict(self.sources)
        costs = self.costs
        exchange_rate = self.exchange_rate
        # GDP per head in both currencies implies a rate. It stands in where the new one is not the country's own.
        factor = self.gdp_per_head / old.gdp_per_head
        if old.per_dollar and self.per_dollar:
            agrees = 1 / SAME_CURRENCY < self.per_dollar / old.per_dollar / factor < SAME_CURRENCY
            if agrees or "exchange_rate" in changes:
                factor = self.per_dollar / old.per_dollar
            elif not costs.in_dollars:
                exchange_rate = old.per_dollar * factor
                sources["exchange_rate"] = Source(f"Implied by GDP per head in {costs.currency}", True)

        converted = []
        if old._has_built_in_procedures():
            others = {name: cost * factor for name, cost in old.costs.procedures.items()}
            costs = replace(costs, procedures={**others, **changes.get("procedures", {})})
            converted.append("screening_costs")
        if costs.warts_cost and "warts_cost" not in changes:
            costs = replace(costs, warts_cost=costs.warts_cost * factor)
            converted.append("warts_cost")
        if (spending := self.health_spending) and "health_spending" not in changes:
            spending *= factor
            converted.append("health_spending")
        for name in converted:
            if name in sources and sources[name] != YOURS:
                text = f"{sources[name].text}; converted from {old.costs.currency} at {factor:,.6g}"
                sources[name] = sources[name]._replace(text=text)
        return replace(self, costs=costs, sources=sources, health_spending=spending, exchange_rate=exchange_rate)
