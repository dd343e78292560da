"""Time each notebook and take its kernel's peak memory, beside a notebook that only imports.

    python benchmarks/notebooks.py [NOTEBOOK ...]

The time runs from the start of a new kernel to the last output. Needs Linux or macOS.
"""

from __future__ import annotations

import sys
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook

COURSE = Path(__file__).resolve().parents[1] / "notebooks"
SECONDS, MEGABYTES = 30, 1000
PEAK = "import resource; print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)"
# macOS counts bytes, and Linux kibibytes.
PEAK_UNIT = 1 if sys.platform == "darwin" else 1024
BASELINE = "import ipywidgets, matplotlib.pyplot, networkx, pandas, scipy.sparse, sklearn.cluster"


def report(name: str, cells: list[nbformat.NotebookNode]) -> None:
    notebook = new_notebook(cells=[*cells, new_code_cell(PEAK)])
    start = time.perf_counter()
    NotebookClient(notebook, timeout=600, kernel_name="python3").execute()
    seconds = time.perf_counter() - start
    megabytes = int(notebook.cells[-1].outputs[0].text) * PEAK_UNIT / 1e6
    verdict = "" if seconds < SECONDS and megabytes < MEGABYTES else " (over the limit)"
    print(f"| {name}{verdict} | {seconds:.1f} | {megabytes:.0f} |", flush=True)


if __name__ == "__main__":
    print("| Notebook | Seconds | Peak MB |\n|:--|--:|--:|")
    report("Importing the dependencies alone", [new_code_cell(BASELINE)])
    for path in [Path(name) for name in sys.argv[1:]] or sorted(COURSE.glob("*.ipynb")):
        report(path.stem, nbformat.read(path, as_version=4).cells)
