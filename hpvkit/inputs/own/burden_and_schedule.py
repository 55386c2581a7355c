"""A user's rates and her schedule in one command, which may be about many countries."""

import warnings
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from hpvkit.checks import InputError, listed
from hpvkit.inputs.countries import countries
from hpvkit.inputs.names import VIENTIANE, display_name, known_code
from hpvkit.inputs.own.burden import BURDEN, burden_tables, with_burden
from hpvkit.inputs.own.hints import FLAGS, Hints
from hpvkit.inputs.own.places import ANYWHERE
from hpvkit.inputs.own.schedule import SCHEDULE, schedule_and_account, schedule_tables
from hpvkit.inputs.own.sheets import UserFile, opened, sheets
from hpvkit.inputs.own.table_search import SHEET, has_heading
from hpvkit.inputs.provenance import yours
from hpvkit.inputs.setting import Country
from hpvkit.interventions import Round

LAYOUTS = {"burden": BURDEN, "schedule": SCHEDULE}


def with_own_tables(
    place: Country, files: Mapping[str, UserFile], options: Mapping[str, Any]
) -> tuple[Country, dict[str, Any]]:
    """The place with her rates, and her other options with the schedule's rounds added."""
    hints = _hints_by_table(files, options)
    given = {name: value for name, value in options.items() if name not in FLAGS}
    if "burden" in files:
        place = with_burden(place, files["burden"], **_keywords(hints["burden"]))
    if "schedule" in files:
        rounds, account = schedule_and_account(files["schedule"], place, hints["schedule"])
        place = replace(place, sources={**place.sources, "schedule": yours(account)})
        for name in ("vaccine", "doses"):
            rounds = _settle_course(rounds, name, given, files["schedule"])
        given["schedule"] = rounds
    return place, given


def _settle_course(rounds: tuple[Round, ...], name: str, given: dict[str, Any], file: UserFile) -> tuple[Round, ...]:
    """An option overrides the file. Failing one, what all the rounds share becomes the programme's."""
    named = [getattr(item, name) for item in rounds]
    if name in given and set(named) - {None, given[name]}:
        warnings.warn(f"{file.path} names its own {name}; --{name} {given[name]} is used instead.", stacklevel=1)
    elif name not in given:
        if None not in named:
            given[name] = named[-1]
        if len(set(named)) > 1:
            return rounds
    cleared: dict[str, Any] = {name: None}
    return tuple(replace(item, **cleared) for item in rounds)


def check_batch(options: Mapping[str, Any], *, several: bool, whole_group: bool) -> None:
    """Refuse one place's rates for several places, and name the places in her files that a group cannot include."""
    files = {name: opened(options[name]) for name in LAYOUTS if options.get(name) is not None}
    hints = _hints_by_table(files, options)
    if several and "burden" in files and ANYWHERE in burden_tables(files["burden"], hints["burden"]):
        raise InputError(f"{files['burden'].path} holds one place's rates; for several it needs a country_code column.")
    for name, file in files.items() if whole_group else ():
        keys = set((burden_tables if name == "burden" else schedule_tables)(file, hints[name])) - {ANYWHERE}
        if lacking := sorted(set(filter(known_code, keys)) - set(countries()["country"])):
            names = listed([f"{display_name(code)} ({code})" for code in lacking])
            why = "no group includes them" if VIENTIANE in lacking else "the world data lack their rates or population"
            warnings.warn(f"{file.path}: its rows for {names} are left out, as {why}.", stacklevel=1)


def _keywords(hints: Hints) -> dict[str, Any]:
    return {name: dict(pairs) for name, pairs in hints._asdict().items()}


def _hints_by_table(files: Mapping[str, UserFile], options: Mapping[str, Any]) -> dict[str, Hints]:
    """Each hint goes to the tables that it fits. One that fits neither goes to the first, to be refused there."""
    hints = Hints.of(*(options.get(name) for name in FLAGS))
    tables = [name for name in LAYOUTS if name in files]
    if not tables and any(hints):
        flag = next(flag for flag, pairs in zip(FLAGS.values(), hints, strict=True) if pairs)
        raise InputError(f"{flag} says how to read a table, so it needs --burden or --schedule.")
    if len(tables) < 2:
        return dict.fromkeys(tables, hints)

    def fits(table: str, option: str, name: str, value: str) -> bool:
        if option == "where" and name.lower() == SHEET:
            return any(sheet.name.lower() == value.lower() for sheet in sheets(files[table]))
        if option == "where":
            return has_heading(files[table], name)
        by_heading = option == "columns" and name in hints.headings and not value.isdecimal()
        return name in LAYOUTS[table].roles and (not by_heading or has_heading(files[table], value))

    shared: dict[str, dict[str, list[tuple[str, str]]]] = {table: {option: [] for option in FLAGS} for table in tables}
    for option, pairs in hints._asdict().items():
        for pair in pairs:
            by_role = [table for table in tables if pair[0] in LAYOUTS[table].roles]
            for table in [table for table in tables if fits(table, option, *pair)] or (by_role or tables)[:1]:
                shared[table][option].append(pair)
    return {table: Hints(*map(tuple, parts.values())) for table, parts in shared.items()}
