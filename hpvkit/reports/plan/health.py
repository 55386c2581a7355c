"""What the plan does for health: over time, by disease, and against WHO's targets."""

import pandas as pd

from hpvkit.analysis.planning.choices import YEARS
from hpvkit.analysis.planning.targets import TARGETS, against_targets
from hpvkit.formats import percent
from hpvkit.interventions import TODAY
from hpvkit.reports.blocks import Blocks, Chart, Heading, Paragraph, Sheet, Table
from hpvkit.reports.plan.advice import elimination
from hpvkit.reports.plan.brief import Brief, rounded
from hpvkit.text import Text
from hpvkit.views.charts import lines

ELIMINATION = 4  # cases per 100,000 women a year


def section(brief: Brief) -> Blocks:
    yield Heading(Text("What it achieves"))
    curves = pd.concat({label: brief.plan.over_time(key) for label, key in brief.compared.items()}, axis=1)
    shown = curves.rename_axis("Year").swaplevel(axis=1)
    yield Chart(lines, shown["cases"], height=170, title=Text("New cervical cancers each year"), y="Cases a year")
    level = {Text("Elimination: under {rate}").fill(rate=ELIMINATION): ELIMINATION}
    title = elimination(brief, as_title=True)
    yield Chart(lines, shown["incidence"], height=170, title=title, y="Cases per 100,000 women", levels=level)
    text = Text("The rate is standardised for age. Counts also follow the growth and ageing of the population.")
    yield Paragraph(text, "small")
    note = Text("Cervical cancer; incidence is per 100,000 women, standardised for age")
    yield Sheet("Over time", note, curves.set_axis([f"{label}: {count}" for label, count in curves.columns], axis=1))

    averted = by_disease(brief)
    if brief.best != TODAY:
        caption = Text("Averted in the lives of all born by {year}").fill(year=YEARS[-1])
        yield Table(averted.map(rounded), caption, digits=1)
    yield Sheet("By disease", Text("Averted, against today"), averted)

    met = {label: against_targets(brief.plan, key) for label, key in reversed(brief.compared.items())}
    targets = pd.DataFrame({**met, "WHO’s target": TARGETS}).rename_axis("Share of")
    shares = targets.map(lambda share: Text("not known") if pd.isna(share) else percent(round(share, 2)))
    yield Table(shares, Text("The distance from WHO’s 90-70-90, once the plan is phased in"))
    yield Sheet("90-70-90", Text("Once phased in; empty where not known"), targets)
    text = Text(
        "No strategy here changes how many cancers are treated, or how many women are lost at each visit. A test "
        "that takes more visits loses more."
    )
    yield Paragraph(text, "small")


def by_disease(brief: Brief) -> pd.DataFrame:
    """What the plan averts of each. What is not known, or not counted apart, is left empty."""
    best = brief.rows.loc[brief.best]
    other, warts = best[["other_cancers_effect", "warts_effect"]]
    rows = {"Cervical cancer": (best["cases_averted"], best["deaths_averted"], best["effect"] - other - warts)}
    if brief.country.other_cancers:
        rows["Other HPV cancers"] = (best["other_cancers_averted"], best["other_deaths_averted"], other)
        rows["… of which in men"] = (best["other_cancers_in_men_averted"], None, None)
    rows["Genital warts, in both sexes"] = (best["warts_averted"], None, warts)
    columns = ["Cases", "Deaths", "DALYs (discounted)"]
    return pd.DataFrame.from_dict(rows, "index", float, columns).rename_axis("Disease")
