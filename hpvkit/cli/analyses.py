"""Commands that print a table."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from hpvkit import checks
from hpvkit.checks import InputError
from hpvkit.cli import options as o
from hpvkit.cli.printing import print_table, remark
from hpvkit.formats import csv_text, number, percent
from hpvkit.inputs.options import ICER, IMPACT, Options

if TYPE_CHECKING:
    from hpvkit.analysis.scenario import Scenario


@o.taking(IMPACT)
def impact(
    countries: o.Countries = None,
    everywhere: o.All = False,
    income_group: o.IncomeGroup = None,
    region: o.Region = None,
    *,
    options: Options,
    csv: o.Csv = False,
    vimc: Annotated[
        str | None, o.option("Print VIMC's burden form, with or without vaccination.", shown="with|without")
    ] = None,
    last_year: Annotated[
        int | None, o.option("With --vimc, the last year written; VIMC's template ends in 2100.", shown="YEAR")
    ] = None,
) -> None:
    """What vaccination averts, by the static model.

    Outcomes cover the lifetime of each cohort vaccinated.
    """
    from hpvkit.analysis.comparison import impact_table
    from hpvkit.analysis.places import FEW, scenarios_for

    if vimc is not None:
        checks.choice("--vimc", vimc, ["with", "without"])
        if options.get("discount") or options.get("health_discount"):
            raise InputError("VIMC's form is not discounted, so leave out the discount rate.")
    elif last_year is not None:
        raise InputError("--last-year needs --vimc; --years gives the years of vaccination.")
    names = o.chosen_places(countries, options, everywhere, income_group, region)
    asked = scenarios_for(names, options, whole_group=bool(everywhere or income_group or region))
    if asked.failed:
        raise next(iter(asked.failed.values()))
    scenarios = list(asked.scenarios.values())
    if vimc is not None:
        _print_vimc(scenarios, vaccinated=vimc == "with", last_year=last_year)
        _remark_on_inputs(scenarios)
        return
    table = impact_table(scenarios)
    headers = {
        "country": "Code",
        "name": "Country",
        "girls_vaccinated": "Girls vaccinated",
        "cases_averted": "Cases averted",
        "deaths_averted": "Deaths averted",
        "dalys_averted": "DALYs averted",
        "net_cost": "Net cost",
        "currency": "Currency",
    }
    first = scenarios[0]
    same_years = "schedule" not in options or len(table) == 1
    when = f"in {first.vaccination.period}" if same_years else "by each country's schedule"
    rates = f"costs {percent(first.discount, 3)}, health {percent(first.health_rate, 3)}"
    note = f"{first.vaccination.vaccine} {when}, over each cohort's lifetime. Discounting a year: {rates}."
    if any(scenario.country.today.vaccination for scenario in scenarios):
        note += "\nThis is against no vaccination, not against today's programme."
    if len(table) > 1:
        note += f"\nIn all: {number(table['cases_averted'].sum(), 4)} cases and "
        note += f"{number(table['deaths_averted'].sum(), 4)} deaths averted."
    print_table(table, headers, csv=csv, note=note)
    _remark_on_inputs(scenarios)
    if borrowed_price := first.country.price_warning(first.vaccination.vaccine):
        remark(borrowed_price)
    if len(scenarios) > FEW and not csv and (count := (table["fallbacks"] != "").sum()):
        remark(f"{count} of these countries use a fallback for some input; --csv names them.")
    if first.strategies:
        remark("This is the file's vaccination section; hpvkit report compares its named strategies.")


def _remark_on_inputs(scenarios: list["Scenario"]) -> None:
    from hpvkit.analysis.places import FEW

    if len(scenarios) > FEW:
        return
    brief = scenarios[0].country.edition != 2020  # there every country has several
    shared = [name for name in scenarios[0].country.fallbacks if all(name in s.country.fallbacks for s in scenarios)]
    if brief and shared:
        whose = scenarios[0].country.name if len(scenarios) == 1 else "all of these"
        remark(f"Fallbacks for {whose}: {_in_words(shared)}. A report gives each rule.")
    for scenario in scenarios:
        place = scenario.country
        if not brief:
            for name, rule in place.fallbacks.items():
                remark(f"Fallback for {place.name}, {_in_words([name])}: {rule}.")
        elif own := [name for name in place.fallbacks if name not in shared]:
            remark(f"Fallbacks for {place.name}: {_in_words(own)}.")


def _in_words(inputs: list[str]) -> str:
    return checks.listed([name.replace("today_", "today's ").replace("_", " ") for name in inputs])


def _print_vimc(scenarios: list["Scenario"], *, vaccinated: bool, last_year: int | None) -> None:
    from hpvkit.analysis.vimc import TEMPLATE_ENDS, vimc_burden

    latest = 0
    for place, scenario in enumerate(scenarios):
        form = vimc_burden(scenario.country, scenario.vaccination, vaccinated=vaccinated, last_year=last_year)
        text = csv_text(form)
        sys.stdout.write(text.partition("\n")[2] if place else text)
        latest = max(latest, form["year"].max())
    if last_year is None and latest != TEMPLATE_ENDS:
        remark(f"The rows run to {latest}. VIMC's template ends in {TEMPLATE_ENDS}: add --last-year {TEMPLATE_ENDS}.")


@o.taking(ICER)
def icer(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="CSV or Excel, with strategy, cost and effect.")],
    *,
    options: Options,
    csv: o.Csv = False,
) -> None:
    """The ICER table of any strategies.

    More effect is better: give QALYs, or DALYs averted.
    """
    from hpvkit.economics.frontier import icer_table
    from hpvkit.inputs.own.results import read_strategies

    table = icer_table(read_strategies(file, **options))
    table = table[["strategy", "cost", "effect", "icer", "status", "incremental_cost", "incremental_effect"]]
    headers = {
        "strategy": "Strategy",
        "cost": "Cost",
        "effect": "Effect",
        "incremental_cost": "Extra cost",
        "incremental_effect": "Extra effect",
        "icer": "ICER",
        "status": "Status",
    }
    note = "In the file's units; more effect is better. Each ICER is against the frontier strategy above it."
    print_table(table, headers, csv=csv, note=note, digits=4)
