"""The single changes that give one part of a formula the value that it needs, each with its cost.

The cheapest is suggested: one name for another, then a sign, a power, a factor, a term.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from os.path import commonprefix

from flint import arb
from sympy import Add, Expr, Mul, Pow, Rational, S, Symbol

from symmalaria.algebra.text import quoted
from symmalaria.algebra.trees import by_name, size, symbols_of
from symmalaria.claims.causes.parts import Part
from symmalaria.claims.causes.sites import same
from symmalaria.claims.causes.stock import Stock, small_number

SYMBOL, SIGN, EVERYWHERE, POWER, MERGED, FACTOR, TERM, REWRITTEN = 100, 120, 150, 200, 205, 210, 220, 330
_A_NAME = 10  # the cost of each name or number that a change writes or strikes out
_LONGEST_QUOTE = 12
_LONGEST_REPLACEMENT = 6


@dataclass(frozen=True)
class Edit:
    """Put `new` for each of `parts`. `wording` has a place for each of `quotes`, which it is about."""

    kind: str
    cost: int
    parts: tuple[Part, ...]
    new: Expr
    wording: str
    quotes: tuple[Expr, ...]
    about: tuple[Expr, ...]
    brought: Expr | None = None  # a factor or a term that was not there

    def repeated(self, copies: tuple[Part, ...], new: Expr) -> Edit:
        """Return the same edit made in each copy of a bracket, which it turns into `new`."""
        wording = f"{self.wording}, in each {{{len(self.quotes)}}}"
        quotes = (*self.quotes, copies[0].expr)
        return replace(self, cost=self.cost + 30, parts=copies, new=new, wording=wording, quotes=quotes)

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(x.name for expr in self.about for x in by_name(symbols_of(expr))))

    @property
    def text(self) -> str:
        """The change in words. A long part that stays as it is goes unquoted."""
        return self.wording.format(
            *(
                quoted(e)
                if size(e) <= _LONGEST_QUOTE or e not in (self.parts[0].expr,)
                else "the marked part"
                for e in self.quotes
            )
        )


def renamed(parts: tuple[Part, ...], old: Symbol, name: Symbol, cost: int, new: Expr | None = None) -> Edit:
    """Return the change of one name for another. Names that look alike are the likelier to be confused."""
    alike = max(len(commonprefix([old.name[::step].lower(), name.name[::step].lower()])) for step in (1, -1))
    wording = "put {1} for every {0}" if len(parts) > 1 else "put {1} for {0}"
    wording = wording if new is None else "put {1} for one {0}"
    new = name if new is None else new
    return Edit("symbol", cost - min(alike, 4), parts, new, wording, (old, name), (old, name))


def with_factor(part: Part, factor: Expr) -> Edit:
    if factor.is_Rational:
        divides = abs(factor.p) == 1
    else:
        divides = all(f.is_Pow and f.exp.is_negative or f.is_Rational for f in Mul.make_args(factor))
    wording, shown = ("divide {0} by {1}", 1 / factor) if divides else ("multiply {0} by {1}", factor)
    cost = FACTOR + _A_NAME * (size(factor) - 1) + 60 * bool(factor.as_coeff_Mul()[0] < 0)
    return Edit("factor", cost, (part,), part.expr * factor, wording, (part.expr, shown), (factor,), factor)


def with_term(part: Part, term: Expr) -> Edit:
    negative = term.as_coeff_Mul()[0] < 0
    wording = (
        "put {1} for {0}"
        if part.expr is S.Zero
        else "subtract {1} from {0}"
        if negative
        else "add {1} to {0}"
    )
    shown = -term if negative and part.expr is not S.Zero else term
    cost = TERM + _A_NAME * (size(term) - 1) + 60 * term.is_Add
    return Edit("term", cost, (part,), part.expr + term, wording, (part.expr, shown), (term,), term)


def role_of(part: Part) -> str:
    """Say whether a part is a `term`, a `factor`, an `exponent`, or else a `whole` of some kind."""
    user = part.users[0] if len(part.users) == 1 else None
    if user is not None and user.head is Pow and part is user.parts[1]:
        return "exponent"
    return {Add: "term", Mul: "factor"}.get(user.head, "whole") if user else "whole"


def simple_edits(part: Part, value: arb, need: arb, stock: Stock) -> Iterator[Edit]:
    """Yield the changes that bring in at most one name."""
    role, here = role_of(part), (part,)
    if part.head is None:
        yield from _of_an_atom(part, need, stock)
    else:
        yield from _merged(part, value, need, stock)
    if role != "factor" and same(need, -value) and not (part.head is Add and len(part.parts) == 1):
        kind = "power" if role == "exponent" else "sign"
        cost = SIGN + min(size(part.expr), 20)
        yield Edit(kind, cost, here, -part.expr, "change the sign of {0}", (part.expr,), (part.expr,))
    power = small_number(abs(need).log() / abs(value).log())
    if (
        power is not None
        and power.q <= 4
        and abs(power) <= 6
        and same(
            value ** arb(power.p / power.q) if power.q < 3 else abs(value) ** (arb(power.p) / power.q), need
        )
    ):
        yield from _raised(part, power)
    if same(need, arb(int(role == "factor"))) and role != "exponent":
        kind, new = ("factor", S.One) if role == "factor" else ("term", S.Zero)
        cost = (FACTOR if role == "factor" else TERM) + min(size(part.expr), 40) - 3
        yield Edit(kind, cost, here, new, f"strike out the {kind} {{0}}", (part.expr,), (part.expr,))


def _raised(part: Part, power: Rational) -> Iterator[Edit]:
    if symbols_of(part.expr) and not (part.head is Pow and part.parts[1].expr.is_Rational):
        wording = {-1: "take the reciprocal of {0}", S.Half: "take the square root of {0}", 2: "square {0}"}
        text = wording.get(power, "raise {0} to the power {1}")
        yield Edit("power", POWER, (part,), part.expr**power, text, (part.expr, power), (part.expr,))


def _of_an_atom(part: Part, need: arb, stock: Stock) -> Iterator[Edit]:
    old, name, number = part.expr, stock.name(need), small_number(need)
    if old.is_Symbol and name is not None:
        # To put `k` for `mu`, where `k = mu + r`, is to add a term under another name.
        cost = REWRITTEN - 60 if stock.holds(name, old) else SYMBOL + 6 * (name in stock.system.define)
        yield renamed((part,), old, name, cost)
    elif role_of(part) == "exponent" and number is not None:
        base = part.users[0].parts[0].expr
        wording = "raise {0} to the power {1}, not {2}"
        yield Edit("power", POWER - 1, (part,), number, wording, (base, number, old), (base,))
    elif old.is_Rational and old != 0 and number is not None and number * old > 0:
        yield Edit("factor", FACTOR - 1, (part,), number, "put {1} for {0}", (old, number), ())
    elif old != 0 and (new := name or number) is not None and new != -old:
        yield Edit("symbol", REWRITTEN - 50, (part,), new, "put {1} for {0}", (old, new), (old, new))


def _merged(part: Part, value: arb, need: arb, stock: Stock) -> Iterator[Edit]:
    """Yield a change of name in `a^2` or `2*a`, which is how `a*b` or `a + b` reads with `a` for `b`."""
    first, last = part.parts[0], part.parts[-1]
    if symbols_of(part.expr) & set(stock.case.claim.undeclared) and size(part.expr) <= 3:
        if (name := stock.name(need)) is not None:
            yield Edit(
                "symbol", MERGED, (part,), name, "put {1} for {0}", (part.expr, name), (part.expr, name)
            )
    if part.head is Pow and first.atom is not None and last.atom is not None and last.atom.is_Integer:
        x, step = first.atom, 1 if last.atom > 0 else -1
        if x.is_Symbol and (name := stock.name(stock.site(x) * (need / value) ** step)) is not None:
            yield renamed((part,), x, name, MERGED, part.expr * (name / x) ** step)
    elif part.head is Mul and first.atom is not None and first.atom.is_Integer and first.atom > 1:
        for x in (p.atom for p in part.parts if p.atom is not None and p.atom.is_Symbol):
            if (name := stock.name(stock.site(x) * (1 + int(first.atom) * (need / value - 1)))) is not None:
                yield renamed((part,), x, name, MERGED, part.expr + part.expr / first.atom * (name / x - 1))


def stocked_edits(part: Part, value: arb, need: arb, stock: Stock, wide: bool) -> Iterator[Edit]:
    """Yield the changes that bring in a known formula; if `wide`, one that is multiplied by a name."""
    role, find = role_of(part), stock.product if wide else stock.formula
    if role not in ("factor", "exponent"):
        if (factor := find(need / value)) is not None and factor != -1:
            yield with_factor(part, factor)
        elif (divisor := find(value / need)) is not None and divisor != -1:
            yield with_factor(part, 1 / divisor)
    if role in ("factor", "whole") and (term := find(need - value)) is not None:
        yield with_term(part, term)
    if not wide and part.atom is not None and part.atom.is_Symbol and (new := find(need)) is not None:
        if new.args and size(new) <= _LONGEST_REPLACEMENT and part.atom not in symbols_of(new):
            cost = REWRITTEN + _A_NAME * size(new) - 80 * (part.atom in stock.system.define)
            yield Edit("symbol", cost, (part,), new, "put {1} for {0}", (part.atom, new), (part.atom, new))
