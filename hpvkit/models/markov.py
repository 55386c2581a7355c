"""A Markov cohort model: each year, the people in each state move on with given probabilities."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from hpvkit import checks
from hpvkit.ages import Array
from hpvkit.checks import InputError
from hpvkit.models.arguments import Shape, as_array, as_list, as_mapping, batch_shape

Rows: TypeAlias = Mapping[str, Mapping[str, ArrayLike]]
Rewards: TypeAlias = Mapping[str, Mapping[Any, ArrayLike]]  # the inner key is a state, or a pair of them
ROUNDING = 1e-9


class Move(NamedTuple):
    """From one state to another, each given by its place in the list of states."""

    origin: int
    destination: int


class Gain(NamedTuple):
    """What each person in a state adds to a reward in a cycle. `amount` broadcasts to the batch."""

    state: int
    amount: Array


class Gains(NamedTuple):
    """A reward at one age: for being in a state, and to be expected from leaving it (amount x probability)."""

    in_states: list[Gain]
    on_moves: list[Gain]


class MarkovModel:
    """A cohort that moves between named states once a year: x(age + 1) = x(age) P(age).

    x is a row of the people in each state, and P[i, j] is the probability of going from i to j in a year
    (Sonnenberg and Beck 1993). Any probability or reward may be a list, an array or a Series. They broadcast
    to one batch, such as strategies by draws, and the whole batch runs at once.

    Parameters
    ----------
    states
        Their names.
    transitions
        `{state: {destination: probability}}`, or a function from age to that. Whoever does not leave
        stays. A row that names its own state must sum to 1.
    ages
        The age at the start of each cycle, such as `range(12, 108)`.
    start
        `{state: number or share of people}` at first. By default one person is in the first state.
    bands
        The only ages at which transitions and rewards change, if they are few. Functions of age are
        then called at those ages alone, which is quicker.
    impossible
        What to do if the ways out of a state sum to more than 1, as they can in a random draw. "refuse"
        is an error. "rescale" shrinks them in proportion, and marks that member of the batch in `rescaled`.

    Examples
    --------
    >>> model = MarkovModel(["alive", "dead"], {"alive": {"dead": 0.1}}, ages=range(2), start={"alive": 1000})
    >>> model.trace()["alive"].tolist()
    [1000.0, 900.0, 810.0]
    >>> float(model.rewards({"life_years": {"alive": 1}})["life_years"].sum())
    1805.0
    """

    def __init__(
        self,
        states: Sequence[str],
        transitions: Rows | Callable[[int], Rows],
        *,
        ages: Sequence[int],
        start: Mapping[str, float] | None = None,
        bands: Collection[int] | None = None,
        impossible: str = "refuse",
    ) -> None:
        self.states = as_list("states", states, '["alive", "dead"]')
        self.ages = _single_years(ages)
        if not self.states or any(self.states.count(state) > 1 for state in self.states):
            raise InputError("states must be a list of different names.")
        checks.choice("impossible", impossible, ["refuse", "rescale"])
        #: The time of each row of the trace, and of each reward, in years from the start.
        self.years = np.arange(len(self.ages) + 1)
        #: Which members of the batch had a row rescaled.
        self.rescaled: NDArray[np.bool_] = np.zeros((), bool)
        self._start = np.zeros(len(self.states))
        for state, people in ({self.states[0]: 1} if start is None else as_mapping("start", start, "states")).items():
            self._start[self._place(state)] = checks.number(f"The start in {state}", people)
        changes = self.ages if bands is None else as_array("bands", as_list("bands", bands, "[12, 15, 20]"))
        self._moves = {
            age: self._checked(transitions(age) if callable(transitions) else transitions, age, impossible)
            for age in self.ages
            if age in changes or age == self.ages[0]
        }
        self._batch = batch_shape(chance for moves in self._moves.values() for chance in moves.values())
        self.rescaled = np.broadcast_to(self.rescaled, self._batch)

    def trace(self) -> pd.DataFrame:
        """The people in each state at each age. A batch has a level `run` too, counted along its last axis first."""
        people = np.stack([each.copy() for each in self._people(range(len(self.states)))])
        people = people.reshape(len(self.years), len(self.states), -1)
        runs = pd.MultiIndex.from_product([range(people.shape[2]), self.ages[0] + self.years], names=["run", "age"])
        table = pd.DataFrame(people.transpose(2, 0, 1).reshape(len(runs), -1), index=runs, columns=self.states)
        return table if self._batch else table.droplevel("run")

    def rewards(
        self,
        amounts: Rewards | Callable[[int], Rewards],
        *,
        one_off: Mapping[str, ArrayLike] | None = None,
        correction: str = "half-cycle",
    ) -> dict[str, Array]:
        """What the cohort gains or spends at each of `years` (the last axis), undiscounted.

        Cycle t adds w (x(t) r + m) at time t, and (1 - w) (x(t + 1) r + m) at t + 1. Here r is the amount in each
        state, m is the sum of x(t)[i] P[i, j] times the amount on each move, and w is the correction's weight
        (Elbasha and Chhatwal 2016). Each result has the shape `(*batch, years)`, and its present value is
        `result @ discount_factor(model.years, rate)`.

        Parameters
        ----------
        amounts
            `{name: {state: amount a year, (origin, destination): amount a move}}`, or a function from age to that.
        one_off
            `{name: amount}` for each person at the start. It takes no correction.
        correction
            People move during a year, but are counted at its ends. Count them at its "start", at its
            "end", at both ("half-cycle"), or by Simpson's rule ("simpson"). A move counts in full under each.
        """
        early = _early_weights(correction, len(self.ages))
        gains = {age: self._gains(amounts(age) if callable(amounts) else amounts, age) for age in self._moves}
        given = as_mapping("one_off", {} if one_off is None else one_off, "the rewards' names")
        first = {name: _numbers(amount, f"The one-off {name}") for name, amount in given.items()}
        every = [gain for at in gains.values() for each in at.values() for gain in each.in_states + each.on_moves]
        batch = batch_shape([np.empty(self._batch), *(gain.amount for gain in every), *first.values()])
        names = dict.fromkeys([*(name for at in gains.values() for name in at), *first])
        totals = {name: np.zeros((len(self.years), *batch)) for name in names}
        for name, amount in first.items():
            totals[name][0] += amount * self._start.sum()

        # Nobody need follow people into a state that they never leave, if it carries no reward.
        needed = {gain.state for gain in every}
        needed |= {origin for moves in self._moves.values() for origin, destination in moves if origin != destination}
        cohort = self._people(needed)
        before = next(cohort)
        for cycle, (age, after) in enumerate(zip(self.ages, cohort, strict=True)):
            if age in gains:
                in_states = {name: _weigher(each.in_states, batch) for name, each in gains[age].items()}
                on_moves = {name: _weigher(each.on_moves, batch) for name, each in gains[age].items()}
                held = {name: weigh(before) for name, weigh in in_states.items()}
            for name in in_states:
                moved = on_moves[name](before)
                totals[name][cycle] += early[cycle] * (held[name] + moved)
                held[name] = in_states[name](after)
                totals[name][cycle + 1] += (1 - early[cycle]) * (held[name] + moved)
            before = after
        return {name: np.moveaxis(total, 0, -1) for name, total in totals.items()}

    def _people(self, needed: Collection[int]) -> Iterator[Array]:
        """The people in each needed state, year by year, as (states, *batch).

        Two arrays take turns, so copy any that must last.
        """
        now, then = np.zeros((2, len(self.states), *self._batch))
        now.T[...] = self._start
        yield now
        flow = np.empty(self._batch)
        for age in self.ages:
            if age in self._moves:  # a list of moves beats a matrix, since most moves cannot happen
                moves = [(*move, chance) for move, chance in self._moves[age].items() if move.destination in needed]
            for origin, destination, chance in moves:
                arrivals = then[destination, ...]
                if origin == destination:  # these come first
                    np.multiply(now[origin], chance, arrivals)
                else:
                    arrivals += np.multiply(now[origin], chance, flow)
            now, then = then, now
            yield now

    def _place(self, state: str) -> int:
        if state not in self.states:
            checks.known_keys("The model", [state], self.states)
        return self.states.index(state)

    def _checked(self, rows: Rows, age: int, impossible: str) -> dict[Move, Array]:
        """The probability of every move that can happen at this age, staying put among them."""
        moves = {Move(place, place): np.ones(()) for place in range(len(self.states))}
        for state, given in as_mapping("transitions", rows, "states").items():
            origin = self._place(state)
            row = {}
            for to, value in as_mapping(f"The transitions from {state}", given, "states").items():
                name = f"At age {age}, the probability of going from {state} to {to}"
                row[to] = chance = _numbers(value, name)
                if chance.min() < -ROUNDING or (impossible == "refuse" and chance.max() > 1 + ROUNDING):
                    odd = chance.min() if chance.min() < -ROUNDING else chance.max()
                    raise InputError(f"{name} must be from 0 to 1, not {odd:.12g}.")
            batch_shape([*row.values(), self.rescaled])
            total = sum(row.values(), np.zeros(()))
            excess = np.abs(total - 1) if state in row else total - 1
            if excess.max() > ROUNDING:
                if state in row or impossible == "refuse":
                    worst = f"{np.ravel(total)[excess.argmax()]:.12g}"
                    allowed = "1" if state in row else "1 or less"
                    raise InputError(f"At age {age}, the probabilities from {state} sum to {worst}, not {allowed}.")
                shrink = np.where(excess > ROUNDING, total, 1)
                row = {to: chance / shrink for to, chance in row.items()}
                total = total / shrink
                self.rescaled = self.rescaled | (excess > ROUNDING)
            moves |= {Move(origin, self._place(to)): chance for to, chance in {state: 1 - total, **row}.items()}
        return moves

    def _gains(self, amounts: Rewards, age: int) -> dict[str, Gains]:
        named = as_mapping("amounts", amounts, "the rewards' names")
        return {name: self._gains_of(name, each, age) for name, each in named.items()}

    def _gains_of(self, name: str, amounts: object, age: int) -> Gains:
        gains = Gains(in_states=[], on_moves=[])
        for where, value in as_mapping(f"The reward {name}", amounts, "states").items():
            amount = _numbers(value, f"At age {age}, the {name} of {where}")
            if isinstance(where, tuple) and len(where) == 2:
                move = Move(*map(self._place, where))
                if not any(move in moves for moves in self._moves.values()):
                    raise InputError(f"The {name} is on a move from {where[0]} to {where[1]}, which nobody can make.")
                chance = self._moves[age].get(move, np.zeros(()))
                batch_shape([amount, chance])
                gains.on_moves.append(Gain(move.origin, amount * chance))
            else:
                gains.in_states.append(Gain(self._place(where), amount))
        return gains


def _single_years(ages: Sequence[int]) -> range:
    given = as_array("ages", as_list("ages", ages, "range(12, 108)"))
    if given.ndim != 1 or not given.size or not given[0].is_integer() or (np.diff(given) != 1).any():
        raise InputError("ages must be a range of single years, such as range(12, 108).")
    return range(int(given[0]), int(given[-1]) + 1)


def _numbers(value: ArrayLike, name: str) -> Array:
    numbers = as_array(name, value)
    if not numbers.size or not np.isfinite(numbers).all():
        raise InputError(f"{name} must be a finite number.")
    return numbers.copy()  # in case the caller goes on to change its own


def _weigher(gains: list[Gain], batch: Shape) -> Callable[[Array], Array | float]:
    """A function from the people x, of shape (states, *batch), to the sum over states of x[s] amount[s]."""
    if not gains:
        return lambda _: 0.0
    states = [gain.state for gain in gains]
    span = slice(min(states), max(states) + 1)
    amounts = np.zeros((span.stop, *batch))
    for gain in gains:
        amounts[gain.state] += gain.amount
    return lambda people: np.einsum("s...,s...->...", amounts[span], people[span])


def _early_weights(correction: str, cycles: int) -> list[float]:
    """The share w of each cycle that is counted at its start. The rest is counted at its end, so none is lost."""
    plain = {"start": 1.0, "end": 0.0, "half-cycle": 0.5}
    checks.choice("correction", correction, [*plain, "simpson"])
    if correction in plain or cycles == 1:
        return [plain.get(correction, 0.5)] * cycles
    # Simpson's 1/3 rule takes cycles in pairs, so an odd number ends with his 3/8 rule.
    last = [3 / 8, 1 / 2, 5 / 8] if cycles % 2 else []
    return [1 / 3, 2 / 3] * ((cycles - len(last)) // 2) + last
