import json
import os
import subprocess
from pathlib import Path

import matplotlib
import numpy as np
import pytest

import holdfast
from holdfast._jvm import _class_path

matplotlib.use("Agg")

PROBLEMS = Path(__file__).resolve().parents[2] / "testdata" / "problems"


@pytest.fixture(scope="session")
def example():
    return lambda name: PROBLEMS / name


@pytest.fixture(scope="session")
def command():
    """The command in a process of its own, which answers in JSON."""

    def run(*words):
        java = ["java", "-XX:TieredStopAtLevel=1", "-cp", os.pathsep.join(_class_path())]
        line = [*java, "org.holdfast.cli.Main", *map(str, words), "--json"]
        return json.loads(subprocess.run(line, capture_output=True, check=False).stdout)

    return run


@pytest.fixture
def problem():
    """testdata/problems/double-integrator.yaml as a dict."""
    return {
        "name": "Double integrator (Wildhagen and Allgöwer, 2020)",
        "plant": {
            "A": np.array([[1, 0.1], [0, 1]]),
            "B": np.array([[0.005], [0.1]]),
            "dt": 0.1,
            "states": ["position", "velocity"],
            "inputs": ["force"],
            "state_units": ["m", "m/s"],
            "input_units": ["N"],
        },
        "constraints": {"state": {"min": -8, "max": 8}, "input": {"min": -15, "max": 15}},
        "disturbance": {"min": np.full(2, -0.02), "max": np.full((2, 1), 0.02)},
        "cost": {"Q": 10 * np.eye(2), "R": np.float32(1), "S": 1e-6},
        "network": {"bucket": {"rate": 1, "cost": np.int64(3), "size": 10}, "max_interval": 5},
        "horizon": 6,
        "initial": {"state": (6, -2), "input": [0], "tokens": 10},
    }


@pytest.fixture(scope="session")
def design(example):
    return holdfast.synthesize(example("double-integrator.yaml"))


@pytest.fixture(scope="session")
def room(example):
    return holdfast.synthesize(example("room.yaml"))
