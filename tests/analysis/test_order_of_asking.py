"""A study gives the same answers in any order of asking, and after an interruption."""

from functools import partial
from random import Random

import pytest
from sympy import Symbol

from symmalaria.algebra.budget import OutOfTime
from symmalaria.algebra.names import Names
from symmalaria.analysis.derivation import section
from symmalaria.analysis.stability.jacobian import jacobian_at_dfe
from symmalaria.analysis.study import Study
from symmalaria.errors import SymmalariaError
from symmalaria.formats.reader import parse_document
from tests import referee

# Each needs names for the parts of R0. In the first, T = 1 and Z = 1 at the DFE, so R0 = 10/(2*3).
IMMUNE_RESPONSE = """
equations: {T: L - d*T - a*T*V, I: a*T*V - k*I - c*I*Z, V: b*I - a*T*V - e*V - g*V*Z, Z: m + q*T*Z - n*Z}
values: {a: {L: 1, d: 1, a: 1, k: 1, c: 1, b: 10, e: 1, g: 1, m: 1, q: 1, n: 2}}
claims: [{id: value, kind: R0, at: a, printed: 1.667}]
"""
TWO_PATCHES = """
equations:
  x1: b1*(1 - x1)*x1 - g*x1 + e*(x2 - x1)
  x2: b2*(1 - x2)*x2 - g*x2 + e*(x1 - x2)
values: {a: {b1: 3, b2: 3, g: 2, e: 1}}
claims: [{id: value, kind: R0, at: a, printed: 1.5}]
"""
CORE = ("F", "V", "R0", "conditions", "shown_conditions")
SECTIONS = ("dfe", "R0", "jacobian", "elasticities", "bifurcation")
MODELS = pytest.mark.parametrize("text", [IMMUNE_RESPONSE, TWO_PATCHES], ids=["immune", "patches"])


def questions(document, study):
    return {
        **{name: partial(getattr, study, name) for name in CORE},
        **{f"section {name}": partial(section, study, name) for name in SECTIONS},
        "names": lambda: dict(study.names.meanings),
        "jacobian": partial(jacobian_at_dfe, study),
        "claims": lambda: [(r.verdict, r.reason, r.derived) for r in referee.audited(document, study=study)],
    }


@MODELS
def test_each_answer_is_the_same_alone_and_in_a_shuffled_order(text):
    document = parse_document(text)
    names = list(questions(document, None))
    alone = {name: questions(document, Study(document.system))[name]() for name in names}
    assert alone["claims"][0][0] == "confirmed"
    for seed in range(3):
        Random(seed).shuffle(names)
        shared = questions(document, Study(document.system))
        assert {name: shared[name]() for name in names} == alone


@MODELS
def test_an_interruption_leaves_no_name_behind(text, monkeypatch):
    system, numbered = parse_document(text).system, Names.numbered

    def interrupted(names, prefix):
        name = numbered(names, prefix)
        if prefix == "w":
            raise OutOfTime
        return name

    study, fresh = Study(system), Study(system)
    with monkeypatch.context() as patch, pytest.raises(OutOfTime):
        patch.setattr(Names, "numbered", interrupted)
        _ = study.R0
    assert (study.R0, study.names.meanings) == (fresh.R0, fresh.names.meanings)


def test_shared_names_cannot_grow():
    study = Study(parse_document(TWO_PATCHES).system)
    with pytest.raises(AssertionError, match="take a fork"):
        study.names.fresh("u")
    assert study.fork().fresh("u") == study.fork().fresh("u") == Symbol("u")


def test_a_model_with_no_R0_keeps_its_dfe():
    study = Study(parse_document("equations: {S: A - m*S - v*S - b*S*I, I: b*S*I}").system)
    assert study.names.written(study.dfe.point[Symbol("S")]) == Symbol("A") / (Symbol("m") + Symbol("v"))
    assert section(study, "dfe").point == study.dfe.point
    with pytest.raises(SymmalariaError, match="singular-v"):
        _ = study.R0
