"""The topics of a handout, in the order of its exercises."""

from collections.abc import Iterable

from symmalaria.errors import SymmalariaError, did_you_mean

TOPICS = (
    "diagram",
    "dfe",
    "matrices",
    "inverse",
    "R0",
    "jacobian",
    "hurwitz",
    "elasticities",
    "lyapunov",
    "numbers",
    "endemic",
    "bifurcation",
    "control",
    "errors",
)
#: The topics that the templates of release 0.1 cannot lay out.
LATER_TOPICS = ("endemic", "bifurcation", "control")


def chosen_topics(topics: Iterable[str] | None) -> tuple[str, ...]:
    """Return `topics` in teaching order, or all if there are none.

    >>> chosen_topics(["r0", "dfe"])
    ('dfe', 'R0')
    """
    asked = {topic.casefold(): topic for topic in topics or TOPICS}
    if unknown := asked.keys() - map(str.casefold, TOPICS):
        topic = min(unknown)
        hint = did_you_mean(topic, TOPICS, "the topics are " + ", ".join(TOPICS))
        raise SymmalariaError("unknown-topic", f"`{asked[topic]}` is not a topic", hint)
    return tuple(topic for topic in TOPICS if topic.casefold() in asked)
