"""Exercises in finding a wrong number, each with values of its own on every student's sheet."""

from dataclasses import dataclass, replace
from random import Random

from sympy import Expr

from symmalaria.analysis.numeric_model import model_at
from symmalaria.analysis.results import Formulas
from symmalaria.analysis.study import Study
from symmalaria.claims.auditor import Auditor
from symmalaria.claims.document import Document
from symmalaria.claims.result import ClaimResult
from symmalaria.teaching.answers import NEAR
from symmalaria.teaching.sheets import MIN_GAP, TRIALS, as_shown, no_variation, typical_gap, varied

TRIES_FOR_A_PUZZLE = 16
MIN_USABLE_TRIALS = 6


@dataclass(frozen=True)
class PuzzleVersion:
    """The `values` on one sheet, and the right number for each wrong one, by its label."""

    values: Formulas
    answers: dict[str, Expr]


def is_in_numbers(result: ClaimResult) -> bool:
    """Say whether a flagged claim is put right in numbers."""
    pairs = [(each.printed, each.derived) for each in result.differences]
    return result.claim.at is not None or (bool(pairs) and all(a.is_number and b.is_number for a, b in pairs))


def can_vary(document: Document, study: Study, result: ClaimResult, seconds: float | None) -> bool:
    """Say whether a wrong number stays wrong near its values, while the right one changes with them."""
    claim, own = result.claim, document.system.values.get(result.claim.at or "")
    if result.evidence != "digits" or claim.reading is not None or own is None:
        return False
    random = Random(0)
    sets = {f"trial {k}": varied(study, own, random, 0) for k in range(TRIALS)}
    auditor = _auditor(document, sets, seconds)
    found = [[*answers.values()][0] for name in sets if (answers := _answers(auditor, result, name))]
    return len(found) >= MIN_USABLE_TRIALS and typical_gap(found) >= MIN_GAP


def versions(
    document: Document, study: Study, result: ClaimResult, count: int, seed: int, seconds: float | None
) -> list[PuzzleVersion]:
    """Return a version for each student, with answers that no earlier sheet has."""
    own, sheets = document.system.sets[result.claim.at or ""], []
    for student in range(count):
        random = Random(f"{seed}/{student}/{result.id}")
        sheets.append(
            {f"sheet {student} {k}": varied(study, own, random, k) for k in range(TRIES_FOR_A_PUZZLE)}
        )
    auditor = _auditor(document, {name: row for tries in sheets for name, row in tries.items()}, seconds)
    found, taken = [], {as_shown(_right_numbers(result).values())}
    for student, tries in enumerate(sheets, 1):
        for name, values in tries.items():
            if (answers := _answers(auditor, result, name)) and as_shown(answers.values()) not in taken:
                taken.add(as_shown(answers.values()))
                found.append(
                    PuzzleVersion({p: v for p, v in values.items() if p not in result.claim.fixed}, answers)
                )
                break
        else:
            raise no_variation(study, student)
    return found


def _auditor(document: Document, sets: dict[str, dict], seconds: float | None) -> Auditor:
    system = replace(document.system, values={**document.system.values, **sets})
    return Auditor(replace(document, system=system), seconds=seconds)


def _answers(auditor: Auditor, result: ClaimResult, name: str) -> dict[str, Expr]:
    """Return the right numbers at another set, or nothing unless each printed one is clearly wrong there."""
    study = auditor.declared[None]
    if not model_at(study, name).value.meets(study.file_assumptions.given):
        return {}
    there = auditor.judge(replace(result.claim, at=name), result.id)
    found, wanted = _right_numbers(there) if there.evidence == "digits" else {}, _right_numbers(result)
    printed = {each.label: each.printed_value or 0 for each in there.differences}
    is_clear = all(x in found and abs(found[x] - printed[x]) > NEAR * abs(found[x]) for x in wanted)
    return {label: found[label] for label in wanted} if is_clear else {}


def _right_numbers(result: ClaimResult) -> dict[str, Expr]:
    return {each.label: each.derived_value for each in result.differences if each.derived_value is not None}
