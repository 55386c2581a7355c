"""Time every country's report, beside a plain papermill loop: python benchmarks/batch.py

It needs the world data, and takes about four minutes. Options, such as --region Europe, replace --all.
"""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil
from _measure import hpvkit, show

from hpvkit.reports.country.kind import COUNTRY_REPORT

SAMPLE = ["Uganda", "India", "France", "Peru", "Fiji"]
JOBS = 2
# What one would write without the kit's batches: a fresh kernel and a conversion to HTML for each country.
PLAIN_LOOP = """
import sys, nbconvert, papermill, pathlib
for name in sys.argv[2:]:
    parameters = {"country": name, "spreadsheet": f"{name}.xlsx"}
    notebook = papermill.execute_notebook(sys.argv[1], f"{name}.ipynb", parameters, progress_bar=False)
    html, _ = nbconvert.HTMLExporter(template_name="basic", exclude_input=True).from_notebook_node(notebook)
    pathlib.Path(f"{name}.html").write_text(html, encoding="utf-8")
"""


def plain_seconds_each() -> float:
    with tempfile.TemporaryDirectory() as out:
        start = time.perf_counter()
        subprocess.run(
            [sys.executable, "-c", PLAIN_LOOP, COUNTRY_REPORT.notebook, *SAMPLE],
            cwd=out,
            check=True,
            capture_output=True,
        )
        return (time.perf_counter() - start) / len(SAMPLE)


def watched_batch(out: Path, chosen: list[str]) -> dict[int, float]:
    """Run a batch. Gives the megabytes that it and its kernels held, by the number of reports then written."""
    batch = psutil.Popen(
        [sys.executable, "-m", "hpvkit", "report", *chosen, f"--jobs={JOBS}", f"--out={out}"], stdout=subprocess.DEVNULL
    )
    memory = {}
    while batch.poll() is None:
        with suppress(psutil.NoSuchProcess):
            held = sum(process.memory_info().rss for process in [batch, *batch.children(recursive=True)])
            memory.setdefault(len(list(out.glob("*.xlsx"))), held / 1e6)
        time.sleep(0.25)
    if batch.returncode:
        sys.exit("The batch failed.")
    return memory


def children_cpu() -> float:
    times = psutil.Process().cpu_times()
    return times.children_user + times.children_system


def main() -> None:
    hpvkit("data")
    chosen = sys.argv[1:] or ["--all"]
    with tempfile.TemporaryDirectory() as out:
        start = time.perf_counter()
        cpu = children_cpu()
        memory = watched_batch(Path(out), chosen)
        seconds = time.perf_counter() - start
        cpu = children_cpu() - cpu
        count = len(list(Path(out).glob("*.xlsx")))
        start = time.perf_counter()
        hpvkit("report", *chosen, "--out", out)
        again = time.perf_counter() - start
    show(f"{count} reports, {JOBS} at a time", f"{seconds:.0f} s", "180 s for 192")
    show("Processor time a report", f"{cpu / count:.2f} s")
    show("The same command again", f"{again:.1f} s")
    for label, tenth in (("second", 1), ("fifth", 4), ("last", 9)):
        # The most, since a kernel's memory rises and falls between collections of garbage.
        held = [size for done, size in memory.items() if tenth * count <= 10 * done < (tenth + 1) * count]
        if held:
            show(f"Most memory in the {label} tenth of the batch", f"{max(held):.0f} MB", "flat")
    plain = plain_seconds_each()
    show(f"A plain papermill loop, a report (mean of {len(SAMPLE)})", f"{plain:.1f} s")
    show("The batch's pace over the loop's", f"{plain * count / seconds:.1f} times", "5 times")


if __name__ == "__main__":
    main()
