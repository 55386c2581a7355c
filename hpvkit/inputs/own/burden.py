"""The user's own cancer rates by age."""

import re
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from hpvkit import checks
from hpvkit.ages import AGES, by_age
from hpvkit.checks import InputError
from hpvkit.formats import number
from hpvkit.inputs import parameters
from hpvkit.inputs.curves import five_year_prevalence
from hpvkit.inputs.own import age_rows, places, sex_and_site
from hpvkit.inputs.own.cells import tidy
from hpvkit.inputs.own.headings import COUNT_OF, parse
from hpvkit.inputs.own.hints import DEFAULT, NONE, Hint, Hints, advice
from hpvkit.inputs.own.layouts import Layout, check_remarks
from hpvkit.inputs.own.population import rescaled
from hpvkit.inputs.own.rates import PER, amounts, check_rates, rates
from hpvkit.inputs.own.reshaping import ages_across
from hpvkit.inputs.own.sheets import File, UserFile, opened
from hpvkit.inputs.own.table_search import read_table
from hpvkit.inputs.own.tables import Table
from hpvkit.inputs.provenance import DERIVED_PREVALENCE, KEPT_INTERVALS, yours
from hpvkit.inputs.setting import Country
from hpvkit.interventions import THIS_YEAR, VACCINATION_YEARS

EVENTS = ("incidence", "mortality", "prevalence", "cases", "deaths")
BURDEN = Layout(
    needs=[["age", "age_first"], ["incidence", "cases", "mortality", "deaths"]],
    amounts=[*EVENTS, "population"],
    others=["age_last", "year", "country", "sex", "site", "scenario", "group", "unit"],
    wanted="age with incidence and mortality per 100,000 women, or age with cases, deaths and population",
    summaries=["total", "all_ages"],
    across=("age", ages_across),
)
# How many times the country's own figure, or that fraction of it, earns a warning.
FAR = {"rate": 3, "population": 1.5}
LIKELY_CAUSES = {
    ("rate", True): "counts may have been taken for rates, or several years' counts for one year's",
    ("rate", False): "the rates may not be per 100,000 women, or the population may count men or several years",
    ("population", True): "it may count men too, or be the person-years of several years",
    ("population", False): "it may be in thousands, or a registry's, which should be headed person-years",
}


def with_burden(place: Country, file: File, *, columns: Hint = None, units: Hint = None, where: Hint = None) -> Country:
    """The place with the rates of a table, and with its population if that is not a denominator."""
    source = opened(file, frame_name="The table of rates")
    table = places.rows_for(place, burden_tables(source, Hints.of(columns, units, where)))
    table.refuse_mixtures("year", "scenario")
    table, firsts = age_rows.with_oldest_pooled(*age_rows.in_bands(table))
    table = _with_denominator(table, firsts, place)
    found = _rates_by_age(table, firsts, place)
    replaces_women = "population" in table and "cases" not in table and "deaths" not in table
    account = replace(table, file=source).tell(place.code)

    standard = parameters.standard_population()
    doubt = ""
    for name in ("incidence", "mortality"):
        times = float(found[name] @ standard / (getattr(place, name) @ standard))
        doubt = doubt or _contrast(table, name, times, place)
    if "population" in table and not replaces_women and table["population"].heading.quantity != "person_years":
        # A registry may cover a small part of the country, but not more than all of it.
        doubt = doubt or _contrast(table, "population", max(_times_the_women(table, firsts, place), 1), place)
    sources = {**place.sources, "burden": yours(account, doubt)}
    sources["prevalence"] = yours(source.path.name) if "prevalence" in found else DERIVED_PREVALENCE
    if not sources["intervals"].yours:
        sources["intervals"] = KEPT_INTERVALS
    if "prevalence" not in found:
        found["prevalence"] = five_year_prevalence(**found)
    place = replace(place, sources=sources, **found)
    return _with_population(place, table, firsts) if replaces_women else place


@lru_cache(maxsize=4)  # a batch asks for the same file once for each country
def burden_tables(file: UserFile, hints: Hints) -> dict[str, Table]:
    """The women's cervical cancers in each place."""
    table = age_rows.with_one_age_column(sex_and_site.cervix(sex_and_site.women(read_table(file, BURDEN, hints))))
    if not table.rows:
        raise InputError(f"{file.path} has totals and no rates by age.")
    table = _with_period(table)
    check_remarks(table, BURDEN.amounts, usual_per=PER)
    for column in table.all(*EVENTS):
        if any(tidy(cell) in ("-", "--") for cell in column.cells):
            table = table.changing(column, cells=[0 if tidy(cell) in ("-", "--") else cell for cell in column.cells])
            table = table if "a dash is 0" in table.notes else table.noting("a dash is 0")
    if "prevalence" in table and table["prevalence"].heading.years not in (None, 5):
        table = table.ignoring("prevalence")
    if hints.says("mortality", DEFAULT):
        note = "mortality is incidence times the country's own ratio of the two, by age"
        table = table.ignoring("deaths").noting(note)
    return places.by_place(table)


def _with_period(table: Table) -> Table:
    """Join a first and a last year into a period."""
    years = [column for column in table.columns if column.heading.quantity == "year" and not column.role]
    first = next((column for column in years if column.heading.has("first", "lower")), None)
    last = next((column for column in years if column.heading.has("last", "upper")), None)
    if table.all("year") or table.hints.says("year", NONE) or not (first and last):
        return table
    periods = ["-".join(tidy(year)[:4] for year in pair) for pair in zip(first.cells, last.cells, strict=True)]
    return table.changing(first, role="year", cells=periods).changing(last, role="year", cells=periods)


def _with_denominator(table: Table, firsts: list[int], place: Country) -> Table:
    """Settle what the population is for: to turn counts into rates, to replace the country's women, or nothing."""
    counts = [count for count in ("cases", "deaths") if count in table]
    if counts and table.hints.says("population", DEFAULT):
        year = _year(table)
        women = np.add.reduceat(place.demography.women(year), firsts).tolist()
        return table.adding("population", women).noting(f"the counts are set against all the country's women in {year}")
    if "population" not in table:
        return table.ignoring(*(count for rate, count in COUNT_OF.items() if rate in table))
    if counts:
        return table.noting("its population serves only to turn its counts into rates")
    if table["population"].heading.quantity == "person_years":
        return table.ignoring("population")
    return table.noting("its population replaces the country's women")


def _rates_by_age(table: Table, firsts: list[int], place: Country) -> dict[str, Any]:
    """Rates per woman-year, by single age."""
    borrowed = table.hints.says("mortality", DEFAULT)
    names = ["incidence", *["mortality"] * (not borrowed), *["prevalence"] * ("prevalence" in table)]
    found = {name: by_age(dict(zip(firsts, rates(table, name), strict=True))) for name in names}
    if borrowed:
        fatality = np.divide(place.mortality, place.incidence, out=np.zeros(len(AGES)), where=place.incidence > 0)
        found["mortality"] = found["incidence"] * fatality
    try:
        check_rates(**found)
    except InputError as error:
        fix = advice("units", "population", "thousands")
        if "incidence" in table:
            fix = advice("units", "incidence", "per 1000") + ', or --column "cases=HEADING" if they are counts'
        raise InputError(f"{table.path}: {error} A column's unit can be given, as in {fix}.") from None
    return {name: values / PER for name, values in found.items()}


def _year(table: Table) -> int:
    """The year of the population: its heading's, or else the middle of the table's period."""
    if "population" in table and (year := table["population"].heading.year):
        return year
    if "year" not in table:
        return THIS_YEAR
    text = table["year"].values[0]
    if not (first := re.search(r"\d{4}", text)):
        raise table.fault(0, f"year must be a year or a period, not {text[:40]!r}")
    return int(first[0]) + (parse(text).years or 1) // 2


def _times_the_women(table: Table, firsts: list[int], place: Country) -> float:
    year = min(max(_year(table), place.demography.first_year), 2100)
    return float(amounts(table, "population", whole=True).sum() / place.demography.women(year)[firsts[0] :].sum())


def _with_population(place: Country, table: Table, firsts: list[int]) -> Country:
    if firsts[0]:
        raise table.fault(0, f"a population needs the girls too: add a row for <{firsts[0]}, or remove that column")
    women = dict(zip(firsts, amounts(table, "population", whole=True).tolist(), strict=True))
    year = _year(table)
    try:
        people = rescaled(place.demography, checks.whole("year", year, *VACCINATION_YEARS), women)
    except InputError as error:
        raise InputError(f"{table.path}: {error}") from None
    detail = f"{table.path.name}, taken as the women of {year} and changing as the default population does"
    doubt = _contrast(table, "population", _times_the_women(table, firsts, place), place)
    return replace(place, demography=people, sources={**place.sources, "population": yours(detail, doubt)})


def _contrast(table: Table, name: str, times: float, place: Country) -> str:
    """Warn of a figure so far from the default that it may have been misread, and give words for the report."""
    kind = "population" if name == "population" else "rate"
    if 1 / FAR[kind] <= times <= FAR[kind]:
        return ""
    contrast = f"{name} is {number(times, 2)} times the default for {place.name}"
    table.warn(f"{contrast}; check its unit: {LIKELY_CAUSES[kind, times > 1]}")
    return f". CHECK THE UNIT: its {contrast}"
