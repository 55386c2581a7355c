"""The explorer: its numbers are the public functions', its file reproduces them, and it works in real JupyterLab."""

import html
import json
import os
import re
import subprocess
import sys
import time

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hpvkit as hk
from hpvkit import views
from hpvkit.formats import number
from hpvkit.reports.country import strategies
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.reports.country.transmission import DynamicAppraisal
from hpvkit.reports.explorer.saving import SavingExplorer

pytestmark = pytest.mark.slow
TESTS = hk.Screening("hpv_dna", ages=(35, 45), treatment="ablation")


@pytest.fixture(scope="module")
def calibration():
    return hk.calibrate(hk.country("Vientiane"), sets=0, seed=1)


@pytest.fixture
def explorer(tmp_path, request):
    if request.node.get_closest_marker("world"):
        hk.countries()  # the menu offers only what has been fetched
    views.setup()
    return SavingExplorer(tmp_path)


def move(explorer, **values):
    for name, value in values.items():
        explorer.controls[name].value = value


def cancers_averted(calibration, **girls):
    both = {"both": hk.Strategy(hk.Vaccination(**girls), TESTS)}
    return number(hk.compare_strategies(calibration, both)["cases_averted"].iloc[0])


def test_it_shows_what_the_public_functions_give(explorer, calibration):
    move(explorer, vaccine="9v", age=12, catch_up=3, coverage=0.5, doses=1, efficacy=0.9)
    girls = {"vaccine": "9v", "age": 12, "catch_up_to": 15, "coverage": 0.5, "doses": 1, "efficacy": 0.9}
    assert f"<b>{cancers_averted(calibration, **girls)} cancers</b>" in explorer.headline.value
    curve = hk.incidence_by_year(calibration, {"Both": hk.Strategy(hk.Vaccination(**girls), TESTS)})
    pd.testing.assert_series_equal(explorer.choice.incidence["Both"], curve["Both"])


def test_prices_move_the_cost_and_nothing_else(explorer):
    before = explorer.choice.table.set_index("strategy")
    move(explorer, **{name: 2 * explorer.controls[name].value for name in ("price", "delivery_cost")})
    after = explorer.choice.table.set_index("strategy")
    assert after["vaccination_cost"].tolist() == pytest.approx((2 * before["vaccination_cost"]).tolist())
    assert after[["effect", "screening_cost"]].equals(before[["effect", "screening_cost"]])


def test_no_corner_of_the_controls_is_invalid(explorer):
    def ends(control):
        return st.sampled_from(control._options_values if hasattr(control, "options") else [control.min, control.max])

    @settings(max_examples=4)
    @given(st.data())
    def visit(data):
        for name, control in explorer.controls.items():
            if name != "place":
                control.value = data.draw(ends(control))
                assert "the best buy is" in explorer.headline.value
        assert not re.search(r"\b(nan|inf)\b", explorer.headline.value + explorer.icers.value)

    visit()


def test_a_pin_keeps_its_own_prices_and_joins_the_frontier_only_at_its_own_discount_rate(explorer):
    pinned = explorer.choice.table.iloc[-1]
    explorer.pin.click()
    explorer.pin.click()
    move(explorer, price=1.0, coverage=0.4)
    assert list(explorer.pins) == ["Pin 1"]
    assert explorer.choice.frontier(explorer.pins.items()).set_index("strategy").loc["Pin 1", "cost"] == pinned["cost"]
    assert "Pin 1" in explorer.icers.value
    move(explorer, discount=0.05)
    assert "Pin 1" not in explorer.icers.value
    assert "40% at age 10" in explorer.compared.value and "80% at age 10" in explorer.compared.value
    explorer.unpin.click()
    assert explorer.compared.value == ""


@pytest.mark.world
def test_a_new_place_brings_its_own_prices_and_keeps_their_sources(explorer):
    move(explorer, price=1.0, test_cost=2.0)
    move(explorer, place="Uganda")
    assert explorer.controls["price"].value == hk.country("Uganda").costs.vaccine_price
    assert explorer.controls["price"].description == "Vaccine (2017 US$ per dose)"
    assert explorer.choice.changed == {}
    assert "screening costs" in explorer.icers.value


@pytest.mark.world
def test_the_2024_edition_starts_from_today_with_each_vaccines_price(explorer):
    assert "no data here on today's programmes" in html.unescape(explorer.headline.value)
    move(explorer, edition=2024, place="Peru")
    peru = hk.country("Peru", edition=2024)
    girls = peru.today.vaccination
    choice = explorer.choice
    assert (choice.vaccine, choice.age, choice.doses) == (girls.vaccine, girls.age, girls.doses)
    assert choice.coverage >= girls.coverage
    assert f"dates from {girls.year}" in explorer.headline.value
    move(explorer, vaccine="9v")
    assert explorer.choice.price == pytest.approx(peru.costs.vaccine_prices["9v"], abs=0.005)
    assert explorer.choice.changed == {}
    assert explorer.choice.strategies["Vaccination"].vaccination.boys_coverage == girls.boys_coverage > 0

    move(explorer, price=20.0)
    explorer.save.click()
    for scenario in (explorer.choice.scenario, hk.load_scenario(next(explorer.folder.glob("*/scenario.yaml")))):
        assert scenario.country.costs.vaccine_prices == peru.costs.vaccine_prices | {"9v": 20}


def test_the_saved_file_gives_the_same_icer_table_and_overwrites_nothing(explorer, tmp_path):
    move(
        explorer, vaccine="9v", catch_up=4, price=7.0, test="via", test_cost=9.0, rounds="every 5 years", discount=0.05
    )
    explorer.title.value = "../<b>Plan</b> =1"
    explorer.save.click()
    explorer.save.click()
    first, second = sorted(tmp_path.glob("*/scenario.yaml"))
    assert first.read_bytes() == second.read_bytes()
    scenario = hk.load_scenario(first)
    assert scenario.title == "../<b>Plan</b> =1"
    reported = strategies.by_transmission(DynamicAppraisal(Appraisal(scenario)))
    shown = explorer.choice.frontier()
    pd.testing.assert_frame_equal(reported[shown.columns], shown, rtol=1e-4)


@pytest.fixture
def lab_address(tmp_path):
    """`hpvkit lab`, on a free port of this machine, with its own settings and no calls home."""
    options = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        "--port=0",
        "--LabApp.news_url=None",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    own = {f"JUPYTER_{name}_DIR": str(tmp_path / name) for name in ("RUNTIME", "CONFIG")}
    command = [sys.executable, "-m", "hpvkit", "lab", "--dir", tmp_path / "mine", *options]
    with subprocess.Popen(command, env=os.environ | own, stderr=subprocess.DEVNULL) as server:
        try:
            while not (
                found := [text for file in tmp_path.glob("RUNTIME/jpserver-*.json") if (text := file.read_text())]
            ):
                assert server.poll() is None
                time.sleep(0.2)
            yield json.loads(found[0])
        finally:
            server.terminate()


@pytest.mark.chromium
def test_in_jupyterlab_a_slider_shows_the_number_that_the_api_gives(lab_address, browser, calibration, tmp_path):
    context = browser.new_context(viewport={"width": 1400, "height": 1600})
    outside = []
    context.route(
        re.compile(r"^https?://(?!127\.0\.0\.1:)"), lambda route: outside.append(route.request.url) or route.abort()
    )
    page = context.new_page()
    page.set_default_timeout(180_000)
    page.goto(f"{lab_address['url']}lab/tree/explorer.ipynb?token={lab_address['token']}")
    page.get_by_text("Python 3 (ipykernel) | Idle").wait_for()
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()

    page.get_by_text(f"{cancers_averted(calibration)} cancers").wait_for()
    line = page.locator(".vega-embed .mark-line path").nth(1).element_handle()
    drawn = line.get_attribute("d")
    page.locator(".widget-slider", has_text="Coverage of girls").locator(".noUi-handle").press("ArrowLeft")
    page.get_by_text(f"{cancers_averted(calibration, coverage=0.75)} cancers").wait_for()
    page.wait_for_function(
        "old => ![undefined, old].includes(document.querySelectorAll('.mark-line path')[1]?.getAttribute('d'))",
        arg=drawn,
    )

    page.get_by_role("button", name="Make its report").click()
    page.get_by_text("The report is").wait_for()
    context.close()
    report = (tmp_path / "mine/scenarios/vientiane-1/vientiane.html").read_text(encoding="utf-8")
    assert "75% of girls" in report
    assert "your threshold" not in report  # the browser has not nudged a slider that she left alone
    assert outside == []
