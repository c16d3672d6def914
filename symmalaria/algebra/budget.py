"""Limits on work: sizes, which give the same outcome on every machine, and the clock, as a last guard."""

import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from types import FrameType
from typing import TypeVar

# Size limits end nearly all long work. The clock is the last guard on a section or a claim.
DEFAULT_SECONDS = 60

# A longer time would overflow the timer of the process.
_MAX_TIMER_SECONDS = 1e8

Returned = TypeVar("Returned")

_deadline: ContextVar[float | None] = ContextVar("deadline", default=None)
_terms_left: ContextVar[list[int] | None] = ContextVar("terms_left", default=None)


class TooLarge(Exception):
    """An exact computation would outgrow its size limit."""


class OutOfTime(BaseException):
    """The time budget is spent. Like KeyboardInterrupt, it passes through `except Exception`."""


class OutOfTerms(BaseException):
    """The work under a `term_limit` has factored more than it may. It is left whole, as for `OutOfTime`."""


class TooSlow(Exception):
    """The work that `within` was given has run out of its own time."""


def within(seconds: float | None, work: Callable[..., Returned], *arguments: object) -> Returned:
    """Return `work(*arguments)`, or raise `TooSlow` after `seconds`; None sets no limit."""
    try:
        with time_limit(seconds):
            return work(*arguments)
    except OutOfTime:
        check_time()  # if an enclosing limit has passed, that is for its own caller to report
        raise TooSlow(f"it was not finished within the time limit of {seconds:g} seconds") from None


@contextmanager
def term_limit(terms: int) -> Iterator[None]:
    """Raise `OutOfTerms` in the block once the polynomials that it has factored have so many terms in all."""
    token = _terms_left.set([terms])
    try:
        yield
    finally:
        _terms_left.reset(token)


def count_terms(terms: int) -> None:
    if left := _terms_left.get():
        left[0] -= terms
        if left[0] < 0:
            raise OutOfTerms


def check_time() -> None:
    """Raise `OutOfTime` if the innermost `time_limit` has passed."""
    deadline = _deadline.get()
    if deadline is not None and time.monotonic() >= deadline:
        raise OutOfTime


@contextmanager
def time_limit(seconds: float | None) -> Iterator[None]:
    """Raise `OutOfTime` in the block after `seconds`; None sets no limit.

    Long loops call `check_time`. Where the process's timer is free, it also interrupts code that does not.
    """
    if seconds is None:
        yield
        return
    outer = _deadline.get()
    token = _deadline.set(min(time.monotonic() + seconds, outer or float("inf")))
    try:
        with _alarm(seconds):
            check_time()
            yield
    finally:
        _deadline.reset(token)


def _interrupt(_: int, frame: FrameType | None) -> None:
    """Check the time, unless a limit is being set or lifted, which must finish. The alarm will come again."""
    if frame is None or frame.f_globals.get("__name__") not in (__name__, "contextlib"):
        check_time()


@contextmanager
def _alarm(seconds: float) -> Iterator[None]:
    usable = hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
    if not usable or not 0 < seconds < _MAX_TIMER_SECONDS or signal.getitimer(signal.ITIMER_REAL)[0]:
        yield
        return
    previous = signal.signal(signal.SIGALRM, _interrupt)
    try:
        signal.setitimer(signal.ITIMER_REAL, seconds, 0.5)
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
