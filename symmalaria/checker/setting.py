"""What one claim is about: its reading of the model, and everything that the file and the claim suppose.

A confirmation must hold at every point that meets the suppositions, and comes with an `example` of such a
point. A flag comes with a `witness`, and each supposition is then something to be shown of the witness.
"""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from sympy import Add, Expr, Symbol

from symmalaria.checker.formulas import (
    SIGNS,
    BeyondLimits,
    Condition,
    Formulas,
    NoValue,
    Refusal,
    names_in,
    put,
    quote,
    read_condition,
    read_formulas,
)
from symmalaria.checker.matrices import is_metzler, is_stable_matrix
from symmalaria.checker.model import CheckedModel, model_for
from symmalaria.checker.obligations import Argument, Scope
from symmalaria.checker.sign_proofs import Data
from symmalaria.checker.spectral_radius import radius_between, radius_formula, shifted


def _model_of(file: Data, claim: Data, certificate: Data, split: Data) -> CheckedModel:
    """Return the model with the claim's `set` built in. A parameter that is varied must stay a parameter."""
    variables = {*file["equations"], *(f"{x}_star" for x in file["equations"])}
    tied = {name: text for name, text in claim["set"].items() if name not in variables}
    known = {**file["values"][claim["at"]], **tied} if claim["at"] else tied
    names = certificate.get("fixed", []) if claim["at"] or claim["part"] in tied else tied
    fixed = {name: known[name] for name in (*names, *tied.keys() & file["define"]) if name != claim["part"]}
    choices = {key: certificate[key] for key in ("infected", "dfe") if key in certificate}
    return model_for(
        file,
        dict(sorted(fixed.items())),
        choices | {"new_infections": split or certificate.get("new_infections", {})},
    )


class Setting:
    """A claim with its certificate. `uses` notes whether the argument rests on the DFE, and on F and V."""

    def __init__(self, file: Data, claim: Data, certificate: Data, split: Data, argument: Argument) -> None:
        self.claim, self.certificate, self.argument = claim, certificate, argument
        self.is_flag = certificate["verdict"] == "flagged"
        self.model = model = _model_of(file, claim, certificate, split)
        self.states, self.stars = frozenset(model.states), frozenset(model.stars.values())
        self.variables = self.states | self.stars
        self.uses: set[str] = set()
        #: States outside the infected ones that the paper counts with them.
        self.further = model.states_named(certificate.get("further", []))
        self.witness = read_formulas(certificate.get("witness", {}) if self.is_flag else {})
        self._set = {Symbol(name): model.written(text) for name, text in claim["set"].items()}
        self._supposed: list[Condition] = []

    def meaning(self, expr: Expr, states_at: Formulas | None = None) -> Expr:
        """Return a written-out formula in parameters, states and `X_star`, with the states at a point if given."""
        model, used = self.model, names_in(expr)
        known = {x: value for x, value in (states_at or {}).items() if x in used}
        known |= {Symbol(f"{x}_dfe"): self.dfe[x] for x in model.states if Symbol(f"{x}_dfe") in used}
        return put(expr, known | {model.R0: self.R0} if model.R0 in used else known)

    def formula(self, text: str, states_at: Formulas | None = None) -> Expr:
        """Return what a printed formula means. A state that the claim sets has that value."""
        return self.meaning(self.placed(self.model.written(text)), states_at)

    def placed(self, expr: Expr) -> Expr:
        return put(expr, {x: value for x, value in self._set.items() if x in self.states})

    def conditions(self, texts: Iterable[str]) -> list[Condition]:
        written = (read_condition(text).at(self.model.shorthands) for text in texts)
        return [Condition(self.meaning(self.placed(expr)), op) for expr, op in written]

    @cached_property
    def dfe(self) -> Formulas:
        self.uses.add("dfe")
        return self.model.dfe

    @cached_property
    def R0(self) -> Expr:
        """The spectral radius of F V^-1: a formula, or its bare name if it has none."""
        self.uses |= {"dfe", "split", "standing"}
        if "R0" in self.certificate:
            return self.model.written(self.certificate["R0"])
        formula = radius_formula(self.model.polynomials)
        return self.model.R0 if formula is None else formula

    @cached_property
    def assumed(self) -> list[Condition]:
        """What the file assumes of every claim."""
        return self.conditions(self.model.file["assume"])

    @cached_property
    def hypotheses(self) -> list[Condition]:
        """The claim's `when`, and that nothing that it sets is negative."""
        not_negative = [Condition(self.meaning(value), ">=") for value in self._set.values() if value.args]
        return [*self.conditions(self.claim["when"]), *not_negative]

    @cached_property
    def provisos(self) -> list[Condition]:
        """The conditions under which alone the claim is confirmed."""
        return [] if self.is_flag else self.conditions(self.certificate.get("provided", []))

    @cached_property
    def scope(self) -> Scope:
        """The admissible values of the parameters: all of them, a parameter set, or the witness."""
        scope, model = Scope(self.argument, nonnegative=frozenset([self.model.R0])), self.model
        for name, value in self._set.items():
            if name not in self.variables:
                scope = scope.at({name: self.meaning(value)})
        if self.claim["at"]:
            row = read_formulas(model.file["values"][self.claim["at"]])
            scope = scope.at({x: row[x] for x in row.keys() - self.variables - {model.R0}})
        sizes = {
            Symbol(name): model.written(text) for name, text in self.certificate.get("sizes", {}).items()
        }
        if not sizes.keys() <= {Symbol(f"{x}_dfe") for x in model.states}:
            raise Refusal("the certificate gives a size to something other than a population")
        scope = self._with_numbers(scope.at(sizes), self.witness)
        every = [*self.assumed, *self.hypotheses, *self.provisos]
        return self.suppose(scope, [c for c in every if not names_in(c.expr) & self.variables])

    def _with_numbers(self, scope: Scope, point: Formulas) -> Scope:
        """Give the parameters the values at a point, and enclose an R0 that has no formula."""
        model, values = self.model, {}
        for name in point.keys() - self.variables - scope.values.keys() - {model.R0}:
            if not (point[name].is_Rational and point[name] > 0):
                raise Refusal(f"`{name}` is not given a positive value")
            values[name] = point[name]
        scope = scope.at(values)
        if "dfe" in model.choices and scope.values:
            with suppress(NoValue, BeyondLimits):  # whatever needs R0 then meets the same obstacle
                if radius_formula(model.polynomials) is None:
                    found = [[value for c in a if (value := scope.value(c))] for a in model.polynomials]
                    if list(map(len, found)) == list(map(len, model.polynomials)):
                        return replace(scope, enclosed={model.R0: radius_between(found)})
        return scope

    def suppose(self, scope: Scope, conditions: Iterable[Condition]) -> Scope:
        """Return the part of a scope in which conditions hold. At a single point they must be shown."""
        for condition in conditions:
            if scope.value(condition.expr) is not None:
                scope.require(*condition, f"the values meet {quote(condition)}")
            elif self.is_flag:
                raise Refusal(f"the witness lacks a value that {quote(condition)} needs")
            else:
                scope = scope.where(condition)
                self._supposed.append(condition)
        return scope

    def has_a_value(self, *exprs: Expr) -> None:
        """Note formulas that must have a value at the example, since nothing is proved where they have none."""
        self._supposed += [Condition(expr**2, ">=") for expr in exprs]

    def at_witness(self, scope: Scope, symbols: Iterable[Symbol], op: str) -> Scope:
        """Give states, or their values at an equilibrium, the numbers that a flag has for them."""
        values = {x: self.witness[x] for x in symbols if x in self.witness}
        for x, value in values.items():
            if not value.is_Rational or not scope.holds(value, op):
                raise Refusal(f"the witness does not have `{x} {op} 0`")
        return scope.at(values)

    def check_choices(self) -> None:
        """Test the certificate's DFE and split, as far as the argument has rested on them."""
        scope, has_split = self.scope, "dfe" in self.model.choices and not self.claim["at"]
        point = scope if self.is_flag or self.claim["at"] else self._example()
        if "dfe" in self.uses or (has_split and self.is_flag):
            self._check_dfe(scope)
            self._check_signs_of_dfe(scope if "standing" in self.uses else point)
        if "split" in self.uses or (has_split and self.is_flag):
            self._check_split(scope)
            self._check_F_and_V(scope if "standing" in self.uses else point)
        if "R0" in self.certificate:
            self._check_radius(scope)

    def _example(self) -> Scope:
        """Return the point that shows the suppositions to be consistent. An equilibrium may be left out of it."""
        point = read_formulas(self.certificate["example"])
        scope = self._with_numbers(replace(self.scope, given=()), point)
        whole = scope.at({x: point[x] for x in point.keys() & self.variables if point[x] >= 0})
        for condition in self._supposed:
            value = whole.value(condition.expr)
            if value is None and not names_in(condition.expr) & self.variables:
                raise Refusal(f"no values are given that meet {quote(condition)}")
            if value is not None and not value.signs & SIGNS[condition.op]:
                raise Refusal(f"the example of admissible values does not meet {quote(condition)}")
        return scope

    def _check_dfe(self, scope: Scope) -> None:
        model, dfe = self.model, self.model.dfe
        if any(names_in(value) & {*self.variables, model.R0} for value in dfe.values()):
            raise Refusal("the disease-free equilibrium is not given in terms of the parameters")
        if not set(model.states_named(model.file["infected"])) <= set(model.infected):
            raise Refusal("the certificate leaves out a state that the file lists as infected")
        for x in model.infected:
            scope.require(dfe[x], "=", f"`{x}` is zero at the disease-free equilibrium")
        for x, rate in model.rates.items():
            if x not in model.accumulators:
                scope.require(
                    put(rate, dfe), "=", f"the rate of `{x}` is zero at the disease-free equilibrium"
                )
        for name, text in model.file["dfe"].items():
            scope.require(dfe[Symbol(name)] - model.written(text), "=", f"`{name}` has its value under `dfe`")
        for members in map(model.states_named, self.certificate.get("initial_totals", [])):
            total = Add(*(dfe[x] - model.written(model.file["initial"].get(x.name, "0")) for x in members))
            scope.require(total, "=", f"the total of {quote(*members)} is that under `initial`")

    def _check_signs_of_dfe(self, scope: Scope) -> None:
        dfe = self.model.dfe
        scope.require_defined(dfe.values(), "the disease-free equilibrium")
        for x, value in dfe.items():
            scope.require(value, ">=", f"`{x}` is not negative at the disease-free equilibrium")
        for condition in self.assumed:
            if names_in(condition.expr) & self.states and not names_in(condition.expr) & self.stars:
                op = {">": ">=", "<": "<="}.get(condition.op, condition.op)
                scope.require(put(condition.expr, dfe), op, f"the DFE meets {quote(condition)}")

    def _check_split(self, scope: Scope) -> None:
        """Test conditions A3 and A4 of van den Driessche and Watmough (2002), and the file's own choice."""
        model, chosen = self.model, self.model.file["new_infections"]
        no_infection = {x: model.dfe[x] for x in model.infected}
        for x in model.infected:
            scope.require(put(model.rates[x], no_infection), "=", f"`{x}` stays zero if nobody is infected")
        for x in dict.fromkeys([*model.infected, *self.further]):
            gain = model.new_infections[x]
            scope.require(put(gain, no_infection), "=", f"no infection enters `{x}` if nobody is infected")
            scope.require(
                gain * model.dfe[x], "=", f"new infections enter `{x}` only if it is zero at the DFE"
            )
            if chosen is not None:
                gap = gain - model.written(chosen.get(x.name, "0"))
                scope.require(gap, "=", f"the new infections in `{x}` are those that the file gives")

    def _check_F_and_V(self, scope: Scope) -> None:
        """Require F >= 0, and that V is a non-singular M-matrix, as the next-generation method does."""
        (F, V), infected = self.model.split, self.model.infected
        for (x, y), entry in F.items():
            scope.require(entry, ">=", f"the entry of F for `{x}` and `{y}` is not negative")
        minus_V = {place: -entry for place, entry in V.items()}
        if not (is_metzler(scope, minus_V, infected) and is_stable_matrix(scope, minus_V, infected)):
            raise Refusal("it is not shown that V is a non-singular M-matrix")

    def _check_radius(self, scope: Scope) -> None:
        """Test a formula for R0 that the certificate gives, where the checker finds none of its own."""
        scope.require(self.R0, ">=", "the formula for R0 is not negative")
        if names_in(self.R0) & {*self.variables, self.model.R0}:
            raise Refusal("the formula for R0 is not given in terms of the parameters")
        in_powers = [shifted(a, self.R0) for a in self.model.polynomials]
        if not any(scope.holds(a[0], "=") for a in in_powers):
            raise Refusal("it is not shown that the formula for R0 is an eigenvalue of F V^-1")
        for c in (c for a in in_powers for c in a):
            scope.require(c, ">=", "no eigenvalue of F V^-1 is larger than the formula for R0")
