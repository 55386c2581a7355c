"""One-way sensitivity analysis."""

import pandas as pd

from hpvkit.checks import listed
from hpvkit.economics.decisions import net_benefit
from hpvkit.economics.sensitivity import one_way
from hpvkit.formats import number
from hpvkit.reports.blocks import Blocks, Chart, Paragraph, Sheet
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.text import Text, sentences
from hpvkit.views.decision_charts import tornado

INPUT_LABELS = {
    "cases": Text("Cancer incidence"),
    "deaths": Text("Cancer mortality"),
    "disability": Text("Disability weights"),
    "type_share": Text("Vaccine types' share"),
    "vaccine_price": Text("Vaccine price"),
    "delivery": Text("Delivery cost"),
    "treatment_cost": Text("Treatment cost"),
    "efficacy": Text("Efficacy"),
    "discount": Text("Discount rates"),
}


def one_way_results(appraisal: Appraisal) -> pd.DataFrame:
    """Net benefit for each girl vaccinated, as each input goes to the ends of its range."""

    def benefit(changes: pd.DataFrame) -> pd.Series:
        result = appraisal.what_if(changes)
        gain = net_benefit(result["net_cost"], result["dalys_averted"], threshold=appraisal.threshold)
        return gain / result["girls_vaccinated"]

    return one_way(benefit, appraisal.what_if.base, ranges=appraisal.what_if.ranges)


def multiples(low: float, high: float) -> Text:
    """An input's range. A high end just over 1 gets another digit, or it would read as 1."""
    return Text("×{low} to ×{high}").fill(low=number(low, 2), high=number(high, 3 if 1 < high < 1.1 else 2))


def section(appraisal: Appraisal) -> Blocks:
    rows = one_way_results(appraisal)
    names = rows["parameter"].map(INPUT_LABELS)
    base = rows["base_result"].iloc[0]
    words = Text(
        "At {threshold}, net benefit is {benefit} per girl vaccinated. The tornado diagram moves one input at a "
        "time; its dashed line is at zero."
    ).fill(threshold=appraisal.threshold_name, benefit=appraisal.money(base))
    finding = Text("No single input, moved across its range, reverses the verdict.")
    reverses = ((rows[["low_result", "high_result"]] > 0) != (base > 0)).any(axis=1)
    if decisive := [name.lower() for name in names[reverses]]:
        finding = Text("The verdict could be reversed by a change in any one of: {inputs}.")
        finding = finding.fill(inputs=listed(decisive, "or"))
    yield Paragraph(sentences(words, finding))
    labels = [
        f"{name} (±{number(100 * row.high)} points)"
        if row.parameter == "discount"
        else f"{name} ({multiples(row.low, row.high)})"
        for name, row in zip(names, rows.itertuples(), strict=True)
    ]
    title = Text("The answer depends most on the {input}").fill(input=names.iloc[0].lower())
    x = f"Net benefit per girl ({appraisal.currency})"
    yield Chart(tornado, rows.assign(parameter=labels), title=title, x=x, markers={"": 0})
    note = Text("Inputs as multiples (discount: added); net benefit per girl.")
    yield Sheet("Sensitivity", sentences(note, appraisal.units), rows)
