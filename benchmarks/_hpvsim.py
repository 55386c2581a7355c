"""HPVsim's side of individual.py. It is given our steady population, so it needs none of its own downloads."""

import json
import sys
import time
import warnings

import hpvsim as hpv
import numpy as np
import pandas as pd
import starsim as ss

START = 2026


def simulation(survivors: np.ndarray, people: int, years: int, steps: int) -> hpv.Sim:
    """`survivors` from birth are by sex, women first, and age."""
    ages = np.arange(survivors.shape[1])
    dying = -np.diff(np.log(survivors), append=np.log(survivors[:, -1:]) - 3)
    deaths = pd.concat(
        pd.DataFrame({"Time": START, "AgeGrpStart": ages, "Sex": sex, "mx": 1000 * rates})
        for sex, rates in zip(("Female", "Male"), dying, strict=True)
    )
    births = pd.DataFrame({"Year": [START - 1, START + years], "CBR": 2000 / survivors.sum()})
    pyramid = pd.DataFrame({"age": ages, "value": survivors.sum(axis=0)})
    return hpv.Sim(
        people=ss.People(people, age_data=pyramid, extra_states=[ss.BoolArr("fine", default=False)]),
        demographics=[hpv.Births(birth_rate=births), ss.Deaths(death_rate=deaths.reset_index(drop=True))],
        genotypes=[16, 18, "hi5", "ohr"],
        n_agents=people,
        start=START,
        stop=START + years,
        dt=1 / steps,
        verbose=0,
    )


warnings.filterwarnings("ignore", "(?s).*no location supplied")
asked = json.load(sys.stdin)
asked["survivors"] = np.array(asked["survivors"])
simulation(**asked | {"people": 1000, "years": 1}).run()  # it compiles on first use too
sim = simulation(**asked).init()
start = time.process_time()
sim.run()
seconds = time.process_time() - start
alive = sim.results.n_alive[-1] / sim.results.n_alive[0]
if not 0.9 < alive < 1.1 or not sim.results.hpv16.n_infected[-1]:
    raise SystemExit("HPVsim's population or its infections did not hold steady, so the times cannot be compared.")
print(seconds)
