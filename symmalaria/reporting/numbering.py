"""The numbers of a page's equations and figures, such as (A1) and Figure A1.

A template prints tokens, which get their numbers in the order of the finished page. So the numbers are the
same in every format, and a sentence can refer to a figure that comes later.
"""

import re
from collections import Counter
from itertools import count

from markupsafe import Markup

DEFAULT_PREFIX = "A"

# Escaping removes these private characters from all text, so only a template can put them in a page.
_TOKEN = re.compile("\ue002(prefix|equation|figure) ([^\ue003]*)\ue003")
_REFERENCE = re.compile("\ue002reference ([^\ue003]*)\ue003")


class Numbering:
    """What the templates know as `numbering`. Each prefix has its own counts."""

    def __init__(self) -> None:
        self._equations = count()

    def prefix(self, letters: str) -> Markup:
        """Give what follows on the page another prefix."""
        return _token("prefix", re.sub("[^A-Za-z]", "", letters))

    def equation(self) -> Markup:
        return _token("equation", str(next(self._equations)))

    def figure(self, name: str) -> Markup:
        return _token("figure", name)

    def of_figure(self, name: str) -> Markup:
        """Refer to a figure by its number, or in words if a user's template gives it none."""
        return _token("reference", name)

    def finish(self, page: str) -> str:
        """Return `page` with every token replaced."""
        prefix, counts = DEFAULT_PREFIX, Counter[tuple[str, str]]()
        labels: dict[tuple[str, str], str] = {}

        def label(token: re.Match[str]) -> str:
            nonlocal prefix
            kind, name = token.groups()
            if kind == "prefix":
                prefix = name
                return ""
            if (kind, name) not in labels:
                counts[prefix, kind] += 1
                number = f"{prefix}{counts[prefix, kind]}"
                labels[kind, name] = f"({number})" if kind == "equation" else f"Figure {number}"
            return labels[kind, name]

        page = _TOKEN.sub(label, page)
        return _REFERENCE.sub(lambda token: labels.get(("figure", token[1]), "the figure below"), page)


def _token(kind: str, name: str) -> Markup:
    return Markup(f"\ue002{kind} {name}\ue003")
