"""A plan, and what its sections share in telling it. Strategies go by their ids."""

from functools import cached_property
from itertools import pairwise

import numpy as np
import pandas as pd

from hpvkit.analysis.planning.psa import Psa
from hpvkit.analysis.planning.scenario_plan import plan_for
from hpvkit.analysis.scenario import Scenario
from hpvkit.formats import money, number, percent
from hpvkit.interventions import AS_TODAY, TODAY, Strategy
from hpvkit.interventions.naming import traits, vaccination_name
from hpvkit.reports.plan.changes import changes, when
from hpvkit.reports.wording import discounting
from hpvkit.text import Text, capital, sentences

MOST_STEPS = 4
AMOUNTS = ["cost", "effect", "yearly_cost", "all_deaths_averted"]


class Brief:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.plan = plan_for(scenario)
        self.country = self.plan.country
        self.best = self.plan.best
        self.rows = self.plan.rows
        self.currency = self.country.costs.currency
        # Without today's screening, the model cannot tell how much cancer there is for a better test to find.
        self.names_test = self.plan.calibration.screening is not None

    @cached_property
    def psa(self) -> Psa:
        return Psa(self.plan)

    def units(self, more: Text | None = None) -> Text:
        """The note on a sheet."""
        units = Text("Money in {currency}; {discounting}, except in counts of people and yearly spending")
        return sentences(units.fill(currency=self.currency, discounting=discounting(self.scenario)), more, between=". ")

    @property
    def compared(self) -> dict[str, str]:
        """The strategies that a chart shows, by their labels."""
        return {AS_TODAY: TODAY} if self.best == TODAY else {Text("With this plan"): self.best, AS_TODAY: TODAY}

    def money(self, amount: float) -> str:
        """An amount that no line break can part from its sign."""
        return money(amount, self.currency).replace(" ", "\N{NO-BREAK SPACE}")

    def name(self, key: str) -> str:
        return self.plan.choices[key].name

    def named(self, rows: pd.DataFrame) -> pd.DataFrame:
        """A table by id, with the strategies' names in their place."""
        return rows.rename(index=self.name).rename_axis("strategy")

    def label(self, key: str) -> str:
        """A strategy's name, less its test where the plan names no best one."""
        strategy = self.plan.choices[key].strategy
        if self.names_test or key in self.plan.own or not (screening := strategy.screening):
            return self.name(key)
        girls = vaccination_name(strategy.vaccination) if strategy.vaccination else None
        women = Text("screening {when} for {share} of women")
        women = women.fill(when=when(screening), share=percent(screening.coverage))
        return capital(sentences(girls, women, between="; "))

    def change(self, before: str, after: str) -> Text:
        """What to do to get from one strategy to another."""
        if after in self.plan.own:
            return Text("follow your strategy “{name}”").fill(name=self.name(after))
        if after == TODAY:
            return Text("go on as today")
        words = changes(self.plan.in_force(before), self.plan.in_force(after), name_test=self.names_test)
        return words or Text("follow “{name}”").fill(name=self.label(after))

    def instruction(self, before: str, after: str) -> Text:
        """That change, as a sentence."""
        return Text("{change}.").fill(change=capital(self.change(before, after)))

    def extra(self, before: str, after: str) -> pd.Series:
        """The `AMOUNTS` of one strategy over another."""
        return (self.rows.loc[after, AMOUNTS] - self.rows.loc[before, AMOUNTS]).astype(float)

    def trade(self, before: str, after: str) -> Text:
        """What a move gains and costs, to follow a subject."""
        cost, effect, _, deaths = self.extra(before, after)
        health = Text("averts {dalys} DALYs") if effect >= 0 else Text("gives up {dalys} DALYs")
        if abs(deaths) >= 1.5 and deaths * effect > 0:
            health = Text("averts {deaths} deaths") if deaths > 0 else Text("allows {deaths} more deaths")
        health = health.fill(dalys=number(abs(effect), 2), deaths=people(abs(deaths)))
        if cost * effect <= 0 and cost <= 0:
            return Text("{health}, and saves money in the long run").fill(health=health)
        if cost * effect <= 0:
            return Text("{health}, and costs more money in the long run").fill(health=health)
        if effect > 0:
            return Text("{health}, at {icer} per DALY averted").fill(health=health, icer=self.money(cost / effect))
        return Text("{health}, and saves {icer} per DALY lost").fill(health=health, icer=self.money(cost / effect))

    def parts(self, key: str) -> list[str]:
        """A strategy's vaccination and its screening, as strategies of their own. A user's stays whole."""
        whole = self.plan.choices[key].strategy
        parts = [Strategy(whole.vaccination).id, Strategy(screening=whole.screening).id]
        return parts if key not in self.plan.own and all(part in self.plan.choices for part in parts) else [key]

    def cuts(self, key: str) -> list[str]:
        """Those of its parts that give up health."""
        return [part for part in self.parts(key) if self.rows.at[part, "effect"] < 0]

    @cached_property
    def steps(self) -> list[tuple[str, str]]:
        """The moves from today to the best, each between two strategies on the frontier.

        A step that a later one would waste is joined to the next, and so are the smallest, until a few are left.
        """
        taken = self.plan.steps.index[self.plan.steps["taken"]]
        way = [TODAY, *(key for key in taken if key != TODAY and (key == self.best or self._is_on_the_way(key)))]
        while len(way) - 1 > MOST_STEPS:
            gains = np.diff(self.rows.loc[way, "effect"])
            del way[1 + int(np.argmin(np.minimum(gains[:-1], gains[1:])))]
        return list(pairwise(way))

    def _is_on_the_way(self, key: str) -> bool:
        """Nobody sets up a test in order to replace it, and a catch-up cannot be taken back."""
        today, here, end = map(self.plan.in_force, (TODAY, key, self.best))
        tests = [each.screening and each.screening.test for each in (today, here, end)]
        keeps_catch_up = traits(here.vaccination).catch_up <= traits(end.vaccination).catch_up
        return tests[1] in (tests[0], tests[2]) and keeps_catch_up

    @property
    def next_step(self) -> str | None:
        """The first strategy on the frontier that is not worth its cost."""
        return next(iter(self.plan.steps.index[~self.plan.steps["taken"]]), None)


def people(count: float) -> str:
    """A count of people, with no more digits than a model can claim.

    >>> people(12_649.2), people(3.4)
    ('13,000', '3')
    """
    return number(round(count), 2)


def rounded(amount: float, digits: int = 3) -> float:
    """The same for a table, where it stays a number.

    >>> rounded(12_649.2), rounded(-0.3)
    (12600.0, 0.0)
    """
    return round(float(f"{amount:.{digits}g}"), 0) + 0.0
