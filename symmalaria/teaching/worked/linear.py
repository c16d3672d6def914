"""The order in which a student can solve linear equations whose solution the analysis already has."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from sympy import Expr, S, Symbol

from symmalaria.algebra.expressions import partial, substitute, symbols_of
from symmalaria.algebra.names import Names
from symmalaria.analysis.results import Formulas
from symmalaria.analysis.study import Study
from symmalaria.prover.assumptions import is_zero

Equation = tuple[Expr, Expr]
# What stands in for each letter of ours. Two letters that meet in one exercise share none.
OTHER_LETTERS = {
    "a": "ACPh", "b": "BDQe", "c": "pCP", "g": "fG", "K": "GMQ", "L": "UYZ",
    "t": "yzT", "u": "qzy", "v": "ylY", "w": "zsW",
}  # fmt: skip


@dataclass(frozen=True)
class LinearStep:
    """The `equations` of some states, and the unknowns that they give. With none, an unknown is chosen.

    With no `solution`, they hold by the value of R0. One equation may give another form, `direct`.
    """

    equations: dict[Symbol, Equation]
    solution: Formulas
    direct: Expr | None = None


def free_letter(study: Study, usual: str) -> str:
    """Return the `usual` letter, or another if the model uses it, with or without a subscript."""
    used = {name.name.split("_")[0].rstrip("0123456789") for name in study.reserved}
    return next((letter for letter in usual + OTHER_LETTERS[usual] if letter not in used), usual)


def unknowns_for(study: Study, names: Names, states: Iterable[Symbol], usual: str) -> dict[Symbol, Symbol]:
    """Return a numbered name for each state, in a letter that the model does not use."""
    letter = free_letter(study, usual)
    return {x: names.numbered(letter) for x in states}


def in_turn(
    names: Names, equations: dict[Symbol, Equation], solution: Formulas, chosen: Sequence[Symbol]
) -> tuple[LinearStep, ...]:
    """Return steps that each use only what is known, once the unknowns `chosen` have their values."""
    known, waiting = {u: solution[u] for u in chosen}, dict(equations)
    steps = [LinearStep({}, dict(known))]
    while left := solution.keys() - known.keys():
        held = {x: symbols_of(a - b) & left for x, (a, b) in waiting.items()}
        solvable = (
            us for us in held.values() if 0 < len(us) <= sum(bool(o) and o <= us for o in held.values())
        )
        group = min(solvable, key=len, default=left)
        used = {x: waiting.pop(x) for x, us in held.items() if us and us <= group and x in waiting}
        if len(group) == 1:
            first, *others = used
            waiting |= {x: used.pop(x) for x in others}
        found = {u: value for u, value in solution.items() if u in group}
        steps.append(LinearStep(used, found, _direct(names, used, found, known)))
        known |= found
    return (*steps, *(LinearStep({x: equation}, {}) for x, equation in waiting.items()))


def _direct(names: Names, used: dict[Symbol, Equation], found: Formulas, known: Formulas) -> Expr | None:
    if len(found) > 1:
        return None
    ((a, b),), ((u, value),) = used.values(), found.items()
    direct = names.tidy(-substitute(a - b, {**known, u: S.Zero}) / partial(a - b, u))
    return None if is_zero(names.written(direct - value)) else direct
