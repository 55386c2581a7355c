"""Headline results of the static model for every country, stored so that the book needs no world data."""

from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from hpvkit.analysis.impact import cohort_impact
from hpvkit.economics.decisions import number_needed_to_vaccinate, threshold_price
from hpvkit.files import write_csv
from hpvkit.inputs import parameters
from hpvkit.inputs.countries import countries, country
from hpvkit.inputs.setting import Country
from hpvkit.interventions import Vaccination
from hpvkit.models.burden import lifetime_risk, yearly_cases

STORE = parameters.DATA / "results" / "static.csv"
VACCINATION = Vaccination("2v", age=10, coverage=0.8, efficacy=1.0, year=2026, doses=2)
COHORT_SIZE = 100_000


def compute(codes: Iterable[str] | None = None) -> pd.DataFrame:
    """A row for each country (by default all of them), to four significant digits.

    Returns
    -------
    `country` (ISO3), `name`, `region` and `income_group`, then:

    - `lifetime_risk`: cancers for each girl born in 2016, with no vaccination.
    - `cases_2026`, `cases_2050`: new cancers in that year, if rates by age stay as they are.
    - `cases_averted`, `deaths_averted`, `dalys_averted`: undiscounted, for 100,000 girls offered `VACCINATION`.
    - `number_needed_to_vaccinate`: girls vaccinated for each cancer averted.
    - `threshold_price`: 2017 US$ a dose, with delivery, at one GDP per head a DALY and the default discount rate.
    - `fallbacks`: the names of the inputs that are borrowed or assumed, with spaces between them.
    """
    return pd.DataFrame([_row(country(code)) for code in (countries()["country"] if codes is None else codes)])


def stored() -> pd.DataFrame:
    """The table of `compute`, as it was last stored. It needs no world data."""
    return pd.read_csv(STORE, keep_default_na=False)


def store() -> Path:
    """Compute every country, replace the stored table, and return its path."""
    write_csv(STORE, compute(), digits=10)
    return STORE


def _row(place: Country) -> dict[str, str | float]:
    counted = cohort_impact(place, VACCINATION, cohort_size=COHORT_SIZE)
    discounted = cohort_impact(place, VACCINATION, discount=parameters.values("common")["discount"])
    results = {
        "lifetime_risk": lifetime_risk(place, VACCINATION.year - VACCINATION.age),
        **{f"cases_{year}": yearly_cases(place, year) for year in (2026, 2050)},
        **counted[["cases_averted", "deaths_averted", "dalys_averted"]],
        "number_needed_to_vaccinate": number_needed_to_vaccinate(counted),
        "threshold_price": threshold_price(discounted, place.gdp_per_head),
    }
    return {
        "country": place.code,
        "name": place.name,
        "region": place.region,
        "income_group": place.income_group,
        **{name: float(f"{value:.4g}") for name, value in results.items()},
        "fallbacks": " ".join(place.fallbacks),
    }
