"""What a fitted model says of women today."""

import numpy as np
import pandas as pd

from hpvkit import checks
from hpvkit.ages import AGES
from hpvkit.analysis.dynamic.calibrating import Calibration
from hpvkit.analysis.dynamic.strategies import anchored
from hpvkit.interventions import THIS_YEAR, Strategy

RISK_WITH_HIV = 4.1  # Liu et al. 2018, for where HIV is too rare to be followed apart


def epidemiology(calibration: Calibration, *, year: int = THIS_YEAR, fit: int = 0) -> pd.DataFrame:
    """HPV, lesions, HIV and cancer in a country's women, under the programmes that it has.

    Parameters
    ----------
    year
        The calendar year, 2000 to 2200.
    fit
        Which of the calibration's fits to use.

    Returns
    -------
    pandas.DataFrame
        A row for each single `age`. The shares of women with `hpv` (any high-risk type), `cin23` and `hiv`; new
        `cases` of cancer in the year, and `cases_with_hiv`, those of them in women with HIV; and the number of `women`.
    """
    checks.made_by("calibration", calibration, Calibration, "calibrate")
    model = calibration.model(fit)
    year = checks.whole("year", year, 2000, 2200)
    years = range(year, year + 1)
    women = model.country.demography.women(year)
    rates = anchored(model.rates(Strategy(), years, types=model.disease.types), model)
    carried = np.array([*rates.prevalence.values()])[:, 0]  # [state, stratum, age]
    is_lesion = [finding == "lesion" for finding in calibration.design["states"].values()]
    strata = model.disease.shares(years)[0]
    hiv = model.country.hiv.during(years).prevalence[0] if model.country.hiv else np.zeros(len(AGES))
    with_hiv = rates.hiv_cases[0]
    if len(strata) == 1:
        with_hiv = rates.cases[0] * RISK_WITH_HIV * hiv / (1 + (RISK_WITH_HIV - 1) * hiv)
    return pd.DataFrame(
        {
            "age": AGES,
            "hpv": (strata * model.any_type(carried.sum(axis=0))).sum(axis=0),
            "cin23": (strata * carried[is_lesion].sum(axis=0)).sum(axis=0),
            "hiv": hiv,
            "cases": rates.cases[0] * women,
            "cases_with_hiv": with_hiv * women,
            "women": women,
        }
    )
