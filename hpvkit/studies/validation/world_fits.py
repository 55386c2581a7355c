"""The central fit of every country in the 2024 edition, stored so that nothing need fit them all again."""

import warnings
from concurrent.futures import Executor
from functools import cache

import numpy as np
import pandas as pd

from hpvkit.analysis.dynamic.calibrating import Calibration, calibrate
from hpvkit.analysis.dynamic.designs import design
from hpvkit.analysis.dynamic.epidemiology import epidemiology
from hpvkit.executors import map_on
from hpvkit.files import write_csv
from hpvkit.inputs import parameters
from hpvkit.inputs.countries import countries, country
from hpvkit.models.burden import standardised_rate
from hpvkit.models.calibration import Fit
from hpvkit.progress import progress

STORE = parameters.DATA / "results" / "world_fits.csv"
EDITION = 2024
ERROR = "error in "
LESION_AGES = slice(30, 50)


def compute(code: str) -> dict[str, str | float | bool]:
    """Fit one country from one start.

    Gives the `deviance`, each target's error, whether it `warned` of a poor fit, the fitted `incidence` per 100,000
    (WHO's standard), the shares of women aged 30 to 49 with `hpv` and `cin23` today, and the multipliers.
    """
    with warnings.catch_warnings(record=True, action="always") as caught:
        fitted = calibrate(country(code, edition=EDITION), starts=1, sets=0)
    best = fitted.fits[0]
    women = epidemiology(fitted).iloc[LESION_AGES]
    return {
        "country": code,
        "name": fitted.country.name,
        "deviance": best.deviance,
        **{ERROR + target: error for target, error in best.errors.items()},
        "warned": any(str(item.message) == fitted.warning for item in caught or []),
        "incidence": float(standardised_rate(fitted.model().incidence, parameters.standard_population())),
        **{name: float(np.average(women[name], weights=women["women"])) for name in ("hpv", "cin23")},
        **best.multipliers,
    }


def store(executor: Executor | None = None) -> None:
    """Fit every country, and replace the stored table."""
    codes = countries(edition=EDITION)["country"]
    table = pd.DataFrame(progress(map_on(executor)(compute, codes), "Calibrating", total=len(codes)))
    write_csv(STORE, table, digits=5)
    stored.cache_clear()


@cache
def stored() -> pd.DataFrame:
    """The rows of `compute`, by country. It needs no world data."""
    return pd.read_csv(STORE, index_col="country", keep_default_na=False)


def summary() -> str:
    """How well the stored fits match, in two sentences."""
    fits = stored()
    return (
        f"The model for any country fits all {len(fits)} with a median error in incidence of "
        f"{fits[ERROR + 'incidence'].median():.1%}; {fits['warned'].sum()} fits are poor, and warn. CIN2/3 is in "
        f"{fits['cin23'].median():.1%} of women aged 30 to 49 in the median country, and {fits['cin23'].max():.1%} "
        "at most."
    )


def calibration(code: str) -> Calibration:
    """A country with its stored fit."""
    place = country(code, edition=EDITION)
    row = stored().loc[code]
    structure = design("general", place)
    errors = {name.removeprefix(ERROR): float(row[name]) for name in row.index if name.startswith(ERROR)}
    best = Fit({name: float(row[name]) for name in structure["fitted"]}, float(row["deviance"]), errors)
    return Calibration(place, structure, [best], place.today.screening)
