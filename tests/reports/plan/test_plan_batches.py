"""What `hpvkit plan` refuses, and its index. The machinery's own tests cover resuming and Dask."""

import zipfile

import pytest
from markupsafe import Markup

from hpvkit.analysis.planning import scenario_plan
from hpvkit.publish import index, kernels, pages, report
from hpvkit.reports.plan import world
from hpvkit.reports.plan.kind import COUNTRY_PLAN
from hpvkit.views.rendering import script_json

LATE = "version: 2\ncountry: Vientiane\nstrategies:\n  Old: {vaccination: {years: 2010-2020}}\n"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("Vientiane --budget -1", "budget must be 0 or more"),
        ("Vientiane --threshold 0", "threshold must be more than 0"),
        ("--scenario old.yaml", "Old starts in 2010"),
        pytest.param("Atlantis", "Atlantis", marks=pytest.mark.world),
    ],
)
def test_a_mistake_is_refused_before_any_model_runs(command, tmp_path, monkeypatch, line, message):
    started = []
    monkeypatch.setattr(scenario_plan, "fitted", started.append)
    monkeypatch.setattr(kernels, "borrowed", lambda: started.append("a kernel"))
    (tmp_path / "old.yaml").write_text(LATE)
    status, _, errors = command(f"plan {line}")
    assert (status, started) == (2, [])
    assert message in errors
    assert not (tmp_path / "plans").exists()


def stand_in(code, name, kind, fingerprint=""):
    summary = script_json({"country": code, "name": name, "next_step": f"Step for {name}", "kind_of_step": kind})
    body = Markup('<script type="application/json" id="hpvkit-summary">{}</script>').format(summary)
    return pages.page(body, noun="plan", fingerprint=fingerprint)


@pytest.mark.slow
@pytest.mark.world
def test_one_failure_does_not_stop_the_rest_and_the_index_maps_each_next_step(command, tmp_path, monkeypatch):
    places = {"Kenya": ("KEN", world.VACCINATE), "Peru": ("PER", world.VACCINATE), "India": ("IND", world.START)}
    zipfile.ZipFile(tmp_path / "empty.xlsx", "w").close()

    def make(question, name):
        code, kind = places[name]
        html = stand_in(code, name, kind, question.fingerprint(name))
        return report.Report(html, (tmp_path / "empty.xlsx").read_bytes())

    monkeypatch.setattr(report, "make_report", make)
    status, output, errors = command("plan Kenya Chad Peru India")
    assert status == 1 and index.PAGE in output and "No plan for Chad" in errors
    html = (tmp_path / "plans" / index.PAGE).read_text(encoding="utf-8")
    assert f"<h1>{COUNTRY_PLAN.index.title}" in html and "Step for Peru" in html
    assert "Improve vaccination (2)" in html and "Start vaccinating (1)" in html
    # On a desk and on a phone, each kind's colour fills its countries and its square in the key.
    assert [html.count(f'fill="{world.KINDS[kind]}"') for kind in (world.VACCINATE, world.START)] == [6, 4]
    assert "3 of 3 already up to date" in command("plan Kenya Peru India")[2]
