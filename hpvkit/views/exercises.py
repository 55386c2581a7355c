"""Tell a student whether her answer to an exercise is right."""

from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Literal

import numpy as np
import pandas as pd
from markupsafe import Markup

Outcome = Literal["Right", "Not yet", "No answer yet"]
COLOURS = {"Right": "#009e73", "Not yet": "#e69f00", "No answer yet": "#999"}


@dataclass(frozen=True, repr=False)
class Verdict:
    """What a check says."""

    outcome: Outcome
    advice: str = ""

    def __repr__(self) -> str:
        return f"{self.outcome}. {self.advice}".strip()

    def _repr_html_(self) -> str:
        box = '<div class="mathjax_ignore" style="border-left:4px solid {};padding:0.4em 0.8em"><b>{}.</b> {}</div>'
        return str(Markup(box).format(COLOURS[self.outcome], self.outcome, self.advice))


def check(
    answer: object,
    expected: object,
    *,
    hint: str,
    within: float = 0.02,
    mistakes: Mapping[object, str] | None = None,
) -> Verdict:
    """Say that an exercise's `answer` is right, or give the `hint`. No answer, however odd, raises an error.

    `expected` is a number, a word, True or False, or a list of those. A number may be off by the share `within`.
    `mistakes` maps likely wrong answers to their own hints. An answer of `...` or None is one not yet given.
    """
    given = _items(answer)
    wanted = _items(expected)
    if any(item is ... or item is None for item in given):
        return Verdict("No answer yet", "Put yours in place of ... in the cell above, run it, then run this one again.")
    if _agree(given, wanted, within):
        return Verdict("Right")
    for mistake, advice in (mistakes or {}).items():
        if _agree(given, _items(mistake), within):
            return Verdict("Not yet", advice)
    if list(map(_kind, given)) != list(map(_kind, wanted)):
        shape = _kind(wanted[0]) if len(wanted) == 1 else f"a list of {len(wanted)} values"
        return Verdict("Not yet", f"The answer should be {shape}. {hint}")
    # Unless every value wanted is a share, this list is too short to agree.
    percentages: list[object] = [100 * item for item in wanted if isinstance(item, float) and abs(item) < 1]
    if _agree(given, percentages, within):
        return Verdict("Not yet", "That is 100 times too large. Give a share as a fraction: 0.25 for 25%.")
    return Verdict("Not yet", hint)


def _items(value: object) -> list[object]:
    """The plain Python values in an answer, whether it is one value, a list, an array or a table."""
    if isinstance(value, np.ndarray | np.generic | pd.Series | pd.DataFrame | pd.Index):
        return list(np.ravel(value).tolist())
    if isinstance(value, list | tuple):
        return [item for part in value for item in _items(part)]
    return [value]


def _kind(item: object) -> str:
    if isinstance(item, bool):
        return "True or False"
    return "one number" if isinstance(item, Real) else "text in quotes" if isinstance(item, str) else "something else"


def _agree(given: list[object], wanted: list[object], within: float) -> bool:
    def same(one: object, other: object) -> bool:
        if _kind(one) != _kind(other):
            return False
        if isinstance(one, Real) and isinstance(other, Real):
            margin = within * abs(float(other)) or 1e-9
            return not (one < float(other) - margin) and bool(one <= float(other) + margin)
        return str(one).strip().casefold() == str(other).strip().casefold()

    return len(given) == len(wanted) and all(map(same, given, wanted))
