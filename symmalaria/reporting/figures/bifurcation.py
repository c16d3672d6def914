"""The bifurcation diagram: the infected at equilibrium against R0, stable branches solid."""

from itertools import groupby

import numpy as np
from matplotlib.figure import Figure as Canvas
from matplotlib.lines import Line2D

from symmalaria.analysis.study import Study
from symmalaria.numerics.continuation import BranchPoint, EndemicBranch
from symmalaria.reporting.figures.figure import BLUE, INK, QUIET, RED, WIDTH, Figure
from symmalaria.reporting.figures.labels import Labels
from symmalaria.reporting.figures.panels import panels

_MAX_R0_SHOWN = 6.0
_STYLES: dict[bool, dict] = {
    True: {"color": BLUE, "linewidth": 1.8, "label": "stable"},
    False: {"color": RED, "linewidth": 1.5, "linestyle": (0, (4, 2)), "label": "unstable"},
}


def bifurcation_figure(labels: Labels, study: Study, branch: EndemicBranch, at: str) -> Figure:
    states = study.system.states
    infected_groups = [[x for x in group if x in study.infected] for group in study.network.populations]
    end = branch.points[-1].point
    # The branch is followed in logarithms, so the infected states that start positive stay so.
    shown = next(group for group in infected_groups if any(end[states.index(x)] > 0 for x in group))
    top = max(2.0, 1.2 * branch.R0) if branch.R0 < _MAX_R0_SHOWN else 3.0
    top = min(top, max(1.5, *(each.R0 for each in branch.points)))
    last = next((i for i, each in enumerate(branch.points) if top <= each.R0), len(branch.points))
    points = branch.points[: last + 1]
    across, up = labels(study.R0_symbol), labels.total(shown) + " at equilibrium"

    def total_infected(each: BranchPoint) -> float:
        return float(sum(each.point[states.index(x)] for x in shown))

    def draw(canvas: Canvas) -> None:
        (axes,) = panels(canvas, 1, 1, 0.8, 0.1)
        axes.plot([0, 1], [0, 0], **_STYLES[True])
        axes.plot([1, top], [0, 0], **_STYLES[False])
        for stable, run in groupby(range(1, len(points)), key=lambda i: points[i].stable):
            steps = list(run)
            part = points[steps[0] - 1 : steps[-1] + 1]
            axes.plot([each.R0 for each in part], list(map(total_infected, part)), **_STYLES[stable])
        handles = [Line2D([], [], **style) for style in _STYLES.values()]
        if top > branch.R0:
            line = axes.axvline(branch.R0, color=QUIET, linewidth=0.8, linestyle=":", label="these values")
            handles.append(line)
            for each in branch.at_set:
                fill = INK if each.stable else "white"
                axes.plot(each.R0, total_infected(each), "o", color=INK, markersize=5, mfc=fill)
        size = np.nanmax(points[0].point)
        if points[-1].R0 < 1 and total_infected(points[-1]) > 10 * size > 0.01:
            axes.set_ylim(-0.05 * size, size)
        axes.set(xlim=(0, top), xlabel=across, ylabel=up)
        axes.legend(handles=handles, loc="best", fontsize=9)

    caption = _caption(labels, study, branch, at)
    return Figure("bifurcation", "bifurcation", caption, (0.75 * WIDTH, 2.9), draw)


def _caption(labels: Labels, study: Study, branch: EndemicBranch, at: str) -> str:
    R0, p = study.R0_symbol, branch.parameter
    direction = "backward" if branch.is_backward else "forward"
    caption = (
        f"Equilibria as `{p}` varies, with the other parameters at {labels.set_name(at)}, found numerically. "
        f"The endemic branch leaves the disease-free one {direction} at `{R0} = 1`, "
        f"where `{p}` is about {branch.critical:.4g}"
    )
    if branch.fold is not None:
        caption += f", and turns where `{R0}` is about {branch.fold:.2g}"
    if len(study.next_generation.blocks) > 1 or not (branch.is_backward or branch.points[-1].stable):
        caption += ". There may be other branches"
    return caption
