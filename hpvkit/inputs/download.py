"""Bring a pinned public file to this machine, from its repository, a mirror or an archive."""

import hashlib
import os
import re
import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import suppress
from email.utils import parsedate_to_datetime
from http import HTTPStatus
from pathlib import Path
from urllib.parse import quote

from hpvkit.checks import DataError
from hpvkit.files import written_whole

PUBLIC_ADDRESS = "https://raw.githubusercontent.com"
PUBLIC_ARCHIVE = "https://archive.softwareheritage.org"
TIMEOUT_SECONDS = (10, 20)  # to connect, and of silence after that
PAUSES_SECONDS = (0.5, 1, 2, 4)  # between tries, unless the server asks for longer
LONGEST_PAUSE_SECONDS = 120
GONE = (HTTPStatus.NOT_FOUND, HTTPStatus.GONE, HTTPStatus.UNAVAILABLE_FOR_LEGAL_REASONS)
WAY_OUT = "set HPVKIT_SOURCES to a copy of the sources, or use the built-in setting, Vientiane"


class Failure(Exception):
    """Why one address did not give the file, and what might mend that."""

    def __init__(self, cause: str, remedy: str = "try again") -> None:
        super().__init__(cause)
        self.remedy = remedy


class Gone(Failure):
    """The file is not there, and waiting will not bring it back."""


class Temporary(Failure):
    """A fault that is worth another try, after `pause` seconds if the server named a time."""

    def __init__(self, cause: str, pause: float = 0) -> None:
        super().__init__(cause)
        self.pause = pause


def is_intact(file: Path, sha256: str) -> bool:
    """Whether the file is there, with exactly the bytes that were pinned."""
    return file.is_file() and hashlib.sha256(file.read_bytes()).hexdigest() == sha256


def download(path: str, sha256: str, *, to: Path, producer: str) -> None:
    """Copy the source at `path` (owner/repository/commit/file) to a file, which appears only if its hash is right."""
    what = f"{path.rpartition('/')[2]} ({producer})" if producer else path.rpartition("/")[2]
    mirror = os.environ.get("HPVKIT_SOURCES")
    origin = mirror or PUBLIC_ADDRESS
    # Whoever keeps a mirror may want nothing to leave their network, so they get an archive only by naming it.
    archive = os.environ.get("HPVKIT_ARCHIVE") or (None if mirror else PUBLIC_ARCHIVE)
    try:
        content = _checked(_from_origin(origin, path), sha256)
    except Gone as gone:
        way_out = f"Put a copy whose SHA-256 is {sha256} at {to}, {WAY_OUT}."
        if archive is None or _offline():
            raise DataError(f"Could not get {what}: {gone}. {way_out}") from gone
        try:
            content = _from_archive(archive, sha256)
        except Failure as failure:
            raise DataError(f"Could not get {what}: {gone}, and {failure}. {way_out}") from failure
    except Failure as failure:
        raise DataError(
            f"Could not get {what} from {_shown(origin)}: {failure}; {failure.remedy}, {WAY_OUT}."
        ) from failure
    try:
        with written_whole(to) as scratch:
            scratch.write_bytes(content)
    except OSError as error:
        if not is_intact(to, sha256):  # Windows will not replace a copy that another process has just made and opened
            raise DataError(
                f"Could not copy {to.name} to {to.parent} ({error.strerror}); HPVKIT_CACHE moves the cache."
            ) from error


def _from_origin(origin: str, path: str) -> bytes:
    if origin.lower().startswith(("http://", "https://")):
        if _offline():
            raise DataError(f"The world data is not in the cache and HPVKIT_OFFLINE forbids downloads; {WAY_OUT}.")
        return _get_with_retries(f"{origin.rstrip('/')}/{quote(path)}")
    if origin.startswith("file://"):
        from urllib.request import url2pathname

        origin = url2pathname(origin.removeprefix("file://"))
    file = Path(origin).expanduser() / path
    try:
        if not file.is_file():
            raise Gone(f"HPVKIT_SOURCES names {origin}, which has no {path}")
        return file.read_bytes()
    except OSError as error:
        raise Failure(f"it cannot be read ({error.strerror})", "check its permissions") from error


def _from_archive(archive: str, sha256: str) -> bytes:
    """Software Heritage keeps the files of public repositories, and finds one by its hash alone."""
    try:
        return _checked(_get_with_retries(f"{archive.rstrip('/')}/api/1/content/sha256:{sha256}/raw/"), sha256)
    except Gone as gone:
        raise Failure("the Software Heritage archive has no copy") from gone
    except Failure as failure:
        raise Failure(f"the Software Heritage archive did not give it ({failure})") from failure


def _checked(content: bytes, sha256: str) -> bytes:
    if hashlib.sha256(content).hexdigest() != sha256:
        raise Failure("the copy that came is damaged or has changed (wrong SHA-256 hash), so it was not kept")
    return content


def _get_with_retries(address: str) -> bytes:
    for pause in PAUSES_SECONDS:
        try:
            return _get(address)
        except Temporary as fault:
            if fault.pause > LONGEST_PAUSE_SECONDS:
                raise Failure(f"{fault}, with a request to wait {fault.pause / 60:.0f} minutes") from fault
            if fault.pause > max(PAUSES_SECONDS):
                print(f"The server is busy, and asks us to wait {fault.pause:.0f} seconds.", file=sys.stderr)
            time.sleep(max(pause, fault.pause))
    return _get(address)


def _get(address: str) -> bytes:
    import requests

    try:
        answer = requests.get(address, timeout=TIMEOUT_SECONDS)
    except (OSError, ValueError) as error:
        raise _explained(error) from error
    status = f"HTTP status {answer.status_code}"
    if answer.status_code in GONE:
        raise Gone(f"it is not at {_shown(address)} ({status})")
    if answer.status_code == HTTPStatus.PROXY_AUTHENTICATION_REQUIRED:
        raise Failure(f"the proxy wants a name and password ({status})", "give them in HTTPS_PROXY or HTTP_PROXY")
    if answer.status_code == HTTPStatus.TOO_MANY_REQUESTS or answer.status_code >= 500:
        raise Temporary(status, _pause_asked(answer.headers))
    if not answer.ok:
        raise Failure(status)
    return answer.content


def _explained(error: Exception) -> Failure:
    """What stopped a request, in words that an IT desk can act on."""
    import ssl

    from requests import exceptions

    for cause in _causes(error):
        if isinstance(cause, ssl.SSLCertVerificationError):
            return Failure(
                f"the server's certificate was not accepted ({cause.verify_message})",
                "if your network inspects traffic, set REQUESTS_CA_BUNDLE to its certificate file; otherwise "
                "check this computer's date",
            )
    if isinstance(error, exceptions.ProxyError | exceptions.InvalidProxyURL):
        return Failure("the proxy could not be reached, or refused the request", "check HTTPS_PROXY and HTTP_PROXY")
    if isinstance(error, exceptions.ConnectionError | exceptions.ChunkedEncodingError | exceptions.Timeout):
        return Temporary("the connection failed or broke off")
    return Failure(_shown(str(error)), "check that setting")  # a malformed address, or a missing certificate file


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    while error is not None:
        yield error
        error = error.__cause__ or error.__context__


def _pause_asked(headers: Mapping[str, str]) -> float:
    """Seconds. Retry-After is a count or a date (RFC 9110); Software Heritage gives the time when its limit lifts."""
    asked = headers.get("Retry-After", "").strip()
    if asked.isdecimal():
        return float(asked)
    with suppress(ValueError, OverflowError):
        return parsedate_to_datetime(asked).timestamp() - time.time()
    lifted = headers.get("X-RateLimit-Reset", "")
    return float(lifted) - time.time() if lifted.isdecimal() and headers.get("X-RateLimit-Remaining") == "0" else 0


def _offline() -> bool:
    return os.environ.get("HPVKIT_OFFLINE", "").lower() not in ("", "0", "false", "no")


def _shown(address: str) -> str:
    """Without any name and password, since errors get passed on."""
    return re.sub(r"//[^/@\s]*@", "//", address)
