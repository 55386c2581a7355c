"""One question for all four models: how many cancers does a programme of vaccination avert?

All four start from the same cancer rates and the same women, so any gap between them is one of structure.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from hpvkit.ages import AGES, Array
from hpvkit.analysis.dynamic.calibrating import Calibration
from hpvkit.analysis.dynamic.individuals import simulate_individuals
from hpvkit.analysis.dynamic.strategies import compare_strategies
from hpvkit.analysis.impact import programme_impact
from hpvkit.checks import InputError
from hpvkit.inputs.demography import WOMEN
from hpvkit.interventions import VACCINE_TYPES, Vaccination
from hpvkit.models.burden import closed_cohorts
from hpvkit.models.markov import MarkovModel
from hpvkit.models.transmission.engine import TransmissionModel
from hpvkit.models.transmission.parameters import Table
from hpvkit.studies.validation.age_warning import without_age_warning

HORIZON = 100
HIDDEN = ["hidden local", "hidden regional", "hidden distant"]


def compare(calibration: Calibration, programmes: Mapping[str, Vaccination], **individuals: Any) -> pd.DataFrame:
    """Cancers averted in `HORIZON` years: a row a programme and a column a model, with the last one's standard error.

    `individuals` are options of `simulate_individuals`.
    """
    people = simulate_individuals(calibration, programmes, years=HORIZON, **individuals)
    columns = {
        "Static": [static(calibration, girls) for girls in programmes.values()],
        "Markov": [markov(calibration, girls) for girls in programmes.values()],
        "Compartmental": compare_strategies(calibration, programmes, years=HORIZON)["cases_averted"],
        "Individual": people["cases_averted"],
        "Standard error": people["cases_averted_se"],
    }
    return pd.DataFrame(columns).set_axis(pd.Index(programmes, name="Programme"))


def static(calibration: Calibration, girls: Vaccination) -> float:
    """The static model's answer, cut off at the horizon."""
    last = girls.year + HORIZON - 1
    with without_age_warning():
        by_year = programme_impact(calibration.country, replace(girls, last_year=girls.last_year or last), by="year")
    return float(by_year.loc[:last, "cases_averted"].sum())


def markov(calibration: Calibration, girls: Vaccination) -> float:
    """The answer of a Markov cohort, which has the fitted natural history but a fixed risk of infection."""
    plain = {name: getattr(girls, name) for name in ("age", "coverage", "efficacy", "year", "catch_up_to", "doses")}
    history = (
        calibration.screening or calibration.country.today.vaccination or calibration.model().parameters.strata > 1
    )
    if girls != Vaccination(girls.vaccine, **plain) or history:
        raise InputError(
            "This Markov model takes only lifelong protection of girls every year, from none, with no screening or HIV."
        )
    place = calibration.country
    oldest = girls.catch_up_to or girls.age
    never, *vaccinated = cohort_incidence(calibration.model(), girls.vaccine, range(girls.age, oldest + 1))
    reductions = np.divide(never - vaccinated, never, out=np.zeros_like(vaccinated), where=never > 0)
    age_at_start = AGES - np.arange(HORIZON)[:, None]
    reduction = reductions[age_at_start.clip(girls.age, oldest) - girls.age, AGES] * (age_at_start <= oldest)
    cancers = closed_cohorts(place, range(girls.year, girls.year + HORIZON)) * place.incidence
    return float(girls.coverage * girls.efficacy * (cancers * reduction).sum())


@lru_cache(maxsize=32)  # coverage does not change it, so that slider is quick
def cohort_incidence(model: TransmissionModel, vaccine: str, ages: range) -> Array:
    """New cancers a woman, by age: with no vaccine, and then fully protected from each of `ages`.

    The batch is the age of vaccination, by HPV type, by class of sexual activity.
    """
    exposed = _yearly_moves(model, protected=False)
    shielded = _yearly_moves(model, protected=True)
    states = _states(model)
    targeted = np.isin(list(model.types), VACCINE_TYPES[vaccine])
    protected_from = np.array([np.inf, *ages])
    possible = np.argwhere(np.where(np.eye(len(states)), False, exposed.any(axis=(0, 1, 2)))).tolist()

    def transitions(age: int) -> dict[str, dict[str, Array]]:
        safe = ((age >= protected_from)[:, None] & targeted)[..., None, None, None]
        chances = np.where(safe, shielded[:, :, age], exposed[:, :, age])
        rows: dict[str, dict[str, Array]] = defaultdict(dict)
        for origin, to in possible:
            rows[states[origin]][states[to]] = chances[..., origin, to]
        return rows

    cohort = MarkovModel(states, transitions, ages=range(len(AGES)))
    diagnosed = cohort.trace()["diagnosed"].to_numpy().reshape(len(protected_from), *exposed.shape[:2], -1)
    return np.einsum("vtca,c->va", np.diff(diagnosed), model.mixing.class_shares)


def _states(model: TransmissionModel) -> list[str]:
    return [*model.parameters.states[:-1], *HIDDEN, "diagnosed"]


@lru_cache(maxsize=2)
def _yearly_moves(model: TransmissionModel, *, protected: bool) -> Array:
    """A year's transition matrix by type, class and age: the compartmental model's steps, multiplied together."""
    mixing = model.mixing
    classes = len(mixing.class_shares)
    states = _states(model)
    step = np.zeros((len(model.types), classes, len(AGES), len(states), len(states)))
    cancer: dict[tuple[str, str], Any] = defaultdict(float)
    for (origin, to), chance in _named(model.disease.cancer_moves, model.parameters.cancer_states).items():
        if origin in HIDDEN:  # a cancer first known at death is a case too
            cancer[origin, to if to in HIDDEN else "diagnosed"] += chance
    for matrix, hpv, settled in zip(step, model.types.values(), model.settled.values(), strict=True):
        today = settled.force.mean(axis=0).reshape(-1, classes)[mixing.band].T * mixing.exposure[WOMEN]
        risk = np.minimum(today, 1) * (not protected)
        moves = _named(hpv.moves, [*model.parameters.states[:-1], HIDDEN[0]]) | cancer
        moves |= {("susceptible", "infected"): risk, ("immune", "infected"): risk * (1 - hpv.immunity[WOMEN])}
        for (origin, to), chance in moves.items():
            matrix[..., states.index(origin), states.index(to)] = chance
    step += np.eye(len(states)) * (1 - step.sum(axis=-1, keepdims=True))
    return np.linalg.matrix_power(step, model.parameters.steps)


def _named(table: Table, states: Sequence[str]) -> dict[tuple[str, str], Array]:
    return {(states[origin], states[to]): chances for origin, to, _, chances in zip(*table, strict=True)}
