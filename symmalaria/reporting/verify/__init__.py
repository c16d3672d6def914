"""The script with which a reader establishes the verdicts of a report again, with SymPy alone."""
