import csv
import math
from pathlib import Path

import pytest

DECAY = """\
equations: {x: -k*x}
values: {slow: {k: 0.1}, fast: {k: 1}}
initial: {x: 8}
"""


@pytest.fixture
def decay():
    Path("decay.yaml").write_text(DECAY)
    return "decay.yaml"


def rows(text):
    return [{name: float(cell) for name, cell in row.items()} for row in csv.DictReader(text.splitlines())]


@pytest.mark.parametrize(("options", "k"), [("--at fast", 1), ("", 0.1), ("--at fast --set k=1/4", 0.25)])
def test_the_table_follows_the_exact_solution(cli, decay, options, k):
    ran = cli("simulate", decay, "--until", 2, "--points", 3, *options.split())
    assert rows(ran.out) == [pytest.approx({"t": t, "x": 8 * math.exp(-k * t)}, rel=1e-5) for t in (0, 1, 2)]
    assert ("the set `slow` is used" in ran.err) == (not options)


@pytest.mark.parametrize("sweep", ["k=1,2,3", "k=1:3:3"])
def test_a_sweep_has_a_run_for_each_value(cli, decay, sweep):
    ends = rows(cli("simulate", decay, "--sweep", sweep, "--until", 1, "--points", 2).out)[1::2]
    assert ends == [pytest.approx({"k": k, "t": 1, "x": 8 * math.exp(-k)}, rel=1e-5) for k in (1, 2, 3)]


@pytest.mark.parametrize(
    ("options", "file", "start"),
    [
        ("--out a/b.PNG", "a/b.PNG", b"\x89PNG"),
        ("--format pdf --sweep beta=0.01,0.02", "sir.pdf", b"%PDF"),
        ("--out tables", "tables/sir.csv", b"t,S,I,R\n0,99,1,0\n"),
    ],
)
def test_a_file_is_written_in_the_format_that_is_asked_for(cli, sir, options, file, start):
    assert cli("simulate", sir(), "--at", "base", *options.split()).status == 0
    assert Path(file).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--at fest", "did you mean `fast`?"),
        ("--set k", "write it as `beta=0.3`"),
        ("--set x=2", "under `initial`"),
        ("--set k=-1", "negative"),
        ("--sweep K=1,2", "did you mean `k`?"),
        ("--sweep k=1:2:0.1", "a count from 2 to 100"),
        ("--until -1", "not a positive number"),
        ("--out decay.yaml", "wrong ending"),
        ("--out a.png --format svg", "end its name in .svg"),
    ],
)
def test_a_wrong_option_exits_2_and_harms_nothing(cli, decay, options, message):
    ran = cli("simulate", decay, *options.split())
    assert (ran.status, ran.out) == (2, "")
    assert message in ran.err
    assert [path.read_text() for path in Path().iterdir()] == [DECAY]
