"""What a programme costs each year, and what fits a budget. A budget is cash, so nothing here is discounted."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from hpvkit.ages import Array
from hpvkit.economics.items import DELIVERY, TREATMENT, VACCINE
from hpvkit.economics.ledger import Ledger, averted, extra
from hpvkit.economics.valuation import Valuation
from hpvkit.inputs.setting import Country
from hpvkit.models.outcomes import Outcomes

BUDGET_YEARS = 5
ROUNDING = 0.001  # of a unit of money, so that a switch between vaccines at one price always fits a budget of 0


def yearly_cost(spending: Array) -> Array:
    """What a budget limits: the extra over the comparator, as the mean of the first years. From `[strategy, year]`."""
    return extra(spending)[:, :BUDGET_YEARS].mean(axis=1)


def fits_budget(yearly_cost: ArrayLike, budget: float | None) -> np.ndarray:
    """None is no limit."""
    return np.asarray(yearly_cost) <= (np.inf if budget is None else budget + ROUNDING)


def yearly_budget(without: Outcomes, with_it: Outcomes, *, country: Country) -> pd.DataFrame:
    """Doses, spending and savings in each year of the outcomes: a budget impact analysis (Sullivan et al. 2014)."""
    ledger = Ledger.of([without, with_it], 0)
    valuation = Valuation(ledger, country, 0)
    columns = {
        "girls_vaccinated": extra(ledger.total("vaccinated")),
        "doses_given": extra(ledger.total("doses")),
        "doses_bought": country.costs.doses_bought(extra(ledger.total("doses"))),
        "vaccine_cost": extra(valuation.spending(VACCINE)),
        "delivery_cost": extra(valuation.spending(DELIVERY)),
        "treatment_cost_saved": averted(valuation.spending(TREATMENT)),
        "net_cost": extra(valuation.spending()),
    }
    years = pd.Index(np.asarray(ledger.years), name="year")
    budget = pd.DataFrame({name: both[1] for name, both in columns.items()}, years)
    budget.attrs = {"currency": country.costs.currency, "fallbacks": country.fallbacks}
    return budget
