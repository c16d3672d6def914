import json
import os
import subprocess
import sys
from dataclasses import dataclass

import pytest

from symmalaria.cli import run

SIR = """\
equations:
  S: Lambda - beta*S*I - mu*S
  I: beta*S*I - leaving*I
  R: gamma*I - mu*R
define:
  leaving: gamma + mu
values:
  base: {Lambda: 2, beta: 0.01, gamma: 0.3, mu: 0.02}
initial: {S: 99, I: 1, R: 0}
"""
RIGHT = "{id: right, kind: R0, printed: beta*Lambda/(mu*leaving)}"
WRONG = "{id: wrong, where: eq. 4, kind: R0, printed: beta*Lambda/(mu*gamma)}"


@dataclass
class Ran:
    status: int
    out: str
    err: str

    def __post_init__(self):
        assert "but the checker did not accept it" not in (self.out or ""), self.out

    @property
    def json(self):
        return json.loads(self.out, parse_constant=lambda word: pytest.fail(f"{word} is not JSON"))


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def cli(capsys):
    """Run a command in this process."""

    def command(*arguments):
        status = run([str(argument) for argument in arguments])
        return Ran(status, *capsys.readouterr())

    return command


@pytest.fixture
def program():
    """Run a command in a process of its own, as a shell does."""

    def command(*arguments, python=(), env=(), **options):
        line = [sys.executable, *python, "-m", "symmalaria", *arguments]
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        done = subprocess.run(line, env={**os.environ, **dict(env)}, encoding="utf-8", timeout=300, **options)
        return Ran(done.returncode, done.stdout, done.stderr)

    return command


@pytest.fixture
def sir(tmp_path):
    """Write an SIR model with some claims, of which `right` and `wrong` are ready-made."""

    def write(*claims, name="sir.yaml", more=""):
        listed = [{"right": RIGHT, "wrong": WRONG}.get(claim, claim) for claim in claims]
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(SIR + more + "claims:\n" + "".join(f"  - {claim}\n" for claim in listed), "utf-8")
        return name

    return write
