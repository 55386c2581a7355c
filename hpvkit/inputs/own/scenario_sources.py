"""Where a scenario file's inputs come from. A template's figure keeps its source until the user changes it."""

import hashlib
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from hpvkit import checks
from hpvkit.checks import listed
from hpvkit.inputs.costs import AMOUNTS
from hpvkit.inputs.own.population import Rescaled
from hpvkit.inputs.own.yaml_reading import Node
from hpvkit.inputs.own.yaml_writing import inline
from hpvkit.inputs.provenance import KEPT_INTERVALS, MARKS, YOURS, Source, yours
from hpvkit.inputs.setting import Country
from hpvkit.interventions import Screening, Vaccination

MONEY = (*AMOUNTS, "warts_cost", "gdp_per_head", "health_spending")
# Inputs of many figures, of which a user often changes just one.
IN_PARTS = ("today_vaccination", "today_screening", "vaccine_prices", "screening_costs", "other_cancers", "hiv")
LONGEST_SOURCE = 5_000  # characters
Entries = dict[str, Node]


def fingerprints(place: Country) -> dict[str, str]:
    """A short hash of each input's figures, by the name of its source."""
    people = place.demography
    optional = _optional_figures(place)
    rescaled = [people.year, *people.bands, *people.bands.values()] if isinstance(people, Rescaled) else []
    cross = [efficacy for types in place.cross_protection.values() for efficacy in types.values()]
    figures: dict[str, list[Any]] = {
        "burden": [place.incidence, place.mortality],
        "prevalence": [place.prevalence],
        "population": [people.first_year, people.counts, people.fertility, *rescaled],
        "life_table": [people.death_rates if place.period_table is None else place.period_table],
        "type_shares": [*place.vaccine_shares.values(), *place.type_shares.values(), *cross],
        "debut": [place.debuted],
        **{name: [getattr(place.costs, name)] for name in (*AMOUNTS, "wastage")},
        "vaccine_price": [place.costs.vaccine_price, *optional["vaccine_prices"]],
        "gdp_per_head": [place.gdp_per_head],
        "intervals": [ends for _, ends in sorted(place.intervals.items())],
        **optional,
    }
    # Single precision, so that the hash is the same on every machine.
    contents = {
        name: np.concatenate([[], *parts], axis=None).astype("<f4").tobytes() for name, parts in figures.items()
    }
    contents["income_group"] = place.income_group.encode()
    return {name: hashlib.sha256(content).hexdigest()[:8] for name, content in contents.items()}


def _optional_figures(place: Country) -> dict[str, list[Any]]:
    """The inputs that a place may lack, which then have no figures."""
    single = ("health_spending", "exchange_rate", "treated_share")
    others = [[item.incidence, item.mortality, *item.vaccine_shares.values()] for item in place.other_cancers]
    return {
        "today_vaccination": _as_bytes(place.today.vaccination),
        "today_screening": _as_bytes(place.today.screening),
        "men_debut": [] if place.men_debuted is None else [place.men_debuted],
        "hiv": [place.hiv.first_year, place.hiv.prevalence] if place.hiv else [],
        "hiv_treatment": [place.hiv.first_year, place.hiv.on_treatment] if place.hiv else [],
        "other_cancers": [figure for figures in others for figure in figures],
        "opportunity_cost": list(place.opportunity_cost or []),
        **{name: [] if (value := getattr(place, name)) is None else [value] for name in single},
        "vaccine_prices": [price for _, price in sorted(place.costs.vaccine_prices.items())],
        "warts_cost": [place.costs.warts_cost] if place.costs.warts_cost else [],
        "screening_costs": [cost for _, cost in sorted(place.costs.procedures.items())],
    }


def _as_bytes(part: Vaccination | Screening | None) -> list[Any]:
    """A programme as the file would give it. Defaults are left out, so a field added later changes no hash."""
    return [list(inline(part).encode())] if part else []


def origin_of(place: Country, hashes: Mapping[str, str]) -> dict[str, Any]:
    """A template's `copied_from`."""
    inputs: dict[str, dict[str, Any]] = {}
    lacking = {name for name, figures in _optional_figures(place).items() if not figures} - set(place.sources)
    for name in [name for name in {**place.sources, **hashes} if name in hashes and name not in lacking]:
        source = place.sources.get(name, place.sources["burden"] if name == "prevalence" else None)
        if source and name == "screening_costs" and "procedures" in place.sources:
            source = _changed(source)
        inputs[name] = {"hash": hashes[name]}
        if source:
            inputs[name] |= {"fallback": source.fallback, "marks": source.marks, "source": source.text[:LONGEST_SOURCE]}
    achieved = {"coverage_achieved": place.coverage_achieved} if place.coverage_achieved else {}
    return {"name": place.name, "code": place.code, "currency": place.costs.currency, **achieved, "inputs": inputs}


def _changed(original: Source) -> Source:
    text = original.text if original.yours else yours(f"changes to the kit's figures ({original.text})").text
    return original._replace(text=text, fallback=False, yours=True)


def _stored_source(entry: Entries) -> Source:
    """The source that a template copied for one input."""
    text = entry["source"].text(LONGEST_SOURCE)
    marks = [mark.word() for mark in entry["marks"].items()] if "marks" in entry else _marks_before_version_3(text)
    with entry["hash"].blamed():
        checks.known_keys("marks", marks, MARKS)
    return Source(text, "fallback" in entry and entry["fallback"].flag(), **dict.fromkeys(marks, True))


def _marks_before_version_3(text: str) -> list[str]:
    """Those files kept only a source's words. These patterns are the wording of that time, and must not change."""
    patterns = {
        "yours": "^Supplied by the user",
        "doubtful": "CHECK THE UNIT",
        "gavi": "Gavi",
        "globocan": r"^GLOBOCAN \d+ \(IARC\)($|[,;])",
        "derived": "^Derived from incidence and mortality$",
    }
    return [mark for mark, pattern in patterns.items() if re.search(pattern, text)]


def with_sources(place: Country, top: Entries, assumed: dict[str, Source]) -> Country:
    """An input is the user's unless it is assumed, or is still what a template copied."""
    hashes = fingerprints(place)
    cited = top["sources"].entries(hashes) if "sources" in top else {}
    # Her unit costs of screening are credited later, once it is known which are borrowed.
    unsaid = {name for name, figures in _optional_figures(place).items() if not figures} | {"screening_costs"}
    if not place.costs.delivery_per_girl:
        unsaid.add("delivery_per_girl")
    sources = {name: YOURS for name in hashes if name not in unsaid}
    sources |= {name: yours(node.text()) for name, node in cited.items()}
    if "copied_from" not in top:
        return replace(place, sources=sources | assumed)

    keys = ["name", "code", "currency", "inputs"]
    origin = top["copied_from"].entries([*keys, "coverage_achieved"], keys)
    same_place = origin["name"].text() == place.name
    copied = {}
    for name, node in origin["inputs"].entries(hashes).items():
        entry = node.entries(["source", "fallback", "marks", "hash"], ["hash"])
        if name in cited:
            continue
        source = _stored_source(entry) if "source" in entry else None
        if entry["hash"].text() != hashes[name]:
            if source and name in IN_PARTS:
                sources[name] = _changed(source)
        elif not source:  # the original has nothing to say of this input
            sources.pop(name, None)
        else:
            borrowed = Source(f"Borrowed from {origin['name'].text()}: {source.text}", True, gavi=source.gavi)
            copied[name] = source if same_place or name == "wastage" or source.yours else borrowed
    if (currency := origin["currency"].text()) != place.costs.currency:
        amounts = vars(place.costs) | vars(place) | {"screening_costs": place.costs.procedures}
        if stale := [name for name in (*MONEY, "screening_costs") if name in copied and amounts[name]]:
            raise top["costs"].fault(f"to change the currency from {currency}, change {listed(stale)} too")
    if not place.costs.vaccine_prices:
        sources.pop("vaccine_prices", None)
    elif "vaccine_price" not in copied | cited:
        sources["vaccine_price"] = sources.get("vaccine_prices", YOURS)
    if "intervals" in copied and "burden" not in copied and not copied["intervals"].yours:
        copied["intervals"] = KEPT_INTERVALS
    # The copied inputs come first, in the original's order.
    sources = copied | {name: source for name, source in sources.items() if name not in copied} | assumed
    if "prevalence" in copied and copied["prevalence"].derived:
        sources["prevalence"] = copied["prevalence"]
    if sources.get("prevalence") == sources.get("burden"):
        sources.pop("prevalence", None)
    achieved = origin["coverage_achieved"].named() if same_place and "coverage_achieved" in origin else {}
    return replace(
        place,
        code=origin["code"].text() if same_place else place.name,
        coverage_achieved={int(replace(node, value=year).number()): node.share() for year, node in achieved.items()},
        sources=sources,
    )
