import pytest
from pytest import approx

import hpvkit as hk


def remaining(girls, boys=0.0, **setting):
    infected = hk.simulate_sis(hk.Vaccination(age=14, coverage=girls, boys_coverage=boys), years=150, **setting)
    return infected.iloc[-1] / infected.iloc[0]


@pytest.mark.parametrize("clearance", [1.0, 2.0])
@pytest.mark.parametrize(("girls", "boys"), [(0, 0), (0.2, 0), (0.4, 0), (0.2, 0.2), (0, 0.3), (0.8, 0)])
def test_it_settles_where_the_closed_form_says(girls, boys, clearance):
    before = 0.5
    r0 = 2
    after = max(0, (r0**2 * (1 - girls) * (1 - boys) - 1) / (r0 + r0**2 * (1 - boys)))
    assert remaining(girls, boys, prevalence=before, clearance=clearance) == approx(after / before, abs=0.01)


def test_unequal_activity_weakens_the_herd_effect():
    left = [remaining(0.4, prevalence=0.05, activity_ratio=ratio) for ratio in (1, 3, 6)]
    assert left[0] < 0.01 < left[1] < left[2] < 0.6


@pytest.mark.parametrize("bad", [{"prevalence": 5}, {"clearance": 0}, {"activity_ratio": 0.5}, {"years": 0}])
def test_a_bad_value_is_named(bad):
    with pytest.raises(hk.InputError, match=next(iter(bad))):
        hk.simulate_sis(hk.Vaccination(), **{"prevalence": 0.1} | bad)
