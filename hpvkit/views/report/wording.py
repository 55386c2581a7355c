"""Kept for the notebooks of release 1.0."""

from hpvkit.reports.wording import *  # noqa: F403
