"""Solves each step of a trace again with DAQP's branch and bound.

    python daqp_peer.py DESIGN TRACE

Prints DAQP's mean microseconds, and the number of steps in which the trace's value is
worse than DAQP's. DAQP gets a big-M program and the same relative gap of 1e-4. It is timed by its
own clock, without set-up, and each step counts its fastest correct run over two regularisations.
The design must have a rigid tube, a token bucket and no other option. Use DAQP 0.8.3: 0.7.1 gives
wrong answers on these programs.
"""

from __future__ import annotations

import csv
import ctypes
import json
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import daqp
import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linprog

Array = NDArray[np.float64]
Rows = list[tuple[Array, Array]]
BINARY = 16


@dataclass
class Step:
    """What the controller knows at step k."""

    k: int
    state: Array
    nominal: Array
    held: Array
    tokens: int
    age: int


class Polytope:
    """{x : normals x <= bounds}, with unit rows."""

    def __init__(self, spec: dict[str, Any], dimension: int) -> None:
        rows = np.array(spec["A"], float).reshape(-1, dimension)
        lengths = np.linalg.norm(rows, axis=1)
        self.normals: Array = rows / lengths[:, None]
        self.bounds: Array = np.array(spec["b"], float) / lengths

    def widths(self) -> Array:
        def least(direction: Array) -> float:
            return float(linprog(direction, self.normals, self.bounds, bounds=(None, None)).fun)

        return np.array([-least(axis) - least(-axis) for axis in np.eye(self.normals.shape[1])])


class Design:
    def __init__(self, path: Path) -> None:
        spec = json.loads(path.read_text(encoding="utf-8"))
        self.problem: dict[str, Any] = spec["problem"]
        self.a, self.b = (np.array(self.problem["plant"][key], float) for key in "AB")
        self.q, self.r = (np.array(self.problem["cost"][key], float) for key in "QR")
        self.n, self.m = self.b.shape
        self.bucket: dict[str, int] = self.problem["network"]["bucket"]
        self.period: int = spec["terminal"]["period"]
        self.terminal_cost = np.array(spec["terminal"]["cost"], float)
        self.tube = Polytope(spec["tube"]["set"], self.n)
        self.terminal = Polytope(spec["terminal"]["set"], self.n)
        self.states = Polytope(spec["tightened"]["state"], self.n)
        self.inputs = Polytope(spec["tightened"]["input"], self.m)
        self.tube_widths, self.input_widths = self.tube.widths(), self.inputs.widths()


def traffic_rows(design: Design, step: Step, send: Array) -> Rows:
    """The bucket over every stretch of steps, the longest interval, and the send at step 0."""
    rate, cost, size = (design.bucket[key] for key in ("rate", "cost", "size"))
    horizon, interval = len(send), design.problem["network"]["max_interval"]
    rows = [(-send[0], -1)] if step.k == 0 else []
    for first in range(horizon):
        for last in range(first, horizon):
            level = (size if first else step.tokens) + rate * (last - first + 1)
            allowed = (level - (cost - rate) * (last == horizon - 1)) // cost
            if allowed <= last - first:
                rows.append((send[first : last + 1].sum(0), allowed))
    for first in range(-step.age, horizon - interval + 1):
        rows.append((-send[max(first, 0) : first + interval].sum(0), -1))
    return [(row[None], np.array([bound], float)) for row, bound in rows]


def program(design: Design, step: Step) -> tuple[Array, Rows, Array]:
    """The Hessian, the rows and the selector of the binaries in (sends, first state, inputs)."""
    longest, n, m = design.problem["horizon"], design.n, design.m
    horizon = longest - (step.k + longest) % design.period
    eye = np.eye(horizon + n + horizon * m)
    send, start = eye[:horizon], eye[horizon : horizon + n]
    inputs = eye[horizon + n :].reshape(horizon, m, -1)
    tube = design.tube
    rows: Rows = [(-tube.normals @ start, tube.bounds - tube.normals @ step.state)]
    hessian, state = np.zeros_like(eye), start
    for u in inputs:
        hessian += state.T @ design.q @ state + u.T @ design.r @ u
        rows.append((design.states.normals @ state, design.states.bounds))
        rows.append((design.inputs.normals @ u, design.inputs.bounds))
        state = design.a @ state + design.b @ u
    hessian += state.T @ design.terminal_cost @ state
    rows.append((design.terminal.normals @ state, design.terminal.bounds))
    changes = [(start, step.nominal, design.tube_widths, 0)]
    changes += [(inputs[0], step.held, design.input_widths, 0)]
    changes += [
        (inputs[i] - inputs[i - 1], np.zeros(m), design.input_widths, i) for i in range(1, horizon)
    ]
    for change, centre, widths, i in changes:
        rows += [(sign * change - np.outer(widths, send[i]), sign * centre) for sign in (1, -1)]
    return hessian, rows + traffic_rows(design, step, send), send


def runs(design: Design, step: Step) -> Iterator[tuple[float, float]]:
    """The value and microseconds of each run that ends with a feasible plan."""
    cost, rows, send = program(design, step)
    normals, bounds = np.vstack([a for a, _ in rows]), np.concatenate([b for _, b in rows])
    count = len(send)
    upper = np.r_[np.ones(count), bounds]
    lower = np.r_[np.zeros(count), np.full(len(bounds), -1e30)]
    # rho (send^2 - send) is zero on binaries and makes the Hessian definite.
    for rho in (1.0, 100.0):
        hessian, linear = 2 * (cost + rho * send.T @ send), -rho * send.sum(0)
        for _ in range(3):
            sense = np.where(np.arange(len(upper)) < count, BINARY, 0).astype(ctypes.c_int)
            v, _, flag, info = daqp.solve(
                hessian, linear, normals, upper, lower, sense, rel_subopt=1e-4, iter_limit=10**8
            )
            whole = np.abs(v[:count] - v[:count].round()).max() < 1e-5
            if flag > 0 and whole and (normals @ v - bounds).max() < 1e-5:
                yield v @ hessian @ v / 2 + linear @ v, info["solve_time"] * 1e6
            if info["solve_time"] > 0.02:
                break


def steps(design: Design, trace: Path) -> Iterator[tuple[Step, float]]:
    """Each step of a trace, with the value that the trace reached."""

    def vector(row: dict[str, str], name: str, size: int) -> Array:
        return np.array([float(row[f"{name}{j + 1}"]) for j in range(size)])

    nominal, held = np.array(design.problem["initial"]["state"], float), np.zeros(design.m)
    tokens, age = design.problem["initial"]["tokens"], 0
    for row in csv.DictReader(trace.read_text(encoding="utf-8").splitlines()):
        state, sent = vector(row, "x", design.n), int(row["sent"])
        yield Step(int(row["k"]), state, nominal, held, tokens, age), float(row["value"])
        held = vector(row, "ubar", design.m)
        nominal = design.a @ vector(row, "xbar", design.n) + design.b @ held
        tokens += design.bucket["rate"] - sent * design.bucket["cost"]
        tokens, age = min(tokens, design.bucket["size"]), 0 if sent else age + 1


def main(design_file: str, trace_file: str) -> None:
    design = Design(Path(design_file))
    times, worse = [], 0
    for step, ours in steps(design, Path(trace_file)):
        if solved := list(runs(design, step)):
            best = min(value for value, _ in solved)
            near = best + 3e-4 * abs(best) + 1e-3
            times.append(min(micros for value, micros in solved if value <= near))
            worse += ours > near
    print(np.mean(times), worse)


if __name__ == "__main__":
    main(*sys.argv[1:])
