"""The steps by which the checker reduces the equations of an equilibrium to one polynomial."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from random import Random
from typing import Any

from flint import fmpq
from sympy import Abs, Expr, Max, Min, S, Symbol

from symmalaria.algebra.budget import TooLarge
from symmalaria.algebra.evaluation import Evaluator, Number, rational, sign
from symmalaria.algebra.expressions import Undefined, by_name, size, substitute, symbols_of
from symmalaria.algebra.plain_data import formula_texts
from symmalaria.analysis.equilibria.endemic_equations import combined_equations, states_to_keep
from symmalaria.analysis.equilibria.endemic_faces import Face
from symmalaria.analysis.equilibria.endemic_numbers import numeric_cases, positive_solutions
from symmalaria.analysis.equilibria.endemic_polynomial import Reduction
from symmalaria.analysis.study import Study
from symmalaria.checker.formulas import write
from symmalaria.claims.judgement import CannotJudge
from symmalaria.model.system import at_endemic
from symmalaria.prover.solving import SolutionCase, polynomial_in

#: Sums of the named equations, each with the weight that it gives to them.
Sums = list[tuple[Expr, Mapping[str, Expr]]]


def _stars(study: Study, zero: Face) -> dict[Symbol, Expr]:
    return {x: S.Zero if x in zero else at_endemic(x) for x in study.system.states}


def _sums(study: Study, zero: Face, values: Mapping[Symbol, Expr]) -> Sums:
    known = {**values, **_stars(study, zero)}
    return [(substitute(total, known), weights) for total, weights in combined_equations(study)]


def symbolic_elimination(study: Study, zero: Face, found: Reduction, roots: int) -> dict[str, Any]:
    """Return the data for a count by Descartes's rule."""
    sums = [*_sums(study, zero, {}), (found.unknown - found.ratio, {"the unknown": S.One})]
    data = _elimination(sums, found.steps, found.unknown, found.coefficients)
    return data | {"meaning": write(found.ratio), "roots": roots, "point": formula_texts(found.point)}


def numeric_elimination(study: Study, zero: Face, point: Mapping[Symbol, fmpq]) -> dict[str, Any]:
    """Return the data with which the checker lists the equilibria on a face, at values of the parameters."""
    stars = _stars(study, zero)
    unknowns = [stars[x] for x in study.system.states if x not in zero | study.network.accumulators]
    sums = _sums(study, zero, {p: rational(value) for p, value in point.items()})
    return _by_cases(sums, unknowns, [stars[x] for x in states_to_keep(study, stars)])


def _by_cases(sums: Sums, unknowns: list[Symbol], to_keep: Sequence[Expr]) -> dict[str, Any]:
    """Divide the work at each `Min`, `Max` and `Abs`, and eliminate in each case."""
    corners = set().union(*(total.atoms(Min, Max, Abs) for total, _ in sums))
    if not corners:
        return _best_elimination(sums, unknowns, to_keep)
    corner = min(corners, key=lambda c: (size(c), str(c)))
    first, second = (corner.args[0], -corner.args[0]) if isinstance(corner, Abs) else corner.args[:2]
    data: dict[str, Any] = {
        "suppose": f"{write(first - second)} {'<=' if isinstance(corner, Min) else '>='} 0"
    }
    for key, side in (("then", first), ("else", second)):
        chosen = corner.func(side, *corner.args[2:]) if corner.args[2:] else side
        data[key] = _by_cases([(e.xreplace({corner: chosen}), w) for e, w in sums], unknowns, to_keep)
    return data


def _best_elimination(sums: Sums, unknowns: list[Symbol], to_keep: Sequence[Expr]) -> dict[str, Any]:
    """Follow the one case that has solutions, leaving the fewest others for the checker to rule out."""
    options = []
    for last in [*to_keep, None]:
        with suppress(TooLarge, Undefined):
            cases = numeric_cases([e for e, _ in sums if e is not S.Zero], unknowns, last)
            if not cases:
                return {}
            solved = [case for case in cases if positive_solutions(case, unknowns)]
            if len(solved) < 2:
                options.append((len(cases), (solved or cases)[0]))
            if len(cases) == 1:
                break
    if not options:
        raise CannotJudge("The equations of the equilibrium were not reduced to one polynomial")
    return _from_case(sums, unknowns, min(options, key=lambda option: option[0])[1])


def _from_case(sums: Sums, unknowns: list[Symbol], case: SolutionCase) -> dict[str, Any]:
    steps = list(case.steps)
    if case.equations:
        (s,), q = set(unknowns) - case.values.keys(), case.equations[0]
    else:
        s, value = steps.pop()
        q = s - value
    return _elimination(sums, steps, s, polynomial_in(q, s)) | {"meaning": s.name}


def _elimination(
    sums: Sums, steps: Sequence[tuple[Symbol, Expr]], s: Symbol, coefficients: Sequence[Expr]
) -> dict[str, Any]:
    """Find the sum that each step solves: it vanishes, at a random point, only once that step is taken."""
    random, symbols = (
        Random(1),
        set().union(*(symbols_of(e) for e, _ in (*sums, *((v, x) for x, v in steps)))),
    )
    start: dict[Symbol, Number] = {x: fmpq(random.randint(100, 999), 1009) for x in by_name(symbols)}
    left, listed = [pair for pair in sums if pair[0] is not S.Zero], []
    for k, (x, value) in enumerate(steps):
        point = dict(start)
        for y, formula in reversed(steps[: k + 1]):
            point[y] = Evaluator(point)(formula)
        solved = [pair for pair in left if not sign(Evaluator(point)(pair[0]))]
        left = [pair for pair in left if pair not in solved]
        listed.append([x.name, write(value), _weights(solved)])
    return {
        "unknown": s.name,
        "steps": listed,
        "coefficients": [*map(write, coefficients)],
        "weights": _weights(left),
    }


def _weights(sums: Sums) -> dict[str, str]:
    _, weights = min(sums, key=lambda pair: size(pair[0]), default=(S.Zero, dict[str, Expr]()))
    return {name: write(weight) for name, weight in weights.items()}
