"""What a reader must know before she trusts the advice. Each is a lead and a text, given only where it matters."""

from hpvkit.analysis.planning.choices import AS_TODAY
from hpvkit.checks import listed
from hpvkit.formats import percent
from hpvkit.inputs import parameters
from hpvkit.interventions import VACCINE_NAMES, Screening
from hpvkit.models.calibration import LESIONS
from hpvkit.models.outcomes import priced_as
from hpvkit.reports.country.inputs import in_a_sentence
from hpvkit.reports.plan.brief import Brief, people
from hpvkit.reports.plan.changes import capital, offer, rounds
from hpvkit.reports.plan.questions import BOYS, SECOND_DOSE, answers

Caution = tuple[str, str]
MANY_MORE = 1.5  # times as many
NEAR = 1.5  # times the threshold, which is itself no better known
FAR_OUT = 0.5  # a mean error
COSTS = ("vaccine_price", "delivery_cost", "screening_costs", "treatment_cost", "warts_cost")
FACTS = ("burden", "today_vaccination", "today_screening", "opportunity_cost", "gdp_per_head")


def about_the_advice(brief: Brief) -> list[Caution]:
    """Those that could change what is done, and so stand beside the advice."""
    found = []
    if warning := brief.plan.calibration.warning:
        found.append(("Treat this advice with care.", warning))
    if not brief.names_test:
        text = (
            "There are no data on today’s screening, so the model takes there to be none, and this plan names no best "
            "test. Where women are screened already, it misjudges what screening adds."
        )
        if brief.country.edition == 2020:
            text += " The 2020 edition also leaves out vaccination so far; use the 2024 edition if you can."
        found.append(("Today is not known.", text))
    for more in (_near_miss, _health_given_up, _fewer_boys, _more_warts, _not_on_offer, _borrowed):
        found += more(brief)
    return found


def to_bear_in_mind(brief: Brief) -> list[Caution]:
    """Those of the model's limits that bear on this advice."""
    return _vaccination_limits(brief) + _screening_limits(brief)


def _near_miss(brief: Brief) -> list[Caution]:
    """A step just over the threshold that would do more for health than the whole plan does."""
    if not (name := brief.next_step):
        return []
    cost, effect, yearly, _ = brief.extra(brief.best, name)
    if effect < abs(brief.rows.at[brief.best, "effect"]) or cost > NEAR * brief.plan.threshold * effect:
        return []
    text = (
        f"{capital(brief.change(brief.best, name))}. For {brief.money(yearly)} a year, that "
        f"{brief.trade(brief.best, name)}."
    )
    vaccinates = brief.plan.in_force(name).vaccination != brief.plan.in_force(brief.best).vaccination
    gavi = " It counts the vaccine’s whole price, whatever Gavi pays." * (vaccinates and _has_gavi_prices(brief))
    return [("A much larger step only just fails.", text + gavi)]


def _yes_would(brief: Brief, question: str) -> str:
    """What one of the usual questions says that a yes gains and costs, if it was asked."""
    pairs = [(each.without, each.with_it) for each in answers(brief) if each.question == question]
    return brief.trade(*pairs[0]) if pairs else ""


def _fewer_boys(brief: Brief) -> list[Caution]:
    old, new = (offer(brief.plan.in_force(name).vaccination) for name in (AS_TODAY, brief.best))
    if new.boys >= old.boys:
        return []
    text = f"Vaccinating them {trade}. " if (trade := _yes_would(brief, BOYS)) else ""
    text += "The true gain is greater, since the model has no sex between men. Nor does it weigh fairness."
    return [("Think twice before leaving out boys.", text)]


def _health_given_up(brief: Brief) -> list[Caution]:
    """What a plan that does less than today loses, and the best plan that loses nothing."""
    if not (cuts := brief.cuts(brief.best)):
        return []
    topics = {part: "screening" if brief.plan.choices[part].screening else "vaccination" for part in cuts}
    said = [f"The change to {topics[part]} {brief.trade(AS_TODAY, part)}." for part in cuts if part != brief.best]
    if "screening" in topics.values() and _is_frequent_cytology(brief.plan.calibration.screening):
        said.append("The model flatters today’s cytology, so the loss from screening is probably overstated.")
    said.append("That is worth it only if the savings go to other health care.")
    safe = brief.best_among(name for name in brief.plan.names if not brief.cuts(name)) or AS_TODAY
    said.append(f"The best plan that gives up nothing is to {brief.change(AS_TODAY, safe)}.")
    if safe != AS_TODAY:
        said.append(f"Against today, it {brief.trade(AS_TODAY, safe)}.")
    return [("It gives up some health.", " ".join(said))]


def _more_warts(brief: Brief) -> list[Caution]:
    best, today = brief.rows.loc[brief.best], brief.rows.loc[AS_TODAY]
    if best["vaccine"] != "2v" or today["vaccine"] in ("", "2v") or best["warts_averted"] > -1.5:
        return []
    text = f"That means {people(-best['warts_averted'])} more episodes, whose cost and harm are counted."
    return [("The 2-valent vaccine does not prevent warts.", text)]


def _has_gavi_prices(brief: Brief) -> bool:
    return any(source.gavi for source in brief.country.sources.values())


def nine_valent_is_on_offer(brief: Brief) -> bool:
    """False where it has the price that stands in for one through Gavi, and the user has given none."""
    stand_in = parameters.values("2024_vaccine_prices")["gavi"]["9v"]["cost"]
    return not (brief.country.costs.vaccine_prices.get("9v") == stand_in and _has_gavi_prices(brief))


def _not_on_offer(brief: Brief) -> list[Caution]:
    rows = brief.rows
    if rows.at[brief.best, "vaccine"] != "9v" or brief.best in brief.plan.own_prices or nine_valent_is_on_offer(brief):
        return []
    price = brief.money(brief.country.costs.vaccine_prices["9v"])
    text = f"UNICEF lists none for Gavi’s countries; {price} a dose is its lowest for others."
    if other := brief.best_among(rows.index[rows["vaccine"] != "9v"]):
        deaths = rows.at[other, "all_deaths_averted"]
        text += f" If it cannot be had, {brief.change(brief.best, other)}"
        text += f": that plan averts {people(deaths)} deaths." if deaths >= 1.5 else "."
    return [("The 9-valent price is a guess.", text)]


def _borrowed(brief: Brief) -> list[Caution]:
    borrowed = {name.replace("vaccine_prices", "vaccine_price") for name in brief.country.fallbacks}
    found = []
    for lead, names in (("Some costs are borrowed or assumed:", COSTS), ("Some facts are estimated:", FACTS)):
        if named := [in_a_sentence(name) for name in names if name in borrowed]:
            found.append((lead, f"{listed(named)}. Check them against your own."))
    return found


def _vaccination_limits(brief: Brief) -> list[Caution]:
    costs, found = brief.country.costs, []
    today, girls = (brief.plan.in_force(name).vaccination for name in (AS_TODAY, brief.best))
    old, new = offer(today), offer(girls)
    prices = {costs.for_vaccine(vaccine).vaccine_price for vaccine in VACCINE_NAMES}
    if not brief.country.other_cancers:
        text = "There are no data here on HPV’s other cancers, so vaccination is undervalued, above all of boys."
        found.append(("Only cervical cancer and warts are counted.", text))
    if len(prices) == 1 and new.types == 9 != old.types:
        text = (
            f"All are charged at {brief.money(prices.pop())} a dose, which favours the 9-valent. It usually costs more."
        )
        found.append(("Every vaccine has the same price here.", f"{text} A scenario file can give each its own."))
    if new.doses == 1:
        text = "WHO allows it up to age 20, but asks for two or three with HIV, which the plan does not cost. "
        text += "One is taken to protect for life."
        text += f" A second {trade}." if (trade := _yes_would(brief, SECOND_DOSE)) else ""
        found.append(("One dose is off label.", text))
    if girls and girls.last_year and brief.best in brief.plan.own:
        found.append(
            (f"Vaccination stops after {girls.last_year}.", "Your strategy says so; leave out its years to go on.")
        )
    return found


def colposcopies(brief: Brief, name: str) -> float:
    """In a strategy's first ten years."""
    book = brief.plan.ledger
    counts = book.first_years[brief.plan.names.index(name)].sum(axis=0)
    return float(sum(count for item, count in zip(book.items, counts, strict=True) if priced_as(item) == "colposcopy"))


def _is_frequent_cytology(women: Screening | None) -> bool:
    if not women or women.ages or women.test not in ("cytology", "lbc"):
        return False
    return women.interval < 5 and women.coverage > 0.25


def _screening_limits(brief: Brief) -> list[Caution]:
    plan, found = brief.plan, []
    today, best = plan.in_force(AS_TODAY), plan.in_force(brief.best)
    new = plan.choices[brief.best].strategy.screening
    more_women = new and new.coverage > (today.screening.coverage if today.screening else 0)
    more_girls = offer(best.vaccination).girls > offer(today.vaccination).girls
    if whom := ["girls"] * more_girls + ["women"] * bool(more_women):
        text = (
            f"The last {listed(whom)} reached are costed like the first, with nothing for starting up or for outreach."
        )
        found.append(("Wider coverage may cost more.", text))
    if new and not new.triage and new.treatment != "colposcopy" and new.test in ("via", "hpv_dna"):
        needs = plan.needs(brief.best).sum()
        text = (
            f"Women are treated on one test’s result, and {needs['needless_treatments'] / needs['treatments']:.0%} of "
            "those treated have no precancer. Their treatment is costed, but DALYs leave out its harm."
        )
        found.append(("Many treatments are needless.", text))
    now, planned = (colposcopies(brief, name) for name in (AS_TODAY, brief.best))
    if new and new.treatment == "colposcopy" and planned > MANY_MORE * now > 0:
        text = (
            f"It takes {people(planned)} in ten years, against {people(now)} as today. They are costed, but DALYs "
            "leave out their harm, and clinics may not have room. Triage, or a stricter one, needs fewer."
        )
        found.append(("Many more women have a colposcopy.", text))
    if new and new.test == "via" and rounds(new) > 1 and brief.names_test:
        text = "Its errors are taken to be independent, but a lesion that is missed once is often missed again."
        found.append(("Repeated VIA is flattered.", text))
    if new and any(map(_is_frequent_cytology, (today.screening, new))):
        text = (
            "Its errors are taken to be independent, so here cytology every 3 years can prevent more deaths than "
            "an HPV test every 5. Studies of the USA and Brazil find the reverse."
        )
        found.append(("Frequent cytology is flattered.", text))
    if new and (miss := plan.calibration.fits[0].errors.get(LESIONS, 0)) > FAR_OUT:
        text = (
            f"The model misses the region’s surveys of it by {percent(round(miss, 2))} on average, so the counts of "
            "treatments, and the best ages to screen, are rough."
        )
        found.append(("Precancer is fitted poorly.", text))
    return found
