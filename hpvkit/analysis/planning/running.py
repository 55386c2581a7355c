"""Run a plan's strategies, and enter what each uses and does in a ledger."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import chain

from hpvkit.ages import Array
from hpvkit.analysis.dynamic.strategies import Runner, standardised_incidence
from hpvkit.analysis.planning.choices import YEARS
from hpvkit.analysis.planning.other_disease import OtherDisease
from hpvkit.economics.dalys import life_years_lost
from hpvkit.economics.ledger import Ledger, entries
from hpvkit.executors import on_every_core
from hpvkit.interventions import Strategy, Vaccination
from hpvkit.models.outcomes import Item
from hpvkit.models.transmission.engine import TransmissionModel
from hpvkit.progress import progress


def run_strategies(
    model: TransmissionModel, strategies: Sequence[Strategy], health_discount: float, label: str = ""
) -> Ledger:
    """On every core. Those with the same vaccination share its transmission and its other disease."""
    run = Runner(model, YEARS, follow_up=True)
    other_disease = OtherDisease(run, health_discount)
    per_death = life_years_lost(1, run.population.life_expectancy, health_discount)
    alike: dict[Vaccination | None, list[Strategy]] = defaultdict(list)
    for strategy in strategies:
        alike[strategy.vaccination].append(strategy)

    def run_group(vaccination: Vaccination | None) -> list[tuple[Strategy, dict[Item, Array]]]:
        shared = other_disease(vaccination)
        rows = []
        for strategy in alike[vaccination]:
            outcomes = run(strategy, types=model.disease.types)
            incidence = {Item("incidence"): standardised_incidence(outcomes)}
            rows.append((strategy, entries(outcomes, per_death) | shared | incidence))
        return rows

    groups = on_every_core(run_group, alike)
    found = dict(chain.from_iterable(progress(groups, label, total=len(alike)) if label else groups))
    return Ledger.of_entries(run.population.years, [found[strategy] for strategy in strategies], health_discount)
