"""A plan's probabilistic sensitivity analysis (PSA).

It gives the chance that each step is worth taking, the close rivals, and what is most worth measuring.
Each unknown has a few levels, and every combination of them is weighed, so nothing here is random. The model runs for
each fit with each duration of one dose. The effects of the tests' accuracy are found in the central fit, and added.
"""

from collections.abc import Mapping
from functools import reduce
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from hpvkit.ages import Array
from hpvkit.analysis.planning.choices import GIVEN
from hpvkit.analysis.planning.plans import LASTING, Plan
from hpvkit.economics.decisions import net_benefit
from hpvkit.economics.items import DELIVERY, PARTS, SCREENING, TREATMENT
from hpvkit.economics.ledger import averted, extra
from hpvkit.interventions import TODAY
from hpvkit.models.design import Design
from hpvkit.progress import progress

# The 5th, 50th and 95th percentiles stand for a smooth distribution with these weights (Pearson and Tukey 1965).
THREE_POINTS = np.array([0.185, 0.63, 0.185])
COSTS = {DELIVERY: "Cost of giving a dose", SCREENING: "Cost of screening", TREATMENT: "Cost of treating cancer"}
FITS = "How HPV spreads and progresses"
DURATION = "How long one dose protects"
STEPS_BEYOND = 2


class Psa:
    """Of the strategies in `ids`: today's, the steps, and the best one's main rivals.

    `benefit` is the net benefit, with an axis for each of `unknowns` and then the strategy. `weights` has the chance
    of each combination.
    """

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.ids = _shortlist(plan)
        short = GIVEN["one_dose"]
        count = len(plan.calibration.fits)
        durations = [LASTING, LASTING._replace(duration=short["short_duration"])]
        cases = [(fit, each) for fit in range(count) for each in durations]
        runs = [self._valued(fit, one_dose=each) for fit, each in progress(cases, "Weighing uncertainty")]
        values = np.reshape(runs, (count, len(durations), len(self.ids), -1))
        weights = {
            FITS: np.full(count, 1 / count),
            DURATION: np.array([1 - short["chance_short"], short["chance_short"]]),
        }
        for unknown, ranges in GIVEN["sensitivity_ranges"].items():
            low, high = (
                self._valued(0, design=_with_sensitivity(plan.calibration.design, ranges, end)) for end in (0, 1)
            )
            values = values[..., None, :, :] + (np.array([low, runs[0], high]) - runs[0])
            weights[unknown] = THREE_POINTS
        for part, unknown in COSTS.items():
            factors = np.ones((len(THREE_POINTS), 1, values.shape[-1]))
            factors[:, 0, 1 + PARTS.index(part)] = GIVEN["cost_range"] ** np.array([-1.0, 0, 1])
            values = values[..., None, :, :] * factors
            weights[unknown] = THREE_POINTS
        self.unknowns = list(weights)
        self.weights = reduce(np.multiply.outer, weights.values())
        self.benefit = net_benefit(values[..., 1:].sum(axis=-1), values[..., 0], threshold=plan.threshold)

    def _valued(self, fit: int, **changes: Any) -> Array:
        """A row for each strategy: the DALYs that it averts, and then each part of its extra cost."""
        valuation = self.plan.valued(self.ids, fit, **changes)
        return np.column_stack([averted(valuation.dalys()), *(extra(valuation.cost(part)) for part in PARTS)])

    def chance(self, better: str, than: str) -> float:
        """The chance that one strategy has more net benefit than another."""
        first, second = (self.benefit[..., self.ids.index(name)] for name in (better, than))
        return float(self.weights[first > second].sum())

    @property
    def steps(self) -> pd.Series:
        """By id: the chance that each step, up to a few past the best, is worth taking after the one before."""
        way = [TODAY, *_way(self.plan)]
        return pd.Series({name: self.chance(name, before) for before, name in pairwise(way)}, dtype=float)

    @property
    def rivals(self) -> pd.DataFrame:
        """By id: its central `net_benefit`, its chance of being the best of these and of beating the plan's
        choice, and whether it is `too_close` to that to call."""
        plan = self.plan
        close = GIVEN["close"]
        benefit = plan.rows.loc[self.ids, "net_benefit"]
        best = np.bincount(self.benefit.argmax(axis=-1).ravel(), self.weights.ravel(), len(self.ids))
        beats = np.array([self.chance(name, plan.best) for name in self.ids])
        near = (benefit >= (1 - close["share"]) * benefit[plan.best]) | (beats >= close["chance"])
        columns = {
            "net_benefit": benefit,
            "chance_best": best,
            "chance_better": beats,
            "too_close": near & (benefit.index != plan.best),
        }
        return pd.DataFrame(columns).sort_values("net_benefit", ascending=False)

    @property
    def evppi(self) -> pd.Series:
        """The expected value of learning each unknown alone (EVPPI), from the most valuable down.

        It is E[max over strategies of E[net benefit | the unknown]] - max over strategies of E[net benefit].
        """
        weighed = self.benefit * self.weights[..., None]
        axes = set(range(self.weights.ndim))
        now = weighed.sum(axis=tuple(axes)).max()
        knowing = [weighed.sum(axis=tuple(axes - {axis})).max(axis=-1).sum() for axis in sorted(axes)]
        gains = np.where(np.isclose(knowing, now, rtol=1e-12, atol=0), 0, knowing - now)
        return pd.Series(gains, self.unknowns, name="evppi").sort_values(ascending=False, kind="stable")


def _way(plan: Plan) -> list[str]:
    return plan.steps.index[: plan.steps["taken"].sum() + STEPS_BEYOND].tolist()


def _shortlist(plan: Plan) -> list[str]:
    """The rivals are the runner-up, and the best that fit with another test, another vaccine, and other doses."""
    rows = plan.rows[plan.rows["fits"]].sort_values("net_benefit", ascending=False, kind="stable")
    kinds = rows[["test", "vaccine", "doses"]].astype(object).fillna("")
    others = [key for column in kinds for key in rows.index[kinds[column] != kinds.at[plan.best, column]][:1]]
    return list(dict.fromkeys([TODAY, *_way(plan), plan.best, *rows.index[:2], *others]))


def _with_sensitivity(design: Design, ranges: Mapping[str, list[float]], end: int) -> Design:
    tests = dict(design["tests"])
    for name, ends in ranges.items():
        tests[name] = {**tests[name], "sensitivity": ends[end]}
    return {**design, "tests": tests}
