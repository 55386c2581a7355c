from pytest import approx

from hpvkit.inputs import parameters


def test_the_markov_model_by_hand_agrees_with_the_kit(chapter):
    for infection, price in [(0.1, 0), (0.03, 50)]:
        assert chapter.evaluate(infection, price) == approx(chapter.with_the_kit(infection, price))
    assert chapter.extra_cost > 0 < chapter.extra_qalys
    assert chapter.gained.loc[35:].sum() > chapter.gained.sum() / 2


def test_the_typed_phases_are_the_kits_and_death_is_most_of_the_loss(chapter):
    common = parameters.values("common")
    phases = chapter.phases.rename(index=str.lower)
    assert phases["Weight"].to_dict() == common["disability_weights"]
    assert phases["Years"].drop("controlled").to_dict() == approx(common["phase_years"], abs=0.005)
    assert phases["Years"].sum() == approx(3)
    assert chapter.yll > 10 * chapter.yld


def test_discounting_and_the_threshold_price_by_hand_agree_with_the_kit(chapter):
    assert chapter.both["By hand"].to_numpy() == approx(chapter.both["The kit"].to_numpy())
    assert chapter.price == approx(chapter.prices[f"Threshold price ({chapter.currency} per dose)"][-1])


def test_climbing_the_frontier_gives_the_icer_table_and_the_same_choice_as_net_benefit(chapter):
    assert chapter.climbed == approx(chapter.named["icer"].dropna().to_dict())
    assert chapter.benefit.idxmax() == [name for name, icer in chapter.climbed.items() if icer <= 2000][-1]
    statuses = chapter.named.loc[["Screen yearly", "Screen twice"], "status"]
    assert list(statuses) == ["dominated", "extendedly dominated"]
