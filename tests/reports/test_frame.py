import subprocess
import sys
from dataclasses import replace

import pytest

import hpvkit as hk
from hpvkit.analysis.scenario import make_scenario
from hpvkit.reports.country import frame
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.reports.country.screening import compared, offers
from hpvkit.reports.country.transmission import DynamicAppraisal
from hpvkit.reports.frame import checklist, papers, plans
from hpvkit.studies.lao.study import Study
from hpvkit.studies.one_dose.analysis import Question

pytestmark = pytest.mark.filterwarnings("ignore:The static model is rough")
USUAL = make_scenario("Vientiane")


def entries(scenario=USUAL, **changes):
    return frame.checklist(Appraisal(replace(scenario, **changes)))["entry"]


@pytest.mark.parametrize(
    ("option", "key", "words"),
    [
        ({"age": 13}, "population", "aged 13"),
        ({"catch_up_to": 14}, "population", "catch-up to 14"),
        ({"coverage": 0.555}, "uptake", "55.5% of girls"),
        ({"doses": 1}, "uptake", "1 dose."),
        ({"efficacy": 0.9}, "efficacy", "90%"),
        ({"vaccine": "9v"}, "burden", "91.5%"),
        ({"years": "2030"}, "horizon", "2030 to 2120"),
        ({"health_discount": 0.015}, "horizon", "health at 1.5%"),
        ({"price": 7.25}, "vaccine_costs", "7.25 a dose"),
        ({"treatment_cost": 1500}, "costs", "1,500"),
        ({"threshold": 900}, "threshold_price", "your threshold"),
    ],
)
def test_a_reports_entry_follows_its_setting(option, key, words):
    assert words in entries(make_scenario("Vientiane", **option))[key]
    assert words not in entries()[key]


def test_the_standard_for_older_ages_applies_only_when_they_are_vaccinated():
    assert "older_coverage" not in entries(make_scenario("Vientiane", catch_up_to=14))
    assert entries(make_scenario("Vientiane", catch_up_to=18))["older_coverage"] == "80% at 15 to 18 in 2026."


def test_a_schedule_replaces_the_routine_age_and_coverage():
    rounds = [hk.Round(year=2027, age_first=9, age_last=16, coverage=0.35)]
    filled = entries(vaccination=hk.Vaccination(schedule=rounds))
    assert "35% at 9 to 16 in 2027" in filled["uptake"] and "80%" not in filled["uptake"]
    assert filled["older_coverage"] == "35% at 15 to 16 in 2027."


def test_only_strategies_that_were_run_are_described():
    strategies = {"Boys": hk.Vaccination(boys_coverage=0.3), "Few": hk.Vaccination(coverage=0.11, last_year=2030)}
    uptake = entries(strategies={name: hk.Strategy(girls) for name, girls in strategies.items()})["uptake"]
    assert "11% of girls" in uptake and "30%" not in uptake


@pytest.mark.world
def test_cross_protection_is_given_by_type():
    assert "31: 0.771" in entries(make_scenario("Uganda", cross_protection=True))["cross_protection"]


@pytest.mark.slow
def test_the_transmission_model_adds_its_biology_and_the_screening_that_it_ran():
    appraisal = Appraisal(make_scenario("Vientiane", dynamic=True))
    transmission = DynamicAppraisal(appraisal)
    static = frame.checklist(appraisal)
    dynamic = frame.checklist(appraisal, transmission)
    assert (static.loc["immunity", "status"], dynamic.loc["immunity", "status"]) == ("Not modelled", "Reported")
    assert (
        "accuracy" not in static.index
        and "VIA {sensitivity:.0%} and".format(**transmission.calibration.design["tests"]["via"])
        in dynamic.loc["accuracy", "entry"]
    )
    assert "triage by VIA, then ablation" in dynamic.loc["triage", "entry"]
    assert "tested once more" in dynamic.loc["treatment", "entry"]
    assert "history" not in static.index and set(dynamic.loc[["hiv", "other_disease"], "status"]) == {"Not modelled"}
    described = set(offers(appraisal.country))
    ran = {name.removesuffix(" + vaccination") for name in compared(transmission)["strategy"]}
    assert ran - {"As today", "Vaccination alone"} == described


@pytest.mark.slow
def test_each_studys_entries_follow_its_settings():
    taiwan = papers.taiwan(coverage=0, protection_years=20, screening_interval=3)["entry"]
    assert taiwan["duration"] == "For 20 years." and "every 3 years" in taiwan["attendance"]
    assert "AS04 (2-valent): 0;" in taiwan["cancers"]
    assert papers.taiwan().loc["duration", "entry"] == "For life."
    lao = papers.lao(Study(as_published=True, doses=2, changes={"via_sensitivity": 0.5}))["entry"]
    assert "Only the costs" in lao["horizon"] and "2 doses" in lao["uptake"] and "VIA 50%" in lao["accuracy"]
    one_dose = papers.one_dose(Question("2v", 0.4, start=2031))["entry"]
    assert "40% of girls" in one_dose["uptake"] and "2031" in one_dose["population"] and "31" not in one_dose["burden"]


@pytest.mark.world
def test_a_plans_entries_follow_the_countrys_hiv_and_history():
    common, rare = (plans.plan(hk.country(name, edition=2024)) for name in ("Eswatini", "Japan"))
    assert set(common.loc[["hiv", "hiv_effects", "hiv_care", "history", "other_disease"], "status"]) == {"Reported"}
    assert "every 3 years from 25" in common.loc["hiv_care", "entry"] and "2023" in common.loc["history", "entry"]
    assert "it is rare" in rare.loc["hiv", "entry"] and "from 25" not in rare.loc["hiv_care", "entry"]


def test_tables_shows_each_standard_from_any_line_of_a_cell(monkeypatch):
    shown = []
    monkeypatch.setattr(checklist, "display", shown.append)
    filled = frame.checklist(Appraisal(USUAL))
    checklist.tables(filled)
    for part, standard in zip(shown, filled["standard"].unique(), strict=True):
        assert standard in part.markup.striptags()


def test_an_item_cannot_be_left_out():
    with pytest.raises(KeyError, match="population"):
        checklist.fill({})


def test_a_users_text_stays_text(page_of):
    strategies = {"<b>Cheap": hk.Strategy(hk.Vaccination(last_year=2030))}
    page = page_of(frame.section(Appraisal(replace(USUAL, strategies=strategies, prices={"<b>Cheap": 1.0}))))
    assert "&lt;b&gt;Cheap" in page and "<b>Cheap" not in page and "People with HIV" in page


@pytest.mark.slow
def test_a_static_reports_appendix_does_not_load_numba():
    script = (
        "import sys; from hpvkit.reports.country import frame; from hpvkit.analysis.scenario import make_scenario; "
        "list(frame.section(frame.Appraisal(make_scenario('Vientiane')))); sys.exit('numba' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).returncode == 0
