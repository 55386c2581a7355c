"""What is known about a parameter, as a probability distribution."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from hpvkit import checks
from hpvkit.ages import Array
from hpvkit.checks import InputError
from hpvkit.models.arguments import as_list, as_mapping

Interval = tuple[float, float]
TAILS = np.array([0.025, 0.975])
Z = 1.959963984540054  # the standard normal's 97.5th percentile
MOST_DRAWS = 10_000_000


@dataclass(frozen=True)
class Distribution:
    """An uncertain parameter. Make one with `beta`, `gamma`, `lognormal` or `uniform`.

    Each takes a mean, with either an `sd` or a 95% `interval`. Two parameters cannot match a mean and
    both ends of an interval, so the mean is kept and the interval's width is matched: for a log-normal,
    the ratio of its ends. An SD is matched by the method of moments (Briggs et al. 2006).
    """

    kind: str
    arguments: tuple[float, float]  # those of NumPy's generator of that kind

    def __post_init__(self) -> None:
        checks.choice("kind", self.kind, ["beta", "gamma", "lognormal", "uniform"])

    @classmethod
    def beta(cls, mean: float, *, sd: float | None = None, interval: Interval | None = None) -> "Distribution":
        """For a probability or a share: Beta(mean x n, (1 - mean) x n), where n = mean x (1 - mean) / sd² - 1."""
        if checks.fraction("mean", mean) in (0, 1):
            raise InputError(f"A beta distribution needs a mean between 0 and 1; a mean of {mean:g} cannot vary.")
        if ends := _spread(mean, sd, interval, 0, 1):
            from scipy.special import betaincinv

            size = _size(lambda size: betaincinv(mean * size, (1 - mean) * size, TAILS), ends)
        else:
            size = mean * (1 - mean) / checks.positive("sd", sd) ** 2 - 1
            if size <= 0:
                raise InputError(f"With a mean of {mean:g}, sd must be under {math.sqrt(mean * (1 - mean)):.3g}.")
        return cls("beta", (mean * size, (1 - mean) * size))

    @classmethod
    def gamma(cls, mean: float, *, sd: float | None = None, interval: Interval | None = None) -> "Distribution":
        """For a cost or a rate. Its shape is (mean / sd)², and its scale is mean / shape."""
        checks.positive("mean", mean)
        if ends := _spread(mean, sd, interval, 0):
            from scipy.special import gammaincinv

            shape = _size(lambda shape: gammaincinv(shape, TAILS) * mean / shape, ends)
        else:
            shape = (mean / checks.positive("sd", sd)) ** 2
        return cls("gamma", (shape, mean / shape))

    @classmethod
    def lognormal(cls, mean: float, *, sd: float | None = None, interval: Interval | None = None) -> "Distribution":
        """For a ratio or a skewed cost. The mean, SD and interval are the parameter's own, not its logarithm's.

        The logarithm is normal, with variance v = ln(1 + (sd / mean)²) and mean ln(mean) - v / 2.
        """
        checks.positive("mean", mean)
        if ends := _spread(mean, sd, interval, 0):
            low, high = ends
            sigma = math.log(high / checks.positive("The interval's low end", low)) / (2 * Z)
        else:
            sigma = math.sqrt(math.log1p((checks.positive("sd", sd) / mean) ** 2))
        return cls("lognormal", (math.log(mean) - sigma**2 / 2, sigma))

    @classmethod
    def uniform(
        cls,
        mean: float | None = None,
        *,
        sd: float | None = None,
        interval: Interval | None = None,
        low: float | None = None,
        high: float | None = None,
    ) -> "Distribution":
        """For a value of which only a range is known. Give `low` and `high`, or a mean and its spread.

        The range is mean ± √3 x sd, or the interval's width / 0.95 about the mean.
        """
        if low is None and high is None:
            centre = checks.number("mean", mean, -math.inf)
            ends = _spread(centre, sd, interval, -math.inf)
            half = (ends[1] - ends[0]) / 0.95 / 2 if ends else math.sqrt(3) * checks.positive("sd", sd)
            return cls("uniform", (centre - half, centre + half))
        if any(given is not None for given in (mean, sd, interval)):
            raise InputError("Give a uniform distribution low and high, or a mean and its spread, not both.")
        start = checks.number("low", low, -math.inf)
        return cls("uniform", (start, checks.number("high", high, start)))


def draw_parameters(distributions: Mapping[str, Distribution], draws: int, *, seed: int) -> pd.DataFrame:
    """Independent draws of each parameter, a row a draw, numbered from 1.

    Each parameter has its own stream, so adding a parameter or more draws leaves the earlier values as they were.
    """
    draws = checks.whole("draws", draws, 1, MOST_DRAWS)
    seed = checks.seed(seed)
    distributions = as_mapping("distributions", distributions, "the parameters' names")
    if not distributions:
        raise InputError("A probabilistic analysis needs the distribution of at least one parameter.")
    columns = {}
    for name, distribution in distributions.items():
        if not isinstance(distribution, Distribution):
            raise InputError(f"{name} needs a Distribution, such as Distribution.beta(0.2, sd=0.05).")
        stream = np.random.default_rng([seed, *str(name).encode()])
        columns[name] = getattr(stream, distribution.kind)(*distribution.arguments, draws)
    return pd.DataFrame(columns, index=pd.RangeIndex(1, draws + 1, name="draw"))


def _spread(
    mean: float, sd: float | None, interval: Interval | None, least: float, most: float = math.inf
) -> Interval | None:
    """The checked interval, or None if the spread is given as an SD."""
    if (sd is None) == (interval is None):
        raise InputError("A distribution needs either an sd or a 95% interval, and not both.")
    if interval is None:
        return None
    ends = as_list("interval", interval, "(0.2, 0.4)")
    if len(ends) != 2:
        raise InputError("interval must be two numbers, the low end and the high.")
    low, high = (checks.number("Each end of the interval", end, least, most) for end in ends)
    if not (low <= mean <= high and low < high):
        raise InputError(f"The interval must rise and hold the mean, {mean:g}; it runs from {low:g} to {high:g}.")
    return low, high


def _size(tails: Callable[[float], Array], interval: Interval) -> float:
    """The largest size (the tightest distribution) whose 95% interval is as wide as the one given."""
    from scipy.optimize import brentq

    low, high = interval

    def excess(log_size: float) -> float:
        return float(np.ptp(tails(math.exp(log_size)))) - (high - low)

    # Width is not monotonic in very skewed distributions, so come down from the tight end.
    tighter = None
    for log_size in [25, 15, 10, *np.arange(7, -5, -0.25)]:
        if excess(log_size) >= 0:
            return math.exp(log_size if tighter is None else brentq(excess, log_size, tighter))
        tighter = log_size
    raise InputError(f"No such distribution with this mean spreads from {low:g} to {high:g}.")
