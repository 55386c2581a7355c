"""Time a plan against its targets: python benchmarks/plan.py

It needs the world data and Chromium, and empties the cache of plans. India has no stratum for HIV, and Zambia has one.
"""

import shutil
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from subprocess import DEVNULL

import psutil
from _measure import seconds, show
from playwright.sync_api import sync_playwright

import hpvkit as hk
from hpvkit.analysis.planning.choices import choices
from hpvkit.analysis.planning.running import run_strategies
from hpvkit.files import cache_folder

# Each slider goes to five places. A move is timed up to the end of the frame that draws it.
MOVES = """async () => {
  const times = [], drawn = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  for (const slider of document.querySelectorAll("input[type=range]"))
    for (const share of [0.1, 0.3, 0.5, 0.7, 0.9]) {
      const start = performance.now();
      slider.value = share * slider.max;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await drawn();
      times.push(performance.now() - start);
    }
  return times.sort((a, b) => a - b)[times.length >> 1];
}"""


def slider(page: Path) -> float:
    """The median milliseconds from moving a slider to seeing the new answer."""
    with sync_playwright() as playwright:
        tab = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page(offline=True)
        tab.goto(page.as_uri())
        tab.locator("#plan-frontier").scroll_into_view_if_needed()
        return float(tab.evaluate(MOVES))


def command(*arguments: object) -> tuple[float, float]:
    """The seconds that a command takes, and the most megabytes that it and its kernels hold at once."""
    start = time.perf_counter()
    peak = 0.0
    process = psutil.Popen([sys.executable, "-m", "hpvkit", *map(str, arguments)], stdout=DEVNULL, stderr=DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):  # one has just ended
            peak = max(peak, sum(each.memory_info().rss for each in [process, *process.children(recursive=True)]))
        time.sleep(0.2)
    if process.returncode:
        sys.exit(f"hpvkit {arguments} failed.")
    return time.perf_counter() - start, peak / 1e6


def main() -> int:
    missed = False

    def report(what: str, measured: float, target: float, unit: str = "s") -> None:
        nonlocal missed
        missed |= measured > target
        show(what, f"{measured:.{2 if measured < 10 else 0}f} {unit}", f"{target:g} {unit}")

    hk.compare_strategies(hk.calibrate(hk.country("Vientiane"), starts=1, sets=0), {"Compiles": hk.Vaccination()})
    show("", "Measured", "Target")
    for name, calibrating in (("India", 15), ("Zambia", 30)):
        place = hk.country(name, edition=2024)
        start = time.perf_counter()
        fit = hk.calibrate(place)
        report(f"{name}: a calibration", time.perf_counter() - start, calibrating)
        named = {key: choice.strategy for key, choice in choices(place, fit.screening).items()}
        some = dict(list(named.items())[:92])
        many = list(named.values())[:300]
        report(f"{name}: 92 strategies for 100 years", seconds(lambda f=fit, s=some: hk.compare_strategies(f, s), 1), 1)
        running = seconds(lambda f=fit, s=many: run_strategies(f.model().varied(), s, 0.03), 1)
        report(f"{name}: {len(many)} strategies, followed for life", running, 10)
        for kept in cache_folder().glob("plans/*"):
            kept.unlink()
        with tempfile.TemporaryDirectory() as folder:
            whole, memory = command("plan", name, "--out", folder)
            report(f"{name}: a whole page, with nothing kept", whole, 60)
            report(f"{name}: its memory", memory, 1500, "MB")
            report(f"{name}: a slider in the browser", slider(Path(folder) / f"{name.lower()}.html"), 100, "ms")
            for what, where in (("table", ["--csv"]), ("page", ["--out", folder])):
                again, _ = command("plan", name, "--price", 2, "--budget", 1e6, *where)
                show(f"{name}: its {what} at a new price and budget", f"{again:.1f} s")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
