"""What the plan takes, year by year."""

import pandas as pd

from hpvkit.analysis.planning.choices import GIVEN
from hpvkit.formats import percent
from hpvkit.interventions import TODAY
from hpvkit.interventions.naming import traits
from hpvkit.reports.blocks import Blocks, Heading, Paragraph, Sheet, Table
from hpvkit.reports.plan.brief import Brief, people, rounded
from hpvkit.text import NOTHING, Text, sentences


def section(brief: Brief) -> Blocks:
    yield Heading(Text("What it takes"))
    needs = brief.plan.needs(brief.best)
    whole_cost = Text("Money is the whole cost, whoever pays it, less what is saved on treatment.")
    yield Paragraph(sentences(_totals(brief), _peak(brief, needs["extra_cost"]), _pace(brief), whole_cost))
    shown = pd.DataFrame(
        {
            "Doses": needs["doses"],
            "Tests": needs["tests"],
            "Treatments after screening": needs["treatments"],
            "Extra on vaccination": needs["extra_vaccine_cost"] + needs["extra_delivery_cost"],
            "Extra on screening": needs["extra_screening_cost"],
            "Extra in all, after savings on cancer care": needs["extra_cost"],
        }
    ).map(rounded)
    if "government_health_spending" in needs:
        shares = needs["extra_cost"] / needs["government_health_spending"]
        shown["Of government health spending"] = shares.map(percent)
    caption = Text("By year ({money}, not discounted)").fill(money=brief.currency)
    yield Table(shown.rename_axis("Year"), caption, digits=1)
    if "government_health_spending" not in needs:
        text = Text("There is no figure here for government health spending; a scenario file can give one.")
        yield Paragraph(text, "small")
    note = Text("Money in {money}, not discounted, and over today's; doses and services are in all")
    yield Sheet("Needs", note.fill(money=brief.currency), needs)


def _totals(brief: Brief) -> Text:
    words = Text("Over ten years it takes {doses} doses and {tests} screening tests.")
    if brief.best != TODAY:
        words = Text(
            "Over ten years it takes {doses} doses and {tests} screening tests, against {doses_today} and "
            "{tests_today} as today."
        )
    planned = {name: people(brief.plan.counts(brief.best, name).sum()) for name in ("doses", "tests")}
    today = {f"{name}_today": people(brief.plan.counts(TODAY, name).sum()) for name in planned}
    return words.fill(**planned, **today)


def _peak(brief: Brief, spending: pd.Series) -> Text:
    most = spending.max()
    words = Text("Extra spending is highest in {year}, at {most}.")
    if most > (brief.plan.budget or most):
        words = Text(
            "Extra spending is highest in {year}, at {most}, which is over the budget: that limits the mean of five "
            "years."
        )
    return words.fill(year=spending.idxmax(), most=brief.money(most)) if most > 0 else NOTHING


def _pace(brief: Brief) -> Text:
    if brief.best == TODAY or brief.best in brief.plan.own:
        return NOTHING
    words = Text("Changes take {vaccination} years for vaccine coverage, and {screening} for screening.")
    catch_up = traits(brief.plan.in_force(brief.best).vaccination).catch_up
    return sentences(
        words.fill(**{part: GIVEN[part]["phase_in"] for part in ("vaccination", "screening")}),
        Text("The catch-up is in the first year.") if catch_up else None,
    )
