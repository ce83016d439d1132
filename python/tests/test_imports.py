"""The package's modules depend on each other in one direction only."""

import ast
import graphlib
from pathlib import Path

import holdfast


def imported(file):
    """The package's modules that a file imports, inside functions and for types too."""
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            yield from [node.module] if node.module else (name.name for name in node.names)


def test_no_modules_import_each_other():
    uses = {file.stem: set(imported(file)) for file in Path(holdfast.__file__).parent.glob("*.py")}
    assert {"_jvm", "_run"} <= uses["_design"]
    graphlib.TopologicalSorter(uses).prepare()  # raises CycleError
