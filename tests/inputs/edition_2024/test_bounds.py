"""Every input of every country is plausible, and says where it comes from."""

import numpy as np
import pytest
from pytest import approx

import hpvkit as hk
from hpvkit.inputs.own.burden import check_rates
from hpvkit.interventions import PROCEDURES, SELF_SAMPLED, TEST_NAMES

pytestmark = pytest.mark.world


def test_the_editions_cover_the_same_countries(places):
    assert list(places) == hk.countries()["country"].tolist() and len(places) == 192
    assert {(p.edition, p.burden_year, p.costs.currency) for p in places.values()} == {(2024, 2022, "2024 US$")}


def test_every_country_has_a_source_for_each_input(places):
    names = set(places["KEN"].sources)
    assert names > set(hk.country("Kenya").sources) | {"hiv", "today_vaccination", "today_screening", "screening_costs"}
    for code, place in places.items():
        assert set(place.sources) == names, code
        assert all(len(s.text) > 8 and "nan" not in s.text.split() for s in place.sources.values()), code


def test_people(places):
    for code, place in places.items():
        people = place.demography.people(range(1950, 2211))
        assert np.isfinite(people).all() and people.min() >= 0, code
        assert 0.25 < people[0, 75].sum() / people[:, 75].sum() < 0.57, code
        assert 55 < place.life_tables(2016).expectancy[0] < 97, code
        assert 0.7 < place.demography.fertility[15].sum() < 6.5, code
        for debuted in (place.debuted, place.men_debuted):
            assert debuted[11] == 0 and np.diff(debuted).min() > -1e-12, code
            assert debuted[15] < 0.5 < debuted[25] and 0.8 < debuted[100] <= 1, code


def test_cancer(places):
    for code, place in places.items():
        check_rates(*(1e5 * rates for rates in (place.incidence, place.mortality, place.prevalence)))
        assert min(place.incidence[50:].min(), place.mortality[50:].min()) > 0, code
        women = place.demography.women(2022)
        assert 0.15 < (place.mortality @ women) / (place.incidence @ women) < 0.9, code
        assert 0.6 < place.vaccine_shares["2v"] < place.vaccine_shares["9v"] < 1, code
        assert all(0 < low <= 1 <= high < np.inf for low, high in place.intervals.values()), code
        assert len(place.other_cancers) == 7, code
        for other in place.other_cancers:
            alive = place.demography.people(2022)[other.sex]
            assert 0 <= other.mortality @ alive <= 1.001 * other.incidence @ alive < 12e-5 * alive.sum(), code
            assert other.incidence[:20].max() == 0 < other.incidence[60], code


def test_hiv(places):
    for code, place in places.items():
        first_year, prevalence, treated = place.hiv
        assert (first_year, prevalence.shape, treated.shape) == (1980, (121, 101), (121,)), code
        assert prevalence[:, :15].max() == 0 <= prevalence.min() and 0 < prevalence.max() < 0.65, code
        assert np.abs(np.diff(prevalence[:, 25:], axis=1)).max() < 0.2 * prevalence.max(), code
        assert prevalence[-1, 15:50].mean() < prevalence[40, 15:50].mean(), code
        assert treated[:15].max() < 0.02 and 0.02 < treated[44] <= treated.max() <= 0.95, code


def test_money(places):
    for code, place in places.items():
        costs = place.costs
        gdp = place.gdp_per_head
        assert 150 < gdp < 150_000 and 0.001 < place.health_spending / gdp < 0.12, code
        assert 0.05 < place.opportunity_cost.low < place.opportunity_cost.central < place.opportunity_cost.high < 2.5
        assert place.exchange_rate is None or 0.2 < place.exchange_rate < 100_000, code
        prices = costs.vaccine_prices
        assert 2.8 < costs.vaccine_price == prices["2v"] <= prices["4v"] <= prices["9v"] < 300, code
        assert 3 < costs.delivery_cost < 20 and 1 < costs.warts_cost < 1200, code
        assert 0.5 < costs.treatment_cost / gdp < 1.1 and 0.3 <= place.treated_share <= 1, code
        unit = costs.procedures
        assert set(unit) == {*TEST_NAMES, *PROCEDURES, SELF_SAMPLED}, code
        assert 2 < unit["via"] < unit["cytology"] < unit["lbc"] < unit["hpv_dna"] < 220, code
        assert 3 < unit["ablation"] < unit["cryotherapy"] < unit["leep"] < unit["hysterectomy"] < 25_000, code
        assert unit["hysterectomy"] < 2 * costs.treatment_cost, code


def test_programmes(places):
    for code, place in places.items():
        screening = place.today.screening
        vaccination = place.today.vaccination
        assert screening.year is None and screening.coverage <= 0.95, code
        if vaccination:
            assert vaccination.goes_on and 2006 <= vaccination.year <= 2026 and 9 <= vaccination.age <= 14, code
            assert 0 < vaccination.coverage <= 0.99 and vaccination.boys_coverage <= 0.99, code
            assert all(None not in (item.vaccine, item.doses, item.boys_coverage) for item in vaccination.schedule)
            offered = vaccination.offered(range(2030, 2031))[0]
            assert offered.sum() == offered[vaccination.age] == approx(vaccination.coverage), code


def test_every_country_can_be_appraised(places):
    for code, place in places.items():
        found = hk.cohort_impact(place, hk.Vaccination())
        assert 0 < found["deaths_averted"] < 1.3 * found["cases_averted"] < 0.2 * found["girls_vaccinated"], code


@pytest.mark.parametrize(
    ("code", "name", "rule"),
    [
        ("AGO", "burden", "rebuilt from its deaths"),
        ("MLT", "burden", "only 13 cases"),
        ("TON", "burden", "Fiji and Samoa"),
        ("TON", "other_cancers", "Fiji and Samoa"),
        ("SEN", "treatment_cost", "are treated"),
        ("TCD", "today_screening", "no programme"),
        ("PAK", "men_debut", "years after women"),
        ("CHN", "hiv", "median of Asia"),
        ("IND", "hiv", "both sexes"),
        ("VEN", "income_group", "placed by its GDP"),
        ("CUB", "gdp_per_head", "that of 2020"),
        ("MWI", "exchange_rate", "that of 2023"),
        ("PRK", "health_spending", "as a share of GDP"),
        ("IND", "today_vaccination", "median of its income group"),
        ("PRI", "today_vaccination", "United States"),
    ],
)
def test_each_kind_of_fallback_is_named(places, code, name, rule):
    assert rule in places[code].fallbacks[name]
