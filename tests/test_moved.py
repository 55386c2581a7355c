"""The notebooks that people were given go on working, wherever their imports now live."""

import pickle
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import openpyxl
import pandas as pd
import pytest
import yaml

import hpvkit as hk
from hpvkit.analysis.scenario import Scenario, make_scenario
from hpvkit.reports.country import over_time

SAMPLES = Path(__file__).parent / "samples"
IMPORTS = [
    pytest.param(module, names.split(), id=f"{path.stem}: {module}")
    for path in sorted(SAMPLES.glob("imports-*.yaml"))
    for module, names in yaml.safe_load(path.read_text(encoding="utf-8")).items()
]


@pytest.mark.parametrize(("module", "names"), IMPORTS)
def test_every_released_import_works(module, names):
    imported = {}
    exec(f"from {module} import {', '.join(names)}", imported)
    assert set(names) <= set(imported)


def test_the_first_releases_attributes_still_read():
    appraisal = import_module("hpvkit.studies.appraisal").Appraisal(make_scenario("Vientiane"))
    assert appraisal.by_year.equals(over_time.by_year(appraisal))
    tables = "acceptability budget burden_now by_age by_threshold by_vaccine certainty sensitivity strategies summary"
    assert all(len(getattr(appraisal, name)) for name in tables.split())


def test_a_section_that_a_user_wrote_for_release_1_1_still_shows_and_keeps_its_sheet(monkeypatch, tmp_path):
    from hpvkit.publish.spreadsheet import write_workbook
    from hpvkit.reports.sections import Sections, Sheet, caution, paragraph

    shown = []
    monkeypatch.setattr("hpvkit.publish.document.display", lambda html: shown.append(html.markup))
    mine = SimpleNamespace(
        section=lambda count: paragraph(f"{count} < 3") or caution("Mind.", "<b>"),
        sheets=lambda count: {"Mine": Sheet("A note", pd.DataFrame({"count": [count]}))},
    )
    report = Sections()
    report.add(mine, 2)
    write_workbook(tmp_path / "a.xlsx", report.sheets)
    assert shown == ['<p class="">2 &lt; 3</p>', '<p class="caution"><b>Mind.</b> &lt;b&gt;</p>']
    assert list(openpyxl.load_workbook(tmp_path / "a.xlsx")["Mine"].values) == [
        ("count", None, "A note"),
        (2, None, None),
    ]


@pytest.mark.parametrize(
    "line",
    [
        "import hpvkit.views.report.nothing",
        "from hpvkit.publish.spreadsheet import nothing",
        "from hpvkit.studies.scenario import nothing",
    ],
)
def test_a_name_that_never_was_is_an_import_error(line):
    with pytest.raises(ImportError, match="nothing"):
        exec(line)


def test_pickles_name_the_new_place_and_old_ones_open_in_a_new_process():
    assert b"studies" not in pickle.dumps(import_module("hpvkit.studies.scenario").Scenario)
    old = b"chpvkit.studies.scenario\nScenario\n."
    script = f"import pickle; print(pickle.loads({old!r}).__module__)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert done.stdout.strip() == Scenario.__module__


@pytest.mark.slow
@pytest.mark.parametrize("release", ["1.0", "1.1"])
def test_the_released_report_runs_under_papermill(tmp_path, vientiane, release):
    shutil.copy(SAMPLES / f"report-{release}.json", tmp_path / "released.ipynb")  # so named that linters leave it alone
    arguments = ["released.ipynb", "out.ipynb", "-p", "dynamic", "True", "-p", "spreadsheet", "a.xlsx"]
    done = subprocess.run([sys.executable, "-m", "papermill", *arguments], cwd=tmp_path, capture_output=True)
    assert done.returncode == 0, done.stderr.decode(errors="replace")[-2000:]
    page = (tmp_path / "out.ipynb").read_text(encoding="utf-8")
    assert page.count("<figure") == 8 and "Appendix: the HPV-FRAME checklist" in page and "Made with hpvkit" in page
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert ", ".join(book.sheetnames) == (
        "Summary, Totals, By age, By year, Thresholds, Vaccines, One dose or two, Budget, Sensitivity, Intervals, "
        "Acceptability, Herd effects, Fit, Elimination, Screening, Inputs, Record"
    )
    expected = hk.programme_impact(vientiane, hk.Vaccination(last_year=2035))["cases_averted"]
    assert {row[0]: row[1] for row in book["Summary"].values}["cases_averted"] == pytest.approx(expected)
