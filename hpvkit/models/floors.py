"""A target is a floor: where a country does more already, it goes on doing so."""

from dataclasses import dataclass, replace

from hpvkit.interventions import Screening, Strategy, Vaccination, cancer_types, going_on

PRIORITY_AGES = range(30, 50)  # WHO's, for screening


@dataclass(frozen=True)
class Floor(Strategy):
    """A strategy that the model raises to today's level wherever it falls short of that."""

    def raised_to(self, today: Strategy) -> Strategy:
        return Strategy(
            self.vaccination and _vaccination(self.vaccination, going_on(today.vaccination)),
            self.screening and _screening(self.screening, today.screening),
        )


def _vaccination(target: Vaccination, today: Vaccination | None) -> Vaccination:
    if not today:
        return target
    return replace(
        target,
        vaccine=today.vaccine if cancer_types(today.vaccine) > cancer_types(target.vaccine) else target.vaccine,
        age=min(today.age, target.catch_up_to or today.age),
        coverage=max(today.coverage, target.coverage),
        efficacy=max(today.efficacy, target.efficacy),
        boys_coverage=max(today.boys_coverage, target.boys_coverage),
        cross_protection=today.cross_protection or target.cross_protection,
        doses=today.doses,
    )


def _screening(target: Screening, today: Screening | None) -> Screening:
    """The target's tests, where women have fewer today. Elsewhere today's rounds go on, and meet the target too."""
    if not today or not today.coverage or not target.ages:
        return target
    loss = min(today.loss_per_visit, target.loss_per_visit)
    span = today.stop_age - today.start_age + 1
    if today.coverage * (len(today.ages) or span / today.interval) < target.coverage * len(target.ages):
        return replace(target, loss_per_visit=loss)
    never = min(today.never_screened, 1 - target.coverage)
    better = replace(today, test=target.test, loss_per_visit=loss, never_screened=never, year=target.year, phase_in=1)
    if today.ages:
        ages = {*today.ages, *target.ages} if len(today.ages) < len(target.ages) else today.ages
        return replace(better, ages=tuple(ages), coverage=max(today.coverage, target.coverage))
    first = min(today.start_age, PRIORITY_AGES[0])
    last = max(today.stop_age, PRIORITY_AGES[-1])
    interval = min(today.interval, len(PRIORITY_AGES) / len(target.ages))
    needed = target.coverage * len(target.ages) * interval / len(PRIORITY_AGES)
    return replace(better, start_age=first, stop_age=last, interval=interval, coverage=max(today.coverage, needed))
