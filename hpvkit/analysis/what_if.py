"""The static model's answer under other inputs, without running it again.

That model is proportional to each rate, share, weight and price, so its totals only need rescaling.
"""

import numpy as np
import pandas as pd

from hpvkit.ages import Array
from hpvkit.analysis.scenario import Scenario
from hpvkit.economics.dalys import dalys
from hpvkit.economics.items import DELIVERY, TREATMENT, VACCINE
from hpvkit.economics.ledger import Ledger, averted
from hpvkit.economics.valuation import Valuation
from hpvkit.inputs import parameters
from hpvkit.interventions import nearest_tabulated
from hpvkit.models.outcomes import Outcomes
from hpvkit.models.static import preventable_share

BURDEN = ("cases", "deaths")
# The rate that each item averted is in proportion to. Any other item, such as a dose, stays as it is.
FOLLOWS = {"cases": "cases", "prevalent": "cases", "deaths": "deaths", "life_years_lost": "deaths"}
PRICES = {VACCINE: "vaccine_price", DELIVERY: "delivery", TREATMENT: "treatment_cost"}  # the input behind each part


class WhatIf:
    """Call it with a table of changes, a row a run. All are multiples of the value used, but for
    `discount`, which is added to both rates."""

    def __init__(self, scenario: Scenario, without: Outcomes, with_it: Outcomes) -> None:
        self.scenario = scenario
        self.outcomes = [without, with_it]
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
        valuations = [self._valuation(shift, discounted) for shift in shifts]
        reach = times["type_share"] * times["efficacy"]
        scale = {item: reach * times[rate] for item, rate in FOLLOWS.items()}

        def gain(amounts: list[Array]) -> Array:
            """What each run averts in all, from a discounted amount [strategy, year] for each of the `valuations`."""
            return np.array([averted(amount.sum(axis=1))[1] for amount in amounts])[which]

        harms = {name: gain([each.harms[name] for each in valuations]) for name in valuations[0].harms}
        harms = {name: scale.get(name, 1) * amount for name, amount in harms.items()}
        yll = harms.pop("life_years_lost")
        saved = np.zeros(len(changes))
        for line in valuations[0].lines:  # they are the same at any rate
            amount = gain([line.quantity * line.price * each.money_weights for each in valuations])
            saved += scale.get(line.item.name, 1) * times[PRICES[line.part]] * amount
        return pd.DataFrame(
            {
                "girls_vaccinated": -gain([each.by_year()["vaccinated"] for each in valuations]),
                "cases_averted": harms["cases"],
                "deaths_averted": harms["deaths"],
                "dalys_averted": yll + times["disability"] * dalys(harms, self.scenario.country.disability),
                "net_cost": 0 - saved,
            }
        )

    def _valuation(self, shift: float, discounted: bool) -> Valuation:
        """With `shift` added to both discount rates."""
        discount, health = (np.clip(rate * discounted + shift, 0, 0.25) for rate in self.scenario.rates.values())
        return Valuation(Ledger.of(self.outcomes, health), self.scenario.country, discount)
