"""Audit true and false claims on random models, and confront each verdict with root-finding and simulation.

    python -m benchmarks.random_models [--models 110] [--first 1000] [--seconds 5] [--verbose] [--show]

The exit status is 1 if a target is missed. `docs/verifying.md` gives the method and the figures.
"""

from __future__ import annotations

import argparse
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from random import Random

import numpy as np
import yaml

from benchmarks.confronting.claims import KINDS, R0_RANGES, random_claims, random_point
from benchmarks.confronting.dynamics import Dynamics, Unclear, parameters_of
from benchmarks.confronting.meanings import MEANINGS, is_supposed, leaves_from
from benchmarks.confronting.models import FAMILIES, random_model
from symmalaria.claims.auditor import Auditor
from symmalaria.claims.result import ClaimResult
from symmalaria.formats.json.audit import result_data
from symmalaria.formats.reader import parse_document

LEAST_CHECKED = 0.95
#: A contradiction counts only if it is still there with this many times the starts.
EFFORT_FOR_A_CONTRADICTION = 20
COLUMNS = ("claims", "confirmed", "flagged", "checked", "refused", "borne out", "contradicted")


@dataclass(frozen=True)
class Confrontation:
    """A result with what the numbers say of it. `agrees` is None if they say nothing clear."""

    seed: int
    row: str
    claim: dict
    result: ClaimResult
    agrees: bool | None

    @property
    def cells(self) -> tuple[bool, ...]:
        result = self.result
        verdicts = (result.verdict == "confirmed", result.verdict == "flagged")
        return True, *verdicts, result.checked, result.is_refused, self.agrees is True, self.agrees is False


class RandomPaper:
    """The model, the parameter sets and the claims of one seed. The families take turns."""

    @np.errstate(all="ignore")
    def __init__(self, seed: int) -> None:
        random = Random(seed)
        self.seed, self.model = seed, random_model(random, list(FAMILIES)[seed % len(FAMILIES)])
        self.sets = {name: random_point(random, self.model, name) for name in R0_RANGES}
        self.claims = random_claims(random, self.model, self.sets)
        self.points = [at for at in self.sets.values() if all(at.values.values())]
        self.points += [random_point(random, self.model, name) for name in ("near", "near", "above", "high")]

    @cached_property
    def text(self) -> str:
        """The derivation file. It names neither the infected states nor the new infections."""
        model = self.model
        data = {
            "title": ", ".join(model.features),
            "equations": {x: rate.strip() for x, rate in model.equations.items()},
            "define": model.define,
            "assume": [f"{p} < 1" for p in model.proportions],
            "dfe": model.dfe,
            "values": {name: at.values for name, at in self.sets.items()},
            "claims": [claim for _, claim in self.claims],
        }
        return yaml.safe_dump({k: v for k, v in data.items() if v}, sort_keys=False, default_flow_style=None)

    def audited(self, seconds: float | None) -> Iterator[Confrontation]:
        auditor = Auditor(document := parse_document(self.text), seconds=seconds)
        for (row, claim), work in zip(self.claims, auditor.work, strict=True):
            result = auditor.result(*work)
            provisos = result_data(result, document)["conditions"]
            yield Confrontation(self.seed, row, claim, result, self.agrees(claim, result, provisos))

    @np.errstate(all="ignore")
    def agrees(self, claim: dict, result: ClaimResult, provisos: Sequence[str] = ()) -> bool | None:
        """Say whether the numbers bear a verdict out. A count with no `absent` must be so in both senses."""
        if result.verdict == "undecided":
            return None
        senses = [(claim, result.witness)]
        if claim["kind"] == "endemic_count" and "absent" not in claim:
            senses.append(({**claim, "absent": "any"}, (result.second or result).witness))
        answers = set()
        for sense, witness in senses:
            if result.verdict == "flagged":
                answers.add(self._is_refuted(sense, {x.name: float(v) for x, v in (witness or {}).items()}))
            else:
                answers |= {_holds(sense, at, provisos) for at in self._points_of(claim)}
        return False if False in answers else True if True in answers else None

    def _points_of(self, claim: dict) -> list[Dynamics]:
        if "at" in claim:
            return [self.sets[claim["at"]]]
        zeros = dict.fromkeys(claim.get("set", ()), 0.0)
        return [Dynamics(self.model, at.values | zeros) for at in self.points] if zeros else self.points

    def _is_refuted(self, claim: dict, witness: Mapping[str, float]) -> bool | None:
        known = self.sets[claim["at"]].values if "at" in claim else witness
        if not known.keys() >= set(names := parameters_of(self.model)):
            return False
        with suppress(Unclear):
            for effort in (1, EFFORT_FOR_A_CONTRADICTION):
                at = Dynamics(self.model, {p: known[p] for p in names}, effort)
                if not is_supposed(claim, at):
                    return False
                if claim["kind"] == "invariant":
                    return witness.keys() >= set(at.states) and leaves_from(claim, at, witness)
                if MEANINGS[claim["kind"]](claim, at) is False:
                    return True
            return False
        return None


def _holds(claim: dict, at: Dynamics, provisos: Sequence[str]) -> bool | None:
    """Say whether a claim holds at a point. One that is about that very set must say something there."""
    with suppress(Unclear):
        if not is_supposed(claim, at, provisos):
            return None
        for there in (at, Dynamics(at.model, at.values, EFFORT_FOR_A_CONTRADICTION)):
            if (answer := MEANINGS[claim["kind"]](claim, there)) or (answer is None and "at" not in claim):
                return answer
        return False
    return None


def missed_targets(found: Sequence[Confrontation]) -> list[str]:
    decided = [[c.result for c in found if c.row == row and c.result.verdict != "undecided"] for row in KINDS]
    tests = {
        "a verdict is contradicted": any(c.agrees is False for c in found),
        "a verdict is refused": any(c.result.is_refused for c in found),
        "too few are checked": any(sum(r.checked for r in row) < LEAST_CHECKED * len(row) for row in decided),
    }
    return [what for what, missed in tests.items() if missed]


def table(found: Sequence[Confrontation]) -> str:
    rows = {row: [c for c in found if c.row == row] for row in KINDS} | {"all": found}
    lines = [f"| kind | {' | '.join(COLUMNS)} |", "|---" * (len(COLUMNS) + 1) + "|"]
    for name, row in rows.items():
        sums = (sum(c.cells[k] for c in row) for k in range(len(COLUMNS)))
        lines.append(f"| {name} | {' | '.join(map(str, sums))} |")
    return "\n".join(lines)


def _fault(found: Confrontation, verbose: bool) -> str | None:
    result = found.result
    is_decided = result.verdict != "undecided"
    faults = {
        "CONTRADICTED": found.agrees is False,
        "REFUSED": result.is_refused,
        "not checked": is_decided and not result.checked,
        "not borne out": verbose and is_decided and found.agrees is None,
        "undecided": verbose and not is_decided,
    }
    return next((name for name, is_so in faults.items() if is_so), None)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--models", type=int, default=110)
    parser.add_argument("--first", type=int, default=1000, help="the seed of the first model")
    parser.add_argument("--seconds", type=float, default=5, help="the time limit for each claim")
    parser.add_argument("--verbose", action="store_true", help="also show what is undecided or not borne out")
    parser.add_argument("--show", action="store_true", help="print the first model's file, and stop")
    options, found = parser.parse_args(), []
    if options.show:
        print(RandomPaper(options.first).text)
        return 0
    for seed in range(options.first, options.first + options.models):
        for one in RandomPaper(seed).audited(options.seconds):
            found.append(one)
            if fault := _fault(one, options.verbose):
                why = one.result.not_checked or one.result.reason
                print(f"{fault}: model {seed}, {one.claim}\n    {one.result.verdict}: {why}", flush=True)
    print(table(found))
    for missed in missed_targets(found):
        print(f"Missed: {missed}.")
    return int(bool(missed_targets(found)))


if __name__ == "__main__":
    raise SystemExit(main())
