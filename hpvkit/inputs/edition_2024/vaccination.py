"""The vaccination given so far, and the programme that goes on, from WHO's and UNICEF's figures."""

import re
from typing import Any, NamedTuple

import pandas as pd

from hpvkit.inputs import parameters
from hpvkit.inputs.demography import WOMEN
from hpvkit.inputs.edition_2024 import cohorts
from hpvkit.inputs.edition_2024.cohorts import LAST_PAST, LAST_REPORTED, RULES, CoverageReached, Series
from hpvkit.inputs.names import display_name
from hpvkit.inputs.provenance import Source
from hpvkit.inputs.records import Records
from hpvkit.interventions import VACCINE_NAMES

GIVEN = parameters.values("2024_programmes")
WHO = "WHO and UNICEF's first-dose coverage, 2010-2024, and WHO's list of programmes in January 2026"


class Programme(NamedTuple):
    """A programme as WHO lists it."""

    year: int
    ages: list[int]  # the youngest and the oldest, if it names any
    boys: bool
    doses: int
    vaccine: str | None
    at_14_until: int = 0  # the year in which it moved from age 14 to today's age, if it did
    origin: str = "WHO's list of programmes in January 2026"


class Campaign(NamedTuple):
    """A catch-up, and the share of its ages who had a dose by the end of it. None is the programme's coverage."""

    year: int
    youngest: int
    oldest: int
    reached: float | None


class Coverage(NamedTuple):
    """WHO and UNICEF's estimates."""

    first_dose: Series
    last_dose: Series
    by_fifteen: Series
    boys: Series


def add(records: Records) -> None:
    programmes = _programmes(records)
    coverage = _coverage(records)
    groups = records.column("income_group")
    levels = {code: cohorts.latest_level(c.first_dose) for code, c in coverage.items() if c.first_dose}
    usual = pd.Series(levels).groupby(groups).median()

    def rule(code: str) -> tuple[dict[str, Any] | None, Source]:
        if other := GIVEN["territories"].get(code):
            return rule(other)[0], Source(f"No figures of its own: those of {display_name(other)}", True)
        if code not in programmes:
            return None, Source("No national programme in WHO's list of January 2026")
        return _vaccination(code, programmes[code], coverage[code], _campaigns(records, code), usual[groups[code]])

    records.fill("today_vaccination", rule)
    for code, facts in records.facts.items():
        facts["coverage_achieved"] = list(coverage[code].last_dose.items())


def _vaccination(
    code: str, programme: Programme, coverage: Coverage, campaigns: list[Campaign], usual: float
) -> tuple[dict[str, Any], Source]:
    """The arguments of a `Vaccination`, with its rounds as dictionaries. `usual` is its income group's coverage."""
    notes = [WHO if coverage.first_dose else programme.origin]
    assumed = []
    if coverage.first_dose:
        level = cohorts.latest_level(coverage.first_dose)
        if level != coverage.first_dose[max(coverage.first_dose)]:
            notes.append("its coverage swings, so it goes on at the mean of three years")
    elif campaigns and campaigns[-1].reached:
        level = campaigns[-1].reached
        assumed.append("no figure for routine coverage yet, so that of its campaign")
    else:
        level = round(usual, 2)
        assumed.append("no figure for its coverage, so the median of its income group")
    age, girls, going_on = _girls(programme, coverage, campaigns, level)
    if going_on > level:
        notes.append(f"{100 * (going_on - level):.0f} points are added for girls who start late, as seen at age 15")
    if campaigns:
        notes.append("with published catch-up campaigns")

    boys_level = cohorts.latest_level(coverage.boys) if programme.boys and coverage.boys else 0.0
    if programme.boys and not coverage.boys:
        boys_level = round(level * RULES["boys_to_girls"], 2)
        assumed.append(f"no figure for boys, so {RULES['boys_to_girls']:.0%} of girls' coverage from {LAST_PAST}")
    yearly = cohorts.every_year(coverage.boys, min(coverage.boys, default=LAST_PAST), boys_level)
    boys = {(year, age): round(share, 3) for year, share in yearly.items() if share}
    vaccine = programme.vaccine or GIVEN["unknown_product"]
    if not programme.vaccine:
        assumed.append(f"its product is not listed, so the {VACCINE_NAMES[vaccine]} vaccine")
    rounds = [
        {
            "year": year,
            "age_first": each,
            "age_last": each,
            "coverage": girls.get((year, each), 0.0),
            "boys_coverage": boys.get((year, each), 0.0),
            "vaccine": _vaccine_in(year, code, vaccine),
            "doses": _doses_in(year, programme.doses, coverage),
        }
        for year, each in sorted(girls | boys)
    ]
    fields = {"vaccine": vaccine, "age": age, "doses": programme.doses, "schedule": rounds}
    fields |= {"coverage": going_on, "boys_coverage": boys_level}
    return fields, Source("; ".join([*notes, *assumed]), bool(assumed))


def _girls(
    programme: Programme, coverage: Coverage, campaigns: list[Campaign], level: float
) -> tuple[int, dict[tuple[int, int], float], float]:
    """The routine age, the coverage of each round by year and age, and the coverage that goes on."""
    first_dose = coverage.first_dose
    by_fifteen = coverage.by_fifteen
    age, describes_it = cohorts.routine_age(programme.ages, first_dose, by_fifteen)
    # Girls who start late count as if they had started on time, but never beyond what has been seen at 15.
    late = cohorts.late_starters(first_dose, by_fifteen, age) if describes_it else 0.0
    ceiling = max(list(by_fifteen.values())[-3:], default=0.0)

    def with_late(share: float) -> float:
        return round(max(share, min(share + late, ceiling)), 2)

    routine = cohorts.every_year(first_dose, programme.year, level)
    totals = []
    for year, share in routine.items():
        then = 14 if year < programme.at_14_until else age
        totals.append(CoverageReached(year, then, share if year + 15 - then <= LAST_REPORTED else with_late(share)))
    if programme.year >= RULES["campaigns_from"] and programme.ages and not campaigns:
        opening = min(programme.year + 1, LAST_REPORTED) if first_dose else programme.year
        campaigns = [Campaign(opening, age, min(programme.ages[1], 14), None)]
    for year, youngest, oldest, reached in campaigns:
        totals += [CoverageReached(year, each, reached or routine[year]) for each in range(youngest, oldest + 1)]
    return age, cohorts.shares_of_unvaccinated(totals, by_fifteen), with_late(level)


def _vaccine_in(year: int, code: str, vaccine: str) -> str:
    usual = {RULES["nine_valent_from"]: "4v"} if vaccine == "9v" else {}
    earlier = GIVEN["earlier_products"].get(code, usual)
    return next((product for until, product in sorted(earlier.items()) if year < until), vaccine)


def _doses_in(year: int, doses: int, coverage: Coverage) -> int:
    """One dose dates from the year since which the first dose has also been the last."""
    if year < RULES["two_doses_from"]:
        return 3
    later = [y for y in coverage.first_dose if y >= year]
    single = all(coverage.last_dose.get(y, 0) >= coverage.first_dose[y] - 0.01 for y in later)
    return doses if doses > 1 or (single and year >= RULES["one_dose_from"]) else 2


def _campaigns(records: Records, code: str) -> list[Campaign]:
    """A country's known campaigns, with a count of girls turned into a share."""
    found = []
    for entry in (*GIVEN["campaigns"], *GIVEN["assumed_campaigns"]):
        if entry["in"] == code:
            youngest, oldest = entry["ages"]
            reached = entry.get("reached")
            if "girls" in entry:
                eligible = records.people(code, entry["year"])[WOMEN, youngest : oldest + 1].sum()
                reached = round(entry["girls"] / eligible, 2)
            found.append(Campaign(entry["year"], youngest, oldest, reached))
    return found


def _programmes(records: Records) -> dict[str, Programme]:
    listed = pd.read_csv(records.files.paths["vax_metadata.csv"], index_col="ISO_3_CODE")
    dosing = pd.read_csv(records.files.paths["current_dosing.csv"], index_col="ISO").reindex(listed.index)
    found = {}
    for code, row in listed[listed["HPV_NATIONAL_SCHEDULE"].str.startswith("Yes", na=False)].iterrows():
        ages = [int(age) for age in re.findall(r"\d+", str(row["HPV_AGEADMINISTERED"])) if int(age) >= 9]
        valencies = re.findall(r"HPV-(\d)", str(dosing.loc[code, "Current or Planned Formulation"]))
        doses = re.findall(r"\d", f"{row['HPV_INT_DOSES']} {dosing.loc[code, 'Current Dosing Schedule']}")
        found[code] = {
            "year": int(row["HPV_YEAR_INTRODUCTION"]),
            "ages": ages and [ages[0], ages[-1]],
            "boys": row["HPV_SEX"] == "Both sexes",
            "doses": int(doses[0]) if doses else 2,
            "vaccine": f"{max(valencies)}v" if valencies else None,
        }
    for code, corrected in GIVEN["corrections"].items():
        found[code] = found.get(code, {}) | corrected
    return {code: Programme(**fields) for code, fields in found.items()}


def _coverage(records: Records) -> dict[str, Coverage]:
    table = pd.read_csv(records.files.paths["who_vax_country.tsv"], sep="\t", dtype=str)
    table = table[table["COVERAGE_CATEGORY"] == "HPV"].dropna(subset="COVERAGE").sort_values("YEAR")
    series: dict[tuple[str, str], dict[int, float]] = {}
    for code, antigen, year, percent in table[["CODE", "ANTIGEN", "YEAR", "COVERAGE"]].itertuples(index=False):
        series.setdefault((code, antigen), {})[int(year)] = float(percent) / 100
    antigens = ("PRHPV1_F", "PRHPVC_F", "15HPV1_F", "PRHPV1_M")
    return {code: Coverage(*(series.get((code, antigen), {}) for antigen in antigens)) for code in records.codes}
