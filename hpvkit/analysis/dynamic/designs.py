"""The models' structures: the general one, and the Lao study's, which calibrations of version 1 also have."""

from collections.abc import Mapping
from typing import Any, cast

import numpy as np

from hpvkit import checks
from hpvkit.checks import InputError
from hpvkit.inputs import parameters
from hpvkit.inputs.setting import Country
from hpvkit.models.design import THREE_STAGES, Design, Move, Prevalence, Rate, Survey

DESIGNS = ("general", "lao")
STAGES = {"cancer_spread": 2, "symptom_detection": 3, "cancer_death": 3, "cancer_treated": 3}
MONTHLY = ("clearance", "progression", "worsening", "invasion", "cin1_regression", "cin23_regression")
TABULATED = (*MONTHLY, *STAGES, "share_to_cin1", "regression_clears", "cure")


def design(name: str, country: Country | None = None) -> Design:
    """The "general" model's structure and fixed values, with any country's regional prevalence; or the "lao" one's."""
    checks.choice("design", name, DESIGNS)
    if name == "lao":
        files = ("natural_history_lao", "screening_lao", "model_lao")
        return from_lao_tables({key: value for file in files for key, value in parameters.values(file).items()})
    values = parameters.values("natural_history") | parameters.values("screening") | parameters.values("model_general")
    return cast(Design, values | ({"prevalence": regional_prevalence(country)} if country else {}))


def regional_prevalence(country: Country) -> Prevalence:
    """What surveys in a country's region found."""
    given = parameters.values("hpv_prevalence")
    named = [region for region, codes in given["members"].items() if country.code in codes]
    region = named[0] if named else given["continents"].get(country.region, "the world")
    surveys = [given["regions"][region]] if region in given["regions"] else list(given["regions"].values())

    def survey(name: str) -> Survey:
        percents = np.mean([each[name] for each in surveys], axis=0)
        return Survey(ages=given["ages"][name], shares=(percents / 100).tolist())

    return Prevalence(region=region, hpv=survey("hpv"), cin23=survey("cin23"))


def from_lao_tables(given: Mapping[str, Any]) -> Design:
    """Turn monthly rates, named as in the Lao study's Table 4, into the table of moves that the engine runs."""
    for name, length in STAGES.items():
        if len(given[name]) != length:
            raise InputError(f"{name} must have {length} values.")
    clears = given["regression_clears"]
    mild = given["share_to_cin1"]

    def move(source: str, target: str, name: str, share: float | Mapping[str, float] = 1, *times: str) -> Move:
        shares = share if isinstance(share, Mapping) else dict.fromkeys(given[name], share)
        rates = {like: _yearly(rate, shares[like]) for like, rate in given[name].items()}
        return Move(source=source, target=target, rate=rates, times=list(times))

    moves = [
        move("infected", "immune", "clearance", 1, "clearance"),
        move("infected", "cin1", "progression", mild, "progression"),
        move("infected", "cin23", "progression", {like: 1 - share for like, share in mild.items()}, "progression"),
        move("cin1", "immune", "cin1_regression", clears),
        move("cin1", "infected", "cin1_regression", 1 - clears),
        move("cin1", "cin23", "worsening"),
        move("cin23", "immune", "cin23_regression", clears),
        move("cin23", "infected", "cin23_regression", (1 - clears) / 2),
        move("cin23", "cin1", "cin23_regression", (1 - clears) / 2),
        move("cin23", "cancer", "invasion", 1, "invasion"),
    ]
    structure = {
        "states": {"infected": "infection", "cin1": "infection", "cin23": "lesion"},
        "moves": moves,
        "cancer_moves": _cancer_moves(given),
        "steps": 12,
        "screening_slows_spread": True,
        "mixing": {**given["mixing"], "older_men": 0.0},
        "finds_infection": [],
        "ablation": {"method": "cryotherapy", "eligible": 1.0, "ends_infection": 0.0},
        "retest": {"offered": False, "still_infected": 0.0},
        "losses_add": True,
        "prior_sd": {name.split()[0]: 2.0 for name in given["fitted"]},
    }
    return cast(Design, {key: value for key, value in given.items() if key not in TABULATED} | structure)


def _cancer_moves(given: Mapping[str, Any]) -> list[Move]:
    hidden = THREE_STAGES["hidden"]
    stages = THREE_STAGES["diagnosed"]
    dying = given["cancer_death"]
    found = [-np.log1p(-yearly) / 12 for yearly in given["symptom_detection"]]
    rows = [
        *zip(hidden[:2], hidden[1:], given["cancer_spread"], strict=True),
        *zip(hidden, stages, found, strict=True),
        (hidden[2], "dead", dying[2]),
        *zip(stages, ["dead"] * 3, dying, strict=True),
    ]
    cures = [
        Move(source=stage, target="cured", rate=_yearly(given["cure"], treated), times=["cure"])
        for stage, treated in zip(stages[:2], given["cancer_treated"], strict=False)
    ]
    return [Move(source=source, target=target, rate=_yearly(rate)) for source, target, rate in rows] + cures


def _yearly(monthly: Rate, share: float = 1) -> Rate:
    return (12 * share * np.array(monthly, float)).tolist()
