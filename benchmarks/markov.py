"""Time the Taiwan model's probabilistic analysis beside heormodel's: python benchmarks/markov.py

It needs `pip install -e ".[benchmark]"`, and a system with the `resource` module (Linux or macOS).
Both run on one core, and both build their transitions from the same code, for many draws at once and only at the
ages where they change. That is the quickest way to use heormodel, whose usual way builds them a draw at a time.
"""

import resource
import sys
from collections.abc import Callable

import numpy as np
import pandas as pd
from _measure import seconds, show

from hpvkit.economics.distributions import draw_parameters
from hpvkit.studies import taiwan
from hpvkit.studies.taiwan.cohort import STATES
from hpvkit.studies.taiwan.uncertainty import drawn_cohort

DRAWS = 1000
SEED = 1
STRATEGIES = list(taiwan.STRATEGIES)


def specifications(drawn: pd.DataFrame) -> Callable:
    """heormodel's inputs for a draw and strategy: a dense matrix for each cycle, and rewards for each state."""
    from heormodel.models.markov import CohortSpec

    cohort = drawn_cohort(taiwan.base_case(), drawn)
    bands = [age for age in cohort.model.ages if age in cohort.bands or age == cohort.model.ages[0]]
    band = np.searchsorted(bands, cohort.model.ages, side="right") - 1
    shape = (len(STRATEGIES), len(drawn))
    place = STATES.index
    matrices = np.zeros((*shape, len(bands), len(STATES), len(STATES)))
    rewards = np.zeros((*shape, 2, len(bands), len(STATES)))
    for at, age in enumerate(bands):
        for state, row in cohort.transitions(age).items():
            for destination, chance in row.items():
                matrices[:, :, at, place(state), place(destination)] = chance
        for kind, amounts in enumerate(cohort.payoffs(age).values()):
            for state, amount in amounts.items():
                rewards[:, :, kind, at, place(state)] = amount
    leaving = matrices.sum(axis=-1)
    matrices /= np.maximum(leaving, 1)[..., None]
    matrices[..., range(len(STATES)), range(len(STATES))] = 1 - np.minimum(leaving, 1)

    def specification(row: pd.Series, strategy: str) -> CohortSpec:
        run = STRATEGIES.index(strategy), row.name - drawn.index[0]
        halves = rewards[run][:, band] / 2
        points = np.zeros((2, len(band) + 1, len(STATES)))
        points[:, :-1] += halves  # the half-cycle correction
        points[:, 1:] += halves
        points[0, 0, 0] += cohort.course_cost[run]
        return CohortSpec(matrices[run][band], *points)

    return specification


def heormodel() -> np.ndarray:
    """Cost and effect by draw and strategy."""
    from heormodel.models.markov import MarkovModel

    base = taiwan.base_case()
    drawn = draw_parameters(taiwan.distributions(), DRAWS, seed=SEED).rename_axis("iteration")
    engine = MarkovModel(
        states=STATES,
        interventions=STRATEGIES,
        transitions_and_rewards=specifications(drawn),
        n_cycles=96,
        discount_rate=base["discount"],
        cycle_correction="none",
    )
    outcomes = engine.evaluate(drawn).data
    totals = np.stack([outcomes[name].unstack("intervention")[STRATEGIES] for name in ("cost", "qaly")], -1)
    return totals[:, :1] + base["coverage"] * (totals - totals[:, :1])


def main() -> int:
    ours = taiwan.probabilistic(DRAWS, seed=SEED)[["cost", "effect"]].to_numpy()
    small = seconds(lambda: taiwan.probabilistic(DRAWS, seed=SEED), 9)
    medium = seconds(lambda: taiwan.probabilistic(10 * DRAWS, seed=SEED), 3)
    large = seconds(lambda: taiwan.probabilistic(100 * DRAWS, seed=SEED), 1)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6 * (1 if sys.platform == "darwin" else 1024)
    theirs = heormodel()
    peer = seconds(heormodel, 3)
    gap = np.abs(theirs.reshape(ours.shape) / ours - 1).max()
    show("Five strategies, 96 cycles, 12 states", "Measured", "Target")
    show("heormodel, 1,000 draws", f"{peer:.2f} s")
    show("hpvkit, 1,000 draws", f"{small:.3f} s")
    show("Draws a second, as a multiple of heormodel's", f"{peer / small:.0f}", "30 or more")
    show("Largest relative difference in a cost or effect", f"{gap:.0e}", "under 1e-9")
    show("hpvkit, 10,000 draws", f"{medium:.2f} s")
    show("Draws a second then, as a multiple of heormodel's", f"{10 * peer / medium:.0f}", "30 or more")
    show("hpvkit, 100,000 draws", f"{large:.2f} s", "in proportion")
    show("Peak memory with 100,000 draws", f"{peak:.0f} MB", "1,000 MB")
    return int(peer / small < 30 or gap > 1e-9 or peak > 1000)


if __name__ == "__main__":
    sys.exit(main())
