"""The screening in force, from WHO's figures for coverage and for each programme's main test."""

from typing import Any

import pandas as pd

from hpvkit.inputs import parameters
from hpvkit.inputs.names import display_name
from hpvkit.inputs.provenance import Source
from hpvkit.inputs.records import Records

GIVEN = parameters.values("2024_programmes")
TESTS = {
    "VIA": "via",
    "Visual inspection": "via",
    "cytology": "cytology",
    "PAP smear": "cytology",
    "HPV test": "hpv_dna",
}
WITHIN = {3: "in the last three years", 5: "in the last five years"}
MOST_NEVER_SCREENED = 0.99


def add(records: Records) -> None:
    table = pd.read_csv(records.files.paths["prevalence.csv"])
    screened = table.pivot(index="SpatialDimValueCode", columns="Dim3", values="FactValueNumeric") / 100
    methods = pd.read_csv(records.files.paths["screening_method.csv"]).sort_values("Period")
    methods = methods[methods["Value"].isin(TESTS) | methods["Value"].str.startswith("cytology (HPV")]
    named = methods.groupby("SpatialDimValueCode").last()
    current = named.index[named["Period"] == named["Period"].max()]

    def rule(code: str) -> tuple[dict[str, Any], Source]:
        if code not in screened.index:
            other = GIVEN["territories"][code]
            return rule(other)[0], Source(f"No figures of its own: those of {display_name(other)}", True)
        group = records.facts[code]["income_group"]
        usual = GIVEN["screening_by_income"][group]
        if code in named.index:
            # "Cytology, with an HPV test from 35" is mostly the HPV test where there is money for it.
            test = TESTS.get(named.loc[code, "Value"], "hpv_dna" if group == "high" else "cytology")
            text = f"the test that it reported to WHO in {named.loc[code, 'Period']}"
        else:
            test = usual["test"]
            text = "it reports no programme, so the usual test of its income group"
        interval = GIVEN["screening_interval"][test]
        ever = screened.loc[code, "in lifetime"]
        fields = {
            "test": test,
            "start_age": usual["ages"][0],
            "stop_age": usual["ages"][1],
            "interval": interval,
            "coverage": min(screened.loc[code, WITHIN[interval]], ever),
            "never_screened": round(min(1 - ever, MOST_NEVER_SCREENED), 2),
            "loss_per_visit": usual["loss_per_visit"],
        }
        if test == "hpv_dna":
            fields |= GIVEN["after_hpv_test"][usual["test"]]
        text = f"WHO's coverage at 30-49 in 2019 (Bruni et al. 2022); {text}; ages, interval and losses assumed"
        return fields, Source(text, code not in current)

    records.fill("today_screening", rule)
