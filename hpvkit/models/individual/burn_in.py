"""Bring people to a steady state, starting from the compartmental model's."""

from collections.abc import Sequence

import numpy as np

from hpvkit.ages import Array
from hpvkit.models.individual import biology
from hpvkit.models.individual.layout import IMMUNE, INFECTED, LAST_CARRYING, SUSCEPTIBLE, Rules, Tests
from hpvkit.models.individual.society import SEEDING, Society
from hpvkit.models.transmission.engine import TransmissionModel

# A type's transmissibility is steered by its gap in log prevalence: at once, and for good.
STEER_NOW = 0.6
STEER_LASTING = 0.06
FIRST_STEERED = 3  # years; by then most partnerships have formed


def seed_infections(society: Society, driver: TransmissionModel, groups: Sequence[str]) -> None:
    """Draw each person's state for each single type. The types of one group share its prevalence."""
    people = society.people
    generator = society.random(SEEDING)
    living = np.flatnonzero(people.age >= 0)
    women = living[living < people.women]
    men = living[living >= people.women]
    womens_states = [*biology.places(driver.parameters)[1:], SUSCEPTIBLE]
    for hpv, name in enumerate(groups):
        settled = driver.settled[name]
        screened = people.group[women] % len(settled.women)  # it may have settled with no screening
        for who, states, shares in (
            (women, womens_states, settled.women[screened, people.activity[women], 1:, people.age[women]]),
            (men, [INFECTED, IMMUNE, SUSCEPTIBLE], settled.men[people.activity[men], 1:, people.age[men]]),
        ):
            passed = shares.cumsum(axis=1) / groups.count(name) <= generator.random((len(who), 1))
            people.state[who, hpv, 0] = drawn = np.array(states)[passed.sum(axis=1)]
            people.carries[who[(drawn >= INFECTED) & (drawn <= LAST_CARRYING)]] |= 1 << hpv


def burn_in(
    society: Society, rules: Rules, tests: Sequence[Tests], force: Array | None, *, target: Array, years: int
) -> tuple[Array, Array]:
    """Live through `years`, steering each type to its `target` prevalence, unless that is not a number.

    Gives the means over their second half: the transmissibility [type], and the infections [type, group, age].
    """
    lasting = np.log(rules.transmissibility)
    gap = np.zeros(len(target))
    tried = []
    infections = []
    for year in range(years):
        if year >= FIRST_STEERED:
            gap = np.nan_to_num(np.log(target / prevalence(society).clip(target / 4)))
        lasting = lasting + STEER_LASTING * gap
        tried.append(np.exp(lasting + STEER_NOW * gap))
        tally = society.live_a_year(rules._replace(transmissibility=tried[-1]), tests, force)
        infections.append(tally.infections[..., 0])
    return np.mean(tried[years // 2 :], axis=0), np.mean(infections[years // 2 :], axis=0)


def prevalence(society: Society) -> Array:
    """The prevalence [type] of the first state, among women aged 15 to 49."""
    people = society.people
    carriers = np.flatnonzero(people.carries[: people.women])
    weights = (society.weights * society.mixing.reference[:, None])[people.age[carriers], people.activity[carriers]]
    return weights @ (people.state[carriers, :, 0] == INFECTED)
