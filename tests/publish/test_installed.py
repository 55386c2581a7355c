"""The wheel, installed outside the checkout and with no world data, and the book that it builds."""

import os
import subprocess
import sys
import sysconfig
from pathlib import Path

import nbformat
import pytest
import yaml

ROOT = Path(__file__).parents[2]
PARTS = [
    [page["file"] for page in part["chapters"]] for part in yaml.safe_load((ROOT / "_toc.yml").read_text())["parts"]
]
CHAPTERS = PARTS[0]
PAGES = [page for part in PARTS for page in part]
pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """Runs the wheel's command. Its environment borrows this one's dependencies, but not this checkout."""
    home = tmp_path_factory.mktemp("installed")
    subprocess.run([sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", home, ROOT], check=True)
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", home / "env"], check=True)
    paths = sysconfig.get_paths("venv", vars={"base": home / "env", "platbase": home / "env"})
    python = Path(paths["scripts"]) / "python"
    install = ["--python", python, "install", "--no-deps", "--no-index", *home.glob("*.whl")]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True)
    (Path(paths["purelib"]) / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    environment = {name: value for name, value in os.environ.items() if not name.startswith("HPVKIT")}
    environment |= {"HPVKIT_OFFLINE": "1", "HPVKIT_CACHE": str(home / "cache")}
    environment["JUPYTER_PATH"] = str(Path(sys.prefix) / "share" / "jupyter")

    def run(*arguments):
        done = subprocess.run([python.with_name("hpvkit"), *arguments], cwd=home, env=environment, capture_output=True)
        assert done.returncode == 0, done.stderr.decode()
        return home

    return run


@pytest.fixture(scope="module")
def site(installed):
    return installed("book", "--out", "site") / "site"


def test_the_wheel_writes_a_report(installed):
    assert "HPV vaccination in Vientiane" in (installed("report", "Vientiane") / "reports/vientiane.html").read_text()


def test_the_wheel_writes_a_template_that_it_can_read(installed):
    installed("template", "Vientiane", "--out", "mine.yaml")
    assert (
        "Vientiane" in (installed("report", "--scenario", "mine.yaml", "--out", "own") / "own/summary.csv").read_text()
    )


def test_lab_gives_a_copy_and_keeps_her_edits(installed):
    mine = installed("lab", "--version") / "hpvkit-notebooks"
    assert len(list(mine.glob("[0-9][0-9]_*.ipynb"))) == 1 + len(CHAPTERS)
    (mine / "04_cohort.ipynb").write_text("my work")
    installed("lab", "--version")
    assert (mine / "04_cohort.ipynb").read_text() == "my work"


@pytest.mark.chromium
def test_a_chapter_has_one_search_box_and_offers_the_students_notebook(site, offline_page):
    offline_page.goto((site / "notebooks/cohort.html").as_uri())
    assert offline_page.locator(".search-button-field:visible").count() == 1
    link = offline_page.locator("a.btn-download-source-button").get_attribute("href")
    offered = (site / "notebooks" / link).read_text(encoding="utf-8")
    assert "Exercise 4.1" in offered
    assert "solution" not in offered.lower()


@pytest.mark.chromium
@pytest.mark.parametrize("name", CHAPTERS)
def test_a_chapter_draws_its_charts_and_formulas_offline_and_its_slider_moves(site, offline_page, name):
    page = offline_page
    page.goto((site / f"{name}.html").as_uri())
    page.wait_for_function(
        """() => [...document.querySelectorAll('figure.hpvkit-chart:has(script)')]
                   .every(f => f.querySelector('.role-mark path'))
              && [...document.querySelectorAll('.math')].every(m => m.querySelector('mjx-container svg'))"""
    )
    source = "".join(cell.source for cell in nbformat.read(ROOT / f"{name}.ipynb", 4).cells if cell.cell_type != "code")
    assert page.locator("div.math").count() == source.count("$$") / 2 > 0
    assert page.locator("[data-mjx-error]").count() == 0
    figure = page.locator("figure.hpvkit-chart:has(input[type=range])").first
    before = figure.locator("svg").first.element_handle()
    drawn = before.inner_html()
    slider = figure.locator("input[type=range]")
    slider.press("End" if slider.evaluate("s => s.valueAsNumber === Number(s.min)") else "Home")
    page.wait_for_function("([svg, drawn]) => svg.innerHTML !== drawn", arg=[before, drawn])


@pytest.mark.chromium
def test_the_front_page_opens_with_a_chart_that_its_slider_moves(site, offline_page):
    offline_page.goto((site / "book/intro.html").as_uri())
    area = offline_page.locator("figure.hpvkit-chart .mark-area path").first
    drawn = area.get_attribute("d")
    offline_page.locator("input[type=range]").press("Home")
    offline_page.wait_for_function("d => document.querySelector('.mark-area path').getAttribute('d') !== d", arg=drawn)


@pytest.mark.chromium
def test_every_page_fits_a_phone(site, offline_page):
    offline_page.set_viewport_size({"width": 390, "height": 800})
    for name in ["book/intro", *PAGES]:
        offline_page.goto((site / f"{name}.html").as_uri())
        offline_page.wait_for_function("() => document.documentElement.scrollWidth <= 390")
        assert offline_page.locator("h1:visible").count() > 0
