"""A plan's numbers, against other ways of getting them."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

import hpvkit as hk
from hpvkit.analysis.planning import cache, plans
from hpvkit.analysis.planning.psa import DURATION, Psa
from hpvkit.analysis.planning.targets import against_targets
from hpvkit.analysis.planning.threshold_analysis import switching_prices
from hpvkit.economics.ledger import extra
from hpvkit.inputs.setting import Source

pytestmark = pytest.mark.slow
GIRLS = "9v-doses1-girls90"
TWO_DOSES = "9v-doses2-girls90"
BOYS = GIRLS + "-boys90"
TWICE = "hpv_dna-self-at35.45-women70"
MINE = "own:Mine"


def test_the_table_is_against_today_and_marks_the_most_net_benefit(make):
    plan = make()
    table = plan.rows
    assert len(table) > 200
    assert not table.loc["today", ["cost", "effect", "yearly_cost", "deaths_averted"]].any()
    assert table.index[table["best"]].tolist() == [(plan.threshold * table["effect"] - table["cost"]).idxmax()]
    assert table.loc[plan.best, "status"] == "frontier"
    assert table.loc[MINE, ["vaccine", "doses", "test"]].tolist() == ["4v", 2, "via"]
    assert table.loc[GIRLS, "test"] == ""


def test_cervical_costs_and_effects_are_those_of_compare_strategies(make, calibration):
    plan = make()
    names = [MINE, TWO_DOSES, TWICE]
    strategies = {name: plan.choices[name].strategy for name in names}
    direct = hk.compare_strategies(calibration, strategies, discount=0.03, follow_up=True)
    rows = plan.rows.loc[names]
    book = plan.ledger
    assert_allclose(rows["effect"] - rows["other_cancers_effect"] - rows["warts_effect"], direct["effect"])
    costs = plan.country.costs
    places = [plan.ids.index(name) for name in names]
    others = costs.treatment_cost * book.total("other_cancers") + 20 * book.total("warts")
    apart = extra(others @ 1.03 ** -np.arange(len(book.years)))
    assert_allclose(rows["cost"] - apart[places], direct["cost"])
    assert_allclose(plan.over_time(MINE)["incidence"], hk.incidence_by_year(calibration, strategies)[MINE])


def test_the_first_years_spending_by_hand(make):
    plan = make()
    needs = plan.needs(GIRLS)
    costs = plan.country.costs
    girls = plan.country.demography.women(range(2026, 2036))[:, 10] * np.array([0.3, 0.6, *[0.9] * 8])
    assert_allclose(needs["doses"], girls)
    assert_allclose(needs["extra_vaccine_cost"], girls * costs.vaccine_prices["9v"] / 0.95)
    assert_allclose(needs["extra_delivery_cost"], girls * costs.delivery_per_girl)
    assert plan.yearly_cost[plan.ids.index(GIRLS)] == pytest.approx(needs["extra_cost"][:5].mean())


def test_other_disease_follows_the_types_and_the_sexes_protected(make):
    rows = make().rows
    two_valent, girls, boys = (rows.loc[name] for name in (GIRLS.replace("9v", "2v"), GIRLS, BOYS))
    assert abs(two_valent["warts_averted"]) < 1e-3 < girls["warts_averted"] < boys["warts_averted"]
    assert 0 < two_valent["other_cancers_averted"] < girls["other_cancers_averted"]
    assert 0 < girls["other_cancers_in_men_averted"] < boys["other_cancers_in_men_averted"]
    assert girls["other_deaths_averted"] == pytest.approx(girls["other_cancers_averted"] / 2)
    assert rows.loc[TWICE, "other_cancers_averted"] == 0
    assert 0.97 < girls["effect"] / rows.loc[TWO_DOSES, "effect"] < 1


@pytest.mark.parametrize("budget", [None, 0, 1e5, 5e5])
@pytest.mark.parametrize("threshold", [1, 1000, 3000, 50_000])
def test_the_steps_add_up_to_the_best_that_fits(make, threshold, budget):
    plan = make(threshold, budget)
    rows = plan.rows[plan.rows["yearly_cost"] <= (np.inf if budget is None else budget)]
    assert plan.best == (threshold * rows["effect"] - rows["cost"]).idxmax()
    taken = plan.steps[plan.steps["taken"]]
    assert taken.index[-1] == plan.best
    assert_allclose(taken[["cost", "effect"]].sum(), rows.loc[plan.best, ["cost", "effect"]].astype(float))
    later = plan.steps[1:]
    assert later["icer"].is_monotonic_increasing
    assert ((later["icer"] <= threshold) == later["taken"]).all()


def test_today_is_best_when_nothing_else_fits(make):
    plan = make(budget=0, procedures={"cytology": 0, "colposcopy": 0, "biopsy": 0, "leep": 0}, treatment_cost=0)
    # Free cytology is the only change that costs nothing, so leave it out.
    plan.yearly_cost[["cytology" in name for name in plan.ids]] = 1
    plan.best = plan.best_at(plan.threshold, 0)
    assert plan.best == "today"
    assert plan.steps.empty


def test_a_new_price_runs_no_model_and_a_strategys_own_price_touches_only_it(make, monkeypatch):
    before = make()
    monkeypatch.setattr(plans, "run_strategies", None)
    after = make(prices={"Mine": 100})
    assert np.flatnonzero(after.cost != before.cost).tolist() == [before.ids.index(MINE)]
    assert make(vaccine_price=1000).table.query("best")["vaccine"].item() == ""


def test_the_table_gives_names_and_a_users_name_takes_the_place_of_the_kits(make, calibration):
    names = make().table["strategy"]
    assert {"As today", "Mine", "One dose of 9-valent vaccine for 90% of girls"} < set(names)
    assert names.is_unique and {type(name) for name in names} == {str}
    own = {"One dose of 9-valent vaccine for 90% of girls": hk.Vaccination("2v")}
    table = plans.plan(calibration, strategies=own).set_index("strategy")
    assert table.loc[list(own), "vaccine"].tolist() == ["2v"]


def test_a_ledger_comes_back_from_the_cache_as_it_was(make):
    plan = make()
    fresh, stored = (plan.valued(["today", BOYS, TWICE]).ledger for _ in range(2))
    assert (stored.years, stored.health_discount) == (fresh.years, 0.03)
    assert {item: count.tolist() for item, count in stored.counts.items()} == {
        item: count.tolist() for item, count in fresh.counts.items()
    }


def test_the_table_alone_warns_of_unknown_screening_and_of_a_missing_price(make):
    made = make()
    assert made.warnings == []
    made.country = replace(made.country, sources={**made.country.sources, "vaccine_price": Source("A list price")})
    made.country = replace(made.country, costs=replace(made.country.costs, vaccine_prices={}))
    made.calibration = replace(made.calibration, screening=None)
    screening, price = made.warnings
    assert "no data on today's screening" in screening and "9-valent vaccine is charged" in price


def test_the_answer_flips_at_the_prices_given(make):
    plan = make()
    row = switching_prices(plan).loc["9v"]
    just_under, just_over = (make(vaccine_prices={"9v": row["above"] * share}).best for share in (0.999, 1.001))
    assert (just_under, just_over) == (plan.best, row["best_above"])
    assert just_over != just_under


def test_the_psa_weighs_every_case_once_and_agrees_with_the_plan(make):
    plan = make(300_000)  # so high that a second dose is in the running
    sure = Psa(plan)
    assert sure.weights.sum() == pytest.approx(1)
    central = sure.benefit[0, 0, 1, 1, 1, 1, 1]
    assert_allclose(central, sure.rivals["net_benefit"][sure.ids], atol=1e-6)
    assert sure.rivals["chance_best"].sum() == pytest.approx(1)
    assert sure.steps.between(0, 1 + 1e-9).all()
    mean = np.tensordot(sure.weights, sure.benefit, sure.weights.ndim)
    perfect = (sure.weights * sure.benefit.max(axis=-1)).sum() - mean.max()
    assert 0 < sure.evppi[DURATION] <= sure.evppi.max() <= perfect * (1 + 1e-9)


def test_the_distance_from_whos_targets(make):
    met = against_targets(make(), f"{GIRLS}+{TWICE}")
    assert met[:4].tolist() == pytest.approx([0.9, 0.7, 0.7, 0.85 * (0.745 + 0.255 * 0.85)])
    assert against_targets(make(), "today")[:3].tolist() == [0, 0, 0]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"budget": -1}, "budget must be 0 or more"),
        ({"threshold": 0}, "threshold must be more than 0"),
        ({"strategies": {"Old": hk.Vaccination(year=2020)}}, "Old starts in 2020"),
        ({"strategies": {"As today": hk.Vaccination()}}, "choose another"),
        ({"prices": {"Mine": 3}}, "no strategy of that name"),
        (
            {"strategies": {"Swab": hk.Screening(hk.ScreeningTest("swab", sensitivity=1, specificity=1, visits=1))}},
            "swab has no price",
        ),
    ],
)
def test_a_mistake_is_refused_before_any_model_runs(calibration, monkeypatch, arguments, message):
    monkeypatch.setattr(plans, "cached_ledger", None)
    with pytest.raises(hk.InputError, match=message):
        plans.plan(calibration, **arguments)


def test_a_calibration_of_the_first_version_is_refused():
    with pytest.raises(hk.InputError, match="calibrate again"):
        plans.plan(hk.load_calibration(Path(__file__).parents[2] / "samples" / "calibration-v1.json"))


def test_the_cache_tells_countries_apart_by_all_but_their_costs_and_survives_damage(make, calibration, plan_cache):
    place = calibration.country
    plan = make()
    others = [
        replace(place, mortality=2 * place.mortality),
        replace(place, today=hk.Strategy()),
        replace(place, other_cancers=()),
    ]
    assert len({cache._path(each) for each in [place, place.with_costs(vaccine_price=1), *others]}) == 4
    before = set(plan_cache.glob("plans/*"))
    whole = plan.valued(["today", GIRLS])
    (stored,) = set(plan_cache.glob("plans/*")) - before
    content = stored.read_bytes()
    for damaged in (
        content[:500],
        content.replace(b"{'descr'", b"{(descr'"),
        content.replace(b"PK\1\2-\3-", b"PK\1\2-\3\xff"),
    ):
        assert damaged != content
        stored.write_bytes(damaged)
        assert_allclose(plan.valued(["today", GIRLS]).cost(), whole.cost())
