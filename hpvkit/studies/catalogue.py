"""The published studies and the stored results, by name."""

from importlib import import_module
from types import ModuleType

import pandas as pd

from hpvkit import checks
from hpvkit.inputs import parameters

STUDIES = ["taiwan", "lao", "one_dose", "validation"]
STORED = ["static", "one_dose_countries", "one_dose_fits", "validation"]


def study(name: str) -> ModuleType:
    """A published study that the kit rebuilds, with its inputs and its model: "taiwan", "lao" or "one_dose".

    "validation" is the kit's study of itself.
    """
    checks.choice("study", name, STUDIES)
    return import_module(f"hpvkit.studies.{name}")


def stored_results(name: str) -> pd.DataFrame:
    """A table that the kit computed from the world data and ships, so that it needs no download.

    `"static"` has a row for each country, in the 2020 edition: `country`, `name`, `region`, `income_group`,
    `lifetime_risk` for girls born in 2016, `cases_2026` and `cases_2050` at unchanged rates, and the
    `number_needed_to_vaccinate` with the 2-valent vaccine at age 10.

    `"one_dose_countries"` has a row for each `scenario` and `country`: the median `cases_averted`, `second_dose_nnv`
    and `second_dose_price_lower`. `"one_dose_fits"` has one for each `setting` and `set` of that study: its errors,
    its `fall` in each scenario at each coverage, and its multipliers.

    `"validation"` has a row for each comparison with an outside figure: the columns of `hpvkit validate --csv`, and
    its study's `title`. The published figures of other people's evaluations are world data, and are left empty.
    """
    checks.choice("stored results", name, STORED)
    if name == "validation":
        return import_module("hpvkit.studies.validation.suite").stored()
    return pd.read_csv(parameters.DATA / "results" / f"{name}.csv", keep_default_na=False, na_values=[""])
