"""When the programme's gains come."""

import pandas as pd

from hpvkit.formats import number, percent
from hpvkit.reports.blocks import Blocks, Chart, Paragraph, Sheet
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.text import Text
from hpvkit.views.charts import lines


def by_year(appraisal: Appraisal) -> pd.DataFrame:
    """Cases and deaths in the cohorts offered the vaccine, undiscounted."""
    columns = {
        f"{name}_{label}": outcomes[name].sum(axis=1)
        for name in ("cases", "deaths")
        for label, outcomes in (("without", appraisal.without), ("with", appraisal.with_it))
    }
    return pd.DataFrame(columns, index=pd.Index(appraisal.without.years, name="year"))


def section(appraisal: Appraisal) -> Blocks:
    yearly = by_year(appraisal)
    averted = (yearly["cases_without"] - yearly["cases_with"]).cumsum()
    halfway = (averted >= averted.iloc[-1] / 2).idxmax()
    share = appraisal.counts["cases_averted"] / yearly["cases_without"].sum()
    words = Text(
        "The programme prevents {share} of the cancers in the birth cohorts that are offered it, and averts {dalys} "
        "DALYs. Cancer comes decades after infection, so the gains are slow. Women already too old for the vaccine "
        "gain nothing here: they need screening."
    )
    yield Paragraph(words.fill(share=percent(share), dalys=number(appraisal.counts["dalys_averted"])))
    cases = yearly[["cases_without", "cases_with"]].set_axis(["Without vaccination", "With vaccination"], axis=1)
    title = Text("Half of the cancers prevented would have come after {year}").fill(year=halfway)
    title = title if share else Text("No cancers are prevented")
    yield Chart(lines, cases.rename_axis("Calendar year"), title=title, y="Cancers a year in these cohorts")
    yield Sheet("By year", Text("In the cohorts offered the vaccine, without and with it; not discounted"), yearly)
