"""How a name is set: `beta_hm` as a Greek letter with a subscript, or as the file's `latex:` entry says.

An entry is read into boxes, so only what is understood here reaches any output.
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

from symmalaria.parsing.characters import GREEK
from symmalaria.reporting.typeset import boxes
from symmalaria.reporting.typeset.boxes import (
    ACCENTS,
    Accent,
    MathBox,
    MathGlyph,
    Row,
    Scripts,
    digits,
    with_above,
)
from symmalaria.reporting.typeset.letters import ALPHABETS, GREEK_LETTERS, greek, italic, styled, upright

MAX_OVERRIDE_CHARACTERS = 120

_STAR = MathGlyph(r"\ast", "∗", 'mo lspace="0" rspace="0"', 0.55)
_PRIME = MathGlyph(r"\prime", "′", 'mo lspace="0" rspace="0"', 0.35)
_ABOVE = {"star": _STAR, "dfe": digits("0"), "prime": _PRIME} | {w: upright(w) for w in ("paper", "derived")}
_GREEK = "|".join(sorted(GREEK_LETTERS.keys() - {"ell"}, key=lambda name: (-len(name), name)))
_RUN_TOGETHER = re.compile(
    rf"({_GREEK})([a-z]{{0,2}}[0-9]*|[A-Z][A-Za-z0-9]{{0,2}})|([A-Za-z]+?)([0-9]+)|([A-Z])([a-z][0-9]*)"
)
_COMMA = MathGlyph(",", ",", 'mo lspace="0" rspace="0"', 0.3)

# What a `latex:` entry may hold.
_SYNONYMS = {
    **dict.fromkeys(("text", "textrm", "operatorname", "mathsf", "mathtt", "rm"), "mathrm"),
    **dict.fromkeys(("boldsymbol", "bm", "textbf"), "mathbf"),
    **dict.fromkeys(("mathscr", "cal"), "mathcal"),
    "textit": "mathit",
    "widehat": "hat",
    "widetilde": "tilde",
    "overline": "bar",
}
_SIGNS = {"star": "⋆", "dagger": "†", "circ": "∘", "infty": "∞", "to": "→", "rightarrow": "→", "Re": "ℜ"}
_FIXED: dict[str, MathBox] = {
    **{f"\\{name}": greek(name) for name in GREEK_LETTERS},
    **{letter: greek(name) for letter, name in GREEK.items() if name in GREEK_LETTERS},
    **{f"\\{name}": MathGlyph(f"\\{name}", sign, "mi", 1.0) for name, sign in _SIGNS.items()},
    **{f"\\{name}": upright(name) for name in ("max", "min")},
    **{sign: boxes.bracket(sign) for sign in "()/"},
    **{sign: MathGlyph(f"{{{sign}}}", sign.replace("-", "−"), "mi", 0.6) for sign in "+-,[]"},
    ".": digits("."),
    **dict.fromkeys(("\\,", "\\;", "\\ "), boxes.THIN),
    "*": _STAR,
    "\\ast": _STAR,
    "\\prime": _PRIME,
}
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\S")


class NameStyles:
    """The look of each name of one document.

    Two names never look alike by accident. Of two that are `declared`, the later keeps its spelling;
    any other name that would pass for a declared one takes a tilde.

    >>> [NameStyles(["k1"]).box(name).latex() for name in ("k1", "k_1", "S_h_dfe")]
    ['k_1', '\\\\tilde{k}_1', 'S_h^0']
    """

    def __init__(self, declared: Iterable[str] = (), overrides: Mapping[str, MathBox] | None = None) -> None:
        self._boxes: dict[str, MathBox] = dict(overrides or {})
        self._taken = set(self._boxes.values())
        for name in sorted(set(declared) - self._boxes.keys(), key=lambda name: (-name.count("_"), name)):
            box = self._default(name)
            self._boxes[name] = upright(name) if box in self._taken else box
            self._taken.add(box)

    def allow(self, names: Iterable[str]) -> None:
        """Give their usual look to names that stand apart from the model, as a claim's own do."""
        for name in names:
            self._boxes.setdefault(name, self._default(name))

    def box(self, name: str) -> MathBox:
        if name not in self._boxes:
            box = self._default(name)
            self._boxes[name] = _accented(box, "tilde") if box in self._taken else box
        return self._boxes[name]

    def unlike(self, box: MathBox) -> MathBox:
        """Return a sign of our own, with a tilde if it would pass for a declared name, even once numbered."""
        numbered = (x for x in self._taken if isinstance(x, Scripts) and not x.above)
        stems = {x.base for x in numbered if isinstance(x.below, MathGlyph) and x.below.text.isdigit()}
        marked = (_accented(box, accent) for accent in ("tilde", "hat", "check"))
        return next((x for x in (box, *marked) if x not in self._taken | stems), box)

    def apart(self, names: Iterable[str]) -> "NameStyles":
        """Return the looks of some letters of our own, whether or not the document has those names."""
        return NameStyles(overrides={name: self.unlike(_letter(name)) for name in names})

    def _default(self, name: str) -> MathBox:
        stem, _, suffix = name.rpartition("_")
        if stem and (suffix in _ABOVE or suffix in ACCENTS):
            base = self._boxes.get(stem) or self._default(stem)
            return with_above(base, _ABOVE[suffix]) if suffix in _ABOVE else _accented(base, suffix)
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*", name):
            return upright(re.sub(r"[^A-Za-z0-9_]", "?", name))
        head, *below = name.split("_")
        if head not in GREEK_LETTERS and (match := _RUN_TOGETHER.fullmatch(head)):
            head, first = filter(None, match.groups())
            below.insert(0, first)
        base = styled("R", "mathcal") if name.split("_")[0] == "R0" else _letter(head)
        return Scripts(base, _subscript(below)) if below else base


def _letter(word: str) -> MathBox:
    word = "lambda" if word == "lamda" else word
    return greek(word) if word in GREEK_LETTERS else italic(word)


def _subscript(pieces: list[str]) -> MathBox:
    parts: list[MathBox] = []
    for piece in pieces:
        if parts:
            parts.append(_COMMA)
        if piece in GREEK_LETTERS:
            parts.append(greek(piece))
        elif piece.isdigit():
            parts.append(digits(piece))
        elif re.search("[a-z]{3}", piece):
            parts.append(upright(piece))
        else:
            parts += [digits(c) if c.isdigit() else italic(c) for c in piece]
    return parts[0] if len(parts) == 1 else Row(tuple(parts))


def _accented(box: MathBox, accent: str) -> MathBox:
    if isinstance(box, Scripts):
        return replace(box, base=_accented(box.base, accent))
    return Accent(box, accent)


class Unsupported(ValueError):
    """The entry holds something other than letters, scripts, accents and alphabets."""


def read_override(text: str) -> MathBox:
    r"""Return the box for a name written in LaTeX, or raise `Unsupported`.

    >>> read_override(r"\hat\beta_{hm}^*").latex()
    '\\hat{\\beta}_{hm}^{\\ast}'
    """
    if len(text) > MAX_OVERRIDE_CHARACTERS:
        raise Unsupported(f"it is longer than {MAX_OVERRIDE_CHARACTERS} characters")
    return _group(["}", *reversed(_TOKEN.findall(text))], "", outermost=True)


def _group(tokens: list[str], alphabet: str, outermost: bool = False) -> MathBox:
    parts: list[MathBox] = []
    while tokens and tokens[-1] != "}":
        if tokens[-1] in "_^'" and parts:
            parts[-1] = _scripted(parts[-1], tokens, alphabet)
        else:
            parts.append(_atom(tokens, alphabet))
    if not tokens or not parts or outermost != (len(tokens) == 1):
        raise Unsupported("its braces are empty or do not match")
    tokens.pop()
    return parts[0] if len(parts) == 1 else Row(tuple(parts))


def _scripted(base: MathBox, tokens: list[str], alphabet: str) -> MathBox:
    sign = tokens.pop()
    script = _PRIME if sign == "'" else _atom(tokens, alphabet)
    if sign != "_":
        return with_above(base, script)
    if isinstance(base, Scripts) and not base.below:
        return replace(base, below=script)
    return Scripts(base, script)


def _atom(tokens: list[str], alphabet: str) -> MathBox:
    token = tokens.pop() if tokens else "}"
    command = _SYNONYMS.get(token[1:], token[1:])
    if token == "{":
        return _group(tokens, alphabet)
    if token in _FIXED:
        return _FIXED[token]
    if command in ACCENTS:
        return Accent(_atom(tokens, alphabet), command)
    if command in ("mathrm", "mathit", *ALPHABETS):
        return _argument(tokens, command)
    if not (token.isascii() and token.isalnum()):
        raise Unsupported("it is incomplete" if token == "}" else f"it has `{token}`")
    if token.isdigit():
        return digits(token)
    if alphabet in ALPHABETS:
        return styled(token, alphabet)
    return upright(token) if alphabet == "mathrm" else italic(token)


def _argument(tokens: list[str], alphabet: str) -> MathBox:
    """Read what an alphabet applies to, and keep an upright word in one piece."""
    box = _atom(tokens, alphabet)
    letters = [part.text if isinstance(part, MathGlyph) else "?" for part in getattr(box, "parts", ())]
    word = "".join(letters)
    return upright(word) if alphabet == "mathrm" and word.isascii() and word.isalnum() else box
