"""Models and claims from short texts, and numbers by routes that share no code with the engine."""

from functools import cache

import numpy as np
import yaml
from sympy import Matrix, lambdify

from symmalaria.analysis.study import Study
from symmalaria.diagnosis.audit import judge_all
from symmalaria.formats.reader import parse_document


@cache
def study_of(text):
    """Return the study of a derivation file's text, or of its equations alone if they are in braces."""
    return Study(parse_document(f"equations: {text}" if text.startswith("{") else text).system)


def audited(document, *arguments, **options):
    """Return the results of an audit, none of which the checker may have refused."""
    results = judge_all(document, *arguments, **options)
    refused = {result.id: result.reason for result in results if result.is_refused}
    assert not refused, refused
    return results


def judged(model, claim, **options):
    """Return the results of one claim on a model, each given as data."""
    text = yaml.safe_dump(model, sort_keys=False)
    document = parse_document(text + yaml.safe_dump({"claims": [{"id": "claim", **claim}]}, sort_keys=False))
    return audited(document, study=study_of(text), **options)


def number(expr, point):
    return float(expr.xreplace(point))


def rates_at(system, point):
    return np.array([number(rate, point) for rate in system.rates.values()])


@cache
def _jacobian(system):
    rates = Matrix(list(system.rates.values()))
    return lambdify([*system.states, *system.parameters], rates.jacobian(system.states), dummify=True)


def jacobian_at(system, point):
    return np.array(
        _jacobian(system)(*(float(point[x]) for x in (*system.states, *system.parameters))), float
    )


def abscissa(matrix):
    """Return the largest real part of an eigenvalue."""
    return max(np.linalg.eigvals(matrix).real)


def dfe_at(study, point):
    """Return `point` with the states at the DFE."""
    return point | {x: study.names.written(value).xreplace(point) for x, value in study.dfe.point.items()}


def speed(system, quantity):
    """Return the derivative of a quantity along solutions."""
    return sum(quantity.diff(x) * rate for x, rate in system.rates.items())
