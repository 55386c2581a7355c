"""Install the kit in .venv, at the versions in requirements.txt. `make` runs this, and it also works without make.

It uses uv, which is several times quicker than pip, and pip if uv cannot be had or fails.
It runs on an old Python too, so that it can say what is needed.
"""

import argparse
import os
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
BIN = VENV / ("Scripts" if os.name == "nt" else "bin")
PIP = [BIN / "python", "-m", "pip"]

# Where every pinned package has a wheel. Numba, NumPy and vl-convert set these limits.
OLDEST_PYTHON = (3, 11)
NEWEST_PYTHON = (3, 14)
OLDEST_SYSTEMS = {
    ("Linux", "x86_64"): (2, 28),  # of glibc
    ("Linux", "aarch64"): (2, 28),
    ("Darwin", "arm64"): (12,),
    ("Windows", "amd64"): (),
}
SUPPORTED = (
    "hpvkit's pinned packages are built for 64-bit Python 3.11 to 3.14 on Windows (x86-64), macOS 12 or later "
    "(Apple silicon), and Linux with glibc 2.28 or later (x86-64 or Arm)."
)


def obstacle(python: tuple, system: str, machine: str, release: str) -> str:
    """Why the pinned packages will not install here, and what to do; or nothing."""
    unpinned = "`make UNPINNED=1` looks for other versions, which are untested"
    if not OLDEST_PYTHON <= python <= NEWEST_PYTHON:
        other = f"This is Python {python[0]}.{python[1]}. Name another, as in `make PYTHON=python3.13`"
        return f"{other}." if python < OLDEST_PYTHON else f"{other}; or {unpinned}."
    if system == "Windows" and machine != "amd64":
        return f"This Python is for {machine}. Install the x86-64 one, which Windows on Arm can also run."
    oldest = OLDEST_SYSTEMS.get((system, machine))
    if oldest is None or tuple(map(int, re.findall(r"\d+", release))) < oldest:
        name = {"Darwin": f"macOS {release}", "Linux": f"Linux with {'glibc ' + release if release else 'no glibc'}"}
        return f"This is {name.get(system, system)} on {machine}. Use Binder (book/publishing.md); or {unpinned}."
    return ""


def this_machine() -> tuple:
    system = platform.system()
    machine = platform.machine() if sys.maxsize > 2**32 else "32 bits"
    if system == "Windows":  # what counts is Python's own build, which may be emulated
        machine = "amd64" if sysconfig.get_platform() == "win-amd64" else sysconfig.get_platform()
    library, version = platform.libc_ver()
    release = platform.mac_ver()[0] or (version if library == "glibc" else "")
    return sys.version_info[:2], system, machine, release


def succeeds(*command: object, **options: object) -> bool:
    try:
        return subprocess.run([str(word) for word in command], cwd=ROOT, **options).returncode == 0
    except OSError:
        return False


def find_uv() -> str:
    """The user's own uv, or one that pip fetches, or nothing."""
    for uv in (shutil.which("uv"), BIN / "uv"):
        if uv and succeeds(uv, "--version", stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL):
            return str(uv)
    return str(BIN / "uv") if succeeds(*PIP, "install", "--quiet", "-c", "requirements.txt", "uv") else ""


def uv_settings() -> dict:
    """uv reads none of pip's settings, so pass on an institution's own index, and trust what the system trusts."""
    listing = subprocess.run([*map(str, PIP), "config", "list"], stdout=subprocess.PIPE).stdout.decode(errors="replace")
    indexes = dict(re.findall(r"^(\S+)\.index-url='(.*)'", listing, re.MULTILINE))
    index = indexes.get(":env:") or indexes.get("install") or indexes.get("global")
    return {"UV_SYSTEM_CERTS": "1", **({"UV_DEFAULT_INDEX": index} if index else {}), **os.environ}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("extra", nargs="?", choices=["test", "dask", "benchmark"], help="add the packages for this")
    parser.add_argument("--unpinned", action="store_true", help="take any allowed versions that have wheels here")
    given = parser.parse_args()
    fault = obstacle(*this_machine())
    if fault and not (given.unpinned and sys.version_info >= OLDEST_PYTHON):
        sys.exit(f"{SUPPORTED}\n{fault}")
    if not succeeds(*PIP, "--version", stdout=subprocess.DEVNULL) and not succeeds(sys.executable, "-m", "venv", VENV):
        sys.exit("Could not make .venv. On Debian and Ubuntu, install python3-venv first.")
    versions = ["--only-binary", ":all:"] if given.unpinned else ["-c", "requirements.txt"]
    wanted = ["--quiet", *versions, "-e", f".[{given.extra}]" if given.extra else "."]
    print("Installing in .venv ...", flush=True)
    uv = find_uv()
    if uv and succeeds(uv, "pip", "install", "--python", VENV, *wanted, env=uv_settings()):
        return
    print("uv did not work here, so pip is installing, which takes a minute or two.", flush=True)
    if not succeeds(*PIP, "install", "--no-compile", *wanted):  # Python compiles what is imported, which is far less
        sys.exit("The installation failed, for the reason above.")


if __name__ == "__main__":
    main()
