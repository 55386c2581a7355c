"""From infections to lesions, cancers and deaths. This part is linear, so the types' results add up."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hpvkit.ages import AGES, Array
from hpvkit.interventions import Screening, phased
from hpvkit.models import pathway
from hpvkit.models.pathway import Pathway
from hpvkit.models.rounds import Rounds, rounds
from hpvkit.models.transmission.equilibrium import Equilibrium, Steady, steady
from hpvkit.models.transmission.parameters import (
    COUNTS,
    DIED_DIAGNOSED,
    FINDINGS,
    FOUND_AT_DEATH,
    FOUND_LOCAL,
    NO_FINDING,
    ONSET,
    UNCOUNTED,
    HpvType,
    Parameters,
    Table,
)
from hpvkit.models.transmission.solver import IMMUNE, INFECTED, Chain, Solver, Spread, Strata, Tally


@dataclass(frozen=True, eq=False)
class Care:
    """Today's screening, and the one that replaces it, over some years."""

    years: range
    pathways: tuple[list[Pathway], list[Pathway]]  # [phase][stratum]
    rounds: Rounds

    @classmethod
    def of(
        cls, parameters: Parameters, years: range = range(0), new: Screening | None = None, until: int | None = None
    ) -> "Care":
        """`new` must have its year. From `until`, today's screening is back."""
        strata = range(parameters.strata)
        today = later = [Pathway(parameters.screening, parameters.design, hiv=bool(hiv)) for hiv in strata]
        weights = np.zeros(len(years))
        if new and new.year:
            later = [Pathway(new, parameters.design, hiv=bool(hiv)) for hiv in strata]
            weights = phased(new.year, new.phase_in, years) * (np.asarray(years) < (until or years.stop))
        screenings = today[0].screening, later[0].screening
        every_step = parameters.method.tests_every_step
        tests = rounds(*screenings, weights, steps=parameters.steps, every_step=every_step, strata=len(strata))
        return cls(years, (today, later), tests)

    def during(self, years: range, new: Array) -> "Care":
        """The same screenings in other years, in which the new one has the weights `new` [year]."""
        return Care(years, self.pathways, self.rounds._replace(new=new))

    def lesion_chain(self, hpv: HpvType) -> Chain:
        """A type's infections and lesions under this care."""
        return Chain(hpv.moves, hpv.with_hiv, *self._treatment[hpv.genotyped], INFECTED)

    @cached_property
    def _treatment(self) -> list[tuple[Table, Array, np.ndarray]]:
        """Screening's part of a chain, for other types and for the genotyped ones. A cure leaves a woman immune."""
        carrying = np.array([FINDINGS.index(finding) for finding in self.pathways[0][0].design["states"].values()])
        findings = np.array([NO_FINDING, *carrying, NO_FINDING, NO_FINDING])  # susceptible, ..., immune, cancer
        parts = []
        # `carrying` [state] is 0 for an infection and 1 for a lesion, so `first + carrying` is a state's kind in
        # pathway.py. `ends` [phase, stratum, state, age] is the chance that a test leads to a cure.
        for first in (pathway.INFECTED, pathway.INFECTED_16_18):
            ends = np.array([[each.ends[first + carrying] for each in phase] for phase in self.pathways])
            treated = np.flatnonzero(ends.any(axis=(0, 1, 3)))
            immune = np.full_like(treated, len(findings) + IMMUNE)
            chances = np.zeros((len(treated), len(AGES)))
            table = Table(treated + INFECTED, immune, np.full_like(treated, UNCOUNTED), chances)
            parts.append((table, np.ascontiguousarray(ends[:, :, treated]), findings))
        return parts


class Lesions(NamedTuple):
    """What infections do to each woman, added up over types."""

    steady_onset: Array  # [today's group, age]: new cancers before the first year
    onset: Array  # [year, group, stratum, age]: new cancers
    seen: Array  # [year, phase, stratum, kind, age]: the high-risk infections, and the lesions, of the women tested
    present: Array  # [year, stratum, state, age]: the high-risk types in each state, as the year begins


class Cancers(NamedTuple):
    """Diagnoses and deaths for each woman: [age] at equilibrium, and [year, stratum, age] in a run."""

    cases: Array
    local_cases: Array
    deaths: Array

    @classmethod
    def of(cls, tally: Array) -> "Cancers":
        """From a tally [..., count, age]. Its first three counts are cases, including those first known at death."""
        cases = tally[..., : FOUND_AT_DEATH + 1, :].sum(axis=-2)
        return cls(cases, tally[..., FOUND_LOCAL, :], tally[..., FOUND_AT_DEATH, :] + tally[..., DIED_DIAGNOSED, :])


class Disease:
    """A natural history, which starts from each type's steady `infections` [group, age] and `today`'s screening.

    Its `types` are the high-risk ones, which an HPV test finds: those whose move into cancer has a rate above 0.
    """

    def __init__(
        self, parameters: Parameters, types: Mapping[str, HpvType], infections: Mapping[str, Array], today: Care
    ) -> None:
        self.parameters = parameters
        self.types = {name: hpv for name, hpv in types.items() if hpv.moves.chances[hpv.moves.tally == ONSET].any()}
        self.infections = infections
        self.today = today
        self.cancer_moves = parameters.cancer_moves()

    # The steady state, with no vaccination or HIV

    @cached_property
    def steady(self) -> dict[str, Steady]:
        """Each type's infections and lesions."""
        return self._steady_under(self.today.rounds)

    def _steady_under(self, tests: Rounds) -> dict[str, Steady]:
        return {
            name: steady(self.infections[name], self.today.lesion_chain(hpv), tests) for name, hpv in self.types.items()
        }

    @cached_property
    def onset(self) -> dict[str, Array]:
        """Each type's new cancers [group, age]."""
        return {name: each.tally[:, ONSET] for name, each in self.steady.items()}

    @cached_property
    def at_equilibrium(self) -> Cancers:
        """The cases and deaths [age] of all groups together."""
        tally = steady(np.sum([*self.onset.values()], axis=0), self._cancer_chain(self.today), self.today.rounds).tally
        return Cancers.of(np.tensordot(self.today.rounds.shares, tally, 1))

    def cancers_by_type(self, women: Array) -> dict[str, float]:
        """Each type's new cancers in a year, among `women` [age]."""
        return {name: float(self.today.rounds.shares @ onset @ women) for name, onset in self.onset.items()}

    def unscreened(self) -> Array:
        """The mean number of high-risk infections, and of lesions, in a woman never screened [finding, age]."""
        nobody = self.today.rounds._replace(shares=np.ones(1), tested=0 * self.today.rounds.tested[:, :1])
        people = np.sum([each.people[0, INFECTED:IMMUNE] for each in self._steady_under(nobody).values()], axis=0)
        findings = np.array([*self.parameters.design["states"].values()])
        return np.array([people[findings == finding].sum(axis=0) for finding in FINDINGS])

    # A run

    def lesions(self, runs: Mapping[str, Spread], care: Care, solver: Solver) -> Lesions:
        """Follow the infections in each type's run as far as the onset of cancer."""
        tally = self._tally(care, groups=len(care.rounds.shares), counts=1, states=len(self.parameters.states))
        seen = [tally.seen, np.zeros_like(tally.seen)]  # of other types, and of the genotyped ones
        before = np.zeros((len(self.today.rounds.shares), len(AGES)))
        strata = self._strata(care.years)
        for name, run in runs.items():
            if hpv := self.types.get(name):
                women = self._start(self.steady[name], care)
                its_tally = tally._replace(seen=seen[hpv.genotyped])
                solver.follow(women, run.infections[:, :, None], care.lesion_chain(hpv), care.rounds, strata, its_tally)
                before += self.onset[name]
        return Lesions(before, tally.moves[..., ONSET, :], np.concatenate(seen, axis=-2), tally.present)

    def cancers(self, lesions: Lesions, care: Care, solver: Solver) -> Cancers:
        """Follow new cancers to cases and deaths [year, stratum, age]. HIV makes no difference from their onset on."""
        settled = steady(lesions.steady_onset, self._cancer_chain(self.today), self.today.rounds)
        strata = self._strata(care.years)
        alike = strata._replace(catching=np.ones_like(strata.catching))
        tally = self._tally(care, groups=1, counts=COUNTS, states=len(self.parameters.cancer_states))
        solver.follow(self._start(settled, care), lesions.onset, self._cancer_chain(care), care.rounds, alike, tally)
        return Cancers.of(tally.moves[:, 0])

    def _cancer_chain(self, care: Care) -> Chain:
        """A cancer enters the first hidden state. A test diagnoses it at the same stage, and HIV changes nothing."""
        detection = self.parameters.cancer_detection
        finds = np.array([[each.finds_cancer for each in phase] for phase in care.pathways])
        effects = finds[:, :, None, None] * np.ones_like(detection.chances)
        findings = np.full(len(self.parameters.cancer_states), NO_FINDING)
        return Chain(self.cancer_moves, np.array([self.cancer_moves.chances] * 2), detection, effects, findings, 0)

    def _start(self, settled: Steady, care: Care) -> Array:
        """The women at the start of a run [group, stratum, state, age], which is before anyone has HIV."""
        return np.repeat(settled.people[care.rounds.origin, None], self.parameters.strata, axis=1)

    def _tally(self, care: Care, *, groups: int, counts: int, states: int) -> Tally:
        return Tally(
            moves=np.zeros((len(care.years), groups, self.parameters.strata, counts, len(AGES))),
            seen=np.zeros((len(care.years), 2, self.parameters.strata, len(FINDINGS), len(AGES))),
            present=np.zeros((len(care.years), self.parameters.strata, states, len(AGES))),
        )

    def shares(self, years: range) -> Array:
        """The share of women in each stratum [year, stratum, age]."""
        hiv = self.parameters.country.hiv
        if self.parameters.strata == 1 or hiv is None:
            return np.ones((len(years), 1, len(AGES)))
        with_hiv = hiv.during(years).prevalence
        return np.stack([1 - with_hiv, with_hiv], axis=1)

    def _strata(self, years: range) -> Strata:
        """The share `kept` = min(a cohort's prevalence of HIV last year / its prevalence now, 1).

        So where prevalence rises, the gain comes from women without HIV. A fall is by death. With HIV,
        catching = its value untreated + the share treated x (its value treated - its value untreated).
        """
        hiv = self.parameters.country.hiv
        if self.parameters.strata == 1 or hiv is None:
            return Strata(np.ones((len(years), len(AGES))), np.zeros(len(years)), np.ones((len(years), 1)))
        _, prevalence, on_treatment = hiv.during(range(years.start - 1, years.stop))
        now = prevalence[1:]
        kept = np.divide(np.roll(prevalence[:-1], 1, axis=1), now, out=np.zeros_like(now), where=now > 0).clip(0, 1)
        effects = self.parameters.design["hiv"]
        ends = [effects["untreated"]["catching"], effects["treated"]["catching"]]
        catching = np.column_stack([np.ones(len(years)), np.interp(on_treatment[1:], [0, 1], ends)])
        return Strata(kept, on_treatment[1:].astype(float), catching)


class OneStageDisease(Disease):
    """A natural history whose lesions were followed while HPV spread, so that only its cancers are left to follow."""

    def __init__(
        self, parameters: Parameters, types: Mapping[str, HpvType], settled: Mapping[str, Equilibrium], today: Care
    ) -> None:
        super().__init__(parameters, types, {name: each.infections for name, each in settled.items()}, today)
        self.onset = {name: each.onset for name, each in settled.items()}
        self._genotyped = {name: hpv.genotyped for name, hpv in types.items()}

    def lesions(self, runs: Mapping[str, Spread], care: Care, solver: Solver) -> Lesions:
        """Add up the runs. They keep no states, so `present` is the steady state's, whatever has happened since."""
        seen = np.zeros((2, len(care.years), 2, 1, len(FINDINGS), len(AGES)))
        present = np.zeros((len(self.parameters.states), len(AGES)))
        for name, run in runs.items():
            found = np.s_[:] if name in self.types else np.s_[FINDINGS.index("lesion") :]  # no test sees low-risk HPV
            seen[int(self._genotyped[name]), :, :, 0, found] += run.seen[:, :, found]
            if name in self.types:
                present += np.tensordot(self.today.rounds.shares, self.steady[name].people, 1)
        before = np.sum([self.onset[name] for name in runs], axis=0)
        onset = np.sum([run.onset for run in runs.values()], axis=0)
        every_year = np.broadcast_to(present, (len(care.years), 1, *present.shape))
        return Lesions(before, onset[:, :, None], np.concatenate([*seen], axis=-2), every_year)
