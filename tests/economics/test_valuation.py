"""The ledger and its valuation, against arithmetic."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import hpvkit as hk
from hpvkit.economics import items
from hpvkit.economics.budget import fits_budget, yearly_cost
from hpvkit.economics.decisions import best_within
from hpvkit.economics.items import ITEMS, PARTS, PILLARS, CostRule, Declared
from hpvkit.economics.ledger import Ledger
from hpvkit.economics.valuation import OwnPrice, Valuation
from hpvkit.inputs.setting import Disability
from hpvkit.models.outcomes import Item, Outcomes

YEARS = range(2026, 2029)
WEIGHTS = 1.05 ** -np.arange(3)


@pytest.fixture(scope="module")
def place(vientiane):
    priced = vientiane.with_costs(
        vaccine_prices={"2v": 3, "9v": 12},
        wastage=0.25,
        delivery_cost=2,
        delivery_per_girl=1,
        treatment_cost=500,
        warts_cost=20,
        procedures={"via": 4, "leep": 30},
    )
    return replace(priced, disability=Disability(0.1, 0.05, 0.5))


def ledger(counts, health_discount=0.0):
    """Two strategies, of which the first has none of anything."""
    rows = {Item(*name.split()): np.array([[0, 0, 0], yearly], float) for name, yearly in counts.items()}
    return Ledger(YEARS, rows, health_discount)


def test_each_item_is_charged_by_its_own_rule(place):
    counts = {"vaccinated": [5, 0, 0], "boys_vaccinated": [1, 0, 0], "doses 2v": [3, 0, 0], "doses 9v": [3, 6, 0]}
    counts |= {"tests via": [0, 10, 0], "treatments leep": [0, 0, 1], "visits": [9, 9, 9]}
    counts |= {
        "cases": [0, 0, 2],
        "other_cancers men": [1, 0, 0],
        "warts women": [0, 3, 0],
        "warts_in_women": [7, 7, 7],
    }
    valuation = Valuation(ledger(counts), place, 0.05)
    expected = {
        "vaccine": [4 * 3 + 4 * 12, 8 * 12, 0],
        "delivery": [6 + 6 * 2, 6 * 2, 0],
        "screening": [0, 40, 30],
        "treatment": [500, 60, 1000],
    }
    assert {part: valuation.spending(part)[1].tolist() for part in PARTS} == expected
    assert_allclose(sum(valuation.spending(pillar) for pillar in PILLARS), valuation.spending())
    assert_allclose(valuation.cost(), [0, np.sum([*expected.values()], axis=0) @ WEIGHTS])


def test_dalys_are_years_of_life_lost_and_years_lived_with_disability(place):
    cases, deaths, prevalent = np.zeros((3, 3, 101))
    cases[0, 40] = 10
    prevalent[1, 41] = 20
    deaths[2, 42] = 4
    counts = {Item("cases"): cases, Item("deaths"): deaths, Item("prevalent"): prevalent}
    valuation = Valuation(Ledger.of([Outcomes(YEARS, counts, np.full((3, 101), 30.0))], 0.05), place, 0.0)
    yll = 4 * (1 - np.exp(-0.05 * 30)) / 0.05 * WEIGHTS[2]
    yld = np.array([10 * 0.1, 20 * 0.05, 4 * 0.5]) @ WEIGHTS
    totals = valuation.totals()
    assert_allclose([totals["yll"], totals["yld"], valuation.dalys()], [[yll], [yld], [yll + yld]])
    assert totals["treatment_cost"] == [5000]  # money has its own rate


def test_each_disease_has_its_own_dalys_and_they_add_up(place):
    counts = {
        "cases": [1, 0, 0],
        "warts men": [100, 0, 0],
        "healthy_years_lost_to_warts": [2, 0, 0],
        "other_deaths": [2, 0, 0],
        "other_life_years_lost": [9, 0, 0],
    }
    valuation = Valuation(ledger(counts), place, 0)
    assert_allclose([valuation.dalys(disease)[1] for disease in (*items.DISEASES, None)], [0.1, 10, 2, 12.1])


def test_nothing_is_free_by_accident(place):
    with pytest.raises(LookupError, match="'outreach' is not declared"):
        ledger({"outreach": [1, 1, 1]})
    with pytest.raises(LookupError, match="'test' is not declared"):
        ledger({"tests via": [1, 1, 1]}).total("test")
    with pytest.raises(hk.InputError, match="swab has no price"):
        Valuation(ledger({"tests swab": [1, 1, 1]}), place, 0)
    with pytest.raises(TypeError, match="costs"):
        Declared("women reached", items.SCREENING)


@pytest.mark.parametrize("name", ITEMS)
def test_an_item_that_costs_anything_has_a_pillar_and_known_parts(name):
    unit, pillar, rules, _ = ITEMS[name]
    assert unit and pillar in (PILLARS if rules else (*PILLARS, None))
    assert {rule.part for rule in rules} <= set(PARTS)


def test_a_cost_can_be_fixed_or_rise_with_the_count_or_go_by_stage(place, monkeypatch):
    fixed = CostRule(items.SCREENING, lambda costs, _: 1000, quantity=lambda costs, count: count > 0)
    rising = CostRule(items.SCREENING, lambda costs, _: 2, quantity=lambda costs, count: count**2)
    by_stage = CostRule(items.TREATMENT, lambda costs, stage: {"local": 10, "distant": 70}[stage])
    monkeypatch.setitem(ITEMS, "outreach", Declared("women reached", items.SCREENING, (fixed, rising)))
    monkeypatch.setitem(ITEMS, "treated", Declared("cancers treated", items.TREATMENT, (by_stage,)))
    counts = {"outreach": [0, 3, 5], "treated local": [1, 0, 0], "treated distant": [2, 0, 0]}
    assert Valuation(ledger(counts), place, 0).spending().tolist() == [[0, 0, 0], [150, 1018, 1050]]


@pytest.mark.parametrize("by", ["year", "age", "cohort"])
def test_a_fixed_cost_is_paid_once_a_year_however_the_result_is_broken_down(vientiane, monkeypatch, by):
    girls = hk.Vaccination(catch_up_to=14, last_year=2027)
    before = hk.programme_impact(vientiane, girls)["net_cost"]
    fixed = CostRule(items.DELIVERY, lambda costs, _: 10_000, quantity=lambda costs, count: count > 0)
    monkeypatch.setitem(ITEMS, "doses", ITEMS["doses"]._replace(costs=(*items.DOSE, fixed)))
    assert hk.programme_impact(vientiane, girls, by=by)["net_cost"].sum() == pytest.approx(before + 20_000)


def test_an_own_price_is_for_doses_and_for_nothing_else_that_goes_with_a_vaccine(place, monkeypatch):
    monkeypatch.setitem(ITEMS, "syringes", Declared("", items.VACCINATION, (CostRule(items.VACCINE, lambda *_: 1),)))
    book = ledger({"doses 9v": [3, 0, 0], "syringes 9v": [3, 0, 0]})
    assert Valuation(book, place, 0, {1: OwnPrice(100, hk.Vaccination("9v"), 2029)}).cost()[1] == 4 * 100 + 6 + 3


def test_an_own_price_is_paid_only_for_that_strategys_vaccines_while_it_is_in_force(place):
    every_year = np.full((2, 3), 3.0)
    book = Ledger(YEARS, {Item("doses", vaccine): every_year for vaccine in ("2v", "9v")}, 0)

    def spent(girls):
        return Valuation(book, place, 0, {1: OwnPrice(1, girls, until=2028)}).spending(items.VACCINE).tolist()

    assert spent(hk.Vaccination("9v", year=2027)) == [[60, 60, 60], [60, 16, 60]]
    mixed = [hk.Round(year=2027, age_first=10, age_last=10, coverage=0.5, vaccine="2v")]
    assert spent(hk.Vaccination("9v", schedule=mixed)) == [[60, 60, 60], [60, 8, 60]]


def test_a_budget_limits_the_mean_extra_of_five_years():
    assert yearly_cost(np.array([[1.0] * 6, [51, 1, 1, 1, 1, 900]])).tolist() == [0, 10]


def test_rounding_cannot_put_a_change_that_costs_nothing_over_a_budget_of_nothing():
    assert fits_budget([0.1 + 0.2 - 0.3, 0.01], 0).tolist() == [True, False]


amounts = st.integers(-5, 5)


@given(st.lists(st.tuples(amounts, amounts, amounts)), st.integers(0, 3), st.none() | st.integers(0, 5))
def test_the_best_is_the_first_with_the_most_net_benefit_that_fits(others, threshold, budget):
    rows = [(0, 0, 0), *others]
    fitting = [place for place, (_, _, yearly) in enumerate(rows) if budget is None or yearly <= budget]
    cost, effect, yearly = np.array(rows, float).T
    expected = max(fitting, key=lambda place: threshold * effect[place] - cost[place])
    assert best_within(cost, effect, threshold, yearly, budget) == expected
