import json
import pickle
from datetime import timedelta

import control
import numpy as np
import pytest
import scipy.io
import scipy.signal
import scipy.sparse

import holdfast

A, B = np.array([[1, 0.1], [0, 1]]), np.array([[0.005], [0.1]])
FLOW = ([[0, 1], [0, 0]], [[0], [1]], [[1, 0]], [[0]])
GROWING = {"tube.kind": "growing", "cost.S": None}


def test_a_dict_a_path_and_the_command_give_the_same_bytes(
    problem, design, example, command, tmp_path
):
    command("synthesize", example("double-integrator.yaml"), "-o", tmp_path / "command.json")
    holdfast.synthesize(problem).save(tmp_path / "dict.json")
    assert (tmp_path / "dict.json").read_bytes() == (tmp_path / "command.json").read_bytes()
    assert holdfast.load(tmp_path / "dict.json") == design
    assert pickle.loads(pickle.dumps(design)) == design
    assert holdfast.synthesize(design.problem) == design


def test_its_sets_and_gain_are_those_of_a_tube(design):
    tube, w = design.tube, holdfast.Polytope.box([-0.02, -0.02], [0.02, 0.02])
    assert (design.A + design.B @ design.gain) @ tube + w <= tube
    assert design.share == design.summary["share"]
    assert design.share == pytest.approx(
        max(tube.support([1, 0]) / 8, tube.support([0, 1]) / 8, tube.support(design.gain) / 15)
    )
    assert [0, 0] in design.terminal_set
    assert "holdfast-" not in repr(design) and "design" not in design.summary


@pytest.mark.parametrize(
    "plant",
    [
        control.ss(A, B, [[1, 0]], [[3]], 0.1),
        scipy.signal.dlti(A, B, [[1, 0]], [[0]], dt=0.1),
        {"system": control.ss(*FLOW), "dt": 0.1},
        {"system": scipy.signal.lti(*FLOW), "dt": timedelta(milliseconds=100)},
        {"system": control.ss(A, B, np.eye(2), 0, True), "dt": 0.1},
        {"A": scipy.sparse.csr_array(A), "B": B.ravel(), "dt": np.array(0.1)},
    ],
)
def test_a_system_gives_a_b_and_dt(problem, plant):
    design = holdfast.synthesize(problem | {"plant": plant}, GROWING)
    np.testing.assert_allclose(np.hstack([design.A, design.B]), np.hstack([A, B]), atol=1e-15)
    assert (design.dt, design.states) == (0.1, ["x1", "x2"])
    assert not {"output", "tracking"} & set(design.problem)


@pytest.mark.parametrize(
    "system",
    [
        control.tf(1, [1, 1, 0]),
        control.zpk([], [0, -1], 1),
        scipy.signal.lti([1], [1, 1, 0]),
        scipy.signal.lti([], [0, -1], 1),
    ],
)
def test_a_transfer_function_is_realised_with_a_warning(problem, system):
    problem |= {"plant": system, "plant.dt": 0.1, "initial": {}}
    with pytest.warns(holdfast.HoldfastWarning, match="not to the output y = C x"):
        poles = np.linalg.eigvals(holdfast.synthesize(problem, GROWING).A)
    assert sorted(poles) == pytest.approx([np.exp(-0.1), 1])


PROCESS = {
    "constraints": {"output": {"min": -10, "max": 10}, "input": {"min": -4, "max": 4}},
    "disturbance": {"at": "input", "min": -0.05, "max": 0.05, "margin": 1e-4},
    "output": {"noise": {"min": -0.01, "max": 0.01}},
    "cost": {"output": 1, "R": 1},
    "tracking": {"weight": 1000},
    "network": {"bucket": {"rate": 1, "cost": 2, "size": 4}},
    "horizon": timedelta(seconds=1.2),
    "tube": {"kind": "growing"},
}


@pytest.mark.parametrize(
    "system",
    [
        control.tf(5, [1, 2.5, 1]),
        control.zpk([], [-2, -0.5], 5),
        control.c2d(control.tf(5, [1, 2.5, 1]), 0.2),
        control.ss(control.tf(5, [1, 2.5, 1])),
        scipy.signal.lti([5], [1, 2.5, 1]),
        scipy.signal.lti([], [-2, -0.5], 5),
    ],
)
def test_the_output_of_a_system_with_a_dead_time_keeps_its_bound(system):
    plant = {"system": system, "dt": 0.2, "dead_time": timedelta(seconds=0.4)}
    design = holdfast.synthesize(PROCESS | {"plant": plant})
    run = design.simulate(120, target=15, disturbance="zero", max_nodes=5)
    real = control.c2d(control.tf(5, [1, 2.5, 1]), 0.2)
    assert 9 < control.forced_response(real, inputs=run["u1"]).outputs.max() <= 10
    assert list(run["u1"][:3] != 0) == [False, False, True]


def test_a_transfer_function_has_names_and_variants_but_one_output():
    lag = control.tf(5, [2, 1], outputs="level", inputs="pump")
    plant = {"system": lag, "dt": 0.2, "variants": [1.02 * lag]}
    design = holdfast.synthesize(PROCESS | {"plant": plant})
    assert (design.states, design.inputs) == (["level"], ["pump"])
    np.testing.assert_allclose(design.problem["plant"]["variants"][0]["B"], 1.02 * design.B)
    for two in (
        control.tf([[[1]], [[1, 1]]], [[[2, 1]], [[1, 3, 1]]]),
        scipy.signal.lti([[1], [2]], [2, 1]),
    ):
        with pytest.raises(holdfast.BadInput, match="one input and one output"):
            holdfast.synthesize(PROCESS | {"plant": {"system": two, "dt": 0.2}})


def test_transfer_functions_with_other_states_are_no_variants(problem):
    first, second = (scipy.signal.dlti([gain], [1, -0.5], dt=0.1) for gain in (1, 2))
    with pytest.warns(holdfast.HoldfastWarning), pytest.raises(holdfast.BadInput, match="other st"):
        holdfast.synthesize(problem | {"plant": {"system": first, "variants": [second]}})


def test_a_system_of_either_time_base_is_told_which(problem):
    either = control.ss(A, B, np.eye(2), 0, None)
    plant = {"system": either, "dt": 0.1, "continuous": False, "variants": [either]}
    assert np.array_equal(holdfast.synthesize(problem | {"plant": plant}, GROWING).A, A)
    plant = {"system": control.ss(*FLOW, None), "dt": 0.1}
    with pytest.warns(holdfast.HoldfastWarning, match="taken as continuous"):
        assert np.allclose(holdfast.synthesize(problem | {"plant": plant}, GROWING).A, A)


def test_a_systems_c_stands_in_only_for_a_missing_one(problem):
    problem["plant"] = control.ss(A, B, [[2, 0]], 0, 0.1, states=["p", "v"], inputs="f")
    design = holdfast.synthesize(problem, GROWING | {"tracking": {"weight": 100}})
    assert design.problem["tracking"]["C"] == [[2, 0]]
    assert (design.states, design.inputs) == (["p", "v"], ["f"])
    problem["tracking"] = {"C": [[1, 0]], "weight": 100}
    assert holdfast.synthesize(problem, GROWING).problem["tracking"]["C"] == [[1, 0]]


def test_variants_may_be_systems(problem):
    heavy = control.ss(A, 0.99 * B, [[1, 0]], 0, 0.1)
    problem["plant"]["variants"] = [heavy]
    variants = holdfast.synthesize(problem, GROWING).problem["plant"]["variants"]
    assert variants[0]["B"] == heavy.B.tolist()


@pytest.mark.parametrize(
    ("change", "key", "words"),
    [
        ({"horizont": 6}, "horizont", "horizon"),
        ({"cost": {"Q": np.eye(3), "R": 1}}, "cost.Q", "3"),
        ({"cost": {"Q": np.full((2, 2), np.nan), "R": 1}}, "cost.Q", "NaN"),
        ({"cost": {"Q": 1j * np.eye(2), "R": 1}}, "cost.Q", "complex"),
        ({"cost": {"Q": object(), "R": 1}}, "cost.Q", "object"),
        ({"plant": control.ss(*FLOW)}, "plant.dt", "continuous"),
        ({"plant": {"system": control.ss(A, B, [[1, 0]], 0, 0.1), "dt": 1}}, "plant.dt", "0.1"),
        ({"plant": {"A": A, "B": B, "variants": [control.ss(*FLOW)]}}, "plant.variants", "time"),
        ({"plant": control.ss(A, B, [[1, 0]], 1, 1), "tracking": {"weight": 1}}, "plant.D", "0"),
    ],
)
def test_bad_input_names_its_key_and_no_scratch_file(problem, change, key, words):
    with pytest.raises(holdfast.BadInput, match=words) as caught:
        holdfast.synthesize(problem | change)
    assert caught.value.key.startswith(key)
    assert str(caught.value).startswith(f"problem: {key}")


def test_a_refusal_is_the_commands(example, command, tmp_path):
    file, wide = example("double-integrator.yaml"), "disturbance.scale=600"
    with pytest.raises(holdfast.NoDesign) as caught:
        holdfast.synthesize(file, [wide], repair_time=0)
    said = command("synthesize", file, "-o", tmp_path / "d", "--set", wide, "--repair-time", 0)
    assert (str(caught.value), caught.value.cause) == (said["error"], said["cause"])
    assert pickle.loads(pickle.dumps(caught.value)).cause == said["cause"]


def test_a_repair_of_a_dict_gives_a_design(problem):
    problem |= {"tube": {"kind": "growing"}, "initial": {}, "cost": {"Q": 10, "R": 1}}
    problem["disturbance"]["scale"] = 150
    with pytest.raises((holdfast.NoDesign, holdfast.GaveUp)) as caught:
        holdfast.synthesize(problem)
    repair = next(each for each in caught.value.repairs if each.starts)
    assert repair.description in str(caught.value)
    assert holdfast.synthesize(problem, repair.overrides).share == repair.share


def test_a_limit_that_runs_out_is_no_refusal(example):
    with pytest.raises(holdfast.GaveUp) as caught:
        holdfast.synthesize(example("mass-chain.yaml"), time_limit=1e-3, repair_time=0)
    assert caught.value.cause == "time_limit"


def test_the_proof_fails_for_an_edited_design(design, tmp_path):
    assert all(condition["holds"] for condition in design.verify()["conditions"])
    fields = design.as_dict()
    fields["problem"]["disturbance"]["b"] = [0.03] * 4
    (tmp_path / "edited.json").write_text(json.dumps(fields))
    with pytest.raises(holdfast.NoDesign, match="^design fails its proof"):
        holdfast.load(tmp_path / "edited.json").verify()


def test_paths_follow_the_working_directory(problem, design, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    scipy.io.savemat("model.mat", {"Ad": A})
    np.save("B.npy", B)
    problem["plant"] |= {"A": "model.mat:Ad", "B": "B.npy"}
    holdfast.synthesize(problem).save("-größe.json")
    assert holdfast.load("-größe.json") == design
    design.export("design.mat")
    assert np.array_equal(scipy.io.loadmat("design.mat")["K"], design.gain)
    for call in (holdfast.load, holdfast.synthesize):
        with pytest.raises(holdfast.BadInput, match="missing.json: no such file"):
            call("missing.json")
    with pytest.raises(holdfast.BadInput):
        holdfast.load("B.npy")


def test_every_kind_of_matrix_file_is_found(problem, design, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    np.savez("model.npz", A=A, B=B)
    np.savetxt("Q.txt", 10 * np.eye(2))
    np.savetxt("start", [6, -2])
    problem["plant"]["A"], problem["cost"]["Q"] = "model.npz", "Q.txt"
    problem["initial"]["state"] = {"file": "start"}
    assert holdfast.synthesize(problem, "plant.B=model.npz:B") == design


def test_c_is_written_with_the_name_given(design, tmp_path):
    answer = design.generate(tmp_path / "c", name="cart", max_nodes=20)
    assert "cart_step" in (tmp_path / "c" / "cart.h").read_text()
    assert answer["ram_bytes"] > 0
