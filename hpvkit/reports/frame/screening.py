"""The entries on screening."""

from collections.abc import Sequence

from hpvkit.checks import listed
from hpvkit.formats import span
from hpvkit.inputs import parameters
from hpvkit.interventions import TEST_NAMES, TRIAGE_NAMES, Screening
from hpvkit.models.design import Design
from hpvkit.models.pathway import YOUNG, Pathway
from hpvkit.reports.frame.checklist import PARTLY, Entry
from hpvkit.reports.frame.entries import each, every, share


def _attendance(offer: Screening) -> str:
    never = f", with {share(offer.never_screened)} never screened" if offer.never_screened else ""
    return f"{share(offer.coverage)} of women in each round{never}"


def _timing(offers: Sequence[Screening]) -> list[str]:
    intervals: dict[str, list[float]] = {}
    for offer in offers:
        if not offer.ages:
            intervals.setdefault(span(offer.start_age, offer.stop_age), []).append(offer.interval)
    fixed = [f"at {listed(offer.ages)}" for offer in offers if offer.ages]
    return [*fixed, *(f"{every(years)} from {ages}" for ages, years in intervals.items())]


def _name(path: Pathway) -> str:
    return TEST_NAMES.get(path.test.name, path.test.name)


def _accuracy(path: Pathway) -> str:
    target = ", for high-risk HPV" if path.finds_infection else ""
    return f"{_name(path)} {share(path.test.sensitivity)} and {share(path.test.specificity)}{target}"


def _next_steps(path: Pathway) -> str:
    sampled = " (self-sampled)" if path.screening.self_sampled else ""
    triage = f"triage by {TRIAGE_NAMES[path.screening.triage]}, then " if path.screening.triage else ""
    step = f"{path.design['ablation']['method']} with no biopsy" if path.ablates else "colposcopy"
    if path.design["losses_add"] and path.test.visits > 1:
        step += f", and {share(path.completion)} finish the {path.test.visits} visits"
    return f"{_name(path)}{sampled}: {triage}{step}"


def _treatment(design: Design) -> Entry:
    success = design["treatment_success"]
    ablation = design["ablation"]
    young, old = design["hysterectomy_share"]
    text = f"{ablation['method'].capitalize()} cures {share(success[ablation['method']])} of CIN2/3. "
    if ablation["eligible"] < 1:
        text += f"It suits {share(ablation['eligible'])} of women, and the rest have LEEP. "
    text += f"After a biopsy, treatment is LEEP ({share(success['leep'])})"
    if young or old:
        chosen = f"{share(young)} of women up to {YOUNG} and {share(old)} of older ones"
        text += f", or hysterectomy ({share(success['hysterectomy'])}) for {chosen}"
    if design["retest"]["offered"]:
        return Entry(f"{text}. Women are tested once more after treatment, or after a negative triage.")
    return Entry(f"{text}. Follow-up after treatment is not modelled.", PARTLY)


def screening_entries(offers: Sequence[Screening], design: Design, *, data: str = "screening") -> dict[str, Entry]:
    """The entries on screening, as the transmission model does it. `data` is the file with the design's sources."""
    pathways = [Pathway(offer, design) for offer in offers]
    triaged = [
        f"{TRIAGE_NAMES[name]} as triage {share(accuracy['sensitivity'])} and {share(accuracy['specificity'])}"
        for name, accuracy in design.get("triage", {}).items()
        if any(offer.triage == name for offer in offers)
    ]
    losses = listed(list(dict.fromkeys(share(offer.loss_per_visit) for offer in offers)), "or")
    lost = "" if design["losses_add"] else f" {losses} are lost at each further visit."
    source = parameters.entries(data)["tests"]["source"]
    own_tests = any(path.test.name not in TEST_NAMES for path in pathways)
    own = " Tests that you defined have your figures." if own_tests else ""
    footnote = " † Read at second hand." if "†" in source else ""
    return {
        "attendance": Entry(
            f"{each(_timing(offers))} {each(map(_attendance, offers))} Rounds are independent, and nobody is "
            "over-screened."
        ),
        "accuracy": Entry(
            f"Sensitivity and specificity for CIN2/3. {each([*map(_accuracy, pathways), *triaged])} "
            "No test is unsatisfactory."
        ),
        "triage": Entry(f"A result is only positive or negative. {each(map(_next_steps, pathways))}{lost}"),
        "diagnosis": Entry(
            f"Colposcopy has a sensitivity of {share(design['colposcopy']['sensitivity'])} and a specificity of "
            f"{share(design['colposcopy']['specificity'])}. A biopsy follows a positive one, and makes no errors."
        ),
        "treatment": _treatment(design),
        "screening_sources": Entry(f"{source}.{own}{footnote}"),
    }
