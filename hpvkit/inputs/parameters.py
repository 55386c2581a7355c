"""The built-in parameters in data/. Each has a value, a unit, and a source or an assumption."""

from copy import deepcopy
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from hpvkit.ages import AGES, Array
from hpvkit.files import BUNDLE

DATA = BUNDLE / "data"


def read_yaml(path: Path) -> dict[str, Any]:
    """One of the kit's own YAML files, read by the faster parser where that is installed."""
    return yaml.load(path.read_text(encoding="utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader))


@cache
def _read(name: str) -> dict[str, dict[str, Any]]:
    return read_yaml(DATA / f"{name}.yaml")


def entries(name: str) -> dict[str, dict[str, Any]]:
    """Everything that data/NAME.yaml says about each parameter."""
    return deepcopy(_read(name))


def values(name: str) -> dict[str, Any]:
    """The value of each parameter in data/NAME.yaml."""
    return {key: deepcopy(entry["value"]) for key, entry in _read(name).items()}


def standard_population() -> Array:
    """The WHO world standard population: the share at each single age."""
    weights = np.repeat(values("common")["standard_population"], 5)[: len(AGES)]
    weights[-1] *= 5  # the last group is all of age 100
    return weights / weights.sum()


def lower_threshold(income_group: str) -> float:
    """The cautious worth of a DALY, as a share of GDP per head."""
    shares = _read("common")["lower_threshold"]["value"]
    return shares.get(income_group, shares["other"])
