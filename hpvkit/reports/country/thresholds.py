"""Whether the programme is cost-effective, at each threshold."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from hpvkit.analysis.thresholds import named_thresholds
from hpvkit.economics.decisions import net_benefit, threshold_price
from hpvkit.formats import number, percent
from hpvkit.reports.blocks import Blocks, Chart, Paragraph, Sheet, Table, once
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.reports.wording import discounting, icer_words
from hpvkit.text import Text
from hpvkit.views.charts import lines


@once
def by_threshold(appraisal: Appraisal) -> pd.DataFrame:
    """Net benefit and threshold price at each named threshold."""
    named = appraisal.scenario.thresholds
    return at_thresholds(appraisal, list(named.values())).set_axis(pd.Index(named, name="basis"))


def at_thresholds(appraisal: Appraisal, thresholds: Iterable[float]) -> pd.DataFrame:
    """Net benefit and threshold price at any thresholds."""
    cost, effect = appraisal.valued[["net_cost", "dalys_averted"]]
    rows = [(t, net_benefit(cost, effect, threshold=t), threshold_price(appraisal.valued, t)) for t in thresholds]
    return pd.DataFrame(rows, columns=["threshold", "net_benefit", "threshold_price"])


def threshold_axis(appraisal: Appraisal, points: int = 2) -> pd.Index:
    """Thresholds from nothing to past the highest named one."""
    name = f"Threshold ({appraisal.currency} per DALY averted)"
    return pd.Index(np.linspace(0, 1.4 * max(appraisal.scenario.thresholds.values()), points), name=name)


def main_thresholds(appraisal: Appraisal) -> dict[str, float]:
    """The thresholds to name in a sentence or on a chart. The ends of a range would crowd it."""
    return named_thresholds(appraisal.country, appraisal.scenario.threshold, with_range=False)


def section(appraisal: Appraisal) -> Blocks:
    valued = appraisal.valued
    if shares := appraisal.country.opportunity_cost:
        gdp = appraisal.country.gdp_per_head
        words = Text(
            "Health opportunity cost is what the health system now spends to avert a DALY: anything more expensive "
            "displaces more health than it buys. In {country} it is put at {central} (from {low} to {high}), which "
            "is {share} of GDP per head ({gdp})."
        ).fill(
            country=appraisal.country.name,
            share=percent(shares.central),
            gdp=appraisal.money(gdp),
            **{estimate: appraisal.money(share * gdp) for estimate, share in shares._asdict().items()},
        )
        yield Paragraph(words)
    words = Text(
        "With {rates}, vaccination costs {cost}, saves {saved} of treatment and averts {dalys} DALYs. So it {icer}."
    ).fill(
        rates=discounting(appraisal.scenario),
        cost=appraisal.money(valued["vaccination_cost"]),
        saved=appraisal.money(valued["treatment_cost_saved"]),
        dalys=number(valued["dalys_averted"]),
        icer=icer_words(appraisal.icer, appraisal.currency),
    )
    yield Paragraph(words)
    axis = threshold_axis(appraisal)
    benefit = at_thresholds(appraisal, axis)["net_benefit"].set_axis(axis) / valued["girls_vaccinated"]
    if appraisal.icer == "dominant":
        title = Text("The programme is worth its cost at every threshold")
    elif isinstance(appraisal.icer, str):
        title = Text("The programme is worth its cost at no threshold")
    else:
        title = Text("The programme is worth its cost at any threshold above {icer}")
        title = title.fill(icer=appraisal.money(appraisal.icer))
    y = f"Net benefit per girl ({appraisal.currency})"
    yield Chart(lines, benefit, title=title, y=y, levels={"": 0}, markers=main_thresholds(appraisal))
    rows = by_threshold(appraisal)
    headers = {
        "threshold": "Value of a DALY",
        "worth": "Cost-effective?",
        "net_benefit": "Net benefit",
        "threshold_price": "Threshold price of a dose",
    }
    caption = Text("The verdict at each threshold ({currency})").fill(currency=appraisal.currency)
    yield Table(rows.assign(worth=rows["net_benefit"] > 0).rename_axis("Threshold"), caption, headers)
    yield Sheet("Thresholds", appraisal.units, rows)
