"""A strategy: all that a country does. Today's programme, a plan's choices and a user's own are each one."""

from collections.abc import Mapping
from dataclasses import dataclass

from hpvkit.checks import InputError
from hpvkit.interventions import naming
from hpvkit.interventions.screening import Screening
from hpvkit.interventions.vaccination import Vaccination, going_on
from hpvkit.text import Text, capital, sentences

TODAY = "today"  # the id of the strategy that changes nothing
AS_TODAY = Text("As today")


@dataclass(frozen=True)
class Strategy:
    """A `Vaccination`, a `Screening`, both or neither. A part that is left out goes on as today."""

    vaccination: Vaccination | None = None
    screening: Screening | None = None

    def __post_init__(self) -> None:
        if not (isinstance(self.vaccination, Vaccination | None) and isinstance(self.screening, Screening | None)):
            raise InputError("A Strategy takes a Vaccination, then a Screening; either may be None.")

    @property
    def id(self) -> str:
        """The traits that tell it from a plan's other choices, the same in every country and language.

        What those choices share is left out, such as the years, the range of ages and the efficacy. So two strategies
        that a user writes may have one id, and a plan knows hers by the names that she gave them.

        >>> Strategy(Vaccination("9v", doses=1), Screening("via", ages=[35, 45])).id
        '9v-doses1-girls80+via-at35.45-women70'
        """
        vaccination = naming.vaccination_id(self.vaccination) if self.vaccination else None
        screening = naming.screening_id(self.screening) if self.screening else None
        return "+".join(filter(None, [vaccination, screening])) or TODAY

    @property
    def name(self) -> Text:
        """What its id says, in words.

        >>> Strategy(Vaccination("9v", doses=1), Screening("via", ages=[35, 45])).name
        'One dose of 9-valent vaccine for 80% of girls; VIA at 35 and 45 for 70% of women'
        """
        vaccination = naming.vaccination_name(self.vaccination) if self.vaccination else None
        screening = naming.screening_name(self.screening) if self.screening else None
        return capital(sentences(vaccination, screening, between="; ")) or AS_TODAY

    def over(self, today: "Strategy") -> "Strategy":
        """All that is in force: this strategy, with today's programmes for the parts that it leaves out."""
        return Strategy(self.vaccination or going_on(today.vaccination), self.screening or today.screening)


Strategies = Mapping[str, Strategy | Vaccination | Screening | None]


def as_strategy(given: Strategy | Vaccination | Screening | None) -> Strategy:
    """A lone vaccination or screening is a strategy too, and None is today's practice."""
    if isinstance(given, Strategy):
        return given
    return Strategy(screening=given) if isinstance(given, Screening) else Strategy(given)
