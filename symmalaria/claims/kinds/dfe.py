"""The claim `dfe`: a printed disease-free equilibrium."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from sympy import Add, Expr, ImmutableMatrix, S, Symbol

from symmalaria.algebra.expressions import Undefined, substitute, symbols_of
from symmalaria.algebra.plain_data import formula_texts, state_names
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.text import quoted
from symmalaria.analysis.admissible import check_admissible
from symmalaria.analysis.equilibria.disease_free_sizes import CLOSE_SIZE, initial_total
from symmalaria.analysis.r0.standing_conditions import needed_conditions
from symmalaria.claims.claim import Claim, Effect, Phrase, States
from symmalaria.claims.compare import check_not_vacuous, compare, compare_lists
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.judgement import CannotJudge, Comparison, Judgement
from symmalaria.claims.proposals.common import Proposal
from symmalaria.claims.shapes import ByState, InOrder
from symmalaria.model.printed import Printed
from symmalaria.model.system import System
from symmalaria.prover.assumptions import Assumptions, is_zero


@dataclass(frozen=True, eq=False, kw_only=True)
class DfeClaim(Claim):
    kind, asserts, at_dfe = "dfe", "formula", True
    prints_dfe = True

    printed: InOrder | ByState
    states: States = None

    @property
    def coordinates(self) -> list[Printed]:
        return [cell.sides[0] for cell in self.printed.cells()]

    @property
    def named_states(self) -> tuple[Symbol, ...]:
        return tuple(self.printed.entries) if isinstance(self.printed, ByState) else self.states or ()

    def judge(self, context: ClaimContext, part: str) -> Judgement:
        study, printed = context.study, self.coordinates
        states = self.named_states or study.system.states
        point, labels = dict(zip(states, printed, strict=False)), tuple(x.name for x in states)
        is_whole = len(printed) == len(states) == len(study.system.states)
        if self._is_put_to_the_rates(context):
            return _by_residuals(context, point)
        dfe = study.dfe
        if context.at is not None and study.has_dfe:
            try:
                check_admissible(context.numbers)
            except Undefined as error:
                raise CannotJudge(f"This set has no DFE to compare with: {error}.") from None
        if is_whole and dfe.free and _is_on_continuum(context, point):
            reason = "Every rate vanishes there: it is one of a continuum of disease-free equilibria."
            derived = ImmutableMatrix([dfe.point[x] for x in states])
            return Judgement("confirmed", reason, derived=derived, labels=labels)
        found = _against_each(context, printed, states)
        if found.verdict == "confirmed" and dfe.growing:
            aside = f"No rate depends on {quoted(*dfe.growing)}, which never rests, and is set aside."
            return replace(found, reason=f"{found.reason} {aside}")
        return found

    def proposal(self, context: ClaimContext, found: Judgement, part: str) -> Proposal:
        """Give the DFE that the printed one was compared with, unless it is the one at which R0 is taken."""
        study, printed = context.study, self.coordinates
        states = self.named_states or study.system.states
        is_whole = len(printed) == len(states) == len(study.system.states)
        if self._is_put_to_the_rates(context):
            return {}
        point = study.dfe.point
        if found.verdict == "confirmed":
            given = dict(zip(states, printed, strict=True))
            if is_whole and study.dfe.free and _is_on_continuum(context, given):
                values = {x: context.read(value.expr, states_at_dfe=True) for x, value in given.items()}
                return {"point": formula_texts(values)}
            candidates = (point, *study.dfe.others)
            point = next(c for c in candidates if ImmutableMatrix([c[x] for x in states]) == found.derived)
        if point is study.dfe.point and study.has_dfe:
            return {}
        written = {x: study.names.written(value) for x, value in point.items()}
        return {"infected": state_names(study.infected), "point": formula_texts(written)}

    def _is_put_to_the_rates(self, context: ClaimContext) -> bool:
        """Say whether there is no DFE to compare with, and the claim gives all that some rate depends on."""
        study = context.study
        states = self.named_states or study.system.states
        is_given = len(self.coordinates) == len(states) and bool(_rates_within(study.system, states))
        return is_given and not study.has_dfe

    def effect(self, context: ClaimContext, part: str) -> Effect:
        if self._is_put_to_the_rates(context):
            reason = "The printed point is not in general an equilibrium, so it cannot be stable or unstable."
            return Effect("result", reason)
        return Effect("result", "Whatever is evaluated at this point changes with it.", may_be_a_slip=True)

    def subject(self, part: str, R0: Symbol) -> Phrase:
        return ("The disease-free equilibrium",)


def _against_each(context: ClaimContext, printed: list[Printed], states: tuple[Symbol, ...]) -> Judgement:
    """Compare a printed point with our DFE, and then with the others."""
    study, labels = context.study, tuple(x.name for x in states)
    tried: list[Judgement] = []
    for candidate in (study.dfe.point, *study.dfe.others):
        found = compare_lists(context, printed, [candidate[x] for x in states], labels, study.names)
        if found.verdict == "confirmed":
            found = _if_nonnegative(context, found, list(candidate.values()), is_other=bool(tried))
        if found.verdict == "confirmed":
            return found
        tried.append(found)
    return next((found for found in tried if found.verdict == "undecided"), tried[0])


def _if_nonnegative(context: ClaimContext, found: Judgement, point: list[Expr], is_other: bool) -> Judgement:
    """Confirm an equilibrium only where none of its coordinates is negative, with the proviso for that."""
    study = context.study
    if not is_other and study.has_dfe:
        check_not_vacuous(context.hypotheses.assumptions)
        signs = [Relation(study.names.written(value), ">=") for value in point if value is not S.Zero]
        if not study.conditions or not needed_conditions(signs, study.file_assumptions):
            return found
        return replace(found, conditions=context.conditions())
    known = context.hypotheses.assumptions
    written = [context.at_values(substitute(study.names.written(value), found.sizes)) for value in point]
    needs = needed_conditions([Relation(value, ">=") for value in written], Assumptions(known.given))
    if needs and not known.where(*needs).is_inhabited():
        reason = (
            "Every rate vanishes there, but no admissible values were found at which no state is negative."
        )
        return Judgement("undecided", reason, derived=found.derived, labels=found.labels, where=found.where)
    other = " It is one of the other disease-free equilibria, not the one at which R0 is taken."
    conditions = tuple(dict.fromkeys([*found.conditions, *needs]))
    return replace(found, reason=found.reason + other if is_other else found.reason, conditions=conditions)


def _is_on_continuum(context: ClaimContext, printed: Mapping[Symbol, Printed]) -> bool:
    """Say whether a point is an equilibrium that the file allows, with nobody infected."""
    study = context.study
    point = {x: context.read(value.expr, states_at_dfe=True) for x, value in printed.items()}
    rates = [rate for x, rate in study.system.rates.items() if x not in study.dfe.growing]
    try:
        at_rest = all(is_zero(substitute(rate, point)) for rate in rates)
    except Undefined:
        return False  # a point at which a rate has no value is no equilibrium
    known, wanted = study.assumptions, [Relation(x, ">=") for x in point]
    wanted += [r.closed() for r in study.system.assumed_at_dfe if r.op != "!="]
    for members in study.dfe.free.values():
        total = context.at_values(Add(*(point[x] for x in members)))
        start = initial_total(study.system, members)
        if total == 0 or (start and total.is_Rational and abs(total - start) > CLOSE_SIZE * start):
            return False
    there = [context.at_values(substitute(relation.gap, point)) for relation in wanted]
    ops = [relation.op.replace("<", ">") for relation in wanted]
    admissible = all(gap is S.Zero or known.proves(gap, op) for gap, op in zip(there, ops, strict=True))
    disease_free = all(point[x] is S.Zero for x in study.infected)
    return at_rest and admissible and disease_free


def _rates_within(system: System, states: Collection[Symbol]) -> dict[Symbol, Expr]:
    """Return the rates that depend on no other states than these."""
    others = set(system.states).difference(states)
    return {x: rate for x, rate in system.rates.items() if others.isdisjoint(symbols_of(rate))}


def _by_residuals(context: ClaimContext, printed: Mapping[Symbol, Printed]) -> Judgement:
    """In a reading with no DFE to compare with, put the printed point into the equations."""
    point = {x: context.read(value.expr) for x, value in printed.items()}
    pairs = [
        Comparison(Printed(substitute(rate, point)), S.Zero, f"the rate of `{x}`")
        for x, rate in _rates_within(context.study.system, point).items()
    ]
    found = compare(context, pairs, sides=("the rate", "an equilibrium"))
    if found.verdict != "confirmed":
        return found
    if len(point) < len(context.states):
        raise CannotJudge("The model has no disease-free equilibrium to compare with, so give every state.")
    return _if_nonnegative(context, found, list(point.values()), False)
