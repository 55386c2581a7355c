"""The Lao study against its own tables."""

import pandas as pd
import pytest

from hpvkit.checks import InputError
from hpvkit.studies.lao import sensitivity
from hpvkit.studies.lao.published import MEASURES, comparisons, printed, side_by_side
from hpvkit.studies.lao.study import OPTIONS, Option, Study, best, calibration

VIA = Option("via", 5, 30, True)


@pytest.fixture(scope="module")
def both():
    return side_by_side()


def test_every_printed_strategy_is_run(both):
    assert sorted(both.index) == sorted(option.label for option in OPTIONS)
    assert len(both) == 92
    assert both.notna().all(axis=None)


@pytest.mark.parametrize(("measure", "allowed"), list(zip(MEASURES, (0.05, 0.12, 0.12), strict=True)))
def test_table_12_is_reproduced(both, measure, allowed):
    ours, theirs = (both[f"{measure}_{whose}"].drop(Option().label) for whose in ("ours", "published"))
    assert (ours / theirs - 1).abs().median() < allowed
    assert ours.rank().corr(theirs.rank()) >= 0.98


def test_the_best_strategy_is_the_published_one():
    assert best(Study(as_published=True).table()) == best(printed()) == "VIA every 3 years from 30 + vaccination"


@pytest.mark.parametrize("threshold", [-5, float("inf"), float("nan"), None, "20", [10, 20]])
def test_the_best_strategy_needs_a_real_threshold(threshold):
    with pytest.raises(InputError, match="threshold must be"):
        best(printed(), threshold)


def test_the_fit_is_within_five_percent_of_table_5():
    table = calibration().table().set_index("target")
    incidence = [5.2, 26.9, 33.3, 37.1, 36.9, 34.8, 33.7, 30.5, 29]
    mortality = [1.2, 9.6, 14.2, 19.8, 23.9, 27.9, 31.8, 35.6, 39.4]
    for target, values in {"incidence": incidence, "mortality": mortality, "type share": [0.751, 0.249]}.items():
        assert table.loc[target, "observed"].tolist() == pytest.approx(values)
        assert (table.loc[target, "fitted"] / values - 1).abs().median() < 0.05


def test_the_one_way_tables_are_reported_as_predictions_and_every_miss_has_a_cause():
    table = comparisons()
    assert table.loc[table["role"] == "predicted", "check"].str[:8].tolist() == [f"Table {n}" for n in range(13, 17)]
    assert "Cause not found." not in table["cause"].tolist()


def test_two_doses_change_only_the_cost_of_vaccination():
    two, three = (Study(doses=doses).totals(VIA) for doses in (2, 3))
    assert two["cost_vaccination"] / three["cost_vaccination"] == pytest.approx((29.1 + 9) / (29.1 + 13.5))
    assert (two["dalys"], two["cost_screening"]) == (three["dalys"], three["cost_screening"])


def test_as_published_leaves_health_and_vaccination_undiscounted():
    published = Study(as_published=True).totals(VIA)
    alike = Study().totals(VIA)
    assert published["cancers"] == pytest.approx(published["undiscounted_cancers"])
    assert published["cost_screening"] == alike["cost_screening"]
    assert all(published[name] > 2 * alike[name] for name in ("dalys", "cost_vaccination"))


def test_a_misspelt_input_is_refused():
    with pytest.raises(InputError, match="did you mean vaccine_price"):
        Study(changes={"vaccine_prise": 9})


@pytest.mark.parametrize(
    ("varied", "value"), [("vaccine_price", 50), ("vaccination_coverage", 0.3), ("screening_coverage", 0.8)]
)
def test_the_figures_short_cuts_equal_a_whole_new_study(varied, value):
    drawn = {"via_sensitivity": 0.7, "cytology_sensitivity": 0.5, "cancer_cost": 1.5}
    rows = sensitivity._pairs(pd.DataFrame([drawn])).set_index("strategy")
    study = Study(as_published=True, changes=drawn | {varied: value})
    ours = study.totals(VIA)
    theirs = study.totals(sensitivity.comparator(VIA, sensitivity.PANELS[varied][0]))
    expected = [ours["cost_total"] - theirs["cost_total"], theirs["dalys"] - ours["dalys"]]
    assert rows.loc[f"{varied}|{value}|{VIA.label}", ["cost", "effect"]].tolist() == pytest.approx(expected)


def test_the_stored_acceptability_results_are_not_stale():
    kept = pd.read_csv(sensitivity.STORE.with_suffix(".check.csv"), index_col="figure")["value"]
    assert sensitivity.fingerprint() == pytest.approx(kept.to_dict(), rel=1e-3)
    curves = sensitivity.stored().query("varied == 'threshold'")
    assert curves.groupby("value")["probability"].sum().tolist() == pytest.approx([1] * len(sensitivity.THRESHOLDS))


@pytest.mark.slow
def test_the_stated_cause_of_weak_screening_would_close_most_of_the_gap(monkeypatch):
    """Only the shape of the rate from precancer to cancer changes, and the model is fitted to Table 5 again."""
    from hpvkit.models.transmission import parameters
    from hpvkit.studies.lao import published, study

    def miss_and_deviance():
        options = [option for option in study.OPTIONS if not option.vaccination]
        averted = study.Study(as_published=True).table(options).set_index("strategy")
        ours = 100 * averted["cancers_averted"].drop("As today") / averted["cancers"]["As today"]
        theirs = published.printed().set_index("strategy")["cancer_percent"]
        return (ours / theirs[ours.index] - 1).median(), study.calibration().fits[0].deviance

    straight = miss_and_deviance()
    rates_by_age = parameters.Parameters._rates

    def with_late_invasion(self, moves, like):
        rates = rates_by_age(self, moves, like)
        for row in (row for row, move in enumerate(moves) if move["target"] == "cancer"):
            young = rates[:, row, :1]
            old = rates[:, row, -1:]
            rates[:, row] = young + (old - young) * parameters.RAMP**2
        return rates

    monkeypatch.setattr(parameters.Parameters, "_rates", with_late_invasion)
    refitted = study.calibration.__wrapped__()
    monkeypatch.setattr(study, "calibration", lambda: refitted)
    curved = miss_and_deviance()
    assert straight[0] < -0.1 and abs(curved[0]) < 0.05
    assert curved[1] < straight[1]
