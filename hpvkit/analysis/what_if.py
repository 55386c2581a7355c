"""The static model's answer under other inputs, without running it again.

That model is proportional to each rate, share, weight and price, so its totals only need rescaling.
"""

import numpy as np
import pandas as pd

from hpvkit.analysis.scenario import Scenario
from hpvkit.economics.dalys import dalys
from hpvkit.economics.items import DELIVERY, VACCINE
from hpvkit.economics.ledger import Ledger, averted
from hpvkit.economics.valuation import Valuation
from hpvkit.inputs import parameters
from hpvkit.interventions import nearest_tabulated
from hpvkit.models.outcomes import Outcomes
from hpvkit.models.static import preventable_share

BURDEN = ("cases", "deaths")


class WhatIf:
    """Call it with a table of changes, a row a run. All are multiples of the value used, but for
    `discount`, which is added to both rates."""

    def __init__(self, scenario: Scenario, without: Outcomes, with_it: Outcomes) -> None:
        self.scenario = scenario
        self.outcomes = [without, with_it]
        self.averted = without - with_it
        common = parameters.values("common")
        intervals = scenario.country.intervals
        share_low, share_high = intervals[nearest_tabulated(scenario.vaccination.vaccine)]
        every_cancer = 1 / preventable_share(scenario.country, scenario.vaccination)
        self.widest = widest = common["widest_interval"]
        burden = {name: (max(intervals[name][0], 1 / widest), min(intervals[name][1], widest)) for name in BURDEN}
        #: The source's own interval, wherever it was too wide to use.
        self.narrowed = {name: intervals[name] for name in BURDEN if burden[name] != tuple(intervals[name])}
        self.ranges: dict[str, tuple[float, float]] = {
            **burden,
            "disability": intervals["disability"],
            "type_share": (share_low, min(share_high, every_cancer)),
            **{name: tuple(ends) for name, ends in common["sensitivity_ranges"].items()},
            "discount": (-common["discount_swing"], common["discount_swing"]),
        }
        self.base = {**dict.fromkeys(self.ranges, 1.0), "discount": 0.0}

    def __call__(self, changes: pd.DataFrame, *, discounted: bool = True) -> pd.DataFrame:
        times = {name: np.asarray(changes.get(name, np.full(len(changes), at))) for name, at in self.base.items()}
        shifts, which = np.unique(times["discount"], return_inverse=True)
        valued = pd.DataFrame(self._valued(shift, discounted) for shift in shifts).iloc[which]
        base = {name: column.to_numpy() for name, column in valued.items()}

        reach = times["type_share"] * times["efficacy"]
        with_cases = reach * times["cases"]
        with_deaths = reach * times["deaths"]
        dying = dalys({"deaths": base["deaths"]}, self.scenario.country.disability)
        yld = times["disability"] * (with_cases * (base["yld"] - dying) + with_deaths * dying)
        spent = -base[VACCINE] * times["vaccine_price"] - base[DELIVERY] * times["delivery"]
        return pd.DataFrame(
            {
                "girls_vaccinated": -base["vaccinated"],
                "cases_averted": with_cases * base["cases"],
                "deaths_averted": with_deaths * base["deaths"],
                "dalys_averted": with_deaths * base["yll"] + yld,
                "net_cost": spent - with_cases * times["treatment_cost"] * base["treatment_cost"],
            }
        )

    def _valued(self, shift: float, discounted: bool) -> dict[str, float]:
        """What the programme averts of each measure, with `shift` added to both rates."""
        discount, health = (np.clip(rate * discounted + shift, 0, 0.25) for rate in self.scenario.rates.values())
        valuation = Valuation(Ledger.of(self.outcomes, health), self.scenario.country, discount)
        totals = valuation.totals() | {part: valuation.cost(part) for part in (VACCINE, DELIVERY)}
        return {name: averted(both)[1] for name, both in totals.items()}
