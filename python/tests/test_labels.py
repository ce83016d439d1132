"""Labels are matched by name, and a mask is a missing entry, wherever an array goes."""

import pickle
from collections import namedtuple

import control
import numpy as np
import pandas as pd
import pytest

import holdfast
from holdfast import BadInput, HoldfastWarning, Polytope

X, U, D = ["air", "wall"], ["heater", "fan"], ["outside", "sun"]
ROWS = ["first", "second"]


def house(given):
    """A problem with each kind of axis. `given` makes each array, from entries and labels."""
    return {
        "plant": {
            "A": given([[0.8, 0.1], [0.05, 0.7]], X, X),
            "B": given([[0.2, -0.1], [0, 0.1]], X, U),
            "states": X,
            "inputs": U,
            "state_units": given(["°C", "K"], X),
            "variants": [{"B": given([[0.2, -0.1], [0, 0.101]], X, U)}],
        },
        "operating_point": {"state": given([18, 16], X), "input": given([1, 2], U)},
        "Constraints.State": {"min": given([10, 9], X), "MAX": given([26, 24], X)},
        "constraints": {
            "input": {"A": given([[1, 0], [1, 1]], ROWS, U), "b": given([6, 9], ROWS), "min": -5},
            "mixed": {
                "state": given([[1, 0], [1, -1]], ROWS, X),
                "input": given([[1, 0], [0, 2]], ROWS, U),
                "max": given([40, 30], ROWS),
            },
        },
        "disturbance": {
            "names": D,
            "E": given([[0.02, 0.01], [0, 0.03]], X, D),
            "min": given([-1, 0], D),
            "max": given([2, 0.5], D),
            "margin": given([0.001, 0.002], X),
        },
        "cost": {"Q": given([[2, 0.1], [0.1, 1]], X, X), "R": given([1, 3], U)},
        "network": {"bucket": {"rate": 1, "cost": 2, "size": 4}},
        "horizon": 4,
        "initial": {"state": given([19, 16.5], X), "input": given([1.5, 2], U)},
        "tube": {"kind": "growing", "gain": given([[-0.5, -0.1], [0.1, -0.3]], U, X)},
        "tracking": {"C": np.eye(2), "weight": given([100, 50], X)},
    }


def bare(entries, *labels):
    return entries


def in_order(entries, rows, columns=None):
    return pd.Series(entries, rows) if columns is None else pd.DataFrame(entries, rows, columns)


def backwards(entries, rows, columns=None):
    # A set's rows are in the order of its matrix.
    down = slice(None, None, 1 if columns and rows == ROWS else -1)
    whole = in_order(entries, rows, columns)
    return whole.iloc[down] if columns is None else whole.iloc[down, ::-1]


@pytest.fixture(scope="module")
def plain():
    return holdfast.synthesize(house(bare))


def test_each_array_of_a_problem_is_ordered_by_its_labels(plain):
    assert holdfast.synthesize(house(backwards)) == plain


def test_without_names_the_labels_of_the_plant_give_the_order(plain):
    problem = house(backwards)
    problem["plant"] = house(in_order)["plant"] | {"states": None, "inputs": None}
    found = holdfast.synthesize(problem).problem
    assert all(found[key] == plain.problem[key] for key in ("constraints", "cost", "initial"))


def top_speed(design):
    bounds = design.problem["constraints"]["state"]
    return Polytope(bounds["A"], bounds["b"]).support([0, 1])


def bounded(problem, top):
    changes = {"tube.kind": "growing", "cost.S": None, "constraints.state.max": top}
    return holdfast.synthesize(problem, changes)


SPEED_FIRST = pd.Series({"velocity": 2, "position": 9})


@pytest.mark.parametrize(
    "top",
    [
        SPEED_FIRST,
        SPEED_FIRST.to_frame("max"),
        SPEED_FIRST.to_frame().T,
        pd.Series({"Velocity [m/s]": 2, "POSITION": 9}),
        pd.Series({"x2": 2, "x1": 9}),
        namedtuple("Top", "velocity position")(2, 9),
        np.array([(2, 9)], dtype=[("velocity", "f8"), ("position", "f8")]),
        pd.Series({"velocity": 2, "position": pd.NA}, dtype="Int64"),
        np.ma.masked_less([-3, 2], 0),
        [np.ma.masked, 2],
        pd.Series([9, 2]),
    ],
)
def test_an_override_takes_its_names_from_the_file(example, top):
    assert top_speed(bounded(example("double-integrator.yaml"), top)) == 2


@pytest.mark.parametrize(
    ("top", "words"),
    [
        ({"velocty": 2, "position": 9}, "velocity"),
        ({"velocity": 2}, "position"),
        ({"velocity": 2, "position": 9, "jerk": 1}, "jerk"),
        ({"speed": 2, "pos": 9}, "sounds like"),
        ({1: 2, 0: 9}, "neither names nor in order"),
    ],
)
def test_labels_that_do_not_fit_are_refused(problem, top, words):
    with pytest.raises(BadInput, match=words) as caught:
        bounded(problem, pd.Series(top))
    assert caught.value.key == "constraints.state.max"


def test_labels_that_name_nothing_are_taken_in_order_with_a_warning(problem):
    with pytest.warns(HoldfastWarning, match="taken in this order"):
        assert top_speed(bounded(problem, pd.Series({"alpha": 9, "beta": 2}))) == 2
    del problem["plant"]["states"]
    with pytest.warns(HoldfastWarning, match="not the names x1, x2"):
        bounded(problem, SPEED_FIRST[::-1])


@pytest.mark.parametrize("start", [np.ma.masked_equal([6, -9], -9), np.ma.masked, [6, pd.NA]])
def test_only_a_bound_may_be_missing(problem, start):
    with pytest.raises(BadInput, match="initial.state: .*masked or missing"):
        holdfast.synthesize(problem, {"initial.state": start})


def test_soft_weights_go_by_state_though_there_are_as_many_rows(problem):
    weight = pd.Series({"velocity": 1, "position": 50})
    soft = {"min": [-7, None], "max": pd.Series({"velocity": np.inf, "position": 7})}
    problem["constraints"]["soft"] = soft | {"weight": weight}
    assert bounded(problem, 8).problem["constraints"]["soft"]["weight"] == [50, 50]


def test_noise_and_outputs_are_named_after_their_states(problem):
    noise = pd.Series({"position": 1e-3, "velocity": 2e-3})
    problem["output"] = {"C": [[0, 1], [1, 0]], "noise": {"min": -noise, "max": noise}}
    problem["disturbance"] = Polytope.box(-noise[::-1], noise[::-1])
    design = bounded(problem, 8)
    assert Polytope(**design.problem["output"]["noise"]).support([1, 0]) == 2e-3
    assert design.problem["disturbance"]["b"] == [2e-3, 2e-3, 1e-3, 1e-3]
    assert design.problem["disturbance"]["A"][0] == [0, 1]
    measurements = [-2, 6], {"position": 6, "velocity": -2}, {"y2": 6, "y1": -2}
    assert len({design.controller().step(each).value for each in measurements}) == 1


def test_a_sweeps_values_are_ordered_too(problem):
    study = holdfast.sweep(problem, {"constraints.state.max": [SPEED_FIRST]}, seeds=1, steps=2)
    assert "[9, 2]" in study.rows[0].values()


def test_the_labels_of_a_system_are_matched(problem, design):
    a, b = problem["plant"].pop("A"), problem["plant"].pop("B")
    states = ["velocity", "position"]
    problem["plant"]["system"] = control.ss(a[::-1, ::-1], b[::-1], [[0, 1]], 0, 0.1, states=states)
    assert holdfast.synthesize(problem) == design


def test_a_labelled_set_keeps_its_labels(problem):
    box = Polytope.box(pd.Series({"velocity": -3, "position": -8}), SPEED_FIRST[::-1])
    assert box.support(pd.Series({"position": 1, "velocity": 0})) == 9
    assert pd.Series({"position": 5, "velocity": 1}) in box
    other = Polytope.from_vertices(
        pd.DataFrame(box.vertices[:, ::-1], columns=SPEED_FIRST.index[::-1])
    )
    assert box == other and (box & other).volume() == box.volume()
    turn = pd.DataFrame({"position": [1], "velocity": [0]})
    assert box.image(turn).support([1]) == 9
    problem |= {"tube": {"kind": "growing"}, "cost": {"Q": 1, "R": 1}}
    rows = pd.DataFrame(np.eye(2), ROWS, X)
    assert Polytope(rows, pd.Series({"second": 2, "first": 1})).b.tolist() == [1, 2]
    for given in (
        pickle.loads(pickle.dumps(1 * box)),
        box.as_dict(),
        other,
        [[0, 1], [1, 0]] @ box,
    ):
        problem["constraints"]["state"] = given
        assert top_speed(holdfast.synthesize(problem)) == 2
    with pytest.raises(BadInput, match="masked"):
        Polytope.from_vertices(np.ma.masked_equal([[0, 0], [1, 7]], 7))


def test_a_designs_sets_have_its_names(design):
    along = pd.Series({"velocity": 1, "position": 0})
    assert design.tube.support(along) == design.tube.support([0, 1])


def test_the_runtime_takes_each_vector_by_name(plain):
    def drive(given):
        controller, actuator = plain.controller(), plain.actuator()
        starts = [controller.check_start(given([25, 16], X))]
        controller.reset(given([19, 16], X), given([0, 3], U), 4)
        starts.append(controller.prepare(given([25, 16], X)))
        controller.set_target(given([20, 17], X))
        actuator.reset(given([0, 3], U))
        decision = controller.step(given([19, 16], X))
        return starts, decision.value, controller.save(), actuator.step().tolist()

    assert drive(backwards) == drive(bare)


def test_a_label_in_another_unit_is_refused(example):
    file, units = example("room.yaml"), {"plant.state_units": "°C"}
    room = holdfast.synthesize(file, units)
    state = pd.Series({"wall (°F)": 61, "air (°F)": 64})
    for call in (
        lambda: holdfast.synthesize(file, units | {"initial.state": state}),
        lambda: room.controller().step(state),
        lambda: room.controller().set_target(state),
        lambda: room.controller().set_targets(state),
        lambda: room.controller().set_forecast({"outside (°F)": [3], "sun": [0]}),
    ):
        with pytest.raises(BadInput, match="is in °F"):
            call()
    assert room.controller().step({"wall (°C)": 18, "air (°C)": 19}).estimate.tolist() == [19, 18]


def test_a_measurement_may_be_a_row_of_a_log(design):
    row = {"time": pd.Timestamp(0), "velocity": -2, "force": 1, "position": 6}
    for given in (row, pd.Series(row), pd.DataFrame([row]), next(pd.DataFrame([row]).itertuples())):
        assert design.controller().step(given).estimate.tolist() == [6, -2]
    with pytest.raises(BadInput, match="velocity"):
        design.controller().step(pd.Series({"position": 6, "force": 1}))


def test_the_links_ends_take_names(example):
    design = holdfast.synthesize(example("lossy-link.yaml"))
    assert design.sender().step(pd.Series({"x2": -2, "x1": 6})).estimate.tolist() == [6, -2]
    with pytest.raises(BadInput, match="masked"):
        design.receiver().resume(3, np.ma.masked_equal([1], 1))
    with pytest.raises(BadInput, match="the step"):
        design.sender().resume(np.timedelta64(5, "ns"))


@pytest.mark.parametrize(
    "missing",
    [
        np.ma.masked_equal([-7, 0], -7),
        [np.ma.masked, 0],
        np.ma.masked,
        [None, 0],
        [pd.NA, 0],
        pd.Series([None, 0], dtype="Float64"),
    ],
)
def test_a_masked_measurement_is_missing(design, missing):
    first, second = design.controller(), design.controller()
    for controller, given in ((first, None), (second, missing)):
        controller.step([1, 0])
        controller.step(given)
    assert first.save() == second.save()


def test_a_mask_is_refused_where_nothing_may_be_missing(room):
    masked = np.ma.masked_equal([21, 0], 0)
    for call in (
        lambda: room.controller().set_targets(masked),
        lambda: room.controller().check_start(masked),
        lambda: room.simulate(2, target=masked),
        lambda: room.simulate(2, target={0: masked[1:]}),
        lambda: room.simulate(2, disturbance={"w1": masked, "w2": [0, 0]}),
    ):
        with pytest.raises(BadInput, match="masked|not a number"):
            call()


def test_a_label_with_an_unknown_unit_is_read_with_a_warning(example):
    room = holdfast.synthesize(example("room.yaml"), {"plant.state_units": "°C"})
    state = pd.Series({"wall (measured)": 16, "air": 18})
    with pytest.warns(HoldfastWarning, match="taken to be in °C"):
        assert room.controller().step(state).estimate.tolist() == [18, 16]
