"""What a reader must know before she trusts the advice. Each caution is given only where it matters."""

from collections.abc import Iterator

from hpvkit.checks import listed
from hpvkit.formats import percent
from hpvkit.inputs import parameters
from hpvkit.interventions import TODAY, VACCINE_NAMES, Screening
from hpvkit.interventions.naming import traits
from hpvkit.models.calibration import LESIONS
from hpvkit.reports.blocks import Caution
from hpvkit.reports.country.inputs import in_a_sentence
from hpvkit.reports.plan.brief import Brief, people
from hpvkit.reports.plan.changes import rounds
from hpvkit.reports.plan.questions import BOYS, SECOND_DOSE, Question, answers
from hpvkit.text import NOTHING, Text, sentences

Cautions = Iterator[Caution]
MANY_MORE = 1.5  # times as many
NEAR = 1.5  # times the threshold, which is itself no better known
FAR_OUT = 0.5  # a mean error
COSTS = ("vaccine_price", "delivery_cost", "screening_costs", "treatment_cost", "warts_cost")
FACTS = ("burden", "today_vaccination", "today_screening", "opportunity_cost", "gdp_per_head")


def about_the_advice(brief: Brief) -> list[Caution]:
    """Those that could change what is done, and so stand beside the advice."""
    kinds = (_weak_start, _near_miss, _health_given_up, _fewer_boys, _more_warts, _not_on_offer, _borrowed)
    return [caution for kind in kinds for caution in kind(brief)]


def to_bear_in_mind(brief: Brief) -> list[Caution]:
    """Those of the model's limits that bear on this advice."""
    return [*_vaccination_limits(brief), *_wider_coverage(brief), *_screening_limits(brief)]


def _weak_start(brief: Brief) -> Cautions:
    if warning := brief.plan.calibration.poor_fit:
        yield Caution(Text("Treat this advice with care."), warning)
    if not brief.names_test:
        text = Text(
            "There are no data on today’s screening, so the model takes there to be none, and this plan names no best "
            "test. Where women are screened already, it misjudges what screening adds."
        )
        newer = Text("The 2020 edition also leaves out vaccination so far; use the 2024 edition if you can.")
        yield Caution(Text("Today is not known."), sentences(text, newer if brief.country.edition == 2020 else None))


def _near_miss(brief: Brief) -> Cautions:
    """A step just over the threshold that would do more for health than the whole plan does."""
    if not (step := brief.next_step):
        return
    cost, effect, yearly, _ = brief.extra(brief.best, step)
    if effect < abs(brief.rows.at[brief.best, "effect"]) or cost > NEAR * brief.plan.threshold * effect:
        return
    vaccinates = brief.plan.in_force(step).vaccination != brief.plan.in_force(brief.best).vaccination
    text = sentences(
        brief.instruction(brief.best, step),
        Text("For {cost} a year, that {trade}.").fill(cost=brief.money(yearly), trade=brief.trade(brief.best, step)),
        Text("It counts the vaccine’s whole price, whatever Gavi pays.") if vaccinates and _is_gavi(brief) else None,
    )
    yield Caution(Text("A much larger step only just fails."), text)


def _yes_would(brief: Brief, question: Question, words: Text) -> Text:
    """What one of the usual questions says that a yes gains and costs, if it was asked."""
    pairs = [(answer.without, answer.with_it) for answer in answers(brief) if answer.question is question]
    return words.fill(trade=brief.trade(*pairs[0])) if pairs else NOTHING


def _fewer_boys(brief: Brief) -> Cautions:
    if traits(brief.plan.in_force(brief.best).vaccination).boys < traits(brief.plan.in_force(TODAY).vaccination).boys:
        text = sentences(
            _yes_would(brief, BOYS, Text("Vaccinating them {trade}.")),
            Text("The true gain is greater, since the model has no sex between men. Nor does it weigh fairness."),
        )
        yield Caution(Text("Think twice before leaving out boys."), text)


def _health_given_up(brief: Brief) -> Cautions:
    """What a plan that does less than today loses, and the best plan that loses nothing."""
    plan = brief.plan
    if not (cuts := brief.cuts(brief.best)):
        return
    screens = [part for part in cuts if part not in plan.own and plan.choices[part].strategy.screening]
    about = {True: Text("The change to screening {trade}."), False: Text("The change to vaccination {trade}.")}
    said = [about[part in screens].fill(trade=brief.trade(TODAY, part)) for part in cuts if part != brief.best]
    if screens and _is_frequent_cytology(plan.today.screening):
        said.append(Text("The model flatters today’s cytology, so the loss from screening is probably overstated."))
    said.append(Text("That is worth it only if the savings go to other health care."))
    safe = plan.best_among(key for key in plan.ids if not brief.cuts(key)) or TODAY
    said.append(Text("The best plan that gives up nothing is to {change}.").fill(change=brief.change(TODAY, safe)))
    if safe != TODAY:
        said.append(Text("Against today, it {trade}.").fill(trade=brief.trade(TODAY, safe)))
    yield Caution(Text("It gives up some health."), sentences(*said))


def _more_warts(brief: Brief) -> Cautions:
    vaccine, averted = brief.rows.loc[brief.best, ["vaccine", "warts_averted"]]
    if vaccine == "2v" and brief.rows.at[TODAY, "vaccine"] not in ("", "2v") and averted <= -1.5:
        text = Text("That means {count} more episodes, whose cost and harm are counted.").fill(count=people(-averted))
        yield Caution(Text("The 2-valent vaccine does not prevent warts."), text)


def _is_gavi(brief: Brief) -> bool:
    return any(source.gavi for source in brief.country.sources.values())


def _not_on_offer(brief: Brief) -> Cautions:
    """The best plan buys the 9-valent vaccine at the price that stands in for one through Gavi."""
    rows = brief.rows
    stand_in = parameters.values("2024_vaccine_prices")["gavi"]["9v"]["cost"]
    guessed = _is_gavi(brief) and brief.country.costs.vaccine_prices.get("9v") == stand_in
    if not guessed or rows.at[brief.best, "vaccine"] != "9v" or brief.plan.choices[brief.best].own_price is not None:
        return
    text = Text("UNICEF lists none for Gavi’s countries; {price} a dose is its lowest for others.")
    said = [text.fill(price=brief.money(stand_in))]
    if other := brief.plan.best_among(rows.index[rows["vaccine"] != "9v"]):
        deaths = rows.at[other, "all_deaths_averted"]
        text = Text("If it cannot be had, {change}: that plan averts {deaths} deaths.")
        text = text if deaths >= 1.5 else Text("If it cannot be had, {change}.")
        said.append(text.fill(change=brief.change(brief.best, other), deaths=people(deaths)))
    yield Caution(Text("The 9-valent price is a guess."), sentences(*said))


def _borrowed(brief: Brief) -> Cautions:
    borrowed = {name.replace("vaccine_prices", "vaccine_price") for name in brief.country.fallbacks}
    leads = {Text("Some costs are borrowed or assumed:"): COSTS, Text("Some facts are estimated:"): FACTS}
    for lead, names in leads.items():
        if named := [in_a_sentence(name) for name in names if name in borrowed]:
            yield Caution(lead, Text("{inputs}. Check them against your own.").fill(inputs=listed(named)))


def _vaccination_limits(brief: Brief) -> Cautions:
    girls = brief.plan.in_force(brief.best).vaccination
    prices = {brief.country.costs.price_of(vaccine) for vaccine in VACCINE_NAMES}
    if not brief.country.other_cancers:
        text = Text("There are no data here on HPV’s other cancers, so vaccination is undervalued, above all of boys.")
        yield Caution(Text("Only cervical cancer and warts are counted."), text)
    if len(prices) == 1 and traits(girls).types == 9 != traits(brief.plan.in_force(TODAY).vaccination).types:
        text = Text(
            "All are charged at {price} a dose, which favours the 9-valent. It usually costs more. A scenario file can "
            "give each its own."
        )
        yield Caution(Text("Every vaccine has the same price here."), text.fill(price=brief.money(prices.pop())))
    if traits(girls).doses == 1:
        text = sentences(
            Text("WHO allows it up to age 20, but asks for two or three with HIV, which the plan does not cost."),
            Text("One is taken to protect for life."),
            _yes_would(brief, SECOND_DOSE, Text("A second {trade}.")),
        )
        yield Caution(Text("One dose is off label."), text)
    if girls and girls.last_year and brief.best in brief.plan.own:
        lead = Text("Vaccination stops after {year}.").fill(year=girls.last_year)
        yield Caution(lead, Text("Your strategy says so; leave out its years to go on."))


def _wider_coverage(brief: Brief) -> Cautions:
    today = brief.plan.in_force(TODAY)
    best = brief.plan.in_force(brief.best)
    whom = []
    if traits(best.vaccination).girls > traits(today.vaccination).girls:
        whom.append(Text("girls"))
    if best.screening and best.screening.coverage > (today.screening.coverage if today.screening else 0):
        whom.append(Text("women"))
    if whom:
        text = Text("The last {whom} reached are costed like the first, with nothing for starting up or for outreach.")
        yield Caution(Text("Wider coverage may cost more."), text.fill(whom=listed(whom)))


def _is_frequent_cytology(women: Screening | None) -> bool:
    if not women or women.ages or women.test not in ("cytology", "lbc"):
        return False
    return women.interval < 5 and women.coverage > 0.25


def _screening_limits(brief: Brief) -> Cautions:
    plan = brief.plan
    if not (new := plan.choices[brief.best].strategy.screening) or not new.coverage:
        return
    if not new.triage and new.treatment != "colposcopy" and new.test in ("via", "hpv_dna"):
        share = plan.counts(brief.best, "needless_treatments").sum() / plan.counts(brief.best, "treatments").sum()
        text = Text(
            "Women are treated on one test’s result, and {share} of those treated have no precancer. Their treatment "
            "is costed, but DALYs leave out its harm."
        )
        yield Caution(Text("Many treatments are needless."), text.fill(share=f"{share:.0%}"))
    now, planned = (plan.counts(key, "diagnostics", "colposcopy").sum() for key in (TODAY, brief.best))
    if new.treatment == "colposcopy" and planned > MANY_MORE * now > 0:
        text = Text(
            "It takes {planned} in ten years, against {now} as today. They are costed, but DALYs leave out their harm, "
            "and clinics may not have room. Triage, or a stricter one, needs fewer."
        )
        yield Caution(Text("Many more women have a colposcopy."), text.fill(planned=people(planned), now=people(now)))
    if new.test == "via" and rounds(new) > 1 and brief.names_test:
        text = Text("Its errors are taken to be independent, but a lesion that is missed once is often missed again.")
        yield Caution(Text("Repeated VIA is flattered."), text)
    if any(map(_is_frequent_cytology, (plan.today.screening, new))):
        text = Text(
            "Its errors are taken to be independent, so here cytology every 3 years can prevent more deaths than "
            "an HPV test every 5. Studies of the USA and Brazil find the reverse."
        )
        yield Caution(Text("Frequent cytology is flattered."), text)
    if (miss := plan.calibration.fits[0].errors.get(LESIONS, 0)) > FAR_OUT:
        text = Text(
            "The model misses the region’s surveys of it by {miss} on average, so the counts of treatments, and the "
            "best ages to screen, are rough."
        )
        yield Caution(Text("Precancer is fitted poorly."), text.fill(miss=percent(round(miss, 2))))
