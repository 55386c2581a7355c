import datetime
import re
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hpvkit as hk
from hpvkit.ages import by_age
from hpvkit.inputs import parameters
from hpvkit.inputs.own.bands import runs
from hpvkit.inputs.own.sheets import UserFile

RATES = "age,incidence,mortality\n<15,0,0\n15-39,5,1\n40-74,30,20\n75+,25,40\n"
COUNTS = "age,cases,deaths,population\n<15,0,0,100000\n15-39,10,2,200000\n40-74,30,20,100000\n75+,5,8,20000\n"
WOMEN = "age,incidence,mortality,population\n<15,0,0,90000\n15-39,5,1,150000\n40-74,30,20,80000\n75+,25,40,5000\n"


def place(text):
    return hk.country("Vientiane", burden=UserFile(Path("mine.csv"), text.encode()))


@pytest.mark.parametrize(
    "text",
    [
        RATES,
        COUNTS,
        COUNTS.replace(",", ";").replace("000\n", ".000\n").replace("0;100.000", "0;100.250", 1),
        RATES.replace("<15,0,0\n", ""),
        RATES.replace("-", "–").replace("75+", "75-99"),
        RATES.replace("75+,25,40", "75-104,25,40\n105+,1,1"),
        "age,incidence,mortality\n75+,25,40\n15-39,5,1\n<15,0,0\n40-74,30,20\n",
        RATES.replace("age,incidence,mortality", 'Age group,"Incidence rate (per 100,000)",mortality_per_100k'),
        RATES.replace("<15", "All ages,14,9\n<15") + "ASR (World),15.2,9.9\n\nSource: the registry\n",
        RATES.replace("<15,0,0", "0-4,0,0\n09-May,0,0\nOct-14,0,0"),
        "country," + RATES.replace("\n", "\nvientiane,")[:-10] + "Uganda,0+,99,50\n",
    ],
)
def test_each_form_gives_the_same_rates_and_keeps_the_population(text, vientiane):
    found = place(text)
    assert 1e5 * found.incidence == pytest.approx(by_age({15: 5, 40: 30, 75: 25}))
    assert 1e5 * found.mortality == pytest.approx(by_age({15: 1, 40: 20, 75: 40}))
    assert found.demography is vientiane.demography
    assert found.sources["burden"].text.startswith("Supplied by the user: mine.csv")
    assert {"prevalence", "intervals"} <= set(found.fallbacks)


def test_bands_that_a_workbook_holds_as_dates(tmp_path):
    book = openpyxl.Workbook()
    ages = ["0-4", datetime.date(2025, 5, 9), datetime.date(2014, 10, 1), "15+"]
    for row in [("age", "incidence", "mortality"), *zip(ages, [0, 1, 2, 30], [0, 0, 1, 10], strict=True)]:
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    found = hk.country("Vientiane", burden=tmp_path / "a.xlsx")
    assert 1e5 * found.incidence == pytest.approx(by_age({5: 1, 10: 2, 15: 30}))


def test_twice_the_published_rates_give_twice_the_cancers_and_dalys(vientiane):
    given = parameters.values("vientiane")
    rows = zip(
        runs(vientiane.incidence), [0, *given["incidence"].values()], [0, *given["mortality"].values()], strict=True
    )
    doubled = place("age,incidence,mortality\n" + "\n".join(f"{band},{2 * a},{2 * b}" for band, a, b in rows))
    ours, base = (hk.cohort_impact(where, hk.Vaccination()) for where in (doubled, vientiane))
    for name in ("cases_averted", "deaths_averted", "dalys_averted"):
        assert ours[name] == pytest.approx(2 * base[name])


@pytest.mark.filterwarnings("ignore:.*check its unit")
@given(st.dictionaries(st.integers(1, 100), st.integers(10, 200), max_size=12), st.randoms(use_true_random=False))
def test_any_bands_in_any_order_give_their_rates(bands, random):
    expected = by_age({0: 20, **bands})
    rows = [f"{band},{rate},{rate / 2}" for band, rate in runs(expected).items()]
    random.shuffle(rows)
    assert 1e5 * place("\n".join(["age,incidence,mortality", *rows])).incidence == pytest.approx(expected)


@pytest.mark.parametrize(("text", "year"), [(WOMEN, 2026), ("year," + WOMEN.replace("\n", "\n2020,")[:-5], 2020)])
def test_a_population_beside_rates_is_used(text, year, vientiane):
    people = place(text).demography
    usual = vientiane.demography
    assert np.add.reduceat(people.women(year), [0, 15, 40, 75]) == pytest.approx([90000, 150000, 80000, 5000])
    # The same women, ten years on, are still scaled by as much.
    assert people.women(year + 10)[24] / usual.women(year + 10)[24] == pytest.approx(
        90000 / usual.women(year)[:15].sum()
    )


def test_a_prevalence_column_is_used():
    found = place("age,incidence,mortality,prevalence\n0-14,0,0,0\n15+,20,10,55")
    assert (found.prevalence[50], "prevalence" in found.fallbacks) == (pytest.approx(55e-5), False)


def test_rates_far_from_the_default_are_pointed_out():
    with pytest.warns(UserWarning, match="times the default for Vientiane; check its unit"):
        found = place("age,incidence,mortality\n<15,0,0\n15+,200,100")
    assert "CHECK THE UNIT" in found.sources["burden"].text


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (RATES.replace("40-74", "45-74"), "row 4: there is a gap before it: ages 40-44 are missing"),
        (RATES.replace("40-74", "39-74"), "row 4: 39-74 overlaps 15-39"),
        (RATES + "15-39,5,1", "row 6: ages 15-39 are given twice"),
        (RATES.replace("75+", "75-84"), "row 5: there is a gap after age 84"),
        ("age,incidence,mortality\n30+,20,10", "nothing is given under age 30"),
        (RATES + "Elderly,1,1", "row 6: 'Elderly' is not an age"),
        (RATES.replace(",5,", ",-5,"), "row 3: incidence must be 0 or more"),
        (RATES.replace(",5,", ",,"), "row 3: incidence must be a number, not empty"),
        (RATES.replace("mortality", "mortallity"), "did you mean mortality?"),
        (RATES.replace("incidence,mortality", "mortality,incidence"), "swapped"),
        (RATES.replace("incidence", "incidence per 1000"), "wrong unit"),
        (RATES.replace("\n<15", '\n,"per 1,000","per 1,000"\n<15'), "wrong unit"),
        ("age,incidence,mortality\n<15,0,0\n15+,0.0003,0.0002", "incidence is at most 0.0003"),
        ("age,incidence,mortality\n<15,0,0\n15+,3000,2000", "incidence reaches 3000"),
        ("age,incidence,mortality\n<15,0,0\n15+,30,0.2", "mortality is under 3% of incidence"),
        ("age,incidence,mortality,prevalence\n<15,0,0,0\n15+,30,20,0.001", "times incidence"),
        (RATES.replace("incidence,mortality", "cases,deaths"), "lacks incidence and population"),
        (COUNTS.replace("20000\n", "2\n"), "row 5: there are more cases than women"),
        ("age,incidence,mortality,cases,population\n0+,30,20,90,100000", "row 2: incidence is 30, but cases and"),
        (COUNTS.replace(",", ";").replace("000\n", ".000\n"), "row 2: population '100.000' could be 100 or 100000"),
        (WOMEN.replace("000\n", "\n"), "adds up to 325 women"),
        (WOMEN.replace("<15,0,0,90000\n", ""), "a population needs the girls too"),
        ("country,age,incidence,mortality\nUganda,0+,30,20", "no rows for Vientiane (VTE), only for UGA"),
    ],
)
def test_a_fault_is_named(text, says):
    with pytest.raises(hk.InputError, match=rf"^mine\.csv.*{re.escape(says)}"):
        place(text)
