"""What a plan offers."""

from dataclasses import replace

import pytest

import hpvkit as hk
from hpvkit.analysis.planning.choices import choices
from hpvkit.models.protection import courses


@pytest.mark.world
def test_every_country_has_200_choices_and_none_lowers_coverage():
    for code in hk.countries(edition=2024)["country"]:
        place = hk.country(code, edition=2024)
        offered = choices(place, place.today.screening)
        girls = place.today.vaccination
        assert len({choice.name for choice in offered.values()}) == len(offered) >= 200, code
        assert next(iter(offered.values())).strategy == hk.Strategy()
        for strategy, *_ in offered.values():
            if strategy.vaccination and girls:
                assert strategy.vaccination.coverage >= girls.coverage, code
            if strategy.screening:
                assert strategy.screening.coverage >= place.today.screening.coverage, code


def test_a_catch_up_reaches_fewer_of_those_offered_it_before_and_gives_women_two_doses(vientiane):
    past = [hk.Round(year=2025, age_first=10, age_last=10, coverage=0.6)]
    today = hk.Vaccination(coverage=0.6, schedule=past, goes_on=True)
    offered = choices(replace(vientiane, today=hk.Strategy(today)), None)
    change = offered["9v-doses1-girls90-to25"].strategy.vaccination
    one, two, old = courses(today, change, range(2025, 2030))
    assert (one.terms.doses, two.terms.doses) == (1, 2)
    assert one.vaccinated[0, 1, [11, 12, 16, 20, 21]] == pytest.approx([0.4 * 0.4, 0.8, 0.6, 0.5, 0])
    assert two.vaccinated[0, 1, [20, 21, 25, 26]] == pytest.approx([0, 0.5, 0.5, 0])
    assert (one.vaccinated + old.vaccinated)[0, :, 10] == pytest.approx([0.6, 0.7, 0.8, 0.9, 0.9])


def test_a_country_that_does_much_is_offered_less_and_keeps_colposcopy(vientiane):
    often = hk.Screening("cytology", start_age=21, interval=1, coverage=0.8, never_screened=0.1)
    place = replace(vientiane, today=hk.Strategy(hk.Vaccination("9v", coverage=0.95, boys_coverage=0.9, year=2010)))
    offered = choices(place, often)
    names = {choice.name for choice in offered.values()}
    assert {"One dose of 9-valent vaccine for 95% of girls", "Cytology every 5 years for 80% of women"} < names
    tests = [strategy.screening for strategy, *_ in offered.values() if strategy.screening]
    assert {each.treatment for each in tests if each.test == "hpv_dna"} == {"colposcopy"}


def test_choices_start_from_what_the_user_says_of_todays_protection(vientiane):
    def offered(**terms):
        place = replace(vientiane, today=hk.Strategy(hk.Vaccination(coverage=0.6, year=2020, **terms)))
        found = [strategy.vaccination for strategy, *_ in choices(place, None).values() if strategy.vaccination]
        return {(each.doses, round(each.efficacy, 3), each.duration, each.cross_protection) for each in found}

    assert offered(efficacy=0.9, duration=30, cross_protection=True) == {(1, 0.873, 30, True), (2, 0.9, 30, True)}
    assert offered(doses=1, efficacy=0.873, duration=20) == {(1, 0.873, 20, False), (2, 0.9, None, False)}


def test_a_programme_that_has_stopped_starts_again_from_nothing(vientiane):
    stopped = hk.Vaccination(schedule=[hk.Round(year=2015, age_first=10, age_last=10, coverage=0.6)])
    offered = choices(replace(vientiane, today=hk.Strategy(stopped)), None)
    assert {strategy.vaccination.coverage for strategy, *_ in offered.values() if strategy.vaccination} == {0.45, 0.9}


def test_todays_own_screening_is_not_offered_as_a_change(vientiane):
    now = hk.Screening(start_age=25, stop_age=64, coverage=0.7, never_screened=0.1)
    now = replace(now, triage="cytology", treatment="colposcopy")
    offered = [strategy.screening for strategy, *_ in choices(vientiane, now).values() if strategy.screening]
    alike = [each for each in offered if each.triage == "cytology" and not each.self_sampled and not each.ages]
    assert {each.interval for each in alike} == {10}
