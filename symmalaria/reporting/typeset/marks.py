"""Find the smallest part of a formula in which it differs from another, so that it can be framed."""

from collections.abc import Collection
from dataclasses import replace

from sympy import Add, Expr, Mul

from symmalaria.reporting.typeset.forms import Call, Changed, Form, Power, Product, Radical, Sum, Summand


def mark_against(form: Form, other: Expr) -> Form:
    """Return `form` with what `other` does not share marked. What only `other` has leaves no mark."""
    if form.value == other:
        return form
    match form:
        case Sum():
            return _in_sum(form, other)
        case _ if other.is_Add and form.value in other.args:
            return form
        case Product():
            return _in_product(form, other)
        case _ if other.is_Mul and form.value in other.args:
            return form
        case Radical(inside, order):
            return replace(form, inside=mark_against(inside, other**order))
        case Power(base, exponent) if other.as_base_exp()[0] == base.value:
            return Power(base, Changed(exponent))
        case Power(base, exponent) if other.is_Pow and other.exp == exponent.value:
            return Power(mark_against(base, other.base), exponent)
        case Call(function, arguments) if other.func == form.value.func:
            new = set(other.args) - {each.value for each in arguments}
            if len(new) == 1:
                marked = (x if x.value in other.args else mark_against(x, *new) for x in arguments)
                return Call(function, tuple(marked))
    return Changed(form)


def mark_parts(form: Form, parts: Collection[Expr]) -> Form:
    """Return `form` with every occurrence of `parts` marked."""
    if form.value in parts or -form.value in parts:
        return Changed(form)
    match form:
        case Sum(terms):
            return Sum(tuple(replace(term, form=mark_parts(term.form, parts)) for term in terms))
        case Product(factors):
            return Product(tuple(replace(each, form=mark_parts(each.form, parts)) for each in factors))
        case Power(base, exponent):
            return Power(mark_parts(base, parts), exponent)
        case Radical(inside, order):
            return Radical(mark_parts(inside, parts), order)
        case Call(function, arguments):
            return Call(function, tuple(mark_parts(argument, parts) for argument in arguments))
    return form


def _in_sum(form: Sum, other: Expr) -> Form:
    # A term that cancels against another of the same sum is in neither value, and is no difference.
    lost = set(Add.make_args(form.value)) - set(Add.make_args(other))
    shapes = {term.as_coeff_Mul()[1] for term in lost}
    terms = list(form.terms)
    differing = [i for i, term in enumerate(terms) if shapes & _shapes(term)]
    if len(differing) > 1:
        flipped = [i for i in differing if Add(form.value, -2 * terms[i].value) == other]
        differing = flipped[:1] or differing
    if len(differing) != 1:
        return Changed(form) if len(differing) == len(terms) else _with_changed(form, differing)
    term = terms[differing[0]]
    rest = Add(other, *(-each.value for each in terms if each is not term))
    if rest == replace(term, negative=not term.negative).value:
        terms[differing[0]] = replace(term, marked=True)
    elif rest.is_zero:
        return _with_changed(form, differing)
    else:
        terms[differing[0]] = replace(term, form=mark_against(term.form, -rest if term.negative else rest))
    return Sum(tuple(terms))


def _shapes(term: Summand) -> set[Expr]:
    return {part.as_coeff_Mul()[1] for part in Add.make_args(term.value)}


def _with_changed(form: Sum, places: Collection[int]) -> Sum:
    terms = (replace(t, form=Changed(t.form)) if i in places else t for i, t in enumerate(form.terms))
    return Sum(tuple(terms))


def _in_product(form: Product, other: Expr) -> Form:
    if other.is_zero or form.value.is_zero:
        return Changed(form)
    ratio = form.value / other
    if ratio == -1:
        return Sum((Summand(form, marked=True),))
    own = {base for part in Mul.make_args(ratio) for base in _bases(part)}
    factors = list(form.factors)
    differing = [i for i, factor in enumerate(factors) if own & _bases(factor.value)]
    extra = [i for i in differing if _powers(factors[i].value) & _powers(ratio)]
    differing = extra or differing
    if len(differing) == len(factors):
        return Changed(form)
    for i in differing:
        rest = factors[i].value / ratio
        inner = mark_against(factors[i].form, 1 / rest if factors[i].divides else rest)
        marked = inner if len(differing) == 1 and rest != 1 else Changed(factors[i].form)
        factors[i] = replace(factors[i], form=marked)
    return Product(tuple(factors))


def _bases(expr: Expr) -> set[Expr]:
    return {base for base, _ in _powers(expr)}


def _powers(expr: Expr) -> set[tuple[Expr, bool]]:
    """Return each base in a product, with whether it divides."""
    pairs = (factor.as_base_exp() for factor in Mul.make_args(expr))
    return {(base, bool(exponent.is_negative)) for base, exponent in pairs}
