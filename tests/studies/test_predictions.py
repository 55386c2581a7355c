"""The stored fits and predictions are fresh, and the scenarios count what they say."""

from dataclasses import replace

import numpy as np
import pytest

import hpvkit as hk
from hpvkit.analysis.dynamic.calibrating import Calibration
from hpvkit.analysis.dynamic.designs import design
from hpvkit.models.calibration import POOR, Fit, Targets
from hpvkit.studies.validation import explanations, predictions, scenarios, world_fits

RENEW = "stale: run `hpvkit results predictions`"


def test_every_published_figure_is_compared_at_its_committed_tolerance():
    table = predictions.comparisons(check=False).set_index("check")
    assert table["study"].value_counts(sort=False).tolist() == [5, 4, 1, 6, 2, 3]
    for check, published, tolerance in [
        ("Cancers averted by vaccination (millions)", 61, 9.15),
        ("Reduction in incidence with screening too (%)", 97, 3),
        ("First year under 4 per 100,000", 2028, 7),
        ("Reduction in CIN3 (%), vaccine offered at 14-16", 75, 15),
    ]:
        assert table.loc[check, ["published", "tolerance"]].tolist() == [published, tolerance]
    assert not table["cause"].str.contains("not found").any()


def test_what_a_cause_says_would_end_a_miss_does_end_it():
    brisson, falcaro = (predictions.stored()[study] for study in ("brisson_2020", "falcaro_2021"))
    assert brisson["unshifted: vaccinated"] == pytest.approx(2.1, rel=0.3)
    assert brisson["unshifted: fall with screening"] == pytest.approx(0.97, abs=0.03)
    for outcome, published, ends in [("cancer", 0.87, True), ("cin3", 0.97, False)]:
        swedish = falcaro[f"{outcome} 12-13"] * explanations.YOUNG_16_18 / falcaro["share of 16/18"]
        for ours in (swedish, falcaro[f"{outcome} 12-13, with cross-protection"]):
            assert (abs(ours - published) <= 0.15) == ends


def test_every_way_to_use_an_hpv_test_prevents_more_deaths_than_via_or_cytology():
    falls = predictions.stored()["simms_2023"]
    hpv = [fall for name, fall in falls.items() if name.startswith("fall in deaths: hpv")]
    assert len(hpv) == 5 and min(hpv) > max(falls["fall in deaths: via"], falls["fall in deaths: cytology"])


def test_an_ordering_or_a_ratio_can_fail(monkeypatch):
    ours = predictions.stored()
    reverse = {"hpv_beats_via": -0.01, "hpv_beats_cytology": 0.01, "via_treatments_over_hpv": 1.99}
    monkeypatch.setattr(predictions, "stored", lambda: ours | {"simms_2023": ours["simms_2023"] | reverse})
    table = predictions.comparisons(check=False).query("study == 'simms_2023'")
    assert table["verdict"].tolist()[1:] == ["misses", "agrees", "misses"]


def test_every_country_fits_believably_or_is_warned_of():
    fits = world_fits.stored()
    poor = np.any([fits[world_fits.ERROR + target] > limit for target, limit in POOR.items()], axis=0)
    assert len(fits) == 192 and fits["warned"].tolist() == poor.tolist()
    assert fits["error in incidence"].median() < 0.1
    assert fits["cin23"].max() < 0.08
    assert 0.01 < fits.loc[fits["incidence"].between(10, 30), "cin23"].median() < 0.03


@pytest.mark.slow
def test_stale_predictions_are_withheld(monkeypatch):
    assert not predictions.is_stale(), RENEW
    monkeypatch.setattr(predictions, "Vaccination", lambda *given, **_: hk.Vaccination(*given, coverage=0.501))
    table = predictions.comparisons()
    assert set(table["verdict"]) == {"not run"} and table["ours"].isna().all()


@pytest.mark.slow
@pytest.mark.world
def test_the_stored_fits_are_fresh():
    for code in ("IND", "USA", "ZAF", "UKR"):
        fitted = world_fits.calibration(code)
        deviance = Targets.of(fitted.model().parameters).judge(fitted.model()).deviance
        assert deviance == pytest.approx(fitted.fits[0].deviance, rel=2e-3), f"{code} is {RENEW}"
    again = world_fits.compute("EGY")
    stored = world_fits.stored().loc["EGY"]
    assert [again["deviance"], again["cin23"]] == pytest.approx([stored["deviance"], stored["cin23"]], rel=0.02), RENEW


@pytest.mark.slow
@pytest.mark.world
@pytest.mark.parametrize("name", ["hall_2019", "falcaro_2021", "drolet_2019", "sample"])
def test_the_stored_predictions_are_fresh(name):
    assert predictions.RUNS[name]() == pytest.approx(predictions.stored()[name], rel=1e-4), RENEW


@pytest.mark.slow
def test_cin3_is_the_runs_own_lesions_if_every_lesion_is_called_cin3(vientiane):
    def named(state):
        return "early cin3" if state == "cin2" else state

    structure = design("general", vientiane)
    renamed = structure | {
        "states": {named(state): finding for state, finding in structure["states"].items()},
        "moves": [move | {end: named(move[end]) for end in ("source", "target")} for move in structure["moves"]],
    }
    place = replace(vientiane, today=hk.Strategy(hk.Vaccination(year=2008)))
    usual, every = (Calibration(place, each, [Fit({}, 0, {})], hk.Screening()) for each in (structure, renamed))
    lesions = hk.epidemiology(every, year=2030)["cin23"].to_numpy()
    assert scenarios.cin3(every.model(), range(2030, 2031))[0] == pytest.approx(lesions)
    share = scenarios.cin3(usual.model(), range(2030, 2031))[0, 20:60] / lesions[20:60]
    assert share.min() > 0 and share.max() < 0.9
