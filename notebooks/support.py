"""What the notebooks share: starting Java, and drawing a set."""

import os
import subprocess
from pathlib import Path
from typing import Any

import jpype
import jpype.imports
import numpy as np
from matplotlib.axes import Axes

ROOT = Path(__file__).resolve().parent.parent
PROBLEMS = ROOT / "testdata" / "problems"


def find_jar() -> Path:
    """The jar that HOLDFAST_JAR names, or the archive's, or the checkout's, built if need be."""
    if "HOLDFAST_JAR" in os.environ:
        return Path(os.environ["HOLDFAST_JAR"])
    if (ROOT / "lib" / "holdfast.jar").exists():
        return ROOT / "lib" / "holdfast.jar"
    subprocess.run([ROOT / "holdfast", "--version"], check=True, stdout=subprocess.DEVNULL)
    return ROOT / "cli" / "target" / "launcher" / "lib" / "holdfast.jar"


def start_java() -> None:
    """Makes the packages under org.holdfast importable."""
    if not jpype.isJVMStarted():
        jpype.startJVM(classpath=[find_jar()], convertStrings=True)


def draw(axes: Axes, polytope: Any, at: Any = (0, 0), **style: Any) -> None:
    """Fills a bounded planar polytope, moved to a point."""
    corners = np.array(polytope.toVPolytope().minimize().vertices())
    spokes = corners - corners.mean(axis=0)
    outline = corners[np.argsort(np.arctan2(spokes[:, 1], spokes[:, 0]))] + at
    axes.fill(outline[:, 0], outline[:, 1], **style)
