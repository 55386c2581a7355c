"""Build the book."""

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

from hpvkit.files import BUNDLE, cache_folder, kit_digest

PARTS = ("_config.yml", "_toc.yml", "book", "notebooks")


class BuildError(RuntimeError):
    """A chapter failed, or the build gave a warning."""


def build_book(out: Path) -> Path:
    """Build the site in `out`, and return its first page. Only chapters that changed are run again."""
    out.mkdir(parents=True, exist_ok=True)
    source = _work_folder(out)
    for part in PARTS:  # work on a copy: an installed kit's folder may be read-only
        if (BUNDLE / part).is_dir():
            shutil.rmtree(source / part, ignore_errors=True)
            shutil.copytree(BUNDLE / part, source / part, ignore=shutil.ignore_patterns(".*"))
        else:
            shutil.copy2(BUNDLE / part, source / part)
    command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()", "build", str(source)]
    # Prefer this environment's kernel to any other that the user has registered as python3.
    environment = {**os.environ, "JUPYTER_PREFER_ENV_PATH": "1", "PYTHONUTF8": "1"}
    built = subprocess.run(
        [*command, "-W", "--keep-going", "-q"], env=environment, capture_output=True, encoding="utf-8", check=False
    )
    if built.returncode:
        # Sphinx does not repeat a warning for a page that it has already read.
        shutil.rmtree(source / "_build" / ".doctrees", ignore_errors=True)
        errors = "\n".join(line for line in built.stderr.splitlines() if not line.startswith("[IPKernelApp] WARNING"))
        raise BuildError(f"The book did not build:\n{errors[-6000:]}")
    shutil.copytree(source / "_build" / "html", out, dirs_exist_ok=True)
    (out / ".nojekyll").touch()  # or GitHub Pages would hide _static
    return out / "index.html"


def _work_folder(out: Path) -> Path:
    """A folder that keeps executed chapters for as long as the kit's code and data stay the same."""
    site = cache_folder() / "book" / hashlib.sha256(bytes(out.resolve())).hexdigest()[:12]
    current = site / kit_digest()[:12]
    for stale in site.glob("*"):
        if stale != current:
            shutil.rmtree(stale, ignore_errors=True)
    current.mkdir(parents=True, exist_ok=True)
    return current
