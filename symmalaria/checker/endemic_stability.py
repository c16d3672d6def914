"""Endemic stability."""

from symmalaria.checker.formulas import BeyondLimits
from symmalaria.checker.setting import Setting


def check_endemic_stability(setting: Setting) -> str:
    raise BeyondLimits("not yet")
