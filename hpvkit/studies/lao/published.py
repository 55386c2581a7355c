"""Our results beside the study's. Table 12 guided our readings of the paper, so agreement with it is fitted."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import pandas as pd

from hpvkit.inputs.parameters import DATA
from hpvkit.studies.agreement import FITTED, PREDICTED, UNKNOWN, Comparison, agreement, yes_or_no
from hpvkit.studies.lao.sensitivity import one_way_tables
from hpvkit.studies.lao.study import GIVEN, Option, Study, best, calibration, frontier


class Tolerance(NamedTuple):
    """A share of the published figure, and why."""

    share: float
    reason: str


RELATIVE = Tolerance(0.05, "5%: this is the study's model, rebuilt from rounded inputs.")
LEVEL = Tolerance(0.10, "10%: levels per 1,000 women also rest on births and deaths, which the supplement lacks.")
RATIO = Tolerance(0.20, "20%: an ICER divides one level by another, and each may be 10% out.")
SAME_ORDER = "0.02: neighbouring strategies may change places, but not distant ones."

FILES = {2: "lao_table11_two_doses.csv", 3: "lao_table12_three_doses.csv"}
MEASURES = {"cancer_percent": "cancer reduction", "dalys_averted": "DALYs averted", "cost_total": "total cost"}
TOLERANCES = {"cancer_percent": RELATIVE, "dalys_averted": LEVEL, "cost_total": LEVEL}

DEMOGRAPHY = "The supplement gives no birth rates, and 15% fewer births would raise these levels by about a fifth."
WEAK_SCREENING = (
    "Screening alone prevents less in our model. The likely cause: the paper gives the rate from precancer to cancer "
    "only at its ends, and we join them with a straight line. A curve that rises later fits Table 5 as well and closes "
    "most of the gap, but to choose it for that would be tuning."
)
GIRLS = f"{UNKNOWN} Our cost of vaccination per 1,000 women is a fifth higher, and fewer births hardly change that."
SMOOTH = "The fit bends only smoothly with age, and gives least weight to the ages with fewest cancers."
COVERAGE = "The study's ICERs imply that vaccinating 10% of girls averts more DALYs than vaccinating 70%."
SMALL_GAP = (
    "These ratios divide by a small gap in DALYs between two strategies, which magnifies the misses in Table 12."
)


def printed(doses: int = 3, *, corrected: bool = True) -> pd.DataFrame:
    """Table 12 (three doses) or Table 11 (two), with our name for each strategy.

    Table 12's one wrong row of DALYs can be `corrected` from the cost per DALY printed beside it.
    """
    table = pd.read_csv(DATA / "published" / FILES[doses], na_values=["Ref"])
    keys = table[list(Option._fields)].astype({"interval": "Int64", "start_age": "Int64"}).astype(object)
    table["strategy"] = [Option(*key).label for key in keys.where(keys.notna(), None).to_numpy()]
    if corrected and doses == 3:
        slip = table["strategy"] == Option("hpv_dna", 1, 20, True).label
        table.loc[slip, "dalys_averted"] = table["cost_total"] / pd.to_numeric(table["cer_daly"], errors="coerce")
    return table.fillna(dict.fromkeys(["cancers_averted", "cancer_percent", "dalys_averted"], 0.0))


@cache
def _table_12() -> pd.DataFrame:
    return Study(as_published=True).table()


@cache
def _tables_13_to_16() -> pd.DataFrame:
    return one_way_tables(as_published=True)


def side_by_side() -> pd.DataFrame:
    """A row a strategy, with each measure of Table 12 as `_published` and `_ours`."""
    ours = _table_12().set_index("strategy")
    ours["cancer_percent"] = 100 * ours["cancers_averted"] / ours.loc[Option().label, "cancers"]
    columns = [*MEASURES, "cancers", "cost_screening", "cost_cancer", "cost_vaccination"]
    return printed().set_index("strategy")[columns].add_suffix("_published").join(ours[columns].add_suffix("_ours"))


def _within(allowed: Tolerance, check: str, theirs: float, ours: float, role: str, cause: str = "") -> Comparison:
    return Comparison(check, theirs, ours, allowed.share * abs(theirs), role, cause, allowed.reason)


def _median(allowed: Tolerance, check: str, errors: pd.Series, role: str, cause: str = "") -> Comparison:
    ours = 100 * errors.abs().median()
    return Comparison(f"{check}: median error (%)", 0, ours, 100 * allowed.share, role, cause, allowed.reason)


def comparisons() -> pd.DataFrame:
    """Each table in a few figures. A median can hide large errors, so `cells` gives them all."""
    both = side_by_side()
    rows = []
    for target, fit in calibration().table().groupby("target", sort=False):
        rows.append(_median(RELATIVE, f"Table 5 {target}", fit["fitted"] / fit["observed"] - 1, FITTED))
    for column, name in MEASURES.items():
        ours = both[f"{column}_ours"].drop(Option().label)
        theirs = both[f"{column}_published"].drop(Option().label)
        rows.append(_median(TOLERANCES[column], f"Table 12 {name}", ours / theirs - 1, FITTED, DEMOGRAPHY))
        order = ours.rank().corr(theirs.rank())
        rows.append(Comparison(f"Table 12 {name}: rank correlation", 1, order, 0.02, FITTED, "", SAME_ORDER))
    alone = both.loc[Option(vaccination=True).label]
    for allowed, check, column, cause in (
        (RELATIVE, "Cancers prevented by vaccination alone (%)", "cancer_percent", ""),
        (LEVEL, "Cost of vaccination per 1,000 women (I$)", "cost_vaccination", GIRLS),
    ):
        rows.append(_within(allowed, check, alone[f"{column}_published"], alone[f"{column}_ours"], FITTED, cause))

    ours = _table_12()
    theirs = frontier(printed())
    check = f"Same best strategy at {GIVEN['threshold']:,} a DALY"
    rows.append(yes_or_no(check, True, best(ours) == best(theirs), FITTED))
    printed_frontier = set(theirs.loc[~theirs["icer_daly"].isin(["D", "ED"]), "strategy"])
    shared = len(printed_frontier & set(ours.loc[ours["status"] == "frontier", "strategy"]))
    check = "Strategies on both frontiers"
    reason = "One strategy: several lie within rounding of the frontier."
    rows.append(Comparison(check, len(printed_frontier), shared, 1, FITTED, WEAK_SCREENING, reason))

    for number, table in _tables_13_to_16().groupby("table"):
        ratios = table[["icer", "published"]].apply(pd.to_numeric, errors="coerce")
        # A ratio where the other has a word counts as a complete miss.
        errors = (ratios["icer"] / ratios["published"] - 1).fillna(ratios.notna().any(axis=1).astype(float))
        cause = {13: COVERAGE, 14: GIRLS}.get(number, SMALL_GAP)
        rows.append(_median(RATIO, f"Table {number} ICERs", errors, PREDICTED, cause))
    return agreement("lao", rows)


def cells() -> pd.DataFrame:
    """Tables 5 and 12 to 16, figure by figure. Table 11 has too many misprints to be compared."""
    fit = [
        _within(RELATIVE, f"Table 5 {row.target}: {row.group}", row.observed, row.fitted, FITTED, SMOOTH)
        for row in calibration().table().itertuples()
    ]
    one_way = (_one_way_cell(cell) for _, cell in _tables_13_to_16().iterrows())
    return agreement("lao", [*fit, *_table_12_cells(), *one_way])


def _table_12_cells() -> Iterator[Comparison]:
    for strategy, row in side_by_side().iterrows():
        vaccinates = row["cost_vaccination_ours"] > 0
        causes = {
            "cancer_percent": "" if vaccinates else WEAK_SCREENING,
            "dalys_averted": DEMOGRAPHY if vaccinates else WEAK_SCREENING,
            "cost_total": GIRLS if strategy == Option(vaccination=True).label else DEMOGRAPHY,
        }
        for column, name in MEASURES.items():
            if theirs := row[f"{column}_published"]:  # today's practice averts nothing
                check = f"Table 12 {name}: {strategy}"
                yield _within(TOLERANCES[column], check, theirs, row[f"{column}_ours"], FITTED, causes[column])
    ratios = pd.to_numeric(printed().set_index("strategy")["icer_daly"], errors="coerce").dropna()
    for strategy, ours in _table_12().set_index("strategy").loc[ratios.index, "icer"].items():
        if pd.isna(ours):
            yield yes_or_no(f"Table 12: {strategy} is on the frontier", True, False, FITTED, SMALL_GAP)
        else:
            yield _within(RATIO, f"Table 12 ICER: {strategy}", ratios[strategy], ours, FITTED, SMALL_GAP)


def _one_way_cell(cell: pd.Series) -> Comparison:
    check = "Table {table}, {varied} {value:g}: {strategy}, against {comparator}".format(**cell)
    if cell["against"] != "screening alone":
        cause = SMALL_GAP if cell["against"] != "vaccination alone" or not cell["vaccination"] else ""
    else:
        cause = COVERAGE if cell["table"] == 13 else GIRLS
    # The study's D is for dominance, and does not say which way.
    theirs = cell["published"] == "D"
    ours = isinstance(cell["icer"], str)
    if theirs or ours:
        return yes_or_no(f"{check}: one dominates", theirs, ours, PREDICTED, cause)
    return _within(RATIO, check, float(cell["published"]), cell["icer"], PREDICTED, cause)
