"""Batches: failures, signals, and what a second run does again."""

import asyncio
import csv
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import psutil
import pytest

import hpvkit as hk
from hpvkit import files
from hpvkit.publish import kernels, report
from hpvkit.publish.batch import write_batch
from hpvkit.reports.country.kind import COUNTRY_REPORT

pytestmark = [pytest.mark.slow, pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")]
world = pytest.mark.world
SCHEDULE = "country_code,year,age_first,age_last,coverage\nUGA,2026,10,10,{}\nKEN,2026,10,10,0.5\n"


def summary(toy):
    with (toy.out / "summary.csv").open(encoding="utf-8-sig") as lines:
        return {row["name"]: row for row in csv.DictReader(lines)}


def with_index(*stems):
    return sorted(["index.html", "summary.csv", *(f"{stem}.{kind}" for stem in stems for kind in ("html", "xlsx"))])


@world
def test_failures_are_listed_and_the_rest_go_on(toy, command):
    toy.order("raise India", "die Peru")
    line = "report India Peru Narnia Uganda UGA Kenya --jobs 1"
    status, _, err = command(line)
    assert status == 1
    assert [text.split(":")[0] for text in err.splitlines()] == [
        f"No report for {n}" for n in ("India", "Narnia", "Peru")
    ]
    page = (toy.out / "index.html").read_text(encoding="utf-8")
    assert all(text in page for text in ("3 reports could not", "ZeroDivisionError: &lt;b&gt;no", "kernel died"))
    assert toy.files() == with_index("kenya", "uganda")
    assert toy.ran() == ["India", "Kenya", "Peru", "Uganda"]
    assert list(toy.temporary.iterdir()) == []

    for order in toy.orders.iterdir():
        order.unlink()
    assert command(line)[0] == 2  # all that is left is the user's own mistake
    assert toy.ran() == ["India", "Peru"]
    assert list(summary(toy)) == ["India", "Kenya", "Peru", "Uganda"]


@world
@pytest.mark.parametrize(("cause", "status"), [("SIGINT", 130), ("SIGTERM", 143), ("SIGKILL", -9)])
def test_a_stopped_batch_leaves_nothing_behind_and_resumes(toy, command, cause, status):
    toy.order("wait Kenya")
    batch = toy.start("Uganda Kenya Peru --jobs 1")
    kernel = toy.waiting_kernel()
    toy.eventually((toy.out / "uganda.html").exists)
    os.killpg(batch.pid, getattr(signal, cause))  # as a terminal does
    err = batch.communicate(timeout=60)[1]
    assert batch.returncode == status
    if cause == "SIGKILL":
        toy.eventually(lambda: not toy.running(kernel), 30)
    else:
        assert err == "Stopped. The same command will go on from here.\n"
    assert not toy.running(kernel)
    assert list(toy.temporary.iterdir()) == []
    assert toy.files() == ["uganda.html", "uganda.xlsx"]
    assert toy.ran() == ["Kenya", "Uganda"]

    assert command("report Uganda Kenya Peru --jobs 1")[0] == 0
    assert toy.ran() == ["Kenya", "Peru"]
    assert toy.files() == with_index("kenya", "peru", "uganda")


def test_a_kernel_leaves_with_a_parent_that_is_killed_while_it_starts(toy):
    batch = toy.start("Vientiane")
    toy.eventually(lambda: any(kernels.INSIDE in child.cmdline() for child in batch.children()))
    (kernel,) = batch.children()
    batch.kill()
    toy.eventually(lambda: not toy.running(kernel), 30)
    assert list(toy.temporary.iterdir()) == []


def test_what_a_power_cut_leaves_is_swept_up_but_not_the_work_of_a_living_process(toy, command):
    script = (
        "import os, pathlib, sys; from hpvkit.files import *; scratch_path(pathlib.Path(sys.argv[2])).mkdir()\n"
        "with written_whole(pathlib.Path(sys.argv[1])) as scratch: scratch.write_text('half'); os.kill(os.getpid(), 9)"
    )
    subprocess.run([sys.executable, "-c", script, toy.out / "vientiane.html", toy.temporary])
    assert len(toy.files()) == len(list(toy.temporary.iterdir())) == 1
    living = files.scratch_path(toy.out)
    recycled = files.scratch_path(toy.out)
    hers = toy.out / ".hpvkit-notes.part"
    for path in (living, recycled, hers):
        path.touch()
    os.utime(recycled, (0, 0))  # older than this process, so it was another's with the same number
    assert command("report Vientiane")[0] == 0
    assert toy.files() == sorted([living.name, hers.name, *with_index("vientiane")])
    assert list(toy.temporary.iterdir()) == []


@world
def test_only_what_is_missing_damaged_or_changed_is_done_again(toy, command, monkeypatch):
    def redone(options=""):
        assert command(f"report Uganda Kenya --jobs 1 --schedule plan.csv {options}")[0] == 0
        return toy.ran()

    both = ["Kenya", "Uganda"]
    plan = toy.folder / "plan.csv"
    plan.write_text(SCHEDULE.format(0.5))
    assert redone() == both
    os.utime(plan, (0, 0))
    assert redone() == []
    (toy.out / "kenya.xlsx").unlink()
    assert redone() == ["Kenya"]
    for name in ("kenya.xlsx", "uganda.html"):
        (toy.out / name).write_bytes((toy.out / name).read_bytes()[:-30])
    assert redone() == both
    plan.write_text(SCHEDULE.format(0.6))
    os.utime(plan, (0, 0))
    assert redone() == both
    assert summary(toy)["Uganda"]["schedule"] == SCHEDULE.format(0.6)
    assert redone("--price 3") == both
    monkeypatch.setattr(report, "kit_digest", lambda: "another kit")
    assert redone("--price 3") == both


def test_the_kits_hash_follows_its_code_and_its_pins_of_the_world_data(tmp_path, monkeypatch):
    (tmp_path / "data").mkdir()
    for name in ("PACKAGE", "BUNDLE"):
        monkeypatch.setattr(files, name, tmp_path)
    seen = []
    for name in ("model.py", "data/sources.csv", "data/.DS_Store"):
        (tmp_path / name).write_text("new")
        seen.append(files.kit_digest.__wrapped__())
    assert seen[0] != seen[1] == seen[2]


@world
def test_an_old_report_never_passes_for_a_new_one(toy, command):
    command("report Uganda Kenya Peru --jobs 1")
    toy.order("raise Kenya")
    command("report Uganda Kenya --price 3 --jobs 1")
    assert {name: row["other_inputs"] for name, row in summary(toy).items()} == {"Peru": "True", "Uganda": "False"}


@world
def test_a_group_leaves_out_countries_that_the_schedule_lacks(toy, command):
    (toy.folder / "plan.csv").write_text(SCHEDULE.format(0.5))
    group = hk.countries().query("region == 'Africa' and income_group == 'low'")
    status, _, err = command("report --region africa --income-group low --schedule plan.csv")
    assert status == 0
    assert f"Left out {len(group) - 1} of {len(group)} countries" in err
    assert toy.ran() == ["Uganda"]


def test_a_batch_runs_inside_an_event_loop_as_in_a_notebook(toy):
    async def cell():
        return write_batch(COUNTRY_REPORT, ["Vientiane"], toy.out, {})

    with ThreadPoolExecutor(1) as thread:
        assert thread.submit(asyncio.run, cell()).result().made == [toy.out / "vientiane.html"]
    assert list(toy.temporary.iterdir()) == []


def test_a_terminal_shows_a_bar(toy):
    screen, terminal = os.openpty()
    batch = toy.start("Vientiane", stderr=terminal)
    os.close(terminal)
    shown = b""
    with suppress(OSError):  # how Linux says that the other end has closed
        while more := os.read(screen, 4096):
            shown += more
    os.close(screen)
    assert batch.wait() == 0
    assert b"Writing reports" in shown
    assert b"1/1" in shown


def test_an_idle_kernel_is_used_again_replaced_if_dead_and_stopped_in_the_end(toy, monkeypatch):
    def process_number():
        with kernels.borrowed() as kernel:
            return kernel.process.pid

    first = psutil.Process(process_number())
    assert process_number() == first.pid
    first.kill()
    toy.eventually(lambda: not any(kernel.alive for kernel in kernels._idle))
    monkeypatch.setattr(kernels, "IDLE_SECONDS", 0.1)
    second = process_number()
    assert second != first.pid
    toy.eventually(lambda: not psutil.pid_exists(second) and not list(toy.temporary.iterdir()), 30)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("Vientiane --jobs 0", "--jobs must be"),
        ("Vientiane --coverage 80", "write 0.8"),
        ("Vientiane --burden nowhere.csv", "Cannot read nowhere.csv"),
        ("--all --scenario a.yaml", "one place"),
        ("Vientiane --out site", "would be lost"),
        ("Vientiane --schedule mine/summary.csv --out mine", "is your input"),
        ("Vientiane --out rates.csv", "Cannot use rates.csv"),
        pytest.param("Uganda Kenya --burden rates.csv", "needs a country_code column", marks=world),
    ],
)
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_mistakes_are_refused_before_anything_runs(toy, command, line, cause):
    hers = {
        "site/index.html": "<h1>Home</h1>",
        "mine/summary.csv": "country_code,year,age_first,age_last,coverage\nVTE,2026,10,10,0.5\n",
        "rates.csv": "age,incidence,mortality\n0-14,0,0\n15-39,20,8\n40-64,90,60\n65+,120,100\n",
    }
    for name, text in hers.items():
        (toy.folder / name).parent.mkdir(exist_ok=True)
        (toy.folder / name).write_text(text)
    status, _, err = command(f"report {line}")
    *read, refusal = err.splitlines()  # a reader says what it took from a file
    assert (status, cause in refusal) == (2, True)
    assert len(read) <= sum(name in line for name in hers)
    assert (toy.ran(), toy.out.exists()) == ([], False)
    assert {name: (toy.folder / name).read_text() for name in hers} == hers
