"""Random damage to a certificate: to one number, sign, name, relation, key, step, case or proof."""

import re
from copy import deepcopy

NAME = r"[A-Za-z_]\w*"
RELATIONS = ["<", "<=", "=", "!=", ">=", ">"]
JUNK = [None, True, -1, 2, 0.5, "", "0", "1/0", "z", "sqrt(-1 - z)", [], {}, [[]], {"z": "1"}]


def _places(data):
    """Yield each entry of nested data, as its holder and its key."""
    for key in list(data) if isinstance(data, dict) else range(len(data)):
        yield data, key
        if isinstance(data[key], dict | list):
            yield from _places(data[key])


def _mistyped(text, names, random):
    changes = {
        r"\b\d+": lambda n: str(random.choice([0, 1, int(n) + 1, 2 * int(n), 10 * int(n) + 1])),
        r"[-+*/]": lambda sign: random.choice("-+*/".replace(sign, "")),
        NAME: lambda _: random.choice(names),
        r"[<>!]=|[<>=]": lambda _: random.choice(RELATIONS),
        r"^": lambda _: random.choice(["-", "2*", "1 + "]),
    }
    pattern = random.choice([pattern for pattern in changes if re.search(pattern, text)])
    match = random.choice(list(re.finditer(pattern, text)))
    return text[: match.start()] + changes[pattern](match[0]) + text[match.end() :]


def damage(data, other, random):
    """Return a copy of some data with one random change, which may take a part from `other` data."""
    data = deepcopy(data)
    if not data:
        return deepcopy(other)
    # A key at the top is chosen first, so that the long proofs do not take all the damage.
    top = random.choice([key for key in data if data[key]] or list(data))
    inner = list(_places(data[top])) if isinstance(data[top], dict | list) else []
    holder, key = random.choice(inner) if inner and random.random() < 0.8 else (data, top)
    alike = [place[k] for place, k in _places(other) if k == key]
    way = random.choice(["mistype"] * 5 + ["drop", "drop", "swap", "borrow", "borrow", "add", "junk"])
    if way == "mistype" and isinstance(holder[key], str):
        values = [place[k] for place, k in _places(data) if isinstance(place[k], str)]
        holder[key] = _mistyped(holder[key], [*sorted(set(re.findall(NAME, " ".join(values)))), "z"], random)
    elif way == "mistype" and isinstance(holder[key], int):
        holder[key] = (
            not holder[key] if isinstance(holder[key], bool) else holder[key] + random.choice([-1, 1])
        )
    elif way == "swap":
        second = random.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
        holder[key], holder[second] = holder[second], holder[key]
    elif way == "borrow" and alike:
        holder[key] = deepcopy(random.choice(alike))
    elif way == "add" and (lacking := sorted(other.keys() - data.keys())):
        key = random.choice(lacking)
        data[key] = deepcopy(other[key])
    elif way == "junk":
        holder[key] = deepcopy(random.choice(JUNK))
    else:
        del holder[key]
    return data


def turned_over(certificate):
    """Return a certificate with the other verdict. Its example serves as a witness, and the reverse."""
    point = certificate.get("witness", certificate.get("example", {}))
    verdict = "flagged" if certificate["verdict"] == "confirmed" else "confirmed"
    return deepcopy(certificate | {"verdict": verdict, "witness": point, "example": point})
