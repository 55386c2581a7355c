"""Charts of draws, of the chance of being best, and of two inputs at once."""

from collections.abc import Mapping

import altair as alt
import pandas as pd

from hpvkit.checks import listed
from hpvkit.formats import number
from hpvkit.views.charts import lines
from hpvkit.views.layers import field, inline, layer, layered
from hpvkit.views.theme import COLOURS, GREY, INK

MOST_DRAWS = 400  # more only thicken the clouds, and the page


def cloud(draws: pd.DataFrame, *, against: str, title: str, x: str, y: str, threshold: float) -> alt.LayerChart:
    """The cost-effectiveness plane: each strategy less `against`, a dot a draw, and the threshold as a line."""
    shown = draws.loc[draws["draw"].isin(draws["draw"].unique()[:MOST_DRAWS]), ["draw", "strategy", "cost", "effect"]]
    origin = shown[shown["strategy"] == against].set_index("draw")
    rows = shown[shown["strategy"] != against].astype({"strategy": str})
    rows = rows.assign(**{name: rows[name] - rows["draw"].map(origin[name]) for name in ("cost", "effect")})
    names = list(rows["strategy"].unique())
    reach = {name: [min(0.0, rows[name].min()), max(0.0, rows[name].max())] for name in ("cost", "effect")}
    position = {
        "x": field("effect:Q", title=x, scale={"domain": reach["effect"], "nice": True}),
        "y": field("cost:Q", title=y, scale={"domain": reach["cost"], "nice": True}),
    }
    legend = {"title": None, "columns": 2, "symbolSize": 90, "symbolOpacity": 1, "symbolStrokeWidth": 0}
    looks = {
        "color": field("strategy:N", scale={"domain": names, "range": COLOURS[1:]}, legend=legend),
        "shape": field("strategy:N", scale={"domain": names}, legend=legend),
    }
    ends = pd.DataFrame({"effect": reach["effect"], "cost": [threshold * effect for effect in reach["effect"]]})
    layers = [
        layer(inline(rows.drop(columns="draw")), "point", {**position, **looks}, filled=True, size=18, opacity=0.5),
        layer(inline(ends), "line", position, color=GREY, strokeDash=[5, 3], strokeWidth=1.5, clip=True),
    ]
    description = f"{title}. {y} against {x}, for {listed(names)}. The dashed line is {number(threshold)} a unit."
    return layered(layers, title=title, description=description, height=300)


def acceptability(
    table: pd.DataFrame, *, title: str, x: str, markers: Mapping[str, float] | None = None
) -> alt.LayerChart:
    """The curves of `hpvkit.acceptability`. Dots mark the frontier: the strategy that is best on average."""
    rows = table.astype({"strategy": str}).assign(percent=100 * table["probability"])
    order = list(rows["strategy"].unique())

    def wide(some: pd.DataFrame) -> pd.DataFrame:
        return some.pivot(index="threshold", columns="strategy", values="percent").reindex(columns=order).rename_axis(x)

    frontier = wide(rows[rows["on_frontier"]])
    return lines(wide(rows), title=title, y="Chance of being best (%)", dots=frontier, markers=markers, top=100)


def heat_map(table: pd.DataFrame, *, title: str, x: str, y: str, result: str, form: str = ",.3~r") -> alt.LayerChart:
    """The table of `hpvkit.two_way`: blue above zero and orange below, with each figure written in its cell."""
    rows = table.set_axis(["x", "y", "result"], axis=1).astype(float)
    most = float(rows["result"].abs().max()) or 1.0
    place = {
        "x": field("x:O", title=x, axis={"labelAngle": 0, "format": ",~r"}),
        "y": field("y:O", title=y, sort="descending", axis={"format": ",~r"}),
    }
    scale = {"domain": [-most, 0, most], "range": ["#E8975A", "#FFFFFF", "#6FB1DC"], "interpolate": "rgb"}
    legend = {"title": result, "titleLimit": 400, "gradientLength": 200, "tickCount": 3}
    cells = inline(rows)
    layers = [
        layer(cells, "rect", {**place, "color": field("result:Q", scale=scale, legend=legend)}, stroke="white"),
        layer(cells, "text", {**place, "text": field("result:Q", format=form)}, color=INK),
    ]
    reach = f"from {number(rows['result'].min())} to {number(rows['result'].max())}"
    description = f"{title}. {result}, by {x} and {y}: {reach}."
    return layered(layers, title=title, description=description, width=520, height=32 * rows["y"].nunique())
