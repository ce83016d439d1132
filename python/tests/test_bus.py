import copy
import json
import pickle

import numpy as np
import pandas as pd
import pytest
import scipy.signal

import holdfast
from holdfast import BadInput, NoDesign

NAMES = ["axis1", "axis2", "axis3"]
THREE = {"loops[1].count": 3}


@pytest.fixture(scope="module")
def buses(example):
    return lambda name: example("../buses") / name


@pytest.fixture(scope="module")
def axes(buses):
    return holdfast.synthesize(buses("axes.yaml"), THREE)


@pytest.fixture(scope="module")
def loads(buses):
    return pd.read_csv(buses("axes-loads.csv")).iloc[:40, :3]


@pytest.fixture(scope="module")
def run(axes, loads):
    return axes.simulate(disturbance=loads, target={"axis2.angle": [0.2]})


@pytest.fixture
def problem(problem):
    return problem | {"tube": {"kind": "growing"}, "initial": {"state": [1, 0]}}


def inputs(decisions):
    return [float(each.input[0]) for each in decisions.values()]


def moved(bus, steps=8):
    """The inputs from rest, which differ only by what the bus was told."""
    return [inputs(bus.step(np.zeros((3, 2)))) for _ in range(steps)]


def test_a_design_is_saved_loaded_and_pickled(axes, tmp_path):
    axes.save(tmp_path / "a")
    assert axes.share == axes.summary["share"]
    loaded = holdfast.load(tmp_path / "a")
    assert isinstance(loaded, holdfast.BusDesign)
    assert loaded == axes == pickle.loads(pickle.dumps(axes))
    assert (list(loaded), loaded.dt, loaded["axis3"].states) == (NAMES, 0.01, ["angle", "speed"])
    assert loaded.verify()["holds"]
    assert loaded.soak(20)["result"] == "done"
    with pytest.raises(KeyError, match="axis4 is no loop; there are axis1, axis2, axis3"):
        loaded["axis4"]


def test_a_dict_may_name_files_from_the_working_directory(axes, buses, monkeypatch):
    monkeypatch.chdir(buses(""))
    loops = [{"problem": "axis.yaml", "count": np.int64(3)}]
    bus = {"name": "Six axes on one radio", "bus": {"slots": 1}, "loops": loops}
    assert holdfast.synthesize(bus) == axes


def test_a_dict_may_hold_problems_with_systems_and_labels(problem, example):
    plant = problem["plant"]
    system = scipy.signal.dlti(plant.pop("A"), plant.pop("B"), [[1, 0]], [[0]], dt=0.1)
    plant["system"] = system
    start = {"initial.state": pd.Series({"velocity": -0.5, "position": 1}), "tube.kind": "growing"}
    loops = [
        {"problem": problem, "set": start},
        {"problem": problem, "set": start, "count": 2},
        {"problem": example("double-integrator.yaml"), "set": start, "name": "filed"},
    ]
    design = holdfast.synthesize({"bus": {"slots": 2}, "loops": loops}, {"horizon": 7})
    assert list(design) == ["loop1", "loop2_1", "loop2_2", "filed"]
    for loop in design.loops.values():
        assert (loop.problem["initial"]["state"], loop.problem["horizon"]) == ([1, -0.5], 7)


def test_a_fault_names_its_loop(problem, buses):
    def bus(second):
        return {"bus": {"slots": 2}, "loops": [{"problem": problem}, {"problem": second}]}

    with pytest.raises(BadInput, match=r"^loops\[2\]\.problem: horizon"):
        holdfast.synthesize(bus(problem | {"horizon": -1}))
    with pytest.raises(BadInput, match=r"^loops\[2\]\.problem: horizon: cannot be complex"):
        holdfast.synthesize(bus(problem | {"horizon": 1j}))
    with pytest.raises(BadInput, match=r"^loops\[2\]\.problem: a problem is a path or a dict"):
        holdfast.synthesize(bus(3))
    for key in ("initial.state", "loops[1].set.initial.state"):
        with pytest.raises(BadInput, match="takes no labels"):
            holdfast.synthesize(buses("axes.yaml"), {key: pd.Series({"speed": 0, "angle": 1})})


def test_a_bus_that_is_too_small_has_a_repair(problem):
    problem["initial"]["state"] = [0, 0]
    bus = {"bus": {"slots": 1}, "loops": [{"problem": problem, "count": 12}]}
    with pytest.raises(NoDesign) as refusal:
        holdfast.synthesize(bus)
    assert len(holdfast.synthesize(bus, refusal.value.repairs[0].overrides)) == 12


def test_what_takes_one_loop_refuses_a_bus_by_name(axes, buses, tmp_path):
    for call in (
        lambda: axes.generate(tmp_path),
        lambda: axes.export(tmp_path / "bus.mat"),
        lambda: holdfast.sweep(buses("axes.yaml"), {"horizon": [24, 30]}),
        lambda: holdfast.residuals(buses("axes.yaml"), np.zeros((5, 3))),
        lambda: holdfast.losses(buses("axes.yaml"), rate=0.1),
    ):
        with pytest.raises(BadInput, match="(take|design of) a bus"):
            call()
    with pytest.raises(BadInput, match="nor for one of its loops"):
        axes["axis1"].generate(tmp_path)
    assert not list(tmp_path.iterdir())


def test_a_run_has_each_loops_trace(run, tmp_path):
    frame = run.frame()
    assert list(run) == NAMES
    assert len(frame) == len(run["axis1"]) == 40
    assert np.array_equal(run["axis2.angle"], frame["axis2.x1"])
    assert [run[name]["target1"][0] for name in run] == [0, 0.2, 0]
    assert sum(run[name]["sent"].astype(int) for name in run).max() == 1
    assert run["axis2"].summary["sends"] == run["axis2.sent"].sum()
    assert run.summary["violations"] == 0
    assert len(run.plot().axes[0].collections) == len(run["axis1"].plot().axes) == 3
    again = pickle.loads(pickle.dumps(run))
    assert "axis3" in again.report().html
    again.save(tmp_path / "traces")
    assert np.allclose(pd.read_csv(tmp_path / "traces/axis3.csv")["u1"], run["axis3.volts"])
    with pytest.raises(BadInput, match="give a directory"):
        run.save(tmp_path / "trace.csv")


def test_run_designs_simulates_and_writes(axes, buses, problem, tmp_path):
    run = holdfast.run(buses("axes.yaml"), THREE, steps=5, time_limit=60, output=tmp_path / "a")
    assert run.design == axes == holdfast.load(tmp_path / "a/design.json")
    assert sorted(each.stem for each in (tmp_path / "a/traces").iterdir()) == NAMES
    assert len(holdfast.run(problem, steps=5, output=tmp_path / "b")) == 5
    written = {each.name for each in (tmp_path / "b").iterdir()}
    assert written == {"design.json", "report.html", "trace.csv"}


def test_compare_takes_a_bus(problem):
    bus = {"bus": {"slots": 1}, "loops": [{"problem": problem, "count": 2}]}
    study = holdfast.compare(bus, steps=20, seeds=1)
    assert np.isfinite(study["cost"][:2]).all()
    assert "fixed slots" in json.dumps(study.rows).lower()


def test_stepping_repeats_a_run_from_any_form_of_measurements(axes, run):
    forms = [
        lambda x: x,
        lambda x: x.tolist(),
        lambda x: dict(zip(NAMES[::-1], x[::-1], strict=True)),
        lambda x: pd.DataFrame(x, NAMES, ["angle", "speed"]).iloc[::-1, ::-1],
        lambda x: pd.Series(x.ravel(), [f"{n}.{s}" for n in NAMES for s in ("angle", "speed")]),
    ]
    bus, actuator = axes.controller(), axes["axis2"].actuator()
    bus.set_target({"axis2": 0.2})
    for k, x in enumerate(np.stack([run[name].stack("x") for name in run], axis=1)):
        decisions = bus.step(forms[k % len(forms)](x))
        assert [each.send for each in decisions.values()] == [run[n]["sent"][k] for n in NAMES]
        actuator.receive(decisions["axis2"].packet)
        assert actuator.step() == pytest.approx(run["axis2.volts"][k])
    assert bus.guaranteed
    assert bus["axis2"].plan().steady_state[0] > 0.1


def test_a_missing_measurement_has_many_forms(axes):
    bus, x = axes.controller(), [0.1, 0.0]
    bus.step([x, x, x])
    saved, outcomes = bus.save(), set()
    for given in (
        [x, None, x],
        [x, np.nan, x],
        {"axis1": x, "axis3": x},
        np.array([x, [np.nan] * 2, x]),
        np.ma.masked_greater([x, [9, 9], x], 1),
    ):
        bus.restore(saved)
        outcomes.add(tuple((each.status, *each.estimate) for each in bus.step(given).values()))
    bus.restore(saved)
    assert len(outcomes) == 1
    assert outcomes != {tuple((it.status, *it.estimate) for it in bus.step([x, x, x]).values())}


def test_bad_measurements_change_nothing(axes):
    bus = axes.controller()
    saved = bus.save()
    for given, message in (
        (np.zeros((2, 3)), "a row for each of the 3 loops, not 2"),
        ({"axis9": [0, 0]}, "axis9 is no loop"),
        ({"axis1": [0, 0], "axis1.angle": 0}, "given twice"),
        ([[0, 0], [0, 0, 0], [0, 0]], "axis2"),
        ([[0, 0], [0, 0], "warm"], "axis3: the measurement"),
    ):
        with pytest.raises(BadInput, match=message):
            bus.step(given)
    assert bus.save() == saved


def test_targets_and_forecasts_reach_their_loops(axes):
    bus = axes.controller()

    def after(call, given):
        bus.reset()
        call(given)
        return moved(bus)

    one = after(bus["axis2"].set_target, 0.2)
    assert np.any(one, axis=0).tolist() == [False, True, False]
    assert one == after(bus.set_target, [None, 0.2, None])
    assert one == after(bus.set_targets, {"axis2": [0.2]})
    assert one == after(bus.set_targets, pd.DataFrame({"axis2.angle": [0.2]}))
    assert after(bus.set_target, 0.2) == after(bus.set_targets, {"angle": [0.2]}) != one
    with pytest.raises(BadInput, match="axis9 is no loop"):
        bus.set_forecast({"axis9": [2.0]})
    d = [2.0, np.nan, 2.0, 2.0]
    pushed = after(bus["axis3"].set_forecast, d)
    assert np.any(pushed, axis=0).tolist() == [False, False, True]
    assert pushed == after(bus.set_forecast, {"axis3": d})
    assert pushed == after(bus.set_forecast, pd.DataFrame({"load": 0, "axis3.load": d}))
    assert after(bus.set_forecast, d) == after(bus.set_forecast, {"axis.load": d}) != pushed


def test_a_bus_is_saved_copied_and_reset_as_a_whole(axes):
    bus = axes.controller(max_nodes=2)
    fresh = moved(bus)
    bus.set_target([0.3, -0.2, 0.1])
    moved(bus, 2)
    saved, copies = bus.save(), [copy.copy(bus), pickle.loads(pickle.dumps(bus))]
    expected = moved(bus)
    bus.restore(saved)
    assert [moved(each) for each in (bus, *copies)] == [expected] * 3
    bus.reset()
    assert moved(bus) == fresh != expected
    loop = bus["axis1"]
    for call in (lambda: loop.step([0, 0]), loop.reset, lambda: copy.copy(loop)):
        with pytest.raises(BadInput, match="on a bus"):
            call()


def test_a_loop_on_a_lossy_link_has_a_sender(problem, example):
    start = {"initial.state": [1, 0], "tube.kind": "growing"}
    loops = [{"name": "far", "problem": example("lossy-link.yaml")}, {"problem": problem}]
    design = holdfast.synthesize({"bus": {"slots": 2}, "loops": loops}, start)
    bus, far = design.controller(), design["far"]
    assert list(bus.senders) == ["far"]
    sender, receiver = bus.senders["far"], far.receiver()
    x, attempts = np.array([1.0, 0]), 0
    for _ in range(60):
        assert bus.step({"far": x, "loop2": [0, 0]})["far"].status != "violated"
        packet = sender.packet()
        attempts += packet is not None
        if packet and attempts % 6 != 1:
            assert receiver.receive(packet) in ("accepted", "repeated")
            sender.receive(receiver.acknowledgement())
        x = far.A @ x + far.B @ receiver.step()
        assert not receiver.starved
    assert attempts > 6
    assert abs(x[0]) < 0.2


def test_a_reserve_is_a_key_like_any_other(buses, loads):
    rule = {"network.bucket": {"rate": 1, "cost": 6, "size": 18}}
    levels = {}
    for reserve in (0, 50, "auto"):
        design = holdfast.synthesize(buses("axis.yaml"), rule | {"cost.reserve": reserve})
        assert design.problem["cost"].get("reserve", 0) == reserve
        run = design.simulate(disturbance={"load": loads["axis1.load"]}, max_nodes=20)
        levels[reserve] = run["level"].mean()
    assert levels[50] > levels[0]
