"""How uncertain a report's answer is, from the intervals of its inputs."""

import math
from typing import Any

import numpy as np
import pandas as pd

from hpvkit.analysis.what_if import WhatIf
from hpvkit.economics.distributions import TAILS, Distribution, Z, draw_parameters
from hpvkit.economics.information import acceptability, evpi
from hpvkit.models.static import preventable_share

COUNTS = ["cases_averted", "deaths_averted", "dalys_averted"]
VACCINATE = "Vaccination"


class Intervals:
    """The static model under many draws of its inputs, each a multiple of the value used.

    Rates, weights and costs are log-normal, with the value used as their median. Cases and deaths are estimated
    from one another, so they take the same percentile, and a draw cannot push deaths above cases. The vaccine
    types' share is a beta, so it stays under 100%. A price that the user gave is taken as known.
    """

    def __init__(self, what_if: WhatIf) -> None:
        scenario = what_if.scenario
        ranges = what_if.ranges
        varied = ["cases", "deaths", "type_share", "disability", "vaccine_price", "delivery", "treatment_cost"]
        if scenario.country.sources["vaccine_price"].yours:
            varied.remove("vaccine_price")
        self.ranges = {name: ranges[name] for name in varied}
        # Draw standard log-normals, and raise each to its own power.
        distributions = dict.fromkeys(varied, Distribution("lognormal", (0.0, 1.0)))
        share = preventable_share(scenario.country, scenario.vaccination)
        share_sd = share * np.ptp(ranges["type_share"]) / (2 * Z)
        if share_varies := 0 < share_sd**2 < share * (1 - share):
            distributions["type_share"] = Distribution.beta(share, sd=share_sd)
        drawn = draw_parameters(distributions, scenario.draws, seed=scenario.seed)
        drawn["deaths"] = drawn["cases"]
        self.inputs = drawn ** [math.log(high / low) / (2 * Z) for low, high in self.ranges.values()]
        self.inputs["type_share"] = drawn["type_share"] / share if share_varies else 1.0
        without, with_it = what_if.outcomes
        averted = without - with_it
        cases, deaths = (averted[name].sum() for name in ("cases", "deaths"))
        if deaths > 0:
            self.inputs["deaths"] = self.inputs["deaths"].clip(upper=self.inputs["cases"] * max(1, cases / deaths))
        self.counts = what_if(self.inputs, discounted=False)
        self.valued = what_if(self.inputs)

    def of(self, count: str) -> tuple[float, float]:
        """The 95% interval of cases, deaths or DALYs averted, undiscounted."""
        low, high = np.quantile(self.counts[count], TAILS)
        return float(low), float(high)

    @property
    def icer(self) -> tuple[float | str, float | str]:
        """The 95% interval of the cost for each DALY averted. A draw that saves money ranks lowest."""
        cost = self.valued["net_cost"]
        effect = self.valued["dalys_averted"]
        if not (effect > 0).all():  # the vaccine protects nobody, whatever the draw
            word = "dominated" if cost.any() else "equivalent"
            return word, word
        low, high = (float(end) if end > 0 else "dominant" for end in np.quantile(cost / effect, TAILS))
        return low, high

    def at(self, thresholds: Any) -> pd.DataFrame:
        """The chance that vaccination is cost-effective, and the EVPI of the whole programme, by threshold."""
        count = len(self.valued)
        draws = pd.DataFrame(
            {
                "draw": np.tile(np.arange(count), 2),
                "strategy": pd.Categorical.from_codes(np.repeat([0, 1], count), [VACCINATE, "None"]),
                "cost": np.pad(self.valued["net_cost"], (0, count)),
                "effect": np.pad(self.valued["dalys_averted"], (0, count)),
            }
        )
        chances = acceptability(draws, thresholds)
        return evpi(draws, thresholds).assign(probability=chances["probability"].to_numpy()[::2])

    def table(self) -> pd.DataFrame:
        """The ends of each result's interval."""
        rows = {**{count: self.of(count) for count in COUNTS}, "icer": self.icer}
        return pd.DataFrame.from_dict(rows, orient="index", columns=["low", "high"]).rename_axis("result")
