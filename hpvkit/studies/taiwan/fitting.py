"""The study's results, and the inputs that its supplement leaves out."""

from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from hpvkit import checks
from hpvkit.checks import InputError
from hpvkit.economics.decisions import icer
from hpvkit.economics.sensitivity import break_even
from hpvkit.inputs import parameters
from hpvkit.studies.taiwan.cohort import STRATEGIES, Cohort

SCENARIOS = ("base", "limited-immunity", "more-warts", "tender-prices")
FITTED = {"persistent_to_cancer": "cases", "other_to_warts": "warts"}
LEADING = ["cases", "deaths", "warts", "cost", "effect"]


def published(name: str | None = None) -> pd.DataFrame:
    """The paper's results by strategy; or, for a named scenario, AS04's increments over each other strategy."""
    table = pd.read_csv(parameters.DATA / "published" / f"taiwan_{'increments' if name else 'results'}.csv")
    if name:
        checks.choice("scenario", name, SCENARIOS)
        table = table[table["scenario"] == name]
    return table.set_index("outcome").filter(list(STRATEGIES)).T.rename_axis(index="strategy", columns=None)


def printed() -> dict[str, float]:
    """Each single-valued parameter, as the paper prints it."""
    return {name: value for name, value in parameters.values("taiwan").items() if isinstance(value, int | float)}


def calibrated(values: dict[str, float]) -> dict[str, float]:
    """The values, with two probabilities fitted to the cancers and warts under screening alone."""
    from scipy.optimize import root

    targets = published().loc["screening"]

    def errors(chances: Any) -> list[float]:
        outcomes = Cohort({**values, **dict(zip(FITTED, chances, strict=True))}).outcomes()
        return [outcomes[name][0, 0] / targets[name] - 1 for name in FITTED.values()]

    fit = root(errors, [values["persistent_to_cancer"], values["other_to_warts"] / 10], tol=1e-9)
    if np.abs(fit.fun).max() > 1e-6:
        raise InputError("No progression to cancer and to warts gives the paper's totals with these inputs.")
    return {**values, **dict(zip(FITTED, fit.x.tolist(), strict=True))}


@cache
def _base_case() -> dict[str, float]:
    return calibrated(printed())


def base_case(**changes: Any) -> dict[str, Any]:
    """The parameters of the base case, with any changes. A change does not repeat the fit."""
    base = _base_case()
    entries = parameters.entries("taiwan") if changes else {}
    checks.known_keys("The Taiwan study", changes, list(base))
    for name, given in changes.items():
        check = checks.fraction if entries[name].get("fraction") else checks.number
        for value in np.unique(given).tolist():
            check(name, value)
            if name == "screening_interval":
                checks.number(name, value, 1)
    return {**base, **changes}


def results(**changes: float) -> pd.DataFrame:
    """Every outcome for a girl, by strategy. `cost`, `effect` (QALYs) and `discounted_life_years` are discounted."""
    outcomes = Cohort(base_case(**changes)).outcomes()
    table = pd.DataFrame({name: outcomes[name][:, 0] for name in dict.fromkeys([*LEADING, *outcomes])})
    return table.set_axis(pd.Index(STRATEGIES, name="strategy"))


def increments(table: pd.DataFrame) -> pd.DataFrame:
    """AS04 less each other strategy, as the paper presents its results."""
    extra = table.loc["as04", ["cost", "effect"]] - table[["cost", "effect"]].drop("as04")
    return extra.assign(icer=[icer(cost, effect) for cost, effect in extra.to_numpy()])


def nine_valent_efficacy() -> pd.DataFrame:
    """Table S1. The trial gave no efficacy against CIN3, so the paper scales down the share due to the vaccine's
    types by how far the trial fell short of that share at the two earlier endpoints."""
    values = parameters.values("taiwan")
    expected = pd.Series({endpoint: np.mean(ends) for endpoint, ends in values["nine_valent_expected"].items()})
    observed = pd.Series({endpoint: values[f"efficacy_9v_{endpoint}"] for endpoint in ("cin1", "cin23")})
    ratio = (observed / expected).reindex(expected.index)
    ratio = ratio.fillna(ratio.mean())
    return pd.DataFrame({"expected": expected, "ratio": ratio, "efficacy": expected * ratio}).rename_axis("endpoint")


def scenario(name: str) -> dict[str, float]:
    """A scenario's changes to the base case. The supplement gives only its results, so these are inferred."""
    checks.choice("scenario", name, SCENARIOS)
    return dict(_inferred(name))


@cache
def _inferred(name: str) -> dict[str, float]:
    if name == "base":
        return {}
    base = base_case()
    shift = published(name)["cost"] - published("base")["cost"]
    if name == "tender-prices":  # arithmetic: only the cost of two doses moves
        doses = 2 * base["coverage"]
        cut = float(shift["screening"] / doses)
        cuts = {"as04": cut, "4v": cut - shift["4v"] / doses, "9v": cut - shift["9v-2dose"] / doses}
        return {f"price_{vaccine}": float(base[f"price_{vaccine}"] + cut) for vaccine, cut in cuts.items()}

    ours = increments(results())
    if name == "more-warts":  # as many as shift AS04's cost against the 4-valent vaccine as far as in the paper
        target = ours.loc["4v", "cost"] + shift["4v"]
        return _solve("other_to_warts", (base["other_to_warts"], 20 * base["other_to_warts"]), "cost", "4v", target)
    # Protection lasts as long as keeps the same share of AS04's QALYs as in the paper.
    kept = published(name).loc["screening", "effect"] / published("base").loc["screening", "effect"]
    target = kept * ours.loc["screening", "effect"]
    return _solve("protection_years", (0, base["protection_years"]), "effect", "screening", target)


def _solve(parameter: str, between: tuple[float, float], outcome: str, against: str, target: float) -> dict[str, float]:
    """The value of a parameter at which AS04's extra "cost" or "effect" over another strategy is `target`."""

    def error(values: Any) -> Any:
        cost, effect = Cohort(values).cost_and_effect()
        totals = dict(zip(STRATEGIES, cost if outcome == "cost" else effect, strict=True))
        return totals["as04"] - totals[against] - target

    return {parameter: break_even(error, base_case(), parameter=parameter, between=between)}
