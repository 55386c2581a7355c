"""Kept for the notebooks of release 1.0."""

from hpvkit.reports.explorer.saving import *  # noqa: F403
