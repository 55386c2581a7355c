"""The plan as `publish` sees it: its notebook, its checks and its index."""

import pandas as pd

from hpvkit.analysis.planning.psa import Psa
from hpvkit.analysis.planning.scenario_plan import check_plannable, plan_for
from hpvkit.checks import listed
from hpvkit.files import BUNDLE
from hpvkit.formats import number
from hpvkit.inputs.options import PLAN
from hpvkit.inputs.setting import INCOME_GROUPS
from hpvkit.reports.kind import Column, Index, Kind
from hpvkit.reports.plan.world import next_step_map
from hpvkit.text import Text


def _cautions(rows: pd.DataFrame) -> list[str]:
    poor = rows.loc[rows["poor_fit"].eq(True), "name"].tolist()
    words = Text("The model fits {places} poorly, so treat the advice there with care.")
    return [words.fill(places=listed(poor))] if poor else []


INDEX = Index(
    title=Text("Cervical cancer: what each country should do next"),
    introduction=Text(
        "Each plan starts from what the country does today. Most costs are borrowed from other countries, so read a "
        "plan, and correct its inputs, before you act on it."
    ),
    columns={
        "next_step": Column("First step", figure=False),
        "steps": Column("Steps in all"),
        "all_deaths_averted": Column("Deaths averted", text=lambda count: number(round(count), 2)),
        "yearly_cost": Column("Extra spending a year", text=number),
        "elimination_year": Column("Eliminated in", text=lambda year: f"{year:.0f}"),
        "threshold": Column("Threshold"),
        "income_group": Column("Income group", figure=False, ranks={name: n for n, name in enumerate(INCOME_GROUPS)}),
        "currency": Column("Currency", figure=False, said_once=Text("Money is in {}.")),
        "edition": Column("Edition", said_once=Text("The data are the {} edition’s.")),
        "poor_fit": Column("Poor fit?", figure=False),
    },
    footnote=Text(
        "The figures are for the whole plan, against going on as today. Deaths are from all the HPV cancers counted, "
        "in the lives of everyone born by 2125. Spending is the mean of the first five years. The threshold "
        "is what a year of healthy life is taken to be worth. The smallest countries do not show on the map."
    ),
    cautions=_cautions,
    chart=next_step_map,
)
COUNTRY_PLAN = Kind(
    noun="plan",
    notebook=BUNDLE / "notebooks" / "plan.ipynb",
    options=PLAN,
    check=check_plannable,
    index=INDEX,
    prepare=lambda scenario: Psa(plan_for(scenario)),
)
