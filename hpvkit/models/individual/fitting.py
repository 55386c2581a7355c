"""Fit the individual-based model, starting from a compartmental fit."""

from collections.abc import Mapping
from functools import partial
from itertools import pairwise

import numpy as np
from scipy.optimize import least_squares

from hpvkit.ages import Array
from hpvkit.models.calibration import Fit, Targets, with_logs
from hpvkit.models.individual.engine import IndividualModel, Structure
from hpvkit.models.transmission.disease import Disease
from hpvkit.models.transmission.engine import TransmissionModel
from hpvkit.models.transmission.parameters import BEHAVIOUR
from hpvkit.models.transmission.solver import INFECTED


class Yardstick:
    """Holds people against a country's data.

    Their value for a target is the fitted compartments', times the ratio of the two at equilibrium. So HIV and past
    vaccination, which act on both alike, need not be run again.
    """

    def __init__(self, driver: TransmissionModel) -> None:
        self.driver = driver
        self.targets = Targets.of(driver.parameters)
        fitted = self.targets.expected(driver)
        # People's lesions are always followed from their infections, so the compartments' must be too.
        steady = self._steady(Disease(driver.parameters, driver.types, driver.disease.infections, driver.disease.today))
        self._history = {name: fitted[name] / steady[name].clip(1e-30) for name in fitted}

    def _steady(self, disease: Disease) -> dict[str, Array]:
        """Something in proportion to each target."""
        targets = self.targets
        cancers = disease.cancers_by_type(targets.women)
        by_type = np.array([np.sum([cancers[name] for name in group]) for group in targets.shares])
        counts = targets.counts(disease.at_equilibrium.cases, disease.at_equilibrium.deaths, by_type / by_type.sum())
        for name, by_age in targets.surveyed(self.driver, disease).items():
            bands = pairwise(targets.surveys[name]["ages"])
            counts[name] = np.array([(targets.women * by_age)[slice(*band)].sum() for band in bands])
        return counts

    def expected(self, disease: Disease) -> dict[str, Array]:
        return {name: self._history[name] * steady for name, steady in self._steady(disease).items()}

    def judge(self, people: IndividualModel) -> Fit:
        return self.targets.fit_of(people.parameters, self.expected(people.disease))


def fit_individuals(
    driver: TransmissionModel, structure: Structure, *, people: int, seed: int, network: bool = True
) -> IndividualModel:
    """Burn in, fit the natural history to the infections that result, and burn in again with it."""
    build = partial(IndividualModel, structure=structure, people=people, seed=seed, network=network)
    first = build(driver)
    return build(first.driver, multipliers=_refit(first, Yardstick(driver)))


def _refit(people: IndividualModel, yardstick: Yardstick) -> Mapping[str, float]:
    """As `calibration.fit`, but for the multipliers of natural history alone."""
    design = people.parameters.design
    today = people.disease.today
    infections = people.disease.infections
    names = [name for name in design["fitted"] if name.split()[0] not in BEHAVIOUR]
    prior_sd = np.array([design["prior_sd"][name.split()[0]] for name in names])

    def prevalence(disease: Disease) -> Mapping[str, float]:
        infected = {name: today.rounds.shares @ each.people[:, INFECTED] for name, each in disease.steady.items()}
        return {name: float(by_age @ people.driver.mixing.reference) for name, by_age in infected.items()}

    held = prevalence(people.disease)

    def misfit(logs: Array) -> Array:
        moved = with_logs(people.parameters, names, logs)
        types = moved.types()
        disease = Disease(moved, types, infections, today)
        if people.network:  # it holds prevalence, so infections that end sooner must be more frequent
            more = {name: infections[name] * held[name] / now for name, now in prevalence(disease).items()}
            disease = Disease(moved, types, {**infections, **more}, today)
        return np.concatenate([yardstick.targets.residuals(yardstick.expected(disease)), logs / prior_sd])

    start = np.log([people.parameters.multipliers.get(name, 1.0) for name in names])
    return with_logs(people.parameters, names, least_squares(misfit, start, ftol=1e-2, max_nfev=10).x).multipliers
