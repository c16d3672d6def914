"""What one claim is about: its reading of the model, and everything that the file and the claim suppose.

A confirmation must hold at every point that meets the suppositions, and comes with an `example` of such a
point. A flag comes with a `witness`, and each supposition is then something to be shown of the witness.
"""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from math import lcm

from sympy import Expr, Mul, Symbol

from symmalaria.checker.formulas import (
    SIGNS,
    BeyondLimits,
    Condition,
    Formulas,
    NoValue,
    Refusal,
    derivative,
    evident_signs,
    names_in,
    put,
    quote,
    read_formulas,
)
from symmalaria.checker.matrices import is_metzler, is_stable_matrix
from symmalaria.checker.model import CheckedModel, model_for
from symmalaria.checker.obligations import Argument, Scope
from symmalaria.checker.sign_proofs import Data
from symmalaria.checker.spectral_radius import minors_below, radius_between, shifted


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


def _texts(item: object) -> Iterator[str]:
    """Yield the formulas in a key of a claim, but for decimals. A relation gives its two sides."""
    if isinstance(item, str):
        yield from (side for side in re.split("[<>=!]+", item) if re.match(r"(?!-?[\d.]+(e|$)).", side))
    elif isinstance(item, list | dict):
        for part in item.values() if isinstance(item, dict) else item:
            yield from _texts(part)


class Setting:
    """A claim with its certificate. `uses` notes whether the argument rests on the DFE, and on F and V."""

    def __init__(self, file: Data, claim: Data, certificate: Data, split: Data, argument: Argument) -> None:
        self.claim, self.certificate, self.argument, self.split = claim, certificate, argument, split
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
        texts = _texts([claim.get(key) for key in ("printed", "of", "when", "region", "set")])
        #: Every name that the claim uses, directly or through a shorthand.
        self.names = frozenset(self._set).union(*(names_in(model.written(text)) for text in texts))
        is_endemic = claim["kind"].startswith("endemic") or claim.get("equilibrium") == "endemic"
        # At an equilibrium with infection, a state that is set to zero says only which one is meant.
        is_kept = not (is_endemic or self.names & self.stars)
        self._placed = {x: v for x, v in self._set.items() if x in self.states and (is_kept or v != 0)}

    def at_other_witness(self) -> "Setting":
        """Return the setting of a flag's second witness, which has its own faces and eliminations."""
        given = self.certificate.get("second", {})
        second = {key: given[key] for key in ("witness", "faces", "eliminations") if key in given}
        certificate = {**self.certificate, **second}
        return Setting(self.model.file, self.claim, certificate, self.split, self.argument)

    def meaning(self, expr: Expr, states_at: Formulas | None = None) -> Expr:
        """Return a written-out formula in parameters, states and `X_star`, or with the states at a point."""
        model, used = self.model, names_in(expr)
        known = {x: value for x, value in (states_at or {}).items() if x in used}
        known |= {Symbol(f"{x}_dfe"): self.dfe[x] for x in model.states if Symbol(f"{x}_dfe") in used}
        return put(expr, known | {model.R0: self.R0} if model.R0 in used else known)

    def formula(self, text: str, states_at: Formulas | None = None) -> Expr:
        """Return what a printed formula means. A state that the claim sets has that value."""
        return self.meaning(self.placed(self.model.written(text)), states_at)

    def placed(self, expr: Expr) -> Expr:
        return put(expr, self._placed)

    def conditions(self, texts: Iterable[str]) -> list[Condition]:
        """Return what hypotheses mean. One on R0 says nothing where the standing conditions fail."""
        written, is_standing = (self.model.relation(text) for text in texts), "standing" in self.uses
        found = [Condition(self.meaning(self.placed(expr)), op) for expr, op in written]
        if not is_standing:
            self.uses.discard("standing")
        return found

    @cached_property
    def dfe(self) -> Formulas:
        self.uses.add("dfe")
        return self.model.dfe

    @property
    def R0(self) -> Expr:
        """The spectral radius of F V^-1, which rests on the standing conditions."""
        self.uses |= {"dfe", "split", "standing"}
        if "R0" in self.certificate:
            return self.model.written(self.certificate["R0"])
        return self.model.radius

    @cached_property
    def assumed(self) -> list[Condition]:
        """What the file assumes of every claim. A zero in a parameter set may meet `0 < p` with equality."""
        file, claim = self.model.file, self.claim
        row = {**file["values"][claim["at"]], **claim["set"]} if claim["at"] else {}
        zeros, general = {Symbol(name) for name in row if row[name] == "0"}, model_for(file, {}, {})
        found = zip(file["assume"], self.conditions(file["assume"]), strict=True)
        return [c.closed() if names_in(general.relation(text).expr) & zeros else c for text, c in found]

    @cached_property
    def hypotheses(self) -> list[Condition]:
        """The claim's `when`, and that nothing that it sets is negative."""
        not_negative = [Condition(self.meaning(value), ">=") for value in self._set.values()]
        not_negative = [c for c in not_negative if c.expr.args or c.expr.is_negative]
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
        for size in sizes.values():
            if names_in(size) & {*self.variables, *sizes, model.R0}:
                raise Refusal("the size of a population is not given in terms of the parameters")
            self._supposed.append(Condition(size, ">"))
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
                if model.radius == model.R0:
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
                scope = scope.where(condition, *self._without_roots(condition))
                self._supposed.append(condition)
        return scope

    def _without_roots(self, condition: Condition) -> list[Condition]:
        """Return what follows, with no root, from a comparison of a root or of R0 with a positive number."""
        number, rest = condition.expr.as_coeff_Add()
        side, bound = -1 if number > 0 else 1, abs(number)
        n = lcm(*(part.exp.q for part in Mul.make_args(rest) if part.is_Pow and part.exp.is_Rational))
        if number and n > 1 and -1 not in evident_signs(side * rest, names_in(rest)):
            return [Condition(side * ((side * rest) ** n - bound**n), condition.op)]
        if not number or side in SIGNS[condition.op] or "split" not in self.uses:
            return []
        if sum(len(a) - 1 for a in self.model.polynomials) < 2 or side * rest != self.model.radius:
            return []
        op = ">=" if 0 in SIGNS[condition.op] else ">"
        return [Condition(minor, op) for minor in minors_below(*self.model.next_generation, bound)]

    def has_a_value(self, *exprs: Expr) -> None:
        """Note formulas that must have a value at the example: nothing is proved where they have none."""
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
        uses = self.uses | ({"dfe", "split"} if has_split and self.is_flag else set())
        if "dfe" in uses:
            self.require_dfe(scope, self.model.dfe, scope if "standing" in self.uses else point)
        if "split" in uses:
            self._check_split(scope)
            self._check_F_and_V(scope if "standing" in self.uses else point)
        if "R0" in self.certificate:
            self._check_radius(scope)

    def _example(self) -> Scope:
        """Return the point that shows the suppositions to be consistent. It need not give the states."""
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

    def _require_zero(self, scope: Scope, expr: Expr, what: str) -> None:
        """Require an equation of the DFE or the split. For an elasticity it must hold nearby too."""
        scope.require(expr, "=", what)
        if self.claim["kind"] == "elasticity":
            scope.require(derivative(expr, Symbol(self.claim["part"])), "=", f"{what}, as a parameter varies")

    def require_dfe(self, scope: Scope, dfe: Formulas, signed: Scope) -> None:
        """Require that a point is a DFE that the file allows. Its signs are tested only in `signed`."""
        model, name = self.model, "the disease-free equilibrium"
        if any(names_in(value) & {*self.variables, model.R0} for value in dfe.values()):
            raise Refusal(f"{name} is not given in terms of the parameters")
        for x in model.infected:
            self._require_zero(scope, dfe[x], f"`{x}` is zero at {name}")
        for x in (x for x in model.states if x not in model.accumulators):
            self._require_zero(scope, put(model.rates[x], dfe), f"the rate of `{x}` is zero at {name}")
        for x, value in read_formulas(model.file["dfe"]).items():
            gap = dfe[x] - put(value, model.shorthands)
            self._require_zero(scope, gap, f"`{x}` has its value under `dfe`")
        signed.require_defined(dfe.values(), name)
        for x, value in dfe.items():
            signed.require(value, ">=", f"`{x}` is not negative at {name}")
        for expr, op in (condition.closed() for condition in self.assumed if condition.op != "!="):
            if names_in(expr) & self.states and not names_in(expr) & self.stars:
                signed.require(put(expr, dfe), op, f"{name} meets {quote(Condition(expr, op))}")

    def _check_split(self, scope: Scope) -> None:
        """Test conditions A3 and A4 of van den Driessche and Watmough (2002), and the file's own choice."""
        model, chosen = self.model, self.model.file["new_infections"]
        no_infection = {x: model.dfe[x] for x in model.infected}
        for x in model.infected:
            scope.require(put(model.rates[x], no_infection), "=", f"`{x}` stays zero if nobody is infected")
        for x in dict.fromkeys([*model.infected, *self.further]):
            gain = model.new_infections[x]
            scope.require(put(gain, no_infection), "=", f"no infection enters `{x}` if nobody is infected")
            scope.require(gain * model.dfe[x], "=", f"infections enter `{x}` only if it is zero at the DFE")
            if chosen is not None:
                gap = gain - model.written(chosen.get(x.name, "0"))
                self._require_zero(scope, gap, f"the new infections in `{x}` are those that the file gives")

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
        texts = [*self.model.file["assume"], *self.claim["when"]]
        if self.claim["kind"] != "R0" or names_in(self.R0) & {*self.variables, self.model.R0}:
            raise Refusal("the certificate has a formula for R0 that it may not have")
        if any(self.model.R0 in names_in(self.model.relation(text).expr) for text in texts):
            scope = replace(scope, given=())  # a hypothesis on the formula must not serve to prove it
        scope.require_defined([self.R0], "the formula for R0")
        scope.require(self.R0, ">=", "the formula for R0 is not negative")
        in_powers = [shifted(a, self.R0) for a in self.model.polynomials]
        if not any(scope.holds(a[0], "=") for a in in_powers):
            raise Refusal("it is not shown that the formula for R0 is an eigenvalue of F V^-1")
        for c in (c for a in in_powers for c in a):
            scope.require(c, ">=", "no eigenvalue of F V^-1 is larger than the formula for R0")
        self.argument.say("It is a root of the characteristic polynomial of F V^-1, and no root is larger.")
