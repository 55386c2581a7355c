"""Read a saved calibration, and refuse one that is damaged or was fitted to other data."""

import json
from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter, ValidationError

from hpvkit import checks
from hpvkit.analysis.dynamic.calibrating import FORMAT, VERSION, Calibration, data_hash, history_hash
from hpvkit.analysis.dynamic.designs import DESIGNS, design, from_lao_tables
from hpvkit.checks import InputError, listed
from hpvkit.inputs.countries import country as find_country
from hpvkit.inputs.names import VIENTIANE
from hpvkit.inputs.own.sheets import decode, read_bytes
from hpvkit.inputs.setting import Country
from hpvkit.interventions import Screening, ScreeningTest
from hpvkit.models.calibration import POOR, Fit
from hpvkit.models.design import Design
from hpvkit.models.transmission.parameters import Parameters

WAY_OUT = "pass the country that it was fitted to, or calibrate again"


def load_calibration(file: str | Path, *, country: Country | None = None) -> Calibration:
    """Read a file that a calibration's `save` wrote. One that was fitted to other cancer rates is refused.

    Give `country` if it has your own costs, cancer rates or `today`, or comes from a scenario file.
    """
    if not isinstance(file, str | PathLike):
        raise InputError(f"file must be a path, not {file!r}.")
    path = Path(file)
    text = decode(read_bytes(path, 20_000_000), path)[0]
    try:
        stored = json.loads(text)
        if stored["format"] != FORMAT:
            raise KeyError("format")
        if checks.whole("its version", stored["version"], 1, 10**9) > VERSION:
            raise InputError(f"it has version {stored['version']} of the format, so it needs a newer hpvkit.")
        today = stored["screening"]
        if today and isinstance(today["test"], dict):
            today["test"] = ScreeningTest(**today["test"])
        _check_numbers("design", stored["design"])
        structure = _checked(from_lao_tables(stored["design"]) if stored["version"] == 1 else stored["design"])
        fits = tuple(Fit(**item) for item in stored["fits"])
        loaded = Calibration(_fitted_country(stored, country), structure, fits, today and Screening(**today))
        _check_whole(loaded)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError):
        raise InputError(f"{path} is not a calibration that hpvkit saved, or it is damaged.") from None
    return loaded


def _check_whole(loaded: Calibration) -> None:
    """Find damage now: left to a later run, it could give a wrong number and no error."""
    for item in loaded.fits:
        _check_numbers("errors", item.errors)
        if lost := [name for name in POOR if name not in item.errors]:
            raise InputError(f"errors lacks {listed(lost)}.")
        checks.number("deviance", item.deviance)
        Parameters(loaded.country, loaded.design, item.multipliers)
        if lost := [name for name in loaded.design["fitted"] if name not in item.multipliers]:
            raise InputError(f"a fit lacks {listed(lost)}.")
    loaded.model().incidence  # noqa: B018 (running it checks the tables)


def _checked(stored: Design) -> Design:
    """A design with all its parts, each of the right type, and with any built-in test that is newer than the file."""
    try:
        structure = TypeAdapter(Design).validate_python(stored, strict=True)
    except ValidationError as error:
        fault = error.errors()[0]
        owner, part = ["design", *fault["loc"]][-2:]
        raise InputError(f"{owner} lacks {part}." if fault["type"] == "missing" else f"{part} is damaged.") from None
    for built_in in map(design, DESIGNS):
        if built_in["states"] == structure["states"]:  # a test's accuracy holds only for the states that it is of
            newer = [name for name in built_in["finds_infection"] if name not in structure["tests"]]
            tests = built_in["tests"] | structure["tests"]
            return {**structure, "tests": tests, "finds_infection": [*structure["finds_infection"], *newer]}
    return structure


def _check_numbers(name: str, value: object) -> None:
    """No number may be negative or missing."""
    if isinstance(value, Mapping):
        for key, item in value.items():
            _check_numbers(key, item)
    elif isinstance(value, list):
        for item in value:
            _check_numbers(name, item)
    elif not isinstance(value, str | bool):
        checks.number(name, value)


def _fitted_country(stored: Mapping[str, Any], given: Country | None) -> Country:
    code = stored["country"]
    edition = stored.get("edition", 2020)
    choices = [{"edition": edition}, *[{"globocan": 2018}] * (edition == 2020 and code != VIENTIANE)]
    for place in [given] if given else (find_country(code, **choice) for choice in choices):
        if place.code != code:
            raise InputError(f"it was fitted to {code}, not to {place.name}.")
        if data_hash(place) == stored["fitted_to"]:
            if stored["version"] > 1 and stored["history"] != history_hash(place):
                raise InputError(f"it was fitted with other screening, vaccination or HIV; {WAY_OUT}.")
            return place
    raise InputError(f"it was fitted to other cancer rates; {WAY_OUT}.")
