import numpy as np
import pandas as pd
import pytest

import holdfast


def oven(seed, gain=0.5):
    random = np.random.default_rng(seed)
    power = np.repeat(random.uniform(0, 100, 12), 30)
    air = [40.0]
    for each in power[:-1]:
        air.append(air[-1] + 0.08 * (20 + gain * each - air[-1]))
    air = np.array(air) + random.uniform(-0.2, 0.2, len(air))
    air[50] = np.nan
    times = pd.date_range("2026-01-05", periods=len(air), freq="30s")
    return pd.DataFrame({"power": power, "air": air}, index=times)


def test_frames_become_a_problem_that_runs_and_checks_later_logs(tmp_path):
    found = holdfast.identify(
        oven(0), {"constraints.state.max.air": 60}, input="power", output="air", check=[oven(1)]
    )
    assert (found.summary["order"], found.summary["dt"]) == (1, 30)
    assert found.summary["fit"] > 95
    assert "simulated, held out" in found.report().html
    assert "come from data" in repr(holdfast.synthesize(found.problem).summary)
    found.save(tmp_path / "oven.yaml")
    assert holdfast.residuals(tmp_path / "oven.yaml", oven(2)).summary["holds"]
    with pytest.raises(holdfast.NoDesign, match="has changed"):
        holdfast.residuals(found.problem, oven(2, gain=0.6))


def test_an_array_needs_its_step_and_one_log_brings_a_warning():
    log = oven(0).to_numpy()
    with pytest.raises(holdfast.BadInput, match="--dt"):
        holdfast.identify(log, input=1, output=2)
    with pytest.warns(holdfast.HoldfastWarning, match="second day"):
        assert holdfast.identify(log, input=1, output=2, dt=30, order=1).summary["fit"] > 95
