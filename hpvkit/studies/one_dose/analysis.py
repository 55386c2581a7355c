"""The paper's measures: in each of the ten settings, and as their median and 80% interval.

A table of totals has a row for every scenario, group and setting, in that order.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from hpvkit import checks
from hpvkit.ages import Array
from hpvkit.economics.discounting import health_rate
from hpvkit.inputs import parameters
from hpvkit.inputs.demography import LAST_YEAR
from hpvkit.inputs.setting import Country
from hpvkit.interventions import VACCINATION_YEARS, VACCINE_TYPES, Vaccination, nearest_tabulated
from hpvkit.models.burden import closed_cohorts
from hpvkit.studies.one_dose import stored
from hpvkit.studies.one_dose.scenarios import (
    GIVEN,
    SCENARIOS,
    SCHEDULES,
    SETTING_NAMES,
    TWO_DOSES,
    VACCINES,
    YEARS,
    programme,
)
from hpvkit.studies.one_dose.world import Burden, projected, world_burden

GROUPS = ["world", "low", "middle", "high"]
KEYS = ["scenario", "group", "setting"]
LATEST_START = 2070  # the reductions are those of a long programme, and every programme here ends in 2120
COUNTS = ("cases_averted", "deaths_averted", "dalys_averted", "cases_averted_older")
QUANTILES = {"": 0.5, "_low": 0.1, "_high": 0.9}


@dataclass(frozen=True)
class Question:
    """One analysis. Vaccination runs from `start` to 2120, and nothing after `horizon` is counted."""

    vaccine: str = "9v"
    coverage: float = GIVEN["coverages"][0]
    start: int = YEARS.start
    horizon: int = LAST_YEAR
    discount: float = 0.0

    def __post_init__(self) -> None:
        checks.choice("vaccine", self.vaccine, VACCINE_TYPES)
        if checks.fraction("coverage", self.coverage) not in GIVEN["coverages"]:
            run = checks.listed(GIVEN["coverages"], "or")
            raise checks.InputError(f"coverage must be {run}, at which the settings were run, not {self.coverage:g}.")
        checks.whole("start", self.start, VACCINATION_YEARS[0], LATEST_START)
        checks.whole("horizon", self.horizon, self.start, LAST_YEAR)
        checks.discount_rate("discount", self.discount)

    @property
    def years(self) -> range:
        return range(int(self.start), int(self.horizon) + 1)

    @property
    def first_born(self) -> int:
        """The world's totals count women from the first routine cohort on, as the paper does."""
        return int(self.start) - GIVEN["programme"]["age"]

    @property
    def modelled_vaccine(self) -> str:
        """The one whose reductions are used. The 4-valent vaccine prevents the same cancers as the 2-valent."""
        return "9v" if nearest_tabulated(self.vaccine) == "9v" else "2v"

    @property
    def vaccination(self) -> Vaccination:
        return replace(programme(TWO_DOSES, self.coverage, self.vaccine), year=self.start)

    @property
    def reductions(self) -> Array:
        """The relative reductions in incidence by table, year and age. Each scenario has a table in each setting."""
        scenarios = [SCENARIOS.index((name, self.coverage)) for name in SCHEDULES]
        chosen = stored.reductions()[:, list(VACCINES).index(self.modelled_vaccine), scenarios]
        return np.concatenate(chosen.swapaxes(0, 1))


def falls_table(setting: str, scenario: str, question: Question | None = None) -> pd.DataFrame:
    """One setting's relative reductions in incidence, in the shape that `extrapolate` takes."""
    question = question or Question()
    checks.choice("setting", setting, SETTING_NAMES)
    checks.choice("scenario", scenario, SCHEDULES)
    reductions = question.reductions[SCHEDULES.index(scenario) * len(SETTING_NAMES) + SETTING_NAMES.index(setting)]
    year, age = np.indices(reductions.shape).reshape(2, -1)
    return pd.DataFrame({"year": question.start + year, "age": age, "fall": reductions.ravel()})


def by_place(burden: Burden, question: Question, first_born: int = 0) -> pd.DataFrame:
    """Totals by scenario, place (as `group`) and setting.

    `worth` is the DALYs averted at one GDP per head each, plus treatment saved; `worth_lower` uses the lower threshold.
    """
    totals = burden.totals(question.reductions, question.vaccination, question.discount, first_born)
    gdp = np.array([[place.gdp_per_head] for place in burden.places])
    shares = np.array([[parameters.lower_threshold(place.income_group)] for place in burden.places])
    for name, threshold in (("worth", gdp), ("worth_lower", shares * gdp)):
        totals[name] = threshold * totals["dalys_averted"] + totals["treatment_cost_saved"]
    index = pd.MultiIndex.from_product([SCHEDULES, [place.code for place in burden.places], SETTING_NAMES], names=KEYS)
    shape = len(burden.places), len(SCHEDULES), len(SETTING_NAMES)
    return pd.DataFrame({name: each.reshape(shape).swapaxes(0, 1).ravel() for name, each in totals.items()}, index)


def in_places(
    places: Sequence[Country],
    question: Question,
    health_discount: float | None = None,
    women: Callable[[Country, range], Array] = projected,
) -> pd.DataFrame:
    """`by_place` for a few places, which may be a user's own. `women` gives a place's population."""
    return by_place(Burden(places, question.years, health_rate(question.discount, health_discount), women), question)


def in_country(place: Country, question: Question) -> pd.DataFrame:
    """`in_places` for one country, with no migration, as in its report."""
    checks.made_by("place", place, Country, "country")
    return in_places([place], question, women=closed_cohorts)


def income_group(place: Country) -> str:
    """The World Bank's group of 2019, with the two middle ones merged."""
    return place.income_group.rpartition("-")[2]


def by_income(question: Question) -> pd.DataFrame:
    """`by_place` for the paper's cohorts, added up in each income group and in the world. It needs the world data."""
    burden = world_burden(question.years, question.discount)
    groups = {place.code: income_group(place) for place in burden.places}
    totals = by_place(burden, question, question.first_born)
    return with_world(totals.rename(groups, level="group").groupby(level=KEYS).sum())


def with_world(totals: pd.DataFrame) -> pd.DataFrame:
    """Add the sum of the income groups, and put the rows in the usual order."""
    world = pd.concat({"world": totals.groupby(level=["scenario", "setting"]).sum()}, names=["group"])
    order = pd.MultiIndex.from_product([SCHEDULES, GROUPS, SETTING_NAMES], names=KEYS)
    return pd.concat([world.reorder_levels(KEYS), totals]).loc[order]


def measures(totals: pd.DataFrame) -> pd.DataFrame:
    """Each setting's measures. Schedules are compared within a setting, before any median is taken.

    `share_*` is of what two doses avert. `nnv` and `price` are against no vaccination, and `second_dose_*` is two
    doses against one. `nnv` is girls for each cancer averted. `price` is the threshold cost of a dose, with its
    delivery, at one GDP per head a DALY; `price_lower` is at the lower threshold.
    """
    each = {name: column.to_numpy().reshape(len(SCHEDULES), -1) for name, column in totals.items()}
    doses = np.array([[GIVEN["scenarios"][name]["doses"]] for name in SCHEDULES])
    two = {name: values[SCHEDULES.index(TWO_DOSES)] for name, values in each.items()}
    extra = {name: np.where(doses == 1, two[name] - each[name], np.nan) for name in each}
    girls = two["girls_vaccinated"]
    with np.errstate(divide="ignore", invalid="ignore"):  # an early horizon leaves nothing averted
        columns = {
            **{name: each[name] for name in COUNTS},
            "share_of_cases": each["cases_averted"] / two["cases_averted"],
            "share_of_deaths": each["deaths_averted"] / two["deaths_averted"],
            "nnv": girls / each["cases_averted"].clip(0),
            "price": each["worth"] / (girls * doses),
            "price_lower": each["worth_lower"] / (girls * doses),
            "second_dose_nnv": girls / extra["cases_averted"].clip(0),
            "second_dose_price": extra["worth"] / girls,
            "second_dose_price_lower": extra["worth_lower"] / girls,
        }
    return pd.DataFrame({name: values.ravel() for name, values in columns.items()}, totals.index)


def spread(by_setting: pd.DataFrame) -> pd.DataFrame:
    """Each column's median over the settings, then its 10th and 90th percentiles as `_low` and `_high`."""
    huge = 1e300  # stands for an infinite number needed to vaccinate, which must still take its place in the order
    values = by_setting.to_numpy(float).clip(max=huge).reshape(-1, len(SETTING_NAMES), by_setting.shape[1])
    ends = np.moveaxis(np.quantile(values, list(QUANTILES.values()), axis=1), 0, -1).reshape(len(values), -1)
    index = by_setting.index[:: len(SETTING_NAMES)].droplevel("setting")
    columns = [name + ending for name in by_setting for ending in QUANTILES]
    return pd.DataFrame(np.where(ends > huge / 1e6, np.inf, ends), index, columns)
