"""The parts that charts are made of.

Channels are plain Vega-Lite dictionaries. Altair's `encode` would search the schema for each one, which takes
longer than running the model. The tests check every chart against the schema instead.
"""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import altair as alt
import pandas as pd

from hpvkit.views.theme import GREY

Spec = dict[str, Any]
TYPES = {"Q": "quantitative", "N": "nominal", "O": "ordinal"}


class Layered(alt.LayerChart):
    """An Altair chart that is shown without another check against the schema."""

    def _repr_mimebundle_(self, *_: Any, **__: Any) -> Any:
        return alt.renderers.get()(self.to_dict(validate=False))  # type: ignore[misc]


def field(shorthand: str, **more: Any) -> Spec:
    """A channel that shows a column.

    >>> field("cost:Q", title="Cost")
    {'field': 'cost', 'type': 'quantitative', 'title': 'Cost'}
    """
    name, kind = shorthand.split(":")
    return {"field": name, "type": TYPES[kind], **more}


def layer(data: Spec, mark: str, channels: Spec, **look: Any) -> alt.Chart:
    """One kind of mark, for each row of `data`."""
    return alt.Chart(data, mark={"type": mark, **look}, encoding=alt.FacetedEncoding(**channels))  # type: ignore[arg-type]


def layered(layers: list[alt.Chart], *, title: str, description: str, **more: Any) -> alt.LayerChart:
    """A whole chart. `description` is its text alternative."""
    chart = Layered(title=title, description=description, **more)
    chart.layer = list(layers)  # the constructor would copy every row of data, twice
    return chart


def rules(labelled: Mapping[str, float] | None, axis: str) -> list[alt.Chart]:
    """Labelled reference lines across a chart, at values of `axis`."""
    position = {axis: field("at:Q")}
    layers = []
    for row, (label, value) in enumerate((labelled or {}).items()):
        at = {"values": [{"at": float(value), "label": label}]}
        layers.append(layer(at, "rule", position, color=GREY, strokeDash=[3, 3]))
        beside = {"y": 6 + 14 * row, "dx": 4} if axis == "x" else {"x": 4, "dy": -7}
        layers.append(layer(at, "text", {**position, "text": field("label:N")}, align="left", color=GREY, **beside))
    return layers


def drop_down(name: str, label: str, options: Iterable[str], value: str | None = None) -> Any:
    """A menu that sets the chart's parameter `name`. It starts at `value`, or else at the first option."""
    distinct = list(dict.fromkeys(options))
    control = alt.binding_select(options=distinct, name=f"{label} ")
    return alt.param(name=name, value=value or distinct[0], bind=control).param


def inline(rows: pd.DataFrame) -> Spec:
    """A table as chart data, with no more digits than a screen can show."""
    columns = {
        name: [float(f"{v:.6g}") if math.isfinite(v) else None for v in column.tolist()]
        if pd.api.types.is_float_dtype(column)
        else column.tolist()
        for name, column in rows.items()
    }
    return {"values": [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]}
