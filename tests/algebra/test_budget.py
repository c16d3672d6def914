"""The clock, whose alarm and whose `check_time` may both strike at the same moment."""

import pytest

from symmalaria.algebra.budget import TooSlow, check_time, within


def for_ever():
    while True:
        check_time()


def test_an_alarm_on_the_way_out_does_not_leave_the_limit_in_force():
    for _ in range(2000):
        with pytest.raises(TooSlow):
            within(1e-4, for_ever)
        check_time()
