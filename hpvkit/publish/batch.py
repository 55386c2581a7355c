"""Many reports of one kind. One failure does not stop the rest, and a second run does only what is left."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, as_completed, wait
from contextlib import closing, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from hpvkit import checks, executors
from hpvkit.analysis.places import scenarios_for
from hpvkit.analysis.scenario import Scenario
from hpvkit.checks import InputError
from hpvkit.files import sweep
from hpvkit.inputs.own.sheets import UserFile
from hpvkit.progress import progress
from hpvkit.publish import index, kernels, pages, report
from hpvkit.reports.kind import Kind, file_name

MOST_JOBS = 4  # by default; each kernel holds about 350 MB


class Batch(NamedTuple):
    """The pages that were made, those that were already up to date, and what went wrong where."""

    made: list[Path]
    kept: list[Path]
    failed: dict[str, Exception]


class Place(NamedTuple):
    """`country` is None for the place in a scenario file."""

    scenario: Scenario
    country: str | None


def write_batch(
    kind: Kind,
    countries: Sequence[str | None],
    out: Path,
    options: Mapping[str, Any],
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    whole_group: bool = False,
    checked: Callable[[list[Scenario]], object] = lambda scenarios: None,
) -> Batch:
    """Write a page and a spreadsheet for each country, and index.html for all that are in `out`.

    Of a `whole_group`, countries that the user's files have no rows for are left out; that is no failure.
    `checked` is given the places' scenarios before any work starts.
    """
    given = kind.read(options)
    asked = scenarios_for(countries, given, whole_group=whole_group, check=kind.check)
    wanted = {
        out / file_name(scenario.country.name): Place(scenario, asked_as and scenario.country.name)
        for asked_as, scenario in asked.scenarios.items()
    }
    request = report.request_for(kind, given)
    _check_nothing_is_lost(kind, out, list(wanted), given)
    checked(list(asked.scenarios.values()))
    batch = Batch([], [], dict(asked.failed))
    to_make = _left_to_make(wanted, request, batch)
    with _here(request, jobs) if scheduler is None else _on_cluster(request, jobs, scheduler) as start:
        out.mkdir(parents=True, exist_ok=True)
        sweep(out)
        if kind.prepare and scheduler is None and len(to_make) == 1:
            with suppress(Exception):  # its notebook will meet the same fault, and report it
                kind.prepare(next(iter(to_make.values())).scenario)
        running = {start(place.country): path for path, place in to_make.items()}
        with closing(progress(as_completed(running), f"Writing {kind.noun}s", total=len(running))) as finished:
            for future in finished:
                path = running.pop(future)  # so that a saved report's memory is freed
                try:
                    made = future.result()
                    index.remove(out)  # if the batch is stopped, an old index must not speak for new reports
                    report.save(made, path)
                    batch.made.append(path)
                except Exception as error:
                    batch.failed[wanted[path].scenario.country.name] = error
    outdated = wanted.keys() - {*batch.made, *batch.kept}
    index.write(kind, out, request.digest, batch.failed, skip=outdated)
    return batch


def _check_nothing_is_lost(kind: Kind, out: Path, wanted: list[Path], options: Mapping[str, Any]) -> None:
    inputs = [value.path for value in options.values() if isinstance(value, UserFile) and value.path.exists()]
    for path in [*(page.with_suffix(".xlsx") for page in wanted), out / index.TABLE]:
        if path.exists() and any(map(path.samefile, inputs)):
            raise InputError(f"{path} is your input, and a {kind.noun} would overwrite it; choose another --out.")
    for path in filter(Path.is_file, [out / index.PAGE, *wanted]):
        html = path.read_text(encoding="utf-8", errors="replace")
        found = pages.kind_of(html)
        if found not in (None, kind.noun):
            raise InputError(f"{out} holds {found}s, which would be lost; choose another --out for {kind.noun}s.")
        if html and not found and path.name == index.PAGE:
            raise InputError(f"{path} is not an index of {kind.noun}s, and would be lost; choose another --out.")
    report.check_not_in_use(out / index.PAGE, out / index.TABLE)


def _left_to_make(wanted: dict[Path, Place], request: report.Request, batch: Batch) -> dict[Path, Place]:
    """Spend no time on a report that is up to date, or whose workbook is open. `batch` is told of those."""
    left = {}
    for path, place in wanted.items():
        if (found := report.saved(path)) and found.fingerprint == request.fingerprint(place.country):
            batch.kept.append(path)
            continue
        try:
            report.check_not_in_use(path, path.with_suffix(".xlsx"))
            left[path] = place
        except InputError as error:
            batch.failed[place.scenario.country.name] = error
    return left


Start = Callable[[str | None], Future[report.Report]]


@contextmanager
def _here(request: report.Request, jobs: int | None) -> Iterator[Start]:
    jobs = checks.whole("--jobs", min(os.cpu_count() or 1, MOST_JOBS) if jobs is None else jobs, 1, 256)
    pool = ThreadPoolExecutor(jobs)  # threads are enough: the work happens in their kernels
    unfinished: set[Future[report.Report]] = set()

    def start(country: str | None) -> Future[report.Report]:
        unfinished.add(future := pool.submit(report.make_report, request, country))
        future.add_done_callback(unfinished.discard)
        return future

    try:
        yield start
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        while unfinished:  # again and again, since a thread may be just starting its kernel
            kernels.stop_all()
            wait(unfinished.copy(), timeout=0.1)
        kernels.stop_all()


@contextmanager
def _on_cluster(request: report.Request, jobs: int | None, scheduler: str) -> Iterator[Start]:
    with executors.workers(jobs, scheduler) as cluster:
        assert isinstance(cluster, executors.Cluster)
        yield partial(cluster.submit, report.make_report, cluster.share(request))
