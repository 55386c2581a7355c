import numpy as np
import pandas as pd
import pytest

from hpvkit.checks import InputError
from hpvkit.inputs.own.incidence_reductions import read_reductions

PLAIN = "year,age,fall\n2026,15-39,0.25\n2026,40+,0\n2027,15-39,0.5\n2027,40+,-0.01\n"
EXPECTED = np.repeat([[0, 0.25, 0], [0, 0.5, -0.01]], [15, 25, 61], axis=1)


@pytest.fixture
def read(tmp_path):
    def from_text(text, encoding="utf-8"):
        (tmp_path / "falls.csv").write_text(text, encoding=encoding)
        return read_reductions(tmp_path / "falls.csv", 2026)

    return from_text


@pytest.mark.parametrize(
    "text",
    [
        PLAIN,
        PLAIN + "2025,0+,0\n",
        PLAIN.replace(",", ";").replace(".", ","),
        "Our model\n\nYear,Age group,Reduction (%)\n2027,40+,-1\n2026,15–39,25\n2026,40+,0\n2027,15 to 39,50\n",
    ],
)
def test_bands_are_spread_over_single_ages(read, text):
    assert np.allclose(read(text, "utf-16"), EXPECTED)


def test_a_frame_or_a_workbook_reads_the_same(tmp_path):
    frame = pd.DataFrame(EXPECTED, index=[2026, 2027]).stack().rename_axis(["year", "age"]).to_frame("fall")
    frame.reset_index().to_excel(tmp_path / "falls.xlsx", index=False)
    for given in (frame, frame.reset_index().astype(float), tmp_path / "falls.xlsx"):
        assert np.array_equal(read_reductions(given, 2026), EXPECTED)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("0.25", "25", "row 2: fall must be a fraction"),
        ("0.25", "", "row 2: fall must be a number"),
        ("2027,40+", "2027,39+", "row 5: it repeats an age of 2027"),
        ("2027,40+", "2027,40-84", "no fall for age 85 in 2027"),
        ("15-39", "30-39", "no fall for age 20 in 2026"),
        ("2027", "2031", "no fall for age 15 in 2027"),
        ("2026", "2025", "row 2: there is a fall before vaccination starts in 2026"),
        ("2026", "1", "row 2: year must be a calendar year"),
        ("2026,40+", "2026,old", "row 3: age must be"),
        (",0.", ",-0.", "mostly negative"),
        ("fall", "incidence", "no header row with the column fall"),
    ],
)
def test_a_fault_is_named(read, old, new, cause):
    with pytest.raises(InputError, match=cause):
        read(PLAIN.replace(old, new))


@pytest.mark.parametrize(
    "given",
    [
        EXPECTED,
        pd.DataFrame({"year": [2026], "age": ["0+"]}),
        pd.DataFrame({"year": [2026], "age": ["0+"], "fall": [np.nan]}),
        pd.DataFrame({"year": [2026], "age": [None], "fall": [0.5]}),
    ],
)
def test_a_bad_frame_is_refused(given):
    with pytest.raises(InputError, match="falls"):
        read_reductions(given, 2026)
