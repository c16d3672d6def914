"""Counts."""

from symmalaria.checker.formulas import BeyondLimits
from symmalaria.checker.setting import Setting


def check_count(setting: Setting) -> str:
    raise BeyondLimits("not yet")
