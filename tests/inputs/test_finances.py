import pytest
from pytest import approx

import hpvkit as hk
from hpvkit.inputs.provenance import YOURS
from hpvkit.inputs.screening_costs import with_screening_costs

pytestmark = pytest.mark.world


@pytest.fixture(scope="module")
def kenya():
    return hk.country("Kenya", edition=2024)


def in_currency(place, currency, rate, **more):
    """A call that gives only the main amounts."""
    amounts = {name: getattr(place.costs, name) * rate for name in ("vaccine_price", "delivery_cost", "treatment_cost")}
    return place.with_costs(currency=currency, gdp_per_head=place.gdp_per_head * rate, **amounts, **more)


def test_one_price_holds_for_every_vaccine(kenya):
    assert kenya.with_costs(vaccine_price=7).costs.for_vaccine("9v").vaccine_price == 7
    both = kenya.with_costs(vaccine_price=7, vaccine_prices={"9v": 20}).costs
    assert [both.for_vaccine(vaccine).vaccine_price for vaccine in ("2v", "4v", "9v")] == [7, 7, 20]


def test_a_price_for_one_vaccine_leaves_the_others(kenya):
    mine = kenya.with_costs(vaccine_prices={"2v": 2})
    assert (mine.costs.vaccine_price, mine.costs.vaccine_prices) == (2, {"2v": 2, "4v": 4.5, "9v": 13.5})
    assert mine.sources["vaccine_prices"].text.startswith("The user's for 2v. For 4v and 9v: UNICEF")


def test_own_unit_costs_are_credited(kenya):
    assert kenya.with_costs(procedures={"via": 3}).fallbacks["screening_costs"].endswith("the user's for via")
    assert kenya.with_costs(procedures=kenya.costs.procedures).sources["screening_costs"] == YOURS


@pytest.mark.parametrize(
    ("currency", "rate", "more", "expected"),
    [
        ("2024 KES", 140, {}, 134.8),  # near the official rate, so it is the shilling
        ("2024 KES", 140, {"exchange_rate": 129}, 129),
        ("2024 EUR", 0.92, {}, 0.92),
        ("2025 US$", 1.1, {}, 1),
    ],
)
def test_a_new_currency_leaves_no_amount_in_the_old(kenya, currency, rate, more, expected):
    mine = in_currency(kenya, currency, rate, **more)
    ratios = [mine.costs.procedures[name] / cost for name, cost in kenya.costs.procedures.items()]
    ratios += [mine.costs.warts_cost / kenya.costs.warts_cost, mine.health_spending / kenya.health_spending]
    assert ratios == approx([expected] * 14, rel=1e-3)
    assert mine.costs.for_vaccine("9v").vaccine_price == approx(2.9 * rate)
    assert "converted from 2024 US$" in mine.sources["screening_costs"].text


def test_there_and_back(kenya):
    back = in_currency(in_currency(kenya, "2024 EUR", 0.92), "2024 US$", 1 / 0.92)
    assert back.costs.procedures == approx(kenya.costs.procedures)


def test_the_users_own_amounts_are_never_converted_for_her(kenya):
    with pytest.raises(hk.InputError, match="give procedures too"):
        in_currency(kenya.with_costs(procedures={"via": 3}), "2024 KES", 135)


def test_borrowed_supplies_follow_the_exchange_rate():
    uganda = hk.country("Uganda")
    shillings = in_currency(uganda, "2017 UGX", 3600, exchange_rate=3600)
    dollars = with_screening_costs(uganda).costs.procedures
    local = with_screening_costs(shillings)
    assert "no exchange rate" not in local.fallbacks["screening_costs"].lower()
    assert local.costs.procedures == approx({name: 3600 * cost for name, cost in dollars.items()})


def test_a_dearer_vaccine_at_the_2_valent_price_gets_a_warning(kenya):
    uganda = hk.country("Uganda")
    assert "9-valent vaccine is charged at the price of one against types 16 and 18" in uganda.price_warning("9v")
    assert uganda.price_warning("2v") == kenya.price_warning("9v") == ""
    assert uganda.with_costs(vaccine_price=20).price_warning("9v") == ""


@pytest.mark.parametrize("changes", [{"procedures": [1]}, {"vaccine_prices": {"5v": 3}}, {"exchange_rate": 0}])
def test_costs_that_make_no_sense(kenya, changes):
    with pytest.raises(hk.InputError):
        kenya.with_costs(**changes)
