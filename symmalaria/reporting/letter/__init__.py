"""The letter with which a report opens: what stands, what must be corrected, and what was left out.

`opening.py` gives the summary, and `conclusions.py` the table of theorems. `errors.py` gives the errors and
misprints, with `comparison.py` and `evidence.py`, and `scope.py` the doubts. They share `phrasebook.py`.
`letter.py` puts them together, and shortens them until they fit their pages, as `passages.py` measures them.
"""
