"""Write values as YAML that is easy to edit: a line a key, with room for a comment beside it."""

import re
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any

import yaml


def noted(values: Mapping[str, Any], notes: Mapping[str, str]) -> str:
    """A line for each key of `notes`, with its value, if it has one, and its note."""
    return "\n".join(f"  {name}: {inline(values.get(name))}".rstrip() + f"  # {note}" for name, note in notes.items())


def stated(value: Any) -> dict[str, Any]:
    """The fields of a dataclass that are not at their defaults."""
    return {item.name: getattr(value, item.name) for item in fields(value) if getattr(value, item.name) != item.default}


def commented(text: str) -> str:
    return re.sub(r"(?m)^  ", "  # ", text)


def block(values: Mapping[str, Any], *, depth: int = 1, indent: int = 1) -> str:
    """A line for each key, down to `depth` levels. Anything deeper goes on one line."""
    lines = []
    margin = "  " * indent
    for key, value in values.items():
        start = f"{margin}{inline(key)}:"
        if isinstance(value, Mapping) and value and (depth > 1 or key == "inputs"):
            lines += [start, block(value, depth=depth - 1, indent=indent + 1)]
        elif isinstance(value, list | tuple) and depth > 1 and not isinstance(value[0], float | int):
            lines += [start, *(f"{margin}  - {inline(item)}" for item in value)]
        else:
            lines.append(f"{start} {inline(value)}")
    return "\n".join(lines)


def inline(value: Any) -> str:
    """A value on one line. None is empty."""
    if value is None or isinstance(value, bool):
        return "" if value is None else str(value).lower()
    if isinstance(value, str):
        if re.fullmatch(r"\d+(-\d+|\+|v)?", value) and len(value) < 8:  # an age band, or a vaccine
            return value
        # As an item of a list, so that it is quoted wherever a comma or a bracket would be misread.
        style = None if value.isprintable() else '"'
        text = yaml.safe_dump([value], default_flow_style=True, default_style=style, allow_unicode=True, width=10**6)
        return text.removeprefix("[").removesuffix("]\n")
    if is_dataclass(value) and not isinstance(value, type):
        return inline(stated(value))
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{inline(key)}: {inline(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(inline, value))}]"
    return f"{value:.12g}"
