"""What Windows does differently, acted out on any system."""

import asyncio
import os
from pathlib import Path

import pytest

from hpvkit.publish import report


@pytest.fixture
def open_in_excel(monkeypatch):
    """A set of file names. Those in it can be read, but not written, replaced or deleted."""
    names = set()

    def guard(owner, method, touched):
        real = getattr(owner, method)

        def guarded(*arguments, **keywords):
            if any(Path(path).name in names for path in touched(*arguments, **keywords)):
                raise PermissionError(13, "[WinError 5] Access is denied")
            return real(*arguments, **keywords)

        monkeypatch.setattr(owner, method, guarded)

    guard(os, "replace", lambda old, new: [old, new])
    guard(os, "unlink", lambda path, **_: [path])
    guard(Path, "open", lambda path, mode="r", *_, **__: [] if mode in ("r", "rb") else [path])
    return names


@pytest.mark.slow
@pytest.mark.parametrize("name", ["vientiane.xlsx", "summary.csv"])
def test_a_rerun_with_a_file_open_names_it_and_loses_nothing(toy, command, open_in_excel, name):
    def contents():
        return [(toy.out / file).read_bytes() for file in ("vientiane.html", "vientiane.xlsx")]

    assert command("report Vientiane")[0] == 0
    before = contents()
    files = toy.files()
    toy.ran()
    open_in_excel.add(name)
    status, _, err = command("report Vientiane --price 3")
    assert status == 2
    assert f"{name} is open in another program" in err and "WinError" not in err
    assert (contents(), toy.files(), toy.ran()) == (before, files, [])
    open_in_excel.clear()
    assert command("report Vientiane --price 3")[0] == 0
    assert contents() != before


def test_a_workbook_opened_at_the_last_moment_keeps_its_page(tmp_path, monkeypatch, open_in_excel):
    report.save(report.Report("old", b"old"), tmp_path / "a.html")
    monkeypatch.setattr(report, "check_not_in_use", lambda *_: open_in_excel.add("a.xlsx"))
    with pytest.raises((PermissionError, report.InputError)):
        report.save(report.Report("new", b"new"), tmp_path / "a.html")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"a.html": "old", "a.xlsx": "old"}


@pytest.mark.slow
def test_kernels_do_without_the_default_event_loop(toy, command, monkeypatch):
    """Windows's cannot watch a socket, and ZeroMQ warns of it. Nor can the base class."""
    monkeypatch.setattr(asyncio, "new_event_loop", asyncio.BaseEventLoop)
    assert command("report Vientiane")[::2] == (0, "")
