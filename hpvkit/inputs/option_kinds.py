"""The kinds of value that an option takes. Each reads what a person types, checks it, and states its limits."""

import re
import warnings
from contextlib import suppress
from dataclasses import dataclass
from numbers import Real

from hpvkit import checks
from hpvkit.checks import InputError, listed


class Kind:
    """Unless a kind has a check of its own, its value is checked where it is used."""

    shown = "TEXT"  # stands for the value in --help

    def read(self, name: str, value: object) -> object:
        """The value, checked, whether it came as text or from Python."""
        return value

    @property
    def limits(self) -> str:
        """What is allowed, in a few words, where that is not obvious."""
        return ""


@dataclass(frozen=True)
class Whole(Kind):
    low: int
    high: int
    shown: str = "N"

    def read(self, name: str, value: object) -> int:
        return checks.whole(name, as_number(name, value), self.low, self.high)

    @property
    def limits(self) -> str:
        return f"{self.low} to {self.high}"


@dataclass(frozen=True)
class Share(Kind):
    """A fraction, which may be typed as a percentage."""

    high: float = 1
    shown: str = "SHARE"

    def read(self, name: str, value: object) -> float:
        return checks.fraction(name, as_number(name, value, percent=True), self.high)

    @property
    def limits(self) -> str:
        return f"up to {self.high:g}" if self.high < 1 else ""


@dataclass(frozen=True)
class Money(Kind):
    """An amount in the country's currency."""

    positive: bool = False
    shown: str = "AMOUNT"

    def read(self, name: str, value: object) -> float:
        amount = (checks.positive if self.positive else checks.number)(name, as_number(name, value))
        if isinstance(value, str) and re.fullmatch(r"[1-9]\d{0,2}\.\d\d0", value):
            warnings.warn(f"{name} {value} is read as {amount:g}, not as {1000 * amount:.0f}.", stacklevel=1)
        return amount


@dataclass(frozen=True)
class OneOf(Kind):
    allowed: tuple[str | int, ...]
    shown: str = "NAME"

    def read(self, name: str, value: object) -> str | int:
        meant = {str(item): item for item in self.allowed}.get(str(value).strip().lower(), value)
        checks.choice(name, meant, self.allowed)
        return next(item for item in self.allowed if item == meant)

    @property
    def limits(self) -> str:
        return listed(self.allowed, "or")


@dataclass(frozen=True)
class Text(Kind):
    shown: str = "TEXT"

    def read(self, name: str, value: object) -> str:
        if not isinstance(value, str | Real):
            raise InputError(f"{name} must be text, not a {type(value).__name__}.")
        return str(value)


class Word(Text):
    """A name in any letter case. What takes it knows which names there are."""

    def read(self, name: str, value: object) -> str:
        return super().read(name, value).strip().lower()


class Flag(Kind):
    def read(self, name: str, value: object) -> bool:
        return checks.flag(name, value)


class FileName(Kind):
    """A path or an upload, which is checked when it is opened."""

    shown = "FILE"


@dataclass(frozen=True)
class Pairs(Kind):
    """A mapping, or a flag that may be repeated, each time with NAME=VALUE. The table's reader checks them."""

    shown: str = "NAME=VALUE"


def as_number(name: str, value: object, *, percent: bool = False) -> object:
    """Text as the number that it stands for. Anything else is left for a check to judge."""
    if not isinstance(value, str):
        return value
    with suppress(ValueError):
        return float(value)
    return typed_number(name, value, percent=percent)


def typed_number(name: str, text: str, *, percent: bool = False, currency: str = "") -> float:
    """A point is the decimal mark; so is a comma that can be nothing else. A currency sign must be `currency`'s.

    >>> typed_number("price", "4,50"), typed_number("coverage", "80%", percent=True), typed_number("cost", "1 200")
    (4.5, 0.8, 1200.0)
    """
    from hpvkit.inputs.own.cells import read_number  # it loads numpy, which --help must not wait for

    values, has_percent, sign = read_number(re.sub(r"(?<=\d)_(?=\d{3})", "", text))
    if not values or (has_percent and not percent):
        raise InputError(f"{name} must be a number, not {repr(text[:60]) if text else 'empty'}.")
    if sign and not currency:
        raise InputError(f"{name} must be a number with no currency sign, not {text!r}; nothing is converted.")
    if sign.replace(" ", "").replace("USD", "US$") not in currency.replace("USD", "US$"):
        raise InputError(f"{name} is in {sign}, but the currency is {currency}; nothing is converted.")
    if len(set(values.values())) > 1 and ("," in text or (currency and text.endswith("0"))):
        either = listed([f"{value:g}" for value in values.values()], "or")
        raise InputError(f"{name} {text!r} could be {either}; write it as one of those.")
    return values.get(".", values.get(",", 0.0))
