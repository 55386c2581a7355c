"""Costs and effects that another tool computed."""

import csv
import io
import warnings
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from hpvkit.checks import InputError
from hpvkit.inputs.own import comparability
from hpvkit.inputs.own.cells import as_name
from hpvkit.inputs.own.comparability import CONTEXT, DESCRIPTORS, RESULTS, comparable, costs_and_effects
from hpvkit.inputs.own.headings import Heading, parse
from hpvkit.inputs.own.hints import Hint, Hints, advice
from hpvkit.inputs.own.layouts import Layout, tier, with_roles
from hpvkit.inputs.own.reshaping import strategies_across
from hpvkit.inputs.own.sheets import File, SavedFrame, Sheet, UserFile, check_length, opened
from hpvkit.inputs.own.table_search import find_table
from hpvkit.inputs.own.tables import Column, Table, quoted

STRATEGIES = Layout([["strategy"], ["cost"], ["effect"]], RESULTS, CONTEXT, summaries=["total", "difference"])
DRAWS = Layout(
    [["draw", "strategy"], ["strategy"], ["cost"], ["effect"]],
    RESULTS,
    CONTEXT,
    summaries=["total", "statistic"],
    across=("strategy", strategies_across),
    most_rows=1_000_000,
)
DRAW_COLUMNS = ["draw", "strategy", *RESULTS]


def read_strategies(file: File, *, columns: Hint = None, units: Hint = None, where: Hint = None) -> pd.DataFrame:
    """Read a table of `strategy`, `cost` and `effect`, ready for `icer_table`.

    What was read and what was ignored is said on standard error.

    Parameters
    ----------
    file
        A CSV or Excel file, or a DataFrame.
    columns
        The heading of any role's column, where the kit cannot tell: `{"cost": "Budget"}`.
    units
        The unit of any role: `{"cost": "thousands", "effect": "per 1000 women"}`, or `{"effect": "less is better"}`.
    where
        The rows to read, by a heading and its value: `{"Scenario": "Base case"}`.
    """
    table = find_table(opened(file, frame_name="The table of strategies"), STRATEGIES, Hints.of(columns, units, where))
    table = comparability.with_clear_increments(_with_only_names(table))
    table = comparability.without_comparisons(with_roles(table, STRATEGIES))
    names = table.texts("strategy")
    table = comparable(table, names, "strategy")
    table, cost, effect = costs_and_effects(table)
    table.tell()
    return pd.DataFrame({"strategy": names, "cost": cost, "effect": effect})


def read_draws(file: File, *, columns: Hint = None, units: Hint = None, where: Hint = None) -> pd.DataFrame:
    """Read the draws of a probabilistic analysis, ready for `acceptability`, `evpi` and `evppi`.

    The table has a row for each draw and strategy, up to a million; or a row for each draw, with a cost and an effect
    for each strategy, as in `cost_a` and `qalys_a`. The result has `draw`, `strategy`, `cost`, `effect` and the
    parameters: every other column with one number for each draw. The arguments are those of `read_strategies`.
    """
    source = opened(file, frame_name="The table of draws")
    hints = Hints.of(columns, units, where)
    check_length(source, DRAWS.most_rows)
    if hints == Hints() and (table := _plain_header(source)) and (draws := _plain_draws(source.content)) is not None:
        _noting_parameters(table.noting("more is better"), draws).tell()
        return draws
    table = _with_numbered_draws(comparability.with_comparator(find_table(source, DRAWS, hints)))
    table = comparability.without_comparisons(with_roles(table, DRAWS))
    names = table.texts("strategy")
    if "draw" in table:
        labels = [draw.removesuffix(".0") for draw in table.texts("draw")]
    elif len(set(names)) == len(names):
        raise table.refusal(f"it has no draw column; say which it is with {advice('columns', 'draw', 'HEADING')}")
    else:
        labels = (pd.Series(names).groupby(names).cumcount() + 1).astype(str).tolist()
        table = table.noting("each strategy's rows are its draws, in order")
    numbered = all(label.isdecimal() and len(label) < 18 for label in labels)
    keys = pd.DataFrame({"draw": [int(label) for label in labels] if numbered else labels, "strategy": names})
    parameters = _parameters(_other_numbers(table), keys["draw"])
    table = _noting_parameters(table, parameters)
    table = comparable(table, list(zip(labels, names, strict=True)), "draw and strategy")
    table, cost, effect = costs_and_effects(table)
    table.tell()
    return keys.assign(cost=cost, effect=effect).join(parameters)


def _with_only_names(table: Table) -> Table:
    """Whatever its heading, a table's one column of text names its strategies."""
    texts = [column for column in table.columns if column.values and not column.is_numeric]
    if table.all("strategy") or any(tier(column.heading, "strategy") is not None for column in table.columns):
        return table
    return table.changing(texts[0], role="strategy") if len(texts) == 1 and not texts[0].heading.quantity else table


def _with_numbered_draws(table: Table) -> Table:
    """A wide table's draws are its rows."""
    is_wide = table.all("strategy") and not table["strategy"].heading.text
    if not is_wide or table.all("draw") or any(tier(column.heading, "draw") is not None for column in table.columns):
        return table
    return table.adding("draw", (pd.factorize(np.array(table.rows))[0] + 1).tolist())


def _may_be_parameter(column: Column) -> bool:
    numbering = column.heading.quantity in ("blank", "draw", "row_number") or column.heading.marks == {"id"}
    return column.role in ("", "basis") and not numbering and column.heading.text not in DRAW_COLUMNS


def _other_numbers(table: Table) -> pd.DataFrame:
    """Each unused column that is all numbers, as it stands."""
    found = {}
    for column in filter(_may_be_parameter, table.columns):
        with suppress(InputError):
            alone = table.changing(column, role="parameter", heading=Heading(""))
            found[column.heading.text] = alone.numbers("parameter", percent=True)
    return pd.DataFrame(found, index=range(len(table.rows)))


def _parameters(numbers: pd.DataFrame, draws: pd.Series) -> pd.DataFrame:
    """The columns that vary between draws, and not within one."""
    if numbers.columns.empty:
        return numbers
    steady = (numbers == numbers.groupby(draws).transform("first")).all()
    return numbers.loc[:, steady & (numbers.min() < numbers.max())].astype(float)


def _noting_parameters(table: Table, found: pd.DataFrame) -> Table:
    names = [name for name in found if name not in DRAW_COLUMNS]
    rest = [column for column in table.columns if column.heading.text not in names or column.role in DRAW_COLUMNS]
    return replace(table, columns=rest).noting(f"parameters: {quoted(names, 30)}") if names else table


def _plain_header(file: UserFile) -> Table | None:
    """The first line, if it is a header that leaves nothing to convert, choose or doubt."""
    try:
        names = next(csv.reader([file.content[:100_000].partition(b"\n")[0].decode("utf-8-sig")]))
        sheet = Sheet(iter(()), separator=",", frame=isinstance(file, SavedFrame))
        with warnings.catch_warnings(action="error"):
            table = with_roles(Table(file, sheet, Hints(), [], [Column(parse(name), []) for name in names]), DRAWS)
    except (ValueError, Warning, csv.Error, StopIteration):
        return None
    headings = [column.heading for column in table.all(*RESULTS)]
    doubtful = any(
        h.scale or h.per or h.unknown or h.less_is_better or h.has("yearly") or not h.plain for h in headings
    )
    context = table.all(*CONTEXT) or any(c.heading.quantity in DESCRIPTORS for c in table.columns)
    repeated = len({column.heading.text for column in table.columns}) < len(names)
    return None if doubtful or context or repeated or not table.all("draw") or strategies_across(names) else table


def _plain_draws(content: bytes) -> pd.DataFrame | None:
    """A faultless CSV, as a program writes it, read at once. Anything else is left to the careful reader."""
    if b"\0" in content or not (header := _plain_header(UserFile(Path(), content))):
        return None
    try:
        with warnings.catch_warnings(action="error", category=pd.errors.ParserWarning):
            table = pd.read_csv(
                io.BytesIO(content),
                header=0,
                names=[column.role or column.heading.text for column in header.columns],
                dtype={"strategy": str},
                na_filter=False,
                low_memory=False,
                index_col=False,
            )
    except (ValueError, Warning):
        return None
    numbers = table[[*RESULTS, *(column.heading.text for column in header.columns if _may_be_parameter(column))]]
    faultless = (
        0 < len(table) <= DRAWS.most_rows
        and table["draw"].dtype.kind == "i"
        and all(isinstance(name, str) and name and name == as_name(name) for name in table["strategy"].unique())
        and not any(map(comparability.may_be_comparison, table["strategy"].unique()))
        and all(dtype.kind in "if" for dtype in numbers.dtypes)
        and np.isfinite(numbers.to_numpy(float)).all()
        and not table.duplicated(["draw", "strategy"]).any()
    )
    if not faultless:
        return None
    parameters = _parameters(numbers.drop(columns=list(RESULTS)), table["draw"])
    return table[DRAW_COLUMNS].astype(dict.fromkeys(RESULTS, float)).join(parameters)
