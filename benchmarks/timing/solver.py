"""Time one tool from equations to R0, and print the result as JSON. Either environment runs this file.

python solver.py ours|default|unsimplified MODEL.json wall|cpu SECONDS
"""

from __future__ import annotations

import json
import signal
import sys
import time
from collections.abc import Callable
from importlib import _bootstrap
from pathlib import Path
from typing import Any


class _OutOfTime(BaseException):
    """Not an `Exception`, which a tool might catch."""


class Stopwatch:
    """Stops while a module is loaded, since either tool imports some modules on first use.

    Wrapping `__import__` instead would slow SymPy, whose functions import loaded modules at every call.
    """

    def __init__(self, clock: Callable[[], float]) -> None:
        self._clock, self._load = clock, _bootstrap._find_and_load
        self._start = clock()
        _bootstrap._find_and_load = self._paused

    def stop(self) -> float:
        _bootstrap._find_and_load = self._load
        return self._clock() - self._start

    def _paused(self, *arguments: Any, **keywords: Any) -> Any:
        before, _bootstrap._find_and_load = self._clock(), self._load
        try:
            return self._load(*arguments, **keywords)
        finally:
            _bootstrap._find_and_load = self._paused
            self._start += self._clock() - before


def _ours(model: dict) -> Any:
    from symmalaria import Model, derive

    return derive(Model(model["equations"], define=model["define"])).R0


def _peer(model: dict, **options: bool) -> Any:
    from pyr0compute import R0Model

    lines = [f"{name} = {formula}" for name, formula in model["define"].items()]
    lines += [f"d{state}/dt = {rate}" for state, rate in model["equations"].items()]
    return R0Model("\n".join(lines), infected=model["infected"], **options).R0


def _interrupt(*_: object) -> None:
    raise _OutOfTime


def main(tool: str, file: str, clock: str, seconds: str) -> None:
    model = json.loads(Path(file).read_text(encoding="utf-8"))
    solve = {"ours": _ours, "default": _peer, "unsimplified": lambda m: _peer(m, simplify=False)}[tool]
    signal.signal(signal.SIGALRM, _interrupt)
    signal.setitimer(signal.ITIMER_REAL, float(seconds))
    watch = Stopwatch(time.process_time if clock == "cpu" else time.perf_counter)
    try:
        R0, finished = solve(model), True
        signal.setitimer(signal.ITIMER_REAL, 0)
    except _OutOfTime:
        R0, finished = None, False
    taken = watch.stop()
    print(json.dumps({"seconds": taken, "finished": finished, "R0": None if R0 is None else str(R0)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
