from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hpvkit as hk
from hpvkit.ages import AGES
from hpvkit.studies.one_dose.robustness import closed_cohorts
from hpvkit.studies.one_dose.world import Burden

GIRLS = hk.Vaccination("9v", year=2021, last_year=2120, catch_up_to=14)
HEALTH = ["cases_averted", "deaths_averted", "dalys_averted"]
COMPARED = ["girls_vaccinated", *HEALTH, "treatment_cost_saved"]


def as_table(grid, start=2021):
    year, age = np.indices(grid.shape).reshape(2, -1)
    return pd.DataFrame({"year": start + year, "age": age, "fall": grid.ravel()})


def no_herd_effect(place, girls, years=100):
    """The fall that the static model assumes."""
    age_at_start = AGES - np.arange(years)[:, None]
    age_at_offer = age_at_start.clip(girls.age)
    offered = (age_at_start <= (girls.catch_up_to or girls.age)) & (age_at_offer <= AGES)
    return offered * girls.coverage * girls.efficacy * (1 - place.debuted[age_at_offer])


def plain(place, grid, horizon, money, health):
    """`GIRLS`, one cohort and one age at a time."""
    total = dict.fromkeys([*COMPARED, "cases_averted_older"], 0.0)
    women = place.demography.women(range(2021, 2211))
    for born in range(1921, 2111):
        expectancy = place.life_tables(born).expectancy
        for age in range(max(0, 2021 - born), min(100, horizon - born) + 1):
            ahead = born + age - 2021
            spared = women[ahead, age] * place.vaccine_shares["9v"] * grid[min(ahead, len(grid) - 1), age]
            cases = spared * place.incidence[age]
            deaths = spared * place.mortality[age]
            lost = (1 - np.exp(-health * expectancy[age])) / health if health else expectancy[age]
            dalys = deaths * (lost + 0.451 * 0.7675 + 0.540 / 12) + cases * 0.288 * 0.4
            dalys += spared * place.prevalence[age] * 0.049
            for name, count in zip(HEALTH, (cases, deaths, dalys), strict=True):
                total[name] += count / (1 + health) ** ahead
            total["cases_averted_older"] += (born < 2007) * cases / (1 + health) ** ahead
            total["treatment_cost_saved"] += cases * place.costs.treatment_cost / (1 + money) ** ahead
            if age == 10 or (ahead == 0 and 10 < age <= 14):
                total["girls_vaccinated"] += 0.8 * women[ahead, age] / (1 + money) ** ahead
    return total


@settings(max_examples=6)
@given(st.integers(0, 99), st.sampled_from([2050, 2120, 2210]), *[st.sampled_from([0, 0.015, 0.05])] * 2)
def test_it_matches_a_plain_version(vientiane, seed, horizon, money, health):
    grid = np.random.default_rng(seed).uniform(-0.1, 1, (100, 101))
    other = replace(vientiane.with_costs(treatment_cost=7), incidence=vientiane.incidence[::-1].copy())
    for places in ([vientiane], [vientiane, other]):
        options = {"countries": places, "horizon": horizon, "discount": money, "health_discount": health}
        result = hk.extrapolate(as_table(grid), GIRLS, **options).iloc[-1]
        expected = plain(places[-1], grid, horizon, money, health)
        assert result[list(expected)].to_dict() == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("name", ["Vientiane", pytest.param("Uganda", marks=pytest.mark.world)])
@pytest.mark.parametrize("girls", [GIRLS, replace(GIRLS, vaccine="2v", efficacy=0.9, last_year=2030)])
def test_with_no_herd_effect_it_is_the_static_model(name, girls):
    place = hk.country(name)
    burden = Burden([place], range(2021, 2211), 0.015, women=closed_cohorts)
    totals = burden.totals(no_herd_effect(place, girls, 190)[None], girls, 0.03)
    static = hk.programme_impact(place, girls, discount=0.03, health_discount=0.015)
    assert [totals[name].item() for name in COMPARED] == pytest.approx(static[COMPARED].tolist(), rel=1e-9)
    assert totals["cases_averted_older"].item() == 0

    # The real population is counted at mid-year, and has migrants.
    result = hk.extrapolate(as_table(no_herd_effect(place, girls)), girls, countries=[place], horizon=2210)
    static = hk.programme_impact(place, girls)
    assert result.loc[0, COMPARED].tolist() == pytest.approx(static[COMPARED].tolist(), rel=0.04)


@pytest.mark.world
def test_every_country_gets_its_own_result():
    falls = as_table(np.full((5, 101), 0.5))
    world = hk.extrapolate(falls, GIRLS).set_index("country")
    assert len(world) == 192
    for code in ("AFG", "UGA", "ZWE"):
        place = hk.country(code, globocan=2018)
        cases = (place.demography.women(range(2021, 2026)) @ place.incidence).sum()
        assert world.loc[code, "cases_averted"] == pytest.approx(0.5 * place.vaccine_shares["9v"] * cases)


def test_doses_count_boys(vientiane):
    both = hk.Vaccination(year=2021, boys_coverage=0.5, doses=3)
    result = hk.extrapolate(as_table(np.zeros((1, 101))), both, countries=[vientiane])
    assert result["doses"].item() == pytest.approx(3 * vientiane.demography.people(2021)[:, 10] @ [0.8, 0.5])


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"horizon": 2210}, "The falls end in 2050"),
        ({"horizon": 2020}, "horizon must be"),
        ({"discount": 3}, "write 0.03"),
        ({"countries": "Uganda"}, "list of countries"),
        ({"vaccination": "9v"}, "must be the Vaccination"),
        ({"vaccination": replace(GIRLS, coverage=0)}, "No girl is vaccinated"),
        ({"vaccination": replace(GIRLS, vaccine="2v", cross_protection=True)}, "cross-protection"),
    ],
)
def test_what_it_cannot_honour_is_refused(vientiane, changes, cause):
    with pytest.raises(hk.InputError, match=cause):
        hk.extrapolate(as_table(np.zeros((30, 101))), **{"vaccination": GIRLS, "countries": [vientiane], **changes})
