"""Tables that hold the rows of several places."""

import re
import warnings

from hpvkit.checks import InputError, listed
from hpvkit.inputs.names import VIENTIANE, code_of_number, countries_in, display_name, known_code
from hpvkit.inputs.own.hints import NONE, advice
from hpvkit.inputs.own.tables import Column, Table, quoted
from hpvkit.inputs.setting import Country

MOST_PLACES = 1_000
ANYWHERE = ""  # the key of a table that names no place


class NoRowsError(InputError):
    """A table of several places has nothing for this one."""


def by_place(table: Table) -> dict[str, Table]:
    """Each place's rows, under its code or its name as typed."""
    columns = [column for column in table.all("country") if column.values]
    if any(len(column.values) > MOST_PLACES for column in columns):
        raise InputError(f"{table.path} has more than the limit of {MOST_PLACES:,} places.")
    columns = [column for column in columns if _names_countries(column) or not column.is_numeric]
    if not columns:
        return {ANYWHERE: table.ignoring("country")}
    column = min(columns, key=lambda c: (_is_local(c), not _names_countries(c) * _is_local(c), not _is_code(c)))
    for other in table.all("country"):
        table = table if other is column else table.changing(other, role="")
    if _is_local(column) and len(column.values) == 1 and not _names_countries(column):
        return {ANYWHERE: table.noting(f"{column.values[0][:40]!r} is taken to stand for the whole place")}
    names = table.texts("country")
    keys = {name: _code(name, column) or _key(name) for name in set(names)}
    rows: dict[str, list[int]] = {}
    for index, name in enumerate(names):
        rows.setdefault(keys[name], []).append(index)
    return {key: table.take(indices) for key, indices in rows.items()}


def _is_local(column: Column) -> bool:
    """Whether its heading, such as "registry" or "location", allows a part of a country."""
    return column.heading.quantity == "location"


def _is_code(column: Column) -> bool:
    return column.heading.quantity == "iso" or column.heading.has("id")


def _names_countries(column: Column) -> bool:
    return any(_code(name, column) for name in column.values)


def _code(name: str, column: Column) -> str | None:
    if not _is_local(column):
        return known_code(name) or code_of_number(name)
    # A registry is named as in "Uganda, Kyadondo County". Two letters are as likely to be a province's.
    parts = [part for part in [name, *re.split(r"[,:;()]", name)] if len(part.strip()) > 2]
    return next(filter(None, map(known_code, parts)), None)


def _key(name: str) -> str:
    return " ".join(name.upper().split())


def rows_for(place: Country, tables: dict[str, Table]) -> Table:
    """The rows that carry the place's code or name."""
    if ANYWHERE in tables:
        _warn_of_another_country(tables[ANYWHERE], place)
        return tables[ANYWHERE]
    for name in (place.code, place.name):
        for key in (known_code(name), _key(name)):
            if key in tables:
                _warn_of_strays(tables, key)
                return tables[key]
    first = next(iter(tables.values()))
    if _is_local(first["country"]) and not any(map(known_code, tables)):
        (first.whole or first).refuse_mixtures("country")
    shown = [key[:30] for key in tables][:5] + [f"{len(tables) - 5} more"] * (len(tables) > 5)
    cause = f"{first.path} has no rows for {place.name} ({place.code}), only for {listed(shown)}."
    if len(tables) == 1:
        way_out = advice("columns", "country", NONE)
        cause += f" Its {first['country']} is {quoted(first['country'].values)}; to use it anyway, say {way_out}."
    raise NoRowsError(cause)


def _warn_of_strays(tables: dict[str, Table], key: str) -> None:
    """A code that is no country's may be a slip that has cost this place a row."""
    if strays := [other for other in tables if other != key and not known_code(other)]:
        names = listed([repr(other[:30]) for other in strays[:5]], "or")
        warnings.warn(str(tables[strays[0]].fault(0, f"no country is called {names}, so it is left out")), stacklevel=1)


def _warn_of_another_country(table: Table, place: Country) -> None:
    """With no column for the place, its name may be in the file's, a title, a heading or a column that is ignored."""
    if table.hints.says("country", NONE) or not table.rows or not known_code(place.code):
        return
    texts = [table.path.stem, table.sheet.name, *table.asides, *(column.heading.text for column in table.columns)]
    named = set().union(*map(countries_in, texts))
    if named and not named & {place.code, "LAO" if place.code == VIENTIANE else ""}:
        table.warn(f"it names {listed(sorted(map(display_name, named)))}, and is being used for {place.name}")
