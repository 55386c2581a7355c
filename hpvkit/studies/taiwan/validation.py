"""Our results beside the paper's."""

from collections.abc import Iterator

import pandas as pd

from hpvkit.studies.agreement import FITTED, PREDICTED, UNKNOWN, Comparison, agreement, yes_or_no
from hpvkit.studies.taiwan import fitting
from hpvkit.studies.taiwan.cohort import COSTS
from hpvkit.studies.taiwan.fitting import increments, published, results

SHARE = 0.05  # the tolerance, where the figure has none of its own
TOLERANCES = {"cases": 0.0002, "warts": 0.001}
LAST_DIGIT = 0.00005  # the paper prints counts to four places
WITHIN_SHARE = "5%, or the last printed digit: this is the paper's model, rebuilt from rounded inputs."
WITHIN_COUNT = "About 5% of the count with no vaccine: the paper prints these to only one or two digits."
SHORT_LIVES = "The paper's women live 45.9 more years, where its own life table gives about 71."
LESIONS = (
    f"{UNKNOWN} The paper's inputs give more detected lesions than it reports, even with lives as short as its own; "
    "it does not say how it counts them."
)
SURVIVAL = (
    "Yearly chances of 6.7% to die and 21.8% to be cured kill at most 23.5% of patients; "
    "the paper's deaths are the 29% that its five-year survival implies."
)
GAINS = "The paper gains over 100 life-years for each death averted, which is more than a whole life."
CAUSES = {
    "deaths": SURVIVAL,
    **dict.fromkeys(["cin1_detected", "cin23_detected", "cin1_cost", "cin23_cost"], LESIONS),
    **dict.fromkeys(["life_years", "qalys", "discounted_life_years", "effect"], SHORT_LIVES),
    **dict.fromkeys(["screening_cost", "total_cost", "cost"], f"{SHORT_LIVES} So ours are screened for longer."),
    "cancer_cost": f"{UNKNOWN} Our patients spend about 3.3 years with cancer, where the paper's costs imply 3.1.",
    "warts_cost": f"{UNKNOWN} The paper's vaccines prevent fewer warts than coverage times efficacy.",
}
INCREMENT_CAUSES = {
    "cost": "A small difference of treatment costs, which carries over the misses in the cost of lesions and cancers.",
    "effect": GAINS,
    "icer": GAINS,
}
# The figures that each scenario's missing inputs were inferred from.
INFERRED_FROM = {
    ("limited-immunity", "effect", "screening"),
    ("more-warts", "cost", "4v"),
    *(("tender-prices", "cost", strategy) for strategy in ("screening", "4v", "9v-2dose")),
}
MONEY = [*COSTS, "vaccination_cost", "total_cost", "cost"]
# These only repeat the fitted warts, which AS04 does not touch.
SAME_WARTS = [("warts", "as04"), ("warts_cost", "as04"), ("warts_cost", "screening")]


def comparisons(*, only_tests: bool = False) -> pd.DataFrame:
    """Every figure in the paper's tables of results, with ours, the verdict and the cause of any miss.

    `only_tests` leaves out those that hardly could fail, or that only repeat another.
    """
    derived = fitting.nine_valent_efficacy().loc["cancer", "efficacy"]
    printed = fitting.printed()["efficacy_9v_cancer"]
    rows = [Comparison("9-valent efficacy against cancer", printed, derived, 0.0005, reason="The last printed digit.")]
    rows += _totals(only_tests)
    for name in fitting.SCENARIOS:
        rows += _increments(name, only_tests)
    return agreement("taiwan", rows)


def _tests_nothing(outcome: str, strategy: str, scenario: str = "base") -> bool:
    return (
        outcome == "vaccination_cost"  # a price times a coverage
        or (outcome, strategy) in SAME_WARTS
        or (strategy == "9v-3dose" and outcome not in MONEY)  # a third dose changes nothing but the cost
        or (scenario == "tender-prices" and outcome == "effect")  # prices do not change health
    )


def _totals(only_tests: bool) -> Iterator[Comparison]:
    ours = results()
    for (outcome, strategy), theirs in published().unstack().items():
        if only_tests and _tests_nothing(outcome, strategy):
            continue
        role = FITTED if strategy == "screening" and outcome in fitting.FITTED.values() else PREDICTED
        tolerance = TOLERANCES.get(outcome, max(SHARE * theirs, LAST_DIGIT))
        figure = ours.loc[strategy, outcome]
        reason = WITHIN_COUNT if outcome in TOLERANCES else WITHIN_SHARE
        yield Comparison(f"{outcome}: {strategy}", theirs, figure, tolerance, role, CAUSES.get(outcome, ""), reason)


def _increments(name: str, only_tests: bool) -> Iterator[Comparison]:
    table = increments(results(**fitting.scenario(name)))
    for strategy, row in published(name).iterrows():
        for outcome, cause in INCREMENT_CAUSES.items():
            if only_tests and _tests_nothing(outcome, strategy, name):
                continue
            ours = table.loc[strategy, outcome]
            if outcome == "icer" and pd.isna(row["icer"]):
                yield yes_or_no(f"{name}: as04 dominates {strategy}", True, ours == "dominant")
                continue
            role = FITTED if (name, outcome, strategy) in INFERRED_FROM else PREDICTED
            what = "ICER of as04" if outcome == "icer" else f"extra {outcome} of as04 over {strategy}"
            tolerance = SHARE * abs(row[outcome])
            yield Comparison(f"{name}: {what}", row[outcome], ours, tolerance, role, cause, WITHIN_SHARE)


def readings() -> pd.DataFrame:
    """The paper's headline figures, and ours under each plausible reading of its inputs."""
    printed = fitting.printed()
    tables = {
        "Published": published(),
        "Base case": results(),
        "Printed progression to cancer": results(persistent_to_cancer=printed["persistent_to_cancer"]),
        "Ten times the mortality, refitted": results(**fitting.calibrated({**printed, "mortality_multiple": 10})),
    }
    rows = {}
    for name, table in tables.items():
        extra = table.loc["as04"] - table.loc["screening"]
        rows[name] = {
            **table.loc["screening", ["cases", "life_years", "cin23_detected"]],
            "years_per_death_averted": -extra["life_years"] / extra["deaths"],
            "qalys_gained": extra["effect"],
            "icer": extra["cost"] / extra["effect"],
        }
    rows["Published"]["icer"] = published("base").loc["screening", "icer"]  # its own, from unrounded figures
    return pd.DataFrame(rows).T.rename_axis("reading")
