"""A table's cancer rates per 100,000 women a year, from rates in any unit or from counts."""

import re

import numpy as np

from hpvkit.ages import Array
from hpvkit.checks import InputError, listed
from hpvkit.inputs.own.headings import COUNT_OF, DURATION, parse
from hpvkit.inputs.own.hints import DEFAULT, advice
from hpvkit.inputs.own.tables import Table

PER = 100_000
# Per 100,000. In the world data the peak of incidence is never under 7, and no rate is over 1,400.
LOWEST_PEAK = 3
HIGHEST_MEAN = 400
HIGHEST_RATE = 5_000


def check_rates(incidence: Array, mortality: Array, prevalence: Array | None = None) -> None:
    """Refuse rates by single age that cannot be per 100,000 women."""
    unit = "which looks like the wrong unit; give rates per 100,000 women"
    if incidence.max() < LOWEST_PEAK:
        raise InputError(f"incidence is at most {incidence.max():g}, {unit}.")
    for name, rates in (("incidence", incidence), ("mortality", mortality)):
        if rates[30:70].mean() > HIGHEST_MEAN or rates.max() > HIGHEST_RATE:
            raise InputError(f"{name} reaches {rates.max():g}, {unit}.")
    if mortality.sum() < 0.03 * incidence.sum():
        raise InputError(f"mortality is under 3% of incidence, {unit}.")
    if mortality[:60].sum() > incidence[:60].sum():
        raise InputError("mortality is higher than incidence under age 60; are they swapped, or in different units?")
    if prevalence is not None and not 0.3 <= (times := prevalence.sum() / incidence.sum()) <= 10:
        raise InputError(f"prevalence is {times:.2g} times incidence, {unit}, or leave it out.")


def amounts(table: Table, role: str, *, whole: bool = False) -> Array:
    values = table.numbers(role, whole=whole)
    if (values < 0).any():
        raise table.fault(int(values.argmin()), f"{role} must be 0 or more, not {values.min():g}")
    return values


def rates(table: Table, role: str) -> Array:
    """A column of rates, or the same from counts. If the file has both, they must agree."""
    count = COUNT_OF[role]
    given = _given(table, role) if role in table else None
    if count not in table or "population" not in table:
        if given is None:
            raise _lacking(table, role)
        return given
    events = amounts(table, count, whole=True)
    women = amounts(table, "population", whole=True) * _years_counted(table, count)
    if (events > women).any():
        raise table.fault(int((events > women).argmax()), f"there are more {count} than women; check the units")
    derived = PER * events / np.where(women > 0, women, 1)
    if given is None:
        return derived
    # Either may be rounded: the rate to a whole number, and the count to a whole woman.
    apart = np.abs(given - derived) > 0.05 * given + 0.5 + 0.5 * PER / women.clip(1)
    if apart.any():
        row = int(apart.argmax())
        raise table.fault(row, f"{role} is {given[row]:g}, but {count} and population give {derived[row]:.3g}")
    return given


def _given(table: Table, role: str) -> Array:
    heading = table[role].heading
    per = heading.per or (100 if heading.has("percent") else 1 if heading.has("fraction") else None)
    if heading.scale and not per:
        # "x 100,000" is a way to write "per 100,000", but "thousands" is more likely a count.
        is_per = heading.scale == PER or re.search(r"(\bx|×) ?1", heading.text, re.I)
        if not is_per and role not in dict(table.hints.units):
            raise table.refusal(f"{table[role]} may be a count or a rate; say {advice('units', role, 'per 1000')}")
        per = heading.scale**2
    years = _years_given(table, role)
    is_sum = (heading.years or 1) > 1 and DURATION.search(heading.text) and not heading.has("yearly", "mean")
    if is_sum and not years and role != "prevalence":
        fix = advice("units", role, f"{heading.years} years")
        raise table.refusal(f'{table[role]} may not be a yearly rate; say {fix}, or "{role}=yearly"')
    return amounts(table, role) * (PER / (per or PER) / (years or 1))


def _years_given(table: Table, role: str) -> int | None:
    """The period that the user says a column covers."""
    return parse(dict(table.hints.units).get(role, "")).years


def _lacking(table: Table, role: str) -> InputError:
    count = COUNT_OF[role]
    lacking = [name for name in (role, count, "population") if name not in table]
    if count in table:
        way_out = f"If these are a year's counts for the whole country, say {advice('columns', 'population', DEFAULT)}"
    else:
        way_out = f"Say which column it is with {advice('columns', role, 'HEADING')}"
        way_out += f'; "mortality={DEFAULT}" takes the country\'s own ratio of deaths to cases' * (role == "mortality")
    return InputError(
        f"{table.path} needs {role}, or else {count} with population; it lacks {listed(lacking)}. {way_out}."
    )


def _years_counted(table: Table, count: str) -> int:
    """How many years of counts stand over one year's women. Left in doubt, it would multiply every rate."""
    counted = table[count].heading
    women = table["population"].heading
    period = parse(table["year"].values[0]).years if "year" in table else None
    span = 1 if counted.has("yearly", "mean") else counted.years or (1 if counted.year else period)
    if women.quantity == "person_years":
        theirs = 1 if women.has("yearly", "mean") else women.years or period
        if not span or not theirs or span == theirs:
            return 1
        cause = f"{table[count]} and {table['population']} cover different numbers of years"
        raise table.refusal(f"{cause}; give both for one period, or say {advice('units', count, f'{theirs} years')}")
    if span is None:
        title = next((text for text in table.asides if (parse(text).years or 1) > 1), None)
        if title and count == table.all("cases", "deaths")[0].role:
            fix = advice("units", count, f"{parse(title).years} years")
            table.warn(f"{title[:60]!r} names several years, but counts are taken as one year's; if not, say {fix}")
        return 1
    if span == 1 or _years_given(table, count):
        return span
    raise table.refusal(
        f"{table[count] if counted.years else table['year']} covers several years. If the counts are their sum, say "
        f'--unit "cases={span} years" --unit "deaths={span} years" (in Python, units=); if they are a year\'s average, '
        'say "cases=yearly" and "deaths=yearly"; if the women are summed too, say "population=person-years"'
    )
