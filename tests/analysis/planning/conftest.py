from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import hpvkit as hk
from hpvkit.ages import AGES
from hpvkit.analysis.planning.plans import Plan
from hpvkit.inputs.setting import OtherCancer

SAMPLE = Path(__file__).parents[2] / "samples" / "calibration-v2.json"
OWN = {"Mine": hk.Strategy(hk.Vaccination("4v", coverage=0.5), hk.Screening("via", year=2030))}
SHARES = {"2v": 0.8, "4v": 0.8, "9v": 0.9}


@pytest.fixture(scope="session")
def calibration():
    """Vientiane, with made-up cancers at another site in each sex."""
    loaded = hk.load_calibration(SAMPLE)
    rate = np.where(AGES >= 50, 4e-5, 0)
    others = tuple(OtherCancer("anus", sex, rate, rate / 2, SHARES) for sex in (0, 1))
    return replace(loaded, country=replace(loaded.country, other_cancers=others).with_costs(warts_cost=20))


@pytest.fixture(scope="session")
def plan_cache(tmp_path_factory):
    return tmp_path_factory.mktemp("plans")


@pytest.fixture
def make(calibration, plan_cache, monkeypatch):
    """Plans that share one cache, so that the strategies are run once."""
    monkeypatch.setattr("hpvkit.analysis.planning.cache.cache_folder", lambda: plan_cache)

    def plan(threshold=None, budget=None, *, prices=None, **costs):
        priced = replace(calibration, country=calibration.country.with_costs(**costs))
        return Plan(priced, threshold, budget, strategies=OWN, prices=prices)

    return plan
