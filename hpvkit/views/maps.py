"""A map of the world, drawn from Natural Earth's outlines."""

import json
from collections.abc import Mapping
from functools import cache
from itertools import pairwise
from typing import Any

import altair as alt
import pandas as pd
import pycountry

from hpvkit.files import BUNDLE
from hpvkit.formats import number
from hpvkit.inputs.names import display_name
from hpvkit.views.layers import Spec, drop_down, field, layer, layered
from hpvkit.views.theme import GREY

ANTARCTICA = 10
HEIGHT = 320
PROJECTION = {"type": "equalEarth"}
NOTE = "Borders (Natural Earth) imply no position on any territory."


@cache
def _outlines() -> Any:
    """TopoJSON, with each country under its ISO number."""
    return json.loads((BUNDLE / "data" / "outlines" / "countries-110m.json").read_bytes())


def _shapes(facts: pd.DataFrame) -> Spec:
    """The outlines as chart data. A country in the index of `facts` has its name and its row as properties."""
    known = {int(each.numeric): each.alpha_3 for each in pycountry.countries if each.alpha_3 in facts.index}
    shapes = []
    for outline in _outlines()["objects"]["countries"]["geometries"]:
        shape = {**outline, "id": int(outline.get("id", 0))}  # three territories have no number
        if code := known.get(shape["id"]):
            shapes.append({**shape, "properties": {"name": display_name(code), **facts.loc[code].to_dict()}})
        elif shape["id"] != ANTARCTICA:
            shapes.append(shape)
    topology = {**_outlines(), "objects": {"countries": {"type": "GeometryCollection", "geometries": shapes}}}
    return {"values": topology, "format": {"type": "topojson", "feature": "countries"}}


def _layers(data: Spec, channels: Spec, transform: list[Spec], *, blank: str, height: float) -> list[alt.Chart]:
    """Countries in the colour `blank`, under those that `transform` keeps and `channels` shade."""
    shaded = layer(data, "geoshape", channels, stroke="white", strokeWidth=0.3)
    shaded.transform = transform
    note = layer({"values": [{}]}, "text", {}, text=NOTE, x=0, y=height, dy=12, align="left", color=GREY, fontSize=10)
    return [layer(data, "geoshape", {}, color=blank), shaded, note]


def category_map(kinds: pd.Series, colours: Mapping[str, str], *, title: str, width: int) -> alt.LayerChart:
    """Countries (the index, as ISO3 codes) in the colour of their kind. The key gives the number of each."""
    counts = kinds.value_counts()
    labels = {kind: f"{kind} ({counts[kind]})" for kind in colours if kind in counts}
    data = _shapes(kinds.map(labels).to_frame("kind"))
    scale = {"domain": list(labels.values()), "range": [colours[kind] for kind in labels]}
    key = {"title": None, "symbolType": "square", "symbolStrokeWidth": 0, "columns": max(width // 200, 1)}
    channels = {"color": field("properties.kind:N", scale=scale, legend=key)}
    height = 0.45 * width
    layers = _layers(data, channels, [{"filter": "isValid(datum.properties.kind)"}], blank="#dddddd", height=height)
    description = f"{title}: {', '.join(labels.values())}."
    return layered(layers, title=title, description=description, projection=PROJECTION, width=width, height=height)


def world_map(values: pd.DataFrame, *, title: str, legend: str, breaks: list[float], menu: str) -> alt.LayerChart:
    """Countries (the index, as ISO3 codes) shaded in classes between `breaks`. A menu picks the column."""
    data = _shapes(values.map(lambda value: float(f"{value:.3g}")))
    classes = [f"Under {breaks[0]:g}", *(f"{a:g} to {b:g}" for a, b in pairwise(breaks)), f"{breaks[-1]:g} or more"]
    scale = {"domain": classes, "scheme": "yellowgreenblue"}
    key = {"title": legend, "titleLimit": 340, "symbolType": "square", "columns": 4}
    tooltip = [field("properties.name:N", title="Country"), field("value:Q", title=legend)]
    channels = {"color": field("shade:O", scale=scale, legend=key), "tooltip": tooltip}
    passed = " + ".join(f"(datum.value >= {limit} ? 1 : 0)" for limit in breaks)
    transform = [
        {"calculate": "datum.properties[choice]", "as": "value"},
        {"filter": "isValid(datum.value)"},
        {"calculate": f"{json.dumps(classes)}[{passed}]", "as": "shade"},
    ]
    first = values.iloc[:, 0]
    description = (
        f"{title}. {legend}, for {first.name}: from {number(first.min())} in {display_name(first.idxmin())} "
        f"to {number(first.max())} in {display_name(first.idxmax())}."
    )
    layers = _layers(data, channels, transform, blank="#cccccc", height=HEIGHT)
    menus = [drop_down("choice", menu, values)]
    return layered(layers, title=title, description=description, params=menus, projection=PROJECTION, height=HEIGHT)
