from pathlib import Path

import pytest

from symmalaria.formats.inputs import Input

COMMANDS = ["audit", "derive", "report", "handout", "simulate"]


@pytest.mark.parametrize("command", COMMANDS)
def test_a_slip_is_shown_with_its_file_line_and_remedy(cli, command):
    Path("slip.yaml").write_text("equations: {I: b*I*(1 - I) - g*I}\nclams: []\n")
    ran = cli(command, "slip.yaml")
    assert (ran.status, ran.out) == (2, "")
    assert ran.err == (
        "error[unknown-key]: `clams` is not a key of a derivation file\n"
        "  slip.yaml, line 2: clams: []\n"
        "  hint: did you mean `claims`?\n"
    )


@pytest.mark.parametrize("command", ["audit", "derive", "report", "handout"])
def test_a_model_with_no_disease_free_equilibrium_is_refused(cli, command):
    Path("open.yaml").write_text("equations:\n  S: A - b*S*I - m*S\n  I: b*S*I - g*I - m*S\n")
    ran = cli(command, "open.yaml")
    assert (ran.status, ran.out) == (2, "")
    assert "open.yaml" in ran.err
    assert "error[internal]" not in ran.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("audit osmann", "did you mean `osman`?"),
        ("audit .", "this folder holds no model"),
        ("audit", "Missing argument"),
        ("audit sir --jobs 0", "--jobs"),
        ("audit sir --time-limit nan", "give a number of seconds"),
        ("audit sir --only ,", "the list is empty"),
        ("derive sir --format xml", "'text', 'json'"),
        ("new --from absent.tex", "absent.tex"),
        ("report sir --format docx", "`docx` is not a format"),
        ("report sir --template absent", "does not exist"),
        ("verify", "No such command"),
    ],
)
def test_a_wrong_argument_exits_2(cli, arguments, message):
    ran = cli(*arguments.split())
    assert (ran.status, ran.out) == (2, "")
    assert message in ran.err


def test_a_fault_of_our_own_is_not_taken_for_a_flag(cli, monkeypatch):
    monkeypatch.setattr(Input, "read", lambda _: 1 / 0)
    monkeypatch.delenv("SYMMALARIA_DEBUG", raising=False)
    ran = cli("audit", "sir")
    assert ran.status == 2
    assert ran.err.startswith("error[internal]: symmalaria itself has failed: ZeroDivisionError")
    monkeypatch.setenv("SYMMALARIA_DEBUG", "1")
    assert "Traceback" in cli("audit", "sir").err
