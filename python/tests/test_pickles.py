"""What a release pickled still loads."""

import pickle
from pathlib import Path

import numpy as np

import holdfast
from holdfast._command import Command, Scratch


def test_a_released_run_keeps_its_trace_and_its_summary_and_makes_its_report() -> None:
    run = pickle.loads((Path(__file__).parent / "pickles/run.pickle").read_bytes())
    assert isinstance(run, holdfast.Run)
    assert list(run["k"][:3]) == [0, 1, 2]
    assert run.summary["cost"] > 0
    assert "<svg" in run.report().html
    assert "<svg" in pickle.loads(pickle.dumps(run)).report().html


def test_a_released_command_line_gives_the_same_run(room):
    now = room.simulate(2, disturbance={"outside": [1, 2], "sun": [0, 0]}, target={0: 20, 1: 19})
    design, table, command = Scratch(), Scratch(), Command()
    design.name, table.name = "design", "disturbance/wind.csv"
    targets = ["--target=0:20", "--target=1:19"]
    command.words = ["simulate", design, "--steps=2", "--disturbance", table, *targets]
    command.inputs = {design.name: room._text.encode(), table.name: b"outside,sun\n1,0\n2,0\n"}
    text, options = command.as_job()
    then = holdfast.Run(room, text, options | {"with_report": False})
    for column in ("x1", "u1", "target1"):
        assert np.array_equal(then[column], now[column])


def test_a_released_controller_keeps_its_budget(design):
    make, arguments, (_, *rest) = design.controller().__reduce__()
    controller = make(*arguments)
    controller.__setstate__((["--max-nodes=1", "--deadline=9s"], *rest))
    assert controller.step([6, -2]).work == design.controller(max_nodes=1).step([6, -2]).work
