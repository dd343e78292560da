"""The methods that detection.py compares, and the process in which each is measured.

    python benchmarks/methods.py METHOD SECONDS GRAPH.npz ...

A peer may live in another environment, so nothing but NumPy and SciPy is imported up front.
Each function below imports its library and returns what is timed: a function from a SciPy matrix
and a number of groups to labels. Conversions and checks of the matrix are thus timed too.
"""

from __future__ import annotations

import resource
import signal
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, eigsh

Method = Callable[[sparse.csr_matrix, int], np.ndarray]


def ours(name: str, told: bool) -> Method:
    import modspec

    detect = getattr(modspec, name)
    return lambda A, groups: detect(A, groups - 1 if told else None, progress=False).labels


def plain_recipe() -> Method:
    from sklearn.cluster import KMeans

    def run(A: sparse.csr_matrix, groups: int) -> np.ndarray:
        d = A @ np.ones(A.shape[0])
        p = d / np.sqrt(d.sum())
        M = LinearOperator(A.shape, lambda x: A @ x - p * (p @ x), dtype=float)
        rows = eigsh(M, groups - 1, v0=np.random.default_rng(0).standard_normal(len(d)))[1]
        return KMeans(groups, n_init=10, random_state=0).fit_predict(rows)

    return run


def scikit_network() -> Method:
    from sklearn.cluster import KMeans
    from sknetwork.embedding import SVD

    def run(A: sparse.csr_matrix, groups: int) -> np.ndarray:
        return KMeans(groups, n_init=10, random_state=0).fit_predict(SVD(groups).fit_transform(A))

    return run


def leiden() -> Method:
    import random

    import igraph

    def run(A: sparse.csr_matrix, groups: int) -> np.ndarray:
        random.seed(0)
        graph = igraph.Graph(A.shape[0], _edges(A))
        return np.array(graph.community_leiden("modularity").membership)

    return run


def scikit_learn() -> Method:
    from sklearn.cluster import SpectralClustering

    def run(A: sparse.csr_matrix, groups: int) -> np.ndarray:
        # The default solver factorises the Laplacian, which fills in on a large random graph.
        solver = "lobpcg" if A.shape[0] > 1000 else None
        model = SpectralClustering(
            groups, affinity="precomputed", eigen_solver=solver, random_state=0
        )
        return model.fit_predict(A)

    return run


def graspologic() -> Method:
    from graspologic.embed import LaplacianSpectralEmbed
    from sklearn.mixture import GaussianMixture

    def run(A: sparse.csr_matrix, groups: int) -> np.ndarray:
        # The default, a randomized SVD, is too rough to find the groups of a sparse graph.
        embed = LaplacianSpectralEmbed("R-DAD", groups, algorithm="truncated", svd_seed=0)
        rows = embed.fit_transform(sparse.csr_array(A))
        # Scaled, since the mixture adds a fixed 1e-6 to every variance.
        return GaussianMixture(groups, n_init=3, random_state=0).fit_predict(rows / rows.std())

    return run


def graph_tool() -> Method:
    import graph_tool
    from graph_tool.inference import minimize_blockmodel_dl

    def run(A: sparse.csr_matrix, groups: int) -> np.ndarray:
        graph_tool.seed_rng(1)
        np.random.seed(1)  # noqa: NPY002
        graph = graph_tool.Graph(directed=False)
        graph.add_vertex(A.shape[0])
        graph.add_edge_list(_edges(A))
        fixed = {"B_min": groups, "B_max": groups}
        return minimize_blockmodel_dl(graph, multilevel_mcmc_args=fixed).get_blocks().a.copy()

    return run


def _edges(A: sparse.csr_matrix) -> np.ndarray:
    return np.transpose(sparse.triu(A).nonzero())


#: For each method, the module that it needs and the function that prepares it.
METHODS: dict[str, tuple[str, Callable[[], Method]]] = {
    "detect": ("modspec", partial(ours, "detect", told=True)),
    "detect, k chosen": ("modspec", partial(ours, "detect", told=False)),
    "detect_robust": ("modspec", partial(ours, "detect_robust", told=True)),
    "detect_robust, k chosen": ("modspec", partial(ours, "detect_robust", told=False)),
    "plain recipe": ("sklearn", plain_recipe),
    "scikit-network": ("sknetwork", scikit_network),
    "igraph": ("igraph", leiden),
    "scikit-learn": ("sklearn", scikit_learn),
    "graspologic": ("graspologic", graspologic),
    "graph-tool": ("graph_tool", graph_tool),
}


def save_graph(path: Path, A: sparse.csr_array, groups: int) -> None:
    """Write the pattern of A in a form that any version of SciPy reads."""
    np.savez(path, indices=A.indices.astype("i4"), indptr=A.indptr.astype("i4"), groups=groups)


def result_path(graph: Path) -> Path:
    return graph.with_suffix(".result.npz")


def peak_megabytes() -> float:
    status = Path("/proc/self/status")
    # On Linux, getrusage would count the memory of the process that started this one.
    if status.exists():
        return int(status.read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def main(method: str, limit: str, *graphs: str) -> None:
    run = METHODS[method][1]()
    for path in map(Path, graphs):
        stored = dict(np.load(path))
        indices, indptr, n = stored["indices"], stored["indptr"], len(stored["indptr"]) - 1
        A = sparse.csr_matrix((np.ones(len(indices)), indices, indptr), (n, n))
        # The alarm ends the process, even in the middle of compiled code.
        signal.alarm(int(limit))
        start, cpu_start = time.perf_counter(), time.process_time()
        labels = run(A, int(stored["groups"]))
        times = {"seconds": time.perf_counter() - start, "cpu": time.process_time() - cpu_start}
        signal.alarm(0)
        np.savez(result_path(path), labels=labels, megabytes=peak_megabytes(), **times)


if __name__ == "__main__":
    main(*sys.argv[1:])
