"""One parameter set of one setting: fit it, and run the study's scenarios in it."""

from dataclasses import replace
from functools import cache
from typing import NamedTuple, cast

import numpy as np
from scipy.optimize import brentq

from hpvkit.ages import Array
from hpvkit.analysis.dynamic.calibrating import fit_sets, refit, spread_of_unknowns
from hpvkit.analysis.dynamic.designs import design
from hpvkit.checks import InputError
from hpvkit.inputs import parameters
from hpvkit.inputs.countries import country
from hpvkit.inputs.demography import WOMEN
from hpvkit.interventions import Screening, Strategy
from hpvkit.models.calibration import Fit
from hpvkit.models.individual.engine import IndividualModel, Structure
from hpvkit.models.individual.fitting import Yardstick
from hpvkit.models.transmission.engine import TransmissionModel
from hpvkit.models.transmission.parameters import Parameters
from hpvkit.studies.one_dose.scenarios import GIVEN, GLOBOCAN, SCENARIOS, SETTINGS, VACCINES, YEARS, Setting, programme

MOST_TRIES = 20


class SetResult(NamedTuple):
    """`cases` is vaccine-type incidence by vaccine, strategy (none, then `SCENARIOS`), year and age."""

    driver: Fit
    fit: Fit
    one_dose_efficacy: float
    cases: Array


def seed_of(setting: Setting, number: int) -> int:
    return 1000 * SETTINGS.index(setting) + number


def _unfitted(setting: Setting) -> Parameters:
    place = country(setting.country, globocan=GLOBOCAN)
    today = GIVEN["screening"].get(setting.country)
    return Parameters(place, design("general", place), screening=today and Screening(**today))


@cache
def _central(setting: Setting) -> Fit:
    return fit_sets(_unfitted(setting), starts=1, sets=0, seed=0).fits[0]


def fit_driver(setting: Setting, number: int) -> Fit:
    """Fit the compartmental model at this set's place in a spread of the unknowns, or at others until it fits well."""
    start = _unfitted(setting)
    spread = spread_of_unknowns(start.design, np.random.default_rng(seed_of(setting, 0)), setting.sets)
    spares = spread_of_unknowns(start.design, np.random.default_rng(seed_of(setting, number)), MOST_TRIES)
    for unknowns in (spread[number - 1], *spares):
        if found := refit(start, _central(setting), unknowns):
            return found
    raise InputError(f"No good fit was found for {setting.name}.")


def degree_for(model: TransmissionModel, efficacy: float) -> float:
    """The reduction in risk at each exposure that cuts five years' first infections by `efficacy`, as in a trial."""
    mixing = model.mixing
    yearly = np.array([model.settled[name].force.sum(axis=0) for name in VACCINES["9v"]])
    by_age = yearly.reshape(len(yearly), -1, len(mixing.class_shares))[:, mixing.band] * mixing.exposure[WOMEN][:, None]
    hazard = by_age[:, slice(*GIVEN["trial_ages"])].sum(axis=1)  # by type and class

    def infected(degree: float) -> float:
        return float((-np.expm1(-(1 - degree) * hazard) @ mixing.class_shares).sum())

    return brentq(lambda degree: 1 - infected(degree) / infected(0) - efficacy, 0, 1)


def run_set(setting: Setting, number: int) -> SetResult:
    """One 9-valent run serves both vaccines: types do not interact, so the 2-valent result is its types 16 and 18.

    People keep the compartments' natural history. They are judged against the country's data, and not fitted again.
    """
    driver = fit_driver(setting, number)
    model = TransmissionModel(replace(_unfitted(setting), multipliers=driver.multipliers))
    girls = [programme(*scenario) for scenario in SCENARIOS]
    efficacy = GIVEN["scenarios"]["80pct"]["efficacy"]
    if setting.kind == "hybrid":
        efficacy = degree_for(model, efficacy)
        girls = [replace(each, efficacy=efficacy, mechanism="degree") if each.efficacy < 1 else each for each in girls]
    strategies = [Strategy(), *map(Strategy, girls)]
    if setting.kind == "compartmental":
        cases = [[model.rates(each, YEARS, types=types).cases for each in strategies] for types in VACCINES.values()]
        return SetResult(driver, driver, efficacy, np.array(cases))
    people = IndividualModel(
        model,
        cast(Structure, parameters.values("model_individual")),
        people=GIVEN["people"][setting.kind],
        seed=seed_of(setting, number),
        network=setting.kind == "network",
        types=VACCINES["9v"],
    )
    runs = people.run(strategies, YEARS)
    cases = [[people.rates(run, types=types).cases for run in runs] for types in VACCINES.values()]
    return SetResult(driver, Yardstick(model).judge(people), efficacy, np.array(cases))
