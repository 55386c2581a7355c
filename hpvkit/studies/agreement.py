"""One shape for every comparison of our figure with an outside one."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import pandas as pd

from hpvkit import checks

FITTED = "fitted"
PREDICTED = "predicted"
AGREES = "agrees"
MISSES = "misses"
NOT_RUN = "not run"
UNKNOWN = "Cause not found."
YES_OR_NO = "None: the answer is yes or no."
COLUMNS = ["study", "check", "published", "ours", "role", "verdict", "tolerance", "tolerance_reason", "cause"]


class Comparison(NamedTuple):
    """A published figure and ours. It is `fitted` if it was a target or guided a choice.

    `tolerance` is in the figure's own unit, and `reason` says why it is that wide. `cause` says why the figures
    would differ, and is shown only for a miss. `ours` is None if it could not be run; `cause` then says why not.
    """

    check: str
    published: float
    ours: float | None
    tolerance: float
    role: str = PREDICTED
    cause: str = ""
    reason: str = ""


def yes_or_no(check: str, published: bool, ours: bool, role: str = PREDICTED, cause: str = "") -> Comparison:
    """A comparison of two answers that are not numbers."""
    return Comparison(f"{check} (1 is yes)", float(published), float(ours), 0, role, cause, YES_OR_NO)


def agreement(study: str, comparisons: Iterable[Comparison]) -> pd.DataFrame:
    """The comparisons as a table, each with its verdict.

    >>> agreement("demo", [Comparison("cases", 10, 12, 1)]).loc[0, ["role", "verdict", "cause"]].tolist()
    ['predicted', 'misses', 'Cause not found.']
    """
    rows = []
    for check, published, ours, tolerance, role, cause, reason in comparisons:
        checks.choice("role", role, [FITTED, PREDICTED])
        if ours is None:
            verdict = NOT_RUN
        else:
            verdict = AGREES if abs(ours - published) <= tolerance else MISSES
            cause = "" if verdict == AGREES else cause or UNKNOWN
        rows.append((study, check, published, ours, role, verdict, tolerance, reason, cause))
    return pd.DataFrame(rows, columns=COLUMNS).astype({"published": float, "ours": float, "tolerance": float})


def not_run(table: pd.DataFrame, cause: str) -> pd.DataFrame:
    """The same comparisons, with our figures withheld."""
    return table.assign(ours=math.nan, verdict=NOT_RUN, cause=cause)
