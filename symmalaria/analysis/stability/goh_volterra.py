"""Goh-Volterra functions: weighted sums of x - x_star - x_star log(x/x_star) (Goh 1977).

With x = x_star*y, the derivative is a sum of monomials in y. Its coefficients add up to zero, and so do their
products with the exponents. So it equals the sum of c*(m - 1 - log m) over the monomials m that are not
constant, and is never positive if none of their coefficients c is. If it vanishes along no solution but
the equilibrium, that attracts every positive solution, by LaSalle's principle.
"""

from typing import NamedTuple, TypeAlias

from flint import fmpq, fmpq_mat, fmpz_mat
from sympy import Add, Expr, Mul, S, Symbol, log

from symmalaria.algebra.evaluation import Evaluator, middle
from symmalaria.algebra.expressions import substitute, symbols_of
from symmalaria.algebra.polynomials import factor
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.sparse import Vector, inner
from symmalaria.analysis.structure.terms import by_shape, terms_of
from symmalaria.model.system import at_endemic
from symmalaria.prover.assumptions import Assumptions

# Powers of the ratios y. A saturating function of one state is a variable of its own.
Monomial: TypeAlias = frozenset[tuple[Expr, int]]

POSITIVE_DEFINITE = (
    "The weights are positive, so the function is positive away from the equilibrium, "
    "and its level sets are compact."
)


class Unsuitable(Exception):
    """A rate is not a sum of monomials in the states and in saturating functions of one state each."""


class Dissipation(NamedTuple):
    """Minus the derivative of a function, as a sum in which no term is negative.

    A pair (c, u) of `ratios` is c*(m - 1 - log m) with m = u/u_star. A pair (c, q) of `others` is c*q.
    """

    ratios: tuple[tuple[Expr, Expr], ...]
    others: tuple[tuple[Expr, Expr], ...]


def volterra_sum(weights: Vector) -> Expr:
    """Return the weighted sum, with one bracket for each state, in state order."""
    terms = [Mul(w, x - at_endemic(x) - at_endemic(x) * log(x / at_endemic(x))) for x, w in weights.items()]
    return Add(*terms, evaluate=False)


def _times(monomial: Monomial, variable: Expr, n: int) -> Monomial:
    powers = dict(monomial)
    powers[variable] = powers.get(variable, 0) + n
    return frozenset(pair for pair in powers.items() if pair[1])


def _product(monomial: Monomial) -> Expr:
    return Mul(*(v**n for v, n in monomial))


class Expansion:
    """The derivative of the function: for each monomial, the flux that each state's weight multiplies."""

    def __init__(self, rates: Vector, states: frozenset[Symbol], at_equilibrium: Assumptions) -> None:
        self.rates, self.states, self.at_equilibrium = rates, states, at_equilibrium
        self.fluxes: dict[Symbol, dict[Monomial, Expr]] = {}
        self.saturating: dict[Expr, Symbol] = {}
        # Each loss gives a term that is negative unless the state's y is 1.
        self.self_limiting: dict[tuple[Symbol, Monomial], Expr] = {}
        equilibrium = {x: at_endemic(x) for x in states}
        for x, rate in rates.items():
            shapes = by_shape(terms_of(rate, states))
            row = {self._monomial(shape): c * substitute(shape, equilibrium) for shape, c in shapes.items()}
            self.fluxes[x] = self._merged(x, row)

    def _monomial(self, shape: Expr) -> Monomial:
        powers: dict[Expr, int] = {}
        groups: dict[Symbol, Expr] = {}
        for multiplier in Mul.make_args(shape):
            inside = symbols_of(multiplier) & self.states
            if len(inside) > 1:
                raise Unsuitable(f"{multiplier} holds several states")
            for x in inside:
                groups[x] = groups.get(x, S.One) * multiplier
        for x, product in groups.items():
            base, n = product.as_base_exp()
            if base == x and n.is_Integer:
                powers[x] = int(n)
            else:
                powers[product], self.saturating[product] = 1, x
        return frozenset(powers.items())

    def _merged(self, x: Symbol, row: dict[Monomial, Expr]) -> dict[Monomial, Expr]:
        """Use (1 - 1/y) m y = (1 - 1/y) m + m (y - 1)^2/y on each loss by which a state limits itself."""
        merged: dict[Monomial, Expr] = {}
        for monomial, flux in row.items():
            own, lower = dict(monomial).get(x, 0), _times(monomial, x, -1)
            if (own > 1 or (own == 1 and lower and lower in row)) and self.at_equilibrium.proves(-flux, ">"):
                monomial = lower
                self.self_limiting[x, lower] = -flux
            merged[monomial] = merged.get(monomial, S.Zero) + flux
        return merged

    def coefficients(self) -> dict[Monomial, dict[Symbol, Expr]]:
        """Return the monomials that are not constant. A lone saturating term c z becomes c (y - y/z + 1).

        That is an upper bound if z `saturates` and c >= 0. The monomial y/z arises in no other way, so its
        coefficient is -c, and c >= 0 follows once no coefficient is positive.
        """
        found: dict[Monomial, dict[Symbol, Expr]] = {}

        def add(x: Symbol, flux: Expr, monomial: Monomial, divisor: Expr) -> None:
            for key, value in ((monomial, flux), (_times(monomial, divisor, -1), -flux)):
                entry = found.setdefault(key, {})
                entry[x] = entry.get(x, S.Zero) + value

        for x, row in self.fluxes.items():
            for monomial, flux in row.items():
                add(x, flux, monomial, x)
        for z, y in self.saturating.items():
            for x, flux in found.pop(frozenset({(z, 1)}), {}).items():
                add(x, flux, frozenset({(y, 1)}), z)
        found.pop(frozenset(), None)
        return found

    def ratio(self, product: Expr) -> Expr:
        return product / substitute(product, {x: at_endemic(x) for x in self.states})

    def dissipation(self, weights: Vector) -> Dissipation:
        """Return minus the derivative, with the terms that `coefficients` and `_merged` have left out."""
        rows, others = self.coefficients(), []
        ratios = [(factor(-inner(row, weights)), _product(m)) for m, row in rows.items()]
        for (x, monomial), loss in self.self_limiting.items():
            y = self.ratio(x)
            others.append((weights[x] * loss, factor(self.ratio(_product(monomial)) * (y - 1) ** 2 / y)))
        for g, x in self.saturating.items():
            z, y = self.ratio(g), self.ratio(x)
            c = -inner(rows.get(frozenset({(x, 1), (g, -1)}), {}), weights)
            others.append((factor(c), factor((z - y) * (1 - z) / z)))
        return Dissipation(*(tuple(t for t in terms if t[0] is not S.Zero) for terms in (ratios, others)))

    def saturates(self) -> bool:
        """Say whether each z lies between 1 and y, so that z <= y - y/z + 1."""
        for g, x in self.saturating.items():
            z, y = g / substitute(g, {x: at_endemic(x)}), x / at_endemic(x)
            is_between = Assumptions(self.at_equilibrium.standing).proves((z - y) * (1 - z), ">=")
            if not (is_between and self.at_equilibrium.proves(g, ">")):
                return False
        return True

    def negative_monomials(self, weights: Vector) -> list[Monomial] | None:
        """Return the monomials whose coefficients are proved negative; None unless none can be positive."""
        found = []
        values = {m: inner(row, weights) for m, row in self.coefficients().items()}
        if any(self.at_equilibrium.quick_witness(Relation(value, "<=")) for value in values.values()):
            return None
        for monomial, value in values.items():
            if self.at_equilibrium.proves(-value, ">"):
                found.append(monomial)
            elif not self.at_equilibrium.proves(-value, ">="):
                return None
        return found if self.saturates() else None

    def weights(self) -> Vector | None:
        """Return weights that cancel the monomials with fluxes of both signs, products first."""
        symbols = frozenset().union(*map(symbols_of, self.rates.values()))
        if (sample := next(self.at_equilibrium.samples(symbols), None)) is None:
            return None
        value, states = Evaluator(sample), list(self.rates)
        chosen: list[Vector] = []
        numbers: list[list[fmpq]] = []
        for _, row in sorted(self.coefficients().items(), key=lambda entry: -len(entry[0])):
            line = [middle(value(row.get(x, S.Zero))) for x in states]
            is_wanted = min(line) < 0 < max(line) and len(chosen) < len(states) - 1
            if is_wanted and fmpq_mat([*numbers, line]).rank() > len(numbers):
                chosen.append({x: flux for x, flux in row.items() if line[states.index(x)] != 0})
                numbers.append(line)
        return _null_vector(chosen, states, value)

    def is_isolated(self, negative: list[Monomial]) -> bool:
        """Say whether the equilibrium is the only orbit on which the derivative vanishes (LaSalle's step)."""
        variables = [*self.rates, *self.saturating]
        rows = [[dict(m).get(v, 0) for v in variables] for m in negative]
        rows += [[int(v == x) for v in variables] for x, _ in self.self_limiting]
        for _ in variables:
            basis, count = fmpz_mat(rows or [[0] * len(variables)]).nullspace()
            directions = [{v: int(basis[i, k]) for i, v in enumerate(variables)} for k in range(count)]
            fixed = [x for x in self.rates if not any(direction[x] for direction in directions)]
            if len(fixed) == len(self.rates):
                return True
            forced = filter(None, (self._forced(x, directions) for x in fixed))
            new = [[dict(m).get(v, 0) for v in variables] for m in forced]
            new += [[int(v == z) for v in variables] for z, x in self.saturating.items() if x in fixed]
            if fmpz_mat([*rows, *new] or [[0]]).rank() == len(variables) - count:
                return False
            rows += new
        return False

    def _forced(self, x: Symbol, directions: list[dict[Expr, int]]) -> Monomial | None:
        """Return a monomial that must be 1 for `x` to stay at rest, if all its moving terms move as one."""
        moving: dict[tuple[int, ...], list[Monomial]] = {}
        for monomial in self.fluxes[x]:
            speeds = tuple(sum(direction[v] * n for v, n in monomial) for direction in directions)
            if any(speeds):
                moving.setdefault(speeds, []).append(monomial)
        if len(moving) != 1:
            return None
        (monomials,) = moving.values()
        if not self.at_equilibrium.proves(Add(*(self.fluxes[x][m] for m in monomials)), "!="):
            return None
        return monomials[0]


def _null_vector(rows: list[Vector], states: list[Symbol], value: Evaluator) -> Vector:
    """Solve independent linear conditions for the later states' weights. Those left free are 1."""
    solved: list[tuple[Symbol, dict[Symbol, Expr]]] = []
    for row in sorted(rows, key=len):
        for x, known in solved:
            if x in row:
                share = row[x]
                row = {y: factor(row.get(y, S.Zero) + share * known.get(y, S.Zero)) for y in states if y != x}
                row = {y: entry for y, entry in row.items() if entry is not S.Zero}
        x = next(y for y in reversed(states) if y in row and value(row[y]) != 0)
        solved.append((x, {y: factor(-entry / row[x]) for y, entry in row.items() if y != x}))
    weights = dict.fromkeys(states, S.One)
    for x, known in reversed(solved):
        weights[x] = factor(inner(known, weights))
    return weights
