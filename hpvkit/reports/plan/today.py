"""Where the plan starts from."""

from hpvkit.formats import number, percent
from hpvkit.interventions import THIS_YEAR, TODAY
from hpvkit.interventions.naming import traits
from hpvkit.reports.blocks import Blocks, Heading, Paragraph
from hpvkit.reports.plan.brief import Brief, people
from hpvkit.reports.plan.changes import screening_test, when
from hpvkit.reports.wording import knows_today, routine, screening_today, vaccination_today
from hpvkit.text import Text, sentences

UNKNOWN = Text("not known, and taken to be none")
ESTIMATED = Text("(estimated)")


def section(brief: Brief) -> Blocks:
    yield Heading(Text("Where things stand"))
    country = brief.country
    cases, deaths, incidence = brief.plan.over_time(TODAY).loc[THIS_YEAR]
    burden = Text(
        "The model gives {cases} new cervical cancers and {deaths} deaths in {year}: {rate} cases per 100,000 women, "
        "standardised for age."
    ).fill(cases=people(cases), deaths=people(deaths), year=THIS_YEAR, rate=number(incidence, 2))
    unknown = Text("There are no data here on vaccination so far.")
    compared = Text("The plan compares {count} changes with going on like this.").fill(count=len(brief.plan.ids) - 1)
    so_far = vaccination_today(country) if knows_today(country) else unknown
    yield Paragraph(sentences(burden, so_far, screening_today(country), compared))


def vaccination(brief: Brief) -> Text:
    """Today's vaccination, in a few words."""
    girls = brief.plan.in_force(TODAY).vaccination
    if not knows_today(brief.country):
        return UNKNOWN
    words = routine(girls) if girls and traits(girls).girls else Text("no routine programme on record")
    return sentences(words, ESTIMATED if girls and "today_vaccination" in brief.country.fallbacks else None)


def screening(brief: Brief) -> Text:
    """Today's screening, in a few words."""
    if (women := brief.plan.today.screening) is None:
        return UNKNOWN
    words = Text("{share} of women {when}, using {test}") if women.coverage else Text("none")
    words = words.fill(share=percent(women.coverage), when=when(women), test=screening_test(women))
    return sentences(words, ESTIMATED if "today_screening" in brief.country.fallbacks else None)
