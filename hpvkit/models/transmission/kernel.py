"""The fast version of `plain.py`, compiled by Numba. The tests hold the two equal, and its equations apply here.

The code is odd in four ways, all for speed:

- The inner loops run over ages, so that the processor does several ages in one instruction.
- An index that is read from an array is cast to `uint64`, which spares Numba its check for a negative index.
- Nothing is allocated within a step. Arrays such as `before` are made once, and written over at each step.
- Arrays are taken out of their tuples before the loops, since Numba counts a reference at every look-up.
"""

import numpy as np

from hpvkit.ages import AGES, Array
from hpvkit.inputs.demography import MEN, WOMEN
from hpvkit.models.compiling import compiled, inlined
from hpvkit.models.protection import Protection
from hpvkit.models.rounds import NEW, TODAY, Rounds
from hpvkit.models.transmission.mixing import Mixing
from hpvkit.models.transmission.parameters import FINDINGS, Table
from hpvkit.models.transmission.solver import (
    CLEARED,
    IMMUNE,
    INFECTED,
    SUSCEPTIBLE,
    Chain,
    Infection,
    Spread,
    Strata,
    Tally,
)

N_AGES = len(AGES)
FIRST_AGE = 5  # nothing happens before 9, and the 96 ages from 5 divide evenly among those instructions


@compiled
def _copy(source: Array, target: Array) -> None:
    """Copy [state, age]. Numba makes a loop quicker than an assignment to a slice."""
    for state in range(len(source)):
        for age in range(FIRST_AGE, N_AGES):
            target[state, age] = source[state, age]


@inlined
def _add(total: Array, weight: float, amount: Array) -> None:
    """total [age] += weight x amount [age]"""
    for age in range(FIRST_AGE, N_AGES):
        total[age] += weight * amount[age]


@compiled
def _move(people: Array, before: Array, table: Table, chances: Array, counts: Array, weight: float) -> None:
    """Make a table's moves in `people` [state, age], and add their flows x `weight` to `counts` [count, age].

    All the flows are taken from the shares as they were, which are left in `before`.
    """
    _copy(people, before)
    for row in range(len(table.source)):
        source = np.uint64(table.source[row])
        target = np.uint64(table.target[row])
        count = table.tally[row]
        for age in range(FIRST_AGE, N_AGES):
            flow = before[source, age] * chances[row, age]
            people[source, age] -= flow
            people[target, age] += flow
        if count >= 0:
            for age in range(FIRST_AGE, N_AGES):
                counts[count, age] += weight * before[source, age] * chances[row, age]


@compiled
def _catch(
    people: Array, before: Array, immune: int, risk: Array, immunity: float, caught: Array, weight: float
) -> None:
    """Infect the susceptible and the partly immune with `risk` [age], and add them x `weight` to `caught` [age].

    `before` holds the shares that `_move` or `_clear` has just left there, so that all the moves happen at once.
    """
    for source, share in ((SUSCEPTIBLE, 1.0), (immune, 1 - immunity)):
        for age in range(FIRST_AGE, N_AGES):
            flow = before[source, age] * risk[age] * share
            people[source, age] -= flow
            people[INFECTED, age] += flow
            caught[age] += weight * flow


@compiled
def _screening_chances(tested: Array, effects: Array, new: float, chances: Array) -> None:
    """Fill `chances` [move, age], from the chance of a test [phase, age] and its `effects` [phase, move, age]."""
    for row in range(len(chances)):
        for age in range(FIRST_AGE, N_AGES):
            as_today = (1 - new) * tested[TODAY, age] * effects[TODAY, row, age]
            chances[row, age] = as_today + new * tested[NEW, age] * effects[NEW, row, age]


@compiled
def _note_tested(people: Array, findings: np.ndarray, tested: Array, new: float, seen: Array, weight: float) -> None:
    """Add those of `people` [state, age] who are `tested` [phase, age] to `seen` [phase, finding, age]."""
    for phase, share in ((TODAY, 1 - new), (NEW, new)):
        for state in range(len(people)):
            finding = findings[state]
            if finding >= 0 and share > 0:
                for age in range(FIRST_AGE, N_AGES):
                    seen[phase, finding, age] += weight * share * tested[phase, age] * people[state, age]


@compiled
def _grow_older(people: Array) -> None:
    """Everyone moves up one age. The youngest are untouched, so they stand for the newborn."""
    rows = people.reshape(-1, N_AGES)
    for row in range(len(rows)):
        for age in range(N_AGES - 1, FIRST_AGE - 1, -1):
            rows[row, np.uint64(age)] = rows[row, np.uint64(age - 1)]


@compiled
def _vaccinate(people: Array, lose: Array, gain: Array) -> None:
    """As in `plain.py`, but only at the few ages where anything changes."""
    groups, protections, classes, states, _ = people.shape
    for age in range(FIRST_AGE, N_AGES):
        if protections == 2 and (lose[age] > 0 or gain[age] > 0):
            for group, activity, state in np.ndindex(groups, classes, states):
                kept = people[group, 1, activity, state, age] * (1 - lose[age])
                unprotected = people[group, 0, activity, state, age]
                unprotected += people[group, 1, activity, state, age] * lose[age]
                people[group, 0, activity, state, age] = unprotected * (1 - gain[age])
                people[group, 1, activity, state, age] = kept + unprotected * gain[age]


@compiled
def _infectious(women: Array, men: Array, shares: Array, infectious: Array) -> None:
    """Fill `infectious` [sex, class, age] with the share who carry the type. `shares` are those of the groups."""
    infectious.fill(0)
    for group, protected, activity in np.ndindex(women.shape[:3]):
        for state in range(INFECTED, women.shape[3] + IMMUNE):
            for age in range(FIRST_AGE, N_AGES):
                infectious[WOMEN, activity, age] += shares[group] * women[group, protected, activity, state, age]
    for protected, activity in np.ndindex(men.shape[1:3]):
        for age in range(FIRST_AGE, N_AGES):
            infectious[MEN, activity, age] += men[0, protected, activity, INFECTED, age]


@compiled
def _by_pool(infectious: Array, supply: Array, edges: np.ndarray, by_pool: Array) -> None:
    """Fill `by_pool` [sex, pool] with the share of partners who are infectious. `edges` are those of the bands."""
    classes = infectious.shape[1]
    for sex, activity, band in np.ndindex(2, classes, len(edges) - 1):
        total = 0.0
        for age in range(edges[band], edges[band + 1]):
            total += supply[sex, age] * infectious[sex, activity, age]
        by_pool[sex, band * classes + activity] = total


@compiled
def _risks(
    by_pool: Array, mixing: Mixing, edges: np.ndarray, transmissibility: float, force: Array, risks: Array
) -> None:
    """Fill the `force` of infection [sex, pool], and the `risks` [sex, class, age] of the unprotected in a step."""
    partners = mixing.partners
    exposure = mixing.exposure
    classes = risks.shape[1]
    for sex, activity, band in np.ndindex(2, classes, len(edges) - 1):
        pool = band * classes + activity
        met = 0.0
        for other in range(by_pool.shape[1]):
            met += partners[sex, pool, other] * by_pool[1 - sex, other]
        force[sex, pool] = on_pool = transmissibility * met
        for age in range(edges[band], edges[band + 1]):
            risks[sex, activity, age] = min(on_pool * exposure[sex, age], 1.0)


@compiled
def _lessen(unprotected: Array, protected: int, strength: Array, risk: Array) -> None:
    """Fill `risk` [age] with the risk of the unprotected x (1 - the `strength` of any protection)."""
    for age in range(FIRST_AGE, N_AGES):
        risk[age] = unprotected[age] * (1 - protected * strength[age])


@inlined
def _clear(men: Array, before: Array, clearance: Array) -> None:
    """The one move of `men` [state, age]. It leaves their shares as they were in `before`."""
    _copy(men, before)
    for age in range(FIRST_AGE, N_AGES):
        men[INFECTED, age] -= before[INFECTED, age] * clearance[age]
        men[CLEARED, age] += before[INFECTED, age] * clearance[age]


@compiled
def spread(
    women: Array, men: Array, chain: Chain, hpv: Infection, mixing: Mixing, rounds: Rounds, shield: Protection
) -> Spread:
    moves, _, screening, _, findings, _ = chain
    shares, _, active, new, _ = rounds
    transmissibility, immunity, clearance = hpv
    lose, gain, strength = shield
    groups, _, classes, states, _ = women.shape
    years = len(new)
    steps = rounds.tested.shape[3]
    pools = mixing.partners.shape[1]
    edges = np.searchsorted(mixing.band, np.arange(mixing.band[-1] + 2)).astype(np.uint64)
    tested = np.ascontiguousarray(rounds.tested[:, :, 0].transpose(1, 2, 0, 3))  # [group, step, phase, age]
    effects = chain.effects[:, 0].copy()
    # The results
    infections = np.zeros((years, groups, N_AGES))
    infected = np.zeros((years, N_AGES))
    in_men = np.zeros((years, N_AGES))
    mean_force = np.zeros((years, pools))
    onset = np.zeros((years, groups, 1, N_AGES))
    seen = np.zeros((years, 2, len(FINDINGS), N_AGES))
    # Written over at each step
    infectious = np.zeros((2, classes, N_AGES))
    by_pool = np.zeros((2, pools))
    force = np.zeros((2, pools))
    risks = np.zeros((2, classes, N_AGES))
    risk = np.zeros(N_AGES)
    before = np.zeros((states, N_AGES))
    treating = screening.chances.copy()
    for year in range(years):
        _vaccinate(women, lose[WOMEN, year], gain[WOMEN, year])
        _vaccinate(men, lose[MEN, year], gain[MEN, year])
        for step in range(steps):
            _infectious(women, men, shares, infectious)
            _by_pool(infectious, mixing.supply, edges, by_pool)
            _risks(by_pool, mixing, edges, transmissibility, force, risks)
            for pool in range(pools):
                mean_force[year, pool] += force[WOMEN, pool] / steps
            for activity, weight in enumerate(mixing.class_shares):
                if step == 0:
                    _add(infected[year], weight, infectious[WOMEN, activity])
                for protected in range(women.shape[1]):
                    _lessen(risks[WOMEN, activity], protected, strength[WOMEN, year], risk)
                    for group in range(groups):
                        people = women[group, protected, activity]
                        if active[group, 0, step]:
                            chance = tested[group, step]
                            _screening_chances(chance, effects, new[year], treating)
                            _note_tested(people, findings, chance, new[year], seen[year], weight * shares[group])
                            _move(people, before, screening, treating, onset[year, group], weight)
                        _move(people, before, moves, moves.chances, onset[year, group], weight)
                        _catch(people, before, states + IMMUNE, risk, immunity[WOMEN], infections[year, group], weight)
                for protected in range(men.shape[1]):
                    people = men[0, protected, activity]
                    _lessen(risks[MEN, activity], protected, strength[MEN, year], risk)
                    _clear(people, before, clearance)
                    _catch(people, before, CLEARED, risk, immunity[MEN], in_men[year], weight)
        _grow_older(women)
        _grow_older(men)
    return Spread(infections, infected, in_men, mean_force, onset.reshape(years, groups, N_AGES), seen)


@compiled
def _catch_hiv(people: Array, kept: Array) -> None:
    """A share 1 - `kept` [age] of the women with HIV have just caught it, and bring their HPV with them."""
    for group, state in np.ndindex(people.shape[0], people.shape[2]):
        for age in range(FIRST_AGE, N_AGES):
            without = people[group, 0, state, age]
            people[group, 1, state, age] = without + kept[age] * (people[group, 1, state, age] - without)


@compiled
def follow(people: Array, inflow: Array, chain: Chain, rounds: Rounds, strata: Strata, tally: Tally) -> None:
    moves, with_hiv, screening, _, findings, entry = chain
    shares, _, active, new, _ = rounds
    kept, on_treatment, catching = strata
    counted, seen, present = tally
    groups, n_strata, states, _ = people.shape
    steps = rounds.tested.shape[3]
    pooled = counted.shape[1] == 1
    tested = np.ascontiguousarray(rounds.tested.transpose(1, 2, 3, 0, 4))  # [group, stratum, step, phase, age]
    effects = np.ascontiguousarray(chain.effects.transpose(1, 0, 2, 3))  # [stratum, phase, move, age]
    # Written over as the run goes
    chances = np.stack((moves.chances, moves.chances))  # [stratum, move, age]
    before = np.zeros((states, N_AGES))
    treating = screening.chances.copy()
    noted = np.zeros((2, len(FINDINGS), N_AGES))
    for year in range(len(new)):
        if n_strata == 2:
            _catch_hiv(people, kept[year])
            if year == 0 or on_treatment[year] != on_treatment[year - 1]:
                chances[1] = with_hiv[0] + on_treatment[year] * (with_hiv[1] - with_hiv[0])
        for stratum in range(n_strata):
            noted.fill(0)
            natural = chances[stratum]
            for group in range(groups):
                women = people[group, stratum]
                counts = counted[year, 0 if pooled else group, stratum]
                weight = shares[group] if pooled else 1.0
                arriving = inflow[year, min(group, inflow.shape[1] - 1), min(stratum, inflow.shape[2] - 1)]
                scale = catching[year, stratum] / steps
                for state in range(states):
                    if findings[state] >= 0:
                        _add(present[year, stratum, state], shares[group], women[state])
                for step in range(steps):
                    if active[group, stratum, step]:
                        _screening_chances(tested[group, stratum, step], effects[stratum], new[year], treating)
                        _note_tested(women, findings, tested[group, stratum, step], new[year], noted, shares[group])
                        _move(women, before, screening, treating, counts, weight)
                    _move(women, before, moves, natural, counts, weight)
                    _add(women[entry], scale, arriving)
            for phase, finding in np.ndindex(noted.shape[:2]):
                _add(seen[year, phase, stratum, finding], 1.0, noted[phase, finding])
        _grow_older(people)
