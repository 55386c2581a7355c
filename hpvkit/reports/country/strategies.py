"""The strategies that a scenario file names."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import pandas as pd

from hpvkit.analysis.own_strategies import needs_transmission, priced, static_table, with_today
from hpvkit.analysis.scenario import Scenario
from hpvkit.checks import listed
from hpvkit.economics.decisions import best_strategy
from hpvkit.economics.frontier import icer_table
from hpvkit.economics.valuation import OwnPrice
from hpvkit.formats import money, percent
from hpvkit.interventions import Screening, Strategy
from hpvkit.reports.blocks import Blocks, Caution, Chart, Heading, Paragraph, Sheet, Table
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.reports.wording import ICER_HEADERS, discounting, programme, screening_offer
from hpvkit.text import Text, sentences
from hpvkit.views.decision_charts import plane

if TYPE_CHECKING:  # importing it loads Numba
    from hpvkit.reports.country.transmission import DynamicAppraisal


def compared(appraisal: Appraisal, dynamic: "DynamicAppraisal | None" = None) -> pd.DataFrame:
    """Their ICER table: by the transmission model if the report has it, and otherwise by the static one."""
    return by_transmission(dynamic) if dynamic else static_table(appraisal.scenario)


def by_transmission(dynamic: "DynamicAppraisal") -> pd.DataFrame:
    from hpvkit.analysis.dynamic.strategies import against_today, runner, years_of

    scenario = dynamic.scenario
    named = with_today(scenario)
    run = runner(dynamic.calibration, years_of(named, dynamic.horizon), follow_up=True)
    own_prices = {
        name: OwnPrice(price, girls, run.years.stop)
        for name, price in scenario.prices.items()
        if (girls := named[name].vaccination)
    }
    outcomes = map(run, [Strategy(), *named.values()])
    return icer_table(against_today(outcomes, list(named), scenario.country, **scenario.rates, own_prices=own_prices))


def section(appraisal: Appraisal, dynamic: "DynamicAppraisal | None" = None) -> Blocks:
    scenario = appraisal.scenario
    if not scenario.strategies:
        return
    yield Heading(Text("Your strategies"))
    left_out = [f"“{name}”" for name, given in scenario.strategies.items() if needs_transmission(given) and not dynamic]
    if left_out:
        cause = Text("Screening, boys, waning and programmes with no end need the transmission model: add --dynamic.")
        yield Caution(Text("Not compared: {strategies}.").fill(strategies=listed(left_out)), cause)
    rows = compared(appraisal, dynamic)
    model = Text("By the static model.")
    if dynamic:
        model = Text("By the transmission model; tests, treatments and warts are not discounted.")
    yield Sheet("Your strategies", sentences(model, Text("Effect is DALYs averted."), appraisal.units), rows)
    if len(rows) < 2:
        return
    yield Paragraph(sentences(*_findings(appraisal, dynamic, rows)))
    numbers = [str(place + 1) for place in range(len(rows))]  # on the chart, where names would collide
    title = Text("The strategies on the line give the most health for the money; the table names them")
    y = f"Net cost ({appraisal.currency})"
    yield Chart(plane, rows.assign(strategy=numbers), title=title, x="DALYs averted", y=y)
    shown = rows.assign(
        strategy=[f"{number}. {name}" for number, name in zip(numbers, rows["strategy"], strict=True)],
        meaning=[_in_words(scenario, name) for name in rows["strategy"]],
    )
    caption = Text("The ICER table of your strategies ({currency})").fill(currency=appraisal.currency)
    yield Table(shown, caption, ICER_HEADERS)
    yield Table(shown, headers={"strategy": "Strategy", "meaning": "What is done"})


def _findings(appraisal: Appraisal, dynamic: "DynamicAppraisal | None", rows: pd.DataFrame) -> Iterator[Text]:
    screens = dynamic and any(given.screening for given in appraisal.scenario.strategies.values())
    if screens and not appraisal.country.today.screening:
        yield Text(
            "There are no data here on today's screening, so no strategy is named as best: the table sets them "
            "against no screening. Give today's in your scenario file."
        )
    else:
        best = best_strategy(rows, appraisal.threshold)
        words = Text("At {threshold} ({amount}), the best strategy below is “{best}”.")
        yield words.fill(threshold=appraisal.threshold_name, amount=appraisal.money(appraisal.threshold), best=best)
    if dynamic:
        yield Text(
            "They are compared by the transmission model, run for {years} years and followed for life, with {rates}."
        ).fill(years=dynamic.horizon, rates=discounting(appraisal.scenario))
    else:
        words = Text("They are compared by the static model, over the life of each cohort vaccinated, with {rates}.")
        yield words.fill(rates=discounting(appraisal.scenario))
    if screens and appraisal.country.sources["screening_costs"].fallback:
        yield Text("Some screening costs are borrowed or estimated; the table of inputs says which.")
    if not dynamic and appraisal.country.today.vaccination:
        yield Text("That model sets them against no vaccination, not against today's.")


def _in_words(scenario: Scenario, name: str) -> Text:
    strategy = with_today(scenario)[name]
    parts = []
    if girls := strategy.vaccination:
        costs = priced(scenario, name).costs
        words = Text("Vaccinating {girls}, at {price} a dose; {efficacy} efficacy for {time}.")
        if girls.boys_coverage:
            words = Text("Vaccinating {girls}, and {boys} of boys, at {price} a dose; {efficacy} efficacy for {time}.")
        words = words.fill(
            girls=programme(girls),
            boys=percent(girls.boys_coverage, 3),
            price=money(costs.vaccine_price, costs.currency),
            efficacy=percent(girls.efficacy, 3),
            time=Text("{years:g} years").fill(years=girls.duration) if girls.duration else Text("life"),
        )
        parts.append(words)
    if offer := strategy.screening:
        words = Text("From {year}, screening {offer}.")
        if offer.loss_per_visit != Screening().loss_per_visit:
            words = Text("From {year}, screening {offer}; {loss} are lost at any further visit.")
        parts.append(words.fill(year=offer.year, offer=screening_offer(offer), loss=percent(offer.loss_per_visit, 3)))
    return sentences(*parts) or Text("Nothing new.")
