"""The models that are timed, as text that either tool reads."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from random import Random

import yaml

DERIVATIONS = Path(__file__).resolve().parents[2] / "derivations"


@dataclass(frozen=True)
class Case:
    """`gains` has every infected state, with its new infections. Only the answer check reads those terms."""

    title: str
    equations: Mapping[str, str]
    gains: Mapping[str, str]
    define: Mapping[str, str] = field(default_factory=dict)

    @property
    def parameters(self) -> list[str]:
        names = re.findall(r"[A-Za-z]\w*", " ".join([*self.equations.values(), *self.define.values()]))
        return sorted({*names} - {*self.equations, *self.define})

    def point(self, seed: int = 0) -> dict[str, float]:
        """Return values in [0.5, 1), where any two rates outweigh a third, so that V is an M-matrix."""
        random = Random(seed)
        return {name: random.randrange(500, 1000) / 1000 for name in self.parameters}

    def as_file(self, with_values: bool = False) -> str:
        keys = {"equations": self.equations, "define": self.define}
        keys["values"] = {"point": self.point()} if with_values else {}
        return yaml.safe_dump({key: dict(rows) for key, rows in keys.items() if rows}, sort_keys=False)


def seir() -> Case:
    return _bundled("SEIR", "teaching/seir", {"E": "beta*S*I", "I": "0"})


def osman() -> Case:
    gains = {"E_h": "a*beta_hm*S_h*I_m/(1 + v_h*I_m)", "E_m": "a*beta_mh*S_m*I_h/(1 + v_m*I_h)"}
    return _bundled("Osman", "osman", gains | {"I_h": "0", "I_m": "0"})


def abioye() -> Case:
    gains = {"E_h": "xi*sigma_h*I_v*S_h/(1 + epsilon_h*I_v)", "E_v": "xi*sigma_v*I_h*S_v/(1 + epsilon_v*I_h)"}
    # R_h relapses into I_h, so it is infected.
    return _bundled("Abioye", "abioye", gains | {"I_h": "0", "R_h": "0", "I_v": "0"})


def stages(count: int) -> Case:
    """Return staged progression, in which every stage transmits and progresses at rates of its own."""
    places = range(1, count + 1)
    incidence = f"S*{_sum(f'beta_{i}*I_{i}' for i in places)}"
    equations = {"S": f"Lambda - {incidence} - mu*S"}
    for i in places:
        inflow = incidence if i == 1 else f"gamma_{i - 1}*I_{i - 1}"
        equations[f"I_{i}"] = f"{inflow} - (gamma_{i} + mu)*I_{i}"
    equations["R"] = f"gamma_{count}*I_{count} - mu*R"
    return Case(f"{count} stages", equations, {f"I_{i}": incidence if i == 1 else "0" for i in places})


def patches(count: int) -> Case:
    """Return Ross-Macdonald with recruitment. Mosquitoes of patch j bite people of patch i at rate a_i_j."""
    places = range(1, count + 1)
    equations, gains = {}, {}
    for i in places:
        people = gains[f"Ih_{i}"] = f"b*Sh_{i}*{_sum(f'a_{i}_{j}*Iv_{j}' for j in places)}/N_{i}"
        mosquitoes = gains[f"Iv_{i}"] = f"c*Sv_{i}*{_sum(f'a_{j}_{i}*Ih_{j}/N_{j}' for j in places)}"
        equations[f"Sh_{i}"] = f"Lh_{i} - {people} + r_{i}*Ih_{i} - mu*Sh_{i}"
        equations[f"Ih_{i}"] = f"{people} - (r_{i} + mu)*Ih_{i}"
        equations[f"Sv_{i}"] = f"Lv_{i} - {mosquitoes} - eta_{i}*Sv_{i}"
        equations[f"Iv_{i}"] = f"{mosquitoes} - eta_{i}*Iv_{i}"
    return Case(f"{count} patches", equations, gains, {f"N_{i}": f"Sh_{i} + Ih_{i}" for i in places})


def _bundled(title: str, stem: str, gains: Mapping[str, str]) -> Case:
    text = (DERIVATIONS / f"{stem}.yaml").read_text(encoding="utf-8")
    return Case(title, yaml.safe_load(text)["equations"], gains)


def _sum(terms: Iterable[str]) -> str:
    return f"({' + '.join(terms)})"
