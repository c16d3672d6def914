"""A whole audit: the claims of a paper as they now stand, against the certificates that an audit wrote."""

from collections.abc import Callable
from typing import TypeAlias

from symmalaria.checker.sign_proofs import Data
from symmalaria.checker.verdicts import CheckResult, check_verdict

#: What an audit records of a result for which it has no verdict to establish.
NO_VERDICT = ("undecided", "not judged")
VerdictCheck: TypeAlias = Callable[[Data, str, Data, Data], CheckResult]


def check_audit(
    paper: Data, evidence: Data, check: VerdictCheck = check_verdict
) -> tuple[dict[str, CheckResult], dict[str, str]]:
    """Return the answer on each verdict by its id, and apart from them why some results have no verdict."""
    claims, certificates = paper["claims"], evidence["certificates"]

    def attempt(id: str, certified: str) -> CheckResult:
        try:
            return check(paper, id, certificates[certified], evidence["splits"][claims[id]["reading"]])
        except Exception as error:  # damage to one certificate must not stop the others
            return CheckResult(False, f"The certificate or its split is not of the right form: {error!r}.")

    answers, apart = {}, {}
    for id in claims:
        if id in certificates:
            answers[id] = attempt(id, id)
        elif (entry := evidence["uncertified"].get(id)) is None:
            answers[id] = CheckResult(False, "The certificates do not mention this claim. It may be new.")
        elif entry["verdict"] in NO_VERDICT:
            apart[id] = entry["reason"]
        else:
            answers[id] = CheckResult(False, f"The verdict has no certificate. {entry['reason']}")
    # The relations of a list are numbered by their places, so reordering them exchanges their certificates.
    numbered = [id for id in answers if id in certificates and claims[id]["part"].isdigit()]
    failed = [id for id in numbered if not answers[id].holds]
    for id in failed:
        others = [x for x in numbered if x.rpartition("/")[0] == id.rpartition("/")[0]]
        unplaced = [_verdict(certificates[x]) for x in others if x in failed]
        fitting = (x for x in others if x != id and _verdict(certificates[x]) in unplaced)
        answers[id] = next((found for x in fitting if (found := attempt(id, x)).holds), answers[id])
    gone = CheckResult(False, "The file no longer has a claim with this id.")
    return answers | {id: gone for id in certificates if id not in claims}, apart


def _verdict(certificate: object) -> object:
    return certificate.get("verdict") if isinstance(certificate, dict) else None
