"""Kept for the notebooks of release 1.0."""

from hpvkit.analysis.scenario import *  # noqa: F403
