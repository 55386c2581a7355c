"""Where the kit keeps files, and how it writes them whole or not at all."""

import hashlib
import os
import re
import shutil
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

PACKAGE = Path(__file__).parent
# A wheel carries data/, book/ and notebooks/ inside the package; a checkout has them beside it.
BUNDLE = PACKAGE / "_bundle" if (PACKAGE / "_bundle").is_dir() else PACKAGE.parent
CLOCK_SLACK_SECONDS = 60  # a file server's clock is not this machine's


def cache_folder() -> Path:
    """The user's cache, or the folder named by HPVKIT_CACHE."""
    return Path(os.environ.get("HPVKIT_CACHE") or user_cache_path("hpvkit")).expanduser().absolute()


def cache_compiled_code() -> None:
    """Have Numba keep what it compiles in the kit's cache, unless NUMBA_CACHE_DIR names another place.

    Call it before the kernels are defined. Numba's own first choice, beside the code, may be read-only.
    """
    from numba import config

    if not os.environ.get("NUMBA_CACHE_DIR"):
        config.CACHE_DIR = str(cache_folder() / "numba")  # type: ignore[attr-defined]


def scratch_path(folder: Path) -> Path:
    """A new name in `folder`. It holds this process's number, so that `sweep` can tell when it is abandoned."""
    return folder / f".hpvkit-{os.getpid()}-{uuid.uuid4().hex[:12]}.part"


def sweep(folder: Path) -> None:
    """Remove the scratch files and folders that killed processes left in `folder`."""
    for path in folder.glob(".hpvkit-*.part"):
        owner = re.fullmatch(r"\.hpvkit-(\d{1,9})-[0-9a-f]{12}\.part", path.name)
        with suppress(OSError):  # another user's, or just gone
            if owner and not _is_running(int(owner[1]), since=path.lstat().st_mtime):
                shutil.rmtree(path) if path.is_dir() else path.unlink()


def _is_running(pid: int, *, since: float) -> bool:
    """Whether a process that existed at the time `since` still does. A later one may have been given its number."""
    import psutil

    try:
        process = psutil.Process(pid)
        return process.status() != psutil.STATUS_ZOMBIE and process.create_time() < since + CLOCK_SLACK_SECONDS
    except psutil.Error as error:
        return isinstance(error, psutil.AccessDenied)


@contextmanager
def written_whole(path: Path) -> Iterator[Path]:
    """Give a scratch path that replaces `path` only if the block succeeds."""
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = scratch_path(path.parent)
    try:
        yield scratch
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)


def write_csv(path: Path, table: Any, *, digits: int) -> None:
    """Store a table whole, without its index, to so many significant digits, and the same on every system."""
    with written_whole(path) as scratch:
        table.to_csv(scratch, index=False, float_format=f"%.{digits}g", lineterminator="\n")


def digest(paths: Iterable[Path]) -> str:
    """One hash of the files' names and contents, the same on every system.

    Neither their order counts, which Windows sorts differently, nor line endings, which Git may change there.
    """
    hashes = []
    for path in paths:
        content = path.read_bytes()
        if b"\0" not in content:  # text
            content = content.replace(b"\r\n", b"\n")
        hashes.append(hashlib.sha256(path.name.encode() + b"\0" + content).digest())
    return hashlib.sha256(b"".join(sorted(hashes))).hexdigest()


@cache
def kit_digest() -> str:
    """A hash of the kit's code and built-in data. Anything computed under another hash is stale."""
    data = [path for path in (BUNDLE / "data").rglob("*") if path.is_file() and not path.name.startswith(".")]
    return digest({*PACKAGE.rglob("*.py"), *data})
