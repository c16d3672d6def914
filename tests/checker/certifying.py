"""Certificates from an audit, and the checker's answer on them with no prover at hand."""

import json
from functools import cache
from pathlib import Path
from typing import NamedTuple

import yaml

from symmalaria.analysis.study import Study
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


class Audited(NamedTuple):
    """One result of a claim under `tests/claims/cases`, with the `truth` that was settled on paper."""

    name: str
    file: dict
    paper: dict
    id: str
    truth: str
    certificate: dict
    split: dict

    @property
    def claim(self):
        return self.paper["claims"][self.id]


@cache
def cases():
    """Return each model of the cases with its claims, by a name such as `kinds/seir`."""
    paths = sorted((Path(__file__).parent.parent / "claims/cases").glob("*.yaml"))
    files = {path.stem: yaml.load(path.read_text("utf-8"), yaml.BaseLoader) for path in paths}
    return {f"{stem}/{name}": case for stem, file in files.items() for name, case in file.items()}


def document_of(file):
    return parse_document(yaml.safe_dump(file, sort_keys=False))


@cache
def audited(name):
    """Return the results of a case's right and wrong claims, each audited in a file of its own."""
    case, found, study = cases()[name], [], None
    for key, truth in (("right", "confirmed"), ("wrong", "flagged")):
        for k, claim in enumerate(case.get(key, []), 1):
            file = {**case["model"], "claims": [{"id": "c", **claim}]}
            document = document_of(file)
            auditor = Auditor(document, study := study or Study(document.system))
            results = [auditor.result(*work) for work in auditor.work]
            for result in (result for result in results if result.checked):
                evidence = json.loads(json.dumps([result.certificate, result.split]))
                label = f"{name}/{key}-{k}"
                found.append(Audited(label, file, paper_data(document), result.id, truth, *evidence))
    return found
