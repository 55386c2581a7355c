"""Keep fits and ledgers in the user's cache, so that a new price, threshold or budget need not run them again."""

import hashlib
import json
import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

import numpy as np

from hpvkit.analysis.dynamic.calibrating import Calibration, calibrate
from hpvkit.analysis.dynamic.loading import load_calibration
from hpvkit.checks import InputError
from hpvkit.economics.ledger import Ledger
from hpvkit.files import cache_folder, kit_digest, written_whole
from hpvkit.inputs.setting import Country
from hpvkit.models.outcomes import Item

MOST_BYTES = 5e9  # enough for every country, at about 20 megabytes each


def fitted(country: Country) -> Calibration:
    """`calibrate` with its defaults, once for a country's figures. Its `warning` is for the caller to show."""
    path = _path(country, "fit").with_suffix(".json")
    with suppress(InputError):  # not there, or damaged
        return load_calibration(path, country=country)
    with warnings.catch_warnings(action="ignore", category=UserWarning):
        calibration = calibrate(country)
    _store(path, calibration.save)
    return calibration


def cached_ledger(calibration: Calibration, question: object, run: Callable[[], Ledger]) -> Ledger:
    """The result of `run`, which must depend only on the calibration and on what the repr of `question` shows."""
    path = _path(calibration.country, _model(calibration), calibration.screening, question).with_suffix(".npz")
    with suppress(Exception), np.load(path) as stored:  # not there, or damaged, which can raise almost anything
        counts = dict(zip(map(Item._make, stored["items"].tolist()), stored["rows"][stored["places"]], strict=True))
        return Ledger(range(*stored["years"]), counts, float(stored["health_discount"]))
    ledger = run()
    _store(path, partial(_save, ledger))
    return ledger


def _save(ledger: Ledger, path: Path) -> None:
    """Each distinct row is stored once, since most are zeros or are shared by many strategies."""
    rows: dict[bytes, int] = {}
    places = [[rows.setdefault(row.tobytes(), len(rows)) for row in count] for count in ledger.counts.values()]
    with written_whole(path) as scratch, scratch.open("wb") as file:
        np.savez(
            file,
            years=[ledger.years.start, ledger.years.stop],
            health_discount=ledger.health_discount,
            items=list(ledger.counts),
            places=places,
            rows=np.frombuffer(b"".join(rows)).reshape(len(rows), -1),
        )


def _model(calibration: Calibration) -> str:
    """The same for a fit that is fresh as for one that was read back, where whole numbers become floats."""
    text = json.dumps([calibration.design, [fit.multipliers for fit in calibration.fits]])
    return json.dumps(json.loads(text, parse_int=float), sort_keys=True)


def _path(country: Country, *more: object) -> Path:
    """Named for the kit, and for all of the country that a model sees. Its costs are no part of that."""
    people = country.demography
    digest = hashlib.sha256(kit_digest().encode())
    arrays = [country.incidence, country.mortality, country.prevalence, country.debuted, country.men_debuted]
    arrays += [country.period_table, people.counts, people.death_rates, people.fertility, people.boys_per_girl]
    arrays += [
        *(country.hiv[1:] if country.hiv else ()),
        *(rates for site in country.other_cancers for rates in site[2:4]),
    ]
    for array in arrays:
        digest.update(b"none" if array is None else array.tobytes())
    shares = [country.vaccine_shares, country.type_shares, country.cross_protection]
    others = [(site.sex, site.vaccine_shares) for site in country.other_cancers]
    years = people.first_year, country.burden_year, country.hiv and country.hiv.first_year
    digest.update(
        repr([country.code, country.region, country.today, country.disability, shares, others, years, more]).encode()
    )
    return cache_folder() / "plans" / digest.hexdigest()[:32]


def _store(path: Path, save: Callable[[Path], None]) -> None:
    with suppress(OSError):  # a cache that cannot be written only costs time
        save(path)
        files = sorted((file.stat().st_mtime, file.stat().st_size, file) for file in path.parent.glob("[0-9a-f]*"))
        held = sum(size for _, size, _ in files)
        for _, size, oldest in files:
            if held <= MOST_BYTES:
                break
            oldest.unlink()
            held -= size
