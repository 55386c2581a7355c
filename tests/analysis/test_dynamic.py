"""Calibration, its saved form, and the strategies that run on it."""

import json
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from hpvkit.ages import AGES
from hpvkit.analysis.dynamic.calibrating import calibrate, fit_sets
from hpvkit.analysis.dynamic.designs import design
from hpvkit.analysis.dynamic.epidemiology import epidemiology
from hpvkit.analysis.dynamic.loading import load_calibration
from hpvkit.analysis.dynamic.strategies import compare_strategies, elimination_year, incidence_by_year, who_strategies
from hpvkit.checks import InputError
from hpvkit.inputs.parameters import standard_population
from hpvkit.interventions import Screening, ScreeningTest, Strategy, Vaccination
from hpvkit.models.burden import closed_cohorts
from hpvkit.models.calibration import Targets, fit
from hpvkit.models.transmission.engine import TransmissionModel
from hpvkit.models.transmission.parameters import Parameters

SAMPLE = Path(__file__).parents[1] / "samples" / "calibration-v1.json"
SWAB = ScreeningTest("swab", sensitivity=0.732, specificity=0.867, visits=1)  # VIA under another name


@pytest.fixture(scope="module")
def sample():
    return load_calibration(SAMPLE)


@pytest.mark.parametrize(
    ("name", "truth"),
    [
        ("lao", {"infection 16+18": 1.8, "infection other": 0.6, "exposure at 44": 2.0, "cure at 55": 0.5}),
        ("general", {"progression 16": 0.5, "progression 58": 1.6, "invasion at 42": 0.6, "cure at 55": 2.0}),
    ],
)
def test_calibration_recovers_known_parameters(vientiane, name, truth):
    start = Parameters(vientiane, design(name))
    wanted = dict.fromkeys(start.design["fitted"], 1.0) | truth
    real = TransmissionModel(replace(start, multipliers=wanted))
    shares = real.type_shares(vientiane.demography.women(2020))
    nine = sum(share for hpv, share in shares.items() if hpv != "other")
    simulated = replace(
        vientiane,
        incidence=real.incidence,
        mortality=real.mortality,
        vaccine_shares={"2v": shares["16"] + shares["18"], "9v": nine},
        type_shares=shares,
    )
    # Cancer rates cannot tell these from the rest.
    fixed = [key for key in wanted if key.split()[0] in ("early_partners", "late_partners", "lesions", "worsening")]
    fixed += ["infection all", "invasion at 22", "invasion at 82"] * (name == "general")
    start = replace(start, multipliers=dict.fromkeys(wanted, 1.0))
    found = fit(start, Targets(simulated, list(shares)), fixed=fixed)
    assert max(found.errors.values()) < 0.01
    got = found.multipliers
    if name == "lao":  # prevalence sets the level, so only the shape of the exposure curve can be known
        level = np.exp(np.mean([np.log(got[key] / wanted[key]) for key in got if key.startswith("exposure")]))
        got = {key: value / level if key.startswith("exposure") else value for key, value in got.items()}
    assert got == pytest.approx(wanted, rel=0.15)


def test_a_poor_fit_warns(vientiane):
    saw_toothed = replace(vientiane, incidence=vientiane.incidence * np.where(AGES // 5 % 2, 2, 0.3))
    with pytest.warns(UserWarning, match="fits Vientiane.* poorly: it misses incidence"):
        calibrate(saw_toothed, starts=1, sets=0)


def test_a_country_with_no_cancer_is_refused(vientiane):
    with pytest.raises(InputError, match="no cancers"):
        calibrate(replace(vientiane, incidence=np.zeros(101)))


class Backwards(Executor):
    def map(self, work, items):
        return [work(item) for item in list(items)[::-1]][::-1]


def test_the_fits_do_not_depend_on_the_executor(vientiane):
    start = Parameters(vientiane, design("lao") | {"unknown": {"clearance": [0.9, 1.1]}})
    with ThreadPoolExecutor(3) as threads:
        one, other = (fit_sets(start, starts=2, sets=2, seed=1, executor=way).fits for way in (threads, Backwards()))
    assert one == other
    assert len({item.multipliers.get("clearance") for item in one}) == 3


def test_the_first_version_of_the_format_loads_whole(sample, tmp_path):
    stored = json.loads(SAMPLE.read_text())
    assert (stored["version"], len(sample.fits), sample.warning) == (1, 2, "")
    assert sample.screening == Screening("cytology", start_age=18, stop_age=68, interval=3, coverage=0.052)
    targets = Targets(sample.country, list(sample.design["types"]))
    for place, item in enumerate(stored["fits"]):
        assert targets.judge(sample.model(place)).deviance == pytest.approx(item["deviance"], rel=1e-5)
    sample.save(tmp_path / "again.json")
    again = load_calibration(tmp_path / "again.json")
    assert (again.fits, again.screening, again.design) == (sample.fits, sample.screening, sample.design)


def test_the_first_version_of_the_format_gives_the_numbers_of_its_release(sample):
    waning = Vaccination("4v", efficacy=0.8, duration=12.5, mechanism="degree", boys_coverage=0.4, doses=1)
    strategies = {
        "girls": Vaccination("9v", catch_up_to=14),
        "waning": waning,
        "via": Screening("via", ages=(35, 45), never_screened=0.2, year=2030),
        "both": Strategy(Vaccination(), Screening("hpv_dna")),
        "cyt": Screening("cytology", interval=3),
    }
    then = pd.read_csv(SAMPLE.with_name("calibration-v1-results.csv"))  # written by hpvkit 1.0.0
    pd.testing.assert_frame_equal(
        compare_strategies(sample, strategies, discount=0.03, fit=1)[then.columns], then, rtol=1e-6
    )


def test_the_second_version_of_the_format_loads_whole(tmp_path):
    path = SAMPLE.with_name("calibration-v2.json")
    stored = json.loads(path.read_text())
    loaded = load_calibration(path)
    assert (stored["version"], loaded.country.edition, loaded.screening) == (2, 2024, loaded.country.today.screening)
    for place, item in enumerate(stored["fits"]):
        model = loaded.model(place)
        assert Targets.of(model.parameters).judge(model).deviance == pytest.approx(item["deviance"], rel=1e-5)
    loaded.save(tmp_path / "again.json")
    assert json.loads((tmp_path / "again.json").read_text()) == stored
    for today in (Strategy(), replace(loaded.country.today, vaccination=Vaccination(year=2015))):
        with pytest.raises(InputError, match="other screening, vaccination or HIV"):
            load_calibration(path, country=replace(loaded.country, today=today))


def test_a_calibration_with_your_own_test_survives_saving(sample, tmp_path):
    own = replace(sample, screening=Screening(SWAB, ages=[35, 45], never_screened=0.1))
    own.save(tmp_path / "fit.json")
    loaded = load_calibration(tmp_path / "fit.json")
    assert (loaded.fits, loaded.screening, loaded.design) == (own.fits, own.screening, own.design)
    assert loaded.table().equals(own.table())


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda file: file.update(version=3), "needs a newer hpvkit"),
        (lambda file: file.update(version="1"), "version must be a number"),
        (lambda file: file.update(format="other"), "not a calibration"),
        (lambda file: file.update(fitted_to="0"), "other cancer rates"),
        (lambda file: file.update(fits=[]), "fit"),
        (lambda file: file["fits"][1]["multipliers"].update(clearance=-1), "clearance must be more than 0"),
        (lambda file: file["fits"][1]["multipliers"].pop("cure at 55"), "lacks cure at 55"),
        (lambda file: file["fits"][0]["errors"].clear(), "errors lacks"),
        (lambda file: file["design"].update(cure=float("nan")), "cure must be a number"),
        (lambda file: file["design"]["symptom_detection"].pop(), "must have 3 values"),
        (lambda file: file["design"]["tests"]["via"].pop("visits"), "via lacks visits"),
        (lambda file: file["design"]["age_bands"].pop(), "damaged"),
    ],
)
def test_a_damaged_or_newer_file_is_refused(tmp_path, damage, message):
    stored = json.loads(SAMPLE.read_text())
    damage(stored)
    (tmp_path / "fit.json").write_text(json.dumps(stored))
    with pytest.raises(InputError, match=message):
        load_calibration(tmp_path / "fit.json")


def test_a_file_that_is_older_than_a_built_in_test_can_run_it(sample, tmp_path):
    stored = json.loads(SAMPLE.read_text())
    del stored["design"]["tests"]["lbc"]
    stored["design"]["tests"]["via"]["sensitivity"] = 0.5
    (tmp_path / "fit.json").write_text(json.dumps(stored))
    older = load_calibration(tmp_path / "fit.json")
    offer = {"New": Screening("lbc")}
    assert compare_strategies(older, offer, years=5).equals(compare_strategies(sample, offer, years=5))
    assert older.design["tests"]["via"]["sensitivity"] == 0.5


def test_a_file_that_is_older_than_a_test_for_hpv_learns_that_it_finds_infection(tmp_path):
    stored = json.loads(SAMPLE.with_name("calibration-v2.json").read_text())
    del stored["design"]["tests"]["hpv_dna"]
    stored["design"]["finds_infection"] = []
    (tmp_path / "fit.json").write_text(json.dumps(stored))
    assert load_calibration(tmp_path / "fit.json").design["finds_infection"] == ["hpv_dna"]


@pytest.mark.parametrize("length", [0, 1, 2000])
def test_a_file_that_was_cut_short_is_refused(tmp_path, length):
    (tmp_path / "fit.json").write_bytes(SAMPLE.read_bytes()[:length])
    with pytest.raises(InputError, match=r"fit\.json"):
        load_calibration(tmp_path / "fit.json")


def test_a_file_fits_only_its_own_country(vientiane):
    dearer = vientiane.with_costs(vaccine_price=99)
    assert load_calibration(SAMPLE, country=dearer).country is dearer
    with pytest.raises(InputError, match="not to Elsewhere"):
        load_calibration(SAMPLE, country=replace(vientiane, name="Elsewhere", code="ELS"))
    with pytest.raises(InputError, match="other cancer rates"):
        load_calibration(SAMPLE, country=replace(vientiane, incidence=2 * vientiane.incidence))


def test_your_own_test_needs_a_price_and_then_runs_like_any_other(sample):
    options = {"Today": None, "VIA": Screening("via"), "Swab": Screening(SWAB)}
    with pytest.raises(InputError, match="swab has no price"):
        compare_strategies(sample, options)
    priced = replace(sample, country=sample.country.with_costs(procedures={"via": 10, "swab": 12}))
    today, via, swab = (row for _, row in compare_strategies(priced, options).set_index("strategy").iterrows())
    assert not today.fillna(0).any()
    assert swab["effect"] == via["effect"] > 0
    women = closed_cohorts(sample.country, range(2026, 2126))[:, 30:66].sum()
    assert swab["cost"] - via["cost"] == pytest.approx(2 * 0.7 / 5 * women)
    assert swab["needless_per_cancer_averted"] == pytest.approx(swab["needless_treatments"] / swab["cases_averted"])


def test_only_a_vaccine_against_6_and_11_prevents_warts(sample):
    two, four = compare_strategies(sample, {name: Vaccination(name) for name in ("2v", "4v")}).itertuples()
    assert two.warts_averted == 0 < four.warts_averted
    assert two.effect == pytest.approx(four.effect)


def test_the_road_to_elimination_starts_at_the_countrys_own_rate(sample):
    curves = incidence_by_year(sample, who_strategies())
    assert_allclose(curves["As today"], 1e5 * sample.country.incidence @ standard_population(), rtol=1e-3)
    assert elimination_year(curves["As today"]) is None
    assert 2026 < elimination_year(curves["90-70-90"]) < elimination_year(curves["Vaccination alone"])


@pytest.fixture(scope="module")
def general():
    return load_calibration(SAMPLE.with_name("calibration-v2.json"))


def test_follow_up_keeps_the_doses_and_adds_their_later_benefit(general):
    girls = {"girls": Vaccination()}
    cut, followed = (compare_strategies(general, girls, years=20, follow_up=flag).iloc[0] for flag in (False, True))
    assert followed["vaccination_cost"] == pytest.approx(cut["vaccination_cost"])
    assert followed["cases_averted"] > 20 * cut["cases_averted"]
    # The same doses, and a long horizon. That also counts the herd effect on girls born later.
    long = compare_strategies(general, {"girls": Vaccination(last_year=2045)}, years=120).iloc[0]
    assert 0.85 < followed["cases_averted"] / long["cases_averted"] < 1


def test_an_hpv_test_prevents_more_deaths_than_via_or_cytology(general):
    deaths = compare_strategies(general, {test: Screening(test) for test in ("hpv_dna", "cytology", "via")})
    assert deaths["deaths_averted"].idxmax() == 0


def test_epidemiology_gives_the_countrys_own_cases_and_the_fitted_prevalence(general, sample):
    for calibration in (sample, general):
        table = epidemiology(calibration)
        place = calibration.country
        assert_allclose(table["cases"][15:], (place.incidence * place.demography.women(2026))[15:], rtol=1e-5)
        assert (table["cin23"] <= table["hpv"]).all()
        assert not table[["hiv", "cases_with_hiv"]].any(axis=None)
    unscreened = general.table().set_index("target").loc["CIN2/3 prevalence", "fitted"].iloc[1]
    assert 0.8 < np.average(table["cin23"][30:50], weights=table["women"][30:50]) / unscreened < 1


@pytest.mark.parametrize(
    "today",
    [
        Screening("cytology", start_age=21, interval=3, coverage=0.8, never_screened=0.1, loss_per_visit=0.02),
        Screening("cytology", start_age=25, interval=3, coverage=0.3, never_screened=0.65),
        Screening("via", ages=[30, 40, 50], coverage=0.5),
        Screening("via", stop_age=49, coverage=0.05, never_screened=0.9),
    ],
)
def test_whos_targets_never_lower_what_a_country_does(general, today):
    now = Strategy(Vaccination("9v", age=12, coverage=0.95, boys_coverage=0.8, year=2010), today)
    fitted = replace(general, country=replace(general.country, today=now), screening=today)
    targets = who_strategies("2v", today=now)
    girls = targets["90-70-90"].vaccination
    assert (girls.vaccine, girls.coverage, girls.boys_coverage) == ("9v", 0.95, 0.8)
    curves = incidence_by_year(fitted, targets)[10:]  # at first, better screening finds more hidden cancers
    assert (curves["90-70-90"] < curves["As today"]).all()
    assert incidence_by_year(fitted, who_strategies("2v"))[10:].equals(curves)  # the model knows today by itself


def test_a_programme_that_has_stopped_raises_no_target():
    stopped = Vaccination("9v", age=14, coverage=0.95, year=2010, last_year=2015)
    assert who_strategies("2v", today=Strategy(stopped)) == who_strategies("2v", today=Strategy())


def test_screening_women_with_hiv_apart_says_when_it_changes_nothing(general):
    with pytest.warns(UserWarning, match="hiv_interval changes nothing"):
        compare_strategies(general, {"Apart": Screening(hiv_interval=3)}, years=5)


def test_thin_screening_over_many_ages_gives_way_to_whos_two_tests():
    thin = Screening("cytology", start_age=18, stop_age=68, interval=3, coverage=0.052)
    assert who_strategies(today=Strategy(screening=thin)) == who_strategies(today=Strategy())


def test_elimination_takes_years_in_any_order_and_refuses_a_table():
    assert elimination_year({2031: 3, 2030: 5}) == 2031
    with pytest.raises(InputError, match="one column"):
        elimination_year(pd.DataFrame({"a": [1]}))
