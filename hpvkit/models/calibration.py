"""Fit the transmission model to a country's cancer rates and HPV type shares, and to its region's prevalence."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.optimize import least_squares
from scipy.special import xlogy

from hpvkit.ages import AGES, OLDEST, Array
from hpvkit.checks import InputError
from hpvkit.inputs.setting import Country
from hpvkit.interventions import CANCER_TYPES, VACCINE_TYPES
from hpvkit.models.design import Prevalence
from hpvkit.models.transmission.disease import Disease
from hpvkit.models.transmission.engine import TransmissionModel
from hpvkit.models.transmission.parameters import BEHAVIOUR, Parameters

# National rates are smoothed estimates, not counts, so every country's are weighed as this many cancers.
CANCERS = 2000
TYPED_CANCERS = 1000
# A region's surveys say little of one country. As this many positives, each has an error of 14%.
POSITIVES = 50
WIDEST = {"infection": np.log(8), "exposure": np.log(20)}  # log multipliers; any other may go 1,000-fold
POOR = {"incidence": 0.15, "mortality": 0.20, "type share": 0.10}
HPV = "HPV prevalence"
LESIONS = "CIN2/3 prevalence"


class Fit(NamedTuple):
    """Multipliers, and how well they fit. An error is the sum of the gaps in each cell, over the observed total."""

    multipliers: dict[str, float]
    deviance: float
    errors: dict[str, float]

    @property
    def poor(self) -> list[str]:
        return [name for name, error in self.errors.items() if error > POOR.get(name, np.inf)]


class Targets:
    """The data as counts: cases and deaths by age band, cancers by type, and any `prevalence`."""

    def __init__(self, country: Country, types: list[str], prevalence: Prevalence | None = None) -> None:
        self.women = country.demography.women(max(country.burden_year, country.demography.first_year))
        if not self.women[15:] @ country.incidence[15:] > 0:
            raise InputError(f"{country.name} has no cancers to calibrate to.")
        rates = np.array([country.incidence, country.mortality])
        # Five-year bands, merged where the source gives one rate for several.
        edges = [age for age in range(20, 86, 5) if np.ptp(rates[:, age - 5 : age + 5], axis=1).any()]
        self.ages = list(pairwise([15, *edges, OLDEST + 1]))
        self.bands = self._women_in(self.ages)
        self.scale = CANCERS / (self.bands @ country.incidence).sum()
        self.shares = _type_groups(country, types)
        self.observed = self.counts(country.incidence, country.mortality, np.array(list(self.shares.values())))
        self.surveys = {HPV: prevalence["hpv"], LESIONS: prevalence["cin23"]} if prevalence else {}
        self.observed |= {name: np.full(len(survey["shares"]), POSITIVES) for name, survey in self.surveys.items()}

    @classmethod
    def of(cls, parameters: Parameters) -> "Targets":
        """All that a model's design is fitted to."""
        return cls(parameters.country, list(parameters.design["types"]), parameters.design.get("prevalence"))

    def _women_in(self, ages: list[tuple[int, int]]) -> Array:
        """The women in each band [band, age]."""
        return np.array([(first <= AGES) & (stop > AGES) for first, stop in ages]) * self.women

    def counts(self, incidence: Array, mortality: Array, shares: Array) -> dict[str, Array]:
        """A band's count = scale x the sum over its ages of women x rate [age]. The scale makes `CANCERS` cases."""
        women = self.scale * self.bands
        return {"incidence": women @ incidence, "mortality": women @ mortality, "type share": TYPED_CANCERS * shares}

    def surveyed(self, model: TransmissionModel, disease: Disease) -> dict[str, Array]:
        """The share of unscreened women [age] whom each survey would find positive."""
        if not self.surveys:
            return {}
        infections, lesions = disease.unscreened()
        return {HPV: model.any_type(infections + lesions), LESIONS: lesions}

    def expected(self, model: TransmissionModel) -> dict[str, Array]:
        """The model's value of each count in `observed`. For a survey it is POSITIVES x its share / the survey's."""
        by_type = model.type_shares(self.women)
        shares = np.array([sum(by_type[name] for name in group) for group in self.shares])
        expected = self.counts(model.incidence, model.mortality, shares)
        for name, by_age in self.surveyed(model, model.disease).items():
            women = self._women_in(list(pairwise(self.surveys[name]["ages"])))
            asked = women @ model.country.debuted  # only women who have had sex
            expected[name] = POSITIVES * (women @ by_age) / asked / self.surveys[name]["shares"]
        return expected

    def residuals(self, expected: Mapping[str, Array]) -> Array:
        """Poisson deviance residuals: sign(y - m) x sqrt(2 (y log(y / m) - y + m)) for each count y with mean m.

        Their squares add up to -2 log likelihood, less a constant (McCullagh and Nelder 1989).
        """
        seen = np.concatenate(list(self.observed.values()))
        mean = np.concatenate(list(expected.values())).clip(1e-9)
        return np.sign(seen - mean) * np.sqrt(2 * (xlogy(seen, seen / mean) - seen + mean).clip(0))

    def judge(self, model: TransmissionModel) -> Fit:
        return self.fit_of(model.parameters, self.expected(model))

    def fit_of(self, parameters: Parameters, expected: Mapping[str, Array]) -> Fit:
        """How well the counts that some parameters give agree with those observed."""
        errors = {
            name: float(np.abs(expected[name] - seen).sum() / max(seen.sum(), 1))
            for name, seen in self.observed.items()
        }
        return Fit(dict(parameters.multipliers), float(np.square(self.residuals(expected)).sum()), errors)

    def table(self, model: TransmissionModel) -> pd.DataFrame:
        """Each target beside the model's value: rates per 100,000 women a year, and shares."""
        expected = self.expected(model)
        woman_years = self.scale * self.bands.sum(axis=1)
        mean_ages = self.bands @ AGES / self.bands.sum(axis=1)

        def rows(name: str, groups: list[str], unit: Array | float, ages: Array | float = np.nan) -> pd.DataFrame:
            both = {"observed": self.observed[name] / unit, "fitted": expected[name] / unit}
            return pd.DataFrame({"target": name, "group": groups, "age": ages, **both})

        parts = [rows(name, _labels(self.ages), woman_years / 1e5, mean_ages) for name in ("incidence", "mortality")]
        parts.append(rows("type share", ["+".join(group) for group in self.shares], TYPED_CANCERS))
        for name, survey in self.surveys.items():
            parts.append(rows(name, _labels(list(pairwise(survey["ages"]))), POSITIVES / np.array(survey["shares"])))
        return pd.concat(parts, ignore_index=True)


def _labels(ages: list[tuple[int, int]]) -> list[str]:
    return [f"{first}-{stop - 1}" if stop <= OLDEST else f"{first}+" for first, stop in ages]


def _type_groups(country: Country, types: list[str]) -> dict[tuple[str, ...], float]:
    """The finest groups of the model's types whose shares the country knows."""
    covered = country.vaccine_shares["2v"]
    groups: dict[tuple[str, ...], float] = {VACCINE_TYPES["2v"]: covered}
    if further := tuple(name for name in CANCER_TYPES if name in types and name not in VACCINE_TYPES["2v"]):
        groups[further] = country.vaccine_shares["9v"] - covered
        covered = country.vaccine_shares["9v"]
    groups["other",] = 1 - covered
    if not country.type_shares:
        return groups
    # Single types are rounded separately in the source, so scale them to add up to their group.
    known = {group: sum(country.type_shares.get(name, 0) for name in group) for group in groups}
    return {
        (name,): share * (country.type_shares[name] / known[group] if known[group] else 1 / len(group))
        for group, share in groups.items()
        for name in group
    }


def with_logs(parameters: Parameters, names: Sequence[str], logs: Array) -> Parameters:
    """The same parameters, with the multipliers in `names` set to exp(`logs`)."""
    moved = dict(zip(names, np.exp(logs).tolist(), strict=True))
    return replace(parameters, multipliers={**parameters.multipliers, **moved})


def fit(parameters: Parameters, targets: Targets, *, fixed: Collection[str] = ()) -> Fit:
    """From the multipliers in `parameters`, move those that its design fits, but for any `fixed`, to the least

        deviance + sum of (log multiplier / its prior SD) ** 2

    which is the mode of the posterior. The prior settles whatever the data leave free.
    """
    design = parameters.design
    names = [name for name in design["fitted"] if name not in fixed]
    kinds = [name.split()[0] for name in names]
    widest, prior_sd = np.array([(WIDEST.get(kind, np.log(1000)), design["prior_sd"][kind]) for kind in kinds]).T
    # Lesions and cancers have little say in how HPV spreads, so slopes by their rates can leave that as it is.
    same_infections = [kind not in BEHAVIOUR for kind in kinds]

    def build(logs: Array, near: TransmissionModel | None, same_infections: bool = False) -> TransmissionModel:
        return TransmissionModel(with_logs(parameters, names, logs), near=near, same_infections=same_infections)

    def misfit(logs: Array, model: TransmissionModel) -> Array:
        return np.concatenate([targets.residuals(targets.expected(model)), logs / prior_sd])

    start = np.log([parameters.multipliers.get(name, 1.0) for name in names]).clip(-0.99 * widest, 0.99 * widest)
    latest = build(start, None)
    size = len(misfit(start, latest))

    def residuals(logs: Array) -> Array:
        nonlocal latest
        try:
            latest = build(logs, latest)
        except InputError:  # no equilibrium there, so the search steps back
            return np.full(size, np.inf)
        return misfit(logs, latest)

    def slopes(logs: Array) -> Array:
        # Every nudge starts from the same model, so types that it does not touch are not solved again.
        here = residuals(logs)
        nudges = zip(logs + 1e-4 * np.eye(len(logs)), same_infections, strict=True)
        there = [misfit(nudged, build(nudged, latest, same)) for nudged, same in nudges]
        return (np.array(there) - here).T / 1e-4

    best = least_squares(residuals, start, slopes, bounds=(-widest, widest), ftol=1e-4, max_nfev=40)
    return targets.judge(build(best.x, None))
