"""A Markov model's states and moves, drawn from its own transitions."""

import math
from collections.abc import Mapping
from typing import Any

from markupsafe import Markup

from hpvkit.checks import listed
from hpvkit.views.rendering import FIGURE
from hpvkit.views.tables import Html
from hpvkit.views.theme import COLOURS, GREY, INK

COLUMN = 160  # pixels, of a cell of the grid
ROW = 84
WIDTH = 124  # of the box in a cell
HEIGHT = 32
Point = tuple[float, float]


def state_diagram(transitions: Mapping[str, Mapping[str, Any]], *, places: Mapping[str, Point], title: str) -> Html:
    """A box for each state in `places`, at its (column, row), and an arrow for each move between them."""
    centres = {state: ((column + 0.5) * COLUMN, (row + 0.5) * ROW) for state, (column, row) in places.items()}
    moves = [(a, b) for a, row in transitions.items() for b in row if a != b and a in places and b in places]
    arrows = [_arrow(centres[a], centres[b], aside=4 * ((b, a) in moves)) for a, b in moves]
    box = Markup(
        '<rect x="{}" y="{}" width="{}" height="{}" rx="8" fill="#EAF3FA" stroke="{}"/>'
        '<text x="{}" y="{}" text-anchor="middle" font-size="13" fill="{}">{}</text>'
    )
    boxes = [
        box.format(x - WIDTH / 2, y - HEIGHT / 2, WIDTH, HEIGHT, COLOURS[0], x, y + 4.5, INK, state)
        for state, (x, y) in centres.items()
    ]
    right = max(x for x, _ in centres.values()) + COLUMN / 2
    bottom = max(y for _, y in centres.values()) + ROW / 2
    words = f"{title}. Moves: {listed([f'{a} to {b}' for a, b in moves] or ['none'])}."
    picture = Markup(
        '<svg role="img" aria-label="{0}" viewBox="0 0 {1} {2}" font-family="Helvetica, Arial, sans-serif" '
        'style="width:100%;max-width:{1}px;background:white">{3}</svg>'
    ).format(words, right, bottom, Markup().join([*arrows, *boxes]))
    return Html(FIGURE.format(title, picture), words)


def _arrow(start: Point, end: Point, *, aside: float) -> Markup:
    """From the edge of one box to the edge of another. Arrows that go both ways each step aside."""
    across = end[0] - start[0]
    down = end[1] - start[1]
    length = math.hypot(across, down)
    edge = 3 + length / max(abs(across) / (WIDTH / 2), abs(down) / (HEIGHT / 2))
    tip = length - edge
    return Markup(
        '<path transform="translate({} {}) rotate({:.1f})" d="M{:.1f} {} H{:.1f} l-7 -3 v6 l7 -3" '
        'stroke="{c}" fill="{c}" stroke-width="1.2"/>'
    ).format(*start, math.degrees(math.atan2(down, across)), edge, -aside, tip, c=GREY)
