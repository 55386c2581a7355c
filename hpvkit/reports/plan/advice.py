"""The first screen: the advice in a few sentences, and one chart."""

from pathlib import Path

import pandas as pd
from markupsafe import Markup

from hpvkit.analysis.planning.choices import YEARS
from hpvkit.economics.budget import BUDGET_YEARS
from hpvkit.formats import percent
from hpvkit.inputs.names import VIENTIANE
from hpvkit.interventions import AS_TODAY, TODAY
from hpvkit.reports.blocks import Blocks, BrowserOnly, Chart, Heading, Paragraph, Point, Points, Sheet, Summary
from hpvkit.reports.plan import cautions, today, world
from hpvkit.reports.plan.brief import Brief, people
from hpvkit.reports.plan.changes import joined, screening_changes, vaccination_changes
from hpvkit.reports.wording import chance
from hpvkit.text import NOTHING, Text, capital, sentences, verbatim
from hpvkit.views.charts import lines

SOON = 2050


def section(brief: Brief) -> Blocks:
    style = Markup(Path(__file__).with_name("plan.css").read_text(encoding="utf-8"))
    yield BrowserOnly(Markup("<style>{}</style>").format(style))
    title = Text("{country}: what to do next about cervical cancer").fill(country=brief.country.name)
    yield Heading(verbatim(brief.scenario.title) if brief.scenario.title else title, level=1)
    deaths = pd.DataFrame({label: brief.plan.over_time(key)["deaths"] for label, key in brief.compared.items()})
    advice = Point(Text("Advice"), verdict(brief))
    to_do = actions(brief)
    worth = [Point(Text("Value"), value(brief)), Point(Text("Elimination"), elimination(brief))]
    beside = cautions.about_the_advice(brief)
    small_print = Point(Text("Notes"), notes(brief, deaths))

    yield Paragraph(advice.text, "verdict")
    yield Points(to_do, "actions")
    yield Paragraph(sentences(*(point.text for point in worth)))
    yield Chart(lines, deaths.rename_axis("Year"), height=150, title=_deaths_title(brief, deaths), y="Deaths a year")
    yield Points(beside, "cautions")
    yield Paragraph(small_print.text, "small")
    yield Summary(world.summary(brief))
    said = [
        (advice.lead, advice.text),
        *((action.topic, sentences(action.lead, action.text)) for action in to_do),
        (Text("Best strategy"), brief.label(brief.best)),
        *((point.lead, point.text) for point in [*worth, *beside, *cautions.to_bear_in_mind(brief), small_print]),
    ]
    yield Sheet("Advice", brief.units(), pd.DataFrame(said, columns=["Item", "Text"]))


def verdict(brief: Brief) -> Text:
    """What the plan gains and costs, in one sentence."""
    plan = brief.plan
    if brief.best == TODAY:
        if plan.best_at(plan.threshold, None) == TODAY:
            return Text("Go on as today: no change is worth what it costs.")
        words = Text("Go on as today: nothing that gains health fits a budget of {budget} a year.")
        if (brief.rows["fits"] & (brief.rows["effect"] > 0)).any():
            words = Text("Go on as today: no change that is worth its cost fits a budget of {budget} a year.")
        return words.fill(budget=brief.money(plan.budget or 0))
    _, effect, yearly, deaths = brief.extra(TODAY, brief.best)
    spending = Text("cost {amount} more a year") if yearly > 0 else Text("save {amount} a year")
    if effect < 0:
        words = Text("The best value is to spend less. This plan would {spending} at first, at the price of {health}.")
        health = Text("{deaths} more cancer deaths in all") if deaths <= -1.5 else Text("a little health")
    else:
        words = Text("This plan would {health}, and {spending} at first.")
        health = Text("avert {deaths} cancer deaths in people born by {year}")
        health = health if deaths >= 1.5 else Text("gain a little health")
    health = health.fill(deaths=people(abs(deaths)), year=YEARS[-1])
    return words.fill(spending=spending.fill(amount=brief.money(abs(yearly))), health=health)


def actions(brief: Brief) -> list[Point]:
    """For vaccination and for screening: what to do, and what is done today."""
    now = brief.plan.in_force(TODAY)
    best = brief.plan.in_force(brief.best)
    girls = vaccination_changes(now.vaccination, best.vaccination)
    women = screening_changes(now.screening, best.screening, name_test=brief.names_test)
    found = []
    same = Text("No change.")
    if brief.best in brief.plan.own:
        same = Text("As your strategy sets out.")
        lead = Text("Your own, “{name}”.").fill(name=brief.name(brief.best))
        found.append(Point(lead, Text("The chief changes follow."), Text("Strategy")))
    for topic, changes, so_far in (
        (Text("Vaccination"), girls, today.vaccination(brief)),
        (Text("Screening"), women, today.screening(brief)),
    ):
        lead = Text("{changes}.").fill(changes=capital(joined(changes))) if changes else same
        found.append(Point(lead, Text("Today: {programme}.").fill(programme=so_far), topic))
    return found


def value(brief: Brief) -> Text:
    """Whether it is affordable and good value, and how sure that is."""
    plan = brief.plan
    threshold = brief.money(plan.threshold)
    if brief.best == TODAY:
        return Text("A year of healthy life is valued here at {threshold}.").fill(threshold=threshold)
    cost, effect, yearly, _ = brief.extra(TODAY, brief.best)
    said = []
    if yearly > 0 and "government_health_spending" in (needs := plan.needs(brief.best)):
        share = yearly / needs["government_health_spending"].iloc[:BUDGET_YEARS].mean()
        said.append(Text("That is {share} of what the government spends on health.").fill(share=percent(share)))
    if cost * effect > 0:
        buys = Text("buys one for {icer}") if effect > 0 else Text("saves {icer} for each one lost")
        worth = Text("A year of healthy life is valued here at {threshold}, and this plan {buys}.")
        said.append(worth.fill(threshold=threshold, buys=buys.fill(icer=brief.money(cost / effect))))
    else:
        said.append(Text("It gains health, and in the long run it saves money."))
    likely = chance(brief.psa.chance(brief.best, than=TODAY))
    said.append(Text("The chance that it is better value than today is {chance}.").fill(chance=likely))
    if plan.budget is not None:
        words = Text("The budget of {budget} a year limits it.")
        if plan.best_at(plan.threshold, None) == brief.best:
            words = Text("The budget of {budget} a year is enough for it.")
        said.append(words.fill(budget=brief.money(plan.budget)))
    if brief.psa.rivals["too_close"].any():
        said.append(Text("Some of its details are too close to call."))
    return sentences(*said)


def elimination(brief: Brief, *, as_title: bool = False) -> Text:
    """When cervical cancer falls under WHO's threshold for elimination."""
    now, planned = brief.rows.loc[[TODAY, brief.best], "elimination_year"]
    if pd.isna(planned):
        words = Text("Cervical cancer would not be eliminated by {last}")
        if not pd.isna(now):
            words = Text("Cervical cancer would not be eliminated by {last}; as today, it would be in {now}")
    elif planned == YEARS[0]:
        words = Text("Cervical cancer is already under WHO’s threshold for elimination")
    elif pd.isna(now):
        words = Text("Cervical cancer would be eliminated in {planned}; as today, not by {last}")
    elif now != planned:
        words = Text("Cervical cancer would be eliminated in {planned}; as today, in {now}")
    elif brief.best == TODAY:
        words = Text("Cervical cancer would be eliminated in {planned}")
    else:
        words = Text("Cervical cancer would be eliminated in {planned}, as it would anyway")
    title = words.fill(now=now, planned=planned, last=YEARS[-1])
    return title if as_title else Text("{title}.").fill(title=title)


def notes(brief: Brief, deaths: pd.DataFrame) -> Text:
    """What the figures on the first screen mean."""
    basis = brief.plan.threshold_name
    if brief.scenario.threshold is None and brief.country.opportunity_cost:
        basis = Text("the opportunity cost, which is what one costs elsewhere in health care")
    currency = brief.currency.replace("I$", Text("international dollars (I$)"))
    source = Text("the Lao study’s") if brief.country.code == VIENTIANE else Text("the {edition} edition’s")
    worth = Text("A year of healthy life (a DALY averted) is valued at {threshold}: {basis}.")
    return sentences(
        worth.fill(threshold=brief.money(brief.plan.threshold), basis=basis),
        _at_gdp_per_head(brief),
        _deaths_counted(deaths),
        Text("“At first” is the mean of the first five years. Elimination is under 4 cases per 100,000 women a year."),
        Text("Money is in {currency}, and the data are {source}.").fill(
            currency=currency, source=source.fill(edition=brief.country.edition)
        ),
    )


def _at_gdp_per_head(brief: Brief) -> Text:
    """Whether the advice would hold at that threshold."""
    gdp = brief.country.gdp_per_head
    other = brief.plan.best_at(gdp, brief.plan.budget)
    if other != brief.best:
        words = Text("At GDP per head, {gdp}, the advice differs: {change}.")
        return words.fill(gdp=brief.money(gdp), change=brief.change(brief.best, other))
    words = Text("At GDP per head, {gdp}, the advice is the same.")
    return NOTHING if gdp == brief.plan.threshold else words.fill(gdp=brief.money(gdp))


def _deaths_counted(deaths: pd.DataFrame) -> Text:
    soon, later = (deaths[AS_TODAY] - deaths.iloc[:, 0]).cumsum()[[SOON, YEARS[-1]]]
    words = Text("Deaths averted are from all the HPV cancers counted, over the lives of everyone born by {last}.")
    if min(soon, later) >= 1:
        words = Text(
            "Deaths averted are from all the HPV cancers counted, over the lives of everyone born by {last}; of those "
            "from cervical cancer, {soon} come by {year} and {later} by {last}."
        )
    return words.fill(last=YEARS[-1], year=SOON, soon=people(soon), later=people(later))


def _deaths_title(brief: Brief, deaths: pd.DataFrame) -> Text:
    planned, now = map(people, deaths.iloc[-1, [0, -1]])
    words = Text("Deaths from cervical cancer in {year}: {now} as today, and {planned} with this plan")
    if brief.best == TODAY:
        words = Text("Deaths from cervical cancer in {year}: {now} as today")
    return words.fill(year=YEARS[-1], now=now, planned=Text("about the same") if planned == now else planned)
