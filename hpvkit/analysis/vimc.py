"""The static model's results in the burden form of the Vaccine Impact Modelling Consortium (VIMC)."""

import numpy as np
import pandas as pd

from hpvkit import checks
from hpvkit.ages import AGES, OLDEST
from hpvkit.economics.dalys import dalys, life_years_lost
from hpvkit.inputs.demography import LAST_YEAR
from hpvkit.inputs.setting import Country
from hpvkit.interventions import VACCINATION_AGES, VACCINATION_YEARS, Vaccination
from hpvkit.models import static
from hpvkit.models.burden import years_left

TEMPLATE_ENDS = 2100


def vimc_burden(
    country: Country, vaccination: Vaccination, *, vaccinated: bool = True, last_year: int | None = None
) -> pd.DataFrame:
    """The cervical cancer that remains under a programme, by year and age from 9 to 100, undiscounted.

    The columns are `disease`, `year`, `age`, `country`, `country_name`, `cohort_size`, `cases`, `dalys`, `deaths`
    and `yll`. `vaccinated=False` gives the same rows with no vaccination; the difference is `programme_impact`.

    The years run from 2000, or the first with a population, to `last_year`. VIMC's template ends in 2100. By
    default they go on until the last vaccinated cohort is 100, so that none of the impact is lost. From its first
    offer of the vaccine a cohort follows its life table; all other women are the population projection's.
    """
    without, with_it = static.run(country, vaccination)
    followed = with_it if checks.flag("vaccinated", vaccinated) else without
    first_year = max(VACCINATION_YEARS[0], country.demography.first_year)
    anyone = with_it["vaccinated"].any()
    if last_year is None:
        last_year = followed.years[-1] if anyone else TEMPLATE_ENDS
    last_year = checks.whole("last_year", last_year, first_year, VACCINATION_YEARS[1] + OLDEST)
    years = range(first_year, max(followed.years.stop, last_year + 1))
    women = np.zeros((len(years), len(AGES)))
    known = range(years.start, min(years.stop, LAST_YEAR + 1))
    women[: len(known)] = country.demography.women(known)

    rates = {"cases": country.incidence, "deaths": country.mortality, "prevalent": country.prevalence}
    counts = {"women": women} | {name: women * rate for name, rate in rates.items()}
    theirs = slice(followed.years.start - first_year, followed.years.stop - first_year)
    for name, grid in counts.items() if anyone else ():
        np.copyto(grid[theirs], followed[name], where=followed["women"] > 0)
    yll = life_years_lost(counts["deaths"], years_left(country, years), 0)
    lost = dalys(counts | {"life_years_lost": yll}, country.disability)

    year, age = np.meshgrid(years, AGES, indexing="ij")
    kept = (age >= VACCINATION_AGES[0]) & (year <= last_year) & ((year <= LAST_YEAR) | (counts["women"] > 0))
    return pd.DataFrame(
        {
            "disease": "HPV",
            "year": year[kept],
            "age": age[kept],
            "country": country.code,
            "country_name": country.name,
            "cohort_size": counts["women"][kept],
            "cases": counts["cases"][kept],
            "dalys": lost[kept],
            "deaths": counts["deaths"][kept],
            "yll": yll[kept],
        }
    )
