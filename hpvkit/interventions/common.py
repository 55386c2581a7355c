"""What every kind of intervention shares: when it starts, and how its fields are checked."""

import numpy as np

from hpvkit.ages import Array

THIS_YEAR = 2026  # when a change starts, unless it says otherwise
VACCINATION_YEARS = (2000, 2200)


def phased(first: int, span: int, years: range) -> Array:
    """How much of a change is in force in each year, if it comes in over `span` years from `first`.

    >>> phased(2026, 4, range(2025, 2031)).tolist()
    [0.0, 0.25, 0.5, 0.75, 1.0, 1.0]
    """
    return ((np.asarray(years) - first + 1) / span).clip(0, 1)


def settle(frozen: object, **values: object) -> None:
    """Store checked values on a frozen dataclass, so that 10.0 becomes 10."""
    for name, value in values.items():
        object.__setattr__(frozen, name, value)
