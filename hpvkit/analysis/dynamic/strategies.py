"""What strategies do and cost, with herd effects and screening."""

import warnings
from collections.abc import Collection, Iterable, Mapping

import numpy as np
import pandas as pd
from pandas.api.types import is_numeric_dtype

from hpvkit import checks
from hpvkit.ages import Array
from hpvkit.analysis.dynamic.calibrating import Calibration
from hpvkit.checks import InputError
from hpvkit.economics.discounting import health_rate
from hpvkit.economics.ledger import Ledger, averted, extra
from hpvkit.economics.valuation import OwnPrice, Valuation
from hpvkit.executors import on_every_core
from hpvkit.inputs import parameters
from hpvkit.inputs.screening_costs import with_screening_costs
from hpvkit.inputs.setting import Country
from hpvkit.interventions import THIS_YEAR, Screening, Strategies, Strategy, Vaccination, as_strategy
from hpvkit.models.burden import standardised_rate
from hpvkit.models.extrapolation import remaining
from hpvkit.models.floors import Floor
from hpvkit.models.outcomes import Outcomes
from hpvkit.models.transmission import counting
from hpvkit.models.transmission.engine import Rates, TransmissionModel

SERVICES = ("tests", "false_positives", "treatments", "needless_treatments", "further_tests", "visits")
NO_STRATUM = "hiv_interval changes nothing: in {}, this model does not follow women with HIV apart."


class Runner:
    """Runs strategies on the country's own cancer rates: the model says only how far they fall.

    So today's figures are the data's, and a gap from the static model is a herd effect, not a misfit.
    For the same reason, migration is left out. With `follow_up`, today's programmes are back after `years`, and
    everyone then alive is followed for life.
    """

    def __init__(self, model: TransmissionModel, years: range, *, follow_up: bool = False) -> None:
        self.model = model
        self.years = years
        self.until = years.stop if checks.flag("follow_up", follow_up) else None
        self.population = counting.Population.of(model.country, years, closed=True, follow_up=follow_up)

    def __call__(self, strategy: Strategy, types: Collection[str] = ()) -> Outcomes:
        return counting.outcomes(self.model, self.rates(strategy, types), self.population)

    def rates(self, strategy: Strategy, types: Collection[str] = ()) -> Rates:
        change = self.model.dated(strategy, self.years)
        if change.screening and change.screening.hiv_interval and self.model.parameters.strata == 1:
            warnings.warn(NO_STRATUM.format(self.model.country.name), stacklevel=2)
        return anchored(self.model.rates(change, self.population.years, types=types, until=self.until), self.model)


def runner(calibration: Calibration, years: range, fit: int = 0, *, follow_up: bool = False) -> Runner:
    """A `Runner` for one of a calibration's fits."""
    checks.made_by("calibration", calibration, Calibration, "calibrate")
    return Runner(calibration.model(fit), years, follow_up=follow_up)


def anchored(rates: Rates, model: TransmissionModel) -> Rates:
    """The country's rates, times the ratio of `rates` to the model's own in the year of the data."""
    country = model.country
    cases = country.incidence * remaining(rates.cases, model.incidence)
    with_hiv = cases * np.divide(rates.hiv_cases, rates.cases, out=np.zeros_like(cases), where=rates.cases > 0)
    return rates._replace(
        cases=cases, deaths=country.mortality * remaining(rates.deaths, model.mortality), hiv_cases=with_hiv
    )


def years_of(strategies: Strategies, years: int) -> range:
    """A horizon of `years`, from the first change that any strategy makes."""
    if not isinstance(strategies, Mapping) or not strategies:
        raise InputError("strategies must be a dictionary of names and strategies, with at least one.")
    chosen = [as_strategy(given) for given in strategies.values()]
    vaccinating = [each.vaccination.first_change for each in chosen if each.vaccination]
    # Undated screening starts with the first vaccination, and never waits for a later screening.
    screening = [each.screening.year or min(vaccinating, default=THIS_YEAR) for each in chosen if each.screening]
    first = min(vaccinating + screening, default=THIS_YEAR)
    return range(first, first + checks.whole("years", years, 1, 210))


def per_cancer_averted(harms: Array, cancers: Array) -> Array:
    """A harm for each cancer averted; empty where none is."""
    return harms / np.where(cancers > 1e-6 * np.abs(cancers).max(), cancers, np.nan)


def compare_strategies(
    calibration: Calibration,
    strategies: Strategies,
    *,
    years: int = 100,
    discount: float = 0.0,
    health_discount: float | None = None,
    fit: int = 0,
    follow_up: bool = False,
) -> pd.DataFrame:
    """Each strategy against going on as today, for the whole population. The result is ready for `icer_table`.

    Parameters
    ----------
    calibration
        From `calibrate` or `load_calibration`.
    strategies
        A name for each `Strategy`, `Vaccination` or `Screening`. A part that it names replaces the country's own
        from its first year, and the past stays. None is today's practice.
    years
        The horizon, from the first year that any strategy names (else 2026). Without `follow_up`, nothing later
        is counted, so the last doses are paid for and their benefit is lost.
    discount, health_discount
        Yearly rates. Health takes `discount` unless it is given its own.
    fit
        Which of the calibration's fits to use.
    follow_up
        Stop each strategy at the horizon, and follow everyone then alive for life.

    Returns
    -------
    pandas.DataFrame
        `strategy`; the extra `cost` and the DALYs averted as `effect`; `cases_averted`, `deaths_averted`,
        `vaccination_cost`, `screening_cost` and `treatment_cost_saved`, all discounted. Then undiscounted extra
        `tests`, `false_positives`, `treatments` and `needless_treatments` (of women with no CIN2/3),
        `needless_per_cancer_averted`, `warts_averted` (in women; not valued), `further_tests` (triage and retests)
        and `visits`. `attrs` names borrowed costs.
    """
    run = runner(calibration, years_of(strategies, years), fit, follow_up=follow_up)
    country = with_screening_costs(calibration.country)
    outcomes = on_every_core(run, map(as_strategy, [None, *strategies.values()]))
    return against_today(outcomes, list(strategies), country, discount, health_discount)


def against_today(
    outcomes: Iterable[Outcomes],
    names: list[str],
    country: Country,
    discount: float,
    health_discount: float | None = None,
    own_prices: Mapping[str, OwnPrice] | None = None,
) -> pd.DataFrame:
    """The table of `compare_strategies`, from today's outcomes followed by each named strategy's."""
    ledger = Ledger.of(outcomes, health_rate(discount, health_discount))
    by_place = {1 + names.index(name): own for name, own in (own_prices or {}).items()}
    valuation = Valuation(ledger, country, discount, by_place)
    valued = valuation.totals()
    counted = {name: ledger.total(name).sum(axis=1) for name in (*SERVICES, "cases", "warts_in_women")}
    services = {name: extra(counted[name]) for name in SERVICES}
    columns = {
        "cost": extra(valuation.cost()),
        "effect": averted(valued["dalys"]),
        "cases_averted": averted(valued["cases"]),
        "deaths_averted": averted(valued["deaths"]),
        "vaccination_cost": extra(valued["vaccination_cost"]),
        "screening_cost": extra(valued["screening_cost"]),
        "treatment_cost_saved": averted(valued["treatment_cost"]),
        **{name: services[name] for name in SERVICES[:4]},
        "needless_per_cancer_averted": per_cancer_averted(services["needless_treatments"], averted(counted["cases"])),
        "warts_averted": averted(counted["warts_in_women"]),
        **{name: services[name] for name in SERVICES[4:]},
    }
    table = pd.DataFrame({"strategy": names} | {name: with_today[1:] for name, with_today in columns.items()})
    table.attrs = {"currency": country.costs.currency, "fallbacks": country.fallbacks}
    return table


def incidence_by_year(
    calibration: Calibration, strategies: Strategies, *, years: int = 100, fit: int = 0
) -> pd.DataFrame:
    """New cancers per 100,000 women a year, standardised to the WHO world population.

    The arguments are those of `compare_strategies`. The result has a row a year and a column a strategy.
    """
    horizon = years_of(strategies, years)
    outcomes = on_every_core(runner(calibration, horizon, fit), map(as_strategy, strategies.values()))
    curves = dict(zip(strategies, map(standardised_incidence, outcomes), strict=True))
    return pd.DataFrame(curves, index=pd.Index(horizon, name="year"))


def standardised_incidence(outcomes: Outcomes) -> Array:
    rates = remaining(outcomes["cases"], outcomes["women"]) * (outcomes["women"] > 0)
    return standardised_rate(rates, parameters.standard_population())


def elimination_year(incidence: pd.Series | Mapping[int, float], *, threshold: float = 4) -> int | None:
    """The year from which a column of `incidence_by_year` stays under the threshold, or None if it does not.

    The default is WHO's threshold for elimination: 4 new cancers per 100,000 women a year.

    >>> elimination_year(pd.Series({2030: 3.9, 2031: 4.2, 2032: 3.8, 2033: 3.0}))
    2032
    """
    rates = pd.Series(incidence) if isinstance(incidence, Mapping) else incidence
    if not (isinstance(rates, pd.Series) and is_numeric_dtype(rates) and is_numeric_dtype(rates.index)):
        raise InputError("incidence must be one column of incidence_by_year: rates that are labelled by year.")
    stays_under = (rates.sort_index() < checks.positive("threshold", threshold))[::-1].cummin()[::-1]
    return int(stays_under.idxmax()) if stays_under.any() else None


def who_strategies(
    vaccine: str = "9v", year: int = THIS_YEAR, efficacy: float = 1.0, today: Strategy | None = None
) -> dict[str, Strategy]:
    """Today's practice, WHO's target for vaccination alone, and all three of its 90-70-90 targets.

    When they are run, nothing that the country does today is lowered. To see what they then hold, give its `today`.
    """
    targets = parameters.values("elimination")
    girls = Vaccination(vaccine, coverage=targets["vaccination_coverage"], year=year, catch_up_to=14, efficacy=efficacy)
    floors = {"Vaccination alone": Floor(girls), "90-70-90": Floor(girls, Screening(**targets["screening"]))}
    if today is None:
        return {"As today": Strategy(), **floors}
    checks.made_by("today", today, Strategy, "Strategy")
    return {"As today": Strategy()} | {name: floor.raised_to(today) for name, floor in floors.items()}
