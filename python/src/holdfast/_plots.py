"""Figures in Matplotlib, which is imported only when one is asked for."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._errors import optional
from ._jvm import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

TIME_UNITS = [("h", 3600), ("min", 60)]
# A unit is used once the run is this many of it long.
LEAST_UNITS = 3
MOST_INCHES, MOST_NAMES = 10, 40


def draw_run(
    run: Mapping[str, NDArray[Any]], problem: dict[str, Any], states: list[str], inputs: list[str]
) -> "Figure":
    n, count = len(states), len(states) + len(inputs)
    figure: Figure
    figure, grid = optional("matplotlib.pyplot").subplots(
        count, sharex=True, squeeze=False, figsize=(8, 0.6 + 1.6 * count), layout="constrained"
    )
    panels = grid[:, 0]
    time, label = _time(run["k"], problem["plant"].get("dt"))
    for kind, prefix, names, own in (
        ("state", "x", states, panels[:n]),
        ("input", "u", inputs, panels[n:]),
    ):
        units = problem["plant"].get(f"{kind}_units") or [""] * len(names)
        for j, (name, unit, axes) in enumerate(zip(names, units, own, strict=True)):
            style = "steps-post" if kind == "input" else "default"
            axes.plot(time, run[f"{prefix}{j + 1}"], drawstyle=style, linewidth=1.2)
            axes.set_ylabel(f"{name} ({unit})" if unit else name, parse_math=False)
            _draw_bounds(axes, problem.get("constraints", {}).get(kind), j)
    for i, row in enumerate(problem.get("tracking", {}).get("C", [])):
        if np.count_nonzero(row) == 1:
            j = int(np.flatnonzero(row)[0])
            target = run[f"target{i + 1}"] / row[j]
            panels[j].step(time, target, "k:", where="post", linewidth=1, label="target")
    lost = run.get("lost", np.zeros(len(time), dtype=bool))
    for marked, color, name in ((run["sent"] & ~lost, "C1", "send"), (lost, "C3", "lost")):
        if marked.any():
            foot = panels[-1].get_xaxis_transform()
            panels[-1].vlines(time[marked], 0, 0.1, color, transform=foot, label=name)
    panels[-1].set_xlabel(label)
    entries = {
        name: handle
        for axes in panels
        for handle, name in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    figure.legend(entries.values(), entries, loc="outside upper right", ncols=4, frameon=False)
    return figure


def draw_sends(sent: Mapping[str, NDArray[Any]], dt: float | None) -> "Figure":
    figure: Figure
    height = min(1.2 + 0.25 * len(sent), MOST_INCHES)
    figure, axes = optional("matplotlib.pyplot").subplots(figsize=(8, height), layout="constrained")
    time, label = _time(np.arange(len(next(iter(sent.values()))), dtype=float), dt)
    axes.eventplot([time[marks] for marks in sent.values()], linelengths=0.8, colors="C1")
    named = range(0, len(sent), 1 + len(sent) // MOST_NAMES)
    axes.set_yticks(named, list(sent)[:: named.step])
    axes.set(xlabel=label, ylim=(len(sent) - 0.5, -0.5))
    return figure


def _time(steps: Array, dt: float | None) -> tuple[Array, str]:
    if dt is None:
        return steps, "step"
    long_enough = [each for each in TIME_UNITS if len(steps) * dt >= LEAST_UNITS * each[1]]
    unit, seconds = long_enough[0] if long_enough else ("s", 1)
    return steps * dt / seconds, f"time ({unit})"


def _draw_bounds(axes: "Axes", rows: dict[str, Any] | None, j: int) -> None:
    """Only the rows that bound this one entry; a slanted row has no line of its own."""
    for normal, bound in zip(rows["A"], rows["b"], strict=True) if rows else []:
        if np.count_nonzero(normal) == 1 and normal[j] != 0:
            axes.axhline(bound / normal[j], color="C3", linestyle="--", linewidth=1, label="bound")


def draw_set(corners: Array, axes: "Axes | None", style: dict[str, Any]) -> "Axes":
    axes = axes or optional("matplotlib.pyplot").gca()
    if len(corners):
        spokes = corners - corners.mean(axis=0)
        outline = corners[np.argsort(np.arctan2(spokes[:, 1], spokes[:, 0]))]
        axes.fill(outline[:, 0], outline[:, 1], **style)
    return axes
