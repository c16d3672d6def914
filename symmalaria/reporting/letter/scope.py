"""What the letter's findings rest on: the doubts about the transcription, and what was not checked."""

from collections.abc import Iterator, Sequence

from symmalaria.claims.claim import Claim
from symmalaria.claims.kinds.r0 import R0Claim
from symmalaria.reporting.letter.passages import Passage, Words, capital, each, sentence
from symmalaria.reporting.letter.wording import Wording
from symmalaria.reporting.typeset.displays import LINE
from symmalaria.reporting.typeset.typesetter import Chain

MAX_PLACES_NAMED = 6


def doubts(say: Wording) -> list[Passage]:
    """Return each doubt once, after the places that it is about. Its words are the user's own."""
    claims: dict[str, list[Claim]] = {}
    for claim in say.document.claims:
        claims.setdefault(claim.doubt, []).append(claim)
    flagged = {result.claim.doubt for result in say.outline.to_check}
    texts = sorted(filter(None, claims), key=lambda text: text not in flagged)
    return [Passage(capital(say.refer.names(claims[text], MAX_PLACES_NAMED)) + ":", [text]) for text in texts]


def undecided(say: Wording) -> Words:
    """Return the sentence that names the results which have no verdict."""
    claims = [result.claim for result in say.outline.results if result.verdict == "undecided"]
    return (
        [f"We could neither prove nor refute {say.refer.names(claims, MAX_PLACES_NAMED)}."] if claims else []
    )


def notation(say: Wording) -> Words:
    """Return the sentences that explain our names for the paper's R0, and for its other readings."""
    return [*_thresholds(say.document.claims, say), *_readings(say)]


def _thresholds(claims: Sequence[Claim], say: Wording) -> Iterator[str]:
    formulas = [claim for claim in claims if isinstance(claim, R0Claim) and not claim.at]
    named = {c.printed.formula.expr: c for c in formulas[::-1] if c.printed.formula.expr.is_Symbol}
    if named:
        theirs = [f"`{name}` for the paper's formula{_in(claim, say)}" for name, claim in named.items()][::-1]
        yield sentence(
            f"we write {', '.join(theirs)}, and `{say.refer.R0}` for the number that the model gives"
        )


def _in(claim: Claim, say: Wording) -> str:
    place = say.refer.place(claim)
    return place and f" in {place}"


def _readings(say: Wording) -> Iterator[object]:
    main, used = say.document.system, {claim.reading for claim in say.document.claims}
    for name, reading in say.document.readings.items():
        if name not in used:
            continue
        changed = [x for x, meaning in reading.define.items() if meaning != main.define.get(x)]
        shown = [Chain(x, "=", f) for x, f in say.typesetter.shorthands(reading, changed).items()]
        states = [x for x, rate in reading.equations.items() if rate != main.equations.get(x)]
        yield f"The reading {say.refer.label(name)} "
        if shown and not states and say.width(*shown) < LINE:
            yield from ["takes ", *each(shown), ". "]
        else:
            yield f"is another version of the model, which {say.elsewhere} sets out. "
