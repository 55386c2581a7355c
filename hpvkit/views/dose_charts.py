"""Charts of the one-dose study, which show each of its ten settings. Menus stand in for panels, so they fit a phone."""

from collections.abc import Mapping
from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from hpvkit.formats import number
from hpvkit.studies.one_dose.scenarios import LABELS, ONE_DOSE, PROTECTION, SETTINGS, YEARS
from hpvkit.views.layers import drop_down, field, inline, layer, layered, rules
from hpvkit.views.theme import COLOURS, DASHES, GREY, LENGTH_AXIS

GROUP_NAMES = {"world": "World", "low": "Low income", "middle": "Middle income", "high": "High income"}
KINDS = {"compartmental": COLOURS[6], "network": COLOURS[1], "hybrid": COLOURS[0]}
KEY = {"title": None, "symbolSize": 100, "columns": 2}
BY_KIND = field("kind:N", scale={"domain": list(KINDS), "range": list(KINDS.values())}, legend=KEY)


def _named(values: Any) -> pd.DataFrame:
    rows = values.rename(LABELS, level="scenario").rename(GROUP_NAMES, level="group").index.to_frame(index=False)
    return rows.assign(kind=rows["setting"].map({setting.name: setting.kind for setting in SETTINGS}))


def over_time(decades: pd.DataFrame, *, title: str, y: str, cumulative: bool = False) -> alt.LayerChart:
    """A line for each setting, from totals by decade: their running sum, or their yearly average at mid-decade."""
    heights = decades.cumsum(axis=1) if cumulative else decades / 10
    years = [int(last) - (0 if cumulative else 5) for last in decades.columns]
    rows = _named(decades).assign(y=[[float(f"{height:.4g}") for height in row] for row in heights.to_numpy()])
    ends = [YEARS.start - 1, int(decades.columns[-1])]
    x = field("x:Q", title="Year", scale={"domain": ends, "nice": False}, axis={"format": "d"})
    dashes = field("kind:N", scale={"domain": list(KINDS), "range": DASHES[:3]}, legend=KEY)
    channels = {"x": x, "y": field("y:Q", title=y), "color": BY_KIND, "strokeDash": dashes}
    channels |= {"detail": field("setting:N"), "tooltip": field("setting:N")}
    lines = layer(inline(rows), "line", channels, strokeWidth=1.5)
    lines.transform = [
        {"filter": "datum.scenario == scenario && datum.group == place"},
        {"calculate": str(years), "as": "x"},
        {"flatten": ["x", "y"]},
    ]
    # The shading is as high as the group's highest line, which holds the axis still between schedules.
    tops = heights.max(axis=1).groupby(rows["group"].to_numpy()).max().rename_axis("group").reset_index(name="y")
    span = {"x": x, "x2": {"datum": ends[1]}, "y": channels["y"], "y2": {"datum": 0}}
    after = layer(inline(tops.assign(x=YEARS[-1])), "rect", span, color=GREY, opacity=0.1)
    after.transform = [{"filter": "datum.group == place"}]
    menus = [
        drop_down("scenario", "Schedule", rows["scenario"], LABELS[ONE_DOSE[0]]),
        drop_down("place", "Group", rows["group"]),
    ]
    description = f"{title}. {y}, by year, in each of ten settings: at most {number(heights.to_numpy().max())}."
    layers = [after, lines, *rules({"Last girls vaccinated": YEARS[-1]}, "x")]
    return layered(layers, title=title, description=description, params=menus)


def by_setting(
    values: pd.Series | Mapping[str, pd.Series], *, title: str, x: str, menu: str = "Show", log: bool = False
) -> alt.LayerChart:
    """A dot for each setting over its median and 80% interval, in a row for each group and one-dose scenario.

    Several measures, by name, get a menu.
    """
    measures = {"": values} if isinstance(values, pd.Series) else values
    parts = {name: measure.loc[ONE_DOSE] for name, measure in measures.items()}
    rows = pd.concat([_named(part).assign(choice=name, x=part.to_numpy()) for name, part in parts.items()])
    groups = list(dict.fromkeys(rows["group"]))
    short = rows["scenario"].map({LABELS[name]: words for name, words in PROTECTION.items()})
    rows["row"] = rows["group"] + ": " + short if len(groups) > 1 else rows["scenario"]
    order = list(dict.fromkeys(rows.sort_values("group", key=lambda g: g.map(groups.index), kind="stable")["row"]))
    ranges = rows.groupby(["choice", "row"])["x"].quantile(np.array([0.1, 0.5, 0.9])).unstack()
    ranges = ranges.set_axis(["low", "x", "high"], axis=1).reset_index()
    drawn = rows[np.isfinite(rows["x"]) & ((rows["x"] > 0) | (not log))]

    y = field("row:N", scale={"domain": order}, axis={"title": None, "grid": True})
    scale = {"type": "log", "nice": False, "padding": 20} if log else {"zero": False, "padding": 12}
    along = {"title": x, "scale": scale, "axis": {"format": ",~r", **LENGTH_AXIS}}
    tooltip = [field("setting:N", title="Setting"), field("x:Q", title=x, format=",.3~r")]
    shape = field("kind:N", scale={"domain": list(KINDS)}, legend=KEY)
    dots = {"x": field("x:Q", **along), "y": y, "color": BY_KIND, "shape": shape}
    interval = {"x": field("low:Q", **along), "x2": {"field": "high"}, "y": y}
    layers = [
        layer(inline(ranges), "rule", interval, color="#d4d4d4", strokeWidth=12),
        layer(inline(drawn[["choice", "row", "setting", "kind", "x"]]), "point", {**dots, "tooltip": tooltip}, size=28),
        layer(inline(ranges), "tick", {"x": dots["x"], "y": y}, color="black", thickness=2, size=18),
    ]
    more: dict[str, Any] = {"width": 440, "height": max(24 * len(order), 120)}
    if len(measures) > 1:
        more["params"] = [drop_down("choice", menu, measures)]
        for each in layers:
            each.transform = [{"filter": "datum.choice == choice"}]
    medians = ranges[ranges["choice"] == next(iter(measures))]
    description = f"{title}. {x}, median of ten settings: " + "; ".join(
        f"{row} {number(median)}" for row, median in zip(medians["row"], medians["x"], strict=True)
    )
    if len(drawn) < len(rows):
        title += f" ({len(rows) - len(drawn)} results with no gain are left out)"
    return layered(layers, title=title, description=f"{description}.", **more)
