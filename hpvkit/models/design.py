"""The fixed values of a dynamic model, as data/ and a saved calibration hold them. data/ gives the units."""

from typing import Literal, NotRequired

from typing_extensions import TypedDict  # pydantic needs this one before Python 3.12

Rate = float | list[float]  # a year. A pair runs in a straight line from age 15 to 65


class Move(TypedDict):
    """A row of the table that the engine runs."""

    source: str
    target: str
    rate: Rate | dict[str, Rate]  # for every type, or by the kind that it is `like`
    times: NotRequired[list[str]]  # the kinds of multiplier that scale it
    hiv: NotRequired[Literal["clearing", "progressing", "invading"]]  # the effect of HIV that scales it


class CancerStates(TypedDict):
    """The names that `cancer_moves` uses. Both lists run from the earliest stage, and a cancer begins hidden."""

    hidden: list[str]  # not yet diagnosed
    diagnosed: list[str]
    cured: str
    dead: str


THREE_STAGES = CancerStates(
    hidden=["hidden local", "hidden regional", "hidden distant"],
    diagnosed=["local", "regional", "distant"],
    cured="cured",
    dead="dead",
)


class TypeGroup(TypedDict):
    like: str
    prevalence: float
    warts: NotRequired[float]


class Activity(TypedDict):
    shares: list[float]
    spread: float
    same_class: float


class MixingRules(TypedDict):
    balanced: bool
    follows_debut: bool
    older_men: float


class Partners(TypedDict):
    women: list[float]
    men: list[float]


class HivEffects(TypedDict):
    catching: float
    clearing: float
    progressing: float
    invading: float


class HivByTreatment(TypedDict):
    untreated: HivEffects
    treated: HivEffects


class Accuracy(TypedDict):
    sensitivity: float
    specificity: float


class FirstTest(Accuracy):
    visits: int


class Ablation(TypedDict):
    method: str
    eligible: float
    ends_infection: float


class Retest(TypedDict):
    offered: bool
    still_infected: float


class Survey(TypedDict):
    """Shares of women with no HIV, vaccine or screening."""

    ages: list[int]  # the edges of the bands
    shares: list[float]


class Prevalence(TypedDict):
    region: str
    hpv: Survey  # any high-risk type
    cin23: Survey


class Design(TypedDict):
    """A model's structure and its fixed values. A model that lacks an optional part cannot honour it."""

    types: dict[str, TypeGroup]
    states: dict[str, Literal["infection", "lesion"]]  # those between susceptible and immune, from the first
    moves: list[Move]  # from those states to each other, to "immune" and to "cancer"
    cancer_states: NotRequired[CancerStates]  # or else THREE_STAGES
    cancer_moves: list[Move]
    immunity: dict[str, float]
    male_immunity: float
    male_clearance: NotRequired[float]  # or else a woman's
    hiv: NotRequired[HivByTreatment]
    steps: int
    screening_slows_spread: bool  # it chooses the `Method` by which the table is solved
    # Sexual behaviour
    age_bands: list[int]
    partners: Partners
    same_age: float
    activity: Activity
    mixing: MixingRules
    # Screening
    tests: dict[str, FirstTest]
    finds_infection: list[str]
    self_sampling: NotRequired[Accuracy]
    triage: NotRequired[dict[str, Accuracy]]
    colposcopy: Accuracy
    ablation: Ablation
    treatment_success: dict[str, float]
    hiv_failure: NotRequired[float]
    hysterectomy_share: list[float]
    retest: Retest
    losses_add: bool
    cancer_follow_up: float
    # Calibration
    fitted: list[str]
    prior_sd: dict[str, float]
    unknown: dict[str, list[float]]
    prevalence: NotRequired[Prevalence]
