import numpy as np
import pytest

from hpvkit import InputError
from hpvkit.models.outcomes import Item, Outcomes, birth_years, by_cohort, by_year


def test_each_cell_goes_to_its_year_of_birth_and_back():
    years = range(2030, 2033)
    grid = np.arange(1.0, 304).reshape(3, 101)
    cohorts = by_cohort(grid)
    born = birth_years(years).tolist()
    for (row, age), count in np.ndenumerate(grid):
        assert cohorts[born.index(years[row] - age), age] == count
    assert cohorts.sum() == grid.sum()
    assert np.array_equal(by_year(cohorts), grid)


def test_subtraction_takes_a_missing_count_as_zero_and_needs_the_same_years():
    ones = np.ones((1, 101))
    without = Outcomes(range(2030, 2031), {Item("cases"): 3 * ones}, ones)
    difference = without - Outcomes(without.years, {Item("cases"): ones, Item("tests", "via"): ones}, ones)
    assert (difference["cases"].sum(), difference["tests"].sum()) == (202, -101)
    with pytest.raises(InputError, match="same years"):
        without - Outcomes(range(2031, 2032), without.counts, ones)
