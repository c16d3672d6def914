"""One reading of the file's equations, with the choices that a certificate makes for it.

Those are the infected states, the new infections and the disease-free equilibrium (DFE). This module only
computes with them. They are put to the test in `setting.py`.
"""

import json
from collections.abc import Sequence
from functools import cached_property, lru_cache
from graphlib import TopologicalSorter

from sympy import Expr, S, Symbol

from symmalaria.checker.formulas import Refusal, derivative, names_in, put, read, read_formulas
from symmalaria.checker.matrices import Entries, inverse_of, jacobian_of, product_of
from symmalaria.checker.sign_proofs import Data
from symmalaria.checker.spectral_radius import block_polynomials


def star(state: Symbol) -> Symbol:
    return Symbol(f"{state.name}_star")


class CheckedModel:
    """The model in which the names of `fixed` are shorthands. All its formulas are written out."""

    def __init__(self, file: Data, fixed: Data, choices: Data) -> None:
        self.file, self.choices = file, choices
        define = read_formulas({**file["define"], **fixed})
        self.shorthands: dict[Symbol, Expr] = {}
        for name in TopologicalSorter(
            {x: names_in(f) & define.keys() for x, f in define.items()}
        ).static_order():
            self.shorthands[name] = put(define[name], self.shorthands)
        self.rates = self._written_out(file["equations"])
        self.states = list(self.rates)
        self.stars = {x: star(x) for x in self.states}
        used = frozenset().union(*map(names_in, self.rates.values()))
        #: The states on which no rate depends, such as a count of deaths.
        self.accumulators = [x for x in self.states if x not in used]
        self.parameters = used.union(*map(names_in, self._written_out(file["dfe"]).values())) - set(
            self.states
        )
        #: The name of the spectral radius, which yields to a name of the file's own.
        self.R0 = Symbol("R0_derived" if Symbol("R0") in {*self.states, *define, *self.parameters} else "R0")

    def written(self, text: str) -> Expr:
        return put(read(text), self.shorthands)

    def _written_out(self, texts: Data) -> dict[Symbol, Expr]:
        return {Symbol(name): self.written(text) for name, text in texts.items()}

    def states_named(self, names: Sequence[str]) -> list[Symbol]:
        """Return states in the order given, none twice."""
        found = [Symbol(name) for name in names]
        if len(set(found) & self.rates.keys()) != len(found):
            raise Refusal("the certificate names a state that the model does not have")
        return found

    def along_solutions(self, quantity: Expr) -> Expr:
        """Return the derivative of a quantity along solutions."""
        return sum((derivative(quantity, x) * rate for x, rate in self.rates.items()), S.Zero)

    @cached_property
    def infected(self) -> list[Symbol]:
        chosen = self.states_named(self.choices["infected"])
        return [x for x in self.states if x in chosen]

    @cached_property
    def dfe(self) -> dict[Symbol, Expr]:
        return {x: self.written(self.choices["dfe"][x.name]) for x in self.states}

    @cached_property
    def new_infections(self) -> dict[Symbol, Expr]:
        return {x: self.written(self.choices["new_infections"].get(x.name, "0")) for x in self.states}

    @cached_property
    def jacobian_at_dfe(self) -> Entries:
        return jacobian_of(self.rates, self.states, self.dfe)

    def F_and_V(self, states: Sequence[Symbol]) -> tuple[Entries, Entries]:
        new = {x: self.new_infections[x] for x in states}
        transfers = {x: new[x] - self.rates[x] for x in states}
        return jacobian_of(new, states, self.dfe), jacobian_of(transfers, states, self.dfe)

    @cached_property
    def split(self) -> tuple[Entries, Entries]:
        """F and V on the infected states."""
        return self.F_and_V(self.infected)

    @cached_property
    def polynomials(self) -> list[list[Expr]]:
        """The factors of the characteristic polynomial of F V^-1. Rows of zeros give only the root zero."""
        F, V = self.split
        entered = list(dict.fromkeys(x for x, _ in F))
        return block_polynomials(product_of(F, inverse_of(V, self.infected, entered)), entered)


@lru_cache(maxsize=32)
def _model_from(text: str) -> CheckedModel:
    return CheckedModel(*json.loads(text))


def model_for(file: Data, fixed: Data, choices: Data) -> CheckedModel:
    """Return the model, which the claims that make the same choices share."""
    return _model_from(json.dumps([file, fixed, choices]))
