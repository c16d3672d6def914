import doctest
from pathlib import Path

MANUAL = Path(__file__).parents[2] / "docs/python.md"


def test_the_manuals_examples_give_what_it_shows():
    failed, attempted = doctest.testfile(str(MANUAL), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 0) == (0, True)
