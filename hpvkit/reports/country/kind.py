"""The country report as `publish` sees it: its notebook, its checks and its index."""

from typing import TYPE_CHECKING

import pandas as pd

from hpvkit.checks import listed
from hpvkit.files import BUNDLE
from hpvkit.inputs.options import REPORT
from hpvkit.inputs.setting import INCOME_GROUPS
from hpvkit.reports.country.appraisal import check_reportable
from hpvkit.reports.kind import ICER, Column, Index, Kind
from hpvkit.text import Text

if TYPE_CHECKING:
    import altair as alt


def _cautions(rows: pd.DataFrame) -> list[str]:
    odd = rows.loc[rows["deaths_averted"] > rows["cases_averted"], "name"].tolist()
    words = Text(
        "More deaths than cancers are prevented in {places}, which cannot be right. The source’s "
        "rates of cases and of deaths do not agree there, so treat those figures with care."
    )
    return [words.fill(places=listed(odd))] if odd else []


def _chart(rows: pd.DataFrame, width: int) -> "alt.LayerChart | None":
    from hpvkit.reports.country.comparison import comparison_chart  # slow to import

    return comparison_chart(rows, width=width)


INDEX = Index(
    title=Text("HPV vaccination: country reports"),
    introduction=Text("Each report compares vaccination with no vaccination."),
    columns={
        "cost_effective": Column("Cost-effective?", figure=False),
        "cases_averted": Column("Cancers prevented"),
        "deaths_averted": Column("Deaths prevented"),
        "girls_per_case_averted": Column("Girls for each cancer prevented"),
        "icer": ICER,
        "threshold": Column("Threshold"),
        "dose_cost": Column("A dose costs"),
        "threshold_price": Column("A dose is worth"),
        "income_group": Column("Income group", figure=False, ranks={name: n for n, name in enumerate(INCOME_GROUPS)}),
        "programme": Column("Programme", figure=False, said_once=Text("The vaccine, doses and years are {}.")),
        "currency": Column("Currency", figure=False, said_once=Text("Money is in {}.")),
        "fallbacks": Column("Fallbacks", figure=False, text=lambda names: names.replace("_", " ")),
    },
    footnote=Text(
        "Cancers and deaths are counted over the girls’ lives and are not discounted; money is. "
        "A DALY is a year of healthy life lost, and the threshold is the most that averting one should cost: "
        "the first in each report. A dose’s cost and its worth at that threshold both include delivery. "
        "Fallbacks are inputs that were borrowed or assumed. summary.csv also has the uncertainty intervals."
    ),
    cautions=_cautions,
    chart=_chart,
)
COUNTRY_REPORT = Kind(
    noun="report",
    notebook=BUNDLE / "notebooks" / "report.ipynb",
    options=REPORT,
    check=check_reportable,
    index=INDEX,
)
