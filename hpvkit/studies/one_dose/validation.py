"""Our results beside the paper's. All of it works from the stored summaries."""

import pandas as pd

from hpvkit.inputs import parameters
from hpvkit.studies.agreement import PREDICTED, Comparison, agreement, not_run
from hpvkit.studies.one_dose import summaries
from hpvkit.studies.one_dose.analysis import Question, spread
from hpvkit.studies.one_dose.robustness import AS_RUN
from hpvkit.studies.one_dose.scenarios import GIVEN, LABELS, ONE_DOSE, TWO_DOSES, VACCINES

PUBLISHED = parameters.values("one_dose_published")
FIRST_RUN = parameters.values("one_dose_first_run")["cases_averted"]
LIFELONG = "80pct"  # the published scenario with no waning
RATIO_TOLERANCE = 0.05
STALE = "The stored totals are stale: `hpvkit results one-dose` makes them again."
SPREAD = "The published spread across settings, on our side of it. Ours was seen once before the model's last change."
RATIO = "Five points. Population and cancer rates nearly cancel in a ratio, and the paper gives it no spread."
PARTS = {"level": "demography, burden and herd effect", "types": "the 2-valent types' share", "waning": "waning"}
WANING = "What is lost when protection ends rests on how late in life HPV is caught, which the data leave open."
TYPES = "Our type shares put more of the 9-valent types' cancers down to types 16 and 18 than the paper's totals imply."


def side_by_side() -> pd.DataFrame:
    """Millions of cancers averted, by vaccine and scenario: `published` and `ours`, each with `_low` and `_high`.

    `first_run` is our total when it was first seen, which was before the general model's last change.
    """
    rows = {}
    for vaccine in VACCINES:
        ours = spread(summaries.totals(Question(vaccine))[["cases_averted"]]) / 1e6
        for scenario in ONE_DOSE:
            rows[vaccine, scenario] = [*PUBLISHED["cases_averted"][vaccine][scenario], *ours.loc[(scenario, "world")]]
    columns = [whose + end for whose in ("published", "ours") for end in ("", "_low", "_high")]
    table = pd.DataFrame(rows.values(), pd.MultiIndex.from_tuples(rows, names=["vaccine", "scenario"]), columns)
    return table.assign(first_run=[FIRST_RUN[vaccine][scenario] for vaccine, scenario in rows])


def gaps() -> pd.DataFrame:
    """Ours less the published total, in millions, split into the three `PARTS`.

    The 9-valent total with no waning shows the gap in `level`. The 2-valent one with no waning then shows what the
    `types` add to that, and the rest is `waning`. Level is a product, whose factors the totals cannot separate.
    """
    both = side_by_side()
    published = both["published"]
    ratio = both["ours"] / published
    at_our_level = published * ratio["9v", LIFELONG]
    with_our_types = published.mul(ratio.xs(LIFELONG, level="scenario"), level="vaccine")
    steps = at_our_level - published, with_our_types - at_our_level, both["ours"] - with_our_types
    return pd.DataFrame(dict(zip(PARTS, steps, strict=True)))


def budget(vaccine: str = "9v") -> pd.Series:
    """Where the median of two doses comes from, and the most that it could be, in millions of cancers.

    Those averted in `older` women are no part of it.
    """
    reach = summaries.table("variants").loc[(AS_RUN, vaccine)]
    two = summaries.totals(Question(vaccine)).loc[TWO_DOSES].loc["world"]
    direct = Question().coverage * reach["within_reach"]
    total = two["cases_averted"].median()
    parts = {"direct": direct, "herd": total - direct, "older": two["cases_averted_older"].median(), "two_doses": total}
    return pd.Series({**parts, **reach[["within_reach", "within_reach_older"]]}) / 1e6


def levers() -> pd.Series:
    """How far each of the factors in `level` could move the 9-valent total with no waning, in millions."""
    variants = summaries.table("variants").xs("9v", level="vaccine")
    by_setting = summaries.totals(Question()).loc[LIFELONG].loc["world", "cases_averted"]
    direct = Question().coverage * GIVEN["scenarios"][LIFELONG]["efficacy"] * variants.loc[AS_RUN, "within_reach"]
    herd = {"none": direct, "our weakest setting": by_setting.min(), "our strongest setting": by_setting.max()}
    others = pd.concat([variants[LIFELONG].drop(AS_RUN), pd.Series(herd).add_prefix("Herd effect: ")])
    return (others - variants.loc[AS_RUN, LIFELONG]) / 1e6


def comparisons(*, check_stale: bool = False) -> pd.DataFrame:
    """The six totals, which agree if ours is inside the published spread, and the ratios that show why they differ.

    With `check_stale`, which needs the world data, stale figures are withheld.
    """
    both = side_by_side()
    rows = []
    for (vaccine, scenario), gap in gaps().iterrows():
        row = both.loc[(vaccine, scenario)]
        end = row["published_high" if row["ours"] > row["published"] else "published_low"]
        split = "; ".join(f"{PARTS[name]} {size:+.1f}" for name, size in gap.items() if abs(size) >= 0.05)
        check = f"{vaccine}, {LABELS[scenario].lower()}: cases averted (millions)"
        cause = f"The gap of {gap.sum():+.1f} million is made of: {split}."
        published, ours = row[["published", "ours"]]
        if published > 0.9 * (reach := budget(vaccine)["within_reach"]):
            cause += f" With no vaccine, these women have only {reach:.0f} million cancers of its types in our data."
        rows.append(Comparison(check, published, ours, abs(end - published), PREDICTED, cause, SPREAD))
    medians = both[["published", "ours", "first_run"]]
    first_run = both["first_run"].tolist()
    ratios = {
        f"9v, {LABELS[name].lower()}: as a share of 80% for life": (("9v", name), WANING)
        for name in ONE_DOSE
        if name != LIFELONG
    } | {"One dose, 80% for life: 2v as a share of 9v": (("2v", LIFELONG), TYPES)}
    for check, (key, cause) in ratios.items():
        published, ours, first = medians.loc[key] / medians.loc[("9v", LIFELONG)]
        first_run.append(first)
        rows.append(Comparison(check, published, ours, RATIO_TOLERANCE, PREDICTED, cause, RATIO))
    table = agreement("one-dose", rows).assign(first_run=first_run)
    return not_run(table, STALE) if check_stale and summaries.is_stale() else table
