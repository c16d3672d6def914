"""Certificates from an audit, and the checker's answer on them with no prover at hand."""

import json

from symmalaria.checker.verdicts import check_verdict
from symmalaria.claims.as_stated import paper_data
from symmalaria.claims.auditor import Auditor
from symmalaria.claims.proposals.common import split_of
from symmalaria.formats.reader import parse_document


def certified(text):
    """Return the certificate of each result of a derivation file by its id, with the split of its reading."""
    auditor, found = Auditor(parse_document(text)), {}
    for claim, id in auditor.work:
        result = auditor.result(claim, id)
        assert result.checked, (id, result.reason, result.not_checked)
        found[id] = json.loads(json.dumps([result.certificate, split_of(auditor.study(claim.reading))]))
    return found


def answer(text, id, certificate, split):
    """Return what the checker says of a certificate for one claim of a file, which may be another file."""
    return check_verdict(paper_data(parse_document(text)), id, certificate, split)
