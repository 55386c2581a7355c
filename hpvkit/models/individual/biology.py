"""The compartmental model's tables, as one person's chances."""

from collections.abc import Mapping, Sequence

import numpy as np

from hpvkit.ages import AGES, Array
from hpvkit.checks import InputError
from hpvkit.inputs.demography import MEN, WOMEN
from hpvkit.models import pathway
from hpvkit.models.design import Design, Move, Rate
from hpvkit.models.individual.layout import CANCER, IMMUNE, INFECTED, JUST_INFECTED, LAST_CARRYING, Rules, Tests
from hpvkit.models.transmission.disease import Care
from hpvkit.models.transmission.parameters import FINDINGS, NO_FINDING, HpvType, Parameters


def pooled_state(design: Design) -> str | None:
    """A table's state for CIN2 and CIN3 together, which it has if it has only one state of lesion."""
    lesions = [name for name, finding in design["states"].items() if finding == "lesion"]
    return lesions[0] if len(lesions) == 1 and "cin3" not in design["states"] else None


def graded(design: Design, grades: Mapping[str, float]) -> Design:
    """Give CIN3 a state of its own, where a design pools it with CIN2. The pooled state then stands for CIN2."""
    if not (pooled := pooled_state(design)):
        return design
    moves = [Move(source=pooled, target="cin3", rate=12 * grades["cin2_to_cin3"])]
    for move in design["moves"]:
        if move["source"] != pooled:
            moves.append(move)
        elif move["target"] == "cancer":
            moves += [_scaled(move, grades["cin2_invasion"]), {**move, "source": "cin3"}]
        else:
            moves += [move, {**_scaled(move, grades["cin3_regression"]), "source": "cin3"}]
    return {**design, "states": {**design["states"], "cin3": "lesion"}, "moves": moves}


def _scaled(move: Move, factor: float) -> Move:
    def times(rate: Rate) -> Rate:
        return (factor * np.array(rate)).tolist()

    rate = move["rate"]
    scaled = {like: times(each) for like, each in rate.items()} if isinstance(rate, dict) else times(rate)
    return {**move, "rate": scaled}


def places(parameters: Parameters) -> np.ndarray:
    """The kernel's number for each of a model's states."""
    return np.array([*range(len(parameters.states) - 2), IMMUNE, CANCER])


def rules(parameters: Parameters, groups: Sequence[str], transmissibility: Array) -> Rules:
    """For single types, each of which behaves as its group does. Nobody is vaccinated."""
    findings = parameters.design["states"].values()
    numbers = places(parameters)
    if len(findings) > LAST_CARRYING:
        raise InputError(f"Individuals have room for {LAST_CARRYING} states of infection.")
    types = parameters.types()
    kinds = np.full((len(groups), JUST_INFECTED + 1), NO_FINDING)
    for row, name in zip(kinds, groups, strict=True):
        first = pathway.INFECTED_16_18 if types[name].genotyped else pathway.INFECTED
        row[numbers[1:-2]] = [first + FINDINGS.index(finding) for finding in findings]
    return Rules(
        transmissibility=transmissibility,
        immunity=np.array([types[name].immunity for name in groups]),
        protection=np.zeros((len(groups), 2, len(AGES), 1)),
        kinds=kinds,
        course=np.stack([_course(types[name], numbers) for name in groups], axis=1),
        cancer_course=_cancer_course(parameters),
        stages=len(parameters.cancer["hidden"]),
    )


def screening(cares: Sequence[Care], year: int) -> list[Tests]:
    """Each step's tests in one of the years of `cares`, which has one for each strategy."""
    cured = []
    found = []
    for care in cares:
        new = care.rounds.new[year]
        pathways = [phase[0] for phase in care.pathways]
        tested = care.rounds.tested[:, :, 0] * np.array([1 - new, new])[:, None, None, None]
        cured.append(np.einsum("pgsa,pka->skga", tested, np.array([each.ends for each in pathways]), order="C"))
        found.append(np.einsum("pgsa,p->sga", tested, [each.finds_cancer for each in pathways], order="C"))
    return [Tests(*step) for step in zip(np.stack(cured, axis=-1), np.stack(found, axis=-1), strict=True)]


def _course(hpv: HpvType, numbers: np.ndarray) -> Array:
    """Running totals of the chance of each change in a step [sex, age, state, next state].

    Men only clear. A draw above all the totals changes nothing.
    """
    chances = np.zeros((2, len(AGES), JUST_INFECTED + 1, JUST_INFECTED + 1))
    chances[WOMEN][:, numbers[hpv.moves.source], numbers[hpv.moves.target]] = hpv.moves.chances.T
    chances[MEN, :, INFECTED, IMMUNE] = hpv.clearance
    chances[:, :, JUST_INFECTED, INFECTED] = 1
    return chances.cumsum(axis=-1)


def _cancer_course(parameters: Parameters) -> Array:
    """Running totals of the chance of each cancer state after a step [age, state, next state]."""
    moves = parameters.cancer_moves()
    size = 1 + len(parameters.cancer_states)
    table = np.zeros((len(AGES), size, size))
    table[:, 1 + moves.source, 1 + moves.target] = moves.chances.T
    table += np.eye(size) * (1 - table.sum(axis=-1, keepdims=True))
    totals = table.cumsum(axis=-1)
    return totals / totals[..., -1:]
