"""The ids that `audit --only` may name."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING

from symmalaria.errors import SymmalariaError, did_you_mean

if TYPE_CHECKING:
    from symmalaria.claims.claim import Document


def ids_of(document: Document) -> set[str]:
    """Return the id of each claim, and of each entry that gets a result of its own."""
    ids = {claim.id for claim in document.claims}
    for claim in document.claims:
        if claim.kind == "elasticity":
            ids |= {f"{claim.id}/{parameter}" for parameter in claim.entries}
        elif claim.kind == "endemic" and (claim.listed or len(claim.relations) > 1):
            ids |= {f"{claim.id}/{number}" for number in range(1, len(claim.relations) + 1)}
    return ids


def check_ids(wanted: Iterable[str], known: Collection[str]) -> None:
    """Refuse an id that no claim has: to skip it would pass a claim that was never judged."""
    for id in wanted:
        if id not in known:
            hint = did_you_mean(id, known, "run without `--only` to see every id")
            raise SymmalariaError("unknown-claim", f"no claim has the id `{id}`", hint)
