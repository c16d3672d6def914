"""The confirmed claims of one file, and the trials that are made of them."""

from __future__ import annotations

import copy
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

import yaml

from benchmarks.planting.oracle import Model, Point, tree
from benchmarks.planting.texts import names_of
from symmalaria.analysis.study import Study
from symmalaria.claims.auditor import Auditor
from symmalaria.claims.result import ClaimResult
from symmalaria.diagnosis.audit import judge_all
from symmalaria.formats.model_file.python_data import claims_from_data
from symmalaria.formats.reader import parse_document

SECONDS = 30
_IN_THE_STATES = ("new_infections", "transfers", "jacobian", "derivative", "endemic", "statement")
_NO_FORMULA = ("stable", "unstable", "endemic_count", "lyapunov", "invariant")

Place = tuple[int | str, ...]


@dataclass(frozen=True)
class Trial:
    """A changed claim. `kind` and `names` are the planted cause; a rearrangement has no kind."""

    claim: dict
    kind: str | None = None
    names: tuple[str, ...] = ()
    define: dict[str, str] = field(default_factory=dict)
    entry: str | None = None  # the one entry of a table or list that is changed


def places(printed: object) -> Iterator[Place]:
    """Yield the way to each text in a claim's `printed`."""
    if isinstance(printed, str):
        yield ()
    else:
        for key, part in printed.items() if isinstance(printed, dict) else enumerate(printed):
            yield from ((key, *place) for place in places(part))


def text_at(claim: dict, place: Place) -> str:
    found = claim["printed"]
    for key in place:
        found = found[key]
    return found


def with_texts(claim: dict, texts: dict[Place, str]) -> dict:
    changed = copy.deepcopy(claim)
    for place, text in texts.items():
        holder, keys = changed, ("printed", *place)
        for key in keys[:-1]:
            holder = holder[key]
        holder[keys[-1]] = text
    return changed


class Subject:
    def __init__(self, name: str, data: dict) -> None:
        self.name, self.data = name, data
        self.document = self._parsed({})
        self.study = Study(self.document.system)
        self._auditor = Auditor(self.document, self.study, SECONDS)
        self._confirmed: dict[str, bool] = {}
        self._points: dict[str, list[Point]] = {}

    def _parsed(self, define: dict[str, str]):
        data = {key: value for key, value in self.data.items() if key not in ("claims", "without")}
        return parse_document(
            yaml.safe_dump({**data, "define": {**data["define"], **define}}, sort_keys=False)
        )

    @cached_property
    def claims(self) -> list[dict]:
        """The claims that are equations, with each entry of a list of endemic equations by itself."""
        found = []
        for claim in self.data["claims"]:
            if claim["kind"] in _NO_FORMULA or claim.get("relation", "=") != "=" or "undeclared" in claim:
                continue
            texts = [text_at(claim, place) for place in places(claim["printed"])]
            if not any(set(text) & set("<>") or text in ("+", "-") or text.count("=") > 1 for text in texts):
                single = claim["kind"] == "endemic"
                found += (
                    [{**claim, "id": f"{claim['id']}-{k}", "printed": t} for k, t in enumerate(texts)]
                    if single
                    else [claim]
                )
        return found

    def is_confirmed(self, claim: dict, entry: str | None = None) -> bool:
        id = claim["id"] + (f"/{entry}" if entry else "")
        if id not in self._confirmed:
            (read,) = claims_from_data([claim], self.document)
            self._confirmed[id] = self._auditor.judge(read, id).verdict == "confirmed"
        return self._confirmed[id]

    def model(self, claim: dict) -> Model:
        zeros = frozenset(x.name for x, value in self.study.dfe.point.items() if value == 0)
        return Model(self.data, claim, zeros)

    def points(self, claim: dict) -> list[Point]:
        model = self.model(claim)
        used = {name for place in places(claim["printed"]) for name in names_of(tree(text_at(claim, place)))}
        for _ in model.define:
            used |= {name for x in used if x in model.define for name in names_of(tree(model.define[x]))}
        options = claim["kind"] not in _IN_THE_STATES, any(name.endswith("_star") for name in used)
        key = repr((options, claim.get("reading"), claim.get("set"), claim.get("when")))
        if key not in self._points:
            self._points[key] = model.points(*options)
        return [] if "R0" in used else self._points[key]

    def audit(self, trial: Trial) -> ClaimResult:
        """Audit a file that holds the model and the one changed claim."""
        document = self._parsed(trial.define) if trial.define else self.document
        document = replace(document, claims=claims_from_data([trial.claim], document))
        id = trial.claim["id"] + (f"/{trial.entry}" if trial.entry else "")
        results = judge_all(document, seconds=SECONDS, study=None if trial.define else self.study)
        return next(result for result in results if result.id == id)
