"""What the letter's findings rest on: the doubts about the transcription, and what was not checked."""

from collections.abc import Iterator

from sympy import Symbol

from symmalaria.claims.claim import Claim
from symmalaria.claims.kinds.r0 import R0Claim
from symmalaria.claims.result import ClaimResult
from symmalaria.reporting.letter.passages import LetterPassage, Words, capital, each
from symmalaria.reporting.letter.phrasebook import Phrasebook
from symmalaria.reporting.outline import Family
from symmalaria.reporting.typeset.displays import LINE
from symmalaria.reporting.typeset.typesetter import Chain

MAX_PLACES_NAMED = 6


def own_doubt(family: Family, say: Phrasebook) -> str:
    """Return the doubt about a flag, unless other claims share it, as those of a draft do."""
    claim = family.source.claim
    return "" if any(c.doubt == claim.doubt and c is not claim for c in say.document.claims) else claim.doubt


def doubts(say: Phrasebook) -> list[LetterPassage]:
    """Return each doubt that no flag shows as its own, once, after the places that it is about."""
    claims: dict[str, list[Claim]] = {}
    for claim in say.document.claims:
        claims.setdefault(claim.doubt, []).append(claim)
    shown = {"", *(own_doubt(family, say) for family in say.outline.doubted_families)}
    places = {
        text: say.refer.names(some, MAX_PLACES_NAMED) for text, some in claims.items() if text not in shown
    }
    return [LetterPassage(f"{capital(place)}:", [], note=text) for text, place in places.items()]


def undecided(say: Phrasebook) -> Words:
    """Return the sentence that names the results which have no verdict."""
    claims = [result.claim for result in say.outline.results if result.verdict == "undecided"]
    return (
        [f"We could neither prove nor refute {say.refer.names(claims, MAX_PLACES_NAMED)}."] if claims else []
    )


def notation(say: Phrasebook) -> Words:
    """Return the sentences that explain our names for the paper's R0, and for its other readings."""
    return [*_thresholds(say), *_readings(say)]


def _thresholds(say: Phrasebook) -> Iterator[str]:
    """Explain each name that the file gives to the paper's formula for R0, if it is not ours."""
    named: dict[Symbol, list[ClaimResult]] = {}
    for result in say.outline.results:
        if isinstance(result.claim, R0Claim) and (name := result.claim.printed.formula.expr).is_Symbol:
            named.setdefault(name, []).append(result)
    differing = [
        x for x, found in named.items() if any(r.verdict != "confirmed" or r.R0_power > 1 for r in found)
    ]
    for name, (first, *_) in named.items():
        place = say.refer.place(first.claim) and f" in {say.refer.name(first.claim)}"
        yield f"Here `{name}` is the paper's formula{place}"
        yield ". " if differing else f", which equals the `{say.refer.R0}` that we derive. "
    if differing:
        yield f"We write `{say.refer.R0}` for the reproduction number that we derive from the model. "


def _readings(say: Phrasebook) -> Iterator[object]:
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
