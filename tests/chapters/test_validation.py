import numpy as np
from pytest import approx

from hpvkit.inputs import parameters
from hpvkit.studies.lao import published as lao


def test_the_model_misses_only_englands_youngest_and_narrowly(chapter):
    england = chapter.england
    assert england["check"].str[-5:].tolist() == england.index.tolist()
    assert england["verdict"].tolist() == ["misses", "agrees", "agrees"]
    assert chapter.youngest.tolerance < chapter.youngest.published - chapter.youngest.ours < 20
    assert chapter.middle.ours > chapter.middle.published
    assert chapter.youngest.tolerance < np.abs(np.diff(england["published"])).min()


def test_the_loop_and_the_kit_agree(chapter):
    fixed = chapter.fixed
    assert chapter.by_hand == (fixed["verdict"] == "agrees").groupby(fixed["title"]).sum().to_dict()
    assert len(chapter.by_hand) == 6
    assert chapter.record.query("basis == 'independent'")["study"].unique().tolist() == ["evaluations"]


def test_most_agreement_tests_nothing_and_two_studies_swamp_the_rest(chapter):
    assert list(chapter.counts) == ["Agrees", "Misses"]
    assert chapter.counts.loc["Predicted", "Agrees"] < chapter.counts["Agrees"].sum() / 2
    assert chapter.from_two > 0.5


def test_tolerances_matter_but_the_miss_on_hiv_is_beyond_them(chapter):
    scores = [chapter.by_multiple[multiple].mean() for multiple in (0.75, 1, 1.25, 2)]
    assert scores[0] < scores[1] < scores[2] <= scores[3] < 100
    fixed = chapter.fixed.query("tolerance > 0")
    assert ((fixed["ours"] - fixed["published"]).abs() / fixed["tolerance"]).idxmax() == chapter.young_with_hiv.name


def test_the_four_models_differ_as_the_text_says(chapter):
    routine = chapter.routine
    added = chapter.added
    assert routine["Markov"] == approx(routine["Static"], rel=0.02)
    assert routine["Individual"] == approx(routine["Compartmental"], rel=0.1)
    assert np.abs(np.diff(routine)).argmax() == 1
    assert added["Static"] < added["Markov"] < added["Compartmental"]


def test_the_exercises_quote_the_papers(chapter):
    taiwan = parameters.values("taiwan")
    assert chapter.dying[chapter.bands].to_dict() == approx(taiwan["mortality"])
    assert chapter.most == approx(taiwan["cancer_death"] / (taiwan["cancer_death"] + taiwan["cancer_cure"]), rel=0.01)
    row = lao.printed(corrected=False).set_index("strategy").loc["HPV test yearly from 20 + vaccination"]
    assert chapter.mended == row["cost_total"] / float(row["cer_daly"]) and row["dalys_averted"] == 41.3
