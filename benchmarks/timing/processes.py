"""Run a command in a fresh process, and measure it."""

from __future__ import annotations

import os
import shlex
import signal
import subprocess
import sys
import time
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass
from tempfile import TemporaryFile
from threading import Timer

_BYTES_A_UNIT = 1 if sys.platform == "darwin" else 1024


class Failure(Exception):
    """A command failed or gave a wrong answer, so its time means nothing."""


@dataclass(frozen=True)
class Run:
    """`megabytes` is the peak resident memory of the largest process, workers included."""

    wall: float
    cpu: float
    megabytes: float
    output: str
    errors: str


def run(command: Sequence[object], seconds: float, statuses: Collection[int] = (0,)) -> Run:
    """Run a command, which must end within `seconds`, and with one of `statuses`."""
    words = list(map(str, command))
    with TemporaryFile() as output, TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen(
            words, stdin=subprocess.DEVNULL, stdout=output, stderr=errors, start_new_session=True
        )
        timer = Timer(seconds, _end, [process])
        timer.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
            wall = time.perf_counter() - start
        finally:
            timer.cancel()
            _end(process)
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        said, complaints = output.read().decode(), errors.read().decode()
    if process.returncode not in statuses:
        cause = f"ran out of {seconds:g} s" if wall >= seconds else f"exited with {process.returncode}"
        raise Failure(f"`{shlex.join(words)}` {cause}\n{complaints[-1000:]}")
    return Run(wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * _BYTES_A_UNIT / 1e6, said, complaints)


def _end(process: subprocess.Popen) -> None:
    """End the process and any worker that it left, which would slow the next measurement."""
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(process.pid, signal.SIGKILL)
