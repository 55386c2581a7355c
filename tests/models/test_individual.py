"""The individual-based engine, against the compartmental one and against its own counts."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import hpvkit as hk
from hpvkit.analysis.dynamic.calibrating import Calibration
from hpvkit.analysis.dynamic.designs import design
from hpvkit.executors import on_every_core
from hpvkit.inputs import parameters
from hpvkit.models.calibration import Fit
from hpvkit.models.individual import biology, kernel, layout
from hpvkit.models.individual.engine import IndividualModel
from hpvkit.models.individual.fitting import Yardstick, fit_individuals
from hpvkit.models.transmission.engine import TransmissionModel
from hpvkit.models.transmission.parameters import Parameters

pytestmark = pytest.mark.slow
USUAL = parameters.values("model_individual") | {"burn_in": 20}
MATCHING = USUAL | {"single_types": {}, "partnership_months": [1, 1, 1]}
YEARS = range(2026, 2086)
STRATEGIES = [
    hk.Strategy(),
    hk.Strategy(hk.Vaccination("9v", coverage=0.4, catch_up_to=25)),
    hk.Strategy(hk.Vaccination(efficacy=0.7, mechanism="degree", duration=15, boys_coverage=0.5)),
    hk.Strategy(None, hk.Screening(ages=(35, 45), never_screened=0.1, year=2030)),
]


@pytest.fixture(scope="module")
def driver(vientiane):
    today = hk.Screening("via", coverage=0.2, never_screened=0.5)
    return TransmissionModel(Parameters(vientiane, design("general"), {"progression all": 0.5}, today, steps=12))


@pytest.fixture(scope="module")
def model(driver):
    return IndividualModel(driver, USUAL, people=20_000, seed=1)


def measures(cases, driver):
    """Cancers with no change, and the share of them that each strategy averts."""
    totals = np.array([(each @ driver.mixing.people[0]).sum() for each in cases])
    return [totals[0], *(1 - totals[1:] / totals[0])]


@pytest.mark.parametrize("network", [True, False])
def test_it_agrees_with_the_compartmental_model_within_monte_carlo_error(driver, network):
    # A treated individual stops passing HPV on, and can be infected again, so give the compartments that too.
    driver = driver.varied(design=design("general") | {"screening_slows_spread": True})
    types = ["16", "31", "other"]

    def replicate(seed):
        people = IndividualModel(
            driver, MATCHING, people=60_000 if network else 20_000, seed=seed, network=network, types=types
        )
        return measures([people.rates(run).cases for run in people.run(STRATEGIES, YEARS)], driver)

    found = np.array(list(on_every_core(replicate, range(6))))
    expected = measures([driver.rates(strategy, YEARS, types=types).cases for strategy in STRATEGIES], driver)
    error = stats.t.ppf(0.9975, len(found) - 1) * stats.sem(found)
    assert np.all(np.abs(found.mean(axis=0) - expected) < error), (found.mean(axis=0), expected, error)
    assert np.all(error < 0.1 * np.abs(expected))  # or the agreement would mean little


def test_women_alone_catch_every_type_even_where_the_risks_add_up_to_more_than_one(driver):
    crowded = driver.varied(multipliers={"infection all": 3, "spread": 1.4}, steps=4, screening=None)
    assert sum(settled.force.max() for settled in crowded.settled.values()) > 2
    people = IndividualModel(crowded, MATCHING, people=60_000, seed=0, network=False)
    for name, infections in people.disease.infections.items():
        assert infections.sum() == pytest.approx(crowded.disease.infections[name].sum(), rel=0.04)


def test_each_product_protects_its_own_share_of_a_cohort_against_its_own_types(driver):
    past = [
        hk.Round(year=2015, age_first=10, age_last=10, coverage=0.5, vaccine="2v"),
        hk.Round(year=2018, age_first=13, age_last=13, coverage=0.4, vaccine="9v"),
    ]
    today = hk.Strategy(hk.Vaccination("9v", coverage=0, schedule=past))
    history = driver.varied(country=replace(driver.country, today=today), steps=4)
    people = IndividualModel(history, MATCHING, people=200_000, seed=0, network=False, types=["16", "31"])
    (run,) = people.run([hk.Strategy()], YEARS[:15])
    ours = people.rates(run).infections
    theirs = history.rates(hk.Strategy(), YEARS[:15]).infections
    for name, unprotected in {"16": 0.5 * 0.6, "31": 1 - 0.5 * 0.4}.items():  # a round is for the unvaccinated
        cohort = (np.arange(15), np.arange(21, 36))
        never = history.disease.infections[name][0, 21:36].sum()
        assert ours[name][cohort].sum() == pytest.approx(theirs[name][cohort].sum(), rel=0.15)
        assert ours[name][cohort].sum() / never == pytest.approx(unprotected, abs=0.05)


@pytest.mark.world
@pytest.mark.parametrize("network", [True, False])
def test_it_agrees_from_a_countrys_history_of_vaccination_screening_and_hiv(network, botswana, monkeypatch):
    # These compartments were never fitted, so fitting the people would part the two.
    monkeypatch.setattr("hpvkit.analysis.dynamic.individuals.fit_individuals", IndividualModel)
    strategies = {
        "More girls": hk.Vaccination("9v", coverage=0.9, catch_up_to=20),
        "Triage": hk.Screening("hpv_dna", interval=5, triage="via", hiv_interval=3),
    }
    structure = {name: MATCHING[name] for name in ("burn_in", "single_types", "partnership_months")}
    people = hk.simulate_individuals(
        botswana, strategies, people=30_000, replicates=2, years=60, network=network, structure=structure
    )
    compartments = hk.compare_strategies(botswana, strategies, years=60)
    for column in ("cases_averted", "deaths_averted", "vaccination_cost", "tests"):
        assert people[column].tolist() == pytest.approx(compartments[column].tolist(), rel=0.06, abs=1)
    assert people["screening_cost"][1] == pytest.approx(compartments["screening_cost"][1], rel=0.06)


@pytest.fixture(scope="module")
def botswana():
    place = hk.country("Botswana", edition=2024)  # any multipliers will do, and a fit with HIV is slow
    fit = Fit({"infection all": 1.5, "progression all": 0.7}, 0.0, {})
    calibration = Calibration(place, design("general", place), [fit], place.today.screening)
    assert (
        calibration.model().parameters.strata == 2 and calibration.screening and calibration.country.today.vaccination
    )
    return calibration


def test_a_calibration_of_version_1_gets_a_cin3_of_its_own_and_is_fitted_again():
    calibration = hk.load_calibration(Path(__file__).parents[1] / "samples" / "calibration-v1.json")
    driver = calibration.model()
    options = {"people": 30_000, "seed": 0, "network": False}
    yardstick = Yardstick(driver)
    unfitted = IndividualModel(driver, USUAL, **options)
    fitted = fit_individuals(driver, USUAL, **options)
    assert list(fitted.parameters.design["states"])[-2:] == ["cin23", "cin3"]
    assert yardstick.judge(fitted).errors["incidence"] < 0.1 < yardstick.judge(unfitted).errors["incidence"]
    strategies = {"Test": hk.Screening("hpv_dna", ages=(35, 45))}
    pooled = {"cin2_invasion": 1, "cin3_regression": 1}
    people = hk.simulate_individuals(calibration, strategies, replicates=2, structure={"grades": pooled}, **options)
    compartments = hk.compare_strategies(calibration, strategies)
    for column in ("cases_averted", "cost"):
        assert people[column][0] == pytest.approx(compartments[column][0], rel=0.05)
    with pytest.raises(hk.InputError, match="cin3_regression"):
        hk.simulate_individuals(calibration, strategies, structure={"grades": {"cin3_regression": 50}})


@pytest.mark.parametrize(("types", "one_at_most"), [(["16"], False), ((), True)])
def test_counted_cancers_match_the_expected_ones_but_for_second_cancers(driver, types, one_at_most):
    risky = driver.varied(multipliers={"progression all": 2}, steps=4)
    people = IndividualModel(risky, MATCHING, people=100_000, seed=2, network=False, types=types)
    women = people.society.alive[0].sum(axis=1)
    for run in people.run(STRATEGIES[::3], YEARS):
        counted, expected = ((cases[20:] @ women).sum() for cases in (run.counted_cases, people.rates(run).cases))
        assert expected > 300
        if one_at_most:
            assert 0.6 * expected < counted < expected
        else:
            assert counted == pytest.approx(expected, abs=4 * expected**0.5)


def test_a_lesion_invades_sooner_in_an_older_woman(model):
    late_cin3 = biology.places(model.parameters)[model.parameters.states.index("late cin3")]
    chances = np.diff(model.rules.course[layout.WOMAN, :, :, late_cin3], prepend=0)[..., layout.CANCER]
    high_risk = np.array(model.groups) != "6/11"
    assert np.allclose(chances[high_risk][:, [15, 40, 65]], np.array([0.06, 0.13, 0.2]) / 12, rtol=0.02)


def test_the_same_seed_gives_the_same_people_and_another_does_not(driver, model):
    again, other = (IndividualModel(driver, USUAL, people=20_000, seed=seed) for seed in (1, 2))
    assert np.array_equal(again.society.people.state, model.society.people.state)
    assert not np.array_equal(other.society.people.state, model.society.people.state)


def test_strategies_share_their_random_numbers(model):
    years = YEARS[:25]
    none, nobody, girls = model.run([hk.Strategy(), hk.Strategy(hk.Vaccination(coverage=0)), STRATEGIES[2]], years)
    (alone,) = model.run([STRATEGIES[2]], years)
    assert np.array_equal(model.rates(none).cases, model.rates(nobody).cases)
    assert np.array_equal(model.rates(girls).cases, model.rates(alone).cases)
    assert np.array_equal(girls.infections["other"], none.infections["other"])


def test_there_are_18_types_coinfection_and_every_grade(model):
    people = model.society.people
    states = people.state[people.age >= 0, :, 0]
    assert states.shape == (pytest.approx(20_000, rel=0.01), 18)
    assert set(np.unique(states)) == {*range(6), layout.IMMUNE, layout.CANCER}
    assert (((states >= layout.INFECTED) & (states <= layout.LAST_CARRYING)).sum(axis=1) > 1).any()
    assert set(np.unique(people.state[people.women :])) == {layout.SUSCEPTIBLE, layout.INFECTED, layout.IMMUNE}


def test_partnerships_join_a_living_woman_and_man_and_number_rate_times_length(model):
    society = model.society
    pairs = society.pairs[: society.pair_count]
    network = society.network
    assert (pairs[:, 0] < society.people.women).all()
    assert (pairs[:, 1] >= society.people.women).all()
    assert (society.people.age[pairs[:, :2]] >= 12).all()
    his_class = np.diff(network.choices, prepend=0).reshape(101, 3, 101, 3).sum(axis=2)
    left_after_a_month = network.steps[np.maximum.outer(range(3), range(3))] - 1
    assert len(pairs) == pytest.approx(
        np.einsum("ac,acd,cd->", network.wanted, his_class, left_after_a_month), rel=0.05
    )


def test_the_hash_is_uniform_and_unrelated_between_neighbours():
    from numba import njit

    draws = njit(lambda what: np.array([kernel.chance(12345, who, what) for who in range(50_000)]))
    first = draws(0)
    second = draws(1)
    assert stats.kstest(first, "uniform").pvalue > 0.001
    assert max(abs(np.corrcoef(first, second)[0, 1]), abs(np.corrcoef(first[1:], first[:-1])[0, 1])) < 0.02


def test_the_public_table_has_the_compartmental_columns_and_its_errors(vientiane):
    calibration = hk.calibrate(vientiane, starts=1, sets=0)
    strategies = {"girls": hk.Vaccination(coverage=0.5)}
    table = hk.simulate_individuals(calibration, strategies, people=30_000, replicates=2, network=False)
    compartments = hk.compare_strategies(calibration, strategies)
    assert list(table.columns[: compartments.shape[1]]) == list(compartments.columns)
    assert table["cases_averted"][0] == pytest.approx(compartments["cases_averted"][0], rel=0.1)
    assert 0 < table["cases_averted_se"][0] < 0.05 * table["cases_averted"][0]
    for structure, cause in [
        ({"grade": 1}, "did you mean grades"),
        ({"partnership_months": [12, 6]}, "must list 3"),
        ({"partnership_months": [12, 6, 0]}, "partnership_months"),
        ({"single_types": {"other": list(range(40))}}, "room for 30"),
        ({"burn_in": 0}, "burn_in"),
    ]:
        with pytest.raises(hk.InputError, match=cause):
            hk.simulate_individuals(calibration, strategies, structure=structure)
