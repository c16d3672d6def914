"""The speed benchmark's models, and the checks that keep a wrong answer from being timed."""

import json
import math
import sys

import pytest

from benchmarks.timing import models, table
from benchmarks.timing.answers import is_derivation, is_R0, spectral_radius, value
from benchmarks.timing.processes import Failure, run
from benchmarks.timing.table import Timing
from symmalaria import Model, derive
from symmalaria.cli import run as run_command

SEIR_R0 = "beta*Lambda*sigma/(mu*(sigma + mu)*(gamma + mu))"


def test_the_radius_of_stages_is_the_sum_of_what_each_stage_transmits():
    case = models.stages(7)
    p = case.point()
    expected, reached = 0, p["Lambda"] / p["mu"]
    for i in range(1, 8):
        stay = 1 / (p[f"gamma_{i}"] + p["mu"])
        expected += reached * p[f"beta_{i}"] * stay
        reached *= p[f"gamma_{i}"] * stay
    assert spectral_radius(case, p) == pytest.approx(expected)


def test_twenty_equal_patches_have_twenty_times_the_radius_of_one():
    case = models.patches(20)
    same = {"a": 0.3, "b": 0.5, "c": 0.4, "Lh": 2, "Lv": 5, "r": 0.2, "mu": 0.1, "eta": 0.7}
    point = {name: same[name.split("_")[0]] for name in case.parameters}
    one = math.sqrt(value("a**2*b*c*Lv*mu/(Lh*eta**2*(r + mu))", same))
    assert (len(case.equations), sum(name.startswith("a_") for name in point)) == (80, 400)
    assert spectral_radius(case, point) == pytest.approx(20 * one)


@pytest.mark.parametrize("case", [models.osman(), models.abioye(), models.patches(2)], ids=lambda c: c.title)
def test_our_answer_passes(case):
    assert is_R0(case, str(derive(Model(case.equations, define=case.define)).R0))


def test_shorthands_may_come_in_any_order():
    define = {"k": "k_1*(gamma + mu)", "k_1": "sigma + mu"}
    assert is_R0(models.seir(), "beta*Lambda*sigma/(mu*k)", define)


@pytest.mark.parametrize("formula", [None, f"sqrt({SEIR_R0})", f"1.000001*{SEIR_R0}", f"-{SEIR_R0}"])
def test_a_wrong_R0_fails(formula):
    assert not is_R0(models.seir(), formula)


@pytest.mark.parametrize(
    "path",
    [
        ("R0",),
        ("F", 0, 1),
        ("V", 1, 0),
        ("elasticities", "gamma_2"),
        ("values", "point", "R0"),
        ("values", "point", "elasticities", "beta_3"),
    ],
)
def test_one_wrong_entry_fails_a_derivation(path, tmp_path, capsys):
    case, file = models.stages(3), tmp_path / "model.yaml"
    file.write_text(case.as_file(with_values=True))
    run_command(["derive", str(file), "--only", "R0,elasticities", "--format", "json"])
    holder = data = json.loads(capsys.readouterr().out)
    assert is_derivation(case, data, closed=True)
    for key in path[:-1]:
        holder = holder[key]
    right = holder[path[-1]]
    holder[path[-1]] = f"1.001*({right})" if isinstance(right, str) else 1.001 * right
    assert not is_derivation(case, data, closed=True)


@pytest.mark.parametrize(
    ("seconds", "finished", "result"),
    [(10, True, "met"), (9, True, "missed"), (10, False, "met"), (9, False, "not shown")],
)
def test_a_time_out_is_a_lower_bound(seconds, finished, result):
    assert table.faster("R0", Timing(1, 50), "peer", Timing(seconds, 50, finished), 10).result == result


def test_a_command_that_fails_is_not_timed():
    with pytest.raises(Failure, match="exited with 2"):
        run([sys.executable, "-c", "raise SystemExit(2)"], 60)
