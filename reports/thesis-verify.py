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
from functools import cache, cached_property, reduce

import sympy as sp
from mpmath import mp  # installed with SymPy

TITLE = 'A mini-thesis on an SEIR-SEI model of malaria with infected recruitment'

# Each state, with its rate of change.
EQUATIONS = {
    'S_h': 'pi_h + R_h*gamma_h - S_h*mu_h - I_m*S_h*beta_h',
    'E_h': 'E_h*delta_h + I_m*S_h*beta_h - E_h*alpha_h - E_h*mu_h',
    'I_h': 'E_h*alpha_h + I_h*delta_h - I_h*r_h - I_h*(mu_h + rho_h)',
    'R_h': 'I_h*r_h - R_h*gamma_h - R_h*mu_h',
    'S_m': 'pi_m - S_m*mu_m - I_h*S_m*beta_m',
    'E_m': 'I_h*S_m*beta_m - E_m*alpha_m - E_m*mu_m',
    'I_m': 'E_m*alpha_m - I_m*mu_m',
}

# Shorthands. `X_dfe` and `X_star` are the state X at the disease-free and at an endemic equilibrium.
DEFINE = {
    'N_h': 'E_h + I_h + R_h + S_h',
    'R0_paper': ('sqrt(alpha_h*alpha_m*beta_h*beta_m*pi_h*pi_m/(mu_h*mu_m^2*(alpha_m + mu_m)*(alpha_h + mu_h '
                 '- delta_h)*(mu_h + r_h + rho_h - delta_h)))'),
    'a0': 'r_h/(gamma_h + mu_h)',
    'a1': '(mu_h + r_h + rho_h - delta_h)/alpha_h',
    'a2': 'a0*gamma_h + a1*(alpha_h + mu_h - delta_h)',
}

# What is assumed, beyond that every parameter is positive.
ASSUME = []

VALUES = {
    'table-5.1': ('rho_h=1/1000, delta_h=1/20, gamma_h=1/20, pi_h=43/200000, pi_m=7/100, beta_h=11/1000, '
                  'beta_m=51/10000, mu_m=67/1000, mu_h=137/2500000, alpha_h=1/20, alpha_m=43/10000, '
                  'r_h=143/1000'),
    'table-5.3': ('rho_h=1/1000, delta_h=1/1000, gamma_h=9/10, pi_h=6/5, pi_m=10, beta_h=1/5, beta_m=6/25, '
                  'mu_m=67/1000, mu_h=23/2000, alpha_h=3/50, alpha_m=1, r_h=1/25'),
}

# Each version of the model, with any equations or shorthands that it replaces. Its disease-free equilibrium
# (0 where not listed) and the new infections of its infected states are not trusted: `Point` tests them.
MODELS = {
    'as declared': {'dfe': {'S_h': 'pi_h/mu_h', 'S_m': 'pi_m/mu_m'},
                    'new_infections': {'E_h': 'I_m*S_h*beta_h',
                                       'I_h': '0',
                                       'E_m': 'I_h*S_m*beta_m',
                                       'I_m': '0'}},
}

# A flag holds at its `witness`, or `at` a set of VALUES, with the values in `set` and the hypotheses in `given`.
# `check` names the function below that shows it. Under `false` are the relations that fail, then the values that
# the report gives. A side in brackets names the method of `Point` that computes it.
FLAGS = [
    {'id': 'abstract-r0',
     'check': 'differs',
     'false': [('R0_paper', '<', '1', '1.41702757732787', '1')],
     'at': 'table-5.1'},
    {'id': 'criterion-order-4-matrix',
     'check': 'differs',
     'false': [('a_1*(a_2^2 - a_1*a_4) - a_0*a_2*a_3', '=', 'a_1*a_2*a_3 - a_0*a_3^2 - a_1^2*a_4', '-4894/25',
                '-974/5')],
     'witness': 'a_0=1/5, a_1=7, a_2=1/5, a_3=1, a_4=4, alpha_h=3, alpha_m=1, beta_h=1, beta_m=1, '
                'delta_h=1/5, gamma_h=1, mu_h=2, mu_m=1, pi_h=1, pi_m=1, r_h=5, rho_h=2'},
    {'id': 'lemma-4.2.1-signs',
     'check': 'differs',
     'false': [('I_m*S_h*beta_h', '>', '0', '0', '0'), ('E_m*alpha_m', '>', '0', '0', '0')],
     'given': ['S_h >= 0', 'E_h >= 0', 'I_h >= 0', 'R_h >= 0', 'S_m >= 0', 'E_m >= 0', 'I_m >= 0'],
     'witness': 'alpha_h=2, alpha_m=1, beta_h=1, beta_m=1, delta_h=1, gamma_h=1, mu_h=4, mu_m=1/2, pi_h=1, '
                'pi_m=3/5, r_h=1/2, rho_h=3, S_h=0, E_h=2, I_h=2, R_h=0, S_m=1/5, E_m=0, I_m=0'},
    {'id': 'theorem-4.2.1',
     'check': 'leaves',
     'region': ['N_h <= pi_h/mu_h'],
     'rate': '-12/5',
     'witness': 'alpha_h=2, alpha_m=1, beta_h=1, beta_m=1, delta_h=1, gamma_h=1, mu_h=1/3, mu_m=1, '
                'pi_h=17/5, pi_m=1, r_h=1/2, rho_h=4, S_h=5, E_h=3, I_h=1/5, R_h=2, S_m=1, E_m=1, I_m=1'},
    {'id': 'humans-rate-inequality',
     'check': 'differs',
     'false': [('pi_h - N_h*mu_h', '<=', ('derivative', 'N_h'), '10/3', '-2/3')],
     'witness': 'alpha_h=5, alpha_m=1, beta_h=1, beta_m=1, delta_h=1/5, gamma_h=1, mu_h=1/5, mu_m=1/5, '
                'pi_h=4, pi_m=1/2, r_h=3, rho_h=3, S_h=1/3, E_h=1, I_h=3/2, R_h=1/2, S_m=1, E_m=1, I_m=1/3'},
    {'id': 'humans-solution',
     'check': 'differs',
     'false': [('pi_h*exp(-mu_h*t)', '=', 'pi_h - mu_h*(N_h0 + pi_h/mu_h - pi_h*exp(-mu_h*t)/mu_h)',
                '0.199148273471456', '-0.467518393195211')],
     'witness': 'N_h0=1/3, alpha_h=3, alpha_m=1, beta_h=1, beta_m=1, delta_h=1/5, gamma_h=1, mu_h=2, mu_m=1, '
                'pi_h=4, pi_m=1, r_h=5, rho_h=2, t=3/2'},
    {'id': 'humans-limit',
     'check': 'differs',
     'false': [('E_h_star + I_h_star + R_h_star + S_h_star', '=', 'pi_h/mu_h', '34349/2560', '7349/2560')],
     'witness': 'E_h_star=9/4, E_m_star=5, I_h_star=9, I_m_star=5, R_h_star=2, S_h_star=429/2560, '
                'S_m_star=5/18, alpha_h=131/24, alpha_m=1/2, beta_h=4, beta_m=2, delta_h=143/32, gamma_h=1, '
                'mu_h=1/2, mu_m=1/2, pi_h=7349/5120, pi_m=185/36, r_h=1/3, rho_h=5'},
    {'id': 'humans-bound',
     'check': 'leaves',
     'region': ['N_h >= pi_h/mu_h'],
     'rate': '-29/5',
     'witness': 'alpha_h=5, alpha_m=1, beta_h=1, beta_m=1, delta_h=1, gamma_h=1, mu_h=3/2, mu_m=1, '
                'pi_h=153/10, pi_m=1, r_h=1/2, rho_h=4, S_h=1, E_h=1/5, I_h=2, R_h=7, S_m=1, E_m=1, I_m=1'},
    {'id': 'mosquitoes-solution',
     'check': 'differs',
     'false': [('(pi_m/N_m0 - mu_m)*exp(pi_m*t/N_m0 - mu_m*t)', '=', 'pi_m - mu_m*exp(pi_m*t/N_m0 - mu_m*t)',
                '6564747.32862931', '-729411.369847701')],
     'witness': 'N_m0=1/2, alpha_h=3, alpha_m=1, beta_h=1, beta_m=1, delta_h=1/5, gamma_h=1, mu_h=2, mu_m=1, '
                'pi_h=1, pi_m=5, r_h=5, rho_h=2, t=3/2'},
    {'id': 'mosquitoes-limit',
     'check': 'differs',
     'false': [('E_m_star + I_m_star + S_m_star', '=', '0', '185/18', '0')],
     'witness': 'E_h_star=9/4, E_m_star=5, I_h_star=9, I_m_star=5, R_h_star=2, S_h_star=429/2560, '
                'S_m_star=5/18, alpha_h=131/24, alpha_m=1/2, beta_h=4, beta_m=2, delta_h=143/32, gamma_h=1, '
                'mu_h=1/2, mu_m=1/2, pi_h=7349/5120, pi_m=185/36, r_h=1/3, rho_h=5'},
    {'id': 'matrix-V-inverse',
     'check': 'differs',
     'false': [('1/(alpha_m + mu_h)', '=', ('entry', 'E_m', 'E_m'), '1/5', '1/4')],
     'at_dfe': True,
     'matrix': 'V_inverse',
     'states': 'E_h I_h E_m I_m',
     'witness': 'alpha_h=3, alpha_m=3, beta_h=1, beta_m=1, delta_h=1/5, gamma_h=1, mu_h=2, mu_m=1, pi_h=1, '
                'pi_m=1, r_h=5, rho_h=2'},
    {'id': 'endemic-exists',
     'check': 'count',
     'claimed': '1',
     'found': '0',
     'faces': [''],
     'witness': 'alpha_h=1/3, alpha_m=1/5, beta_h=4, beta_m=3, delta_h=1/3, gamma_h=1/3, mu_h=1/3, mu_m=4, '
                'pi_h=2, pi_m=5, r_h=1/2, rho_h=4'},
    {'id': 'endemic-E_h-with-a1',
     'check': 'differs',
     'false': [('E_h_star', '=', '-I_h_star*a1', '9/4', '-9/4')],
     'witness': 'E_h_star=9/4, E_m_star=5, I_h_star=9, I_m_star=5, R_h_star=2, S_h_star=429/2560, '
                'S_m_star=5/18, alpha_h=131/24, alpha_m=1/2, beta_h=4, beta_m=2, delta_h=143/32, gamma_h=1, '
                'mu_h=1/2, mu_m=1/2, pi_h=7349/5120, pi_m=185/36, r_h=1/3, rho_h=5'},
    {'id': 'endemic-S_h-with-a2',
     'check': 'differs',
     'false': [('S_h_star', '=', '(pi_h + I_h_star*a2)/mu_h', '429/2560', '34749/2560')],
     'witness': 'E_h_star=9/4, E_m_star=5, I_h_star=9, I_m_star=5, R_h_star=2, S_h_star=429/2560, '
                'S_m_star=5/18, alpha_h=131/24, alpha_m=1/2, beta_h=4, beta_m=2, delta_h=143/32, gamma_h=1, '
                'mu_h=1/2, mu_m=1/2, pi_h=7349/5120, pi_m=185/36, r_h=1/3, rho_h=5'},
    {'id': 'endemic-I_m-with-a2',
     'check': 'differs',
     'false': [('I_m_star', '=', 'I_h_star*a1*mu_h*(alpha_h + mu_h - delta_h)/(beta_h*(pi_h + I_h_star*a2))',
                '5', '5/81')],
     'witness': 'E_h_star=9/4, E_m_star=5, I_h_star=9, I_m_star=5, R_h_star=2, S_h_star=429/2560, '
                'S_m_star=5/18, alpha_h=131/24, alpha_m=1/2, beta_h=4, beta_m=2, delta_h=143/32, gamma_h=1, '
                'mu_h=1/2, mu_m=1/2, pi_h=7349/5120, pi_m=185/36, r_h=1/3, rho_h=5'},
    {'id': 'endemic-4.3.5-restated',
     'check': 'differs',
     'false': [('pi_m + S_m_star*mu_m - I_h_star*S_m_star*beta_m', '=', '0', '5/18', '0')],
     'witness': 'E_h_star=9/4, E_m_star=5, I_h_star=9, I_m_star=5, R_h_star=2, S_h_star=429/2560, '
                'S_m_star=5/18, alpha_h=131/24, alpha_m=1/2, beta_h=4, beta_m=2, delta_h=143/32, gamma_h=1, '
                'mu_h=1/2, mu_m=1/2, pi_h=7349/5120, pi_m=185/36, r_h=1/3, rho_h=5'},
    {'id': 'table-5.1/rho_h',
     'check': 'differs',
     'false': [('-0.002576591', 'digits of', ('elasticity', 'R0_paper', 'rho_h'), '-0.00531604979224877')],
     'at_dfe': True,
     'at': 'table-5.1'},
    {'id': 'table-5.1/delta_h',
     'check': 'differs',
     'false': [('0.01368784656', 'digits of', ('elasticity', 'R0_paper', 'delta_h'), '456.470182051656')],
     'at_dfe': True,
     'at': 'table-5.1'},
    {'id': 'table-5.1/mu_h',
     'check': 'differs',
     'false': [('-0.500750122', 'digits of', ('elasticity', 'R0_paper', 'mu_h'), '-1.00029131952862')],
     'at_dfe': True,
     'at': 'table-5.1'},
    {'id': 'table-5.1/alpha_h',
     'check': 'differs',
     'false': [('-0.009634123470', 'digits of', ('elasticity', 'R0_paper', 'alpha_h'), '-455.704379562044')],
     'at_dfe': True,
     'at': 'table-5.1'},
    {'id': 'table-5.1/r_h',
     'check': 'differs',
     'false': [('-0.4998084650', 'digits of', ('elasticity', 'R0_paper', 'r_h'), '-0.760195120291575')],
     'at_dfe': True,
     'at': 'table-5.1'},
    {'id': 'index-ranking',
     'check': 'differs',
     'false': [('Abs((-3*mu_m - 2*alpha_m)/(2*alpha_m + 2*mu_m))', '>',
                'Abs(delta_h*(alpha_h + r_h + rho_h + 2*mu_h - 2*delta_h)/(2*(alpha_h + mu_h - '
                'delta_h)*(mu_h + r_h + rho_h - delta_h)))',
                '1048/713', '456.470182051656'),
               ('Abs((-3*mu_m - 2*alpha_m)/(2*alpha_m + 2*mu_m))', '>',
                'Abs((mu_h - delta_h)/(2*alpha_h + 2*mu_h - 2*delta_h))', '1048/713', '124863/274')],
     'at': 'table-5.1'},
    {'id': 'table-5.3-R0',
     'check': 'differs',
     'false': [('110.39', 'digits of', ('spectral_radius',), '415.702619622565')],
     'at_dfe': True,
     'at': 'table-5.3'},
]

# A checksum of the data above, which shows an edit even where no flag depends on it.
SEAL = 582923642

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

    def endemic(self):
        """The witness's values of X_star, which must be an equilibrium with infection."""
        state = {x: self.values.get(symbol(f"{x}_star"), sp.S.Zero) for x in self.rates}
        require(self.rests(state), "the starred values are not an equilibrium")
        require(any(state[x] for x in self.model.gains), "the starred values have no infection")
        return state

    def totals(self):
        """The sums of states that never change."""
        groups = [symbols(names) for names in self.flag.get("conserved", [])]
        require(all(sp.cancel(sum(map(self.rates.get, group))) == 0 for group in groups), "a total changes")
        return groups

    def equilibria(self):
        """Every endemic equilibrium. Each of the flag's `faces` lists the states that are empty at one kind."""
        equations = [self.rates[x] for x in self.model.moving]
        equations += [sum(x - self.dfe[x] for x in group) for group in self.totals()]
        found = []
        for face in self.flag["faces"]:
            empty = {x: sp.S.Zero for x in self.rates if x in symbols(face) or x not in self.model.moving}
            unknowns = [x for x in self.rates if x not in empty]
            tops = [sp.numer(sp.cancel(equation.xreplace(empty))) for equation in equations]
            for root in positive_roots([sp.Poly(top, *unknowns, domain="QQ") for top in tops], unknowns):
                there, state = self.moved(root | empty), root | empty
                is_new = all(any(sign(state[x], other[x]) for x in state) for other in found)
                if is_new and self.rests(state) and all(map(there.holds, self.flag.get("ceilings", []))):
                    found.append(state)
        return found


def positive_roots(equations, unknowns):
    """Yield every positive root of some polynomials, by solving for one unknown at a time. Some may repeat."""
    def may_vanish(poly):
        return len({c > 0 for c in poly.coeffs()}) > 1

    choices = [[f for f, _ in p.factor_list()[1] if may_vanish(f)] for p in equations if not p.is_zero]
    if not all(choices):
        return
    require(choices, "the equilibria are not isolated")
    products = list(dict.fromkeys(reduce(operator.mul, factors).monic() for factors in choices))
    if len(unknowns) == 1:
        roots = sp.Poly(reduce(sp.Poly.gcd, products).as_expr(), *unknowns).real_roots()
        yield from ({unknowns[0]: number(root)} for root in set(roots) if root > 0)
        return
    steps = [(p, x) for p in products for x in unknowns if p.degree(x) == 1]
    if not steps:
        basis = [p.monic() for p in sp.groebner(products, *products[0].gens, order="lex", domain="QQ").polys]
        require(basis != products, "the equilibria could not be solved for")
        yield from positive_roots(basis, unknowns)
        return
    chosen, x = min(steps, key=lambda s: (may_vanish(s[0].diff(s[1])), s[0].total_degree(), s[0].length()))
    slope = chosen.diff(x)
    rest, others = chosen - slope * x, [p for p in products if p is not chosen]
    # With x first among the variables, the pseudo-remainder is what putting in x = -rest/slope leaves.
    order = [x, *(y for y in chosen.gens if y != x)]
    without = [p.reorder(*order).prem(chosen.reorder(*order)).reorder(*chosen.gens) for p in others]
    for root in positive_roots(without, [y for y in unknowns if y != x]):
        above, below = (number(p.as_expr().xreplace(root)) for p in (-rest, slope))
        if sign(above) * sign(below) > 0:
            yield root | {x: above / below}
    if may_vanish(slope):
        yield from positive_roots([*others, slope, rest], unknowns)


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
    if "faces" in flag:  # the claim is about every endemic equilibrium of a parameter set
        for state in point.equilibria():
            there = point.moved({symbol(f"{x}_star"): value for x, value in state.items()})
            if all(as_reported(there.value(row[2]), row[-1]) for row in flag["false"]):
                return "; ".join(is_false(there, *row) for row in flag["false"])
        raise Failed("no endemic equilibrium gives the reported value")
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


def leaves(point, flag):
    walls = [re.split(r" *([<>]?=|[<>]) *", wall) for wall in flag["region"]]
    margins = [(f"({b}) - ({a})" if "<" in op else f"({a}) - ({b})", op) for a, op, b in walls]
    margins += [(x.name, ">=") for x in point.rates]
    require(all(point.holds(f"{m} {'=' if op == '=' else '>='} 0") for m, op in margins), "it starts outside")
    for margin, op in margins:
        if point.holds(f"{margin} = 0"):
            rate = number(point.derivative(margin))
            if as_reported(rate, flag["rate"]) and (sign(rate) < 0 or (sign(rate) and op == "=")):
                return f"{margin} is 0 and changes at the rate {short(rate)}, so the solution leaves"
    raise Failed("no solution leaves at the reported rate")


def count(point, flag):
    found = str(len(point.equilibria()))
    require(found == flag["found"] != flag["claimed"], f"the number of endemic equilibria is {found}")
    return f"the number of endemic equilibria is {found}, not {flag['claimed']}"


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
