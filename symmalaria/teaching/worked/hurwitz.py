"""The blocks of the Jacobian, and their Hurwitz determinants in a form whose sign can be read off."""

from dataclasses import dataclass, replace
from typing import Any

from sympy import Add, Expr, ImmutableMatrix, Mul, S, Symbol, eye

from symmalaria.algebra.budget import TooLarge
from symmalaria.algebra.determinants import determinant
from symmalaria.algebra.expressions import by_name, partial, size, substitute, symbols_of
from symmalaria.algebra.graphs import blocks
from symmalaria.algebra.names import Names
from symmalaria.algebra.polynomials import Ring, coefficients, factor, plainly_positive
from symmalaria.algebra.sparse import dense
from symmalaria.analysis.derivation import section
from symmalaria.analysis.results import Finding, Formulas, HurwitzBlock, LeftOut, Linearisation, Stability
from symmalaria.analysis.stability.jacobian import jacobian_at_dfe
from symmalaria.analysis.study import Study
from symmalaria.errors import logger
from symmalaria.teaching.worked.factoring import ThresholdFactoring, by_threshold, cycle_numbers
from symmalaria.teaching.worked.linear import unknowns_for

MAX_SIZE_SHOWN = 70
MAX_DEGREE_EXPANDED = 5
MAX_SIZE_EXPANDED = 2500
MAX_TERMS_COLLECTED = 200
MAX_SIZE_OF_A_LINE = 260  # of a step on the way, in names and numbers


@dataclass(frozen=True)
class JacobianWorking:
    """The Jacobian at the DFE, with an `order` in which no block depends on a later one.

    `shifted` has, for each block of `found`, the matrix whose determinant is its characteristic polynomial.
    `expansions` has that determinant as a sum of products if it is short, and `constants` shows how its
    constant term comes to hold 1 - R0, if it does. `reordered` is the whole matrix in that order.
    """

    found: Linearisation
    order: list[list[Symbol]]
    shifted: tuple[ImmutableMatrix, ...]
    reordered: ImmutableMatrix | None
    expansions: tuple[Expr | None, ...]
    constants: tuple[ThresholdFactoring | None, ...]
    where: Formulas


@dataclass(frozen=True)
class CollectedPower:
    """What multiplies a `power` of R0: `expanded` if that is short, and `factored`.

    Each of the `zeros` is a value of one name at which it vanishes, and so shows one of its factors.
    """

    power: Expr
    expanded: Expr | None
    factored: Expr
    zeros: tuple[tuple[Symbol, Expr], ...]


@dataclass(frozen=True)
class SignArgument:
    """A quantity that must be positive. `evident` is a form that shows its sign, if one was found.

    If `needs_threshold`, one of its factors is 1 less a power of R0. `finding` is the engine's own verdict.
    On the way to `evident`, the coefficients are `substituted` and the `powers` of R0 are collected; or else
    a `factoring` takes out 1 - R0.
    """

    quantity: Expr
    evident: Expr | None
    needs_threshold: bool
    finding: Finding | None = None
    substituted: Expr | None = None
    powers: tuple[CollectedPower, ...] = ()
    factoring: ThresholdFactoring | None = None


@dataclass(frozen=True)
class HurwitzWorking:
    """The Routh-Hurwitz criterion, block by block.

    `plain` has the eigenvalue of each block of one state, with the sign of its negative. For an infected
    state among those, `ratios` has its own entry of F over that of V.
    """

    plain: tuple[tuple[Symbol, Expr, SignArgument], ...]
    ratios: Formulas
    blocks: tuple[tuple[HurwitzBlock, tuple[SignArgument, ...]], ...]
    variable: Symbol
    findings: tuple[Finding, ...]
    notes: tuple[str, ...]
    where: Formulas


def derived_section(study: Study, name: str) -> Any:
    """Return a section of the derivation, or raise `TooLarge` with the reason that it is left out."""
    if isinstance(found := section(study, name), LeftOut):
        raise TooLarge(found.reason)
    return found


def jacobian_working(study: Study) -> JacobianWorking:
    found: Linearisation = derived_section(study, "jacobian")
    shifted = [ImmutableMatrix(found.variable * eye(len(b.states)) - b.matrix) for b in found.blocks]
    order = blocks(study.system.states, jacobian_at_dfe(study)) if found.blocks else []
    reordered = dense(jacobian_at_dfe(study), [x for group in order for x in group]) if order else None
    expansions, constants = [], []
    for block, matrix in zip(found.blocks, shifted, strict=True):
        expansions.append(None if block.polynomial is None else _if_short(determinant(matrix.tolist())))
        constant = substitute(block.polynomial or S.One, {found.variable: S.Zero})
        constants.append(_factoring(study, block.states, constant) if constant.has(study.R0_symbol) else None)
    return JacobianWorking(found, order, (*shifted,), reordered, (*expansions,), (*constants,), found.where)


def _if_short(expr: Expr) -> Expr | None:
    return expr if size(expr) <= MAX_SIZE_OF_A_LINE else None


def hurwitz_working(study: Study) -> HurwitzWorking:
    linear = jacobian_working(study).found
    tested: Stability = derived_section(study, "hurwitz")
    plain = []
    for block in linear.blocks:
        if block.eigenvalue is not None:
            factoring = _factoring(study, block.states, -block.eigenvalue)
            sign = _sign(study, factoring.value if factoring else -block.eigenvalue)
            plain.append((block.states[0], block.eigenvalue, replace(sign, factoring=factoring)))
    names = study.fork()
    worked = tuple(_worked(study, _relettered(study, names, block)) for block in tested.blocks)
    ratios = {x: study.names.tidy(study.F[x, x] / study.V[x, x]) for x, *_ in plain if (x, x) in study.F}
    where = {**linear.where, **tested.where}
    return HurwitzWorking((*plain,), ratios, worked, linear.variable, tested.findings, tested.notes, where)


def _relettered(study: Study, names: Names, block: HurwitzBlock) -> HurwitzBlock:
    """Return a block whose coefficients have a letter that the model does not use."""
    new = unknowns_for(study, names, block.coefficients, "a")
    return replace(
        block,
        polynomial=block.polynomial.xreplace(new),
        coefficients={new[a]: value for a, value in block.coefficients.items()},
        matrix=block.matrix.xreplace(new),
        determinants=tuple(minor.xreplace(new) for minor in block.determinants),
    )


def _worked(study: Study, block: HurwitzBlock) -> tuple[HurwitzBlock, tuple[SignArgument, ...]]:
    *_, last = block.coefficients
    factoring = _factoring(study, block.states, block.coefficients[last])
    meanings = {**block.coefficients, last: factoring.value if factoring else block.coefficients[last]}
    signs = []
    for value, finding in zip(block.determinants[:-1], block.signs, strict=False):
        expanded_size = size(value) * sum(map(size, meanings.values()))
        small = len(block.states) <= MAX_DEGREE_EXPANDED and expanded_size < MAX_SIZE_EXPANDED
        found = _sign(study, substitute(value, meanings)) if small else SignArgument(value, None, False)
        signs.append(replace(found, quantity=value, finding=finding))
    # The last determinant is the one before it times the last coefficient.
    signs.append(
        replace(_sign(study, meanings[last]), quantity=last, finding=block.signs[-1], factoring=factoring)
    )
    return replace(block, coefficients=meanings), tuple(signs)


def _factoring(study: Study, states: tuple[Symbol, ...], constant: Expr) -> ThresholdFactoring | None:
    """Return the constant coefficient of an infected block as a multiple of 1 - R0^k, where it is that."""
    if states[0] not in study.new_infection_terms or not study.has_R0 or study.next_generation.blocks[1:]:
        return None
    return by_threshold(study, cycle_numbers(study, study.names), constant)


def _sign(study: Study, quantity: Expr) -> SignArgument:
    parts = Mul.make_args(quantity)
    others = [part for part in parts if (1 - part).as_base_exp()[0] != study.R0_symbol]
    rest, has_threshold = Mul(*others), len(others) < len(parts)
    if _is_positive(study, rest) or (
        has_threshold and study.assumptions.proves(study.names.written(rest), ">")
    ):
        return SignArgument(quantity, quantity, has_threshold)
    try:
        powers = _by_powers(quantity, study.R0_symbol)
    except TooLarge as error:
        logger.debug("no form is sought that shows the sign of a Hurwitz determinant: %s", error)
        return SignArgument(quantity, None, False)
    form = Add(*(each.factored * each.power for each in powers))
    if size(form) > MAX_SIZE_SHOWN or not _is_positive(study, form):
        return SignArgument(quantity, None, False)
    return SignArgument(quantity, form, False, substituted=_if_short(quantity), powers=powers)


def _by_powers(quantity: Expr, R0: Symbol) -> tuple[CollectedPower, ...]:
    """Multiply out, collect the powers of R0, and factor the coefficient of each."""
    ring = Ring([quantity, R0])
    value = ring.quotient(quantity)
    if len(value.num) > MAX_TERMS_COLLECTED:
        raise TooLarge("it has too many terms to read")
    found = []
    for k, part in enumerate(coefficients(value.num, ring.slots[R0])):
        if (factored := factor(expanded := ring.summed(part, value.den))) != 0:
            found.append(CollectedPower(R0**k, _if_short(expanded), factored, _zeros(factored)))
    return tuple(found)


def _zeros(product: Expr) -> tuple[tuple[Symbol, Expr], ...]:
    """Return a root of each bracket in a product of several, for the factor theorem."""
    powers = [part.as_base_exp() for part in Mul.make_args(product)]
    brackets, found = [(base, n) for base, n in powers if base.is_Add and n.is_positive], []
    if sum(n for _, n in brackets) < 2:
        return ()
    for base, _ in brackets:
        x = next((x for x in by_name(symbols_of(base)) if partial(base, x).is_Number), None)
        if x is not None:
            found.append((x, -substitute(base, {x: S.Zero}) / partial(base, x)))
    return tuple(found)


def _is_positive(study: Study, expr: Expr) -> bool:
    """Say whether `expr` has no subtraction, and every name in it stands for a positive quantity."""
    if expr is S.Zero or not plainly_positive(expr):
        return False
    meanings = map(study.names.written, symbols_of(expr))
    return all(plainly_positive(meaning) or study.assumptions.proves(meaning, ">") for meaning in meanings)
