"""What the kit is compared with, and how much each comparison can show."""

from typing import NamedTuple

import pandas as pd

from hpvkit.studies.agreement import AGREES, COLUMNS, FITTED, NOT_RUN, PREDICTED

# The tolerance and the scenario were committed before the first run. The model has changed since, on other grounds.
BLIND = "fixed beforehand, seen"
INDEPENDENT = "independent"  # nothing was fitted to it, but its tolerance was not set blind
INFORMED = "informed, seen"  # the model was designed knowing how an earlier one compared, and has changed since
REBUILT = "rebuilt"  # the study's own model, fitted to some of its figures and compared with the rest
SOFTWARE = "software"
KINDS = {PREDICTED: "Predicted", FITTED: "Fitted", SOFTWARE: "Equal to other software"}


class Study(NamedTuple):
    title: str
    basis: str


CATALOGUE = {
    "brisson_2020": Study("Elimination in 78 countries (Brisson)", BLIND),
    "simms_2023": Study("Screening in 78 countries (Simms)", BLIND),
    "hall_2019": Study("Elimination in Australia (Hall)", BLIND),
    "falcaro_2021": Study("Cancer observed in England (Falcaro)", BLIND),
    "drolet_2019": Study("HPV observed after vaccination (Drolet)", BLIND),
    "ibrahim_khalil_2022": Study("Cancers due to HIV (Ibrahim Khalil)", BLIND),
    "herd": Study("IARC's transmission model", INFORMED),
    "evaluations": Study("Published evaluations of vaccination", INDEPENDENT),
    "one-dose": Study("The one-dose study", INFORMED),
    "taiwan": Study("The Taiwan study", REBUILT),
    "lao": Study("The Lao study", REBUILT),
    "prime": Study("The R package prime", SOFTWARE),
    "dampack": Study("The R package dampack", SOFTWARE),
    "psa": Study("Acceptability and EVPI by direct arithmetic", SOFTWARE),
}


def labelled(table: pd.DataFrame) -> pd.DataFrame:
    """Add each comparison's `kind`, which is one of `KINDS`, and its study's `basis`. Only some have a `first_run`."""
    basis = table["study"].map({name: study.basis for name, study in CATALOGUE.items()})
    table = table.assign(kind=table["role"].mask(basis == SOFTWARE, SOFTWARE), basis=basis)
    return table.reindex(columns=[*COLUMNS, "kind", "basis", "first_run"])


def headline(table: pd.DataFrame) -> str:
    """The independent predictions in three sentences. Each study counts once, however long its tables."""
    independent = (table["kind"] == PREDICTED) & table["basis"].isin([BLIND, INDEPENDENT])
    tests = table[independent & (table["verdict"] != NOT_RUN)]
    if tests.empty:
        return "No independent prediction was run."
    agrees = tests["verdict"] == AGREES
    by_study = agrees.groupby(tests["study"]).mean()
    blind = tests["basis"] == BLIND
    overall = (
        f"Independent predictions: {by_study.mean():.0%} agree, counting each of {len(by_study)} studies once. "
        f"In {(by_study == 1).sum()} of them every figure agrees."
    )
    if not blind.any():
        return overall
    fixed = tests[blind]
    at_first = (fixed["first_run"] - fixed["published"]).abs() <= fixed["tolerance"]
    return (
        f"{overall} Of the {len(fixed)} figures whose tolerance was fixed beforehand, {agrees[blind].sum()} agree; "
        f"{at_first.sum()} did on the first, blind run."
    )
