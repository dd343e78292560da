"""Scores, times and peak memory of modspec's two methods, beside the peers that are installed.

    python benchmarks/detection.py [accuracy] [scale] [--python OTHER/bin/python ...]

A peer runs under the first Python that has it: this one, or one given with --python. Every method
gets the largest component without weights, and the number of groups, unless it is marked
"k chosen" or is igraph's Leiden. A score is the adjusted Rand index against the known classes.
"""

from __future__ import annotations

import argparse
import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

import methods
import numpy as np
from families import NULL, SIX, UNEVEN, Family, mixed, random_family
from sklearn.metrics import adjusted_rand_score

import modspec as ms

REAL = ("adjnoun", "polblogs", "football", "polbooks", "karate", "davis", "helium")
CHOOSERS = ("detect, k chosen", "detect_robust, k chosen")
ABSENT = "not installed"
# Some peers are slow to import, so the package's record is asked first. Debian's may have none.
_VERSION = """
import importlib, importlib.metadata, importlib.util, sys
module = sys.argv[1]
assert importlib.util.find_spec(module)
packages = importlib.metadata.packages_distributions().get(module)
if packages:
    print(importlib.metadata.version(packages[0]))
else:
    print(importlib.import_module(module).__version__)
"""


@dataclass(frozen=True)
class Case:
    """A graph on disk, and the class of each node."""

    path: Path
    classes: np.ndarray


@dataclass(frozen=True)
class Run:
    """What one method made of one graph."""

    score: float
    right_k: bool
    seconds: float
    megabytes: float


#: For each row of a table and each method: a Run on each graph, or the reason why there is none.
Results = dict[str, dict[str, list[Run | str]]]


class Bench:
    """Runs methods on graphs, each method in a process of its own."""

    def __init__(self, folder: Path, names: list[str], pythons: list[str], limit: int) -> None:
        self.names, self._folder, self._limit, self._saved = names, folder, limit, 0
        modules = dict.fromkeys(methods.METHODS[name][0] for name in names)
        found = {module: _find(module, pythons) for module in modules}
        self._python = {name: found[methods.METHODS[name][0]][0] for name in names}
        versions = ", ".join(f"{module} {version}" for module, (_, version) in found.items())
        threads = os.environ.get("OMP_NUM_THREADS", "not set")
        print(f"{versions}. {os.cpu_count()} cores, OMP_NUM_THREADS {threads}.")

    def case(self, net: ms.Network) -> Case:
        net, self._saved = net.largest_component(), self._saved + 1
        path = self._folder / f"{self._saved}.npz"
        methods.save_graph(path, net.adjacency, len(np.unique(net.classes)))
        return Case(path, net.classes)

    def run(self, name: str, cases: list[Case]) -> list[Run | str]:
        python = self._python[name]
        if python is None:
            return [ABSENT] * len(cases)
        runs: list[Run | str] = []
        while left := cases[len(runs) :]:
            command = [python, "-W", "ignore", methods.__file__, name, str(self._limit)]
            status = subprocess.run([*command, *(case.path for case in left)]).returncode
            runs += [_collect(case) for case in left if methods.result_path(case.path).exists()]
            if len(runs) < len(cases):
                runs.append(f"over {self._limit} s" if status == -signal.SIGALRM else "failed")
        return runs

    def compare(self, rows: dict[str, list[ms.Network]], names: Iterable[str]) -> Results:
        cases = [self.case(net) for nets in rows.values() for net in nets]
        results: Results = {row: {} for row in rows}
        for name in names:
            print(f"{name} on {len(cases)} graphs", file=sys.stderr)
            runs = iter(self.run(name, cases))
            for row, nets in rows.items():
                results[row][name] = [next(runs) for _ in nets]
        return results


def _find(module: str, pythons: list[str]) -> tuple[str | None, str]:
    """The first Python that can import the module, and the module's version."""
    for python in pythons:
        command = [python, "-c", _VERSION, module]
        answer = subprocess.run(command, capture_output=True, text=True)
        if answer.returncode == 0:
            return python, answer.stdout.split()[0]
    return None, ABSENT


def _collect(case: Case) -> Run:
    path = methods.result_path(case.path)
    stored = dict(np.load(path))
    path.unlink()
    score = adjusted_rand_score(case.classes, stored["labels"])
    right_k = len(np.unique(stored["labels"])) == len(np.unique(case.classes))
    return Run(score, right_k, float(stored["seconds"]), float(stored["megabytes"]))


def pooled(results: Results, rows: Iterable[str]) -> dict[str, list[Run | str]]:
    """Each method's runs on all of these rows."""
    chosen = [results[row] for row in rows]
    return {name: [run for row in chosen for run in row[name]] for name in chosen[0]}


def mean(field: str, digits: int) -> Callable[[list[Run]], str]:
    return lambda runs: f"{np.mean([getattr(run, field) for run in runs]):z.{digits}f}"


def right(runs: list[Run]) -> str:
    return f"{sum(run.right_k for run in runs)} of {len(runs)}"


def cell(runs: list[Run | str], summary: Callable[[list[Run]], str]) -> str:
    """The summary of the runs, or else the first reason why one is missing."""
    return next((run for run in runs if isinstance(run, str)), None) or summary(runs)


def print_table(title: str, header: list[str], rows: Iterable[list[str]]) -> None:
    print(f"\n### {title}\n")
    for row in (header, [":--"] + ["--:"] * (len(header) - 1), *rows):
        print(f"| {' | '.join(row)} |", flush=True)


def show(
    title: str, results: Results, names: list[str], summary: Callable[[list[Run]], str]
) -> None:
    rows = ([row, *(cell(results[row][name], summary) for name in names)] for row in results)
    print_table(title, ["Network", *names], rows)


def accuracy(bench: Bench, seeds: range, random_families: int) -> None:
    def samples(families: dict[str, Family], seeds: range) -> dict[str, list[ms.Network]]:
        return {name: [family.sample(s) for s in seeds] for name, family in families.items()}

    scored = [name for name in bench.names if name != CHOOSERS[0]]
    choosers = [name for name in bench.names if name in CHOOSERS]

    planted = bench.compare(samples(SIX | UNEVEN, seeds), bench.names)
    planted["**The first six**"] = pooled(planted, SIX)
    planted["**All eight**"] = pooled(planted, SIX | UNEVEN)
    show(f"Planted families: mean score of {len(seeds)} samples", planted, scored, mean("score", 3))
    show("Planted families: mean seconds", planted, scored, mean("seconds", 2))

    real = bench.compare(real_networks(), scored)
    real[f"**All {len(real)}**"] = pooled(real, real)
    show("Real networks: score", real, scored, mean("score", 3))

    drawn = {}
    for seed in range(seeds.start, seeds.start + random_families):
        family = random_family(seed)
        drawn[f"{seed}: {family.describe()}"] = [family.sample(seed)]
    if drawn:
        random = bench.compare(drawn, bench.names)
        planted["**Random families**"] = random["**All**"] = pooled(random, drawn)
        show("Families drawn at random: score", random, scored, mean("score", 3))

    if choosers:
        show("Samples on which k was chosen rightly", planted, choosers, right)
        null = bench.compare(samples(NULL, range(seeds.start, seeds.start + 10)), choosers)
        null["**All**"] = pooled(null, NULL)
        show("Null graphs left as one group", null, choosers, right)


def real_networks() -> dict[str, list[ms.Network]]:
    networks = {}
    for name in REAL:
        try:
            networks[name] = [ms.datasets.load(name)]
        except OSError as error:
            print(f"\n{name} is left out. {error}")
    return networks


def _typical_run(bench: Bench, name: str, case: Case) -> Run | str:
    """The middle one of three runs in new processes, or a single run if that is a long one."""
    (first,) = bench.run(name, [case])
    if isinstance(first, str) or first.seconds > 15:
        return first
    runs = [first, *bench.run(name, [case]), *bench.run(name, [case])]
    return sorted(runs, key=lambda run: getattr(run, "seconds", np.inf))[1]


def scale(bench: Bench, sizes: list[int], seed: int) -> None:
    gave_up: set[str] = set()
    for n in sorted(sizes):
        net = mixed(n).sample(seed)
        title, case = f"{net.n_nodes:,} nodes, {net.n_edges:,} edges", bench.case(net)
        del net
        rows = []
        for name in bench.names:
            print(f"{name} on {title}", file=sys.stderr)
            run = "not tried" if name in gave_up else _typical_run(bench, name, case)
            if isinstance(run, Run):
                rows.append(
                    [name, f"{run.score:.4f}", f"{run.seconds:.2f}", f"{run.megabytes:.0f}"]
                )
            else:
                rows.append([name, "", run, ""])
                if run != ABSENT:
                    gave_up.add(name)
        print_table(title, ["Method", "Score", "Seconds", "Peak MB"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    option, every = parser.add_argument, list(methods.METHODS)
    option("sections", nargs="*", metavar="SECTION", help="accuracy or scale; by default both")
    option("--python", nargs="+", default=[], help="other interpreters that may have a peer")
    option("--methods", nargs="+", default=every, choices=every, metavar="METHOD")
    option("--seed", type=int, default=5000, help="the seed of the first sample")
    option("--samples", type=int, default=3, help="samples of each planted family")
    option("--random-families", type=int, default=12, metavar="COUNT")
    option("--nodes", type=int, nargs="+", default=[10**4, 10**5, 10**6])
    option("--limit", type=int, default=120, help="seconds after which a run is stopped")
    args = parser.parse_args()
    sections = args.sections or ["accuracy", "scale"]
    if unknown := set(sections) - {"accuracy", "scale"}:
        parser.error(f"there is no section {unknown.pop()!r}; choose accuracy or scale")

    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), args.methods, [sys.executable, *args.python], args.limit)
        if "accuracy" in sections:
            accuracy(bench, range(args.seed, args.seed + args.samples), args.random_families)
        if "scale" in sections:
            scale(bench, args.nodes, args.seed)


if __name__ == "__main__":
    main()
