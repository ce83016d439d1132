"""Draws room.svg and tube.svg again. Run it with the Python package installed."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure

import holdfast

HERE = Path(__file__).resolve().parent
PROBLEMS = HERE.parents[1] / "testdata" / "problems"


def room() -> Figure:
    """The run of the first command in README.md."""
    weather = PROBLEMS / "weather.csv"
    run = holdfast.synthesize(PROBLEMS / "room.yaml").simulate(
        864,
        disturbance=weather,
        forecast=weather,
        target=HERE.parents[1] / "examples" / "room" / "targets.csv",
        preview=True,
        max_nodes=50,
    )
    hours, sent = run["k"] / 12, run["sent"]
    figure, (air, heater) = plt.subplots(2, sharex=True, figsize=(8, 3.2), layout="constrained")
    air.plot(hours, run["air"], label="air")
    air.step(hours, run["target1"], "k:", where="post", linewidth=1, label="target")
    air.hlines([16, 24], 0, 72, "C3", "--", linewidth=1, label="bounds")
    air.set(ylabel="air (°C)", yticks=[16, 19, 21, 24])
    heater.step(hours, run["heater"], where="post", linewidth=1)
    heater.plot(hours[sent], run["heater"][sent], "C1.", label=f"{sent.sum()} sends in 3 days")
    heater.hlines([0, 3], 0, 72, "C3", "--", linewidth=1)
    heater.set(xlabel="hours", ylabel="heater (kW)", xlim=(0, 72), xticks=range(0, 73, 12))
    figure.legend(loc="outside upper center", ncols=4, frameon=False)
    return figure


def tube() -> Figure:
    bound = -3
    design = holdfast.synthesize(
        PROBLEMS / "double-integrator.yaml", {"constraints.state.min.velocity": bound}
    )
    run = design.simulate(48, disturbance="extreme")
    k, plan, sent = run["k"], run["xbar2"], run["sent"]
    assert design.tube is not None
    below, above = design.tube.support([0, -1]), design.tube.support([0, 1])
    figure, (state, force, bucket) = plt.subplots(
        3, sharex=True, figsize=(8, 5), height_ratios=[3, 1.5, 1], layout="constrained"
    )
    state.fill_between(k, plan - below, plan + above, alpha=0.2, label="tube: the plan + Ω")
    state.plot(k, plan, "C0", label="plan")
    state.plot(k, run["velocity"], "k.-", linewidth=0.8, markersize=4, label="real state")
    state.axhline(bound + below, color="C3", linestyle=":", label="tightened bound")
    state.axhline(bound, color="C3", linestyle="--", label="bound")
    state.set(ylabel="velocity")
    state.legend(loc="upper left", frameon=False)
    force.step(k, run["force"], "k", where="post", linewidth=0.8, label="held input")
    force.plot(k[sent], run["force"][sent], "C1o", markersize=4, label="send")
    force.set(ylabel="force")
    force.legend(loc="lower right", ncols=2, frameon=False)
    bucket.bar(k, run["level"], color=np.where(sent, "C1", "0.7"))
    bucket.set(xlabel="step", ylabel="tokens left", xlim=(-0.6, 47.6))
    return figure


plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "holdfast"})
for draw in (room, tube):
    draw().savefig(HERE / f"{draw.__name__}.svg", metadata={"Date": None, "Creator": None})
