"""What the transmission model's sections say, with and without data on today."""

from dataclasses import replace

import pytest

import hpvkit as hk
from hpvkit.analysis.scenario import make_scenario
from hpvkit.economics.decisions import best_strategy
from hpvkit.reports.country import answer, elimination, herd, screening, strategies
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.reports.country.transmission import DynamicAppraisal

GIRLS = hk.Vaccination("9v", coverage=0.95, year=2016)
TESTS = hk.Screening("cytology", coverage=0.8, never_screened=0.1, loss_per_visit=0.05)


def fitted(today):
    own = {"Mine": hk.Strategy(screening=hk.Screening("via", year=2026))}
    own["Cheaper"] = hk.Strategy(replace(GIRLS, year=2026))
    scenario = make_scenario("Vientiane", dynamic=True)
    scenario = replace(
        scenario, country=replace(scenario.country, today=today), strategies=own, prices={"Cheaper": 1.0}
    )
    with pytest.MonkeyPatch.context() as patch:  # one fit, and one schedule, are enough
        patch.setattr(
            "hpvkit.reports.country.transmission.calibrate", lambda place, seed: hk.calibrate(place, starts=1, sets=0)
        )
        return DynamicAppraisal(Appraisal(scenario))


@pytest.fixture(autouse=True)
def one_schedule(monkeypatch):
    monkeypatch.setattr(screening, "SCHEDULES", {"every 5 years": {}})


@pytest.mark.slow
def test_with_no_data_on_todays_screening_no_test_is_named_best(page_of, sheets_of):
    dynamic = fitted(hk.Strategy())
    blocks = [*screening.section(dynamic), *strategies.section(dynamic.static, dynamic)]
    page = page_of(blocks)
    assert "names no best test" in page and "no strategy is named as best" in page
    assert "the best" not in page
    assert "cannot say which test is best" in sheets_of(blocks)["Screening"].note


@pytest.mark.slow
def test_with_data_every_section_starts_from_today(page_of):
    dynamic = fitted(hk.Strategy(GIRLS, TESTS))
    offers = screening.offers(dynamic.country)
    assert {(offer.coverage, offer.loss_per_visit) for offer in offers.values()} == {(0.8, 0.05)}
    rows = screening.compared(dynamic).set_index("strategy")
    assert rows.loc["Cytology every 5 years", ["cost", "effect"]].tolist() == pytest.approx([0, 0], abs=1)  # today's
    page = "".join(page_of(module.section(dynamic)) for module in (herd, elimination, screening))
    assert f"is: {best_strategy(rows.reset_index(), dynamic.static.threshold)}." in page
    assert "If 95% of girls get the 9-valent" in page and "no data" not in page
    # The report's 80% with the 2-valent vaccine is less than today's, but more than none.
    assert herd.by_model(dynamic).loc["dynamic", "dalys_averted"] > 0

    # The same programme at a lower price saves that much on each dose, and today's keeps its own price.
    cheaper = strategies.by_transmission(dynamic).set_index("strategy").loc["Cheaper"]
    costs = dynamic.country.costs
    given = hk.programme_impact(dynamic.country, replace(GIRLS, year=2026, last_year=2125), discount=0.03)
    assert cheaper["effect"] == pytest.approx(0, abs=1)
    assert cheaper["cost"] == pytest.approx(given["doses"] * (1 - costs.vaccine_price) / (1 - costs.wastage), rel=0.02)


@pytest.mark.filterwarnings("ignore:The static model is rough")
@pytest.mark.parametrize(("oldest", "warned"), [(14, False), (15, True)])
def test_the_first_page_warns_of_a_catch_up_that_needs_the_transmission_model(page_of, oldest, warned):
    page = page_of(answer.section(Appraisal(make_scenario("Vientiane", catch_up_to=oldest))))
    assert ("rough for girls over 14" in page) == warned
