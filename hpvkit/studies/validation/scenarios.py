"""Six published results, put to the model for any country as data/prediction_setups.yaml describes.

Each function gives our figures, under the names that data/predictions.yaml gives the published ones. Any others
are compared with nothing: they explain the misses.
"""

from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import cache

import numpy as np

from hpvkit.ages import AGES, Array
from hpvkit.analysis.dynamic.calibrating import Calibration
from hpvkit.analysis.dynamic.epidemiology import epidemiology
from hpvkit.analysis.dynamic.strategies import elimination_year, runner
from hpvkit.inputs import parameters
from hpvkit.inputs.countries import countries, country
from hpvkit.interventions import Screening, Strategy, Vaccination
from hpvkit.models.burden import standardised_rate
from hpvkit.models.extrapolation import remaining
from hpvkit.models.outcomes import by_cohort
from hpvkit.models.transmission.engine import TransmissionModel
from hpvkit.studies.validation.world_fits import EDITION, calibration

SETUPS = parameters.values("prediction_setups")
Figures = dict[str, float]


def span(first: int, last: int) -> range:
    return range(first, last + 1)


def with_vaccination(fitted: Calibration, past: Vaccination | None) -> Calibration:
    """The same fit, in a country with another history."""
    place = fitted.country
    return replace(fitted, country=replace(place, today=replace(place.today, vaccination=past)))


@cache
def world_standard() -> Array:
    """The world's women, by age."""
    places = (country(code, edition=EDITION) for code in countries(edition=EDITION)["country"])
    return np.sum([place.demography.women(SETUPS["world_standard"]) for place in places], axis=0)


def brisson_2020(codes: Iterable[str] = SETUPS["poorer_countries"]) -> Figures:
    """A century of vaccination, and then of screening too."""
    setup = SETUPS["brisson_2020"]
    years = span(*setup["years"])
    girls = Vaccination(**setup["vaccination"])
    both = Strategy(girls, Screening(**setup["screening"]))
    runs = [(Strategy(), ()), (Strategy(girls), ()), (both, ()), (Strategy(girls), ["other"])]
    cases = np.zeros((len(runs), len(years), len(AGES)))
    women = np.zeros((len(years), len(AGES)))
    unshifted = np.zeros((len(runs), len(AGES)))  # the last year's rates, in the first year's women
    for code in codes:
        fitted = with_vaccination(calibration(code), None)
        model = fitted.model()
        raw = np.array([model.rates(each, years, types=types or model.disease.types).cases for each, types in runs])
        rates = remaining(raw, raw[0]) * fitted.country.incidence
        population = fitted.country.demography.women(years)
        cases += rates * population
        women += population
        unshifted += rates[:, -1] * population[0]
    today, vaccinated, screened, other_types = standardised_rate(cases / women, world_standard())
    _, vaccinated_unshifted, screened_unshifted, _ = standardised_rate(unshifted / women[0], world_standard())
    averted = (cases[0] - cases).sum(axis=(1, 2))
    return {
        "incidence_before": today[0],
        "incidence_after_vaccination": vaccinated[-1],
        "cancers_averted_by_vaccination": averted[1],
        "fall_with_screening": 1 - screened[-1] / today[0],
        "cancers_averted_with_screening": averted[2],
        "last year: unvaccinated": today[-1],
        "last year: other types": other_types[-1],
        "unshifted: vaccinated": vaccinated_unshifted,
        "unshifted: fall with screening": 1 - screened_unshifted / today[0],
    }


def simms_2023(codes: Iterable[str] = SETUPS["poorer_countries"]) -> Figures:
    """Seven ways to screen one unvaccinated cohort."""
    setup = SETUPS["simms_2023"]
    common = setup["every_round"]
    born = setup["born"]
    years = span(common["year"], born + AGES[-1])
    algorithms = {
        "none": Screening(coverage=0, year=years.start),
        **{f"hpv, {name}": Screening("hpv_dna", **common, **own) for name, own in setup["hpv"].items()},
        **{test: Screening(test, **common, **own) for test, own in setup["others"].items()},
    }
    row = born - years.start + AGES[-1]
    deaths = np.zeros((len(algorithms), len(AGES)))
    treatments = np.zeros_like(deaths)
    tests = np.zeros_like(deaths)
    women = np.zeros(len(AGES))
    for code in codes:
        run = runner(with_vaccination(calibration(code), None), years)
        for number, screening in enumerate(algorithms.values()):
            counts = run(Strategy(screening=screening))
            deaths[number] += by_cohort(counts["deaths"])[row]
            for service, total in (("treatments", treatments), ("tests", tests)):
                total[number] += sum(by_cohort(n)[row] for item, n in counts.counts.items() if item.name == service)
        women += by_cohort(counts["women"])[row]
    mortality = standardised_rate(deaths / women.clip(1), world_standard())
    reductions = dict(zip(algorithms, 1 - mortality / mortality[0], strict=True))
    treated = dict(zip(algorithms, treatments.sum(axis=1), strict=True))
    tested = dict(zip(algorithms, tests.sum(axis=1), strict=True))
    hpv = float(np.mean([reductions[f"hpv, {name}"] for name in setup["hpv"]]))
    return {
        "fall_in_deaths": hpv,
        "hpv_beats_via": hpv - reductions["via"],
        "hpv_beats_cytology": hpv - reductions["cytology"],
        "via_treatments_over_hpv": treated["via"] / treated["hpv, no triage"],
        **{f"fall in deaths: {name}": fall for name, fall in reductions.items() if name != "none"},
        **{f"treated per test: {name}": treated[name] / tested[name] for name in ("via", "hpv, no triage")},
        "via over triaged hpv": treated["via"] / treated["hpv, via"],
    }


def hall_2019() -> Figures:
    """When Australia eliminates cervical cancer, if it goes on as today."""
    setup = SETUPS["hall_2019"]
    fitted = calibration(setup["country"])
    years = span(*setup["years"])
    standard = fitted.country.demography.people([setup["standard_year"]]).sum(axis=(0, 1))
    cases = runner(fitted, years).rates(Strategy()).cases

    def year_under_4(standard: Array) -> float:
        return elimination_year(dict(zip(years, standardised_rate(cases, standard), strict=True))) or np.inf

    return {
        "year_under_4": year_under_4(standard),
        "on the world standard": year_under_4(parameters.standard_population()),
    }


def falcaro_2021() -> Figures:
    """Cancer and CIN3 in England's first vaccinated cohorts, and what would explain a gap in the youngest."""
    setup = SETUPS["falcaro_2021"]
    fitted = calibration(setup["country"])
    model = fitted.model()
    years = span(model.first_year(setup["last_year"]), setup["last_year"])
    past = fitted.country.today.vaccination
    crossed = with_vaccination(fitted, past and replace(past, cross_protection=True)).model()
    unvaccinated = with_vaccination(fitted, None).model()

    def cancer(model: TransmissionModel, years: range, types: Collection[str] = ()) -> Array:
        return model.rates(Strategy(), years, types=types).cases

    def ratio(these: Array, those: Array, cohort: str = "12-13") -> float:
        born = np.array(years)[:, None] - AGES
        counted = np.isin(born, span(*setup["born"][cohort])) & np.isin(AGES, span(*setup["ages"]))
        return these[counted].sum() / those[counted].sum()

    figures: Figures = {}
    for name, outcome in {"cancer": cancer, "cin3": cin3}.items():
        after = outcome(model, years)
        before = outcome(unvaccinated, years)
        figures |= {f"{name} {cohort}": 1 - ratio(after, before, cohort) for cohort in setup["born"]}
        figures[f"{name} 12-13, with cross-protection"] = 1 - ratio(outcome(crossed, years), before)
    return figures | {"share of 16/18": ratio(cancer(unvaccinated, years, ["16", "18"]), cancer(unvaccinated, years))}


def cin3(model: TransmissionModel, years: range) -> Array:
    """CIN3 per woman [year, age]."""
    prevalence = model.rates(Strategy(), years, types=model.disease.types).prevalence
    by_stratum = sum(share for state, share in prevalence.items() if state.endswith("cin3"))
    return (by_stratum * model.disease.shares(years)).sum(axis=1)


def drolet_2019() -> Figures:
    """Types 16 and 18 in young women, some years into a programme."""
    setup = SETUPS["drolet_2019"]
    bands = {"13-19": span(13, 19), "20-24": span(20, 24)}
    reductions = {}
    for code in setup["countries"]:
        fitted = calibration(code)
        first = fitted.country.today.vaccination.year  # type: ignore[union-attr]
        years = span(*(first + after for after in setup["years_after"]))
        vaccinated = _infected_16_18(fitted, years)
        not_vaccinated = _infected_16_18(with_vaccination(fitted, None), years)
        for band, ages in bands.items():
            reductions[band, code] = 1 - vaccinated[ages].sum() / not_vaccinated[ages].sum()
    means = {f"fall {band}": float(np.mean([reductions[band, code] for code in setup["countries"]])) for band in bands}
    return means | {f"fall {band}: {code}": fall for (band, code), fall in reductions.items()}


def _infected_16_18(fitted: Calibration, years: range) -> Array:
    """The share of women infected [age], added up over the two types and the years."""
    return np.sum([*fitted.model().rates(Strategy(), years, types=["16", "18"]).infected.values()], axis=(0, 1))


def ibrahim_khalil_2022(codes: Iterable[str] = ()) -> Figures:
    """The share of Africa's cervical cancers that HIV causes."""
    setup = SETUPS["ibrahim_khalil_2022"]
    african = countries(edition=EDITION).query("region == 'Africa'")["country"]
    everywhere = np.zeros((2, 4, len(AGES)))
    south = np.zeros_like(everywhere)
    for code in codes or [code for code in african if code not in setup["northern_africa"]]:
        fitted = calibration(code)
        counts = np.array([_cases_by_hiv(each, setup["year"]) for each in (fitted, _never_treated(fitted))])
        everywhere += counts
        south += counts * (code in setup["southern_africa"])
    groups = {
        "sub_saharan_africa": everywhere,
        "southern_africa_under_35": south[..., :35],
        "southern_africa_from_55": south[..., 55:],
    }
    figures = {}
    for name, by_age in groups.items():
        cases, if_none, with_hiv, theirs_without_it = by_age.sum(axis=-1).T
        figures[name], figures[f"{name}: untreated"] = 1 - if_none / cases
        figures[f"{name}: risk ratio"] = with_hiv[0] / theirs_without_it[0]
        figures[f"{name}: prevalence"] = theirs_without_it[0] / if_none[0]
    return figures


def _cases_by_hiv(fitted: Calibration, year: int) -> Array:
    """Cancers by age: in all women, and if none had HIV; then the same two in the women who have it."""
    women = epidemiology(fitted, year=year)
    if_none = (women["cases"] - women["cases_with_hiv"]) / (1 - women["hiv"])
    return np.array([women["cases"], if_none, women["cases_with_hiv"], if_none * women["hiv"]])


def _never_treated(fitted: Calibration) -> Calibration:
    hiv = fitted.country.hiv
    untreated = hiv and hiv._replace(on_treatment=np.zeros_like(hiv.on_treatment))
    return replace(fitted, country=replace(fitted.country, hiv=untreated))
