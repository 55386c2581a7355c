"""The plan for a scenario, as the command and the page ask for it."""

from hpvkit.analysis.planning.cache import fitted
from hpvkit.analysis.planning.plans import Plan, check_strategies
from hpvkit.analysis.scenario import Scenario
from hpvkit.inputs.screening_costs import with_screening_costs


def check_plannable(scenario: Scenario) -> None:
    """Refuse what a plan could not run or price, before any model runs."""
    check_strategies(with_screening_costs(scenario.country), scenario.lasting_strategies, scenario.prices)


def plan_for(scenario: Scenario) -> Plan:
    """It fits and runs only what the cache lacks."""
    check_plannable(scenario)
    return Plan(
        fitted(scenario.country),
        scenario.threshold,
        scenario.budget,
        strategies=scenario.lasting_strategies,
        prices=scenario.prices,
        **scenario.rates,
    )
