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
_PLURALS = {"eq.": "eqs.", **{word: f"{word}s" for word in ("Theorem", "Lemma", "Table", "Figure")}}
_LABEL = re.compile(rf"({'|'.join(_NUMBERED)})[-_. ]*([A-Z]?\d+(?:\.\d+)*[a-z]?)(?:[-_ ]+(.+))?", re.I)
_NEEDS_AN_ARTICLE = re.compile(r"^(?:proof|end|caption|abstract|conclusion|discussion|first|second|last)s?\b")
_A_PASSAGE = re.compile(r"^(?:after|before|below|above|between)\b")
_PAGES = re.compile(r"(?:p\.|pp\.|pages?) ?(\d+)([-–]+\d+)?", re.I)
_A_SET = re.compile(r"\b([Tt])he (?:parameter set|set|values) `([^`]+)`")
_A_READING = re.compile(r"(?<=[Tt]he reading )`([^`]+)`")
_QUOTED = re.compile(r"`([^`]+)`")
_A_LIST = re.compile(r"`[^`]+`(?:(?:, | and )`[^`]+`)*")

OWN_VALUES = "the paper's values"
MAX_WORDS_OF_A_BARE_PLACE = 3


class References:
    """Gives each reference as prose, in which a formula stands between backticks."""

    def __init__(self, document: Document) -> None:
        self._sets = list(document.system.sets)
        self._parts = {id: (claim, part) for claim in document.claims for id, part in claim.parts.items()}
        self._parts |= {claim.id: (claim, "") for claim in document.claims}
        systems = (document.system, *document.readings.values())
        self._names = {x.name for s in systems for x in (*s.states, *s.parameters, *s.define, *s.costates)}
        self.R0 = Symbol("R0_derived" if "R0" in self._names else "R0")
        #: Whether the claims come from a paper. Those of a lesson have no source and no places.
        self.has_paper = bool(document.source or document.paper or any(map(self.place, document.claims)))

    def place(self, claim: Claim) -> str:
        """Return where the paper prints a claim, which an id such as `eq-4` may tell; or else nothing."""
        if pages := _PAGES.fullmatch(claim.where):
            return _pages(pages)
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

    def is_a_page(self, claim: Claim) -> bool:
        """Say whether a claim's place is only a page, which may hold several results."""
        return bool(_PAGES.fullmatch(claim.where))

    def is_a_description(self, claim: Claim) -> bool:
        """Say whether a claim's place, such as "the final formula for S*", tells what it is about."""
        return len(self.place(claim).split()) > MAX_WORDS_OF_A_BARE_PLACE

    def name(self, claim: Claim, part: str = "", beside: Claim | None = None) -> str:
        """Return a result's place for use in a sentence.

        What it is about stands in for a place that it lacks, or that it shares with the claim `beside` it.
        """
        place = _in_a_sentence(self.place(claim))
        subject = self.subject(claim, part) if part in claim.parts.values() else self.subject_of_all(claim)
        if not place:
            return subject
        if self.is_a_page(claim):
            return f"{subject} ({place})"
        if part.isdigit():
            return f"item {part} of {place}"
        if part in self._names:
            return f"the entry for `{part}` in {place}"
        is_shared = beside is not None and self.place(beside) == self.place(claim)
        return f"{subject} in {place}" if part or is_shared else place

    def values(self, *names: str) -> str:
        """Return some parameter sets in words, as in "the values of Table 2"."""
        if len(self._sets) == 1 and not _LABEL.fullmatch(names[0]):
            return OWN_VALUES
        if names[1:] and set(names) == set(self._sets):
            return f"{'all' if names[2:] else 'both'} of the paper's sets of values"
        cited = [self.label(name) for name in names if _LABEL.fullmatch(name)]
        named = [self.label(name) for name in names if not _LABEL.fullmatch(name)]
        phrases = [f"the {listed(named)} values"] if named else []
        if cited:
            phrases.append(f"{'those' if named else 'the values'} of {in_a_list(cited)}")
        return " and ".join(phrases)

    def label(self, name: str) -> str:
        """Return the name of a parameter set or a reading as a heading would have it."""
        name = name.replace("`", "'")
        if found := _LABEL.fullmatch(name):
            rest = f" ({re.sub('[-_]', ' ', found[3])})" if found[3] else ""
            return _NUMBERED[found[1].lower()].format(found[2]) + rest
        words = (word if word in self._names else word.replace("_", " ") for word in name.split("-"))
        return f"“{' '.join(words)}”"

    def in_words(self, prose: str) -> str:
        """Return a sentence of the engine's with the ids, sets and readings that it quotes put in words."""
        prose = _A_SET.sub(self._set_in_words, prose)
        prose = _A_READING.sub(lambda found: self.label(found[1]), prose)
        return _A_LIST.sub(self._ids_in_words, prose)

    def names(self, claims: Iterable[Claim], most: int, beside: Claim | None = None) -> str:
        """Return the places of some claims, each once, and a count of those beyond the `most`."""
        places = list(dict.fromkeys(self.name(claim, beside=beside) for claim in claims))
        if places[most + 1 :]:
            places[most:] = [f"{len(places) - most} other places"]
        return in_a_list(places)

    @staticmethod
    def _phrase(pieces: Phrase) -> str:
        return uncapitalised("".join(x if isinstance(x, str) else f"`{_text(x)}`" for x in pieces))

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
            return f"{many} {listed(sorted((place.split()[1] for place in places), key=_in_order))}"
    if places[1:] and any(", " in place for place in places):
        return "; ".join(places[:-1]) + "; and " + places[-1]
    return listed(places)


def _in_order(label: str) -> list[int]:
    return [int(digits) for digits in re.findall(r"\d+", label)]


def _pages(found: re.Match[str]) -> str:
    return f"pages {found[1]}–{found[2].lstrip('-–')}" if found[2] else f"page {found[1]}"


def _in_a_sentence(place: str) -> str:
    """Return a place as a sentence would have it, as in "the proof of Lemma 1 on page 3"."""
    parts = place.split(", ")
    pages = [found for found in map(_PAGES.fullmatch, parts) if found]
    if len(parts) == 2 and len(pages) == 1:
        place = f"{parts[1 - parts.index(pages[0][0])]} on {_pages(pages[0])}"
    return _A_PASSAGE.sub(r"the passage \g<0>", _NEEDS_AN_ARTICLE.sub(r"the \g<0>", place))


def uncapitalised(words: str) -> str:
    return words[0].lower() + words[1:] if re.match(r"[A-Z][a-z ]", words) else words


def _text(formula: object) -> str:
    return formula.text or str(formula.expr) if isinstance(formula, Printed) else str(formula)
