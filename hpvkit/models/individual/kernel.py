"""One step in the lives of individuals, compiled by Numba.

Every person has a state for each HPV type under each strategy. A random number is a hash of who, when and what it
decides, so the same event draws the same number whatever else has happened. The casts and the unpacking of tuples
are for speed, as in `transmission/kernel.py`.
"""

import numpy as np

from hpvkit.ages import Array
from hpvkit.models.compiling import compiled, inlined
from hpvkit.models.individual.layout import (
    CANCER,
    GONE,
    ILL,
    IMMUNE,
    INFECTED,
    JUST_INFECTED,
    LAST_CARRYING,
    MAN,
    MEAN_STEPS,
    NEW_CANCER,
    NO_CANCER,
    STEPS_LEFT,
    SUSCEPTIBLE,
    WOMAN,
    Network,
    People,
    Rules,
    Tally,
    Tests,
)

# What a random number decides. The gaps leave room to add the type, or the part of a match.
COURSE = 0
SCREEN = 32
STAGE = 33
CATCH = 64
MATCH = 128
TYPES = 2**ILL - 1  # their bits in `carries`
BIT_PLACES = np.argsort((0x077CB531 << np.arange(32, dtype=np.int64) & 0xFFFFFFFF) >> 27).astype(np.uint8)


@inlined
def chance(moment: int, who: int | np.int64, what: int) -> float:
    """A uniform random number: the SplitMix64 mixer, applied to the event's identity."""
    x = np.uint64(moment) + np.uint64(who) * np.uint64(0x9E3779B97F4A7C15)
    x += np.uint64(what) * np.uint64(0xD1B54A32D192ED03)
    x = (x ^ (x >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    x = (x ^ (x >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.int64((x ^ (x >> np.uint64(31))) >> np.uint64(11)) * 2.0**-53


@inlined
def lowest_bit(mask: int) -> int:
    """The place of a mask's lowest set bit, found by a de Bruijn multiplication."""
    return BIT_PLACES[((mask & -mask) * 0x077CB531 & 0xFFFFFFFF) >> 27]


@inlined
def carrying(state: int) -> bool:
    return (state >= INFECTED) & (state <= LAST_CARRYING)


@inlined
def susceptibility(state: int, immunity: float, protection: float) -> float:
    """The multiple of an exposure's risk that a person runs: none if she has the type already."""
    return ((state == SUSCEPTIBLE) + (state == IMMUNE) * (1 - immunity)) * (1 - protection)


@compiled
def form_partnerships(pairs: np.ndarray, count: int, network: Network, starts: np.ndarray, moment: int) -> int:
    """Add this step's new partnerships to the first `count` of `pairs`. Their lengths are geometric."""
    alive, wanted, _, steps = network
    classes = len(steps)
    event = 0
    lasting = np.log(1 - 1 / steps)
    for age, her_class in np.ndindex(wanted.shape):
        choices = network.choices[age, her_class]
        for _ in range(int(wanted[age, her_class] + chance(moment, age * classes + her_class, MATCH))):
            event += 1
            his_age, his_class = divmod(np.searchsorted(choices, chance(moment, event, MATCH + 1), "right"), classes)
            if count == len(pairs):
                raise OverflowError("There is no room for more partnerships.")
            her_place = int(alive[WOMAN, age, her_class] * chance(moment, event, MATCH + 2))
            his_place = int(alive[MAN, his_age, his_class] * chance(moment, event, MATCH + 3))
            pairs[count, WOMAN] = starts[WOMAN, age, her_class] + her_place
            pairs[count, MAN] = starts[MAN, his_age, his_class] + his_place
            busier = max(her_class, his_class)
            pairs[count, STEPS_LEFT] = 1 + int(np.log(1 - chance(moment, event, MATCH + 4)) / lasting[busier])
            pairs[count, MEAN_STEPS] = steps[busier]
            count += 1
    return count


@compiled
def transmit(people: People, rules: Rules, pairs: np.ndarray, count: int, tally: Tally, moment: int) -> int:
    """Pass infections both ways along each partnership, then end those whose time is up. Gives the number left.

    The risk in a step is transmissibility / the partnership's mean length x `susceptibility`.
    """
    carries, protected, state, _, ages, group, activity, _ = people
    transmissibility, immunity, protection, _, _, _, _ = rules
    weights, infections, _ = tally
    kept = 0
    for pair in range(count):
        for sex in (WOMAN, MAN):
            target = pairs[pair, sex]
            source = pairs[pair, 1 - sex]
            types = carries[source] & TYPES
            while types:
                hpv = lowest_bit(types)
                types &= types - 1
                luck = chance(moment, np.int64(target) + (np.int64(source) << 28), CATCH + hpv)
                exposure = min(transmissibility[hpv] / pairs[pair, MEAN_STEPS], 1.0)
                if sex == MAN and luck >= exposure:  # only women's near misses are counted
                    continue
                age = np.uint8(ages[target])
                her_group = group[target]
                weight = weights[age, activity[target]]
                for strategy in range(state.shape[2]):
                    if not carrying(state[source, hpv, strategy]):
                        continue
                    shield = protection[hpv, sex, age, strategy] * (protected[target, strategy] >> hpv & 1)
                    risk = exposure * susceptibility(state[target, hpv, strategy], immunity[hpv, sex], shield)
                    if sex == WOMAN:
                        infections[hpv, her_group, age, strategy] += weight * risk
                    if luck < risk:
                        state[target, hpv, strategy] = JUST_INFECTED
                        carries[target] |= 1 << hpv
        pairs[pair, STEPS_LEFT] -= 1
        for column in range(4):
            pairs[kept, column] = pairs[pair, column]
        kept += pairs[pair, STEPS_LEFT] > 0
    return kept


@compiled
def expose(people: People, rules: Rules, force: Array, highest: Array, tally: Tally, moment: int) -> None:
    """Infect women from outside, with the chances in `force` [class, age, type, strategy].

    Only a woman whose luck is under the `highest` of the strategies' chances needs a closer look.
    """
    carries, protected, state, _, ages, group, activity, _ = people
    _, immunity, protection, _, _, _, _ = rules
    weights, infections, _ = tally
    for woman in range(len(ages)):
        age = ages[woman]
        her_class = activity[woman]
        for hpv in range(0 if age == GONE else state.shape[1]):
            luck = chance(moment, woman, CATCH + hpv)
            most = highest[her_class, age, hpv]
            if luck >= most:
                continue
            for strategy in range(state.shape[2]):
                shield = protection[hpv, WOMAN, age, strategy] * (protected[woman, strategy] >> hpv & 1)
                risk = force[her_class, age, hpv, strategy]
                risk *= susceptibility(state[woman, hpv, strategy], immunity[hpv, WOMAN], shield)
                infections[hpv, group[woman], age, strategy] += weights[age, her_class] / most * risk
                if luck < risk:
                    state[woman, hpv, strategy] = JUST_INFECTED
                    carries[woman] |= 1 << hpv


@compiled
def progress(people: People, rules: Rules, tests: Tests, tally: Tally, moment: int) -> None:
    """Screen, and let every infection, lesion and cancer take its next step."""
    carries, _, state, stage, ages, group, activity, women = people
    _, _, _, kinds, course, cancer_course, stages = rules
    cured, found = tests
    weights, _, diagnoses = tally
    diagnosed = NEW_CANCER + stages  # the first such state
    screening = cured.any()
    for person in range(len(carries)):
        if not carries[person]:
            continue
        age = np.uint8(ages[person])
        sex = int(person >= women)
        types = carries[person] & TYPES
        left = 0
        test = chance(moment, person, SCREEN)  # one test serves all her types
        if carries[person] >> ILL:
            luck = chance(moment, person, STAGE)
            for strategy in range(state.shape[2]):
                was = now = stage[person, strategy]
                if NEW_CANCER <= now < diagnosed and test < found[group[person], age, strategy]:
                    now += stages
                stage[person, strategy] = now = int(np.searchsorted(cancer_course[age, now], luck, "right"))
                diagnoses[age, strategy] += weights[age, activity[person]] * (NEW_CANCER <= was < diagnosed <= now)
                left |= (NO_CANCER < now < diagnosed + stages) << ILL
        while types:
            hpv = lowest_bit(types)
            types &= types - 1
            luck = chance(moment, person, COURSE + hpv)
            for strategy in range(state.shape[2]):
                now = state[person, hpv, strategy]
                kind = kinds[hpv, now] if screening and sex == WOMAN else -1
                if kind >= 0 and test < cured[kind, group[person], age, strategy]:
                    now = IMMUNE
                elif luck < course[sex, hpv, age, now, JUST_INFECTED]:
                    was = now
                    now = 0
                    while luck >= course[sex, hpv, age, was, now]:
                        now += 1
                    if now == CANCER and stage[person, strategy] == NO_CANCER:  # she has one cancer at most
                        stage[person, strategy] = NEW_CANCER
                        left |= 1 << ILL
                state[person, hpv, strategy] = now
                left |= carrying(now) << hpv
        carries[person] = left
