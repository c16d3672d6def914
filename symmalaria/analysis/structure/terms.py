"""Each rate as a sum of terms: a coefficient in the parameters, times a shape in the states.

The term `-b*S*I/(S + I)` has the coefficient `-b` and the shape `S*I/(S + I)`. Its drivers are S and I: it
vanishes when either does. A term is a gain if its coefficient is positive, as `-log(1 - p)` is.

A signed term also says whether it belongs to an inflow or to an outflow of its state. It goes with the
product that it was multiplied out of: both terms of `-(1 - u)*b*S*I` belong to an outflow, and both of
`b*y*(1 - x)` to an inflow. A bracket that holds several flows, as that of `S*(r - b*I)` does, is opened
first. Products are kept apart, so that `m*(S + I) - m*S` is births and deaths.
"""

from __future__ import annotations

import itertools
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from math import prod

from sympy import Add, Expr, Mul, S, Symbol

from symmalaria.algebra.expressions import Undefined, by_name, substitute, symbols_of
from symmalaria.analysis.structure.signs import is_negative
from symmalaria.prover.encoding import is_algebraic

MAX_TERMS_OF_A_PRODUCT = 4096
MAX_POWER_MULTIPLIED_OUT = 4
MAX_BRACKETS_OPENED = 6


@dataclass(frozen=True)
class Term:
    """`coefficient` is a signed product of parameters, and `shape` is 1 for a constant term.

    `negatives` are the factors that are negative in this model, if not for all values, as `log(p)` may be.
    """

    coefficient: Expr
    shape: Expr
    negatives: frozenset[Expr] = field(default=frozenset(), compare=False, repr=False)

    @cached_property
    def expr(self) -> Expr:
        return self.coefficient * self.shape

    @cached_property
    def is_gain(self) -> bool:
        return not is_negative(self.coefficient, self.negatives)

    @cached_property
    def parameters(self) -> frozenset[Symbol]:
        return symbols_of(self.coefficient)

    @property
    def opposite(self) -> Term:
        return Term(-self.coefficient, self.shape, self.negatives)

    def scales(self, base: Term) -> bool:
        """Say whether this term is `base` times more parameters, as a factor `1 - u` makes it."""
        return self.shape == base.shape and bool(base.parameters) and base.parameters < self.parameters

    def lessened(self, others: Collection[Term]) -> Term | None:
        """Return the one of `others` that this term only lessens, as `u*b*S*I` does `-b*S*I`."""
        opposed = (other for other in others if other.is_gain != self.is_gain and self.scales(other))
        return next((other for other in opposed if other.lessened(others) is None), None)


def terms_of(
    rate: Expr, states: Collection[Symbol], negatives: frozenset[Expr] = frozenset()
) -> tuple[Term, ...]:
    """Multiply out the brackets of `rate`, and add up like terms. Denominators and `1 - exp(...)` stay whole.

    >>> from sympy.abc import b, r, x, y
    >>> [term.expr for term in terms_of(b * y * (1 - x) - r * x, {x, y})]
    [-r*x, b*y, -b*x*y]
    """
    found = []
    for part in _multiplied_out(rate):
        factors = Mul.make_args(part)
        varying = [f for f in factors if any(x in states for x in symbols_of(f))]
        constant = [f for f in factors if f not in varying]
        for i, f in enumerate(varying):
            if f.is_Add and _is_saturating(f) and is_negative(f):
                varying[i] = -f
                constant.append(S.NegativeOne)
        found.append(Term(Mul(*constant), Mul(*varying), negatives))
    return added_up(found)


def added_up(terms: Iterable[Term]) -> tuple[Term, ...]:
    """Add up the terms that differ only by a number, and leave out those that cancel."""
    found: dict[tuple[Expr, Expr], Term] = {}
    for term in terms:
        key = term.coefficient.as_coeff_Mul()[1], term.shape
        if key not in found and term.coefficient.is_Add and (-term.coefficient, term.shape) in found:
            key = -term.coefficient, term.shape
        earlier = found.get(key)
        found[key] = replace(term, coefficient=earlier.coefficient + term.coefficient) if earlier else term
    return tuple(term for term in found.values() if term.coefficient is not S.Zero)


def _multiplied_out(expr: Expr) -> list[Expr]:
    if expr.is_Add:
        return [part for term in expr.args for part in _multiplied_out(term)]
    choices, factors = [], Mul.make_args(expr)
    sums = [factor for factor in factors if factor.is_Add]
    for total in sums:
        # In N*(a*I/N + b*A/N), the N must cancel before it is multiplied out.
        powers = (f for term in total.args for f in Mul.make_args(term) if f.is_Pow)
        if len(sums) > 1 and any(power.base in factors for power in powers):
            others = [factor for factor in factors if factor is not total]
            return [part for term in total.args for part in _multiplied_out(Mul(term, *others))]
    for factor in factors:
        base, n = factor.as_base_exp() if factor.is_Pow else (factor, S.One)
        if base.is_Add and n.is_Integer and 0 < n.p <= MAX_POWER_MULTIPLIED_OUT and not _is_saturating(base):
            choices += [_multiplied_out(base)] * n.p
        else:
            choices.append([factor])
    if not 1 < prod(map(len, choices)) <= MAX_TERMS_OF_A_PRODUCT:
        return [expr]
    return [Mul(*chosen) for chosen in itertools.product(*choices)]


def _is_saturating(total: Expr) -> bool:
    """Say whether a sum is like `1 - exp(-b*I)`, which vanishes though none of its terms does."""
    return len(total.args) == 2 and total.args[0].is_Number and not is_algebraic(total)


def by_shape(terms: Iterable[Term]) -> dict[Expr, Expr]:
    """Return the total coefficient of each shape, leaving out those that cancel."""
    found: dict[Expr, list[Expr]] = {}
    for term in terms:
        found.setdefault(term.shape, []).append(term.coefficient)
    return {shape: total for shape, parts in found.items() if (total := Add(*parts)) is not S.Zero}


def collected(terms: Iterable[Term]) -> Expr:
    """Return the sum of `terms`, with each shape once."""
    return Add(*(signed_product(coefficient, shape) for shape, coefficient in by_shape(terms).items()))


def signed_product(coefficient: Expr, shape: Expr) -> Expr:
    """Return the product, as `-(a + b)*x` where every term of the coefficient is negative."""
    if coefficient.is_Add and all(part.as_coeff_Mul()[0] < 0 for part in coefficient.args):
        return Mul(S.NegativeOne, -coefficient, shape)
    return coefficient * shape


def vanishes(expr: Expr, zeros: Iterable[Symbol]) -> bool:
    """Say whether `expr` is 0 where `zeros` are. One that has no value there does not vanish."""
    try:
        return substitute(expr, dict.fromkeys(zeros, S.Zero)) is S.Zero
    except Undefined:
        return False


@lru_cache(maxsize=1 << 14)
def drivers(shape: Expr, states: frozenset[Symbol]) -> tuple[frozenset[Symbol], ...]:
    """Return the least sets of states that a shape cannot do without: {S} and {I}, for `S*I/(S + I)`."""
    found = []
    for factor in Mul.make_args(shape):
        if factor.is_Pow and factor.exp.is_Rational and factor.exp.p < 0:
            continue
        inside = by_name(symbols_of(factor) & states)
        # With every state at zero, a fraction of the population has no value: so try each one's absence too.
        for needed in [inside, *([y for y in inside if y != x] for x in inside)]:
            if needed and vanishes(factor, needed):
                for x in list(needed):
                    fewer = [y for y in needed if y != x]
                    needed = fewer if fewer and vanishes(factor, fewer) else needed
                found.append(frozenset(needed))
                break
    return tuple(dict.fromkeys(found))


@dataclass(frozen=True, eq=False)
class SignedTerm:
    """A `term` of the rate of `state`, multiplied out of `product`, which is an inflow or an outflow.

    It `is_birth` if the inflow is in proportion to a total that holds `state`, as `b*(S + I + R)` is in S.
    """

    state: Symbol
    term: Term
    product: Expr
    is_inflow: bool
    is_birth: bool

    @cached_property
    def amount(self) -> Expr:
        """What arrives by an inflow, or leaves by an outflow."""
        return self.term.expr if self.is_inflow else -self.term.expr

    @property
    def is_leading(self) -> bool:
        """Say whether the term has the sign of its product."""
        return self.term.is_gain == self.is_inflow


def signed_terms_of(
    rates: Mapping[Symbol, Expr], negatives: frozenset[Expr]
) -> dict[Symbol, list[SignedTerm]]:
    """Return every term of every rate."""
    rows: dict[Symbol, list[SignedTerm]] = {x: [] for x in rates}
    for x, rate in rates.items():
        for product in _products(rate, rates, negatives, 0):
            is_inflow = not _is_outflow(product, rates, negatives)
            varying = [f for f in Mul.make_args(product) if any(y in rates for y in symbols_of(f))]
            is_birth = is_inflow and all(f.is_Add for f in varying) and any(x in f.args for f in varying)
            for term in terms_of(product, rates, negatives):
                rows[x].append(SignedTerm(x, term, product, is_inflow, is_birth))
    gained = {e.term for row in rows.values() for e in row if e.is_inflow and not _has_brackets(e.product)}
    return {x: list(_regrouped(row, gained)) for x, row in rows.items()}


def _regrouped(row: list[SignedTerm], gained: set[Term]) -> Iterator[SignedTerm]:
    """Yield the terms of one rate, with two corrections to the way that they were bracketed."""
    alike: dict[Expr, dict[Term, SignedTerm]] = {}
    for e in row:
        alike.setdefault(e.term.shape, {})[e.term] = e
    for e in row:
        shape = e.term.shape
        if base := e.term.lessened(alike[shape]):
            # In `-b*S*I + u*b*S*I`, the two terms are one outflow, though they were written apart.
            main = alike[shape][base]
            if not _has_brackets(e.product) and not _has_brackets(main.product):
                e = replace(e, product=main.product, is_inflow=main.is_inflow)
        elif not e.term.is_gain and e.is_inflow and e.state in shape.args and e.term.opposite in gained:
            # In `S*(1 - S - b*I)`, the last term is an outflow if another state gains it.
            e = replace(e, product=e.term.expr, is_inflow=False, is_birth=False)
        yield e


def _has_brackets(product: Expr) -> bool:
    return any(factor.is_Add for factor in Mul.make_args(product))


def _is_outflow(product: Expr, states: Collection[Symbol], negatives: frozenset[Expr]) -> bool:
    """Say whether a product is negative, if each remainder such as `1 - p` or `N - I` is positive."""
    whole = [f for f in Mul.make_args(product) if not f.is_Add or _is_saturating(f)]
    return is_negative(Mul(*(f for f in whole if f.is_Add or symbols_of(f).isdisjoint(states))), negatives)


def _products(
    expr: Expr, states: Mapping[Symbol, Expr], negatives: frozenset[Expr], depth: int
) -> Iterator[Expr]:
    """Yield parts of one sign each. Only brackets that mix inflows with outflows are opened."""
    for product in Add.make_args(expr):
        factors = Mul.make_args(product)
        mixed = next((f for f in factors if f.is_Add and _is_mixed(f, product, states, negatives)), None)
        if mixed is None or depth >= MAX_BRACKETS_OPENED:
            yield product
            continue
        others = [factor for factor in factors if factor is not mixed]
        for part in mixed.args:
            yield from _products(Mul(part, *others), states, negatives, depth + 1)


def _is_mixed(
    bracket: Expr, product: Expr, states: Mapping[Symbol, Expr], negatives: frozenset[Expr]
) -> bool:
    """Say whether a bracket subtracts, and is no remainder such as `1 - p` or `N - I - R`."""
    taken = [-part for part in bracket.args if _is_outflow(part, states, negatives)]
    if not taken or _is_saturating(bracket) or S.One in bracket.args:
        return False
    if len(bracket.args) - len(taken) != 1 or not all(part in states for part in taken):
        return True
    # Migration between two patches, `a*(S2 - S1)`, is a flow each way.
    rest = symbols_of(product / bracket)
    is_difference = len(bracket.args) == 2 and bracket + taken[0] in states
    return is_difference and not any(name in states for name in rest)
