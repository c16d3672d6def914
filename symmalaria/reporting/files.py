"""Write a set of files so that a failure leaves the earlier ones whole."""

import os
import secrets
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from symmalaria.errors import Place, SymmalariaError


def write_files(
    out: Path, files: Mapping[str, bytes], advice: str = "choose another folder with `--out`"
) -> tuple[Path, ...]:
    """Write each file under `out`. None is put in place until all are on the disk."""
    drafts: dict[Path, Path] = {}
    target = out
    try:
        for name, content in files.items():
            target = out / name
            if target.is_dir():
                raise IsADirectoryError(0, "a folder has that name")
            target.parent.mkdir(parents=True, exist_ok=True)
            drafts[target] = target.with_name(f".{secrets.token_hex(8)}.part")
            with drafts[target].open("xb") as draft:
                draft.write(content)
        for target, path in drafts.items():
            os.replace(path, target)
    except OSError as error:
        cause = f"this file cannot be written: {(error.strerror or str(error)).lower()}"
        hint = f"close it if it is open, or {advice}"
        raise SymmalariaError("cannot-write", cause, hint, Place(str(target))) from None
    finally:
        for path in drafts.values():
            with suppress(OSError):  # a draft that was put in place is gone already
                path.unlink()
    return tuple(drafts)
