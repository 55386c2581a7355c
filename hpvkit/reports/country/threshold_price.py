"""The threshold price: the most to pay for a dose."""

from dataclasses import replace

import pandas as pd

from hpvkit.checks import InputError
from hpvkit.economics.decisions import threshold_price
from hpvkit.economics.valuation import impact
from hpvkit.formats import percent
from hpvkit.interventions import VACCINE_NAMES, VACCINE_TYPES
from hpvkit.models import static
from hpvkit.reports.blocks import Blocks, Paragraph, Sheet, Table
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.text import Text, sentences


def by_vaccine(appraisal: Appraisal) -> pd.DataFrame:
    """What each vaccine would avert, and what a dose of it is worth."""
    country = appraisal.country
    rows = {}
    rounds = [replace(item, vaccine=None) for item in appraisal.vaccination.schedule]
    for vaccine in VACCINE_TYPES:
        girls = replace(appraisal.vaccination, vaccine=vaccine, schedule=rounds)
        try:
            without, with_it = static.run(country, girls)
        except InputError:  # this place has too little data for it
            continue
        valued = impact(without, with_it, country=country, **appraisal.scenario.rates)
        cases = (without["cases"] - with_it["cases"]).sum()
        rows[vaccine] = (static.preventable_share(country, girls), cases, threshold_price(valued, appraisal.threshold))
    columns = ["share_of_cancers", "cases_averted", "threshold_price"]
    return pd.DataFrame.from_dict(rows, orient="index", columns=columns).rename_axis("vaccine")


def section(appraisal: Appraisal) -> Blocks:
    costs = appraisal.country.costs
    worth = Text("At {threshold}, a dose is worth {worth}.")
    worth = worth.fill(threshold=appraisal.threshold_name, worth=appraisal.money(appraisal.dose_worth))
    left = Text(
        "Taking off {delivery} for delivery, and {wastage} wastage, leaves up to {most} for the vaccine itself, "
        "against the {price} used here."
    )
    if (most := appraisal.price_within(appraisal.dose_worth)) <= 0:
        left = Text(
            "Taking off {delivery} for delivery, and {wastage} wastage, leaves nothing for the vaccine: at this "
            "threshold it is not worth delivering even if donated."
        )
    left = left.fill(
        delivery=appraisal.money(appraisal.dose_delivery),
        wastage=percent(costs.wastage),
        most=appraisal.money(most),
        price=appraisal.money(appraisal.dose_price),
    )
    yield Paragraph(sentences(worth, left))
    rows = by_vaccine(appraisal)
    shown = rows.assign(share=100 * rows["share_of_cancers"]).rename(index=VACCINE_NAMES).rename_axis("Vaccine")
    headers = {
        "share": "Cancers within its reach (%)",
        "cases_averted": "Cancers prevented",
        "threshold_price": f"Threshold price of a dose ({costs.currency})",
    }
    if costs.vaccine_prices:
        shown["cost"] = [costs.doses_bought(1) * costs.price_of(name) + appraisal.dose_delivery for name in rows.index]
        headers["cost"] = "What it costs, with delivery"
    caption = Text("What a dose of each vaccine is worth, at {threshold}").fill(threshold=appraisal.threshold_name)
    yield Table(shown, caption, headers)
    yield Sheet("Vaccines", appraisal.mixed_units, rows)
