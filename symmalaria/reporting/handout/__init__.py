"""Exercise sheets and worked solutions for any model."""

from symmalaria.reporting.handout.topics import TOPICS
from symmalaria.reporting.handout.writing import handout_pages, write_handout

__all__ = ["TOPICS", "handout_pages", "write_handout"]
