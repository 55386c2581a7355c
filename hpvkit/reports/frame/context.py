"""The entries on HIV, past programmes and other disease, for the model of any country."""

from collections.abc import Sequence
from typing import cast

from hpvkit.formats import number
from hpvkit.inputs.setting import Country
from hpvkit.interventions import Screening, Vaccination
from hpvkit.models.design import Design
from hpvkit.reports.frame.checklist import NOT_MODELLED, REPORTED, Entry
from hpvkit.reports.frame.entries import each, every, named
from hpvkit.reports.wording import knows_today, screening_today, vaccination_today
from hpvkit.text import Text, sentences

ONLY_CERVIX = Entry("Only cervical cancer is valued. A plan adds warts and the other cancers.", NOT_MODELLED)


def hiv(
    place: Country, design: Design, programmes: Sequence[Vaccination], offers: Sequence[Screening], *, followed: bool
) -> dict[str, Entry]:
    """`followed` says whether the model follows this place's women with HIV apart."""
    if followed:
        source = place.sources["hiv"].text if "hiv" in place.sources else "your own figures"
        who = f"Women with HIV are followed apart, by age and year, with the share on treatment. Source: {source}."
    else:
        who = f"HIV is left out, since {'it is rare' if place.hiv else 'there are no data on it'} here."
    by_treatment = cast(dict[str, dict[str, float]], design["hiv"])
    multiples = " ".join(f"{state.capitalize()} ({named(rates)})." for state, rates in by_treatment.items())
    doses = [f"girls with HIV get {girls.hiv_doses} doses" for girls in programmes if girls.hiv_doses]
    intervals = [offer.hiv_interval for offer in offers if offer.hiv_interval]
    own = [*doses, f"some strategies screen women with HIV {every(intervals)} from 25"] if intervals else doses
    status = REPORTED if followed else NOT_MODELLED
    where = "" if followed else "None here. Where HIV is common: "
    effects = f"multiples of the rates without HIV. {multiples} HIV does not change how HPV spreads"
    care = f"the vaccine works as well, and the odds that treating a lesion fails are {number(design['hiv_failure'])}"
    return {
        "hiv": Entry(who, status),
        "hiv_effects": Entry(each([f"{where}{effects}"]), status),
        "hiv_care": Entry(each([f"{where}{care} times as high", *own]), status),
    }


def history(place: Country) -> Entry:
    """What the place did before, and does now."""
    if not knows_today(place):
        return Entry("There are no data, so nobody is taken to have been vaccinated or screened.", NOT_MODELLED)
    fitted = Text("The cancer rates are fitted under that screening, as if it had always been in force.")
    return Entry(sentences(vaccination_today(place), screening_today(place), fitted if place.today.screening else None))
