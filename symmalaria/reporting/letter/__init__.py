"""The letter with which a report opens: what stands, what must be corrected, and what was left out.

`wording.py` has the phrases that its parts share, `conclusions.py` the summary and the table of theorems,
`errors.py` the errors and misprints, and `scope.py` the doubts and what was not checked. `letter.py` puts
them together, and shortens them until they fit three pages, as `passages.py` measures them.
"""
