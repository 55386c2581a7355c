"""Comparisons between models or strategies must not pick up some other difference."""

import numpy as np
import pytest

import hpvkit as hk
from hpvkit.analysis.dynamic.strategies import years_of
from hpvkit.analysis.scenario import make_scenario
from hpvkit.models import static
from hpvkit.models.transmission.counting import Population
from hpvkit.studies.one_dose.country_report import schedules


@pytest.mark.world
@pytest.mark.parametrize("name", ["Canada", "Samoa"])
def test_migration_does_not_pass_for_a_herd_effect(name):
    place = hk.country(name)
    without, _ = static.run(place, hk.Vaccination(last_year=2035, catch_up_to=14))
    offered = without["women"] > 0
    closed, projected = (Population.of(place, without.years, closed=flag).people[0] for flag in (True, False))
    assert np.allclose(closed[offered], without["women"][offered])
    assert abs(projected[offered].sum() / closed[offered].sum() - 1) > 0.1


@pytest.mark.world
def test_two_doses_cannot_avert_many_more_cancers_than_their_cohorts_would_have():
    scenario = make_scenario("Canada")
    everyone = hk.Vaccination(coverage=1.0, last_year=2120, catch_up_to=14)
    within_reach = hk.programme_impact(scenario.country, everyone)["cases_averted"]
    assert 0.8 < schedules(scenario).loc["two-dose", "cases_averted"] / within_reach < 1.15  # older women gain a little


def test_undated_screening_does_not_wait_for_a_later_strategy(tmp_path):
    strategies = {"now": hk.Screening("via"), "later": hk.Screening("via", year=2040)}
    assert years_of(strategies, 100).start == 2026
    hk.save_scenario(tmp_path / "plan.yaml", "Vientiane", years="2030-2039", strategies=strategies)
    assert [each.screening.year for each in hk.load_scenario(tmp_path / "plan.yaml").strategies.values()] == [
        2030,
        2040,
    ]
