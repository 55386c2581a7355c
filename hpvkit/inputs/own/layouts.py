"""A kind of table, and which of a file's columns plays each of its roles."""

import difflib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from hpvkit.checks import InputError, listed
from hpvkit.inputs.names import known_code
from hpvkit.inputs.own.headings import Heading, parse
from hpvkit.inputs.own.hints import Hints, advice, read_unit, same_text
from hpvkit.inputs.own.tables import Column, Table, quoted
from hpvkit.inputs.own.vocabulary import label_of, section, words

# From a header to the columns that spread one role across the page: {place: (what it holds, the role's value)}.
Across = Callable[[Sequence[str]], dict[int, tuple[str, str]]]
PARTNERS = {"cost": "effect", "effect": "cost"}
MEASURES_OF_HEALTH = (0, 1)  # the tiers of an effect that hold QALYs, DALYs and life-years
VAGUE = ("", "name", "measure", "group")  # headings that leave it to the cells
SHOWN_BY_CELLS: dict[str, Callable[[str], object]] = {
    "currency": lambda text: parse(text).marks == {"money"} and not (parse(text).unknown or parse(text).mentioned),
    "sex": lambda text: len(text) > 1 and label_of(text, "female", "male"),
    "vaccine": lambda text: label_of(text, "2v", "4v", "9v"),
    "activity_type": lambda text: label_of(text, "routine", "campaign"),
    "country": lambda text: len(text) > 2 and known_code(text),
}
OBJECTIONS = {
    "ratio": "is a ratio",
    "incremental": "is an increment, over a comparator that it does not name",
    "standardised": "is standardised for age",
    "percent": "is a percentage",
    "both_sexes": "is not of women alone",
    "men": "is not of women",
}


@dataclass(frozen=True, eq=False)
class Layout:
    """The roles that columns play in a kind of table. vocabulary.yaml says which headings suit each role."""

    needs: Sequence[Sequence[str]]  # one role from each group; the first group names the rows
    amounts: Sequence[str]  # the roles whose numbers have a unit
    others: Sequence[str] = ()
    wanted: str = ""  # what to say that it needs
    summaries: Sequence[str] = ("total",)  # the kinds of label whose rows are no data
    across: tuple[str, Across] | None = None
    most_rows: int = 100_000
    may_be_empty: bool = False

    @property
    def roles(self) -> list[str]:
        return list(dict.fromkeys([*(role for group in self.needs for role in group), *self.amounts, *self.others]))


def tier(heading: Heading, role: str) -> int | None:
    """How well a heading's quantity suits a role, 0 being best; or None if it does not."""
    tiers = [set(names.split()) for names in section("roles")[role]["from"]]
    if not any(heading.quantity in names for names in tiers):
        return None
    return next(place for place, names in enumerate(tiers) if names & {heading.quantity, *heading.mentioned})


def objections(heading: Heading, role: str) -> list[str]:
    """The marks that bar a heading from a role."""
    marks = [mark for mark in section("roles")[role].get("not", "").split() if heading.has(mark)]
    is_remark = heading.plain and (heading.unknown or heading.has("net"))  # as in "Cost (low price)"
    return [mark for mark in marks if not (is_remark and mark in ("lower", "upper", "averted", "standardised"))]


def is_named(heading: str, place: int, name: str) -> bool:
    """Whether the user's name for a column is its heading, or its number from the left."""
    return same_text(heading, name) or (name == str(place + 1) and not heading.isdecimal())


def with_named_roles(table: Table) -> Table:
    """Give their roles to the columns that the user named."""
    for role, name in table.hints.headings.items():
        found = [c for place, c in enumerate(table.columns) if is_named(c.heading.text, place, name)]
        if found and not table.all(role):
            if len(found) > 1:
                raise table.refusal(f"more than one column is headed {name!r}; give its number from the left")
            if found[0].role:
                raise table.refusal(f"{found[0]} cannot be both {found[0].role} and {role}")
            table = table.changing(found[0], role=role, chosen=True)
    return table


def with_roles(table: Table, layout: Layout) -> Table:
    """Give each role its column and its unit, or refuse."""
    table = with_named_roles(table)
    if lost := [name for role, name in table.hints.headings.items() if not table.all(role)]:
        raise InputError(f"{table.path} has no column {lost[0]!r}, only {_headings(table.columns)}.")
    for role in _open_roles(table, layout):
        for column in _best(table, layout, role):
            table = table.changing(column, role=role)
    table = _with_roles_from_cells(table, layout)
    lacking = [group[0] for group in layout.needs if not table.all(*group)]
    _refuse_misspelling(table, layout, 0.8 if lacking else 0.84)
    if lacking:
        raise _missing_roles(table, layout, lacking)
    for role, text in table.hints.units:
        if not table.all(role):
            raise table.refusal(f"there is no {role} column to give a unit to")
        table = table.changing(table[role], heading=table[role].heading.in_unit(read_unit(role, text)))
        table = table.noting(f"the unit of {role} is given as {text!r}")
    for column in table.all(*layout.amounts):
        _check_brackets(table, column)
    return table


def _open_roles(table: Table, layout: Layout) -> list[str]:
    """The roles that no column has yet, and that the user has said nothing of."""
    return [role for role in layout.roles if not table.all(role) and role not in dict(table.hints.columns)]


def _with_roles_from_cells(table: Table, layout: Layout) -> Table:
    """A column of currencies, sexes, vaccines or countries changes what the others mean, whatever its heading."""
    for role, shows_it in SHOWN_BY_CELLS.items():
        if role in _open_roles(table, layout):
            unknown = (c for c in table.columns if not c.role and c.heading.quantity in VAGUE)
            if column := next((c for c in unknown if c.values and all(map(shows_it, c.values))), None):
                table = table.changing(column, role=role)
    return table


def check_hints(hints: Hints, layout: Layout) -> None:
    for option, pairs, allowed in (("--column", hints.columns, layout.roles), ("--unit", hints.units, layout.amounts)):
        for role, _ in pairs:
            if role not in allowed:
                raise InputError(f"{option} starts with a role, which here is {listed(allowed, 'or')}, not {role!r}.")


def _best(table: Table, layout: Layout, role: str) -> list[Column]:
    """The column that suits a role best. Equals are refused, unless the role takes many."""
    ranks = {}
    for column in table.columns:
        heading = column.heading
        if column.role or (suits := tier(heading, role)) is None or objections(heading, role):
            continue
        is_empty = table.rows and not column.values
        if (heading.quantity in ("blank", "unit") and column.is_numeric) or (is_empty and suits):
            continue
        final = heading.text.startswith(".")  # heemod marks the cost and effect that it compares with a dot
        harm = role == "effect" and heading.less_is_better
        ranks[column] = (not final, suits, harm, heading.has("id"), role == "coverage" and not heading.has("women"))
    if section("roles")[role].get("many"):
        by_name = [column for column in ranks if not column.heading.has("id")]
        return by_name if by_name and role != "country" else list(ranks)
    best = [column for column, rank in ranks.items() if rank == min(ranks.values())]
    if len(best) > 1 and role in PARTNERS:
        best = _for_the_same_people(table, best, PARTNERS[role])
    if role == "effect" and best:
        _refuse_a_stand_in(table, best[0])
    if len(best) < 2:
        return best
    pick = advice("columns", role, best[-1].heading.text)
    plain = [column for column in best if column.heading.plain]
    if role not in layout.amounts:
        plain = [column for column in plain if same_text(column.heading.text, role)] or plain
    if len(plain) != 1 or (plain[0].heading.per and role in PARTNERS):
        raise table.refusal(f"there is more than one {role} column, {_headings(best)}; say which with {pick}")
    if role in layout.amounts:
        rival = next(column for column in best if column is not plain[0])
        table.warn(f"{role} is from {plain[0]}; for {rival}, say {advice('columns', role, rival.heading.text)}")
    return plain


def _refuse_a_stand_in(table: Table, effect: Column) -> None:
    """Beside increments in QALYs, a count of deaths is hardly the effect that the table is about."""
    measures = [c for c in table.columns if tier(c.heading, "effect") in MEASURES_OF_HEALTH]
    increment = next((c for c in measures if objections(c.heading, "effect") == ["incremental"]), None)
    if increment and effect not in measures:
        raise table.refusal(
            f"{increment} {OBJECTIONS['incremental']}, and {effect} is another measure; give totals, "
            f"or say which is the effect with {advice('columns', 'effect', effect.heading.text)}"
        )


def _for_the_same_people(table: Table, candidates: list[Column], partner: str) -> list[Column]:
    """A total cost goes with a total effect, and a cost per woman with an effect per woman."""
    others = [c for c in table.columns if tier(c.heading, partner) is not None and not objections(c.heading, partner)]
    per_person = {bool(column.heading.per) for column in table.all(partner) or others}
    return [column for column in candidates if {bool(column.heading.per)} == per_person] or candidates


def _missing_roles(table: Table, layout: Layout, roles: Sequence[str]) -> InputError:
    """The refusal of a table that lacks some roles. It says why a likely column was passed over."""
    unused = [column for column in table.columns if not column.role and column.heading.text]
    quantities = {name for names in section("roles")[roles[0]]["from"] for name in names.split()}
    likely = next((column for column in unused if column.heading.mentioned & quantities), None)
    if likely:
        reasons = [OBJECTIONS[mark] for mark in objections(likely.heading, roles[0]) if mark in OBJECTIONS]
        seen = f" {likely} {reasons[0] if reasons else 'may be something else'}."
    else:
        seen = f" It has {_headings(unused)}, which {'are' if len(unused) > 1 else 'is'} not used." if unused else ""
    if likely and likely.heading.has("incremental"):
        seen += " Give totals; or if all are against one comparator, add it as a row of zeros and name the columns."
    return InputError(
        f"{table.path} has no header row with the column{'s' * (len(roles) > 1)} {listed(roles)}.{seen}"
        f"{layout.wanted and ' It needs ' + layout.wanted + '.'} "
        f"Say which column is which with {advice('columns', roles[0], 'HEADING')}."
    )


def _headings(columns: Iterable[Column]) -> str:
    return quoted([column.heading.text for column in columns], 12)


def _refuse_misspelling(table: Table, layout: Layout, cutoff: float) -> None:
    """An optional column that is misspelt would be lost."""
    for column in table.columns:
        if not column.role and not column.heading.quantity and len(column.heading.unknown) == 1:
            name = "_".join(words(column.heading.text.partition("(")[0]))
            close = difflib.get_close_matches(name, _open_roles(table, layout), 1, cutoff)
            if close and close[0] not in name and not column.chosen:
                pick = advice("columns", close[0], column.heading.text)
                raise InputError(
                    f"{table.path} has a column {column}; did you mean {close[0]}? "
                    f'Say {pick}, or else "{close[0]}=none".'
                )


def _check_brackets(table: Table, column: Column) -> None:
    """Words in brackets that are not understood are a remark, but they must not hide a scale."""
    sizes = [word for word in column.heading.unknown if word.isdecimal() and word.endswith("000")]
    if sizes and column.role not in dict(table.hints.units):
        raise table.refusal(f"{column} may have a scale; give it with {advice('units', column.role, sizes[0])}")


def check_remarks(table: Table, roles: Sequence[str], *, usual_per: float | None = None) -> None:
    """A title, a note or a column of units may give a scale that the headings lack. Which column is it for?"""
    headings = [column.heading for column in table.all(*roles)]
    if set(roles) & set(dict(table.hints.units)) or not headings:
        return
    table.refuse_mixtures("unit")
    roles_have_rates = not usual_per or table.all("incidence", "mortality")
    units = [value for column in table.all("unit") for value in column.values]
    for text in [*units, *table.asides]:
        said = parse(text)
        # In a title, "M" may be an initial and 1000 the number of draws.
        spelt_out = any(parse(word).scale for word in words(text) if len(word) > 2 and not word.startswith("1"))
        worded = said.scale and (text in units or spelt_out or said.has("money"))
        new_scale = worded and said.scale not in [heading.scale for heading in headings]
        pers = [heading.per or usual_per for heading in headings]
        for_all = not any(pers) and not said.mentioned  # "per 1,000 women" changes no ICER
        new_per = said.per and said.per not in pers and not for_all and roles_have_rates
        counts = text in units and said.has("count") and usual_per and roles_have_rates
        if new_scale or new_per or counts:
            role = table.all(*roles)[0].role
            unit = f"per {said.per:.0f}" if said.per else f"{said.scale or 1:.0f}"
            fix = advice("columns", "cases", "HEADING") if counts else advice("units", role, unit)
            cause = f"{text[:60]!r} gives a unit that the headings do not; say which column it is for, as in {fix}"
            if text in units:
                raise table.refusal(cause)
            table.warn(f"{cause}. It was not applied")
