"""What a user says about her table: which column is which, its unit, and which rows to read."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from hpvkit.checks import InputError
from hpvkit.inputs.own.cells import tidy
from hpvkit.inputs.own.headings import Heading, parse

Hint = Mapping[str, object] | Sequence[str] | None  # {"cost": "Total"}, or as on the command line: ["cost=Total"]
Pairs = tuple[tuple[str, str], ...]
FLAGS = {"columns": "--column", "units": "--unit", "where": "--where"}
EXAMPLES = {"columns": "cost=Total cost", "units": "cost=thousands", "where": "Scenario=Base case"}
NONE = "none"  # in place of a heading: no column plays the role
DEFAULT = "default"  # in place of a heading: the country's own figures play it
ROLE_NAMES = {"gender": "sex", "country_code": "country", "person_years": "population", "activity": "activity_type"}
UNIT_MARKS = {"percent", "fraction", "yearly", "more_is_better", "less_is_better", "averted", "gained", "lost"}


class Hints(NamedTuple):
    """The three options, as pairs, so that they can be a cache's key."""

    columns: Pairs = ()
    units: Pairs = ()
    where: Pairs = ()

    @classmethod
    def of(cls, columns: Hint = None, units: Hint = None, where: Hint = None) -> "Hints":
        def by_role(pairs: Pairs) -> Pairs:
            roles = [re.sub(r"[ -]", "_", role.lower()) for role, _ in pairs]
            return tuple((ROLE_NAMES.get(role, role), text) for role, (_, text) in zip(roles, pairs, strict=True))

        return cls(by_role(_pairs("columns", columns)), by_role(_pairs("units", units)), _pairs("where", where))

    def says(self, role: str, word: str) -> bool:
        return dict(self.columns).get(role, "").lower() == word

    @property
    def headings(self) -> dict[str, str]:
        """The heading that she gave each role."""
        return {role: text for role, text in self.columns if text.lower() not in (NONE, DEFAULT)}


def _pairs(name: str, hint: Hint) -> Pairs:
    given = [] if hint is None else [hint] if isinstance(hint, str) else hint
    if isinstance(given, Mapping):
        return tuple((tidy(key), tidy(value)) for key, value in given.items())
    if not isinstance(given, Sequence) or not all(isinstance(item, str) and "=" in item for item in given):
        example = advice(name, *EXAMPLES[name].split("="))
        raise InputError(f"{FLAGS[name]} takes a name and a value, as in {example}, not {str(hint)[:60]}.")
    pairs = {tidy(key): tidy(value) for key, _, value in (item.partition("=") for item in given)}
    if len(pairs) < len(given):
        raise InputError(f"{FLAGS[name]} gives the same name twice; keep one.")
    return tuple(pairs.items())


def advice(option: str, name: str, value: str) -> str:
    """How to give an option, for a refusal to quote.

    >>> advice("units", "cost", "per woman")
    '--unit "cost=per woman" (in Python, units=)'
    """
    return f'{FLAGS[option]} "{name[:60]}={value[:60]}" (in Python, {option}=)'


def same_text(first: object, second: object) -> bool:
    return tidy(first).casefold().removesuffix(".0") == tidy(second).casefold().removesuffix(".0")


def read_unit(role: str, text: str) -> Heading:
    """A unit is understood as a heading is, and wholly. A bare number is a scale."""
    if re.fullmatch(r"\d+(\.\d+)?(e[+-]?\d\d?)?", text) and float(text):
        return Heading(text, scale=float(text))
    unit = parse(text)
    says_something = unit.scale or unit.per or unit.years or unit.year or unit.marks & UNIT_MARKS
    if unit.unknown or unit.has("ratio") or not (says_something or unit.quantity == "person_years"):
        raise InputError(
            f"{text[:60]!r} is not a unit for {role}; give one such as 1, thousands, per 1000, per woman, percent, "
            "fraction, 5 years, yearly, person-years or less is better."
        )
    return unit
