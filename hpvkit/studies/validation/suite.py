"""Every comparison with an outside figure, in one table: made afresh, or as it is stored for the book."""

import os

import pandas as pd

from hpvkit.checks import DataError
from hpvkit.files import write_csv
from hpvkit.inputs import parameters, world
from hpvkit.progress import progress
from hpvkit.studies.agreement import AGREES, MISSES, NOT_RUN
from hpvkit.studies.lao import published as lao
from hpvkit.studies.one_dose import validation as one_dose
from hpvkit.studies.taiwan import validation as taiwan
from hpvkit.studies.validation import evaluations, herd, other_software, predictions
from hpvkit.studies.validation.kinds import CATALOGUE, labelled

STUDIES = {name: study.title for name, study in CATALOGUE.items()}
STORE = parameters.DATA / "results" / "validation.csv"
NO_WORLD = "It needs the world data, which `hpvkit data` fetches."


def validate(*, download: bool = True) -> pd.DataFrame:
    """Run every comparison. Those that need the world data are marked "not run" if it cannot be had."""
    lacking = why_no_world(download)
    parts = [
        predictions.comparisons,
        herd.comparisons,
        lambda: evaluations.comparisons(lacking),
        lambda: one_dose.comparisons(check_stale=not lacking),
        lambda: taiwan.comparisons(only_tests=True),
        lao.comparisons,
        lao.cells,
        lambda: other_software.prime(lacking),
        other_software.dampack,
        other_software.psa,
    ]
    return labelled(pd.concat([part() for part in progress(parts, "Validating")], ignore_index=True))


def store() -> None:
    """Store the comparisons that are slow, or that need the world data.

    The list of evaluations is world data, so only our own side of it is kept, under each evaluation's number.
    """
    own_side = evaluations.comparisons(named=False).assign(published=float("nan"), tolerance=float("nan"))
    parts = [herd.comparisons(), own_side, lao.comparisons(), lao.cells(), other_software.prime()]
    write_csv(STORE, pd.concat(parts), digits=9)


def stored() -> pd.DataFrame:
    """Every comparison, in the order of `validate`, with its study's `title`. The quick ones are made afresh."""
    parts = [
        pd.read_csv(STORE).fillna({"cause": ""}),
        predictions.comparisons(check=False),
        one_dose.comparisons(),
        taiwan.comparisons(only_tests=True),
        other_software.dampack(),
        other_software.psa(),
    ]
    table = pd.concat(parts).sort_values("study", key=lambda names: names.map(list(STUDIES).index), kind="stable")
    table = labelled(table.reset_index(drop=True))
    return table.assign(title=table["study"].map(STUDIES))


def why_no_world(download: bool) -> str:
    """A sentence if there is no world data, and otherwise empty."""
    if not (download or world.is_cached() or os.environ.get("HPVKIT_SOURCES")):
        return NO_WORLD
    try:
        world.world()
        evaluations.published()
    except DataError as error:
        return f"{NO_WORLD} {str(error).partition(';')[0].removesuffix('.')}."
    return ""


def summary(table: pd.DataFrame, by: str = "role") -> pd.DataFrame:
    """The number of each verdict, by study and by role or kind."""
    verdicts = {verdict: table["verdict"] == verdict for verdict in (AGREES, MISSES, NOT_RUN)}
    counts = pd.DataFrame(verdicts).groupby([table["study"], table[by]], sort=False).sum()
    return counts.reset_index()


def by_cause(table: pd.DataFrame) -> pd.DataFrame:
    """A row for each study and cause of a miss: the widest such miss, with the `count` of them all."""
    misses = table[table["verdict"] == MISSES]
    groups = [misses["study"], misses["cause"]]
    tolerances_out = (misses["ours"] - misses["published"]).abs() / misses["tolerance"].where(misses["tolerance"] > 0)
    grouped = tolerances_out.fillna(0).groupby(groups, sort=False)
    return misses.loc[grouped.idxmax()].assign(count=grouped.size().to_numpy()).reset_index(drop=True)
