"""The figures of a report or a handout. Matplotlib and SciPy are imported only when one is asked for."""

from symmalaria.reporting.figures.figure import Figure
from symmalaria.reporting.figures.gallery import figures_for, flow_diagram, simulation_figure

__all__ = ["Figure", "figures_for", "flow_diagram", "simulation_figure"]
