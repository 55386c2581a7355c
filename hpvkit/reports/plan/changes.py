"""How one strategy differs from another, in words. Both have today's programmes filled in."""

from hpvkit.checks import listed
from hpvkit.formats import percent
from hpvkit.interventions import TRIAGE_NAMES, VACCINE_NAMES, Screening, Strategy, Vaccination
from hpvkit.interventions.naming import COUNTS, DOSES, TESTS_IN_A_SENTENCE, timing, traits
from hpvkit.text import Text, sentences

TESTS = TESTS_IN_A_SENTENCE | {
    "via": Text("visual inspection (VIA)"),
    "via+cytology": Text("visual inspection (VIA) with cytology"),
}


def rounds(screening: Screening | None) -> int:
    """The rounds that a woman is offered in her life."""
    if not screening or not screening.coverage:
        return 0
    return len(screening.ages) or int((screening.stop_age - screening.start_age) // screening.interval) + 1


def vaccination_changes(before: Vaccination | None, after: Vaccination | None) -> list[Text]:
    """
    >>> vaccination_changes(Vaccination("4v", coverage=0.6), Vaccination("4v", coverage=0.9, doses=1))
    ['give one dose in place of two', 'vaccinate 90% of girls (up from 60%)']
    """
    old = traits(before)
    new = traits(after)
    if not (after and new.girls):
        return [Text("stop vaccinating")] if old.girls else []
    vaccine = VACCINE_NAMES[after.vaccine]
    catch_up = Text("offer a catch-up for girls to age {age}") if new.boys else Text("offer a catch-up to age {age}")
    if not old.girls:
        start = Text("vaccinate {girls} of girls at {age} with {doses} of the {vaccine} vaccine")
        if new.boys:
            start = Text("vaccinate {girls} of girls and {boys} of boys at {age} with {doses} of the {vaccine} vaccine")
        shares = {"girls": percent(new.girls), "boys": percent(new.boys)}
        start = start.fill(**shares, age=after.age, doses=DOSES[new.doses], vaccine=vaccine)
        return [start, catch_up.fill(age=new.catch_up)] if new.catch_up else [start]
    if new.catch_up > old.catch_up > 0:
        catch_up = Text("extend the catch-up to age {age}")
    elif old.catch_up:
        catch_up = Text("limit the catch-up to age {age}") if new.catch_up else Text("drop the catch-up")
    boys = Text("vaccinate {share} of boys {since}") if new.boys else Text("stop vaccinating boys")
    phrases = (  # one for each trait
        Text("switch to the {vaccine} vaccine").fill(vaccine=vaccine),
        Text("give {doses} in place of {count}").fill(doses=DOSES[new.doses], count=COUNTS[old.doses]),
        _reach(Text("vaccinate {share} of girls {since}"), old.girls, new.girls),
        catch_up.fill(age=new.catch_up),
        _reach(boys, old.boys, new.boys),
    )
    return [phrase for phrase, was, now in zip(phrases, old, new, strict=True) if was != now]


def screening_changes(before: Screening | None, after: Screening | None, *, name_test: bool = True) -> list[Text]:
    """
    >>> twice = Screening(ages=[35, 45], self_sampled=True, treatment="ablation")
    >>> screening_changes(Screening("via", ages=[35]), twice)
    ['switch to a self-sampled HPV test', 'screen at 35 and 45']
    """
    if before == after:
        return []
    if not (after and after.coverage):
        return [Text("stop screening")]
    values = {"share": percent(after.coverage), "when": when(after), "test": screening_test(after)}
    hiv = Text("screen women with HIV as often as others")
    if after.hiv_interval:
        hiv = Text("screen women with HIV every {years:g} years").fill(years=after.hiv_interval)
    start = Text("screen {share} of women {when}")
    if not (before and before.coverage):
        start = (Text("screen {share} of women {when} with {test}") if name_test else start).fill(**values)
        return [start, hiv] if after.hiv_interval else [start]
    changes = []
    if _test(before) != _test(after):
        changes.append(Text("switch to {test}").fill(**values) if name_test else Text("change the screening test"))
    if timing(before) != timing(after):
        changes.append((start if before.coverage != after.coverage else Text("screen {when}")).fill(**values))
    elif before.coverage != after.coverage:
        changes.append(_reach(Text("screen {share} of women {since}"), before.coverage, after.coverage))
    if before.hiv_interval != after.hiv_interval:
        changes.append(hiv)
    return changes or [Text("reach more of the women who are never screened")]


def changes(before: Strategy, after: Strategy, *, name_test: bool = True) -> Text:
    """An instruction, without its capital or its full stop."""
    vaccination = vaccination_changes(before.vaccination, after.vaccination)
    screening = screening_changes(before.screening, after.screening, name_test=name_test)
    return sentences(joined(vaccination), joined(screening), between="; ")


def when(screening: Screening) -> Text:
    """The ages of screening."""
    interval, ages = timing(screening)
    if not interval:
        return (Text("once, at {ages}") if len(ages) == 1 else Text("at {ages}")).fill(ages=listed(ages))
    every = Text("every year") if interval == 1 else Text("every {years:g} years").fill(years=interval)
    return Text("{every} from {first} to {last}").fill(every=every, first=ages[0], last=ages[-1])


def _test(screening: Screening) -> tuple[str, bool, str | None, bool]:
    """The test; whether women take it themselves; any triage; and whether all with HPV have colposcopy."""
    all_referred = screening.test == "hpv_dna" and not screening.triage and screening.treatment != "ablation"
    return screening.test_name, screening.self_sampled, screening.triage, all_referred


def screening_test(screening: Screening) -> str:
    """The test, and any triage."""
    name, self_sampled, triage, all_referred = _test(screening)
    if screening.test != "hpv_dna":
        return TESTS.get(name, name)
    return sentences(
        Text("a self-sampled HPV test") if self_sampled else Text("an HPV test at the clinic"),
        Text("with triage by {test}").fill(test=TRIAGE_NAMES[triage]) if triage else None,
        Text("with colposcopy for all who are positive") if all_referred else None,
    )


def _reach(words: Text, old: float, new: float) -> Text:
    since = Text("(up from {share})") if new > old else Text("(down from {share})")
    return words.fill(share=percent(new), since=since.fill(share=percent(old)) if old else Text("too"))


def joined(phrases: list[Text]) -> Text:
    if len(phrases) < 2:
        return sentences(*phrases)
    return Text("{first}, and {last}").fill(first=sentences(*phrases[:-1], between=", "), last=phrases[-1])
