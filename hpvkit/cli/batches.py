"""How a long command ends: stopped part of the way, or with some of its pages not made."""

import re
import signal
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import typer

from hpvkit.checks import InputError
from hpvkit.cli.printing import remark

if TYPE_CHECKING:
    from hpvkit.publish.batch import Batch


def close_batch(batch: "Batch", noun: str, out: Path) -> None:
    """Say what was kept, what failed and what to open."""
    done = batch.made + batch.kept
    if batch.kept:
        remark(f"{len(batch.kept)} of {len(done)} already up to date.")
    remark_on_failures(batch.failed, noun)
    print(f"Open {done[0] if len(done) == 1 and not batch.failed else out / 'index.html'}")
    exit_if_any(batch.failed)


def remark_on_failures(failed: Mapping[str, Exception], noun: str) -> None:
    for name, error in sorted(failed.items()):
        remark(re.sub(r"[\s\x00-\x1f\x7f-\x9f]+", " ", f"No {noun} for {name}: {error}"))  # one line each


def exit_if_any(failed: Mapping[str, Exception]) -> None:
    """With status 2 if every failure is the user's to mend, and otherwise 1."""
    if failed:
        raise typer.Exit(2 if all(isinstance(error, InputError) for error in failed.values()) else 1)


@contextmanager
def resumable() -> Iterator[None]:
    """Tidy up after a request to terminate as after Ctrl-C, and exit as a shell expects."""
    cause = signal.SIGINT

    def terminate(*_: object) -> None:
        nonlocal cause
        cause = signal.SIGTERM
        raise KeyboardInterrupt

    before = signal.signal(signal.SIGTERM, terminate)
    try:
        yield
    except KeyboardInterrupt:
        remark("Stopped. The same command will go on from here.")
        raise typer.Exit(128 + cause) from None
    finally:
        signal.signal(signal.SIGTERM, before)
