"""The one reader for all tables: each way of saving a file gives the clean file's result, or says why not."""

import csv
import datetime
import io
import re
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hpvkit as hk
from hpvkit.inputs.own import results, sheets
from hpvkit.inputs.own.cells import as_name, read_ages, read_number
from hpvkit.inputs.own.sheets import UserFile

CLEAN = "strategy,cost,effect\nNone,0,0\nDépistage,1250.5,1.25\nBoth,-24000,12\n"
EXPECTED = {"strategy": ["None", "Dépistage", "Both"], "cost": [0, 1250.5, -24000], "effect": [0, 1.25, 12]}
HEADER, BODY = CLEAN.split("\n", 1)


def file(content):
    return UserFile(Path("mine.csv"), content.encode() if isinstance(content, str) else content)


def read(content):
    return hk.read_strategies(file(content)).to_dict("list")


def workbook(**pages):
    book = openpyxl.Workbook()
    saved = io.BytesIO()
    for name, rows in pages.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


ROWS = [list(EXPECTED), *map(list, zip(*EXPECTED.values(), strict=True))]
FORMS = {
    **{name: CLEAN.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")},
    **{f"ends {end!r}": CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", "\n\n", "\n,,\n", ",,\n")},
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "semicolons": CLEAN.replace(",", ";").replace(".", ","),
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "case and spaces": f" STRATEGY , Cost (US$) ,\xa0Effect\n{BODY.replace(',', ' , ')}",
    "synonyms": f"Option,Total cost,QALYs\n{BODY}",
    "decomposed accent": CLEAN.replace("é", "e\u0301"),
    "thousands commas": CLEAN.replace("1250.5", '"1,250.50"').replace("-24000", '"-24,000"'),
    "thousands points": "strategy;cost;effect\nNone;0;0\nDépistage;1.250,5;1,25\nBoth;-24.000;12",
    "thousands spaces": CLEAN.replace("1250", "1\u202f250").replace("24000", "24 000"),
    "currency": CLEAN.replace("1250", "$1250").replace("-24000", "($24000)"),
    "currency after": CLEAN.replace("1250.5", "1250.5 €").replace("-24000", "−24000 €"),
    "trailing minus": CLEAN.replace("-24000", "24000-"),
    "percent": CLEAN.replace("1.25\n", "125%\n"),
    "exponent": CLEAN.replace("-24000", "-2.4E+04"),
    "titles": f"Table 3: cost, effect\nMinistry of Health\n\n{CLEAN}",
    "units row": f"{HEADER}\n,$,(QALYs)\n{BODY}",
    "totals and notes": f"{CLEAN}Total,-22749.5,13.25\n\nSource: our model, 2025\n* discounted at 3%\n",
    "scale": "strategy,cost (thousands),effect\nNone,0,0\nDépistage,1.2505,1.25\nBoth,-24,12",
    "scale in a units row": f"{HEADER}\n,$'000,\nNone,0,0\nDépistage,1.2505,1.25\nBoth,-24,12",
    "header again": CLEAN.replace("Both", f"{HEADER}\nBoth"),
    "other columns": "id,effect,cost,strategy\n1,0,0,None\n2,1.25,1250.5,Dépistage\n3,12,-24000,Both",
    "excel": workbook(Results=ROWS),
    "excel, later sheet, offset": workbook(Notes=[["Read me"]], Results=[["Title"], [], *([None, *r] for r in ROWS)]),
    "excel, numbers as text": workbook(Results=[[str(cell) for cell in row] for row in ROWS]),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_clean_result(form):
    assert read(FORMS[form]) == EXPECTED


def test_a_windows_code_page_is_read_and_named():
    with pytest.warns(UserWarning, match="mine.csv, row 3: the file is not Unicode"):
        assert read(CLEAN.encode("cp1252")) == EXPECTED


def test_a_few_pasted_letters_do_not_spoil_a_unicode_file():
    with pytest.warns(UserWarning, match="not Unicode"):
        assert read(f"{HEADER}\n二回接種,0,0\n".encode() + b"Caf\xe9,1,1")["strategy"] == ["二回接種", "Café"]


@pytest.mark.parametrize("name", ["All", "All ages", "NA", "Sources of care", "=1+1", "<b>{{ 7*7 }}</b>", "007"])
def test_a_last_strategy_is_not_taken_for_a_note(name):
    assert read(f"{CLEAN}{name},5,6")["strategy"][-1] == name


@pytest.mark.parametrize(
    ("content", "says"),
    [
        ("strategy;cost;effect\nA;0;0\nB;1,250;2", "row 3: cost '1,250' could be 1250 or 1.25"),
        ("strategy;cost;effect\nA;1,5;0\nB;1.5;2", "row 3: cost mixes decimal points and decimal commas"),
        (f"{CLEAN}C,1,250,3", "row 5: it has more cells than the header"),
        (f"{CLEAN}C,,", "row 5: cost must be a number, not empty"),
        *(
            (f"{CLEAN}C,{cell},1", f"row 5: cost must be a number, not '{cell}'")
            for cell in ("inf", "NaN", "1e999", "5%")
        ),
        (f"{CLEAN}De\u0301pistage,1,1", "row 5: it repeats the strategy of row 3"),
        (f"{HEADER}\nA,$1,1\nB,€2,2", "mixes currencies"),
        (f"strategy,cost,efect\n{BODY}", "did you mean effect?"),
        ("strategy,cost,costs,effect\nA,1,1,1", "more than one cost column"),
        (HEADER, "no rows"),
        (" \n", "is empty"),
        (b"\xd0\xcf\x11\xe0 old", "save it as plain .xlsx or CSV"),
        (workbook(Results=ROWS)[:900], "not a readable .xlsx"),
        (workbook(A=ROWS, B=ROWS), "on sheets A and B"),
        (f"{CLEAN}{'1,' * 60_000}", "row 5: it is longer than the limit"),
        (CLEAN + "A,1,1\n" * 102_000, "limit of 100,000 rows"),
    ],
    ids=lambda value: value[-30:] if isinstance(value, str) else "bytes",
)
def test_what_is_ambiguous_or_wrong_is_named(content, says):
    with pytest.raises(hk.InputError, match=rf"^mine\.csv.*{re.escape(says)}"):
        read(content)


def test_one_of_two_sheets_can_be_chosen():
    found = hk.read_strategies(file(workbook(A=ROWS[:2], B=ROWS)), where={"sheet": "b"})
    assert found.to_dict("list") == EXPECTED


def test_a_file_over_the_size_limit_is_refused_unread(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as huge:
        huge.truncate(sheets.MOST_BYTES + 1)
    with pytest.raises(hk.InputError, match="limit of 100 MB"):
        hk.read_strategies(tmp_path / "huge.csv")


def test_a_workbook_that_unpacks_too_far_is_refused(monkeypatch):
    monkeypatch.setattr(sheets, "MOST_UNZIPPED_BYTES", 10**6)
    packed = io.BytesIO(workbook(Results=ROWS))
    with zipfile.ZipFile(packed, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding", bytes(2 * 10**6))
    with pytest.raises(hk.InputError, match="unpacks to more than the limit"):
        read(packed.getvalue())


@pytest.mark.parametrize(
    ("band", "cells"),
    [
        ((15, 39), ["15-39", "15–39", "15 — 39", "15 to 39", "15-39 years", "15-<40", "'15-39", '="15-39"']),
        ((75, 100), ["75+", "75 +", "≥75", ">74", "75 and over"]),
        ((0, 14), ["<15", "under 15", "≤14", "00-14"]),
        ((7, 7), ["7", 7, 7.0, "7,0"]),
        ((5, 9), ["05-Sep", "9-May", "May-09", "09/05/2024", "5.9.2024", 45421, datetime.datetime(2024, 9, 5)]),
        ((10, 14), ["Oct-14", "14-Oct", "okt.14", "10/14/2024", 41913, datetime.datetime(2014, 10, 1)]),
        (None, ["", "unknown", "15.5", "3-Mar", "-5", "=" * 10_000 + "x"]),
    ],
)
def test_age_bands_as_typed_or_as_excel_turned_them_into_dates(band, cells):
    assert [read_ages(cell) for cell in cells] == [band] * len(cells)


@given(
    st.integers(-(10**12), 10**12), st.sampled_from([",.", ".,", " ,", " .", "'."]), st.sampled_from(["", "$", "€ "])
)
def test_any_way_of_writing_an_amount_gives_the_amount(cents, marks, sign):
    text = sign + f"{cents / 100:,.2f}".translate(str.maketrans(",.", marks))
    assert list(read_number(text).values.values()) == [cents / 100]


NAMES = st.text(min_size=1, max_size=8).map(lambda text: as_name(f"A{text}"))
AMOUNTS = st.integers(-(10**9), 10**9).map(lambda cents: cents / 100)


@given(
    st.dictionaries(NAMES, st.tuples(AMOUNTS, AMOUNTS), min_size=1, max_size=5),
    st.sampled_from([",.", ";,", ";.", "\t.", "\t,", ",,"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
)
def test_any_table_survives_saving(table, marks, encoding):
    text = io.StringIO()
    rows = [[name, *(f"{value:.2f}".replace(".", marks[1]) for value in pair)] for name, pair in table.items()]
    csv.writer(text, delimiter=marks[0]).writerows([HEADER.split(","), *rows])
    found = read(text.getvalue().encode(encoding))
    assert list(zip(*found.values(), strict=True)) == [(name, *pair) for name, pair in table.items()]


@given(st.integers(0, len(CLEAN)), st.integers(0, 5), st.binary(max_size=6))
@pytest.mark.filterwarnings("ignore:.*not Unicode")
def test_a_damaged_file_gives_finite_numbers_or_a_message(place, lost, noise):
    try:
        found = read(CLEAN.encode()[:place] + noise + CLEAN.encode()[place + lost :])
    except hk.InputError as error:
        assert str(error).startswith("mine.csv")
    else:
        assert np.isfinite(found["cost"] + found["effect"]).all()


@pytest.mark.parametrize(
    ("saved", "at_once"),
    [
        ({"index": False}, True),
        ({"quoting": csv.QUOTE_NONNUMERIC, "encoding": "utf-8-sig"}, True),  # with row names, as R writes it
        ({"index": False, "sep": ";", "decimal": ","}, False),
        ({"index": False, "sep": "\t", "encoding": "utf-16"}, False),
    ],
)
def test_draws_are_the_same_by_the_quick_reader_and_the_careful_one(reference, tmp_path, saved, at_once):
    expected = pd.read_csv(reference / "psa_draws.csv", na_filter=False)[["draw", "strategy", "cost", "effect"]]
    expected.to_csv(tmp_path / "draws.csv", **saved)
    assert (results._plain_draws((tmp_path / "draws.csv").read_bytes()) is not None) == at_once
    pd.testing.assert_frame_equal(hk.read_draws(tmp_path / "draws.csv"), expected)


@pytest.mark.parametrize(
    ("row", "says"),
    [
        ("1,A,2,2", "repeats the draw and strategy of row 2"),
        ("2,A,nan,1", "cost must be"),
        ("2,A,1,250,1", "more cells"),
    ],
)
def test_the_quick_reader_lets_no_fault_through(row, says):
    with pytest.raises(hk.InputError, match=f"row 3: .*{says}"):
        hk.read_draws(file(f"draw,strategy,cost,effect\n1,A,0,0\n{row}"))
