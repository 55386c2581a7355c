"""The fitted transmission model that the sections of a dynamic report share."""

import warnings

from hpvkit.analysis.dynamic.calibrating import calibrate
from hpvkit.reports.country.appraisal import Appraisal

HORIZON = 100


class DynamicAppraisal:
    """Calibrates the country once. A poor fit is told in the report, not as a warning."""

    horizon = HORIZON

    def __init__(self, static: Appraisal) -> None:
        self.static = static
        self.scenario = static.scenario
        self.country = static.country
        with warnings.catch_warnings(action="ignore", category=UserWarning):
            self.calibration = calibrate(self.country, seed=self.scenario.seed)

    @property
    def follows_hiv(self) -> bool:
        """The model leaves HIV out where it is rare or unknown."""
        return self.calibration.model().parameters.strata > 1
