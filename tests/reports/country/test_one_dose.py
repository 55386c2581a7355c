import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

import hpvkit as hk
from hpvkit import views
from hpvkit.analysis.scenario import make_scenario
from hpvkit.reports.country import one_dose
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.studies.one_dose import side_by_side, totals
from hpvkit.studies.one_dose.analysis import Question, falls_table
from hpvkit.studies.one_dose.country_report import nearest_question, schedules
from hpvkit.studies.one_dose.scenarios import SETTING_NAMES
from hpvkit.studies.one_dose.world import projected


def test_a_reports_figures_follow_its_own_place_prices_and_rates(vientiane, monkeypatch):
    monkeypatch.setattr("hpvkit.studies.one_dose.country_report.closed_cohorts", projected)  # as `extrapolate` counts
    options = {"vaccine": "9v", "years": "2030", "threshold": 900, "discount": 0.05, "health_discount": 0.015}
    province = replace(vientiane, name="North", mortality=vientiane.mortality / 2).with_costs(treatment_cost=4000)
    scenario = replace(make_scenario("Vientiane", **options), country=province)
    question = Question("9v", start=2030)
    prices = []
    cases = []
    for setting in SETTING_NAMES:
        one, two = (falls_table(setting, name, question) for name in ("20y", "two-dose"))
        asked = {"vaccination": question.vaccination, "countries": [province], "horizon": 2210}
        extra = hk.extrapolate(two.assign(fall=two["fall"] - one["fall"]), **asked, **scenario.rates).iloc[0]
        prices.append((900 * extra["dalys_averted"] + extra["treatment_cost_saved"]) / extra["girls_vaccinated"])
        cases.append(hk.extrapolate(one, **asked)["cases_averted"].item())
    priced = province.with_costs(vaccine_price=0, delivery_cost=float(np.sort(prices)[2:4].mean()))
    row = schedules(replace(scenario, country=priced)).loc["20y"]
    assert row["second_dose_price"] == pytest.approx(np.median(prices))
    assert row["cases_averted_high"] == pytest.approx(np.quantile(cases, 0.9))
    assert row["settings_for_second_dose"] == 7


def test_the_nearest_stored_programme_is_taken():
    assert nearest_question(make_scenario("Vientiane", coverage=0.5, years="2150")) == Question("2v", 0.4, 2070)
    rounds = hk.Vaccination(schedule=[hk.Round(year=2027, age_first=9, age_last=14, coverage=0.3)])
    assert nearest_question(replace(make_scenario("Vientiane"), vaccination=rounds)) == Question("2v", 0.4, 2027)


@pytest.mark.parametrize(("price", "verdict"), [(0, "worth more than that under all"), (900, "worth less than that")])
def test_the_section_gives_a_verdict_and_says_what_is_fixed(page_of, sheets_of, price, verdict):
    scenario = make_scenario("Vientiane", price=price)
    place = replace(scenario.country, costs=replace(scenario.country.costs, currency="<b>2020 kip"))
    blocks = list(one_dose.section(Appraisal(replace(scenario, country=place))))
    page = page_of(blocks)
    sheet = sheets_of(blocks)["One dose or two"]
    assert verdict in page and "<b>" not in page and "nan" not in page
    assert "differ less than published ones" in page
    assert "The programme is fixed" in page and "The programme is fixed" in sheet.note
    assert views.number(sheet.rows.loc["One dose, 30 years", "cases_averted_low"]) in page


def test_the_models_differ_less_than_published_ones_and_lose_as_much_to_waning():
    """The section warns of the first. It would have to warn of a bias too, if the second failed."""
    both = side_by_side().loc["9v"]
    ours = totals(Question()).xs("world", level="group")["cases_averted"].groupby("scenario").agg(np.ptp) / 1e6
    assert (
        ours[both.index] / both["ours"] < (both["published_high"] - both["published_low"]) / both["published"]
    ).all()
    kept = both / both.loc["80pct"]
    assert kept["ours"].tolist() == pytest.approx(kept["published"].tolist(), abs=0.05)


def test_the_section_loads_no_engine():
    script = "import sys, hpvkit.reports.country.one_dose; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
