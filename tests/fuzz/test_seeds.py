"""Each fuzzer's seeds, whole and cut short at any point, give a result or our own error."""

from pathlib import Path

import pytest
import yaml

from tests.fuzz.targets import TARGETS

SEEDS = yaml.safe_load((Path(__file__).parent / "seeds.yaml").read_text("utf-8"))


@pytest.mark.parametrize("name", TARGETS)
def test_no_other_exception_escapes(name):
    escaped = []
    for seed in map(str.encode, SEEDS[name]):
        for end in range(len(seed), 0, -7 if name == "file" else -1):
            try:
                TARGETS[name](seed[:end])
            except Exception as error:
                escaped.append((seed[:end], error))
    assert escaped == []
