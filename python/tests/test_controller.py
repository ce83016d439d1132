import numpy as np
import pandas as pd
import pytest

import holdfast


def test_stepping_by_hand_gives_the_simulators_run(design):
    run = design.simulate(40, disturbance="extreme", seed=7, max_nodes=3)
    controller, actuator = design.controller(max_nodes=3), design.actuator()
    decisions = []
    for x, u in zip(run.stack("x"), run.stack("u"), strict=True):
        decisions.append(controller.step(x))
        actuator.receive(decisions[-1].packet)
        assert np.array_equal(actuator.step(), u)
    assert np.array_equal([each.input for each in decisions], run.stack("u"))
    for name, column in [("send", "sent"), ("status", "status"), ("traffic", "level")]:
        assert [getattr(each, name) for each in decisions] == run[column].tolist()


def test_previews_and_forecasts_give_the_simulators_run(room, example):
    weather = pd.read_csv(example("weather.csv"))[:40]
    targets = np.repeat([21, 19.5], 20)
    run = room.simulate(disturbance=weather, forecast=weather, target=targets, preview=True)
    controller = room.controller()
    for k, x in enumerate(run.stack("x")):
        controller.set_forecast(weather[k:])
        controller.set_targets(targets[k:])
        assert controller.step(x).input[0] == run["heater"][k]


def test_the_plan_follows_the_model_to_the_target(example):
    design = holdfast.synthesize(example("set-points.yaml"))
    controller = design.controller()
    with pytest.raises(holdfast.BadInput):
        controller.plan()
    controller.set_target(0.5)
    controller.step([[0], [0]])
    plan = controller.plan()
    following = plan.states[:-1] @ design.A.T + plan.inputs @ design.B.T
    np.testing.assert_allclose(plan.states[1:], following, atol=1e-9)
    assert plan.sends[0] and plan.steady_state[0] == pytest.approx(0.5, abs=0.05)


def test_a_restored_controller_goes_on_alike(design):
    states = design.simulate(20).stack("x")
    first, second = design.controller(), design.controller()
    for x in states[:10]:
        first.step(x)
    saved = first.save()
    second.restore(saved)
    assert [first.step(x).value for x in states[10:]] == [second.step(x).value for x in states[10:]]
    with pytest.raises(holdfast.BadInput):
        second.restore(saved[:-1])


def test_faults_are_reported(design):
    controller = design.controller(deadline=10)
    assert controller.check_start([7.9, 7.9]) == "infeasible"
    assert controller.prepare([6, -2]) is holdfast.Start.FEASIBLE
    decision = controller.step([6, -2])
    assert controller.guaranteed and f"{decision.status}" == "optimal"
    controller.send_failed()
    assert controller.step([5.8, -2]).status is holdfast.Status.VIOLATED
    controller.reset([0, 0], held_input=0, traffic=10)
    assert controller.step([0, 0]).status == "optimal"
    assert controller.step(None).status == "fallback"
    controller.reset()
    assert controller.step([6, -2]).value == pytest.approx(decision.value)


@pytest.mark.parametrize(
    "misuse",
    [
        lambda design: design.controller().step([1, 2, 3]),
        lambda design: design.controller().step(np.eye(2)),
        lambda design: design.controller().step("ab"),
        lambda design: design.controller().step(np.array([1j, 0])),
        lambda design: design.controller().set_target(1),
        lambda design: design.controller().set_forecast([[0, 0]]),
        lambda design: design.controller().reset([0, 0]),
        lambda design: design.controller(max_nodes=0),
        lambda design: design.controller(deadline="soon"),
        lambda design: design.actuator().receive(b"abc"),
        lambda design: design.sender(),
    ],
)
def test_misuse_is_bad_input(design, misuse):
    with pytest.raises(holdfast.BadInput):
        misuse(design)


def test_the_links_ends_keep_the_bounds_through_losses(example):
    design = holdfast.synthesize(example("lossy-link.yaml"))
    sender, receiver = design.sender(), design.receiver()
    x, attempts, retries, answer = np.array([6.0, -2.0]), 0, 0, None
    for k in range(80):
        if k == 40:
            saved = sender.save(), receiver.save()
            sender, receiver = design.sender(), design.receiver()
            sender.restore(saved[0])
            receiver.restore(saved[1])
        if answer:
            assert sender.receive(answer) == "accepted"
        assert sender.step(x).status != "violated"
        packet, answer = sender.packet(), None
        attempts, retries = attempts + bool(packet), retries + sender.retry
        if packet and attempts % 5:
            assert receiver.receive(packet[:-1]) is holdfast.Receipt.DAMAGED
            receiver.receive(packet)
            answer = receiver.acknowledgement()
        x = design.A @ x + design.B @ receiver.step() + 0.02 * (-1) ** (k // 7)
        assert np.abs(x).max() <= 8 and not receiver.starved and not receiver.late
    assert retries > 0 and np.abs(x).max() < 1
    assert sender.next_step == receiver.next_step == 80


def test_an_alarm_says_why_and_a_raised_budget_warns_once(design):
    controller = design.controller(max_work=1)
    calm = controller.step([0, 0])
    assert (calm.reason, calm.cause, calm.overran) == (None, None, False)
    with pytest.warns(holdfast.HoldfastWarning, match="budget is too small"):
        pushed = controller.step([0, -0.27])
    assert (pushed.status, pushed.cause, pushed.overran) == ("violated", "unexplained", True)
    assert pushed.reason.endswith("velocity is 0.25 m/s too low")
    assert controller.step([1, 1]).overran
