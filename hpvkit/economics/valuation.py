"""Price and discount a ledger. Every analysis values its counts here."""

from collections.abc import Mapping
from functools import cache, cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from hpvkit import checks
from hpvkit.ages import AGES, Array
from hpvkit.economics.dalys import dalys
from hpvkit.economics.discounting import discount_factor, health_rate
from hpvkit.economics.items import ITEMS, PILLARS, VACCINE, CostRule
from hpvkit.economics.ledger import Ledger
from hpvkit.inputs.setting import Costs, Country
from hpvkit.interventions import Vaccination
from hpvkit.models.outcomes import Item, Outcomes, birth_years, by_cohort


class CostLine(NamedTuple):
    """One thing that is paid for: cost = quantity x price. A share for each payer would divide these lines."""

    item: Item
    part: str
    quantity: Array  # [strategy, year]
    price: float


class OwnPrice(NamedTuple):
    """What one strategy pays for a dose of its vaccines, from its first year to the year before `until`."""

    price: float
    vaccination: Vaccination
    until: int

    def applies(self, vaccine: str, years: range) -> np.ndarray:
        """In which of these years."""
        girls = self.vaccination
        is_its_own = vaccine == girls.vaccine or any(vaccine == each.vaccine for each in girls.schedule)
        return np.isin(years, range(girls.first_change, self.until)) & is_its_own


class Valuation:
    """A ledger at a country's prices. `own_prices` are by the place of a strategy in the ledger.

    What happens t years after the ledger's first is discounted by (1 + rate) ** -t. Health takes the ledger's rate.
    Money, and the girls and doses that it pays for, take `discount`.
    """

    def __init__(
        self, ledger: Ledger, country: Country, discount: float, own_prices: Mapping[int, OwnPrice] | None = None
    ) -> None:
        self.ledger = ledger
        self.country = country
        ahead = np.arange(len(ledger.years))
        self.money_weights = discount_factor(ahead, discount)
        self.health_weights = discount_factor(ahead, ledger.health_discount)
        self.lines = [
            CostLine(item, rule.part, _quantity(rule, country.costs, count), rule.price(country.costs, item.of))
            for item, count in ledger.counts.items()
            for rule in ITEMS[item.name].costs
        ]
        for strategy, own in (own_prices or {}).items():
            self._charge_apart(strategy, own)

    def _charge_apart(self, strategy: int, own: OwnPrice) -> None:
        """Move a strategy's doses to a line of their own, which names no vaccine."""
        moved = self.ledger.nothing
        for place, line in enumerate(self.lines):
            if line.item.name == "doses" and line.part == VACCINE:
                its_own = np.zeros_like(moved)
                its_own[strategy] = line.quantity[strategy] * own.applies(line.item.of, self.ledger.years)
                self.lines[place] = line._replace(quantity=line.quantity - its_own)
                moved += its_own
        self.lines.append(CostLine(Item("doses"), VACCINE, moved, own.price))

    def spending(self, on: str | None = None) -> Array:
        """Cash, `[strategy, year]`, undiscounted: in all, or on one pillar or one part of the cost."""
        lines = [line for line in self.lines if on in (None, line.part, ITEMS[line.item.name].pillar)]
        return sum((line.quantity * line.price for line in lines), self.ledger.nothing)

    def cost(self, on: str | None = None) -> Array:
        """`spending`, discounted and added up: `[strategy]`."""
        return (self.spending(on) * self.money_weights).sum(axis=-1)

    def dalys(self, disease: str | None = None) -> Array:
        """The health lost to one disease or to all, discounted and added up: `[strategy]`."""
        return np.sum(dalys(self.harms, self.country.disability, disease), axis=-1)

    @cached_property
    def harms(self) -> dict[str, Array]:
        """The discounted count of each item that takes away health: `[strategy, year]`."""
        names = sorted({item.name for item in self.ledger.counts if ITEMS[item.name].health})
        return {name: self.ledger.total(name) * self.health_weights for name in names}

    def by_year(self) -> dict[str, Array]:
        """The usual measures, each `[strategy, year]` and discounted."""
        lost = dalys(self.harms, self.country.disability)
        return {
            **{name: self.ledger.total(name) * self.money_weights for name in ("vaccinated", "doses")},
            **{name: self.harms[name] for name in ("cases", "deaths")},
            "yll": self.harms["life_years_lost"],
            "yld": lost - self.harms["life_years_lost"],
            "dalys": lost,
            **{f"{pillar}_cost": self.spending(pillar) * self.money_weights for pillar in PILLARS},
        }

    def totals(self) -> dict[str, Array]:
        """`by_year`, added up: `[strategy]`."""
        return {name: yearly.sum(axis=-1) for name, yearly in self.by_year().items()}


def _quantity(rule: CostRule, costs: Costs, count: Array) -> Array:
    """A rule applies to a whole year's count, or a fixed cost would be paid at every age. Any ages then share it."""
    if count.ndim == 2:
        return rule.quantity(costs, count)
    yearly = count.sum(axis=1, keepdims=True)
    shares = np.divide(count, yearly, out=np.zeros_like(count), where=yearly != 0)
    return shares * rule.quantity(costs, yearly[:, 0])[:, None]


def impact(
    without: Outcomes,
    with_it: Outcomes,
    *,
    country: Country,
    discount: float = 0.0,
    health_discount: float | None = None,
    by: str | None = None,
) -> Any:
    """What an intervention averts and costs: a Series, or a table `by` "age", "year" or "cohort"."""
    checks.choice("by", by, [None, "age", "year", "cohort"])
    ledger = Ledger.of([without, with_it], health_rate(discount, health_discount), by_age=by in ("age", "cohort"))
    measures = Valuation(ledger, country, discount).by_year()
    more = {name: both[1] - both[0] for name, both in measures.items()}
    columns = {
        "girls_vaccinated": more["vaccinated"],
        "doses": more["doses"],
        **{f"{name}_averted": 0 - more[name] for name in ("cases", "deaths", "yll", "yld", "dalys")},
        "treatment_cost_saved": 0 - more["treatment_cost"],  # which, unlike -more, is never -0
        "vaccination_cost": more["vaccination_cost"],
        "net_cost": sum(more[f"{pillar}_cost"] for pillar in PILLARS),
    }
    values = np.array([*columns.values()])  # [column, year], or [column, age, year]
    if by is None:
        result = pd.Series(values.sum(axis=-1), _labels(*columns).copy(), name=country.name)
    elif by == "year":
        result = pd.DataFrame(values.T, pd.Index(np.asarray(without.years), name=by), [*columns])
    elif by == "age":
        result = pd.DataFrame(values.sum(axis=-1).T, pd.Index(AGES, name=by), [*columns])
    else:
        cohorts = by_cohort(values.swapaxes(1, 2)).sum(axis=-1)
        result = pd.DataFrame(cohorts.T, pd.Index(birth_years(without.years), name=by), [*columns])
        result = result[by_cohort(without["women"]).any(axis=1)]
    result.attrs = {"currency": country.costs.currency, "fallbacks": country.fallbacks}
    return result


@cache
def _labels(*names: str) -> pd.Index:
    """Making an index of text takes pandas a tenth of a cohort's whole time, and copying one takes far less."""
    return pd.Index(names)
