"""Random models with right claims, derived in plain SymPy by the textbook's formulas."""

from __future__ import annotations

from collections.abc import Iterator
from random import Random

from sympy import Add, Expr, Matrix, Rational, Symbol, eye, factor, solve, sqrt, symbols

_RATES = symbols("gamma nu kappa omega rho sigma tau theta zeta phi psi xi chi lambda")


class _Draft:
    """The equations as flows are added. `new` holds the new infections."""

    def __init__(self, random: Random) -> None:
        self.random, self.rates, self.new = random, dict[Symbol, list[Expr]](), dict[Symbol, Expr]()
        self._names = random.sample(_RATES, len(_RATES))
        self.infected: list[Symbol] = []

    def rate(self) -> Symbol:
        return self._names.pop()

    def flow(self, source: Symbol | None, target: Symbol | None, amount: Expr) -> None:
        for state, signed in ((source, -amount), (target, amount)):
            if state is not None:
                self.rates.setdefault(state, []).append(signed)

    def population(self, tag: str, recovers: bool) -> tuple[Symbol, Symbol, Symbol, list[Symbol]]:
        """Add one species. Return its susceptible, newly infected and infectious states, and all of them."""
        random = self.random
        S, E, I, R = symbols(f"S_{tag} E_{tag} I_{tag} R_{tag}")
        stages = [E, I] if random.random() < 0.6 else [I]
        members = [S, *stages, *[R] * recovers]
        self.flow(None, S, Symbol(f"Lambda_{tag}"))
        for x in members:
            self.flow(x, None, Symbol(f"mu_{tag}") * x)
        self.infected += stages
        if E in stages:
            self.flow(E, I, Symbol(f"alpha_{tag}") * E)
        if recovers:
            self.flow(I, R, self.rate() * I)
            if random.random() < 0.6:
                self.flow(I, None, Symbol(f"delta_{tag}") * I)
            if random.random() < 0.5:
                self.flow(R, S, self.rate() * R)
            if random.random() < 0.4:
                self.flow(R, I, self.rate() * R)
                self.infected.append(R)
        return S, stages[0], I, members

    def infect(self, source: Symbol, target: Symbol, force: Expr) -> None:
        self.flow(source, target, force * source)
        self.new[target] = force * source


def _draft(random: Random) -> tuple[_Draft, int]:
    """Return a model, and the number of steps in one cycle of transmission."""
    draft = _Draft(random)
    S, first, I, hosts = draft.population("h", True)
    kind, incidence = random.choice(["direct", "vector", "vector", "water"]), random.randrange(3)

    def contact(name: str, carrier: Symbol) -> Expr:
        return Symbol(name) * carrier / [1, Add(*hosts), 1 + Symbol("k") * carrier][incidence]

    if kind == "vector":
        S_v, first_v, I_v, _ = draft.population("v", False)
        draft.infect(S, first, Symbol("a") * contact("b", I_v))
        draft.infect(S_v, first_v, Symbol("a") * contact("c", I))
    elif kind == "water":
        W = Symbol("W")
        draft.flow(None, W, draft.rate() * I)
        draft.flow(W, None, draft.rate() * W)
        draft.infected.append(W)
        draft.infect(S, first, contact("beta", I) + Symbol("beta_w") * W)
    else:
        draft.infect(S, first, contact("beta", I))
    return draft, 1 + (kind == "vector")


def _rows(matrix: Matrix) -> list[list[str]]:
    return [[str(entry) for entry in row] for row in matrix.tolist()]


def _radius(F: Matrix, V: Matrix, steps: int) -> Expr:
    K = F * V.inv(method="LU")
    return factor(K.trace()) if steps == 1 else sqrt(factor((K * K).trace() / 2))


def random_model(seed: int) -> dict:
    """Return a derivation file as data. Under `without` is R0 as it comes out with relapse overlooked."""
    random = Random(seed)
    draft, steps = _draft(random)
    rates, infected = {x: Add(*terms) for x, terms in draft.rates.items()}, draft.infected
    parameters = sorted(set().union(*(f.free_symbols for f in rates.values())) - rates.keys(), key=str)
    empty = {x: 0 for x in rates if not x.name.startswith("S")}
    dfe = empty | solve([rates[x].subs(empty) for x in rates if x not in empty], rates.keys() - empty.keys())
    gains = Matrix([draft.new.get(x, 0) for x in infected])
    F = gains.jacobian(infected).subs(empty).subs(dfe).applyfunc(factor)
    V = (gains - Matrix([rates[x] for x in infected])).jacobian(infected)
    R0, relapse = _radius(F, V, steps), [k for k, x in enumerate(infected) if x.name == "R_h"]
    values = {
        f"table-{n}": {p.name: f"{10 ** random.uniform(-2, 0):.4g}" for p in parameters} for n in (1, 2)
    }
    claims = [*_claims(rates, dfe, infected, gains, F, V), *_about_R0(random, R0, steps, values["table-1"])]
    return {
        "equations": {x.name: str(rate) for x, rate in rates.items()},
        "define": {"R_paper": str(R0)},
        "values": values,
        "claims": [{"id": f"claim-{k}", **claim} for k, claim in enumerate(claims, 1)],
        "without": {
            infected[k].name: str(_radius(F.minor_submatrix(k, k), V.minor_submatrix(k, k), steps))
            for k in relapse
        },
    }


def _claims(rates: dict, dfe: dict, infected: list, gains: Matrix, F: Matrix, V: Matrix) -> Iterator[dict]:
    states, on = list(rates), {"states": [x.name for x in infected]}
    J, inverse = Matrix(list(rates.values())).jacobian(states), V.inv(method="LU").applyfunc(factor)
    yield {"kind": "dfe", "printed": [str(dfe[x]) for x in states]}
    yield {
        "kind": "new_infections",
        "printed": {x.name: str(g) for x, g in zip(infected, gains, strict=True)},
    }
    yield {
        "kind": "transfers",
        "printed": {x.name: str(g - rates[x]) for x, g in zip(infected, gains, strict=True)},
    }
    for kind, matrix in ("F", F), ("V", V), ("V_inverse", inverse), ("next_generation", F * inverse):
        yield {"kind": kind, "printed": _rows(matrix), **on}
    yield {"kind": "jacobian", "printed": _rows(J)}
    yield {"kind": "jacobian_dfe", "printed": _rows(J.subs(dfe).applyfunc(factor))}
    if len(infected) <= 3:
        polynomial = (Symbol("z") * eye(len(infected)) - F + V).det(method="laplace")
        yield {"kind": "characteristic_polynomial", "variable": "z", "printed": str(polynomial), **on}
    hosts = [x for x in states if x.name.endswith("_h")]
    yield {"kind": "derivative", "of": str(Add(*hosts)), "printed": str(Add(*(rates[x] for x in hosts)))}
    stars, last = {x: Symbol(f"{x}_star") for x in states}, infected[-1]
    yield {"kind": "endemic", "printed": f"{rates[states[0]].subs(stars)} = 0"}
    if gains[-1] == 0:
        solved = factor(solve(rates[last], last)[0]).subs(stars)
        yield {"kind": "endemic", "printed": f"{stars[last]} = {solved}"}


def _about_R0(random: Random, R0: Expr, steps: int, values: dict[str, str]) -> Iterator[dict]:
    yield {"kind": "R0", "printed": str(R0)}
    yield {"kind": "R0", "printed": "R_paper"}
    if steps > 1:
        yield {"kind": "R0", "printed": str(R0**steps)}
    chosen = random.sample(sorted(R0.free_symbols, key=str), 3)
    indices = {p.name: factor(p * (R0**steps).diff(p) / R0**steps / steps) for p in chosen}
    yield {"kind": "elasticity", "printed": {p: str(index) for p, index in indices.items()}}
    point, digits = {Symbol(p): value for p, value in values.items()}, random.randint(4, 8)
    point = {p: Rational(value) for p, value in point.items()}
    yield {"kind": "R0", "at": "table-1", "printed": f"{float(R0.subs(point)):#.{digits}g}"}
    printed = {p: f"{float(index.subs(point)):#.{digits}g}" for p, index in indices.items()}
    yield {"kind": "elasticity", "at": "table-1", "printed": printed}
