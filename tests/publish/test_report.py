"""Reports, from the notebook to the page in a browser."""

import csv
import hashlib
import html
import subprocess
import sys
from pathlib import Path

import nbformat
import openpyxl
import pytest

import hpvkit as hk
from hpvkit.analysis.scenario import load_scenario
from hpvkit.files import kit_digest
from hpvkit.inputs import sources
from hpvkit.publish import kernels, report
from hpvkit.publish.batch import write_batch
from hpvkit.reports.country.kind import COUNTRY_REPORT

pytestmark = pytest.mark.slow
TITLE = "=1+1 \"a\" 'b' <b>c</b> {{ 7*7 }} {0} $x$ \\n </script> é"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    out = tmp_path_factory.mktemp("reports")
    assert not write_batch(COUNTRY_REPORT, ["Vientiane"], out, {"title": TITLE, "price": 7.5}).failed
    return out


def test_the_spreadsheet_has_the_numbers_of_the_library_and_keeps_text_as_text(folder, vientiane):
    cells = {row[0].value: row[1] for row in openpyxl.load_workbook(folder / "vientiane.xlsx")["Summary"]}
    place = vientiane.with_costs(vaccine_price=7.5)
    girls = hk.Vaccination(last_year=2035)
    valued = hk.programme_impact(place, girls, discount=0.03)
    assert cells["cases_averted"].value == pytest.approx(hk.programme_impact(place, girls)["cases_averted"])
    assert cells["icer"].value == pytest.approx(valued["net_cost"] / valued["dalys_averted"])
    assert (cells["title"].value, cells["title"].data_type) == (TITLE, "s")


@pytest.mark.chromium
def test_the_page_opens_offline_with_every_chart_and_no_code(folder, offline_page):
    offline_page.goto((folder / "vientiane.html").as_uri())
    assert offline_page.locator("h1").text_content() == offline_page.title() == TITLE
    charts = offline_page.locator("figure")
    assert charts.count() >= 5
    assert all(chart.locator("svg .role-mark path").count() for chart in charts.all())
    text = offline_page.inner_text("body")
    assert "FALLBACK" in text
    assert not any(word in text for word in ("import ", "appraisal", " nan"))
    offline_page.goto((folder / "index.html").as_uri())
    offline_page.get_by_role("link", name="Vientiane").click()
    assert offline_page.title() == TITLE


def test_it_runs_under_plain_papermill(tmp_path):
    arguments = [
        COUNTRY_REPORT.notebook,
        "out.ipynb",
        "-r",
        "title",
        TITLE,
        "-p",
        "coverage",
        "0.5",
        "-p",
        "spreadsheet",
        "a.xlsx",
    ]
    subprocess.run([sys.executable, "-m", "papermill", *arguments], cwd=tmp_path, check=True, capture_output=True)
    outputs = [o for cell in nbformat.read(tmp_path / "out.ipynb", 4).cells for o in cell.get("outputs", [])]
    shown = html.unescape("".join(output["data"]["text/html"] for output in outputs))
    assert TITLE in shown
    assert "Vaccinating 50% of girls" in shown
    assert (tmp_path / "a.xlsx").exists()


@pytest.mark.parametrize(
    ("options", "verdict"),
    [
        ({"price": 0, "delivery_cost": 0, "years": "2026"}, "prevent cancer and save money"),
        ({"price": 500, "threshold": 100}, "is not cost-effective at your threshold"),
        ({"efficacy": 0, "discount": 0}, "not cost-effective at this price"),
        ({"price": 25}, "at a generous threshold, but not"),
    ],
)
def test_the_verdict_follows_the_numbers(options, verdict):
    assert verdict in report.make_report(report.request_for(COUNTRY_REPORT, options), "Vientiane").html


@pytest.mark.world
def test_the_main_job(command, tmp_path):
    status, out, _ = command('report India "Lao PDR" Uganda --jobs 1 --seed 7')
    assert (status, out.split()) == (0, ["Open", "reports/index.html"])
    pages = {path.stem: path.read_text(encoding="utf-8") for path in (tmp_path / "reports").glob("*.html")}
    assert set(pages) == {"index", "uganda", "india", "lao-pdr"}
    assert "No curve of its own" in pages["lao-pdr"]
    assert "FALLBACK" not in pages["uganda"]
    record = [hk.__version__, kit_digest(), "with seed 7", *(source.sha256 for source in sources.manifest())]
    assert [item for item in record if item not in pages["uganda"]] == []

    # Uganda came third in its kernel. Alone, in a new one, it is the same file.
    assert command("report Uganda --seed 7 --out alone")[0] == 0
    assert Path("alone/uganda.html").read_text(encoding="utf-8") == pages["uganda"]
    batch, alone = (openpyxl.load_workbook(Path(out, "uganda.xlsx")) for out in ("reports", "alone"))
    assert [list(sheet.values) for sheet in batch] == [list(sheet.values) for sheet in alone]


def test_her_own_files_need_no_world_data_and_may_share_a_name(command, monkeypatch, tmp_path):
    monkeypatch.delenv("HPVKIT_SOURCES", raising=False)
    monkeypatch.setenv("HPVKIT_OFFLINE", "1")
    monkeypatch.setenv("HPVKIT_CACHE", "empty")
    kernels.stop_all()  # one that is still idle would have the old settings
    hers = {
        "province.yaml": (Path(__file__).parents[1] / "samples" / "scenario-v1.yaml").read_bytes(),
        "a/x.csv": b"age,incidence,mortality\n0-14,0,0\n15-39,10,4\n40-64,45,25\n65+,50,40\n",
        "b/x.csv": b"country_code,year,age_first,age_last,coverage\nNorthern Highlands,2027,9,12,0.6\n",
    }
    for name, content in hers.items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_bytes(content)
    options = {"burden": tmp_path / "a/x.csv", "schedule": "b/x.csv"}
    assert command(f"report --scenario province.yaml --burden '{options['burden']}' --schedule b/x.csv")[0] == 0
    scenario = load_scenario("province.yaml", **options)
    (row,) = csv.DictReader(Path("reports/summary.csv").read_text(encoding="utf-8").splitlines())
    expected = hk.programme_impact(scenario.country, scenario.vaccination)["cases_averted"]
    assert float(row["cases_averted"]) == pytest.approx(expected)
    page = Path("reports", row["report"]).read_text(encoding="utf-8")
    assert all(hashlib.sha256(content).hexdigest() in page for content in hers.values())
    assert str(tmp_path) not in page


@pytest.mark.world
def test_a_dynamic_report_adds_its_sections_and_marks_borrowed_costs(tmp_path):
    made = report.make_report(report.request_for(COUNTRY_REPORT, {"dynamic": True}), "Uganda")
    assert all(f"<h2>{name}</h2>" in made.html for name in ("Herd effects", "The road to elimination", "Screening"))
    assert made.html.index("screening costs") < made.html.index("<h2>")  # on the first page
    assert "against none (BORROWED costs" in made.html
    (tmp_path / "a.xlsx").write_bytes(made.spreadsheet)
    static, dynamic, *_ = list(openpyxl.load_workbook(tmp_path / "a.xlsx")["Herd effects"].values)[1:]
    assert static[1] < dynamic[1] < static[1] / 0.8  # more than the direct effect, less than every vaccine-type cancer
