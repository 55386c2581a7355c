"""The questions that a ministry asks, each answered with its reason and set beside WHO's guidance.

The reason compares two strategies that differ in that one thing, and are otherwise as near to the plan as any are.
"""

from collections.abc import Callable, Iterator
from itertools import product
from typing import Any, NamedTuple

import pandas as pd

from hpvkit.checks import listed
from hpvkit.economics.decisions import net_benefit
from hpvkit.formats import percent
from hpvkit.interventions.naming import DOSES, VaccinationTraits, screening_name, traits
from hpvkit.reports.blocks import Blocks, Heading, Paragraph, Point, Points, Sheet, once
from hpvkit.reports.plan.brief import Brief
from hpvkit.reports.plan.changes import rounds
from hpvkit.text import Text, sentences


class Question(NamedTuple):
    """`is_yes` takes a vaccination's traits, or a screening."""

    text: Text
    is_yes: Callable[[Any], bool]
    guidance: Text


GIRLS = Question(
    Text("Vaccinate 90% of girls?"), lambda offer: offer.girls >= 0.9, Text("That is WHO’s target for 2030.")
)
SECOND_DOSE = Question(
    Text("A second dose?"),
    lambda offer: offer.doses >= 2,
    Text("WHO allows one or two up to age 20, and asks for at least two with HIV."),
)
BOYS = Question(
    Text("Boys?"),
    lambda offer: offer.boys >= 0.01,
    Text("WHO puts boys after girls. The model has no sex between men, so it undervalues vaccinating them."),
)
HPV_TEST = Question(
    Text("An HPV test?"),
    lambda women: women.test == "hpv_dna",
    Text("WHO prefers it to cytology and to VIA, whose quality is hard to keep up."),
)
VACCINATION = (
    GIRLS,
    SECOND_DOSE,
    Question(Text("The 9-valent vaccine?"), lambda offer: offer.types >= 9, Text("WHO prefers no vaccine to another.")),
    Question(
        Text("A catch-up to 18?"),
        lambda offer: offer.catch_up >= 18,
        Text("WHO advises one where it is feasible and affordable."),
    ),
    Question(Text("A catch-up to 25?"), lambda offer: offer.catch_up >= 25, Text("WHO puts older women after girls.")),
    BOYS,
)
SCREENING = (
    HPV_TEST,
    Question(
        Text("An HPV test twice in life, for 70% of women?"),
        lambda women: women.test == "hpv_dna" and rounds(women) >= 2 and women.coverage >= 0.7,
        Text("That is WHO’s target for 2030; its guideline goes on to every 5 to 10 years from 30."),
    ),
    Question(
        Text("More screening for women with HIV?"),
        lambda women: bool(women.hiv_interval),
        Text("WHO advises every 3 to 5 years from 25, with triage."),
    ),
)


class Answer(NamedTuple):
    """`without` and `with_it` are the ids of the strategies compared."""

    question: Question
    yes: bool
    without: str
    with_it: str


def introduction() -> Blocks:
    yield Heading(Text("The usual questions, and WHO’s guidance"))
    words = Text(
        "WHO’s guidance (on screening in 2021, and on vaccines in 2022) says what works. This plan asks what is worth "
        "its cost here, so it may stop short of the guidance."
    )
    yield Paragraph(words)


def section(brief: Brief) -> Blocks:
    points = []
    rows = []
    told = set()
    for answer in answers(brief):
        question, yes, without, with_it = answer
        why = Text("For the same reason.") if (without, with_it) in told else reason(brief, answer)
        told.add((without, with_it))
        lead = sentences(question.text, Text("Yes.") if yes else Text("No."))
        points.append(Point(lead, sentences(why, question.guidance)))
        row = {"question": question.text, "yes": yes, "without": brief.name(without), "with_it": brief.name(with_it)}
        rows.append({**row, "guidance": question.guidance, **brief.extra(without, with_it)})
    yield Points(points)
    yield Sheet("Questions", brief.units(Text("Amounts are with it, against without")), pd.DataFrame(rows))


@once
def answers(brief: Brief) -> list[Answer]:
    return [*_vaccination_answers(brief), *_screening_answers(brief)]


def _vaccination_answers(brief: Brief) -> Iterator[Answer]:
    plan = brief.plan
    women = None if brief.best in plan.own else plan.choices[brief.best].strategy.screening
    alike = [key for key, choice in plan.choices.items() if choice.strategy.screening == women and key not in plan.own]
    offers = {key: traits(plan.in_force(key).vaccination) for key in alike}
    best = traits(plan.in_force(brief.best).vaccination)

    def differences(first: VaccinationTraits, second: VaccinationTraits) -> int:
        return sum(one != other for one, other in zip(first, second, strict=True))

    def remoteness(pair: tuple[str, str]) -> tuple[float, ...]:
        apart = differences(*(offers[key] for key in pair)) if offers[pair[0]].girls else 1
        from_best = min(differences(offers[key], best) for key in pair)
        return apart, from_best, -sum(brief.rows.at[key, "net_benefit"] for key in pair)

    for question in VACCINATION:
        having = [key for key in alike if question.is_yes(offers[key])]
        lacking = [key for key in alike if key not in having and (offers[key].girls or question is GIRLS)]
        if pairs := list(product(lacking, having)):
            yield Answer(question, question.is_yes(best), *min(pairs, key=remoteness))


def _screening_answers(brief: Brief) -> Iterator[Answer]:
    plan = brief.plan
    girls = plan.choices[brief.best].strategy.vaccination
    alike = [key for key, choice in plan.choices.items() if choice.strategy.vaccination == girls]

    def leader(keys: list[str]) -> str:
        return brief.best if brief.best in keys else brief.rows.loc[keys, "net_benefit"].idxmax()

    for question in SCREENING if brief.names_test else ():
        having = [key for key in alike if (women := plan.in_force(key).screening) and question.is_yes(women)]
        if having and (lacking := [key for key in alike if key not in having]):
            # Past the question of which test, the fair rival is the same test.
            same_test = [key for key in lacking if brief.rows.at[key, "test"] == "hpv_dna" or key == brief.best]
            rivals = lacking if question is HPV_TEST else same_test or lacking
            yield Answer(question, brief.best in having, leader(rivals), leader(having))


def _comparator(brief: Brief, answer: Answer) -> str:
    """The strategy without it, in as few words as tell the two apart."""
    without = brief.plan.in_force(answer.without)
    with_it = brief.plan.in_force(answer.with_it)
    if without.screening != with_it.screening:
        women = brief.plan.choices[answer.without].strategy.screening
        return screening_name(women, plural=True) if women else Text("today’s screening")
    old = traits(without.vaccination)
    if not old.girls:
        return Text("no vaccination")
    phrases = (  # one for each trait
        Text("the {types}-valent vaccine").fill(types=old.types),
        DOSES[old.doses],
        Text("{share} of girls").fill(share=percent(old.girls)),
        Text("a catch-up to {age}").fill(age=old.catch_up) if old.catch_up else Text("no catch-up"),
        Text("{share} of boys").fill(share=percent(old.boys)) if old.boys else Text("girls alone"),
    )
    compared = zip(phrases, old, traits(with_it.vaccination), strict=True)
    return listed([phrase for phrase, was, now in compared if was != now])


def reason(brief: Brief, answer: Answer) -> Text:
    """What saying yes gains and costs, and why that does or does not settle it."""
    plan = brief.plan
    cost, effect, _, _ = brief.extra(answer.without, answer.with_it)
    worth_it = net_benefit(cost, effect, threshold=plan.threshold) > 0
    if worth_it == answer.yes:
        words = Text("Against {other}, it {trade}.")
        if not worth_it and effect > 0 and net_benefit(cost, effect, threshold=brief.country.gdp_per_head) > 0:
            words = Text("Against {other}, it {trade}: over the threshold, but under GDP per head.")
    elif answer.yes:
        words = Text("Against {other}, it {trade}, taken alone.")
    elif not brief.rows.at[answer.with_it, "fits"]:
        words = Text("Against {other}, it {trade}: good value, but over the budget.")
    elif plan.best_at(plan.threshold, None) != brief.best:
        words = Text("Against {other}, it {trade}: good value, but the budget does more good as in the plan.")
    else:
        words = Text("Against {other}, it {trade}, though not alongside the rest of this plan.")
    return words.fill(other=_comparator(brief, answer), trade=brief.trade(answer.without, answer.with_it))
