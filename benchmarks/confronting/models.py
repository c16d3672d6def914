"""Random models, composed flow by flow, so that their infected states and new infections are known."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from random import Random


@dataclass
class RandomModel:
    """A model as text. Each infection by contact is proportional to a parameter of `transmission`."""

    features: list[str] = field(default_factory=list)
    equations: dict[str, str] = field(default_factory=dict)
    define: dict[str, str] = field(default_factory=dict)
    dfe: dict[str, str] = field(default_factory=dict)
    infected: list[str] = field(default_factory=list)
    new_infections: dict[str, str] = field(default_factory=dict)
    transmission: list[str] = field(default_factory=list)
    proportions: list[str] = field(default_factory=list)  # parameters that are assumed to be below 1
    removable: list[str] = field(default_factory=list)  # parameters that a set may put at zero
    may_be_absent: list[str] = field(default_factory=list)
    accumulators: list[str] = field(default_factory=list)
    closed: list[str] = field(default_factory=list)  # states whose total is 1, or with `implied` at most 1
    implied: bool = False
    bounds: list[tuple[str, str]] = field(default_factory=list)  # a total, and the size that it may keep to

    def flow(self, source: str | None, target: str | None, rate: str) -> None:
        for state, sign in ((source, "-"), (target, "+")):
            if state is not None:
                self.equations[state] = f"{self.equations.get(state, '')} {sign} {rate}".removeprefix(" + ")

    def infect(self, source: str | None, target: str, rate: str) -> None:
        self.flow(source, target, rate)
        self.new_infections[target] = " + ".join(filter(None, [self.new_infections.get(target), rate]))

    def contact(self, name: str) -> str:
        self.transmission += [name] * (name not in self.transmission)
        return name

    def extra(self, name: str) -> str:
        self.removable += [name] * (name not in self.removable)
        return name


class _Composer:
    """Draws each feature once, so that every group or patch of a model has the same ones."""

    def __init__(self, random: Random, family: str) -> None:
        self.random, self.model = random, RandomModel([family])
        self._drawn: dict[str, bool] = {}

    def has(self, feature: str, chance: float) -> bool:
        if feature not in self._drawn:
            self._drawn[feature] = self.random.random() < chance
            self.model.features += [feature] * self._drawn[feature]
        return self._drawn[feature]

    def one_of(self, *features: str) -> str:
        self.model.features.append(feature := self.random.choice(features))
        return feature

    def incidence(self) -> Callable[[str, str], str]:
        """Return the infectious pressure of a state within a population."""
        forms = {"mass action": "{0}", "standard": "{0}/{1}", "saturating": "{0}/(1 + a*{0})"}
        forms["non-monotone"] = "{0}/(1 + a*{0}^2)"
        forms["superlinear"] = "{0}*(1 + a*{0})"
        return forms[self.one_of(*forms, "mass action", "mass action", "standard")].format

    def disease(self, k: str, force: str, scale: float = 1, S: str | None = None) -> list[str]:
        """Add the course of one infection, and return its states. `scale` thins out the features."""
        model, S = self.model, S or f"S{k}"
        E, I, R = (f"{letter}{k}" for letter in "EIR")
        first = E if self.has("latency", 0.35 * scale) else I
        states = list(dict.fromkeys([first, I]))
        model.infected += states
        model.infect(S, first, f"{force}*{S}")
        if first == E:
            model.flow(E, I, f"k{k}*{E}")
        last = R if self.has("immunity", 0.6 * scale) else S
        model.flow(I, last, f"g{k}*{I}")
        if self.has("saturated treatment", 0.15 * scale):
            model.flow(I, last, f"{model.extra('c')}*{I}/(1 + h*{I})")
        elif self.has("limited treatment", 0.1 * scale):
            model.flow(I, last, f"{model.extra('c')}*Min({I}, h)")
        if last == S:
            return states
        if self.has("waning", 0.35):
            model.flow(R, S, f"{model.extra('w')}*{R}")
        if self.has("reinfection", 0.25 * scale):
            model.infect(R, first, f"{model.extra('s')}*{force}*{R}")
        elif self.has("relapse", 0.2 * scale):
            model.flow(R, I, f"{model.extra('z')}*{R}")
            model.infected.append(R)
        return [*states, R]

    def vaccination(self, force: str) -> list[str]:
        model = self.model
        if not self.has("vaccination", 0.3):
            return []
        model.flow("S", "V", f"{model.extra('v')}*S")
        if self.has("vaccine wanes", 0.5):
            model.flow("V", "S", f"{model.extra('u')}*V")
        if self.has("leaky vaccine", 0.6):
            model.proportions.append("e")
            model.infect("V", model.infected[0], f"(1 - e)*{force}*V")
        return ["V"]

    def demography(self, k: str, states: list[str], kind: str = "recruitment") -> None:
        """Add births into the first of `states`, and deaths from them all."""
        model, total = self.model, " + ".join(states)
        model.define[f"N{k}"] = total
        births, size = {
            "recruitment": (f"A{k}", f"A{k}/m"),
            "logistic": (f"m*N{k} + r*{states[0]}*(1 - N{k}/K)", "K"),
            "closed": (f"m*N{k}", "1"),
            "proportions": ("m", "1"),
        }[kind]
        model.flow(None, states[0], births)
        for x in states:
            model.flow(x, None, f"m*{x}")
        if kind == "closed":
            model.closed, model.dfe = states, {"S": "(m + u)/(m + u + v)" if "V" in states else "1"}
            model.dfe["S"] = model.dfe["S"] if "u" in model.removable else model.dfe["S"].replace(" + u", "")
        elif self.has("deaths from disease", 0.4):
            for x in (x for x in states if x.startswith("I")):
                model.flow(x, None, f"{model.extra('d')}*{x}")
        model.bounds += [(total, size), (states[0], size)]


def _one_population(new: _Composer) -> None:
    model = new.model
    model.define["force"] = f"{model.contact('b')}*{new.incidence()('I', 'N')}"
    if new.has("media", 0.1):
        model.define["force"] += "*exp(-f*I)"
    states = ["S", *new.disease("", "force"), *new.vaccination("force")]
    kind = new.one_of("recruitment", "recruitment", "recruitment", "logistic", "closed", "proportions")
    new.demography("", states, kind)
    if kind == "recruitment" and new.has("reservoir", 0.2):
        model.define["force"] += f" + {model.contact('bw')}*W" + "/(H + W)" * new.has("dose response", 0.5)
        model.flow(None, "W", "x*I - y*W")
        model.infected.append("W")
    if kind != "logistic" and new.has("vertical transmission", 0.3):
        model.proportions.append("p")
        model.infect("S", model.infected[0], "p*m*I")
    if new.has("accumulator", 0.15):
        model.flow(None, "C", "force*S")
        model.accumulators.append("C")


def _reinfection(new: _Composer) -> None:
    """Compose a model of tuberculosis, in which a second infection speeds the latent to disease."""
    model = new.model
    model.define["force"] = f"{model.contact('b')}*I" + "/N" * new.has("standard", 0.4)
    model.infected += ["E", "I"]
    is_fast = new.has("fast progression", 0.5)
    model.infect("S", "E", "(1 - p)*" * is_fast + "force*S")
    if is_fast:
        model.proportions.append("p")
        model.infect("S", "I", "p*force*S")
    model.flow("E", "I", f"(k + {model.extra('s')}*force)*E")
    last = new.random.choice("SER")
    model.flow("I", last, "g*I")
    new.demography("", list(dict.fromkeys(["S", "E", "I", last])))


def _implied_class(new: _Composer) -> None:
    """Compose a model in proportions, whose susceptible class is not a state."""
    model = new.model
    model.define["force"] = f"{model.contact('b')}*I" + "*(1 + a*I)" * new.has("convex incidence", 0.3)
    model.closed, model.implied = new.disease("", "force"), True
    for x in model.closed:
        model.flow(x, None, f"m*{x}")
    del model.equations["S"]
    model.define["S"] = " - ".join(["1", *model.closed])
    model.bounds.append((" + ".join(model.closed), "1"))


def _groups(new: _Composer) -> None:
    model, pressure = new.model, new.incidence()
    mixing = new.one_of("full mixing", "criss-cross", "one way")
    sources = {"full mixing": ("12", "12"), "criss-cross": ("2", "1"), "one way": ("1", "12")}[mixing]
    for k, own in zip("12", sources, strict=True):
        terms = (f"{model.contact(f'b{k}{j}')}*{pressure(f'I{j}', f'N{j}')}" for j in own)
        model.define[f"force{k}"] = " + ".join(terms)
        new.demography(k, [f"S{k}", *new.disease(k, f"force{k}", 0.4)])
    model.may_be_absent += ["I1"] * (mixing == "one way")


def _patches(new: _Composer) -> None:
    model, pressure = new.model, new.incidence()
    for k in "12":
        model.define[f"force{k}"] = f"{model.contact(f'b{k}')}*{pressure(f'I{k}', f'N{k}')}"
        new.demography(k, [f"S{k}", *new.disease(k, f"force{k}", 0.3)])
    travellers = new.one_of("S", "I", "SI")
    for x in travellers:
        model.flow(f"{x}1", f"{x}2", f"{model.extra('t1')}*{x}1")
        if new.has("return travel", 0.7):
            model.flow(f"{x}2", f"{x}1", f"{model.extra('t2')}*{x}2")
    model.may_be_absent += ["I1"] * (travellers == "S" or not new.has("return travel", 0.7))
    model.bounds.append((f"{model.define['N1']} + {model.define['N2']}", "(A1 + A2)/m"))


def _strains(new: _Composer) -> None:
    model, pressure, states = new.model, new.incidence(), ["S"]
    for k in "12":
        model.define[f"force{k}"] = f"{model.contact(f'b{k}')}*{pressure(f'I{k}', 'N')}"
        states += new.disease(k, f"force{k}", 0.4, "S")
    if new.has("superinfection", 0.4):
        model.flow("I1", "I2", f"{model.extra('q')}*force2*I1")
    elif new.has("mutation", 0.4):
        model.flow("I1", "I2", f"{model.extra('q')}*I1")
    new.demography("", states, new.one_of("recruitment", "recruitment", "proportions", "closed"))
    model.may_be_absent += ["I1"] if "mutation" in model.features else ["I1", "I2"]


def _coinfection(new: _Composer) -> None:
    """Compose two infections, of which a host may have both, or one after the other."""
    model, per_host = new.model, "/N" * new.has("standard", 0.3)
    model.define["force1"] = f"{model.contact('b1')}*I1{per_host}"
    model.define["force2"] = f"{model.contact('b2')}*(I2 + J){per_host}"
    states = ["S", *new.disease("1", "force1", 0, "S"), *new.disease("2", "force2", 0, "S"), "J"]
    model.infected.append("J")
    model.flow("I1", "J", f"{model.extra('q')}*force2*I1")
    model.flow("J", new.one_of("S", "I1", "I2"), "g*J")
    new.demography("", states, new.one_of("recruitment", "proportions"))
    model.may_be_absent += ["I1", "I2"]


def _stages(new: _Composer) -> None:
    """Compose a course of infection that branches into carriers and the isolated."""
    model, per_host = new.model, "/N" * new.has("standard", 0.4)
    model.define["force"] = f"({model.contact('b')}*I + {model.contact('bc')}*J){per_host}"
    states = ["S", *new.disease("", "force", 0.6), "J", *new.vaccination("force")]
    model.infected.append("J")
    model.flow("I", "J", f"{model.extra('q')}*I")
    model.flow("J", new.one_of("S", "I"), f"{model.extra('y')}*J")
    new.demography("", states, new.one_of("recruitment", "recruitment", "closed"))
    model.may_be_absent.append("J")


def _vectors(new: _Composer) -> None:
    model, per_host = new.model, "/N" * new.has("bites shared among hosts", 0.5)
    model.define["force"] = f"{model.contact('b')}*Y{per_host}"
    new.demography("", ["S", *new.disease("", "force", 0.6)], new.one_of("recruitment", "closed"))
    vectors = ["X", "L", "Y"] if new.has("latent vectors", 0.25) else ["X", "Y"]
    model.infect("X", vectors[1], f"{model.contact('bv')}*X*I{per_host}")
    if "L" in vectors:
        model.flow("L", "Y", "kv*L")
    model.flow(None, "X", "B")
    for x in vectors:
        model.flow(x, None, f"n*{x}")
    model.infected += vectors[1:]
    model.bounds.append((" + ".join(vectors), "B/n"))


def _immune_response(new: _Composer) -> None:
    model = new.model
    model.flow(None, "T", "r*T*(1 - T/K)" if new.has("logistic", 0.2) else "A - m*T")
    model.infect("T", "I", f"{model.contact('b')}*T*V" + "/(1 + a*V)" * new.has("saturating", 0.25))
    if new.has("cell to cell", 0.3):
        model.infect("T", "I", f"{model.contact('bc')}*T*I")
    if new.has("cure", 0.2):
        model.flow("I", "T", f"{model.extra('g')}*I")
    model.flow("I", None, "d*I")
    model.flow(None, "V", "k*I - u*V")
    model.infected += ["I", "V"]
    responses = {"killer cells": ["ZI"], "antibodies": ["WV"], "both responses": ["ZI", "WV"]}
    for Z, x in responses[new.one_of(*responses)]:
        model.flow(x, None, f"p{Z}*{x}*{Z}")
        growth = new.random.choice([f"{x}*{Z}", f"{x}*{Z}", f"{x}*{Z}/(1 + h*{Z})", x])
        model.flow(None, Z, f"c{Z}*{growth} - n{Z}*{Z}")
        model.may_be_absent += [Z] * (growth != x)
    size = "K" if "logistic" in model.features else "A/m"
    model.bounds += [("T", size), ("T + I", size)]


def _predators(new: _Composer) -> None:
    model, is_logistic = new.model, new.has("logistic", 0.5)
    model.flow(None, "S", "r*S*(1 - (S + I)/K)" if is_logistic else "A - m*S")
    model.infect("S", "I", f"{model.contact('b')}*S*I" + "/(1 + a*I)" * new.has("saturating", 0.25))
    model.flow("I", None, "d*I")
    for x in "IS" if new.has("healthy prey are eaten", 0.4) else "I":
        eaten = f"p{x}*{x}*P" + f"/(1 + h*{x})" * new.has("handling time", 0.3)
        model.flow(x, None, eaten)
        model.flow(None, "P", f"e*{eaten}")
    model.flow("P", None, "n*P")
    if new.has("crowded predators", 0.25):
        model.flow("P", None, f"{model.extra('q')}*P^2")
    size = "K" if is_logistic else "A/m"
    model.infected, model.may_be_absent, model.proportions = ["I"], ["P"], ["e"]
    model.dfe = {"S": size, "P": "0"}
    model.bounds += [("S", size), ("S + I + P", size)]


FAMILIES: dict[str, Callable[[_Composer], None]] = {
    "one population": _one_population,
    "groups": _groups,
    "patches": _patches,
    "strains": _strains,
    "immune response": _immune_response,
    "predators": _predators,
    "reinfection": _reinfection,
    "vectors": _vectors,
    "implied class": _implied_class,
    "coinfection": _coinfection,
    "stages": _stages,
}


def random_model(random: Random, family: str) -> RandomModel:
    new = _Composer(random, family)
    FAMILIES[family](new)
    return new.model
