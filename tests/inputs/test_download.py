"""Downloads, against a server of the tests' own on the loopback address. It plays mirror, archive and proxy."""

import hashlib
import os
import socket
import ssl
import threading
import time
from contextlib import contextmanager
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

import pytest
import trustme

from hpvkit.checks import DataError
from hpvkit.inputs import download

CONTENT = b"age,rate\r\n" * 1000
SHA256 = hashlib.sha256(CONTENT).hexdigest()
PATH = "owner/repo/commit/rates.csv"
IN_ARCHIVE = f"/archive/api/1/content/sha256:{SHA256}/raw/"

GOOD = (200, CONTENT, {})
MISSING = (404, b"", {})
HANG_UP = None
CUT_SHORT = (200, CONTENT[:100], {"Content-Length": len(CONTENT)})
CHANGED = (200, CONTENT.upper(), {})


class Handler(BaseHTTPRequestHandler):
    """Gives the server's answers in turn, and the last one for ever."""

    def do_GET(self):
        self.server.asked.append(self.path)
        answer = self.server.answers.pop(0) if self.server.answers[1:] else self.server.answers[0]
        if answer is not HANG_UP:
            status, body, headers = answer
            self.send_response(status)
            for name, value in {"Content-Length": len(body), **headers}.items():
                self.send_header(name, str(value))
            self.end_headers()
            self.wfile.write(body)

    def do_CONNECT(self):
        self.do_GET()

    def log_message(self, *_):
        pass


@contextmanager
def serving(tls=None):
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked = []
        server.answers = [GOOD]
        server.address = f"{'https' if tls else 'http'}://127.0.0.1:{server.server_port}"
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def server(monkeypatch):
    """A mirror. It also stands in for both public hosts, so that no fault in the code can reach them."""
    for name in list(os.environ):
        if name.lower().endswith("_proxy") or name in ("HPVKIT_OFFLINE", "HPVKIT_ARCHIVE"):
            monkeypatch.delenv(name)
    with serving() as server:
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setenv("HPVKIT_SOURCES", f"{server.address}/")
        monkeypatch.setattr(download, "PUBLIC_ADDRESS", server.address)
        monkeypatch.setattr(download, "PUBLIC_ARCHIVE", f"{server.address}/archive")
        yield server


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    pauses = []
    monkeypatch.setattr(download, "time", SimpleNamespace(sleep=pauses.append, time=time.time))
    return pauses


@pytest.fixture
def get(tmp_path):
    def get(path=PATH):
        file = tmp_path / "cache" / "rates.csv"
        try:
            download.download(path, SHA256, to=file, producer="IARC")
        except DataError:
            assert list(file.parent.glob("*")) == []
            raise
        return file.read_bytes()

    return get


@pytest.mark.parametrize("fault", [(429, b"", {}), (500, b"", {}), (503, b"", {}), CUT_SHORT, HANG_UP])
def test_a_passing_fault_is_tried_again_after_ever_longer_pauses(server, get, pauses, fault):
    server.answers = [fault, fault, fault, GOOD]
    assert get() == CONTENT
    assert pauses == [0.5, 1, 2]


@pytest.mark.parametrize(
    ("answer", "cause", "tries"),
    [
        ((502, b"", {}), "HTTP status 502", 5),
        (CUT_SHORT, "broke off", 5),
        ((403, b"", {}), "HTTP status 403", 1),
        (CHANGED, "wrong SHA-256", 1),
        ((429, b"", {"Retry-After": 3600}), "wait 60 minutes", 1),
    ],
)
def test_a_lasting_fault_names_the_file_its_producer_and_the_way_out(server, get, answer, cause, tries):
    server.answers = [answer]
    with pytest.raises(DataError, match=rf"rates.csv \(IARC\).*{cause}.*set HPVKIT_SOURCES"):
        get()
    assert len(server.asked) == tries


@pytest.mark.parametrize(
    ("headers", "seconds"),
    [
        (lambda: {"Retry-After": 30}, 30),
        (lambda: {"Retry-After": formatdate(time.time() + 60, usegmt=True)}, 60),
        (lambda: {"X-RateLimit-Remaining": 0, "X-RateLimit-Reset": int(time.time()) + 90}, 90),
        (lambda: {"Retry-After": formatdate(0, usegmt=True)}, 0.5),
        (lambda: {"Retry-After": "soon"}, 0.5),
    ],
    ids=["seconds", "a date", "a rate limit", "a past date", "nonsense"],
)
def test_the_pause_that_a_server_asks_for_is_kept(server, get, pauses, headers, seconds):
    server.answers = [(429, b"", headers()), GOOD]
    assert get() == CONTENT
    assert pauses == [pytest.approx(seconds, rel=0.2)]


def test_a_vanished_file_comes_from_the_archive(server, get, monkeypatch):
    monkeypatch.delenv("HPVKIT_SOURCES")
    server.answers = [MISSING, (503, b"", {}), GOOD]
    assert get() == CONTENT
    assert server.asked == [f"/{PATH}", IN_ARCHIVE, IN_ARCHIVE]


@pytest.mark.parametrize(
    ("answer", "cause"), [(MISSING, "has no copy"), (CHANGED, "wrong SHA-256"), (HANG_UP, "broke")]
)
def test_when_the_archive_fails_too_the_error_says_what_to_put_where(server, get, monkeypatch, tmp_path, answer, cause):
    monkeypatch.delenv("HPVKIT_SOURCES")
    server.answers = [MISSING, answer]
    with pytest.raises(DataError, match=rf"rates.csv \(IARC\).*404.*Software Heritage.*{cause}.*{SHA256}") as error:
        get()
    assert str(tmp_path / "cache" / "rates.csv") in str(error.value)


@pytest.mark.parametrize("folder", [False, True], ids=["an address", "a folder"])
def test_with_a_mirror_the_archive_is_asked_only_if_it_is_named(server, get, monkeypatch, tmp_path, folder):
    if folder:
        monkeypatch.setenv("HPVKIT_SOURCES", str(tmp_path))
    server.answers = [MISSING]
    with pytest.raises(DataError, match=PATH):
        get()
    assert IN_ARCHIVE not in server.asked
    monkeypatch.setenv("HPVKIT_ARCHIVE", f"{server.address}/archive/")
    server.answers = [GOOD] if folder else [MISSING, GOOD]
    assert get() == CONTENT
    assert server.asked[-1] == IN_ARCHIVE


def test_offline_asks_nobody(server, get, monkeypatch, tmp_path):
    monkeypatch.setenv("HPVKIT_OFFLINE", "1")
    monkeypatch.setenv("HPVKIT_ARCHIVE", server.address)
    with pytest.raises(DataError, match="HPVKIT_OFFLINE forbids"):
        get()
    monkeypatch.setenv("HPVKIT_SOURCES", str(tmp_path))
    with pytest.raises(DataError, match="which has no"):
        get()
    assert server.asked == []


def test_odd_names_are_encoded_in_an_address_and_not_in_a_folder(server, get, monkeypatch, tmp_path):
    assert get("o/r/c/hiv 15+ #1.csv") == CONTENT
    assert server.asked == ["/o/r/c/hiv%2015%2B%20%231.csv"]
    mirror = tmp_path / "my mirror"
    mirror.mkdir()
    (mirror / "hiv 15+.csv").write_bytes(CONTENT)
    for spelling in (str(mirror), mirror.as_uri()):
        monkeypatch.setenv("HPVKIT_SOURCES", spelling)
        assert get("hiv 15+.csv") == CONTENT


def test_an_untrusted_certificate_is_named_and_the_advice_works(server, get, monkeypatch, pauses, tmp_path):
    authority = trustme.CA()
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    with serving(tls) as secure:
        monkeypatch.setenv("HPVKIT_SOURCES", secure.address)
        with pytest.raises(DataError, match=r"certificate was not accepted.*REQUESTS_CA_BUNDLE"):
            get()
        monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(tmp_path / "ours.pem"))
        with pytest.raises(DataError, match=r"certificate.*ours\.pem"):
            get()
        authority.cert_pem.write_to_path(tmp_path / "ours.pem")
        assert get() == CONTENT
    assert pauses == []


@pytest.mark.parametrize("scheme", ["http", "https"])
def test_a_proxy_that_refuses_is_named(server, get, monkeypatch, scheme):
    monkeypatch.setenv("no_proxy", "")
    monkeypatch.setenv(f"{scheme}_proxy", server.address)
    monkeypatch.setenv("HPVKIT_SOURCES", server.address.replace("http", scheme))
    server.answers = [(407, b"", {})]
    with pytest.raises(DataError, match=r"the proxy .*HTTPS_PROXY"):
        get()
    assert len(server.asked) == 1


def test_a_proxy_that_is_down_is_named_and_no_password_is_shown(server, get, monkeypatch):
    monkeypatch.setattr(download, "TIMEOUT_SECONDS", 1)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        monkeypatch.setenv("no_proxy", "")
        monkeypatch.setenv("http_proxy", f"http://me:secret@127.0.0.1:{deaf.getsockname()[1]}")
        monkeypatch.setenv("HPVKIT_SOURCES", server.address.replace("//", "//me:secret@"))
        with pytest.raises(DataError, match="the proxy could not be reached") as error:
            get()
    assert "secret" not in str(error.value)


def test_only_the_very_bytes_are_intact(tmp_path):
    file = tmp_path / "rates.csv"
    assert not download.is_intact(file, SHA256)
    file.write_bytes(CONTENT.replace(b"\r", b""))
    assert not download.is_intact(file, SHA256)
    file.write_bytes(CONTENT)
    assert download.is_intact(file, SHA256)
