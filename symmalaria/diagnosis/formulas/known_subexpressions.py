"""The names and small formulas that a slip may have dropped or mistaken, looked up by their value.

At a generic point, different formulas have different values. So a table from values to the subexpressions of
the claim and the model says at once which of them, if any, is the missing factor or term. One that is none of
them may still be a product of their powers.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice

from flint import arb, fmpq, fmpz, fmpz_mat
from sympy import Expr, Integer, Mul, Rational, Symbol

from symmalaria.algebra.evaluation import rational
from symmalaria.algebra.expressions import by_name, size, substitute, symbols_of
from symmalaria.claims.kinds.r0 import R0Claim, printed_R0s
from symmalaria.diagnosis.case import FlaggedCase, quantity_of
from symmalaria.diagnosis.generic_points import NEGLIGIBLE, GenericPoint, same
from symmalaria.model.system import at_dfe, at_endemic

MAX_KNOWN_FORMULAS = 600
MAX_KNOWN_FORMULA_SIZE = 24
MAX_MULTIPLIERS = 60
MAX_LATTICE_BASES = 28
MAX_PRODUCT_SIZE = 16
_LOGARITHM_BITS = 100
_DENOMINATOR = 27_720_000  # a multiple of 1000 and of each number up to 12


def small_number(value: arb) -> Rational | None:
    """Return the fraction that `value` is, if it has few digits.

    >>> small_number(arb(3) / 2), small_number(arb(2).sqrt())
    (3/2, None)
    """
    if not value.is_finite() or not 1e-4 < abs(float(value)) < 1e4:
        return None
    guess = float(value) * _DENOMINATOR
    if abs(guess - round(guess)) > 1e-4:
        return None
    found = fmpq(round(guess), _DENOMINATOR)
    return rational(found) if same(value, found) else None


def _subexpressions(exprs: Iterable[Expr]) -> Iterator[Expr]:
    seen: set[Expr] = set()
    waiting = list(exprs)
    for expr in waiting:
        if expr.args and expr not in seen:
            seen.add(expr)
            waiting += expr.args
            if size(expr) <= MAX_KNOWN_FORMULA_SIZE and not (expr.is_Pow and expr.exp == -1):
                yield expr


class KnownSubexpressions:
    """Of several formulas whose values agree up to sign, the first name is kept, or else the shortest."""

    def __init__(self, case: FlaggedCase, point: GenericPoint) -> None:
        self.case, self.point, self.system = case, point, case.system
        self.used = self.system.names_in(*case.exprs) - set(case.claim.undeclared)
        self.printed = frozenset().union(*map(symbols_of, case.printed))
        self.is_endemic = any(at_endemic(x) in self.used for x in self.system.states)

    @cached_property
    def names(self) -> list[Symbol]:
        """Every name that the claim could use. Of two with one value, the likelier comes first."""
        system, study = self.system, self.case.study
        found = list(system.parameters)
        if not self.case.at_dfe or self.printed & set(system.states):
            found += system.states
        found += by_name(self.used - system.define.keys() - set(system.states))
        if self.is_endemic:
            found += map(at_endemic, system.states)
        found += sorted(system.define, key=lambda name: name not in self.used)
        if study.has_dfe:
            found += map(at_dfe, system.states)
        excluded = {x for x, meaning in study.system.define.items() if meaning.is_Number} - self.used
        if isinstance(self.case.claim, R0Claim):
            # Any formula is mended by putting R0 itself into it.
            excluded |= {study.R0_symbol, *printed_R0s(self.case.auditor.document.claims)}
            R0, shorthands = study.R0_symbol, self.used & system.define.keys()
            excluded |= {x for x in shorthands if same(self.point(x), self.point(R0))}
        return [name for name in dict.fromkeys(found) if name not in excluded]

    def holds(self, name: Symbol, inner: Symbol) -> bool:
        """Say whether `name`, which the claim does not use, stands for a formula with `inner` in it."""
        meaning = self.point.meaning(name)
        return name not in self.printed and inner in symbols_of(meaning) | self.system.names_in(name)

    @cached_property
    def _named(self) -> dict[float, Symbol]:
        return {float(self.point(name)): name for name in reversed(self.names)}

    @cached_property
    def _formulas(self) -> dict[float, Expr]:
        system = self.system
        model = [*system.equations.values(), *system.rates.values()]
        if self.is_endemic:
            endemic = {x: at_endemic(x) for x in system.states}
            model += [substitute(rate, endemic) for rate in system.rates.values()]
        meanings = [system.define[name] for name in sorted(system.define, key=lambda x: x not in self.used)]
        if self.case.at_dfe:
            meanings += map(self.point.meaning, system.states)
        # A term that a line has lost is often in the line before it.
        of = quantity_of(self.case.claim)
        lines = [
            cell.expr for r in self.case.before if of != 0 and quantity_of(r.claim) == of for cell in r.cells
        ]
        exprs = [*self.case.exprs, *lines[-1:], *model, *meanings]
        found = islice(_subexpressions(exprs), MAX_KNOWN_FORMULAS)
        ranked = [*self._own_names, *sorted(found, key=size), *self.names]
        return {abs(float(self.point(expr))): expr for expr in reversed(ranked)}

    @cached_property
    def _own_names(self) -> list[Symbol]:
        """The names less the shorthands that neither claim nor model uses, which are better written out."""
        system = self.system
        compound = {*system.define, *map(at_dfe, system.states)}
        if self.case.at_dfe:
            compound.update(system.states)
        used = system.names_in(*self.printed, *system.equations.values(), quantity_of(self.case.claim))
        return [name for name in self.names if name in used or name not in compound]

    @cached_property
    def _bases(self) -> list[Expr]:
        """2, 3, the names in the claim that are not products, and its sums, each by its shortest name."""
        names = [x for x in self.names if x in self.used and self.point.meaning(x) == x]
        meanings = [meaning for name, meaning in self.system.define.items() if name in self.used]
        sums = sorted((e for e in _subexpressions([*self.case.exprs, *meanings]) if e.is_Add), key=size)
        found = (self._formulas.get(abs(float(self.point(expr)))) for expr in (*names, *sums))
        bases = [e for e in dict.fromkeys(found) if e is not None and abs(self.point(e)) > NEGLIGIBLE]
        return [Integer(2), Integer(3), *bases][:MAX_LATTICE_BASES]

    @cached_property
    def _lattice(self) -> list[list[fmpz]]:
        """The reduced lattice of the logarithms of the bases, with a column to spare for one more value."""
        columns, logarithms = range(len(self._bases) + 1), (_scaled_log(self.point(x)) for x in self._bases)
        rows = [[*(int(i == j) for j in columns), logarithm] for i, logarithm in enumerate(logarithms)]
        return fmpz_mat(rows).lll().tolist()

    @cached_property
    def _multipliers(self) -> list[tuple[Expr, int, arb]]:
        names = sorted(self._own_names, key=lambda name: name not in self.used)[:MAX_MULTIPLIERS]
        values = [(x, self.point(x)) for x in (Integer(2), Integer(3), Integer(4), *names)]
        return [(x, k, value**-k) for k in (1, -1) for x, value in values if abs(value) > 0]

    def name(self, value: arb) -> Symbol | None:
        return self._named.get(float(value)) if abs(value) > NEGLIGIBLE else None

    def formula(self, value: arb) -> Expr | None:
        """Return a small number, a name or a known formula that has this value, with either sign."""
        found = self._formulas.get(abs(float(value))) if abs(value) > NEGLIGIBLE else None
        if (number := small_number(value)) is not None or found is None:
            return number
        return found if self.point(found) * value > 0 else -found

    def product(self, value: arb) -> Expr | None:
        """Return the shortest known formula that has this value when multiplied or divided by one name."""
        if not abs(value) > NEGLIGIBLE:
            return None
        found = []
        for x, power, inverse in self._multipliers:
            rest = value * inverse
            if abs(float(rest)) in self._formulas and (formula := self.formula(rest)) is not None:
                found.append(x**power * formula)
        return min(found, key=size, default=None)

    def product_of_powers(self, value: arb) -> Expr | None:
        """Return a product of whole powers of the claim's names and sums that has this value.

        If v = x^a y^b ..., then log v - a log x - b log y ... = 0. Lattice reduction finds such small powers.
        """
        if not (value.is_finite() and abs(value) > NEGLIGIBLE):
            return None
        last = [*[0] * len(self._bases), 1, _scaled_log(value)]
        for *powers, own, rest in fmpz_mat([*self._lattice, last]).lll().tolist():
            if abs(own) == 1 and abs(rest) + sum(map(abs, powers)) <= 2 * MAX_PRODUCT_SIZE:
                found = Mul(*(x ** int(-own * k) for x, k in zip(self._bases, powers, strict=True) if k))
                if size(found) <= MAX_PRODUCT_SIZE and same(abs(self.point(found)), abs(value)):
                    return found if self.point(found) * value > 0 else -found
        return None


def _scaled_log(value: arb) -> fmpz:
    return (abs(value).log() * 2**_LOGARITHM_BITS).mid().floor().unique_fmpz()
