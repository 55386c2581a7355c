"""How far a strategy is from WHO's 90-70-90."""

from dataclasses import replace

import numpy as np
import pandas as pd

from hpvkit.analysis.planning.plans import Plan
from hpvkit.models.pathway import LESION_16_18, Pathway
from hpvkit.models.rounds import NEW, rounds

TARGETS = {
    "Girls vaccinated by 15": 0.9,
    "Women given an HPV test by 35": 0.7,
    "Women given another by 45": 0.7,
    "Positive women who come back for care": 0.9,
    "Women with cancer who are treated": 0.9,
}


def against_targets(plan: Plan, strategy_id: str) -> pd.Series:
    """Each of `TARGETS` as a strategy meets it once it is phased in. What is not known is left empty."""
    girls = plan.in_force(strategy_id).vaccination
    screening = plan.in_force(strategy_id).screening
    tested = [np.nan, np.nan]
    retained = np.nan
    if screening:
        tests = rounds(screening, screening, np.ones(1), steps=1, every_step=False, strata=1)
        missed = 1 - tests.tested[NEW, :, 0, 0] * (screening.test in plan.calibration.design["finds_infection"])
        tested = [1 - tests.shares @ missed[:, ages].prod(axis=1) for ages in (slice(0, 36), slice(36, 46))]
        lossy, perfect = (
            Pathway(replace(screening, loss_per_visit=loss), plan.calibration.design)
            for loss in (screening.loss_per_visit, 0)
        )
        retained = lossy.treated[LESION_16_18] / perfect.treated[LESION_16_18] if screening.coverage else np.nan
    vaccinated = girls.coverage if girls and girls.age <= 15 else 0.0
    return pd.Series([vaccinated, *tested, retained, plan.country.treated_share], list(TARGETS), float)
