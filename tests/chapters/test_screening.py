import pytest
from pytest import approx

from hpvkit.analysis.dynamic.designs import design
from hpvkit.inputs.screening_costs import unit_costs


@pytest.mark.parametrize(("label", "name"), [("VIA", "via"), ("Cytology", "cytology"), ("HPV test", "hpv_dna")])
def test_the_accuracies_that_it_types_are_the_kits(chapter, label, name):
    test = chapter.calibration.design["tests"][name]
    assert chapter.positive[label][["CIN2/3", "Neither"]].tolist() == approx(
        [test["sensitivity"], 1 - test["specificity"]]
    )


def test_so_are_its_other_figures(chapter):
    general = chapter.calibration.design
    lao = design("lao")["tests"]
    assert chapter.eligible == general["ablation"]["eligible"]
    assert (general["triage"]["via"]["sensitivity"], general["colposcopy"]["sensitivity"]) == (0.65, 0.88)
    assert (lao["via"]["sensitivity"], lao["hpv_dna"]["sensitivity"], lao["hpv_dna"]["visits"]) == (0.732, 0.815, 2)
    assert [unit_costs()["via"], unit_costs()["hpv_dna"]] == approx([26.45, 47.18], abs=0.005)


def test_the_pathway_by_hand_is_the_kits(chapter):
    assert chapter.both["By hand"].tolist() == approx(chapter.both["The kit"].tolist(), rel=0.005)


def test_most_positives_have_no_precancer(chapter):
    with_precancer = chapter.today["cin23"] / chapter.today["hpv"]
    assert with_precancer.loc[[20, 25, 30, 35, 50]].is_monotonic_increasing
    assert with_precancer.loc[15:70].max() < 0.5
    assert max(result["PPV (%)"] for result in chapter.results.values()) < 50


def test_losses_take_a_better_tests_lead(chapter):
    assert chapter.by_loss[0].idxmin() == "VIA, ablation"
    assert chapter.by_loss[50]["HPV test, colposcopy, LEEP"] < chapter.by_loss[50]["VIA, ablation"]


def test_two_hpv_tests_do_most_of_what_seven_of_via_do(chapter):
    hpv = chapter.rows.loc["HPV, twice"]
    via = chapter.rows.loc["VIA, five-yearly"]
    assert 0.7 < hpv["effect"] / via["effect"] < 1
    assert hpv["cost"] < via["cost"] / 2
    assert hpv["icer"] < chapter.rows.loc["HPV, five-yearly", "icer"]


def test_triage_spares_more_than_it_gives_up(chapter):
    kept = chapter.triaged[["effect", "needless_treatments"]] / chapter.plain[["effect", "needless_treatments"]]
    assert kept["needless_treatments"] < kept["effect"] < 1
    assert chapter.triaged["status"] != "frontier"


def test_self_sampling_helps_by_its_reach(chapter):
    clinic, same, more, lost = chapter.sampled
    assert same == approx(clinic, rel=0.03)
    assert clinic < lost < more


def test_one_input_puts_the_hpv_test_on_the_lao_frontier(chapter):
    assert chapter.contest["ICER of the HPV test"].isna().tolist() == [True, False, False, False]
