"""A clean table with its headings reworded, its scales changed, its columns shuffled, and strays and totals added.

It must give the clean result or a refusal, and never another number. With no trap among the changes, it must be read.
"""

import csv
import io
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hpvkit as hk
from hpvkit.ages import by_age
from hpvkit.inputs.own.incidence_reductions import read_reductions
from hpvkit.inputs.own.sheets import UserFile


class Wording(NamedTuple):
    """A heading, and what the clean figures are multiplied by to suit it. A trap may be refused."""

    heading: str
    times: float = 1
    trap: bool = False


def wordings(*plain, scaled=(), traps=()):
    return [
        *map(Wording, plain),
        *(Wording(heading, times) for heading, times in scaled),
        *(Wording(heading, times, True) for heading, times in traps),
    ]


STRAYS = wordings("Notes", "id", "Source", "Lower 95% CI", "Checked by")
STRATEGY = wordings("strategy", "Option", "Stratégie", "Estrategia", "Strategy name")
COST = wordings(
    *("cost", "Total costs (US$)", "Net cost", "Coût total", "Custo", "mean_cost"),
    scaled=[
        ("Cost (thousands)", 1e-3),
        ("Cost ($m)", 1e-6),
        ("Costo (miles de pesos)", 1e-3),
        ("Cost, US$ '000", 1e-3),
    ],
    traps=[("Cost per 1000 women", 0.01), ("Cost per QALY", 0.3), ("Incremental cost", 0.5), ("Cost savings", -1)],
)
EFFECT = wordings(
    *("effect", "Total QALYs", "DALYs averted", "Efficacité", "Life-years gained", "AVAC"),
    scaled=[("QALYs (thousands)", 1e-3)],
    traps=[("DALYs", -1), ("Effect (deaths)", -1), ("QALYs lost", -1), ("ΔQALYs", 0.5)],
)
RESULT_STRAYS = [
    *STRAYS,
    *wordings("ICER", "Cost per DALY averted", "Inc. cost", "Incremental QALYs", "Vaccine cost", "Cost (SD)", "NMB"),
    *wordings("Cancers", "Deaths averted", "Coût par cas évité", "Cost-effectiveness ratio", "Status"),
]
AGE = wordings("age", "Age group", "Âge (années)", "Grupo de edad", "Faixa etária")
BURDEN_STRAYS = [
    *STRAYS,
    *wordings("ASR (World)", "Cumulative incidence", "Mortality-to-incidence ratio", "Male population"),
    *wordings("Incidence, upper limit", "All-cause mortality", "Breast cancer incidence", "Standard population"),
]


def rate(english, count, french):
    return wordings(
        *(english, f"Age-specific {english} rate", f"{count} per 100,000 women", f"Taux de {french}"),
        scaled=[(f"{english} per 1,000", 0.01), (f"{english} (per million)", 10), (f"{french} (‰)", 0.01)],
        traps=[(f"{english} (number)", 1.7), (f"{english} (%)", 1e-3), (f"{english}, both sexes", 0.5)],
    )


@st.composite
def disguised(draw, columns, strays, totals):
    """A file, and whether it has a trap. `columns` pairs each one's wordings with its clean cells."""
    chosen = [(draw(st.sampled_from(choices)), cells) for choices, cells in columns]
    table = [[w.heading, *(c if isinstance(c, str) else c * w.times for c in cells)] for w, cells in chosen]
    length = len(table[0]) - 1
    for stray in draw(st.lists(st.sampled_from(strays), max_size=3, unique=True)):
        table.append([stray.heading, *draw(st.lists(st.integers(1, 90), min_size=length, max_size=length))])
    if total := draw(st.sampled_from(["", *totals])):
        place = draw(st.integers(1, length + 1))
        for index, column in enumerate(table):
            column.insert(place, total if index == 0 else "" if isinstance(column[1], str) else sum(column[1:]))
    separator, mark = draw(st.sampled_from([",.", ";,", "\t."]))
    text = io.StringIO()
    text.write(draw(st.sampled_from(["", "Table 2\n\n"])))
    rows = zip(*draw(st.permutations(table)), strict=True)
    csv.writer(text, delimiter=separator).writerows(
        [f"{cell:.10f}".replace(".", mark) if isinstance(cell, float) else cell for cell in row] for row in rows
    )
    return UserFile(Path("mine.csv"), text.getvalue().encode()), any(wording.trap for wording, _ in chosen)


def check(read, case, expected):
    file, has_trap = case
    try:
        found = read(file)
    except hk.InputError:
        assert has_trap
    else:
        assert np.asarray(found, float) == pytest.approx(np.asarray(expected, float))


COSTS = [1500.0, 42_000.0, 97_250.0, 3000.0]
EFFECTS = [210.0, 480.5, 655.0, 230.0]


@settings(max_examples=200)
@given(disguised([(STRATEGY, list("ABCD")), (COST, COSTS), (EFFECT, EFFECTS)], RESULT_STRAYS, ["Total", "Difference"]))
def test_strategies(case):
    check(lambda file: hk.read_strategies(file)[["cost", "effect"]].T, case, [COSTS, EFFECTS])


DRAW = wordings("draw", "Simulation", "sample", "Itération")


@given(
    disguised(
        [(DRAW, list("1122")), (STRATEGY, list("ABAB")), (COST, COSTS), (EFFECT, EFFECTS)], RESULT_STRAYS, ["Mean"]
    )
)
def test_draws(case):
    check(lambda file: hk.read_draws(file)[["draw", "cost", "effect"]].T, case, [[1, 1, 2, 2], COSTS, EFFECTS])


def burden(file):
    place = hk.country("Vientiane", burden=file)
    return [1e5 * place.incidence, 1e5 * place.mortality]


BANDS = ["0-14", "15-39", "40-74", "75+"]
CASES = [0.0, 8.0, 30.0, 25.0]
DEATHS = [0.0, 2.0, 20.0, 40.0]
BY_AGE = [by_age(dict(zip([0, 15, 40, 75], values, strict=True))) for values in (CASES, DEATHS)]
INCIDENCE = rate("incidence", "Cases", "incidence")
MORTALITY = rate("mortality", "Deaths", "mortalité")


@settings(max_examples=120)
@given(disguised([(AGE, BANDS), (INCIDENCE, CASES), (MORTALITY, DEATHS)], BURDEN_STRAYS, ["Total", "All ages"]))
def test_rates(case):
    check(burden, case, BY_AGE)


def count(english, rate_name, spanish):
    return wordings(
        *(english, f"Number of {english}", f"{rate_name} (count)", spanish, f"{english} (annual average, 2015-19)"),
        traps=[(f"{english} 2015-2019", 5), (f"{english} (%)", 0.3)],
    )


WOMEN = wordings(
    *("population", "Women", "Población femenina"),
    scaled=[("Population (thousands)", 1e-3), ("Women (000s)", 1e-3)],
    traps=[("Population, both sexes", 2)],
)
COUNTED = [(count("cases", "Incidence", "Casos"), CASES), (count("deaths", "Mortality", "Defunciones"), DEATHS)]


@given(disguised([(AGE, BANDS), *COUNTED, (WOMEN, [1e5] * 4)], BURDEN_STRAYS, ["Total", "Tous âges", "Unknown"]))
def test_counts(case):
    check(burden, case, BY_AGE)


def share(english, french):
    return wordings(english, french, scaled=[(f"{english} (%)", 100), (english, 100), (f"{english} per 1000", 1000)])


YEAR = wordings("year", "Année", "Año", "Calendar year")
SHARES = [0.37, 0.01, 0.86]
PLAN = [
    (wordings("country_code", "Country", "Pays", "ISO3", "location"), ["Kenya", "Vientiane", "Ruanda"]),
    (YEAR, ["2027"] * 3),
    (wordings("age_first", "Age from", "Edad mínima"), ["9"] * 3),
    (wordings("age_last", "Age to", "Idade máxima"), ["12"] * 3),
    (share("coverage", "Couverture vaccinale"), SHARES),
]


@given(disguised(PLAN, [*STRAYS, *wordings("Coverage, boys", "gavi_support", "Budget")], ["Total"]))
def test_schedules(case):
    def read(file):
        return [(r.year, r.age_first, r.age_last, r.coverage) for r in hk.read_schedule(file, hk.country("Vientiane"))]

    check(read, case, [(2027, 9, 12, 0.01)])


FALL = [*share("reduction", "Baisse relative"), *wordings(traps=[("Relative risk", 0.5), ("Absolute reduction", 0.1)])]


@given(disguised([(YEAR, ["2026"] * 3), (AGE, ["0-19", "20-59", "60+"]), (FALL, SHARES)], STRAYS, ["Total"]))
def test_falls(case):
    check(lambda file: read_reductions(file, 2026), case, [by_age(dict(zip([0, 20, 60], SHARES, strict=True)))])
