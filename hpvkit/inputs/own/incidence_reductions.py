"""A user's table of the relative reduction in vaccine-type cancer, by year and age. Its column is called `fall`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from hpvkit.ages import AGES, OLDEST, Array
from hpvkit.checks import InputError, fault_at
from hpvkit.inputs.demography import LAST_YEAR
from hpvkit.inputs.own import sex_and_site
from hpvkit.inputs.own.bands import Fault
from hpvkit.inputs.own.cells import read_ages
from hpvkit.inputs.own.hints import Hint, Hints
from hpvkit.inputs.own.layouts import Layout
from hpvkit.inputs.own.shares import settle_scale, shares
from hpvkit.inputs.own.sheets import File, UserFile, opened
from hpvkit.inputs.own.table_search import read_table

CONTEXT = ("scenario", "strategy", "vaccine", "country", "group")  # one table is of one programme, in one population
REDUCTIONS = Layout(needs=[["year"], ["age"], ["fall"]], amounts=["fall"], others=[*CONTEXT, "sex", "site"])
YOUNGEST = 20
FRAME = "The table of falls"


def read_reductions(given: File, start: int, *, columns: Hint = None, units: Hint = None, where: Hint = None) -> Array:
    """Reductions by year from `start`, and by single age. Ages under the youngest given have none."""
    if not isinstance(given, pd.DataFrame | str | Path | UserFile):
        raise InputError("falls must be a DataFrame, or the name of a CSV or Excel file.")
    hints = Hints.of(columns, units, where)
    if isinstance(given, pd.DataFrame) and hints == Hints() and _is_plain(given):
        years = given["year"].to_numpy(float)
        return _grid(years, given["age"].tolist(), given["fall"].to_numpy(float), start, FRAME, _fault_in_frame)
    table = read_table(opened(given, frame_name=FRAME), REDUCTIONS, hints)
    table = sex_and_site.cervix(sex_and_site.women(settle_scale(table, "fall")))
    table.refuse_mixtures(*CONTEXT)
    years = table.numbers("year", whole=True)
    grid = _grid(years, table["age"].cells, shares(table, "fall"), start, str(table.path), table.fault)
    table.tell()
    return grid


def _is_plain(frame: pd.DataFrame) -> bool:
    """A model's own table, with just these columns and no gaps, has nothing to interpret and is read at once."""
    if sorted(map(str, frame)) != ["age", "fall", "year"] or frame.empty or frame.index.names != [None]:
        return False
    numbers = frame[["year", "fall"]]
    if not all(isinstance(dtype, np.dtype) and dtype.kind in "if" for dtype in numbers.dtypes):
        return False
    return bool(np.isfinite(numbers.to_numpy(float)).all() and frame["fall"].max() <= 1)


def _fault_in_frame(index: int, cause: str) -> InputError:
    return fault_at(f"{FRAME}, row {index + 2}", cause)  # as in a spreadsheet, under its header


def _grid(years: Array, ages: Sequence[Any], reductions: Array, start: int, name: str, fault: Fault) -> Array:
    labels, label = np.unique([str(age) for age in ages], return_inverse=True)
    first, last = np.array([read_ages(str(age)) or (1, 0) for age in labels])[label].T
    for wrong, cause in (
        (~np.isin(years, np.arange(1900, LAST_YEAR + 1)), f"year must be a calendar year, {LAST_YEAR} at the latest"),
        ((first > last) | (first > OLDEST), f"age must be an age up to {OLDEST}, or a band such as 15-19 or 65+"),
        (reductions > 1, "fall must be a fraction, 1 at most (for 45%, write 0.45)"),
        ((years < start) & (reductions != 0), f"there is a fall before vaccination starts in {start}"),
    ):
        if wrong.any():
            raise fault(int(wrong.argmax()), cause)
    row, age = np.nonzero((years >= start)[:, None] & (first[:, None] <= AGES) & (last[:, None] >= AGES))
    cell = (years[row].astype(int) - start) * len(AGES) + age
    if (again := row[pd.Index(cell).duplicated()]).size:
        raise fault(int(again[0]), f"it repeats an age of {years[again[0]]:.0f}")
    grid = np.full((max(int(years.max()) - start + 1, 1), len(AGES)), np.nan)
    grid.flat[cell] = reductions[row]
    # Only the ages at which there is next to no cancer may be left out.
    grid[:, : age.min(initial=YOUNGEST)] = 0
    if np.isnan(grid).any():
        year, missing = np.argwhere(np.isnan(grid))[0]
        raise InputError(
            f"{name} has no fall for age {missing} in {start + year}; it needs every year from {start}, "
            f"and every age from {YOUNGEST} to {OLDEST} (a last band such as 65+ will do)."
        )
    if grid.sum() < 0:
        raise InputError(f"{name} is mostly negative; a fall is positive where there is less cancer.")
    return grid
