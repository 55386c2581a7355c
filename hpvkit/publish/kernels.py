"""Jupyter kernels that are started once and run many reports. Starting one costs more than a report does."""

import asyncio
import atexit
import json
import logging
import os
import shutil
import subprocess
import sys
import tempfile
import threading
from collections.abc import Awaitable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from hpvkit.checks import DataError, InputError
from hpvkit.files import cache_folder, scratch_path, sweep
from hpvkit.publish import kernel_process

IDLE_SECONDS = 3  # a cluster's worker is never told that a batch is over
LONGEST_SOCKET_FOLDER = 90  # bytes; the system limits a socket's path
INSIDE = kernel_process.__name__
SPEC = "report-kernel"  # the name of its kernel specification

_lock = threading.RLock()
_busy: set["Kernel"] = set()
_idle: dict["Kernel", threading.Timer] = {}
_silent = logging.Logger(__name__, logging.CRITICAL)  # a failure is told once, by its exception


class NotebookError(RuntimeError):
    """A notebook failed for a reason that is not the user's input."""


class Kernel:
    """One kernel. All that it writes is in `home`; a notebook runs in `folder`, which is empty at first."""

    def __init__(self) -> None:
        from jupyter_client import AsyncKernelManager
        from jupyter_client.kernelspec import KernelSpecManager

        temporary = Path(tempfile.gettempdir())
        sweep(temporary)
        self.home = scratch_path(temporary)
        self.folder = self.home / "work"
        # Its own, since it may serve one thread after another. ZeroMQ warns of Windows's default kind of loop.
        self.loop = asyncio.SelectorEventLoop()
        self.manager = AsyncKernelManager(
            connection_file=str(self.home / "connection.json"),
            kernel_name=SPEC,
            kernel_spec_manager=KernelSpecManager(kernel_dirs=[str(self.home)], log=_silent),
            log=_silent,
        )
        if os.name == "posix" and len(bytes(self.home)) <= LONGEST_SOCKET_FOLDER:
            self.manager.transport = "ipc"  # no ports to open or contend for
            self.manager.ip = str(self.home / "ipc")
        self.process: Any = None
        self.channels: Any = None

    def execute(self, notebook: Any) -> None:
        """Run a notebook, after forgetting the variables of the last one."""
        from nbclient import NotebookClient
        from nbclient.exceptions import CellExecutionError, DeadKernelError
        from nbformat.v4 import new_code_cell

        start = f"import os, {INSIDE}; os.chdir({str(self.folder)!r}); {INSIDE}.forget()"
        notebook.cells.insert(0, new_code_cell(start))
        client = NotebookClient(notebook, km=self.manager, log=_silent, record_timing=False, store_widget_state=False)
        client.kc = self.channels
        try:
            self._wait(client.async_execute())
        except CellExecutionError as error:
            if kind := {"InputError": InputError, "DataError": DataError}.get(error.ename):
                raise kind(error.evalue) from None
            raise NotebookError(f"{error.ename}: {error.evalue}") from None
        except DeadKernelError:
            raise NotebookError("Its kernel died, perhaps for lack of memory.") from None

    def start(self) -> None:
        self.home.mkdir(mode=0o700)
        launch = [sys.executable, "-m", INSIDE, str(os.getpid()), str(self.home), "-f", "{connection_file}"]
        launch += ["--HistoryManager.enabled=False", "--InteractiveShellApp.ignore_cwd=True"]
        # This interpreter, whatever the user has registered as python3.
        (self.home / SPEC).mkdir()
        (self.home / SPEC / "kernel.json").write_text(json.dumps({"argv": launch, "language": "python"}), "utf-8")
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        self._wait(self.manager.start_kernel(cwd=self.home, env=self._environment(), independent=True, **quiet))
        self.process = self.manager.provisioner.process  # type: ignore[union-attr]
        try:
            self._wait(self._connect())
        except RuntimeError:
            raise NotebookError("Its kernel did not start.") from None

    def _wait(self, work: Awaitable[Any]) -> None:
        if _in_event_loop():  # as in a notebook; a thread cannot run two loops
            with ThreadPoolExecutor(1) as aside:
                aside.submit(self.loop.run_until_complete, work).result()
        else:
            self.loop.run_until_complete(work)

    async def _connect(self) -> None:
        self.channels = self.manager.client()
        self.channels.start_channels(stdin=False, hb=False, control=False)
        self.channels.allow_stdin = False
        await self.channels.wait_for_ready(timeout=120)

    def _environment(self) -> dict[str, str]:
        """This process's modules and data, seen from another folder, and none of the user's IPython settings."""
        given = {name: value for name, value in os.environ.items() if not name.startswith("JPY_")}
        if (sources := given.get("HPVKIT_SOURCES")) and Path(sources).is_dir():
            given["HPVKIT_SOURCES"] = str(Path(sources).absolute())
        return given | {
            "HPVKIT_CACHE": str(cache_folder()),
            "PYTHONPATH": os.pathsep.join(str(Path(entry).absolute()) for entry in sys.path),
            "OPENBLAS_NUM_THREADS": "1",
            **dict.fromkeys(["IPYTHONDIR", "TMPDIR"], str(self.home)),
        }

    @property
    def alive(self) -> bool:
        return self.process is not None and self.process.poll() is None

    def close(self) -> None:
        try:
            if self.channels:
                self.channels.stop_channels()
            if self.manager.has_kernel:
                self._wait(self.manager.shutdown_kernel(now=True))
        finally:
            self.loop.close()
            shutil.rmtree(self.home, ignore_errors=True)


def _in_event_loop() -> bool:
    try:
        return asyncio.get_running_loop().is_running()
    except RuntimeError:
        return False


@contextmanager
def borrowed() -> Iterator[Kernel]:
    """A kernel for this thread alone: an idle one, or else a new one."""
    with _lock:
        for dead in [kernel for kernel in _idle if not kernel.alive]:
            _retire(dead)
        kernel = next(iter(_idle), None) or Kernel()
        if timer := _idle.pop(kernel, None):
            timer.cancel()
        _busy.add(kernel)
    reusable = False
    try:
        if not kernel.alive:
            kernel.start()
        kernel.folder.mkdir(exist_ok=True)
        yield kernel
        shutil.rmtree(kernel.folder, ignore_errors=True)
        reusable = True
    finally:
        with _lock:
            _busy.remove(kernel)
            if reusable:
                _idle[kernel] = timer = threading.Timer(IDLE_SECONDS, _retire, [kernel])
                timer.daemon = True
                timer.start()
            else:  # after a failure, nobody knows what state it is in
                kernel.close()


def _retire(kernel: Kernel) -> None:
    with _lock:
        if timer := _idle.pop(kernel, None):
            timer.cancel()
            kernel.close()


@atexit.register
def stop_all() -> None:
    """Stop this process's kernels. A thread that is using one gets a NotebookError, and closes it."""
    with _lock:
        for kernel in _busy:
            if kernel.alive:
                kernel.process.kill()
        for kernel in list(_idle):
            _retire(kernel)
