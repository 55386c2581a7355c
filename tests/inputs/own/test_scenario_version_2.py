"""What version 2 added: today's programmes, the 2024 edition's inputs, and short files that correct a country."""

import re
from dataclasses import fields, is_dataclass, replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import hpvkit as hk
from hpvkit.analysis.own_strategies import priced, static_table
from hpvkit.analysis.saving import scenario_yaml
from hpvkit.analysis.scenario import make_scenario
from hpvkit.files import BUNDLE
from hpvkit.inputs.own import scenario_interventions as keys
from hpvkit.inputs.own.sheets import UserFile
from hpvkit.inputs.sources import EDITIONS

SAMPLES = Path(__file__).parents[2] / "samples"
TEXT = (SAMPLES / "scenario-v2.yaml").read_text(encoding="utf-8")
SHORT = "version: 2\ncountry: Vientiane\n"
EXAMPLES = re.findall(r"```yaml\n(.*?)```", (BUNDLE / "book" / "scenarios.md").read_text(encoding="utf-8"), re.DOTALL)


def load(text, **options):
    return hk.load_scenario(UserFile(Path("mine.yaml"), text.encode()), **options)


def edited(old, new):
    assert old in TEXT
    return TEXT.replace(old, new, 1)


def corrected(lines, country="Kenya"):
    return load(f"version: 2\ncountry: {country}\nedition: 2024\n{lines}").country


def yours(place):
    return {name for name, source in place.sources.items() if source.yours}


def assert_same(ours, theirs, where="it"):
    """Every field at every depth, so that a new one cannot be forgotten."""
    if is_dataclass(theirs):
        ours, theirs = ({item.name: getattr(one, item.name) for item in fields(theirs)} for one in (ours, theirs))
    if isinstance(theirs, dict):
        assert ours.keys() == theirs.keys(), where
        for key in theirs:
            assert_same(ours[key], theirs[key], f"{where}.{key}")
    elif isinstance(theirs, tuple | list):
        for place, pair in enumerate(zip(ours, theirs, strict=True)):
            assert_same(*pair, f"{where}[{place}]")
    elif isinstance(theirs, np.ndarray | float):
        np.testing.assert_allclose(ours, theirs, rtol=1e-9, err_msg=where)
    else:
        assert ours == theirs, where


def test_version_2_means_what_it_says():
    scenario = load(TEXT)
    place = scenario.country
    girls = scenario.country.today.vaccination
    assert (place.edition, place.burden_year, place.health_spending, place.costs.warts_cost) == (2024, 2022, 40, 30)
    assert girls.offered(range(2021, 2026))[:, 10].tolist() == [0, 0.45, 0.6, 0.7, 0.7]
    assert (girls.doses, girls.schedule[0].doses, girls.schedule[0].vaccine, girls.last_year) == (1, 2, "2v", None)
    assert place.today.screening == hk.Screening("via", stop_age=49, coverage=0.15, hiv_interval=3)
    assert list(scenario.thresholds.values()) == [500, 300, 800, 2000]
    hiv = place.hiv.during(range(1989, 2031))
    assert hiv.prevalence[[0, 6, 41], 30] == approx([0, 0.07, 0.08])
    assert hiv.on_treatment[[15, 19, 41]] == approx([0, 0.25, 0.85])
    assert [(item.site, item.sex, item.incidence[60]) for item in place.other_cancers] == [
        ("anus", 0, approx(1.5e-5)),
        ("penis", 1, approx(2e-5)),
    ]
    assert place.men_debuted[17] == 0.4
    assert scenario.strategies["Phased in"] == hk.Strategy(
        hk.Vaccination("4v", doses=1, hiv_doses=2, coverage=0.9, phase_in=4, year=2027),
        hk.Screening(triage="16/18", treatment="ablation", self_sampled=True, phase_in=5, year=2026),
    )
    campaign = scenario.strategies["Campaign, then routine"].vaccination
    assert campaign.offered(range(2027, 2037))[:, 9].tolist() == [0.6, *[0.85] * 8, 0]


def test_chances_of_dying_in_each_band_give_those_survivors():
    survivors = load(TEXT).country.life_tables(2026).survivors
    assert survivors[[1, 15, 40, 60]] == approx(np.cumprod([0.97, 0.986, 0.95, 0.89]))


@pytest.mark.parametrize(
    ("kind", "readers"), [(hk.Vaccination, keys.VACCINATION), (hk.Round, keys.ROUND), (hk.Screening, keys.SCREENING)]
)
def test_a_file_can_give_every_field(kind, readers):
    given = {*readers, *(["year", "last_year"] if "years" in readers else [])} - {"years"}
    assert given == {item.name for item in fields(kind)}


def test_it_can_be_saved_again():
    again = load(scenario_yaml(None, scenario=SAMPLES / "scenario-v2.yaml"))
    first = load(TEXT)
    assert_same(replace(again, files={}), replace(first, files={}))


def test_a_template_of_the_first_release_keeps_its_sources():
    assert_same(hk.load_scenario(SAMPLES / "scenario-v1-template.yaml").country.sources, hk.country("vte").sources)


@pytest.mark.parametrize(
    "name", ["Vientiane", *(pytest.param(name, marks=pytest.mark.world) for name in ("Zambia", "Australia", "Yemen"))]
)
@pytest.mark.parametrize("edition", EDITIONS[1:])
def test_a_template_reproduces_its_country(name, edition):
    assert_same(load(scenario_yaml(name, edition=edition)).country, make_scenario(name, edition=edition).country)


def test_each_vaccine_has_its_price_unless_the_user_gives_one():
    scenario = load(TEXT)
    assert scenario.country.costs.vaccine_price == 12
    assert [priced(scenario, name).costs.vaccine_price for name in scenario.strategies] == [3, 7, 4.5, 3]
    assert [priced(load(TEXT, price=5), name).costs.vaccine_price for name in scenario.strategies] == [5, 7, 5, 5]
    assert "Phased in" not in set(static_table(scenario)["strategy"])
    for vaccine, price in {"2v": 3, "9v": 12}.items():
        girls = hk.Vaccination(vaccine, last_year=2026)
        spent = 9000 * 0.8 * 2 * (price / 0.9 + 2)
        assert hk.cohort_impact(scenario.country, girls)["vaccination_cost"] == approx(spent)
        assert hk.programme_impact(scenario.country, girls)["vaccination_cost"] == approx(spent)
        assert hk.budget_impact(scenario.country, girls)["vaccine_cost"].sum() == approx(9000 * 0.8 * 2 * price / 0.9)


def test_a_vaccine_with_no_price_of_its_own_does_not_take_the_programmes():
    scenario = load(edited("{2v: 3, 4v: 4.5, 9v: 12}", "{9v: 12, other: 4}"))
    assert priced(scenario, "Two-valent").costs.vaccine_price == 4


@pytest.mark.parametrize("by", [None, "year", "cohort"])
def test_each_round_is_priced_as_its_vaccine(by):
    place = load(TEXT).country
    rounds = [hk.Round(year=2026, age_first=10, age_last=10, coverage=0.5, vaccine="9v")]
    rounds += [hk.Round(year=2027, age_first=10, age_last=10, coverage=0.5)]
    result = hk.programme_impact(place, hk.Vaccination("2v", schedule=rounds), by=by)
    doses = place.demography.women([2026, 2027])[:, 10] * 0.5 * 2
    assert np.sum(result["vaccination_cost"]) == approx(doses @ (np.array([12, 3]) / 0.9 + 2))
    assert result.attrs["currency"] == "2024 US$"


def test_a_steady_programme_becomes_rounds_that_go_on():
    lines = "today: {vaccination: {vaccine: 2v, coverage: 60%, catch_up_to: 12, years: 2019 onwards}}"
    girls = corrected(lines, "Vientiane").today.vaccination
    years = range(2015, 2040)
    assert (girls.goes_on, girls.schedule[-1].year) == (True, 2025)
    assert (girls.offered(years) == hk.Vaccination(coverage=0.6, catch_up_to=12, year=2019).offered(years)).all()


@pytest.mark.world
def test_a_short_file_changes_only_what_it_says():
    kenya = make_scenario("Kenya", edition=2024).country
    ours = load(EXAMPLES[0]).country
    assert ours.today.vaccination == replace(kenya.today.vaccination, doses=1, coverage=0.55)
    assert (ours.today.screening.test, ours.today.screening.coverage) == ("via", 0.25)
    before = kenya.today.screening
    after = ours.today.screening
    assert after.coverage / (1 - after.never_screened) == approx(before.coverage / (1 - before.never_screened))
    assert ours.costs.vaccine_prices == approx({**kenya.costs.vaccine_prices, "9v": 6.5})
    assert ours.costs.procedures == approx({**kenya.costs.procedures, "hpv_dna": 9})
    assert yours(ours) == {"today_vaccination", "today_screening", "vaccine_price", "vaccine_prices", "screening_costs"}
    assert kenya.sources["screening_costs"].text in ours.sources["screening_costs"].text
    assert_same(replace(ours, today=kenya.today, costs=kenya.costs, sources=kenya.sources), kenya)


@pytest.mark.world
def test_a_short_file_corrects_years_and_removes_parts():
    kenya = hk.country("Kenya", edition=2024)
    ours = corrected(
        "today:\n  screening: none\n  vaccination:\n"
        "    schedule: [{year: 2022, age_first: 9, age_last: 9, coverage: 1}]\n"
        "hiv: {prevalence: {2015: {15+: 3%}}}\nother_cancers: none"
    )
    theirs = [item for item in kenya.today.vaccination.schedule if item.year != 2022]
    new = hk.Round(year=2022, age_first=9, age_last=9, coverage=1)
    assert_same(ours.today.vaccination.schedule, sorted([*theirs, new], key=lambda item: item.year))
    expected = [kenya.hiv.during(range(2014, 2015)).prevalence[0, 30], *[0.03] * 15]
    assert ours.hiv.during(range(2014, 2030)).prevalence[:, 30] == approx(expected)
    assert (ours.today.screening, ours.other_cancers) == (None, ())
    assert yours(ours) == {"today_vaccination", "today_screening", "hiv", "other_cancers"}


@pytest.mark.world
def test_a_short_file_in_the_local_currency_has_the_other_amounts_converted():
    kenya = hk.country("Kenya", edition=2024)
    amounts = f"vaccine_price: 500, delivery_cost: 400, treatment_cost: 2e5, gdp_per_head: {kenya.gdp_per_head * 130}"
    ours = corrected(f"costs: {{currency: 2024 KES, exchange_rate: 130, {amounts}, screening: {{via: 300}}}}")
    assert ours.costs.procedures == approx({k: 130 * v for k, v in kenya.costs.procedures.items()} | {"via": 300})
    assert (ours.health_spending, ours.costs.vaccine_prices) == (approx(130 * kenya.health_spending), {})


def test_one_vaccines_price_leaves_the_others_as_they_were(vientiane):
    costs = load(SHORT + "costs: {vaccine_price: {9v: 20}}").country.costs
    assert [costs.for_vaccine(name).vaccine_price for name in ("2v", "9v")] == [vientiane.costs.vaccine_price, 20]


def test_the_manuals_example_of_today_loads():
    today = corrected(EXAMPLES[2], "Vientiane").today
    assert (today.vaccination.goes_on, today.screening.ages, today.screening.triage) == (True, (35, 45), "via")


FAULTS = [
    (edited("    coverage: 70%\n", ""), "line 8: today's vaccination needs the coverage"),
    (edited("coverage: 70%", "coverage: none"), "line 12: coverage must be a number"),
    (edited(", coverage: 15%", ""), "screening needs coverage"),
    (edited("vaccine: 2v, doses: 2", "vaccine: 2v, doses: 4"), "line 14: doses must be a whole number from 1 to 3"),
    (edited("4v: 4.5, ", ""), "vaccine_price needs 4v too"),
    (edited("central: 25%", "central: 500"), "shares of GDP per head"),
    (edited("15-49: 12%", "15-49: 12"), "prevalence in 2000 must be fractions under 1"),
    (edited("2005: 10%", "205: 10%"), "from 1950 to 2100"),
    (edited("    men: {", "    man: {"), "did you mean men?"),
    (edited("death_probabilities", "death_rates"), "call them death_probabilities"),
    (edited("85+: 1}", "85+: 0.2}"), "exactly 1 in the last"),
    (edited("edition: 2024", "edition: 2022"), "line 3: edition must be 2020 or 2024"),
    (edited("test: hpv_dna, triage", "test: via, triage"), "the test must be hpv_dna"),
    (SHORT.replace("Vientiane", "Kenyaa"), "line 2: No single country is called 'Kenyaa'"),
    (SHORT + "costs: {vacine_price: 3}", "line 3: costs has no 'vacine_price'"),
    (SHORT + "costs: {currency: 2025 LAK}", "line 3: To change the currency"),
    (SHORT + "today: {vaccination: {vaccine: 2v, coverage: 0.5}}", "needs years"),
    (SHORT + "today: {vaccination: {vaccine: 2v, coverage: 0.5, years: 2030 onwards}}", "is a strategy"),
    (SHORT + "vaccination: none", "goes under today"),
]


@pytest.mark.parametrize(("text", "says"), FAULTS, ids=[says for _, says in FAULTS])
def test_a_fault_is_named(text, says):
    with pytest.raises(hk.InputError, match=rf"^mine\.yaml.*{re.escape(says)}"):
        load(text)


def test_a_file_is_not_read_as_another_editions():
    assert load(TEXT, edition=2024).country.edition == load(SHORT, edition=2024).country.edition == 2024
    for text in (TEXT, SHORT + "edition: 2024"):
        with pytest.raises(hk.InputError, match="leave out edition"):
            load(text, edition=2020)


@given(
    st.sampled_from(list(re.finditer(r"(?<=: )[^ ,{}\n]+|\{[^{}]*\}", TEXT))),
    st.sampled_from(["", "0", "1e15", "x", "[]", "{}", "[1]", "none"]),
)
@settings(max_examples=80)
def test_any_wrong_value_gives_finite_results_or_a_message(value, wrong):
    try:
        scenario = load(TEXT[: value.start()] + wrong + TEXT[value.end() :])
        result = hk.programme_impact(scenario.country, scenario.vaccination)
    except hk.InputError as error:
        assert "\n" not in str(error)
    else:
        assert np.isfinite(result).all()
