import math

import pandas as pd
import pytest
from pytest import approx

import hpvkit as hk

PLACES = ["Vientiane", pytest.param("Uganda", marks=pytest.mark.world)]
CATCH_UP = hk.Vaccination("9v", coverage=0.7, efficacy=0.9, year=2098, last_year=2102, catch_up_to=14, doses=3)
CATCH_UP_OFFERS = {(year, 10): 0.7 for year in range(2098, 2103)} | {(2098, a): 0.7 for a in range(11, 15)}
# The girls born in 2016 are offered the vaccine at 10 and again at 16.
TWICE_OFFERS = {(2032, 16): 0.5, (2026, 10): 0.6, (2032, 9): 0.9, (2027, 30): 0.2}
TWICE = hk.Vaccination(
    schedule=[hk.Round(year=y, age_first=a, age_last=a, coverage=c) for (y, a), c in TWICE_OFFERS.items()]
)


def plain_version(place, vaccination, offers, money_rate, health_rate):
    """The method, one cohort and one year of age at a time. Gives {(year, age): results}."""
    start = min(offers)[0]
    costs = place.costs
    demography = place.demography
    results = {}
    for born in {year - age for year, age in offers}:
        alive = [1.0]
        for age in range(100):
            period = min(max((born + age - demography.first_year) // 5, 0), len(demography.fertility) - 1)
            alive.append(alive[-1] * math.exp(-demography.death_rates[0, period, age]))
        lived = [(now + then) / 2 for now, then in zip(alive, [*alive[1:], 0], strict=True)]
        entry = min(age for year, age in offers if year - age == born)
        size = demography.women(born + entry)[entry]
        unvaccinated = 1.0
        protected = 0.0
        for age in range(entry, 101):
            women = size * alive[age] / alive[entry]
            year = born + age
            reached = unvaccinated * offers.get((year, age), 0)
            unvaccinated -= reached
            protected += reached * vaccination.efficacy * (1 - place.debuted[age])
            spared = women * protected * place.vaccine_shares[vaccination.vaccine]
            cases = spared * place.incidence[age]
            deaths = spared * place.mortality[age]
            left = sum(lived[age:]) / alive[age] if age < 100 else 0
            yll = deaths * ((1 - math.exp(-health_rate * left)) / health_rate if health_rate else left)
            yld = cases * 0.288 * 0.4 + spared * place.prevalence[age] * 0.049
            yld += deaths * (0.451 * 0.7675 + 0.540 / 12)
            money = (1 + money_rate) ** (start - year)
            health = (1 + health_rate) ** (start - year)
            girls = women * reached * money
            saved = cases * costs.treatment_cost * money
            dose = costs.vaccine_price / (1 - costs.wastage) + costs.delivery_cost
            spent = girls * (vaccination.doses * dose + costs.delivery_per_girl)
            results[year, age] = {
                "girls_vaccinated": girls,
                "doses": girls * vaccination.doses,
                "cases_averted": cases * health,
                "deaths_averted": deaths * health,
                "yll_averted": yll * health,
                "yld_averted": yld * health,
                "dalys_averted": (yll + yld) * health,
                "treatment_cost_saved": saved,
                "vaccination_cost": spent,
                "net_cost": spent - saved,
            }
    return pd.DataFrame(results).T.rename_axis(["year", "age"])


@pytest.mark.world
def test_agrees_with_the_r_package_prime(reference):
    table = pd.read_csv(reference / "prime_cohorts.csv")
    assert table.shape == (30, 12)
    for row in table.to_dict("records"):
        place = hk.country(row.pop("country"), globocan=row.pop("globocan"), life_table="who")
        girls = hk.Vaccination(**{name: row.pop(name) for name in ("vaccine", "age", "coverage", "efficacy")})
        ours = hk.cohort_impact(place, girls, cohort_size=100_000, discount=row.pop("discount"))
        assert ours[list(row)].to_dict() == approx(row, rel=1e-6), place


@pytest.mark.parametrize("name", PLACES)
@pytest.mark.parametrize(("vaccination", "offers"), [(CATCH_UP, CATCH_UP_OFFERS), (TWICE, TWICE_OFFERS)])
@pytest.mark.parametrize(("money", "health"), [(0, None), (0.03, None), (0.06, 0.015), (0.03, 0)])
def test_agrees_with_a_plain_loop_in_total_and_by_age_year_and_cohort(name, vaccination, offers, money, health):
    place = hk.country(name)
    rates = {"discount": money, "health_discount": health}
    expected = plain_version(place, vaccination, offers, money, money if health is None else health)
    total = hk.programme_impact(place, vaccination, **rates).to_dict()
    assert total == approx(expected.sum().to_dict(), rel=1e-9)
    for by, key in {"age": "age", "year": "year", "cohort": lambda cell: cell[0] - cell[1]}.items():
        table = hk.programme_impact(place, vaccination, by=by, **rates)
        grouped = expected.groupby(key).sum().reindex(table.index, fill_value=0)
        pd.testing.assert_frame_equal(table, grouped, rtol=1e-9, atol=1e-9)
        assert table.sum().to_dict() == approx(total, rel=1e-9)


def test_a_cohort_is_the_countrys_own_girls_unless_given_a_size(vientiane):
    girls = hk.Vaccination(age=12, year=2030)
    own = hk.cohort_impact(vientiane, girls)
    each = hk.cohort_impact(vientiane, girls, cohort_size=1)
    assert own.tolist() == approx((each * vientiane.demography.women(2030)[12]).tolist())
    assert own.attrs == {"currency": "2013 I$", "fallbacks": vientiane.fallbacks}


def test_doses_given_at_time_zero_cost_their_full_price(vientiane):
    place = vientiane.with_costs(vaccine_price=4, delivery_per_girl=0, wastage=0)
    result = hk.cohort_impact(place, hk.Vaccination(coverage=1, doses=1), cohort_size=1000, discount=0.03)
    assert result["vaccination_cost"] == approx(4000)


def test_no_coverage_changes_nothing(vientiane):
    assert hk.programme_impact(vientiane, hk.Vaccination(coverage=0, last_year=2030)).tolist() == [0] * 10


@pytest.mark.parametrize(
    ("fields", "options", "message"),
    [
        ({"last_year": 2030}, {}, "use programme_impact"),
        ({"catch_up_to": 14}, {}, "use programme_impact"),
        ({"schedule": TWICE.schedule}, {}, "use programme_impact"),
        ({}, {"cohort_size": 0}, "cohort_size must be more than 0"),
        ({}, {"discount": 3}, "write 0.03"),
        ({}, {"health_discount": -1}, "health_discount must be"),
        ({}, {"by": "sex"}, "age, year or cohort"),
    ],
)
def test_mistakes_are_refused(vientiane, fields, options, message):
    with pytest.raises(hk.InputError, match=message):
        hk.cohort_impact(vientiane, hk.Vaccination(**fields), **options)


def test_the_budget_buys_the_wasted_doses_and_adds_up(vientiane):
    place = vientiane.with_costs(vaccine_price=4, wastage=0.2, delivery_cost=1, delivery_per_girl=3)
    budget = hk.budget_impact(place, hk.Vaccination(coverage=0.5, last_year=2028))
    girls = 0.5 * place.demography.women(2027)[10]
    assert (budget.loc[2027].iloc[:5] / girls).tolist() == approx([1, 2, 2.5, 10, 5])
    assert budget.loc[2029:, "doses_bought"].sum() == 0
    net = budget["vaccine_cost"] + budget["delivery_cost"] - budget["treatment_cost_saved"]
    assert budget["net_cost"].tolist() == approx(net.tolist())
    assert budget.attrs["currency"] == "2013 I$"
