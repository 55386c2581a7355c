"""Who is tested and when, as today's screening gives way to a strategy's."""

from typing import NamedTuple

import numpy as np

from hpvkit.ages import AGES, Array
from hpvkit.interventions import Screening

HIV_START_AGE = 25
TODAY, NEW = range(2)  # the two phases


class Rounds(NamedTuple):
    """Tests in groups of women who differ in what reaches them. The strata are without HIV and with it."""

    shares: Array  # [group]: its share of women
    tested: Array  # [phase, group, stratum, step, age]: a woman's chance
    active: np.ndarray  # [group, stratum, step]: whether anyone is tested; if not, the kernel skips screening
    new: Array  # [year]: the weight of the new phase
    origin: np.ndarray  # [group]: the group that it is part of today


def rounds(today: Screening, new: Screening, weights: Array, *, steps: int, every_step: bool, strata: int) -> Rounds:
    """Women are ranked from the hardest to reach, so the narrower programme misses whoever the wider one does.

    `weights` [year] is the share of the new screening that is in force.
    """
    cuts = np.unique([0, today.never_screened, new.never_screened, 1])
    reached = np.array([cuts[:-1] >= screening.never_screened for screening in (today, new)])
    chances = [[_tested(each, steps, every_step, bool(hiv)) for hiv in range(strata)] for each in (today, new)]
    tested = reached[:, :, None, None, None] * np.array(chances)[:, None]
    # Today's groups are the never screened, if there are any, and then the rest.
    origin = reached[TODAY] * int(today.never_screened > 0)
    return Rounds(np.diff(cuts), tested, tested.any(axis=(0, -1)), weights, origin)


def _tested(screening: Screening, steps: int, every_step: bool, hiv: bool) -> Array:
    """A reachable woman's chance of a test [step, age].

    With share = coverage / (1 - never screened), it is share / interval a year, or the whole share at fixed ages.
    With `hiv_interval`, women with HIV have share / hiv_interval a year, from 25 at the latest.
    """
    chance = np.zeros((steps, len(AGES)))
    share = min(1.0, screening.coverage / (1 - screening.never_screened))
    used = steps if every_step else 1
    if hiv and screening.hiv_interval:
        last = max(screening.ages, default=screening.stop_age)
        chance[:used, min(screening.start_age, HIV_START_AGE) : last + 1] = share / screening.hiv_interval / used
    elif screening.ages:
        chance[0, list(screening.ages)] = share
    else:
        chance[:used, screening.start_age : screening.stop_age + 1] = share / screening.interval / used
    return chance
