"""What the explorer shows for a choice."""

from collections.abc import Mapping

import altair as alt
import pandas as pd
from markupsafe import Markup

from hpvkit.analysis.dynamic.strategies import elimination_year
from hpvkit.checks import listed
from hpvkit.economics.decisions import best_strategy, icer
from hpvkit.formats import money, number, percent
from hpvkit.interventions import TEST_NAMES
from hpvkit.reports.explorer.choice import YEARS, Choice, calibration_of
from hpvkit.reports.wording import ICER_HEADERS, knows_today, screening_today, vaccination_today
from hpvkit.views.charts import lines
from hpvkit.views.decision_charts import plane
from hpvkit.views.tables import table

MILLION = 1e6


def headline(choice: Choice, frontier: pd.DataFrame) -> Markup:
    """The impact of the whole choice, and the best buy."""
    place = choice.scenario.country
    cases = choice.averted["cases"]
    deaths = choice.averted["deaths"]
    if min(cases, deaths) >= 0:
        does = "vaccination and screening avert" if choice.test else "vaccination averts"
        impact = Markup("{} <b>{} cancers</b> and <b>{} deaths</b>").format(does, number(cases), number(deaths))
    else:
        words = Markup("this choice brings <b>{} cancers</b> and <b>{} deaths</b>")
        impact = words.format(_change(cases), _change(deaths))
    today = "There are no data here on today's programmes, so this does not show which test is best."
    if knows_today(place):
        today = f"That is against today's practice. {vaccination_today(place)} {screening_today(place)}"
    return Markup(
        '<p class="hpvkit-live" style="font-size:1.15em;line-height:1.5">In {}, {} by {}. At {} per DALY averted, '
        'the best buy is “{}”.</p><p style="line-height:1.5">{}</p>'
    ).format(
        choice.place,
        impact,
        YEARS[-1],
        money(choice.threshold, place.costs.currency),
        best_strategy(frontier, choice.threshold),
        today,
    )


def _change(averted: float) -> str:
    return f"{number(abs(averted))} {'more' if averted < 0 else 'fewer'}"


def _sized(chart: alt.LayerChart) -> alt.LayerChart:
    chart.width = 400
    chart.height = 220
    return chart


def impact_chart(choice: Choice) -> alt.LayerChart:
    curves = choice.incidence.rename_axis("Year")
    year = elimination_year(curves.iloc[:, -1])
    point = {None: f"Not eliminated by {YEARS[-1]}", YEARS[0]: "Already under 4 per 100,000"}
    title = point.get(year, f"Eliminated in {year}")
    return _sized(lines(curves, title=title, y="Cases per 100,000 (WHO standard)", levels={"Elimination": 4}))


def frontier_chart(choice: Choice, frontier: pd.DataFrame) -> alt.LayerChart:
    chart = plane(
        frontier.assign(cost=frontier["cost"] / MILLION, effect=frontier["effect"] / 1e3),
        title="The line joins the strategies worth considering",
        x="DALYs averted (thousands)",
        y=f"Extra cost (million {choice.scenario.country.costs.currency})",
    )
    return _sized(chart)


def icers(choice: Choice, frontier: pd.DataFrame) -> Markup:
    """The ICER table, and what it rests on."""
    place = choice.scenario.country
    headers = ICER_HEADERS | {"cost": f"Extra cost (million {place.costs.currency})"}
    caption = f"{YEARS[0]} to {YEARS[-1]}, followed for life, discounted at {percent(choice.discount)} a year"
    borrowed = [name.replace("_", " ") for name in place.fallbacks]
    notes = [
        calibration_of(choice.place, choice.edition).warning,
        f"Borrowed or assumed: {listed(borrowed)}." if borrowed else "",
    ]
    shown = table(frontier.assign(cost=frontier["cost"] / MILLION), caption, headers=headers)
    return shown.markup + Markup("<p><b>{}</b> {}</p>").format(*notes)


def side_by_side(choices: Mapping[str, Choice]) -> Markup:
    """A column for each choice: its settings, then its results against today's practice."""
    columns = pd.DataFrame({name: _described(choice) for name, choice in choices.items()})
    return table(columns, "Side by side, each against today's practice").markup


def _described(choice: Choice) -> dict[str, str]:
    currency = choice.scenario.country.costs.currency
    whole = choice.table.iloc[-1]
    ratio = icer(whole["cost"], whole["effect"])
    catch_up = f", catch-up to {choice.age + choice.catch_up}" if choice.catch_up else ""
    tests = choice.test and f"{TEST_NAMES[choice.test]} {choice.rounds}, {percent(choice.screened)} of women"
    return {
        "Place": f"{choice.place}, {choice.edition} edition",
        "Vaccine": f"{choice.vaccine} × {choice.doses}, efficacy {percent(choice.efficacy)}",
        "Girls": f"{percent(choice.coverage)} at age {choice.age}{catch_up}",
        "Screening": tests or "As today",
        "A dose, and its delivery": f"{money(choice.price, currency)} + {money(choice.delivery_cost, currency)}",
        "A test": money(choice.test_cost, currency) if choice.test else "–",
        "Money, and discount rate": f"{currency}, {percent(choice.discount)}",
        "Cancers averted": number(choice.averted["cases"]),
        "Deaths averted": number(choice.averted["deaths"]),
        "Year of elimination": str(elimination_year(choice.incidence.iloc[:, -1]) or f"After {YEARS[-1]}, if ever"),
        "Extra cost, discounted": money(whole["cost"], currency),
        "Average cost per DALY averted": ratio if isinstance(ratio, str) else money(ratio, currency),
    }
