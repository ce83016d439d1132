"""An index means what a file's time column does, and a duration is read in its own unit."""

from datetime import timedelta

import control
import numpy as np
import pandas as pd
import pytest

import holdfast
from holdfast import BadInput

# Summer time begins within the first hour.
DATES = pd.date_range("2025-03-30 00:30", periods=48, freq="5min")
INDICES = {
    "dates": DATES,
    "zone": DATES.tz_localize("UTC").tz_convert("Europe/Berlin"),
    "nanoseconds": DATES.as_unit("ns").rename("stamp"),
    "periods": DATES.to_period("5min"),
    "durations": DATES - DATES[0],
    "texts": DATES.astype(str),
    "minutes": pd.Index(5.0 * np.arange(48), name="time [min]"),
    "steps": pd.RangeIndex(48, name="k"),
    "levels": pd.MultiIndex.from_product([["house"], DATES]),
}


@pytest.fixture(params=INDICES)
def index(request):
    return INDICES[request.param]


@pytest.fixture(scope="module")
def weather(example):
    return pd.read_csv(example("weather.csv"))[:48]


@pytest.fixture(scope="module")
def log(room, weather):
    return room.simulate(disturbance=weather, target=22).frame()[["x1", "x2", "u1"]]


def first_step(design, tell):
    controller = design.controller()
    tell(controller)
    return controller.step(design.problem["initial"]["state"]).value


def test_an_index_shows_the_gap_in_a_log(room, log, index):
    log = log.set_axis(index).iloc[np.r_[:20, 30:48]]
    for given in (log, dict(log.items())):
        with pytest.warns(holdfast.HoldfastWarning, match="gap"):
            assert holdfast.residuals(room.problem, given).summary["count"] == 36


@pytest.mark.parametrize(
    "clock", [{}, {"t": DATES.as_unit("ns")}, {"t": (DATES - DATES[0]).as_unit("ns")}]
)
def test_so_do_dropped_rows_and_a_column_of_times(room, log, clock):
    log = log.assign(**clock).drop(range(20, 30))
    with pytest.warns(holdfast.HoldfastWarning, match="gap"):
        given = {name: log[name].to_numpy() for name in log} if clock else log
        assert holdfast.residuals(room.problem, given).summary["count"] == 36


def test_rows_that_are_not_a_step_apart_are_refused(room, weather, index):
    hourly = weather.set_axis(index).iloc[::12]
    for given in (hourly, hourly.set_axis([0, 1], axis=1)):
        with pytest.raises(BadInput, match="^disturbance.* apart"):
            room.simulate(disturbance=given)
        with pytest.raises(BadInput, match="^the forecast.* apart"):
            room.controller().set_forecast(given)


def test_a_forecast_is_read_by_name_from_its_first_row(room, weather, index):
    expected = first_step(room, lambda it: it.set_forecast(weather.to_numpy()[5:]))
    given = weather.set_axis(index).iloc[5:, ::-1]
    assert first_step(room, lambda it: it.set_forecast(given)) == expected


def test_a_missing_forecast_counts_as_none(room, weather):
    expected = first_step(room, lambda it: it.set_forecast([[0, 0.1]]))
    named = pd.DataFrame([[pd.NA, 0.1]], DATES[:1], weather.columns)
    for given in (np.ma.masked_equal([[3, 0.1]], 3), named, named.iloc[0][::-1]):
        assert first_step(room, lambda it, given=given: it.set_forecast(given)) == expected


def test_targets_change_at_the_times_of_their_index(room, index):
    targets, steps = pd.Series([21, 19.5], index[[0, 6]]), [21] * 6 + [19.5] * 2
    assert room.simulate(8, target=targets)["target1"].tolist() == steps
    later = targets.set_axis(index[[3, 9]])
    expected = first_step(room, lambda it: it.set_targets(steps))
    assert first_step(room, lambda it: it.set_targets(later)) == expected


@pytest.mark.parametrize(
    "target",
    [
        {timedelta(0): 21, timedelta(minutes=10): 20},
        {np.timedelta64(0, "ns"): 21, np.timedelta64(10, "m"): 20},
        {DATES[0]: 21, DATES[2]: 20},
        {0: pd.Series({"wall": 5, "air": 21}), 2: pd.Series({"air": 20, "wall": 5})},
        pd.Series([21, 20], [0, 2]),
        pd.Series([0, 0, 21, 21, 20])[2:],
    ],
)
def test_other_ways_to_time_a_target(room, target):
    assert room.simulate(3, target=target)["target1"].tolist() == [21, 21, 20]


@pytest.mark.parametrize("name", [None, "t"])
def test_an_index_of_seconds_is_not_taken_for_steps(room, name):
    steps = [21, 20, 19]
    targets = pd.Series(steps, pd.Index(room.dt * np.arange(3.0), name=name))
    assert room.simulate(3, target=targets)["target1"].tolist() == steps
    expected = first_step(room, lambda it: it.set_targets(steps))
    assert first_step(room, lambda it: it.set_targets(targets)) == expected
    with pytest.raises(BadInput, match="with no unit"):
        room.simulate(3, target=targets.iloc[::2])


def test_dated_frames_are_aligned_across_zones(room, weather):
    dated = weather.set_axis(INDICES["zone"])
    expected = room.simulate(disturbance=weather[6:], forecast=weather[6:], target={0: 21, 4: 20})
    target = pd.Series([21, 20], INDICES["zone"][[0, 10]].tz_convert("Asia/Kolkata"))
    run = room.simulate(disturbance=dated[6:], forecast=dated.tz_convert("UTC"), target=target)
    assert np.array_equal(run["u1"], expected["u1"])


def test_series_with_different_times_are_not_paired(room, weather):
    first, second = weather.set_axis(DATES).items()
    with pytest.raises(BadInput, match="different indices"):
        room.simulate(disturbance=dict([first, (second[0], second[1].shift(freq="1h"))]))


@pytest.mark.parametrize(
    "dt",
    [
        np.timedelta64(100_000_000, "ns"),
        np.array(np.timedelta64(100_000_000, "ns")),
        np.timedelta64(100, "ms"),
        pd.Timedelta("100ms"),
        "100 ms",
    ],
)
def test_a_duration_keeps_its_unit(problem, dt):
    a, b = problem["plant"]["A"], problem["plant"]["B"]
    problem["plant"] = {"system": control.ss(a, b, [[1, 0]], 0, 0.1), "dt": dt}
    limit = {"network.limit": {"sends": 10, "per": np.timedelta64(2 * 10**9, "ns")}}
    changes = limit | {"tube.kind": "growing", "cost.S": None}
    design = holdfast.synthesize(problem, changes, time_limit=np.timedelta64(1, "h"))
    assert design.dt == 0.1
    assert design == holdfast.synthesize(problem, changes | {"network.limit.per": 20})


def test_a_sweep_takes_durations(problem):
    times = [timedelta(seconds=0.1), np.timedelta64(200_000_000, "ns")]
    study = holdfast.sweep(problem, {"plant.dt": times}, seeds=1, steps=2)
    assert study["plant.dt"].tolist() == ["0.1s", "0.2s"]


@pytest.mark.parametrize(
    "dt", [np.timedelta64(1, "M"), np.timedelta64("NaT", "s"), np.datetime64(5, "ns")]
)
def test_what_is_no_duration_is_refused(problem, dt):
    with pytest.raises(BadInput):
        holdfast.synthesize(problem, {"plant.dt": dt})


def test_a_time_is_no_measurement(design):
    with pytest.raises(BadInput, match="real numbers"):
        design.controller().step(np.array([1, 0], dtype="timedelta64[ns]"))
