"""The search for a further hypothesis under which a false theorem is proved.

`inequalities` and `zero_rates` propose hypotheses. `search` screens them by counterexamples, and then judges
the theorem again under each that is left.
"""
