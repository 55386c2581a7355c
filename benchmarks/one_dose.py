"""The one-dose study, from its stored falls. It needs the world data."""

import contextlib
import io

from _measure import hpvkit, seconds, show

import hpvkit as hk
from hpvkit.analysis.scenario import make_scenario
from hpvkit.reports.country import one_dose
from hpvkit.reports.country.appraisal import Appraisal
from hpvkit.studies.one_dose.analysis import falls_table
from hpvkit.studies.one_dose.scenarios import SETTING_NAMES, programme

falls = falls_table(SETTING_NAMES[0], "20y")
girls = programme("20y", 0.8)


def everywhere() -> None:
    hk.extrapolate(falls, girls, horizon=2210)


show("Extrapolate: first call, which projects 192 populations", f"{seconds(everywhere, 1):.1f} s")
show("Extrapolate one setting's scenario to 192 countries", f"{1000 * seconds(everywhere, 15):.0f} ms", "50 ms")
show("hpvkit study one-dose", f"{seconds(lambda: hpvkit('study', 'one-dose'), 3):.1f} s", "10 s")

appraisals = [Appraisal(make_scenario("Uganda")) for _ in range(5)]
with contextlib.redirect_stdout(io.StringIO()):
    section = seconds(lambda: list(one_dose.section(appraisals.pop())))
show("A report's section on one dose or two", f"{1000 * section:.0f} ms", "150 ms")
