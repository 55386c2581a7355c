"""Live sliders, for notebooks that are running."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import altair as alt
import ipywidgets
from markupsafe import escape

from hpvkit.checks import InputError
from hpvkit.inputs import world
from hpvkit.inputs.countries import countries

LOOK = {"style": {"description_width": "230px"}, "layout": {"width": "560px", "max_width": "100%"}}


def slider(label: str, low: float, high: float, *, value: float, step: float = 1, percent: bool = False) -> Any:
    """A slider. Put the unit in the label, or set `percent` to show a fraction as a percentage."""
    whole = all(isinstance(end, int) for end in (low, high, step))
    kind = ipywidgets.IntSlider if whole else ipywidgets.FloatSlider
    places = len(f"{step * (100 if percent else 1):.9f}".rstrip("0").partition(".")[2])  # as many as the step has
    readout = f".{places}%" if percent else "d" if whole and high < 10_000 else f",.{places}f"
    return kind(value=value, min=low, max=high, step=step, description=label, readout_format=readout, **LOOK)


def menu(label: str, options: Sequence[Any] | Mapping[str, Any], *, value: Any = None) -> Any:
    """A drop-down list of values, or of {label: value}."""
    choices = list(options.items()) if isinstance(options, Mapping) else list(options)
    start = {} if value is None else {"value": value}
    return ipywidgets.Dropdown(options=choices, description=label, **start, **LOOK)


def country_menu() -> Any:
    """Vientiane, and every country once `hpvkit data` has fetched the world data."""
    if not world.is_cached():
        return menu("Place (hpvkit data adds 192)", ["Vientiane"])
    return menu("Place", ["Vientiane", *sorted(countries()["name"])])


def live_chart(chart: Any) -> Any:
    """A chart that needs no network, and that redraws when its `spec` is assigned."""
    alt.JupyterChart.enable_offline()
    return alt.JupyterChart(chart, embed_options={"actions": False, "renderer": "svg"})


def live(draw: Callable[..., Any], **controls: Any) -> Any:
    """Show `draw(**values)` under its controls, and redraw whenever one moves.

    `draw` returns a chart, or a chart and a sentence. The result has `controls`, `chart` and `sentence`.
    """
    sentence = ipywidgets.HTML()

    def drawn() -> Any:
        result = draw(**{name: control.value for name, control in controls.items()})
        chart, text = result if isinstance(result, tuple) else (result, "")
        sentence.value = f'<p class="hpvkit-live">{escape(text)}</p>'
        return chart

    view = live_chart(drawn())

    def redraw(_change: object) -> None:
        try:
            view.spec = drawn().to_dict(validate=False)  # quicker than assigning the chart, and no flicker
            view.layout.visibility = "visible"
        except InputError as error:
            view.layout.visibility = "hidden"  # or the last chart would pass for this one
            sentence.value = f'<p class="hpvkit-live"><b>{escape(error)}</b></p>'

    for control in controls.values():
        control.observe(redraw, "value")
    box: Any = ipywidgets.VBox([*controls.values(), sentence, view])
    box.controls = controls
    box.chart = view
    box.sentence = sentence
    return box
