"""The file that `audit --certificates` writes: whether it may be written, and writing it."""

import json
import os
from collections.abc import Sequence
from pathlib import Path

from symmalaria.errors import Place, SymmalariaError
from symmalaria.formats.inputs import Input
from symmalaria.formats.json.certificates import read_certificates
from symmalaria.reporting.files import write_files

_HINT = "give `--certificates` another file, such as `certificates.json`"


def check_destination(path: Path, inputs: Sequence[Input]) -> None:
    """Refuse, before any work, a path that cannot be written or whose contents must not be lost."""
    if len(inputs) > 1:
        cause = f"a file of certificates serves one model, and {len(inputs)} are given"
        raise SymmalariaError("several-files", cause, "audit each with a file of certificates of its own")
    if obstacle := _obstacle(path, inputs):
        raise SymmalariaError("cannot-write", obstacle, _HINT, Place(str(path)))


def write_certificates(path: Path, data: object) -> None:
    target = Path(os.path.realpath(path))
    write_files(target.parent, {target.name: (json.dumps(data, indent=1) + "\n").encode()}, _HINT)


def _obstacle(path: Path, inputs: Sequence[Input]) -> str | None:
    folder = os.path.dirname(os.path.realpath(path))
    if os.path.exists(path) and not os.path.isfile(path):
        return "the certificates need a file, and this is a folder or a device"
    if not os.path.isdir(folder):
        return f"there is no folder `{path.parent}`"
    if not os.access(folder, os.W_OK | os.X_OK):
        return f"the folder `{path.parent}` cannot be written in"
    try:
        status = path.stat()
    except FileNotFoundError:
        return None
    except OSError as error:
        return f"this file cannot be written: {(error.strerror or str(error)).lower()}"
    if any(os.path.exists(each.path) and path.samefile(each.path) for each in inputs):
        return "the certificates would overwrite the file that is audited"
    if not os.access(path, os.W_OK):
        return "this file is read-only"
    if status.st_size and path.suffix.lower() != ".json" and not _holds_certificates(path):
        return "the certificates would overwrite a file of another kind"
    return None


def _holds_certificates(path: Path) -> bool:
    try:
        return bool(read_certificates(path))
    except SymmalariaError:
        return False
