"""Trials of printed numbers: the last digit, the sign, another parameter set, and one wrong value."""

from __future__ import annotations

from collections.abc import Callable
from decimal import Decimal
from random import Random

from mpmath import diff, mpf, nstr

from benchmarks.planting.oracle import Point, tree
from benchmarks.planting.subjects import Place, Subject, Trial, places, text_at, with_texts
from benchmarks.planting.texts import names_of

DECOY = "decoy"  # a number that is wrong by a random factor, and so has no cause to find
_WRONG_VALUES: list[Callable[[mpf], mpf]] = [
    *(lambda value, factor=factor: value * mpf(factor) for factor in ("10", "0.1", "100", "0.01", "365")),
    lambda value: value / 365,
    lambda value: -value,
    lambda value: mpf(nstr(value, 2)),
]


def _quantity(subject: Subject, claim: dict) -> str:
    formulas = [c for c in subject.claims if c["kind"] == "R0" and not {"at", "reading"} & c.keys()]
    if "of" in claim:
        return claim["of"]
    return next((c["printed"] for c in formulas if subject.is_confirmed(c)), "")


def _values(subject: Subject, name: str, claim: dict) -> dict[str, mpf]:
    row = {**subject.data["values"][name], **claim.get("set", {})}
    return {p: Point({}, {}).of(text) for p, text in row.items()}


def _exact(quantity: str, place: Place, point: Point) -> mpf:
    """Return a quantity's value, or its elasticity to the parameter that `place` names."""
    if not place:
        return point.of(quantity)
    p = str(place[0])
    return (
        diff(lambda value: point.changed({p: value}).of(quantity), point(p)) * point(p) / point.of(quantity)
    )


def _is_wrong(text: str, value: mpf) -> bool:
    """Say whether a number is neither the rounded value nor the truncated one."""
    unit = mpf(10) ** Decimal(text).as_tuple().exponent
    return abs(mpf(text) - value) > unit * mpf("1.001")


def number_slip(random: Random, subject: Subject, kind: str) -> Trial | None:
    """Plant a slip in one number. Wrong values go into the whole of a table, half of the time."""
    claims = [c for c in subject.claims if "at" in c and c["kind"] in ("R0", "elasticity")]
    claim = random.choice(claims) if claims else {}
    if not claim or not (quantity := _quantity(subject, claim)):
        return None
    every = list(places(claim["printed"]))
    every = [p for p in every if not names_of(tree(text_at(claim, p))) and subject.is_confirmed(claim, *p)]
    if not every:
        return None
    place, point = random.choice(every), Point(_values(subject, claim["at"], claim), subject.data["define"])
    right, names = Decimal(text_at(claim, place)), ()
    if kind == "last-digit":
        texts = {place: str(right + Decimal(random.choice([-3, -2, 2, 3])).scaleb(right.as_tuple().exponent))}
    elif kind == DECOY:
        texts = {place: _printed(mpf(str(right)) * 10 ** random.uniform(-1, 1), text_at(claim, place))}
    elif kind == "sign":
        texts = {place: str(-right)}
    else:
        names, wrong = _wrong_values(random, subject, claim, kind, point)
        cells = every if random.random() < 0.5 else [place]
        texts = {p: _printed(_exact(quantity, p, wrong), text_at(claim, p)) for p in cells}
    if not _is_wrong(texts[place], _exact(quantity, place, point)):
        return None
    return Trial(with_texts(claim, texts), kind, names, entry=str(place[0]) if place else None)


def _wrong_values(
    random: Random, subject: Subject, claim: dict, kind: str, point: Point
) -> tuple[tuple[str], Point]:
    if kind == "other-values":
        name = random.choice(list(subject.data["values"]))
        return (name,), point.changed(_values(subject, name, claim))
    p = random.choice(list(point.values))
    return (p,), point.changed({p: random.choice(_WRONG_VALUES)(point(p))})


def _printed(value: mpf, like: str) -> str:
    """Return a value to as many significant digits as the right number shows."""
    return f"{float(value):#.{len(Decimal(like).as_tuple().digits)}g}".removesuffix(".")
