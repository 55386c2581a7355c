"""Screening and vaccination as the dynamic models take them, against sums done by hand."""

import numpy as np
import pytest

from hpvkit.analysis.dynamic.designs import design
from hpvkit.checks import InputError
from hpvkit.interventions import Round, Screening, ScreeningTest, Strategy, Vaccination
from hpvkit.models.outcomes import Item, by_cohort
from hpvkit.models.pathway import HEALTHY, INFECTED, INFECTED_16_18, LESION, LESION_16_18, Pathway
from hpvkit.models.protection import OneDose, courses, protection


def counts(test, age):
    """What follows 1,000 tests, 100 of them in women with CIN2/3."""
    pathway = Pathway(Screening(test), design("lao"))
    found = {name: count[age] for name, count in pathway.counts(np.full(101, 1000.0), np.full(101, 100.0)).items()}
    del found["visits"]
    return found, pathway.cures[age]


def test_see_and_treat_treats_every_positive_woman():
    found, cures = counts("via", 40)
    expected = {"test: via": 1000, "false_positives": 119.7, "cryotherapy": 192.9, "needless_treatments": 119.7}
    assert found == pytest.approx(expected)
    assert cures == pytest.approx(0.732 * 0.86)


@pytest.mark.parametrize(("age", "hysterectomy"), [(35, 0.2), (36, 0.8)])
def test_cytology_loses_women_at_three_visits_and_treats_only_confirmed_lesions(age, hysterectomy):
    found, cures = counts("cytology", age)
    # 59 true and 54 false positives, of whom 55% reach colposcopy: 32.45 and 29.7.
    expected = {"test: cytology": 1000, "false_positives": 54, "colposcopy": 62.15, "biopsy": 31.152 + 15.444}
    treated = {"leep": 31.152 * (1 - hysterectomy), "hysterectomy": 31.152 * hysterectomy}
    assert found == pytest.approx(expected | treated)
    assert 100 * cures == pytest.approx(0.967 * treated["leep"] + 0.99 * treated["hysterectomy"])


def who(*arguments, retest=False, hiv=False, **options):
    general = design("general")
    general["retest"]["offered"] = retest
    return Pathway(Screening(*arguments, loss_per_visit=0.1, **options), general, hiv=hiv)


def test_screen_and_treat_by_hand():
    path = who("hpv_dna", treatment="ablation")
    back = 0.94 * 0.9
    assert path.cures[40] == pytest.approx(back * (0.745 * 0.88 + 0.255 * 0.9 * 0.95))
    assert path.per_test[Item("visits")][LESION] == pytest.approx(1 + back + back * 0.255 * 0.9)
    treated = back * (0.745 + 0.255 * 0.9)
    assert path.per_test[Item("needless_treatments")][[HEALTHY, INFECTED, LESION]] == pytest.approx(
        [treated * 0.005 / 0.94, treated, 0]
    )
    assert path.ends[INFECTED, 40] == pytest.approx(treated / 2)


def test_every_return_visit_loses_the_same_share_whatever_the_test():
    assert who("via").per_test["treatments", "ablation"][LESION] == pytest.approx(0.4 * 0.745)
    assert who("cytology").cures[40] == pytest.approx(0.63 * 0.9 * 0.88 * 0.9 * 0.95)
    assert who("hpv_dna").cures[40] == pytest.approx(0.94 * 0.9 * 0.88 * 0.9 * 0.95)
    assert who("hpv_dna", triage="via").cures[40] == pytest.approx(0.94 * 0.9 * 0.65 * 0.9 * 0.88 * 0.9 * 0.95)


def test_triage_by_type_treats_only_types_16_and_18():
    typed, untyped = (
        who("hpv_dna", triage=triage, treatment="ablation").per_test["treatments", "ablation"]
        for triage in ("16/18", None)
    )
    assert typed[[INFECTED_16_18, LESION_16_18]] == pytest.approx(untyped[[INFECTED_16_18, LESION_16_18]])
    assert not typed[[HEALTHY, INFECTED, LESION]].any()


def test_a_retest_gives_a_failed_treatment_a_second_chance_and_hiv_makes_failure_likelier():
    first, both = (who("via", retest=retest) for retest in (False, True))
    failed = 0.4 * (0.745 * 0.12 + 0.255 * 0.9 * 0.05)
    assert both.cures[40] - first.cures[40] == pytest.approx(failed * 0.9 * 0.4 * 0.9 * 0.88 * 0.9 * 0.95)
    success = who("via", hiv=True).success["ablation"]
    assert (1 - success) / success == pytest.approx(2.7 * 0.12 / 0.88)


def test_a_self_taken_sample_saves_a_visit_and_a_little_accuracy():
    own, clinic = (who("hpv_dna", self_sampled=flag) for flag in (True, False))
    assert own.cures[40] == pytest.approx(0.99 * clinic.cures[40])
    assert own.per_test[Item("visits")][HEALTHY] < 0.03 < 1 < clinic.per_test[Item("visits")][HEALTHY]
    assert ("tests", "hpv_self_sample") in own.per_test


def test_a_catch_up_tops_cohorts_up_and_a_change_is_phased_in():
    past = [Round(year=2025, age_first=10, age_last=10, coverage=0.6)]
    today = Vaccination(coverage=0.6, schedule=past, goes_on=True)
    new, old = courses(today, Vaccination("9v", coverage=0.9, catch_up_to=12, phase_in=3), range(2025, 2035), 2032)
    assert new.vaccinated[0, 1, 11:14] == pytest.approx([0.3, 0.9, 0])
    assert (new.vaccinated + old.vaccinated)[0, :, 10] == pytest.approx([0.6, 0.7, 0.8, *[0.9] * 4, *[0.6] * 3])
    assert old.vaccinated[0, :5, 10] == pytest.approx([0.6, 0.4, 0.2, 0, 0])


def cohorts_reached(today, change, until=None):
    """The share of girls vaccinated, in the cohorts that are 14 in each year from 2026 to 2060."""
    given = courses(today, change, range(2015, 2070), until)
    return by_cohort(sum(course.vaccinated[0] for course in given)).sum(axis=1)[97:132]


@pytest.mark.parametrize(("old_age", "new_age"), [(14, 9), (9, 14), (12, 10), (12, 12)])
@pytest.mark.parametrize("phase_in", [1, 3, 8])
def test_a_change_of_routine_age_skips_no_cohort_at_its_start_or_its_end(old_age, new_age, phase_in):
    today = Vaccination(age=old_age, coverage=0.6, year=2015)
    same = cohorts_reached(today, Vaccination("9v", age=new_age, coverage=0.6, phase_in=phase_in), 2045)
    assert same == pytest.approx(0.6)
    raised = cohorts_reached(today, Vaccination("9v", age=new_age, coverage=0.9, phase_in=phase_in), 2045)
    assert (raised.min(), raised.max(), raised[-1]) == pytest.approx((0.6, 0.9, 0.6))


def test_no_coverage_stops_a_programme_at_once_whatever_its_age():
    assert not cohorts_reached(Vaccination(age=14, coverage=0.6, year=2015), Vaccination(coverage=0)).any()


def test_a_catch_up_and_todays_offer_at_the_same_age_reach_no_more_than_the_higher():
    today = Vaccination(age=14, coverage=0.6, year=2015)
    assert cohorts_reached(today, Vaccination(age=9, coverage=0.8, catch_up_to=14, phase_in=3))[0] == pytest.approx(0.8)
    campaign = [Round(year=2026, age_first=14, age_last=14, coverage=0.8)]
    change = Vaccination(age=9, coverage=0.8, schedule=campaign, goes_on=True, phase_in=3)
    assert cohorts_reached(today, change)[0] == pytest.approx(0.8)


def test_a_later_campaign_does_not_interrupt_a_programme_that_goes_on():
    rounds = [Round(year=2023, age_first=9, age_last=9, coverage=0.3)]
    rounds += [Round(year=2028, age_first=15, age_last=18, coverage=0.5)]
    grid = Vaccination(age=9, coverage=0.6, schedule=rounds, goes_on=True).offered(range(2022, 2030))
    assert grid[:, 9].tolist() == [0, 0.3, *[0.6] * 6]
    assert grid[:, 15].tolist() == [0] * 6 + [0.5, 0]


@pytest.mark.parametrize(
    ("terms", "share", "years"),
    [({}, 0.97, 20), ({"efficacy": 0.9}, 0.9, 20), ({"duration": 10}, 0.97, 10), ({"doses": 2}, 1, 0)],
)
def test_what_is_assumed_of_one_dose_fills_only_what_a_programme_leaves_unsaid(terms, share, years):
    girls = Vaccination(**{"coverage": 1, "doses": 1} | terms)
    flows = protection(None, girls, range(2026, 2060), None, (1,), OneDose(0.97, 20))
    assert flows.gain[0, 0, 10] == pytest.approx(share)
    assert np.diagonal(flows.lose[0], 10).argmax() == years


def test_a_cohort_is_protected_for_the_stated_time():
    flows = protection(
        None, Vaccination(coverage=0.8, efficacy=0.5, duration=2.25, boys_coverage=0.2), range(2026, 2036), None, (1,)
    )
    for sex, start in enumerate([0.4, 0.1]):
        protected = 0
        history = []
        for year in range(5):
            protected *= 1 - flows.lose[sex, year, 10 + year]
            protected += (1 - protected) * flows.gain[sex, year, 10 + year]
            history.append(protected)
        assert history == pytest.approx([start, start, start / 4, 0, 0])


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Screening("pap"), "test"),
        (lambda: Screening(coverage=70), "write 0.7"),
        (lambda: Screening(start_age=50, stop_age=40), "stop_age"),
        (lambda: Screening(ages=35), "must be a list"),
        (lambda: Screening(ages=[35], interval=3), "not both"),
        (lambda: Screening(coverage=0.8, never_screened=0.3), "add up to over 1"),
        (lambda: ScreeningTest("leep", sensitivity=1, specificity=1, visits=1), "name of its own"),
        (lambda: ScreeningTest("swab", sensitivity=1, specificity=1, visits=4), "visits"),
        (lambda: Screening("via", triage="cytology"), "belong to an HPV test"),
        (lambda: Screening(treatment="knife"), "ablation or colposcopy"),
        (lambda: Strategy(Screening()), "takes a Vaccination, then a Screening"),
    ],
)
def test_impossible_screening_is_refused(make, message):
    with pytest.raises(InputError, match=message):
        make()
