"""The equilibria with infection: one polynomial for each set of absent states, its signs, and its roots."""

from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple

from flint import fmpq_poly
from sympy import Expr, Mul, Rational, S, Symbol

from symmalaria.algebra.budget import TooLarge
from symmalaria.algebra.evaluation import as_sympy, exact
from symmalaria.algebra.expressions import Undefined, size, substitute, symbols_of
from symmalaria.algebra.names import Names
from symmalaria.algebra.polynomials import factor
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.spectra import real_roots
from symmalaria.analysis.equilibria import endemic_polynomial
from symmalaria.analysis.equilibria.endemic_count import count_proof
from symmalaria.analysis.equilibria.endemic_equations import at_endemic_point, coordinates_on, unknowns_of
from symmalaria.analysis.equilibria.endemic_faces import INTERIOR, Face, endemic_faces, face_without
from symmalaria.analysis.equilibria.endemic_polynomial import NO_SOLUTION, ONLY_BY_CHANCE, Reduction
from symmalaria.analysis.numeric_model import model_at
from symmalaria.analysis.r0.threshold import Hypotheses, assuming_R0
from symmalaria.analysis.results import Formulas
from symmalaria.analysis.stability.jacobian import polynomial
from symmalaria.analysis.study import Study
from symmalaria.model.system import at_endemic
from symmalaria.prover.assumptions import Assumptions, is_zero
from symmalaria.teaching.worked import factoring
from symmalaria.teaching.worked.elimination import (
    EliminationStep,
    RestEquation,
    eliminations,
    equations_for,
    forms_of,
    open_factors,
    shown,
)
from symmalaria.teaching.worked.factoring import CycleNumber, ThresholdFactoring, evident, plain_sign
from symmalaria.teaching.worked.hurwitz import MAX_SIZE_OF_A_LINE
from symmalaria.teaching.worked.linear import free_letter
from symmalaria.teaching.worked.practice import NumericExample

MAX_FACES_WORKED = 4


@dataclass(frozen=True)
class EndemicPolynomial:
    """The last equation is `multiple` times a polynomial in `unknown`, which has this `meaning`.

    The named `coefficients` run from the highest, and have `signs` 1 or -1 where those are proved, though
    one that is `unclear` does not show it. The last has a `threshold` if it is a multiple of 1 - R0.
    `point` has each `X_star` in terms of the unknown; the `doubtful` ones are not plainly positive, though
    they may be `proved_positive` at a positive root.
    `one_above` and `none_below` say whether there is one equilibrium if `number` exceeds 1, and none
    otherwise; None is undecided. All this supposes the `supposed` relations, and that no divisor is zero
    unless it `is_complete`.
    """

    unknown: Symbol
    meaning: Expr
    multiple: Expr
    coefficients: Formulas
    signs: tuple[int | None, ...]
    unclear: tuple[Symbol, ...]
    threshold: ThresholdFactoring | None
    root: Expr | None
    point: Formulas
    doubtful: tuple[Symbol, ...]
    proved_positive: bool
    supposed: tuple[Relation, ...]
    is_complete: bool
    number: Symbol | None
    one_above: bool | None
    none_below: bool | None
    in_numbers: tuple[Expr, ...]

    @property
    def polynomial(self) -> Expr:
        return polynomial([*self.coefficients], self.unknown)

    @property
    def positive_roots(self) -> list[Expr]:
        roots = real_roots(fmpq_poly([exact(Rational(c)) for c in reversed(self.in_numbers)]))
        return [as_sympy(root) for root, _ in roots if root > 0]


@dataclass(frozen=True)
class FaceWorking:
    """The elimination with the `absent` states at zero. It leaves `last`, a numbered left side.

    If nothing is `reduced`, that equation cannot hold with every other state positive, or only `by_chance`.
    """

    absent: tuple[Symbol, ...]
    equations: tuple[RestEquation, ...]
    steps: tuple[EliminationStep, ...]
    last: tuple[int, Expr]
    reduced: EndemicPolynomial | None
    by_chance: bool


@dataclass(frozen=True)
class EndemicWorking:
    """The working on each face, and the equilibria `in_numbers`. The states `set_aside` only accumulate."""

    faces: tuple[FaceWorking, ...]
    set_aside: tuple[Symbol, ...]
    conditions: tuple[Relation, ...]
    in_numbers: tuple[Formulas, ...]
    where: Formulas

    @property
    def answers(self) -> list[object]:
        found = [face.reduced for face in self.faces if face.reduced]
        return [(r.coefficients, r.root, r.point, substitute(r.polynomial, r.coefficients)) for r in found]


class _Shared(NamedTuple):
    """What the faces share: the names, the number of each cycle, and the values on the sheet."""

    names: Names
    numbers: dict[int, CycleNumber]
    practice: NumericExample | None


def endemic_working(study: Study, practice: NumericExample | None = None) -> EndemicWorking:
    if study.why_no_size:
        raise TooLarge(study.why_no_size)
    faces, names = endemic_faces(study), study.fork()
    if not faces.complete or len(faces.found) > MAX_FACES_WORKED:
        raise TooLarge("there are too many ways in which some states can be absent from an equilibrium")
    shared = _Shared(names, factoring.cycle_numbers(study, names), practice)
    chosen = dict.fromkeys([*reversed(faces.found), face_without(study, INTERIOR)])
    worked = [_on_face(study, shared, face) for face in chosen]
    set_aside = study.network.in_order(study.network.accumulators)
    stars = coordinates_on(study, INTERIOR)
    totals = {at_endemic(x): substitute(study.system.shorthands[x], stars) for x in study.system.totals}
    in_numbers = practice.endemic if practice else ()
    return EndemicWorking(
        (*worked,), (*set_aside,), study.shown_conditions, in_numbers, names.meanings | totals
    )


def _on_face(study: Study, shared: _Shared, face: Face) -> FaceWorking:
    asked = INTERIOR if face == face_without(study, INTERIOR) else face
    found = endemic_polynomial.reduction(study, asked)
    if found in (NO_SOLUTION, ONLY_BY_CHANCE):
        return _without_solution(study, face)
    if isinstance(found, str):
        raise TooLarge(found)
    system, met = equations_for(study, face, found)
    point = {at_endemic(x): value for x, value in found.point.items() if value not in (S.Zero, found.unknown)}
    steps = [step for step, _ in eliminations({k: system[k - 1].left for k in met}, point)]
    k = max({*range(1, len(system) + 1)} - {*met}, default=0)
    is_traced = all(is_zero(substitute(step.value - step.unknown, point)) for step in steps)
    if not k or len(steps) < len(point) or not is_traced:
        raise TooLarge("the elimination could not be set out one equation at a time")
    rest = substitute(system[k - 1].left, point)
    reduced = _reduced(study, shared, asked, found, factor(rest / found.polynomial))
    work = _face_working(
        study, face, system, steps, (k, substitute(system[k - 1].left, reduced.point)), reduced
    )
    lines = [
        work.last[1],
        reduced.multiple,
        *(step.left for step in work.steps),
        *reduced.coefficients.values(),
    ]
    if max(map(size, lines)) > MAX_SIZE_OF_A_LINE:
        raise TooLarge("the elimination is too long to write out")
    return work


def _face_working(
    study: Study,
    face: Face,
    system: list[RestEquation],
    steps: list[EliminationStep],
    last: tuple[int, Expr],
    reduced: EndemicPolynomial | None,
) -> FaceWorking:
    return FaceWorking(
        absent=tuple(study.network.in_order(face)),
        equations=tuple(replace(each, left=shown(study, each.left)) for each in system),
        steps=tuple(replace(s, left=shown(study, s.left), value=shown(study, s.value)) for s in steps),
        last=(last[0], shown(study, last[1])),
        reduced=reduced,
        by_chance=reduced is None and open_factors(last[1]) != 1,
    )


def _without_solution(study: Study, face: Face) -> FaceWorking:
    """Eliminate until an equation is left that has one sign, or that holds only parameters."""
    unknowns = {*unknowns_of(study, coordinates_on(study, face)).values()}
    for system in zip(*forms_of(study, face), strict=True):
        start, steps = {k: equation.left for k, equation in enumerate(system, 1)}, []
        for step, waiting in chain([(None, start)], eliminations(start, unknowns, signed=True)):
            steps += [step] if step else []
            for k, left in waiting.items():
                if (core := open_factors(left)) != 0 and symbols_of(core).isdisjoint(unknowns):
                    return _face_working(study, face, [*system], steps, (k, factor(left)), None)
    raise TooLarge(NO_SOLUTION)


def _reduced(
    study: Study, shared: _Shared, face: Face, found: Reduction, multiple: Expr
) -> EndemicPolynomial:
    x, shares = found.unknown, _shares(study, found)
    known = study.assumptions.where(*(Relation(share, ">") for share in shares))
    common = Mul(*(f for f in Mul.make_args(factor(found.polynomial)) if f in shares))
    written = [factor(c / common) for c in reversed(found.coefficients)]
    values = [evident(study.names, c) for c in written]
    threshold = factoring.by_threshold(study, shared.numbers, written[-1], known)
    if threshold:
        values[-1] = (threshold.whole - threshold.part) * (-1 if threshold.is_negated else 1)
    point = {at_endemic(y): value for y, value in found.point.items() if value not in (S.Zero, x)}
    point = {y: evident(study.names, value) for y, value in point.items()}
    doubtful = [y for y, value in point.items() if plain_sign(study, value, known) < 1]
    signs = tuple(next((s for s in (1, -1) if known.proves(s * c, ">")), None) for c in written)
    number, above, below = (None, Hypotheses(known), None) if signs[-1] else _sides(study, threshold, known)
    none = _holds(study, below, 0, face) if below else None
    coefficients = {shared.names.numbered(free_letter(study, "c")): value for value in values}
    return EndemicPolynomial(
        unknown=x,
        meaning=shown(study, found.meaning),
        multiple=evident(study.names, multiple * common),
        coefficients=coefficients,
        signs=signs,
        unclear=tuple(c for c, value in coefficients.items() if not plain_sign(study, value, known)),
        threshold=threshold,
        root=_root(study, values[0], values[-1], threshold) if len(written) == 2 else None,
        point=point,
        doubtful=tuple(doubtful),
        proved_positive=not doubtful or endemic_polynomial.roots_are_equilibria(study, known, face),
        supposed=tuple(Relation(share, ">") for share in shares),
        is_complete=endemic_polynomial.is_complete(study, known, face),
        number=number,
        one_above=_holds(study, above, 1, face),
        none_below=none,
        in_numbers=_evaluated(study, written, shared.practice),
    )


def _shares(study: Study, found: Reduction) -> list[Expr]:
    """Return factors such as `1 - p`, which are never negative but may leave a state empty."""
    factors = (f for value in (found.polynomial, *found.point.values()) for f in Mul.make_args(factor(value)))
    sums = dict.fromkeys(f for f in factors if f.is_Add and found.unknown not in symbols_of(f))
    return [f for f in sums if study.assumptions.proves(f, ">=") and not study.assumptions.proves(f, ">")]


def _root(study: Study, slope: Expr, constant: Expr, threshold: ThresholdFactoring | None) -> Expr:
    if threshold is None:
        return study.names.tidy(-constant / slope)
    whole = evident(study.names, threshold.whole / slope)
    return replace(threshold, whole=whole, is_negated=not threshold.is_negated).value


def _sides(
    study: Study, threshold: ThresholdFactoring | None, known: Assumptions
) -> tuple[Symbol | None, Hypotheses, Hypotheses | None]:
    """Return the number that decides whether the equilibrium exists, and its being above 1 or not."""
    if threshold is not None:
        product = study.names.written(threshold.number.product)
        above, below = (Hypotheses(known.where(Relation(product, op, S.One))) for op in (">", "<="))
        return threshold.number.name, above, below
    if not study.has_R0 or len(endemic_faces(study).found) > 1:
        return None, Hypotheses(known), None
    sides = (assuming_R0(study, op) for op in (">", "<="))
    above, below = (replace(side, assumptions=side.assumptions.where(*known.given)) for side in sides)
    return study.R0_symbol, above, below


def _holds(study: Study, given: Hypotheses, count: int, face: Face) -> bool | None:
    """Return True if a face is proved to have `count` equilibria, and False if an example refutes it."""
    if given.assumptions.is_inhabited() and count_proof(study, given, count, face) is not None:
        return True
    return False if count == 0 and at_endemic_point(study, given.assumptions, face).is_inhabited() else None


def _evaluated(study: Study, coefficients: list[Expr], practice: NumericExample | None) -> tuple[Expr, ...]:
    if practice and practice.endemic:
        with suppress(Undefined):  # a value of zero may make a divisor vanish
            found = tuple(map(as_sympy, map(model_at(study, practice.values).value, coefficients)))
            return found if any(found) else ()
    return ()
