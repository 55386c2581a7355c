"""The appendix: the HPV-FRAME checklist."""

from typing import TYPE_CHECKING

import pandas as pd

from hpvkit.ages import OLDEST
from hpvkit.analysis.own_strategies import needs_transmission
from hpvkit.formats import number
from hpvkit.reports.blocks import Blocks, Heading, Paragraph
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.reports.frame import context, entries
from hpvkit.reports.frame.checklist import NOT_MODELLED, NOT_REPORTED, PARTLY, Entry, by_standard, fill, not_covered
from hpvkit.reports.frame.entries import extended, share
from hpvkit.reports.frame.screening import screening_entries
from hpvkit.text import Text

if TYPE_CHECKING:  # importing it loads Numba
    from hpvkit.reports.country.transmission import DynamicAppraisal

NO_INFECTION = Entry("The static model has no infections or lesions.", NOT_MODELLED)


def section(appraisal: Appraisal, transmission: "DynamicAppraisal | None" = None) -> Blocks:
    yield Heading(Text("Appendix: the HPV-FRAME checklist"))
    words = Text(
        "HPV-FRAME lists what a model of HPV prevention should disclose (Canfell et al., Papillomavirus Research "
        "2019;8:100184). These are the standards that apply, filled in from the settings of this report."
    )
    yield Paragraph(words)
    yield from by_standard(checklist(appraisal, transmission))
    yield Paragraph(Text("Parts of HPV-FRAME not covered here. {parts}.").fill(parts=". ".join(not_covered())), "small")


def checklist(appraisal: Appraisal, transmission: "DynamicAppraisal | None" = None) -> pd.DataFrame:
    """The report's programme and any other strategies, in the static model and the transmission model if it ran."""
    girls = appraisal.vaccination
    compared = [each for each in appraisal.scenario.strategies.values() if transmission or not needs_transmission(each)]
    programmes = [girls, *(each.vaccination for each in compared if each.vaccination)]
    filled = entries.vaccination(programmes, appraisal.country) | entries.setting(appraisal.country, girls)
    filled |= _static(appraisal, filled)
    if prices := [f"{name} at {appraisal.money(price)} a dose" for name, price in appraisal.scenario.prices.items()]:
        filled["vaccine_costs"] = extended(filled["vaccine_costs"], entries.each(prices))
    if transmission:
        filled |= _dynamic(transmission, filled)
    dynamic = transmission is not None
    return fill(filled, older=entries.reaches_older(programmes), screening=dynamic, schedules=True, context=dynamic)


def _static(appraisal: Appraisal, filled: dict[str, Entry]) -> dict[str, Entry]:
    years = appraisal.without.years
    return {
        **dict.fromkeys(
            ["immunity", "infections", "lesions", "natural_history", "clearance", "immunity_loss", "latency"],
            NO_INFECTION,
        ),
        "behaviour": Entry(
            f"The static model uses only the age at debut ({share(appraisal.country.debuted[15])} by 15), and does "
            "not protect a girl who is past it.",
            PARTLY,
        ),
        "horizon": Entry(
            f"Each cohort offered the vaccine, to age {OLDEST}: {years[0]} to {years[-1]}. "
            f"{entries.discounting(appraisal.scenario.discount, appraisal.scenario.health_rate)}"
        ),
        "calibration": Entry("The static model takes its cancer rates as given, and fits nothing."),
        "validation": Entry(
            "The command hpvkit validate compares the static model with the R package prime and with published "
            "evaluations. These results have not been checked against what followed vaccination here.",
            PARTLY,
        ),
        "cancers": Entry(
            f"{number(appraisal.counts['cases_averted'])} cervical cancers in the static model. "
            "No other site is counted."
        ),
        "by_dose": extended(filled["by_dose"], "The section on doses sets one against two."),
        "threshold_price": Entry(
            f"{appraisal.money(appraisal.dose_worth)} with its delivery, at {appraisal.threshold_name}."
        ),
    }


def _dynamic(transmission: "DynamicAppraisal", filled: dict[str, Entry]) -> dict[str, Entry]:
    from hpvkit.reports.country.screening import offers

    place = transmission.country
    calibration = transmission.calibration
    biology = entries.biology(calibration.design)
    given = [place.today, *transmission.scenario.strategies.values()]
    screenings = [*offers(place).values(), *(each.screening for each in given if each.screening)]
    programmes = [transmission.static.vaccination, *(each.vaccination for each in given if each.vaccination)]
    errors = ", ".join(f"{name} {share(error)}" for name, error in calibration.fits[0].errors.items())
    return {
        **biology,
        **screening_entries(screenings, calibration.design),
        **context.hiv(place, calibration.design, programmes, screenings, followed=transmission.follows_hiv),
        "history": context.history(place),
        "other_disease": context.ONLY_CERVIX,
        "population": extended(filled["population"], "Screening is for women, at the ages given below."),
        "uptake": extended(filled["uptake"], "The road to elimination uses WHO's targets."),
        "behaviour": extended(biology["behaviour"], filled["behaviour"].text),
        "horizon": extended(
            filled["horizon"],
            f"Screening runs for {transmission.horizon} years, and everyone then alive is followed for life.",
        ),
        "calibration": extended(
            filled["calibration"],
            f"The transmission model fits {entries.fitted(calibration.design)}. Mean errors of the first of its "
            f"{len(calibration.fits)} fits: {errors}. "
            f"The prevalence of HPV and of CIN2/3 is that of surveys in {calibration.design['prevalence']['region']}, "
            f"not the country's own. {calibration.warning}".strip(),
        ),
        "validation": extended(filled["validation"], entries.PREDICTIONS),
        "infections": Entry("The transmission model counts them, but this report does not show them.", NOT_REPORTED),
    }
