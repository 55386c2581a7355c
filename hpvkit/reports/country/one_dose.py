"""One dose or two."""

from collections.abc import Callable

import pandas as pd

from hpvkit.checks import listed
from hpvkit.formats import figure, number, percent
from hpvkit.interventions import VACCINE_NAMES
from hpvkit.reports.blocks import Blocks, Paragraph, Sheet, Table
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.reports.wording import discounting
from hpvkit.studies.one_dose.country_report import nearest_question, schedules
from hpvkit.studies.one_dose.scenarios import LABELS, ONE_DOSE, SETTING_NAMES
from hpvkit.text import Text, sentences

PROTECTS = {"20y": Text("for 20 years"), "30y": Text("for 30 years"), "80pct": Text("80% of girls for life")}


def section(appraisal: Appraisal) -> Blocks:
    rows = schedules(appraisal.scenario)
    one = rows.loc[ONE_DOSE]
    words = Text(
        "Nobody yet knows how well one dose protects over a lifetime, so three cautious assumptions are set against "
        "two doses that protect fully for life. If one dose is as good as two, the second buys nothing. Under the "
        "three, one dose prevents {least} to {most} of the cancers that two would."
    )
    yield Paragraph(words.fill(least=percent(one["share_of_cases"].min()), most=percent(one["share_of_cases"].max())))
    cost = appraisal.country.costs.per_dose
    words = Text(
        "A second dose costs {cost}, with its delivery and wastage. {verdict} These models share one structure and "
        "differ less than published ones do, so the true worth may lie outside their range."
    )
    verdict = _verdict(one["second_dose_price"] > cost, appraisal.threshold_name)
    yield Paragraph(words.fill(cost=appraisal.money(cost), verdict=verdict))
    shown = {
        "Cancers prevented": _ranges(rows, "cases_averted", number),
        "Share of two doses' benefit": _ranges(one, "share_of_cases", percent),
        f"A second dose is worth ({appraisal.currency})": _ranges(one, "second_dose_price", figure),
        "Models in which it is worth its cost": one["settings_for_second_dose"].map(
            lambda count: f"{count:.0f} of {len(SETTING_NAMES)}"
        ),
    }
    caption = Text("Vaccinating in {years}: the median of ten models (10th to 90th percentile)")
    caption = caption.fill(years=nearest_question(appraisal.scenario).vaccination.period)
    yield Table(pd.DataFrame(shown, rows.index).fillna("–").rename(LABELS).rename_axis("Schedule"), caption)
    yield Paragraph(_basis(appraisal), "small")
    note = Text(
        "Medians, with the 10th and 90th percentiles. Prices are in {currency} a dose, with delivery, at "
        "{threshold}; nnv is girls for each further cancer prevented."
    ).fill(currency=appraisal.currency, threshold=appraisal.threshold_name)
    yield Sheet("One dose or two", sentences(note, _basis(appraisal)), rows.rename(LABELS).rename_axis("schedule"))


def _verdict(worth_it: pd.Series, threshold: str) -> Text:
    if worth_it.all() or not worth_it.any():
        above = Text("At {threshold}, it is worth more than that under all three, in the median model.")
        below = Text("At {threshold}, it is worth less than that under all three, in the median model.")
        return (above if worth_it.all() else below).fill(threshold=threshold)
    more, less = (listed([PROTECTS[name] for name in worth_it.index[side]], "or") for side in (worth_it, ~worth_it))
    return Text(
        "At {threshold}, in the median model, it is worth more than that if one dose protects {more}, and less if "
        "{less}."
    ).fill(threshold=threshold, more=more, less=less)


def _ranges(rows: pd.DataFrame, name: str, words: Callable[[float], str]) -> pd.Series:
    ends = rows[[name, f"{name}_low", f"{name}_high"]].map(words)
    return pd.Series([f"{middle} ({low} to {high})" for middle, low, high in ends.to_numpy()], rows.index)


def _basis(appraisal: Appraisal) -> Text:
    """What follows the report, and what does not."""
    question = nearest_question(appraisal.scenario)
    girls = question.vaccination
    return Text(
        "The reductions in cancer come from ten transmission models, fitted to nine countries and run in advance, "
        "and include herd effects. They are applied to this report's cancer rates, population, prices and {vaccine} "
        "vaccine, with {rates}; cancers are not discounted. The programme is fixed, and is that of Prem et al. 2023: "
        "{coverage} of girls aged {age} in {years}, a catch-up to {oldest}, no cross-protection, and lives followed to "
        "{horizon}. So these counts cannot be compared with those elsewhere in this report."
    ).fill(
        vaccine=VACCINE_NAMES[girls.vaccine],
        rates=discounting(appraisal.scenario),
        coverage=percent(girls.coverage),
        age=girls.age,
        years=girls.period,
        oldest=girls.catch_up_to,
        horizon=question.horizon,
    )
