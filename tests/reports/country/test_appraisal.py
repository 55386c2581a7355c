from dataclasses import replace

import pandas as pd
import pytest

import hpvkit as hk
from hpvkit.analysis.scenario import make_scenario
from hpvkit.economics.items import CERVICAL_CANCER, DELIVERY, ITEMS, CostRule, HealthLoss
from hpvkit.inputs.setting import Disability
from hpvkit.models.burden import lifetime_risk
from hpvkit.reports.country import budget, burden_today, threshold_price
from hpvkit.reports.country.appraisal import Appraisal


@pytest.fixture(scope="module")
def appraisal():
    return Appraisal(make_scenario("Vientiane", catch_up_to=14, health_discount=0.02, efficacy=0.9))


def test_rescaling_equals_running_the_model_again(appraisal):
    place = appraisal.country
    girls = appraisal.vaccination
    changes = {"cases": 1.2, "deaths": 0.7, "disability": 1.3, "type_share": 1.1, "efficacy": 0.8, "discount": 0.01}
    changes |= {"vaccine_price": 2, "delivery": 0.5, "treatment_cost": 3}
    changed = replace(
        place,
        incidence=1.2 * place.incidence,
        prevalence=1.2 * place.prevalence,
        mortality=0.7 * place.mortality,
        disability=Disability(*(1.3 * weight for weight in place.disability)),
        vaccine_shares={"2v": 1.1 * place.vaccine_shares["2v"]},
    ).with_costs(vaccine_price=9, delivery_per_girl=29.1 / 2, treatment_cost=3 * place.costs.treatment_cost)
    expected = hk.programme_impact(changed, replace(girls, efficacy=0.72), discount=0.04, health_discount=0.03)
    found = appraisal.what_if(pd.DataFrame([changes])).iloc[0]
    assert found.to_dict() == pytest.approx(expected[found.index].to_dict())


def test_at_the_threshold_price_the_icer_is_the_threshold(appraisal):
    price = appraisal.dose_worth
    options = {"catch_up_to": 14, "health_discount": 0.02, "efficacy": 0.9}
    at_that_price = Appraisal(make_scenario("Vientiane", price=price, delivery_cost=0, wastage=0, **options))
    assert at_that_price.icer == pytest.approx(0.625 * 4822)


def test_a_schedule_of_two_vaccines_is_priced_round_by_round():
    scenario = make_scenario("Vientiane", discount=0, wastage=0, delivery_cost=1)
    rounds = [hk.Round(year=2026, age_first=10, age_last=10, coverage=0.5, vaccine="9v")]
    rounds += [hk.Round(year=2027, age_first=10, age_last=10, coverage=0.5)]
    place = scenario.country.with_costs(vaccine_price=3).with_costs(vaccine_prices={"9v": 20})
    mixed = Appraisal(replace(scenario, country=place, vaccination=hk.Vaccination(schedule=rounds)))
    yearly = budget.by_year(mixed)
    assert (yearly["vaccine_cost"] / yearly["doses_given"]).tolist() == pytest.approx([20, 3])
    assert mixed.dose_price == pytest.approx(yearly["vaccine_cost"].sum() / yearly["doses_given"].sum())
    free = mixed.what_if(pd.DataFrame([{"vaccine_price": 0}]))["net_cost"].item()
    assert mixed.valued["net_cost"] - free == pytest.approx(yearly["vaccine_cost"].sum())


def test_each_vaccine_matches_its_own_run(appraisal):
    nine = hk.programme_impact(appraisal.country, replace(appraisal.vaccination, vaccine="9v"))
    assert threshold_price.by_vaccine(appraisal).loc["9v", "cases_averted"] == pytest.approx(nine["cases_averted"])


def test_risk_is_the_lifetime_risk_of_those_who_reach_the_age(vientiane):
    risk = burden_today.current_burden(Appraisal(make_scenario("Vientiane")))["risk"]
    assert risk == pytest.approx(lifetime_risk(vientiane, 2016) / vientiane.life_tables(2016).survivors[10])


def test_a_new_fixed_cost_and_a_new_harm_reach_the_threshold_price_and_the_sensitivity_analysis(monkeypatch):
    fixed = CostRule(DELIVERY, lambda *_: 100_000, lambda _, count: 1.0 * (count > 0))
    harm = HealthLoss(CERVICAL_CANCER, lambda _: 0.001)
    usual = Appraisal(make_scenario("Vientiane", years="2026"))
    monkeypatch.setitem(ITEMS, "doses", ITEMS["doses"]._replace(costs=(*ITEMS["doses"].costs, fixed), health=harm))
    changed = Appraisal(usual.scenario)
    doses = usual.counts["doses"]
    assert changed.dose_price == pytest.approx(usual.country.costs.vaccine_price)
    assert changed.dose_delivery == pytest.approx(usual.dose_delivery + 100_000 / doses)
    useless = changed.what_if(pd.DataFrame([{"efficacy": 0}])).iloc[0]
    assert useless["dalys_averted"] == pytest.approx(-0.001 * doses)
    assert useless["net_cost"] == pytest.approx(usual.counts["vaccination_cost"] + 100_000)
