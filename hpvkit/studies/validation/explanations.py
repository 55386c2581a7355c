"""Why a prediction misses. Our figures in each sentence come from the runs that found the cause."""

from collections.abc import Mapping

from hpvkit.studies.validation.scenarios import Figures

# Ibrahim Khalil et al. 2022: shares of cancers in sub-Saharan Africa, and in southern Africa under 35.
WITH_HIV = 0.249
DUE_TO_HIV = 0.204
DUE_TO_HIV_UNDER_35 = 0.86
YOUNG_16_18 = 0.9  # of Sweden's cancers under 30: Wang et al. 2023, Table 1


def causes_of_misses(ours: Mapping[str, Figures]) -> dict[str, str]:
    """A cause for each figure that misses, by its name."""
    return {
        **dict.fromkeys(["incidence_after_vaccination", "fall_with_screening"], _shift(ours["brisson_2020"])),
        "via_treatments_over_hpv": _treatments(ours["simms_2023"]),
        **dict.fromkeys(["cancer 12-13", "cin3 12-13"], _young_types(ours["falcaro_2021"])),
        "sub_saharan_africa": _risk_with_hiv(ours["ibrahim_khalil_2022"]),
        "southern_africa_under_35": _young_with_hiv(ours["ibrahim_khalil_2022"]),
    }


def _shift(ours: Figures) -> str:
    return (
        "We pool the countries by each year's population, which moves towards those with more cancer and more of the "
        f"types that no vaccine covers. Those types alone give {ours['last year: other types']:.1f} in 2120. "
        f"With the population of 2020 throughout, we would have {ours['unshifted: vaccinated']:.1f} and "
        f"{ours['unshifted: fall with screening']:.0%}, and agree. We do not know how the study pooled them."
    )


def _treatments(ours: Figures) -> str:
    via = ours["treated per test: via"]
    hpv = ours["treated per test: hpv, no triage"]
    ratio = ours["via_treatments_over_hpv"]
    return (
        f"Our ratio is {ratio:.1f}: we treat {via:.1%} of women after VIA, and {hpv:.1%} after an HPV test with no "
        f"triage. Most of VIA's are false positives, so this rests on its specificity: treating {2 * via / ratio:.1%} "
        f"would double them. Against an HPV test with VIA triage, the ratio is {ours['via over triaged hpv']:.1f}."
    )


def _young_types(ours: Figures) -> str:
    share = ours["share of 16/18"]
    return (
        f"Types 16 and 18 cause only {share:.0%} of the model's cancers at these ages, which caps its answer. "
        f"In Sweden they cause {YOUNG_16_18:.0%} of those under 30 (Wang et al. 2023, PLoS Med 20:e1004304), which "
        f"would bring us to about {ours['cancer 12-13'] * YOUNG_16_18 / share:.0%}. Past programmes are also given no "
        f"cross-protection, which alone would bring us to {ours['cancer 12-13, with cross-protection']:.0%}. "
        "Either ends the miss in cancer. Neither alone ends that in CIN3."
    )


def _risk_with_hiv(ours: Figures) -> str:
    return (
        f"HIV multiplies the risk of cancer by {ours['sub_saharan_africa: risk ratio']:.1f} in the model, where the "
        f"study's figures imply {WITH_HIV / (WITH_HIV - DUE_TO_HIV):.1f}. Treating HIV removes much of our extra risk: "
        f"with nobody treated we would have {ours['sub_saharan_africa: untreated']:.0%}."
    )


def _young_with_hiv(ours: Figures) -> str:
    young = ours["southern_africa_under_35: risk ratio"]
    old = ours["southern_africa_from_55: risk ratio"]
    odds = DUE_TO_HIV_UNDER_35 / (1 - DUE_TO_HIV_UNDER_35)
    needed = 1 + odds / ours["southern_africa_under_35: prevalence"]  # Levin's formula, solved for the risk ratio
    return (
        f"HIV multiplies the risk of cancer about equally at all ages in the model: by {young:.1f} under 35, and by "
        f"{old:.1f} from 55. At our prevalence of HIV, the published share would need about {needed:.0f} under 35. "
        f"Even with nobody treated for HIV we would have only {ours['southern_africa_under_35: untreated']:.0%}. "
        "So the model probably understates what young women with HIV gain from early screening."
    )
