"""Give each claim of a document its verdict."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from symmalaria.algebra.budget import DEFAULT_SECONDS, OutOfTime, TooLarge, TooSlow, time_limit, within
from symmalaria.algebra.evaluation import Evaluator
from symmalaria.algebra.expressions import Undefined, substitute
from symmalaria.algebra.precision import working_precision
from symmalaria.algebra.text import quoted
from symmalaria.analysis.r0.other_split import OtherSplit
from symmalaria.analysis.study import Study
from symmalaria.claims.certificates import checked
from symmalaria.claims.choices import under_each_choice
from symmalaria.claims.claim import Claim
from symmalaria.claims.context import ClaimContext
from symmalaria.claims.conventions import Convention, described, whole_cycle
from symmalaria.claims.document import Document
from symmalaria.claims.judgement import CannotJudge, Judgement
from symmalaria.claims.kinds.elasticity import ElasticityClaim
from symmalaria.claims.kinds.r0 import R0Claim
from symmalaria.claims.parameter_sets import check_parameter_set
from symmalaria.claims.result import ClaimResult
from symmalaria.claims.shown_split import NO_ANSWER, ShownSplit, ShowsASplit, is_formula, shown_split
from symmalaria.claims.which_dfe import at_the_dfe_meant
from symmalaria.errors import SymmalariaError, logger
from symmalaria.model.printed import Printed
from symmalaria.model.system import at_dfe, at_endemic

#: Whether R0 counts one whole cycle of transmission. A paper that has not shown which may do either.
_EITHER = (False, True)


class Auditor:
    """Holds one study for each reading, which its claims share. Each result in `work` may take `seconds`.

    `declared` has each reading as the file gives it, and `study` has it under the split that its claims show.
    """

    def __init__(
        self, document: Document, study: Study | None = None, seconds: float | None = DEFAULT_SECONDS
    ) -> None:
        self.document, self.seconds = document, seconds
        self.declared: dict[str | None, Study] = {None: study or Study(document.system)}
        self.declared |= {name: Study(system) for name, system in document.readings.items()}
        self.work = [(claim, id) for claim in document.claims for id in claim.parts]
        self._splits: dict[str | None, ShownSplit | None] = {}
        self._in_general: dict[tuple[Claim, Study], Judgement | None] = {}

    @property
    def studies(self) -> dict[str | None, Study]:
        """The study of every reading, under the split that serves its claims."""
        return {reading: self.study(reading) for reading in self.declared}

    def study(self, reading: str | None) -> Study:
        split = self._split(reading)
        return self.declared[reading] if split is None else split.study

    def context(self, claim: Claim) -> ClaimContext:
        return ClaimContext(self.study(claim.reading), claim.premises)

    @working_precision()
    def result(self, claim: Claim, id: str) -> ClaimResult:
        """Return one result of a claim, once the checker has had its say."""
        declared = self.declared[claim.reading].system
        others = self.document.claims_of(claim.reading)
        return checked(self.judge(claim, id), self.context(claim), declared, self.seconds, others)

    @working_precision()
    def judge(self, claim: Claim, id: str) -> ClaimResult:
        """Return what the engine proposes for a claim, which need not be one of the document's own."""
        context, part = self.context(claim), claim.parts[id]

        def under(study: Study) -> Judgement:
            there = context if study is context.base else ClaimContext(study, claim.premises)
            return at_the_dfe_meant(claim, part, there, lambda chosen: self._judged(claim, chosen, part))

        try:
            with time_limit(self.seconds):
                found = _undeclared(claim, context, part) or under_each_choice(context.base, under)
        except CannotJudge as error:
            found = Judgement("undecided", str(error))
        except (Undefined, TooLarge) as error:
            found = Judgement("undecided", f"It could not be computed: {error}.")
        except OutOfTime:
            budget = f"the time budget of {self.seconds:g} s"
            found = Judgement("undecided", f"Neither a proof nor a counterexample was found in {budget}.")
        except SymmalariaError as error:
            if error.id == "missing-value" or (claim.reading is None and not claim.fixed):
                raise error.at(claim.place) from None
            found = Judgement("undecided", f"As this claim reads it, {error.cause}.")
        if found.printed is None:
            found = replace(found, printed=claim.printed.shown(part))
        return ClaimResult(**vars(found), id=id, claim=claim)

    def would_confirm(self, claim: Claim, id: str) -> bool:
        """Say whether a changed claim is confirmed. It may show the split, if no claim of the file does."""
        if self.judge(claim, id).verdict == "confirmed":
            return True
        if not self.split_is_open(claim.reading) or not isinstance(claim, ShowsASplit):
            return False
        ours = self.declared[claim.reading]
        others = [other for other in self.document.claims_of(claim.reading) if other.id != claim.id]
        study = shown_split(ours, [*others, claim], self._formula).study
        found = None if study is ours else self._formula(claim, study)
        return found is not None and found.verdict == "confirmed"

    def split_is_open(self, reading: str | None) -> bool:
        """Say whether a reading has our split only because nothing in the file shows one."""
        split = self._split(reading)
        return split is not None and split.is_open

    @working_precision()
    def _split(self, reading: str | None) -> ShownSplit | None:
        """Return the split of a reading, or None if the time ran out before it was found."""
        if reading not in self._splits:
            ours, claims = self.declared[reading], self.document.claims_of(reading)
            try:
                self._splits[reading] = within(self.seconds, shown_split, ours, claims, self._formula)
            except TooSlow:
                self._splits[reading] = None
        return self._splits[reading]

    def _formula(self, claim: Claim, study: Study) -> Judgement | None:
        """Judge a formula in symbols under the split of `study`, or return None if that cannot be done."""
        if (claim, study) not in self._in_general:
            context, found = ClaimContext(study, claim.premises).at_set(None), None
            try:
                _check_set(context)
                found = _counted(claim, context, "", _ways(claim))
            except NO_ANSWER as error:
                logger.debug("The claim `%s` shows no split: %s", claim.id, error)
            self._in_general[claim, study] = found
        return self._in_general[claim, study]

    def _judged(self, claim: Claim, context: ClaimContext, part: str) -> Judgement:
        _check_set(context)
        check_parameter_set(context)
        is_general = claim.at is None and context.premises == claim.premises
        found = self._in_general.get((claim, context.base)) if is_general else None
        found = found or _counted(claim, context, part, self._cycles(claim))
        if found.verdict == "flagged" and claim.at_dfe:
            _check_stars(claim, context, part)
        return self._with_the_split_named(claim, context.base, found, part)

    def _cycles(self, claim: Claim) -> Iterator[bool]:
        """Yield False if a claim's R0 may count one generation, and True if it may count one whole cycle.

        Numbers and elasticities follow the file's formulas for R0. Failing those, elasticities follow its
        numbers.
        """
        study = self.study(claim.reading)
        if not claim.depends_on_split or not isinstance(claim, R0Claim | ElasticityClaim):
            yield False
            return
        claims = self.document.claims_of(claim.reading)
        R0s = [other for other in claims if isinstance(other, R0Claim) and not other.undeclared]
        formulas = [self._formula(other, study) for other in R0s if is_formula(other, study)]
        shown = {found.R0_power > 1 for found in formulas if found and found.verdict == "confirmed"}
        if shown and not is_formula(claim, study):
            yield from sorted(shown)
            return
        yield False
        numbers = (other for other in R0s if not is_formula(other, study))
        if isinstance(claim, R0Claim) or any(map(self._is_a_whole_cycle, numbers)):
            yield True

    def _is_a_whole_cycle(self, claim: Claim) -> bool:
        """Say whether a printed R0 is confirmed as the number for one whole cycle of transmission."""
        try:
            found = _counted(claim, self.context(claim), "", _EITHER)
        except NO_ANSWER as error:
            logger.debug("The claim `%s` shows no convention for R0: %s", claim.id, error)
            return False
        return found.verdict == "confirmed" and found.R0_power > 1

    def _with_the_split_named(self, claim: Claim, study: Study, found: Judgement, part: str) -> Judgement:
        """Say in the reason which split a verdict rests on, if it is not ours or the claim shows another."""
        split = self._split(claim.reading)
        relations = (*claim.when, *claim.premises.region)
        exprs = [*claim.formulas(part), *(side for r in relations for side in (r.lhs, r.rhs))]
        exprs += filter(None, [claim.options.get("of")])
        if not claim.depends_on_split and study.R0_symbol not in study.system.names_in(*exprs):
            return found
        if split is None and found.verdict == "flagged":
            raise CannotJudge(
                "It fails under our split into F and V, and the time ran out before the paper's split was "
                "found. Give it under `new_infections`."
            )
        sentences = [found.reason]
        if isinstance(study, OtherSplit):
            lead = "The paper's formulas show another admissible split than ours"
            sentences.append(f"{lead}, with these new infections: {described(study)}.")
        if split and claim in split.elsewhere and found.verdict == "flagged":
            lead = "One split serves all the claims, and this one holds only under another"
            sentences.append(f"{lead}, with these new infections: {described(split.elsewhere[claim])}.")
        return replace(found, reason=" ".join(sentences))


def _ways(claim: Claim) -> Iterable[bool]:
    """Return the ways in which a formula may count R0, whatever else the file prints."""
    return _EITHER if isinstance(claim, R0Claim) else [False]


def _counted(claim: Claim, context: ClaimContext, part: str, cycles: Iterable[bool]) -> Judgement:
    """Judge a claim with R0 counted in each of the ways `cycles`, and return the best verdict."""
    tried = []
    for is_whole_cycle in cycles:
        cycle = whole_cycle(context.study) if is_whole_cycle else None
        if cycle is not None:
            tried.append(judged_under(claim, context, part, cycle))
        elif not tried:
            tried.append(claim.judged(context, part))
        if tried[-1].verdict == "confirmed":
            return tried[-1]
    return next((found for found in tried if found.verdict == "undecided"), tried[0])


def judged_under(claim: Claim, context: ClaimContext, part: str, cycle: Convention) -> Judgement:
    """Judge a claim with R0 as a power of the spectral radius, and say so."""
    found = claim.judged(context.under(cycle), part)
    return replace(found, reason=f"{found.reason} {cycle.text}", R0_power=cycle.power)


def _check_set(context: ClaimContext) -> None:
    """Raise `CannotJudge` if the claim's `set` makes a parameter negative, or breaks an assumption."""
    if not context.fixed:
        return
    system, value = context.symbolic.system, Evaluator(context.values)
    for relation in system.assume:
        written = relation.map(system.write_out)
        is_set = not system.names_in(relation.lhs, relation.rhs).isdisjoint(context.fixed)
        if is_set and written.free_symbols <= context.values.keys() and value.holds(written) is False:
            raise CannotJudge(
                f"The values under `set` break the assumption {quoted(relation)}, so the claim says nothing. "
                "To judge it, give it a reading whose `assume` allows them."
            )


def _check_stars(claim: Claim, context: ClaimContext, part: str) -> None:
    """Raise `CannotJudge` if a flagged claim about the DFE holds once its stars are read as the DFE's."""
    system = context.study.system
    names = system.names_in(*claim.formulas(part))
    renamed = {at_endemic(x): at_dfe(x) for x in system.states if at_endemic(x) in names}
    if not renamed:
        return
    changes = {
        cell.index: tuple(Printed(substitute(system.write_out(side.expr), renamed)) for side in cell.sides)
        for cell in claim.cells(part)
    }
    other = claim.restated(changes)
    if _counted(other, ClaimContext(context.base, other.premises), part, _ways(claim)).verdict != "flagged":
        raise CannotJudge(
            f"It is about the disease-free equilibrium, but prints {quoted(*renamed)}, which is endemic. "
            f"If the paper's star marks the disease-free value, write {quoted(*renamed.values())}."
        )


def _undeclared(claim: Claim, context: ClaimContext, part: str) -> Judgement | None:
    """Flag a claim that prints a name which the model does not have. Of several parts, flag those that do."""
    if not claim.undeclared:
        return None
    system = context.base.system
    printed = system.names_in(*claim.formulas(part)) if part else claim.premises.names(system)
    if not (names := [x for x in claim.undeclared if x in printed]):
        return None
    verb = "is" if len(names) == 1 else "are"
    reason = f"{quoted(*names)} {verb} printed here, but {verb} no part of the model."
    return Judgement("flagged", reason, evidence="undeclared")
