"""The linear Lyapunov function at the DFE, differentiated (Shuai and van den Driessche 2013)."""

from __future__ import annotations

from dataclasses import dataclass

from sympy import Add, Expr, S, Symbol

from symmalaria.algebra.budget import TooLarge
from symmalaria.algebra.domain import is_zero
from symmalaria.algebra.layout import pulled
from symmalaria.algebra.linear import Sparse
from symmalaria.algebra.names import Names
from symmalaria.algebra.polynomials import plainly_positive
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.trees import partial, size
from symmalaria.analysis.attraction import dfe_attracts, is_sublinear, limits, remainders
from symmalaria.analysis.lyapunov import dfe_function, why_not_global
from symmalaria.analysis.results import Formulas
from symmalaria.analysis.study import Study
from symmalaria.analysis.threshold import supposing
from symmalaria.analysis.worked.solving import with_totals

MAX_INFECTED = 12


@dataclass(frozen=True)
class Descent:
    """With x' = (F - V) x - f, the function u.x has the derivative `linear` - u.f.

    `gains` and `losses` are the entries of u F and of u V, and `shortfalls` those of f. If `perron`, then
    u F = R0 u V. If `falls`, f >= 0 is proved where the `facts` hold, as they do in the limit by `bounds`.
    `proved` is the sign in `R0 < 1` under which the DFE attracts globally; if there is none, `why` says why.
    """

    function: Expr
    weights: Formulas
    gains: Formulas
    losses: Formulas
    linear: Expr
    perron: bool
    shortfalls: Formulas
    bounds: tuple[str, ...]
    facts: tuple[Relation, ...]
    falls: bool
    proved: str
    why: str
    conditions: tuple[Relation, ...]
    where: Formulas

    @property
    def uniform(self) -> bool:
        """Say whether the weights are those for which u (V - F) is a row of ones."""
        return self.linear == -Add(*self.weights)


def descent(study: Study) -> Descent:
    if len(study.infected) > MAX_INFECTED:
        raise TooLarge(f"with over {MAX_INFECTED} infected states, the weights are not written out")
    names = study.fork()
    weights = _weights(study, names)
    function = Add(*(weight * x for x, weight in weights.items()))
    gains, losses = (_times(weights, matrix, names) for matrix in (study.F, study.V))
    perron = study.closed_form is not None and all(
        is_zero(
            names.written(gains[x] - study.R0 * losses[x]).xreplace(
                {study.R0: names.written(study.closed_form)}
            )
        )
        for x in weights
    )
    if perron:
        linear = (study.R0 - 1) * Add(*(losses[x] * x for x in weights))
    else:
        linear = Add(*(_tidy(gains[x] - losses[x], names) * x for x in weights))
    known = limits(study, study.domain)
    facts = (*dict.fromkeys([*known.facts, *known.sharp]),) if known else ()
    proved = next((op for op in ("<=", "<") if dfe_attracts(study, supposing(study, op)) is not None), "")
    return Descent(
        function=function,
        weights=weights,
        gains=gains,
        losses=losses,
        linear=linear,
        perron=perron,
        shortfalls=_shortfalls(study, names),
        bounds=known.steps[:1] if known else (),
        facts=facts,
        falls=known is not None and is_sublinear(study, study.domain, facts),
        proved=proved,
        why="" if proved else why_not_global(study, study.domain),
        conditions=tuple(map(study.shown, study.conditions)),
        where=names.meanings,
    )


def _weights(study: Study, names: Names) -> dict[Symbol, Expr]:
    """Return the weights. For a single cycle their scale is free, and the first is made 1 if that is shorter."""
    function = dfe_function(study, names)
    found = {x: partial(function, x) for x in study.infected}
    first, parts = next(iter(found.values())), study.generation.parts
    if len(parts) > 1 or study.closed_form is None or not plainly_positive(first):
        return found
    scaled = {x: _tidy(weight / first, names) for x, weight in found.items()}
    return min(found, scaled, key=lambda weights: sum(map(size, weights.values())))


def _times(row: Formulas, matrix: Sparse, names: Names) -> dict[Symbol, Expr]:
    return {j: _tidy(Add(*(row[i] * matrix.get((i, j), S.Zero) for i in row)), names) for j in row}


def _tidy(expr: Expr, names: Names) -> Expr:
    """Tidy `expr`, seeing through the names of long weights where they cancel."""
    return min(names.tidy(expr), names.tidy(names.written(expr)), key=size)


def _shortfalls(study: Study, names: Names) -> dict[Symbol, Expr]:
    """Return f. Where it is made of the new infections alone, it is left as their linear part less them."""
    found = {}
    for x, rest in remainders(study).items():
        linear = Add(*(entry * j for (i, j), entry in study.F.items() if i == x))
        plain = linear - study.new_infections[x]
        if is_zero(rest):
            found[x] = S.Zero
        elif is_zero(names.written(plain) - rest):
            plain = with_totals(study, plain)
            found[x] = min(names.tidy(plain), pulled(plain), key=size)
        else:
            found[x] = names.tidy(with_totals(study, rest))
    return found
