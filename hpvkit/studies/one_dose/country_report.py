"""The study's answer for the place, prices and rates of a report."""

from dataclasses import replace

import numpy as np
import pandas as pd

from hpvkit.analysis.scenario import Scenario
from hpvkit.models.burden import closed_cohorts
from hpvkit.studies.one_dose.analysis import LATEST_START, Question, in_places, measures, spread
from hpvkit.studies.one_dose.scenarios import GIVEN, TWO_DOSES


def nearest_question(scenario: Scenario) -> Question:
    """Of the programmes that the settings were run for, the one most like the report's. It is undiscounted."""
    girls = scenario.vaccination
    reached = np.median([item.coverage for item in girls.schedule if item.coverage] or [girls.coverage])
    coverage = min(GIVEN["coverages"], key=lambda run: round(abs(run - reached), 9))
    return Question(girls.vaccine, coverage, min(girls.year, LATEST_START))


def schedules(scenario: Scenario) -> pd.DataFrame:
    """A row a schedule: medians over the ten settings, with their 10th and 90th percentiles as `_low` and `_high`.

    Cancers and girls are not discounted. `price` is what a dose is worth against no vaccination, and
    `second_dose_price` what a second adds to one, both at the scenario's first threshold and its discount rates.
    `settings_for_second_dose` counts the settings in which that is more than a dose costs.
    """
    place = scenario.country
    question = nearest_question(scenario)
    counted = measures(in_places([place], question, women=closed_cohorts))
    totals = in_places([place], replace(question, discount=scenario.discount), scenario.health_rate, closed_cohorts)
    threshold = next(iter(scenario.thresholds.values()))
    valued = measures(totals.assign(worth=threshold * totals["dalys_averted"] + totals["treatment_cost_saved"]))
    counts = counted[["cases_averted", "share_of_cases", "second_dose_nnv"]]
    table = spread(counts.assign(price=valued["price"], second_dose_price=valued["second_dose_price"]))
    table = table.droplevel("group")
    worth_it = valued["second_dose_price"].to_numpy().reshape(len(table), -1) > place.costs.per_dose
    return table.assign(settings_for_second_dose=np.where(table.index == TWO_DOSES, np.nan, worth_it.sum(axis=1)))
