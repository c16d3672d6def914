"""Proofs by a Lyapunov function: of a global theorem, and that a printed function never increases.

The functions that the other claims of a reading print are candidates for its theorems. Each is proved afresh
under the theorem's own hypotheses, so the verdicts of those claims play no part.
"""

from collections.abc import Iterator
from contextlib import suppress

from sympy import Expr, S, Symbol, log

from symmalaria.algebra.expressions import Undefined, substitute, symbols_of
from symmalaria.algebra.relation import Relation
from symmalaria.analysis.equilibria.endemic_faces import Face
from symmalaria.analysis.stability.dissipation import Dissipation
from symmalaria.analysis.stability.global_dfe import global_proof
from symmalaria.analysis.stability.global_endemic import endemic_attracts
from symmalaria.analysis.stability.lasalle import LaSalleProof, unless_too_large
from symmalaria.analysis.stability.lasalle_dfe import dfe_by_lasalle
from symmalaria.analysis.stability.lyapunov_functions import as_a_sum, from_formula
from symmalaria.analysis.stability.perron_function import dfe_function
from symmalaria.analysis.stability.sampled_equilibrium import sampled_dfe, sampled_endemic
from symmalaria.analysis.study import Study, remembered
from symmalaria.claims.context import ClaimContext
from symmalaria.prover.assumptions import Assumptions


def endemic_proof(context: ClaimContext, in_region: bool = True) -> LaSalleProof | None:
    """Prove that the claim's equilibrium attracts wherever there is one, if need be only `in_region`."""
    printed = tuple(_printed(context))
    branch, region = context.equilibrium.branch, context.region if in_region else ()
    return endemic_attracts(context.study, context.hypotheses, context.absent, branch, printed, region)


def dfe_proof(context: ClaimContext) -> LaSalleProof | None:
    """Prove that the DFE attracts every solution in the claim's region."""
    if context.is_on_equilibrium or not context.study.has_dfe:
        return None
    printed = tuple(f for f in _printed(context) if symbols_of(f).isdisjoint(context.endemic_names))
    return dfe_by_lasalle(context.study, context.hypotheses.assumptions, printed, context.region)


def _printed(context: ClaimContext) -> Iterator[Expr]:
    """Yield the printed functions as this claim reads them. A weight that the paper leaves free is 1."""
    study = context.study
    known = {*study.system.parameters, *study.free_sizes, *context.variables}
    for function in context.premises.functions:
        with suppress(Undefined):  # such as the logarithm of a state that is absent here
            written = context.read(function, placed=False)
            yield substitute(written, dict.fromkeys(symbols_of(written) - known, S.One))


def by_whom(found: LaSalleProof) -> str:
    return "by the printed function" if found.candidate.is_printed else "by a function of our own"


def offered(study: Study, found: LaSalleProof | None) -> tuple[Expr | None, dict[Symbol, Expr]]:
    """Return a function of our own that has a closed form, with the short names in it."""
    if found is None or found.function is None or found.candidate.is_printed:
        return None, {}
    return found.function, study.names.where(found.function)


def printed_dissipation(context: ClaimContext, function: Expr) -> tuple[Dissipation, bool] | None:
    """Return minus the derivative of a function as a sum, and whether it needs the bounds on the states."""
    if context.at is not None:
        context = context.with_values_fixed()
    written = context.read(function, placed=False)
    if not (context.is_on_equilibrium or (written.has(log) and context.study.has_dfe)):
        return None
    absent = context.absent if context.is_on_equilibrium else None
    branch = context.equilibrium.branch if context.is_on_equilibrium else ()
    return _as_a_sum(
        context.study, written, context.hypotheses.assumptions.where(*branch), absent, context.region
    )


@remembered
@unless_too_large
def _as_a_sum(
    study: Study,
    function: Expr,
    assumptions: Assumptions,
    absent: Face | None,
    region: tuple[Relation, ...],
) -> tuple[Dissipation, bool] | None:
    own = symbols_of(function) - study.network.states
    if absent is None:
        equilibrium = sampled_dfe(study, assumptions, own)
    else:
        equilibrium = sampled_endemic(study, assumptions, absent, own)
    if equilibrium is None or not (candidates := [*from_formula(function, study.system.rates, equilibrium)]):
        return None
    candidate, rates = candidates[-1], equilibrium.balanced(study.system.rates)
    if found := as_a_sum(candidate, rates, equilibrium):
        return found, False
    inside = equilibrium.where(*region, nonnegative=rates.keys() - set(candidate.poles))
    found = as_a_sum(candidate, rates, inside) if region and inside.assumptions.is_inhabited() else None
    return None if found is None else (found, True)


def own_function(context: ClaimContext, endemic: bool) -> tuple[Expr | None, dict[Symbol, Expr]]:
    """Return a function of our own that proves the global theorem under the hypotheses, with its names."""
    study, given = context.study, context.hypotheses
    if context.at is not None:
        return None, {}
    if endemic:
        return offered(study, endemic_proof(context))
    proof = global_proof(study, given, context.region)
    if proof is None or not proof.compares_with_F_and_V:
        return None, {}
    names = study.fork()
    function = dfe_function(study, names)
    return function, names.where(function)
