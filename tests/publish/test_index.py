"""The page that compares countries, in a browser."""

import codecs
import csv
import math
import zipfile

import pandas as pd
import pytest
from markupsafe import Markup

from hpvkit.publish import index, pages, report
from hpvkit.reports.country.comparison import comparison_chart
from hpvkit.reports.country.kind import COUNTRY_REPORT
from hpvkit.reports.kind import file_name
from hpvkit.views.rendering import script_json

HOSTILE = "=1+1 <img src=x onerror=alert(1)> \"a\" 'b' {0} </script> #?%"
COLUMNS = ["name", "income_group", "cases_averted", "girls_per_case_averted", "icer", "threshold_price", "currency"]
PLACES = [
    ("Zed", "low", 900.0, 20.0, 9.0, 30.0, "2017 US$"),
    ("Éire", "high", 10_000.0, 200.0, "dominant", 90.0, "2017 US$"),
    (HOSTILE, "upper-middle", 80.0, 70.0, 1000.0, 2.0, "@<i>coins</i>"),
    ("Useless", "lower-middle", 0.0, math.inf, "dominated", 0.0, "2017 US$"),
]
SUMMARIES = [{**dict(zip(COLUMNS, place, strict=True)), "dose_cost": 8.0, "programme": "2v x 2"} for place in PLACES]
SUMMARIES[0]["deaths_averted"] = 901.0
SUMMARIES[1]["deaths_averted"] = 5000.0


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    out = tmp_path_factory.mktemp("index")
    for summary in [*SUMMARIES, {"name": "Old"}]:
        data = Markup('<h1>{}</h1><script type="application/json" id="hpvkit-summary">{}</script>')
        page = pages.page(
            data.format(summary["name"], script_json(summary)), noun="report", fingerprint=str(len(summary) > 1)
        )
        path = out / file_name(summary["name"])
        report.save(report.Report(page, b""), path)
        zipfile.ZipFile(path.with_suffix(".xlsx"), "w").close()
    (out / "her-notes.html").write_text("<h1>Not a report</h1>")
    index.write(COUNTRY_REPORT, out, "True", {HOSTILE: ValueError(HOSTILE)})
    return out


@pytest.fixture
def page(folder, offline_page):
    offline_page.goto((folder / "index.html").as_uri())
    return offline_page


@pytest.mark.chromium
@pytest.mark.parametrize(
    ("heading", "rising"),
    [
        ("Cancers prevented", ["Useless", HOSTILE, "Zed", "Éire"]),
        ("Cost per DALY averted", ["Éire", "Zed", HOSTILE, "Useless"]),
        ("Girls for each cancer prevented", ["Zed", HOSTILE, "Éire", "Useless"]),
        ("Income group", ["Zed", "Useless", HOSTILE, "Éire"]),
    ],
)
def test_the_table_sorts_both_ways_with_blanks_last(page, heading, rising):
    page.get_by_role("button", name=heading).click()
    assert page.locator("tbody a").all_text_contents() == [*rising, "Old"]
    page.keyboard.press("Enter")
    assert page.locator("tbody a").all_text_contents() == [*rising[::-1], "Old"]
    assert page.locator("[aria-sort=descending]").text_content() == heading


@pytest.mark.chromium
def test_text_stays_text_and_links_work(page):
    assert page.locator("img, i").count() == 0
    assert page.locator("#failures li").text_content() == f"{HOSTILE}: {HOSTILE}"
    assert page.locator("tbody th", has_text="†").all_text_contents() == ["Old †"]
    assert not {"nan", "inf", "None", "∞"} & set(page.inner_text("body").split())
    page.get_by_role("link", name=HOSTILE).click()
    assert page.title() == HOSTILE


@pytest.mark.chromium
@pytest.mark.parametrize("width", [360, 1200])
def test_one_legible_chart_fits_the_screen(page, width):
    page.set_viewport_size({"width": width, "height": 800})
    chart = page.locator("figure:visible")
    assert chart.locator(".mark-symbol.role-mark path").count() == 3
    assert "in 2 of 5 places" in chart.inner_text()
    assert "2 cannot be drawn" in chart.inner_text()
    assert chart.locator("svg").bounding_box()["width"] > 0.9 * float(chart.locator("svg").get_attribute("width"))
    assert page.evaluate("document.documentElement.scrollWidth") == width


def test_impossible_figures_are_pointed_out(folder):
    assert "More deaths than cancers are prevented in Zed, which" in (folder / "index.html").read_text(encoding="utf-8")


def test_the_csv_has_every_report_and_no_formula(folder):
    with (folder / "summary.csv").open(encoding="utf-8-sig", newline="") as lines:
        rows = {row["name"]: row for row in csv.DictReader(lines)}
    assert set(rows) == {"Zed", "Éire", f"'{HOSTILE}", "Useless", "Old"}
    assert rows[f"'{HOSTILE}"]["currency"] == "'@<i>coins</i>"
    assert (float(rows["Zed"]["icer"]), rows["Éire"]["icer"]) == (9, "dominant")
    assert all((folder / row["report"]).is_file() for row in rows.values())


def test_the_csv_tells_excel_that_it_is_utf_8(folder):
    assert (folder / "summary.csv").read_bytes().startswith(codecs.BOM_UTF8)
    assert pd.read_csv(folder / "summary.csv").columns[0] == "name"


def test_the_chart_is_valid_and_labels_only_where_there_is_room():
    crowd = pd.DataFrame([*SUMMARIES, SUMMARIES[0] | {"name": "Twin"}])
    spec = comparison_chart(crowd).to_dict(validate=True)
    labels = spec["layer"][-1]["data"]
    shown = {row["label"] for row in labels.get("values") or spec["datasets"][labels["name"]]}
    assert "Éire" in shown
    assert len(shown & {"Zed", "Twin"}) == 1
    assert comparison_chart(pd.DataFrame(SUMMARIES[-1:])) is None


@pytest.mark.parametrize("name", ["../../x", "a/b\\c", "CON", "index", "", "?*:", ".hidden", "省" * 300, "a\0b\n"])
def test_any_name_makes_a_safe_file_name(name, tmp_path):
    made = file_name(name)
    (tmp_path / made).touch()
    assert [path.name for path in tmp_path.iterdir()] == [made]
    assert made.removesuffix(".html").replace("-", "").isalnum()
    assert made not in ("index.html", "con.html")
