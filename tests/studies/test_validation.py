import io
import math
import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import hpvkit as hk
from hpvkit.checks import DataError
from hpvkit.studies.agreement import Comparison, agreement
from hpvkit.studies.one_dose import summaries, validation
from hpvkit.studies.validation import evaluations, four_models, herd, kinds, other_software, suite

FIXED_COLUMNS = ["study", "check", "published", "ours", "role", "verdict"]


def test_verdicts():
    ours = [11, 11.01, math.nan, None]
    table = agreement("demo", [Comparison("cases", 10, figure, 1, cause="Why.") for figure in ours])
    assert table["verdict"].tolist() == ["agrees", "misses", "misses", "not run"]
    assert table["cause"].tolist() == ["", "Why.", "Why.", "Why."]


def test_misses_are_counted_by_cause_and_the_widest_is_shown():
    rows = [("near", 10, 12, 1, "A"), ("far", 1, 0, 0.1, "A"), ("no", 1, 0, 0, "B"), ("fine", 1, 1, 0, "B")]
    table = agreement("demo", [Comparison(*row[:4], cause=row[4]) for row in rows])
    assert suite.by_cause(table)[["check", "count"]].to_numpy().tolist() == [["far", 2], ["no", 1]]
    assert suite.summary(table).to_numpy().tolist() == [["demo", "predicted", 1, 3, 0]]


def test_the_headline_gives_each_independent_study_one_vote():
    def study(name, agree, miss, role="predicted"):
        return agreement(name, [Comparison("cases", 0, ours, 1, role) for ours in [0] * agree + [9] * miss + [None]])

    independent = [study("hall_2019", 0, 1), study("drolet_2019", 1, 1), study("evaluations", 100, 0)]
    others = [
        study("lao", 50, 0),
        study("one-dose", 5, 0),
        study("herd", 9, 0, "fitted"),
        study("prime", 9, 0, "fitted"),
    ]
    table = kinds.labelled(pd.concat(independent + others, ignore_index=True).assign(first_run=0))
    assert re.findall(r"\d+", kinds.headline(table)) == ["50", "3", "1", "3", "1", "3"]
    assert table.groupby("study")["kind"].first()[["lao", "herd", "prime"]].tolist() == list(kinds.KINDS)
    assert kinds.headline(table[table["study"] == "lao"]) == "No independent prediction was run."


def test_stale_one_dose_totals_are_withheld(monkeypatch):
    monkeypatch.setattr(summaries, "by_income", lambda question: 1.001 * summaries.totals(question))
    assert set(validation.comparisons(check_stale=True)["verdict"]) == {"not run"}


def test_the_stored_record_ships_none_of_the_evaluations_own_figures():
    rows = pd.read_csv(suite.STORE).query("study == 'evaluations'")
    assert len(rows) and rows[["published", "tolerance"]].isna().all(axis=None)
    assert rows["check"].str.match(r"Evaluation \d+:").all()


def test_a_wrong_result_would_be_caught(monkeypatch):
    right = other_software.icer_table
    monkeypatch.setattr(other_software, "icer_table", lambda rows: right(rows.assign(cost=1.001 * rows["cost"])))
    table = other_software.dampack()
    assert set(table.loc[table["check"].str.contains("ICER"), "verdict"]) == {"misses"}


@pytest.mark.slow
@pytest.mark.world
def test_the_command_gives_every_comparison(command):
    status, out, errors = command("validate --csv")
    table = pd.read_csv(io.StringIO(out))
    assert (status, errors) == (0, "") and list(table)[:6] == FIXED_COLUMNS
    assert list(table["study"].unique()) == list(suite.STUDIES)
    assert not table.duplicated(["study", "check"]).any()
    assert table.drop(columns=["cause", "first_run"]).notna().all(axis=None)
    assert table["cause"].notna().equals(table["verdict"] == "misses")
    assert set(table.loc[table["kind"] == "software", "verdict"]) == {"agrees"}
    assert table["study"].value_counts()[["prime", "evaluations"]].tolist() == [30 * 5, 26 * 2]

    stored = hk.stored_results("validation")
    renew = "stale: run `hpvkit results validation`"
    words = ["study", "kind", "verdict", "tolerance_reason", "cause"]
    assert stored[words].equals(table[words].fillna("")), renew
    assert stored["ours"].tolist() == pytest.approx(table["ours"].tolist(), rel=0.01, abs=1e-6), renew


@pytest.mark.slow
def test_without_world_data_its_rows_are_not_run_and_people_are_told(command, monkeypatch):
    def refuse():
        raise DataError("There is no network; try again.")

    monkeypatch.setattr(suite.world, "world", refuse)
    status, out, errors = command("validate")
    assert status == 0 and "evaluations and prime" in errors and "There is no network." in errors
    lines = [" ".join(line.split()) for line in out.splitlines()]
    assert "The R package prime 0 0 150" in lines and out.startswith("Independent predictions:")
    assert "45.9 more years" in out and "Cause not found" in out and "fits all 192" in out


@pytest.mark.world
def test_an_evaluation_is_rerun_with_its_own_inputs():
    made_up = {
        **dict.fromkeys(evaluations.BANDS, math.nan),
        **{"iso2": "KE", "30-34": 50.0, "Cervical cancer due to 16/18": 0.6, "GDP per capita": 1000},
        **{"Vaccine total costs": 20.0, "CeCx cost low": 100.0, "CeCx cost high": 300.0, "Denominator": "LY"},
        **{"Age at vaccination": 10, "Vaccine coverage": 0.5, "Vaccine efficacy vs vaccine type infection": 0.9},
        **{"Discount rate: costs": 0.05, "Discount rate: benefits": 0.0},
    }
    study = pd.Series(made_up)
    kenya = hk.country("Kenya", globocan=2018, life_table="who")
    alive, left = kenya.life_tables(2016)
    ages = np.arange(30, 101)
    cases = 0.5 * 0.9 * 0.6 * 50e-5 * alive[ages] / alive[10]
    years = (cases * kenya.mortality[ages] / kenya.incidence[ages]) @ left[ages]
    expected = (0.5 * 20 - 200 * cases @ 1.05 ** (10.0 - ages)) / years
    assert evaluations.rerun(study, evaluations.setting(study))["ratio"] == pytest.approx(expected)


@pytest.mark.slow
def test_the_markov_cohort_has_the_compartmental_models_cancers():
    model = herd.vientiane().model()
    never, at_10, at_11 = four_models.cohort_incidence(model, "2v", range(10, 12))
    assert never[30:90] == pytest.approx(model.incidence[30:90], rel=0.01)
    assert at_10 == pytest.approx(at_11) and (at_10[30:] < never[30:] / 2).all()


@pytest.mark.slow
def test_the_models_with_no_herd_effect_agree_before_debut_and_not_after():
    calibration = herd.vientiane()
    girls = hk.Vaccination(coverage=0.6)
    assert four_models.markov(calibration, girls) == pytest.approx(four_models.static(calibration, girls), rel=0.02)
    late = replace(girls, age=25)
    assert four_models.markov(calibration, late) > 1.5 * four_models.static(calibration, late)
    with pytest.raises(hk.InputError, match="lifelong"):
        four_models.markov(calibration, replace(girls, duration=20))
