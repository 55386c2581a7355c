"""Kept for the notebooks of release 1.0."""
