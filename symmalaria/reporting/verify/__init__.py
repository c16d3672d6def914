"""The script that lets a reader recompute every flag with SymPy alone."""

from symmalaria.reporting.verify.script import verify_script

__all__ = ["verify_script"]
