"""Stability of the DFE."""

from symmalaria.checker.formulas import BeyondLimits
from symmalaria.checker.setting import Setting


def check_dfe_stability(setting: Setting) -> str:
    raise BeyondLimits("not yet")
