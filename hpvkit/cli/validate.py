"""`hpvkit validate`."""

import textwrap

from hpvkit.checks import listed
from hpvkit.cli import options as o
from hpvkit.cli.printing import print_table, remark
from hpvkit.formats import number

WIDTH = 100
NOTES = {
    "predicted": "Fixed beforehand, seen: the tolerance and the scenario were committed before the first run, and the "
    "model has since changed on other grounds. Independent: nothing was fitted to it. Only those two count in the "
    "headline. Informed, seen: the model was designed knowing how an earlier one compared, and has changed since. "
    "Rebuilt: the study's own model, fitted to its other figures.",
    "fitted": "These figures were targets, or guided a choice, so agreement is a replication and no test.",
    "software": "These check the arithmetic. Two programs can share a wrong idea.",
}


def validate(csv: o.Csv = False) -> None:
    """Compare the kit with every outside figure."""
    from hpvkit.studies.agreement import AGREES, MISSES, NOT_RUN, PREDICTED
    from hpvkit.studies.validation import suite, world_fits
    from hpvkit.studies.validation.kinds import CATALOGUE, KINDS, headline

    table = suite.validate()
    for cause, rows in table[table["verdict"] == NOT_RUN].groupby("cause"):
        remark(f"Not run: {listed(list(rows['study'].unique()))}. {cause}")
    if csv:
        print_table(table, {}, csv=True)
        return
    print(textwrap.fill(headline(table), WIDTH))
    counts = suite.summary(table, by="kind")
    counts["basis"] = [CATALOGUE[study].basis for study in counts["study"]]
    for kind, title in KINDS.items():
        headers = {"study": title, **{name: name.capitalize() for name in (AGREES, MISSES, NOT_RUN)}}
        headers |= {"basis": "Basis"} if kind == PREDICTED else {}
        rows = counts[counts["kind"] == kind].replace({"study": suite.STUDIES})
        print()
        print_table(rows, headers, csv=False, note=textwrap.fill(NOTES[kind], WIDTH))
    print(f"\n{textwrap.fill(world_fits.summary(), WIDTH)}")
    print("\nThe misses, by cause, with the widest of each. --csv gives every row and the reason for its tolerance.")
    for study, misses in suite.by_cause(table).groupby("study", sort=False):
        print(f"\n{suite.STUDIES[study]}")
        for miss in misses.to_dict("records"):
            published, ours, tolerance = (number(miss[name]) for name in ("published", "ours", "tolerance"))
            widest = f"{miss['check']}: published {published}, ours {ours}, tolerance {tolerance}; {miss['role']}."
            print(textwrap.fill(miss["cause"], WIDTH, initial_indent=f"{miss['count']:5}  ", subsequent_indent=" " * 7))
            print(textwrap.fill(widest, WIDTH, initial_indent=" " * 9, subsequent_indent=" " * 9))
