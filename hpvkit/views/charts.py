"""Lines, areas and bars from a wide table.

The table's index is the x axis and its name is the axis title; each column is a series. With two index
levels the first becomes a slider, which works on the static site too. Its values must be evenly spaced,
and it starts at `start`, or else in the middle.
"""

from collections.abc import Mapping
from typing import Any, TypeAlias

import altair as alt
import numpy as np
import pandas as pd

from hpvkit.formats import number
from hpvkit.views.layers import Spec, field, inline, layer, layered, rules
from hpvkit.views.theme import COLOURS, DASHES, LENGTH_AXIS, ROW_AXIS

Table: TypeAlias = pd.DataFrame | pd.Series


def lines(
    table: Table,
    *,
    title: str,
    y: str,
    levels: Mapping[str, float] | None = None,
    markers: Mapping[str, float] | None = None,
    dots: Table | None = None,
    band: tuple[Table, Table] | None = None,
    log: bool = False,
    top: float | None = None,
    start: float | None = None,
) -> alt.LayerChart:
    """A line for each column.

    `levels` and `markers` are labelled horizontal and vertical rules. `dots` (observations) and `band`
    (a low and a high table) take the colour of the column with the same name. `top` fixes the y axis.
    """
    plot = _Plot(table, title, y, start)
    scale = plot.y_scale(levels, log=log, top=top)
    position = {"x": plot.x(), "y": field("y:Q", title=y, scale=scale)}
    filled = {**position, "fill": field("series:N", scale=plot.palette(), legend=None)}
    layers = []
    if band:
        spread = _long(band[0]).assign(high=_long(band[1])["y"])
        layers.append(plot.marks(spread, "area", {**filled, "y2": {"field": "high"}}, opacity=0.18))
    dashes = field("series:N", scale=plot.palette(DASHES), legend=plot.legend())
    layers.append(plot.marks(plot.rows, "line", {**position, **plot.by_series(), "strokeDash": dashes}))
    if dots is not None:
        layers.append(plot.marks(_long(dots), "circle", filled, size=55, opacity=1))
    return plot.finish([*layers, *rules(levels, "y"), *rules(markers, "x")])


def areas(table: Table, *, title: str, y: str, start: float | None = None) -> alt.LayerChart:
    """Columns stacked as areas, the first at the bottom."""
    plot = _Plot(table, title, y, start)
    # Left to itself, the older Vega-Lite in JupyterLab draws the areas over one another.
    height = field("y:Q", title=y, scale=plot.y_scale(stacked=True), stack="zero")
    channels = {"x": plot.x(), "y": height, "order": field("order:Q"), **plot.by_series()}
    return plot.finish([plot.marks(plot.rows, "area", channels, stroke="white", strokeWidth=0.5)])


def bars(
    table: Table,
    *,
    title: str,
    y: str,
    stacked: bool = True,
    sideways: bool = False,
    top: float | None = None,
    start: float | None = None,
) -> alt.LayerChart:
    """A bar for each row, its columns stacked or side by side. Long labels read better `sideways`."""
    plot = _Plot(table, title, y, start)
    place = "y" if sideways else "x"
    length = "x" if sideways else "y"
    labels = list(dict.fromkeys(plot.rows["x"].tolist()))
    axis = ROW_AXIS if sideways else {"title": plot.x_title, "labelAngle": 0}
    along = LENGTH_AXIS if sideways else {}
    channels = {
        place: field("x:O", sort=labels, axis=axis),
        length: field("y:Q", title=y, scale=plot.y_scale(stacked=stacked, top=top), axis=along),
        "order": field("order:Q"),
        **plot.by_series(),
    }
    if not stacked:
        channels[f"{place}Offset"] = field("series:N", sort=plot.series)
    layers = [plot.marks(plot.rows, "bar", channels)]
    if sideways:
        return plot.finish(layers, width=440, height=len(labels) * (30 if stacked else 14 * len(plot.series) + 10))
    return plot.finish(layers, width=560)


def _long(table: Table) -> pd.DataFrame:
    wide = table.to_frame() if isinstance(table, pd.Series) else table
    count = wide.shape[1]
    rows = {
        "x": np.tile(wide.index.get_level_values(-1), count),
        "series": np.repeat([str(name) for name in wide.columns], len(wide)),
        "order": np.repeat(np.arange(count), len(wide)),
        "y": wide.to_numpy(float).T.ravel(),
    }
    if wide.index.nlevels == 2:
        rows["slider"] = np.tile(wide.index.get_level_values(0), count)
    return pd.DataFrame(rows)


class _Plot:
    """The parts that every chart of a wide table shares."""

    def __init__(self, table: Table, title: str, y_title: str, start: float | None = None) -> None:
        if not all(table.index.names):
            raise ValueError("Name the table's index: the name is the axis title, with its unit.")
        self.rows = _long(table)
        self.title = title
        self.y_title = y_title
        self.x_title = str(table.index.names[-1])
        self.series = list(dict.fromkeys(self.rows["series"]))
        self.slider: Any = None
        if "slider" in self.rows:
            stops = np.unique(self.rows["slider"]).astype(float)
            self.step = round(float(stops[1] - stops[0]), 9)
            if not np.allclose(np.diff(stops), self.step):
                raise ValueError("A slider's values must be evenly spaced.")
            if start is not None and not np.isclose(stops, start).any():
                raise ValueError(f"A slider must start at one of its values, and {start:g} is not one.")
            control = alt.binding_range(min=stops[0], max=stops[-1], step=self.step, name=f"{table.index.names[0]} ")
            first = stops[len(stops) // 2] if start is None else float(start)
            self.slider = alt.param(name="slider", value=first, bind=control)

    def marks(self, rows: pd.DataFrame, mark: str, channels: Spec, **look: Any) -> alt.Chart:
        chart = layer(inline(rows), mark, channels, **look)
        if "slider" in rows:
            chart.transform = [{"filter": f"abs(datum.slider - slider) < {self.step / 2}"}]
        return chart

    def x(self) -> Spec:
        ends = [float(self.rows["x"].min()), float(self.rows["x"].max())]
        calendar = ends[0] > 1900 and ends[1] < 2400
        axis = {"format": "d", "tickMinStep": 1} if calendar else {}
        return field("x:Q", title=self.x_title, scale={"domain": ends, "nice": False}, axis=axis)

    def y_scale(
        self,
        levels: Mapping[str, float] | None = None,
        *,
        stacked: bool = False,
        log: bool = False,
        top: float | None = None,
    ) -> dict[str, Any]:
        scale: dict[str, Any] = {"type": "log"} if log else {}
        if self.slider is not None:  # hold the axis still, or every position of the slider looks the same
            heights = self.rows["y"]
            if stacked:
                heights = heights.groupby([self.rows["slider"], self.rows["x"], heights > 0]).sum()
            reach = [float(heights.min()), float(heights.max()), *(levels or {}).values(), *([] if log else [0])]
            scale |= {"domain": [min(reach), max(reach)], "nice": True}
        return scale if top is None else {**scale, "domainMax": float(top), "clamp": True}

    def palette(self, looks: list[Any] = COLOURS) -> Spec:
        return {"domain": self.series, "range": looks[: len(self.series)]}

    def legend(self) -> Spec | None:
        if len(self.series) == 1:
            return None
        # As many columns as fit on a phone.
        return {"title": None, "columns": max(1, 48 // (max(map(len, self.series)) + 6))}

    def by_series(self) -> Spec:
        """The channels that tell one series from another."""
        tooltip = [
            field("series:N", title="Series"),
            field("x:N", title=self.x_title),
            field("y:Q", title=self.y_title, format=",.3~r"),
        ]
        return {"color": field("series:N", scale=self.palette(), legend=self.legend()), "tooltip": tooltip}

    def finish(self, layers: list[alt.Chart], **size: int) -> alt.LayerChart:
        ranges = self.rows.groupby("series", sort=False)["y"].agg(["min", "max"])
        spans = "; ".join(
            f"{name + ' ' if len(ranges) > 1 else ''}from {number(low)} to {number(high)}"
            for name, low, high in ranges.itertuples()
        )
        description = f"{self.title}. {self.y_title}, by {self.x_title}: {spans}."
        sliders = alt.Undefined if self.slider is None else [self.slider.param]
        return layered(layers, title=self.title, description=description, params=sliders, **size)
