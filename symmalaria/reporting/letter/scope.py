"""What the letter's findings rest on: the doubts about the transcription, and what was not checked."""

from collections.abc import Iterator, Sequence

from sympy import Symbol

from symmalaria.claims.claim import Claim
from symmalaria.claims.kinds.r0 import R0Claim
from symmalaria.reporting.letter.conclusions import MainResult, Standing
from symmalaria.reporting.letter.passages import LetterPassage, Words, capital, each
from symmalaria.reporting.letter.phrasebook import Phrasebook
from symmalaria.reporting.outline import Family
from symmalaria.reporting.references import in_a_list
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
    return [
        LetterPassage(f"{capital(_places(some, say))}:", [], note=text)
        for text, some in claims.items()
        if text not in shown
    ]


def _places(claims: Sequence[Claim], say: Phrasebook) -> str:
    is_all = claims[1:] and len(claims) == len(say.document.claims)
    return "every result" if is_all else say.refer.names(claims, MAX_PLACES_NAMED)


def undecided(rows: Sequence[MainResult], say: Phrasebook) -> Words:
    """Return the sentence that names the results which have no verdict, unless the table says so."""
    listed = {row.result.claim for row in rows if row.standing is Standing.UNDECIDED}
    claims = [r.claim for r in say.outline.results if r.verdict == "undecided" and r.claim not in listed]
    if not claims:
        return []
    return [f"We found neither a proof nor a counterexample for {say.refer.names(claims, MAX_PLACES_NAMED)}."]


def notation(say: Phrasebook) -> Words:
    """Return the sentences that explain our names for the paper's R0, and for its other readings."""
    return [*_thresholds(say), *_readings(say)]


def _thresholds(say: Phrasebook) -> Iterator[str]:
    """Explain each name that the file gives to the paper's formula for R0, if it is not ours."""
    formulas = [r for r in say.outline.results if isinstance(r.claim, R0Claim) and not say.views[r.id].number]
    differs = any(r.verdict != "confirmed" or r.R0_power > 1 for r in formulas)
    named: dict[Symbol, Claim] = {}
    for result in formulas:
        if (name := result.cells[0].expr).is_Symbol and name in say.shorthands(result.claim):
            named.setdefault(name, result.claim)
    for name, claim in named.items():
        place = say.refer.place(claim)
        yield f"Here `{name}` is the paper's formula for the reproduction number"
        yield f", on {place}" if say.refer.is_a_page(claim) else place and f", in {say.refer.name(claim)}"
        yield ". " if differs else f"; it equals the `{say.refer.R0}` that we derive. "
    if differs and (named or any(claim.asserts == "theorem" for claim in say.document.claims)):
        yield f"We write `{say.refer.R0}` for the reproduction number that we derive from the model. "


def _readings(say: Phrasebook) -> Iterator[object]:
    main, used = say.document.system, {claim.reading for claim in say.document.claims}
    long = []
    for name, reading in say.document.readings.items():
        if name not in used:
            continue
        changed = [x for x, meaning in reading.define.items() if meaning != main.define.get(x)]
        shown = [Chain(x, "=", f) for x, f in say.typesetter.shorthands(reading, changed).items()]
        states = [x for x, rate in reading.equations.items() if rate != main.equations.get(x)]
        if shown and not states and say.width(*shown) < LINE:
            yield from [f"The variant {say.refer.label(name)} of the model takes ", *each(shown), ". "]
        else:
            long.append(say.refer.label(name))
    if long:
        variants = f"{'variants' if long[1:] else 'variant'} {in_a_list(long)}"
        yield f"{capital(say.elsewhere)} sets out the {variants} of the model. "
