"""Time courses, with each population on its own axes."""

from __future__ import annotations

from collections.abc import Sequence

from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.figure import Figure as Canvas
from numpy import linspace
from sympy import Symbol

from symmalaria.analysis.simulation import Run
from symmalaria.analysis.study import Study
from symmalaria.reporting.figures.figure import AMBER, BLUE, GREEN, INK, PINK, QUIET, RED, SKY, WIDTH, Figure
from symmalaria.reporting.figures.groups import groups, infected
from symmalaria.reporting.figures.labels import Labels

MAX_PANELS = 8
MAX_LINES = 8
MAX_IN_LEGEND = 8

_SICK, _WELL = (AMBER, RED, PINK, INK), (BLUE, GREEN, SKY, QUIET)
_DASHES = ("-", (0, (5, 1.5)), (0, (5, 1.2, 1, 1.2)), (0, (1, 1.2)))
_DWARFED = 0.1


def course_figure(labels: Labels, study: Study, run: Run, name: str, at: str) -> Figure:
    """Return a panel for each population, and a second for its states that the first would flatten."""
    sick, every = infected(study), [panel for group in groups(study) for panel in _panels(group, run)]
    panels, names = every[:MAX_PANELS], {x: labels(x) for panel in every[:MAX_PANELS] for x in panel}

    def draw(canvas: Canvas) -> None:
        for axes, panel in zip(_grid(canvas, len(panels), 2, labels.time), panels, strict=True):
            for order, x in enumerate(panel):
                kin = [y for y in panel if (y in sick) == (x in sick)]
                colours = _WELL if x not in sick else _SICK[1:] if len(kin) == 1 else _SICK
                style = _DASHES[(order + order // 4) % 4]
                axes.plot(
                    run.times, run.of(x), color=colours[kin.index(x) % 4], linestyle=style, label=names[x]
                )
            axes.legend(
                loc="lower left",
                bbox_to_anchor=(0.08, 1),
                ncols=4,
                borderaxespad=0,
                borderpad=0.1,
                columnspacing=0.9,
                handlelength=1.7,
                handletextpad=0.4,
                labelspacing=0.1,
            )
            _frame(axes, run)

    caption = "Time courses" + (f" at {labels.set_name(at)}" if at else "")
    caption += (
        "" if any("initial values" in note for note in run.notes) else ", from the file's initial values"
    )
    left_out = [f"{len(names)} of the {len(run.states)} states are shown"] if len(every) > len(panels) else []
    size = WIDTH if panels[1:] else 0.7 * WIDTH, 0.35 + 1.9 * ((len(panels) + 1) // 2)
    return Figure(name, "simulation", "; ".join([caption, *run.notes, *left_out]), size, draw)


def sweep_figure(labels: Labels, study: Study, runs: Sequence[Run]) -> Figure:
    """Return a panel for each state, with a line for each value of the parameter."""
    sick, swept = infected(study), [run.swept for run in runs if run.swept]
    shown = sorted(runs[0].states, key=lambda x: x not in sick)[:12]
    states, values = [x for x in runs[0].states if x in shown], [value for _, value in swept]
    parameter, titles = labels(swept[0][0]), [labels(x) for x in states]
    colours = ListedColormap(colormaps["viridis"](linspace(0, 0.88, 256)))
    scale, listed = Normalize(min(values), max(values)), len(runs) <= MAX_IN_LEGEND
    columns = 2 if len(states) in (2, 4) else 3

    def draw(canvas: Canvas) -> None:
        panels = _grid(canvas, len(states), columns, labels.time)
        for axes, x, title in zip(panels, states, titles, strict=True):
            for i, (run, value) in enumerate(zip(runs, values, strict=True)):
                colour = colours(i / max(1, len(runs) - 1) if listed else scale(value))
                axes.plot(run.times, run.of(x), color=colour, linewidth=1.1, label=f"{value:.4g}")
            axes.set_title(title)
            _frame(axes, runs[0])
        if listed:
            canvas.legend(handles=list(panels[0].lines), title=parameter, loc="outside right center")
        else:
            canvas.colorbar(ScalarMappable(scale, colours), ax=panels, label=parameter, aspect=35)

    caption = "; ".join([f"Time courses for {len(runs)} values of `{swept[0][0]}`", *runs[0].notes])
    return Figure(
        "sweep", "simulation", caption, (1.15 * WIDTH, 0.5 + 1.8 * -(-len(states) // columns)), draw
    )


def _panels(group: list[Symbol], run: Run) -> list[list[Symbol]]:
    peaks = {x: float(abs(run.of(x)).max()) for x in group}
    small = [x for x in group if peaks[x] < _DWARFED * max(peaks.values())]
    parts = [[x for x in group if x not in small], small] if any(peaks[x] for x in small) else [group]
    return [part[i : i + MAX_LINES] for part in parts for i in range(0, len(part), MAX_LINES)]


def _grid(canvas: Canvas, count: int, columns: int, time: str) -> list[Axes]:
    canvas.set_layout_engine("constrained")
    columns = min(columns, count)
    grid = canvas.add_gridspec(-(-count // columns), columns)
    panels = [canvas.add_subplot(grid[i]) for i in range(count)]
    for axes in panels[-columns:]:
        axes.set_xlabel(time)
    return panels


def _frame(axes: Axes, run: Run) -> None:
    axes.set_xlim(0, run.times[-1])
    axes.locator_params(nbins=5)
    low, high = axes.dataLim.intervaly
    if high > 0 and low > -1e-6 * high:
        axes.set_ylim(-0.015 * high, 1.05 * high)
