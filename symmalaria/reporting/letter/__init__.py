"""The letter with which a report opens: what stands, what must be corrected, and what was left out.

`conclusions.py` gives the summary and the table of theorems. `errors.py` gives the errors and misprints, with
`comparison.py` and `evidence.py`, and `scope.py` the doubts. `phrasebook.py` has the phrases that they share.
`letter.py` puts them together, and shortens them until they fit three pages, as `passages.py` measures them.
"""
