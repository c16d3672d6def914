"""Exact arithmetic: polynomials, the zero test, the sign prover, the witness search, printed digits."""
