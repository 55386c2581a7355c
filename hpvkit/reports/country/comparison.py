"""The chart that compares countries."""

import altair as alt
import numpy as np
import pandas as pd

from hpvkit.inputs.setting import INCOME_GROUPS
from hpvkit.text import Text
from hpvkit.views.layers import Spec, field, inline, layer, layered
from hpvkit.views.theme import COLOURS, GREY

SHAPES = ["circle", "square", "triangle-up", "diamond", "cross"]
HEIGHT = 340
MARGIN = 1.35  # each axis goes this many times beyond its points
LETTER = 6  # pixels: the width of a label's letter
LINE = 12  # a label's height
POINT = 5  # a point's radius
LONGEST_LABEL = 24


def comparison_chart(summaries: pd.DataFrame, *, width: int = 760) -> alt.LayerChart | None:
    """Each country's need against its value for money. Ratios make different currencies comparable."""
    figures = summaries[["girls_per_case_averted", "threshold_price", "dose_cost"]].astype(float)
    groups = summaries["income_group"]
    rows = pd.DataFrame(
        {
            "label": [n if len(n) <= LONGEST_LABEL else n[:LONGEST_LABEL] + "…" for n in map(str, summaries["name"])],
            "group": groups.where(groups.isin(INCOME_GROUPS), "not given"),
            "x": figures["girls_per_case_averted"],
            "y": figures["threshold_price"] / figures["dose_cost"],
        }
    )
    rows = rows[rows["x"].between(1e-9, 1e9) & rows["y"].between(1e-9, 1e9)]  # what a log scale can show
    if rows.empty:
        return None
    across = [rows["x"].min() / MARGIN, rows["x"].max() * MARGIN]
    up = [min(rows["y"].min(), 1) / MARGIN, max(rows["y"].max(), 1) * MARGIN]
    position = {
        "x": _log_axis("x", "Girls vaccinated for each cancer prevented", across),
        "y": _log_axis("y", "What a dose is worth ÷ what it costs", up),
    }
    everyone = [*INCOME_GROUPS, "not given"]
    shown = [place for place, group in enumerate(everyone) if group in set(rows["group"])]
    legend = {"title": "Income group", "symbolSize": 80, "symbolStrokeWidth": 0, "columns": width // 140}
    looks = {
        channel: field("group:N", scale={"domain": [everyone[n] for n in shown], "range": [each[n] for n in shown]})
        | {"legend": legend}
        for channel, each in (("color", COLOURS), ("shape", SHAPES))
    }
    pixels = [
        size * np.log(rows[name].to_numpy() / low) / np.log(high / low)
        for name, size, (low, high) in (("x", width, across), ("y", HEIGHT, up))
    ]
    labelled = rows[_has_room(rows["label"].tolist(), pixels[0], pixels[1], width)]
    layers = [
        layer({"values": [{"y": 1}]}, "rule", {"y": position["y"]}, color=GREY, strokeDash=[3, 3]),
        layer(inline(rows), "point", {**position, **looks}, filled=True, size=60, opacity=0.85),
        layer(inline(labelled), "text", {**position, "text": field("label:N")}, dy=-LINE),
    ]
    worth_it = (figures["threshold_price"] > figures["dose_cost"]).sum()
    title = Text("A dose is worth more than it costs in {count} of {places} places: those above the dashed line")
    title = title.fill(count=worth_it, places=len(summaries))
    if hidden := len(summaries) - len(rows):
        title = Text("{title} ({hidden} cannot be drawn on these scales)").fill(title=title, hidden=hidden)
    description = Text("{title}. The table has the figures.").fill(title=title)
    return layered(layers, title=title, description=description, width=width, height=HEIGHT)


def _log_axis(name: str, title: str, ends: list[float]) -> Spec:
    steps = (1, 1.5, 2, 3, 5, 7) if ends[1] < 10 * ends[0] else (1, 2, 5) if ends[1] < 1e4 * ends[0] else (1,)
    ticks = [tick for power in range(-9, 10) for step in steps if ends[0] <= (tick := step * 10.0**power) <= ends[1]]
    scale = {"type": "log", "domain": [float(end) for end in ends], "nice": False}
    return field(f"{name}:Q", title=title, scale=scale, axis={"values": ticks, "format": ",~r"})


def _has_room(labels: list[str], x: np.ndarray, y: np.ndarray, width: int) -> np.ndarray:
    """Which points can take a label above them that covers no other point or label."""
    half = LETTER * np.array([len(label) for label in labels]) / 2
    chosen = np.zeros(len(labels), bool)
    for n in range(len(labels)):
        on_points = (abs(x - x[n]) < half[n] + POINT) & (abs(y - y[n] - LINE) < LINE / 2 + POINT)
        on_labels = chosen & (abs(x - x[n]) < half + half[n] + LETTER) & (abs(y - y[n]) < LINE)
        chosen[n] = half[n] - LINE < x[n] < width - half[n] + LINE and not (on_points | on_labels).any()
    return chosen
