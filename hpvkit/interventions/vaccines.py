"""The vaccines, and the HPV types that each covers."""

VACCINE_TYPES = {
    "2v": ("16", "18"),
    "4v": ("16", "18", "6", "11"),
    "9v": ("16", "18", "31", "33", "45", "52", "58", "6", "11"),
}
VACCINE_NAMES = {"2v": "2-valent", "4v": "4-valent", "9v": "9-valent"}
# Countries and scenario files hold figures for these vaccines and these types. Any other vaccine's follow from them.
TABULATED_VACCINES = ("2v", "4v", "9v")
CANCER_TYPES = ("16", "18", "31", "33", "45", "52", "58")
WART_TYPES = ("6", "11")


def cancer_types(vaccine: str) -> set[str]:
    """Those of a vaccine's types that cause cancer."""
    return set(VACCINE_TYPES[vaccine]) - set(WART_TYPES)


def nearest_tabulated(vaccine: str) -> str:
    """The vaccine whose intervals and stored results stand for this one's: the nearest in the cancers it prevents."""
    if vaccine in TABULATED_VACCINES:
        return vaccine
    return min(TABULATED_VACCINES, key=lambda other: len(cancer_types(other) ^ cancer_types(vaccine)))
