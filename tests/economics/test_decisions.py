import math

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import hpvkit as hk


@pytest.mark.parametrize(
    ("cost", "effect", "expected"),
    [
        (100, 2, 50),
        (-100, -2, 50),
        *[(cost, effect, "dominant") for cost, effect in [(-100, 2), (0, 2), (-100, 0)]],
        *[(cost, effect, "dominated") for cost, effect in [(100, -2), (0, -2), (100, 0)]],
        (0, 0, "equivalent"),
    ],
)
def test_an_icer_is_never_a_bare_negative_ratio(cost, effect, expected):
    assert hk.icer(cost, effect) == expected


def test_a_missing_increment_is_refused():
    with pytest.raises(hk.InputError, match="extra_cost must be a number"):
        hk.icer(math.nan, 1)


def test_at_the_threshold_price_the_icer_is_the_threshold(vientiane):
    programme = hk.Vaccination(last_year=2035)
    rates = {"discount": 0.05, "health_discount": 0.015}
    price = hk.threshold_price(hk.programme_impact(vientiane, programme, **rates), 2000)
    priced = vientiane.with_costs(vaccine_price=price, delivery_per_girl=0, wastage=0)
    result = hk.programme_impact(priced, programme, **rates)
    assert hk.icer(result["net_cost"], result["dalys_averted"]) == approx(2000)
    assert hk.net_benefit(result["net_cost"], result["dalys_averted"], threshold=2000) == approx(0, abs=1e-5)


def test_number_needed_to_vaccinate():
    impact = {"girls_vaccinated": 800, "cases_averted": 10, "deaths_averted": 4, "dalys_averted": 0}
    needed = [hk.number_needed_to_vaccinate(impact, outcome) for outcome in ("cases", "deaths", "dalys")]
    assert needed == [80, 200, math.inf]


def test_no_doses_have_no_threshold_price(vientiane):
    with pytest.raises(hk.InputError, match="is coverage 0"):
        hk.threshold_price(hk.cohort_impact(vientiane, hk.Vaccination(coverage=0)), 1000)


@pytest.mark.parametrize("costs_as", [list, tuple, np.array, pd.Series])
@pytest.mark.parametrize("effects_as", [list, tuple, np.array, pd.Series])
def test_net_benefit_takes_any_sequence_and_needs_an_effect_for_each_cost(costs_as, effects_as):
    assert list(hk.net_benefit(costs_as([10, 20]), effects_as([1, 2]), threshold=100)) == [90, 180]
    assert list(hk.net_benefit(costs_as([10, 20]), 1, threshold=100)) == [90, 80]
    with pytest.raises(hk.InputError, match=r"shapes are \(3,\) and \(2,\)"):
        hk.net_benefit(costs_as([10, 20, 30]), effects_as([1, 2]), threshold=100)


def test_columns_are_paired_by_their_labels():
    cost = pd.Series({"a": 10, "b": 20, "gap": math.nan})
    benefit = hk.net_benefit(cost, pd.Series({"gap": 0, "b": 2, "a": 1}), threshold=100)
    assert benefit.dropna().to_dict() == {"a": 90, "b": 180}
    with pytest.raises(hk.InputError, match="different labels"):
        hk.net_benefit(cost, pd.Series([1, 2, 3]), threshold=100)


@pytest.mark.parametrize("odd", ["5", ["1", "2"], [1, None], [[1, 2], [3]], pd.Series(["a"]), {"a": 1}])
def test_what_is_not_numbers_is_refused(odd):
    with pytest.raises(hk.InputError, match="cost must"):
        hk.net_benefit(odd, 1, threshold=1)
    with pytest.raises(hk.InputError, match="years_ahead must"):
        hk.discount_factor(odd, 0.03)


def test_an_impact_must_be_a_total(vientiane):
    by_age = hk.cohort_impact(vientiane, hk.Vaccination(), by="age")
    with pytest.raises(hk.InputError, match="leave out `by`"):
        hk.threshold_price(by_age, 1000)
    with pytest.raises(hk.InputError, match="result of cohort_impact"):
        hk.number_needed_to_vaccinate([800, 10])
