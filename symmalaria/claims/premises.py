"""What a claim supposes, as its keys give it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from sympy import Expr, Symbol

from symmalaria.algebra.expressions import substitute
from symmalaria.algebra.relation import Relation
from symmalaria.claims.judgement import CannotJudge
from symmalaria.model.system import System, at_endemic

#: The key `absent`: some states, or `any` for every face in turn. It is None where the claim lacks it.
Absent: TypeAlias = tuple[Symbol, ...] | Literal["any"] | None
Assertion: TypeAlias = Literal["formula", "property", "theorem"]


class SaysNothing(CannotJudge):
    """The claim is undecided because nothing meets its premises."""


def star_names(system: System) -> frozenset[Symbol]:
    """Return each `X_star`, unless the file gives that name a meaning of its own."""
    return frozenset(map(at_endemic, system.states)).difference(system.parameters, system.define)


@dataclass(frozen=True)
class Premises:
    """The keys of a claim. If `endemic`, it is about an equilibrium with infection even if it names none.

    `formulas` are all that it prints. `asserts` and `at_dfe` are those of its kind. `functions` are the
    Lyapunov functions that its reading prints, which a proof may try.
    """

    when: tuple[Relation, ...]
    region: tuple[Relation, ...]
    fixed: Mapping[Symbol, Expr]
    at: str | None
    endemic: bool = False
    absent: Absent = None
    formulas: tuple[Expr, ...] = ()
    asserts: Assertion = "formula"
    at_dfe: bool = False
    #: Whether growth from the DFE refutes the claim, so that a witness needs no R0.
    denies_growth: bool = False
    functions: tuple[Expr, ...] = field(default=(), compare=False)

    def names(self, system: System) -> set[Symbol]:
        """Return every name that the claim uses, directly or through a shorthand."""
        sides = [side for relation in (*self.when, *self.region) for side in (relation.lhs, relation.rhs)]
        return system.names_in(*self.formulas, *sides, *self.fixed, *self.fixed.values())

    def names_a_coordinate(self, system: System) -> bool:
        """Say whether the claim uses some `X_star`."""
        return not star_names(system).isdisjoint(self.names(system))

    def is_on_equilibrium(self, system: System) -> bool:
        """Say whether the claim is about an equilibrium with infection."""
        return self.endemic or self.names_a_coordinate(system)

    def emptied(self, system: System) -> dict[Symbol, Symbol]:
        """Return each name that `set` puts at zero to say that a state is absent, with that state."""
        if not self.is_on_equilibrium(system):
            return {}
        stars = star_names(system)
        names = {x: x for x in system.states} | {
            at_endemic(x): x for x in system.states if at_endemic(x) in stars
        }
        return {name: names[name] for name, value in self.fixed.items() if name in names and value == 0}

    def set_equations(self, system: System) -> list[Relation]:
        """Return the rest of what `set` says of the equilibrium.

        A state means its value there, unless the claim is about the states as they move.
        """
        if not self.is_on_equilibrium(system):
            return []
        stars, emptied = {x: at_endemic(x) for x in system.states}, self.emptied(system)
        prints_states = not system.names_in(*self.formulas).isdisjoint(stars)
        is_moving = self.asserts == "property" or (prints_states and not self.endemic)
        found = [Relation(x, "=", system.write_out(v)) for x, v in self.fixed.items() if x not in emptied]
        if not is_moving:
            found = [relation.map(lambda side: substitute(side, stars)) for relation in found]
        return [
            relation for relation in found if relation.lhs in stars.values() and relation.lhs != relation.rhs
        ]
