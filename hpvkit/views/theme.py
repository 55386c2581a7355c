"""The one look of every chart."""

from typing import Any

# Okabe and Ito's palette, which stays distinct with every common kind of colour blindness.
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999"]
# Lines differ in dashes too, for a printer with no colour.
DASHES = [[1, 0], [7, 3], [2, 2], [9, 3, 2, 3], [4, 4], [12, 3], [1, 3], [6, 2, 1, 2]]
INK = "#222222"
GREY = "#6b6b6b"
# For charts with a row for each label. On a phone the labels leave the plot little room, so a label may hold a line
# break, and the title of the other axis may run under the labels.
ROW_AXIS: dict[str, Any] = {
    "title": None,
    "labelExpr": r"split(datum.label, '\n')",
    "labelOffset": {"expr": r"indexof(datum.label, '\n') < 0 ? 0 : -6"},
    "labelLineHeight": 12,
}
LENGTH_AXIS: dict[str, Any] = {"titleAnchor": "end", "tickCount": 5}


def theme() -> Any:
    """Vega-Lite settings."""
    text = {"labelFontSize": 12, "titleFontSize": 12, "titleFontWeight": "normal", "labelColor": INK}
    return {
        "config": {
            "font": "Helvetica, Arial, sans-serif",
            "background": "white",
            "view": {"continuousWidth": 580, "continuousHeight": 260, "stroke": None},
            "title": {"anchor": "start", "fontSize": 14, "color": INK},
            "axis": {**text, "gridColor": "#ececec", "domainColor": GREY, "tickColor": GREY, "labelLimit": 230},
            "axisX": {"grid": False, "labelOverlap": "parity", "labelSeparation": 6, "tickCount": 7},
            "legend": {**text, "orient": "top", "labelLimit": 300, "symbolStrokeWidth": 2.5, "symbolSize": 300},
            "range": {"category": COLOURS, "heatmap": {"scheme": "cividis"}, "ramp": {"scheme": "cividis"}},
            "mark": {"color": COLOURS[0]},
            "line": {"strokeWidth": 2.5},
            "text": {"fontSize": 11, "color": INK},
        }
    }
