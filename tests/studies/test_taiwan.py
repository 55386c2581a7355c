import io
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

import numpy as np
import pandas as pd
import pytest

import hpvkit as hk
from hpvkit.inputs import parameters
from hpvkit.studies import taiwan
from hpvkit.studies.taiwan import uncertainty


def test_the_vaccines_results_are_predicted():
    ours = taiwan.results()
    assert ours["cases"].tolist() == pytest.approx([0.0044, 0.0009, 0.0029, 0.0014, 0.0014], abs=0.0002)
    assert ours["warts"].tolist() == pytest.approx([0.0176, 0.0176, 0.0052, 0.0032, 0.0032], abs=0.001)
    extra = taiwan.increments(ours)
    assert extra.loc["screening", "cost"] == pytest.approx(5770, rel=0.05)
    assert extra["icer"].tolist()[1:] == ["dominant"] * 3
    assert round(taiwan.nine_valent_efficacy().loc["cancer", "efficacy"], 3) == 0.796


def test_without_hpv_life_years_are_the_life_tables():
    from hpvkit.ages import by_age
    from hpvkit.inputs import parameters

    dying = np.pad(by_age(parameters.values("taiwan")["mortality"]), (0, 7), "edge")[12:]
    alive = np.cumprod([1, *(1 - dying)])
    assert taiwan.results(incidence_multiple=0)["life_years"].tolist() == pytest.approx([np.trapezoid(alive)] * 5)


def test_no_coverage_and_no_protection_change_no_health():
    for table in (taiwan.results(coverage=0), taiwan.results(protection_years=0)):
        assert table["effect"].tolist() == pytest.approx([table["effect"].iloc[0]] * 5, rel=1e-12)


def test_a_batch_agrees_with_single_runs():
    rows = pd.DataFrame({"screening_start": [25, 33.5], "protection_years": [20.5, 96], "discount": [0, 0.05]})
    cost, effect = taiwan.Cohort(taiwan.base_case(**rows)).cost_and_effect()
    for run, changes in rows.iterrows():
        single = taiwan.results(**changes)
        assert [*cost[:, run], *effect[:, run]] == pytest.approx([*single["cost"], *single["effect"]], rel=1e-12)


def test_scenarios_and_misses_are_accounted_for():
    assert taiwan.scenario("tender-prices") == pytest.approx({"price_as04": 1800, "price_4v": 1800, "price_9v": 2500})
    table = taiwan.comparisons().set_index("check")
    assert table.loc["base: ICER of as04", "verdict"] == table.loc["life_years: screening", "verdict"] == "misses"
    assert "Cause not found." not in set(table["cause"])
    assert table[~table.index.str.contains("-[iwp]")].query("role == 'fitted'").index.tolist() == [
        "cases: screening",
        "warts: screening",
    ]


def test_one_way_prices_move_net_benefit_by_arithmetic():
    table = taiwan.one_way(against="9v-2dose").set_index("parameter")
    assert table.loc["price_9v", "high_result"] - table.loc["price_9v", "low_result"] == pytest.approx(0.89 * 2 * 2880)
    assert table.loc["all_efficacies", "low_result"] < table.loc["efficacy_as04_cancer", "low_result"]


def test_draws_do_not_depend_on_chunks_or_processes():
    model = partial(uncertainty._run, taiwan.base_case())
    spread = taiwan.distributions()
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        pieces = hk.probabilistic(model, spread, draws=8, seed=1, chunk=7, executor=pool)
    pd.testing.assert_frame_equal(pieces, taiwan.probabilistic(8), rtol=1e-13)


def test_an_impossible_draw_is_kept_and_marked():
    drawn = pd.DataFrame({"hpv_clears": [0.5, 0.99]})
    rows = uncertainty.drawn_cohort(taiwan.base_case(), drawn).rows(drawn.index)
    assert rows.groupby("draw")["rescaled"].any().tolist() == [False, True]
    with pytest.raises(hk.InputError, match="At age 12, the probabilities from Oncogenic HPV"):
        taiwan.results(hpv_clears=0.99)
    with pytest.raises(hk.InputError, match=r"write 0\.89"):
        taiwan.results(coverage=89)


def test_the_command():
    def run(*arguments):
        return subprocess.run(
            [sys.executable, "-m", "hpvkit", "study", "taiwan", *arguments], capture_output=True, text=True
        )

    table = pd.read_csv(io.StringIO(run("--csv").stdout))
    assert list(table)[:6] == ["strategy", "cases", "deaths", "warts", "cost", "effect"]
    assert table["strategy"].tolist() == ["screening", "as04", "4v", "9v-2dose", "9v-3dose"]
    assert table["cost"].tolist() == pytest.approx(taiwan.results()["cost"].tolist())
    wrong = run("--scenario", "tender")
    assert (wrong.returncode, wrong.stdout, wrong.stderr.count("\n")) == (2, "", 1)


def test_every_share_and_probability_is_marked_as_a_fraction():
    for name, entry in parameters.entries("taiwan").items():
        if name in taiwan.base_case():
            assert entry.get("fraction", False) == entry["unit"].startswith(("share", "probability")), name
    with pytest.raises(hk.InputError, match="coverage must be a fraction"):
        taiwan.base_case(coverage=80)
