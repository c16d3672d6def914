"""Polynomials with whole coefficients, and products of their powers.

They are multiplied and divided, but never factored by search: a certificate lists the divisors to try.
SymPy's own polynomials are not used, because a proof brings in new variables as it goes.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property, reduce
from heapq import heapify, heappop, heappush
from math import gcd, lcm
from operator import or_
from typing import NamedTuple

from symmalaria.checker.formulas import MAX_BITS, MAX_EXPONENT, BeyondLimits, NoValue

# A monomial is one integer, with WIDTH bits for each exponent, so that monomials multiply by addition.
# The top bit of each exponent is kept clear: it shows an overflow, or a monomial that does not divide.
WIDTH = 16
MAX_VARIABLES = 1000
EXPONENT = (1 << WIDTH) - 1
TOP_BITS = sum(1 << (WIDTH * slot - 1) for slot in range(1, MAX_VARIABLES + 1))
MAX_TERM_PAIRS = 3_000_000  # in multiplying out one product


def exponent_in(monomial: int, slot: int) -> int:
    return monomial >> (WIDTH * slot) & EXPONENT


def slots_in(monomial: int) -> list[int]:
    return [slot for slot in range(monomial.bit_length() // WIDTH + 1) if exponent_in(monomial, slot)]


class Polynomial:
    """`terms` maps each monomial to its coefficient. Variables are known by their slots."""

    def __init__(self, terms: dict[int, int]) -> None:
        self.terms = {monomial: c for monomial, c in terms.items() if c}
        self.variables = reduce(or_, self.terms, 0)
        if self.variables & TOP_BITS:
            raise BeyondLimits("a polynomial has too high a degree")

    @cached_property
    def summary(self) -> tuple[int, int, int]:
        """The first and last monomials, and a hash of all the terms."""
        return max(self.terms, default=0), min(self.terms, default=0), hash(frozenset(self.terms.items()))

    def __hash__(self) -> int:
        return self.summary[2]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and self.terms == other.terms

    def __add__(self, other: "Polynomial") -> "Polynomial":
        return Polynomial(self.terms | {m: self.terms.get(m, 0) + c for m, c in other.terms.items()})

    def __mul__(self, other: "Polynomial") -> "Polynomial":
        if len(self.terms) * len(other.terms) > MAX_TERM_PAIRS:
            raise BeyondLimits("a polynomial has too many terms")
        terms: dict[int, int] = {}
        for m, c in self.terms.items():
            for n, d in other.terms.items():
                terms[m + n] = terms.get(m + n, 0) + c * d
        return Polynomial(terms)

    def coefficients(self, slot: int) -> list["Polynomial"]:
        """Return the coefficients in one variable, from the constant one up."""
        found: dict[int, dict[int, int]] = {0: {}}
        for monomial, c in self.terms.items():
            n = exponent_in(monomial, slot)
            found.setdefault(n, {})[monomial - (n << WIDTH * slot)] = c
        return [Polynomial(found.get(n, {})) for n in range(max(found) + 1)]

    def divided(self, divisor: "Polynomial") -> "Polynomial | None":
        """Return the quotient by long division, or None if there is a remainder."""
        lead, last, _ = divisor.summary
        if any(step < 0 or step & TOP_BITS for step in (self.summary[0] - lead, self.summary[1] - last)):
            return None
        rest, quotient, waiting = dict(self.terms), {}, [-monomial for monomial in self.terms]
        heapify(waiting)
        while waiting:
            monomial = -heappop(waiting)
            if rest[monomial]:
                step, (c, remainder) = monomial - lead, divmod(rest[monomial], divisor.terms[lead])
                if remainder or step < 0 or step & TOP_BITS:
                    return None
                quotient[step] = c
                for other, d in divisor.terms.items():
                    if step + other not in rest:
                        heappush(waiting, -step - other)
                    rest[step + other] = rest.get(step + other, 0) - c * d
        return Polynomial(quotient)


def constant(number: int) -> Polynomial:
    return Polynomial({0: number})


def variable(slot: int) -> Polynomial:
    if slot >= MAX_VARIABLES:
        raise BeyondLimits("there are too many variables")
    return Polynomial({1 << WIDTH * slot: 1})


class Factored(NamedTuple):
    """A number times powers of polynomials, each with no common divisor and a positive first term."""

    number: Fraction
    powers: dict[Polynomial, int]

    def times(self, other: "Factored", n: int = 1) -> "Factored":
        """Return this product times the `n`-th power of another."""
        if n < 0 and not other.number:
            raise NoValue("a denominator is zero")
        powers = self.powers | {p: self.powers.get(p, 0) + n * k for p, k in other.powers.items()}
        bits = abs(other.number.numerator * other.number.denominator).bit_length() - 1
        if max(map(abs, [n, *powers.values()])) > MAX_EXPONENT or (abs(n) - 1) * bits > MAX_BITS:
            raise BeyondLimits("a power is too large")
        number = self.number * other.number**n
        return Factored(number, {p: k for p, k in powers.items() if k and number})

    def expanded(self) -> Polynomial:
        """Return the numerator, multiplied out."""
        factors = sorted((p for p, n in self.powers.items() for _ in range(n)), key=lambda p: len(p.terms))
        found, pairs = constant(self.number.numerator), 0
        for factor in factors:
            words = 1 + max(map(int.bit_length, found.terms.values()), default=0) // 1000
            if (pairs := pairs + len(found.terms) * len(factor.terms) * words**2) > MAX_TERM_PAIRS:
                raise BeyondLimits("a polynomial has too many terms")
            found *= factor
        return found


ONE, MINUS_ONE = Factored(Fraction(1), {}), Factored(Fraction(-1), {})


def factored(poly: Polynomial, divisors: Iterable[Polynomial] = ()) -> Factored:
    """Take out of a polynomial its common number and monomial, and each of `divisors` as often as it goes."""
    if not poly.terms:
        return Factored(Fraction(0), {})
    number = gcd(*poly.terms.values()) * (1 if poly.terms[poly.summary[0]] > 0 else -1)
    least = {slot: min(exponent_in(m, slot) for m in poly.terms) for slot in slots_in(poly.summary[1])}
    common = sum(n << WIDTH * slot for slot, n in least.items())
    rest = Polynomial({monomial - common: c // number for monomial, c in poly.terms.items()})
    powers = {variable(slot): n for slot, n in least.items() if n}
    for divisor in divisors:
        while len(divisor.terms) > 1 and (quotient := rest.divided(divisor)) is not None:
            rest, powers[divisor] = quotient, powers.get(divisor, 0) + 1
    if rest.variables:
        powers[rest] = 1
    return Factored(Fraction(number), powers)


def added(terms: Iterable[Factored]) -> Factored:
    """Return a sum over a common denominator. Only what the terms do not share is multiplied out."""
    terms = [term for term in terms if term.number]
    every = dict.fromkeys(p for term in terms for p in term.powers)
    shared = {p: n for p in every if (n := min(term.powers.get(p, 0) for term in terms))}
    common = Factored(Fraction(1, lcm(*(term.number.denominator for term in terms))), shared)
    total: dict[int, int] = {}
    for term in terms:
        for monomial, c in term.times(common, -1).expanded().terms.items():
            total[monomial] = total.get(monomial, 0) + c
    return common.times(factored(Polynomial(total), [p for p, n in shared.items() if n < 0]))


def are_equal(a: Factored, b: Factored) -> bool:
    return a == b or not added([a, b.times(MINUS_ONE)]).number
