"""The steady state under today's screening. Every cohort then lives the same life, so following one is enough.

The steps are those of `plain.py`, taken one age after another. The reasons for the odd code are in `kernel.py`.
"""

from typing import NamedTuple

import numpy as np

from hpvkit.ages import Array
from hpvkit.inputs.demography import MEN, WOMEN
from hpvkit.models.compiling import compiled, inlined
from hpvkit.models.rounds import TODAY, Rounds
from hpvkit.models.transmission.kernel import FIRST_AGE, N_AGES
from hpvkit.models.transmission.mixing import Mixing
from hpvkit.models.transmission.parameters import COUNTS, ONSET, Table
from hpvkit.models.transmission.solver import CLEARED, IMMUNE, INFECTED, SUSCEPTIBLE, Chain, Infection


class Equilibrium(NamedTuple):
    """One type, with nobody vaccinated."""

    women: Array  # [group, class, state, age]
    men: Array  # [class, state, age]
    infections: Array  # [group, age]: new ones for each woman
    onset: Array  # [group, age]: new cancers
    transmissibility: float  # not a number if none gives the prevalence
    force: Array  # [step, pool]: the force of infection on women


class Steady(NamedTuple):
    """A chain under a steady inflow."""

    people: Array  # [group, state, age]
    tally: Array  # [group, count, age]


@inlined
def _move(cohort: Array, before: Array, table: Table, chances: Array, scale: float, age: int, counts: Array) -> None:
    """Make a table's moves in `cohort` [state], with `chances` [move, age] x `scale`, and add to `counts` [count, age].

    All the flows are taken from the shares as they were, which are left in `before`.
    """
    for state in range(len(cohort)):
        before[state] = cohort[state]
    for row in range(len(table.source)):
        source = np.uint64(table.source[row])
        flow = before[source] * chances[row, age] * scale
        cohort[source] -= flow
        cohort[np.uint64(table.target[row])] += flow
        if table.tally[row] >= 0:
            counts[table.tally[row], age] += flow


@compiled
def steady(inflow: Array, chain: Chain, rounds: Rounds) -> Steady:
    """Where `plain.follow` ends for women without HIV, if the `inflow` [group, age] never changes."""
    moves, _, screening, _, findings, entry = chain
    effects = chain.effects[TODAY, 0]
    tested = rounds.tested[TODAY, :, 0]
    groups, steps, _ = tested.shape
    people = np.zeros((groups, len(findings), N_AGES))
    tally = np.zeros((groups, COUNTS, N_AGES))
    before = np.zeros(len(findings))
    for group in range(groups):
        cohort = np.zeros(len(findings))
        counts = tally[group]
        for age in range(FIRST_AGE, N_AGES):
            for state in range(len(cohort)):
                people[group, state, age] = cohort[state]
            for step in range(steps):
                if tested[group, step, age]:
                    _move(cohort, before, screening, effects, tested[group, step, age], age, counts)
                _move(cohort, before, moves, moves.chances, 1.0, age, counts)
                cohort[entry] += inflow[min(group, len(inflow) - 1), age] / steps
    return Steady(people, tally)


@compiled
def settle(
    prevalence: float, chain: Chain, guess: Infection, force: Array, mixing: Mixing, rounds: Rounds
) -> Equilibrium:
    """Find the force of infection that reproduces itself, and the transmissibility at which it gives `prevalence`.

    Women live under a guess of the `force` [step, pool], and men under the force that those women exert. The next
    guess has the shape of the force that the men exert, and its total is the last one's x (prevalence / found) ** 1.3.
    The power is above 1 because prevalence answers less than in proportion.

    `prevalence` counts only the table's first state. `Spread.infected` counts all that carry the type, so it is higher.
    """
    groups = len(rounds.shares)
    classes = len(mixing.class_shares)
    women = np.zeros((groups, classes, len(chain.findings), N_AGES))
    men = np.zeros((classes, CLEARED + 1, N_AGES))
    women[:, :, SUSCEPTIBLE] = 1
    men[:, SUSCEPTIBLE] = 1
    transmissibility = guess.transmissibility
    for _ in range(2000):
        infections, onset, found, infectious = _womens_lives(women, force, chain, guess.immunity[WOMEN], mixing, rounds)
        infectious = _mens_lives(men, _met(mixing.partners[MEN], infectious), transmissibility, guess, mixing)
        met = _met(mixing.partners[WOMEN], infectious)
        needed = (prevalence / found) ** 1.3 * force.sum() / met.sum()
        change = np.abs(needed * met - force).sum() / force.sum() + abs(needed / transmissibility - 1)
        if change < 1e-9:
            return Equilibrium(women, men, infections, onset, transmissibility, force)
        if not np.isfinite(change):
            break
        force = needed * met
        transmissibility = np.sqrt(transmissibility * needed)  # it acts on both sexes, so each takes half the change
    return Equilibrium(women, men, infections, onset, np.nan, force)


@compiled
def _womens_lives(
    women: Array, force: Array, chain: Chain, immunity: float, mixing: Mixing, rounds: Rounds
) -> tuple[Array, Array, float, Array]:
    """Fill `women` [group, class, state, age] by following a cohort of each through life, under `force` [step, pool].

    Give their infections and new cancers [group, age], the prevalence, and the share infectious [step, pool].
    """
    band, class_shares, _, supply, exposure, _, reference = mixing
    moves, _, screening, _, _, _ = chain
    effects = chain.effects[TODAY, 0]
    tested = rounds.tested[TODAY, :, 0]
    groups, classes, states, _ = women.shape
    steps = len(force)
    immune = states + IMMUNE
    infections = np.zeros((groups, N_AGES))
    onset = np.zeros((groups, N_AGES))
    prevalence = 0.0
    infectious = np.zeros_like(force)
    before = np.zeros(states)
    for group, activity in np.ndindex(groups, classes):
        share = rounds.shares[group]
        counts = np.zeros((1, N_AGES))
        cohort = np.zeros(states)
        cohort[SUSCEPTIBLE] = 1
        for age in range(FIRST_AGE, N_AGES):
            pool = band[age] * classes + activity
            for state in range(states):
                women[group, activity, state, age] = cohort[state]
            for step in range(steps):
                prevalence += share * class_shares[activity] * reference[age] * cohort[INFECTED] / steps
                carrying = 0.0
                for state in range(INFECTED, immune):
                    carrying += cohort[state]
                infectious[step, pool] += share * supply[WOMEN, age] * carrying
                if tested[group, step, age]:
                    _move(cohort, before, screening, effects, tested[group, step, age], age, counts)
                _move(cohort, before, moves, moves.chances, 1.0, age, counts)
                risk = min(force[step, pool] * exposure[WOMEN, age], 1.0)
                first = risk * before[SUSCEPTIBLE]
                again = risk * (1 - immunity) * before[immune]
                cohort[SUSCEPTIBLE] -= first
                cohort[immune] -= again
                cohort[INFECTED] += first + again
                infections[group, age] += class_shares[activity] * (first + again)
            onset[group, age] += class_shares[activity] * counts[ONSET, age]
    return infections, onset, prevalence, infectious


@inlined
def _mens_lives(men: Array, met: Array, transmissibility: float, hpv: Infection, mixing: Mixing) -> Array:
    """Fill `men` [class, state, age], who have `met` [step, pool] infectious partners. Give their share infectious."""
    band, _, _, supply, exposure, _, _ = mixing
    immunity = hpv.immunity[MEN]
    infectious = np.zeros_like(met)
    for activity in range(len(men)):
        susceptible = 1.0
        infected = cleared = 0.0
        for age in range(FIRST_AGE, N_AGES):
            men[activity, SUSCEPTIBLE, age] = susceptible
            men[activity, INFECTED, age] = infected
            men[activity, CLEARED, age] = cleared
            pool = band[age] * len(men) + activity
            for step in range(len(met)):
                infectious[step, pool] += supply[MEN, age] * infected
                risk = min(transmissibility * met[step, pool] * exposure[MEN, age], 1.0)
                first = risk * susceptible
                again = risk * (1 - immunity) * cleared
                clears = hpv.clearance[age] * infected
                susceptible = susceptible - first
                infected = infected + first + again - clears
                cleared = cleared + clears - again
    return infectious


@compiled
def _met(partners: Array, infectious: Array) -> Array:
    """Infectious partners [step, pool] = the sum over their pools of `partners` x the share who are `infectious`."""
    met = np.zeros_like(infectious)
    for step, pool in np.ndindex(met.shape):
        total = 0.0
        for other in range(met.shape[1]):
            total += partners[pool, other] * infectious[step, other]
        met[step, pool] = total
    return met
