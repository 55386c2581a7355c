"""The ten settings' fits and reductions in incidence, as kept in data/results/. They need no world data."""

from functools import cache

import numpy as np
import pandas as pd

from hpvkit.ages import Array
from hpvkit.files import written_whole
from hpvkit.inputs.parameters import DATA

FITS = DATA / "results" / "one_dose_fits.csv"
REDUCTIONS = DATA / "results" / "one_dose_falls.npz"
STEPS = 10_000  # reductions are kept to four decimals


def write(fits: pd.DataFrame, reductions: Array, baselines: Array) -> None:
    steps = np.rint(STEPS * reductions).astype(np.int32)
    with written_whole(FITS) as table, written_whole(REDUCTIONS) as scratch, scratch.open("wb") as arrays:
        fits.to_csv(table, index=False, float_format="%.6g", lineterminator="\n")
        np.savez_compressed(arrays, falls=steps, baselines=baselines.astype(np.float32))


def fits() -> pd.DataFrame:
    """A row for each parameter set: its errors, its overall reduction in each scenario, and its multipliers."""
    return pd.read_csv(FITS)


@cache
def reductions() -> Array:
    """The relative reduction in vaccine-type incidence by setting, vaccine, scenario, year since the start, and age.

    The axes follow `SETTINGS`, `VACCINES` and `SCENARIOS`. Each is of the mean incidence over a setting's sets.
    """
    with np.load(REDUCTIONS) as stored:
        return stored["falls"] / STEPS


@cache
def baselines() -> Array:
    """Each model's own vaccine-type incidence with no vaccination, by setting, vaccine, year and age."""
    with np.load(REDUCTIONS) as stored:
        return stored["baselines"].astype(float)
