"""The searches that follow a flag keep to their limits, and the flag outlasts them."""

from itertools import count
from types import SimpleNamespace

from sympy import Rational, Symbol

from symmalaria.diagnosis import audit
from symmalaria.diagnosis.hypotheses import search
from symmalaria.formats.reader import parse_document

MODEL = """
equations:
  S: A - b*S*E - b*S*I - m*S
  E: b*S*E + b*S*I - (k + m)*E
  I: k*E + q*I - (m + d)*I
values:
  table: {A: 1, b: 0.1, m: 0.1, k: 0.2, d: 0.3, q: 0.01}
claims:
"""
BOUND = "  - {id: c, kind: invariant, printed: S + E + I <= A/m}"


def flag(claim, seconds=None):
    (result,) = audit.judge_all(parse_document(MODEL + claim), seconds=seconds)
    assert (result.verdict, result.checked) == ("flagged", True)
    return result


def test_one_parameter_is_moved_into_a_narrow_window_at_a_standing_condition():
    result = flag("  - {id: c, kind: statement, printed: m + d - q > 1/100000}")
    m, d, q = (result.witness[Symbol(x)] for x in "mdq")
    assert result.moved == (Symbol("q"),)
    assert 0 < m + d - q <= Rational(1, 100000)


def test_the_search_for_a_hypothesis_ends_with_the_terms_that_it_may_factor(monkeypatch):
    monkeypatch.setattr(search, "TERMS_FOR_A_SMALL_MODEL", 0)
    assert flag(BOUND).holds_if is None


def test_the_search_for_a_hypothesis_has_only_the_time_that_the_witness_left(monkeypatch):
    assert flag(BOUND, 1000).holds_if
    monkeypatch.setattr(audit, "time", SimpleNamespace(monotonic=count(0, 1001).__next__))
    result = flag(BOUND, 1000)
    assert (result.holds_if, result.witness_set) == (None, "table")
