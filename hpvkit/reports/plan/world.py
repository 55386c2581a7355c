"""A plan's row in the index of many, and the map of their next steps."""

from typing import TYPE_CHECKING

import pandas as pd

from hpvkit.interventions import TODAY
from hpvkit.interventions.naming import traits
from hpvkit.reports.plan.brief import Brief
from hpvkit.text import capital

if TYPE_CHECKING:
    import altair as alt

# The kinds of first step, each with its colour from Okabe and Ito's palette.
START, VACCINATE, SCREEN, LESS, STAY = KINDS = {
    "Start vaccinating": "#D55E00",
    "Improve vaccination": "#E69F00",
    "Improve screening": "#0072B2",
    "Spend less": "#CC79A7",
    "Go on as today": "#009E73",
}


def kind_of_step(brief: Brief, key: str) -> str:
    """One of `KINDS`, for a move from today. One with two parts goes by the part that gains more health."""
    if key == TODAY or brief.rows.at[key, "effect"] < 0:
        return STAY if key == TODAY else LESS
    chief = brief.plan.choices[str(brief.rows.loc[brief.parts(key), "effect"].idxmax())].strategy
    if not chief.vaccination:
        return SCREEN
    return VACCINATE if traits(brief.plan.in_force(TODAY).vaccination).girls else START


def summary(brief: Brief) -> dict[str, object]:
    """The plan's headline figures."""
    country = brief.country
    best = brief.rows.loc[brief.best]
    first = brief.steps[0][1] if brief.steps else TODAY
    return {
        "country": country.code,
        "name": country.name,
        "next_step": capital(brief.change(TODAY, first)),
        "kind_of_step": kind_of_step(brief, first),
        "best": brief.label(brief.best),
        "steps": len(brief.steps),
        **{name: float(best[name]) for name in ("cost", "effect", "yearly_cost", "all_deaths_averted")},
        "elimination_year": None if pd.isna(best["elimination_year"]) else int(best["elimination_year"]),
        "threshold": brief.plan.threshold,
        "income_group": country.income_group,
        "currency": brief.currency,
        "edition": country.edition,
        "poor_fit": bool(brief.plan.calibration.warning),
    }


def next_step_map(rows: pd.DataFrame, width: int) -> "alt.LayerChart | None":
    """The index's map."""
    from hpvkit.views.maps import category_map  # slow to import

    kinds = rows.dropna(subset="kind_of_step").drop_duplicates("country").set_index("country")["kind_of_step"]
    return category_map(kinds, KINDS, title="Each country’s best next step, by its chief part", width=width)
