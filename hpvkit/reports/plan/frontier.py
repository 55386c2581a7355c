"""Every step along the frontier, the best strategy at each threshold, and the user's own strategies."""

import pandas as pd

from hpvkit.reports.blocks import Blocks, Heading, Paragraph, Sheet, Table
from hpvkit.reports.plan.brief import Brief, rounded
from hpvkit.reports.wording import chance
from hpvkit.text import Text, capital

STEPS_BEYOND = 3


def section(brief: Brief) -> Blocks:
    yield Heading(Text("The frontier"))
    yield Paragraph(
        Text(
            "On the frontier, each strategy buys health at a higher price than the last. The steps above follow it, "
            "but join small moves, and skip any that a later one would waste."
        )
    )
    yield from _steps(brief)
    yield from _thresholds(brief)
    if brief.plan.own:
        headers = {"cost": "Net cost", "effect": "DALYs averted", "yearly_cost": "Spending a year at first"}
        headers |= {"net_benefit": "Net benefit", "status": "Status"}
        own = brief.named(brief.rows.loc[list(dict.fromkeys([*brief.plan.own, brief.best]))]).rename_axis("Strategy")
        caption = Text("Your strategies and the best, against today ({money})").fill(money=brief.currency)
        yield Table(own, caption, headers)
    rows = brief.plan.table.astype(object)
    yield Sheet("Strategies", brief.units(Text("Each row is against today")), rows.where(rows.notna(), None))


def _steps(brief: Brief) -> Blocks:
    steps = brief.plan.steps.assign(chance_worth_it=brief.psa.steps.reindex(brief.plan.steps.index))
    yield Sheet("Frontier", brief.units(Text("Each row is against the one before")), brief.named(steps))
    if steps.empty:
        return
    steps = steps.head(steps["taken"].sum() + STEPS_BEYOND).reset_index()
    shown = {
        "Strategy": steps["id"].map(brief.label),
        "Worth it?": steps["taken"],
        "Spending a year at first": steps["yearly_cost"].map(rounded),
        "Deaths averted": steps["deaths_averted"].apply(rounded, digits=2),
        "Cost per DALY (ICER)": [_icer(row.cost, row.effect) for row in steps.itertuples()],
        "Chance it is worth it": steps["chance_worth_it"].map(lambda share: None if pd.isna(share) else chance(share)),
    }
    caption = Text("Each strategy against the one above it ({money})").fill(money=brief.currency)
    yield Table(pd.DataFrame(shown), caption, digits=1, wide_names=True)


def _icer(cost: float, effect: float) -> float | Text:
    return Text("does less") if effect < 0 else Text("saves money") if cost <= 0 else rounded(cost / effect)


def _thresholds(brief: Brief) -> Blocks:
    """The best strategy at each named threshold, within any budget."""
    plan = brief.plan
    found = [(name, value, plan.best_at(value, plan.budget)) for name, value in plan.thresholds.items()]
    rows = pd.DataFrame(found, columns=["name", "threshold", "best"]).sort_values("threshold", ignore_index=True)
    shown = {
        "Threshold": rows["name"].map(capital),
        "Per DALY": rows["threshold"].map(rounded),
        "How the plan would change": [
            Text("Not at all") if key == brief.best else capital(brief.change(brief.best, key)) for key in rows["best"]
        ],
    }
    yield Table(pd.DataFrame(shown), Text("At other thresholds ({money})").fill(money=brief.currency), digits=1)
    yield Sheet("Thresholds", brief.units(), rows.assign(best=rows["best"].map(brief.name)))
