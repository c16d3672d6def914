"""Recheck each flagged claim from the model's equations. Needs only SymPy: run it with `python`.

The first half is data: compare it with the paper. The second half recomputes every flag from that data, in exact
fractions, or to 150 digits where a number is irrational. It prints a line a claim, and exits with 1 if any fails.
"""

import ast
import operator
import re
import sys
import zlib
from decimal import Decimal
from functools import cache, cached_property

import sympy as sp
from mpmath import mp  # installed with SymPy

TITLE = 'Sensitivity Analysis of Mathematical Model for Malaria Transmission with Saturated Incidence Rate'

# Each state, with its rate of change.
EQUATIONS = {
    'S_h': 'Lambda_h + R_h*rho - S_h*mu - I_m*S_h*a*beta_hm/(I_m*v_h + 1)',
    'E_h': 'I_m*S_h*a*beta_hm/(I_m*v_h + 1) - E_h*(alpha_h + mu)',
    'I_h': 'E_h*alpha_h - I_h*(delta_h + gamma + mu)',
    'T_h': 'I_h*gamma - T_h*(mu + sigma)',
    'R_h': 'T_h*sigma - R_h*(mu + rho)',
    'S_m': 'Lambda_m - S_m*eta - I_h*S_m*a*beta_mh/(I_h*v_m + 1)',
    'E_m': 'I_h*S_m*a*beta_mh/(I_h*v_m + 1) - E_m*(alpha_m + eta)',
    'I_m': 'E_m*alpha_m - I_m*(delta_m + eta)',
}

# Shorthands. `X_dfe` and `X_star` are the state X at the disease-free and at an endemic equilibrium.
DEFINE = {
    'R0_paper': ('sqrt(Lambda_h*Lambda_m*a^2*alpha_h*alpha_m*beta_hm*beta_mh/(eta*mu*(alpha_h + mu)*(alpha_m '
                 '+ eta)*(delta_m + eta)*(delta_h + gamma + mu)))'),
    'k_1': 'alpha_h + mu',
    'k_2': 'delta_h + gamma + mu',
    'k_5': 'alpha_m + eta',
    'k_6': 'delta_m + eta',
    'c_4': '1',
    'c_3': 'k_1 + k_2 + k_5 + k_6',
    'c_2': 'k_1*k_2 + k_1*k_5 + k_1*k_6 + k_2*k_5 + k_2*k_6 + k_5*k_6',
    'c_1': 'k_1*k_2*k_5 + k_1*k_2*k_6 + k_1*k_5*k_6 + k_2*k_5*k_6',
    'c_0': 'k_1*k_2*k_5*k_6*(1 - R0_paper^2)',
    'D_3': 'c_0^2*c_1 + c_3*(c_1*c_2 - c_0*c_3) - c_1^2*c_4',
}

# What is assumed, beyond that every parameter is positive.
ASSUME = []

VALUES = {
    'table-1': ('Lambda_h=1/40, Lambda_m=7/200, v_h=29/100, v_m=21/100, gamma=7/50, mu=237/5000000, '
                'delta_h=1/1000, delta_m=1/100, alpha_h=8333/100000, alpha_m=12/25, sigma=7/2000, '
                'beta_hm=12/25, beta_mh=6/125, a=33/100, eta=1/10, rho=137/50000'),
}

# Each version of the model, with any equations or shorthands that it replaces. Its disease-free equilibrium
# (0 where not listed) and the new infections of its infected states are not trusted: `Point` tests them.
MODELS = {
    'as declared': {'dfe': {'S_h': 'Lambda_h/mu', 'S_m': 'Lambda_m/eta'},
                    'new_infections': {'E_h': 'I_m*S_h*a*beta_hm/(I_m*v_h + 1)',
                                       'I_h': '0',
                                       'E_m': 'I_h*S_m*a*beta_mh/(I_h*v_m + 1)',
                                       'I_m': '0'}},
}

# A flag holds at its `witness`, or `at` a set of VALUES, with the values in `set` and the hypotheses in `given`.
# `check` names the function below that shows it. Under `false` are the relations that fail, then the values that
# the report gives. A side in brackets names the method of `Point` that computes it.
FLAGS = [
    {'id': 'vector-F',
     'check': 'differs',
     'false': [('I_m*S_h*a*beta_hm/(I_m*v_m + 1)', '=', ('new_infections', 'E_h'), '1/9', '2/7')],
     'witness': 'Lambda_h=1, Lambda_m=1, a=1/2, alpha_h=1, alpha_m=1, beta_hm=4, beta_mh=2, delta_h=1, '
                'delta_m=1, eta=1, gamma=1, mu=1, rho=1, sigma=1, v_h=1/3, v_m=4, S_h=1/3, E_h=1, I_h=3/2, '
                'T_h=1, R_h=1, S_m=3/2, E_m=1, I_m=1/2'},
    {'id': 'matrix-v-inverse',
     'check': 'differs',
     'false': [('alpha_m + eta', '=', ('entry', 'E_m', 'E_m'), '9/2', '2/9'),
               ('1/(alpha_m + eta)', '=', ('entry', 'I_m', 'I_m'), '2/9', '2/13')],
     'at_dfe': True,
     'matrix': 'V_inverse',
     'states': 'E_h I_h E_m I_m',
     'witness': 'Lambda_h=1, Lambda_m=1, a=1, alpha_h=4, alpha_m=3, beta_hm=1, beta_mh=1, delta_h=3/2, '
                'delta_m=5, eta=3/2, gamma=5, mu=1, rho=1, sigma=1, v_h=1, v_m=1'},
    {'id': 'matrix-fv-inverse',
     'check': 'differs',
     'false': [('Lambda_h*a*beta_hm/(delta_m + eta)', '=', ('entry', 'E_h', 'I_m'), '3', '3/2')],
     'at_dfe': True,
     'matrix': 'next_generation',
     'states': 'E_h I_h E_m I_m',
     'witness': 'Lambda_h=1/2, Lambda_m=1/3, a=7, alpha_h=3/2, alpha_m=1/5, beta_hm=3, beta_mh=1/5, '
                'delta_h=1/3, delta_m=1/2, eta=3, gamma=2, mu=2, rho=1, sigma=1, v_h=1, v_m=1'},
    {'id': 'dfe-restated',
     'states': 'S_h E_h I_h T_h R_h S_m E_m I_m',
     'check': 'shape',
     'printed': ['Lambda_h/mu', '0', '0', '0', 'Lambda_m/eta', '0', '0']},
    {'id': 'eq-3.7',
     'check': 'differs',
     'false': [('D_3', '=', ('hurwitz', 3), '807176157.001953', '2567855')],
     'at_dfe': True,
     'matrix': 'jacobian_dfe',
     'states': 'E_h I_h E_m I_m',
     'witness': 'Lambda_h=5, Lambda_m=1, a=1/2, alpha_h=4, alpha_m=3, beta_hm=4, beta_mh=2, delta_h=3/2, '
                'delta_m=5, eta=3/2, gamma=5, mu=1, rho=1, sigma=1, v_h=1, v_m=1'},
    {'id': 'r0-baseline',
     'check': 'differs',
     'false': [('0.0137', 'digits of', ('spectral_radius',), '4.96906052431151')],
     'at_dfe': True,
     'at': 'table-1'},
    {'id': 'r0-item-i',
     'check': 'differs',
     'false': [('0.0104', 'digits of', ('spectral_radius',), '3.76443979114508')],
     'at_dfe': True,
     'at': 'table-1',
     'set': {'a': '1/4'}},
    {'id': 'r0-item-ii',
     'check': 'differs',
     'false': [('0.01168', 'digits of', ('spectral_radius',), '4.24314321214112')],
     'at_dfe': True,
     'at': 'table-1',
     'set': {'beta_hm': '7/20'}},
    {'id': 'r0-item-iii-start',
     'check': 'differs',
     'false': [('0.0137', 'digits of', ('spectral_radius',), '1.57135490880549')],
     'at_dfe': True,
     'at': 'table-1',
     'set': {'beta_hm': '6/125'}},
    {'id': 'r0-item-iii',
     'check': 'differs',
     'false': [('0.0117', 'digits of', ('spectral_radius',), '1.3417996988649')],
     'at_dfe': True,
     'at': 'table-1',
     'set': {'beta_hm': '7/200'}},
    {'id': 'r0-item-iii-reread',
     'check': 'differs',
     'false': [('0.0117', 'digits of', ('spectral_radius',), '4.24314321214112')],
     'at_dfe': True,
     'at': 'table-1',
     'set': {'beta_mh': '7/200'}},
    {'id': 'table-2/alpha_h',
     'check': 'differs',
     'false': [('0.00028435', 'digits of', ('elasticity', 'R0_paper', 'alpha_h'), '0.000284249688764581')],
     'at_dfe': True,
     'at': 'table-1'},
    {'id': 'r0-below-one',
     'check': 'differs',
     'false': [('R0_paper', '<', '1', '4.96906052431151', '1')],
     'at': 'table-1'},
]

# A checksum of the data above, which shows an edit even where no flag depends on it.
SEAL = 3627086551

DIGITS = mp.dps = 150
TINY = sp.Rational(1, 10**50)
FUNCTIONS = {"sqrt": sp.sqrt, "exp": sp.exp, "log": sp.log, "Abs": sp.Abs, "Min": sp.Min, "Max": sp.Max}
OPERATORS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv,
             ast.Pow: operator.pow}
SIGNS = {"=": [0], "!=": [-1, 1], "<": [-1], "<=": [-1, 0], ">": [1], ">=": [0, 1]}


class Failed(Exception):
    """The flag is not reproduced."""


def require(condition, otherwise):
    if not condition:
        raise Failed(otherwise)


def symbol(name):
    return sp.Symbol(str(name), real=True)


def symbols(names):
    return [symbol(name) for name in names.split()]


@cache
def parse(text):
    """Read a formula without running it. Every name is a plain symbol, even `lambda`, `S` or `I`."""
    def build(node):
        if isinstance(node, ast.BinOp):
            return OPERATORS[type(node.op)](build(node.left), build(node.right))
        if isinstance(node, ast.UnaryOp):
            return {ast.USub: -1, ast.UAdd: 1}[type(node.op)] * build(node.operand)
        if isinstance(node, ast.Call):
            return FUNCTIONS[node.func.value](*map(build, node.args))
        return sp.Rational(node.value) if node.value[0].isdigit() else symbol(node.value)

    quoted = re.sub(r"\d[\d.]*(e[-+]?\d+)?|\w+", lambda word: repr(word[0]), text).replace("^", "**")
    return build(ast.parse(quoted.strip(), mode="eval").body)


def formulas(texts):
    return {symbol(name): parse(text) for name, text in texts.items()}


def assigned(text):
    return formulas(dict(re.findall(r"(\w+)\s*=([^,]+)", text)))


def number(value):
    require(value.is_number and value.is_finite is not False and value is not sp.nan, f"{value} is no number")
    return value if value.is_Rational else value.evalf(DIGITS)


def sign(a, b=sp.S.Zero):
    """The sign of a - b. Irrational numbers that agree to 50 digits count as equal."""
    a, b = number(a), number(b)
    require(a.is_real and b.is_real, "a value is not real")
    margin = 0 if a.is_Rational and b.is_Rational else TINY * (abs(a) + abs(b) if a and b else 1)
    return int(bool(a - b > margin)) - int(bool(b - a > margin))


def as_reported(value, text):
    return abs(value - parse(text)) <= abs(value) / 10**13 + (0 if value.is_Rational else TINY)


def short(value):
    return str(value) if value.is_Rational and len(str(value)) < 12 else f"{value.evalf(8):.8g}"


def eigenvalues(matrix):
    """Each as its real and imaginary part."""
    if matrix.rows < 2:
        return [(entry, 0) for entry in matrix]
    found = mp.eig(mp.matrix(matrix.evalf(DIGITS).tolist()), left=False, right=False)
    return [(sp.Float(z.real, DIGITS), sp.Float(z.imag, DIGITS)) for z in found]


class Model:
    """The equations of one version, with every shorthand written out."""

    def __init__(self, name):
        self.told = told = MODELS[name]
        self.define = formulas(DEFINE | told.get("define", {}))
        self.rates = self.read(EQUATIONS | told.get("equations", {}))
        self.gains, self.dfe = self.read(told.get("new_infections", {})), self.read(told.get("dfe", {}))
        self.names = set().union(*(rate.free_symbols for rate in self.rates.values()))
        # A state that no rate depends on only counts, so it need not be at rest.
        self.moving = [x for x in self.rates if x in self.names]

    def written(self, formula):
        while formula.free_symbols & self.define.keys():
            formula = formula.xreplace(self.define)
        return formula

    def read(self, texts):
        return {name: self.written(formula) for name, formula in formulas(texts).items()}


class Point:
    """A model at given values. Everything here is computed from its equations."""

    def __init__(self, model, flag, values):
        self.model, self.flag, self.values = model, flag, values
        parameters = {name: value for name, value in values.items() if name not in model.rates}
        self.rates = {x: rate.xreplace(parameters) for x, rate in model.rates.items()}
        gains = model.gains | model.read(flag.get("new_infections", {}))
        self.gains = {x: gains.get(x, sp.S.Zero).xreplace(parameters) for x in model.rates}

    def formula(self, text, keep=()):
        """A formula with values for all its names, except those to `keep`."""
        formula, known = self.model.written(parse(text)), dict(self.values)
        names, R0 = formula.free_symbols, symbol(self.model.told.get("R0", "R0"))
        for x in self.rates:
            for name in names & {symbol(f"{x}_dfe"), x if self.flag.get("at_dfe") else None}:
                known[name] = self.dfe[x]
        if R0 in names:
            known[R0] = self.spectral_radius()
        return formula.xreplace({name: value for name, value in known.items() if name not in keep})

    def value(self, side):
        return number(self.formula(side) if isinstance(side, str) else getattr(self, side[0])(*side[1:]))

    def holds(self, relation):
        left, op, right = re.split(r"([<>!]?=|[<>])", relation)
        return sign(self.value(left), self.value(right)) in SIGNS[op]

    def moved(self, values):
        return Point(self.model, self.flag, self.values | values)

    def rests(self, state):
        return all(sign(self.rates[x].xreplace(state)) == 0 for x in self.model.moving)

    def slopes(self, rates, states, state):
        return sp.Matrix([[number(rates[x].diff(y).xreplace(state)) for y in states] for x in states])

    @cached_property
    def dfe(self):
        state = {x: number(self.model.dfe.get(x, sp.S.Zero).xreplace(self.values)) for x in self.rates}
        require(self.rests(state), "the equations are not at rest at the disease-free equilibrium")
        require(all(state[x] == 0 for x in self.model.gains), "the disease-free equilibrium has infection")
        require(all(sign(x) >= 0 for x in state.values()), "the disease-free equilibrium is negative")
        return state

    def split(self, states):
        F = self.slopes(self.gains, states, self.dfe)
        return F, F - self.slopes(self.rates, states, self.dfe)

    @cached_property
    def generation(self):
        """F V^-1, once F and V meet the conditions of van den Driessche and Watmough (2002)."""
        F, V = self.split(list(self.model.gains))
        inverse = V.inv(method="LU")
        signs = [*F, *inverse, *(sp.diag(*V.diagonal()) - V)]
        require(all(sign(entry) >= 0 for entry in signs), "F is negative, or V is not an M-matrix")
        return F * inverse

    def spectral_radius(self):
        K = self.generation
        rows = [i for i in range(K.rows) if any(K.row(i))]
        return max((real for real, _ in eigenvalues(K.extract(rows, rows))), default=sp.S.Zero)

    def derivative(self, text):
        """The derivative along solutions, by the chain rule."""
        quantity = self.formula(text, keep=self.rates)
        return sum(quantity.diff(x) * self.rates[x] for x in self.rates).xreplace(self.values)

    def elasticity(self, quantity, name):
        """(p/Q) dQ/dp, by a central difference that is good to 60 digits."""
        p, step = symbol(name), sp.Rational(1, 10**35)
        up, down = (self.moved({p: self.values.get(p, 0) * (1 + h)}).value(quantity) for h in (step, -step))
        return number((up - down) / (step * (up + down))).evalf(DIGITS)

    def new_infections(self, name):
        return self.gains[symbol(name)].xreplace(self.values)

    def transfers(self, name):
        return (self.gains[symbol(name)] - self.rates[symbol(name)]).xreplace(self.values)

    @cached_property
    def matrix(self):
        kind, states = self.flag["matrix"], symbols(self.flag["states"])
        if kind.startswith("jacobian"):
            return self.slopes(self.rates, states, self.values if kind == "jacobian" else self.dfe)
        F, V = self.split(states)
        if kind in ("F", "V"):
            return F if kind == "F" else V
        return V.inv(method="LU") if kind == "V_inverse" else F * V.inv(method="LU")

    def entry(self, row, column):
        place = self.flag["states"].split().index
        return self.matrix[place(row), place(column)] * (-1 if self.flag.get("negated") else 1)

    @cached_property
    def characteristic(self):
        return self.matrix.charpoly(sp.Dummy())

    def hurwitz(self, k):
        a = dict(enumerate(self.characteristic.all_coeffs()))
        return sp.Matrix(k, k, lambda i, j: a.get(2 * j - i + 1, 0)).det()

    def endemic(self):
        """The witness's values of X_star, which must be an equilibrium with infection."""
        state = {x: self.values.get(symbol(f"{x}_star"), sp.S.Zero) for x in self.rates}
        require(self.rests(state), "the starred values are not an equilibrium")
        require(any(state[x] for x in self.model.gains), "the starred values have no infection")
        return state


def admissible(model, flag):
    """Return the flag's point, once it is seen to meet every assumption and hypothesis."""
    witness, fixed = assigned(flag.get("witness", "")), flag.get("set", {})
    for name, value in witness.items():
        may_be_zero = name in model.rates or name.name.endswith("_star")
        require(value > 0 or (value == 0 and may_be_zero), f"{name} is not positive")
    values = witness | assigned(VALUES.get(flag.get("at"), ""))
    for _ in fixed:  # one set value may use another
        values |= {symbol(name): Point(model, {}, values).formula(text) for name, text in fixed.items()}
    point = Point(model, flag, values)
    for relation in flag.get("given", []):
        require(point.holds(relation), f"the hypothesis {relation} fails")
    if "witness" in flag and "at" not in flag:
        for relation in ASSUME:
            sides = [model.written(parse(side)) for side in re.split("[<>!=]+", relation)]
            unused = any(side.free_symbols - values.keys() for side in sides)
            require(unused or point.holds(relation), f"the assumption {relation} fails")
        if model.gains:
            point.spectral_radius()  # which tests the equilibrium, F and V
    if any(symbol(f"{x}_star") in witness for x in model.rates):
        point.endemic()
    return point


def differs(point, flag):
    found = [is_false(point, *row) for row in flag["false"]]
    return found[0] + (f", and {len(found) - 1} more" if found[1:] else "")


def is_false(point, left, op, right, *reported):
    b = point.value(right)
    require(as_reported(b, reported[-1]), f"the value is {short(b)}, and the report has {reported[-1]}")
    if op == "digits of":
        printed, unit = sp.Rational(left), sp.Integer(10) ** Decimal(left).as_tuple().exponent
        rounds = sign(abs(b - printed), unit / 2) <= 0
        truncates = b * printed >= 0 and sign(abs(b), abs(printed)) >= 0 > sign(abs(b), abs(printed) + unit)
        require(not rounds and not truncates, f"{short(b)} does give the printed {left}")
        return f"{short(b)} neither rounds nor truncates to {left}"
    a = point.value(left)
    if reported[0] == "not real":
        require(not a.is_real, "the printed formula is real here")
        return "the printed formula is not real here"
    require(as_reported(a, reported[0]), f"the value is {short(a)}, and the report has {reported[0]}")
    require(sign(a, b) not in SIGNS[op], f"{short(a)} {op} {short(b)} is true")
    return f"{short(a)} {op} {short(b)} is false"


def shape(point, flag):
    size, printed = len(flag["states"].split()), flag["printed"]
    lengths = {len(printed), *(len(row) for row in printed if isinstance(row, list))}
    require(set(symbols(flag["states"])) <= point.rates.keys(), "the model lacks one of these states")
    require(lengths != {size}, "the shape is right")
    return f"the printed size is {min(lengths - {size})}, and the number of states is {size}"


def main():
    sys.setrecursionlimit(20000)
    sys.stdout.reconfigure(errors="backslashreplace")
    print(" ".join(TITLE.split()))
    failures, model = 0, cache(Model)
    for flag in FLAGS:
        try:
            point = admissible(model(flag.get("model", "as declared")), flag)
            outcome, text = "ok    ", globals()[flag["check"]](point, flag)
        except Exception as error:
            outcome, text, failures = "FAILED", error if type(error) is Failed else repr(error), failures + 1
        print(outcome, ascii(flag["id"])[1:-1] + ":", text, flush=True)
    print(f"{len(FLAGS) - failures} of {len(FLAGS)} flags are reproduced.")
    edited = zlib.crc32(ascii([TITLE, EQUATIONS, DEFINE, ASSUME, VALUES, MODELS, FLAGS]).encode()) != SEAL
    if edited:
        print("The data were edited after the report was written.")
    return 1 if failures or edited else 0


if __name__ == "__main__":
    sys.exit(main())
