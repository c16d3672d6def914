import re
from pathlib import Path

import click
import pytest

from symmalaria.cli import commands

MANUAL = (Path(__file__).parents[2] / "docs/commands.md").read_text("utf-8")


@pytest.mark.parametrize("example", re.findall(r"(?m)^symmalaria (.*)", MANUAL))
def test_each_example_runs(cli, example):
    for command in example.split(" && symmalaria "):
        ran = cli(*command.split())
        assert ran.status == (1 if command.startswith("audit osman") else 0), ran.err
        assert ran.out


@pytest.mark.parametrize("name", commands.commands)
def test_every_option_is_in_the_manual(name):
    options = [each.opts[0] for each in commands.commands[name].params if isinstance(each, click.Option)]
    assert f"`{name}" in MANUAL
    assert [option for option in options if f"`{option}" not in MANUAL] == []
