"""An audit: the verdict on every claim of a document."""

import time
from collections.abc import Callable, Collection
from dataclasses import replace

from symmalaria.algebra.budget import DEFAULT_SECONDS
from symmalaria.algebra.precision import working_precision
from symmalaria.analysis.study import Study
from symmalaria.claims.auditor import Auditor
from symmalaria.claims.document import Document
from symmalaria.claims.provisos import with_broken_provisos
from symmalaria.claims.result import ClaimResult
from symmalaria.errors import SymmalariaError, did_you_mean


@working_precision()
def judge_all(
    document: Document,
    only: Collection[str] | None = None,
    seconds: float | None = DEFAULT_SECONDS,
    progress: Callable[[int, int], None] | None = None,
    study: Study | None = None,
) -> tuple[ClaimResult, ...]:
    """Return the results in file order: all, or those whose id or claim's id is in `only`."""
    auditor = Auditor(document, study, seconds)
    auditor.check_model()
    known = {name for claim, id in auditor.work for name in (claim.id, id)}
    for name in sorted(set(only or ()) - known):
        hint = did_you_mean(name, known, "run the audit without `--only` to see the ids")
        cause = f"no claim has the id `{name}`"
        raise SymmalariaError("unknown-claim", cause, hint, document.system.place(""))
    chosen = [(claim, id) for claim, id in auditor.work if only is None or claim.id in only or id in only]
    results = {}
    for claim, id in chosen:
        results[id] = with_broken_provisos(auditor, auditor.result(claim, id))
        if progress is not None:
            progress(len(results), len(chosen))
    if any(result.verdict == "flagged" for result in results.values()):
        # An audit with no flag is spared the time that this import takes.
        from symmalaria.claims.at_paper_values import at_paper_values, with_evidence_of
        from symmalaria.diagnosis.hypotheses.search import with_hypothesis
        from symmalaria.diagnosis.review import reviewed

        # Causes are sought from the engine's own witness, at which no two values agree by chance.
        near, spent = {}, {}
        for id, result in results.items():
            start = time.monotonic()
            near[id], spent[id] = at_paper_values(auditor, result), time.monotonic() - start
        results = {id: replace(result, at_sets=near[id].at_sets) for id, result in results.items()}
        explained = (r for r in reviewed(auditor, results) if r.id in results)
        flags = ((with_evidence_of(near[r.id], r), r, spent[r.id]) for r in explained)
        return tuple(with_hypothesis(auditor, *each) for each in flags)
    return tuple(results.values())
