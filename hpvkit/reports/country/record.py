"""How the report was made."""

from typing import Any

import pandas as pd

from hpvkit import __version__
from hpvkit.analysis.scenario import Scenario
from hpvkit.files import kit_digest
from hpvkit.inputs import sources
from hpvkit.inputs.names import VIENTIANE
from hpvkit.reports.blocks import Blocks, Folded, Sheet, Table
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.reports.wording import discounting, programme
from hpvkit.text import Text


def record_table(scenario: Scenario, options: dict[str, Any], *more: tuple[str, str]) -> pd.DataFrame:
    """What is needed to make the same document again, with any `more` rows after the version."""
    files = scenario.files
    # By name alone, since a folder says nothing to a reader and differs between machines.
    options = options | {name: file.path.name for name, file in files.items()}
    rows = [
        ("hpvkit version", __version__),
        *more,
        *((f"Parameter: {name}", str(value)) for name, value in options.items() if value is not None),
        *((f"SHA-256: your {name} file, {file.path.name}", file.sha256) for name, file in files.items()),
        ("SHA-256: the kit's code and built-in data", kit_digest()),
    ]
    if scenario.country.code != VIENTIANE and "scenario" not in files:
        rows += [(f"SHA-256: {source.name}", source.sha256) for source in sources.manifest(scenario.country.edition)]
    return pd.DataFrame(rows, columns=["Item", "Value"])


def section(appraisal: Appraisal, options: dict[str, Any]) -> Blocks:
    scenario = appraisal.scenario
    vaccinating = ("Programme", f"Vaccinating {programme(scenario.vaccination)}; {discounting(scenario)}")
    draws = ("Random draws", f"{scenario.draws:,.0f}, with seed {scenario.seed:.0f}")
    rows = record_table(scenario, options, vaccinating, draws)
    title = Text("Made with hpvkit {version}: its parameters and data hashes").fill(version=__version__)
    yield Folded(title, [Table(rows)])
    yield Sheet("Record", Text("What is needed to make this report again"), rows)
