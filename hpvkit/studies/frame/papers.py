"""Kept for the notebooks of release 1.0."""

from hpvkit.reports.frame.papers import *  # noqa: F403
