"""The search for a further hypothesis under which a false theorem is proved.

`candidates` puts in order what `inequalities` and `zero_rates` propose. `search` screens them by
counterexamples, and then judges the theorem again under each that is left.
"""
