"""The claims that print a formula: what the equations give for each, computed here afresh."""

from functools import reduce
from operator import mul

from sympy import Add, Expr, S, Symbol

from symmalaria.checker.comparison import (
    Assertion,
    WrongShape,
    check_assertions,
    decimal_in,
    equals,
    printed_value,
)
from symmalaria.checker.formulas import Formulas, Refusal, derivative, names_in, put, quote
from symmalaria.checker.lyapunov import check_never_increases
from symmalaria.checker.matrices import (
    Entries,
    inverse_of,
    jacobian_of,
    product_of,
)
from symmalaria.checker.setting import Setting
from symmalaria.checker.spectral_radius import period_of


def check_dfe(setting: Setting) -> str:
    model, printed = setting.model, setting.claim["printed"]
    names = list(printed) if isinstance(printed, dict) else setting.claim.get("states")
    states = model.states_named(names) if names else model.states
    texts = list(printed.values()) if isinstance(printed, dict) else printed
    if len(texts) != len(states):
        raise WrongShape(f"it has {len(texts)} entries, for {len(states)} states")
    if "dfe" not in model.choices:
        point = {x: printed_value(setting, text) for x, text in zip(states, texts, strict=True)}
        rates = [(f"the rate of `{x}`", put(rate, point)) for x, rate in model.rates.items()]
        return check_assertions(setting, [Assertion(label, S.Zero, "=", rate) for label, rate in rates])
    dfe = setting.dfe
    return check_assertions(
        setting, [equals(setting, f"`{x}`", text, dfe[x], dfe) for x, text in zip(states, texts, strict=True)]
    )


def check_split_vector(setting: Setting) -> str:
    model, assertions = setting.model, []
    setting.uses |= {"dfe", "split"}
    setting.further += model.states_named(list(setting.claim["printed"]))
    for name, text in setting.claim["printed"].items():
        new, rate = model.new_infections[Symbol(name)], model.rates[Symbol(name)]
        derived = new if setting.claim["kind"] == "new_infections" else new - rate
        assertions.append(equals(setting, f"the entry for `{name}`", text, setting.placed(derived), None))
    return check_assertions(setting, assertions)


def is_at_endemic(setting: Setting) -> bool:
    return bool(setting.claim.get("equilibrium") == "endemic")


def point_of(setting: Setting, name: str) -> Formulas | None:
    """Return the equilibrium at which a matrix is taken, or None for the Jacobian at a general point."""
    if is_at_endemic(setting):
        return setting.model.stars
    return None if name == "jacobian" else setting.dfe


def matrix_of(setting: Setting, name: str) -> tuple[Entries, list[Symbol]]:
    """Return a matrix, with the states of the rows that the claim shows."""
    model, claim = setting.model, setting.claim
    listed = model.states_named(claim.get("states") or [])
    if name.startswith("jacobian"):
        states = listed or model.states
        matrix = jacobian_of({x: model.rates[x] for x in states}, states, point_of(setting, name) or {})
        return {place: setting.placed(entry) for place, entry in matrix.items()}, states
    setting.uses |= {"dfe", "split"}
    for x in setting.further:
        setting.scope.require(model.dfe[x], "=", f"`{x}` is zero at the disease-free equilibrium")
    whole = [x for x in model.states if x in model.infected or x in setting.further]
    shown = listed or whole
    if claim.get("domain") == "small" or (not listed and setting.certificate.get("small")):
        shown = listed or [x for x in whole if any(row == x for row, _ in model.split[0])]
        whole = list(dict.fromkeys([*whole, *shown]))
    else:
        whole = shown
    setting.further += whole
    F, V = model.F_and_V(whole)
    if name in ("F", "V"):
        return F if name == "F" else V, shown
    inverse = inverse_of(V, whole, shown)
    return inverse if name == "V_inverse" else product_of(F, inverse), shown


def check_matrix(setting: Setting) -> str:
    name, rows = setting.claim["kind"], setting.claim["printed"]
    matrix, states = matrix_of(setting, name)
    if any(len(line) != len(states) for line in (rows, *rows)):
        raise WrongShape(f"it does not have {len(states)} rows and columns, for {quote(*states)}")
    sign, point = -1 if setting.claim.get("negated") else 1, point_of(setting, name)
    assertions = [
        equals(setting, f"row {i + 1}, column {j + 1}", rows[i][j], sign * matrix.get((x, y), S.Zero), point)
        for i, x in enumerate(states)
        for j, y in enumerate(states)
    ]
    return check_assertions(setting, assertions, is_at_endemic(setting))


def _power_of_R0(setting: Setting) -> Expr:
    """Return R0, or the power of it that counts one whole cycle of transmission."""
    power = setting.certificate.get("power", 1)
    if power not in (1, period_of(*setting.model.polynomials)):
        raise Refusal(f"a cycle of transmission does not have {power} steps")
    if power != 1:
        setting.argument.say(f"The paper's R0 is the spectral radius of F V^-1 to the power {power}.")
    return setting.R0**power


def _quantity_is(setting: Setting, label: str, derived: Expr) -> str:
    """Check a single formula or number. Here even a bare 0 is a rounded number."""
    text = setting.claim["printed"]
    number = decimal_in(text)
    printed = printed_value(setting, text, setting.dfe)
    return check_assertions(setting, [Assertion(label, printed, "=", derived, number and number[1])])


def check_R0(setting: Setting) -> str:
    return _quantity_is(setting, "R0", _power_of_R0(setting))


def check_elasticity(setting: Setting) -> str:
    model, p = setting.model, Symbol(setting.claim["part"])
    of = setting.claim.get("of")
    quantity = setting.formula(of, setting.dfe) if of else _power_of_R0(setting)
    slope = derivative(quantity, p)
    if model.R0 in names_in(quantity):
        # An R0 with no formula is a simple root of the characteristic polynomial, which is differentiated.
        factors = (Add(*(c * model.R0**n for n, c in enumerate(a[::-1]))) for a in model.polynomials)
        whole = reduce(mul, factors)
        slope -= derivative(quantity, model.R0) * derivative(whole, p) / derivative(whole, model.R0)
    return _quantity_is(setting, f"the elasticity to `{p}`", p * slope / quantity)


def check_derivative(setting: Setting) -> str:
    model, claim = setting.model, setting.claim
    if "dissipation" in setting.certificate:
        return check_never_increases(setting)
    rate = setting.meaning(setting.placed(model.along_solutions(setting.meaning(model.written(claim["of"])))))
    stated = equals(setting, "the derivative", claim["printed"], rate, None)
    if claim["relation"] != "=":
        stated = Assertion("the derivative", rate, claim["relation"], stated.printed)
    return check_assertions(setting, [stated])


def check_relations(setting: Setting) -> str:
    assertions, relations = [], setting.claim["printed"]
    for k, (left, op, right) in enumerate(relations, 1):
        label = f"relation {k}" if len(relations) > 1 else "the relation"
        if op != "=":
            assertions.append(
                Assertion(label, printed_value(setting, left), op, printed_value(setting, right))
            )
            continue
        if setting.claim["at"] and right != "0" and decimal_in(right):
            label, left, right = f"the left side of {label}", right, left
        assertions.append(equals(setting, label, left, printed_value(setting, right), None))
    return check_assertions(setting, assertions, setting.claim["kind"] == "endemic")
