"""The run of the static model that a report's sections share."""

from functools import cached_property

from hpvkit.analysis.impact import programme_impact
from hpvkit.analysis.intervals import Intervals
from hpvkit.analysis.scenario import Scenario
from hpvkit.analysis.what_if import WhatIf
from hpvkit.checks import InputError
from hpvkit.economics.decisions import icer, threshold_price
from hpvkit.models import static
from hpvkit.reports.wording import discounting


def check_reportable(scenario: Scenario) -> None:
    """Refuse a programme that vaccinates nobody, which has no cost per DALY."""
    girls = scenario.vaccination
    if not any(item.coverage for item in girls.rounds):
        raise InputError("A report needs some girls to be vaccinated, so coverage must be more than 0.")


class Appraisal:
    """A scenario, run once. `counts` is its impact in people and cash; `valued` is the same, discounted."""

    def __init__(self, scenario: Scenario) -> None:
        check_reportable(scenario)
        self.scenario, self.country, self.vaccination = scenario, scenario.country, scenario.vaccination
        self.without, self.with_it = static.run(self.country, self.vaccination)
        self.counts = programme_impact(self.country, self.vaccination)
        self.valued = programme_impact(self.country, self.vaccination, **scenario.rates)
        self.icer = icer(self.valued["net_cost"], self.valued["dalys_averted"])
        self.threshold_name, self.threshold = next(iter(scenario.thresholds.items()))
        self.dose_cost = self.valued["vaccination_cost"] / self.valued["doses"]
        costs, girls_per_dose = self.country.costs, self.valued["girls_vaccinated"] / self.valued["doses"]
        self.dose_delivery = costs.delivery_cost + costs.delivery_per_girl * girls_per_dose
        # A mean, since a schedule may give several vaccines.
        self.dose_price = max(self.dose_cost - self.dose_delivery, 0) * (1 - costs.wastage)
        self.dose_worth = threshold_price(self.valued, self.threshold)

    @cached_property
    def what_if(self) -> WhatIf:
        return WhatIf(self.scenario, self.without, self.with_it)

    @cached_property
    def intervals(self) -> Intervals:
        return Intervals(self.what_if)

    @property
    def units(self) -> str:
        """The note on a sheet of discounted figures."""
        return f"Money in {self.country.costs.currency}; {discounting(self.scenario)}"

    @property
    def mixed_units(self) -> str:
        """The note on a sheet that also counts people."""
        return f"{self.units}, except in counts of people, DALYs and the first year's cost"
