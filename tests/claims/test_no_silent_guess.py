"""A true claim is not flagged, nor a false one confirmed, for a guess at what the file means.

Each claim's id gives its verdict: `ok` is confirmed, `bad` is flagged, and `ask` is undecided with a reason
that holds the words under its `note`.
"""

import pytest

from symmalaria.analysis.derivation import section
from symmalaria.analysis.study import Study
from symmalaria.diagnosis.audit import judge_all
from symmalaria.errors import SymmalariaError
from symmalaria.formats.reader import parse_document

VERDICTS = {"ok": "confirmed", "bad": "flagged", "ask": "undecided"}
SIR = "equations: {S: L - b*S*I - m*S, I: b*S*I - (g + m)*I, R: g*I - m*R}"
SEIR = "equations: {S: m - b*S*I - m*S, E: b*S*I - k*E, I: k*E - g*I}"
STRAINS = "equations: {S: A - b*S*I - c*S*J - m*S, I: b*S*I - g*I, J: c*S*J - h*J}"
PREDATOR = "equations: {S: r*S*(1 - S/K) - b*S*I - a*S*P, I: b*S*I - k*I, P: c*S*P - d*P}"
NO_HOSTS = "equations: {S: b*(S + I) - a*S*W - m*S, I: a*S*W - m*I, M: A - c*M*I - n*M, W: c*M*I - n*W}"
MERGED = "equations: {U: 1 - 2*U - 6*U*Y, Y: 4*U*Y - 8*Y - 2*Y^2}"  # 6*U*Y + 2*(1 - U - Y)*Y - 10*Y

FILES = {
    "a closed population keeps its total": """
equations: {S: -b*S*I/N + w*R, I: b*S*I/N - g*I, R: g*I - w*R}
claims:
  - {id: ok-falls, kind: lyapunov, printed: I, when: R0 <= 1}
  - {id: bad-falls, kind: lyapunov, printed: I, when: R0 <= 2}
  - {id: ok-rate, kind: derivative, of: I, printed: b*(N - I - R)*I/N - g*I}
  - {id: bad-rate, kind: derivative, of: I, printed: b*(N - I)*I/N - g*I}
  - {id: ask-region, kind: invariant, printed: [S <= N], note: '`assume`'}
  - {id: ask-small, kind: jacobian, printed: [[-b*I/N - w, -b*S/N - w], [b*I/N, b*S/N - g]], note: reading}
  - {id: bad-small, kind: jacobian, printed: [[-b*I/N + w, -b*S/N - w], [b*I/N, b*S/N - g]]}
""",
    "the total is that of `initial`": """
equations: {s: -b*s*i + w*r, i: b*s*i - g*i, r: g*i - w*r}
initial: {s: 0.9, i: 0.1, r: 0}
claims:
  - {id: ok, kind: statement, printed: s <= 1}
  - {id: bad, kind: statement, printed: s <= 1/2}
""",
    "a smaller Jacobian, and a total at the equilibrium": SIR
    + """
define: {N: S + I + R}
claims:
  - {id: ask-small, kind: jacobian, printed: [[-b*I - m, -b*S], [b*I, b*S - g - m]], note: 'states: [S, I]'}
  - {id: bad-small, kind: jacobian, printed: [[-b*I - m, -b*S], [b*I, b*S - g]]}
  - {id: ask-total, kind: endemic, printed: S_star = N/R0, note: R_star}
  - {id: bad-total, kind: endemic, printed: S_star = N*R0}
""",
    "a strain is left out by `set`": STRAINS
    + """
claims:
  - {id: ask, kind: R0, set: {J: 0}, printed: A*b/(m*g), note: reading}
  - {id: bad, kind: R0, set: {J: 0}, printed: A*b/(m*h)}
""",
    "coinfection with no susceptible state": """
equations:
  x: b*(x + z)*(1 - x - y - z) - c*(y + z)*x - g*x + h*z
  y: c*(y + z)*(1 - x - y - z) - b*(x + z)*y - h*y + g*z
  z: c*(y + z)*x + b*(x + z)*y - (g + h)*z
claims:
  - {id: ok, kind: R0, printed: 'Max(b/g, c/h)'}
""",
    "superinfection, or vertical transmission": """
equations: {x: b*x*(N - x - y)/N - g*x + s*x*y/N, y: c*y*(N - x - y)/N - h*y - s*x*y/N}
claims:
  - {id: ask, kind: R0, printed: 'Max(b/g, c/h)', note: '`infected`'}
  - {id: bad, kind: R0, printed: b/h}
""",
    "numbers hide an implied class": MERGED
    + """
claims:
  - {id: ask, kind: R0, printed: 0.40, note: '`new_infections`'}
  - {id: ok, kind: stable}
""",
    "a predator that dies out at the file's values": PREDATOR
    + """
values: {t: {r: 1, K: 10, b: 1/2, a: 1, k: 1, c: 1, d: 20}}
claims:
  - {id: ok-R0, kind: R0, at: t, printed: 5.0}
  - {id: ok-level, kind: endemic, absent: [P], at: t, printed: S_star = 2}
""",
    "a predator that may die out": PREDATOR
    + """
claims:
  - {id: ok, kind: R0, printed: b*d/(c*k)}
  - {id: ask, kind: R0, printed: b*K/k, note: '`dfe`'}
  - {id: bad, kind: R0, printed: b*K/d}
""",
    "a predator that gains what its prey loses": PREDATOR.replace("c*S*P", "a*S*P")
    + """
values: {t: {r: 1, K: 10, b: 1/2, a: 1, k: 1, d: 1}}
claims:
  - {id: ask, kind: R0, at: t, printed: 0.50, note: '`infected`'}
  - {id: bad, kind: R0, at: t, printed: 0.70}
""",
    "the name R0 beside a formula for a whole cycle": """
equations: {x: a*y*(1 - x) - r*x, y: c*x*(1 - y) - g*y}
claims:
  - {id: ok-R0, kind: R0, printed: a*c/(r*g)}
  - {id: ask, kind: endemic, printed: x_star = (R0 - 1)/(R0 + c/g), note: R0^2}
  - {id: bad, kind: endemic, printed: x_star = (R0 - 1)/(R0 + g/c)}
""",
    "births just balance deaths": """
equations: {S: r*S*(1 - S/K) - d*S - b*S*I + w*I, I: b*S*I - (k + w)*I}
values: {edge: {r: 1, K: 10, d: 1, b: 1, k: 1, w: 0}}
claims:
  - {id: ask, kind: R0, at: edge, printed: 0, note: r > d}
""",
    "an assumed total is not kept": SIR
    + """
assume: [S + I + R = N]
claims:
  - {id: ok, kind: R0, printed: b*L/(m*(g + m))}
  - {id: ask, kind: endemic_count, when: R0 > 1, printed: 1, note: do not keep to}
""",
    "the equilibrium is on the edge of what is assumed": SIR
    + """
assume: [S + I + R < L/m]
claims:
  - {id: ask, kind: endemic_count, when: R0 > 1, printed: 1, note: allow equality}
  - {id: bad, kind: endemic_count, when: R0 > 1, printed: 2}
""",
    "a claim needs no DFE": NO_HOSTS
    + """
claims:
  - {id: ok, kind: derivative, of: S + I, printed: (b - m)*(S + I)}
  - {id: bad, kind: derivative, of: S + I, printed: (b + m)*(S + I)}
  - {id: ask, kind: R0, printed: 0, note: only when empty}
""",
    "a root of R0 needs progression to be new": SEIR
    + """
readings: {shown: {note: The paper prints V too.}}
claims:
  - {id: ask, kind: R0, printed: sqrt(b/g), note: progression}
  - {id: ok, kind: R0, reading: shown, printed: sqrt(b/g)}
  - {id: ok-V, kind: V, reading: shown, printed: [[k, 0], [0, g]]}
""",
    "an implied class is used up": """
equations:
  I: b*(1 - I - R - V)*I + s*R*I + p*V*I - g*I
  R: g*I - s*R*I
  V: v*(1 - I - R - V) - p*V*I
claims:
  - {id: ok-level, kind: endemic, absent: [V], printed: R_star = g/s}
  - {id: ask-count, kind: endemic_count, when: s > g, printed: 1, note: '`absent'}
""",
}


@pytest.mark.parametrize("name", FILES)
def test_each_verdict_is_right_and_checked(name):
    for result in judge_all(parse_document(FILES[name])):
        assert result.verdict == VERDICTS[result.id.split("-")[0]], (result.id, result.reason)
        assert result.claim.note in result.reason, result.id
        assert not result.is_refused, result.reason
        assert result.verdict == "undecided" or result.certificate, result.id


def test_a_file_whose_claims_all_need_the_dfe_is_refused():
    with pytest.raises(SymmalariaError, match="only when empty"):
        judge_all(parse_document(NO_HOSTS + "\nclaims: [{id: a, kind: R0, printed: 0}]"))


def test_a_split_in_doubt_is_warned_of_until_the_file_gives_one():
    assert [n.id for n in Study(parse_document(MERGED).system).notices] == ["split-in-doubt"]
    given = MERGED + "\nnew_infections: {Y: 6*U*Y + 2*(1 - U - Y)*Y}"
    assert not Study(parse_document(given).system).notices


def test_a_derivation_rules_out_an_equilibrium_on_every_face():
    model = "equations: {T: s - m*T - g*T*J, J: g*T*J - n*J - h*P*J, P: f*J*P - o*P}"
    findings = section(Study(parse_document(model).system), "endemic").findings
    assert any(f.holds and f.statement.startswith("There is no endemic equilibrium") for f in findings)
