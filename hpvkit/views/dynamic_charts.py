"""Charts of the transmission model that the book and the report share."""

import altair as alt
import pandas as pd

from hpvkit.analysis.dynamic.calibrating import Calibration
from hpvkit.analysis.dynamic.strategies import elimination_year
from hpvkit.formats import percent
from hpvkit.inputs import parameters
from hpvkit.views.charts import lines


def fit_chart(calibration: Calibration, fit: int = 0) -> alt.LayerChart:
    """The data as dots and the model as lines, each at the mean age of its band."""
    rates = calibration.table(fit).dropna(subset="age").replace({"incidence": "New cancers", "mortality": "Deaths"})
    wide = rates.pivot(index="age", columns="target").rename_axis("Age (years)")
    order = ["New cancers", "Deaths"]
    errors = calibration.fits[fit].errors
    title = (
        f"The model (lines) is within {percent(errors['incidence'])} of the data (dots) on new cancers, "
        f"and {percent(errors['mortality'])} on deaths, on average"
    )
    return lines(wide["fitted"][order], dots=wide["observed"][order], title=title, y="Per 100,000 women a year")


def elimination_chart(incidence: pd.DataFrame) -> alt.LayerChart:
    """A table from `incidence_by_year`, against the threshold for elimination."""
    threshold = parameters.values("elimination")["threshold"]
    years = {name: year for name in incidence if (year := elimination_year(incidence[name], threshold=threshold))}
    if not years:
        title = f"No strategy reaches elimination by {incidence.index[-1]}"
    elif (incidence.iloc[0] < threshold).all():
        title = "Incidence is already under the threshold for elimination"
    else:
        soonest = min(years, key=lambda name: years[name])
        title = f"Elimination comes soonest in {years[soonest]} ({soonest})"
    levels = {f"Elimination: {threshold} per 100,000": threshold}
    by_year = incidence.rename_axis("Calendar year")
    return lines(by_year, title=title, y="Cases per 100,000 (WHO standard)", levels=levels)
