from pytest import approx


def test_efficacy_by_hand_agrees_with_the_model(chapter):
    base = chapter.base
    cases = chapter.results["cases"]
    assert 0.88 * chapter.shortfall == approx(chapter.taiwan.nine_valent_efficacy().loc["cancer", "efficacy"])
    for strategy, vaccine in [("as04", "as04"), ("4v", "4v"), ("9v-2dose", "9v")]:
        by_hand = 1 - base["coverage"] * base[f"efficacy_{vaccine}_cancer"]
        assert by_hand < cases[strategy] / cases["screening"] < by_hand + 0.06


def test_as04_dominates_but_only_on_its_efficacy(chapter):
    assert chapter.efficacy["Cancer"].idxmax() == "AS04"
    assert set(chapter.extra["icer"].drop("screening")) == {"dominant"}
    assert 0.789 < chapter.level < 0.932
    assert chapter.by_type["effect"].idxmax() == "9v-2dose"


def test_no_reading_comes_near_the_papers_icer(chapter):
    assert chapter.readings["icer"].iloc[1:].min() > 3 * chapter.theirs["icer"]
    assert chapter.theirs["years_per_death_averted"] > 100
