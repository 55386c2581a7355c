"""The top of the report: the answer, in plain words."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from hpvkit.checks import listed
from hpvkit.economics.decisions import number_needed_to_vaccinate
from hpvkit.formats import number, percent
from hpvkit.inputs.sources import EDITIONS
from hpvkit.models.static import MOSTLY_UNINFECTED
from hpvkit.reports.blocks import Blocks, Caution, Heading, Paragraph, Point, Points, Sheet, Summary
from hpvkit.reports.country import budget, burden_today, uncertainty
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.reports.country.inputs import fallbacks, in_a_sentence, your_inputs
from hpvkit.reports.country.thresholds import by_threshold, main_thresholds
from hpvkit.reports.wording import discounting, icer_words, programme
from hpvkit.text import Text, sentences, verbatim

NEWEST_EDITION = max(EDITIONS)
FEW_CASES = 30  # a year


def headlines(appraisal: Appraisal) -> dict[str, Any]:
    """The headline figures. Cases, deaths and DALYs are undiscounted; the ICER and prices are discounted."""
    country = appraisal.country
    first_year = budget.by_year(appraisal).loc[appraisal.vaccination.year]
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
        "first_year_cost": first_year["vaccine_cost"] + first_year["delivery_cost"],
        "currency": country.costs.currency,
        "fallbacks": ", ".join(fallbacks(appraisal)),
        **{
            f"{name}_{end}": value
            for name, ends in appraisal.intervals.table().iterrows()
            for end, value in ends.items()
        },
        "chance_cost_effective": uncertainty.acceptability_by_threshold(appraisal)["probability"].iloc[0],
    }


def verdict(appraisal: Appraisal) -> Text:
    """Whether the programme is worth its cost, in one sentence."""
    if appraisal.icer == "dominant":
        return Text("Vaccination would prevent cancer and save money.")
    worth_it = by_threshold(appraisal)["net_benefit"] > 0
    if appraisal.scenario.threshold is not None:
        if worth_it.iloc[0]:
            return Text("Vaccination is cost-effective at your threshold.")
        return Text("Vaccination is not cost-effective at your threshold.")
    if worth_it.all():
        return Text("Vaccination is cost-effective, even at a cautious threshold.")
    if not worth_it.any():
        return Text("Vaccination is not cost-effective at this price.")
    if not appraisal.country.opportunity_cost:
        return Text("Vaccination is cost-effective at a generous threshold, but not at a cautious one.")
    if worth_it.iloc[0]:
        return Text(
            "Vaccination is cost-effective at the country's opportunity cost, but not at a more cautious threshold."
        )
    return Text(
        "Vaccination is not cost-effective at the country's opportunity cost, only at a more generous threshold."
    )


def section(appraisal: Appraisal) -> Blocks:
    """The title, the verdict, four figures and their explanation."""
    summary = headlines(appraisal)
    title = Text("HPV vaccination in {country}").fill(country=appraisal.country.name)
    title = title if appraisal.scenario.title is None else verbatim(appraisal.scenario.title)
    yield Heading(title, level=1)
    yield Paragraph(verdict(appraisal), "verdict")
    yield Points(_figures(appraisal, summary), "figures")
    yield Paragraph(_health(appraisal, summary))
    yield Paragraph(_value_for_money(appraisal))
    yield Paragraph(uncertainty.in_brief(appraisal))
    words = Text(
        "Money is in {currency}. Value for money is judged with {rates}; counts of people and the budget are not "
        "discounted."
    )
    yield Paragraph(words.fill(currency=appraisal.currency, rates=discounting(appraisal.scenario)), "small")
    if yours := your_inputs(appraisal):
        yield Paragraph(Text("These inputs are your own: {inputs}.").fill(inputs=listed(yours)), "small")
    if appraisal.country.edition < NEWEST_EDITION:
        words = Text(
            "These are the data of the {edition} edition. A newer one has later figures and today's programmes: "
            "--edition {newest}."
        )
        yield Paragraph(words.fill(edition=appraisal.country.edition, newest=NEWEST_EDITION), "small")
    if cautions := sentences(*_cautions(appraisal), *uncertainty.cautions(appraisal)):
        yield Caution(Text("Check before deciding."), cautions)
    yield Summary(summary)
    items = pd.Series({"title": title, **summary}, name="value").rename_axis("item")
    yield Sheet("Summary", appraisal.mixed_units, items.to_frame())
    totals = pd.DataFrame({"undiscounted": appraisal.counts, "discounted": appraisal.valued}).rename_axis("item")
    yield Sheet("Totals", appraisal.units, totals)


def _figures(appraisal: Appraisal, summary: dict[str, Any]) -> list[Point]:
    icer = appraisal.icer
    no_ratio = {"dominant": Text("Saves money"), "dominated": Text("No gain"), "equivalent": Text("equivalent")}
    per_daly = no_ratio[icer] if isinstance(icer, str) else verbatim(appraisal.money(icer))
    to_spend = Text("to spend in {year}").fill(year=appraisal.vaccination.year)
    return [
        Point(verbatim(number(summary["cases_averted"])), Text("cervical cancers prevented")),
        Point(verbatim(number(summary["deaths_averted"])), Text("deaths prevented")),
        Point(per_daly, Text("net cost per DALY averted")),
        Point(verbatim(appraisal.money(summary["first_year_cost"])), to_spend),
    ]


def _health(appraisal: Appraisal, summary: dict[str, Any]) -> Text:
    reach = Text("Vaccinating {programme} would reach {girls} girls in {country}.").fill(
        programme=programme(appraisal.vaccination), girls=number(summary["girls_vaccinated"]), country=summary["name"]
    )
    efficacy = appraisal.vaccination.efficacy
    when = Text("Over their lives, at {efficacy} efficacy,") if efficacy < 1 else Text("Over their lives")
    gain = Text("{when} it would prevent about {cases} cervical cancers and {deaths} deaths.")
    if summary["cases_averted"] > 0:
        gain = Text(
            "{when} it would prevent about {cases} cervical cancers and {deaths} deaths: one cancer for every "
            "{girls} girls vaccinated."
        )
    gain = gain.fill(
        when=when.fill(efficacy=percent(efficacy, 3)),
        cases=number(summary["cases_averted"]),
        deaths=number(summary["deaths_averted"]),
        girls=number(summary["girls_per_case_averted"], 2),
    )
    return sentences(reach, gain)


def _value_for_money(appraisal: Appraisal) -> Text:
    ratio = Text(
        "Allowing for the treatment it saves, the programme {icer}: its incremental cost-effectiveness ratio (ICER)."
    )
    if isinstance(appraisal.icer, str):
        ratio = Text("Allowing for the treatment it saves, the programme {icer}.")
    meaning = Text(
        "A DALY (disability-adjusted life year) is a year of healthy life lost. Spending is cost-effective if it "
        "averts a DALY for less than a threshold; this report uses {thresholds}. At the first of these a dose is "
        "worth up to {worth}, delivery included, and it is taken to cost {cost}."
    ).fill(
        thresholds=listed([f"{appraisal.money(value)} ({name})" for name, value in main_thresholds(appraisal).items()]),
        worth=appraisal.money(appraisal.dose_worth),
        cost=appraisal.money(appraisal.dose_cost),
    )
    return sentences(ratio.fill(icer=icer_words(appraisal.icer, appraisal.currency)), meaning)


def _cautions(appraisal: Appraisal) -> Iterator[Text]:
    country = appraisal.country
    if not country.sources["vaccine_price"].yours:
        words = Text("The vaccine price, {price} per dose, is a default and not a quotation.")
        yield words.fill(price=appraisal.money(appraisal.dose_price))
    if mispriced := country.price_warning(appraisal.vaccination.vaccine):
        yield mispriced
    if borrowed := [in_a_sentence(name) for name in fallbacks(appraisal)]:
        words = Text("These inputs are borrowed, estimated or incomplete: {inputs}. The table of inputs says how.")
        yield words.fill(inputs=listed(borrowed))
    if doubtful := [in_a_sentence(name) for name, source in country.sources.items() if source.doubtful]:
        words = Text("Check the unit of your {inputs}: the figures are far from the default ones.")
        yield words.fill(inputs=listed(doubtful))
    if country.today.vaccination:
        yield Text("The comparison is with no vaccination, though there is a programme already: see the next section.")
    elif achieved := country.coverage_achieved.get(max(country.coverage_achieved, default=0)):
        yield Text(
            "The comparison is with no vaccination, though an existing programme reached {coverage} of girls in {year}."
        ).fill(coverage=percent(achieved), year=max(country.coverage_achieved))
    if any(item.age_last > MOSTLY_UNINFECTED and item.coverage for item in appraisal.vaccination.rounds):
        yield Text(
            "These figures are rough for girls over {age}, since the static model does not follow infection: "
            "--dynamic does."
        ).fill(age=MOSTLY_UNINFECTED)
    if (cases := burden_today.current_burden(appraisal)["cases"]) < FEW_CASES:
        words = Text("There are only about {cases} cases a year, so chance alone makes the rates unsure.")
        yield words.fill(cases=number(cases, 2))
    if appraisal.counts["deaths_averted"] > appraisal.counts["cases_averted"]:
        yield Text(
            "More deaths are prevented than cancers, which cannot be: the data's death rates are too high for its "
            "rates of new cancers. Use a registry's figures if you can."
        )
