"""Each test plants a slip in a number. The second route is the textbook's formula, in floating point."""

import pytest

from tests.diagnosis.models import OTHER, RELAPSE, SEIR, TABLE, VALUES, audit, cause_of, number, textbook


@pytest.mark.parametrize(
    ("values", "kind", "name"),
    [
        (OTHER, "other-values", "second"),
        (TABLE | {"gamma": 1.43}, "one-value", "gamma"),
        (TABLE | {"mu": 0.01372 / 365}, "one-value", "mu"),
        (TABLE | {"delta": -0.031}, "one-value", "delta"),
        (TABLE | {"sigma": 0.22}, "one-value", "sigma"),
    ],
)
def test_the_values_behind_a_wrong_R0(values, kind, name):
    cause = cause_of(SEIR, {"kind": "R0", "at": "first", "printed": number(textbook(**values)[0])}, **VALUES)
    assert (cause.kind, cause.names) == (kind, (name,))


def test_changes_that_fit_equally_are_all_listed():
    claim = {"kind": "R0", "at": "first", "printed": number(10 * textbook(**TABLE)[0])}
    cause = cause_of(SEIR, claim, **VALUES)
    assert set(cause.names) == {"beta", "Lambda"}
    assert [other.kind for other in cause.equals] == ["one-value", "factor"]


def test_few_digits_get_no_cause_though_a_change_fits():
    claim = {"kind": "R0", "at": "first", "printed": number(10 * textbook(**TABLE)[0], 2)}
    assert cause_of(SEIR, claim, **VALUES) is None


def test_the_cells_of_a_table_together_tell_what_one_cannot():
    printed = {p: number(index, 2) for p, index in textbook(**TABLE | {"mu": 0.1372})[1].items()}
    results = audit(SEIR, {"kind": "elasticity", "at": "first", "printed": printed}, **VALUES)
    assert [(r.cause.kind, r.cause.names) for r in results] == [("one-value", ("mu",))] * 3
    alone = {"kind": "elasticity", "at": "first", "printed": {"sigma": printed["sigma"]}}
    assert cause_of(SEIR, alone, **VALUES) is None


def test_slips_in_copying_a_number():
    true = textbook(**TABLE)[1]
    printed = {"sigma": number(true["sigma"] + 2e-7), "gamma": number(-true["gamma"])}
    swapped = {"gamma": number(true["delta"]), "delta": number(true["gamma"])}
    claims = [{"kind": "elasticity", "at": "first", "printed": entries} for entries in (printed, swapped)]
    found = [(result.cause.kind, result.grade) for result in audit(SEIR, *claims, **VALUES)]
    assert found == [("last-digit", "slip"), ("sign", "conclusion"), *[("transposed", "conclusion")] * 2]


def test_a_number_that_leaves_out_relapse():
    claim = {"kind": "R0", "at": "first", "printed": number(textbook(**TABLE)[0])}
    cause = cause_of(RELAPSE, claim, values={"first": TABLE | {"rho": 0.0171}})
    assert (cause.kind, cause.names) == ("missing-state", ("R",))


def test_an_endemic_value_from_another_set():
    infective = 0.9 * textbook(**TABLE)[0]
    values = {"first": TABLE, "second": TABLE | {"beta": TABLE["beta"] * 0.9}}
    claim = {"kind": "endemic", "at": "first", "printed": f"S_star = {number(12.5 / 0.01372 / infective)}"}
    assert cause_of(SEIR, claim, values=values).names == ("second",)


@pytest.mark.parametrize(("factor", "unit"), [(7, "weeks"), (1 / 30, "months"), (24, "hours")])
def test_a_rate_in_another_unit_of_time_is_one_error(factor, unit):
    printed = {p: number(index) for p, index in textbook(**TABLE | {"mu": TABLE["mu"] * factor})[1].items()}
    results = audit(SEIR, {"kind": "elasticity", "at": "first", "printed": printed}, **VALUES)
    assert all(r.cause.names[0] == "mu" and unit in r.cause.text for r in results)
    assert [r.repeats for r in results] == [None, "c1/sigma", "c1/sigma"]


@pytest.mark.parametrize("more", [{"assume": ["sigma <= 1"]}, {"describe": {"sigma": "a probability"}}])
def test_no_probability_above_one_is_suggested(more):
    claim = {"kind": "R0", "at": "first", "printed": number(textbook(**TABLE | {"sigma": 2.1834})[0], 8)}
    assert "`sigma` = 2.1834" in cause_of(SEIR, claim, **VALUES).text
    cause = cause_of(SEIR, claim, **VALUES, **more)
    assert cause is None or "sigma" not in cause.names


UNROUNDED = TABLE | {"beta": 0.0003731, "gamma": 0.14327, "delta": 0.03138, "Lambda": 12.523}


def test_values_that_round_to_the_listed_ones_make_a_misprint():
    R0, indices = textbook(**UNROUNDED)
    results = audit(
        SEIR,
        {"kind": "R0", "at": "first", "printed": number(R0)},
        {"kind": "elasticity", "at": "first", "printed": {p: number(indices[p]) for p in ("gamma", "delta")}},
        {"kind": "endemic", "at": "first", "printed": f"S_star = {number(12.523 / 0.01372 / R0)}"},
        {"kind": "statement", "at": "first", "printed": f"R0 > {number(textbook(**TABLE)[0] * 1.002)}"},
        **VALUES,
    )
    assert {(r.cause.kind, r.grade) for r in results} == {("rounded-values", "slip")}
    assert [r.repeats or r.follows_from for r in results] == [None, *["c1"] * 4]
    found = {p.name: float(value) for p, value in results[0].cause.values.items()}
    assert number(textbook(**found)[0]) == number(R0)
    assert all(
        round(found[p], len(f"{value:.9f}".rstrip("0").partition(".")[2])) == value
        for p, value in TABLE.items()
    )


@pytest.mark.parametrize(
    ("listed", "is_rounded"),
    [("0.00037", True), ("0.000370", False), ("37/100000", False), ("0.0004", False)],
)
def test_only_the_printed_digits_of_a_decimal_give_leeway(listed, is_rounded):
    beta = 0.000404 if listed == "0.0004" else 0.0003737
    exact = {p: f"{round(value * 10**5)}/100000" for p, value in TABLE.items()}
    claim = {"kind": "R0", "at": "first", "printed": number(textbook(**TABLE | {"beta": beta})[0])}
    cause = cause_of(SEIR, claim, values={"first": exact | {"beta": listed}})
    assert (cause and cause.kind) == ("rounded-values" if is_rounded else None)


def test_rounding_must_give_every_cell_at_once():
    """Each index is within reach alone, but with that of `mu` the two must add up to -1."""
    true = textbook(**TABLE)[1]
    printed = {"gamma": number(true["gamma"] * 1.002), "delta": number(true["delta"] * 1.012)}
    values = {"first": TABLE | {"mu": "1372/100000"}}
    results = audit(SEIR, {"kind": "elasticity", "at": "first", "printed": printed}, values=values)
    assert [(r.cause, r.grade) for r in results] == [(None, "result")] * 2


def test_a_rounded_value_makes_a_misprint():
    claim = {"kind": "R0", "at": "first", "printed": number(textbook(**TABLE | {"sigma": 0.22})[0])}
    assert audit(SEIR, claim, **VALUES)[0].grade == "slip"


def test_rounding_explains_an_eigenvalue_and_a_theorem_at_the_threshold():
    beta = TABLE["beta"] / textbook(**TABLE)[0]
    assert round(beta, 6) > beta
    values = {"first": TABLE | {"beta": f"{beta:.6f}"}}
    eigenvalue = {"kind": "eigenvalues", "at": "first", "states": ["R"], "printed": ["-0.01371601"]}
    results = audit(SEIR, eigenvalue, {"kind": "stable", "at": "first"}, values=values)
    assert [(r.cause.kind, r.grade) for r in results] == [("rounded-values", "slip")] * 2


@pytest.mark.parametrize(
    ("used", "kind"),
    [
        (TABLE | {"mu": 0.01372 / 365.25}, "one-value"),
        (TABLE | {"mu": 0.014, "sigma": 0.22, "gamma": 0.14, "Lambda": 13}, "rounded-values"),
    ],
)
def test_one_choice_of_values_is_one_error_in_every_kind_of_number(used, kind):
    listed = TABLE | {"Lambda": used["Lambda"]}
    R0, indices = textbook(**used)
    results = audit(
        SEIR,
        {"kind": "R0", "at": "first", "printed": number(R0, 3)},
        {"kind": "elasticity", "at": "first", "printed": {p: number(indices[p]) for p in ("sigma", "gamma")}},
        {"kind": "endemic", "at": "first", "printed": f"S_star = {number(used['Lambda'] / used['mu'] / R0)}"},
        values={"first": listed},
    )
    assert {r.cause.kind for r in results[1:]} == {kind}
    assert [r.repeats for r in results[2:]] == [results[1].repeats or results[1].id] * 2
