"""Carry the relative reductions in incidence of a user's own model over to any countries."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np
import pandas as pd

from hpvkit import checks
from hpvkit.checks import InputError
from hpvkit.economics.discounting import discount_factor, health_rate
from hpvkit.inputs.demography import LAST_YEAR, MEN
from hpvkit.inputs.own.hints import Hint
from hpvkit.inputs.own.incidence_reductions import read_reductions
from hpvkit.inputs.setting import Country
from hpvkit.interventions import Vaccination
from hpvkit.models.protection import vaccinated
from hpvkit.studies.one_dose.world import Burden, world_burden


def extrapolate(
    falls: pd.DataFrame | str | Path,
    vaccination: Vaccination,
    *,
    countries: Iterable[Country] | None = None,
    horizon: int | None = None,
    discount: float = 0.0,
    health_discount: float | None = None,
    columns: Hint = None,
    units: Hint = None,
    where: Hint = None,
) -> pd.DataFrame:
    """Carry the result of any model over to each country's own cancer rates and population.

    Parameters
    ----------
    falls
        A DataFrame, CSV or Excel file with the columns `year` (calendar), `age` (single, or a band such as
        15-19 or 65+) and `fall`: the share by which the incidence of vaccine-type cancer is lower.
    vaccination
        The programme that was modelled. It gives the types, the doses, and the cohorts that count: all up to
        the last one vaccinated. Its protection is in `falls` already.
    countries
        By default all 192, with the rates of GLOBOCAN 2018.
    horizon
        The last year counted; by default the table's. After a table of 90 years or more, each age keeps its fall.
    discount, health_discount
        Yearly rates. Health takes `discount` unless it is given its own.
    columns, units, where
        Which column of `falls` is which, its unit, and the rows to read, as in `read_strategies`.

    Returns
    -------
    pandas.DataFrame
        A row a country: `country`, `name`, `income_group`, `girls_vaccinated`, `doses`, `cases_averted`,
        `cases_averted_older` (the part in cohorts too old to be vaccinated), `deaths_averted`, `dalys_averted`,
        `treatment_cost_saved`, `currency` and `fallbacks`. All is discounted to the programme's first year. Its
        `attrs` hold the `horizon`.

    Examples
    --------
    >>> from hpvkit import country
    >>> halved = pd.DataFrame({"year": [2026], "age": ["0+"], "fall": [0.5]})
    >>> result = extrapolate(halved, Vaccination("9v"), countries=[country("Vientiane")])
    >>> bool(0 < result.loc[0, "deaths_averted"] < result.loc[0, "cases_averted"])
    True
    """
    if not isinstance(vaccination, Vaccination):
        raise InputError("vaccination must be the Vaccination that was modelled.")
    if vaccination.cross_protection:
        raise InputError("The falls apply to the vaccine's own types, so cross-protection cannot be counted.")
    health = health_rate(discount, health_discount)
    start = vaccination.year
    reductions = read_reductions(falls, start, columns=columns, units=units, where=where)
    last = start + len(reductions) - 1 if horizon is None else checks.whole("horizon", horizon, start, LAST_YEAR)
    years = range(start, last + 1)
    burden = world_burden(years, health) if countries is None else Burden(_places(countries), years, health)
    totals = {name: each[:, 0] for name, each in burden.totals(reductions[None], vaccination, discount).items()}
    girls = totals.pop("girls_vaccinated")
    places = burden.places
    boys = np.zeros(len(places))
    if vaccination.boys_coverage:
        reached = vaccinated(vaccination, years)[MEN] * discount_factor(np.arange(len(years)), discount)[:, None]
        boys += [(reached * place.demography.people(years)[MEN]).sum() for place in places]
    table = pd.DataFrame(
        {
            "country": [place.code for place in places],
            "name": [place.name for place in places],
            "income_group": [place.income_group for place in places],
            "girls_vaccinated": girls,
            "doses": vaccination.doses * (girls + boys),
            **totals,
            "currency": [place.costs.currency for place in places],
            "fallbacks": [" ".join(place.fallbacks) for place in places],
        }
    )
    table.attrs = {"horizon": years[-1]}
    return table


def _places(countries: Iterable[Country]) -> list[Country]:
    places = list(countries) if isinstance(countries, Iterable) else []
    if not places or not all(isinstance(place, Country) for place in places):
        raise InputError('countries must be a list of countries, such as [hk.country("Uganda")].')
    return places
