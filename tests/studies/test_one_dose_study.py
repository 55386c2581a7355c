import io
from concurrent.futures import Executor
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import hpvkit as hk
from hpvkit.analysis.scenario import make_scenario
from hpvkit.studies.one_dose import analysis, regenerate, robustness, scenarios, stored, summaries, validation
from hpvkit.studies.one_dose.analysis import KEYS, Question, measures, spread
from hpvkit.studies.one_dose.country_report import nearest_question, schedules
from hpvkit.studies.one_dose.scenarios import ONE_DOSE, SCHEDULES, SETTING_NAMES
from hpvkit.studies.one_dose.world import Burden

STALE = "The stored summaries are stale: run `hpvkit results static`."


@pytest.fixture
def no_world(monkeypatch, tmp_path):
    monkeypatch.delenv("HPVKIT_SOURCES", raising=False)
    monkeypatch.setenv("HPVKIT_OFFLINE", "1")
    monkeypatch.setenv("HPVKIT_CACHE", str(tmp_path / "cache"))


def test_the_scenarios_name_the_axes_of_the_stored_falls():
    from hpvkit.studies.one_dose import settings

    assert [each.name for each in settings.SETTINGS] == SETTING_NAMES == list(stored.fits()["setting"].unique())
    table = analysis.falls_table(SETTING_NAMES[3], "30y", Question("4v", 0.4, 2031)).set_index(["year", "age"])
    assert table.loc[(2091, 55), "fall"] == stored.reductions()[3, 1, scenarios.SCENARIOS.index(("30y", 0.4)), 60, 55]


def test_each_measure_follows_from_two_extrapolations(vientiane):
    question = Question("2v", 0.4, 2031, 2150, 0.03)
    setting = SETTING_NAMES[6]
    options = {"countries": [vientiane], "horizon": 2150, "discount": 0.03}
    one, two = (
        hk.extrapolate(analysis.falls_table(setting, name, question), question.vaccination, **options).iloc[0]
        for name in ("80pct", "two-dose")
    )
    girls = one["girls_vaccinated"]
    gdp = vientiane.gdp_per_head

    def worth(result, threshold):
        return (threshold * result["dalys_averted"] + result["treatment_cost_saved"]) / girls

    expected = {
        "share_of_deaths": one["deaths_averted"] / two["deaths_averted"],
        "nnv": girls / one["cases_averted"],
        "price": worth(one, gdp),
        "second_dose_nnv": girls / (two["cases_averted"] - one["cases_averted"]),
        "second_dose_price_lower": worth(two, 0.625 * gdp) - worth(one, 0.625 * gdp),
    }
    other = replace(vientiane, code="X", incidence=2 * vientiane.incidence)
    table = measures(analysis.in_places([other, vientiane], question))
    assert table.loc[("80pct", "VTE", setting), list(expected)].to_dict() == pytest.approx(expected)
    assert table.loc[("two-dose", "VTE", setting), "price"] == pytest.approx(worth(two, gdp) / 2)


def test_the_papers_cohorts_leave_out_the_catch_up_and_older_women_with_their_doses(vientiane):
    question = Question(start=2031)
    burden = Burden([vientiane], question.years)
    fall = question.reductions[0]
    totals = analysis.by_place(burden, question, question.first_born).iloc[0]
    cases = girls = 0
    for born in range(2021, 2111):
        girls += 0.8 * vientiane.demography.women(born + 10)[10]
        for age in range(10, 101):
            cancers = burden.cases[0, born + age - 2031, age] * vientiane.vaccine_shares["9v"]
            cases += cancers * fall[min(born + age - 2031, 99), age]
    assert totals[["cases_averted", "girls_vaccinated"]].tolist() == pytest.approx([cases, girls])


@pytest.mark.world
def test_a_chosen_country_has_the_figures_of_its_report():
    scenario = make_scenario("Qatar")  # much of its projected population is migrants
    question = nearest_question(scenario)
    chosen, projected = (
        spread(measures(totals))["cases_averted"].tolist()
        for totals in (
            analysis.in_country(scenario.country, question),
            analysis.in_places([scenario.country], question),
        )
    )
    assert chosen == pytest.approx(schedules(scenario)["cases_averted"].tolist())
    assert chosen != pytest.approx(projected, rel=0.02)


def test_the_spread_is_the_median_and_the_outer_deciles():
    index = pd.MultiIndex.from_product([["20y"], ["world"], SETTING_NAMES], names=KEYS)
    values = pd.DataFrame({"a": np.arange(10.0)[::-1], "b": [*range(8), np.inf, np.inf]}, index)
    assert spread(values).iloc[0].tolist() == pytest.approx([4.5, 0.9, 8.1, 4.5, 0.9, np.inf])


@pytest.mark.parametrize("question", summaries.QUESTIONS[:8])
def test_stored_totals_rank_the_schedules(question):
    cases = summaries.totals(question)["cases_averted"].unstack("scenario")
    assert (cases["20y"] > 0).all() and (cases["30y"] > cases["20y"]).all()
    assert cases[ONE_DOSE].lt(cases["two-dose"], axis=0).all(axis=None)


@pytest.mark.parametrize(("outcome", "question"), summaries.CURVES)
def test_stored_decades_add_up_to_the_totals_at_both_horizons(outcome, question):
    so_far = summaries.decades(outcome, question).cumsum(axis=1)
    for horizon in (2120, 2210):
        totals = summaries.totals(replace(question, horizon=horizon))
        assert np.allclose(so_far[horizon], totals[f"{outcome}_averted"], rtol=1e-3)


@pytest.mark.world
def test_stored_summaries_are_fresh():
    def same(fresh, kept, digits):
        assert fresh.index.equals(kept.index), STALE
        np.testing.assert_allclose(
            fresh.to_numpy(float), kept.to_numpy(float), rtol=10.0 ** (1 - digits), err_msg=STALE
        )

    same(summaries.by_decade("deaths", Question()), summaries.decades("deaths", Question()), 4)
    for question in (Question(), Question("2v"), Question(start=2031, horizon=2120, discount=0.03)):
        same(analysis.by_income(question), summaries.totals(question), 6)
    same(robustness.uganda(), summaries.table("uganda"), 6)
    name = list(robustness.VARIANTS)[-1]
    same(robustness.variant(name), summaries.table("variants").loc[[name]], 6)
    peru = spread(measures(analysis.in_places([hk.country("PER", globocan=2018)], Question(discount=0.03))))
    column = ["second_dose_price_lower"]
    same(peru.loc[ONE_DOSE, column], summaries.table("countries").xs("PER", level=1, drop_level=False)[column], 4)


def test_extrapolating_to_uganda_is_close_to_running_its_models():
    uganda = summaries.table("uganda")
    assert len(uganda) == 2 * len(SCHEDULES)
    assert (uganda["extrapolated"] / uganda["direct"]).between(1, 1.1).all()  # the models have few cancers after 80
    shares = uganda.div(uganda.loc["two-dose"], level="setting")
    assert np.allclose(shares["extrapolated"], shares["direct"], atol=0.02)


def test_a_total_agrees_only_inside_the_published_spread(no_world):
    table = validation.comparisons()
    both = validation.side_by_side()
    inside = both["ours"].between(both["published_low"], both["published_high"])
    assert (table["verdict"][:6] == "agrees").tolist() == inside.tolist()
    assert set(table["role"]) == {"predicted"}
    assert np.allclose(validation.gaps().sum(axis=1), both["ours"] - both["published"])


def test_each_comparison_has_its_figure_from_the_first_run():
    first = validation.comparisons()["first_run"]
    assert first[[0, 5, 6, 8]].tolist() == pytest.approx([93.7, 94.0, 93.7 / 121.4, 94.0 / 121.4])


def test_each_kind_of_gap_is_put_down_to_its_cause(monkeypatch):
    both = validation.side_by_side()
    for part, factors in {"level": 1.1, "types": [1, 1, 1, 1.1, 1.1, 1.1], "waning": [1.2, 1.1, 1] * 2}.items():
        altered = both.assign(ours=both["published"] * factors)
        monkeypatch.setattr(validation, "side_by_side", altered.copy)
        assert np.allclose(validation.gaps()[part], altered["ours"] - altered["published"])


def test_without_world_data_the_command_prints_stored_results_and_says_so(command, no_world):
    status, out, err = command("study one-dose --vaccine 4v --csv")
    table = pd.read_csv(io.StringIO(out))
    assert (status, list(table)[:5]) == (0, ["scenario", "group", "cases_averted", "low", "high"])
    assert err.startswith("These are stored results.")
    by_setting = summaries.totals(Question("2v")).loc["20y"].loc["world", "cases_averted"]
    row = table.set_index(["scenario", "group"]).loc[("20y", "world"), ["cases_averted", "low", "high"]]
    assert row.tolist() == pytest.approx(by_setting.quantile([0.5, 0.1, 0.9]).tolist())
    assert "2013 I$" in command("study one-dose Vientiane --discount 0.05")[1]
    assert "predicted" in command("study one-dose --compare")[1]


@pytest.mark.world
def test_with_world_data_the_command_answers_any_question(command):
    status, out, err = command("study one-dose --horizon 2060 --discount 0.01")
    assert (status, err) == (0, "") and "counted to 2060; all discounted at 1% a year" in out


def test_the_command_takes_a_users_falls(command, tmp_path, vientiane):
    (tmp_path / "mine.csv").write_text("year,age,fall\n2026,0+,50%\n")
    status, out, _ = command("study one-dose Vientiane --falls mine.csv --start 2026 --coverage 0.55 --csv")
    row = pd.read_csv(io.StringIO(out)).iloc[0]
    women = vientiane.demography.women(2026)
    assert (status, row["girls_vaccinated"]) == (0, pytest.approx(0.55 * women[10:15].sum()))
    assert row["cases_averted"] == pytest.approx(0.5 * 0.915 * women @ vientiane.incidence)


@pytest.mark.world
def test_regenerating_renews_the_falls_and_then_the_summaries(command, monkeypatch):
    done = []
    monkeypatch.setattr("hpvkit.studies.one_dose.regenerate.regenerate", done.append)
    monkeypatch.setattr(summaries, "store", lambda: done.append("summaries"))
    assert command("results one-dose --jobs 1")[0] == 0
    assert isinstance(done[0], Executor) and done[1:] == ["summaries"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--coverage 0.6", "coverage must be 0.8 or 0.4"),
        ("--vaccine 7v", "vaccine must be"),
        ("--start 2100", "start must be"),
        ("--horizon 2300", "horizon must be"),
        ("--discount 0.05", "world data is not in the cache"),
        ("--compare --vaccine 2v", "by itself"),
        ("Vientiane --falls none.csv", "none.csv"),
    ],
)
def test_a_mistake_gets_one_sentence(command, no_world, options, cause):
    status, out, err = command(f"study one-dose {options}")
    assert (status, out) == (2, "") and cause in err and err.count("\n") == 1


@pytest.mark.world
@pytest.mark.slow
@pytest.mark.parametrize(("place", "tolerance"), [(0, 0.001), (4, 0.02), (7, 0.005)])
def test_a_stored_fit_of_each_kind_is_not_stale(place, tolerance):
    """On another machine rounding can turn an event, so the individual-based kinds are allowed their noise."""
    from hpvkit.studies.one_dose import regenerate, settings

    setting = settings.SETTINGS[place]
    kept = stored.fits().set_index(["setting", "set"]).loc[setting.name, 1]
    result = settings.run_set(setting, 1)
    reductions = regenerate.overall_reduction(result.cases)
    assert reductions == pytest.approx(kept.filter(like="fall ").tolist(), abs=tolerance)
    assert result.fit.errors["incidence"] == pytest.approx(kept["incidence error"], abs=0.01)


def test_people_fit_their_country_as_well_with_a_network_as_without():
    worst = stored.fits().groupby("setting")["incidence error"].max()
    assert worst.drop("United Kingdom, compartmental").max() < 0.1
    assert worst["Uganda, hybrid"] < worst["Uganda, network"] + 0.01


def test_a_stopped_run_does_not_go_on_from_sets_that_other_code_or_data_made():
    names = {path.name for path in regenerate._ingredients()}
    assert {"kernel.py", "settings.py", "calibrating.py", "demography.py", "vaccination.py", "sources.csv"} <= names
    assert not names & {stored.FITS.name, stored.REDUCTIONS.name}
