"""Sentences whose words are kept apart from their numbers, so that the words can be translated."""

from collections.abc import Mapping


class Text(str):
    """Words that a reader will see. Write them out whole, with a name in braces for each value.

    >>> text = Text("It averts {deaths} deaths.").fill(deaths="1,200")
    >>> text, text.words, text.values
    ('It averts 1,200 deaths.', 'It averts {deaths} deaths.', {'deaths': '1,200'})
    """

    values: Mapping[str, object] = {}
    _words = ""

    @property
    def words(self) -> str:
        return self._words or str(self)

    def fill(self, **values: object) -> "Text":
        """Put in the values, which `hpvkit.formats` has made ready to read. A value may itself be a `Text`."""
        filled = Text(self.format(**values))
        filled._words = self.words
        filled.values = values
        return filled


NOTHING = Text("")


def verbatim(value: object) -> Text:
    """A figure, or words that come from the user or from the data, where a `Text` is needed."""
    return Text("{value}").fill(value=value)


def sentences(*parts: Text | None, between: str = " ") -> Text:
    """Whole sentences, one after another. Those that are empty or None are left out.

    >>> sentences(Text("One."), None, Text("Two."))
    'One. Two.'
    """
    said = {f"part_{place}": part for place, part in enumerate(parts) if part}
    return Text(between.join(f"{{{name}}}" for name in said)).fill(**said)


def capital(text: str) -> Text:
    """A phrase as the start of a sentence."""
    capitalised = Text(text[:1].upper() + text[1:])
    vars(capitalised).update(getattr(text, "__dict__", {}))
    return capitalised
