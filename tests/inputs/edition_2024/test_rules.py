"""The rules that fill gaps, on made-up figures."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from hpvkit.inputs.edition_2024 import burden, cohorts, hiv
from hpvkit.inputs.edition_2024.cohorts import CoverageReached


@given(st.lists(st.integers(0, 30), min_size=18, max_size=18).filter(any))
def test_smoothing_keeps_the_total_and_leaves_no_zero(counts):
    smooth = burden.smoothed(np.array(counts, float), np.linspace(1, 3, 18))
    assert smooth.sum() == approx(sum(counts)) and smooth.min() > 0


def test_smoothing_moves_few_cases_and_hardly_moves_many():
    counts = np.array([1.0, 3.0])
    flat = np.ones(2)
    assert burden.smoothed(counts, flat) == approx([2 * 11 / 12, 2 * 13 / 12])
    assert burden.smoothed(10_000 * counts, flat) == approx(10_000 * counts, rel=1e-3)


@given(st.lists(st.tuples(st.integers(9, 20), st.floats(0, 0.99)), min_size=1, max_size=8))
def test_offers_to_one_cohort_reach_the_highest_and_no_more(offers):
    shares = cohorts.shares_of_unvaccinated([CoverageReached(2000 + age, age, reached) for age, reached in offers], {})
    assert 1 - np.prod([1 - share for share in shares.values()]) == approx(max(r for _, r in offers), abs=0.01)


@pytest.mark.parametrize(("by_15", "rounds"), [(0.8, {(2015, 10): 0.6, (2019, 14): 0.5}), (0.4, {(2015, 10): 0.4})])
def test_coverage_by_15_decides(by_15, rounds):
    assert cohorts.shares_of_unvaccinated([CoverageReached(2015, 10, 0.6)], {2020: by_15}) == rounds


def test_years_without_a_figure():
    early = cohorts.every_year({2010: 0.6, 2012: 0.8}, 2008, 0.8)
    assert [early[year] for year in (2008, 2011, 2025)] == approx([0.6, 0.7, 0.8]) and min(early) == 2008
    assert cohorts.every_year({2024: 0.6}, 2022, 0.5) == approx({2022: 0.2, 2023: 0.4, 2024: 0.6, 2025: 0.5})
    assert cohorts.every_year({}, 2026, 0.7) == {2026: 0.7}


def test_the_lag_to_age_15_gives_the_routine_age():
    first_dose = dict(zip(range(2012, 2020), [0.2, 0.7, 0.4, 0.9, 0.5, 0.3, 0.8, 0.6], strict=True))
    by_fifteen = {year + 4: share for year, share in first_dose.items()}
    assert cohorts.routine_age([9, 14], first_dose, by_fifteen) == (11, True)
    assert cohorts.routine_age([12, 13], first_dose, first_dose) == (12, False)
    assert cohorts.routine_age([9, 14], first_dose, {}) == (9, True)


def test_hiv_cohorts_match_the_yearly_figure_and_then_age():
    adults = np.array([[*np.linspace(0, 0.2, 20), *np.linspace(0.2, 0.05, 5)]])
    found = hiv.cohorts(adults, np.full((1, 60), 0.9), np.ones((1, 25, 101)), hiv.risk_by_age(22, 0.9))[0]
    assert found[:25, 15:50].mean(axis=1) == approx(adults[0])
    # It fell faster than deaths explain, so nobody has been infected lately, and nobody will be.
    assert found[59, :50].max() == 0 and 0 < found[59, 75] < found[24, 40]
