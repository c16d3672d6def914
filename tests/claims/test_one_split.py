"""One split into F and V serves every claim of a reading. Each formula here was worked out on paper."""

import pytest
import yaml
from sympy import Symbol

from symmalaria.claims.auditor import Auditor
from symmalaria.formats.reader import parse_document
from symmalaria.reporting.report import write_report
from symmalaria.teaching.handout import write_handout
from tests import referee

# With shedding as a transfer R0 is 9 at `t`. With shedding as new it is 3.
CHOLERA = """
equations: {S: A - b*S*W - m*S, I: b*S*W - g*I, W: x*I - d*W}
define: {Q: b*A*x/(m*g*d)}
values: {t: {A: 9, b: 1, m: 1, g: 1, x: 1, d: 1}}
"""
# At `t`, R0 is 2.5 with infected births as new, and 3 with them as a transfer.
VERTICAL = """
equations: {S: m - b*S*I/N - p*m*I - m*S, I: b*S*I/N + p*m*I - (g + m)*I}
values: {t: {b: 4.5, N: 1, p: 0.5, g: 1, m: 1}}
assume: [p < 1]
"""
VECTOR = """
equations: {x: a*y*(1 - x) - r*x, y: c*x*(1 - y) - g*y}
values: {t: {a: 3, c: 3, r: 1, g: 1}}
"""
TWO_HOSTS = "equations: {x: a*z*(1 - x) - r*x, y: b*z*(1 - y) - s*y, z: (c*x + d*y)*(1 - z) - g*z}\n"
STAGES = "equations: {S: A - b*S*J - m*S, E: b*S*J - s*E, I: s*E - g*I, J: g*I - h*J}\n"
CLOSED = "equations: {s: -b*s*w, i: b*s*w - g*i, r: g*i, w: x*i - d*w}\n"
GROWING = "equations: {S: A - b*S*B - m*S, I: b*S*B - g*I, B: x*I + r*B*(1 - B/K) - d*B}\n"

FILES = {
    "the formula shows it": (
        CHOLERA,
        """
        ok: {kind: R0, printed: sqrt(Q)}
        ok-number: {kind: R0, at: t, printed: 3.00}
        bad-number: {kind: R0, at: t, printed: 9.00}
        ok-set: {kind: R0, at: t, set: {A: 4}, printed: 2.00}
        ok-V: {kind: V, printed: [[g, 0], [0, d]]}
        ok-K: {kind: next_generation, printed: [[0, b*A/(m*d)], [x/g, 0]]}
        ok-out: {kind: transfers, printed: {I: g*I, W: d*W}}
        ok-index: {kind: elasticity, printed: {b: 1/2}}
        bad-index: {kind: elasticity, printed: {x: 1}}
        ok-symbol: {kind: statement, printed: R0^2 = Q}
        bad-symbol: {kind: statement, at: t, printed: R0 > 4}
        ok-when: {kind: statement, when: R0 > 2, printed: Q > 4}
        ok-level: {kind: endemic, printed: S_star = A/(m*R0^2)}
        ok-global: {kind: stable, scope: global, when: R0 < 1}
        """,
    ),
    "F shows it": (
        CHOLERA,
        """
        ok: {kind: F, states: [W, I], printed: [[0, x], [b*S, 0]]}
        ok-number: {kind: R0, at: t, printed: 3.0}
        ok-cycle: {kind: R0, at: t, printed: 9.0}
        bad-V: {kind: V, printed: [[g, 0], [-x, d]]}
        """,
    ),
    "the vector shows it, under a set": (
        CHOLERA,
        """
        ok: {kind: new_infections, set: {x: 2*g}, printed: {I: b*S*W, W: 2*g*I}}
        ok-V: {kind: V_inverse, printed: [[1/g, 0], [0, 1/d]]}
        """,
    ),
    "neither digits nor V show it": (
        CHOLERA,
        """
        bad-number: {kind: R0, at: t, printed: 3.0000}
        bad-F: {kind: F, at: t, printed: [[0, 9.000], [1.000, 0]]}
        bad-V: {kind: V, printed: [[g, 0], [0, d]]}
        ok: {kind: R0, at: t, printed: 9.0}
        """,
    ),
    "the file gives it": (
        CHOLERA + "new_infections: {I: b*S*W}\n",
        """
        bad: {kind: R0, printed: sqrt(Q)}
        bad-F: {kind: F, printed: [[0, b*S], [x, 0]]}
        """,
    ),
    "F wins a tie": (
        VERTICAL,
        """
        bad: {kind: R0, printed: (b/N + p*m)/(g + m)}
        ok-F: {kind: F, printed: [[b/N]]}
        ok-number: {kind: R0, at: t, printed: 3.0}
        ok-set: {kind: R0, set: {p: 1/2}, at: t, printed: 3.0}
        ok-none: {kind: R0, set: {b: 0}, at: t, printed: 0.00}
        """,
    ),
    "the most formulas win": (
        VERTICAL,
        """
        ok: {kind: R0, printed: (b/N + p*m)/(g + m)}
        ok-V: {kind: V, printed: [[g + m]]}
        bad-F: {kind: F, printed: [[b/N]]}
        """,
    ),
    "numbers follow the formula's root": (
        VECTOR,
        """
        ok: {kind: R0, printed: sqrt(a*c/(r*g))}
        bad: {kind: R0, at: t, printed: 9.00}
        bad-index: {kind: elasticity, at: t, printed: {a: 1.00}}
        """,
    ),
    "numbers follow the formula's square": (
        VECTOR,
        """
        ok: {kind: R0, printed: a*c/(r*g)}
        ok-F: {kind: F, printed: [[0, a], [c, 0]]}
        ok-number: {kind: R0, at: t, printed: 9.00}
        bad: {kind: R0, at: t, printed: 3.00}
        ok-index: {kind: elasticity, at: t, printed: {a: 1.00}}
        """,
    ),
    "an F that lacks a host is a slip": (
        VECTOR,
        """
        bad: {kind: F, printed: [[0, a], [0, 0]]}
        ok-V: {kind: V, printed: [[r, 0], [0, g]]}
        ok: {kind: R0, printed: a*c/(r*g)}
        """,
    ),
    "unless V agrees with it": (
        VECTOR,
        """
        ok: {kind: F, printed: [[0, a], [0, 0]]}
        ok-V: {kind: V, printed: [[r, 0], [-c, g]]}
        """,
    ),
    "one of two hosts is no transfer": (
        TWO_HOSTS,
        "bad: {kind: R0, printed: (b*d/(s*g) + sqrt((b*d/(s*g))^2 + 4*a*c/(r*g)))/2}",
    ),
    "one stage is not singled out by a formula": (STAGES, "bad: {kind: R0, printed: sqrt(b*A/(m*h))}"),
    "progression alone is not new": (
        STAGES,
        """
        bad: {kind: F, printed: [[0, 0, 0], [s, 0, 0], [0, 0, 0]]}
        bad-V: {kind: V, printed: [[s, 0, -b*A/m], [0, g, 0], [0, -g, h]]}
        """,
    ),
    "a closed population": (
        CLOSED,
        """
        ok: {kind: R0, printed: sqrt(b*x/(g*d))}
        ok-V: {kind: V, printed: [[g, 0], [0, d]]}
        """,
    ),
    "logistic growth is new as a whole": (
        GROWING,
        """
        ok: {kind: new_infections, printed: {I: b*S*B, B: r*B*(1 - B/K)}}
        ok-R0: {kind: R0, printed: b*A*x/(m*g*d) + r/d}
        """,
    ),
}


def document_of(name, reverse=False):
    model, claims = FILES[name]
    listed = [{"id": id, **claim} for id, claim in yaml.load(claims, yaml.BaseLoader).items()]
    return parse_document(model + yaml.safe_dump({"claims": listed[::-1] if reverse else listed}))


def results_of(name):
    return {result.id: result for result in referee.audited(document_of(name))}


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("name", FILES)
def test_the_verdicts_in_either_order(name, reverse):
    auditor = Auditor(document_of(name, reverse))
    for claim, id in auditor.work:
        result = auditor.judge(claim, id)
        assert result.verdict == ("confirmed" if id.startswith("ok") else "flagged"), (id, result.reason)


def test_a_claim_that_is_judged_alone_has_the_same_split():
    (result,) = referee.audited(document_of("the formula shows it"), only=["ok-number"])
    assert result.verdict == "confirmed"
    assert "another admissible split" in result.reason


def test_the_study_of_a_reading_has_its_split():
    study = Auditor(document_of("F shows it")).study(None)
    assert study.new_infections[Symbol("W")] == Symbol("x") * Symbol("I")


def test_a_flag_says_that_it_holds_under_another_convention():
    assert "holds only under another" in results_of("the most formulas win")["bad-F"].reason
    assert results_of("neither digits nor V show it")["bad-number"].cause.kind == "other-split"
    found = results_of("numbers follow the formula's square")
    assert found["bad"].cause.kind == "power"
    assert [found[id].R0_power for id in ("ok", "ok-F", "ok-index/a")] == [2, 1, 2]


def test_documents_are_written_under_another_split(tmp_path):
    document = document_of("F shows it")
    write_report(document, ["md"], tmp_path)
    write_handout(document, ["md"], tmp_path)
    assert "another admissible split" in (tmp_path / "model.md").read_text("utf-8")
