"""The linear Lyapunov function at the DFE, differentiated (Shuai and van den Driessche 2013)."""

from dataclasses import dataclass, field, replace
from typing import Literal

from sympy import Add, Expr, S, Symbol

from symmalaria.algebra.budget import TooLarge
from symmalaria.algebra.expressions import partial, size, substitute
from symmalaria.algebra.names import Names
from symmalaria.algebra.polynomials import plainly_positive
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.short_forms import factored_out
from symmalaria.algebra.sparse import Sparse
from symmalaria.analysis.invariance.bounds import find_bounds
from symmalaria.analysis.invariance.state_space import dfe_point, on_states, rate_of
from symmalaria.analysis.r0.threshold import assuming_R0
from symmalaria.analysis.results import Formulas
from symmalaria.analysis.stability import global_dfe
from symmalaria.analysis.stability.jacobian import written_block
from symmalaria.analysis.stability.perron_function import dfe_function
from symmalaria.analysis.study import Study
from symmalaria.prover.assumptions import is_zero
from symmalaria.teaching.worked.factoring import cycle_numbers
from symmalaria.teaching.worked.linear import LinearStep, in_turn, unknowns_for
from symmalaria.teaching.worked.solving import with_totals

MAX_WEIGHTS = 12


@dataclass(frozen=True)
class LyapunovWeights:
    """The row u, with the entries of u F (`gains`) and of u V (`losses`), and `linear` = u (F - V) x.

    By the `rule` "perron", u F = R0 u V; by "cycles", the same holds for each cycle with its own number. By
    "ones", u is left as unknowns that solve u (V - F) = (1, ..., 1). The `steps` solve for the `unknowns`,
    and `numbers` has the number that stands for R0 in the equation of each state.
    """

    rule: Literal["perron", "cycles", "ones"]
    entries: Formulas
    gains: Formulas
    losses: Formulas
    linear: Expr
    unknowns: tuple[Symbol, ...] = ()
    steps: tuple[LinearStep, ...] = ()
    numbers: Formulas = field(default_factory=dict)

    @property
    def function(self) -> Expr:
        return Add(*(weight * x for x, weight in self.entries.items()))


@dataclass(frozen=True)
class LyapunovWorking:
    """The derivative of the Lyapunov function u x, and what can be proved from it.

    With x' = (F - V) x - f, where f has the entries `shortfalls`, the derivative is u (F - V) x - u f. The
    `facts` hold on every limit set, by the argument in `bounds`. There f >= 0 is proved if `falls`, and is
    false for the states in `negative`. `proved` is the sign in `R0 < 1` under which the DFE attracts
    globally; if there is none, `why` says why. The theorem is not about the `growing` states.
    An entry of f is first found as one of the `differences`. The facts that are `constant` hold at all times,
    and each uninfected state's rate is at most that in `comparisons`. The `further` facts rest on others.
    """

    weights: LyapunovWeights
    shortfalls: Formulas
    differences: dict[Symbol, tuple[Expr, Expr]]
    constant: tuple[Relation, ...]
    comparisons: Formulas
    further: tuple[Relation, ...]
    bounds: tuple[str, ...]
    facts: tuple[Relation, ...]
    falls: bool
    negative: tuple[Symbol, ...]
    proved: str
    why: str
    growing: tuple[Symbol, ...]
    conditions: tuple[Relation, ...]
    where: Formulas


def lyapunov_working(study: Study) -> LyapunovWorking:
    if len(study.infected) > MAX_WEIGHTS:
        raise TooLarge(f"with over {MAX_WEIGHTS} infected states, the weights are not written out")
    names, known = study.fork(), _bounds_for_comparison(study)
    facts = (*dict.fromkeys([*known.facts, *known.strict]),) if known else ()
    plainest = global_dfe.limit_set_bounds(study, study.assumptions)
    falls = known is not None and global_dfe.is_sublinear(study, study.assumptions, facts)
    proved, negative = "", []
    if falls:
        cases = ((op, global_dfe.global_proof(study, assuming_R0(study, op), ())) for op in ("<=", "<"))
        proved = next((op for op, proof in cases if proof is not None and proof.compares_with_F_and_V), "")
    elif known:
        space, rests = on_states(study, study.assumptions, *facts), global_dfe.remainders(study)
        negative = [x for x, f in rests.items() if space.quick_witness(Relation(f, ">="))]
    steps = [bound.step for bound in find_bounds(study, study.assumptions, False).found] if known else []
    return LyapunovWorking(
        weights=_weights(study, names),
        shortfalls=(shortfalls := _nonlinear_parts(study, names)),
        differences={x: _difference(study, names, x) for x, rest in shortfalls.items() if rest != 0},
        constant=tuple(r for r in facts if r.op == "=" and is_zero(rate_of(study, r.gap))),
        further=tuple(r for r in facts if plainest and r not in plainest.relations),
        comparisons=_comparisons(study, names) if known else {},
        bounds=(" ".join(["Solutions stay non-negative, and are bounded.", *steps]),) if known else (),
        facts=facts,
        falls=falls,
        negative=tuple(negative),
        proved=proved,
        why="" if proved else global_dfe.why_not_global(study, study.assumptions),
        growing=tuple(study.dfe.growing),
        conditions=study.shown_conditions,
        where=names.meanings,
    )


def _bounds_for_comparison(study: Study) -> global_dfe.LimitSetBounds | None:
    """Return the fewest bounds on limit sets that give x' <= (F - V) x, or the plainest if none do."""
    plainest = global_dfe.limit_set_bounds(study, study.assumptions)
    for bounds in (global_dfe.limit_set_bounds, global_dfe.narrower_bounds):
        known = bounds(study, study.assumptions)
        if known and global_dfe.is_sublinear(study, study.assumptions, known.relations):
            return known
    return plainest


def _weights(study: Study, names: Names) -> LyapunovWeights:
    if study.R0 is not None:
        u = _short_weights(study, names)
        gains, losses = (_times(u, matrix, names) for matrix in (study.F, study.V))
        R0 = {study.R0_symbol: names.written(study.R0)}
        if all(is_zero(substitute(names.written(gains[x] - study.R0_symbol * losses[x]), R0)) for x in u):
            linear = (study.R0_symbol - 1) * Add(*(losses[x] * x for x in u))
            found = LyapunovWeights("perron", u, gains, losses, linear)
            return _with_steps(study, names, found, dict.fromkeys(u, study.R0_symbol))
        if not all(is_zero(names.written(losses[x] - gains[x] - 1)) for x in u):
            linear = Add(*(_tidy(gains[x] - losses[x], names) * x for x in u))
            return _by_cycles(study, names, LyapunovWeights("cycles", u, gains, losses, linear))
    u = unknowns_for(study, names, study.infected, "u")
    return LyapunovWeights("ones", u, _times(u, study.F, names), _times(u, study.V, names), -Add(*u))


def _by_cycles(study: Study, names: Names, found: LyapunovWeights) -> LyapunovWeights:
    """Add the steps, if the equation of each state holds with the number of one of the cycles."""
    numbers, own = [number.name for number in cycle_numbers(study, names).values()], {}
    for x, loss in found.losses.items():
        if not (fitting := [R for R in numbers if is_zero(names.written(found.gains[x] - R * loss))]):
            return found
        own[x] = fitting[0]
    linear = Add(*((R - 1) * found.losses[x] * x for x, R in own.items()))
    return _with_steps(study, names, replace(found, linear=linear), own)


def _with_steps(study: Study, names: Names, found: LyapunovWeights, numbers: Formulas) -> LyapunovWeights:
    """Add the equations u F = R0 u V, solved in turn from one weight in each cycle."""
    u = unknowns_for(study, names, study.infected, "u")

    def entry(matrix: Sparse, j: Symbol) -> Expr:
        return Add(*(u[i] * matrix.get((i, j), S.Zero) for i in u))

    equations = {}
    for j in u:
        gain, loss = entry(study.F, j), entry(study.V, j)
        equations[j] = (loss, S.Zero) if gain == 0 else (gain, numbers[j] * loss)
    cycles = study.next_generation.blocks
    starts = [u[block.types[0]] for block in cycles if found.entries[block.types[0]] != 0]
    steps = in_turn(names, equations, {u[x]: found.entries[x] for x in u}, starts)
    return replace(found, unknowns=(*u.values(),), steps=steps, numbers=numbers)


def _comparisons(study: Study, names: Names) -> dict[Symbol, Expr]:
    """Return the linear rates by which the uninfected states are bounded."""
    known, point = global_dfe.limit_set_bounds(study, study.assumptions), dfe_point(study)
    states = [bound.lhs for bound in known.strict] if known else []
    matrix = written_block(study, states)
    rows = {x: [(matrix[x, y], y) for y in states if (x, y) in matrix] for x in states}
    return {
        x: Add(names.tidy(-Add(*(c * point[y] for c, y in row))), *(names.tidy(c) * y for c, y in row))
        for x, row in rows.items()
    }


def _difference(study: Study, names: Names, x: Symbol) -> tuple[Expr, Expr]:
    """Return a row of (F - V) x, and the rate that is taken from it."""
    terms = [side * e * j for side, M in ((1, study.F), (-1, study.V)) for (i, j), e in M.items() if i == x]
    return Add(*terms), names.recognised(study.system.equations[x])


def _short_weights(study: Study, names: Names) -> dict[Symbol, Expr]:
    """Return the weights. With one cycle their scale is free, so the first is made 1 if that is shorter."""
    function = dfe_function(study, names)
    found = {x: partial(function, x) for x in study.infected}
    first, parts = next(iter(found.values())), study.next_generation.blocks
    if len(parts) > 1 or not plainly_positive(first):
        return found
    scaled = {x: _tidy(weight / first, names) for x, weight in found.items()}
    return min(scaled, found, key=lambda weights: sum(map(size, weights.values())))


def _times(row: Formulas, matrix: Sparse, names: Names) -> dict[Symbol, Expr]:
    return {j: _tidy(Add(*(row[i] * matrix.get((i, j), S.Zero) for i in row)), names) for j in row}


def _tidy(expr: Expr, names: Names) -> Expr:
    """Tidy `expr`, seeing through the names of long weights where they cancel."""
    return min(names.tidy(expr), names.tidy(names.written(expr)), key=size)


def _nonlinear_parts(study: Study, names: Names) -> dict[Symbol, Expr]:
    """Return f. Where it is made of the new infections alone, it is left as their linear part less them."""
    found = {}
    for x, rest in global_dfe.remainders(study).items():
        linear = Add(*(entry * j for (i, j), entry in study.F.items() if i == x))
        plain = linear - study.new_infections[x]
        if is_zero(rest):
            found[x] = S.Zero
        elif is_zero(names.written(plain) - rest):
            plain = with_totals(study, plain)
            found[x] = min(names.tidy(plain), factored_out(plain), key=size)
        else:
            found[x] = names.tidy(with_totals(study, rest))
    return found
