"""The strategies that a scenario file names."""

from typing import TYPE_CHECKING

import pandas as pd
from IPython.display import display

from hpvkit.analysis.own_strategies import needs_transmission, priced, static_table, with_today
from hpvkit.analysis.scenario import Scenario
from hpvkit.checks import listed
from hpvkit.economics.decisions import best_strategy
from hpvkit.economics.frontier import icer_table
from hpvkit.economics.valuation import OwnPrice
from hpvkit.formats import money, percent
from hpvkit.interventions import Screening, Strategy
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.reports.sections import Sheet, caution, once, paragraph, show
from hpvkit.reports.wording import discounting, programme, screening_offer
from hpvkit.views.decision_charts import plane
from hpvkit.views.tables import table

if TYPE_CHECKING:  # importing it loads Numba
    from hpvkit.reports.country.transmission import DynamicAppraisal


def compared(appraisal: Appraisal, dynamic: "DynamicAppraisal | None" = None) -> pd.DataFrame:
    """Their ICER table: by the transmission model if the report has it, and otherwise by the static one."""
    return by_transmission(dynamic) if dynamic else static_table(appraisal.scenario)


@once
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


def section(appraisal: Appraisal, dynamic: "DynamicAppraisal | None" = None) -> None:
    scenario, currency = appraisal.scenario, appraisal.country.costs.currency
    if not scenario.strategies:
        return
    show("<h2>Your strategies</h2>")
    left_out = [f"“{name}”" for name, given in scenario.strategies.items() if needs_transmission(given) and not dynamic]
    if left_out:
        cause = "Screening, boys, waning and programmes with no end need the transmission model: add --dynamic."
        caution(f"Not compared: {listed(left_out)}.", cause)
    rows = compared(appraisal, dynamic).copy()
    if len(rows) < 2:
        return
    best = best_strategy(rows, appraisal.threshold)
    model = (
        f"the transmission model, run for {dynamic.horizon} years and followed for life"
        if dynamic
        else "the static model, over the life of each cohort vaccinated"
    )
    screens = dynamic and any(given.screening for given in scenario.strategies.values())
    verdict = (
        f"At {appraisal.threshold_name} ({money(appraisal.threshold, currency)}), the best strategy below is “{best}”."
    )
    if screens and not appraisal.country.today.screening:
        verdict = (
            "There are no data here on today's screening, so no strategy is named as best: the table sets them "
            "against no screening. Give today's in your scenario file."
        )
    borrowed = screens and appraisal.country.sources["screening_costs"].fallback
    paragraph(
        f"{verdict} They are compared by {model}, with {discounting(scenario)}."
        + (" Some screening costs are borrowed or estimated; the table of inputs says which." if borrowed else "")
        + " That model sets them against no vaccination, not against today's."
        * bool(not dynamic and appraisal.country.today.vaccination)
    )
    named = with_today(scenario)
    meanings = [_in_words(scenario, name, named[name]) for name in rows["strategy"]]
    numbers = [str(place + 1) for place in range(len(rows))]  # on the chart, where names would collide
    rows["strategy"] = [f"{number}. {name}" for number, name in zip(numbers, rows["strategy"], strict=True)]
    title = "The strategies on the line give the most health for the money; the table names them"
    display(plane(rows.assign(strategy=numbers), title=title, x="DALYs averted", y=f"Net cost ({currency})"))
    headers = {
        "strategy": "Strategy",
        "cost": "Net cost",
        "effect": "DALYs averted",
        "icer": "Cost per extra DALY (ICER)",
        "status": "Status",
    }
    display(table(rows, f"The ICER table of your strategies ({currency})", headers=headers))
    display(table(rows.assign(meaning=meanings), headers={"strategy": "Strategy", "meaning": "What is done"}))


def _in_words(scenario: Scenario, name: str, strategy: Strategy) -> str:
    parts = []
    if girls := strategy.vaccination:
        costs = priced(scenario, name).costs
        lasting = f"{girls.duration:g} years" if girls.duration else "life"
        boys = f", and {percent(girls.boys_coverage, 3)} of boys" if girls.boys_coverage else ""
        parts.append(
            f"Vaccinating {programme(girls)}{boys}, at {money(costs.vaccine_price, costs.currency)} a dose; "
            f"{percent(girls.efficacy, 3)} efficacy for {lasting}."
        )
    if strategy.screening:
        parts.append(_screening(strategy.screening))
    return " ".join(parts) or "Nothing new."


def _screening(screening: Screening) -> str:
    lost = screening.loss_per_visit != Screening().loss_per_visit
    loss = f"; {percent(screening.loss_per_visit, 3)} are lost at any further visit" if lost else ""
    return f"From {screening.year}, screening {screening_offer(screening)}{loss}."


def sheets(appraisal: Appraisal, dynamic: "DynamicAppraisal | None" = None) -> dict[str, Sheet]:
    if not appraisal.scenario.strategies:
        return {}
    model = "transmission model; tests, treatments and warts are not discounted" if dynamic else "static model"
    note = f"By the {model}. Effect is DALYs averted. {appraisal.units}"
    return {"Your strategies": Sheet(note, compared(appraisal, dynamic))}
