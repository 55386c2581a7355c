from dataclasses import FrozenInstanceError

import numpy as np
import pytest

from hpvkit import InputError, Round, Screening, Strategy, Vaccination

ROUND = Round(year=2030, age_first=9, age_last=10, coverage=0.5)
SCHEDULE = [ROUND, Round(year=2028, age_first=14, age_last=14, coverage=0.3)]


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"vaccine": "5v"}, "vaccine must be 2v, 4v"),
        ({"coverage": 80}, "write 0.8"),
        ({"efficacy": -1}, "efficacy must be a fraction"),
        ({"boys_coverage": 2}, "boys_coverage must be a fraction"),
        ({"age": 8}, "from 9 to 45"),
        ({"age": 10.5}, "whole number"),
        ({"doses": 4}, "from 1 to 3"),
        ({"year": 26}, "from 2000 to 2200"),
        ({"last_year": 2025}, "from 2026 to 2200"),
        ({"catch_up_to": 9}, "from 10 to 45"),
        ({"duration": 0}, "from 1 to 100"),
        ({"mechanism": "leaky"}, "take or degree"),
        ({"cross_protection": "no"}, "true or false"),
        ({"schedule": [(2030, 9, 10, 0.5)]}, "list of Round"),
        ({"schedule": [ROUND, ROUND]}, "age 9 in 2030 twice"),
        ({"schedule": [ROUND], "catch_up_to": 14}, "not both"),
    ],
)
def test_impossible_vaccinations_are_refused(fields, message):
    with pytest.raises(InputError, match=message):
        Vaccination(**fields)


def test_a_round_cannot_run_backwards():
    with pytest.raises(InputError, match="age_last must be a whole number from 14"):
        Round(year=2030, age_first=14, age_last=9, coverage=0.5)


def test_a_vaccination_is_a_frozen_value():
    assert len({Vaccination(age=10.0, schedule=[ROUND]), Vaccination(age=10, schedule=(ROUND,))}) == 1
    with pytest.raises(FrozenInstanceError):
        Vaccination().age = 11


def test_a_schedule_sets_the_years():
    scheduled = Vaccination(schedule=SCHEDULE)
    assert (scheduled.year, scheduled.last_year) == (2028, 2030)


@pytest.mark.parametrize(
    ("fields", "boys", "expected"),
    [
        ({"last_year": 2027, "catch_up_to": 11}, False, {(2026, 10): 0.8, (2026, 11): 0.8, (2027, 10): 0.8}),
        ({"year": 2029}, False, {(2029, 10): 0.8, (2030, 10): 0.8}),
        ({"year": 2030, "boys_coverage": 0.4}, True, {(2030, 10): 0.4}),
        ({"schedule": SCHEDULE}, False, {(2028, 14): 0.3, (2030, 9): 0.5, (2030, 10): 0.5}),
        ({"schedule": [ROUND], "boys_coverage": 0.1}, True, {(2030, 9): 0.1, (2030, 10): 0.1}),
    ],
)
def test_who_is_offered_the_vaccine(fields, boys, expected):
    grid = Vaccination(**fields).offered(range(2025, 2031), boys=boys)
    assert {(2025 + row, age): grid[row, age] for row, age in np.argwhere(grid)} == expected


CATCH_UP = [Round(year=2026, age_first=11, age_last=18, coverage=0.6)]
# People may store these ids, so they never change.
NAMED = {
    "today": (Strategy(), "As today"),
    "4v-doses2-girls90-boys45-to18": (
        Strategy(Vaccination("4v", coverage=0.9, boys_coverage=0.45, schedule=CATCH_UP, goes_on=True)),
        "Two doses of 4-valent vaccine for 90% of girls and 45% of boys, with catch-up to 18",
    ),
    "hpv_dna-self-then_16.18-every10-hiv3-women70": (
        Strategy(None, Screening(ages=[30, 40, 50], self_sampled=True, triage="16/18", hiv_interval=3)),
        "Self-sampled HPV test with triage by types 16 and 18 every 10 years (every 3 years with HIV) for 70% of women",
    ),
    "2v-doses2-girls0-boys80+via-every1-women70": (
        Strategy(Vaccination(coverage=0, boys_coverage=0.8), Screening("via", interval=1)),
        "Two doses of 2-valent vaccine for 0% of girls and 80% of boys; VIA every year for 70% of women",
    ),
    "2v-doses1-girls80+lbc-at30.35.50-women35": (
        Strategy(Vaccination(doses=1), Screening("lbc", ages=[30, 35, 50], coverage=0.35)),
        "One dose of 2-valent vaccine for 80% of girls; liquid cytology at 30, 35 and 50 for 35% of women",
    ),
}


@pytest.mark.parametrize("key", NAMED)
def test_a_strategy_has_a_stable_id_and_a_name_that_says_the_same(key):
    strategy, name = NAMED[key]
    assert (strategy.id, strategy.name) == (key, name)


def test_what_a_strategy_leaves_out_goes_on_as_today_unless_it_has_stopped():
    girls = Vaccination(year=2020)
    women = Screening("via")
    assert Strategy(screening=Screening()).over(Strategy(girls, women)) == Strategy(girls, Screening())
    assert Strategy().over(Strategy(Vaccination(year=2015, last_year=2018), women)) == Strategy(None, women)
