"""How a report refers to a claim, a parameter set or a reading: as the paper would, and never by an id."""

import re
from collections.abc import Iterable

from sympy import Symbol

from symmalaria.algebra.text import listed
from symmalaria.claims.claim import Claim, Phrase
from symmalaria.claims.document import Document
from symmalaria.model.printed import Printed

_NUMBERED = {
    **dict.fromkeys(("eq", "eqn", "equation"), "eq. ({})"),
    **dict.fromkeys(("table", "tab"), "Table {}"),
    **dict.fromkeys(("figure", "fig"), "Figure {}"),
    **dict.fromkeys(("theorem", "thm"), "Theorem {}"),
    **{word: f"{word.capitalize()} {{}}" for word in ("lemma", "proposition", "corollary", "example")},
    "section": "section {}",
}
_PLURALS = {"eq.": "eqs.", **{word: f"{word}s" for word in ("Theorem", "Lemma", "Proposition", "Table")}}
_LABEL = re.compile(rf"({'|'.join(_NUMBERED)})[-_. ]*([A-Z]?\d+(?:\.\d+)*[a-z]?)(?:[-_ ]+(.+))?", re.I)
_NEEDS_AN_ARTICLE = re.compile(r"^(?:proof|end|caption|abstract|conclusion|discussion|first|second|last)s?\b")
_A_PASSAGE = re.compile(r"^(?:after|before|below|above|between)\b")
_A_SET = re.compile(r"\b([Tt])he (?:parameter set|set|values) `([^`]+)`")
_A_READING = re.compile(r"(?<=[Tt]he reading )`([^`]+)`")
_QUOTED = re.compile(r"`([^`]+)`")
_A_LIST = re.compile(r"`[^`]+`(?:(?:, | and )`[^`]+`)*")


class References:
    """Gives each reference as prose, in which a formula stands between backticks."""

    def __init__(self, document: Document) -> None:
        self._sets = list(document.system.sets)
        self._parts = {id: (claim, part) for claim in document.claims for id, part in claim.parts.items()}
        self._parts |= {claim.id: (claim, "") for claim in document.claims}
        systems = (document.system, *document.readings.values())
        self._names = {x.name for s in systems for x in (*s.states, *s.parameters, *s.define, *s.costates)}
        self.R0 = Symbol("R0_derived" if "R0" in self._names else "R0")

    def place(self, claim: Claim) -> str:
        """Return where the paper prints a claim, which an id such as `eq-4` may tell; or else nothing."""
        if claim.where:
            return claim.where.replace("`", "'") if claim.where.count("`") % 2 else claim.where
        found = _LABEL.fullmatch(claim.id)
        return _NUMBERED[found[1].lower()].format(found[2]) if found else ""

    def subject(self, claim: Claim, part: str = "") -> str:
        """Return what a claim is about, with no capital."""
        return self._phrase(claim.subject(part or next(iter(claim.parts.values())), self.R0))

    def subject_of_all(self, claim: Claim) -> str:
        """Return what the several results of a claim are about, taken together."""
        return self._phrase(claim.whole_subject(self.R0))

    def name(self, claim: Claim, part: str = "") -> str:
        """Return the place of a result for use in a sentence, or what it is about if it has no place."""
        place = _A_PASSAGE.sub(r"the passage \g<0>", _NEEDS_AN_ARTICLE.sub(r"the \g<0>", self.place(claim)))
        if place and part:
            return f"{place} (item {part})" if part.isdigit() else f"{place} ({self._entry(part)})"
        return place or (
            self.subject(claim, part) if part in claim.parts.values() else self.subject_of_all(claim)
        )

    def values(self, *names: str) -> str:
        """Return some parameter sets in words, as in "the values of Table 2"."""
        if len(self._sets) == 1 and not _LABEL.fullmatch(names[0]):
            return "the paper's values"
        if names[1:] and set(names) == set(self._sets):
            return f"{'all' if names[2:] else 'both'} of the paper's sets of values"
        if all(map(_LABEL.fullmatch, names)):
            return f"the values of {in_a_list([self.label(name) for name in names])}"
        return f"the values {listed([self.label(name) for name in names])}"

    def label(self, name: str) -> str:
        """Return the name of a parameter set or a reading as a heading would have it."""
        name = name.replace("`", "'")
        if found := _LABEL.fullmatch(name):
            rest = f" ({re.sub('[-_]', ' ', found[3])})" if found[3] else ""
            return _NUMBERED[found[1].lower()].format(found[2]) + rest
        return f"“{name}”"

    def in_words(self, prose: str) -> str:
        """Return a sentence of the engine's with the ids, sets and readings that it quotes put in words."""
        prose = _A_SET.sub(self._set_in_words, prose)
        prose = _A_READING.sub(lambda found: self.label(found[1]), prose)
        return _A_LIST.sub(self._ids_in_words, prose)

    def names(self, claims: Iterable[Claim], most: int) -> str:
        """Return the places of some claims, each once, and a count of those beyond the `most`."""
        places = list(dict.fromkeys(map(self.name, claims)))
        if places[most + 1 :]:
            places[most:] = [f"{len(places) - most} other places"]
        return in_a_list(places)

    @staticmethod
    def _phrase(pieces: Phrase) -> str:
        return uncapitalised("".join(x if isinstance(x, str) else f"`{_text(x)}`" for x in pieces))

    def _entry(self, part: str) -> str:
        return f"`{part}`" if part in self._names or len(part) == 1 else part

    def _set_in_words(self, found: re.Match[str]) -> str:
        return found[1] + self.values(found[2])[1:] if found[2] in self._sets else found[0]

    def _ids_in_words(self, found: re.Match[str]) -> str:
        ids = _QUOTED.findall(found[0])
        is_id = [id in self._parts and id not in {*self._names, "R0"} for id in ids]
        if not all(is_id):
            return _QUOTED.sub(self._ids_in_words, found[0]) if any(is_id) else found[0]
        return in_a_list(list(dict.fromkeys(self.name(*self._parts[id]) for id in ids)))


def in_a_list(places: list[str]) -> str:
    """Join places, as in "Theorems 1 and 2". Semicolons part those that hold commas of their own."""
    for one, many in _PLURALS.items():
        if places[1:] and all(re.fullmatch(rf"{re.escape(one)} \S+", place) for place in places):
            return f"{many} {listed([place.split()[1] for place in places])}"
    if places[1:] and any(", " in place for place in places):
        return "; ".join(places[:-1]) + "; and " + places[-1]
    return listed(places)


def uncapitalised(words: str) -> str:
    return words[0].lower() + words[1:] if re.match(r"[A-Z][a-z ]", words) else words


def _text(formula: object) -> str:
    return formula.text or str(formula.expr) if isinstance(formula, Printed) else str(formula)
