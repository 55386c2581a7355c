"""One question, put to many places."""

import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from hpvkit.analysis.scenario import Scenario, read_once, scenario_from
from hpvkit.checks import DataError, InputError, listed
from hpvkit.inputs.own.burden_and_schedule import check_batch
from hpvkit.inputs.own.places import NoRowsError

FEW = 10  # countries, up to which a message names each one


class Asked(NamedTuple):
    """Each place's scenario, or what is wrong with it, under the name that it was asked by."""

    scenarios: dict[str | None, Scenario]
    failed: dict[str, InputError]


def scenarios_for(
    names: Iterable[str | None],
    options: Mapping[str, object],
    *,
    whole_group: bool = False,
    check: Callable[[Scenario], object] | None = None,
) -> Asked:
    """A scenario for each place, once however often it is named. None names the place in a scenario file.

    Of a `whole_group`, those that the user's files have no rows for are left out with a warning; that is no failure.
    `check` may refuse a scenario by raising `InputError`. If no place is left, the first mistake is raised.
    """
    given = read_once(options)
    wanted = list(names)
    found: dict[str, tuple[str | None, Scenario]] = {}
    failed: dict[str, InputError] = {}
    for name in wanted:
        try:
            scenario = scenario_from(name, given)
            if check:
                check(scenario)
            found.setdefault(scenario.country.code, (name, scenario))
        except DataError:
            raise  # it would fail again for every country
        except InputError as error:
            failed[str(name)] = error
    if not found:
        raise next(iter(failed.values()), InputError("Name one or more countries."))
    check_batch(given, several=len(found) > 1, whole_group=whole_group)
    absent = [name for name, error in failed.items() if whole_group and isinstance(error, NoRowsError)]
    if absent:
        which = f": {listed(absent)}" if len(absent) <= FEW else ""
        count = f"{len(absent)} of {len(wanted)} countries"
        warnings.warn(f"Left out {count}, with no rows in your file{which}.", stacklevel=2)
    return Asked(dict(found.values()), {name: error for name, error in failed.items() if name not in absent})
