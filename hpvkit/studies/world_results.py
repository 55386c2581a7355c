"""Kept for the notebooks of release 1.0."""

from hpvkit.analysis.world_results import *  # noqa: F403
