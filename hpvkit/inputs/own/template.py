"""Write a scenario file, with comments that say how to change it."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from hpvkit.ages import OLDEST, Array
from hpvkit.inputs.costs import AMOUNTS, Costs
from hpvkit.inputs.demography import SEXES, Demography
from hpvkit.inputs.finances import ECONOMY
from hpvkit.inputs.options import DECLARED, IMPACT, PROGRAMME, REPORTING, VALUATION
from hpvkit.inputs.own.bands import labelled, runs
from hpvkit.inputs.own.population import Rescaled, in_bands
from hpvkit.inputs.own.rates import PER
from hpvkit.inputs.own.scenario_file import UNIT_COSTS, VERSION, ScenarioFile, open_scenario, read_scenario
from hpvkit.inputs.own.scenario_interventions import REPLACED_BY_SCHEDULE
from hpvkit.inputs.own.scenario_sources import fingerprints, origin_of
from hpvkit.inputs.own.sheets import UserFile
from hpvkit.inputs.own.yaml_writing import block, commented, inline, noted, stated
from hpvkit.inputs.provenance import YOURS
from hpvkit.inputs.setting import Country, Hiv
from hpvkit.interventions import TABULATED_VACCINES, Screening, Strategy, Vaccination

FORM = Path(__file__).with_name("template.txt")
COSTS = {
    "currency": "with its year. Nothing is converted, so a new currency needs every amount changed",
    "vaccine_price": "a dose bought: one price for all, or one for each vaccine",
    "delivery_cost": "a dose given",
    "treatment_cost": "a cancer: the mean over all women diagnosed, treated or not",
    "treated_share": "share of women diagnosed who are treated; only shown, as treatment_cost allows for it",
    "warts_cost": "an episode of genital warts",
    "delivery_per_girl": "whatever the number of doses",
    "wastage": "share of the doses bought that are not given",
    "gdp_per_head": "a year",
    "health_spending": "the government's, per head a year",
    "exchange_rate": "per US$: of the currency above or, if that is dollars, of the local one",
    "opportunity_cost": "what the health system spends to avert a DALY: low, central and high shares of GDP per head",
}
EXAMPLES = {
    "One dose": {"vaccination": {"doses": 1, "efficacy": 0.9}},
    "Nine-valent": {"vaccination": {"vaccine": "9v"}, "vaccine_price": 12},
    "Girls and HPV tests": {
        "vaccination": {"years": "2026 onwards"},
        "screening": {"test": "hpv_dna", "ages": [35, 45]},
    },
}
EXAMPLE_OF_TODAY = {
    "vaccination": {"vaccine": "2v", "doses": 2, "age": 10, "coverage": 0.6, "years": "2019 onwards"},
    "screening": {"test": "via", "start_age": 30, "stop_age": 49, "interval": 5, "coverage": 0.1},
}
POPULATION_BANDS = list(range(0, 90, 5))


def scenario_text(scenario: ScenarioFile) -> str:
    """The file's text. It is read back before it is returned, so one that would not load is never written."""
    sections = _sections(scenario)

    def filled(origin: Mapping[str, Any]) -> str:
        return re.sub(r"(?m) +$", "", FORM.read_text(encoding="utf-8").format(**sections, copied_from=block(origin)))

    as_read = read_scenario(open_scenario(UserFile(Path("The scenario"), filled({}).encode()))).place
    return filled(origin_of(scenario.place, fingerprints(as_read)))


def strategy_parts(strategy: Strategy) -> dict[str, Any]:
    """A strategy as the file gives it: only what differs from the defaults."""
    parts = {"vaccination": _vaccination(strategy.vaccination)} if strategy.vaccination else {}
    return parts | ({"screening": strategy.screening} if strategy.screening else {})


def _vaccination(girls: Vaccination, *always: str) -> dict[str, Any]:
    keys = {name: getattr(girls, name) for name in ("vaccine", *always)} | stated(girls)
    only_rounds = girls.schedule and not girls.goes_on
    left_out = ("year", "last_year", "schedule", *(REPLACED_BY_SCHEDULE if only_rounds else ()))
    keys = {name: value for name, value in keys.items() if name not in left_out}
    if not girls.schedule or (girls.goes_on and girls.last_year):
        keys["years"] = girls.period
    return keys | ({"schedule": girls.schedule} if girls.schedule else {})


def _screening(screening: Screening, *always: str) -> dict[str, Any]:
    return {name: getattr(screening, name) for name in ("test", *always)} | stated(screening)


def _today(today: Strategy) -> str:
    """What a user is likeliest to correct is spelt out. A part that the place lacks gets an example."""
    parts = {}
    if girls := today.vaccination:
        parts["vaccination"] = _vaccination(girls, "doses", "age", "coverage", "boys_coverage", "goes_on")
    if screening := today.screening:
        ages = () if screening.ages else ("start_age", "stop_age", "interval")
        parts["screening"] = _screening(screening, *ages, "coverage")
    return "\n".join(
        block({name: parts[name]}, depth=3) if name in parts else commented(block({name: example}))
        for name, example in EXAMPLE_OF_TODAY.items()
    )


def _notes(names: Iterable[str]) -> dict[str, str]:
    """The comment beside each option."""
    notes = {}
    for name in names:
        option = DECLARED[name]
        in_impact = IMPACT.declared.get(name, option).usual
        other = "" if in_impact == option.usual else f", or {in_impact} in `hpvkit impact`"
        notes[name] = f"{option.meaning}. Empty is {option.usual}{other}"
    return notes


def _sections(scenario: ScenarioFile) -> dict[str, Any]:
    place, options, strategies = scenario
    usual = {name: value for name, value in vars(Vaccination()).items() if name in PROGRAMME}
    programme = _notes(name for name in PROGRAMME if not ("schedule" in options and name in REPLACED_BY_SCHEDULE))
    schedule = {"schedule": options["schedule"]} if "schedule" in options else {}
    rates = {name: runs(PER * getattr(place, name)) for name in ("incidence", "mortality", "prevalence")}
    if place.sources.get("prevalence", YOURS).derived:
        del rates["prevalence"]  # so that it follows a change in the other two
    named = {
        name: parts | ({"screening": _screening(parts["screening"])} if "screening" in parts else {})
        for name, parts in strategies.items()
    }
    hpv = {name: getattr(place, name) for name in ("vaccine_shares", "type_shares", "cross_protection")}
    year, women = _women(place.demography)
    return {
        "version": VERSION,
        **{name: inline(getattr(place, name) or None) for name in ("name", "region", "income_group", "edition")},
        "today": _today(place.today),
        "vaccination": f"{noted(usual | options, programme)}\n{block(schedule, depth=2)}".rstrip(),
        "valuation": noted(options, _notes(VALUATION)),
        "report": noted(options, _notes(REPORTING)),
        "costs": noted(_costs(place), COSTS),
        "screening": block(dict.fromkeys(UNIT_COSTS) | dict(place.costs.procedures), indent=2),
        "strategies": block(named, depth=2) if named else commented(block(EXAMPLES, depth=2)),
        "burden": block({"year": place.burden_year, **rates}, depth=2),
        "population": block({"year": year, "women": labelled(women)}, depth=2),
        "life_table": _life_table(place),
        "hpv": block({name: value for name, value in hpv.items() if value}),
        "intervals": block(place.intervals),
        "debut": inline(_by_age(place.debuted)),
        "men_debut": "" if place.men_debuted is None else inline(_by_age(place.men_debuted)),
        "hiv": block(_hiv(place.hiv), depth=2) if place.hiv else "",
        "other_cancers": block(_other_cancers(place), depth=3),
        "projection": block(_projection(place.demography), depth=2),
    }


def _costs(place: Country) -> dict[str, Any]:
    return {
        **{name: getattr(place.costs, name) for name in ("currency", *AMOUNTS, "wastage")},
        "vaccine_price": _vaccine_prices(place.costs),
        "warts_cost": place.costs.warts_cost or None,
        **{name: getattr(place, name) for name in (*ECONOMY, "treated_share")},
        "opportunity_cost": place.opportunity_cost._asdict() if place.opportunity_cost else None,
    }


def _vaccine_prices(costs: Costs) -> float | dict[str, float]:
    prices = dict(costs.vaccine_prices)
    complete = prices.keys() >= set(TABULATED_VACCINES) and prices["2v"] == costs.vaccine_price
    return prices | ({} if complete else {"other": costs.vaccine_price}) if prices else costs.vaccine_price


def _hiv(hiv: Hiv) -> dict[str, Any]:
    return {
        "on_treatment": dict(enumerate(hiv.on_treatment.tolist(), hiv.first_year)),
        "prevalence": dict(enumerate(map(_by_age, hiv.prevalence), hiv.first_year)),
    }


def _other_cancers(place: Country) -> dict[str, Any]:
    sites: dict[str, Any] = {}
    names = {sex: name for name, sex in SEXES.items()}
    for cancer in place.other_cancers:
        sites.setdefault(cancer.site, {})[names[cancer.sex]] = {
            "vaccine_shares": cancer.vaccine_shares,
            "incidence": _by_age(PER * cancer.incidence),
            "mortality": _by_age(PER * cancer.mortality),
        }
    return sites


def _women(people: Demography) -> tuple[int, dict[int, Any]]:
    if isinstance(people, Rescaled):
        return people.year, people.bands
    year = max(Vaccination().year, people.first_year)
    return year, {first: round(count) for first, count in in_bands(people.women(year), POPULATION_BANDS).items()}


def _life_table(place: Country) -> str:
    if place.period_table is None:
        return commented(block({"life_expectancy": round(place.life_tables(Vaccination().year).expectancy[0], 1)}))
    return block({"death_rates": runs(-np.log1p(-place.period_table.clip(max=1 - 1e-15)))}, depth=2)


def _projection(people: Demography) -> dict[str, Any]:
    return {
        "first_year": people.first_year,
        **{sex: people.counts[row].tolist() for sex, row in SEXES.items()},
        **{f"{sex}_death_rates": [_by_age(rates) for rates in people.death_rates[row]] for sex, row in SEXES.items()},
        "fertility": [_by_age(rates) for rates in people.fertility],
        "boys_per_girl": people.boys_per_girl.tolist(),
    }


def _by_age(values: Array) -> Any:
    """Bands, or all the single ages if that is shorter."""
    return bands if len(bands := runs(values)) < OLDEST * 2 / 3 else values.tolist()
