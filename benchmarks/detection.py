"""Scores, times and peak memory of modspec's two methods, beside the peers that are installed.

    python benchmarks/detection.py [SECTION ...] [--labelled FOLDER] [--python OTHER/bin/python ...]

    accuracy     planted families, seven real networks, and graphs without structure
    labelled     the networks of FOLDER: NAME.npz holds `edges`, as rows (i, j), and `labels`
    many         42 groups on 1,000 nodes
    confidence   the mean of `found.confidence` beside the share of nodes that are right
    gap          `detect` and the plain recipe, asked for more groups than there are
    scale        time and memory on large graphs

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
from families import FAINT, MANY, NULL, SIX, UNEVEN, Family, mixed, random_family
from scipy import sparse
from scipy.optimize import linear_sum_assignment
from sklearn.metrics import adjusted_rand_score
from sklearn.metrics.cluster import contingency_matrix

import modspec as ms

REAL = ("adjnoun", "polblogs", "football", "polbooks", "karate", "davis", "helium")
CHOOSERS = ("detect, k chosen", "detect_robust, k chosen")
SECTIONS = ("accuracy", "labelled", "many", "confidence", "gap", "scale")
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
    cpu: float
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

    def case(self, net: ms.Network, groups: int | None = None) -> Case:
        net, self._saved = net.largest_component(), self._saved + 1
        path = self._folder / f"{self._saved}.npz"
        methods.save_graph(path, net.adjacency, groups or len(np.unique(net.classes)))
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
    return Run(score, right_k, *(float(stored[cost]) for cost in ("seconds", "cpu", "megabytes")))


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


def samples(families: dict[str, Family], seeds: range) -> dict[str, list[ms.Network]]:
    return {name: [family.sample(s) for s in seeds] for name, family in families.items()}


def accuracy(bench: Bench, seeds: range, random_families: int) -> None:
    scored = [name for name in bench.names if name != CHOOSERS[0]]
    choosers = [name for name in bench.names if name in CHOOSERS]

    planted = bench.compare(samples(SIX | UNEVEN, seeds), bench.names)
    planted["**The first six**"] = pooled(planted, SIX)
    planted["**All eight**"] = pooled(planted, SIX | UNEVEN)
    show(f"Planted families: mean score of {len(seeds)} samples", planted, scored, mean("score", 3))
    show("Planted families: mean CPU seconds", planted, scored, mean("cpu", 2))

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


def labelled_networks(folder: Path) -> dict[str, list[ms.Network]]:
    networks = {}
    for path in sorted(folder.glob("*.npz")):
        with np.load(path) as stored:
            edges, classes = stored["edges"], stored["labels"]
        A = sparse.csr_array((np.ones(len(edges)), edges.T), (len(classes),) * 2)
        networks[path.stem] = [ms.Network(A + A.T, classes=classes)]
    return networks


def scores_and_times(bench: Bench, title: str, networks: dict[str, list[ms.Network]]) -> None:
    names = [name for name in bench.names if name != CHOOSERS[0]]
    results = bench.compare(networks, names)
    results["**Mean**"] = pooled(results, networks)
    show(f"{title}: score", results, names, mean("score", 3))
    show(f"{title}: CPU seconds", results, names, mean("cpu", 2))


def confidence(networks: dict[str, list[ms.Network]]) -> None:
    """A node is right if its group is its class, under the best one-to-one matching of the two."""

    def measure(net: ms.Network) -> tuple[float, float]:
        net = net.largest_component()
        found = ms.detect_robust(net.adjacency > 0, len(np.unique(net.classes)) - 1, progress=False)
        common = contingency_matrix(net.classes, found.labels)
        matched = common[linear_sum_assignment(common, maximize=True)]
        return found.confidence.mean(), matched.sum() / net.n_nodes

    def row(name: str) -> list[str]:
        claimed, true = np.transpose([measure(net) for net in networks[name]])
        worst = max(claimed - true, key=abs)
        return [name, f"{claimed.mean():.3f}", f"{true.mean():.3f}", f"{worst:+z.3f}"]

    header = ["Network", "Mean confidence", "Share right", "Largest difference"]
    print_table("Confidence of detect_robust, with k given", header, map(row, networks))


def beyond_the_gap(bench: Bench, seeds: range, n: int = 200_000, k: int = 5) -> None:
    names = [name for name in ("detect", "plain recipe") if name in bench.names]
    results: Results = {}
    for seed in seeds:
        case = bench.case(mixed(n).sample(seed), k + 1)
        results[f"Sample {seed}"] = {name: [_typical_run(bench, name, case)] for name in names}
    results["**Mean**"] = pooled(results, results)
    title = f"Four groups on {n:,} nodes, with k = {k}"
    show(f"{title}: score", results, names, mean("score", 3))
    show(f"{title}: seconds", results, names, mean("seconds", 2))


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
    option(
        "sections", nargs="*", metavar="SECTION", help=f"of {', '.join(SECTIONS)}; by default all"
    )
    option("--labelled", type=Path, metavar="FOLDER", help="more networks with known classes")
    option("--python", nargs="+", default=[], help="other interpreters that may have a peer")
    option("--methods", nargs="+", default=every, choices=every, metavar="METHOD")
    option("--seed", type=int, default=5000, help="the seed of the first sample")
    option("--samples", type=int, default=3, help="samples of each planted family")
    option("--random-families", type=int, default=12, metavar="COUNT")
    option("--nodes", type=int, nargs="+", default=[10**4, 10**5, 10**6])
    option("--limit", type=int, default=120, help="seconds after which a run is stopped")
    args = parser.parse_args()
    sections, seeds = args.sections or SECTIONS, range(args.seed, args.seed + args.samples)
    if unknown := set(sections) - set(SECTIONS):
        parser.error(f"there is no section {unknown.pop()!r}; choose from {', '.join(SECTIONS)}")
    labelled = labelled_networks(args.labelled) if args.labelled else {}
    if not labelled and (args.labelled or "labelled" in args.sections):
        parser.error("give --labelled a folder of NAME.npz files, with `edges` and `labels`")

    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), args.methods, [sys.executable, *args.python], args.limit)
        if "accuracy" in sections:
            accuracy(bench, seeds, args.random_families)
        if "labelled" in sections and labelled:
            scores_and_times(bench, "Labelled networks", labelled)
        if "many" in sections:
            scores_and_times(bench, "Many groups", samples(MANY, seeds))
        if "confidence" in sections:
            drawn = range(args.seed, args.seed + args.random_families)
            planted = samples(SIX | UNEVEN | MANY | FAINT, seeds)
            if drawn:
                planted["Random families"] = [random_family(s).sample(s) for s in drawn]
            confidence(planted | real_networks() | labelled)
        if "gap" in sections:
            beyond_the_gap(bench, seeds)
        if "scale" in sections:
            scale(bench, args.nodes, args.seed)


if __name__ == "__main__":
    main()
