"""`symmalaria check`: establish the verdicts of an audit again, from the file and their certificates."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from symmalaria.algebra.budget import TooSlow, within
from symmalaria.cli.console import give_json, show, tell
from symmalaria.cli.failures import NOT_ESTABLISHED
from symmalaria.cli.options import text_or_json, time_limit

if TYPE_CHECKING:
    from symmalaria.checker.verdicts import CheckResult


@click.command()
@click.argument("file")
@click.argument("certificates", type=click.Path(path_type=Path), metavar="CERTIFICATES.json")
@text_or_json
@time_limit("Give up on a certificate after this long; 0 for no limit.")
def check(file: str, certificates: Path, form: str, seconds: float | None) -> int:
    """Establish each verdict again from its certificate, with no search.

    `audit --certificates` writes the certificates. FILE is read as it now stands. The exit status is 0 if
    every verdict holds, 1 if not, and 2 if a file is unusable.
    """
    from symmalaria.algebra.precision import working_precision
    from symmalaria.checker.audit import check_audit
    from symmalaria.claims.as_stated import paper_data
    from symmalaria.formats.inputs import find_input
    from symmalaria.formats.json.certificates import check_data, read_certificates
    from symmalaria.reporting.terminal.check import check_lines

    with working_precision():
        document = find_input(file).read()
    evidence = read_certificates(certificates)
    for notice in document.notices:
        tell(str(notice))
    answers, apart = check_audit(paper_data(document), evidence, partial(_check_in_time, seconds))
    if form == "json":
        give_json(check_data(answers, apart))
    else:
        show(check_lines(document, answers, apart))
    if apart and not answers:
        tell("The audit decided no claim, so there is no verdict to establish.")
    return 0 if all(answer.holds for answer in answers.values()) else NOT_ESTABLISHED


def _check_in_time(seconds: float | None, *arguments: Any) -> CheckResult:
    from symmalaria.checker.verdicts import CheckResult, check_verdict

    try:
        return within(seconds, check_verdict, *arguments)
    except TooSlow as error:
        return CheckResult(False, f"The check was given up: {error}.")
