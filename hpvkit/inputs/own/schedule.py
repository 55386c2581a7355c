"""Coverage by year and age, in PRIME's columns or the Vaccine Impact Modelling Consortium's (VIMC) wider form."""

import re
import warnings
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from hpvkit import checks
from hpvkit.checks import InputError
from hpvkit.inputs.demography import MEN, WOMEN
from hpvkit.inputs.own import places, sex_and_site
from hpvkit.inputs.own.cells import read_ages, read_number, tidy
from hpvkit.inputs.own.hints import NONE, Hint, Hints, advice
from hpvkit.inputs.own.layouts import Layout
from hpvkit.inputs.own.reshaping import years_across
from hpvkit.inputs.own.sex_and_site import NOT_GIVEN, VIMC_CODES
from hpvkit.inputs.own.shares import MOST_OF_A_TARGET, settle_scale, shares
from hpvkit.inputs.own.sheets import File, UserFile, opened
from hpvkit.inputs.own.table_search import read_table
from hpvkit.inputs.own.tables import Column, Table, quoted
from hpvkit.inputs.own.vocabulary import label_of, mentions
from hpvkit.inputs.setting import Country
from hpvkit.interventions import Round, Vaccination

SCHEDULE = Layout(
    needs=[["year"], ["age_first", "age"], ["coverage"]],
    amounts=["coverage", "target"],
    others=["age_last", "country", "activity_type", "sex", "scenario", "site", "vaccine", "doses", "at_risk"],
    wanted="country_code, year, age_first, age_last and coverage",
    across=("year", years_across),
    may_be_empty=True,
)
DOSES = re.compile(r"(?<![\d.])([123])[ _-]?d(?:oses?|osis)?(?![a-z])|\b(single|one|two|three)[ -]doses?", re.I)
DOSE_WORDS = {"single": 1, "one": 1, "two": 2, "three": 3}
ACTIVITIES = ("routine", "campaign", "none")
FAR_TARGET = 1.5  # times a routine programme's cohort


def read_schedule(
    file: File, country: Country, *, columns: Hint = None, units: Hint = None, where: Hint = None
) -> tuple[Round, ...]:
    """Read a country's rounds from a CSV or Excel file or a DataFrame, ready for `Vaccination(schedule=...)`.

    The columns are `country_code`, `year`, `age_first`, `age_last` and `coverage`, and optionally `vaccine` and
    `doses`. A row with a `target` vaccinates `target` x `coverage` girls, unless it is routine. A campaign reaches
    those whom the year's routine missed. `columns`, `units` and `where` are as in `read_strategies`.
    """
    return schedule_and_account(file, country, Hints.of(columns, units, where))[0]


def schedule_and_account(file: File, country: Country, hints: Hints) -> tuple[tuple[Round, ...], str]:
    """The rounds, and the words that say what was read."""
    checks.made_by("country", country, Country, "country")
    source = opened(file, frame_name="The schedule")
    table = _girls_rows(places.rows_for(country, schedule_tables(source, hints)))
    offers: dict[tuple[int, int], tuple[int, Round]] = {}  # by year and age
    rows: dict[tuple[Any, ...], int] = {}
    found = _rounds(table, country)
    keys = [(found[i][0], replace(found[i][1], coverage=0)) if i in found else i for i in range(len(table.rows))]
    table.refuse_repeats(keys, "year and ages", only_if_explained=True)
    for index, (activity, item) in found.items():
        for age in range(item.age_first, item.age_last + 1):
            if (earlier := rows.setdefault((activity, item.vaccine, item.doses, item.year, age), index)) != index:
                raise table.fault(index, f"it repeats age {age} in {item.year}, from row {table.rows[earlier]}")
            if item.coverage:
                earlier, before = offers.get((item.year, age), (index, replace(item, coverage=0)))
                if (before.vaccine, before.doses) != (item.vaccine, item.doses):
                    cause = f"it gives age {age} in {item.year} another vaccine or course"
                    way_out = f"keep one, or choose with {advice('where', 'HEADING', 'VALUE')}"
                    raise table.fault(index, f"{cause} than row {table.rows[earlier]}; {way_out}")
                coverage = round(1 - (1 - before.coverage) * (1 - item.coverage), 14)
                offers[item.year, age] = index, replace(item, age_first=age, age_last=age, coverage=coverage)
    rounds: list[Round] = []
    for (_, age), (_, item) in sorted(offers.items()):
        if rounds and rounds[-1].age_last + 1 == age and replace(rounds[-1], age_first=age, age_last=age) == item:
            rounds[-1] = replace(rounds[-1], age_last=age)  # neighbouring ages make one round
        else:
            rounds.append(item)
    # No rounds at all would mean Vaccination's own default coverage.
    usual = Vaccination()
    nobody = (Round(year=usual.year, age_first=usual.age, age_last=usual.age, coverage=0),)
    return tuple(rounds) or nobody, replace(table, file=source).tell(country.code)


@lru_cache(maxsize=4)  # a batch asks for the same file once for each country
def schedule_tables(file: UserFile, hints: Hints) -> dict[str, Table]:
    """Each place's rows, once all that belongs to a whole column is settled."""
    table = read_table(file, SCHEDULE, hints)
    if not table.rows:
        return {places.ANYWHERE: table.noting("it has no rows, so nobody is vaccinated")}
    if "country" not in table and not hints.says("country", NONE):
        raise InputError(
            f"{file.path} needs a country_code column, with the code or name of the place in each row; "
            f"or if it is all for this one, say {advice('columns', 'country', NONE)}."
        )
    if table.all("age_first") and not table.all("age_last"):
        pick = advice("columns", "age_last", "HEADING")
        raise table.refusal(f"it has no age_last column; say which it is with {pick}")
    table = sex_and_site.cervix(table.ignoring("age") if table.all("age_first") else table)
    vaccines = table["vaccine"].values if "vaccine" in table else []
    if any(map(_is_hpv, vaccines)) and any(mentions(text, "other_vaccine") for text in vaccines):
        table = table.without((not _is_hpv(cell) for cell in table["vaccine"].cells), table["vaccine"])
    table = _without_false_matches(table)
    if "target" in table:
        routine = ", and is not used on routine rows" * ("activity_type" in table)
        table = table.noting(f"a target is the number of girls that coverage is a share of{routine}")
    if "sex" in table and table["sex"].is_numeric:
        table = table.noting("gender 1 is both, 2 male and 3 female, as VIMC codes them")
    if "at_risk" in table and any(set(read_number(text).values.values()) - {1} for text in table["at_risk"].values):
        table.warn(f"{table['at_risk']} is not always 1, but coverage is taken as a share of all girls")
    return places.by_place(settle_scale(table, "coverage", may_pass_one=_is_of_target(table)))


def _without_false_matches(table: Table) -> Table:
    """A target of 90 is a goal for coverage, 20,000 doses are an order, and a "delivery" may be at school."""

    def highest(column: Column) -> float:
        values = (value for text in column.values for value in read_number(text).values.values())
        return max(values, default=0) * (column.heading.scale or 1)

    def is_activity(column: Column) -> bool:
        return "type" in column.heading.text or any(label_of(text, *ACTIVITIES) for text in column.values)

    tests = {
        "activity_type": is_activity,
        "target": lambda column: highest(column) > 100 or "activity_type" in table,
        "doses": lambda column: highest(column) <= 10,
    }
    for role, suits in tests.items():
        if any(not (column.chosen or suits(column)) for column in table.all(role)):
            table = table.ignoring(role)
    return table


def _is_hpv(cell: object) -> bool:
    return bool(_vaccine(cell)) or mentions(cell, "cervix")


def _vaccine(cell: object) -> str | None:
    return next((name for name in ("9v", "2v", "4v") if mentions(DOSES.sub(" ", str(cell)), name)), None)


def _words(table: Table, role: str) -> list[str]:
    return [tidy(cell).lower() for cell in table[role].cells] if role in table else [""] * len(table.rows)


def _activities(table: Table) -> list[str]:
    texts = _words(table, "activity_type")
    known = {text: label_of(text, *ACTIVITIES) for text in set(texts)}
    for index, text in enumerate(texts):
        if "activity_type" in table and not known[text]:
            raise table.fault(index, f"activity_type must be routine, campaign or none, not {text[:40]!r}")
    return [known[text] for text in texts]


def _is_of_target(table: Table) -> list[bool]:
    """Whether each row's coverage is of its target."""
    pairs = zip(_words(table, "activity_type"), _words(table, "target"), strict=True)
    return [target not in NOT_GIVEN and not label_of(activity, "routine", "none") for activity, target in pairs]


def _girls_rows(table: Table) -> Table:
    """The rows that offer girls the vaccine. VIMC marks a year with none by a coverage of NA."""
    sexes = sex_and_site.sexes(table, VIMC_CODES)
    if set(sexes) == {"male"}:
        code = quoted(table["sex"].values)
        table.warn(f"its {table['sex']} is {code}, which means boys alone, so no girl is vaccinated")
    elif "male" in sexes or "both" in sexes:
        table.warn("it vaccinates boys too; only its girls are counted and costed")
    by_year = not table["year"].heading.text  # with a column for each year, a blank is a year with none
    empty = [
        activity == "none" or (coverage in NOT_GIVEN and (by_year or bool(activity and coverage)))
        for activity, coverage in zip(_activities(table), _words(table, "coverage"), strict=True)
    ]
    kept = table.take([index for index, sex in enumerate(sexes) if sex != "male" and not empty[index]])
    kept = kept.noting("rows with no coverage vaccinate nobody") if any(empty) else kept
    kept = kept.noting("rows for boys are left out") if "male" in sexes else kept
    for column in kept.all("scenario"):
        texts = [tidy(cell) for cell in column.cells]
        if (other := next((i for i, text in enumerate(texts) if text.lower() != texts[0].lower()), None)) is not None:
            pick = advice("where", column.heading.text, texts[0])
            raise kept.fault(other, f"it starts a second {column.role}, {texts[other][:40]!r}; choose one with {pick}")
    return kept


def _courses(table: Table) -> list[dict[str, Any]]:
    """Each row's vaccine and doses, where it names them."""
    names = _words(table, "vaccine")
    if unknown := [name for name in dict.fromkeys(names) if name not in NOT_GIVEN and not _is_hpv(name)]:
        table.warn(f"the vaccine {quoted(unknown)} is not one that the kit knows; --vaccine says which is given")
    courses = []
    first_unnamed = None
    for index, (name, count) in enumerate(zip(names, _words(table, "doses"), strict=True)):
        found = DOSES.search(name if count in NOT_GIVEN else f"{count.removesuffix('.0')} doses")
        if count not in NOT_GIVEN and not found:
            raise table.fault(index, f"doses must be 1, 2 or 3, not {count[:40]!r}")
        if not _vaccine(name) and name not in NOT_GIVEN:
            stem = DOSES.sub("", name).strip(" _-")
            if (first_unnamed := first_unnamed or stem) != stem:
                pick = advice("where", "vaccine", names[0])
                raise table.fault(index, f"it starts a second vaccine, {name[:40]!r}; choose one with {pick}")
        doses = (DOSE_WORDS[found[2].lower()] if found[2] else int(found[1])) if found else None
        courses.append({"vaccine": _vaccine(name), "doses": doses})
    return courses


def _ages(table: Table) -> list[tuple[Any, Any]]:
    if table.all("age_first"):
        return list(zip(table.numbers("age_first", whole=True), table.numbers("age_last", whole=True), strict=True))
    bands = [read_ages(cell) for cell in table["age"].cells]
    if None in bands:
        raise table.fault(bands.index(None), "age must be an age, or a band such as 9-14")
    return [band for band in bands if band]


def _rounds(table: Table, country: Country) -> dict[int, tuple[str, Round]]:
    """Each row's activity and round, with its coverage as a share of all girls of its ages."""
    if not table.rows:
        return {}
    years = table.numbers("year", whole=True)
    ages = _ages(table)
    coverages = shares(table, "coverage").tolist()
    activities = _activities(table)
    courses = _courses(table)
    of_target = _is_of_target(table)
    given = [i for i, text in enumerate(_words(table, "target")) if of_target[i] or read_number(text).values]
    targets = dict(zip(given, table.take(given).numbers("target", whole=True), strict=True)) if given else {}
    sexes = sex_and_site.sexes(table, VIMC_CODES)
    rounds = {}
    far = []
    for index, coverage in enumerate(coverages):
        when = {"year": years[index], "age_first": ages[index][0], "age_last": ages[index][1], **courses[index]}
        try:
            may_pass_one = of_target[index] and coverage <= MOST_OF_A_TARGET
            item = Round(**when, coverage=min(coverage, 1) if may_pass_one else coverage)
            if index in targets:
                who = [WOMEN, MEN] if sexes[index] == "both" else [WOMEN]
                people = country.demography.people(item.year)[who, item.age_first : item.age_last + 1]
                times = float(targets[index] / np.sum(people))
                if of_target[index]:
                    checks.number("target", targets[index])
                    item = Round(**when, coverage=min(times * coverage, 1))
                    if times * coverage > 1.1:
                        cause = f"its target is {times * coverage:.2g} times {country.name}'s girls of those ages"
                        warnings.warn(str(table.fault(index, f"{cause}, so all are vaccinated")), stacklevel=1)
                elif coverage and not 1 / FAR_TARGET <= times <= FAR_TARGET:
                    cause = f"its target is {times:.2g} times {country.name}'s girls of those ages"
                    far.append(table.fault(index, cause))
        except InputError as error:
            if coverage == 0:  # VIMC pads its files with empty years, back to 1980
                continue
            raise table.fault(index, str(error)) from None
        rounds[index] = activities[index], item
    if far:
        warnings.warn(f"{far[0]} Routine coverage is taken as a share of them all.", stacklevel=1)
    return rounds
