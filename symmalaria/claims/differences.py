"""The flag of a comparison that fails at a point, and the search for such a point at other parameters."""

from dataclasses import replace

from flint import fmpq
from sympy import Symbol

from symmalaria.algebra.digits import about_text, to_digits
from symmalaria.algebra.evaluation import Evaluator, Number
from symmalaria.algebra.expressions import by_name
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.text import quoted
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.judgement import ComparedGoals, Judgement, Refuter
from symmalaria.claims.picked_equilibria import equilibria_at
from symmalaria.claims.refutation import at_enclosed, exact_stars
from symmalaria.model.system import at_dfe, at_endemic
from symmalaria.prover.witness import ExactPoint

MAX_BITS_OF_A_SHOWN_FRACTION = 14
MAX_ENTRIES_NAMED = 8  # in one reason


def flag_of(context: ClaimContext, compared: ComparedGoals, point: ExactPoint, value: Evaluator) -> Judgement:
    """Flag the goals that fail at a point. `value` evaluates there."""
    goals, sides = compared.goals, compared.sides
    values = {i: (value(g.lhs), value(g.rhs)) for i, g in goals.items() if value.holds(g) is False}
    differences = tuple(compared.pairs[i].failing(*pair) for i, pair in values.items())
    # Beside a paper's own values, which are decimals, a fraction is hard to compare.
    first, in_decimals = differences[0], bool(context.base.system.sets)
    left, right = _apart(*next(iter(values.values())), in_decimals)
    clause = f"{sides[0]} gives {left}"
    if first.op != "=" and first.derived.is_Number:
        clause += f", where it should be {first.op} {right}"
    else:
        clause += f" and {sides[1]} gives {right}"
    if first.op in ("<", ">") and first.printed_value == first.derived_value:
        clause += ", so the inequality is not strict"
    reason = f"At the witness, {clause}"
    if compared.sign:
        clause, differences = f"it is {right}, which is not {compared.sign}", ()
        reason = f"At the witness {clause}"
    elif first.label:
        labels = "; ".join(difference.label for difference in differences[:MAX_ENTRIES_NAMED])
        if len(differences) > MAX_ENTRIES_NAMED:
            labels += f" and {len(differences) - MAX_ENTRIES_NAMED} more"
        reason = f"It fails in {labels}. {reason}{' in the first' if differences[1:] else ''}"
        clause = f"in {first.label}, {clause}"
    if not context.states.isdisjoint(names := goals[next(iter(values))].free_symbols):
        clause = f"for some values of the states, {clause}"
    elif own := by_name(names.intersection(point) - _names_with_values(context)):
        clause = f"for some {'values' if own[1:] else 'value'} of {quoted(*own)}, {clause}"
    told = f"{clause[0].upper()}{clause[1:]}."
    return context.flag(
        f"{reason}.", "point", point, differences=differences, compared=compared, in_numbers=told
    )


def _names_with_values(context: ClaimContext) -> set[Symbol]:
    """Return the names that a parameter set gives a value, directly or through an equilibrium."""
    system = context.base.system
    at_rest = {*context.endemic_names, *map(at_dfe, system.states), *context.costates.parts}
    return at_rest.union(system.parameters, *system.sets.values())


def _apart(left: Number, right: Number, in_decimals: bool) -> tuple[str, str]:
    """Return two values as short fractions, or else with enough digits to tell them apart."""
    are_short = (
        isinstance(v, fmpq) and v.height_bits() < MAX_BITS_OF_A_SHOWN_FRACTION for v in (left, right)
    )
    if not in_decimals and all(are_short):
        return str(left), str(right)
    digits = next((n for n in (6, 10, 16, 30) if to_digits(left, n) != to_digits(right, n)), 6)
    return about_text(left, digits), about_text(right, digits)


def comparison_refuter(
    context: ClaimContext, flag: Judgement, hint: Judgement | None = None
) -> Refuter | None:
    """Return what tries a comparison at other parameters. The states of a `hint` are tried too."""
    from symmalaria.claims.plausible_states import StateSearch  # an audit with no flag needs none

    compared, witness = flag.compared, flag.witness or {}
    # A flag with a control at zero has compared the formulas of a smaller model.
    if compared is None or (context.at is None and 0 in map(witness.get, context.study.system.parameters)):
        return None
    if context.premises.absent == "any":
        context = context.on(frozenset(x for x in context.states if witness.get(at_endemic(x)) == 0))
    goals = list(compared.goals.values())
    given = context.assumptions(set().union(*(goal.free_symbols for goal in goals))).relations
    search = StateSearch(context, hint or flag, given, goals)

    def refuted(parameters: ExactPoint, thorough: bool) -> Judgement | None:
        states = equilibria_at(context, parameters, context.absent) if context.is_on_equilibrium else [{}]
        for state in states or ():
            if (point := search.found(parameters, state, thorough)) is None:
                continue
            if not thorough:
                return flag
            stars = exact_stars(context, state)
            value = context.evaluator(context.complete(point) | context.stars(state))
            found = flag_of(context, compared, point | stars, value)
            which = at_enclosed(context, state) if state and not stars else ""
            reason = found.reason + which + _elsewhere(flag, found)
            # A state that is set to an irrational coordinate has no exact value.
            unknown = {
                x
                for x, v in context.premises.fixed.items()
                if which and context.is_on_stars(Relation(v, "="))
            }
            kept = {x: v for x, v in (found.witness or {}).items() if x not in unknown}
            return replace(found, reason=reason, finding=reason, witness=kept)
        return None

    return refuted


def _elsewhere(old: Judgement, new: Judgement) -> str:
    """Return what is added to a reason for the entries that are wrong, but agree at the new witness."""
    shown = {difference.label for difference in new.differences}
    hidden = [d.label for d in old.differences if d.label not in shown][:MAX_ENTRIES_NAMED]
    return f" At other values it also fails in {'; '.join(hidden)}." if hidden else ""
