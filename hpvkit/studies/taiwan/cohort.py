"""The study's states, transitions and rewards. Its batch is strategies by rows of parameters."""

from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from hpvkit.ages import Array
from hpvkit.economics.discounting import discount_factor
from hpvkit.inputs import parameters
from hpvkit.models.markov import MarkovModel

STRATEGIES = {
    "screening": "Screening only",
    "as04": "AS04 (2-valent)",
    "4v": "4-valent",
    "9v-2dose": "9-valent, 2 doses",
    "9v-3dose": "9-valent, 3 doses",
}
COURSES = [("as04", 2), ("4v", 2), ("9v", 2), ("9v", 3)]  # of each strategy after the first
WELL = "No HPV"
ONCOGENIC = "Oncogenic HPV"
OTHER = "Other HPV"
WARTS = "Warts"
CIN1 = "Oncogenic CIN1"
OTHER_CIN1 = "Other CIN1"
CIN23 = "CIN2/3"
PERSISTENT = "Persistent CIN2/3"
CANCER = "Cancer"
CURED = "Cured"
CANCER_DEATH = "Cancer death"
OTHER_DEATH = "Other death"
SCREENED = [WELL, ONCOGENIC, OTHER, WARTS, CIN1, OTHER_CIN1, CIN23, PERSISTENT]
ALIVE = [*SCREENED, CANCER, CURED]
STATES = [*ALIVE, CANCER_DEATH, OTHER_DEATH]
COSTS = ["cancer_cost", "cin23_cost", "cin1_cost", "warts_cost", "screening_cost"]


@cache
def _tables() -> dict[str, Any]:
    return parameters.values("taiwan")


def _banded(name: str, age: int) -> float:
    return next((value for first, value in reversed(_tables()[name].items()) if age >= first), 0.0)


class Cohort:
    """Girls from 12 to 107 under each strategy. Each of `values` is a number, or an array with one for each run.

    `model` follows girls who all take up their strategy's vaccine; the results allow for coverage.
    """

    def __init__(self, values: Mapping[str, Any], *, impossible: str = "refuse") -> None:
        self.values = p = {name: np.atleast_1d(np.asarray(value, float)) for name, value in values.items()}
        self.runs = max(map(len, p.values()))
        first, last = _tables()["ages"]
        self.protected_to = first + p["protection_years"]
        self.remaining = {
            endpoint: 1 - self._by_strategy([p[f"efficacy_{vaccine}_{endpoint}"] for vaccine, _ in COURSES])
            for endpoint in ("cin1", "cin23", "cancer", "warts")
        }
        self.course_cost = self._by_strategy([doses * p[f"price_{vaccine}"] for vaccine, doses in COURSES])
        turns = np.concatenate([p["screening_start"], p["screening_end"] + 1, self.protected_to])
        self.bands = {*np.floor(turns), *np.ceil(turns), *range(15, _tables()["progression_ages"][1] + 1, 5)}
        self.bands.update(_tables()["mortality"], _tables()["oncogenic_incidence"], _tables()["other_incidence"])
        ages = range(first, last + 1)
        self.model = MarkovModel(STATES, self.transitions, ages=ages, bands=self.bands, impossible=impossible)

    def _by_strategy(self, vaccinated: list[Array]) -> Array:
        return np.stack([np.broadcast_to(value, self.runs) for value in [np.zeros(1), *vaccinated]])

    def _screened(self, age: int) -> Array:
        p = self.values
        eligible = (age + 1 - p["screening_start"]).clip(0, 1) * (p["screening_end"] + 1 - age).clip(0, 1)
        return eligible * p["screening_coverage"] / p["screening_interval"]

    def transitions(self, age: int) -> dict[str, dict[str, Any]]:
        """In each year a woman may die of another cause; if not, be screened and treated; if not, move on."""
        p = self.values
        screened = self._screened(age)
        dies = np.minimum(_banded("mortality", age) * p["mortality_multiple"], 1)
        lives = 1 - dies
        protected = (self.protected_to - age).clip(0, 1)
        risk = self.remaining
        if protected.min() < 1:
            risk = {endpoint: 1 - protected * (1 - left) for endpoint, left in risk.items()}
        # Efficacy is cumulative, so each step takes only what the steps before it have not.
        to_cin23 = risk["cin23"] / np.maximum(risk["cin1"], 1e-12)
        to_cancer = risk["cancer"] / np.maximum(risk["cin23"], 1e-12)
        ripeness = np.interp(age - age % 5, _tables()["progression_ages"], [0, 1])
        treated1 = lives * screened * p["sensitivity_cin1"] * p["cin1_treated"] * p["cin1_success"]
        treated23 = lives * screened * p["sensitivity_cin23"] * p["cin23_treated"] * p["cin23_success"]
        left1 = lives - treated1
        left23 = lives - treated23
        clears = lives * p["hpv_clears"]
        regresses = treated1 + left1 * p["cin1_regresses"]
        rows = {
            WELL: {
                ONCOGENIC: lives * _banded("oncogenic_incidence", age) * p["incidence_multiple"],
                OTHER: lives * _banded("other_incidence", age),
            },
            ONCOGENIC: {WELL: clears, CIN1: lives * p["oncogenic_to_cin1"] * risk["cin1"]},
            OTHER: {
                WELL: clears,
                OTHER_CIN1: lives * p["other_to_cin1"] * risk["cin1"],
                WARTS: lives * p["other_to_warts"] * risk["warts"],
            },
            WARTS: {WELL: lives * (1 - p["warts_recur"])},
            CIN1: {WELL: regresses, CIN23: left1 * p["cin1_to_cin23"] * to_cin23},
            OTHER_CIN1: {WELL: regresses},
            CIN23: {WELL: treated23 + left23 * p["cin23_regresses"], PERSISTENT: left23 * p["cin23_to_persistent"]},
            PERSISTENT: {WELL: treated23, CANCER: left23 * ripeness * p["persistent_to_cancer"] * to_cancer},
            CANCER: {CURED: lives * p["cancer_cure"], CANCER_DEATH: lives * p["cancer_death"]},
            CURED: {},
        }
        return {state: {**row, OTHER_DEATH: dies} for state, row in rows.items()}

    def ledger(self, age: int) -> dict[str, dict[Any, Any]]:
        """What is counted in each state and on each move."""
        p = self.values
        screened = self._screened(age)
        found1 = screened * p["sensitivity_cin1"]
        found23 = screened * p["sensitivity_cin23"]
        cost1 = found1 * (p["cost_cin1"] + p["cin1_treated"] * p["cost_cin1_follow_up"])
        cost23 = found23 * (p["cost_cin23"] + p["cin23_treated"] * p["cost_cin23_follow_up"])
        smear = p["cost_negative_pap"] + p["pap_positive"] * (p["cost_positive_pap"] - p["cost_negative_pap"])
        low = [CIN1, OTHER_CIN1]
        high = [CIN23, PERSISTENT]
        lost = {
            **dict.fromkeys(low, found1 * p["loss_cin1"]),
            **dict.fromkeys(high, found23 * p["loss_cin23"]),
            WARTS: p["loss_warts"],
            CANCER: p["loss_cancer"],
            CURED: p["loss_cured"],
        }
        return {
            "cases": {(PERSISTENT, CANCER): 1},
            "deaths": {(CANCER, CANCER_DEATH): 1},
            "warts": {(OTHER, WARTS): 1},
            "cin23_detected": dict.fromkeys(high, found23),
            "cin1_detected": dict.fromkeys(low, found1),
            "life_years": dict.fromkeys(ALIVE, 1),
            "qalys": {state: 1 - lost.get(state, 0) for state in ALIVE},
            "cancer_cost": {CANCER: p["cost_cancer"]},
            "cin23_cost": dict.fromkeys(high, cost23),
            "cin1_cost": dict.fromkeys(low, cost1),
            "warts_cost": {WARTS: p["cost_warts"]},
            "screening_cost": dict.fromkeys(SCREENED, screened * smear),
        }

    def payoffs(self, age: int) -> dict[str, dict[Any, Any]]:
        """The ledger cut down to all that a decision needs: the cost and the QALYs of each state."""
        ledger = self.ledger(age)
        cost = {state: sum(ledger[name].get(state, 0) for name in COSTS) for state in ALIVE if state != CURED}
        return {"cost": cost, "effect": ledger["qalys"]}

    def cost_and_effect(self) -> tuple[Array, Array]:
        """Discounted cost and QALYs per girl, by strategy and run."""
        yearly = self.model.rewards(self.payoffs, one_off={"cost": self.course_cost})
        return self._total(yearly["cost"], "discount"), self._total(yearly["effect"], "health_discount")

    def outcomes(self) -> dict[str, Array]:
        """Every row of the paper's table of results, by strategy and run."""
        yearly = self.model.rewards(self.ledger, one_off={"vaccination_cost": self.course_cost})
        yearly["total_cost"] = sum((yearly[name] for name in COSTS), yearly["vaccination_cost"])
        return {
            **{name: self._total(stream) for name, stream in yearly.items()},
            "cost": self._total(yearly["total_cost"], "discount"),
            "effect": self._total(yearly["qalys"], "health_discount"),
            "discounted_life_years": self._total(yearly["life_years"], "health_discount"),
        }

    def _total(self, yearly: Array, rate: str | None = None) -> Array:
        """Sum over the years, and mix in the girls whom vaccination misses."""
        rates, which = np.unique(self.values[rate] if rate else [0.0], return_inverse=True)
        weights = np.array([discount_factor(self.model.years, each) for each in rates])[which]
        total = sum((yearly[..., year] * weights[:, year] for year in self.model.years), np.zeros(()))
        return total[0] + self.values["coverage"] * (total - total[0])

    def rows(self, index: pd.Index) -> pd.DataFrame:
        """Cost and effect as a table of draws. `rescaled` marks those with an impossible row of transitions."""
        cost, effect = self.cost_and_effect()
        return pd.DataFrame(
            {
                "draw": np.repeat(index, len(STRATEGIES)),
                "strategy": pd.Categorical.from_codes(np.tile(range(len(STRATEGIES)), len(index)), list(STRATEGIES)),
                "cost": cost.T.ravel(),
                "effect": effect.T.ravel(),
                "rescaled": self.model.rescaled.T.ravel(),
            }
        )
