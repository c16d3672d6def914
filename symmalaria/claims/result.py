"""One result of an audit: the verdict on a claim, with the cause and the grade of a flag."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from sympy import Expr, Symbol

from symmalaria.algebra.relation import Relation
from symmalaria.claims.claim import Claim, Grade
from symmalaria.claims.judgement import Judgement
from symmalaria.claims.shapes import PrintedCell, Shown
from symmalaria.model.printed import PrintedSign


@dataclass(frozen=True)
class Cause:
    """A suggestion: the smallest change that makes a flagged claim right, verified exactly.

    `marks` are the parts of the printed formula that it changes, and `corrected` is the formula after it.
    `equals` are other changes that fit as well.
    """

    kind: str
    text: str
    names: tuple[str, ...] = ()
    corrected: Shown = None
    marks: tuple[Expr, ...] = ()
    equals: tuple[Cause, ...] = ()
    #: Each smallest printed part that shows a slip, with what it should be. It may lie in a shorthand.
    changes: tuple[tuple[Expr, Expr], ...] = ()


@dataclass(frozen=True)
class AtSet:
    """What becomes of a flagged claim at one of the file's parameter sets.

    The set is `outside` the claim if it does not meet its hypotheses. `reason` gives the numbers.
    """

    outcome: Literal["fails", "holds", "outside", "undecided"]
    reason: str = ""


@dataclass(frozen=True, eq=False, kw_only=True)
class ClaimResult(Judgement):
    """A judgement with its claim. The cause, the source and the grade are filled in when a flag is diagnosed.

    A verdict that the checker has accepted has its `certificate`. If the checker could not be asked, or has
    no method, `not_checked` says why. If a verdict `is_refused`, the result is undecided.
    """

    id: str
    claim: Claim
    cause: Cause | None = None
    follows_from: str | None = None
    grade: Grade | None = None
    grade_reason: str = ""
    certificate: Mapping[str, Any] | None = None
    split: Mapping[str, str] | None = None  # the new infections under which it was checked
    not_checked: str = ""
    is_refused: bool = False
    #: An earlier flag that has the same slip, where this one does not follow from it.
    repeats: str | None = None
    #: Whether it follows from a flag on a claim that may have been misread.
    follows_a_doubt: bool = False
    at_sets: Mapping[str, AtSet] = field(default_factory=dict)
    #: The parameter set whose values the witness has, but for the parameters that are `moved`.
    witness_set: str | None = None
    moved: tuple[Symbol, ...] = ()
    #: Relations that, added to its hypotheses, prove a flagged theorem; and the sets that meet them.
    holds_if: tuple[Relation, ...] | None = None
    holds_if_met_at: tuple[str, ...] = ()
    #: The `conditions` of a confirmation that each parameter set breaks, if it breaks any.
    broken_provisos: Mapping[str, tuple[Relation, ...]] = field(default_factory=dict)

    @property
    def fails_at(self) -> tuple[str, ...]:
        return tuple(self.sets_where("fails"))

    def sets_where(self, outcome: str) -> list[str]:
        """Return the names of the parameter sets at which a flag has this outcome."""
        return [name for name, found in self.at_sets.items() if found.outcome == outcome]

    @property
    def checked(self) -> bool:
        return self.certificate is not None

    @property
    def doubt(self) -> str:
        return self.claim.doubt

    @property
    def is_to_check(self) -> bool:
        """Whether it is a flag on what may be a misreading of the paper, and so is no finding."""
        return self.verdict == "flagged" and (bool(self.doubt) or self.follows_a_doubt)

    @property
    def qualified_reason(self) -> str:
        return f"Check this against the page. {self.reason}" if self.is_to_check else self.reason

    @property
    def kind(self) -> str:
        return self.claim.kind

    @property
    def part(self) -> str:
        return self.claim.parts[self.id]

    @property
    def is_a_sign(self) -> bool:
        """Whether only a sign is printed. Then `printed` is the zero that it compares with."""
        return any(isinstance(side, PrintedSign) for cell in self.cells for side in cell.sides)

    @property
    def cells(self) -> list[PrintedCell]:
        return self.claim.cells(self.part)
