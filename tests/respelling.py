"""Other ways to write the same system of equations."""

from dataclasses import replace
from random import Random

from sympy import Add, Mul, Symbol, expand, expand_mul, factor, factor_terms


def multiplied_out(expr):
    """Multiply out the numerators, and leave each denominator whole."""
    if expr.is_Add:
        return Add(*map(multiplied_out, expr.args))
    held = {part: Symbol(f"part {k}") for k, part in enumerate(Mul.make_args(expr)) if part.is_Pow}
    return expand_mul(expr.xreplace(held)).xreplace({name: part for part, name in held.items()})


def fully_expanded(expr):
    return expand(expr, log=False, power_base=False)


SPELLINGS = (multiplied_out, factor_terms, fully_expanded, factor)


def respelled(system, spelling, seed):
    """Return the system in a spelling, with new names and a new order, and the map from old names to new."""
    random = Random(seed)
    old = [*system.states, *system.parameters]
    names = {x: Symbol(f"n{k}") for x, k in zip(old, random.sample(range(len(old)), len(old)), strict=True)}

    def renamed(expr):
        return system.write_out(expr).xreplace(names)

    def by_name(formulas):
        return {renamed(x): renamed(value) for x, value in formulas.items()}

    order = random.sample(system.states, len(system.states))
    other = replace(
        system,
        equations={names[x]: spelling(renamed(system.rates[x])) for x in order},
        define={},
        assume=tuple(relation.map(renamed) for relation in system.assume),
        values={name: by_name(row) for name, row in system.values.items()},
        initial=by_name(system.initial),
        ranges={},
        infected=system.infected and tuple(map(renamed, system.infected)),
        new_infections=system.new_infections and by_name(system.new_infections),
        dfe=by_name(system.dfe),
    )
    return other, names
