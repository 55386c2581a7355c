import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import hpvkit as hk
from hpvkit.ages import AGES
from hpvkit.inputs import parameters, sources
from hpvkit.inputs.demography import MEN, WOMEN, Demography, life_table, single_ages


def test_life_table_with_a_constant_risk_is_a_geometric_series():
    survivors, expectancy = life_table(np.full(101, 0.1))
    assert survivors == approx(0.9**AGES)
    assert expectancy[:100] == approx((1 - 0.9 ** (101 - AGES[:100])) / 0.1 - 0.5)
    assert expectancy[100] == 0


def test_life_table_when_everyone_dies_at_50():
    assert life_table(1.0 * (AGES == 50)).expectancy[[0, 50, 51]].tolist() == [50.5, 0.5, 0]


@given(st.lists(st.integers(0, 10**7), min_size=3, max_size=20))
def test_single_ages_keep_each_bands_total(totals):
    firsts = range(0, 5 * len(totals), 5)
    people = single_ages(dict(zip(firsts, totals, strict=True)), np.full(101, 0.05))
    assert people.min() >= 0
    assert np.add.reduceat(people, firsts) == approx(totals, abs=1e-5)


@pytest.mark.parametrize("growth", [1, 1.01, 0.99])
def test_a_stable_population_keeps_its_shape_and_grows_at_lotkas_rate(growth):
    rates = np.array([[0.02], [0.03]])
    boys = 1.05
    ratio = np.exp(-rates) / growth  # of each age to the one below
    people = np.array([[1], [boys]]) * np.exp(-rates / 2) * ratio**AGES
    people[:, 100] /= 1 - ratio[:, 0]  # the open band sums the rest of the series
    fertility = (AGES == 25) * growth * (1 + boys) / people[WOMEN, 25]
    stable = Demography(2020, people[:, None], np.tile(rates, 101)[:, None], fertility[None], np.array([boys]))
    for year in (2020, 2021, 2210):
        assert stable.people(year) == approx(people * growth ** (year - 2020))


def test_a_baby_boom_ages_between_counts():
    counts = np.ones((2, 2, 101))
    counts[:, 0, 10] = 64
    counts[:, 1, 15] = 2  # it halves each year
    boom = Demography(2020, counts, np.zeros((2, 1, 101)), np.zeros((1, 101)), np.ones(1))
    women = boom.women(range(2020, 2026))
    assert women.argmax(axis=1).tolist() == [10, 11, 12, 13, 14, 15]
    assert women.max(axis=1) == approx([64, 32, 16, 8, 4, 2])


def test_vientiane_has_the_figures_it_was_given(vientiane):
    demography = vientiane.demography
    bands = parameters.values("vientiane")["women"]
    assert np.add.reduceat(demography.women(2014), list(bands)) == approx(list(bands.values()))
    assert vientiane.life_tables(2016).expectancy[0] == approx(67.3)
    assert life_table(1 - np.exp(-demography.death_rates[MEN, 0])).expectancy[0] == approx(63.7)
    assert demography.death_rates[WOMEN, 0, [0, 100]] == approx([0.00106, 0.4122])
    assert demography.fertility.sum() == approx(2.93)
    assert np.average(AGES + 0.5, weights=demography.fertility[0]) == approx(27.6)


def test_editing_a_population_does_not_reach_the_next_reader(vientiane):
    vientiane.demography.women(2014)[:] = 0
    assert vientiane.demography.women(2014).min() > 0


@pytest.mark.parametrize("year", [2013, 2211])
def test_years_outside_the_projection_are_refused(vientiane, year):
    with pytest.raises(hk.InputError, match=f"from 2014 to 2210, not in {year}"):
        vientiane.demography.women(year)


@pytest.mark.world
@pytest.mark.parametrize(
    ("file", "sex", "year"),
    [("popF", WOMEN, 1950), ("popM", MEN, 2020), ("popFprojMed", WOMEN, 2025), ("popMprojMed", MEN, 2100)],
)
def test_the_uns_bands_are_reproduced(file, sex, year):
    table = pd.read_csv(sources.fetch_all()[f"{file}.txt"], sep="\t")
    for name, number in {"Uganda": 800, "India": 356, "Japan": 392, "Tonga": 776}.items():
        thousands = table.loc[table["country_code"] == number, str(year)].to_numpy()
        people = hk.country(name).demography.people(year)[sex]
        assert np.add.reduceat(people, AGES[::5]) == approx(1000 * thousands, abs=1e-3)


@pytest.mark.world
def test_the_projection_carries_on_from_the_uns_without_a_jump():
    everyone = sum(hk.country(code).demography.women([2100, 2101]) for code in hk.countries()["country"])
    # Death rates come in five-year steps, which ripples the single ages of the very old.
    assert everyone[1, :75] == approx(everyone[0, :75], rel=0.02)
    assert everyone[1].sum() == approx(everyone[0].sum(), rel=0.002)


@pytest.mark.parametrize("years", ["2020", 2020.5, [], [[2020], [2021, 2022]], float("nan"), None])
def test_years_must_be_whole(vientiane, years):
    for method in (vientiane.demography.women, vientiane.life_tables):
        with pytest.raises(hk.InputError, match="whole year"):
            method(years)
    assert (vientiane.demography.women([2020.0]) == vientiane.demography.women([2020])).all()
