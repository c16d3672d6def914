"""A model as equations, and the grammars that its expressions are written in."""
