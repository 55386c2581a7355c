"""`hpvkit data` and `hpvkit results`: the data that is fetched, and the results that are stored."""

from contextlib import nullcontext
from typing import Annotated

import typer

from hpvkit import checks
from hpvkit.cli import options as o
from hpvkit.cli.batches import resumable
from hpvkit.cli.printing import print_table, remark
from hpvkit.inputs.options import DATA, Options


@o.taking(DATA)
def data(
    by_country: Annotated[bool, o.option("List the countries and their fallbacks instead.", "--countries")] = False,
    *,
    options: Options,
    csv: o.Csv = False,
) -> None:
    """Download, check and list the public sources."""
    import pandas as pd

    from hpvkit.files import cache_folder
    from hpvkit.inputs import sources
    from hpvkit.inputs.countries import countries, country

    edition = options.settled("edition")
    if by_country:
        table = countries(edition=edition)
        table["fallbacks"] = [", ".join(country(code, edition=edition).fallbacks) for code in table["country"]]
        print_table(table, {name: name.replace("_", " ").capitalize() for name in table}, csv=csv)
        return
    sources.fetch_all(edition)
    files = sources.manifest(edition)
    table = pd.DataFrame(files).assign(file=[source.name for source in files])
    count = len(countries(edition=edition))
    note = f"{len(table)} files with the right hashes, for {count} countries, in {cache_folder()}."
    print_table(table, {"file": "File", "holds": "Holds", "licence": "Licence"}, csv=csv, note=note)


def results(
    name: Annotated[str, typer.Argument(metavar="NAME", help="static, lao, one-dose, predictions or validation.")],
    jobs: o.Jobs = None,
    scheduler: o.Scheduler = None,
) -> None:
    """Compute stored results again.

    one-dose is long. If it is stopped, the same command goes on from there.
    """
    from hpvkit.executors import workers

    checks.choice("NAME", name, ["static", "lao", "one-dose", "predictions", "validation"])
    with resumable() if name == "one-dose" else nullcontext(), workers(jobs, scheduler) as executor:
        if name == "static":
            from hpvkit.analysis import world_results
            from hpvkit.studies.one_dose import summaries

            world_results.store()
            summaries.store()
        elif name == "lao":
            from hpvkit.studies.lao import sensitivity

            sensitivity.store(executor)
        elif name == "predictions":
            from hpvkit.inputs.world import world
            from hpvkit.studies.validation import predictions, world_fits

            world(world_fits.EDITION)  # fetched once here, and not by each worker
            world_fits.store(executor)
            predictions.store(executor)
        elif name == "validation":
            from hpvkit.studies.validation import suite

            suite.store()
        else:
            from hpvkit.inputs.world import world
            from hpvkit.studies.one_dose import regenerate, summaries

            world()  # fetched once here, and not by each worker
            regenerate.regenerate(executor)
            summaries.store()
    remark(f"Stored the {name} results in data/results.")
