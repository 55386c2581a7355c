"""Open a CSV or Excel file as rows of cells, whatever its encoding or separator."""

import codecs
import csv
import hashlib
import io
import re
import sys
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, Union

from hpvkit.checks import InputError

if TYPE_CHECKING:
    import pandas as pd

MOST_BYTES = 100_000_000
MOST_UNZIPPED_BYTES = 500_000_000
MOST_COLUMNS = 2_000
LONGEST_LINE = 100_000
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


class Sheet(NamedTuple):
    """One way to read a file: a workbook's sheet, or the text split at one separator."""

    rows: Iterator[list[Any]]
    name: str = ""
    separator: str = ""
    code_page: bool = False  # the file was not Unicode, so letters outside English are a guess
    line: str = "row"  # or "column", where the table is turned on its side
    frame: bool = False  # it was a DataFrame


class UserFile(NamedTuple):
    """A file's name and content. It is read once, so the hash on record is of the bytes that were used."""

    path: Path
    content: bytes

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.content).hexdigest()


class SavedFrame(UserFile):
    """A DataFrame as CSV, so that it is read, and recorded, as a file is."""


File = Union[str, Path, UserFile, "pd.DataFrame"]


def opened(file: File, most: int = MOST_BYTES, *, frame_name: str = "The table") -> UserFile:
    """A file on disk, one that was uploaded, or a DataFrame."""
    if "pandas" in sys.modules and isinstance(file, sys.modules["pandas"].DataFrame):
        file = SavedFrame(Path(frame_name), _as_csv(file))
    if isinstance(file, UserFile):
        _check_size(file.path, file.content, len(file.content), most)
        return file
    if not isinstance(file, str | Path) or "\0" in str(file):
        raise InputError(f"Give the path of a file or a DataFrame, not {str(file)[:60]!r}.")
    return UserFile(Path(file), read_bytes(Path(file), most))


def _as_csv(frame: "pd.DataFrame") -> bytes:
    """An index is kept if it has a name that no column has, or holds text."""
    if frame.columns.nlevels > 1:
        frame = frame.set_axis([" ".join(map(str, levels)) for levels in frame.columns], axis="columns")
    named = any(name is not None and name not in frame for name in frame.index.names)
    if named and frame.index.nlevels > 1:
        frame = frame.droplevel([name for name in frame.index.names if name in frame])
    labelled = frame.index.names == [None] and frame.index.inferred_type == "string"
    return frame.to_csv(index=named or labelled).encode(errors="replace")


def read_bytes(path: Path, most: int = MOST_BYTES) -> bytes:
    """A user's file, if it can be read and is no larger than `most` bytes."""
    try:
        with path.open("rb") as file:
            content = b"" if path.stat().st_size > most else file.read(most + 1)
            _check_size(path, content, max(path.stat().st_size, len(content)), most)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {str(error.strerror).lower()}.") from None
    return content


def _check_size(path: Path, content: bytes, size: int, most: int) -> None:
    if size > most:
        raise InputError(f"{path} is larger than the limit of {most // 10**6} MB.")
    if not content or content.isspace():
        raise InputError(f"{path} is empty.")


def check_length(file: UserFile, most_rows: int) -> None:
    """Refuse text with far too many rows before any is parsed. Excel can pad a CSV with a million empty ones."""
    lines = 0 if file.content.startswith(b"PK") else max(map(file.content.count, (b"\n", b"\r")))
    if lines > most_rows + 1_000:
        filled = re.finditer(rb"[^\s,;\0][^\r\n]*", file.content)
        if lines > 4 * max(most_rows, 2**20) or next(islice(filled, most_rows + 1_000, None), None):
            raise InputError(f"{file.path} has more than the limit of {most_rows:,} rows.")


def decode(content: bytes, path: Path) -> tuple[str, bool]:
    """The text, and whether a Windows code page had to be assumed."""
    encoding = next((name for mark, name in MARKS.items() if content.startswith(mark)), None)
    start = content[:400]
    if encoding is None and start.count(0) > len(start) / 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        return content.decode(encoding or "utf-8").lstrip("\ufeff").rstrip("\x1a\0"), False
    except UnicodeDecodeError:
        if encoding:
            raise InputError(f"{path} is damaged: it starts as {encoding} text and does not go on so.") from None
    text = content.decode("utf-8", errors="surrogateescape")
    stray = len(re.findall("[\udc80-\udcff]", text[:100_000]))
    if len(re.findall("[\xa0-\ud7ff]", text[:100_000])) > stray:  # UTF-8, with a few letters pasted in
        as_western = {0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(128, 256)}
        return text.translate(as_western).rstrip("\x1a\0"), True
    return content.decode("cp1252", errors="replace").rstrip("\x1a\0"), True


def warn_of_code_page(path: Path, unit: str, texts: Iterable[tuple[int, str]]) -> None:
    """Letters outside English in a file that is not Unicode were read as Western European, which may be wrong."""
    for number, text in texts:
        if not text.isascii():
            advice = f"if {text.strip()[:60]!r} looks wrong, save it as UTF-8"
            warnings.warn(f"{path}, {unit} {number}: the file is not Unicode; {advice}.", stacklevel=1)
            return


def sheets(file: UserFile) -> Iterator[Sheet]:
    """Every way to read the file. The caller keeps the one that has its columns."""
    path, content = file
    if content.startswith(b"PK\x03\x04"):
        yield from _workbook(content, path)
    elif content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path} is an old or password-protected Excel file; save it as plain .xlsx or CSV.")
    else:
        text, code_page = decode(content, path)
        for separator in ",;\t|":
            rows = _split(text, separator, path)
            yield Sheet(rows, separator=separator, code_page=code_page, frame=isinstance(file, SavedFrame))


def _split(text: str, separator: str, path: Path) -> Iterator[list[Any]]:
    def lines() -> Iterator[str]:
        for number, line in enumerate(io.StringIO(text, newline=""), 1):
            if len(line) > LONGEST_LINE:
                raise InputError(f"{path}, row {number}: it is longer than the limit of {LONGEST_LINE:,} characters.")
            yield line

    reader = csv.reader(lines(), delimiter=separator, skipinitialspace=separator != "\t")
    try:
        yield from reader
    except csv.Error:
        raise InputError(f"{path}, row {reader.line_num}: this is not CSV text, or a quote is never closed.") from None


def _workbook(content: bytes, path: Path) -> Iterator[Sheet]:
    import openpyxl

    damaged = InputError(f"{path} is not a readable .xlsx workbook; save it again as .xlsx or CSV.")

    def rows(sheet: Any) -> Iterator[list[Any]]:
        sheet.reset_dimensions()  # other programs often record the wrong ones
        try:
            yield from ([_value(cell) for cell in row[:MOST_COLUMNS]] for row in sheet.iter_rows())
        except Exception:  # openpyxl raises many kinds
            raise damaged from None

    try:
        unzipped = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist())
        if unzipped <= MOST_UNZIPPED_BYTES:
            with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
                workbook = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    except Exception:
        raise damaged from None
    if unzipped > MOST_UNZIPPED_BYTES:
        raise InputError(f"{path} unpacks to more than the limit of {MOST_UNZIPPED_BYTES // 10**6} MB.")
    for sheet in workbook.worksheets:
        if sheet.sheet_state == "visible":
            yield Sheet(rows(sheet), name=sheet.title)


class Percentage(float):
    """A number that Excel shows with a percent sign. It is already a fraction."""


def _value(cell: Any) -> Any:
    if cell.value is None:
        return ""
    shown_as_percent = cell.data_type == "n" and not cell.is_date and cell.number_format.endswith("%")
    return Percentage(cell.value) if shown_as_percent else cell.value
