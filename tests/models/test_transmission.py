"""The engine: its invariants, the plain version, and what each kind of vaccination and screening does."""

from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from hpvkit.ages import AGES
from hpvkit.analysis.dynamic.designs import design
from hpvkit.checks import InputError
from hpvkit.inputs.countries import country
from hpvkit.inputs.setting import Hiv
from hpvkit.interventions import TEST_NAMES, Round, Screening, Strategy, Vaccination
from hpvkit.models.transmission import counting, kernel, plain
from hpvkit.models.transmission.counting import Population
from hpvkit.models.transmission.engine import TransmissionModel
from hpvkit.models.transmission.parameters import Parameters

YEARS = range(2026, 2126)
TODAY = Screening("cytology", coverage=0.2, never_screened=0.5)
both_designs = pytest.mark.parametrize("name", ["lao", "general"])


@cache
def with_history():
    """Vientiane, had it had an epidemic of HIV since 2010, and vaccinated since 2018."""
    prevalence = np.linspace(0, 0.3, 15)[:, None] * np.exp(-(((AGES - 35) / 15) ** 2)) * (AGES > 14)
    past = [
        Round(year=year, age_first=10, age_last=10, coverage=0.5, vaccine="4v", doses=3) for year in range(2018, 2024)
    ]
    girls = Vaccination("9v", coverage=0.6, doses=1, schedule=past, goes_on=True)
    return replace(country("Vientiane"), hiv=Hiv(2010, prevalence, np.linspace(0, 0.8, 15)), today=Strategy(girls))


def outcomes(fitted, strategy):
    return counting.outcomes(fitted, fitted.rates(strategy, YEARS), population())


@cache
def model(name="general", today=None):
    if name == "history":
        return TransmissionModel(Parameters(with_history(), design("general"), screening=today))
    return TransmissionModel(Parameters(country("Vientiane"), design(name), screening=today))


@cache
def population():
    return Population.of(country("Vientiane"), YEARS)


def rates(vaccination=None, screening=None):
    return model().rates(Strategy(vaccination, screening), YEARS, types=["16"])


def cases(vaccination=None, screening=None):
    return (rates(vaccination, screening).cases * population().people[0]).sum()


shares = st.floats(0, 1)
vaccinations = st.builds(
    Vaccination,
    age=st.integers(9, 14),
    coverage=shares,
    efficacy=shares,
    year=st.integers(2026, 2030),
    catch_up_to=st.none() | st.integers(14, 45),
    boys_coverage=shares,
    duration=st.none() | st.floats(1, 30),
    mechanism=st.sampled_from(["take", "degree"]),
    phase_in=st.integers(1, 5),
)
screenings = st.builds(
    lambda reached, never, when, **rest: Screening(
        coverage=reached * (1 - never), never_screened=never, **when, **rest
    ),
    reached=shares,
    never=st.floats(0, 0.9),
    when=st.sampled_from([{"ages": (35, 45)}, {"start_age": 15, "stop_age": 85, "interval": 1}, {}]),
    test=st.sampled_from(list(TEST_NAMES)),
    year=st.none() | st.integers(2026, 2030),
    phase_in=st.integers(1, 5),
    hiv_interval=st.none() | st.just(3),
    treatment=st.sampled_from([None, "ablation", "colposcopy"]),
)
strategies = st.builds(Strategy, st.none() | vaccinations, st.none() | screenings)


class Watched:
    """The kernel, keeping the states that it leaves behind."""

    def __init__(self):
        self.followed = []

    def spread(self, women, men, *rest):
        self.women = women
        self.men = men
        return kernel.spread(women, men, *rest)

    def follow(self, people, inflow, *rest):
        kernel.follow(people, inflow, *rest)
        self.followed.append((inflow, people))


@settings(max_examples=40)
@given(strategies, st.sampled_from(["lao", "general", "history"]))
def test_people_are_conserved_and_nothing_is_negative(strategy, name):
    watched = Watched()
    fitted = model(name, TODAY)
    result = fitted.rates(strategy, YEARS, types=["16"], solver=watched)
    for people in (watched.women, watched.men):
        assert people.min() >= 0
        assert_allclose(people.sum(axis=(1, 3)), 1, rtol=1e-10)
    for inflow, people in watched.followed:
        assert people.min() >= 0
        # A woman of 61 without HIV holds all that has flowed into her cohort.
        lifetime = sum(inflow[-back, :, 0, 61 - back] for back in range(1, 57))
        assert_allclose(people[:, 0, :, 61].sum(axis=1), np.broadcast_to(lifetime, len(people)), rtol=1e-9, atol=1e-18)
    assert all(count.min() >= -1e-9 for count in counting.outcomes(fitted, result, population()).counts.values())


@settings(max_examples=12)
@given(strategies, st.sampled_from(["lao", "general", "history"]))
def test_the_kernel_equals_the_plain_version(strategy, name):
    fast, slow = (
        model(name, TODAY).rates(strategy, range(2026, 2034), types=["16", "other"], solver=solver)
        for solver in (kernel, plain)
    )
    for ours, theirs in zip(fast[:-2], slow[:-2], strict=True):
        if isinstance(ours, dict):
            ours = list(ours.values())
            theirs = list(theirs.values())
        assert_allclose(ours, theirs, rtol=1e-9, atol=1e-18)


def test_following_infections_gives_the_cancers_of_the_whole_model():
    """With no screening, the general model's two stages must agree with running its table in one."""
    whole = model().varied(design=design("general") | {"screening_slows_spread": True})
    in_two, in_one = (each.rates(Strategy(Vaccination(coverage=0.4)), YEARS).cases for each in (model(), whole))
    assert_allclose(in_two.sum(axis=1), in_one.sum(axis=1), rtol=0.002)


def small_table(*, one_stage):
    """Other names for every state, one stage of cancer, and a course so short that it is over long before age 100."""

    def moves(*rows):
        return [{"source": source, "target": target, "rate": rate} for source, target, rate in rows]

    return design("general") | {
        "types": {name: {"like": "16", "prevalence": 0.05} for name in ("16", "18", "other")},
        "states": {"carrier": "infection", "dysplasia": "lesion"},
        "moves": moves(
            ("carrier", "immune", 0.9),
            ("carrier", "dysplasia", 0.1),
            ("dysplasia", "immune", 0.6),
            ("dysplasia", "cancer", 0.2),
        ),
        "cancer_states": {"hidden": ["silent"], "diagnosed": ["known"], "cured": "well", "dead": "gone"},
        "cancer_moves": moves(
            ("silent", "known", 1.5), ("silent", "gone", 0.5), ("known", "well", 0.6), ("known", "gone", 0.4)
        ),
        "age_bands": [15, 25, 40],
        "partners": {"women": [2.0, 1.0], "men": [2.0, 1.0]},
        "screening_slows_spread": one_stage,
    }


def test_a_table_whose_first_state_never_clears_needs_only_a_rate_for_men():
    table = small_table(one_stage=False)
    del table["moves"][0]
    men = Parameters(country("Vientiane"), table).types()["16"].clearance
    assert_allclose(men, table["male_clearance"] / table["steps"])
    del table["male_clearance"]
    with pytest.raises(InputError, match="needs male_clearance, since it has no move from carrier to immune"):
        Parameters(country("Vientiane"), table).types()


@pytest.mark.parametrize("one_stage", [False, True])
def test_a_table_with_other_names_has_the_risks_that_its_rates_imply(one_stage):
    small = TransmissionModel(Parameters(country("Vientiane"), small_table(one_stage=one_stage)))
    run = small.rates(Strategy(), YEARS[:3])
    infections = sum(run.infections.values())[-1].sum()
    cases = infections * 0.1 / (0.1 + 0.9) * 0.2 / (0.2 + 0.6)
    assert infections > 1
    assert run.cases[-1].sum() == pytest.approx(cases, rel=1e-6)
    assert run.deaths[-1].sum() == pytest.approx(cases * (0.25 + 0.75 * 0.4), rel=1e-6)
    assert small.disease.at_equilibrium.local_cases.sum() == pytest.approx(0.75 * cases, rel=1e-6)
    # Years spent in a state = those who enter it / the rate of leaving. It is counted only once a year.
    years_in = {name: share[-1].sum() for name, share in run.prevalence.items()}
    assert years_in == pytest.approx({"carrier": infections, "dysplasia": infections * 0.1 / 0.8}, rel=0.01)


@pytest.mark.parametrize("one_stage", [False, True])
def test_both_solvers_run_a_table_with_other_names_alike(one_stage):
    place = replace(with_history(), today=Strategy())
    small = TransmissionModel(Parameters(place, small_table(one_stage=one_stage), screening=TODAY))
    change = Strategy(Vaccination(boys_coverage=0.3), Screening(start_age=20, phase_in=2))
    fast, slow = (small.rates(change, YEARS[:4], solver=solver) for solver in (kernel, plain))
    for name in ("cases", "deaths", "hiv_cases", "seen"):
        assert_allclose(getattr(fast, name), getattr(slow, name), rtol=1e-9, atol=1e-18)
    assert fast.seen[-1, 1, 0, :, 25].all()


def test_one_stage_and_two_count_the_same_women_tested():
    whole = model().varied(design=design("general") | {"screening_slows_spread": True})
    first_round = Strategy(screening=Screening(ages=(35,)))
    in_two, in_one = (each.rates(first_round, YEARS[:1]).seen for each in (model(), whole))
    assert_allclose(in_one, in_two, rtol=0.02)


@both_designs
@pytest.mark.parametrize("today", [None, TODAY])
def test_the_baseline_stays_at_equilibrium(name, today):
    settled = model(name, today)
    run = settled.rates(Strategy(), YEARS)
    assert settled.incidence.max() > 1e-5
    assert_allclose(run.cases, np.tile(settled.incidence, (100, 1)), rtol=1e-6)
    assert_allclose(run.deaths, np.tile(settled.mortality, (100, 1)), rtol=1e-6)


@both_designs
def test_zero_coverage_changes_nothing(name):
    nobody = Strategy(Vaccination(coverage=0), Screening("via", coverage=0, never_screened=0.3))
    change = outcomes(model(name), nobody) - outcomes(model(name), Strategy())
    assert max(np.abs(count).max() for count in change.counts.values()) < 1e-9


@both_designs
def test_halving_the_step_moves_outcomes_under_two_percent(name):
    def totals(fitted):
        without = outcomes(fitted, Strategy())
        with_it = outcomes(fitted, Strategy(Vaccination(coverage=0.5), Screening()))
        kept = [with_it["cases"].sum(), with_it["deaths"].sum(), with_it.counts["treatments", "leep"].sum()]
        return np.array([*kept, *((without[count] - with_it[count]).sum() for count in ("cases", "deaths"))])

    moved = np.abs(totals(model(name).varied(steps=2 * design(name)["steps"])) / totals(model(name)) - 1)
    assert 0 < moved.max() < 0.02


def test_partnerships_balance_except_in_the_lao_model():
    def partnerships(name):
        mixing = model(name).mixing
        edges = design(name)["age_bands"]
        in_bands = np.add.reduceat(mixing.people[:, : edges[-1]], edges[:-1], axis=1)
        return [np.kron(in_bands[sex], mixing.class_shares)[:, None] * mixing.partners[sex] for sex in (0, 1)]

    hers, his = partnerships("general")
    assert_allclose(hers, his.T, rtol=1e-12)
    assert hers.sum() > 0
    printed = design("lao")["partners"]
    assert_allclose(12 * model("lao").mixing.partners.sum(axis=2), [printed["women"], printed["men"]])


def test_shared_runs_and_first_guesses_change_no_result():
    vaccines = [Vaccination("2v"), None, Vaccination("9v", boys_coverage=0.5)]
    for vaccination, screening in product(vaccines, [Screening(), Screening("via")]):
        shared, alone = (
            outcomes(each, Strategy(vaccination, screening))
            for each in (model(), TransmissionModel(model().parameters))
        )
        assert not any(count.any() for count in (shared - alone).counts.values())
    assert_allclose(model("lao").varied(design=design("general"), steps=0).incidence, model().incidence, rtol=1e-6)


def test_infections_fall_by_more_than_the_share_vaccinated():
    left = rates(Vaccination(coverage=0.3)).infections["16"][-1].sum() / rates().infections["16"][-1].sum()
    assert 0.1 < left < 0.7


def test_full_protection_leaves_no_infection_and_spares_other_types():
    run = model().rates(Strategy(Vaccination(age=9, coverage=1)), YEARS)
    assert run.infections["16"][-1, :100].max() < 1e-15
    assert_allclose(run.infections["31"][-1], run.infections["31"][0], rtol=1e-6)


def test_take_is_coverage_by_another_name_and_degree_protects_less():
    take = cases(Vaccination(coverage=0.8, efficacy=0.5))
    assert take == pytest.approx(cases(Vaccination(coverage=0.4)))
    assert take < cases(Vaccination(coverage=0.8, efficacy=0.5, mechanism="degree")) < cases()


@pytest.mark.parametrize(
    "better_and_better",
    [
        [{"duration": 5}, {"duration": 5.5}, {"duration": 20}, {}],
        [{}, {"boys_coverage": 0.2}, {"boys_coverage": 0.8}],
        [{}, {"catch_up_to": 14}, {"catch_up_to": 26}],
        [{"year": 2050}, {"last_year": 2100}, {}],
    ],
)
def test_more_protection_leaves_fewer_cancers(better_and_better):
    left = [cases(), *(cases(Vaccination(coverage=0.5, **change)) for change in better_and_better)]
    assert (np.diff(left) < 0).all()


def test_a_schedule_gives_coverage_by_year():
    def yearly(coverage):
        return Vaccination(schedule=[Round(year=y, age_first=10, age_last=10, coverage=coverage(y)) for y in YEARS])

    assert cases(yearly(lambda year: 0.6)) == pytest.approx(cases(Vaccination(coverage=0.6)))
    rising = yearly(lambda year: 0.2 if year < 2040 else 0.6)
    assert cases(Vaccination(coverage=0.6)) < cases(rising) < cases(Vaccination(coverage=0.2))
    doses = outcomes(model(), Strategy(rising))["doses"].sum(axis=1)
    assert_allclose(doses, 2 * population().people[0, :, 10] * np.where(np.array(YEARS) < 2040, 0.2, 0.6))


def test_the_same_tests_prevent_less_when_some_women_are_never_screened():
    even = Screening(coverage=0.5)
    uneven = Screening(coverage=0.5, never_screened=0.5)
    assert cases(screening=even) < cases(screening=uneven) < cases()
    for screening in (even, uneven):
        tests = outcomes(model(), Strategy(screening=screening)).counts["tests", "hpv_dna"]
        assert tests.sum() == pytest.approx(0.5 / 5 * population().people[0, :, 30:66].sum())


def test_a_test_at_a_fixed_age_cures_its_share_of_lesions():
    def lesions_tested(*ages):
        screening = Strategy(screening=Screening("via", ages=ages))
        return model("lao").rates(screening, YEARS, types=["16"]).seen[:, 1, 0, 3]

    lesions = model("lao").settled["16"].women[0, 0, 3]
    assert lesions_tested(35, 45)[0, 35] == pytest.approx(0.7 * lesions[35])
    assert np.flatnonzero(lesions_tested(35, 45).sum(axis=0)).tolist() == [35, 45]
    # A year on, lesions have been cured and few new ones have come.
    assert 1 - 0.7 * 0.732 * 0.86 < lesions_tested(35, 36)[1, 36] / (0.7 * lesions[36]) < 0.7


def test_screening_that_is_phased_in_takes_over_in_equal_steps():
    counts = outcomes(model("general", TODAY), Strategy(screening=Screening(phase_in=4)))
    women = population().people[0, :6, 40]
    assert_allclose(counts.counts["tests", "hpv_dna"][:6, 40] / women, 0.14 * np.array([0.25, 0.5, 0.75, 1, 1, 1]))
    assert_allclose(counts.counts["tests", "cytology"][:6, 40] / women, 0.04 * np.array([0.75, 0.5, 0.25, 0, 0, 0]))


def test_vaccination_lowers_the_positives_of_an_hpv_test_and_not_of_via():
    def left(test):
        without, with_it = (outcomes(model(), Strategy(girls, Screening(test))) for girls in (None, Vaccination("9v")))
        return with_it["false_positives"][-1].sum() / without["false_positives"][-1].sum()

    assert left("hpv_dna") < 0.7
    assert 1 < left("via") < 1.05  # fewer have a lesion, so a few more can be falsely positive


def test_the_past_stays_and_a_named_part_replaces_todays_from_its_first_year():
    today, stopped = (
        outcomes(model("history"), each) for each in (Strategy(), Strategy(Vaccination(coverage=0, year=2030)))
    )
    assert_allclose(today["doses"].sum(axis=1), 0.6 * population().people[0, :, 10])
    assert_allclose(stopped["cases"][:5], today["cases"][:5])
    assert not stopped["doses"][4:].any()
    assert stopped["cases"][-1].sum() > 2 * today["cases"][-1].sum()
    same = outcomes(model("history"), with_history().today)
    assert not any(count.any() for count in (same - today).counts.values())


def test_past_cohorts_are_protected_by_the_product_that_they_had():
    then, now = (model(name).rates(Strategy(), YEARS).infections for name in ("general", "history"))
    cohort = np.s_[4, 22]  # ten in 2018
    assert now["16"][cohort] < 0.5 * then["16"][cohort]
    assert now["31"][cohort] > 0.95 * then["31"][cohort]


def test_hiv_with_no_effects_changes_nothing_and_with_them_multiplies_the_risk():
    alike = dict.fromkeys(["catching", "clearing", "progressing", "invading"], 1.0)
    harmless = model("history").varied(design=design("general") | {"hiv": {"untreated": alike, "treated": alike}})
    nobody = model("history").varied(country=replace(with_history(), hiv=None))
    none, without, real = (each.rates(Strategy(), YEARS) for each in (harmless, nobody, model("history")))
    share = with_history().hiv.during(YEARS).prevalence
    assert_allclose(none.cases, without.cases, rtol=1e-9)
    assert_allclose(none.hiv_cases, share * none.cases, rtol=1e-9)
    assert_allclose(real.cases - real.hiv_cases, (1 - share) * without.cases, rtol=1e-9)
    assert 2 < real.hiv_cases[30, 45] / none.hiv_cases[30, 45] < 5


def test_women_with_hiv_can_have_more_tests_and_more_doses():
    change = Strategy(Vaccination(age=20, doses=1, hiv_doses=3), Screening(ages=[35, 45], hiv_interval=3))
    counts = outcomes(model("history"), change)
    women = population().people[0]
    share = with_history().hiv.during(YEARS).prevalence
    assert_allclose(counts.counts["tests", "hpv_dna"][:, 27], 0.7 / 3 * (share * women)[:, 27])
    assert_allclose(counts.counts["tests", "hpv_dna"][:, 35], 0.7 * ((1 - share + share / 3) * women)[:, 35])
    assert_allclose(counts["doses"][20:, 20], 0.8 * ((1 + 2 * share) * women)[20:, 20])


def test_a_late_start_is_the_same_programme_later():
    now = rates(screening=Screening()).cases
    later = rates(screening=Screening(year=2036)).cases
    assert_allclose(later[:10], rates().cases[:10])
    assert_allclose(later[10:], now[:-10], rtol=1e-6)
    counts = outcomes(model("general", TODAY), Strategy(screening=Screening(year=2036)))
    assert counts.counts["tests", "cytology"].any(axis=1).tolist() == [True] * 10 + [False] * 90
    assert counts.counts["tests", "hpv_dna"].any(axis=1).tolist() == [False] * 10 + [True] * 90


@pytest.mark.parametrize(
    ("strategy", "message"),
    [
        (Strategy(Vaccination("9v")), "does not follow types 31, 33"),
        (Strategy(screening=Screening(triage="via")), "has no triage; calibrate the country again"),
        (Strategy(Vaccination(year=2020)), "Vaccination starts in 2020"),
        (Strategy(screening=Screening(year=2126)), "Screening starts in 2126"),
    ],
)
def test_what_the_lao_model_cannot_run_is_refused(strategy, message):
    with pytest.raises(InputError, match=message):
        model("lao").rates(strategy, YEARS)


@pytest.mark.parametrize("name", ["progression 99", "invasion at birth", "luck"])
def test_an_unknown_multiplier_is_refused(name):
    with pytest.raises(InputError, match="no multiplier"):
        replace(model().parameters, multipliers={name: 2})
