"""The cause of one flag: each search that suits it, and the simplest of what they find."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from symmalaria.claims.auditor import Auditor
from symmalaria.claims.causes.case import Case, Suggestion, cycle_length, is_identity
from symmalaria.claims.causes.edits import EVERYWHERE, POWER
from symmalaria.claims.causes.figures import figures_of, to_the_power
from symmalaria.claims.causes.formulas import formula_cause
from symmalaria.claims.causes.infected import missing_state
from symmalaria.claims.causes.layout import layout_cause
from symmalaria.claims.causes.numbers import Table, changed_values, misplaced_point, misprints
from symmalaria.claims.claim import Claim
from symmalaria.claims.result import Cause, Result


def suggest(case: Case) -> Suggestion | None:
    """Return the cause of a flag that does not rest on printed digits."""
    claim = case.claim
    if not is_identity(claim):
        return None
    if (
        len(case.cells) > 1
        and not claim.relations
        and claim.kind != "eigenvalues"
        or case.result.evidence == "shape"
    ):
        found = missing_state(case) or layout_cause(case)
        if found or case.result.evidence == "shape":
            return found
    if case.compared.verdict != "flagged" or case.compared.evidence == "shape":
        return None
    state = missing_state(case) if claim.kind == "R0" else None
    edit = formula_cause(case, POWER) if state else formula_cause(case)
    if state is None or edit is None:
        return state or edit
    first, second = (edit, state) if edit.cost < EVERYWHERE else (state, edit)
    return replace(first, cause=replace(first.cause, equals=(*first.cause.equals, second.cause)))


class Figures:
    """The printed numbers of a document, claim by claim."""

    def __init__(self, auditor: Auditor, results: Sequence[Result]) -> None:
        self.auditor = auditor
        self._results: dict[Claim, list[Result]] = {}
        for result in results:
            if result.claim.at is not None and result.verdict != "undecided":
                self._results.setdefault(result.claim, []).append(result)
        self._tables: dict[Claim, list[Table]] = {}

    def tables(self, claim: Claim) -> list[Table]:
        """Return a claim's table, and the same again for a paper whose R0 counts one whole cycle."""
        if claim not in self._tables:
            self._tables[claim] = []
            setting = self.auditor.setting(claim)
            figures = [f for result in self._results[claim] for f in figures_of(setting, result)]
            found = [Table(setting, figures)]
            if (
                claim.kind in ("R0", "elasticity")
                and claim.of is None
                and (n := cycle_length(setting.study)) > 1
            ):
                found.append(Table(setting, [to_the_power(figure, n) for figure in figures]))
            # Entries that are confirmed show which convention the table follows.
            self._tables[claim] = [t for t in found if all(f.result.verdict == "flagged" for f in t.wrong)]
        return self._tables[claim]

    def cause(self, result: Result) -> Cause | None:
        """Return the best explanation of a result's digits, with those that are as good."""
        found: list[tuple[int, Cause]] = []
        for table in self.tables(result.claim):
            if wrong := [figure for figure in table.wrong if figure.result is result]:
                copied = [(0, cause) for cause in misprints(table, wrong)]
                if copied and len(table.wrong) == len(wrong) and copied[0][1].kind != "last-digit":
                    return copied[0][1]
                found = [*copied, *changed_values(table, wrong, self._others(result.claim))]
                found += [(0, cause) for cause in misplaced_point(table, wrong)]
                if found:
                    break
        return _leading([cause for _, cause in sorted(found, key=lambda pair: -pair[0])])

    def _others(self, claim: Claim) -> list[Table]:
        wrong = [c for c, row in self._results.items() if any(r.evidence == "digits" for r in row)]
        return [t for c in wrong if c is not claim and c.reading == claim.reading for t in self.tables(c)[:1]]


def _leading(ranked: list[Cause]) -> Cause | None:
    """The first cause takes the names of the others of its kind, which the digits cannot tell from it."""
    if not ranked:
        return None
    first, *equals = ranked
    names = tuple(dict.fromkeys(n for cause in ranked if cause.kind == first.kind for n in cause.names))
    return replace(first, names=names, equals=tuple(equals))
