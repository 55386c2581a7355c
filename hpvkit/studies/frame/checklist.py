"""Kept for the notebooks of release 1.0."""

from hpvkit.reports.frame.checklist import *  # noqa: F403
