"""`hpvkit study taiwan`."""

from typing import Annotated

from hpvkit import checks
from hpvkit.checks import InputError
from hpvkit.cli import options as o
from hpvkit.cli.printing import print_comparisons, print_table, remark
from hpvkit.formats import number


def taiwan(
    scenario: Annotated[str | None, o.option("limited-immunity, more-warts or tender-prices.", shown="NAME")] = None,
    compare: o.Compare = False,
    one_way: Annotated[bool, o.option("Move each input across its range.", "--one-way")] = False,
    draws: o.Draws = None,
    seed: o.Seed = None,
    scheduler: o.Scheduler = None,
    csv: o.Csv = False,
) -> None:
    """Which vaccine? The Markov model of Tang et al. 2019."""
    if sum([scenario is not None, compare, one_way, draws is not None]) > 1:
        raise InputError("Use only one of --scenario, --compare, --one-way and --draws at a time.")
    o.check_draws(draws, seed, scheduler)
    from hpvkit.studies import taiwan as study

    if compare:
        print_comparisons(study.comparisons(), csv=csv)
    elif one_way:
        headers = {"parameter": "Input", "low": "Low", "high": "High", "low_result": "At low", "high_result": "At high"}
        table = study.one_way()
        threshold = study.base_case()["threshold"]
        note = (
            f"Net benefit a girl of AS04 over screening alone, in 2016 NT$ at {threshold:,} a QALY. "
            f"It is {table['base_result'].iloc[0]:,.0f} in the base case."
        )
        print_table(table, headers, csv=csv, note=note)
    elif draws is not None:
        _taiwan_draws(draws, 1 if seed is None else seed, scheduler, csv)
    else:
        _taiwan_results("base" if scenario is None else scenario, csv)


def _taiwan_results(scenario: str, csv: bool) -> None:
    from hpvkit.studies import taiwan as study

    changes = study.scenario(scenario)
    if changes:
        inferred = checks.listed([f"{name} {number(value)}" for name, value in changes.items()])
        remark(f"The supplement does not give this scenario's inputs. Inferred from its results: {inferred}.")
    table = study.results(**changes)
    ours = study.increments(table).loc["screening", "icer"]
    theirs = study.published(scenario).loc["screening", "icer"]
    headers = {"strategy": "Strategy", "cases": "Cancers", "deaths": "Deaths", "warts": "Warts", "cost": "Cost"}
    shown = table if csv else table.assign(effect=table["effect"].map("{:.4f}".format))
    note = (
        "For each girl from age 12. Cost (2016 NT$) and QALYs are discounted at 3% a year.\n"
        f"AS04 against screening alone: NT$ {number(ours)} a QALY. The paper's {theirs:,.0f} does not follow from "
        "its inputs; --compare says why."
    )
    print_table(shown.reset_index(), {**headers, "effect": "QALYs"}, csv=csv, note=note)


def _taiwan_draws(draws: int, seed: int, scheduler: str | None, csv: bool) -> None:
    from hpvkit.economics.information import acceptability, evpi
    from hpvkit.executors import cluster_if_any
    from hpvkit.studies import taiwan as study

    with cluster_if_any(scheduler) as executor:
        table = study.probabilistic(draws, seed=seed, executor=executor)
    threshold = study.base_case()["threshold"]
    rescaled = table.loc[table["rescaled"], "draw"].nunique()
    remark(f"{rescaled:,} of {draws:,} draws needed an impossible row of transitions scaled down to sum to 1.")
    if csv:
        print_table(table[["draw", "strategy", "cost", "effect", "rescaled"]], {}, csv=True)
        return
    means = table.groupby("strategy", observed=True)[["cost", "effect"]].mean()
    shown = acceptability(table, threshold).join(means, on="strategy")
    headers = {"strategy": "Strategy", "cost": "Mean cost", "effect": "Mean QALYs", "probability": "Chance best"}
    note = (
        f"For each girl, discounted, in 2016 NT$ at {threshold:,} a QALY; seed {seed}. "
        f"Perfect information is worth {evpi(table, threshold)['evpi'].item():,.0f} per girl."
    )
    shown = shown.assign(effect=shown["effect"].map("{:.4f}".format))
    print_table(shown, {**headers, "on_frontier": "Best on average"}, csv=False, note=note)
