"""Ways to rearrange a derivation file, held as YAML data, that leave every claim's meaning as it was."""

import re
from contextlib import suppress
from copy import deepcopy
from functools import partial

from sympy import Symbol, preorder_traversal

from symmalaria.checker.formulas import BeyondLimits, Refusal, read, write
from tests.checker.evaluating import formula
from tests.respelling import SPELLINGS

RELATION = re.compile(r"(<=|>=|!=|==|<|>|=)")
MODEL_KEYS = ("equations", "define", "assume", "new_infections", "dfe")
CLAIM_KEYS = ("printed", "of", "when", "region", "set")
MATRICES = ("F", "V", "V_inverse", "next_generation")
MAX_CHARACTERS = 400  # of a formula that is multiplied out or factored


def _models(file):
    return [file, *file.get("readings", {}).values()]


def _mapped(item, change):
    if isinstance(item, dict):
        return {key: _mapped(value, change) for key, value in item.items()}
    return [_mapped(part, change) for part in item] if isinstance(item, list) else change(item)


def _with_texts(file, change):
    """Change every formula and relation. What is printed at a set stays, as its digits are what it claims."""
    file = deepcopy(file)
    for model in _models(file):
        model |= {key: _mapped(model[key], change) for key in MODEL_KEYS if key in model}
    for claim in file["claims"]:
        keys = [key for key in CLAIM_KEYS if key in claim and not (key == "printed" and "at" in claim)]
        claim |= {key: _mapped(claim[key], change) for key in keys}
    return file


def _with_formulas(file, change):
    def side(text):
        with suppress(Refusal, BeyondLimits, IndexError):  # a decimal, or another notation
            if read(text).free_symbols and (new := change(formula(text))).free_symbols:
                return write(new)
        return text

    return _with_texts(file, lambda text: " ".join(map(side, RELATION.split(text))).strip())


def respelled(spelling, file, random):
    return _with_formulas(file, lambda f: spelling(f) if len(write(f)) < MAX_CHARACTERS else f)


def mirrored(file, random):
    def turned(text):
        parts = RELATION.split(text)[::-1]
        parts[1::2] = [op.translate(str.maketrans("<>", "><")) for op in parts[1::2]]
        return " ".join(parts).strip()

    return _with_texts(file, turned)


def inlined(file, random):
    """Write out and remove each shorthand that no reading or `set` replaces."""
    replaced = {name for model in _models(file)[1:] for name in model.get("define", {})}
    replaced |= {name for claim in file["claims"] for name in claim.get("set", {})}
    for name in [name for name in file.get("define", {}) if name not in replaced]:
        word, text = re.compile(rf"\b{name}\b"), f"({file['define'][name]})"
        file = _with_texts(file, lambda old, word=word, text=text: word.sub(lambda _: text, old))
        if not word.search(
            str([file["claims"], file.get("values"), file.get("describe"), file.get("latex")])
        ):
            del file["define"][name]
    return file


def abbreviated(file, random):
    """Give a shorthand to the innermost sums, apart from those that hold a claim's own names."""
    known = set(re.findall(r"\w+", str([file["equations"], file.get("define", {}).keys()])))
    known -= {name for model in _models(file)[1:] for key in MODEL_KEYS[:2] for name in model.get(key, {})}
    names = {}

    def shortened(expr):
        sums = [part for part in preorder_traversal(expr) if part.is_Add and part != expr]
        sums = [part for part in sums if {x.name for x in part.free_symbols} <= known]
        return expr.xreplace({part: names.setdefault(part, Symbol(f"sum{len(names)}")) for part in sums[-2:]})

    file = _with_formulas(file, shortened)
    return file | {"define": file.get("define", {}) | {name.name: write(f) for f, name in names.items()}}


def _shuffled(item, random):
    if isinstance(item, dict):
        return dict(_shuffled(list(item.items()), random))
    found = random.sample(item, len(item))
    return found if found != item else item[::-1]


def reordered(file, random):
    """Put the claims, the shorthands and each list of relations in another order."""
    file = deepcopy(file)
    for part in (*_models(file), *file["claims"]):
        keys = ["claims", "define", "assume", "when", "region", "set", "new_infections", "dfe"]
        if part.get("kind") in ("endemic", "statement", "invariant") or isinstance(part.get("printed"), dict):
            keys.append("printed")
        part |= {k: _shuffled(part[k], random) for k in keys if isinstance(part.get(k), list | dict)}
    return file


def with_equations_reordered(file, random, infected):
    """List the `states` of each vector and matrix first. Leave out a claim whose states are not plain."""
    file, claims = deepcopy(file), []
    for claim in file["claims"]:
        kind, rows = claim["kind"], claim.get("printed")
        if kind in ("dfe", "jacobian", "jacobian_dfe", *MATRICES) and isinstance(rows, list):
            order = list(file["equations"])
            listed = [x for x in order if x in infected] if kind in MATRICES else order
            if kind in MATRICES and set(file.get("infected", order)) == set(listed):
                listed = file.get("infected", order)
            claim.setdefault("states", listed)
            if len(claim["states"]) != len(rows):
                continue
        claims.append(claim)
    return file | {"claims": claims, "equations": _shuffled(file["equations"], random)}


def rearrangements(infected):
    """Return each way to rearrange a file, by its name. Each takes the file and a source of randomness."""
    ways = {spelling.__name__: partial(respelled, spelling) for spelling in SPELLINGS}
    ways |= {way.__name__: way for way in (reordered, mirrored, inlined, abbreviated)}
    return ways | {"equations_reordered": partial(with_equations_reordered, infected=infected)}
