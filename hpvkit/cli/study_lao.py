"""`hpvkit study lao`."""

from typing import Annotated

from hpvkit import checks
from hpvkit.checks import InputError
from hpvkit.cli import options as o
from hpvkit.cli.printing import print_comparisons, print_table


def lao(
    as_published: Annotated[bool, o.option("Discount only screening and cancer costs.", "--as-published")] = False,
    doses: Annotated[int, o.option("2 or 3 (default).", shown="N")] = 3,
    table: Annotated[int | None, o.option("One of the sensitivity tables, 13 to 16.", shown="N")] = None,
    compare: o.Compare = False,
    draws: o.Draws = None,
    seed: o.Seed = None,
    scheduler: o.Scheduler = None,
    csv: o.Csv = False,
) -> None:
    """Vaccination and screening: Chanthavilay et al. 2016."""
    checks.choice("--doses", doses, [2, 3])
    if sum([table is not None, compare, draws is not None]) > 1:
        raise InputError("Use only one of --table, --compare and --draws at a time.")
    o.check_draws(draws, seed, scheduler)
    if compare and doses != 3:
        raise InputError("--compare is with the three-dose table: the two-dose one is full of misprints.")
    from hpvkit.studies.lao import published, sensitivity, study

    threshold = study.GIVEN["threshold"]
    discounted = "only the costs of screening and cancer" if as_published else "everything"
    basis = f"2013 I$, {doses} doses, 100 years; {discounted} discounted at 3% a year."
    if compare:
        print_comparisons(published.comparisons(), csv=csv)
    elif table is not None:
        checks.choice("--table", table, [13, 14, 15, 16])
        cells = sensitivity.one_way_tables(as_published=as_published, doses=doses).query("table == @table")
        names = {name: name.capitalize() for name in ("strategy", "comparator", "varied", "value", "published")}
        note = f"Cost per DALY averted. Ours: {basis} Published: three doses, as published; D is dominated."
        print_table(cells, {**names, "icer": "Ours"}, csv=csv, note=note)
    elif draws is not None:
        from hpvkit.economics.information import acceptability
        from hpvkit.executors import cluster_if_any

        with cluster_if_any(scheduler) as executor:
            seed = 1 if seed is None else seed
            results = sensitivity.run_draws(draws, seed=seed, as_published=as_published, doses=doses, executor=executor)
        chances = acceptability(results, [threshold]).query("probability > 0").sort_values("probability")[::-1]
        headers = {"strategy": "Strategy", "probability": "Chance best", "on_frontier": "Best on average"}
        shown = results[["draw", "strategy", "cost", "effect"]] if csv else chances
        print_table(shown, headers, csv=csv, note=f"At {threshold:,} per DALY. {basis}")
    else:
        rows = study.Study(as_published=as_published, doses=doses).table()
        headers = {"strategy": "Strategy", "cancers": "Cancers", "dalys_averted": "DALYs averted", "cost_total": "Cost"}
        headers |= {"icer": "ICER (DALY)", "icer_cancer": "ICER (cancer)", "status": "Status (DALY)"}
        note = f"Per 1,000 women. {basis}\nBest at {threshold:,} per DALY: {study.best(rows)}."
        print_table(rows, headers, csv=csv, note=note)
