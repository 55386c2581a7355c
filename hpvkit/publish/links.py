"""Find the links in a built site that lead nowhere. Sphinx checks only those that it wrote itself."""

from collections.abc import Iterable
from functools import cache
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit


class _Page(HTMLParser):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self.links: set[str] = set()
        self.anchors = {""}
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        for name, value in attrs:
            if value and name == "id":
                self.anchors.add(value)
            elif value and (tag, name) in {("a", "href"), ("img", "src")}:
                self.links.add(value)


def broken_links(site: Path, pages: Iterable[str]) -> list[str]:
    """A line for each link from `pages` to a file, or a place in a page, that `site` does not have."""
    read = cache(_Page)
    broken = []
    for name in pages:
        page = (site / name).resolve()
        for link in sorted(read(page).links):
            address = urlsplit(link)
            if address.scheme or address.netloc:
                continue
            target = (page.parent / unquote(address.path)).resolve() if address.path else page
            there = target.is_file() and target.is_relative_to(site.resolve())
            if not there or (target.suffix == ".html" and unquote(address.fragment) not in read(target).anchors):
                broken.append(f"{name} has a broken link to {link}")
    return broken
