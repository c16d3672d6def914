"""What is checked before any work, by a command that writes files into a folder."""

from __future__ import annotations

import os
import unicodedata
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from symmalaria.errors import Place, SymmalariaError

if TYPE_CHECKING:
    from symmalaria.cli.batch import Batch
    from symmalaria.formats.inputs import Input


def check_folder(out: Path) -> None:
    """Refuse a folder that cannot be written in, or cannot be made."""
    nearest = next((folder for folder in (out, *out.parents) if os.path.lexists(folder)), Path())
    if not os.path.isdir(nearest):
        cause = f"`{nearest}` is not a folder"
    elif not os.access(nearest, os.W_OK | os.X_OK):
        cause = f"the folder `{nearest}` cannot be written in"
    else:
        return
    raise SymmalariaError("cannot-write", cause, "choose another place with `--out`", Place(str(out)))


def refuse_shared_stems(batch: Batch) -> None:
    """Take out each file whose output would overwrite an earlier one's, on any kind of disk."""
    owners: dict[str, Input] = {}
    for each in list(batch.inputs):
        owner = owners.setdefault(unicodedata.normalize("NFC", each.path.stem).casefold(), each)
        if owner is not each:
            cause = f"this file is passed over: its output would overwrite that of `{owner.name}`"
            hint = "rename one of them, or run each with a folder of its own as `--out`"
            batch.refuse(each, SymmalariaError("same-stem", cause, hint))


def pages_among(files: Iterable[Path], formats: Sequence[str], out: Path) -> list[str]:
    """Return the files that a person opens, as against the figures that those include."""
    return [str(file) for file in files if file.parent == out and file.suffix[1:] in formats]
