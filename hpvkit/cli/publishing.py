"""Commands that make the book, open the notebooks and write reports."""

from pathlib import Path
from typing import Annotated

import typer

from hpvkit.cli import options as o
from hpvkit.cli.batches import close_batch, resumable
from hpvkit.cli.printing import remark
from hpvkit.inputs.options import REPORT, Options


def book(
    out: Annotated[Path, o.option("Where to put the site (_build/html).", shown="DIR")] = Path("_build/html"),
) -> None:
    """Build the book."""
    from hpvkit.publish.book import BuildError, build_book

    remark("Building the book. The first build runs every chapter, which takes a few minutes.")
    try:
        print(f"Open {build_book(out)}")
    except BuildError as error:
        remark(str(error))
        raise typer.Exit(1) from None


def notebooks(
    folder: Annotated[
        Path | None, o.option("Where to put them (hpvkit-notebooks, or hpvkit-solutions).", "--dir", shown="DIR")
    ] = None,
    solutions: Annotated[bool, o.option("Write the teacher's set, with the exercises solved.", "--solutions")] = False,
) -> None:
    """Write the course's notebooks. Any that you have worked in are kept."""
    from hpvkit.publish.lab import write_notebooks

    usual = Path("hpvkit-solutions" if solutions else "hpvkit-notebooks")
    start, notices = write_notebooks(folder or usual, solutions=solutions)
    for notice in notices:
        remark(notice)
    print(f"Start at {start}")


def lab(
    context: typer.Context,
    folder: Annotated[Path, o.option("Your copy (hpvkit-notebooks).", "--dir", shown="DIR")] = Path("hpvkit-notebooks"),
) -> None:
    """Open your own copy of the live notebooks.

    Other options, such as --no-browser, go to JupyterLab.
    """
    from hpvkit.publish.lab import open_lab

    remark(f"Your notebooks are in {folder}.")
    raise typer.Exit(open_lab(folder, context.args))


@o.taking(REPORT)
def report(
    countries: o.Countries = None,
    everywhere: o.All = False,
    income_group: o.IncomeGroup = None,
    region: o.Region = None,
    out: Annotated[Path, o.option("Where to put the reports (reports).", shown="DIR")] = Path("reports"),
    *,
    options: Options,
    jobs: Annotated[int | None, o.option("Reports at a time (one a core, at most 4).", shown="N")] = None,
    scheduler: o.Scheduler = None,
) -> None:
    """Write a report and a spreadsheet for each country.

    index.html compares them. Reports that are already up to date are kept.
    """
    with resumable():
        from hpvkit.publish.batch import write_batch
        from hpvkit.reports.country.kind import COUNTRY_REPORT

        places = o.chosen_places(countries, options, everywhere, income_group, region)
        whole_group = bool(everywhere or income_group or region)
        batch = write_batch(
            COUNTRY_REPORT, places, out, options, jobs=jobs, scheduler=scheduler, whole_group=whole_group
        )
    close_batch(batch, "report", out)
