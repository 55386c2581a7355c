"""What the world's totals rest on, and whether the extrapolation distorts a model. Both need the world data."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from hpvkit.ages import AGES, Array
from hpvkit.inputs.setting import Country
from hpvkit.models.burden import closed_cohorts
from hpvkit.studies.one_dose import stored
from hpvkit.studies.one_dose.analysis import Question, in_places
from hpvkit.studies.one_dose.scenarios import GLOBOCAN, SCHEDULES, SETTINGS, VACCINES, YEARS
from hpvkit.studies.one_dose.world import Burden, everywhere, projected, study_place

LAST_COUNT = 2100  # the UN's projection ends here
AS_RUN = "As run"


def held_population(place: Country, years: range) -> Array:
    return place.demography.women(np.minimum(years, LAST_COUNT))


VARIANTS: dict[str, tuple[int, Callable[[Country, range], Array]]] = {
    AS_RUN: (GLOBOCAN, projected),
    "Demography: no migration after age 10": (GLOBOCAN, closed_cohorts),
    f"Demography: population held at {LAST_COUNT}": (GLOBOCAN, held_population),
    "Burden: GLOBOCAN 2020": (2020, projected),
}


def variant(name: str) -> pd.DataFrame:
    """The world's cancers under one of `VARIANTS`, a row a vaccine.

    `within_reach` is every vaccine-type cancer in the paper's cohorts, and `within_reach_older` those of women too
    old for the vaccine. Then comes the median that each scenario averts.
    """
    globocan, women = VARIANTS[name]
    burden = Burden(everywhere(globocan), Question().years, women=women)
    rows = []
    for vaccine in VACCINES:
        question = Question(vaccine)
        every = burden.totals(np.ones((1, len(YEARS), len(AGES))), question.vaccination, first_born=question.first_born)
        totals = burden.totals(question.reductions, question.vaccination, first_born=question.first_born)
        averted = totals["cases_averted"].sum(axis=0).reshape(len(SCHEDULES), -1)
        medians = dict(zip(SCHEDULES, np.median(averted, axis=1), strict=True))
        reach = {"within_reach": every["cases_averted"].sum(), "within_reach_older": every["cases_averted_older"].sum()}
        rows.append({"variant": name, "vaccine": vaccine, **reach, **medians})
    return pd.DataFrame(rows).set_index(["variant", "vaccine"])


def uganda() -> pd.DataFrame:
    """Cancers averted in Uganda by 2120: by each of its two models' own rates, and by extrapolating from them."""
    place = study_place("UGA")
    question = Question(horizon=YEARS[-1])
    reductions = question.reductions.reshape(len(SCHEDULES), len(SETTINGS), len(YEARS), len(AGES))
    own_cases = stored.baselines()[:, list(VACCINES).index(question.vaccine)] * place.demography.women(YEARS)
    table = in_places([place], question)["cases_averted"].droplevel("group").to_frame("extrapolated")
    table.insert(0, "direct", (own_cases * reductions).sum(axis=(-2, -1)).ravel())
    return table[[setting.country == place.code for _ in SCHEDULES for setting in SETTINGS]]
