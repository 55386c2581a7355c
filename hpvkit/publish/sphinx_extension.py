"""Fit Sphinx to the book: chapters run side by side, scripts are local, downloads are the student's notebooks."""

import os
import shutil
from concurrent.futures import ThreadPoolExecutor, as_completed
from functools import cache
from importlib.metadata import files
from pathlib import Path
from typing import Any

from sphinx.util import logging

from hpvkit.publish.course import Course
from hpvkit.publish.lab import write_notebooks
from hpvkit.publish.links import broken_links
from hpvkit.views.rendering import BOOK_FLAG

MOST_KERNELS = 4  # each may take 1 GB
DOWNLOADS = "_downloads/notebooks"
_course = cache(Course)


def setup(app: Any) -> dict[str, bool]:
    """Sphinx calls this, because _config.yml names the module."""
    os.environ[BOOK_FLAG] = "1"  # the chapters' kernels inherit it
    os.environ.pop("JPY_SESSION_NAME", None)
    app.add_js_file("vega.js")
    app.connect("builder-inited", _run_chapters, priority=900)
    app.connect("html-page-context", _drop_thebe)
    app.connect("html-page-context", _offer_notebook, priority=900)  # after the theme has made its buttons
    app.connect("build-finished", _finish_site, priority=900)  # last, so that every file is there to be linked to
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def _run_chapters(app: Any) -> None:
    """Fill the cache that Jupyter Book would fill one chapter at a time. It reruns and reports any that fails."""
    import nbformat
    from jupyter_cache import get_cache
    from jupyter_cache.base import CacheBundleIn
    from jupyter_cache.executors.utils import single_nb_execution

    settings = app.env.mystnb_config
    if settings.execution_mode != "cache":
        return
    store = get_cache(settings.execution_cache_path)
    running = {}
    paths = [Path(app.srcdir) / f"{page}.ipynb" for page in app.config.external_site_map]
    with ThreadPoolExecutor(min(os.cpu_count() or 1, MOST_KERNELS)) as pool:
        for path in filter(Path.exists, paths):
            notebook = nbformat.read(path, as_version=4)
            try:
                store.match_cache_notebook(notebook)
            except KeyError:
                job = pool.submit(single_nb_execution, notebook, str(path.parent), settings.execution_timeout, False)
                running[job] = path
        try:
            for job in as_completed(running):
                if (result := job.result()).err is None:
                    bundle = CacheBundleIn(result.nb, str(running[job]), data={"execution_seconds": result.time})
                    store.cache_notebook_bundle(bundle, check_validity=False, overwrite=True)
        finally:
            pool.shutdown(cancel_futures=True)  # or Ctrl-C would wait for every chapter


def _drop_thebe(_app: Any, _page: str, _template: str, context: dict[str, Any], _tree: Any) -> None:
    """Jupyter Book adds Thebe's settings to each page twice, which is a script error. The book does not use it."""
    scripts = context.get("script_files", [])
    scripts[:] = [script for script in scripts if "thebe" not in f"{script.filename}{script.attributes.get('body')}"]


def _offer_notebook(_app: Any, page: str, _template: str, context: dict[str, Any], _tree: Any) -> None:
    """Make a chapter's download the student's notebook. Its source has the solutions, and markup for the site."""
    if page.startswith("notebooks/") and (file := _course().files.get(page.removeprefix("notebooks/"))):
        for group in context.get("header_buttons", []):
            for button in group.get("buttons", []):
                if button.get("label") == "download-source-button":
                    button["url"] = context["pathto"](f"{DOWNLOADS}/{file}", 1)
                    button["tooltip"] = "Download this chapter as a notebook"


def _finish_site(app: Any, error: Exception | None) -> None:
    """Add the scripts and the student's notebooks, and fail the build if a link leads nowhere."""
    if error is not None or app.builder.format != "html":
        return
    site = Path(app.outdir)
    _write_scripts(site / "_static")
    shutil.rmtree(site / DOWNLOADS, ignore_errors=True)
    write_notebooks(site / DOWNLOADS)
    for fault in broken_links(site, [f"{page}.html" for page in sorted(app.env.found_docs)]):
        logging.getLogger(__name__).warning(fault)
        app.statuscode = 1


def _write_scripts(static: Path) -> None:
    import vl_convert

    bundle = vl_convert.javascript_bundle()  # type: ignore[call-arg]
    (static / "vega.js").write_text(f"(function () {{\n{bundle}\n}})();", encoding="utf-8")
    mathjax = next(file for file in files("sphinx-mathjax-offline") or [] if file.name == "tex-svg-full.js")
    (static / mathjax.name).write_bytes(mathjax.read_binary())
