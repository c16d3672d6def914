"""The single changes that give one part of a formula the value that it needs, each with its cost.

A part has a `value` at a generic point, and would `need` another for the whole to be right. The cost ranks
slips from the commonest: one name for another, then a sign, a power, a factor, a term.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from os.path import commonprefix

from flint import arb
from sympy import Add, Expr, Mul, Pow, S, Symbol

from symmalaria.algebra.expressions import by_name, size, symbols_of
from symmalaria.diagnosis.formulas.known_subexpressions import KnownSubexpressions, small_number
from symmalaria.diagnosis.formulas.subexpressions import Subexpression, has_minus
from symmalaria.diagnosis.generic_points import same

SYMBOL, SIGN, EVERYWHERE, POWER, MERGED = 100, 120, 150, 200, 205
FACTOR, TERM, PRODUCT, RARE, REWRITTEN = 210, 220, 230, 250, 330
_A_NAME = 10  # the cost of each name or number that a change writes or strikes out
_UNLIKELY = 60
MAX_REPLACEMENT_SIZE = 6
MAX_POWER, MAX_ROOT = 6, 4
SHOULD_BE, WRONG_SIGN, INVERTED = "{0} should be {1}", "{0} has the wrong sign", "{0} should be inverted"


@dataclass(frozen=True)
class Edit:
    """An edit puts `new` for each of `parts`. `quotes` fill its `wording`; `about` has the names involved."""

    kind: str
    cost: int
    parts: tuple[Subexpression, ...]
    new: Expr
    wording: str
    quotes: tuple[Expr, ...]
    about: tuple[Expr, ...]
    brought: Expr | None = None  # a factor or a term that was not there
    each: tuple[Expr, ...] = ()  # what is put for each part, where they differ

    def repeated(self, copies: tuple[Subexpression, ...], new: Expr) -> Edit:
        """Return the same edit made in each copy of a part, which it turns into `new`."""
        wording = self.wording if self.parts[0] in copies else f"in {{{len(self.quotes)}}}, {self.wording}"
        quotes = (*self.quotes, copies[0].expr)
        return replace(self, cost=self.cost + 30, parts=copies, new=new, wording=wording, quotes=quotes)

    @property
    def changes(self) -> dict[Subexpression, Expr]:
        return dict(zip(self.parts, self.each or [self.new] * len(self.parts), strict=True))

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(x.name for expr in self.about for x in by_name(symbols_of(expr))))


def renamed(parts: tuple[Subexpression, ...], old: Symbol, name: Symbol, cost: int) -> Edit:
    """Return the change of one name for another. Names that look alike are the likelier to be confused."""
    alike = max(len(commonprefix([old.name[::step].lower(), name.name[::step].lower()])) for step in (1, -1))
    one = "" if parts[0].expr == old else "one "
    return Edit("symbol", cost - min(alike, 4), parts, name, one + SHOULD_BE, (old, name), (old, name))


def struck_out(part: Subexpression, extra: Expr, kind: str) -> Edit:
    """Return the edit that takes a `factor` or a `term` out of a part, which may be all of that part."""
    cost = POWER + min(size(extra), 40) + (-3 if kind == "factor" else 6)
    new = part.expr / extra if kind == "factor" else part.expr - extra
    where = "" if extra == part.expr else " of {1}"
    wording = (
        f"the {kind} {{0}} should be left out{where}"
        if size(extra) <= MAX_REPLACEMENT_SIZE or where
        else "{0} should be left out"
    )
    return Edit(kind, cost, (part,), new, wording, (extra, part.expr), (extra,))


def with_factor(part: Subexpression, factor: Expr) -> Edit:
    if factor.is_Rational:
        divides = abs(factor.p) == 1
    else:
        divides = all((f.is_Pow and f.exp.is_negative) or f.is_Rational for f in Mul.make_args(factor))
    wording = "{0} should be divided by {1}" if divides else "the factor {1} is missing from {0}"
    shown = 1 / factor if divides else factor
    cost = FACTOR + _A_NAME * (size(factor) - 1) + (_UNLIKELY if has_minus(factor) else 0)
    return Edit("factor", cost, (part,), part.expr * factor, wording, (part.expr, shown), (factor,), factor)


def with_term(part: Subexpression, term: Expr) -> Edit:
    wording = SHOULD_BE if part.expr is S.Zero else "the term {1} is missing from {0}"
    cost = TERM + _A_NAME * (size(term) - 1) + (_UNLIKELY if term.is_Add else 0)
    if role_of(part) == "factor" and part.head is None:
        # To turn a lone factor into a sum takes a pair of brackets too.
        cost += 3 if size(term) == 1 and not term.is_Number else 13
    return Edit("term", cost, (part,), part.expr + term, wording, (part.expr, term), (term,), term)


def role_of(part: Subexpression) -> str:
    """Say whether a part is a `term`, a `factor`, an `exponent`, or else a `whole` of some kind."""
    user = part.users[0] if len(part.users) == 1 else None
    if user is not None and user.head is Pow and part is user.parts[1]:
        return "exponent"
    return {Add: "term", Mul: "factor"}.get(user.head, "whole") if user else "whole"


def simple_edits(part: Subexpression, value: arb, need: arb, known: KnownSubexpressions) -> Iterator[Edit]:
    """Yield the changes that bring in at most one name."""
    role, here = role_of(part), (part,)
    if part.head is None:
        yield from _of_an_atom(part, need, known)
    else:
        yield from _merged(part, value, need, known)
    if role != "factor" and same(need, -value) and not (part.head is Add and len(part.parts) == 1):
        kind = "power" if role == "exponent" else "sign"
        cost = SIGN + min(size(part.expr), 20)
        yield Edit(kind, cost, here, -part.expr, WRONG_SIGN, (part.expr,), (part.expr,))
    yield from _raised(part, value, need)
    is_a_share = part.expr.is_Symbol or (part.expr.is_Add and (1 - part.expr).is_Symbol)
    if is_a_share and role != "term" and same(need, 1 - value):
        yield replace(_replaced(part, 1 - part.expr, POWER - 20), kind="complement")
    if same(need, arb(int(role == "factor"))) and (role in ("factor", "term") or not part.users):
        edit = struck_out(part, part.expr, "factor" if role == "factor" else "term")
        yield replace(edit, wording="{0} should be zero") if role == "whole" else edit


def _raised(part: Subexpression, value: arb, need: arb) -> Iterator[Edit]:
    """Yield a new power of a part that shows none; one that does has its exponent changed."""
    power = small_number(abs(need).log() / abs(value).log())
    if power is None or power.q > MAX_ROOT or abs(power) > MAX_POWER:
        return
    shows_a_power = part.head is Pow and part.parts[1].expr.is_Rational
    if same(value ** (arb(power.p) / power.q), need) and symbols_of(part.expr) and not shows_a_power:
        wording = {-1: INVERTED, S.Half: "{0} should be under a square root", 2: "{0} should be squared"}
        text = wording.get(power, "{0} should be raised to the power {1}")
        yield Edit("power", POWER, (part,), part.expr**power, text, (part.expr, power), (part.expr,))


def _of_an_atom(part: Subexpression, need: arb, known: KnownSubexpressions) -> Iterator[Edit]:
    old, name, number = part.expr, known.name(need), small_number(need)
    if old.is_Symbol and name is not None:
        # To put `k` for `mu`, where `k = mu + r`, is to add a term under another name.
        cost = SYMBOL + 6 if name in known.system.define else SYMBOL
        yield renamed((part,), old, name, FACTOR + _UNLIKELY if known.holds(name, old) else cost)
    elif role_of(part) == "exponent" and number is not None:
        base = part.users[0].parts[0].expr
        wording = "the power {2} should be {1}"
        yield Edit("power", POWER - 1, (part,), number, wording, (base, number, old), (base,))
    elif old.is_Rational and old != 0 and number is not None and number * old > 0:
        yield Edit("factor", FACTOR - 1, (part,), number, SHOULD_BE, (old, number), ())
    elif old != 0 and (new := name or number) is not None and new != -old:
        yield _replaced(part, new, TERM + _UNLIKELY)


def _merged(part: Subexpression, value: arb, need: arb, known: KnownSubexpressions) -> Iterator[Edit]:
    """Yield a change of name in `a^2` or `2*a`, which is how `a*b` or `a + b` reads with `a` for `b`."""
    first, last = part.parts[0], part.parts[-1]
    is_undeclared = symbols_of(part.expr) & set(known.case.claim.undeclared) and size(part.expr) <= 3
    if is_undeclared and (name := known.name(need)) is not None:
        yield _replaced(part, name, MERGED)
    if part.head is Pow and first.atom is not None and last.atom is not None and last.atom.is_Integer:
        x, step = first.atom, 1 if last.atom > 0 else -1
        if x.is_Symbol and (name := known.name(known.point(x) * (need / value) ** step)) is not None:
            yield replace(renamed((part,), x, name, MERGED), new=part.expr * (name / x) ** step)
    elif part.head is Mul and first.atom is not None and first.atom.is_Integer and first.atom > 1:
        for x in (p.atom for p in part.parts if p.atom is not None and p.atom.is_Symbol):
            if (name := known.name(known.point(x) * (1 + int(first.atom) * (need / value - 1)))) is not None:
                new = part.expr + part.expr / first.atom * (name / x - 1)
                yield replace(renamed((part,), x, name, MERGED), new=new)


def edits_from_known(
    part: Subexpression, value: arb, need: arb, known: KnownSubexpressions, times_a_name: bool, role: str = ""
) -> Iterator[Edit]:
    """Yield the changes that bring in a known formula; if `times_a_name`, one multiplied by a name."""
    role, find = role or role_of(part), known.product if times_a_name else known.formula
    if role not in ("factor", "exponent"):
        if (factor := find(need / value)) is not None and factor != -1:
            yield with_factor(part, factor)
        elif (divisor := find(value / need)) is not None and divisor != -1:
            yield with_factor(part, 1 / divisor)
    if role in ("factor", "whole") and (term := find(need - value)) is not None:
        yield with_term(part, term)
    if times_a_name or (new := find(need)) is None or not new.args or size(new) > MAX_REPLACEMENT_SIZE:
        return
    if part.expr.is_Symbol and part.expr not in symbols_of(new):
        cost = RARE if part.expr in known.system.define else REWRITTEN
        yield _replaced(part, new, cost + _A_NAME * size(new))
    elif role == "term" and part.head is Mul and new.is_Mul and not has_minus(new):
        # A term may have been copied from another equation, so that two of its names are wrong.
        lost, gained = (Mul(*set(a.args) - set(b.args)) for a, b in ((part.expr, new), (new, part.expr)))
        if len(lost.args) == len(gained.args) == size(lost) == size(gained) == 2 < size(new):
            yield replace(_replaced(part, new, RARE + 2 * _A_NAME), about=(lost, gained))


def _replaced(part: Subexpression, new: Expr, cost: int) -> Edit:
    return Edit("symbol", cost, (part,), new, SHOULD_BE, (part.expr, new), (part.expr, new))
