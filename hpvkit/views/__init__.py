"""What a reader sees: charts, tables, sentences and sliders. Notebooks call `setup()` first."""

from hpvkit.formats import money, number, percent
from hpvkit.views.charts import areas, bars, lines
from hpvkit.views.decision_charts import plane, tornado
from hpvkit.views.diagram import state_diagram
from hpvkit.views.dose_charts import by_setting
from hpvkit.views.exercises import check
from hpvkit.views.maps import world_map
from hpvkit.views.rendering import setup
from hpvkit.views.tables import table
from hpvkit.views.text import say
from hpvkit.views.uncertainty_charts import acceptability, cloud, heat_map
from hpvkit.views.widgets import country_menu, live, menu, slider

__all__ = [
    "acceptability",
    "areas",
    "bars",
    "by_setting",
    "check",
    "cloud",
    "country_menu",
    "heat_map",
    "lines",
    "live",
    "menu",
    "money",
    "number",
    "percent",
    "plane",
    "say",
    "setup",
    "slider",
    "state_diagram",
    "table",
    "tornado",
    "world_map",
]
