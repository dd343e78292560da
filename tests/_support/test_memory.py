import numpy as np
import pytest
from scipy import sparse

import modspec as ms
from modspec._fast.sampling import expected_edges
from modspec._support import memory

N = 200_000
MODEL = ms.BlockModel([[0.5, 0.1], [0.1, 0.5]], [N // 2] * 2)


@pytest.fixture(scope="module")
def path():
    return ms.Network(sparse.diags_array([np.ones(N - 1)] * 2, offsets=[-1, 1]))


@pytest.fixture(autouse=True)
def eight_gigabytes(monkeypatch):
    monkeypatch.setattr(memory, "capacity", lambda: 8e9)


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (ms.modularity_matrix, "200,000 × 200,000.* 320 GB.*has 8.0 GB.*modularity_operator"),
        (lambda _: MODEL.expected_adjacency(), "Ā.* 320 GB.*eigenpairs"),
        (lambda _: MODEL.expected_modularity(), "M̄.* 320 GB.*eigenpairs"),
        (lambda _: MODEL.sample(), "6,000,000,000 edges.* 240 GB.*Lower B"),
        (lambda _: ms.BlockModel([[0.5]], [10**12]), "16 TB.*smaller sizes"),
        (lambda net: ms.detect(net, 5000), "k = 5000 on 200,000 nodes.* 32 GB.*smaller k"),
        (lambda net: ms.partitions(net, 5000), "k = 5000.*smaller k"),
        (lambda net: ms.dominant_eigenpairs(ms.modularity_operator(net)), "smaller k"),
        (lambda net: ms.measure_vectors(net, np.arange(N)), "320 GB.*fewer sets"),
    ],
)
def test_too_large_says_what_how_much_and_the_remedy(path, ask, message):
    with pytest.raises(MemoryError, match=message):
        ask(path)


def test_the_remedies_work(path):
    assert ms.modularity_operator(path) @ np.ones(N) == pytest.approx(np.zeros(N), abs=1e-9)
    assert MODEL.eigenpairs()[0] == pytest.approx([0.4 * N / 2])


def test_what_might_fit_is_tried_and_its_failure_explained():
    with memory.room_for("This", 7.9e9, "Do that."):
        pass
    explained = pytest.raises(MemoryError, match="This .* 7.9 GB .* not enough is free. Do that")
    with explained, memory.room_for("This", 7.9e9, "Do that."):
        raise MemoryError


def test_a_container_limit_counts(monkeypatch, tmp_path):
    monkeypatch.undo()
    limit = tmp_path / "memory.max"
    monkeypatch.setattr(memory, "_CONTAINER_LIMITS", [limit])
    limit.write_text("max\n")
    unlimited = memory.capacity()
    limit.write_text("1000\n")
    assert 1000 <= memory.capacity() < unlimited


def test_capped_probabilities_do_not_inflate_the_count_of_edges():
    theta = np.random.default_rng(0).pareto(0.7, 600) + 1
    model = ms.BlockModel([[0.02, 0.005], [0.005, 0.02]], [300, 300], theta)
    estimate = expected_edges(model.B, model.labels, model.theta)
    assert estimate == pytest.approx(model.sample().n_edges, rel=0.05)
