"""One dose or two."""

from collections.abc import Callable

import pandas as pd
from IPython.display import display

from hpvkit.checks import listed
from hpvkit.formats import figure, money, number, percent
from hpvkit.interventions import VACCINE_NAMES
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.reports.sections import Sheet, once, paragraph
from hpvkit.reports.wording import discounting
from hpvkit.studies.one_dose.country_report import nearest_question, schedules
from hpvkit.studies.one_dose.scenarios import LABELS, ONE_DOSE, SETTING_NAMES
from hpvkit.views.tables import table

PROTECTS = {"20y": "for 20 years", "30y": "for 30 years", "80pct": "80% of girls for life"}


@once
def _results(appraisal: Appraisal) -> pd.DataFrame:
    return schedules(appraisal.scenario)


def section(appraisal: Appraisal) -> None:
    rows, costs = _results(appraisal), appraisal.country.costs
    one = rows.loc[ONE_DOSE]
    paragraph(
        "Nobody yet knows how well one dose protects over a lifetime, so three cautious assumptions are set against "
        "two doses that protect fully for life. If one dose is as good as two, the second buys nothing. Under the "
        f"three, one dose prevents {percent(one['share_of_cases'].min())} to {percent(one['share_of_cases'].max())} "
        "of the cancers that two would."
    )
    paragraph(
        f"A second dose costs {money(costs.per_dose, costs.currency)}, with its delivery and wastage. At "
        f"{appraisal.threshold_name}, {_verdict(one, costs.per_dose)} These models share one structure and differ "
        "less than published ones do, so the true worth may lie outside their range."
    )
    shown = {
        "Cancers prevented": _ranges(rows, "cases_averted", number),
        "Share of two doses' benefit": _ranges(one, "share_of_cases", percent),
        f"A second dose is worth ({costs.currency})": _ranges(one, "second_dose_price", figure),
        "Models in which it is worth its cost": one["settings_for_second_dose"].map(
            lambda count: f"{count:.0f} of {len(SETTING_NAMES)}"
        ),
    }
    shown_rows = pd.DataFrame(shown, rows.index).fillna("–").rename(LABELS).rename_axis("Schedule")
    years = nearest_question(appraisal.scenario).vaccination.period
    caption = f"Vaccinating in {years}: the median of ten models (10th to 90th percentile)"
    display(table(shown_rows, caption))
    paragraph(basis(appraisal), "small")


def _verdict(one: pd.DataFrame, cost: float) -> str:
    worth = one["second_dose_price"] > cost
    if worth.all() or not worth.any():
        return f"it is worth {'more' if worth.all() else 'less'} than that under all three, in the median model."
    more, less = (listed([PROTECTS[name] for name in one.index[side]], "or") for side in (worth, ~worth))
    return f"in the median model, it is worth more than that if one dose protects {more}, and less if {less}."


def _ranges(rows: pd.DataFrame, name: str, words: Callable[[float], str]) -> pd.Series:
    ends = rows[[name, f"{name}_low", f"{name}_high"]].map(words)
    return pd.Series([f"{middle} ({low} to {high})" for middle, low, high in ends.to_numpy()], rows.index)


def basis(appraisal: Appraisal) -> str:
    """What follows the report, and what does not."""
    question = nearest_question(appraisal.scenario)
    girls = question.vaccination
    return (
        "The reductions in cancer come from ten transmission models, fitted to nine countries and run in advance, "
        "and include herd effects. They are applied to this report's cancer rates, population, prices and "
        f"{VACCINE_NAMES[girls.vaccine]} vaccine, with {discounting(appraisal.scenario)}; cancers are not discounted. "
        f"The programme is fixed, and is that of Prem et al. 2023: {percent(girls.coverage)} of girls aged {girls.age} "
        f"in {girls.period}, a catch-up to {girls.catch_up_to}, no cross-protection, and lives followed to "
        f"{question.horizon}. So these counts cannot be compared with those elsewhere in this report."
    )


def sheets(appraisal: Appraisal) -> dict[str, Sheet]:
    note = (
        f"Medians, with the 10th and 90th percentiles. Prices are in {appraisal.country.costs.currency} a dose, with "
        f"delivery, at {appraisal.threshold_name}; nnv is girls for each further cancer prevented. {basis(appraisal)}"
    )
    return {"One dose or two": Sheet(note, _results(appraisal).rename(LABELS).rename_axis("schedule"))}
