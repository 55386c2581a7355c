"""Sentences with computed numbers in them."""

import re

from IPython.display import Markdown, display

# JupyterLab drops the backslash and then looks for mathematics again, but never across the edge of an element.
DOLLAR = r"<span>\$</span>"


def say(markdown: str) -> None:
    """Show Markdown as prose. Dollar signs are money here, never mathematics."""
    flush = re.sub(r"(?m)^[ \t]+", "", markdown.strip())
    display(Markdown(re.sub(r"(`[^`]*`)|\\?\$", lambda found: found[1] or DOLLAR, flush)))
