"""The known slips of the five papers. Each can be checked against the paper's own neighbouring lines."""

from functools import cache
from pathlib import Path

import pytest

from symmalaria.formats.reader import read_document
from tests import referee

DERIVATIONS = Path(__file__).parents[2] / "derivations"
CAUSES = {
    "abioye": {
        "eq-3.4": ("missing-state", "R_h"),
        "vector-V-row-6": ("symbol", "psi omega"),
        "table-4.3/eta": ("last-digit", "eta"),
    },
    "thesis": {
        **{f"table-5.1/{p}": ("other-values", "table-5.2") for p in ("delta_h", "alpha_h", "r_h", "mu_h")},
        "table-5.1/rho_h": ("one-value", "delta_h"),
        "matrix-V-inverse": ("symbol", "mu_h mu_m"),
        "table-5.3-R0": None,
    },
    "ndamuzi": {
        "R0-at-1000": ("one-value", "N_v N_h b mu_v"),
        "R0-at-10000": ("one-value", "N_v N_h b mu_v"),
        "eq-21": ("term", "A B C"),
    },
    "osman": {
        "table-2/alpha_h": ("one-value", "alpha_h"),
        "matrix-fv-inverse": ("factor", "mu"),
        "r0-baseline": None,
        "r0-item-i": None,
    },
    "faniran": {
        "eq-15": ("symbol", "Lambda_v Lambda_h"),
        "root": ("symbol", "Lambda_v Lambda_h"),
        "matrix-S": ("transposed", ""),
        "table-2/alpha": ("sign", "alpha"),
    },
}


@cache
def audited(paper):
    results = referee.audited(read_document(DERIVATIONS / f"{paper}.yaml"), only=CAUSES[paper])
    return {result.id: result for result in results}


@pytest.mark.parametrize("paper", CAUSES)
def test_the_known_causes_are_found(paper):
    causes = {id: result.cause for id, result in audited(paper).items()}
    assert {id: c and (c.kind, " ".join(c.names)) for id, c in causes.items()} == CAUSES[paper]


def test_a_fit_to_fewer_digits_says_so():
    assert "to 7 significant digits" in audited("thesis")["table-5.1/mu_h"].cause.text


def test_a_rounded_value_is_given():
    assert "`alpha_h` = 0.0833," in audited("osman")["table-2/alpha_h"].cause.text


def test_another_set_is_listed_beside_a_tenfold_value():
    equals = audited("ndamuzi")["R0-at-1000"].cause.equals
    assert ("other-values", ("mosquitoes-10000",)) in [(cause.kind, cause.names) for cause in equals]


def test_flags_are_traced_to_their_sources():
    assert audited("osman")["r0-item-i"].follows_from == "r0-baseline"
    assert audited("faniran")["root"].follows_from == "eq-15"
