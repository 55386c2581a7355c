"""From a programme's yearly coverage figures to the rounds that vaccinated each birth cohort."""

from collections.abc import Iterable, Mapping, Sequence
from statistics import mean, median
from typing import NamedTuple

import numpy as np

from hpvkit.inputs import parameters

RULES = parameters.values("2024_programmes")["coverage_rules"]
LAST_REPORTED = 2024
LAST_PAST = 2025
Series = Mapping[int, float]  # coverage by year


class CoverageReached(NamedTuple):
    """By the end of `year`, the share `reached` of the girls of this age have had a dose, then or earlier."""

    year: int
    age: int
    reached: float


def routine_age(listed: Sequence[int], first_dose: Series, by_fifteen: Series) -> tuple[int, bool]:
    """The routine age, from the youngest and oldest that are listed, and whether the figures describe that age.

    A programme's coverage reappears in that by age 15 some years later, and the lag gives the age of the girls
    that it counts. Some countries count girls who are past the routine age.
    """
    youngest = listed[0] if listed else 9
    oldest = min(listed[1], 14) if listed else 14
    errors = {}
    for age in range(9, 16):
        gaps = [abs(by_fifteen[y + 15 - age] - share) for y, share in first_dose.items() if y + 15 - age in by_fifteen]
        if len(gaps) >= 3:
            errors[age] = mean(gaps)
    best = sorted(errors, key=lambda age: errors[age])
    if len(best) < 2 or errors[best[0]] > RULES["same_cohorts"] * errors[best[1]]:
        return youngest if listed else RULES["usual_age"], True
    if best[0] > oldest:
        return (youngest + oldest) // 2, False
    return max(best[0], youngest), best[0] >= youngest


def latest_level(series: Series) -> float:
    """The latest figure, unless the last three swing up and down widely: then their mean.

    >>> latest_level({2022: 0.25, 2023: 0.62, 2024: 0.79}), latest_level({2022: 0.13, 2023: 0.68, 2024: 0.54})
    (0.79, 0.45)
    """
    last = [series[year] for year in sorted(series)[-3:]]
    swings = sorted(last) not in (last, last[::-1]) and max(last) - min(last) > RULES["swing"]
    return round(mean(last) if swings else last[-1], 2)


def late_starters(first_dose: Series, by_fifteen: Series, age: int) -> float:
    """The share of a cohort that has lately had its first dose after the routine age, and before 15."""
    gaps = [by_fifteen[year + 15 - age] - first_dose[year] for year in first_dose if year + 15 - age in by_fifteen]
    return min(max(median(gaps[-3:]), 0), RULES["most_late_starters"]) if len(gaps) >= 3 else 0.0


def every_year(series: Series, first_year: int, level: float) -> dict[int, float]:
    """Coverage in each year from the first to 2025, with `level` after the last figure.

    A gap between figures is bridged. Before the first figure, a programme that began by 2010 (when the
    figures do) has that figure, and a later one rises to it in equal steps.
    """
    known = dict(series) | {max(LAST_PAST, first_year): level}
    start = min(known)
    known.setdefault(min(first_year, start) - 1, known[start] if first_year <= 2010 else 0.0)
    years = sorted(known)
    span = range(years[0] + 1, years[-1] + 1)
    return dict(zip(span, np.interp(span, years, [known[year] for year in years]).tolist(), strict=True))


def shares_of_unvaccinated(totals: Iterable[CoverageReached], by_fifteen: Series) -> dict[tuple[int, int], float]:
    """The coverage of each round, by year and age, among the girls who are not yet vaccinated.

    Where a cohort's coverage by age 15 is known, that decides: no earlier round goes beyond it, and what
    the rounds leave short is made up at 14. If girls too old for the routine rounds were vaccinated, so were
    the cohorts between them and the first of those rounds.
    """
    targets: dict[tuple[int, int], float] = {}
    for year, age, reached in totals:
        most = by_fifteen.get(year + 15 - age, 1.0) if age < 15 else 1.0
        targets[year, age] = max(min(reached, most), targets.get((year, age), 0.0))
    first_year = min(targets)[0]
    oldest_offered = min(year - age for year, age in targets)
    if LAST_REPORTED in by_fifteen:
        for born in range(LAST_REPORTED - 14, oldest_offered):
            targets[LAST_REPORTED, LAST_REPORTED - born] = by_fifteen[LAST_REPORTED]
    for year, reached in by_fifteen.items():
        if year >= first_year:
            when = (year - 1, 14) if year > first_year else (year, 15)
            targets[when] = max(reached, targets.get(when, 0.0))
    so_far: dict[int, float] = {}
    shares = {}
    for (year, age), target in sorted(targets.items()):
        before = so_far.get(year - age, 0.0)
        if target > before + 0.005:
            shares[year, age] = round((target - before) / (1 - before), 3)
            so_far[year - age] = target
    return shares
