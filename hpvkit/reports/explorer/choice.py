"""The numbers behind the explorer: one choice of place, vaccination, screening and prices."""

import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Any

import pandas as pd

from hpvkit.analysis.dynamic.calibrating import Calibration, calibrate
from hpvkit.analysis.dynamic.strategies import against_today, runner, standardised_incidence
from hpvkit.analysis.saving import save_scenario
from hpvkit.analysis.scenario import Scenario, make_scenario
from hpvkit.economics.frontier import icer_table
from hpvkit.executors import on_every_core
from hpvkit.inputs.countries import country
from hpvkit.inputs.screening_costs import with_screening_costs
from hpvkit.interventions import Screening, Strategy, Vaccination
from hpvkit.models.outcomes import Outcomes
from hpvkit.reports.country.screening import SCHEDULES
from hpvkit.reports.country.transmission import HORIZON

YEARS = range(Vaccination().year, Vaccination().year + HORIZON)
ROUNDS = {**SCHEDULES, "every 3 years": {"interval": 3}}
DECIMALS = {"price": 2, "delivery_cost": 2, "test_cost": 2, "threshold": 0}  # of each amount on its slider


@cache
def calibration_of(place: str, edition: int) -> Calibration:
    """The central fit, as a report's. The explorer shows a poor fit's warning itself."""
    with warnings.catch_warnings(action="ignore", category=UserWarning):
        return calibrate(country(place, edition=edition), sets=0, seed=Scenario.seed)


@lru_cache(8)
def _runner(place: str, edition: int) -> Callable[[Strategy], Outcomes]:
    """Runs are kept, so that a change of price or discount rate runs no model."""
    return lru_cache(16)(runner(calibration_of(place, edition), YEARS, follow_up=True))


@cache
def usual_amounts(place: str, edition: int, vaccine: str, test: str | None) -> dict[str, float]:
    """The place's own prices and its first threshold. Delivery is for a dose, in a course of two."""
    scenario = make_scenario(place, edition=edition, vaccine=vaccine, dynamic=True)
    costs = scenario.country.costs
    return {
        "price": costs.vaccine_price,
        "delivery_cost": costs.delivery_cost + costs.delivery_per_girl / 2,
        "test_cost": costs.procedures[test] if test else 0.0,
        "threshold": next(iter(scenario.thresholds.values())),
    }


@dataclass(frozen=True, kw_only=True)
class Choice:
    """The position of every control. `catch_up` counts the older cohorts who are vaccinated in the first year."""

    place: str
    edition: int
    vaccine: str
    age: int
    doses: int
    coverage: float
    efficacy: float
    catch_up: int
    test: str | None
    rounds: str
    screened: float
    price: float
    delivery_cost: float
    test_cost: float
    discount: float
    threshold: float

    @cached_property
    def changed(self) -> dict[str, float]:
        """The amounts that are the user's. The others keep their source, and their warning if they are borrowed."""
        usual = dict(usual_amounts(self.place, self.edition, self.vaccine, self.test))
        if country(self.place, edition=self.edition).costs.delivery_per_girl:
            usual["delivery_cost"] = -1  # the slider is for a dose, whatever the number of doses
        shown = {name: round(getattr(self, name), places) for name, places in DECIMALS.items()}
        return {name: amount for name, amount in shown.items() if amount != round(usual[name], DECIMALS[name])}

    @property
    def options(self) -> dict[str, Any]:
        """As a report's parameters."""
        names = ("edition", "vaccine", "age", "doses", "coverage", "efficacy", "discount")
        plain = {name: getattr(self, name) for name in names}
        amounts = {name: amount for name, amount in self.changed.items() if name != "test_cost"}
        if "vaccine_prices" in self.own_costs:
            del amounts["price"]
        return {**plain, **amounts, "catch_up_to": self.age + self.catch_up if self.catch_up else None}

    @property
    def own_costs(self) -> dict[str, Any]:
        """The prices that go by name. A vaccine's must not become that of another, which today's programme gives."""
        costs = {"procedures": {self.test: self.test_cost}} if self.test and "test_cost" in self.changed else {}
        if "price" in self.changed and country(self.place, edition=self.edition).costs.vaccine_prices:
            costs["vaccine_prices"] = {self.vaccine: self.price}
        return costs

    @cached_property
    def scenario(self) -> Scenario:
        scenario = make_scenario(self.place, **self.options)
        place = scenario.country.with_costs(**self.own_costs) if self.own_costs else scenario.country
        return replace(scenario, country=with_screening_costs(place) if self.test or place.today.screening else place)

    @cached_property
    def strategies(self) -> dict[str, Strategy]:
        """Today's practice, each part of the choice alone, and last the whole choice."""
        today = self.scenario.country.today  # what no control sets stays as it is
        boys = today.vaccination.boys_coverage if today.vaccination else 0.0
        loss = (today.screening or Screening()).loss_per_visit
        girls = replace(self.scenario.vaccination, last_year=None, boys_coverage=boys)
        named = {"As today": Strategy(), "Vaccination": Strategy(girls)}
        if self.test:
            treatment = "ablation" if self.test == "hpv_dna" else None  # as WHO advises where colposcopy is scarce
            screening = Screening(
                self.test, coverage=self.screened, treatment=treatment, loss_per_visit=loss, **ROUNDS[self.rounds]
            )
            named |= {"Screening": Strategy(None, screening), "Both": Strategy(girls, screening)}
        return named

    @cached_property
    def _outcomes(self) -> list[Outcomes]:
        return list(on_every_core(_runner(self.place, self.edition), self.strategies.values()))

    @cached_property
    def table(self) -> pd.DataFrame:
        """As `compare_strategies` gives it: discounted, and followed for life."""
        today, *_ = outcomes = self._outcomes
        return against_today([today, *outcomes], list(self.strategies), self.scenario.country, discount=self.discount)

    @cached_property
    def incidence(self) -> pd.DataFrame:
        """As `incidence_by_year` gives it."""
        outcomes = zip(self.strategies, self._outcomes, strict=True)
        curves = {name: standardised_incidence(each)[: len(YEARS)] for name, each in outcomes}
        return pd.DataFrame(curves, index=pd.Index(YEARS, name="year"))

    @cached_property
    def averted(self) -> dict[str, float]:
        """The cases and deaths that the whole choice averts within the horizon, undiscounted."""
        today, *_, chosen = self._outcomes
        return {name: float((today[name] - chosen[name])[: len(YEARS)].sum()) for name in ("cases", "deaths")}

    def frontier(self, pins: Iterable[tuple[str, "Choice"]] = ()) -> pd.DataFrame:
        """The ICER table, with those named pins that can be compared: of the same place, edition and discount rate."""
        rows = [
            pin.table.tail(1).assign(strategy=name)
            for name, pin in pins
            if (pin.place, pin.edition, pin.discount) == (self.place, self.edition, self.discount) and pin != self
        ]
        return icer_table(pd.concat([self.table, *rows], ignore_index=True)[["strategy", "cost", "effect"]])

    def save(self, file: Path, title: str | None = None) -> None:
        """A scenario file whose report has this choice's ICER table."""
        save_scenario(
            file, self.place, title=title, dynamic=True, strategies=self.strategies, **self.own_costs, **self.options
        )
