"""Fit and run all ten settings, and store the results. It can be stopped and started again."""

import json
from concurrent.futures import Executor, as_completed
from pathlib import Path

import numpy as np
import pandas as pd

from hpvkit.ages import Array
from hpvkit.files import PACKAGE, cache_folder, digest, written_whole
from hpvkit.inputs import sources
from hpvkit.inputs.parameters import DATA, standard_population
from hpvkit.models.extrapolation import remaining
from hpvkit.progress import progress
from hpvkit.studies.one_dose import stored
from hpvkit.studies.one_dose.scenarios import SCENARIOS, SETTINGS, Setting
from hpvkit.studies.one_dose.settings import SetResult, run_set

CODE = ("*.py", "interventions/*.py", "inputs/*.py", "models/**/*.py", "analysis/dynamic/*.py", "studies/one_dose/*.py")


def _ingredients() -> list[Path]:
    """The code and data behind a set. The stored results are no part of it, since this replaces them."""
    code = [path for pattern in CODE for path in sorted(PACKAGE.glob(pattern))]
    return [*code, *sorted(DATA.glob("*.yaml")), sources.MANIFEST]


def overall_reduction(cases: Array) -> Array:
    """The share of 9-valent-type cancers that each scenario averts in 100 years, in the standard population."""
    totals = (cases[0] @ standard_population()).sum(axis=-1)
    return 1 - totals[1:] / totals[0]


def _row(setting: Setting, number: int, result: SetResult) -> dict[str, object]:
    reductions = zip(SCENARIOS, overall_reduction(result.cases), strict=True)
    return {
        "setting": setting.name,
        "set": number,
        "deviance": result.fit.deviance,
        **{f"{name} error": error for name, error in result.fit.errors.items()},
        "one-dose efficacy": result.one_dose_efficacy,
        **{f"fall {name} {coverage}": reduction for (name, coverage), reduction in reductions},
        **{f"driver: {name}": value for name, value in result.driver.multipliers.items()},
        **{f"model: {name}": value for name, value in result.fit.multipliers.items()},
    }


def regenerate(executor: Executor) -> None:
    """Compute the sets that are missing, then replace the stored fits and reductions."""
    # Finished sets are kept for as long as all that they rest on stays the same.
    folder = cache_folder() / "one-dose" / digest(_ingredients())[:12]
    paths = {
        (setting, number): folder / f"{setting.country}-{setting.kind}-{number}.npz"
        for setting in SETTINGS
        for number in range(1, setting.sets + 1)
    }
    running = {executor.submit(run_set, *task): task for task, path in paths.items() if not path.exists()}
    for future in progress(as_completed(running), "Fitting and running the settings", total=len(running)):
        task = running.pop(future)
        result = future.result()
        with written_whole(paths[task]) as scratch, scratch.open("wb") as file:
            np.savez(file, cases=result.cases.astype(np.float32), row=json.dumps(_row(*task, result)))
    rows = []
    means = []
    for setting in SETTINGS:
        sets = []
        for number in range(1, setting.sets + 1):
            with np.load(paths[setting, number]) as saved:
                rows.append(json.loads(str(saved["row"])))
                sets.append(saved["cases"])
        means.append(np.mean(sets, axis=0, dtype=float))
    cases = np.array(means)
    stored.write(pd.DataFrame(rows), 1 - remaining(cases[:, :, 1:], cases[:, :, :1]), cases[:, :, 0])
