import html
import tempfile

import numpy as np
import pandas as pd
import pytest

import holdfast


def test_a_run_is_the_commands_trace(design, command, tmp_path):
    design.save(tmp_path / "d.json")
    flags = ["--steps", 60, "--disturbance", "extreme", "--seed", 7]
    said = command("simulate", tmp_path / "d.json", "-o", tmp_path / "t.csv", *flags)
    theirs = pd.read_csv(tmp_path / "t.csv", float_precision="round_trip")
    run = design.simulate(steps=60, disturbance="extreme", seed=7)
    assert run.columns == list(theirs) == list(run.frame()) == list(dict(run))
    for name in set(run.columns) - {"micros"}:
        assert run[name].tolist() == theirs[name].tolist(), name
    assert run.summary["cost"] == said["cost"]
    assert np.array_equal(run["velocity"], run.stack("x")[:, 1])
    with pytest.raises(KeyError, match="x1"):
        run["x3"]


def test_one_step_is_still_an_array(design):
    assert design.simulate(1)["sent"].tolist() == [True]


def test_the_commands_files_can_be_asked_for(design, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run = design.simulate(1e1, output="t.csv", report="r.html", figures="svg")
    assert len(pd.read_csv("t.csv")) == len(run) == 10
    assert (tmp_path / "r.html").read_text(encoding="utf-8") == run.report().html
    assert list(tmp_path.glob("svg/*.svg"))


def test_tables_come_as_arrays_frames_dicts_and_files(design, tmp_path):
    first = design.simulate(30, seed=3)
    first.save(tmp_path / "trace.csv")
    w = first.stack("w")
    named = {"velocity": w[:, 1], "position": w[:, 0]}
    for given in (w, w.tolist(), pd.DataFrame(w), named, first, tmp_path / "trace.csv"):
        assert np.array_equal(design.simulate(disturbance=given)["x1"], first["x1"])


def test_targets_and_a_forecast_reach_the_controller(room, example):
    weather = pd.read_csv(example("weather.csv"))[:60]
    blind = room.simulate(disturbance=weather, target={0: 21, 30: 20})
    assert blind["target1"].tolist() == [21] * 30 + [20] * 30
    told = room.simulate(
        disturbance=weather, target=blind["target1"], forecast=weather, preview=True
    )
    assert told.summary["rms_error"] < blind.summary["rms_error"]
    with pytest.warns(holdfast.HoldfastWarning, match="read as w"):
        room.simulate(2, forecast=np.zeros((2, 2)))


def test_warnings_are_the_commands_and_point_at_the_caller(design):
    with pytest.warns(holdfast.HoldfastWarning) as heard:
        run = design.simulate(disturbance=np.full((5, 2), 0.1))
    assert heard[0].filename == __file__
    assert [str(each.message) for each in heard] == run.summary["warnings"]
    assert "violated" in run["status"]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"seeed": 1}, "--seed"),
        ({"steps": -1}, "steps"),
        ({"disturbance": "wild"}, "wild"),
        ({"disturbance": np.zeros((5, 3))}, "^disturbance"),
        ({"target": 3}, "tracking"),
    ],
)
def test_bad_options_are_refused(design, options, words):
    with pytest.raises(holdfast.BadInput, match=words):
        design.simulate(**options)


def test_an_infeasible_start_warns_in_synthesis_and_refuses_a_run(problem):
    with pytest.warns(holdfast.HoldfastWarning):
        design = holdfast.synthesize(problem, {"initial.state": [7.9, 7.9]}, repair_time=0)
    with pytest.raises(holdfast.NoDesign):
        design.simulate(repair_time=0)


def test_the_report_is_of_the_run_though_its_file_is_gone(design, tmp_path):
    file = tmp_path / "gusts.csv"
    file.write_text("w1,w2\n" + "0.01,0\n" * 20)
    run = design.simulate(disturbance=file)
    file.unlink()
    report = run.report()
    assert "gusts.csv" in report.html and tempfile.gettempdir() not in report.html
    assert f'srcdoc="{html.escape(report.html)}"' in report._repr_html_()
    report.save(tmp_path / "report.html")
    assert (tmp_path / "report.html").read_text(encoding="utf-8") == report.html


def test_the_plot_has_the_run_in_hours_and_its_bounds(room):
    run = room.simulate(48, target=22)
    air, _, heater = run.plot().axes
    assert np.array_equal(air.lines[0].get_xydata(), np.c_[run["k"] * 300 / 3600, run["air"]])
    assert {line.get_ydata()[0] for line in air.lines[1:]} == {16, 24, 22}
    assert heater.get_xlabel() == "time (h)"
    assert len(heater.collections[0].get_segments()) == run["sent"].sum()


def test_residuals_are_the_disturbances_of_a_run(design, problem):
    run = design.simulate(40, disturbance="extreme")
    log = np.hstack([run.stack("x"), run.stack("u")])
    found = holdfast.residuals({"plant": problem["plant"]}, log)
    np.testing.assert_allclose(found.values, run.stack("w")[:-1], atol=1e-12)
    np.testing.assert_allclose(found.box["max"], [0.02, 0.02])
    with pytest.raises(holdfast.NoDesign) as caught:
        holdfast.residuals(problem, run.frame(), {"disturbance.scale": 0.5})
    assert caught.value.answer["factor"] == pytest.approx(2)


def test_a_sweep_has_a_row_for_each_point_and_resumes(problem, tmp_path):
    study = holdfast.sweep(problem, {"H": range(2, 5)}, seeds=2, steps=30, output=tmp_path)
    assert study["status"].tolist()[1:] == ["ok", "ok"] and np.isnan(study["share"][0])
    assert study["share"][1] < study["share"][2]
    assert len(study.frame()) == 3 and "<svg" in study.svg and "<svg" in study.report().html
    again = holdfast.sweep(problem, {"H": "3:4"}, seeds=2, steps=30, output=tmp_path)
    assert again.summary["resumed"] == 2


def test_a_comparison_has_a_rival_that_sends_at_every_step(problem):
    study = holdfast.compare(problem, seeds=2, steps=30)
    assert 30 in study["sends"] and study["sends"][0] < 30


def test_a_looser_loss_bound_costs_more(example):
    rows = holdfast.losses(example("lossy-link.yaml"), rate=0.05, bounds=[1, 2])["bounds"]
    assert rows[-2]["share"] < rows[-1]["share"]


def test_a_soak_finds_no_fault(design):
    assert design.soak(200)["result"] == "done"


def test_a_switch_is_true_or_false(design):
    assert len(design.simulate(3, preview="false")) == len(design.simulate(3, preview=np.False_))
    with pytest.raises(holdfast.BadInput, match="'no' is not a boolean"):
        design.simulate(3, preview="no")


def test_every_path_follows_the_working_directory(design, problem, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    holdfast.synthesize(problem, output="design.json")
    assert holdfast.load(tmp_path / "design.json") == design


def test_a_soak_takes_tables_as_a_run_does(example):
    assert holdfast.load(example("../golden/lossy-link.json")).soak(5, loss=[0, 1, 0])["runs"]
