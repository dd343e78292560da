"""The shortcuts for large graphs, taken on small ones and held to the exact path."""

from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest
from scipy import sparse
from scipy.linalg import subspace_angles
from sklearn.metrics import adjusted_rand_score

import modspec as ms
from modspec._fast import large_groups, large_spectrum, paths
from modspec._fast.kmeans import kmeans_optima
from modspec._fast.lanczos import Lanczos, single_precision
from modspec._support import progress
from modspec.modularities import null_vector

MIX = np.array([[8, 1, 1, 1], [1, 8, 1, 1], [1, 1, 0.3, 8], [1, 1, 8, 0.3]])


def planted(n=1200, seed=0, degree=25):
    return ms.BlockModel(MIX * degree / MIX.mean() / n, [n // 4] * 4).sample(seed)


@pytest.fixture
def both_paths(monkeypatch):
    """Detect by the exact path, then by the shortcuts."""

    def run(*arguments, **options):
        results = []
        for limit in (np.inf, 0):
            monkeypatch.setattr(paths, "LIMIT", limit)
            results.append(ms.detect(*arguments, **options))
        return results

    return run


@pytest.fixture
def no_fallback(monkeypatch):
    shortcut = large_spectrum.eigenpairs
    monkeypatch.setattr(
        large_spectrum, "eigenpairs", lambda *given: shortcut(*given) or pytest.fail("fell back")
    )


def assert_same(exact, fast):
    assert fast.k == exact.k
    assert fast.eigenvalues == pytest.approx(exact.eigenvalues, rel=1e-4)
    assert subspace_angles(fast.embedding, exact.embedding).max() < 2 * large_spectrum.ANGLE
    assert adjusted_rand_score(exact.labels, fast.labels) > 0.995
    assert fast.sigma == pytest.approx(exact.sigma, rel=1e-3)


@pytest.mark.parametrize("k", [3, None])
@pytest.mark.parametrize("measure", ["unit", "degree", "regularized"])
def test_both_paths_agree(both_paths, no_fallback, measure, k):
    assert_same(*both_paths(planted(seed=len(measure)), k, measure))


def test_both_paths_agree_on_a_graph_above_the_limit(both_paths, no_fallback):
    assert_same(*both_paths(planted(paths.LIMIT + 400), 3))


@pytest.mark.parametrize("unit", [1e-45, 1e45])
def test_both_paths_agree_on_weights_beyond_single_precision(both_paths, no_fallback, unit):
    upper = sparse.triu(planted().adjacency, format="csr")
    upper.data *= unit * np.random.default_rng(0).uniform(1, 3, upper.nnz)
    assert_same(*both_paths(upper + upper.T, 3))


def test_both_paths_agree_on_isolated_nodes_loops_and_another_null_model(both_paths, no_fallback):
    A = sparse.block_diag([np.zeros((5, 5)), planted().adjacency + sparse.eye_array(1200)])
    exact, fast = both_paths(A, 3, null_model="erdos-renyi")
    assert_same(exact, fast)
    assert np.flatnonzero(fast.labels < 0).tolist() == [0, 1, 2, 3, 4]


def test_both_paths_find_a_tiny_module_that_an_even_sample_would_miss(both_paths, no_fallback):
    exact, fast = both_paths(ms.BlockModel([[1, 0.001], [0.001, 0.001]], [12, 6000]).sample(0), 1)
    assert_same(exact, fast)
    assert fast.modules[0].nodes == list(range(12))


@pytest.mark.parametrize("k", [3, None])
def test_a_repeated_eigenvalue_is_found_each_time(both_paths, k):
    piece = ms.BlockModel([[0.2]], [150]).sample(0).adjacency
    exact, fast = both_paths(sparse.block_diag([piece] * 4), k)
    assert_same(exact, fast)
    assert [module.size for module in fast.modules] == [150] * 4


def test_both_paths_agree_where_there_is_no_gap(both_paths):
    exact, fast = both_paths(ms.BlockModel([[0.02]], [600]).sample(0))
    assert fast.k == exact.k
    assert fast.eigenvalues == pytest.approx(exact.eigenvalues, rel=1e-4)


def test_both_paths_warn_of_a_k_above_the_rank(both_paths):
    with pytest.warns(ms.EmbeddingWarning, match="rank 1") as caught:
        exact, fast = both_paths(nx.star_graph(400), 3)
    assert len(caught) == 2
    assert_same(exact, fast)


@pytest.mark.parametrize(
    ("degree", "k", "measure"), [(25, 4, "unit"), (25, 9, "degree"), (8, 5, "regularized")]
)
def test_beyond_the_gap_the_run_stops_early_and_names_the_gap(no_fallback, degree, k, measure):
    net = planted(paths.LIMIT + 2000, degree=degree)
    with pytest.warns(ms.EmbeddingWarning, match="gap in the spectrum is at k = 3") as caught:
        found = ms.detect(net, k, measure)
    assert [warning.filename for warning in caught] == [__file__]
    assert (found.k, len(found.modules)) == (k, k + 1)
    values, vectors = ms.dominant_eigenpairs(ms.modularity_operator(net, measure), k)
    assert found.eigenvalues[:3] == pytest.approx(values[:3], rel=1e-4)
    assert abs(found.eigenvalues) == pytest.approx(abs(values), rel=0.02)
    if measure == "unit":
        assert subspace_angles(found.embedding[:, :3], vectors[:, :3]).max() < 0.01


@pytest.mark.filterwarnings("error")
def test_close_eigenvalues_far_above_the_noise_are_not_taken_for_noise(both_paths):
    # One dense group, then a ring of cliques, whose leading eigenvalues lie close together.
    graph = nx.disjoint_union(nx.complete_graph(40), nx.ring_of_cliques(60, 20))
    exact, fast = both_paths(graph, 4)
    assert fast.eigenvalues == pytest.approx(exact.eigenvalues, rel=1e-6)


def test_both_paths_agree_on_the_least_inertia(both_paths, no_fallback):
    exact, fast = both_paths(planted(), 2, select="inertia")
    assert fast.inertia == pytest.approx(exact.inertia, rel=0.01)


def test_the_shortcuts_list_the_optima_that_either_rule_picks(monkeypatch):
    monkeypatch.setattr(paths, "LIMIT", 0)
    net = ms.datasets.load("adjnoun")
    listed = ms.partitions(net, 2)
    assert len({found.labels.tobytes() for found in listed}) == len(listed) > 1
    assert listed[0].sigma == pytest.approx(ms.detect(net, 2).sigma)
    least = ms.detect(net, 2, select="inertia")
    assert min(found.inertia for found in listed) == pytest.approx(least.inertia)
    assert least.inertia < listed[0].inertia


def test_a_seed_repeats_exactly(monkeypatch):
    monkeypatch.setattr(paths, "LIMIT", 0)
    first, second = (ms.detect(planted(degree=8), 3, seed=5) for _ in range(2))
    assert np.array_equal(first.labels, second.labels)
    assert np.array_equal(first.embedding, second.embedding)


@pytest.mark.parametrize("parts", [1, 3])
def test_the_product_by_bands_is_the_dense_product(parts):
    net = ms.datasets.load("les_miserables")
    d, x = net.degrees, np.random.default_rng(0).normal(size=net.n_nodes).astype(np.float32)
    with ThreadPoolExecutor(parts) as pool:
        product, unit = single_precision(net.adjacency, null_vector(d), d, pool, parts)
        assert unit * product(x) == pytest.approx(ms.modularity_matrix(net, "degree") @ x, abs=1e-5)


def test_modularities_by_bands_are_those_of_the_dense_matrix(monkeypatch):
    monkeypatch.setattr(large_groups, "_BAND", 10)
    net = ms.datasets.load("les_miserables")
    d, labels = net.degrees, np.random.default_rng(0).permutation(net.n_nodes) % 4
    X = np.eye(4)[labels]
    Q, q = large_groups.group_modularities(net.adjacency, null_vector(d), d, labels)
    assert np.allclose(Q, np.diag(X.T @ ms.modularity_matrix(net) @ X))
    assert np.allclose(q, Q / (d @ X))


def test_lanczos_reports_true_residuals():
    rng = np.random.default_rng(0)
    M = rng.normal(size=(50, 50))
    M += M.T
    process = Lanczos(M.dot, rng.normal(size=50), 12, rng)
    for _ in range(12):
        process.step()
    (values, residuals), vectors = process.values(), process.vectors(12).T
    assert residuals == pytest.approx(np.linalg.norm(M @ vectors - vectors * values, axis=0))


def test_lanczos_with_room_for_two_vectors_finds_the_largest_value_not_avoided():
    rng, diagonal = np.random.default_rng(0), np.r_[9, -5, np.linspace(-3, 3, 98)]
    process = Lanczos(lambda x: diagonal * x, rng.normal(size=100), 2, rng, avoid=np.eye(1, 100))
    for _ in range(40):
        process.step()
    assert process.values()[0][0] == pytest.approx(-5)


def test_lanczos_bounds_the_share_of_an_eigenvector_that_it_has_not_seen():
    rng = np.random.default_rng(0)
    values, start = np.r_[-2, np.linspace(-1, 1, 500)], np.r_[1e-6, np.full(500, 500**-0.5)]
    process = Lanczos(lambda x: values * x, start, 30, rng)
    for _ in range(9):
        process.step()
        assert process.share_beyond(2) >= 1e-6
    assert process.share_beyond(2) < 1e-4


def test_lanczos_starts_afresh_in_an_invariant_subspace():
    rng, diagonal = np.random.default_rng(0), np.array([-3.0, 2, 2, 2, 1, 1])
    process = Lanczos(lambda x: diagonal * x, rng.normal(size=6), 6, rng)
    for _ in range(6):
        process.step()
    assert process.values()[0] == pytest.approx(diagonal)


def test_weighted_kmeans_rests_where_kmeans_on_repeated_points_does():
    rng = np.random.default_rng(0)
    points, weights = rng.normal(size=(60, 2)), rng.choice([1, 30], 60)
    for labels in kmeans_optima(points, 3, rng, 10, weights):
        repeated, their_labels = points.repeat(weights, axis=0), labels.repeat(weights)
        means = np.array([repeated[their_labels == group].mean(axis=0) for group in range(3)])
        assert np.array_equal(np.linalg.norm(points[:, None] - means, axis=2).argmin(1), labels)


@pytest.mark.parametrize("detect", [ms.detect, ms.detect_robust])
def test_progress_shows_only_on_long_runs_on_large_graphs(detect, monkeypatch, capsys):
    def stderr(entries, delay, **options):
        monkeypatch.setattr(progress, "LARGE", entries)
        monkeypatch.setattr(progress, "DELAY", delay)
        detect(planted(400), 3, **options)
        out, err = capsys.readouterr()
        assert not out
        return err

    monkeypatch.setattr(paths, "LIMIT", 0)
    shown = stderr(0, 0)
    assert shown.startswith(f"\r{detect.__name__}: eigenvectors, step 1")
    assert "done" in shown and shown.count("\n") == 1
    assert stderr(0, 0, progress=False) == stderr(10**9, 0) == stderr(0, 10**9) == ""


def test_an_interrupted_run_ends_its_line(monkeypatch, capsys):
    monkeypatch.setattr(progress, "DELAY", 0)
    with pytest.raises(KeyboardInterrupt), progress.Progress("run", progress.LARGE) as report:
        report("stage")
        raise KeyboardInterrupt
    last = capsys.readouterr().err.split("\r")[-1]
    assert last.startswith("run: stopped") and last.endswith("\n")
