"""One description of each intervention, taken by every model."""

# ruff: noqa: F401
from hpvkit.interventions.common import THIS_YEAR, VACCINATION_YEARS, phased
from hpvkit.interventions.screening import PROCEDURES, SELF_SAMPLED, TEST_NAMES, TRIAGE_NAMES, Screening, ScreeningTest
from hpvkit.interventions.strategy import AS_TODAY, TODAY, Strategies, Strategy, as_strategy
from hpvkit.interventions.vaccination import VACCINATION_AGES, Round, Vaccination, going_on
from hpvkit.interventions.vaccines import (
    CANCER_TYPES,
    TABULATED_VACCINES,
    VACCINE_NAMES,
    VACCINE_TYPES,
    WART_TYPES,
    cancer_types,
    nearest_tabulated,
)
