"""What the programme costs, year by year."""

import pandas as pd

from hpvkit.analysis.impact import budget_impact
from hpvkit.formats import number, percent
from hpvkit.reports.blocks import Blocks, Chart, Paragraph, Sheet, Table, once
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.text import Text, sentences
from hpvkit.views.charts import bars

BUDGET_YEARS = 10


@once
def by_year(appraisal: Appraisal) -> pd.DataFrame:
    """Doses and cash in each year of vaccination."""
    return budget_impact(appraisal.country, appraisal.vaccination).loc[: appraisal.vaccination.last_year]


def section(appraisal: Appraisal) -> Blocks:
    yearly = by_year(appraisal)
    spent = yearly[["vaccine_cost", "delivery_cost"]]
    total = spent.to_numpy().sum()
    needs = Text("The programme needs {doses} doses, with {wastage} wasted, and {cost} in all.").fill(
        doses=number(yearly["doses_bought"].sum()),
        wastage=percent(appraisal.country.costs.wastage),
        cost=appraisal.money(total),
    )
    saving = Text("No treatment is saved in those years.")
    if (saved := yearly["treatment_cost_saved"].sum()) >= 0.005:
        saving = Text("Treatment saved over the same years comes to {amount}.").fill(amount=appraisal.money(saved))
    yield Paragraph(sentences(needs, saving, Text("The figures are the whole cost, whoever pays it.")))
    if len(yearly) > 1:
        parts = spent.head(BUDGET_YEARS).set_axis(["Vaccine", "Delivery"], axis=1).rename_axis("Calendar year")
        share = percent(spent["delivery_cost"].sum() / total) if total else Text("none")
        title = Text("Delivery is {share} of the cost").fill(share=share)
        yield Chart(bars, parts, title=title, y=f"Cost a year ({appraisal.currency})")
    headers = {
        "girls_vaccinated": "Girls vaccinated",
        "doses_bought": "Doses to buy",
        "vaccine_cost": "Vaccine",
        "delivery_cost": "Delivery",
        "treatment_cost_saved": "Treatment saved",
        "net_cost": "Net cost",
    }
    caption = Text("Yearly budget ({currency}, not discounted)")
    if len(yearly) > BUDGET_YEARS:
        caption = Text("Yearly budget ({currency}, not discounted); the spreadsheet has the later years")
    shown = yearly.head(BUDGET_YEARS).round().rename_axis("Year")
    yield Table(shown, caption.fill(currency=appraisal.currency), headers, digits=1)
    yield Sheet("Budget", Text("Money in {currency}; not discounted").fill(currency=appraisal.currency), yearly)
