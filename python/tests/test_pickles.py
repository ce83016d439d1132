"""What a release pickled still loads."""

import pickle
from pathlib import Path

import pytest

import holdfast


def test_a_released_run_keeps_its_trace_and_its_summary() -> None:
    run = pickle.loads((Path(__file__).parent / "pickles/run.pickle").read_bytes())
    assert isinstance(run, holdfast.Run)
    assert list(run["k"][:3]) == [0, 1, 2]
    assert run.summary["cost"] > 0
    with pytest.raises(ValueError, match="simulate again"):
        run.report()
