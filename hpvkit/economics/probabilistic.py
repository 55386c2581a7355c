"""Run any model on many draws of its parameters."""

from collections.abc import Callable, Mapping
from concurrent.futures import Executor

import numpy as np
import pandas as pd

from hpvkit import checks
from hpvkit.checks import InputError, listed
from hpvkit.economics.distributions import MOST_DRAWS, Distribution, draw_parameters
from hpvkit.economics.frontier import checked_results
from hpvkit.executors import map_on
from hpvkit.models.arguments import as_table
from hpvkit.progress import progress


def probabilistic(
    model: Callable[[pd.DataFrame], pd.DataFrame],
    distributions: Mapping[str, Distribution],
    *,
    draws: int,
    seed: int,
    executor: Executor | None = None,
    chunk: int = 1000,
) -> pd.DataFrame:
    """Draw the parameters, and run the model on every draw: a probabilistic sensitivity analysis (PSA).

    Everything is drawn first, so the result depends on the seed and not on `chunk` or `executor`.
    The method is that of Briggs et al. (2006).

    Parameters
    ----------
    model
        Takes a table with a column for each parameter and a row for each draw, indexed by the draw's
        number. Returns a row for each draw and strategy, with `draw`, `strategy`, `cost` and `effect`.
    distributions
        A `Distribution` for each parameter, by name. They are drawn independently.
    draws, seed
        How many draws to make, and the seed that fixes them.
    executor
        A `concurrent.futures` executor or a Dask client, to run the chunks side by side.
        A pool of processes needs a model that can be pickled.
    chunk
        The draws that the model is given at a time.

    Returns
    -------
    pandas.DataFrame
        The model's rows, each with its draw's parameters beside it, ready for `acceptability`, `evpi` and `evppi`.
    """
    if not callable(model):
        raise InputError("model must be a function from a table of parameters to a table of costs and effects.")
    chunk = checks.whole("chunk", chunk, 1, MOST_DRAWS)
    parameters = draw_parameters(distributions, draws, seed=seed)
    chunks = [parameters.iloc[start : start + chunk].copy() for start in range(0, len(parameters), chunk)]
    answers = map_on(executor)(model, chunks)
    if len(chunks) > 1:
        answers = progress(answers, "Running the draws", total=len(chunks))
    results = checked_results(pd.concat(map(as_table, answers)), keys=["draw", "strategy"])
    if clashes := [name for name in parameters if name in results]:
        raise InputError(f"{listed(clashes)} cannot name both a parameter and a column of the model's results.")
    rows = parameters.index.get_indexer(results["draw"])
    if (rows < 0).any() or len(results) != len(parameters) * results["strategy"].nunique():
        raise InputError("The model must return every strategy for every draw, numbered as in the parameters' index.")
    order = np.argsort(rows, kind="stable")
    drawn = parameters.iloc[rows[order]].reset_index(drop=True)
    return pd.concat([results.iloc[order].reset_index(drop=True), drawn], axis=1)
