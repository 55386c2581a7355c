"""Downloads, against a server of the tests' own on the loopback address, and the cache."""

import hashlib
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

import numpy as np
import pytest

import hpvkit as hk
from hpvkit.checks import DataError
from hpvkit.inputs import records, sources, world

CONTENT = b"age,rate\n" * 1000
SOURCE = sources.SourceFile("owner/repo/commit/rates.csv", hashlib.sha256(CONTENT).hexdigest(), "", "")


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        status, body, length = self.server.answer(self.path)
        self.send_response(status)
        self.send_header("Content-Length", str(length))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def real():
    """The real cache, filled before any test moves it."""
    return SimpleNamespace(data=world.world(), files=sources.fetch_all())


@pytest.fixture
def server(monkeypatch, tmp_path):
    """A mirror, with an empty cache in `tmp_path`."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as mirror:
        mirror.asked = []
        mirror.answer = lambda _: (200, CONTENT, len(CONTENT))
        threading.Thread(target=mirror.serve_forever, args=[0.01], daemon=True).start()
        monkeypatch.setenv("HPVKIT_SOURCES", f"http://127.0.0.1:{mirror.server_port}/")
        monkeypatch.setenv("HPVKIT_CACHE", str(tmp_path))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.delenv("HPVKIT_OFFLINE", raising=False)
        monkeypatch.delenv("HPVKIT_ARCHIVE", raising=False)
        monkeypatch.setattr(sources, "manifest", lambda _: (SOURCE,))
        yield mirror
        mirror.shutdown()


def fetched():
    return sources.fetch_all()[SOURCE.name].read_bytes()


def files_in(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


def test_a_file_is_downloaded_once_and_then_works_offline(server, monkeypatch):
    assert fetched() == fetched() == CONTENT
    monkeypatch.setenv("HPVKIT_OFFLINE", "1")
    assert fetched() == CONTENT
    assert server.asked == [f"/{SOURCE.path}"]


def test_a_damaged_cached_file_is_fetched_again(server):
    sources.fetch(SOURCE).write_bytes(CONTENT.upper())
    assert fetched() == CONTENT


def test_offline_asks_for_nothing(server, monkeypatch):
    monkeypatch.setenv("HPVKIT_OFFLINE", "1")
    with pytest.raises(DataError, match="HPVKIT_OFFLINE forbids downloads"):
        hk.country("Uganda")
    assert server.asked == []


def test_a_mirror_folder_works_offline_once_it_exists(server, monkeypatch, tmp_path):
    monkeypatch.setenv("HPVKIT_SOURCES", str(tmp_path / "mirror"))
    monkeypatch.setenv("HPVKIT_OFFLINE", "1")
    with pytest.raises(DataError, match=f"mirror, which has no {SOURCE.path}"):
        fetched()
    file = tmp_path / "mirror" / SOURCE.path
    file.parent.mkdir(parents=True)
    file.write_bytes(CONTENT)
    assert fetched() == CONTENT


def test_a_cache_that_cannot_be_written_gets_a_sentence(server, tmp_path):
    (tmp_path / "sources").write_text("a file where a folder should be")
    with pytest.raises(DataError, match="HPVKIT_CACHE moves the cache"):
        fetched()


@pytest.fixture
def parsed(server, monkeypatch):
    """The path of a parsed copy, whose parsing is replaced by a small table."""
    small = SimpleNamespace(facts={"UGA": {}}, arrays={"debut": np.arange(5000.0)})
    monkeypatch.setattr(records, "parse", lambda _: small)
    return world._parsed_path()


def flip(content, position):
    return content[:position] + bytes([content[position] ^ 1]) + content[position + 1 :]


@pytest.mark.parametrize(
    "damage",
    [
        lambda _: b"",
        lambda content: content[:20_000],
        lambda content: flip(content, 20_000),
        lambda content: flip(content, content.rindex(b"PK\x01\x02") + 8),
        lambda content: content.replace(b"(5000,)", b"(1000,)"),
    ],
    ids=["empty", "truncated", "a number", "the index", "a shape"],
)
def test_a_damaged_parsed_copy_is_made_again(parsed, damage):
    world._write(parsed)
    parsed.write_bytes(damage(parsed.read_bytes()))
    assert np.array_equal(world.world().arrays["debut"], np.arange(5000.0))


def test_a_parsed_copy_that_cannot_be_written_gets_a_sentence(parsed):
    parsed.mkdir()
    with pytest.raises(DataError, match="HPVKIT_CACHE moves the cache"):
        world.world()


@pytest.mark.world
def test_two_processes_fill_one_cache_at_once(real, server, tmp_path):
    both_started = threading.Barrier(2, timeout=60)
    first = next(iter(real.files))

    def answer(path):
        name = path.rpartition("/")[2]
        if name == first:
            both_started.wait()
        body = real.files[name].read_bytes()
        return 200, body, len(body)

    server.answer = answer
    command = [sys.executable, "-c", "import hpvkit; print(len(hpvkit.countries()))"]
    processes = [subprocess.Popen(command, stdout=subprocess.PIPE, text=True) for _ in range(2)]
    assert [process.communicate(timeout=120)[0] for process in processes] == ["192\n"] * 2
    assert len(files_in(tmp_path)) == len(real.files) + 1
    filled = world._read(world._parsed_path())
    assert filled.facts == real.data.facts
    assert all(np.array_equal(filled.arrays[name], array) for name, array in real.data.arrays.items())
