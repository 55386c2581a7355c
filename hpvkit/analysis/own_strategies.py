"""The named strategies of a scenario file, each at its own vaccine price."""

from typing import Any

import pandas as pd

from hpvkit.analysis.impact import programme_impact
from hpvkit.analysis.scenario import Scenario, at_price_of
from hpvkit.economics.discounting import discount_factor
from hpvkit.economics.frontier import icer_table
from hpvkit.inputs.setting import Country
from hpvkit.interventions import Strategy

TODAY = "No new programme"


def with_today(scenario: Scenario) -> dict[str, Strategy]:
    """Her strategies, and doing nothing unless she has named it herself."""
    if Strategy() in scenario.strategies.values():
        return dict(scenario.strategies)
    return {TODAY + " (as today)" * (TODAY in scenario.strategies): Strategy(), **scenario.strategies}


def priced(scenario: Scenario, name: str) -> Country:
    """The country, with the price of a dose in one strategy: the user's for it, or else its vaccine's."""
    if name in scenario.prices:
        return scenario.country.with_costs(vaccine_price=scenario.prices[name])
    girls = scenario.strategies.get(name, Strategy()).vaccination
    return at_price_of(scenario.country, girls.vaccine) if girls else scenario.country


def needs_transmission(strategy: Strategy) -> bool:
    if not (girls := strategy.vaccination):
        return bool(strategy.screening)
    boys = girls.boys_coverage or any(item.boys_coverage for item in girls.schedule)
    return bool(strategy.screening or boys or girls.duration or girls.hiv_doses or girls.last_year is None)


def static_table(scenario: Scenario) -> pd.DataFrame:
    """The ICER table of those that the static model can run, discounted to the earliest one's first year."""
    able = {name: s.vaccination for name, s in with_today(scenario).items() if not needs_transmission(s)}
    first = min((girls.year for girls in able.values() if girls), default=0)
    rows: list[tuple[Any, ...]] = []
    for name, girls in able.items():
        if girls is None:
            rows.append((name, 0.0, 0.0))
            continue
        result = programme_impact(priced(scenario, name), girls, **scenario.rates)
        money, health = (float(discount_factor(girls.year - first, rate)) for rate in scenario.rates.values())
        rows.append((name, money * result["net_cost"], health * result["dalys_averted"]))
    return icer_table(pd.DataFrame(rows, columns=["strategy", "cost", "effect"]))
