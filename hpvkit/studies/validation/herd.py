"""Our herd effect beside that of another transmission model."""

from functools import cache

import numpy as np
import pandas as pd

from hpvkit.analysis.dynamic.calibrating import Calibration, calibrate
from hpvkit.inputs import parameters
from hpvkit.inputs.countries import country
from hpvkit.interventions import Strategy, Vaccination
from hpvkit.studies.agreement import PREDICTED, Comparison, agreement

GIVEN = parameters.values("herd_published")
LEVELS = [0.12, 0.16, 0.2, 0.3, 0.45, 0.7, 1.0, 1.4, 1.8]  # multiples of the assumed prevalence, to span 1% to 8%
POINTS = 10
REASON = "Ten percentage points: the models differ, but this is under a quarter of the gap between the two figures."


@cache
def vientiane() -> Calibration:
    """The general model's central fit to Vientiane."""
    return calibrate(country("Vientiane"), starts=1, sets=0)


def falls(prevalences: list[float], **multipliers: float) -> np.ndarray:
    """The percentage reduction in HPV 16 among young women after a century, at each prevalence (%) before it."""
    calibration = vientiane()
    ages = slice(GIVEN["ages"][0], GIVEN["ages"][1] + 1)
    girls = Vaccination(coverage=GIVEN["coverage"])
    years = range(girls.year, girls.year + 100)
    women = calibration.country.demography.women(girls.year)
    ends = []
    for level in LEVELS:
        changes = {**calibration.fits[0].multipliers, **multipliers, "infection all": level}
        rates = calibration.model().varied(multipliers=changes).rates(Strategy(girls), years, types=["16"])
        ends.append(np.average(rates.infected["16"][[0, -1], ages], axis=1, weights=women[ages]))
    today, later = np.transpose(ends)
    return np.interp(prevalences, 100 * today, 100 * (1 - later / today), left=np.nan, right=np.nan)


def comparisons() -> pd.DataFrame:
    """The two figures that the chapter on herd effects plots."""
    rows = []
    for (prevalence, theirs), ours in zip(GIVEN["falls"].items(), falls(list(GIVEN["falls"])), strict=True):
        check = f"Fall in HPV 16 (%) at {GIVEN['coverage']:.0%} coverage, where {prevalence}% of young women carry it"
        rows.append(Comparison(check, theirs, ours, POINTS, PREDICTED, reason=REASON))
    return agreement("herd", rows)
