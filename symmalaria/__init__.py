"""Derive and verify the mathematics of compartmental epidemic models."""
