import io
import re
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

import hpvkit as hk
from hpvkit.inputs.own.sheets import UserFile

HEADER = "country_code,year,age_first,age_last,coverage\n"
PRIME = HEADER + "VTE,2026,10,14,0.8\nUGA,2026,9,9,0.5\nVTE,2027,10,10,0.8\nNA,2027,9,9,0.25\n"
VIMC = "scenario,vaccine,activity_type,country_code,country,year,age_first,age_last,target,coverage,gender\n"
ROUNDS = (
    hk.Round(year=2026, age_first=10, age_last=14, coverage=0.8),
    hk.Round(year=2027, age_first=10, age_last=10, coverage=0.8),
)


def rounds(text):
    return hk.read_schedule(UserFile(Path("mine.csv"), text.encode()), hk.country("Vientiane"))


def vimc(*rows):
    """Rows of activity, year, first age, last age, target and coverage."""
    return VIMC + "".join(f"a,HPV,{row.replace(',', ',VTE,Vientiane,', 1)},female\n" for row in rows)


@pytest.mark.parametrize(
    "text",
    [
        PRIME,
        PRIME.replace("0.8", "80%"),
        PRIME.replace("coverage", "Coverage (%)").replace("0.8", "80"),
        PRIME.replace(",", ";").replace(".", ",").replace("VTE", " vte "),
        PRIME.replace("country_code", "Country").replace("VTE", "Vientiane Capital"),
        vimc(
            "routine,1980,9,9,<NA>,0",
            "routine,2025,10,10,<NA>,<NA>",
            "routine,2026,10,10,<NA>,0.8",
            "campaign,2026,11,14,NA,0.8",
            "routine,2027,10,10,9000,0.8",
            "none,2028,10,10,<NA>,0",
        ),
    ],
)
def test_each_form_gives_the_same_rounds(text):
    assert rounds(text) == ROUNDS


def test_excels_percent_format_is_already_a_fraction(tmp_path, vientiane):
    book = openpyxl.Workbook()
    book.active.append(["country_code", "year", "age_first", "age_last", "coverage (%)"])
    book.active.append(["VTE", 2026, 10, 14, 0.8])
    book.active["E2"].number_format = "0%"
    book.save(tmp_path / "a.xlsx")
    assert hk.read_schedule(tmp_path / "a.xlsx", vientiane) == ROUNDS[:1]


def test_a_campaign_vaccinates_its_target_times_its_coverage(vientiane):
    girls = hk.Vaccination(schedule=rounds(vimc("campaign,2026,10,14,10000,1.1")))
    assert hk.programme_impact(vientiane, girls)["girls_vaccinated"] == pytest.approx(11_000)
    with pytest.warns(UserWarning, match="row 2: its target is"):
        assert rounds(vimc("campaign,2026,10,14,9000000,0.9"))[0].coverage == 1


def test_a_campaign_reaches_those_whom_the_routine_missed():
    found = rounds(vimc("routine,2026,9,9,NA,0.5", "campaign,2026,9,10,NA,0.6"))
    assert [(item.age_first, item.coverage) for item in found] == [(9, 0.8), (10, 0.6)]


def test_a_schedule_of_zeros_vaccinates_nobody(vientiane):
    girls = hk.Vaccination(schedule=rounds(vimc("routine,1990,9,9,NA,0", "routine,2030,9,9,NA,NA")))
    assert hk.programme_impact(vientiane, girls)["girls_vaccinated"] == 0


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (PRIME + "VET,2028,9,9,0.5", "row 6: no country is called 'VET'"),
        (vimc("routine,2026,9,9,NA,1").replace("female", "both"), "boys"),
    ],
)
def test_rows_that_are_left_out_are_pointed_out(text, says):
    with pytest.warns(UserWarning, match=says):
        rounds(text)


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (PRIME + "VTE,2026,14,15,0.1", "row 6: it repeats age 14 in 2026, from row 2"),
        (PRIME.replace("0.8", "80"), "row 2: coverage must be a fraction from 0 to 1, not 80 (for 80%, write 0.8)"),
        (PRIME.replace("10,14", "14,10"), "row 2: age_last must be"),
        (PRIME.replace("VTE,2027", "VTE,27"), "row 4: year must be"),
        (PRIME.replace("10,0.8", "10,NA"), "row 4: coverage must be a number"),
        (PRIME.replace("age_first", "age_frist"), "did you mean age_first?"),
        (PRIME.replace("country_code", "whereabouts"), "needs a country_code column"),
        (HEADER + ",2026,9,9,0.5", "needs a country_code column"),
        (PRIME.replace("VTE", "LAO"), "no rows for Vientiane (VTE), only for LAO, UGA and NAM"),
        (vimc("routin,2026,9,9,NA,0.5"), "row 2: activity_type must be routine, campaign or none"),
        (vimc("campaign,2026,9,9,-5,0.5"), "row 2: target must be 0 or more"),
        (
            vimc("routine,2026,9,9,NA,0.5") + "b,HPV,routine,VTE,,2027,9,9,NA,1,female",
            "row 3: it starts a second scenario",
        ),
    ],
)
def test_a_fault_is_named(text, says):
    with pytest.raises(hk.InputError, match=rf"^mine\.csv.*{re.escape(says)}"):
        rounds(text)


def test_the_command_gives_the_same_as_the_options_that_a_schedule_spells_out(command, tmp_path):
    (tmp_path / "s.csv").write_text(PRIME + "VTE,2040,10,10,0.8")
    spelt_out = command("impact Vientiane --years 2026-2027 --catch-up-to 14 --csv")[1]
    assert command("impact Vientiane --schedule s.csv --years 2020-2030 --csv")[1] == spelt_out
    assert "coverage cannot be used with a schedule" in command("impact Vientiane --schedule s.csv --coverage 1")[2]


@pytest.mark.world
def test_one_schedule_serves_many_countries(command, tmp_path):
    (tmp_path / "s.csv").write_text(PRIME)
    status, out, err = command("impact --region Africa --schedule s.csv --csv")
    girls = pd.read_csv(io.StringIO(out), index_col="country")["girls_vaccinated"].to_dict()
    expected = {
        "NAM": 0.25 * hk.country("NAM").demography.women(2027)[9],
        "UGA": 0.5 * hk.country("UGA").demography.women(2026)[9],
    }
    assert (status, girls) == (0, pytest.approx(expected))
    assert "Left out" in err
    assert command("impact Uganda Kenya --schedule s.csv")[0] == 2
    only_2026 = command("impact --region Africa --schedule s.csv --years 2026")[1]
    assert ("Uganda" in only_2026, "Namibia" in only_2026) == (True, False)
    (tmp_path / "b.csv").write_text("age,incidence,mortality\n<15,0,0\n15+,40,20")
    assert "holds one place's rates" in command("impact Uganda Kenya --burden b.csv")[2]


def test_vimcs_burden_form_is_whole_and_adds_up_to_the_impact(command, tmp_path, vientiane):
    (tmp_path / "s.csv").write_text(PRIME)
    without, with_it = (
        pd.read_csv(io.StringIO(command(f"impact Vientiane --schedule s.csv --vimc {arm}")[1]))
        for arm in ("without", "with")
    )
    assert ", ".join(with_it) == "disease, year, age, country, country_name, cohort_size, cases, dalys, deaths, yll"
    assert len(with_it.drop_duplicates(["year", "age"])) == len(with_it) == len(range(2014, 2118)) * len(range(9, 101))
    expected = hk.programme_impact(vientiane, hk.Vaccination(schedule=ROUNDS))
    for name in ("cases", "deaths", "dalys"):
        assert (without[name] - with_it[name]).sum() == pytest.approx(expected[f"{name}_averted"])
    older = with_it.set_index(["year", "age"]).loc[2030, 50]
    assert older["cases"] == pytest.approx(vientiane.demography.women(2030)[50] * 37.1e-5)


def test_vimcs_form_has_years_of_life_lost_and_may_end_with_the_template(vientiane):
    girls = hk.Vaccination(schedule=ROUNDS)
    whole = hk.vimc_burden(vientiane, girls)
    short = hk.vimc_burden(vientiane, girls, last_year=2100)
    pd.testing.assert_frame_equal(short, whole[whole["year"] <= 2100])
    averted = hk.vimc_burden(vientiane, girls, vaccinated=False)["yll"].sum() - whole["yll"].sum()
    assert averted == pytest.approx(hk.programme_impact(vientiane, girls)["yll_averted"])
    early = hk.Vaccination(year=2014, last_year=2014, age=45)
    assert [hk.vimc_burden(vientiane, early, last_year=year)["year"].max() for year in (None, 2100)] == [2069, 2100]


def test_doses_that_change_over_the_years_are_counted(vientiane):
    plan = HEADER.replace("\n", ",doses\n") + "VTE,2026,10,10,0.8,2\nVTE,2027,10,10,0.8,1"
    girls = 0.8 * vientiane.demography.women([2026, 2027])[:, 10]
    assert hk.programme_impact(vientiane, hk.Vaccination(schedule=rounds(plan)))["doses"] == pytest.approx(
        girls @ [2, 1]
    )
