"""Kept for the notebooks of release 1.0."""

from hpvkit.analysis.dynamic.calibrating import *  # noqa: F403
