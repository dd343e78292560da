"""Time and peak memory of reading an edge list, beside pandas and networkx.

    python benchmarks/reading.py [--edges 1000000 10000000] [--networkx-up-to 1000000]

Each reader runs in a process of its own, from a random file to a graph that can be used: a
symmetric sparse matrix, or networkx's Graph. Imports are not timed, but count in the memory.
"""

import argparse
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
from scipy import sparse

from modspec.readers import read_network

KINDS = {"numbers": "{0} {1}\n", "names, weights": "user{0} user{1} {2:.3f}\n"}


def with_modspec(path: str, weighted: bool) -> int:
    return read_network(path).n_nodes


def with_pandas(path: str, weighted: bool) -> int:
    """What one would write for a clean file of known layout, with no check at all."""
    table = pd.read_csv(path, sep=" ", header=None)
    ends, names = pd.factorize(table[[0, 1]].to_numpy().ravel())
    weights = table[2] if weighted else np.ones(len(table))
    A = sparse.csr_array((weights, (ends[::2], ends[1::2])), shape=(len(names), len(names)))
    return (A + A.T).shape[0]


def with_networkx(path: str, weighted: bool) -> int:
    return len(nx.read_edgelist(path, data=[("weight", float)] if weighted else False))


READERS = {"modspec": with_modspec, "pandas": with_pandas, "networkx": with_networkx}


def write_edges(path: Path, edges: int, line: str) -> None:
    """Random edges among a tenth as many nodes."""
    rng = np.random.default_rng(0)
    with path.open("w") as file:
        for start in range(0, edges, 100_000):
            count = min(100_000, edges - start)
            ends = rng.integers(0, edges // 10, (2, count)).tolist()
            file.writelines(map(line.format, *ends, rng.uniform(0.5, 9, count).tolist()))


def measure(reader: str, path: str, kind: str) -> None:
    start = time.perf_counter()
    nodes = READERS[reader](path, kind != "numbers")
    seconds = time.perf_counter() - start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
    print(f"{nodes:,} | {seconds:.1f} | {megabytes:.0f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--edges", type=int, nargs="+", default=[10**6, 10**7])
    parser.add_argument("--networkx-up-to", type=int, default=10**6, metavar="EDGES")
    parser.add_argument("--child", nargs=3, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.child:
        return measure(*arguments.child)

    print("| Edges | File | Reader | Nodes | Seconds | Peak MB |\n|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "edges.txt")
        for edges in arguments.edges:
            for kind, line in KINDS.items():
                write_edges(path, edges, line)
                for reader in READERS:
                    if reader != "networkx" or edges <= arguments.networkx_up_to:
                        command = [sys.executable, __file__, "--child", reader, str(path), kind]
                        figures = subprocess.check_output(command, text=True).strip()
                        print(f"| {edges:,} | {kind} | {reader} | {figures} |", flush=True)


if __name__ == "__main__":
    main()
