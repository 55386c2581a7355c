"""Time the static model against its targets: python benchmarks/static.py

It needs the world data, and a system with the `resource` module (Linux or macOS).
"""

import resource
import subprocess
import sys
import time
import timeit

from hpvkit import Vaccination, cohort_impact, countries, country, programme_impact


def world_seconds() -> float:
    """Read the cache, load every country and vaccinate 104 cohorts in each. Imports are not timed."""
    programme = Vaccination("9v", year=2021, last_year=2120, catch_up_to=14)
    start = time.perf_counter()
    for code in countries()["country"]:
        programme_impact(country(code), programme, discount=0.03)
    return time.perf_counter() - start


def cohort_seconds() -> float:
    """The median of 201 runs, with the country already loaded."""
    uganda = country("Uganda")
    girls = Vaccination("9v")
    times = timeit.repeat(lambda: cohort_impact(uganda, girls, discount=0.03), number=1, repeat=201)
    return sorted(times)[100]


def peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / 1e6 if sys.platform == "darwin" else peak * 1024 / 1e6


def main() -> int:
    # Another process warms the cache, so that this one has to read it and never parses the sources.
    subprocess.run([sys.executable, "-c", "import hpvkit; hpvkit.countries()"], check=True)
    whole_world = world_seconds()
    rows = [
        ("One cohort", "ms", 2, 1000 * cohort_seconds()),
        (f"{len(countries())} countries x 104 cohorts", "s", 1, whole_world),
        ("Peak memory", "MB", 500, peak_megabytes()),
    ]
    print(f"{'':30}{'Target':>9}{'Measured':>12}")
    for name, unit, target, measured in rows:
        verdict = "met" if measured <= target else "MISSED"
        print(f"{name:30}{target:>6} {unit:2}{measured:>9.3g} {unit:2}  {verdict}")
    return int(any(measured > target for *_, target, measured in rows))


if __name__ == "__main__":
    sys.exit(main())
