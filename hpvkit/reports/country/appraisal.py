"""The run of the static model that a report's sections share."""

from functools import cached_property

from hpvkit.analysis.intervals import Intervals
from hpvkit.analysis.scenario import Scenario
from hpvkit.analysis.what_if import WhatIf
from hpvkit.checks import InputError
from hpvkit.economics.decisions import icer, threshold_price
from hpvkit.economics.items import DELIVERY
from hpvkit.economics.ledger import Ledger, extra
from hpvkit.economics.valuation import Valuation, impact
from hpvkit.formats import money
from hpvkit.models import static
from hpvkit.reports.wording import discounting
from hpvkit.text import Text


def check_reportable(scenario: Scenario) -> None:
    """Refuse a programme that vaccinates nobody, which has no cost per DALY."""
    if not any(item.coverage for item in scenario.vaccination.rounds):
        raise InputError("A report needs some girls to be vaccinated, so coverage must be more than 0.")


class Appraisal:
    """A scenario, run once. `counts` is its impact in people and cash; `valued` is the same, discounted."""

    def __init__(self, scenario: Scenario) -> None:
        check_reportable(scenario)
        self.scenario = scenario
        self.country = scenario.country
        self.vaccination = scenario.vaccination
        self.currency = scenario.country.costs.currency
        self.without, self.with_it = static.run(self.country, self.vaccination)
        self.counts = impact(self.without, self.with_it, country=self.country)
        self.valued = impact(self.without, self.with_it, country=self.country, **scenario.rates)
        self.icer = icer(self.valued["net_cost"], self.valued["dalys_averted"])
        self.threshold_name, self.threshold = next(iter(scenario.thresholds.items()))
        self.dose_cost = self.valued["vaccination_cost"] / self.valued["doses"]
        valuation = Valuation(Ledger.of([self.without, self.with_it], 0), self.country, scenario.discount)
        self.dose_delivery = extra(valuation.cost(DELIVERY))[1] / self.valued["doses"]
        self.dose_price = max(self.price_within(self.dose_cost), 0)  # a mean, as a schedule may give several vaccines
        self.dose_worth = threshold_price(self.valued, self.threshold)

    def price_within(self, dose_cost: float) -> float:
        """What is left for the vaccine's price, out of the cost of giving a dose, after delivery and wastage."""
        return (dose_cost - self.dose_delivery) / self.country.costs.doses_bought(1)

    def money(self, amount: float) -> str:
        return money(amount, self.currency)

    @cached_property
    def what_if(self) -> WhatIf:
        return WhatIf(self.scenario, self.without, self.with_it)

    @cached_property
    def intervals(self) -> Intervals:
        return Intervals(self.what_if)

    @property
    def units(self) -> Text:
        """The note on a sheet of discounted figures."""
        return Text("Money in {currency}; {rates}").fill(currency=self.currency, rates=discounting(self.scenario))

    @property
    def mixed_units(self) -> Text:
        """The note on a sheet that also counts people."""
        return Text("{units}, except in counts of people, DALYs and the first year's cost").fill(units=self.units)
