"""A user's table: its columns, their numbers, and an account of what was read."""

import re
import sys
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from hpvkit.ages import Array
from hpvkit.checks import InputError, fault_at, listed
from hpvkit.inputs.own.cells import Reading, as_name, read_number, tidy
from hpvkit.inputs.own.headings import Heading
from hpvkit.inputs.own.hints import NONE, Hints, advice
from hpvkit.inputs.own.sheets import Sheet, UserFile, warn_of_code_page

MOST_NAMED = 30  # ignored columns
SETTINGS = ("scenario", "currency", "basis", "unit", "group", "site", "sex")  # roles whose one value is worth saying


@dataclass(frozen=True, eq=False)
class Column:
    """A heading and its cells. With no `role`, it is ignored."""

    heading: Heading
    cells: list[Any]
    role: str = ""
    chosen: bool = False  # the user named it, or picked rows by it
    before: list[Any] | None = None  # its cells before any row was picked out

    @property
    def all_cells(self) -> list[Any]:
        return self.cells if self.before is None else self.before

    @cached_property
    def values(self) -> list[str]:
        """Its different texts, in order."""
        return [text for text in dict.fromkeys(map(tidy, dict.fromkeys(self.cells))) if text]

    @property
    def is_numeric(self) -> bool:
        return any(read_number(cell).values for cell in self.cells[:200])

    def account(self) -> str:
        shared = f" (all {quoted(self.values)})" if self.role in SETTINGS and len(self.values) == 1 else ""
        return f"{self.role} from {self}{shared}"

    def __str__(self) -> str:
        return repr(self.heading.text[:60]) if self.heading.text else "a column with no heading"


@dataclass(frozen=True, eq=False)
class Table:
    """The cells under a header. `rows` are numbered as a spreadsheet numbers them."""

    file: UserFile
    sheet: Sheet
    hints: Hints
    rows: list[int]
    columns: Sequence[Column]
    remarks: tuple[str, ...] = ()  # the titles above it and the notes below
    notes: tuple[str, ...] = ()  # how it was understood
    left_out: tuple[str, ...] = ()  # the rows that are ignored, and any columns that are gone
    whole: "Table | None" = None  # the table that these rows were taken from

    @property
    def path(self) -> Path:
        return self.file.path

    @property
    def asides(self) -> list[str]:
        """Text outside the figures that may say what they are: titles, notes, and ignored columns of one value."""
        unused = (column for column in self.columns if not column.role and not column.is_numeric)
        return [*self.remarks, *(column.values[0] for column in unused if len(column.values) == 1)]

    def __contains__(self, role: str) -> bool:
        return any(cell != "" for column in self.all(role) for cell in column.cells)

    def __getitem__(self, role: str) -> Column:
        return self.all(role)[0]

    def all(self, *roles: str) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def fault(self, index: int, cause: str) -> InputError:
        return fault_at(f"{self.path}, {self.sheet.line} {self.rows[index]}", cause)

    def refusal(self, cause: str) -> InputError:
        return fault_at(str(self.path), cause)

    def warn(self, cause: str) -> None:
        warnings.warn(str(self.refusal(cause)), stacklevel=1)

    def noting(self, note: str) -> "Table":
        return replace(self, notes=(*self.notes, note))

    def changing(self, column: Column, **changes: Any) -> "Table":
        columns = [replace(column, **changes) if other is column else other for other in self.columns]
        return replace(self, columns=columns)

    def adding(self, role: str, cells: list[Any]) -> "Table":
        """With one more column, which the file does not have."""
        return replace(self, columns=[*self.columns, Column(Heading("", role), cells, role)])

    def ignoring(self, *roles: str) -> "Table":
        return replace(self, columns=[replace(c, role="") if c.role in roles else c for c in self.columns])

    def take(self, indices: Sequence[int]) -> "Table":
        """Some of the rows. They still learn their decimal mark and their scale from all of them."""
        columns = [replace(c, cells=[c.cells[index] for index in indices], before=c.all_cells) for c in self.columns]
        whole = self.whole or (self if any(column.role for column in self.columns) else None)
        return replace(self, rows=[self.rows[index] for index in indices], columns=columns, whole=whole)

    def without(self, unwanted: Iterable[bool], named_by: Column) -> "Table":
        """The other rows. Those left out are named by their cells in one column."""
        flags = list(unwanted)
        if not any(flags):
            return self
        gone = [index for index, flag in enumerate(flags) if flag]
        which = f"{self.sheet.line} {self.rows[gone[0]]}" if len(gone) == 1 else f"{len(gone):,} {self.sheet.line}s"
        labels = quoted(dict.fromkeys(tidy(named_by.cells[index]) for index in gone))
        labels = f"{named_by} {labels}" if named_by.is_numeric and named_by.role in SETTINGS else labels
        kept = self.take([index for index, flag in enumerate(flags) if not flag])
        return replace(kept, left_out=(*self.left_out, f"{which} ({labels})"))

    def refuse_mixtures(self, *roles: str) -> None:
        """Refuse rows that do not belong together, such as two scenarios or two currencies."""
        for column in self.all(*roles):
            if len({value.casefold() for value in column.values}) > 1:
                pick = advice("where", column.heading.text, column.values[0])
                raise self.refusal(
                    f"{column} holds {quoted(column.values)}, which cannot be read together; choose one with {pick}, "
                    f'or if they can, say --column "{column.role}={NONE}"'
                )

    def refuse_repeats(self, keys: Sequence[Any], what: str, *, only_if_explained: bool = False) -> None:
        """Refuse two rows with one key, and name a column that tells them apart."""
        seen: dict[Any, int] = {}
        for index, key in enumerate(keys):
            if (first := seen.setdefault(key, index)) != index:
                cause = f"it repeats the {what} of {self.sheet.line} {self.rows[first]}"
                differing = [column for column in self.columns if column.cells[first] != column.cells[index]]
                for column in differing:
                    is_code = column.role in ("", *SETTINGS) and len(column.values) <= max(len(keys) / 3, 2)
                    if column.heading.text and (is_code or not column.is_numeric):
                        pick = advice("where", column.heading.text, tidy(column.cells[first]))
                        raise self.fault(index, f"{cause}, with another {column}; choose one with {pick}")
                if not only_if_explained:
                    raise self.fault(index, cause)

    def texts(self, role: str) -> list[str]:
        names = {text: as_name(text) for text in set(map(str, self[role].cells))}
        texts = [names[str(cell)] for cell in self[role].cells]
        if "" in texts:
            raise self.fault(texts.index(""), f"{role} is empty")
        if self.sheet.code_page:
            warn_of_code_page(self.path, self.sheet.line, zip(self.rows, texts, strict=True))
        return texts

    def numbers(self, role: str, *, whole: bool = False, percent: bool = False) -> Array:
        """A column's numbers, multiplied by its scale. `percent` lets any of them carry that sign."""
        column = self[role]
        scale = column.heading.scale or 1
        if (plain := _plain_numbers(column.cells)) is not None:
            return plain * scale
        readings = read_numbers(column.cells)
        for index, reading in enumerate(readings):
            if not reading.values or (reading.percent and not percent):
                cell = str(column.cells[index])[:40]
                raise self.fault(index, f"{role} must be a number, not {repr(cell) if cell else 'empty'}")
        if len(signs := {reading.currency for reading in readings} - {""}) > 1:
            raise self.refusal(f"{role} mixes currencies ({listed(sorted(signs))})")
        mark = self._decimal_mark(role, readings, whole and scale == 1)
        return np.array([reading.values[mark] for reading in readings]) * scale

    @cached_property
    def _marks_used(self) -> set[str]:
        readings = (reading for column in self.columns if column.role for reading in read_numbers(column.all_cells))
        return {mark for reading in readings if len(reading.values) == 1 for mark in reading.values}

    def _decimal_mark(self, role: str, readings: list[Reading], whole: bool) -> str:
        """Whether "1,234" is a thousand or one: the column decides, then the file, and failing that nobody."""
        marks = {".", ","}
        for index, reading in enumerate(readings):
            marks &= set(reading.values)
            if not marks:
                raise self.fault(index, f"{role} mixes decimal points and decimal commas")
        doubtful = next((i for i, reading in enumerate(readings) if len(set(reading.values.values())) > 1), None)
        if len(marks) == 1 or doubtful is None:
            return max(marks)
        evidence = (self.whole or self)._marks_used
        if len(evidence) == 1:
            return max(evidence)
        if whole and len(marks := {m for m in marks if all(r.values[m].is_integer() for r in readings)}) == 1:
            return marks.pop()
        if self.sheet.separator == "," and not evidence:
            return "."
        either = listed([f"{value:g}" for value in readings[doubtful].values.values()], "or")
        cell = self[role].cells[doubtful]
        raise self.fault(doubtful, f"{role} {cell!r} could be {either}; remove the separator or add a decimal place")

    def _clauses(self) -> list[str]:
        used = [column.account() for column in self.columns if column.role and column.heading.text]
        unused = [str(c) for c in self.columns if not (c.role or c.chosen) and (c.heading.text or c.values)]
        unused[MOST_NAMED:] = [f"{len(unused) - MOST_NAMED:,} more columns"] * (len(unused) > MOST_NAMED)
        ignored = ", ".join([*unused, *self.left_out])
        return [clause for clause in (", ".join(used), *self.notes, ignored and f"ignored: {ignored}") if clause]

    def tell(self, place: str = "") -> str:
        """Say what was read on standard error, and give the same words for a report."""
        clauses = self._clauses()
        told = _already_said(self.file)
        if not place or (told.file is not self.file and place in told.places):  # a new question, not the same batch
            told.places.clear()
            told.clauses.clear()
        is_tidy_frame = self.sheet.frame and not self.left_out and all(c.role == c.heading.text for c in self.columns)
        if (new := [clause for clause in clauses if clause not in told.clauses]) and not is_tidy_frame:
            print(f"{self.path.name}: {'; '.join(new)}.", file=sys.stderr)
        told.file = self.file
        told.places.add(place)
        told.clauses.update(clauses)
        return f"{self.path.name}: {'; '.join(clauses)}"


@dataclass
class _AlreadySaid:
    """What has been said of a file, so that a batch does not say it again for each place."""

    file: UserFile
    places: set[str] = field(default_factory=set)
    clauses: set[str] = field(default_factory=set)


_already_said = lru_cache(maxsize=4)(_AlreadySaid)


def quoted(texts: Iterable[str], most: int = 4) -> str:
    """A few of a user's texts, for a sentence."""
    shown = [repr(text[:40]) for text in texts]
    return listed(shown if len(shown) <= most else [*shown[: most - 1], f"{len(shown) - most + 1:,} more"])


def read_numbers(cells: list[Any]) -> list[Reading]:
    known = {cell: read_number(cell) for cell in set(cells) if isinstance(cell, str)}
    return [known[cell] if isinstance(cell, str) else read_number(cell) for cell in cells]


def _plain_numbers(cells: list[Any]) -> Array | None:
    """A long column of bare numbers, read at once, if one of them shows that its mark is the decimal one."""
    text = "\n".join(cells) if len(cells) > 1_000 and all(isinstance(cell, str) for cell in cells) else ""
    if not re.search(r"[.,](\d{1,2}\n|\d{4})", text) or re.search(r"[^0-9eE.,+\n-]", text) or {".", ","} <= set(text):
        return None
    try:
        values = np.array([float(cell.replace(",", ".")) for cell in cells])
    except ValueError:
        return None
    return values if np.isfinite(values).all() else None
