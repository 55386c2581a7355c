import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hpvkit as hk

CORRECTIONS = ["start", "end", "half-cycle", "simpson"]
YEARS = {"years": {"alive": 1}}


def mortal(dying, cycles, **options):
    return hk.MarkovModel(["alive", "dead"], {"alive": {"dead": dying}}, ages=range(cycles), **options)


@pytest.mark.parametrize("correction", CORRECTIONS)
@pytest.mark.parametrize("cycles", [1, 2, 3, 9, 10])
def test_years_in_full_health_are_whole_under_every_correction(correction, cycles):
    assert mortal(0, cycles).rewards(YEARS, correction=correction)["years"].sum() == pytest.approx(cycles)


@pytest.mark.parametrize(
    ("correction", "years"), [("start", 1900), ("end", 1710), ("half-cycle", 1805), ("simpson", 5410 / 3)]
)
def test_each_correction_and_what_it_leaves_alone(correction, years):
    amounts = {**YEARS, "deaths": {("alive", "dead"): 1}}
    got = mortal(0.1, 2, start={"alive": 1000}).rewards(amounts, one_off={"doses": 4}, correction=correction)
    assert (got["years"].sum(), got["deaths"].sum()) == pytest.approx((years, 190))
    assert got["doses"].tolist() == [4000, 0, 0]


@pytest.mark.parametrize("cycles", [20, 21])
def test_simpson_gives_the_integral(cycles):
    model = mortal(0.1, cycles)
    rate = -np.log(0.9 / 1.03)
    value = model.rewards(YEARS, correction="simpson")["years"] @ hk.discount_factor(model.years, 0.03)
    assert value == pytest.approx(-np.expm1(-rate * cycles) / rate, rel=1e-5)


@given(st.integers(0, 10**6), st.integers(2, 5), st.integers(1, 6))
def test_a_batch_matches_plain_matrices(seed, size, cycles):
    rng = np.random.default_rng(seed)
    names = "abcde"[:size]
    matrices = rng.dirichlet(np.ones(size), (2, 3, cycles, size))
    pay = rng.normal(size=(cycles, size))
    toll = rng.normal(size=(size, size))
    pairs = list(np.ndindex(size, size))
    model = hk.MarkovModel(
        list(names),
        lambda age: {a: {b: matrices[:, :, age - 5, i, j] for j, b in enumerate(names)} for i, a in enumerate(names)},
        ages=range(5, 5 + cycles),
    )
    tolls = {(names[i], names[j]): toll[i, j] for i, j in pairs}
    totals = model.rewards(lambda age: {"x": dict(zip(names, pay[age - 5], strict=True)) | tolls})["x"].sum(axis=-1)
    for run, place in enumerate(np.ndindex(2, 3)):
        people = np.eye(size)[0]
        total = 0
        for matrix, amounts in zip(matrices[place], pay, strict=True):
            total += (people + people @ matrix) / 2 @ amounts + (people[:, None] * matrix * toll).sum()
            people = people @ matrix
        assert totals[place] == pytest.approx(total)
        assert model.trace().loc[run, 5 + cycles].tolist() == pytest.approx(people)


def test_bands_change_nothing_but_the_work():
    def run(bands):
        model = hk.MarkovModel(
            ["alive", "dead"], lambda age: {"alive": {"dead": 0.1 + 0.2 * (age >= 4)}}, ages=range(9), bands=bands
        )
        return model.rewards(lambda age: {"cost": {"alive": np.array([1, 2 + (age >= 4)]), "dead": 1}})["cost"]

    assert run([4]) == pytest.approx(run(None))


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ({"b": 0.7, "c": 0.4}, "At age 31, the probabilities from a sum to 1.1"),
        ({"a": 0.5, "b": 0.4}, "At age 31, the probabilities from a sum to 0.9, not 1"),
        ({"b": [0.1, -0.1]}, "At age 31, the probability of going from a to b must be from 0 to 1, not -0.1"),
        ({"b": 1.2}, "from a to b must be from 0 to 1"),
        ({"b": np.nan}, "At age 31.*finite"),
        ({"b": [0.1] * 2, "c": [0.1] * 3}, "one batch"),
        ({"d": 0.1}, "no 'd'"),
    ],
)
def test_a_faulty_row_is_named(row, message):
    with pytest.raises(hk.InputError, match=message):
        hk.MarkovModel(["a", "b", "c"], lambda age: {"a": row if age == 31 else {}}, ages=range(30, 33))


def test_an_impossible_draw_is_rescaled_and_marked():
    rows = {"a": {"b": np.array([0.2, 0.9]), "c": 0.6}}
    model = hk.MarkovModel(["a", "b", "c"], rows, ages=range(1), impossible="rescale")
    assert model.rescaled.tolist() == [False, True]
    assert model.trace().xs(1, level="age").to_numpy() == pytest.approx(np.array([[0.2, 0.2, 0.6], [0, 0.6, 0.4]]))


def test_a_reward_on_a_move_that_nobody_makes_is_refused():
    with pytest.raises(hk.InputError, match="nobody can make"):
        mortal(0.1, 2).rewards({"cost": {("dead", "alive"): 1}})


@pytest.mark.parametrize("kind", [list, tuple, np.array, pd.Series])
def test_any_sequence_will_do(kind):
    model = hk.MarkovModel(
        kind(["alive", "dead"]),
        lambda age: {"alive": {"dead": kind([0.1, 0.2]) if age == 50 else 0.5}},
        ages=kind([50, 51]),
        start=pd.Series({"alive": 100}),
        bands=kind([50, 51]),
    )
    assert model.trace()["alive"].tolist() == pytest.approx([100, 90, 45, 100, 80, 40])
    got = model.rewards({"cost": pd.Series({"alive": 2})}, one_off=pd.Series({"cost": 1}), correction="end")
    assert got["cost"].sum(axis=-1) == pytest.approx([370, 340])


@pytest.mark.parametrize(
    "make",
    [
        lambda: mortal([[0.1, 0.2], [0.3]], 2),
        lambda: mortal(0.1, 2, start=[1, 0]),
        lambda: mortal(0.1, 2, bands=5),
        lambda: mortal(0.1, 2).rewards([1, 0]),
        lambda: mortal([0.1, 0.2], 2).rewards({"cost": {"alive": [1, 2, 3]}}),
        lambda: hk.MarkovModel(["alive"], {}, ages=[10, 15]),
        lambda: hk.MarkovModel(2, {}, ages=range(2)),
    ],
)
def test_a_wrong_shape_is_refused(make):
    with pytest.raises(hk.InputError):
        make()
