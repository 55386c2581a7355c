"""A quick stand-in for the report's notebook, which fails or waits on request. The kernels that run it are real."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import nbformat
import psutil
import pytest

from hpvkit.publish import kernels
from hpvkit.reports.country.kind import COUNTRY_REPORT

CELL = """
import json, os, pathlib, time, zipfile
from IPython.display import HTML, display

assert "left_by_the_last" not in globals() and not os.path.exists("left_by_the_last")
left_by_the_last = pathlib.Path("left_by_the_last").touch()
orders = pathlib.Path(ORDERS)
with open(orders / "ran", "a") as log:
    print(country, file=log)
if (orders / f"raise {country}").exists():
    raise ZeroDivisionError("<b>no</b>\\nluck")
if (orders / f"die {country}").exists():
    os.kill(os.getpid(), 9)
if (orders / f"wait {country}").exists():
    (orders / f"wait {country}").unlink()
    (orders / "pid").write_text(str(os.getpid()))
    (orders / "pid").rename(orders / "waiting")
    time.sleep(600)
summary = {"name": country, "price": price, "schedule": schedule and pathlib.Path(schedule).read_text()}
display(HTML(f'<script type="application/json" id="hpvkit-summary">{json.dumps(summary)}</script>'))
with zipfile.ZipFile(spreadsheet, "w") as workbook:
    workbook.writestr("name", country)
"""
COMMAND = (
    "import pathlib, sys, hpvkit.cli, hpvkit.reports.country.kind as kind;"
    "vars(kind.COUNTRY_REPORT)['notebook'] = pathlib.Path(sys.argv.pop(1)); hpvkit.cli.main()"
)


def eventually(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.05)


def running(process):
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


class Toy:
    eventually = staticmethod(eventually)
    running = staticmethod(running)

    def __init__(self, folder, temporary):
        self.folder = folder
        self.temporary = temporary
        self.out = folder / "reports"
        self.orders = folder / "orders"
        self.orders.mkdir()
        self.template = folder / "toy.ipynb"
        self.started = []
        notebook = nbformat.read(COUNTRY_REPORT.notebook, 4)
        notebook.cells = [cell for cell in notebook.cells if "parameters" in cell.metadata.get("tags", [])]
        notebook.cells.append(nbformat.v4.new_code_cell(CELL.replace("ORDERS", repr(str(self.orders)))))
        nbformat.write(notebook, self.template)

    def order(self, *orders):
        for order in orders:
            (self.orders / order).touch()

    def ran(self):
        """The countries whose notebooks have started since this was last asked."""
        log = self.orders / "ran"
        names = sorted(log.read_text().splitlines()) if log.exists() else []
        log.unlink(missing_ok=True)
        return names

    def start(self, line, stderr=subprocess.PIPE):
        """`hpvkit report` as a process of its own."""
        arguments = [sys.executable, "-c", COMMAND, self.template, "report", *line.split()]
        environment = os.environ | {"TMPDIR": str(self.temporary), "TERM": "xterm"}
        streams = {"stdout": subprocess.PIPE, "stderr": stderr, "text": True}
        # A run in the background ignores Ctrl-C, and its children would too.
        streams["preexec_fn"] = lambda: signal.signal(signal.SIGINT, signal.default_int_handler)
        self.started.append(psutil.Popen(arguments, cwd=self.folder, env=environment, process_group=0, **streams))
        return self.started[-1]

    def waiting_kernel(self):
        eventually((self.orders / "waiting").exists)
        return psutil.Process(int((self.orders / "waiting").read_text()))

    def files(self):
        return sorted(path.name for path in self.out.iterdir())


@pytest.fixture
def toy(tmp_path, monkeypatch):
    with tempfile.TemporaryDirectory() as temporary:
        made = Toy(tmp_path, Path(temporary))
        monkeypatch.setitem(vars(COUNTRY_REPORT), "notebook", made.template)
        monkeypatch.setattr(tempfile, "tempdir", temporary)
        yield made
        for process in made.started:
            if process.poll() is None:
                process.kill()
            process.communicate()
        kernels.stop_all()
