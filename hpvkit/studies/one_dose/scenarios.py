"""The study's scenarios and its settings. Importing this loads no engine."""

from itertools import product
from typing import NamedTuple

from hpvkit.inputs import parameters
from hpvkit.inputs.names import display_name
from hpvkit.interventions import Vaccination, cancer_types


class Setting(NamedTuple):
    """A country, and a kind of model: "compartmental", "network", or "hybrid" (compartments infect individuals)."""

    country: str
    kind: str
    sets: int

    @property
    def name(self) -> str:
        return f"{display_name(self.country)}, {self.kind}"


GIVEN = parameters.values("one_dose")
GLOBOCAN = 2018
VACCINES = {vaccine: sorted(cancer_types(vaccine)) for vaccine in ("9v", "2v")}
SCENARIOS = list(product(GIVEN["scenarios"], GIVEN["coverages"]))
YEARS = range(GIVEN["programme"]["year"], GIVEN["programme"]["last_year"] + 1)
SETTINGS = [Setting(**given) for given in GIVEN["settings"]]
SETTING_NAMES = [setting.name for setting in SETTINGS]
TWO_DOSES, *ONE_DOSE = SCHEDULES = list(GIVEN["scenarios"])
PROTECTION = {"20y": "20 years", "30y": "30 years", "80pct": "80% for life"}  # of one dose
LABELS = {TWO_DOSES: "Two doses"} | {name: f"One dose, {words}" for name, words in PROTECTION.items()}


def programme(scenario: str, coverage: float, vaccine: str = "9v") -> Vaccination:
    """A scenario of the paper, with efficacy as "take"."""
    return Vaccination(vaccine, coverage=coverage, **GIVEN["programme"], **GIVEN["scenarios"][scenario])
