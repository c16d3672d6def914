"""The further hypotheses that may repair a flagged claim, alone or in pairs, in order of preference."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations
from typing import TypeAlias

from sympy import Expr, S

from symmalaria.algebra.expressions import size
from symmalaria.algebra.relation import Relation
from symmalaria.analysis.r0.standing_conditions import balanced
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.kinds.invariant_region import InvariantRegionClaim
from symmalaria.claims.kinds.theorem import Theorem
from symmalaria.claims.provisos import as_threshold, meets, set_points
from symmalaria.claims.result import ClaimResult
from symmalaria.claims.shown_split import NO_ANSWER
from symmalaria.diagnosis.hypotheses import inequalities
from symmalaria.diagnosis.hypotheses.zero_rates import zero_rates

MAX_CANDIDATES_TO_PAIR = 30
MAX_SIZE_OF_A_SHORT_INEQUALITY = 60
MAX_SIZE_OF_AN_INEQUALITY = 200
#: What each sort of hypothesis costs. Any but a threshold costs one more if no parameter set meets it.
THRESHOLD, SHORT_INEQUALITY, ZERO_RATE, LONG_INEQUALITY = 1, 4, 7, 17


@dataclass(frozen=True)
class FurtherHypothesis:
    """A relation as it is `shown`, and `written` out in the parameters."""

    shown: Relation
    written: Relation
    sort: int
    is_met: bool = True

    @property
    def cost(self) -> int:
        return self.sort + (not self.is_met)

    @property
    def is_set(self) -> bool:
        """Whether it gives a parameter a value, and so goes under `set`."""
        return self.sort == ZERO_RATE


Further: TypeAlias = tuple[FurtherHypothesis, ...]


def candidates_for(flag: ClaimResult, context: ClaimContext) -> Iterator[Further]:
    """Yield the thresholds, which need no derivation, and then all the rest by cost."""
    thresholds = [FurtherHypothesis(r, r.map(context.read), THRESHOLD) for r in _thresholds(flag, context)]
    yield from ((each,) for each in thresholds)
    sets = set_points(context).values()
    priced = [*_inequalities(flag, context), *((r, r, ZERO_RATE) for r in zero_rates(context.study))]
    others = [
        FurtherHypothesis(shown, written, sort, any(meets(context, point, [written]) for point in sets))
        for shown, written, sort in priced
    ]
    others.sort(key=lambda each: each.cost)
    pairs = filter(_go_together, combinations([*thresholds, *others[:MAX_CANDIDATES_TO_PAIR]], 2))
    yield from sorted([*((each,) for each in others), *pairs], key=lambda f: sum(each.cost for each in f))


def _go_together(pair: Further) -> bool:
    first, second = pair
    if second.sort == THRESHOLD or first.written.gap == -second.written.gap:
        return False
    return not any(a.is_set and a.shown.lhs in b.shown.free_symbols for a, b in (pair, pair[::-1]))


def _thresholds(flag: ClaimResult, context: ClaimContext) -> list[Relation]:
    """Return R0 on the side of 1 that the claim's own hypothesis speaks of, or that its theorem needs."""
    claim, study = flag.claim, context.study
    if not study.has_R0 or claim.on_centre_manifold:
        return []
    own = {r.op for r in map(as_threshold, context.when) if r}
    sides = {op[0] for op in own}
    if isinstance(claim, Theorem):
        is_several = "relation" in claim.options and claim.formulas("")[0] > 1
        sides = {"<" if claim.side_of_one < 0 or is_several else ">"}
    elif claim.lyapunov_function is not None or (claim.options.get("attracting") and not sides):
        sides = {">" if claim.premises.endemic else "<"}
    may_be_one = "<" not in own and claim.options.get("scope") != "local"
    ops = [op for op in ("<=", "<", ">") if op[0] in sides and (may_be_one or op != "<=")]
    return [Relation(study.R0_symbol, op, S.One) for op in ops]


def _inequalities(flag: ClaimResult, context: ClaimContext) -> Iterator[tuple[Relation, Relation, int]]:
    """Yield each inequality that is not too long, as it is shown and as it is written out, with its sort."""
    for gap, op in dict(_deciding(flag, context)).items():
        written = balanced(gap, op)
        opposite = balanced(-gap, ">=" if op == ">" else ">")
        forms = context.study.shown(written), context.study.shown(opposite).negated()
        shown = min(forms, key=lambda form: form.rhs == 0)  # it reads best with something on each side
        if (length := size(shown.lhs) + size(shown.rhs)) <= MAX_SIZE_OF_AN_INEQUALITY:
            is_long = length > MAX_SIZE_OF_A_SHORT_INEQUALITY
            yield shown, written, LONG_INEQUALITY if is_long else SHORT_INEQUALITY


def _deciding(flag: ClaimResult, context: ClaimContext) -> Iterator[tuple[Expr, str]]:
    """Yield what may have to be positive, or not negative. Of two, the weaker comes first."""
    claim, study = flag.claim, context.study
    if claim.asserts != "theorem" and context.is_on_equilibrium:
        return  # the signs in a Lyapunov function's derivative then depend on the equilibrium
    for r in (relation.map(context.read) for case in claim.cases for relation in case):
        if r.op not in ("=", "!=") and r.free_symbols <= {*study.system.parameters}:
            yield r.gap, ">=" if 0 in r.signs else ">"
    # A proof that the DFE attracts, or a Lyapunov function, needs a population below its size at the DFE.
    if claim.asserts == "theorem" and not (claim.denies_growth and claim.options["scope"] == "global"):
        yield from ((gap, ">") for gap in inequalities.net_removals(study, False))
    yield from ((gap, ">=") for gap in inequalities.net_removals(study, True))
    for source in (_obligations, _faces, _hurwitz, _bifurcation, _endemic_signs):
        with suppress(*NO_ANSWER):  # the other sources may still serve
            yield from source(flag, context)


def _obligations(flag: ClaimResult, context: ClaimContext) -> Iterator[tuple[Expr, str]]:
    for failed in flag.differences:
        goal = Relation(failed.printed, failed.op, failed.derived).map(flag.written).map(context.read)
        parts = inequalities.parts_of_obligation(goal.gap, context.variables, context.hypotheses.assumptions)
        yield from ((gap, ">=" if 0 in goal.signs else ">") for gap in parts)


def _faces(flag: ClaimResult, context: ClaimContext) -> Iterator[tuple[Expr, str]]:
    if isinstance(claim := flag.claim, InvariantRegionClaim) and not claim.is_limit:
        margins = [bound.map(context.read).gap for bound in claim.printed.shown()]
        parts = inequalities.parts_on_faces(context.study, margins, context.hypotheses.assumptions)
        yield from ((gap, ">=") for gap in parts if gap.free_symbols.isdisjoint(context.variables))


def _hurwitz(flag: ClaimResult, context: ClaimContext) -> Iterator[tuple[Expr, str]]:
    if flag.evidence in ("stable", "unstable"):
        if flag.claim.premises.endemic:
            values = inequalities.hurwitz_at_endemic(context.study, context.absent)
        else:
            values = inequalities.hurwitz_without_disease(context.study)
        yield from ((value if flag.evidence == "unstable" else -value, ">") for value in values)


def _bifurcation(flag: ClaimResult, context: ClaimContext) -> Iterator[tuple[Expr, str]]:
    if flag.claim.asserts == "theorem":
        for a in inequalities.coefficient_a(context.study, flag.claim.options.get("parameter")):
            yield from ((-a, ">"), (a, ">"))


def _endemic_signs(flag: ClaimResult, context: ClaimContext) -> Iterator[tuple[Expr, str]]:
    if flag.claim.asserts == "theorem" and not flag.claim.on_centre_manifold:
        for value in inequalities.endemic_signs(context.study, context.absent):
            yield from ((value, ">"), (-value, ">"))
