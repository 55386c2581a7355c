"""The individual-based model on one core, in CPU time: over its own network, for 100 years after the burn-in.

To time HPVsim beside it, install `hpvsim` in an environment of its own and give `--hpvsim` that environment's Python.
"""

import argparse
import json
import resource
import subprocess
import sys
import time
from pathlib import Path

from _measure import show

import hpvkit as hk
from hpvkit.inputs import parameters
from hpvkit.models.individual.engine import IndividualModel

STRUCTURE = parameters.values("model_individual")
SIZES = (100_000, 300_000, 1_000_000)
GIRLS = hk.Strategy(hk.Vaccination("2v", coverage=0.4))


def compiled_driver():
    driver = hk.calibrate(hk.country("Vientiane"), starts=1, sets=0).model()
    few = IndividualModel(driver, STRUCTURE | {"burn_in": 2}, people=10_000, seed=0)
    few.rates(*few.run([GIRLS], range(2026, 2028)))
    return driver


def measure(people: int, years: int) -> dict[str, float]:
    driver = compiled_driver()
    start = time.process_time()
    model = IndividualModel(driver, STRUCTURE, people=people, seed=0)
    burnt_in = time.process_time()
    model.rates(*model.run([GIRLS], range(2026, 2026 + years)))
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return {"burn_in": burnt_in - start, "run": time.process_time() - burnt_in, "memory": memory}


def by_size(years: int) -> None:
    runs = []
    for people in SIZES:  # a process each, for its own peak memory
        found = json.loads(
            subprocess.check_output([sys.executable, __file__, f"--people={people}", f"--years={years}"])
        )
        runs.append(found["run"])
        show(f"{people:,} people, 18 types: burn-in", f"{found['burn_in']:.1f} s")
        show(f"{people:,} people, 18 types: {years} years", f"{found['run']:.1f} s", f"{people * years / 1e6:.0f} s")
        show(f"{people:,} people, 18 types: peak memory", f"{found['memory']:.0f} MB", f"{people / 200:.0f} MB")
    show("A million, in multiples of the time of 100,000", f"{runs[-1] / runs[0]:.1f}", "12")


def beside_hpvsim(python: str, people: int, years: int) -> None:
    """The same steady population and four types, with no intervention. Neither's setting up is timed."""
    driver = compiled_driver()
    types = ["16", "18", "31", "other"]
    model = IndividualModel(driver, STRUCTURE | {"single_types": {}}, people=people, seed=0, types=types)
    start = time.process_time()
    model.rates(*model.run([hk.Strategy()], range(2026, 2026 + years)))
    ours = time.process_time() - start
    show(f"{people:,} people, 4 types, {years} years: ours, by the month", f"{ours:.2f} s")
    for steps, name in ((4, "quarter, as is its default"), (12, "month")):
        asked = {"survivors": driver.mixing.people.tolist(), "people": people, "years": years, "steps": steps}
        script = Path(__file__).with_name("_hpvsim.py")
        theirs = float(subprocess.check_output([python, script], input=json.dumps(asked), text=True).split()[-1])
        show(f"HPVsim by the {name}", f"{theirs:.1f} s")
        show("  in multiples of ours", f"{theirs / ours:.0f}", "100")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--people", type=int)
    parser.add_argument("--years", type=int, default=100)
    parser.add_argument("--hpvsim", metavar="PYTHON")
    given = parser.parse_args()
    if given.hpvsim:
        beside_hpvsim(given.hpvsim, given.people or SIZES[0], given.years)
    elif given.people:
        print(json.dumps(measure(given.people, given.years)))
    else:
        by_size(given.years)
