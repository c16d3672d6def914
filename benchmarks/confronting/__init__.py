"""Random models and claims, and the numerical methods with which their verdicts are confronted."""
