"""The search for a point at which a printed control breaks Pontryagin's condition.

The slopes of H are affine in the costates. So a value is chosen for the control, inside its bounds or at one
of them, and the costates are solved for that make this value optimal. The printed formula should give it
back. Where H couples controls, weights of the cost or the controls themselves may be solved for too.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice, product

from flint import fmpq
from sympy import Expr, Matrix, Pow, Rational, S, Symbol

from symmalaria.algebra.digits import about_text
from symmalaria.algebra.evaluation import Evaluator, Number, as_sympy, exact, rational, sign
from symmalaria.algebra.expressions import Undefined, partial, symbols_of
from symmalaria.analysis.control.pontryagin import Hamiltonian
from symmalaria.checker.control import coupled_to
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.judgement import Difference, Judgement
from symmalaria.model.control import ControlBounds
from symmalaria.model.printed import Printed
from symmalaria.prover.witness import ExactPoint

MAX_SAMPLES = 12
#: The slopes of H that are asked for, in units of its curvature. They put the stationary value inside the
#: bounds, then beyond the upper and the lower one.
_PUSHES = (0, -1, 1, -1000, 1000)
#: The factors on a sample's costates that are tried, so that the controls may fall within their bounds.
_SCALES = tuple(side * fmpq(10) ** power for power in (0, -1, -2, 1, -4, 3) for side in (1, -1))
_MAX_DENOMINATOR = 1000


class ControlWitnessSearch:
    """The `slopes` are those of what is minimised, in the `control` and in each that is tied to it.

    `meant` are the bounds that the printed formula takes into account.
    """

    def __init__(
        self, context: ClaimContext, H: Hamiltonian, control: Symbol, printed: Printed, meant: ControlBounds
    ) -> None:
        self.context, self.H, self.control, self.printed = context, H, control, printed
        self.formula = self._read(printed.expr)
        slopes = {u: H.problem.sign * self._read(slope) for u, slope in H.slopes.items()}
        names = H.system.names_in(printed.expr, *(relation.gap for relation in context.premises.when))
        named = [u for u in slopes if u in names or u in symbols_of(self.formula)]
        self.slopes = {u: slopes[u] for u in coupled_to(slopes, control, *named)}
        #: Whether a witness must give these controls their optimal values.
        self.is_tied = bool(named) or len(self.slopes) > 1
        self.bounds = {u: H.problem.bounds[u].map(self._read) for u in self.slopes}
        #: Whether the formula is meant only where the control is stationary.
        self.is_bare = meant == (None, None)
        others = dict.fromkeys(self.slopes, meant) if self.is_bare else self.bounds
        self.meant = others | {control: meant.map(self._read)}
        self.costates = [x for x in H.system.costates if x not in H.system.define]
        self.weights = [x for x in H.system.weights if any(x in symbols_of(g) for g in self.slopes.values())]

    def _read(self, expr: Expr) -> Expr:
        return self.context.costates.joined(self.context.read(expr))

    def flag(self, derived: Expr | None, given: ExactPoint | None = None) -> Judgement | None:
        """Return the flag on the printed formula, if a witness is found from any values `given`."""
        for point in self._points(given or {}):
            with suppress(Undefined):
                if self._refutes(point):
                    return self._flagged(point, derived)
        return None

    def _refutes(self, point: ExactPoint) -> bool:
        bases = [power.base for power in self.formula.atoms(Pow) if not power.exp.is_Integer]
        if not all(point[x] > 0 for x in self.weights) or any(Evaluator(point)(base) < 0 for base in bases):
            return False
        if self.is_tied and not all(self._meets(point, u, point[u], self.meant[u]) for u in self.slopes):
            return False
        u, value = self.control, Evaluator(point)(self.formula)
        is_broken = all(self._meets(point, u, value, b) is False for b in (self.bounds[u], self.meant[u]))
        return is_broken and self.context.admits(self.context.costates.split_point(point))

    def _meets(self, point: ExactPoint, u: Symbol, chosen: Number, bounds: ControlBounds) -> bool | None:
        """Say whether a value of one control meets the condition, or None if that is not clear."""
        value = Evaluator({**point, u: chosen})
        ends = zip((1, -1), bounds, strict=True)
        rooms = {side: sign(side * (chosen - value(end))) for side, end in ends if end is not None}
        if -1 in rooms.values():
            return False
        slope, at_bounds = sign(value(self.slopes[u])), [side for side, room in rooms.items() if room == 0]
        if slope is None or None in rooms.values():
            return None
        if slope == 0 or slope in at_bounds:
            return True
        return None if at_bounds and not value(partial(self.slopes[u], u)) >= 0 else False

    def _points(self, given: ExactPoint) -> Iterator[ExactPoint]:
        """Yield admissible points, with costates that make the control optimal inside or at its bounds."""
        context, ends = self.context, [e for ends in self.bounds.values() for e in ends if e is not None]
        names = set(self.slopes).union(*map(symbols_of, [self.formula, *ends, *self.slopes.values()]))
        names = names - set(self.costates) | context.states | context.costates.parts
        assumptions = context.assumptions(names)
        drawn = islice(chain(assumptions.samples(names), assumptions.spread(names)), MAX_SAMPLES)
        samples = [sample | given for sample in drawn]
        for push, sample in product([0] if self.is_bare else _PUSHES, samples):
            sample = context.costates.joined_point(context.complete(sample))
            low, high = self.bounds[self.control]
            if (aim := self.control if push == 0 else high if push < 0 else low) is not None:
                with suppress(Undefined):
                    yield from self._aimed(sample | self._inside(sample), aim, push)
                    yield from self._aimed(sample, aim, push)

    def _aimed(self, start: ExactPoint, aim: Expr, push: int) -> Iterator[ExactPoint]:
        """Yield points near `start` at which H has the slope `push` where the control equals `aim`."""
        u = self.control
        point = start | {u: _nearby(Evaluator(start)(aim))}
        curvature = abs(_nearby(Evaluator(point)(partial(self.slopes[u], u))))
        slopes = dict.fromkeys(self.slopes, fmpq(0)) | {u: push * (curvature or 1)}
        yield (point if self.is_tied else start) | self._solved(point, slopes, self.costates)
        if not self.is_bare:
            yield start
        if len(self.slopes) > 1:
            yield point | self._solved(point, slopes, [*self.costates, *self.weights])
            yield from self._with_controls_solved(point, push)

    def _inside(self, point: ExactPoint) -> ExactPoint:
        """Return a value of each control inside its bounds, each at another share of the way."""
        value, found = Evaluator(point), {}
        for k, (u, (low, high)) in enumerate(self.bounds.items(), 2):
            found[u] = _nearby(value(low + (S.One if high is None else high - low) / k))
        return found

    def _solved(self, point: ExactPoint, slopes: ExactPoint, unknowns: Sequence[Symbol]) -> ExactPoint:
        """Return unknowns that give the `slopes` these values. One Newton step is exact if affine."""
        value = Evaluator(point)
        rows = [
            [*(value(partial(self.slopes[u], x)) for x in unknowns), wanted - value(self.slopes[u])]
            for u, wanted in slopes.items()
        ]
        steps, pivots = Matrix([[as_sympy(_nearby(entry)) for entry in row] for row in rows]).rref()
        moved = ((unknowns[k], exact(steps[i, -1])) for i, k in enumerate(pivots) if k < len(unknowns))
        return {x: point[x] + step for x, step in moved}

    def _with_controls_solved(self, point: ExactPoint, push: int) -> Iterator[ExactPoint]:
        """Yield points at which the controls are solved for, as the costates may be too few to fix them."""
        free = [u for u in self.slopes if not (push and u == self.control)]
        for scale in _SCALES:
            scaled = point | {x: point[x] * scale for x in self.costates}
            with suppress(Undefined):
                roots = self._solved(scaled, dict.fromkeys(free, fmpq(0)), free)
                clipped = {u: self.bounds[u].clip(rational(root)) for u, root in roots.items()}
                yield scaled | {u: _nearby(Evaluator(scaled)(value)) for u, value in clipped.items()}

    def _flagged(self, point: ExactPoint, derived: Expr | None) -> Judgement:
        value, u = Evaluator(point), self.control
        left = value(self.formula)
        reason = f"At the witness, the printed formula gives {about_text(left)}"
        differences: tuple[Difference, ...] = ()
        with suppress(Undefined):
            if derived is not None and sign((right := value(self._read(derived))) - left):
                differences = (Difference("", self.printed.expr, derived, as_sympy(left), as_sympy(right)),)
                reason += f" and the model gives {about_text(right)}."
        if not differences:
            reason += f", and that value of `{u}` does not {self.H.problem.goal} the Hamiltonian."
        return self.context.flag(
            reason, "point", self.context.costates.split_point(point), differences=differences
        )


def _nearby(value: Number) -> fmpq:
    """Return an exact value itself, and a short fraction near any other."""
    if isinstance(value, fmpq):
        return value
    return exact(Rational(float(value)).limit_denominator(_MAX_DENOMINATOR))
