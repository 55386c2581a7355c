"""Shared fixtures. Tests never download: world data comes from the cache or from HPVKIT_SOURCES."""

import os
import shlex
import shutil
import sys
from pathlib import Path

import pytest
from hypothesis import settings

import hpvkit as hk
from hpvkit.files import cache_folder
from hpvkit.inputs import world

# So that a test which moves HPVKIT_CACHE does not compile again, and that none asks a real archive.
os.environ.setdefault("NUMBA_CACHE_DIR", str(cache_folder() / "numba"))
os.environ.pop("HPVKIT_ARCHIVE", None)

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

CHROMIUM = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)


def pytest_collection_modifyitems(items):
    """The book takes longest, so it starts first while another process runs the rest."""
    items.sort(key=lambda item: "test_installed" not in item.nodeid)


def pytest_runtest_setup(item):
    if item.get_closest_marker("world") and not (os.environ.get("HPVKIT_SOURCES") or world.is_cached()):
        pytest.skip("needs the world data: run `hpvkit data`, or set HPVKIT_SOURCES")
    if item.get_closest_marker("chromium") and not CHROMIUM:
        pytest.skip("needs Chromium on the PATH")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("HPVKIT_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"Skipped, which HPVKIT_NO_SKIPS forbids: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def reference():
    return Path(__file__).parents[1] / "data" / "reference"


@pytest.fixture(scope="session")
def vientiane():
    return hk.country("Vientiane")


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import sync_playwright

    quiet = [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
    ]
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=quiet, chromium_sandbox=not as_root)


@pytest.fixture
def command(capsys, monkeypatch, tmp_path):
    """Run an hpvkit command line in an empty folder. Gives its status, output and errors."""
    from hpvkit.cli import main

    monkeypatch.chdir(tmp_path)

    def run(line):
        words = shlex.shlex(line, posix=True)
        words.whitespace_split = True
        words.escape = ""  # Windows's paths have backslashes
        words.commenters = ""
        monkeypatch.setattr(sys, "argv", ["hpvkit", *words])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code or 0, *capsys.readouterr()

    return run


@pytest.fixture
def offline_page(browser):
    """A page with no network. The test fails if it asks for any, or if a script goes wrong."""
    context = browser.new_context(offline=True)
    page = context.new_page()
    faults = []
    page.on("request", lambda request: request.url.startswith(("file:", "data:")) or faults.append(request.url))
    page.on("requestfailed", lambda request: faults.append(request.url))
    page.on("pageerror", lambda error: faults.append(str(error)))
    yield page
    context.close()
    assert faults == []
