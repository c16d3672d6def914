"""The equilibria with infection: one polynomial for each set of absent states, its signs, and its roots."""

from contextlib import suppress
from dataclasses import dataclass, replace

from sympy import Expr, Mul, S, Symbol

from symmalaria.algebra.budget import TooLarge
from symmalaria.algebra.evaluation import as_sympy
from symmalaria.algebra.expressions import Undefined, size, substitute, symbols_of
from symmalaria.algebra.names import Names
from symmalaria.algebra.polynomials import factor, plainly_positive
from symmalaria.algebra.relation import Relation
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
from symmalaria.prover.assumptions import Assumptions
from symmalaria.prover.solving import cases
from symmalaria.teaching.worked import factoring
from symmalaria.teaching.worked.elimination import EliminationStep, RestEquation, systems_of, termwise, traced
from symmalaria.teaching.worked.factoring import CycleNumber, ThresholdFactoring, evident
from symmalaria.teaching.worked.linear import unknowns_for
from symmalaria.teaching.worked.practice import NumericExample

MAX_FACES_WORKED = 4
MAX_SIZE_OF_A_LINE = 260  # in names and numbers


@dataclass(frozen=True)
class EndemicPolynomial:
    """The last equation is `multiple` times a polynomial in `unknown`, which has this `meaning`.

    If `by_balance`, the equations have it as transfers in place of new infections.
    The named `coefficients` run from the highest, and have `signs` 1 or -1 where those are proved. The last
    has a `threshold` if it is a multiple of 1 - R0. `point` has each `X_star` in terms of the unknown; the
    `doubtful` ones are not plainly positive, though they may be `proved_positive` at a positive root.
    `one_above` and `none_below` say whether there is one equilibrium if `number` exceeds 1, and none
    otherwise; None is undecided. All this supposes the `supposed` relations, and that no divisor is zero
    unless it `is_complete`.
    """

    unknown: Symbol
    meaning: Expr
    by_balance: bool
    multiple: Expr
    coefficients: Formulas
    signs: tuple[int | None, ...]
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


@dataclass(frozen=True)
class FaceWorking:
    """The elimination with the `absent` states at zero. It leaves the equation `last`, as (number, left side).

    If nothing is `reduced`, that equation cannot hold with every other state positive, or only `by_chance`.
    """

    absent: tuple[Symbol, ...]
    equations: tuple[RestEquation, ...]
    steps: tuple[EliminationStep, ...]
    last: tuple[int, Expr]
    reduced: EndemicPolynomial | None
    by_chance: bool = False


@dataclass(frozen=True)
class EndemicWorking:
    """The working on each face. The states `set_aside` only accumulate, and `in_numbers` are at the sheet's values."""

    faces: tuple[FaceWorking, ...]
    set_aside: tuple[Symbol, ...]
    conditions: tuple[Relation, ...]
    in_numbers: tuple[Formulas, ...]
    where: Formulas

    @property
    def answers(self) -> list[object]:
        found = [face.reduced for face in self.faces if face.reduced]
        return [(r.coefficients, r.root, r.point, substitute(r.polynomial, r.coefficients)) for r in found]


def endemic_working(study: Study, practice: NumericExample | None = None) -> EndemicWorking:
    if study.why_no_size:
        raise TooLarge(study.why_no_size)
    faces, names = endemic_faces(study), study.fork()
    if not faces.complete or len(faces.found) > MAX_FACES_WORKED:
        raise TooLarge("there are too many ways in which some states can be absent from an equilibrium")
    numbers, own = factoring.cycle_numbers(study, names), face_without(study, INTERIOR)
    chosen = dict.fromkeys([*reversed(faces.found), own])
    worked = [_on_face(study, names, numbers, face, practice) for face in chosen]
    set_aside = study.network.in_order(study.network.accumulators)
    in_numbers = practice.endemic if practice else ()
    return EndemicWorking((*worked,), (*set_aside,), study.shown_conditions, in_numbers, names.meanings)


def _on_face(
    study: Study, names: Names, numbers: dict[int, CycleNumber], face: Face, practice: NumericExample | None
) -> FaceWorking:
    asked = INTERIOR if face == face_without(study, INTERIOR) else face
    found, absent = endemic_polynomial.reduction(study, asked), (*study.network.in_order(face),)
    if found in (NO_SOLUTION, ONLY_BY_CHANCE):
        return _without_solution(study, face)
    if isinstance(found, str):
        raise TooLarge(found)
    for system in systems_of(study, face, found):
        steps, left = traced(study.names, system, found.steps) or ([], {})
        for k, rest in left.items():
            if (multiple := factor(rest / found.polynomial)) != 0 and _is_free_of(multiple, found):
                last = termwise(study.names, rest)
                reduced = _reduced(study, names, numbers, asked, found, multiple, practice)
                lines = [last, *(step.left for step in steps), *reduced.coefficients.values()]
                if max(map(size, lines)) > MAX_SIZE_OF_A_LINE:
                    raise TooLarge("the elimination is too long to write out")
                return FaceWorking(absent, _shown(study, system), (*steps,), (k, last), reduced)
    raise TooLarge("the elimination could not be set out one equation at a time")


def _is_free_of(multiple: Expr, found: Reduction) -> bool:
    """Say whether the polynomial divided an equation, and so is not left in the quotient's denominator."""
    below = multiple.as_numer_denom()[1]
    return found.unknown in symbols_of(factor(below / found.polynomial).as_numer_denom()[1])


def _shown(study: Study, system: list[RestEquation]) -> tuple[RestEquation, ...]:
    return tuple(replace(equation, left=termwise(study.names, equation.left)) for equation in system)


def _without_solution(study: Study, face: Face) -> FaceWorking:
    """Eliminate until an equation is left that has one sign, or that holds only parameters."""
    unknowns = {*unknowns_of(study, coordinates_on(study, face)).values()}
    for system in systems_of(study, face, None):
        lefts = [equation.left for equation in system]
        first = next(iter(cases(lefts, unknowns) or cases(lefts, unknowns, empty=True)), None)
        order = first.steps if first else []
        for count in range(len(order) + 1):
            steps, left = traced(study.names, system, order[:count]) or ([], {})
            for k, rest in left.items():
                open_factors = [f for f in Mul.make_args(factor(rest)) if not factoring.has_one_sign(f)]
                if rest != 0 and symbols_of(Mul(*open_factors)).isdisjoint(unknowns):
                    absent, last = (*study.network.in_order(face),), (k, evident(study.names, rest))
                    return FaceWorking(
                        absent, _shown(study, system), (*steps,), last, None, bool(open_factors)
                    )
    raise TooLarge(NO_SOLUTION)


def _reduced(
    study: Study,
    names: Names,
    numbers: dict[int, CycleNumber],
    face: Face,
    found: Reduction,
    multiple: Expr,
    practice: NumericExample | None,
) -> EndemicPolynomial:
    x, shares = found.unknown, _shares(study, found)
    known = study.assumptions.where(*(Relation(share, ">") for share in shares))
    common = Mul(*(f for f in Mul.make_args(factor(found.polynomial)) if f in shares))
    written = [factor(c / common) for c in reversed(found.coefficients)]
    values = [evident(study.names, c) for c in written]
    threshold = factoring.by_threshold(study, numbers, written[-1], known)
    constant = threshold.value if threshold else values[-1]
    point = {at_endemic(y): value for y, value in found.point.items() if value not in (S.Zero, x)}
    point = {y: evident(study.names, value) for y, value in point.items()}
    plain = dict.fromkeys(shares, S.One)
    doubtful = [y for y, v in point.items() if not plainly_positive(substitute(names.written(v), plain))]
    number, above, below = _sides(study, threshold, known)
    none = _holds(study, below, 0, face) if below else None
    letters = unknowns_for(study, names, range(len(written)), "c", "p", "C", "P")
    return EndemicPolynomial(
        unknown=x,
        meaning=study.names.tidy(found.meaning),
        by_balance=found.ratio != found.meaning,
        multiple=study.names.tidy(multiple * common),
        coefficients=dict(zip(letters.values(), values, strict=True)),
        signs=tuple(next((s for s in (1, -1) if known.proves(s * c, ">")), None) for c in written),
        threshold=threshold,
        root=_root(study, values[0], constant, threshold) if len(written) == 2 else None,
        point=point,
        doubtful=tuple(doubtful),
        proved_positive=not doubtful or endemic_polynomial.roots_are_equilibria(study, known, face),
        supposed=tuple(Relation(share, ">") for share in shares),
        is_complete=endemic_polynomial.is_complete(study, known, face),
        number=number,
        one_above=_holds(study, above, 1, face),
        none_below=none,
        in_numbers=_evaluated(study, written, practice),
    )


def _shares(study: Study, found: Reduction) -> list[Expr]:
    """Return factors such as `1 - p`, which are never negative but leave a state empty where they are zero."""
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
    """Say whether a face has `count` equilibria: True if that is proved, and False if an example refutes it."""
    if given.assumptions.is_inhabited() and count_proof(study, given, count, face) is not None:
        return True
    return False if count == 0 and at_endemic_point(study, given.assumptions, face).is_inhabited() else None


def _evaluated(study: Study, coefficients: list[Expr], practice: NumericExample | None) -> tuple[Expr, ...]:
    if practice and practice.endemic:
        with suppress(Undefined):  # a value of zero may make a divisor vanish
            return tuple(map(as_sympy, map(model_at(study, practice.values).value, coefficients)))
    return ()
