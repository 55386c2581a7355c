"""Carry a model's relative reduction in incidence over to a country's own rates and population."""

import numpy as np

from hpvkit.ages import AGES, OLDEST, Array
from hpvkit.checks import InputError
from hpvkit.interventions import Vaccination

NEGLIGIBLE = 1e-12  # a rate per woman-year
SETTLED = 90  # years until the first girls vaccinated at ten have passed through every age


def remaining(with_it: Array, without: Array) -> Array:
    """The share of a rate that is left. Where the model has no cancer, nothing can be said to fall."""
    return np.divide(with_it, without, out=np.ones(np.broadcast(with_it, without).shape), where=without > NEGLIGIBLE)


def held(reductions: Array, years: range) -> Array:
    """The reductions for each of `years`. After the model's last year, each age keeps the reduction of that year."""
    known = reductions.shape[-2]
    if known < min(SETTLED, len(years)):
        raise InputError(
            f"The falls end in {years[known - 1]}, before the vaccinated have grown old; "
            f"give at least {SETTLED} years of them, or a horizon of {years[known - 1]} at the latest."
        )
    return reductions[..., np.minimum(np.arange(len(years)), known - 1), :]


def cohorts(vaccination: Vaccination, years: range) -> tuple[np.ndarray, np.ndarray]:
    """By year and age: the women who count, and those of them who were too old for the vaccine.

    Everyone counts who was born no later than the last cohort to be offered it.
    """
    running = range(vaccination.year, (vaccination.last_year or years.stop + OLDEST) + 1)
    offered = (np.asarray(running)[:, None] - AGES)[vaccination.offered(running) > 0]
    if not offered.size:
        raise InputError("No girl is vaccinated, so there are no cohorts to count: is coverage 0?")
    born = np.asarray(years)[:, None] - AGES
    return born <= offered.max(), born < offered.min()
