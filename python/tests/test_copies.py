"""A copy goes on as its original would, and leaves it alone."""

import copy
import pickle

import numpy as np
import pytest

import holdfast


@pytest.fixture(params=[copy.copy, copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it))])
def twin(request):
    return request.param


def test_a_controller_keeps_its_budget_target_and_plan(room, twin):
    controller, x = room.controller(max_nodes=2), room.problem["initial"]["state"]
    controller.set_target(22)
    controller.step(x)
    saved, other = controller.save(), twin(twin(controller))
    assert np.array_equal(other.plan().states, controller.plan().states)
    decision = other.step(x)
    assert controller.save() == saved and decision.nodes <= 2
    assert controller.step(x).value == decision.value


@pytest.mark.parametrize(
    "changes",
    [
        {"actuator": "predictive", "tube.kind": "rigid"},
        {"constraints.input_rate": {"min": -50, "max": 50}},
        {"actuator": "ramp", "cost.rate": 0.01, "constraints.input_rate": {"min": -90, "max": 90}},
    ],
)
def test_an_actuator_of_any_kind_goes_on_alike(problem, twin, changes):
    base = {"tube.kind": "growing", "cost.S": None, "initial.state": [1, 0]}
    design = holdfast.synthesize(problem, base | changes)
    controller, actuator = design.controller(max_nodes=5), design.actuator()
    for x in design.simulate(12, max_nodes=5).stack("x"):
        packet, early = controller.step(x).packet, twin(actuator)
        early.receive(packet)
        actuator.receive(packet)
        assert twin(actuator).step() == early.step() == actuator.step()


def test_a_links_ends_go_on_alike(example, twin):
    design = holdfast.synthesize(example("lossy-link.yaml"))

    def drive(sender, receiver, x):
        for _ in range(10):
            sender.step(x)
            if packet := sender.packet():
                receiver.receive(packet)
                sender.receive(receiver.acknowledgement())
            x = design.A @ x + design.B @ receiver.step()
        return x

    ends = design.sender(), design.receiver()
    x = drive(*ends, np.array([6.0, -2.0]))
    others = [twin(end) for end in ends]
    assert np.array_equal(drive(*others, x), drive(*ends, x))
    assert [end.save() for end in others] == [end.save() for end in ends]
    sender, controller = copy.deepcopy((ends[0], ends[0].controller))
    assert sender.controller is controller
