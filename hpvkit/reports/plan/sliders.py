"""Sliders that redo the choice in the browser. Every cost is a count times a price, so they are exact."""

from pathlib import Path
from typing import NamedTuple

import pandas as pd
from markupsafe import Markup

from hpvkit.analysis.planning.threshold_analysis import HPV_TEST, Purchase, purchases
from hpvkit.economics.budget import ROUNDING
from hpvkit.formats import money
from hpvkit.reports.blocks import Blocks, BrowserOnly, Heading, Sheet
from hpvkit.reports.plan.brief import Brief
from hpvkit.text import Text
from hpvkit.views.rendering import script_json

REACH = 3  # a slider ends at this many times the plan's figure; a larger one can be typed
CONTROL = Markup(
    '<div><label for="plan-{key}">{label}</label>'
    '<input type="number" id="plan-{key}" name="{key}" min="{low}" step="any" value="{value}" placeholder="{empty}">'
    '<input type="range" aria-label="{label}" min="{low}" max="{high}" step="any"></div>'
)
PANEL = Markup(
    '<form id="plan-sliders" class="sliders" autocomplete="off"><div class="controls">{controls}</div>'
    '<p class="live" id="plan-sentence" role="status"></p><figure id="plan-frontier"></figure>'
    '<p class="small">{key} <button type="reset">{reset}</button></p><noscript>{no_script}</noscript></form>'
    '<script type="application/json" id="plan-numbers">{numbers}</script><script>{script}</script>'
)
KEY = Text(
    "Each dot is a strategy, against today; hollow ones are over the budget. The solid line is the frontier of those "
    "that fit. The dashed line has the slope of the threshold, and touches it at the best. Money is in {money}. The "
    "rest of this page keeps the plan’s own figures."
)
WORDS = {  # all that the script says
    "best": Text("At {threshold} per DALY, the best strategy is: "),
    "bestWithin": Text("At {threshold} per DALY and a budget of {budget} a year, the best strategy is: "),
    "noChange": Text("No change that fits is worth its cost."),
    "outcome": Text("It {health}, for {spending}."),
    "averts": Text("averts {deaths} deaths"),
    "allows": Text("allows {deaths} more deaths"),
    "more": Text("{amount} more a year at first"),
    "less": Text("{amount} less a year at first"),
    "wrong": Text("{label}: give a number, of {least} or more."),
    "picture": Text("The cost and the health gain of each strategy"),
    "costAxis": Text("Net cost, discounted ({sign})"),
    "effectAxis": Text("DALYs averted, discounted"),
    "todayDot": Text("Today"),
    "bestDot": Text("Best"),
    "bothDot": Text("Best: today"),
}


class Control(NamedTuple):
    key: str
    label: Text
    value: float | str
    low: float
    high: float


def section(brief: Brief) -> Blocks:
    yield Heading(Text("Try other prices, or a budget"))
    bought = purchases(brief.plan)
    sliders = _controls(brief, bought)
    fields = [control._asdict() | {"value": _as_shown(control.value)} for control in sliders]
    yield BrowserOnly(
        PANEL.format(
            controls=Markup().join(CONTROL.format(**each, empty=Text("no limit")) for each in fields),
            key=KEY.fill(money=brief.currency),
            reset=Text("Go back to them"),
            no_script=Text("The sliders need JavaScript."),
            numbers=script_json(_for_the_script(brief, bought, sliders)),
            script=Markup(Path(__file__).with_name("sliders.js").read_text(encoding="utf-8")),
        )
    )
    counts: dict[str, object] = {}
    for key, purchase in bought.items():
        name = "test" if key == HPV_TEST else key
        counts |= {f"{name}: cost": purchase.discounted, f"{name}: yearly_cost": purchase.yearly}
    note = brief.units(Text("What one more unit on the price of a vaccine or an HPV test adds to each strategy"))
    yield Sheet("Price slopes", note, brief.named(pd.DataFrame(counts, brief.plan.ids)))


def _controls(brief: Brief, bought: dict[str, Purchase]) -> list[Control]:
    """A slider for each price, the threshold and the budget. The budget's far end is no limit."""
    plan = brief.plan
    prices = [
        Control(key, each.label, each.price, each.lowest_price, _round_up(REACH * max(each.price, 5)))
        for key, each in bought.items()
    ]
    highest = _round_up(max(2 * plan.threshold, 1.5 * brief.country.gdp_per_head))
    wanted = max(1.5 * brief.rows.at[plan.best_at(highest, None), "yearly_cost"], 2 * (plan.budget or 0))
    most = _round_up(wanted if wanted > 0 else max(plan.yearly_cost.max(), 1))
    return [
        *prices,
        Control("threshold", Text("Threshold, per DALY"), plan.threshold, 0, highest),
        Control("budget", Text("Budget, extra a year"), "" if plan.budget is None else plan.budget, 0, most),
    ]


def _for_the_script(brief: Brief, bought: dict[str, Purchase], sliders: list[Control]) -> dict[str, object]:
    """Counts and prices, with today's strategy first. All that has no slider is one more count, at a price of 1."""
    plan = brief.plan
    counts = {key: {"cost": each.discounted.tolist(), "yearly": each.yearly.tolist()} for key, each in bought.items()}
    counts["rest"] = {
        "cost": (plan.cost - sum(each.price * each.discounted for each in bought.values())).tolist(),
        "yearly": (plan.yearly_cost - sum(each.price * each.yearly for each in bought.values())).tolist(),
    }
    return {
        "names": [brief.name(key) for key in plan.ids],
        "labels": [brief.label(key) for key in plan.ids],
        "effect": plan.effect.tolist(),
        "deaths": brief.rows.loc[plan.ids, "all_deaths_averted"].tolist(),
        "counts": counts,
        "settings": {control.key: control.value for control in sliders} | {"rest": 1},
        "rounding": ROUNDING,
        "sign": money(0, brief.currency).rpartition(" ")[0],
        "words": WORDS,
    }


def _round_up(value: float) -> float:
    return float(f"{1.05 * value:.2g}")


def _as_shown(value: float | str) -> str:
    return value if isinstance(value, str) else f"{value:.2f}".removesuffix(".00") if value < 100 else f"{value:.0f}"
