"""YAML as people type it. Every value stays text until its meaning is known, so NO is Norway and 010 is ten."""

import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from hpvkit import checks
from hpvkit.ages import AGES, Array, by_age
from hpvkit.checks import InputError, fault_at, listed
from hpvkit.inputs.option_kinds import Flag, Kind, Money, Share, Whole, typed_number
from hpvkit.inputs.own.bands import first_ages
from hpvkit.inputs.own.cells import as_name, tidy
from hpvkit.inputs.own.sheets import UserFile, decode, warn_of_code_page

MOST_BYTES = 2_000_000
MOST_VALUES = 100_000  # with every alias written out
MOST_DEPTH = 20
MOST_LETTERS = 500
# Keys that may be `none`. Not a number, where `none` could mean either 0 or the default.
MAY_BE_NONE = (
    *("today", "vaccination", "screening", "schedule", "catch_up_to", "triage", "hiv_interval", "hiv_doses"),
    *("hiv", "other_cancers", "type_shares", "opportunity_cost", "men_debut"),
)
PLAIN = re.compile(r"[0-9]{1,12}(\.[0-9]*)?")
FLAGS = dict.fromkeys(["true", "yes", "on"], True) | dict.fromkeys(["false", "no", "off"], False)


@dataclass(frozen=True)
class Node:
    """A value and where it stands. It is text, None, a list of nodes, or a dictionary of them."""

    path: Path
    line: int
    value: Any
    key: str = "the file"
    size: int = 1

    @property
    def is_empty(self) -> bool:
        return self.value is None or (self.key in MAY_BE_NONE and self.value in ("none", "None"))

    def fault(self, cause: str) -> InputError:
        return fault_at(f"{self.path}, line {self.line}", cause)

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Give a check's message this file and line, or the line of the key that the message starts with."""
        try:
            yield
        except InputError as error:
            if str(error).startswith(f"{self.path}, line"):
                raise
            inner = self.value if isinstance(self.value, dict) else {}
            raise inner.get(str(error).partition(" ")[0], self).fault(str(error)) from None

    def named(self) -> dict[str, "Node"]:
        """The entries under names of the user's choosing."""
        if not isinstance(self.value, dict | None):
            raise self.fault(f"{self.key} must hold indented lines of the form `name: value`")
        return self.value or {}

    def keyed(self) -> dict[str, "Node"]:
        """The entries under the kit's keys, which may be typed in any letter case and with spaces."""
        found: dict[str, Node] = {}
        for typed, node in self.named().items():
            key = re.sub(r"[ -]", "_", tidy(typed).lower())
            if key in found:
                raise node.fault(f"{key} is given twice; the first is on line {found[key].line}")
            found[key] = replace(node, key=key)
        return found

    def entries(self, allowed: Collection[str], required: Collection[str] = ()) -> dict[str, "Node"]:
        """The entries that have a value. A misspelt key is refused."""
        found = self.keyed()
        for key, node in found.items():
            with node.blamed():
                checks.known_keys(self.key, [key], allowed)
        found = {key: node for key, node in found.items() if not node.is_empty}
        if missing := [key for key in required if key not in found]:
            raise self.fault(f"{self.key} needs {listed(missing)}")
        return found

    def items(self, length: int | None = None) -> list["Node"]:
        if not isinstance(self.value, list):
            raise self.fault(f"{self.key} must be a list")
        if length not in (None, len(self.value)):
            raise self.fault(f"{self.key} must have {length} values, not {len(self.value)}; in a list, commas divide")
        return [Node(node.path, node.line, node.value, self.key) for node in self.value]

    def text(self, most: int = MOST_LETTERS) -> str:
        if not isinstance(self.value, str) or not as_name(self.value):
            raise self.fault(f"{self.key} must be one value; put quotes around text with [ or {{ or : in it")
        if len(self.value) > most:
            raise self.fault(f"{self.key} is longer than the limit of {most} characters")
        return as_name(self.value)

    def word(self) -> str:
        return tidy(self.text()).lower()

    def flag(self) -> bool:
        if self.word() not in FLAGS:
            raise self.fault(f"{self.key} must be true or false, not {self.text()[:40]!r}")
        return FLAGS[self.word()]

    def number(self, *, percent: bool = False, currency: str = "") -> float:
        """A number of 0 or more."""
        if not currency and isinstance(self.value, str) and PLAIN.fullmatch(self.value):
            return float(self.value)
        text = self.value if isinstance(self.value, str) and len(self.value) < 60 else "" if self.value is None else "…"
        with self.blamed():
            value = typed_number(self.key, text, percent=percent, currency=currency)
        if not 0 <= value <= 1e15:
            raise self.fault(f"{self.key} must be {'0 or more' if value < 0 else 'at most 1e15'}, not {value:g}")
        return value

    def share(self) -> float:
        with self.blamed():
            return checks.fraction(self.key, self.number(percent=True))

    def shares(self, names: Collection[str]) -> dict[str, float]:
        """A share for each of these names."""
        given = self.entries(names, names)
        return {name: given[name].share() for name in names}

    def read(self, kind: Kind, currency: str = "") -> Any:
        """The value of an option of this kind."""
        with self.blamed():
            if isinstance(kind, Whole | Share | Money):
                money = currency if isinstance(kind, Money) else ""
                return kind.read(self.key, self.number(percent=isinstance(kind, Share), currency=money))
            return kind.read(self.key, self.flag() if isinstance(kind, Flag) else self.text())

    def bands(self, *, start_by: int = 0, percent: bool = False) -> dict[int, float]:
        """{first age: value}, from lines such as `15-39: 5.2`."""
        if not (nodes := self.named()):
            raise self.fault(f"{self.key} has no ages")
        listing = list(nodes.values())
        firsts = first_ages(list(nodes), lambda index, cause: listing[index].fault(cause), start_by=start_by)
        values = [replace(node, key=f"{self.key} at {node.key}").number(percent=percent) for node in listing]
        return dict(zip(firsts, values, strict=True))

    def by_year(self) -> dict[int, "Node"]:
        """The rows of a table whose keys are years, in order."""
        rows = {}
        for typed, row in self.named().items():
            with row.blamed():
                year = checks.whole("a year", replace(row, key="a year", value=typed).number(), 1950, 2100)
            rows[year] = replace(row, key=f"{self.key} in {year}")
        if not rows:
            raise self.fault(f"{self.key} has no years")
        return dict(sorted(rows.items()))

    def by_age(self, *, start_by: int = 0, percent: bool = False) -> Array:
        """A value for each single age, from bands or from a list of all 101."""
        if isinstance(self.value, list):
            return np.array([node.number(percent=percent) for node in self.items(len(AGES))])
        return by_age(self.bands(start_by=start_by, percent=percent))


def read_document(file: UserFile) -> Node:
    """The file's one YAML document."""
    text, code_page = decode(file.content, file.path)
    # Text pasted from a page or a word processor is often indented with no-break spaces.
    text = re.sub(r"(?m)^[ \xa0]+|(?<=:)\xa0", lambda spaces: " " * len(spaces[0]), re.sub(r"\r+\n?", "\n", text))
    if code_page:
        warn_of_code_page(file.path, "line", enumerate((line.partition("#")[0] for line in text.split("\n")), 1))
    try:
        events = yaml.parse(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
        builder = _Builder(file.path, events)
        found = [builder.node(next(events), 0) for event in events if isinstance(event, yaml.DocumentStartEvent)]
    except yaml.YAMLError as error:
        raise _not_yaml(file.path, text, error) from None
    documents = [node for node in found if node.value is not None]
    if len(documents) > 1:
        raise documents[1].fault("a second document starts here; remove the --- above it")
    if not documents or not isinstance(documents[0].value, dict):
        raise InputError(f"{file.path} is not a scenario file; `hpvkit template COUNTRY` writes one.")
    return documents[0]


def _not_yaml(path: Path, text: str, error: yaml.YAMLError) -> InputError:
    mark = getattr(error, "problem_mark", None)
    if mark is None:
        return InputError(f"{path} is not a text file; `hpvkit template COUNTRY` writes a scenario file.")
    line = "".join(text.split("\n")[mark.line : mark.line + 1])
    if re.match(r" *\t", line):
        return Node(path, mark.line + 1, None).fault("it is indented with a tab; YAML needs spaces")
    advice = "check the indentation, and put quotes around text with : or other signs in it"
    return Node(path, mark.line + 1, None).fault(f"this is not YAML ({getattr(error, 'problem', '')}); {advice}")


class _Builder:
    """Turns the parser's events into nodes, and stops at the first sign of a file that is too large."""

    def __init__(self, path: Path, events: Iterator[Any]) -> None:
        self.path = path
        self.events = events
        self.values = 0
        self.anchors: dict[str, Node] = {}

    def node(self, event: Any, depth: int) -> Node:
        here = Node(self.path, event.start_mark.line + 1, None)
        before = self.values
        alias = isinstance(event, yaml.AliasEvent)
        if alias and event.anchor not in self.anchors:
            raise here.fault(f"*{event.anchor[:40]} refers to nothing above it; if it is text, put quotes around it")
        self.values += self.anchors[event.anchor].size if alias else 1
        if self.values > MOST_VALUES or depth > MOST_DEPTH:
            raise here.fault(f"the file passes the limit of {MOST_VALUES:,} values or {MOST_DEPTH} levels")
        if alias:
            return self.anchors[event.anchor]
        if event.tag and not re.fullmatch(r"tag:yaml.org,2002:(str|int|float|bool|null|map|seq)", event.tag):
            raise here.fault("tags that start with ! are not read; if it is text, put quotes around it")
        value: Any
        if isinstance(event, yaml.ScalarEvent):
            value = None if not event.style and event.value in ("", "~", "null", "Null", "NULL") else event.value
        else:
            value = []
            while not isinstance(inner := next(self.events), yaml.CollectionEndEvent):
                value.append(self.node(inner, depth + 1))
            if isinstance(event, yaml.MappingStartEvent):
                value = _mapping(value[::2], value[1::2], bool(event.flow_style))
        node = Node(self.path, here.line, value, size=self.values - before)
        if event.anchor:
            self.anchors[event.anchor] = node
        return node


def _mapping(keys: list[Node], values: list[Node], in_braces: bool) -> dict[str, Node]:
    merged: dict[str, Node] = {}
    found: dict[str, Node] = {}
    for key, node in zip(keys, values, strict=True):
        name = replace(key, key="a name").text()
        if name == "<<":
            for other in reversed(node.value if isinstance(node.value, list) else [node]):
                merged |= other.named()
        elif name in found:
            raise key.fault(f"{name[:40]} is given twice; the first is on line {found[name].line}")
        elif in_braces and node.value is None and re.fullmatch(r"[\d.% ]+", name):
            raise key.fault("between { and } a comma ends a value, so write numbers without commas")
        else:
            found[name] = replace(node, key=name[:40], line=key.line)
    return merged | found
