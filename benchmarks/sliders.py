"""Time every live slider, from a new value to a new chart in the kernel: python benchmarks/sliders.py [NOTEBOOK...]

The browser's drawing is not counted. Each slider takes five new values, and a notebook's slowest median is shown.
"""

import contextlib
import io
import sys
import tempfile
from pathlib import Path
from typing import Any

import nbformat
import numpy as np
from _measure import seconds, show

from hpvkit import views
from hpvkit.files import BUNDLE


def controls_of(path: Path) -> list[Any]:
    """Run the notebook in this process, as far as its last live cell."""
    boxes = []
    names = {"__name__": "__main__", "display": print}
    live = views.live
    cells = [cell.source for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == "code"]
    last = max((place for place, code in enumerate(cells) if "views.live(" in code or "Explorer()" in code), default=-1)

    def kept(draw: Any, **controls: Any) -> Any:
        boxes.append(live(draw, **controls))
        return boxes[-1]

    views.live = kept
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder), contextlib.redirect_stdout(io.StringIO()):
        for code in cells[: last + 1]:
            exec(code, names)
    views.live = live
    boxes += [names["explorer"]] if "explorer" in names else []
    return [control for box in boxes for control in box.controls.values() if hasattr(control, "step")]


def redraw_seconds(slider: Any) -> float:
    start = slider.value
    stops = [stop for stop in np.arange(slider.min, slider.max + slider.step / 2, slider.step) if stop != start]
    values = iter(stops[round(place)].item() for place in np.linspace(0, len(stops) - 1, min(5, len(stops))))
    time = seconds(lambda: setattr(slider, "value", next(values)), min(5, len(stops)))
    slider.value = start
    return time


if __name__ == "__main__":
    for path in sorted((BUNDLE / "notebooks").glob("*.ipynb")):
        if path.stem in (sys.argv[1:] or [path.stem]) and (sliders := controls_of(path)):
            time, name = max((redraw_seconds(slider), slider.description) for slider in sliders)
            show(f"{path.stem}: {name}"[:56], f"{1000 * time:.0f} ms", "250 ms")
