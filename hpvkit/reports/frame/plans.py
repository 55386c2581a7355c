"""The checklist of the model for any country, as a plan runs it. It needs no fit."""

from dataclasses import replace

import pandas as pd

from hpvkit.analysis.dynamic.designs import design
from hpvkit.analysis.planning.choices import GIVEN, choices
from hpvkit.checks import listed
from hpvkit.formats import number, span
from hpvkit.inputs.screening_costs import with_screening_costs
from hpvkit.inputs.setting import Country
from hpvkit.interventions import THIS_YEAR
from hpvkit.models.transmission.parameters import Parameters
from hpvkit.reports.frame import context, entries
from hpvkit.reports.frame.checklist import NOT_REPORTED, PARTLY, Entry, fill
from hpvkit.reports.frame.entries import extended, share
from hpvkit.reports.frame.screening import screening_entries


def plan(place: Country, discount: float = 0.03) -> pd.DataFrame:
    """Every strategy that a plan offers the place."""
    structure = design("general", place)
    strategies = [choice.strategy for choice in choices(place, place.today.screening).values()]
    offers = list(dict.fromkeys(each.screening for each in strategies if each.screening))
    routine = [replace(each.vaccination, schedule=(), goes_on=False) for each in strategies if each.vaccination]
    followed = Parameters(place, structure, screening=place.today.screening).strata > 1
    filled = entries.vaccination(routine) | entries.setting(with_screening_costs(place), routine[0])
    filled |= entries.biology(structure) | screening_entries(offers, structure)
    filled |= context.hiv(place, structure, routine, offers, followed=followed)
    coverages = listed([share(each) for each in sorted({girls.coverage for girls in routine})], "or")
    one_dose = GIVEN["one_dose"]
    catch_up = GIVEN["catch_up"]
    short = f"{share(one_dose['chance_short'])} chance that one dose lasts only {one_dose['short_duration']} years"
    filled |= {
        "population": extended(
            filled["population"], f"Some strategies add a catch-up of girls, to {listed(list(catch_up), 'or')}."
        ),
        "horizon": Entry(
            f"Everyone, from {span(THIS_YEAR, THIS_YEAR + GIVEN['horizon'] - 1)}, and then for life. "
            f"{entries.discounting(discount, discount)}"
        ),
        "calibration": Entry(
            f"{entries.fitted(structure)}, fitted to incidence and mortality by age, to type shares, and to the "
            f"prevalence of HPV and of CIN2/3 by age in {structure['prevalence']['region']}."
        ),
        "validation": Entry(f"{entries.PREDICTIONS} A plan's costs and its choice are compared with nothing.", PARTLY),
        "uptake": Entry(
            f"{coverages} of girls, reached over {GIVEN['vaccination']['phase_in']} years, with one dose or two. "
            "Some strategies add boys. Nobody gets only part of a course."
        ),
        "efficacy": extended(filled["efficacy"], f"One dose protects {share(one_dose['efficacy'])} as well."),
        "duration": extended(filled["duration"], f"The uncertainty allows a {short}."),
        "by_dose": Entry(f"Two doses protect fully, and one dose {share(one_dose['efficacy'])} as well, for life."),
        "older_coverage": Entry(
            entries.each(f"{share(reach)} of the unvaccinated up to {age}" for age, reach in catch_up.items())
            + f" In cohorts offered the vaccine before, {share(GIVEN['offered_before'])} of that."
        ),
        "infections": Entry("Episodes of warts averted, for each strategy, not by age.", PARTLY),
        "cancers": Entry("Cervical and other cancers averted, for each strategy, not by age.", PARTLY),
        "threshold_price": Entry("A plan gives the prices at which its answer changes instead.", NOT_REPORTED),
        "history": context.history(place),
        "other_disease": _other_disease(place),
    }
    return fill(filled, older=True, screening=True, schedules=True, context=True)


def _other_disease(place: Country) -> Entry:
    text = (
        f"Warts fall as infections with types 6 and 11 do, and each episode loses {number(GIVEN['warts']['dalys'])} "
        "DALYs. Cancers of the anus, oropharynx, vulva, vagina and penis fall as a cohort's infections did, at least "
        f"{GIVEN['other_cancers']['lag']} years before."
    )
    return Entry(text) if place.other_cancers else Entry(f"{text} There are no figures for those cancers here.", PARTLY)
