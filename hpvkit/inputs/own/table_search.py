"""Find the table in a user's file, among its sheets, titles, totals and notes."""

import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, pairwise, zip_longest
from typing import Any, NamedTuple

from hpvkit.checks import InputError, listed
from hpvkit.inputs.own import reshaping
from hpvkit.inputs.own.cells import read_number
from hpvkit.inputs.own.headings import heading_text, parse
from hpvkit.inputs.own.hints import Hints, advice, same_text
from hpvkit.inputs.own.layouts import Layout, check_hints, is_named, tier, with_named_roles, with_roles
from hpvkit.inputs.own.sheets import MOST_COLUMNS, Sheet, UserFile, check_length, sheets
from hpvkit.inputs.own.tables import Column, Table, quoted
from hpvkit.inputs.own.vocabulary import label_of

HEADER_WITHIN = 50  # rows
SHEET = "sheet"  # as a name in `where`
NOTE = re.compile(r"(notes?|sources?|footnotes?|prepared|generated|exported|printed|fuente|fonte|notas?)\b", re.I)
UNIT_CELL = re.compile(r"[(\[].*[)\]]|.*\bper\b.*|-+|[A-Z]*[$€£]", re.I)
Row = list[Any]


class Header(NamedTuple):
    """A row that may be the header. The best has the most of what is needed, then the most that is known."""

    rank: tuple[int, int, bool]
    sheet: Sheet
    top: list[Row]  # the sheet's first rows
    place: int


def read_table(file: UserFile, layout: Layout, hints: Hints) -> Table:
    """The table, with a row for each thing that it describes and a role for each column that is used."""
    return with_roles(find_table(file, layout, hints), layout)


def find_table(file: UserFile, layout: Layout, hints: Hints) -> Table:
    """The rows that the user chose, in the usual shape. Only the columns that she named have roles yet."""
    check_hints(hints, layout)
    check_length(file, layout.most_rows)
    table = with_named_roles(_body(file, layout, hints, _header(file, layout, hints)))
    table = reshaping.lengthened(table, layout)
    for name, value in hints.where:
        table = table if name.lower() == SHEET and table.sheet.name else _where(table, name, value)
    return reshaping.widened(table, layout)


def has_heading(file: UserFile, name: str) -> bool:
    rows = (row for sheet in sheets(file) for row in islice(sheet.rows, HEADER_WITHIN))
    return any(same_text(cell, name) or parse(str(cell)).quantity == name.lower() for row in rows for cell in row)


def _header(file: UserFile, layout: Layout, hints: Hints) -> Header:
    wanted = next((value for name, value in hints.where if name.lower() == SHEET), None)
    every = list(sheets(file))
    chosen = [sheet for sheet in every if not (wanted and sheet.name) or same_text(sheet.name, wanted)]
    if not chosen:
        raise InputError(f"{file.path} has no sheet {wanted!r}, only {quoted(sheet.name for sheet in every)}.")
    found = []
    for sheet in chosen:
        top = list(islice(sheet.rows, HEADER_WITHIN))
        found.append(_best_row(sheet, top, layout, hints))
        if found[-1].rank[0] < len(layout.needs) and len(top) < HEADER_WITHIN:
            turned = _turned(top, layout)
            sideways = _best_row(sheet._replace(line="column"), turned[:1], layout, hints)
            if sideways.rank[0] == len(layout.needs):
                found[-1] = sideways._replace(top=turned)
        if found[-1].rank[0] == len(layout.needs) and not sheet.name and found[-1].rank[2]:
            break
    names = [header.sheet.name for header in found if header.rank[0] == len(layout.needs) and header.sheet.name]
    if len(names) > 1:
        pick = advice("where", SHEET, names[0])
        raise InputError(f"{file.path} has such a table on sheets {listed(names)}; choose one with {pick}.")
    best = max(found, key=lambda header: header.rank, default=None)
    if best is None or not any(map(_filled, best.top)):
        raise InputError(f"{file.path} is empty.")
    return best


def _turned(top: list[Row], layout: Layout) -> list[Row]:
    """A table whose headings run down its side, the usual way up. Titles have one cell, and are left out."""
    turned = [list(row) for row in zip_longest(*(row for row in top if len(_filled(row)) > 1), fillvalue="")]
    if turned and parse(heading_text(turned[0][0])).quantity in reshaping.MEASURES:  # the corner, such as "Outcome"
        turned[0][0] = layout.needs[0][0]
    return turned


def _best_row(sheet: Sheet, top: list[Row], layout: Layout, hints: Hints) -> Header:
    ranks = []
    for row, following in pairwise([*top, []]):
        texts = [heading_text(cell) for cell in row[:MOST_COLUMNS]]
        if len(_filled(texts)) < 2:
            ranks.append((-1, len(_filled(texts)), False))
            continue
        roles = {
            role for role, name in hints.headings.items() if any(is_named(t, p, name) for p, t in enumerate(texts))
        }
        headings = [parse(text) for text in set(reshaping.long_header(texts, layout)) if not text[:1].isdecimal()]
        roles |= {role for role in layout.roles for heading in headings if tier(heading, role) is not None}
        quantities = {heading.quantity for heading in headings}
        if "value" in quantities and quantities & reshaping.MEASURES:
            roles |= set(layout.amounts)
        needs = sum(not roles.isdisjoint(group) for group in layout.needs)
        ranks.append((needs, len(roles), _has_figures(following) and not _has_figures(row[:1])))
    place = max(range(len(ranks)), key=ranks.__getitem__, default=0)
    return Header(ranks[place] if ranks else (-1, 0, False), sheet, top, place)


def _as_line(row: Row) -> str:
    """A title or a note, which its commas may have split into cells."""
    return re.sub(r"(?<=\d), (?=\d{3}\b)", ",", ", ".join(map(heading_text, _filled(row))))


def _filled(row: Iterable[Any]) -> list[Any]:
    return [cell for cell in row if str(cell).strip()]


def _has_figures(cells: Iterable[Any]) -> bool:
    return any(read_number(cell).values for cell in cells)


def _body(file: UserFile, layout: Layout, hints: Hints, header: Header) -> Table:
    _, sheet, top, place = header
    above = top[:place]
    names = [heading_text(cell) for cell in top[place]]
    remarks: dict[int, str] = {}
    rows = dict(_rows(file, layout, chain(top[place + 1 :], sheet.rows), top[place], place + 2, remarks))
    spans = above and len(_filled(above[-1])) > 1 and not str(above[-1][0]).strip()
    if spans and (_is_header_line(above[-1]) or len(set(_filled(names))) < len(_filled(names))):
        names = _joined([heading_text(cell) for cell in above.pop()], names)
    elif rows and _is_header_line(rows[min(rows)]) and not _names_a_row(rows[min(rows)], names, layout, hints):
        names = _joined(names, [heading_text(cell) for cell in rows.pop(min(rows))])
    if sheet.separator:
        names = names[: max((place + 1 for place, name in enumerate(names) if name), default=0)]
    else:
        names += [""] * (max(map(len, rows.values()), default=0) - len(names))
    for cells in rows.values():
        cells += [""] * (len(names) - len(cells))
    key = _key_column(names, layout, hints)
    remarks |= {number: _as_line(row) for number, row in enumerate(above, 1) if _filled(row)}
    remarks |= _drop_footer(file, rows, names, key, layout)
    if not rows and not layout.may_be_empty and header.rank[0] == len(layout.needs):
        raise InputError(f"{file.path} has a header and no rows.")
    for number, cells in rows.items():
        if any(cells[len(names) :]) and header.rank[0] > 1:
            raise InputError(
                f"{file.path}, row {number}: it has more cells than the header; "
                f"put quotes around any value with {sheet.separator!r} in it."
            )
    columns = [_column(name, [cells[place] for cells in rows.values()]) for place, name in enumerate(names)]
    left_out = [f"{sheet.line} {number} ({text[:40]!r})" for number, text in sorted(remarks.items())]
    left_out[6:] = [f"{len(left_out) - 6:,} more titles or notes"] * (len(left_out) > 6)
    notes = [f"on the sheet {sheet.name!r}"] * bool(sheet.name) + ["headings down the side"] * (sheet.line != "row")
    table = Table(file, sheet, hints, list(rows), columns, tuple(remarks.values()), tuple(notes), tuple(left_out))
    return _without_summaries(table, key, layout) if columns else table


def _rows(
    file: UserFile, layout: Layout, lines: Iterable[Row], header: Row, first: int, comments: dict[int, str]
) -> Iterator[tuple[int, Row]]:
    """The rows that hold something, by number."""
    count = 0
    for number, row in enumerate(lines, first):
        cells = [cell.strip(" \t\r\n\xa0\u200b\ufeff") if isinstance(cell, str) else cell for cell in row]
        if row == header or not any(cell != "" for cell in cells):
            continue
        # A row that starts with "# " and has figures may be data, such as a strategy named "# 2".
        if str(cells[0]).startswith("# ") and not _has_figures(cells[1:]):
            comments[number] = _as_line(cells)
            continue
        if (count := count + 1) > layout.most_rows:
            raise InputError(f"{file.path} has more than the limit of {layout.most_rows:,} rows.")
        yield number, cells


def _is_header_line(row: Row) -> bool:
    """Whether a row goes on with the header: it has units, or the parts of a heading that spans several columns."""
    texts = [heading_text(cell) for cell in _filled(row)]
    return not _has_figures(texts) and all(UNIT_CELL.fullmatch(text) or not parse(text).unknown for text in texts)


def _names_a_row(row: Row, names: Sequence[str], layout: Layout, hints: Hints) -> bool:
    """Whether a row with no figures is data all the same, as "No screening, -, -" is."""
    key = _key_column(names, layout, hints)
    text = heading_text(row[key]) if key < len(row) else ""
    return bool(text) and not UNIT_CELL.fullmatch(text) and parse(text).quantity not in ("year", "age", "name")


def _joined(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """Two lines of headings as one. A merged cell is saved in its first column alone."""
    names = []
    spanning = ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        spanning = above or (spanning if below else "")
        below = below.strip("-")
        aside = below and spanning and below[0] not in "([" and parse(spanning).mentioned
        names.append(f"{spanning} ({below})" if aside else f"{spanning} {below}".strip())
    return names


def _key_column(names: Sequence[str], layout: Layout, hints: Hints) -> int:
    """The column that names the rows."""
    named = [hints.headings[role] for role in layout.needs[0] if role in hints.headings]
    chosen = [place for place, text in enumerate(names) if any(is_named(text, place, name) for name in named)]
    ranks = [
        (suits, parse(text).has("id"), place)
        for place, text in enumerate(names)
        for role in layout.needs[0]
        if (suits := tier(parse(text), role)) is not None
    ]
    return chosen[0] if chosen else min(ranks, default=(0, False, 0))[2]


def _drop_footer(file: UserFile, rows: dict[int, Row], names: list[str], key: int, layout: Layout) -> dict[int, str]:
    """Drop the notes at the end, and give them. A row that might be data with its numbers missing stays."""
    known = [p for p, name in enumerate(names) if any(tier(parse(name), role) is not None for role in layout.amounts)]
    figured = any(_has_figures(cells[place] for place in known) for cells in rows.values())
    places = [key, *known] if figured else range(len(names))
    numbers = list(rows)
    wordy = []
    while numbers and names:
        cells = rows[numbers[-1]]
        first = heading_text(_filled(cells)[0] if _filled(cells) else "")
        is_source = NOTE.fullmatch(first.partition(":")[0].removesuffix(" on").strip()) and len(_filled(cells)) < 3
        if _has_figures(cells[place] for place in places) and not (is_source or label_of(first, "total")):
            break
        if label_of(first, "total") and cells[key] != "" and not label_of(cells[key], "total"):
            break
        wordy.append((numbers.pop(), first))
    in_footer = False
    labelled = False
    dropped = {}
    for number, first in reversed(wordy):
        set_apart = number - 1 not in rows or rows[number][key] == "" or first.endswith(".")
        labelled = labelled or bool(label_of(first, "total") or NOTE.match(first) or first[:1] in "#*†`")
        in_footer = in_footer or set_apart or labelled
        if in_footer:
            cells = rows.pop(number)
            dropped[number] = first if label_of(first, "total") else _as_line(cells)
            if cells[key] != "" and not labelled:
                cause = f"{first[:40]!r} has no figures, and was taken for a note"
                warnings.warn(f"{file.path}, row {number}: {cause}.", stacklevel=1)
    return dropped


def _column(name: str, cells: Row) -> Column:
    heading = parse(name)
    if heading.quantity in ("scenario", "measure"):  # often merged down its rows
        for index in range(1, len(cells)):
            cells[index] = cells[index] if cells[index] != "" else cells[index - 1]
    return Column(heading, cells)


def _without_summaries(table: Table, key: int, layout: Layout) -> Table:
    """Leave out totals and the like, wherever they stand."""
    column = table.columns[key]
    texts = (cell for cell in set(column.cells) if isinstance(cell, str) and not cell.isdecimal())
    if summaries := {text for text in texts if label_of(text, *layout.summaries)}:
        table = table.without((cell in summaries for cell in column.cells), column)
    for place in range(len(table.columns)) if "" in table.columns[key].cells else ():  # or labelled elsewhere
        pairs = zip(table.columns[key].cells, table.columns[place].cells, strict=True)
        is_summary = (own == "" and bool(label_of(cell, *layout.summaries)) for own, cell in pairs)
        table = table.without(is_summary, table.columns[place])
    return table


def _where(table: Table, name: str, value: str) -> Table:
    """The rows that have this value in the column with this heading, role or quantity."""
    columns = [column for column in table.columns if same_text(column.heading.text, name)] or [
        column for column in table.columns if name.lower() in (column.role, column.heading.quantity)
    ]
    if not columns:
        headings = quoted([column.heading.text for column in table.columns], 12)
        raise InputError(f"{table.path} has no column {name!r} to choose rows by, only {headings}.")
    for column in columns:
        if matching := {cell for cell in set(column.cells) if same_text(cell, value)}:
            kept = [index for index, cell in enumerate(column.cells) if cell in matching]
            note = f"only the rows whose {column} is {value!r}"
            return table.changing(column, chosen=True).take(kept).noting(note)
    others = f", only {quoted(columns[-1].values, 8)}" if columns[-1].values else ""
    raise InputError(f"{table.path} has no row whose {columns[-1]} is {value!r}{others}.")
