"""The advice as steps: first this, then that. And what to bear in mind before taking them."""

import pandas as pd

from hpvkit.reports.blocks import Blocks, Heading, Paragraph, Point, Points, Sheet, Table
from hpvkit.reports.plan import cautions
from hpvkit.reports.plan.brief import AMOUNTS, Brief, rounded
from hpvkit.reports.wording import chance
from hpvkit.text import Text, capital, sentences

SHARES = (0, 0.1, 0.25, 0.5)  # of the plan's extra spending


def section(brief: Brief) -> Blocks:
    yield Heading(Text("What comes first"))
    points = [Point(capital(brief.change(*step)), terms(brief, *step)) for step in brief.steps]
    if beyond := brief.next_step:
        lead = Text("Next in line, but not worth its cost: {change}").fill(change=brief.change(brief.best, beyond))
        points.append(Point(lead, terms(brief, brief.best, beyond), taken=False))
    order = Text("The best value comes first.") if len(brief.steps) > 1 else None
    each = Text("Each step is against the one before.")
    yield Paragraph(sentences(order, each) if points else Text("There is no step to take."))
    yield Points(points, "steps")
    if brief.steps:
        rows = pd.DataFrame(
            {"step": point.lead, "strategy": brief.name(after), **brief.extra(before, after)}
            | {"chance_worth_it": brief.psa.chance(after, than=before)}
            for point, (before, after) in zip(points, brief.steps, strict=False)
        )
        note = brief.units(Text("Each row is against the one before"))
        yield Sheet("Steps", note, rows.assign(icer=rows["cost"] / rows["effect"]))
    if not (less := with_less_money(brief)).empty:
        shown = {
            "Extra a year at first": less["budget"],
            "The best plan that fits": less["strategy"].map(brief.label),
            "DALYs averted (discounted)": less["effect"].apply(rounded, digits=2),
            "Deaths averted (in all)": less["all_deaths_averted"].apply(rounded, digits=2),
        }
        yield Table(pd.DataFrame(shown), Text("If money is short ({money})").fill(money=brief.currency), digits=1)
        note = brief.units(Text("Each row is against today"))
        yield Sheet("If money is short", note, less.assign(strategy=less["strategy"].map(brief.name)))
    if limits := cautions.to_bear_in_mind(brief):
        yield Heading(Text("Before you act on this"), level=3)
        yield Points(limits)


def terms(brief: Brief, before: str, after: str) -> Text:
    """What a step costs and gains."""
    yearly = brief.extra(before, after)["yearly_cost"]
    spending = Text("Costs {amount} a year at first.") if yearly > 0 else Text("Saves {amount} a year at first.")
    return sentences(
        spending.fill(amount=brief.money(abs(yearly))),
        Text("{trade}.").fill(trade=capital(brief.trade(before, after))),
        Text("Chance that it is worth it: {chance}.").fill(chance=chance(brief.psa.chance(after, than=before))),
    )


def with_less_money(brief: Brief) -> pd.DataFrame:
    """The id of the best `strategy` on a part of the plan's extra spending, and what it does against today."""
    yearly = brief.rows.at[brief.best, "yearly_cost"]
    budgets = [rounded(share * yearly, 2) for share in SHARES if yearly > 0]
    best = [brief.plan.best_at(brief.plan.threshold, budget) for budget in budgets]
    rows = brief.rows.loc[best, AMOUNTS].reset_index().assign(budget=budgets, strategy=best)
    return rows[["budget", "strategy", *AMOUNTS]].drop_duplicates("strategy")
