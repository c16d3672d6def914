"""The same model under another split into F and V. Its infected states and its DFE are the same."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

from sympy import Expr, S, Symbol

from symmalaria.analysis.equilibria.disease_free import DiseaseFreeEquilibrium
from symmalaria.analysis.structure.network import Network
from symmalaria.analysis.study import Study


class OtherSplit(Study):
    """The new infections are those of `ours`, plus the terms `added`. Negative ones become transfers."""

    def __init__(self, ours: Study, added: Mapping[Symbol, Expr]) -> None:
        gains = {x: gain + added.get(x, S.Zero) for x, gain in ours.new_infections.items()}
        super().__init__(replace(ours.system, infected=ours.infected, new_infections=gains))
        self.ours, self.added = ours, added

    @cached_property
    def network(self) -> Network:
        return self.ours.network

    @cached_property
    def dfe(self) -> DiseaseFreeEquilibrium:
        return self.ours.dfe


def under_our_split(study: Study) -> Study:
    """Return the study with the file's own split, or with ours if the file gives none."""
    return study.ours if isinstance(study, OtherSplit) else study
