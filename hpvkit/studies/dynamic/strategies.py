"""Kept for the notebooks of release 1.0."""

from hpvkit.analysis.dynamic.strategies import *  # noqa: F403
