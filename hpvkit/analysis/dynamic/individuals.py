"""Compare strategies in the individual-based model, with the Monte Carlo error."""

import warnings
from collections.abc import Mapping
from typing import Any, cast

import numpy as np
import pandas as pd

from hpvkit import checks
from hpvkit.analysis.dynamic.calibrating import Calibration
from hpvkit.analysis.dynamic.strategies import against_today, runner, years_of
from hpvkit.checks import InputError
from hpvkit.executors import on_every_core
from hpvkit.inputs import parameters
from hpvkit.inputs.screening_costs import with_screening_costs
from hpvkit.interventions import Strategies, Strategy, as_strategy
from hpvkit.models.extrapolation import remaining
from hpvkit.models.individual.biology import pooled_state
from hpvkit.models.individual.engine import Structure
from hpvkit.models.individual.fitting import fit_individuals
from hpvkit.models.individual.layout import ILL
from hpvkit.models.transmission.counting import outcomes
from hpvkit.models.transmission.engine import TransmissionModel
from hpvkit.progress import progress

WITH_ERRORS = ("cost", "effect", "cases_averted", "deaths_averted")
MOST_TYPES = ILL  # each has a bit in a person's mask, below that one


def simulate_individuals(
    calibration: Calibration,
    strategies: Strategies,
    *,
    people: int = 100_000,
    replicates: int = 4,
    seed: int = 0,
    network: bool = True,
    structure: Mapping[str, Any] | None = None,
    years: int = 100,
    discount: float = 0.0,
    health_discount: float | None = None,
    fit: int = 0,
) -> pd.DataFrame:
    """`compare_strategies`, with people in place of compartments.

    Parameters
    ----------
    people, replicates, seed
        Each replicate fits and simulates this many people afresh. All its strategies share them and their luck.
    network
        True passes infection along the people's own partnerships. False simulates women alone, infected at the
        compartmental model's rates.
    structure
        Replaces any of `single_types`, `grades`, `partnership_months` and `burn_in` in data/model_individual.yaml.

    Returns
    -------
    pandas.DataFrame
        The mean over replicates, with the standard errors `cost_se`, `effect_se`, `cases_averted_se` and
        `deaths_averted_se`.
    """
    run = runner(calibration, years_of(strategies, years), fit)
    country = with_screening_costs(calibration.country)
    design = _design(structure or {}, run.model)
    today = run.rates(Strategy())
    chosen = [Strategy(), *map(as_strategy, strategies.values())]
    replicates = checks.whole("replicates", replicates, 2, 1000)
    seeds = np.random.default_rng(checks.seed(seed)).integers(2**32, size=replicates)

    def replicate(own_seed: int) -> pd.DataFrame:
        model = fit_individuals(run.model, design, people=people, seed=own_seed, network=network)
        rates = [model.rates(each) for each in model.run(chosen, run.population.years)]
        # Individuals say only how far each strategy changes today's course.
        cases = [today.cases * remaining(each.cases, rates[0].cases) for each in rates]
        deaths = [today.deaths * remaining(each.deaths, rates[0].deaths) for each in rates]
        own = (each._replace(cases=new, deaths=dying) for each, new, dying in zip(rates, cases, deaths, strict=True))
        counted = (outcomes(model.driver, each, run.population) for each in own)
        return against_today(counted, list(strategies), country, discount, health_discount)

    tables = list(progress(on_every_core(replicate, seeds), "Simulating", total=len(seeds)))
    by_strategy = pd.concat(tables).groupby("strategy", sort=False)
    result = by_strategy.mean().join(by_strategy[list(WITH_ERRORS)].sem().add_suffix("_se")).reset_index()
    result.attrs = tables[0].attrs
    return result


def _design(structure: Mapping[str, Any], driver: TransmissionModel) -> Structure:
    """The usual design with the user's changes. The kernel checks nothing, so all is checked here."""
    usual = parameters.values("model_individual")
    checks.known_keys("structure", structure, usual)
    design = {**usual, **structure}
    classes = len(driver.mixing.class_shares)
    months = design["partnership_months"]
    grades = design["grades"]
    singles = design["single_types"]
    if not isinstance(months, list | tuple) or len(months) != classes:
        raise InputError(f"partnership_months must list {classes} lengths, one for each class of sexual activity.")
    if not isinstance(grades, Mapping):
        raise InputError(f"grades must be a dictionary, such as {usual['grades']}.")
    if not isinstance(singles, Mapping) or not all(isinstance(each, list) and each for each in singles.values()):
        raise InputError('single_types must give a list of types for each group to split, such as {"6/11": [6, 11]}.')
    if sum(len(singles.get(name, [name])) for name in driver.types) > MOST_TYPES:
        raise InputError(f"There is room for {MOST_TYPES} types.")
    checks.known_keys("grades", grades, usual["grades"])
    checks.known_keys("single_types", structure.get("single_types", {}), driver.types)
    if "grades" in structure and not pooled_state(driver.parameters.design):
        warnings.warn("This model has CIN2 and CIN3 apart already, so grades changes nothing.", stacklevel=3)
    checked = design | {
        "partnership_months": [checks.whole("partnership_months", each, 1, 60) for each in months],
        "grades": {
            name: checks.number(name, value, 0.001, 0.2) if name == "cin2_to_cin3" else checks.fraction(name, value)
            for name, value in {**usual["grades"], **grades}.items()
        },
        "burn_in": checks.whole("burn_in", design["burn_in"], 20, 200),
    }
    return cast(Structure, checked)
