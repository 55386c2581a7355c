"""The parsed copy of the world data in the user's cache."""

import io
import json
import zipfile
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from hpvkit import checks
from hpvkit.ages import Array
from hpvkit.checks import DataError
from hpvkit.files import cache_folder, digest, written_whole
from hpvkit.inputs import sources
from hpvkit.inputs.parameters import DATA

HERE = Path(__file__).parent
SHARED_CODE = (
    "world.py",
    "world_files.py",
    "records.py",
    "demography.py",
    "curves.py",
    "screening_costs.py",
    "provenance.py",
)


class World(NamedTuple):
    """Facts by ISO3 code, and arrays whose first axis follows the same order."""

    facts: dict[str, dict[str, Any]]
    arrays: dict[str, Array]

    def record(self, code: str) -> dict[str, Any]:
        """One country's facts and arrays."""
        row = list(self.facts).index(code)
        return self.facts[code] | {name: array[row] for name, array in self.arrays.items()}


def world(edition: int = 2020) -> World:
    """An edition of the world data, fetched and parsed on first use."""
    return _load(_parsed_path(edition), int(edition))


def is_cached(edition: int = 2020) -> bool:
    """Whether `world(edition)` can answer without fetching anything."""
    return _parsed_path(edition).is_file()


def _parsed_path(edition: int = 2020) -> Path:
    checks.choice("edition", edition, sources.EDITIONS)
    return cache_folder() / f"world-{edition:.0f}-{_version(int(edition))}.npz"


@cache
def _version(edition: int) -> str:
    """New sources, figures or parsing code make a new copy, so a stale one is never read."""
    code = [*(HERE / name for name in SHARED_CODE), *sorted((HERE / f"edition_{edition}").glob("*.py"))]
    return digest([sources.MANIFEST, DATA / "country_names.yaml", *sorted(DATA.glob(f"{edition}_*.yaml")), *code])[:16]


@cache
def _load(path: Path, edition: int) -> World:
    with suppress(Exception):  # missing or damaged, and a damaged archive can raise almost anything
        return _read(path)
    _write(path, edition)
    return _read(path)


def _read(path: Path) -> World:
    # Reading each member to its end checks its checksum, which np.load alone can miss. It also
    # doubles the models' speed on Linux: once it has freed a large buffer, glibc reuses memory for arrays.
    with zipfile.ZipFile(path) as stored:
        arrays = {Path(name).stem: np.load(io.BytesIO(stored.read(name))) for name in stored.namelist()}
    return World(json.loads(arrays.pop("facts").tobytes()), arrays)


def _write(path: Path, edition: int = 2020) -> None:
    from hpvkit.inputs.records import parse

    records = parse(edition)
    facts = np.frombuffer(json.dumps(records.facts, allow_nan=False).encode(), np.uint8)
    try:
        with written_whole(path) as scratch, scratch.open("wb") as file:
            np.savez(file, allow_pickle=False, facts=facts, **records.arrays)
    except OSError as error:
        raise DataError(f"Could not write {path} ({error.strerror}); HPVKIT_CACHE moves the cache.") from error
