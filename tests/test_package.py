"""The layers of the package, as docs/contributing.md maps them."""

import ast
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

import pytest

import modspec as ms

PACKAGE = Path(ms.__file__).parent
MATHEMATICS = {"network", "modularities", "angles", "bounds", "inflation", "sbm", "spectrum"}
MATHEMATICS |= {"detection", "results"}
DATA = {"readers", "datasets"}
CLASSROOM = {"plot", "explore", "exercises", "cli", "__init__", "__main__"}

#: What each part of the package may import, besides itself.
MAY_IMPORT = {
    "_support": {"network"},
    **dict.fromkeys(MATHEMATICS, MATHEMATICS | {"_support"}),
    # Only these two have a fast path.
    **dict.fromkeys(["detection", "sbm"], MATHEMATICS | {"_support", "_fast"}),
    "_fast": {"_support", "network", "modularities", "spectrum", "results"},
    "robust": MATHEMATICS | {"_support", "_fast"},
    **dict.fromkeys(DATA, DATA | {"_support", "network"}),
    **dict.fromkeys(CLASSROOM, CLASSROOM | DATA | MATHEMATICS | {"robust", "_support", "_fast"}),
}


def parts():
    paths = [path for path in PACKAGE.iterdir() if path.suffix == ".py" or any(path.glob("*.py"))]
    return {path.stem for path in paths}


def imported_by(part):
    """The dotted names that the files of a part import."""
    for path in [*PACKAGE.glob(f"{part}.py"), *PACKAGE.glob(f"{part}/**/*.py")]:
        package = ".".join(path.parent.relative_to(PACKAGE.parent).parts)
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                source = resolve_name("." * node.level + (node.module or ""), package)
                yield from (f"{source}.{alias.name}" for alias in node.names)


def test_the_top_of_the_package_is_the_mathematics_and_the_command():
    assert parts() == set(MAY_IMPORT)
    assert {path.stem for path in PACKAGE.glob("*.py")} - MATHEMATICS <= CLASSROOM


@pytest.mark.parametrize("part", MAY_IMPORT)
def test_imports_point_only_downward(part):
    used = {name.split(".")[1] for name in imported_by(part) if name.startswith("modspec.")}
    assert used & parts() <= MAY_IMPORT[part] | {part}


@pytest.mark.parametrize("part", sorted(MATHEMATICS))
def test_the_mathematics_holds_no_threads_and_no_drawing(part):
    libraries = {name.split(".")[0] for name in imported_by(part)}
    assert not libraries & {"concurrent", "threadpoolctl", "matplotlib", "ipywidgets"}


def test_the_mathematics_loads_no_drawing_library():
    program = (
        "import sys, modspec as ms; ms.detect([[0, 1], [1, 0]]);"
        "print({'matplotlib', 'ipywidgets', 'pandas', 'networkx'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"


def test_no_module_shadows_a_public_function():
    assert not [name for name in ms.__all__ if callable(getattr(ms, name)) and name in parts()]
