"""A plan's page and workbook, made once by the command, and read in Chromium."""

import json
import os
import re
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import nbformat
import numpy as np
import pandas as pd
import pytest
import yaml
from numpy.testing import assert_allclose

import hpvkit as hk
from hpvkit.analysis.planning import cache, plans
from hpvkit.analysis.planning.scenario_plan import plan_for
from hpvkit.analysis.scenario import scenario_from
from hpvkit.economics.frontier import FRONTIER
from hpvkit.inputs.options import PLAN
from hpvkit.publish.document import html
from hpvkit.publish.pages import notebook_body
from hpvkit.reports.blocks import Chart, Paragraph, Points
from hpvkit.reports.plan import (
    advice,
    cautions,
    frontier,
    health,
    how_sure,
    needs,
    questions,
    sliders,
    steps,
    today,
    world,
)
from hpvkit.reports.plan.brief import Brief, people
from hpvkit.reports.plan.kind import COUNTRY_PLAN
from hpvkit.text import Text

pytestmark = pytest.mark.slow
HOSTILE = '=1+1 <img src=x onerror=alert(1)> </script> {0} "a"'
SCENARIO = {
    "version": 2,
    "country": "Vientiane",
    "edition": 2024,
    # At this price it is the best only if the other vaccines cost more still.
    "strategies": {
        HOSTILE: {
            "vaccination": {"vaccine": "9v", "doses": 1, "coverage": 0.9},
            "screening": {"test": "via", "ages": [35], "coverage": 0.35},
            "vaccine_price": 20,
        }
    },
}
RELEASED = Path(__file__).parents[2] / "samples" / "plan-1.1.json"
HEADINGS = re.findall(r'"## (.*?)(?:\\n)?"', RELEASED.read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    """A folder with a scenario file, and a cache that holds a small fit of its place and its strategies' runs."""
    folder = tmp_path_factory.mktemp("plan")
    (folder / "mine.yaml").write_text(yaml.safe_dump(SCENARIO), encoding="utf-8")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("HPVKIT_CACHE", str(folder / "cache"))
        patch.setattr(cache, "calibrate", lambda place: hk.calibrate(place, starts=1, sets=1))
        plan_for(scenario_from(None, PLAN.read({"scenario": folder / "mine.yaml"})))
        patch.setattr(cache, "calibrate", None)  # nothing here may fit again
        yield folder


@pytest.fixture(scope="module")
def scenario(home):
    return scenario_from(None, PLAN.read({"scenario": home / "mine.yaml"}))


@pytest.fixture(scope="module")
def page(home):
    line = [sys.executable, "-m", "hpvkit", "plan", "--scenario", "mine.yaml", "--title", HOSTILE]
    done = subprocess.run(line, cwd=home, env=os.environ | {"HPVKIT_OFFLINE": "1"}, capture_output=True, text=True)
    assert (done.returncode, done.stdout.strip()) == (0, f"Open plans{os.sep}vientiane.html"), done.stderr
    assert "2024 edition of the data, the newest" in done.stderr
    return home / "plans" / "vientiane.html"


def blocks(brief):
    sections = (advice, steps, sliders, today, frontier, needs, health, how_sure, questions)
    return [block for module in sections for block in module.section(brief)]


def shown(brief):
    return "".join(html(block) for block in blocks(brief) if not isinstance(block, Chart))


def leads(brief):
    return [caution.lead for caution in cautions.about_the_advice(brief)]


def repriced(scenario, prices):
    """The scenario with the sliders' prices. A self-taken test moves by as much as a clinician's."""
    costs = plan_for(scenario).country.costs
    move = prices.get("hpv_dna", costs.procedure("hpv_dna")) - costs.procedure("hpv_dna")
    tests = {name: costs.procedure(name) + move for name in ("hpv_dna", "hpv_self_sample")}
    vaccines = {name: price for name, price in prices.items() if name in costs.vaccine_prices}
    place = scenario.country.with_costs(procedures=tests, vaccine_prices=vaccines)
    return replace(scenario, country=place, threshold=prices.get("threshold"), budget=prices.get("budget"))


def test_a_new_price_and_budget_run_no_model(scenario, monkeypatch):
    """The runs were made with the fresh fit, and this plan reads the fit back from its file."""
    monkeypatch.setattr(plans, "run_strategies", None)
    cheaper = replace(scenario, country=scenario.country.with_costs(vaccine_price=1), budget=1e5)
    assert plan_for(cheaper).best != plan_for(scenario).best


@pytest.mark.chromium
def test_the_first_screen_has_the_advice_and_one_chart_and_her_text_stays_text(page, scenario, offline_page):
    brief = Brief(scenario)
    offline_page.set_viewport_size({"width": 1280, "height": 800})
    offline_page.goto(page.as_uri())
    assert offline_page.title() == offline_page.inner_text("h1") == HOSTILE
    assert offline_page.locator("img").count() == 0
    assert offline_page.locator("td", has_text=HOSTILE).count() >= 1
    assert people(brief.rows.at[brief.best, "all_deaths_averted"]) in offline_page.inner_text(".verdict")
    boxes = [chart.bounding_box() for chart in offline_page.locator("figure:visible").all()]
    assert [box["y"] + box["height"] < 800 for box in boxes if box["y"] < 800] == [True]
    assert "borrowed or assumed: vaccine price" in offline_page.inner_text("#beside")
    assert "allow for 2 fits" in offline_page.inner_text("main")  # those in the cache, so the command made none

    offline_page.set_viewport_size({"width": 360, "height": 740})
    assert offline_page.evaluate("document.documentElement.scrollWidth") <= 360
    offline_page.emulate_media(media="print")
    assert offline_page.locator("input[type=range]:visible").count() == 0


@pytest.mark.chromium
def test_the_sliders_equal_python(page, scenario, offline_page):
    offline_page.goto(page.as_uri())
    form = offline_page.locator("#plan-sliders")
    bests = set()
    for moved in (
        {},
        {"9v": 40},
        {"2v": 900, "9v": 900},
        {"hpv_dna": 30, "threshold": 20_000},
        {"hpv_dna": 150, "threshold": 400},
        {"budget": 0},
        {"budget": 250_000, "2v": 1.5, "threshold": 9000},
    ):
        offline_page.get_by_role("button", name="Go back").click()
        for name, amount in moved.items():
            offline_page.locator(f'input[name="{name}"]').fill(str(amount))
        brief = Brief(repriced(scenario, moved))
        fitting = hk.icer_table(brief.rows[brief.rows["fits"]])
        efficient = fitting.loc[fitting["status"] == FRONTIER, "strategy"].tolist()
        assert (form.get_attribute("data-best"), json.loads(form.get_attribute("data-frontier"))) == (
            brief.name(brief.best),
            efficient,
        )
        sentence = offline_page.inner_text("#plan-sentence").split()
        best = brief.rows.loc[brief.best]
        for words in (best["strategy"], people(abs(best["all_deaths_averted"])), brief.money(abs(best["yearly_cost"]))):
            assert " ".join(words.split()) in " ".join(sentence)
        bests.add(best["strategy"])
    assert len(bests) >= 6 and HOSTILE in bests

    offline_page.get_by_role("button", name="Go back").click()
    offline_page.get_by_role("slider", name="Budget").press("Home")
    assert (
        form.get_attribute("data-best") == plan_for(replace(scenario, budget=0)).table.query("best")["strategy"].item()
    )
    offline_page.locator('input[name="budget"]').fill("-5")
    assert "give a number, of 0 or more" in offline_page.inner_text("#plan-sentence")


def test_the_workbook_has_the_same_numbers(page, scenario):
    plan = plan_for(scenario)
    book = pd.read_excel(page.with_suffix(".xlsx"), sheet_name=None)
    assert book["Strategies"]["strategy"].tolist() == plan.table["strategy"].tolist()  # a formula would read as empty
    amounts = ["cost", "effect", "yearly_cost"]
    assert_allclose(book["Strategies"][amounts], plan.table[amounts])
    assert_allclose(book["Steps"][amounts].sum(), plan.table.loc[plan.table["best"], amounts].iloc[0])
    assert_allclose(book["Needs"]["extra_cost"], plan.needs(plan.best)["extra_cost"])
    assert book["Advice"]["Text"][0] in page.read_text(encoding="utf-8")
    summary = pd.read_csv(page.with_name("summary.csv"))
    assert summary[["best", "kind_of_step"]].to_numpy().tolist() == [[plan.choices[plan.best].name, world.START]]


def test_the_released_notebook_writes_the_same_workbook(page, home):
    tests = Path(__file__).parents[2]
    shutil.copy(RELEASED, home / "released.ipynb")
    line = ["released.ipynb", "out.ipynb", "-p", "scenario", "mine.yaml", "-p", "spreadsheet", "released.xlsx"]
    done = subprocess.run([sys.executable, "-m", "papermill", *line], cwd=home, capture_output=True)
    assert done.returncode == 0, done.stderr.decode(errors="replace")[-2000:]
    then, now = (pd.read_excel(path, sheet_name=None) for path in (home / "released.xlsx", page.with_suffix(".xlsx")))
    assert list(then) == yaml.safe_load((tests / "released.yaml").read_text(encoding="utf-8"))["plan_sheets"]
    assert [name for name in then if not then[name].equals(now[name])] == ["Record"]  # which has the title given
    written = notebook_body(nbformat.read(home / "out.ipynb", 4))
    assert then["Advice"]["Text"][0] in written
    assert re.findall("<h2>(.*?)</h2>", written) == HEADINGS != []


@pytest.mark.parametrize("threshold", [1500, 3000, 100_000])
def test_the_steps_end_at_the_best_and_each_has_a_higher_icer_than_the_last(page, scenario, threshold):
    brief = Brief(replace(scenario, threshold=threshold))
    assert (brief.steps[0][0], brief.steps[-1][1]) == ("today", brief.best)
    cost, effect = np.array([brief.extra(*step)[["cost", "effect"]] for step in brief.steps]).T
    assert (np.diff([*(cost / effect), threshold]) > 0).all()
    tests = {brief.rows.at[name, "test"] for _, name in brief.steps}
    assert tests <= {"", "cytology", brief.rows.at[brief.best, "test"]}
    for budget, name in steps.with_less_money(brief)[["budget", "strategy"]].to_numpy():
        assert name == plan_for(replace(scenario, threshold=threshold, budget=budget)).best


def test_where_nothing_fits_the_budget_it_says_so(page, scenario):
    cheap = dict.fromkeys(["cytology", "colposcopy", "biopsy", "leep", "cryotherapy", "hysterectomy"], 0.01)
    brief = Brief(replace(scenario, country=scenario.country.with_costs(procedures=cheap, treatment_cost=0), budget=0))
    assert brief.best == "today"
    assert advice.verdict(brief).startswith("Go on as today: nothing that gains health fits a budget of")
    assert world.summary(brief)["kind_of_step"] == world.STAY
    assert "There is no step to take." in shown(brief)


def test_a_plan_that_does_less_says_what_health_it_gives_up(page, scenario):
    costly = scenario.country.with_costs(vaccine_price=5000)
    brief = Brief(replace(scenario, country=costly, threshold=1, prices={}))
    lost = -brief.rows.at[brief.best, "all_deaths_averted"]
    assert lost > 1
    assert f"at the price of {people(lost)} more cancer deaths" in advice.verdict(brief)
    assert "It gives up some health." in leads(brief)
    assert world.summary(brief)["kind_of_step"] == world.LESS


def test_a_large_step_that_only_just_fails_stands_beside_the_advice(page, scenario):
    costly = replace(scenario, country=scenario.country.with_costs(vaccine_price=40), prices={HOSTILE: 40})
    way = plan_for(replace(costly, threshold=1e6)).steps
    first = way[way.index.str.contains("doses") | (way.index == f"own:{HOSTILE}")].iloc[0]
    said = [leads(Brief(replace(costly, threshold=share * first["icer"]))) for share in (0.99, 1.01)]
    assert ["A much larger step only just fails." in each for each in said] == [True, False]


def test_her_own_strategy_can_be_the_advice(page, scenario):
    brief = Brief(repriced(scenario, {"2v": 900, "9v": 900}))
    assert advice.actions(brief)[0].lead == f"Your own, “{HOSTILE}”."
    assert "<img" not in shown(brief)


def test_a_plan_that_stops_screening_warns_of_no_needless_treatments(page, scenario):
    stopped = {"Stop": hk.Strategy(screening=hk.Screening("via", coverage=0))}
    costly = dict.fromkeys(plan_for(scenario).country.costs.procedures, 1e4)
    place = scenario.country.with_costs(vaccine_price=5000, procedures=costly)
    brief = Brief(replace(scenario, country=place, lasting_strategies=stopped, prices={}, threshold=1))
    assert brief.best == "own:Stop"
    assert not any("nan" in caution.text or "needless" in caution.lead for caution in cautions.to_bear_in_mind(brief))


def test_the_page_is_all_blocks_so_that_another_writer_would_miss_none_of_it(page):
    notebook = nbformat.read(COUNTRY_PLAN.notebook, 4)
    assert notebook_body(notebook).strip() == ""
    assert re.findall("<h2>(.*?)</h2>", page.read_text(encoding="utf-8")) == HEADINGS


def test_every_sentence_keeps_its_numbers_apart_from_its_words(page, scenario):
    brief = Brief(scenario)
    found = blocks(brief)
    points = [point for block in found if isinstance(block, Points) for point in block.points]
    said = [block.text for block in found if isinstance(block, Paragraph)] + [point.text for point in points]
    assert len(said) > 25 and all(isinstance(text, Text) for text in said)
    verdict = said[0]
    assert verdict.words == "This plan would {health}, and {spending} at first."
    assert verdict.values["health"].values["deaths"] == people(brief.rows.at[brief.best, "all_deaths_averted"])


def test_a_poor_fit_stands_beside_the_advice(page, scenario):
    brief = Brief(scenario)
    fits = brief.plan.calibration.fits
    assert brief.psa
    poor = fits[0]._replace(errors=fits[0].errors | {"incidence": 0.4})
    brief.plan.calibration = replace(brief.plan.calibration, fits=[poor, *fits[1:]])
    assert "misses incidence by 40%" in shown(brief)
    assert world.summary(brief)["poor_fit"]
