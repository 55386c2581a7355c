"""The prices at which a plan's answer changes."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from hpvkit.ages import Array
from hpvkit.analysis.planning.plans import Plan
from hpvkit.economics.budget import yearly_cost
from hpvkit.economics.decisions import best_within
from hpvkit.economics.items import SCREENING, VACCINE
from hpvkit.economics.ledger import extra
from hpvkit.interventions import SELF_SAMPLED, VACCINE_NAMES
from hpvkit.models.outcomes import Item
from hpvkit.text import Text

HPV_TEST = "hpv_dna"
HIGHEST = 20  # times the price now: no change is looked for beyond it


class Purchase(NamedTuple):
    """Something whose price can be moved, and how much more of it each strategy buys than today's does."""

    label: Text
    price: float
    lowest_price: float
    discounted: Array  # [strategy], over all the years
    yearly: Array  # [strategy], in the years that a budget limits


def purchases(plan: Plan) -> dict[str, Purchase]:
    """Each vaccine, and the HPV test. The price of a self-taken test moves by the same amount as a clinician's."""
    costs = plan.country.costs

    def bought(part: str, items: list[Item]) -> tuple[Array, Array]:
        lines = [line.quantity for line in plan.valuation.lines if line.part == part and line.item in items]
        quantity = sum(lines, plan.ledger.nothing)
        return extra((quantity * plan.valuation.money_weights).sum(axis=1)), yearly_cost(quantity)

    found = {}
    for vaccine, name in VACCINE_NAMES.items():
        if (doses := Item("doses", vaccine)) in plan.ledger.counts:
            label = Text("A dose of {vaccine} vaccine").fill(vaccine=name)
            found[vaccine] = Purchase(label, costs.price_of(vaccine), 0, *bought(VACCINE, [doses]))
    price = costs.procedure(HPV_TEST)
    lowest = max(price - costs.procedure(SELF_SAMPLED), 0)
    tests = [Item(name, test) for name in ("tests", "further_tests") for test in (HPV_TEST, SELF_SAMPLED)]
    return found | {HPV_TEST: Purchase(Text("An HPV test"), price, lowest, *bought(SCREENING, tests))}


def switching_prices(plan: Plan) -> pd.DataFrame:
    """For each price: its value `now`, the nearest `below` and `above` it that change the answer, and to which id."""
    rows = {}
    for key, purchase in purchases(plan).items():
        below = _switch(plan, purchase, purchase.lowest_price)
        above = _switch(plan, purchase, HIGHEST * purchase.price)
        rows[key] = (purchase.label, purchase.price, *below, *above)
    return pd.DataFrame.from_dict(rows, "index", columns=["price", "now", "below", "best_below", "above", "best_above"])


def _switch(plan: Plan, purchase: Purchase, end: float) -> tuple[float, str]:
    """Net benefit and spending are straight lines in a price, so step to the first change and then close in on it."""

    def best(price: float) -> str:
        cost = plan.cost + (price - purchase.price) * purchase.discounted
        yearly = plan.yearly_cost + (price - purchase.price) * purchase.yearly
        return plan.ids[best_within(cost, plan.effect, plan.threshold, yearly, plan.budget)]

    same = purchase.price
    for other in purchase.price + (end - purchase.price) * np.linspace(0, 1, 201) ** 2:
        if best(other) != plan.best:
            break
        same = other
    else:
        return np.nan, ""
    for _ in range(40):
        middle = (same + other) / 2
        if best(middle) == plan.best:
            same = middle
        else:
            other = middle
    return float(other), best(other)
