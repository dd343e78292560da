import ast
import subprocess
import sys
from pathlib import Path

import modspec as ms

PACKAGE = Path(ms.__file__).parent
LAYERS = dict.fromkeys(["readers", "datasets"], 1)
LAYERS |= dict.fromkeys(["plot", "explore", "exercises", "cli", "__init__", "__main__"], 2)


def test_the_mathematics_loads_no_drawing_library():
    program = (
        "import sys, modspec as ms; ms.detect([[0, 1], [1, 0]]);"
        "print({'matplotlib', 'ipywidgets', 'pandas', 'networkx'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"


def test_imports_point_only_downward():
    for path in PACKAGE.rglob("*.py"):
        parts = path.relative_to(PACKAGE).with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level == len(parts):
                for target in [node.module] if node.module else [a.name for a in node.names]:
                    assert LAYERS.get(target.split(".")[0], 0) <= LAYERS.get(parts[0], 0), path


def test_no_module_shadows_a_public_function():
    modules = {path.stem for path in PACKAGE.iterdir()}
    assert not [name for name in ms.__all__ if callable(getattr(ms, name)) and name in modules]
