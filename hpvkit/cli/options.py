"""What more than one command takes. None means the default, which the help gives."""

import inspect
from collections.abc import Callable, Sequence
from functools import wraps
from typing import Annotated, Any

import typer

from hpvkit import checks
from hpvkit.checks import InputError
from hpvkit.inputs.option_kinds import Flag, Kind, Pairs, Whole
from hpvkit.inputs.options import DECLARED, RATE, Option, Options, OptionSet, flag_of

LONGEST_NAME = 10  # words
Command = Callable[..., None]


def option(text: str, *names: str, shown: str | None = None) -> Any:
    return typer.Option(*names, help=text, metavar=shown, show_default=False)


def typed(kind: Kind, text: str, *names: str) -> Any:
    """An option that is read as people type it, such as 80% or 4,50."""

    def read(parameter: typer.CallbackParam, value: object) -> object:
        return None if value is None else kind.read(parameter.opts[0], value)

    return typer.Option(*names, help=text, metavar=kind.shown, show_default=False, parser=str, callback=read)


def taking(taken: OptionSet) -> Callable[[Command], Command]:
    """Give a command a flag for each of these options. They reach it checked, as its one argument `options`."""

    def decorate(command: Command) -> Command:
        @wraps(command)
        def run(**arguments: object) -> None:
            given = {name: arguments.pop(name) for name in taken.declared}
            command(options=taken.read(given), **arguments)

        parameters = []
        for name, parameter in inspect.signature(command).parameters.items():
            parameters += [_flag(*item) for item in taken.declared.items()] if name == "options" else [parameter]
        run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
        return run

    return decorate


def _flag(name: str, declared: Option) -> inspect.Parameter:
    annotation: object
    if isinstance(declared.kind, Flag):
        annotation = Annotated[bool | None, option(f"{declared.meaning}.", flag_of(name))]
    elif isinstance(declared.kind, Pairs):
        text = f"{declared.meaning}. It may be repeated."
        annotation = Annotated[list[str] | None, option(text, flag_of(name), shown=declared.kind.shown)]
    else:
        usual = f" ({declared.usual})" if declared.usual else ""
        annotation = Annotated[str | None, typed(declared.kind, f"{declared.meaning}{usual}.", flag_of(name))]
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation)


Countries = Annotated[
    list[str] | None, typer.Argument(metavar="COUNTRY...", help="Names or ISO codes, or Vientiane.", show_default=False)
]
All = Annotated[bool, option("Every country in the world data.", "--all")]
IncomeGroup = Annotated[
    str | None, option("All that are low, lower-middle, upper-middle, middle or high.", shown="GROUP")
]
Region = Annotated[str | None, option("All in a UN region, such as Africa.", shown="NAME")]
Jobs = Annotated[int | None, option("Processes on this machine (one a core).", shown="N")]
Scheduler = Annotated[str | None, option("Send the work to this Dask scheduler.", shown="ADDRESS")]
Csv = Annotated[bool, option("Print CSV, unrounded.", "--csv")]

Draws = Annotated[int | None, typed(Whole(1, 1_000_000), "Run a probabilistic analysis with this many draws.")]
Compare = Annotated[bool, option("Set the published figures beside ours.", "--compare")]
Discount = Annotated[float | None, typed(RATE, "Yearly rate (0), such as 0.03.")]
Seed = Annotated[int | None, typed(DECLARED["seed"].kind, "Seed of the random draws (1).")]


def whole_names(words: Sequence[str]) -> list[str]:
    """Countries' names, from the words that a shell splits them into.

    Of the ways to join them, this leaves the fewest words unknown, and then makes the fewest names.

    >>> whole_names(["Sudan", "South", "Sudan", "Papua", "New", "Guinea", "Atlantis"])
    ['Sudan', 'South Sudan', 'Papua New Guinea', 'Atlantis']
    """
    from hpvkit.inputs.names import is_country

    best: list[tuple[int, int, list[str]]] = [(0, 0, [])]  # for the first 0, 1, 2 ... words
    for end in range(1, len(words) + 1):
        ways = []
        for start in range(max(0, end - LONGEST_NAME), end):
            name = " ".join(words[start:end])
            unknown, count, names = best[start]
            if (known := is_country(name)) or start == end - 1:
                ways.append((unknown + (not known), count + 1, [*names, name]))
        best.append(min(ways))
    return best[-1][2]


def chosen_places(
    names: list[str] | None, options: Options, everywhere: bool, income_group: str | None, region: str | None
) -> Sequence[str | None]:
    """The places that a command is about. None stands for the one in a scenario file."""
    whole_group = bool(everywhere or income_group or region)
    scenario = "scenario" in options
    if scenario and whole_group:
        raise InputError("A scenario file is about one place, so leave out --all, --income-group and --region.")
    if scenario and not names:
        return [None]
    if names and (income_group or region):
        raise InputError("Name countries or a group, not both; put quotes around a group's name if it has spaces.")
    if bool(names) == whole_group:
        raise InputError("Name one or more countries, or else use --all, --income-group or --region.")
    if names:
        return [" ".join(names)] if scenario else whole_names(names)
    from hpvkit.inputs.countries import countries
    from hpvkit.inputs.setting import INCOME_GROUPS, as_income_group

    table = countries(edition=options.settled("edition"))
    regions = {name.lower(): name for name in sorted(table["region"])}
    if income_group:
        group = as_income_group(income_group)
        checks.choice("--income-group", group, [*INCOME_GROUPS, "middle"])
        table = table[table["income_group"].str.endswith(group)]
    if region:
        checks.choice("--region", regions.get(region.lower(), region), regions.values())
        table = table[table["region"] == regions[region.lower()]]
    if table.empty:
        raise InputError(f"No country in {region} is in the {income_group} income group.")
    return table["country"].tolist()


def check_draws(draws: int | None, seed: int | None, scheduler: str | None) -> None:
    """Refuse the options of a probabilistic analysis where there is none."""
    if draws is None and seed is not None:
        raise InputError("--seed needs --draws: nothing else here is random.")
    if draws is None and scheduler is not None:
        raise InputError("--scheduler needs --draws: nothing else here is long.")
