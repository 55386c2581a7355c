"""The edition against its producers' own totals, and against the published costs."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from hpvkit.inputs.demography import MEN, WOMEN, life_table
from hpvkit.inputs.edition_2024.economy import price_rises
from hpvkit.inputs.records import Records
from hpvkit.inputs.world_files import WorldFiles

pytestmark = pytest.mark.world
SEGI = np.array([12, 10, 9, 9, 8, 8, 6, 6, 6, 6, 5, 4, 4, 3, 2, 1, 0.5, 0.5]) / 100  # IARC's standard population


def test_the_un_population_and_life_expectancy(places):
    # The world's 8,231.6 million include Taiwan, Hong Kong and small territories, which the kit lacks.
    assert 8180e6 < sum(place.demography.people(2025).sum() for place in places.values()) < 8231.6e6 - 30e6
    for code, years in {"JPN": 88.3, "NGA": 55.5, "LAO": 72.3}.items():
        people = places[code].demography
        dying = -np.expm1(-people.death_rates[WOMEN, people.period(2027)])
        assert life_table(dying).expectancy[0] == approx(years, abs=0.4)


@pytest.mark.parametrize(("file", "rates", "world"), [("inc", "incidence", 662_044), ("mort", "mortality", 348_709)])
def test_iarc_totals_and_standardised_rates(places, files, file, rates, world):
    iarc = pd.read_excel(files[f"dataset-{file}-females-in-2022-cervix-uteri.xlsx"], index_col=0).drop("World")
    ours = pd.Series({code: getattr(places[code], rates) @ places[code].demography.women(2022) for code in iarc.index})
    assert ours.sum() == approx(world, rel=0.005)
    gap = (ours / iarc["Number"] - 1).abs()
    assert gap.median() < 0.03 and gap.quantile(0.9) < 0.13
    if rates == "incidence":  # the rates are IARC's, so a wide gap comes from the population, and is stated
        assert all("newer population" in places[code].sources["burden"].text for code in gap.index[gap > 0.1])
    for code, published in iarc["ASR (World)"].items():
        mended = places[code].sources["burden"].fallback
        standardised = 1e5 * getattr(places[code], rates)[:90:5] @ SEGI
        assert standardised == approx(published, rel=0.25 if mended else 0.02, abs=0.1), code


def test_the_three_wrong_countries_have_iarcs_rate(places):
    for code, published in {"AGO": 30.4, "BFA": 15.9, "TCD": 23.5}.items():  # the file by age gives 12.7, 21.0 and 26.1
        assert 1e5 * places[code].incidence[:90:5] @ SEGI == approx(published, rel=0.05)


def test_other_sites_add_up_to_iarcs_totals(places):
    def cases(site, sexes=(WOMEN, MEN)):
        return sum(
            other.incidence @ place.demography.people(2022)[other.sex]
            for place in places.values()
            for other in place.other_cancers
            if other.site == site and other.sex in sexes
        )

    due_to_hpv = {"anus": 0.88 * 54_306, "vagina": 0.78 * 18_817, "penis": 0.51 * 37_695, "vulva": 0.25 * 47_328}
    assert {site: cases(site) for site in due_to_hpv} == approx(due_to_hpv, rel=0.02)
    assert cases("anus", [WOMEN]) / cases("anus") == approx(0.65, abs=0.01)
    assert cases("oropharynx") / 106_362 == approx(0.3, abs=0.04) and cases("oropharynx", [MEN]) > 0.75 * cases(
        "oropharynx"
    )


def test_hiv_in_south_africa_is_fitted_to_unaids_bands(places):
    shares = places["ZAF"].hiv.during(range(2020, 2021)).prevalence[0]
    women = places["ZAF"].demography.women(2020)
    bands = [np.average(shares[ages], weights=women[ages]) for ages in (slice(15, 25), slice(25, 50), slice(50, None))]
    assert bands == approx([0.104, 0.309, 0.138], rel=0.06)
    peaks = places["ZAF"].hiv.prevalence[[20, 40, 60]].argmax(axis=1)
    assert peaks[0] < 30 < peaks[1] < 45 < peaks[2]


def test_age_at_first_sex_in_nigeria(places):
    assert (places["NGA"].debuted[18], places["NGA"].men_debuted[18]) == approx((0.573, 0.145))


def test_money_comes_from_the_right_rows(places, files):
    rises = price_rises(Records(WorldFiles(files), ["USA"])).loc["USA"]
    assert rises[[2013, 2017, 2024]].tolist() == approx([1.3235, 1.2543, 1], abs=1e-4)
    assert places["IND"].opportunity_cost == approx((0.22 / 1.5, 0.24, 0.24 * 1.5))
    assert places["HRV"].exchange_rate == approx(places["DEU"].exchange_rate, rel=0.01)  # the euro, since 2023
    assert places["KEN"].costs.vaccine_prices == {"2v": 2.9, "4v": 4.5, "9v": 13.5}
    assert places["DEU"].costs.vaccine_prices["9v"] == approx(49.1 * 1.13 * 1.2543, rel=0.01)


@pytest.mark.parametrize(
    ("code", "published"),
    [
        ("TZA", {"hpv_dna": 9.10 * 1.19, "via": 2.89 * 1.19, "ablation": 3.57 * 1.19, "leep": 69.24 * 1.19}),
        ("ZAF", {"via": 3.67 * 1.3, "cytology": 8.17 * 1.3}),
    ],
)
def test_screening_costs_are_near_those_they_were_fitted_to(places, code, published):
    for name, cost in published.items():
        assert 1 / 1.6 < places[code].costs.procedures[name] / cost < 1.6, name


def test_a_cancer_costs_what_studies_found(places):
    assert 28_000 < places["USA"].costs.treatment_cost < 100_000  # Medicaid, and private insurance
    for code, low, high in [("CHN", 8066 * 1.23, 22_888 * 1.23), ("KEN", 1345 * 1.25, 6514 * 1.25)]:
        share = places[code].treated_share
        assert low < places[code].costs.treatment_cost / (share + 0.1 * (1 - share)) < high
