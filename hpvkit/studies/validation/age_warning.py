"""Validation runs the static model past age 14 on purpose, so its warning would only be noise."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from hpvkit.models.static import OLDER_GIRLS


@contextmanager
def without_age_warning() -> Iterator[None]:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", re.escape(OLDER_GIRLS))
        yield
