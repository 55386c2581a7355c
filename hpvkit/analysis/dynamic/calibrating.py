"""Calibrate a country, and keep the result."""

import hashlib
import json
import warnings
from collections.abc import Collection, Iterable, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import asdict, dataclass, replace
from functools import cached_property, partial
from os import PathLike
from pathlib import Path

import numpy as np
import pandas as pd

from hpvkit import checks
from hpvkit.analysis.dynamic.designs import design
from hpvkit.checks import InputError, listed
from hpvkit.executors import map_on, on_every_core
from hpvkit.files import written_whole
from hpvkit.formats import percent
from hpvkit.inputs.setting import Country
from hpvkit.interventions import VACCINE_TYPES, Screening
from hpvkit.models.calibration import POOR, Fit, Targets, fit
from hpvkit.models.design import Design
from hpvkit.models.transmission.engine import TransmissionModel
from hpvkit.models.transmission.parameters import Parameters
from hpvkit.progress import progress
from hpvkit.text import NOTHING, Text

FORMAT = "hpvkit calibration"
VERSION = 2
HASHED_YEARS = range(2000, 2040)
START_SPREAD = 0.7  # the SD of the log of each later start's multipliers
GOOD_WITHIN = 1.25  # a set is good if no error is poor, or else this close to the first fit's


@dataclass(frozen=True, eq=False, repr=False)
class Calibration:
    """A country's fitted transmission model. Make one with `calibrate` or `load_calibration`.

    The first of `fits` holds the central assumptions. The others draw what no data can settle, such as natural
    immunity, and fit again: the spread of their results shows how much those unknowns matter.
    """

    country: Country
    design: Design
    fits: Sequence[Fit]
    screening: Screening | None = None

    def __repr__(self) -> str:
        return f"<Calibration of {self.country.name}: {len(self.fits)} fits{', poor' if self.warning else ''}>"

    def model(self, fit: int = 0) -> TransmissionModel:
        """The engine for one of the fits. It is not part of the public interface."""
        if checks.whole("fit", fit, 0, len(self.fits) - 1) not in self._models:
            chosen = Parameters(self.country, self.design, self.fits[fit].multipliers, self.screening)
            self._models[fit] = TransmissionModel(chosen)
        return self._models[fit]

    @cached_property
    def _models(self) -> dict[int, TransmissionModel]:
        return {}

    def table(self, fit: int = 0) -> pd.DataFrame:
        """Each `target` and `group`, `observed` and `fitted`: rates per 100,000 women a year, and shares."""
        return Targets.of(self.model(fit).parameters).table(self.model(fit))

    def varied(self, times: Mapping[str, float]) -> "Calibration":
        """The central fit with some multipliers scaled, as in `varied({"progression": 2})`, and none refitted."""
        if not isinstance(times, Mapping) or not all(isinstance(name, str) for name in times):
            raise InputError('times must be a dictionary of names and multiples, such as {"progression": 2}.')
        fitted = self.fits[0].multipliers
        scaled = {name: checks.positive(name, multiple) * fitted.get(name, 1.0) for name, multiple in times.items()}
        model = self.model().varied(multipliers=fitted | scaled)
        return replace(self, fits=[Targets.of(model.parameters).judge(model)])

    @property
    def warning(self) -> str:
        """A sentence if the fit is poor, and otherwise empty."""
        return str(self.poor_fit)

    @property
    def poor_fit(self) -> Text:
        """The same sentence, for a report. It is not part of the public interface."""
        best = self.fits[0]
        misses = [Text("{target} by {error}").fill(target=name, error=percent(best.errors[name])) for name in best.poor]
        words = Text("The model fits {country} poorly: it misses {misses} on average.")
        return words.fill(country=self.country.name, misses=listed(misses)) if misses else NOTHING

    def save(self, file: str | Path) -> None:
        """Write JSON that holds every parameter of the model, and none of the country's data."""
        if not isinstance(file, str | PathLike):
            raise InputError(f"file must be a path, not {file!r}.")
        stored = {
            "format": FORMAT,
            "version": VERSION,
            "country": self.country.code,
            "edition": self.country.edition,
            "fitted_to": data_hash(self.country),
            "history": history_hash(self.country),
            "screening": asdict(self.screening) if self.screening else None,
            "design": self.design,
            "fits": [item._asdict() for item in self.fits],
        }
        with written_whole(Path(file)) as scratch:
            scratch.write_text(json.dumps(stored, indent=1) + "\n", encoding="utf-8")


def calibrate(
    country: Country,
    *,
    screening: Screening | None = None,
    starts: int = 3,
    sets: int = 8,
    seed: int = 0,
    executor: Executor | None = None,
) -> Calibration:
    """Fit the transmission model to a country's cancer rates and type shares, and to its region's prevalence.

    It starts from `country.today`, and warns of a poor fit.

    Parameters
    ----------
    screening
        The screening that lies behind today's rates. None takes the country's own, or none if that is not known.
    starts
        Searches for the central fit, from different points. The best is kept.
    sets
        Further fits, each with its own draw of the unknowns. Those that fit well are kept.
    seed
        Of the later starts and of those draws.
    executor
        A `concurrent.futures` executor or a Dask client. By default the fits use this machine's cores.
        The result is the same.
    """
    checks.made_by("country", country, Country, "country")
    if screening is not None:
        checks.made_by("screening", screening, Screening, "Screening")
    start = Parameters(country, design("general", country), screening=screening or country.today.screening)
    calibration = fit_sets(start, starts=starts, sets=sets, seed=seed, executor=executor)
    if calibration.warning:
        warnings.warn(calibration.warning, stacklevel=2)
    return calibration


def fit_sets(start: Parameters, *, starts: int, sets: int, seed: int, executor: Executor | None = None) -> Calibration:
    """`calibrate`, for any design."""
    starts = checks.whole("starts", starts, 1, 100)
    sets = checks.whole("sets", sets, 0, 1000)
    jitter, unknowns = np.random.default_rng(checks.seed(seed)).spawn(2)
    each = map_on(executor, on_every_core)
    names = start.design["fitted"]
    origins = [{name: jitter.lognormal(0, START_SPREAD) for name in names} for _ in range(starts - 1)]
    searches = each(_try_fit, [replace(start, multipliers=origin) for origin in [{}, *origins]])
    found = list(filter(None, progress(searches, "Calibrating", total=starts)))
    if not found:
        raise InputError(f"The model has no equilibrium that could be fitted to {start.country.name}.")
    best = min(found, key=lambda item: item.deviance)
    others = each(partial(refit, start, best), spread_of_unknowns(start.design, unknowns, sets))
    good = filter(None, progress(others, "Fitting other assumptions", total=sets))
    return Calibration(start.country, start.design, (best, *good), start.screening)


def spread_of_unknowns(design: Design, generator: np.random.Generator, sets: int) -> list[dict[str, float]]:
    """Draws of the multipliers that no data settle: a Latin hypercube, so that even a few cover each range."""
    draws: list[dict[str, float]] = [{} for _ in range(sets)]
    for name, (low, high) in design["unknown"].items():
        for draw, part in zip(draws, generator.permutation(sets), strict=True):
            draw[name] = float(low * (high / low) ** ((part + generator.random()) / sets))
    return draws


def refit(start: Parameters, best: Fit, unknowns: Mapping[str, float]) -> Fit | None:
    """Fit again with the unknowns at these multiples of the best fit's. None if the result is not good."""
    drawn = {name: multiple * best.multipliers.get(name, 1.0) for name, multiple in unknowns.items()}
    found = _try_fit(replace(start, multipliers=best.multipliers | drawn), fixed=drawn)
    limits = {name: max(poor, GOOD_WITHIN * best.errors[name]) for name, poor in POOR.items()}
    return found if found and all(found.errors[name] <= limit for name, limit in limits.items()) else None


def _try_fit(start: Parameters, fixed: Collection[str] = ()) -> Fit | None:
    targets = Targets.of(start)
    try:
        return fit(start, targets, fixed=fixed)
    except InputError:  # this start has no equilibrium
        return None


def data_hash(country: Country) -> str:
    """Stands for the figures that a fit is fitted to."""
    return _hash([*country.incidence, *country.mortality, country.vaccine_shares["2v"], country.vaccine_shares["9v"]])


def history_hash(country: Country) -> str:
    """Stands for the screening, vaccination and HIV behind those figures, and from which every projection starts."""
    figures = []
    if screening := country.today.screening:
        figures += [screening.coverage / screening.interval, screening.never_screened]
    if girls := country.today.vaccination:
        by_year = [girls.offered(HASHED_YEARS, boys=boys).sum(axis=1).round(4) for boys in (False, True)]
        figures += [*np.concatenate(by_year), girls.age, girls.doses, girls.efficacy, girls.duration or 0]
        figures += map(float, VACCINE_TYPES[girls.vaccine])
    if country.hiv:
        figures += [*country.hiv.prevalence[:, 15:50].mean(axis=0).round(4)]
    return _hash(figures)


def _hash(figures: Iterable[float]) -> str:
    """They are rounded, so that it is the same on every machine."""
    return hashlib.sha256(" ".join(f"{figure:.6g}" for figure in figures).encode()).hexdigest()
