"""Our results beside those of other programs that do the same arithmetic."""

from typing import Any

import pandas as pd

from hpvkit.analysis.impact import cohort_impact
from hpvkit.economics.frontier import icer_table
from hpvkit.economics.information import acceptability, evpi
from hpvkit.inputs.countries import country
from hpvkit.inputs.parameters import DATA
from hpvkit.interventions import Vaccination
from hpvkit.studies.agreement import FITTED, Comparison, agreement, yes_or_no
from hpvkit.studies.validation.age_warning import without_age_warning

REFERENCE = DATA / "reference"
PRIME_GIRLS = 100_000
PRIME_RESULTS = ["cases_averted", "deaths_averted", "yll_averted", "yld_averted", "treatment_cost_saved"]
STATUSES = {"ND": "frontier", "D": "dominated", "ED": "extendedly dominated"}
ROUNDING = 1e-6
SAME_SUMS = "One part in a million: the arithmetic is the same, so only rounding may differ."


def _same(check: str, published: float, ours: float | None, cause: str = "") -> Comparison:
    """The kit was written to give these figures, so they count as fitted."""
    return Comparison(check, published, ours, ROUNDING * max(abs(published), 1), FITTED, cause, SAME_SUMS)


def prime(lacking: str = "") -> pd.DataFrame:
    """The static model against the R package prime. `lacking` says why there is no world data, if there is none."""
    rows = []
    for case in pd.read_csv(REFERENCE / "prime_cohorts.csv").to_dict("records"):
        label = (
            "{country} {globocan}, {vaccine} at {age}, coverage {coverage:.0%}, efficacy {efficacy:.0%}, "
            "discount {discount:.0%}"
        ).format(**case)
        ours = dict.fromkeys(PRIME_RESULTS) if lacking else _cohort(case)
        rows += [_same(f"{label}: {name}", case[name], ours[name], lacking) for name in PRIME_RESULTS]
    return agreement("prime", rows)


def _cohort(case: dict[str, Any]) -> pd.Series:
    place = country(case["country"], globocan=case["globocan"], life_table="who")
    girls = Vaccination(case["vaccine"], age=case["age"], coverage=case["coverage"], efficacy=case["efficacy"])
    with without_age_warning():
        return cohort_impact(place, girls, cohort_size=PRIME_GIRLS, discount=case["discount"])


def dampack() -> pd.DataFrame:
    """ICER tables of random strategies, against the R package dampack."""
    rows = []
    for number, theirs in pd.read_csv(REFERENCE / "icer_tables.csv", index_col="strategy").groupby("table"):
        ours = icer_table(theirs[["cost", "effect"]].reset_index()).set_index("strategy").loc[theirs.index]
        same = (ours["status"] == theirs["status"].map(STATUSES)).all()
        rows.append(yes_or_no(f"Table {number}: all {len(theirs)} strategies have its status", True, same, FITTED))
        for strategy, ratio in theirs["icer"].dropna().items():
            rows.append(_same(f"Table {number}: ICER of {strategy}", ratio, ours.loc[strategy, "icer"]))
    return agreement("dampack", rows)


def psa() -> pd.DataFrame:
    """Acceptability and the value of information, against direct arithmetic on the same draws."""
    draws = pd.read_csv(REFERENCE / "psa_draws.csv")
    rows = []
    for threshold, theirs in pd.read_csv(REFERENCE / "psa_expected.csv", index_col="strategy").groupby("threshold"):
        ours = acceptability(draws, threshold).set_index("strategy").loc[theirs.index]
        at = f"At {threshold:,.0f}"
        for strategy, chance in theirs["probability"].items():
            rows.append(_same(f"{at}: chance that {strategy} is best", chance, ours.loc[strategy, "probability"]))
        same = (ours["on_frontier"] == theirs["on_frontier"]).all()
        rows.append(yes_or_no(f"{at}: the same strategy is best on average", True, same, FITTED))
        rows.append(_same(f"{at}: EVPI", theirs["evpi"].iloc[0], evpi(draws, threshold)["evpi"].item()))
    return agreement("psa", rows)
