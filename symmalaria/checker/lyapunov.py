"""Lyapunov functions."""

from symmalaria.checker.formulas import BeyondLimits
from symmalaria.checker.setting import Setting


def check_lyapunov(setting: Setting) -> str:
    raise BeyondLimits("not yet")
