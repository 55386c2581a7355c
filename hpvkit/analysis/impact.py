"""The static model, priced and discounted."""

from dataclasses import replace
from typing import Any

import pandas as pd

from hpvkit import checks
from hpvkit.checks import InputError
from hpvkit.economics.budget import yearly_budget
from hpvkit.economics.valuation import impact
from hpvkit.inputs.setting import Country
from hpvkit.interventions import Vaccination
from hpvkit.models import static


def cohort_impact(
    country: Country,
    vaccination: Vaccination,
    *,
    cohort_size: float | None = None,
    discount: float = 0.0,
    health_discount: float | None = None,
    by: str | None = None,
) -> Any:
    """The lifetime effect of vaccinating one cohort: the girls of `vaccination.age` in `vaccination.year`.

    Parameters
    ----------
    cohort_size
        Girls in the cohort, vaccinated or not. By default, the country's own number.
    discount, health_discount
        Yearly rates. Health takes `discount` unless it is given its own. Cases and deaths are
        discounted too, so leave both out to count people.
    by
        None for totals, or "age" or "year" for a table.

    Returns
    -------
    pandas.Series
        `girls_vaccinated`, `doses`, `cases_averted`, `deaths_averted`, `yll_averted`, `yld_averted`,
        `dalys_averted`, `treatment_cost_saved`, `vaccination_cost` and `net_cost`. Its `attrs` hold the currency
        and the country's fallbacks.

    Examples
    --------
    >>> import hpvkit as hk
    >>> result = cohort_impact(hk.country("Vientiane"), Vaccination("9v"), cohort_size=100_000)
    >>> round(result["girls_vaccinated"])
    80000
    """
    checks.made_by("vaccination", vaccination, Vaccination, "Vaccination")
    many_years = vaccination.last_year not in (None, vaccination.year)
    if many_years or vaccination.schedule or vaccination.catch_up_to not in (None, vaccination.age):
        raise InputError("This vaccination reaches more than one cohort, so use programme_impact.")
    outcomes = static.run(country, replace(vaccination, last_year=vaccination.year), cohort_size=cohort_size)
    return impact(*outcomes, country=country, discount=discount, health_discount=health_discount, by=by)


def programme_impact(
    country: Country,
    vaccination: Vaccination,
    *,
    discount: float = 0.0,
    health_discount: float | None = None,
    by: str | None = None,
) -> Any:
    """The lifetime effect on every cohort vaccinated up to `vaccination.last_year`.

    The arguments and result are those of `cohort_impact`; `by` may also be "cohort" (the year of birth).
    Everything is discounted to the programme's first year.
    """
    outcomes = static.run(country, vaccination)
    return impact(*outcomes, country=country, discount=discount, health_discount=health_discount, by=by)


def budget_impact(country: Country, vaccination: Vaccination) -> pd.DataFrame:
    """Doses, spending and savings in each calendar year, with wastage and without discounting.

    The vaccination needs a `last_year`.

    Returns
    -------
    pandas.DataFrame
        A row a year, with `girls_vaccinated`, `doses_given`, `doses_bought`, `vaccine_cost`, `delivery_cost`,
        `treatment_cost_saved` and `net_cost`.
    """
    return yearly_budget(*static.run(country, vaccination), country=country)
