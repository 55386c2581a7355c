"""One progress bar for everything that takes a while."""

import os
import sys
import time
from collections.abc import Generator, Iterable, Iterator, Sized
from html import escape
from typing import TypeVar

Item = TypeVar("Item")
DRAWINGS_PER_SECOND = 4


def progress(items: Iterable[Item], label: str, *, total: int | None = None) -> Generator[Item, None, None]:
    """Yield the items, with a bar in a terminal or a live notebook, and quietly anywhere else."""
    total = len(items) if total is None and isinstance(items, Sized) else total
    if total and _in_live_notebook():
        yield from _in_a_cell(items, label, total)
    elif total and sys.stderr.isatty():
        yield from _on_standard_error(items, label, total)
    else:
        yield from items


def _on_standard_error(items: Iterable[Item], label: str, total: int) -> Iterator[Item]:
    from rich import progress as bars
    from rich.console import Console

    columns = bars.TextColumn(label), bars.BarColumn(), bars.MofNCompleteColumn(), bars.TimeRemainingColumn()
    console = Console(stderr=True)
    with bars.Progress(*columns, console=console, transient=True, refresh_per_second=DRAWINGS_PER_SECOND) as bar:
        yield from bar.track(items, total=total)


def _in_a_cell(items: Iterable[Item], label: str, total: int) -> Iterator[Item]:
    """Plain HTML, since Rich's widget would leave a gap in the output, and an error in a saved notebook."""
    from IPython.display import DisplayHandle

    def bar(done: int) -> dict[str, str]:
        meter = f'<progress value="{done}" max="{total}" style="vertical-align: middle"></progress>'
        return {"text/html": f"{escape(label)} {meter} {done}/{total}"}

    output = DisplayHandle()
    drawn = time.monotonic()
    output.display(bar(0), raw=True)
    try:
        for done, item in enumerate(items, 1):
            yield item
            if time.monotonic() - drawn >= 1 / DRAWINGS_PER_SECOND:
                output.update(bar(done), raw=True)
                drawn = time.monotonic()
    finally:
        output.update({"text/html": ""}, raw=True)


def _in_live_notebook() -> bool:
    # JupyterLab sets this in its kernels. A book or report build does not, and must keep no bar.
    return "JPY_SESSION_NAME" in os.environ and "ipykernel" in sys.modules
