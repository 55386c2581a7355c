"""The command that says what a country should do next."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from hpvkit.checks import InputError, listed
from hpvkit.cli import options as o
from hpvkit.cli.batches import close_batch, exit_if_any, remark_on_failures, resumable
from hpvkit.cli.printing import remark
from hpvkit.inputs.options import PLAN, Options

if TYPE_CHECKING:
    from hpvkit.analysis.scenario import Scenario


@o.taking(PLAN)
def plan(
    countries: o.Countries = None,
    everywhere: o.All = False,
    income_group: o.IncomeGroup = None,
    region: o.Region = None,
    out: Annotated[Path, o.option("Where to put the plans (plans).", shown="DIR")] = Path("plans"),
    *,
    options: Options,
    csv: Annotated[bool, o.option("Print every strategy as CSV, and write nothing.", "--csv")] = False,
    jobs: Annotated[int | None, o.option("Plans at a time (one a core, at most 4).", shown="N")] = None,
    scheduler: o.Scheduler = None,
) -> None:
    """What should a country do next, and can it afford it?

    Writes a page and a spreadsheet for each country, and index.html to compare them. Plans that are already up to date
    are kept, and a new price, threshold or budget needs no new fit.
    """
    if csv and scheduler:
        raise InputError("--csv works on this machine, so leave out --scheduler.")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # strategies have threads of their own, and NumPy's only spin
    whole_group = bool(everywhere or income_group or region)
    with resumable():
        from hpvkit.analysis.places import scenarios_for
        from hpvkit.publish.batch import write_batch
        from hpvkit.reports.plan.kind import COUNTRY_PLAN

        places = o.chosen_places(countries, options, everywhere, income_group, region)
        if not csv:
            batch = write_batch(
                COUNTRY_PLAN,
                places,
                out,
                options,
                jobs=jobs,
                scheduler=scheduler,
                whole_group=whole_group,
                checked=_announce,
            )
            return close_batch(batch, "plan", out)
        asked = scenarios_for(places, options, whole_group=whole_group, check=COUNTRY_PLAN.check)
        scenarios = list(asked.scenarios.values())
        remark_on_failures(asked.failed, "plan")
        _name_edition(scenarios)
        exit_if_any({**asked.failed, **_print_tables(scenarios)})


def _announce(scenarios: Sequence["Scenario"]) -> None:
    _name_edition(scenarios)
    remark("A place's first plan takes about a minute, to fit the model and run it.")


def _name_edition(scenarios: Sequence["Scenario"]) -> None:
    from hpvkit.inputs.sources import EDITIONS

    edition = scenarios[0].country.edition
    remark(f"Using the {edition} edition of the data{', the newest' * (edition == max(EDITIONS))}.")


def _print_tables(scenarios: Sequence["Scenario"]) -> dict[str, Exception]:
    """Print each table as soon as it is ready, under one header. Returns what went wrong where."""
    from hpvkit.analysis.planning.scenario_plan import plan_for
    from hpvkit.formats import csv_text, money

    failed: dict[str, Exception] = {}
    header = True
    for scenario in scenarios:
        place = scenario.country
        try:
            made = plan_for(scenario)
            text = csv_text(made.table)
        except Exception as error:
            failed[place.name] = error
            remark_on_failures({place.name: error}, "plan")
            continue
        sys.stdout.write(text if header else text.partition("\n")[2])
        header = False
        worth = money(made.threshold, place.costs.currency)
        remark(
            f"{place.name}: money is in {place.costs.currency}, and a DALY is worth {worth} ({made.threshold_name})."
        )
        if borrowed := [name.replace("_", " ") for name in made.country.fallbacks]:
            remark(f"Fallbacks for {place.name}: {listed(borrowed)}.")
        for warning in made.warnings:
            remark(warning)
    return failed
