"""From what a person types to an ISO3 code. Only an exact match counts; the rest get suggestions."""

import difflib
import gettext
import re
import unicodedata
from functools import cache

import pycountry

from hpvkit.checks import InputError, listed
from hpvkit.inputs.parameters import DATA, read_yaml

VIENTIANE = "VTE"  # not an ISO code: the built-in setting's own
AMBIGUOUS = {"congo"}  # ISO's short name for one of two countries that people call so
LANGUAGES = ("fr", "es", "pt", "pt_BR")
NAME_FIELDS = ("common_name", "name", "official_name")


def plain(text: str) -> str:
    """Drop accents, case, punctuation and "the".

    >>> plain("Côte d’Ivoire"), plain("The Gambia"), plain("St. Lucia")
    ('cote divoire', 'gambia', 'saint lucia')
    """
    letters = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    words = re.findall(r"[^\W_]+", re.sub(r"['’`.]", "", letters.casefold().replace("&", " and ")))
    spelt_out = {"st": "saint"} if len(words) > 1 else {}  # alone, ST is an ISO2 code
    return " ".join(spelt_out.get(word, word) for word in words if word != "the")


@cache
def _names() -> dict[str, list[str]]:
    names = read_yaml(DATA / "country_names.yaml")
    names[VIENTIANE] = ["Vientiane", "Vientiane Capital"]
    for country in pycountry.countries:
        known = [getattr(country, field, None) for field in (*NAME_FIELDS, "alpha_2")]
        names.setdefault(country.alpha_3, []).extend(name for name in known if name)
    return names


@cache
def _codes() -> dict[str, str]:
    return {plain(name): code for code, names in _names().items() for name in [code, *names]}


@cache
def _translated_codes() -> dict[str, str]:
    """Names in French, Spanish and Portuguese. One that two countries share is left out."""
    found: dict[str, set[str]] = {}
    for language in LANGUAGES:
        translate = gettext.translation("iso3166-1", pycountry.LOCALES_DIR, [language], fallback=True).gettext
        for country in pycountry.countries:
            for name in filter(None, (getattr(country, field, None) for field in NAME_FIELDS)):
                head, _, tail = translate(name).partition(", ")  # "Corée, République de" is said the other way round
                for form in (f"{head} {tail}", f"{tail} {head}"):
                    found.setdefault(plain(form), set()).add(country.alpha_3)
    return {name: min(codes) for name, codes in found.items() if len(codes) == 1}


def known_code(name: str) -> str | None:
    """The ISO3 code of a country with just this name or code, in any of the languages; or None.

    >>> known_code("Ouganda"), known_code("África do Sul"), known_code("Congo")
    ('UGA', 'ZAF', None)
    """
    key = plain(name[:100])
    if key in AMBIGUOUS:
        return None
    bare = re.sub(r"^(le|la|les|el|o|a) (?=.{4})", "", key)  # as in "le Sénégal"
    return _codes().get(key) or _translated_codes().get(key) or (known_code(bare) if bare != key else None)


def is_country(name: str) -> bool:
    return known_code(name) is not None


def code_of_number(text: str) -> str | None:
    """The ISO3 code of a country given by the UN's number, as IARC gives it."""
    country = pycountry.countries.get(numeric=text.zfill(3)) if text.isdecimal() else None
    return country.alpha_3 if country else None


def countries_in(text: str) -> set[str]:
    """The codes of the countries that some text names in full.

    >>> countries_in("south_sudan-rates, 2020")
    {'SSD'}
    """
    left = plain(text[:300].replace("'", " ").replace("’", " ")).split()
    found = set()
    while left:
        names = (" ".join(left[:length]) for length in range(min(len(left), 6), 0, -1))
        name = next((name for name in names if len(name) > 3 and known_code(name)), left[0])
        if len(name) > 3 and (code := known_code(name)):
            found.add(code)
        left = left[len(name.split()) :]
    return found


def display_name(code: str) -> str:
    """The name that the kit shows for an ISO3 code."""
    return _names()[code][0]


def country_code(name: str) -> str:
    """The ISO3 code of a country given by ISO2, ISO3, or name in English, French, Spanish or Portuguese.

    >>> country_code("Ivory Coast"), country_code("NA")
    ('CIV', 'NAM')
    """
    if not isinstance(name, str) or not plain(name):
        raise InputError(f"Give a country's name or ISO code, such as Uganda or UGA, not {name!r}.")
    if code := known_code(name):
        return code
    key = plain(name)
    codes = _codes()
    matches = [known for known in codes if len(key) > 3 and f" {key} " in f" {known} "]
    matches = matches or _nearest(key, [known for known in codes if len(known) > 3])
    if not matches:
        codes = _translated_codes()
        matches = _nearest(key, list(codes))
    candidates = sorted({display_name(codes[known]) for known in matches})
    if 0 < len(candidates) <= 6:
        raise InputError(f"No single country is called {name!r}; did you mean {listed(candidates, 'or')}?")
    raise InputError(f"No country is called {name!r}; `hpvkit data --countries` lists them all.")


def _nearest(key: str, names: list[str]) -> list[str]:
    """The closest spelling, and any that are nearly as close."""
    for cutoff in (0.9, 0.8, 0.7, 0.65):
        if close := difflib.get_close_matches(key, names, cutoff=cutoff):
            return close
    return []
