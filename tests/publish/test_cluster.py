"""A real Dask cluster on this machine's loopback address. Its workers have their own folders."""

import json
import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pandas as pd
import psutil
import pytest

import hpvkit as hk
from hpvkit import executors

distributed = pytest.importorskip("distributed")
pytestmark = pytest.mark.slow
SCENARIO = Path(__file__).parents[1] / "samples" / "scenario-v1.yaml"
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


class LoopbackCluster:
    def __init__(self, folder):
        self.folder = folder
        self.processes = []

    def run(self, program, *arguments):
        home = self.folder / f"{program}-{len(self.processes)}"
        home.mkdir()
        line = [sys.executable, "-m", f"distributed.cli.dask_{program}", *arguments, *LOOPBACK]
        environment = os.environ | {"TMPDIR": str(home)}
        self.processes.append(psutil.Popen(line, cwd=home, env=environment, stderr=subprocess.DEVNULL))
        return self.processes[-1]

    def connect(self):
        file = self.folder / "scheduler.json"
        self.scheduler = self.run("scheduler", "--port", "0", "--scheduler-file", file)
        self.client = distributed.Client(scheduler_file=str(file), timeout=120, set_as_default=False)
        self.address = json.loads(file.read_text())["address"]

    def workers(self):
        return [process for process in self.processes[1:] if process.poll() is None]

    def fill(self, count):
        for _ in range(count - len(self.workers())):
            self.run("worker", self.address, "--nthreads", "1", "--no-nanny", "--memory-limit", "0")
        deadline = time.monotonic() + 120
        while len(self.client.nthreads()) != count:
            assert time.monotonic() < deadline
            time.sleep(0.1)


@contextmanager
def loopback_cluster(folder):
    made = LoopbackCluster(folder)
    try:
        made.connect()
        with made.client:
            yield made
    finally:
        for process in made.processes:
            if process.poll() is None:
                process.kill()
            process.wait()


@pytest.fixture(scope="module")
def lasting(tmp_path_factory):
    with loopback_cluster(tmp_path_factory.mktemp("dask")) as made:
        yield made


@pytest.fixture
def cluster(lasting):
    lasting.fill(2)
    return lasting


@pytest.mark.world
def test_a_batch_outlives_a_worker_and_lists_a_failure(toy, cluster):
    plan = "country_code,year,age_first,age_last,coverage\n"
    plan += "".join(f"{code},2026,10,10,0.5\n" for code in ("UGA", "KEN", "PER", "IND"))
    (toy.folder / "plan.csv").write_text(plan)
    toy.order("wait Kenya", "raise India")
    batch = toy.start(f"Uganda Kenya Peru India --schedule plan.csv --scheduler {cluster.address}")
    kernel = toy.waiting_kernel()
    (worker,) = [process for process in cluster.workers() if process.pid == kernel.ppid()]
    worker.kill()
    worker.wait()
    err = batch.communicate(timeout=120)[1]
    assert (batch.returncode, err) == (
        1,
        "plan.csv: country from 'country_code', year from 'year', age_first from 'age_first', "
        "age_last from 'age_last', coverage from 'coverage'.\n"
        "No report for India: ZeroDivisionError: <b>no</b> luck\n",
    )
    assert toy.ran().count("Kenya") == 2
    table = pd.read_csv(toy.out / "summary.csv")
    assert dict(zip(table["name"], table["schedule"], strict=True)) == dict.fromkeys(["Kenya", "Peru", "Uganda"], plan)
    toy.eventually(lambda: not toy.running(kernel) and not cluster.workers()[0].children(), 30)
    toy.eventually(lambda: not list(cluster.folder.glob("*/.hpvkit-*")), 30)


def test_draws_outlive_a_worker(cluster, tmp_path):
    fuse = str(tmp_path / "fuse")
    here = os.getpid()

    def model(drawn):
        if 21 in drawn.index and os.getpid() != here and not os.path.exists(fuse):  # noqa: PTH110
            os.mkdir(fuse)  # noqa: PTH102
            os._exit(1)
        return pd.DataFrame({"draw": drawn.index, "strategy": "a", "cost": drawn["price"] ** 2, "effect": 1.0})

    arguments = {"distributions": {"price": hk.Distribution.gamma(5, sd=1)}, "draws": 50, "seed": 3, "chunk": 7}
    there = hk.probabilistic(model, **arguments, executor=cluster.client)
    assert there.equals(hk.probabilistic(model, **arguments))
    assert Path(fuse).exists()
    psutil.wait_procs(cluster.workers(), timeout=0.5)
    assert len(cluster.workers()) == 1


def test_a_report_from_her_own_file_is_the_same_file(cluster, command):
    Path("province.yaml").write_bytes(SCENARIO.read_bytes())
    assert command("report --scenario province.yaml --out here")[0] == 0
    assert command(f"report --scenario province.yaml --out there --scheduler {cluster.address}")[0] == 0
    for name in ("northern-highlands.html", "index.html", "summary.csv"):
        assert Path("here", name).read_bytes() == Path("there", name).read_bytes()
    here, there = (pd.read_excel(Path(side, "northern-highlands.xlsx"), sheet_name=None) for side in ("here", "there"))
    assert all(sheet.equals(there[name]) for name, sheet in here.items())


def tasks_done(cluster):
    return sum(cluster.client.run(lambda dask_worker: dask_worker.state.executed_count).values())


@pytest.mark.parametrize("line", ["study taiwan --draws 1100 --seed 4 --csv", "study lao --draws 1 --csv"])
def test_the_studies_draws_are_identical(cluster, command, line):
    before = tasks_done(cluster)
    status, out, _ = command(line)
    assert status == 0
    assert command(f"{line} --scheduler {cluster.address}")[:2] == (0, out)
    assert tasks_done(cluster) > before


@pytest.mark.filterwarnings("ignore:The model fits")
def test_a_calibration_is_identical(cluster, vientiane):
    before = tasks_done(cluster)
    here, there = (hk.calibrate(vientiane, starts=1, sets=1, executor=way) for way in (None, cluster.client))
    assert here.fits == there.fits
    assert tasks_done(cluster) == before + 2


def test_a_worker_with_another_kit_is_refused(cluster, monkeypatch):
    with executors.workers(scheduler=cluster.address) as executor:
        assert executor.submit(pow, 2, exp=3).result() == 8
        monkeypatch.setattr(executors, "kit_digest", lambda: "ours")
        with pytest.raises(hk.InputError, match="different hpvkit"):
            executor.submit(pow, 2, 3).result()


def test_a_lost_scheduler_ends_the_wait(tmp_path, monkeypatch):
    monkeypatch.setattr(executors, "CONNECT_SECONDS", 2)
    with loopback_cluster(tmp_path) as empty:
        empty.client.close()
        with pytest.warns(UserWarning, match="no workers"), executors.workers(scheduler=empty.address) as executor:
            waiting = executor.submit(pow, 2, 3)
            empty.scheduler.kill()
            assert "scheduler stopped" in str(waiting.exception(timeout=60))


def test_mistakes_get_one_sentence(command, monkeypatch):
    monkeypatch.setattr(executors, "CONNECT_SECONDS", 0.3)
    with socket.socket() as deaf:  # ours, and not listening
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        for line, cause in {
            f"report Vientiane --scheduler {address}": "No Dask scheduler answers",
            f"report Vientiane --scheduler {address} --jobs 2": "--jobs is for this machine",
            f"study taiwan --scheduler {address}": "needs --draws",
            "study lao --draws 1 --scheduler ''": "not a scheduler's address",
        }.items():
            status, out, err = command(line)
            assert (status, out, len(err.splitlines())) == (2, "", 1)
            assert cause in err
    assert not Path("reports").exists()
    with pytest.raises(hk.InputError, match="executor must be"):
        executors.map_on(4)
