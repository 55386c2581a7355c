import json
import re

import altair as alt
import pandas as pd
import pytest

import hpvkit as hk
from hpvkit import views
from hpvkit.economics.sensitivity import one_way
from hpvkit.views import rendering

WIDE = pd.DataFrame({"a": [1.0, 2, 3], "b": [4.0, 5, 6]}, index=pd.Index([10, 20, 30], name="Age (years)"))
SLIDING = pd.concat({step: WIDE * step for step in (1, 2, 3)}, names=["Step"])
OPTIONS = hk.icer_table(pd.DataFrame({"strategy": list("abcd"), "cost": [0, 40, 100, 120], "effect": [0, 1, 5, 2]}))
SWINGS = one_way(lambda p: p.price * p.doses, {"price": 5, "doses": 2}, ranges={"price": (3, 9), "doses": (1, 3)})
WORDS = {"title": "The point", "y": "Cases (a year)"}
DRAWS = pd.DataFrame({"draw": [1, 1, 2, 2], "strategy": list("abab"), "cost": [1, 5, 2, 9], "effect": [1, 3, 2, 3]})
GRID = hk.two_way(lambda p: p.a - p.b, {"a": 0, "b": 0}, values={"a": [1, 2], "b": [1, 3]})
CHARTS = {
    "cloud": lambda: views.cloud(DRAWS, against="a", x="DALYs", threshold=3, **WORDS),
    "acceptability": lambda: views.acceptability(hk.acceptability(DRAWS, [0, 3, 9]), title="The point", x=WORDS["y"]),
    "heat map": lambda: views.heat_map(GRID, x="A", result="Gain", **WORDS),
    "lines": lambda: views.lines(WIDE, **WORDS, levels={"Goal": 4}, markers={"Start": 15}, log=True),
    "observed": lambda: views.lines(WIDE, **WORDS, dots=WIDE, band=(WIDE - 1, WIDE + 1), top=9),
    "sliding lines": lambda: views.lines(SLIDING, **WORDS),
    "areas": lambda: views.areas(SLIDING, **WORDS),
    "bars": lambda: views.bars(WIDE, **WORDS, stacked=False),
    "sideways": lambda: views.bars(SLIDING["a"], **WORDS, sideways=True),
    "plane": lambda: views.plane(OPTIONS, x="DALYs", **WORDS),
    "tornado": lambda: views.tornado(SWINGS, title="The point", x="Cases (a year)", markers={"Limit": 12}),
}


@pytest.fixture(autouse=True)
def still():
    views.setup(still=True)


@pytest.mark.parametrize("name", CHARTS)
def test_a_chart_is_valid_and_draws(name):
    spec = CHARTS[name]().to_dict(validate=False)
    alt.LayerChart.validate(spec)
    assert ">Cases (a year)</text>" in rendering.still_figure(spec)


def test_the_schema_check_can_fail():
    spec = CHARTS["lines"]().to_dict(validate=False)
    spec["layer"][0]["mark"] = "scribble"
    with pytest.raises(Exception, match="scribble"):
        alt.LayerChart.validate(spec)


def test_a_slider_holds_the_axis_at_the_tallest_stack():
    spec = views.areas(SLIDING, **WORDS).to_dict(validate=False)
    assert spec["layer"][0]["encoding"]["y"]["scale"]["domain"] == [0, 3 * (3 + 6)]
    assert [spec["params"][0]["bind"][key] for key in ("min", "max", "step")] == [1, 3, 1]


def test_an_unnamed_axis_and_an_uneven_slider_are_refused():
    with pytest.raises(ValueError, match="Name the table's index"):
        views.lines(WIDE.rename_axis(None), **WORDS)
    with pytest.raises(ValueError, match="evenly spaced"):
        views.lines(SLIDING.rename(index={3: 7}, level=0), **WORDS)


@pytest.mark.parametrize("renderer", [rendering._book, rendering._still])
def test_names_in_a_chart_stay_text(renderer):
    name = "</script><i>R&D"
    spec = views.lines(WIDE.rename(columns={"a": name}), title=name, y=name).to_dict(validate=False)
    page = renderer(spec)["text/html"]
    assert "<i>" not in page
    assert re.search("<figcaption>(.*?)</figcaption>", page)[1] == "&lt;/script&gt;&lt;i&gt;R&amp;D"
    assert json.loads(rendering.script_json(name)) == name


def test_a_picture_is_the_same_each_time_and_shares_no_clip_path_with_another():
    def picture(threshold):
        chart = views.cloud(DRAWS, against="a", x="DALYs", threshold=threshold, **WORDS)
        return chart._repr_mimebundle_()["text/html"]

    assert picture(3) == picture(3)
    one, other = (set(re.findall(r'id="(clip\w+)"', picture(threshold))) for threshold in (3, 4))
    assert one == set(re.findall(r"url\(#(\w+)\)", picture(3))) != set()
    assert not one & other


def test_a_chart_can_be_taken_further_with_altair():
    chart = CHARTS["sliding lines"]()
    extra = alt.Chart({"values": [{"y": 2}]}).mark_rule().encode(y="y:Q")
    for further in (chart + extra, chart | CHARTS["bars"](), chart.interactive(), chart.properties(width=300)):
        assert ">Cases (a year)</text>" in rendering.still_figure(further.to_dict(validate=True))


def test_the_cloud_shows_each_draw_less_its_own_comparator():
    rows = CHARTS["cloud"]().layer[0].data["values"]
    assert [(row["cost"], row["effect"]) for row in rows] == [(4, 2), (7, 1)]


def test_a_state_diagram_draws_the_moves_between_its_states_and_keeps_names_as_text():
    moves = {"<a>": {"b": 0.1, "hidden": 0.1}, "b": {"<a>": 0.2, "b": 0.8}}
    html = views.state_diagram(moves, places={"<a>": (0, 0), "b": (1, 1)}, title="States")._repr_html_()
    assert (html.count("<path"), html.count("<rect"), "<a>" in html) == (2, 2, False)


@pytest.mark.parametrize(("label", "cut"), [("Delivery", False), ("A name that somebody made far too long " * 3, True)])
def test_a_still_picture_cuts_only_long_labels(label, cut):
    chart = views.bars(pd.Series([1.0], pd.Index([label], name="Input")), title="T", y="Cost", sideways=True)
    assert ("…" in rendering.still_figure(chart.to_dict())) == cut


def test_a_slider_starts_where_it_is_told_to():
    table = pd.Series(1.0, index=pd.MultiIndex.from_product([[87, 90, 93], ["a"]], names=["Efficacy", "Vaccine"]))
    assert views.bars(table, title="t", y="y", start=93).to_dict()["params"][0]["value"] == 93
    with pytest.raises(ValueError, match="92 is not one"):
        views.bars(table, title="t", y="y", start=92)


def test_areas_say_that_they_are_stacked():
    table = pd.DataFrame({"a": [1, 2], "b": [3, 4]}).rename_axis("Year")
    assert views.areas(table, title="t", y="y").to_dict()["layer"][0]["encoding"]["y"]["stack"] == "zero"
