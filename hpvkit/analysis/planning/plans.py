"""A plan: every strategy priced, the best one, and the steps that lead to it."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

import numpy as np
import pandas as pd

from hpvkit import checks
from hpvkit.ages import Array
from hpvkit.analysis.dynamic.calibrating import Calibration
from hpvkit.analysis.dynamic.strategies import elimination_year
from hpvkit.analysis.planning.cache import cached_ledger
from hpvkit.analysis.planning.choices import GIVEN, YEARS, Choice, choices
from hpvkit.analysis.planning.running import run_strategies
from hpvkit.analysis.thresholds import named_thresholds
from hpvkit.checks import InputError
from hpvkit.economics.budget import fits_budget, yearly_cost
from hpvkit.economics.decisions import best_within, net_benefit
from hpvkit.economics.discounting import health_rate
from hpvkit.economics.frontier import FRONTIER, icer_table
from hpvkit.economics.items import OTHER_CANCERS, PARTS, WARTS
from hpvkit.economics.ledger import Ledger, averted, extra
from hpvkit.economics.valuation import OwnPrice, Valuation
from hpvkit.inputs.screening_costs import with_screening_costs
from hpvkit.inputs.setting import Country
from hpvkit.interventions import AS_TODAY, TODAY, ScreeningTest, Strategies, Strategy, as_strategy
from hpvkit.models.floors import Floor
from hpvkit.models.protection import OneDose

FIRST_YEARS = 10  # those for which a plan says what it takes
FIRST = ["country", "strategy", "cost", "effect", "icer", "status", "best", "yearly_cost", "elimination_year"]
AVERTED = {  # each column's item, and any one kind of it
    "cases_averted": ["cases"],
    "deaths_averted": ["deaths"],
    "other_cancers_averted": ["other_cancers"],
    "other_cancers_in_men_averted": ["other_cancers", "men"],
    "other_deaths_averted": ["other_deaths"],
    "warts_averted": ["warts"],
}
COLUMNS = [*FIRST, "vaccine", "doses", "test", *AVERTED, "other_cancers_effect", "warts_effect"]
UNKNOWN_SCREENING = (
    "There are no data on today's screening, so the plan takes there to be none, and its best test is no advice. "
    "Use the 2024 edition, or give today's screening."
)
LASTING = OneDose(GIVEN["one_dose"]["efficacy"], None)


def plan(
    calibration: Calibration,
    threshold: float | None = None,
    budget: float | None = None,
    *,
    strategies: Strategies | None = None,
    prices: Mapping[str, float] | None = None,
    discount: float = 0.03,
    health_discount: float | None = None,
) -> pd.DataFrame:
    """Some hundreds of changes from what a country does today, and the best of them.

    Each runs for 100 years from 2026, and everyone then alive is followed for life. The runs are kept in the cache, so
    a new threshold, budget or cost runs no model. It warns of a poor fit, of unknown screening and of a missing price.

    Parameters
    ----------
    threshold
        What averting a DALY is worth. By default, the country's health opportunity cost.
    budget
        The most extra spending a year, as the mean of the first five. By default there is no limit.
    strategies, prices
        Your own to add, by name; and the price of a dose in any of them that has its own.
    discount, health_discount
        Yearly rates. Health takes `discount` unless it is given its own.

    Returns
    -------
    pandas.DataFrame
        From the cheapest up: `country`, `strategy`; the discounted `cost` and DALYs averted (`effect`) against the row
        `As today`; `icer` and `status`, as in `icer_table`; `best`, which marks one row; `yearly_cost`, to set against
        the budget; `elimination_year`; the `vaccine` and `doses` given; and `test`, which is empty where screening goes
        on as today. Then, undiscounted, cervical `cases_averted` and `deaths_averted`, `other_cancers_averted`,
        `other_cancers_in_men_averted`, `other_deaths_averted` and `warts_averted`; and the parts of the effect that are
        `other_cancers_effect` and `warts_effect`. `attrs` hold the currency, the threshold and the fallbacks.
        `status` takes no notice of the budget, so the best that fits may be dominated by one that does not fit.
    """
    made = Plan(
        calibration,
        threshold,
        budget,
        strategies=strategies,
        prices=prices,
        discount=discount,
        health_discount=health_discount,
    )
    for warning in made.warnings:
        warnings.warn(warning, stacklevel=2)
    return made.table


def check_strategies(country: Country, strategies: Strategies, prices: Mapping[str, float]) -> None:
    """Refuse a user's strategies that could not be run or priced, before any model runs."""
    if not isinstance(strategies, Mapping) or not isinstance(prices, Mapping):
        raise InputError("strategies and prices must be dictionaries, by the name of each strategy.")
    for name, price in prices.items():
        if name not in strategies:
            raise InputError(f"There is a price for {name!r}, and no strategy of that name.")
        checks.number(f"The price for {name}", price)
    for name, given in strategies.items():
        girls = as_strategy(given).vaccination
        screening = as_strategy(given).screening
        if name == AS_TODAY and (girls or screening):
            raise InputError(f"The name {AS_TODAY!r} is kept for what the country does now; choose another.")
        for year in (girls and girls.first_change, screening and screening.year):
            if year is not None and year not in YEARS:
                raise InputError(f"{name} starts in {year}, and a plan covers {YEARS[0]} to {YEARS[-1]}.")
        if girls:
            country.cross_protected(girls)
        if screening and isinstance(screening.test, ScreeningTest):
            country.costs.procedure(screening.test.name)


class Plan:
    """All that a plan says. The arguments are those of `plan`, and arrays by strategy follow the order of `ids`."""

    def __init__(
        self,
        calibration: Calibration,
        threshold: float | None = None,
        budget: float | None = None,
        *,
        strategies: Strategies | None = None,
        prices: Mapping[str, float] | None = None,
        discount: float = 0.03,
        health_discount: float | None = None,
    ) -> None:
        checks.made_by("calibration", calibration, Calibration, "calibrate")
        if "triage" not in calibration.design:
            raise InputError(
                "This calibration has the Lao study's screening, which a plan cannot use; calibrate again."
            )
        self.calibration = calibration
        self.country = country = with_screening_costs(calibration.country)
        self.thresholds = named_thresholds(
            country, None if threshold is None else checks.positive("threshold", threshold)
        )
        self.threshold_name, self.threshold = next(iter(self.thresholds.items()))
        self.budget = None if budget is None else checks.number("budget", budget)
        self.discount = discount
        self.health_discount = health_rate(discount, health_discount)
        self.today = Strategy(country.today.vaccination, calibration.screening)
        self.own = self._own_choices(strategies or {}, prices or {})
        taken = {choice.name for choice in self.own.values()}  # no two rows of the table may have one name
        built_in = choices(country, calibration.screening)
        self.choices = {key: choice for key, choice in built_in.items() if choice.name not in taken} | self.own
        self.ids = list(self.choices)
        self.valuation = self.valued(self.ids, label="Running strategies")
        self.ledger = self.valuation.ledger
        self.cost = extra(self.valuation.cost())
        self.effect = averted(self.valuation.dalys())
        self.yearly_cost = yearly_cost(self.valuation.spending())
        self.best = self.best_at(self.threshold, self.budget)

    def _own_choices(self, strategies: Strategies, prices: Mapping[str, float]) -> dict[str, Choice]:
        check_strategies(self.country, strategies, prices)
        own = []
        for name, given in strategies.items():
            strategy = given.raised_to(self.today) if isinstance(given, Floor) else as_strategy(given)
            own.append(Choice(strategy, str(name), prices.get(name)))
        return {choice.id: choice for choice in own if choice.name != AS_TODAY}

    def valued(self, ids: Sequence[str], fit: int = 0, label: str = "", **changes: object) -> Valuation:
        """Some strategies, the first of them today's, under a fit and any changes to its `Parameters`."""
        chosen = [self.choices[key] for key in ids]
        strategies = [choice.strategy for choice in chosen]
        changes = {"one_dose": LASTING, **changes}

        def run() -> Ledger:
            model = self.calibration.model(fit).varied(**changes)
            return run_strategies(model, strategies, self.health_discount, label)

        ledger = cached_ledger(self.calibration, (strategies, self.health_discount, fit, changes), run)
        own_prices = {
            place: OwnPrice(price, strategy.vaccination, YEARS.stop)
            for place, (strategy, _, price) in enumerate(chosen)
            if price is not None and strategy.vaccination
        }
        return Valuation(ledger, self.country, self.discount, own_prices)

    def best_at(self, threshold: float, budget: float | None) -> str:
        """The id of the best strategy at any threshold and budget. Today's wins a tie."""
        return self.ids[best_within(self.cost, self.effect, threshold, self.yearly_cost, budget)]

    def best_among(self, ids: Iterable[str]) -> str | None:
        """The best of some strategies, if any of them fits the budget."""
        rows = self.rows.loc[list(ids)]
        if not rows["fits"].any():
            return None
        return rows.index[best_within(rows["cost"], rows["effect"], self.threshold, rows["yearly_cost"], self.budget)]

    def in_force(self, strategy_id: str) -> Strategy:
        """A strategy, with today's programmes for the parts that it leaves out."""
        return self.choices[strategy_id].strategy.over(self.today)

    @property
    def warnings(self) -> list[str]:
        """What whoever has only the table must be told."""
        unknown = UNKNOWN_SCREENING if self.calibration.screening is None else ""
        return [text for text in (self.calibration.warning, unknown, self.country.price_warning("9v")) if text]

    @cached_property
    def rows(self) -> pd.DataFrame:
        """By id: the columns of `table`, with `all_deaths_averted`, `net_benefit`, and whether it `fits` the budget."""
        girls = [self.in_force(key).vaccination for key in self.ids]
        screenings = [choice.strategy.screening for choice in self.choices.values()]
        incidence = self.ledger.total("incidence")[:, : len(YEARS)]
        columns = {
            "id": self.ids,
            "country": self.country.code,
            "strategy": [str(choice.name) for choice in self.choices.values()],
            "cost": self.cost,
            "effect": self.effect,
            "best": [key == self.best for key in self.ids],
            "yearly_cost": self.yearly_cost,
            "elimination_year": pd.array([elimination_year(pd.Series(each, YEARS)) for each in incidence], "Int64"),
            "vaccine": [each.vaccine if each else "" for each in girls],
            "doses": pd.array([each and each.doses for each in girls], dtype="Int64"),
            "test": [each.test_name if each else "" for each in screenings],
            **{name: averted(self.ledger.total(*item).sum(axis=1)) for name, item in AVERTED.items()},
            "other_cancers_effect": averted(self.valuation.dalys(OTHER_CANCERS)),
            "warts_effect": averted(self.valuation.dalys(WARTS)),
            "net_benefit": net_benefit(self.cost, self.effect, threshold=self.threshold),
            "fits": fits_budget(self.yearly_cost, self.budget),
        }
        columns["all_deaths_averted"] = columns["deaths_averted"] + columns["other_deaths_averted"]
        return icer_table(pd.DataFrame(columns)).set_index("id")

    @property
    def table(self) -> pd.DataFrame:
        """The result of `plan`."""
        table = self.rows[COLUMNS].reset_index(drop=True)
        table.attrs = {
            "currency": self.country.costs.currency,
            "threshold": self.threshold,
            "fallbacks": self.country.fallbacks,
        }
        return table

    @cached_property
    def steps(self) -> pd.DataFrame:
        """The way from today to the best strategy, and on past it, along the frontier of what gains health and fits.

        By id, each row gives its `cost`, `effect`, `yearly_cost` and `deaths_averted` (from every cancer) over the row
        before, or over today. `icer` is their ratio, and `taken` is true up to the best. Where several save money, the
        way starts at the last; where the best gives up health, it starts there.
        """
        rows = self.rows[self.rows["fits"]].assign(deaths_averted=lambda rows: rows["all_deaths_averted"])
        best_cost = rows.at[self.best, "cost"]
        way = icer_table(rows[(rows["effect"] > 0) | rows["best"] | (rows.index == TODAY)].reset_index())
        way = way[(way["status"] == FRONTIER) | way["best"]].set_index("id")
        start = min(way.loc[way["cost"] <= 0, "cost"].max(), best_cost)
        totals = way.loc[way["cost"] >= start, ["cost", "effect", "yearly_cost", "deaths_averted"]]
        totals = totals.drop(TODAY) if totals.index[0] == TODAY else totals
        steps = totals - totals.shift(fill_value=0)
        return steps.assign(icer=steps["cost"] / steps["effect"], taken=totals["cost"] <= best_cost)

    def counts(self, strategy_id: str, name: str, *of: str) -> Array:
        """One strategy's count of an item in each of the first years."""
        return self.ledger.total(name, *of)[self.ids.index(strategy_id), :FIRST_YEARS]

    def over_time(self, strategy_id: str) -> pd.DataFrame:
        """Cervical `cases` and `deaths` in each year, and the standardised `incidence` per 100,000 women."""
        place = self.ids.index(strategy_id)
        curves = {name: self.ledger.total(name)[place, : len(YEARS)] for name in ("cases", "deaths", "incidence")}
        return pd.DataFrame(curves, pd.Index(YEARS, name="year"))

    def needs(self, strategy_id: str) -> pd.DataFrame:
        """What a strategy takes in each of the first years: its doses and services in all, and its extra spending."""
        cells = np.s_[self.ids.index(strategy_id), :FIRST_YEARS]
        counted = ["doses", "tests", "further_tests", "treatments", "needless_treatments", "visits"]
        columns = {
            **{name: self.counts(strategy_id, name) for name in counted},
            **{f"extra_{part}_cost": extra(self.valuation.spending(part))[cells] for part in PARTS},
            "extra_cost": extra(self.valuation.spending())[cells],
        }
        years = YEARS[:FIRST_YEARS]
        if self.country.health_spending:
            people = self.country.demography.people(years).sum(axis=(0, 2))
            columns["government_health_spending"] = self.country.health_spending * people
        return pd.DataFrame(columns, pd.Index(years, name="year"))
