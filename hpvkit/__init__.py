"""The modelling and economics of HPV vaccination and cervical screening.

The names in `__all__` are the public interface, which book/api.md describes.
Each loads on first use, so importing is quick.
"""

from importlib import import_module
from typing import Any

__version__ = "1.1.0"

_HOMES = {
    "inputs.countries": ["country", "countries"],
    "interventions": ["Vaccination", "Round", "Screening", "ScreeningTest", "Strategy"],
    "analysis.impact": ["cohort_impact", "programme_impact", "budget_impact"],
    "analysis.vimc": ["vimc_burden"],
    "analysis.dynamic.calibrating": ["calibrate"],
    "analysis.dynamic.loading": ["load_calibration"],
    "analysis.dynamic.strategies": ["compare_strategies", "incidence_by_year", "elimination_year", "who_strategies"],
    "analysis.dynamic.epidemiology": ["epidemiology"],
    "analysis.planning.plans": ["plan"],
    "analysis.dynamic.sis": ["simulate_sis"],
    "analysis.dynamic.individuals": ["simulate_individuals"],
    "models.markov": ["MarkovModel"],
    "studies.one_dose.extrapolation": ["extrapolate"],
    "analysis.results": ["icer_table", "acceptability", "expected_loss", "evpi", "evppi"],
    "economics.decisions": ["icer", "net_benefit", "threshold_price", "number_needed_to_vaccinate"],
    "economics.discounting": ["discount_factor"],
    "economics.sensitivity": ["one_way", "two_way", "break_even"],
    "economics.distributions": ["Distribution"],
    "economics.probabilistic": ["probabilistic"],
    "inputs.own.schedule": ["read_schedule"],
    "inputs.own.results": ["read_strategies", "read_draws"],
    "analysis.saving": ["save_scenario"],
    "analysis.scenario": ["load_scenario"],
    "studies.catalogue": ["study", "stored_results"],
    "models.burden": ["lifetime_risk"],
    "inputs.parameters": ["standard_population"],
    "checks": ["InputError"],
}
__all__ = [name for names in _HOMES.values() for name in names]


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"hpvkit.{module}"), name)
    raise AttributeError(f"module 'hpvkit' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
