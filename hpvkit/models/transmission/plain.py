"""The transmission model written to be read. `kernel.py` does the same, far faster.

An array of people holds the share of each birth cohort in each state, as [..., state, age]. It is changed in place.
Nobody dies of other causes here, since `counting.py` brings in the population. So in `spread` the shares add up to 1
over protection and state. In `follow` they add up to less, because it holds only those who have flowed in.
"""

import numpy as np

from hpvkit.ages import AGES, Array
from hpvkit.inputs.demography import MEN, WOMEN
from hpvkit.models.protection import Protection
from hpvkit.models.rounds import Rounds
from hpvkit.models.transmission.mixing import Mixing
from hpvkit.models.transmission.parameters import FINDINGS, NO_FINDING, ONSET, UNCOUNTED, Table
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

Moves = list[tuple[int, int, Array]]  # the source, the target, and the chance [..., age] in a step


def move(people: Array, moves: Moves) -> list[Array]:
    """Make all moves at once, and give the flow [..., age] of each.

    flow = people[source] x chance, which leaves the source and enters the target.
    """
    flows = [people[..., source, :] * chance for source, _, chance in moves]
    for (source, target, _), flow in zip(moves, flows, strict=True):
        people[..., source, :] -= flow
        people[..., target, :] += flow
    return flows


def listed(table: Table, chances: Array) -> Moves:
    """A table's moves, with these chances [move, age]."""
    return list(zip(table.source, table.target, chances, strict=True))


def force_of_infection(sex: int, partners_infected: Array, transmissibility: float, mixing: Mixing) -> Array:
    """The force of infection in a step on one sex [band, class], from the share infected in the other [class, age].

    force(i) = transmissibility x the sum over pools j of partners(i, j) x the infected's share of j's partnerships

    This is the usual form for a sexually transmitted infection (Garnett and Anderson 1994).
    """
    in_band = mixing.band == np.arange(mixing.band.max() + 1)[:, None]
    infectious = in_band @ (partners_infected * mixing.supply[1 - sex]).T  # [band, class]
    return transmissibility * (mixing.partners[sex] @ infectious.ravel()).reshape(infectious.shape)


def vaccinate(people: Array, lose: Array, gain: Array) -> None:
    """Of `people` [group, protection, ...], a share `lose` [age] lose protection, and then a share `gain` gain it."""
    if people.shape[1] == 2:
        by_protection = np.moveaxis(people, 1, -2)
        move(by_protection, [(1, 0, lose)])
        move(by_protection, [(0, 1, gain)])


def screen(people: Array, chain: Chain, tested: Array, stratum: int) -> tuple[Array, list[Array]]:
    """Test one group, with the chances `tested` [phase, age].

    It gives the share who are tested and have each finding [phase, ..., finding, age], and the flow of each of
    screening's moves, which cure lesions or diagnose cancers.

    The chance of such a move = the sum over phases of the chance of a test x the test's effect.
    """
    found = (chain.findings == np.arange(len(FINDINGS))[:, None]) @ people
    chances = np.einsum("pa,pma->ma", tested, chain.effects[:, stratum])
    return np.array([chance * found for chance in tested]), move(people, listed(chain.screening, chances))


def grow_older(people: Array) -> None:
    """Everyone moves up one age, and the oldest leave. Age 0 keeps its values, which are those of the newborn."""
    people[..., 1:] = people[..., :-1].copy()


def spread(
    women: Array, men: Array, chain: Chain, hpv: Infection, mixing: Mixing, rounds: Rounds, shield: Protection
) -> Spread:
    """Pass one type between `women` and `men`, who are both [group, protection, class, state, age].

    Each year begins with vaccination and ends with birthdays. Each step first works out the force of infection. Then
    women are screened, and everyone makes the moves of the table, while the susceptible are infected with the chance

        risk = min(force of infection x exposure at that age, 1) x (1 - the strength of any protection)

    and the immune with the chance risk x (1 - immunity). Men have one group, and their only other move is to clear.
    """
    years = len(rounds.new)  # which is [year]
    steps = rounds.tested.shape[3]  # which is [phase, group, stratum, step, age]
    classes = mixing.class_shares
    run = Spread(
        infections=np.zeros((years, len(women), len(AGES))),
        infected=np.zeros((years, len(AGES))),
        infections_in_men=np.zeros((years, len(AGES))),
        force=np.zeros((years, mixing.partners.shape[1])),
        onset=np.zeros((years, len(women), len(AGES))),
        seen=np.zeros((years, 2, len(FINDINGS), len(AGES))),
    )

    # In the sums, g is the group, v the protection by a vaccine, c the class, s the state, a the age,
    # p the phase, f the finding and m the move.
    def infectious_women() -> Array:
        return np.einsum("gvcsa,g->ca", women[..., INFECTED:IMMUNE, :], rounds.shares)

    def catching(people: Array, sex: int, force: Array, immune: int, year: int) -> Moves:
        risk = np.minimum(force[mixing.band].T * mixing.exposure[sex], 1)
        risk = np.array([risk, risk * (1 - shield.strength[sex, year])])[: people.shape[1]]  # [protection, class, age]
        return [(SUSCEPTIBLE, INFECTED, risk), (immune, INFECTED, risk * (1 - hpv.immunity[sex]))]

    for year, new in enumerate(rounds.new):
        phases = np.array([[1 - new], [new]])
        vaccinate(women, shield.lose[WOMEN, year], shield.gain[WOMEN, year])
        vaccinate(men, shield.lose[MEN, year], shield.gain[MEN, year])
        run.infected[year] = classes @ infectious_women()
        for step in range(steps):
            on_women = force_of_infection(WOMEN, men[0, :, :, INFECTED].sum(axis=0), hpv.transmissibility, mixing)
            on_men = force_of_infection(MEN, infectious_women(), hpv.transmissibility, mixing)
            run.force[year] += on_women.ravel() / steps
            for group, share in enumerate(rounds.shares):
                tested, _ = screen(women[group], chain, phases * rounds.tested[:, group, 0, step], 0)
                run.seen[year] += share * np.einsum("pvcfa,c->pfa", tested, classes)

            infecting = catching(women, WOMEN, on_women, IMMUNE, year)
            first, again, *flows = move(women, infecting + listed(chain.moves, chain.moves.chances))
            run.infections[year] += np.einsum("gvca,c->ga", first + again, classes)
            run.onset[year] += np.einsum("mgvca,c->ga", np.array(flows)[chain.moves.tally == ONSET], classes)

            infecting = catching(men, MEN, on_men, CLEARED, year)
            first, again, _ = move(men, [*infecting, (INFECTED, CLEARED, hpv.clearance)])
            run.infections_in_men[year] += np.einsum("gvca,c->a", first + again, classes)
        grow_older(women)
        grow_older(men)
    return run


def follow(people: Array, inflow: Array, chain: Chain, rounds: Rounds, strata: Strata, tally: Tally) -> None:
    """Follow those who flow in: new infections to their lesions, or new cancers to diagnosis, cure and death.

    `people` is [group, stratum, state, age], and `inflow` is [year, group, stratum, age]. In each step women are
    screened, they make the moves of the table, and the state of entry gains inflow x catching / steps.

    With HIV, a move's chance = its chance untreated + the share treated x (its chance treated - its chance untreated).
    """
    steps = rounds.tested.shape[3]
    inflow = np.broadcast_to(inflow, (len(inflow), *people.shape[:2], len(AGES)))
    for year, new in enumerate(rounds.new):
        phases = np.array([[1 - new], [new]])
        chances = [chain.moves.chances]
        if people.shape[1] == 2:  # those who have just caught HIV bring their HPV with them
            people[:, 1] = strata.kept[year] * people[:, 1] + (1 - strata.kept[year]) * people[:, 0]
            untreated, treated = chain.with_hiv
            chances.append(untreated + strata.on_treatment[year] * (treated - untreated))
        tally.present[year] += np.tensordot(rounds.shares, people, 1) * (chain.findings != NO_FINDING)[:, None]
        for group, stratum in np.ndindex(people.shape[:2]):
            women = people[group, stratum]
            pooled = tally.moves.shape[1] == 1
            counts = tally.moves[year, 0 if pooled else group, stratum]
            for step in range(steps):
                tested, found = screen(women, chain, phases * rounds.tested[:, group, stratum, step], stratum)
                tally.seen[year, :, stratum] += rounds.shares[group] * tested
                flows = move(women, listed(chain.moves, chances[stratum]))
                women[chain.entry] += inflow[year, group, stratum] * strata.catching[year, stratum] / steps
                for count, flow in zip([*chain.screening.tally, *chain.moves.tally], found + flows, strict=True):
                    if count != UNCOUNTED:
                        counts[count] += flow * (rounds.shares[group] if pooled else 1)
        grow_older(people)
