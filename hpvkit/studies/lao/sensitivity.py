"""The study's one-way tables (13 to 16) and its probabilistic analysis (Figures 5 to 9)."""

from collections.abc import Mapping
from concurrent.futures import Executor
from functools import cache, partial
from pathlib import Path

import pandas as pd

from hpvkit.economics.decisions import icer
from hpvkit.economics.distributions import Distribution
from hpvkit.economics.information import acceptability
from hpvkit.economics.probabilistic import probabilistic
from hpvkit.executors import on_every_core
from hpvkit.files import written_whole
from hpvkit.inputs.parameters import DATA
from hpvkit.studies.lao.study import GIVEN, OPTIONS, Option, Study, base_inputs

STORE = DATA / "results" / "lao_acceptability.csv"
STORED_DRAWS = 200
SEED = 2016
START_AGE = 30
THRESHOLDS = [*range(0, 4501, 250), GIVEN["threshold"], *range(5000, 10_001, 500)]
# What Figures 5 to 9 vary, over the values of Tables 13 and 14, and what they compare with.
PANELS: dict[str, tuple[str, list[float]]] = {
    "vaccine_price": ("screening alone", [4.5, 10, 20, 50, 70, 100]),
    "vaccination_coverage": ("screening alone", [0.1, 0.3, 0.5, 0.7, 0.8]),
    "screening_coverage": ("vaccination alone", [0.1, 0.3, 0.5, 0.7, 0.8]),
}


def comparator(option: Option, against: str) -> Option:
    """The option that a table's row is compared with: part of itself, or another test."""
    others = {"screening alone": option._replace(vaccination=False), "vaccination alone": Option(vaccination=True)}
    return others.get(against, option._replace(test=against))


def one_way_tables(*, as_published: bool = False, doses: int = 3) -> pd.DataFrame:
    """Every cell of Tables 13 to 16: the `published` ICER per DALY and ours."""
    cells = pd.read_csv(DATA / "published" / "lao_tables_13_to_16.csv", dtype={"published": str})

    @cache
    def study(varied: str, value: float) -> Study:
        return Study(as_published=as_published, doses=doses, changes={varied: value})

    def compare(cell: pd.Series) -> dict[str, object]:
        option = Option(cell["test"], cell["interval"], START_AGE, cell["vaccination"])
        varied = study(cell["varied"], cell["value"])
        ours = varied.totals(option)
        other = comparator(option, cell["against"])
        theirs = varied.totals(other)
        extra_cost = ours["cost_total"] - theirs["cost_total"]
        averted = theirs["dalys"] - ours["dalys"]
        return {"icer": icer(extra_cost, averted), "strategy": option.label, "comparator": other.label}

    Study()  # calibrate once, before the threads ask
    return cells.join(pd.DataFrame(on_every_core(compare, (cell for _, cell in cells.iterrows()))))


def distributions() -> dict[str, Distribution]:
    """Test accuracy, treatment success, loss to follow-up and unit costs. The fitted natural history is held."""
    base = base_inputs()
    return {
        **{name: Distribution.beta(base[name], interval=tuple(ends)) for name, ends in GIVEN["ranges"].items()},
        **{name: Distribution.gamma(1, sd=GIVEN["unit_cost_sd"]) for name in base if name.endswith("_cost")},
        "cancer_cost": Distribution.gamma(1, interval=tuple(GIVEN["cancer_cost_range"])),
    }


def _all_options(draws: pd.DataFrame, *, as_published: bool, doses: int) -> pd.DataFrame:
    rows = []
    for draw, inputs in draws.iterrows():
        study = Study(as_published=as_published, doses=doses, changes=inputs.to_dict())
        for option, totals in study.totals_of_each(OPTIONS).items():
            rows.append((draw, option.label, totals["cost_total"], -totals["dalys"]))
    return pd.DataFrame(rows, columns=["draw", "strategy", "cost", "effect"])


def run_draws(
    draws: int, *, as_published: bool = False, doses: int = 3, seed: int = SEED, executor: Executor | None = None
) -> pd.DataFrame:
    """Cost and effect (DALYs lost, negated) of all 92 strategies in each draw."""
    model = partial(_all_options, as_published=as_published, doses=doses)
    return probabilistic(model, distributions(), draws=draws, seed=seed, executor=executor, chunk=5)


def _repriced(study: Study, totals: dict[str, float], price: float) -> dict[str, float]:
    """Another price for the vaccine needs no new run: it only scales the cost of vaccination."""
    now, then = (
        place.costs.per_girl(study.doses) for place in (study.country, study.country.with_costs(vaccine_price=price))
    )
    return totals | {"cost_total": totals["cost_total"] + totals["cost_vaccination"] * (then / now - 1)}


def _pairs(draws: pd.DataFrame) -> pd.DataFrame:
    """Each five-yearly test with vaccination against its comparator, at each point of the figures."""
    rows = []
    options = [Option(test, 5, START_AGE, True) for test in GIVEN["grid"]["tests"]]
    for draw, inputs in draws.iterrows():
        study = Study(as_published=True, changes=inputs.to_dict())
        # Neither comparator depends on what its panel varies.
        others = [comparator(option, against) for against, _ in PANELS.values() for option in options]
        base = study.totals_of_each(dict.fromkeys([*options, *others]))
        for varied, (against, values) in PANELS.items():
            for value in values:
                if varied == "vaccine_price":
                    each = {option: _repriced(study, base[option], value) for option in options}
                elif value == study.inputs[varied]:
                    each = base
                else:
                    each = study.with_coverage(**{varied: value}).totals_of_each(options)
                for option in options:
                    ours = each[option]
                    theirs = base[comparator(option, against)]
                    extra = ours["cost_total"] - theirs["cost_total"], theirs["dalys"] - ours["dalys"]
                    rows.append((draw, f"{varied}|{value}|{option.label}", *extra))
    return pd.DataFrame(rows, columns=["draw", "strategy", "cost", "effect"])


def figures(draws: int = STORED_DRAWS, *, executor: Executor | None = None) -> pd.DataFrame:
    """As published: the `probability` that a `strategy` is cost-effective, at each `value` of what is `varied`.

    Where the threshold is varied, all 92 strategies compete, and those that never win are left out.
    """
    pairs = probabilistic(_pairs, distributions(), draws=draws, seed=SEED, executor=executor, chunk=5)
    worth_it = (GIVEN["threshold"] * pairs["effect"] > pairs["cost"]).groupby(pairs["strategy"], sort=False).mean()
    rows = [(*name.split("|"), share) for name, share in worth_it.items()]
    curves = acceptability(run_draws(draws, as_published=True, executor=executor), THRESHOLDS)
    curves = curves[curves.groupby("strategy")["probability"].transform("max") > 0]
    rows += [("threshold", *row) for row in curves[["threshold", "strategy", "probability"]].to_numpy()]
    return pd.DataFrame(rows, columns=["varied", "value", "strategy", "probability"]).astype({"value": float})


def stored() -> pd.DataFrame:
    """The table of `figures`, as it was last stored."""
    return pd.read_csv(STORE)


def fingerprint() -> Mapping[str, float]:
    """Figures that change if the model does, kept beside the stored table to show when it is stale."""
    rows = _pairs(pd.DataFrame([{}], index=[1])).set_index("strategy").iloc[::13]
    return {f"{name} {kind}": float(row[kind]) for name, row in rows.iterrows() for kind in ("cost", "effect")}


def store(executor: Executor | None = None) -> Path:
    table = figures(executor=executor)
    with written_whole(STORE) as scratch, written_whole(STORE.with_suffix(".check.csv")) as check:
        table.to_csv(scratch, index=False, lineterminator="\n")
        pd.Series(fingerprint(), name="value").to_csv(check, index_label="figure", lineterminator="\n")
    return STORE
