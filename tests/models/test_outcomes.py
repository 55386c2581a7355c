import numpy as np

from hpvkit.models.outcomes import birth_years, by_cohort, by_year


def test_each_cell_goes_to_its_year_of_birth_and_back():
    years = range(2030, 2033)
    grid = np.arange(1.0, 304).reshape(3, 101)
    cohorts = by_cohort(grid)
    born = birth_years(years).tolist()
    for (row, age), count in np.ndenumerate(grid):
        assert cohorts[born.index(years[row] - age), age] == count
    assert cohorts.sum() == grid.sum()
    assert np.array_equal(by_year(cohorts), grid)
