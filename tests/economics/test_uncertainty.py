from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import hpvkit as hk
from hpvkit.economics.distributions import draw_parameters
from hpvkit.inputs.own.results import _plain_draws

REFERENCE = Path(__file__).parents[2] / "data" / "reference"
D = hk.Distribution


def from_benefits(benefits):
    rows = [(draw, strategy, 0, b) for draw, row in enumerate(benefits) for strategy, b in enumerate(row)]
    return pd.DataFrame(rows, columns=["draw", "strategy", "cost", "effect"])


def gamble(p):
    """Staying put is worth 0. Acting is worth a + b."""
    act = pd.DataFrame({"draw": p.index, "strategy": "act", "cost": -p["a"], "effect": p["b"]})
    return pd.concat([act, act.assign(strategy="stay", cost=0.0, effect=0.0)])


UNKNOWNS = {"a": D.uniform(low=-1, high=1), "b": D.uniform(low=-2, high=2), "idle": D.gamma(1, sd=1)}


def test_acceptability_and_evpi_match_the_reference():
    draws = hk.read_draws(REFERENCE / "psa_draws.csv")
    expected = pd.read_csv(REFERENCE / "psa_expected.csv")
    thresholds = expected["threshold"].unique()
    ours = hk.acceptability(draws, thresholds).merge(hk.evpi(draws, thresholds))
    pd.testing.assert_frame_equal(ours, expected, atol=1e-6, rtol=0)


def test_the_small_cases():
    assert hk.evpi(from_benefits([[10, 0], [0, 6]]), 1)["evpi"].item() == 3
    assert hk.expected_loss(from_benefits([[10, 0], [0, 6]]), 1)["expected_loss"].tolist() == [3, 5]
    assert hk.acceptability(from_benefits([[0, 1, 2], [0, 2, 1]]), [1])["probability"].tolist() == [0, 0.5, 0.5]
    assert hk.acceptability(from_benefits([[0.3, 0.1 + 0.2, 0]]), [1])["probability"].tolist() == [0.5, 0.5, 0]


@given(st.lists(st.lists(st.integers(-5, 5), min_size=3, max_size=3), min_size=1, max_size=8))
def test_chances_sum_to_one_and_the_frontier_loses_the_evpi(benefits):
    draws = from_benefits(benefits)
    chances = hk.acceptability(draws, [2])
    assert chances["probability"].sum() == pytest.approx(1)
    losses = hk.expected_loss(draws, [2])["expected_loss"][chances["on_frontier"]]
    assert np.allclose(losses, hk.evpi(draws[::-1], [2])["evpi"].item())


def test_faulty_draws_are_named():
    draws = from_benefits([[1, 2], [3, 4]])
    with pytest.raises(hk.InputError, match="Draw 1 lacks the strategy 1"):
        hk.evpi(draws[:-1], [1])
    with pytest.raises(hk.InputError, match="Row 2"):
        hk.acceptability(draws.assign(cost=[0, np.nan, 0, 0]), [1])
    with pytest.raises(hk.InputError, match="threshold"):
        hk.evpi(draws, [-1])


def test_evppi_matches_its_closed_form():
    draws = hk.probabilistic(gamble, UNKNOWNS, draws=40_000, seed=1, chunk=40_000)
    # For U(-h, h), E[max(U, 0)] = h / 4; for the sum of U(-1, 1) and U(-2, 2) it is 13 / 24.
    for names, exact in (("a", 1 / 4), ("b", 1 / 2), (["a", "b"], 13 / 24), ("idle", 0)):
        assert hk.evppi(draws, [1], parameters=names)["evppi"].item() == pytest.approx(exact, abs=0.012)
    curved = draws.assign(cost=0, effect=(draws["strategy"] == "act") * (draws["a"] ** 2 - 1 / 3 + draws["b"]))
    assert hk.evppi(curved, [1], parameters="a")["evppi"].item() == pytest.approx(2 / 9 / 3**0.5, abs=0.012)
    with pytest.raises(hk.InputError, match="at least 70 draws"):
        hk.evppi(draws[:40], [1], parameters="a")


def test_results_depend_on_the_seed_alone():
    whole = hk.probabilistic(gamble, UNKNOWNS, draws=50, seed=3)
    with ThreadPoolExecutor(2) as pool:
        assert whole.equals(hk.probabilistic(gamble, UNKNOWNS, draws=50, seed=3, chunk=7, executor=pool))
    assert not whole.equals(hk.probabilistic(gamble, UNKNOWNS, draws=50, seed=4))
    assert draw_parameters({"b": UNKNOWNS["b"]}, 9, seed=3)["b"].tolist() == whole["b"][:18:2].tolist()


def test_a_model_cannot_drop_a_draw():
    with pytest.raises(hk.InputError, match="every strategy for every draw"):
        hk.probabilistic(lambda p: gamble(p[p["a"] > 0]), UNKNOWNS, draws=50, seed=3)


@pytest.mark.parametrize("make", [D.beta, D.gamma, D.lognormal, D.uniform])
def test_distributions_have_the_mean_and_spread_asked_for(make):
    asked = {"sd": make(0.3, sd=0.05), "interval": make(0.3, interval=(0.2, 0.42))}
    drawn = draw_parameters(asked, 200_000, seed=0)
    assert drawn.mean().tolist() == pytest.approx([0.3, 0.3], rel=0.003)
    assert drawn["sd"].std() == pytest.approx(0.05, rel=0.01)
    low, high = drawn["interval"].quantile([0.025, 0.975])
    width, wanted = (high / low, 2.1) if make == D.lognormal else (high - low, 0.22)
    assert width == pytest.approx(wanted, rel=0.01)


def test_a_beta_is_recovered_from_its_own_interval():
    assert D.beta(0.1, interval=stats.beta(2, 18).interval(0.95)).arguments == pytest.approx((2, 18))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: D.beta(0.5, sd=0.6), "under 0.5"),
        (lambda: D.beta(0, interval=(0, 0.5)), "cannot vary"),
        (lambda: D.gamma(5), "either an sd or"),
        (lambda: D.gamma(5, interval=(6, 9)), "hold the mean"),
        (lambda: D.gamma(1, interval=(0, 500)), "No such distribution"),
        (lambda: D.lognormal(5, interval=(0, 9)), "more than 0"),
        (lambda: D.uniform(low=2, high=1), "2 or more"),
    ],
)
def test_impossible_distributions_are_refused(make, message):
    with pytest.raises(hk.InputError, match=message):
        make()


def acting_gives(effect, parameters):
    act = parameters.assign(draw=parameters.index, strategy="act", cost=0.0, effect=effect(parameters))
    return pd.concat([act, act.assign(strategy="stay", effect=0.0)])


def three(kind, seed=0, draws=2000):
    return pd.DataFrame(getattr(np.random.default_rng(seed), kind)(size=(draws, 3)), columns=list("abc"))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(3))
def test_the_evppi_of_everything_comes_close_to_the_evpi_and_never_passes_it(seed):
    draws = acting_gives(lambda p: p.a * p.b * p.c - 0.125, three("uniform", seed))
    partial = hk.evppi(draws, 100, parameters=tuple("abc"))["evppi"].item()
    whole = hk.evpi(draws, 100)["evpi"].item()
    assert 0.97 * whole < partial <= whole


@pytest.mark.parametrize(
    ("effect", "names"),
    [
        (lambda p: p.a * p.b * p.c - 0.125, "abc"),
        (lambda p: p.a * p.b * p.c + p.a / 2, "abc"),
        (lambda p: np.sin(9 * p.a), "a"),
    ],
)
def test_evppi_warns_when_its_regression_cannot_follow_the_model(effect, names):
    with pytest.warns(UserWarning, match=r"may be too low.*explains \d+% of"):
        hk.evppi(acting_gives(effect, three("normal")), [1, 2], parameters=list(names))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("names", ["a", "c", "ac", "abc"])
@pytest.mark.parametrize("seed", range(3))
def test_a_parameter_that_merely_matters_little_gets_no_warning(names, seed):
    hk.evppi(acting_gives(lambda p: p.a + 2 * p.b, three("normal", seed)), 1, parameters=pd.Series(list(names)))


@pytest.mark.parametrize(
    "table", [5, None, [1, 2], {"draw": [1], "strategy": ["a"], "cost": [1, 2, 3], "effect": [1, 2]}]
)
def test_what_is_no_table_is_refused(table):
    for judge in (hk.icer_table, lambda draws: hk.evpi(draws, 1), lambda draws: hk.evppi(draws, 1, parameters="a")):
        with pytest.raises(hk.InputError, match="table"):
            judge(table)


def test_draws_are_read_as_people_save_them(tmp_path):
    file = tmp_path / "draws.csv"
    file.write_text("Sim;Strategy;Costs;QALYs\n1;a;1.200,5;2,25\n1;b;3;4\n")
    assert hk.read_draws(file).to_numpy().tolist() == [[1, "a", 1200.5, 2.25], [1, "b", 3, 4]]
    file.write_text("draw,strategy,cost,effect\n1,a,1.5,2\n1,a,3,4\n")
    with pytest.raises(hk.InputError, match="row 3: it repeats"):
        hk.read_draws(file)


def test_the_quick_and_the_careful_reader_agree(tmp_path):
    file = tmp_path / "titled.csv"
    file.write_text("A title\n" + (REFERENCE / "psa_draws.csv").read_text())
    quick = _plain_draws((REFERENCE / "psa_draws.csv").read_bytes())
    pd.testing.assert_frame_equal(hk.read_draws(file), quick, rtol=1e-14)
    file.write_text("draw,strategy,cost,effect\n1,a,1,200,2\n")
    with pytest.raises(hk.InputError, match="more cells than the header"):
        hk.read_draws(file)
