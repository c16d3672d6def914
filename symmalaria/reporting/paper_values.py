"""What the paper's own values make of a result, as prose for the appendix and the terminal."""

from collections.abc import Iterable
from dataclasses import dataclass

from sympy import Expr, Rational, Symbol

from symmalaria.algebra.text import listed, quoted
from symmalaria.claims.document import Document, glossary_for, system_of
from symmalaria.claims.result import ClaimResult
from symmalaria.model.system import at_endemic
from symmalaria.reporting.references import References
from symmalaria.reporting.typeset.numbers import decimal, exact_text, is_long

#: For each outcome, so many parameter sets are given with their numbers.
MAX_SETS_EXPLAINED = 3

_OUTCOMES = {
    "fails": "It fails at {}.",
    "holds": "It holds at {}.",
    "outside": "The claim says nothing about {}.",
    "undecided": "We could not decide it at {}.",
}
# Such evidence is about the parameters alone, from which the equilibria follow.
_OF_PARAMETERS = ("unstable", "stable", "count")


@dataclass(frozen=True)
class AtPaperValues:
    """Each property is empty if there is nothing to say."""

    result: ClaimResult
    document: Document
    refer: References

    @property
    def outcomes(self) -> str:
        """Sentences on what becomes of a flag at each parameter set, unless its claim is about just one."""
        result, sentences = self.result, []
        if result.claim.at:
            return ""
        for outcome, words in _OUTCOMES.items():
            names = [name for name, found in result.at_sets.items() if found.outcome == outcome]
            if names and (names != [result.witness_set] or result.moved):
                sentences.append(words.format(self.refer.values(*names)))
            for name in names[: MAX_SETS_EXPLAINED * (outcome != "holds")]:
                reason = result.at_sets[name].reason
                if reason and (name != result.witness_set or result.moved):
                    lead = f"At {self.refer.values(name)}, " if names[1:] else "There, "
                    sentences.append(
                        lead + (reason[0].lower() if reason[1].islower() else reason[0]) + reason[1:]
                    )
        return " ".join(sentences)

    @property
    def point(self) -> dict[Symbol, Expr]:
        """The witness, less what its parameter set gives and the states that do not matter."""
        result, system = self.result, system_of(self.result.claim, self.document)
        given = system.sets.get(self._start, {})
        idle = {*result.claim.fixed, *self._idle(system.states)}
        point = sorted((result.witness or {}).items(), key=lambda pair: pair[0] not in system.parameters)
        return {x: value for x, value in point if given.get(x) != value and x not in idle}

    @property
    def witness(self) -> str:
        """The witness as a phrase: a parameter set, what is changed in it, and what is added to it."""
        given = system_of(self.result.claim, self.document).sets.get(self._start, {})
        point = self.point
        added = ", ".join(_equation(x, value) for x, value in point.items() if x not in given)
        if not self._start or self.result.witness is None:
            return added
        moved = [f"{_equation(x, v)} in place of {_number(given[x])}" for x, v in point.items() if x in given]
        changes = f", but with {listed(moved)}" if moved else ""
        return (
            self.refer.values(self._start)
            + changes
            + (f"{'; and' if moved else ', with'} {added}" * bool(added))
        )

    @property
    def hypothesis(self) -> str:
        """A sentence on the further hypothesis under which a flagged theorem is proved."""
        result = self.result
        if not result.holds_if:
            return ""
        met = f", which {self.refer.values(*result.holds_if_met_at)} meet" if result.holds_if_met_at else ""
        unmet = ", which the paper's values were not found to meet" * bool(result.at_sets)
        return f"It is proved under the further hypothesis that {quoted(*result.holds_if)}{met or unmet}."

    @property
    def broken_provisos(self) -> str:
        """Sentences on the parameter sets that a confirmation does not cover."""
        broken = self.result.broken_provisos
        sets = {
            provisos: [name for name in broken if broken[name] == provisos] for provisos in broken.values()
        }
        return " ".join(
            f"The proof does not cover {self.refer.values(*names)}, which do not meet {quoted(*provisos)}."
            for provisos, names in sets.items()
        )

    @property
    def _start(self) -> str:
        return self.result.witness_set or self.result.claim.at or ""

    def _idle(self, states: Iterable[Symbol]) -> list[Symbol]:
        """Return the states, and their endemic values, that a reader needs none of to try the witness."""
        result = self.result
        sides = [side for each in result.differences for side in (each.printed, each.derived)]
        if result.evidence not in _OF_PARAMETERS and not (result.claim.is_identity and sides):
            return []
        sides += glossary_for(result, self.document).needed(sides).values()
        used = (
            set() if result.evidence in _OF_PARAMETERS else {x for side in sides for x in side.free_symbols}
        )
        pairs = ((x, at_endemic(x)) for x in states)
        return [name for pair in pairs if used.isdisjoint(pair) for name in pair]


def _is_short(value: Expr) -> bool:
    return isinstance(value, Rational) and not is_long(value)


def _number(value: Expr) -> str:
    return exact_text(value) if _is_short(value) else f"about {decimal(value)}"


def _equation(name: Symbol, value: Expr) -> str:
    return f"`{name} = {exact_text(value)}`" if _is_short(value) else f"`{name}` ≈ {decimal(value)}"
