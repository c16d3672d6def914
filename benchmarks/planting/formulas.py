"""Trials of formulas: slips, transposed entries, a state left out, and rearrangements."""

from __future__ import annotations

import ast
from random import Random

from benchmarks.planting.changes import SLIPS, rearranged
from benchmarks.planting.oracle import Model, Point, differ, divides, moves_the_threshold, tree
from benchmarks.planting.subjects import Place, Subject, Trial, places, text_at, with_texts
from benchmarks.planting.texts import names_of, text_of, value_of

_IN_A_SHORTHAND = 0.3


def _chosen(random: Random, subject: Subject) -> tuple[dict, Place, str | None] | None:
    """Choose a confirmed formula with a name in it."""
    claim = random.choice([claim for claim in subject.claims if "at" not in claim])
    found = [place for place in places(claim["printed"]) if names_of(tree(text_at(claim, place)))]
    if not found:
        return None
    place = random.choice(found)
    entry = str(place[0]) if claim["kind"] == "elasticity" else None
    return (claim, place, entry) if subject.points(claim) and subject.is_confirmed(claim, entry) else None


def _alike(model: Model, name: str) -> list[str]:
    """Return the names that `name` may be confused with: those of its own sort, or else the parameters."""
    for suffix in ("", "_star", "_dfe"):
        if name in (sort := [x + suffix for x in model.equations]):
            return sort
    return model.parameters


def slip(random: Random, subject: Subject, kind: str) -> Trial | None:
    if (chosen := _chosen(random, subject)) is None:
        return None
    claim, place, entry = chosen
    model, right = subject.model(claim), text_at(claim, place)
    own = [x for x in names_of(tree(right)) if x in subject.data["define"] and x not in model.seen]
    free = own and not {"of", "when", "reading"} & claim.keys() and not set(own) & claim.get("set", {}).keys()
    inside = random.choice(own) if free and (own == [right] or random.random() < _IN_A_SHORTHAND) else None
    planted = SLIPS[kind](random, tree(model.define[inside] if inside else right), lambda x: _alike(model, x))
    if planted is None:
        return None
    define = {inside: text_of(planted[0])} if inside else {}
    changed = tree(right) if inside else planted[0]
    if not is_a_slip(claim, right, changed, define, subject.points(claim)):
        return None
    return Trial(with_texts(claim, {place: text_of(changed)}), kind, tuple(planted[1]), define, entry)


def is_a_slip(
    claim: dict, right: str, changed: ast.expr, define: dict[str, str], points: list[Point]
) -> bool:
    """A change is no slip if it keeps the value, or gives another answer that the claim's kind allows."""
    values = [value_of(changed, point.changed(define=define)) for point in points]
    others = (
        [text_at(claim, place) for place in places(claim["printed"])]
        if claim["kind"] == "eigenvalues"
        else []
    )
    pairs = ([(p.of(text), v) for p, v in zip(points, values, strict=True)] for text in (right, *others))
    if not all(map(differ, pairs)):
        return False
    if claim["kind"] == "characteristic_polynomial":
        return not divides(changed, right, claim.get("variable", "lambda"), points[0], define)
    return claim["kind"] != "R0" or moves_the_threshold(right, changed, points[0], define)


def transposed(random: Random, subject: Subject, kind: str) -> Trial | None:
    """Transpose a matrix, or exchange two entries of a matrix or list."""
    chosen = _chosen(random, subject)
    if chosen is None or not chosen[1] or chosen[0]["kind"] in ("elasticity", "eigenvalues", "statement"):
        return None
    claim, place, _ = chosen
    every = list(places(claim["printed"]))
    other = random.choice(every)
    sources = (
        {p: p[::-1] for p in every}
        if len(place) == 2 and random.random() < 0.5
        else {place: other, other: place}
    )
    texts = {p: text_at(claim, source) for p, source in sources.items()}
    pairs = [
        (point.of(text_at(claim, p)), point.of(text))
        for p, text in texts.items()
        for point in subject.points(claim)
    ]
    return Trial(with_texts(claim, texts), kind) if differ(pairs) else None


def missing_state(random: Random, subject: Subject, kind: str) -> Trial | None:
    for state, formula in subject.data.get("without", {}).items():
        text = text_of(rearranged(random, tree(formula), subject.model({}).parameters, {}))
        claim = {"id": "without", "kind": "R0", "printed": text}
        if is_a_slip(claim, "R_paper", tree(text), {}, subject.points(claim)):
            return Trial(claim, kind, (state,))
    return None


def rearrangement(random: Random, subject: Subject) -> Trial | None:
    if (chosen := _chosen(random, subject)) is None:
        return None
    claim, place, entry = chosen
    model, right = subject.model(claim), tree(text_at(claim, place))
    changed = right
    for _ in range(random.randint(1, 2)):
        changed = rearranged(random, changed, model.parameters, model.define)
    pairs = [(value_of(right, point), value_of(changed, point)) for point in subject.points(claim)]
    if differ(pairs) is not False or text_of(changed) == text_of(right):
        return None
    return Trial(with_texts(claim, {place: text_of(changed)}), entry=entry)
