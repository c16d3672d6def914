"""The exit statuses, and the message that stands in for a traceback."""

import os

from symmalaria.errors import Place, SymmalariaError

FLAGGED = 1
NOT_ESTABLISHED = 1
UNUSABLE = 2
UNDECIDED = 3
INTERRUPTED = 130


def explain(error: Exception, file: str = "") -> str:
    """Return the cause, place and remedy of `error`, met while working on `file`."""
    message = str(_as_ours(error).at(Place(file)))
    if os.environ.get("SYMMALARIA_DEBUG"):
        import traceback

        return "".join(traceback.format_exception(error)) + message
    return message


def _as_ours(error: Exception) -> SymmalariaError:
    if isinstance(error, SymmalariaError):
        return error
    if isinstance(error, OSError):
        place = Place(str(error.filename2 or error.filename)) if error.filename else None
        cause = f"a file cannot be read or written: {error.strerror or error}"
        return SymmalariaError("file-system", cause, "check its folder, permissions and free space", place)
    if isinstance(error, MemoryError | RecursionError):
        hint = "ask for less at a time with `--only`, or merge some groups or stages"
        return SymmalariaError("too-large", "the work on this model outgrew the memory", hint)
    cause = f"symmalaria itself has failed: {type(error).__name__}: {error}"
    hint = "please report it with the file; set SYMMALARIA_DEBUG=1 to see where it happened"
    return SymmalariaError("internal", cause, hint)
