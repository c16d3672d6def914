"""Claims that print a matrix: F, V, the inverse of V, the next-generation matrix, or the Jacobian."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, islice, product
from typing import ClassVar, Literal, TypeAlias

from flint import arb
from sympy import S, Symbol

from symmalaria.algebra.evaluation import Evaluator
from symmalaria.algebra.plain_data import state_names
from symmalaria.algebra.sparse import dense
from symmalaria.algebra.text import quoted
from symmalaria.analysis.stability.jacobian import jacobian_at_dfe
from symmalaria.analysis.study import Study
from symmalaria.claims.chosen_states import matrix_on
from symmalaria.claims.claim import Claim, Phrase, States
from symmalaria.claims.compare import ENTRY_SIDES, compare
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.conventions import F_in_numbers, Split, splits
from symmalaria.claims.judgement import Comparison, Judgement
from symmalaria.claims.linearisation import MATRIX_WORDS, LinearisedClaim
from symmalaria.claims.proposals.common import Proposal
from symmalaria.claims.shapes import InRows
from symmalaria.claims.shown_split import ShowsASplit
from symmalaria.model.printed import Printed

MAX_CHOICES_OF_STATES = 20
#: The states of a matrix's rows, with those that it is computed on.
Choice: TypeAlias = tuple[tuple[Symbol, ...], tuple[Symbol, ...]]


@dataclass(frozen=True, eq=False, kw_only=True)
class MatrixClaim(Claim):
    asserts, at_dfe = "formula", True
    #: The matrix in words, and whether it rests on the standing conditions, as the inverse of V does.
    words: ClassVar[str]
    standing: ClassVar[bool] = False

    printed: InRows
    states: States = None

    @property
    def matrix_name(self) -> str:
        return self.kind

    def at_its_point(self, context: ClaimContext, printed: Printed) -> Printed:
        """Return a printed entry as it is compared."""
        return printed

    @property
    def is_negated(self) -> bool:
        return self.options.get("negated", False)

    @property
    def is_small_domain(self) -> bool:
        """Whether it is the next-generation matrix on the states of new infections alone."""
        return self.options.get("domain") == "small"

    @abstractmethod
    def choices(self, study: Study) -> Iterator[Choice]:
        """Yield the states that the paper may mean, the likeliest first."""

    def computed_on(self, study: Study, shown: Sequence[Symbol]) -> tuple[Symbol, ...]:
        """Return the states on which the matrix is computed, if its rows are those `shown`."""
        return tuple(dict.fromkeys([*study.infected, *shown]) if self.is_small_domain else shown)

    def judge(self, context: ClaimContext, part: str) -> Judgement:
        tried: list[Judgement] = []
        for choice in self.choices(context.study):
            found = self._against(context, choice)
            if found.verdict == "confirmed":
                named = f"{found.reason} Its rows and columns are {quoted(*choice[0])}."
                return replace(found, reason=named) if tried else found
            tried.append(found)
        # A choice of states that is not refuted keeps the claim open.
        return next((found for found in tried if found.verdict == "undecided"), tried[0])

    def _against(self, context: ClaimContext, choice: Choice) -> Judgement:
        states, whole = choice
        rows, n, labels = self.printed.rows, len(states), tuple(x.name for x in states)
        names, entries = matrix_on(context.study, self.matrix_name, whole)
        derived = dense(entries, states) * (-1 if self.is_negated else 1)
        if len(rows) != n or any(len(row) != n for row in rows):
            lengths = " or ".join(map(str, sorted({len(row) for row in rows})))
            reason = f"It has {len(rows)} rows of {lengths} entries; "
            reason += f"on {quoted(*states)}, the model gives {n} rows of {n}."
            where = names.where(*derived)
            found = Judgement("flagged", reason, evidence="shape", where=where)
        else:
            cells = [(self.at_its_point(context, cell.sides[0]), cell) for cell in self.printed.cells()]
            pairs = [Comparison(entry, derived[c.index], c.label, c.index) for entry, c in cells]
            found = compare(
                context,
                pairs,
                names,
                at_dfe=self.at_dfe,
                standing=self.standing,
                endemic=context.premises.endemic,
                sides=ENTRY_SIDES,
            )
        return replace(found, derived=derived, labels=labels, computed_on=whole)

    def proposal(self, context: ClaimContext, found: Judgement, part: str) -> Proposal:
        """Give the states that a confirmed matrix was taken to be on, where the claim does not list them."""
        if not self.depends_on_split or self.states or found.verdict == "flagged":
            return {}
        further = state_names(x for x in found.computed_on if x not in context.study.infected)
        is_small = len(found.labels) < len(found.computed_on)
        return {"further": further or None, "small": is_small or None}

    def effect(self, context: ClaimContext, part: str) -> None:
        return None

    def subject(self, part: str, R0: Symbol) -> Phrase:
        return (self.words.replace(" V ", " −V ") if self.is_negated else self.words,)


class WholeMatrixClaim(MatrixClaim):
    """A matrix with a row and a column for every state."""

    def choices(self, study: Study) -> Iterator[Choice]:
        yield self.states or study.system.states, study.system.states


@dataclass(frozen=True, eq=False, kw_only=True)
class JacobianClaim(LinearisedClaim, WholeMatrixClaim):
    kind = "jacobian"

    @property
    def at_dfe(self) -> bool:  # type: ignore[override]
        return self.equilibrium == "dfe"

    @property
    def matrix_name(self) -> str:
        return "jacobian" if self.equilibrium == "auto" else f"jacobian_{self.equilibrium}"

    def subject(self, part: str, R0: Symbol) -> Phrase:
        return ("The" + MATRIX_WORDS[self.matrix_name].removeprefix("the"),)


class JacobianAtDfeClaim(WholeMatrixClaim):
    kind, words = "jacobian_dfe", "The Jacobian at the disease-free equilibrium"


class InfectedMatrixClaim(MatrixClaim):
    """A matrix of the next-generation method, whose rows and columns are infected states."""

    depends_on_split = True

    def choices(self, study: Study) -> Iterator[Choice]:
        yield self.states or study.infected, self.states or study.infected
        lacking = len(self.printed.rows) - len(study.infected)
        if not self.states and lacking > 0:
            # The paper may count as infected some states that are empty at the DFE and that are left again.
            empty = [x for x, value in study.dfe.point.items() if value is S.Zero and x not in study.infected]
            spare = [x for x in empty if (x, x) in jacobian_at_dfe(study)]
            for extra in islice(combinations(spare, lacking), MAX_CHOICES_OF_STATES):
                states = tuple(x for x in study.system.states if x in study.infected or x in extra)
                yield states, states


class FClaim(InfectedMatrixClaim, ShowsASplit):
    kind, words = "F", "The matrix F of new infections"

    def fitting_splits(self, context: ClaimContext, value: Evaluator) -> Iterator[Split]:
        study, cells = context.study, self.printed.cells()
        place = {x: i for i, x in enumerate(study.infected)}
        printed = {cell.index: arb(value(context.read(cell.expr, states_at_dfe=True))) for cell in cells}
        layouts = [
            {(place[x], place[y]): printed[i, j] for (i, x), (j, y) in product(ours, ours)}
            for states, _ in self.choices(study)
            if printed.keys() == set(product(range(len(states)), repeat=2))
            for ours in [[(i, x) for i, x in enumerate(states) if x in place]]
        ]
        F_under = F_in_numbers(study, value)
        for split in splits(context.base):
            F = F_under(split)
            if any(all(F[index].overlaps(entry) for index, entry in layout.items()) for layout in layouts):
                yield split


@dataclass(frozen=True, eq=False, kw_only=True)
class VClaim(InfectedMatrixClaim):
    kind, words = "V", "The matrix V of transfers"

    negated: bool = False  # the paper prints -V, as Diekmann's transition matrix


class VInverseClaim(VClaim):
    kind, words, standing = "V_inverse", "The inverse of the matrix V of transfers", True
    needs_V_inverse = True


@dataclass(frozen=True, eq=False, kw_only=True)
class NextGenerationClaim(InfectedMatrixClaim):
    kind, words, standing = "next_generation", "The next-generation matrix", True
    needs_V_inverse = True

    domain: Literal["large", "small"] = "large"

    def choices(self, study: Study) -> Iterator[Choice]:
        small = tuple(study.next_generation.entries)
        if self.is_small_domain:
            yield self.states or small, self.computed_on(study, self.states or ())
            return
        yield from super().choices(study)
        if self.states is None and len(self.printed.rows) == len(small):
            yield small, study.infected
