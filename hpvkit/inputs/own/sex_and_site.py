"""Pick the rows that are about women and about cervical cancer, from a table that has others too."""

from hpvkit.inputs.own.cells import tidy
from hpvkit.inputs.own.headings import parse
from hpvkit.inputs.own.hints import NONE, advice
from hpvkit.inputs.own.tables import Table, quoted
from hpvkit.inputs.own.vocabulary import label_of, mentions

NOT_GIVEN = ("", "na", "<na>", "n/a", "#n/a")
REGISTRY_CODES = {"0": "both", "1": "male", "2": "female", "3": "both"}  # IARC's and GBD's
VIMC_CODES = {"1": "both", "2": "male", "3": "female"}


def sexes(table: Table, codes: dict[str, str]) -> list[str]:
    """Each row's sex: female, male or both. Where none is given, it is female."""
    if "sex" not in table:
        return ["female"] * len(table.rows)
    texts = [tidy(cell).lower().removesuffix(".0") for cell in table["sex"].cells]
    known = {text: codes.get(text) or label_of(text, "female", "male", "both") for text in set(texts)}
    known |= dict.fromkeys(NOT_GIVEN, "female")
    if {"h", "m"} <= set(known):  # hombres and mujeres
        known["m"] = "female"
    for index, text in enumerate(texts):
        if not known[text]:
            raise table.fault(index, f"{table['sex'].heading.text} must be female, male or both, not {text[:40]!r}")
    return [known[text] for text in texts]


def women(table: Table) -> Table:
    """The women's rows of a registry's table."""
    if "sex" not in table:
        return table
    column = table["sex"]
    if column.chosen and len(column.values) == 1 and column.is_numeric:  # her own code
        return table
    found = sexes(table, REGISTRY_CODES)
    if "female" not in found:
        raise table.refusal(
            f"{column} is {quoted(column.values)}, and rates must be of women alone; "
            f"if they are, say {advice('columns', 'sex', NONE)}"
        )
    table = table.noting("sex 2 is taken for female") if column.is_numeric else table
    return table.without((sex != "female" for sex in found), column)


def cervix(table: Table) -> Table:
    """The rows about cervical cancer or HPV. Where sites have codes alone, the user must choose."""
    for place in [place for place, column in enumerate(table.columns) if column.role == "site"]:
        column = table.columns[place]
        if ours := {text for text in column.values if mentions(text, "cervix")}:
            table = table.without((tidy(cell) not in {*ours, ""} for cell in column.cells), column)
        elif column.is_numeric or column.chosen:
            continue
        elif any(parse(text).has("other_disease") for text in column.values):
            way_out = advice("columns", "site", NONE)
            raise table.refusal(f"{column} is {quoted(column.values)}, not cervical cancer; to use it, say {way_out}")
        elif len(column.values) == 1:
            table.warn(f"{column} is {quoted(column.values)}, which is taken to be about cervical cancer")
    table.refuse_mixtures("site")
    return table
