"""Small files that once got a wrong verdict. They are no part of the project, so this skips without them."""

from pathlib import Path

import pytest

from symmalaria.errors import SymmalariaError
from symmalaria.formats.reader import read_document
from tests.referee import audited

FILES = sorted((Path(__file__).parents[3] / "shared/faults/verdicts").glob("*.yaml"))
#: The files that cannot be audited as they stand, with the error that says why.
UNUSABLE = {"host-dies-out-r0-zero": "no-dfe"}


@pytest.mark.skipif(not FILES, reason="the files are not here")
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_no_true_claim_is_flagged_and_no_false_one_confirmed(path):
    try:
        results = audited(read_document(path))
    except SymmalariaError as error:
        assert error.id == UNUSABLE.get(path.stem), error
        return
    wrong = {"ok": "flagged", "bad": "confirmed"}
    assert {r.id: r.reason for r in results if r.verdict == wrong.get(r.id.partition("-")[0])} == {}
