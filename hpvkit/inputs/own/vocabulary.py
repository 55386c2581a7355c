"""The words that tables are written in. They are listed in vocabulary.yaml."""

import re
import unicodedata
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from hpvkit.inputs.own.cells import LONGEST, tidy
from hpvkit.inputs.parameters import read_yaml

BRACKETS = re.compile(r"[(\[][^)\]]*[)\]]?")


class Term(NamedTuple):
    """A phrase's meaning: a quantity, mark, scale, currency, per or filler; or else a number or an unknown word."""

    kind: str
    value: str


@cache
def _everything() -> dict[str, Any]:
    return read_yaml(Path(__file__).with_suffix(".yaml"))


@cache
def section(name: str) -> Any:
    return _everything()[name]


@lru_cache(maxsize=10_000)
def words(text: str) -> tuple[str, ...]:
    """The words, numbers and signs of some text, without case or accents.

    >>> words("TotalCoûts_2 (US$)")
    ('total', 'couts', '2', 'us', '$')
    """
    letters = "".join(c for c in unicodedata.normalize("NFKD", tidy(text[:LONGEST])) if not unicodedata.combining(c))
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=Δ)", " ", letters.replace("∆", "Δ"))
    return tuple(re.findall(r"[^\W\d_]+|\d+|[$€£¥₹₦%/]", spaced.casefold()))


def _phrases(listing: str) -> list[tuple[str, ...]]:
    return [words(phrase) for phrase in listing.split(",")]


@cache
def _meanings() -> dict[tuple[str, ...], Term]:
    listings = {
        Term("filler", ""): section("fillers"),
        Term("per", ""): section("per") + ", /",
        Term("currency", ""): section("currencies"),
        **{Term("scale", str(size)): listing for size, listing in section("scales").items()},
        **{Term("mark", name): listing for name, listing in section("marks").items()},
        **{Term("quantity", name): entry["words"] for name, entry in section("quantities").items()},
    }
    meanings = {phrase: term for term, listing in listings.items() for phrase in _phrases(listing)}
    return meanings | {("%",): Term("mark", "percent")}


def terms(text: str) -> list[Term]:
    """The meaning of each phrase in turn, taking the longest that fits."""
    left = words(text)
    found = []
    while left:
        length = next((n for n in range(min(len(left), 7), 0, -1) if left[:n] in _meanings()), 0)
        unknown = Term("number" if left[0].isdecimal() else "word", left[0])
        found.append(_meanings()[left[:length]] if length else unknown)
        left = left[length or 1 :]
    return [term for term in found if term.kind != "filler"]


@cache
def _labels(kind: str) -> set[tuple[str, ...]]:
    return set(_phrases(section("labels")[kind]))


def label_of(cell: object, *kinds: str) -> str:
    """Which of these kinds of label a cell is, as a whole but for any brackets; or "".

    >>> label_of("Femmes", "male", "female"), label_of("Total (all)", "total"), label_of("Total coverage", "total")
    ('female', 'total', '')
    """
    phrase = words(BRACKETS.sub(" ", str(cell)[:LONGEST]))
    return next((kind for kind in kinds if phrase in _labels(kind)), "")


def mentions(cell: object, kind: str) -> bool:
    """Whether a cell has such a label anywhere in it."""
    text = words(str(cell))
    return any(text[start : start + len(label)] == label for label in _labels(kind) for start in range(len(text)))
