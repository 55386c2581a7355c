"""The top of the report: the answer, in plain words."""

from typing import Any

import pandas as pd
from markupsafe import Markup

from hpvkit.checks import listed
from hpvkit.economics.decisions import number_needed_to_vaccinate
from hpvkit.formats import money, number, percent
from hpvkit.inputs.sources import EDITIONS
from hpvkit.models.static import MOSTLY_UNINFECTED
from hpvkit.reports.country import budget, burden_today, uncertainty
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.reports.country.inputs import fallbacks, in_a_sentence, your_inputs
from hpvkit.reports.country.thresholds import by_threshold, marked
from hpvkit.reports.sections import Sheet, caution, once, paragraph, show, show_summary
from hpvkit.reports.wording import chance, discounting, icer_words, programme

NEWEST_EDITION = max(EDITIONS)
FEW_CASES = 30  # a year


@once
def headlines(appraisal: Appraisal) -> dict[str, Any]:
    """The headline figures. Cases, deaths and DALYs are undiscounted; the ICER and prices are discounted."""
    country, first_year = appraisal.country, appraisal.vaccination.year
    return {
        "country": country.code,
        "name": country.name,
        "region": country.region,
        "income_group": country.income_group,
        "programme": f"{appraisal.vaccination.vaccine} x {appraisal.vaccination.doses}, {appraisal.vaccination.period}",
        **appraisal.counts[["girls_vaccinated", "cases_averted", "deaths_averted", "dalys_averted"]].to_dict(),
        "girls_per_case_averted": number_needed_to_vaccinate(appraisal.counts),
        "icer": appraisal.icer,
        "threshold": appraisal.threshold,
        "cost_effective": bool(by_threshold(appraisal)["net_benefit"].iloc[0] > 0),
        "gdp_per_head": country.gdp_per_head,
        "dose_cost": appraisal.dose_cost,
        "threshold_price": appraisal.dose_worth,
        "first_year_cost": budget.by_year(appraisal).loc[first_year, ["vaccine_cost", "delivery_cost"]].sum(),
        "currency": country.costs.currency,
        "fallbacks": ", ".join(fallbacks(appraisal)),
        **{
            f"{name}_{end}": value
            for name, ends in appraisal.intervals.table().iterrows()
            for end, value in ends.items()
        },
        "chance_cost_effective": uncertainty.certainty(appraisal)["probability"].iloc[0],
    }


def title(appraisal: Appraisal) -> str:
    given = appraisal.scenario.title
    return f"HPV vaccination in {appraisal.country.name}" if given is None else str(given)


def verdict(appraisal: Appraisal) -> str:
    """Whether the programme is worth its cost, in one sentence."""
    if appraisal.icer == "dominant":
        return "Vaccination would prevent cancer and save money."
    worth_it = by_threshold(appraisal)["net_benefit"] > 0
    if appraisal.scenario.threshold is not None:
        return f"Vaccination {'is' if worth_it.iloc[0] else 'is not'} cost-effective at your threshold."
    if worth_it.all():
        return "Vaccination is cost-effective, even at a cautious threshold."
    if appraisal.country.opportunity_cost and worth_it.any():
        if worth_it.iloc[0]:
            return (
                "Vaccination is cost-effective at the country's opportunity cost, but not at a more cautious threshold."
            )
        return "Vaccination is not cost-effective at the country's opportunity cost, only at a more generous threshold."
    if worth_it.any():
        return "Vaccination is cost-effective at a generous threshold, but not at a cautious one."
    return "Vaccination is not cost-effective at this price."


def section(appraisal: Appraisal) -> None:
    """The title, the verdict, four figures and their explanation."""
    summary, currency = headlines(appraisal), appraisal.country.costs.currency
    show('<h1>{}</h1><p class="verdict">{}</p>', title(appraisal), verdict(appraisal))
    per_daly = appraisal.icer if isinstance(appraisal.icer, str) else money(appraisal.icer, currency)
    figures = {
        "cervical cancers prevented": number(summary["cases_averted"]),
        "deaths prevented": number(summary["deaths_averted"]),
        "net cost per DALY averted": {"dominant": "Saves money", "dominated": "No gain"}.get(per_daly, per_daly),
        f"to spend in {appraisal.vaccination.year}": money(summary["first_year_cost"], currency),
    }
    cards = Markup().join(Markup("<div><b>{}</b>{}</div>").format(value, label) for label, value in figures.items())
    show('<div class="figures">{}</div>', cards)
    each, efficacy = summary["girls_per_case_averted"], appraisal.vaccination.efficacy
    paragraph(
        f"Vaccinating {programme(appraisal.vaccination)} would reach {number(summary['girls_vaccinated'])} girls in "
        f"{appraisal.country.name}. Over their lives{f', at {percent(efficacy, 3)} efficacy,' * (efficacy < 1)} it "
        f"would prevent about {number(summary['cases_averted'])} "
        f"cervical cancers and {number(summary['deaths_averted'])} deaths"
        + (f": one cancer for every {number(each, 2)} girls vaccinated." if summary["cases_averted"] > 0 else ".")
    )
    ratio = "" if isinstance(appraisal.icer, str) else ": its incremental cost-effectiveness ratio (ICER)"
    thresholds = [f"{money(value, currency)} ({name})" for name, value in marked(appraisal).items()]
    paragraph(
        f"Allowing for the treatment it saves, the programme {icer_words(appraisal.icer, currency)}{ratio}. A DALY "
        "(disability-adjusted life year) is a year of healthy life lost. Spending is cost-effective if it averts a "
        f"DALY for less than a threshold; this report uses {listed(thresholds)}. At the first of these a dose is "
        f"worth up to {money(summary['threshold_price'], currency)}, delivery included, and it is taken to cost "
        f"{money(appraisal.dose_cost, currency)}."
    )
    per_daly = f", and from {ends} per DALY averted" if (ends := uncertainty.icer_range(appraisal)) else ""
    paragraph(
        f"The 95% uncertainty intervals run from {uncertainty.count_range(appraisal, 'cases_averted')} cancers, from "
        f"{uncertainty.count_range(appraisal, 'deaths_averted')} deaths{per_daly}. "
        f"At {appraisal.threshold_name}, the chance that the programme is cost-effective is "
        f"{chance(summary['chance_cost_effective'])}."
    )
    paragraph(
        f"Money is in {currency}. Value for money is judged with {discounting(appraisal.scenario)}; counts of "
        "people and the budget are not discounted.",
        "small",
    )
    if yours := your_inputs(appraisal):
        paragraph(f"These inputs are your own: {listed(yours)}.", "small")
    if appraisal.country.edition < NEWEST_EDITION:
        paragraph(
            f"These are the data of the {appraisal.country.edition} edition. A newer one has later figures and today's "
            f"programmes: --edition {NEWEST_EDITION}.",
            "small",
        )
    _cautions(appraisal)
    show_summary(summary)


def _cautions(appraisal: Appraisal) -> None:
    country, vaccine, cautions = appraisal.country, appraisal.vaccination.vaccine, []
    if not country.sources["vaccine_price"].yours:
        price = money(appraisal.dose_price, country.costs.currency)
        cautions.append(f"The vaccine price, {price} per dose, is a default and not a quotation.")
    if mispriced := country.price_warning(vaccine):
        cautions.append(mispriced)
    if borrowed := fallbacks(appraisal):
        names = listed([in_a_sentence(name) for name in borrowed])
        cautions.append(f"These inputs are borrowed, estimated or incomplete: {names}. The table of inputs says how.")
    if doubtful := [in_a_sentence(name) for name, source in country.sources.items() if source.doubtful]:
        cautions.append(f"Check the unit of your {listed(doubtful)}: the figures are far from the default ones.")
    if country.today.vaccination:
        cautions.append(
            "The comparison is with no vaccination, though there is a programme already: see the next section."
        )
    elif achieved := country.coverage_achieved.get(max(country.coverage_achieved, default=0)):
        cautions.append(
            f"The comparison is with no vaccination, though an existing programme reached {percent(achieved)} of girls "
            f"in {max(country.coverage_achieved)}."
        )
    if any(item.age_last > MOSTLY_UNINFECTED and item.coverage for item in appraisal.vaccination.rounds):
        cautions.append(
            f"These figures are rough for girls over {MOSTLY_UNINFECTED}, since the static model does not follow "
            "infection: --dynamic does."
        )
    if burden_today.now(appraisal)["cases"] < FEW_CASES:
        cases = number(burden_today.now(appraisal)["cases"], 2)
        cautions.append(f"There are only about {cases} cases a year, so chance alone makes the rates unsure.")
    if appraisal.counts["deaths_averted"] > appraisal.counts["cases_averted"]:
        cautions.append(
            "More deaths are prevented than cancers, which cannot be: the data's death rates are too high for its "
            "rates of new cancers. Use a registry's figures if you can."
        )
    cautions += uncertainty.cautions(appraisal)
    if cautions:
        caution("Check before deciding.", " ".join(cautions))


def sheets(appraisal: Appraisal) -> dict[str, Sheet]:
    summary = pd.Series({"title": title(appraisal), **headlines(appraisal)}, name="value").rename_axis("item")
    totals = pd.DataFrame({"undiscounted": appraisal.counts, "discounted": appraisal.valued}).rename_axis("item")
    return {"Summary": Sheet(appraisal.mixed_units, summary.to_frame()), "Totals": Sheet(appraisal.units, totals)}
