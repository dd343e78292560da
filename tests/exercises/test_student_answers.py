"""Answers to the exercises of notebooks 00 to 05, written as a student would write them."""

import numpy as np
import pytest
from sklearn.cluster import KMeans

import modspec as ms
from modspec.exercises import check


def counted_gain(A, C, i, loops):
    d = A.sum(axis=1)
    return 2 * A[i, C].sum() + loops * A[i, i] - (2 * d[i] * d[C].sum() + d[i] ** 2) / d.sum()


@pytest.mark.parametrize(("loops", "words"), [(1, "Correct"), (0, "is missing"), (2, "twice")])
@pytest.mark.parametrize("seed", range(5))
def test_the_gain_must_count_the_loop_once(loops, words, seed):
    feedback = check("01-gain", lambda A, C, i: counted_gain(A, C, i, loops), seed=seed)
    assert feedback.passed == (loops == 1)
    assert words in feedback.message


def six_cosines(M):
    s = np.linalg.svd(M, compute_uv=False)
    return [np.linalg.norm(s[:k]) / np.linalg.norm(s) for k in range(1, 7)]


def distance_for_three_columns(F, G):
    X, Y = np.linalg.qr(F)[0], np.linalg.qr(G)[0]
    return np.sqrt(6 - 2 * np.linalg.norm(X.T @ Y, "nuc"))


@pytest.mark.parametrize(
    ("name", "answer"),
    [("02-best-cosines", six_cosines), ("05-distance", distance_for_three_columns)],
)
def test_an_answer_for_one_size_only_fails(name, answer):
    assert not check(name, answer, seed=0).passed


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.ConvergenceWarning")
@pytest.mark.parametrize(
    ("measure", "k", "power", "passes"),
    [
        ("degree", 2, 0.5, True),
        ("degree", 2, 0, False),
        ("degree", 2, 1, False),
        ("degree", 1, 0.5, False),
        ("unit", 2, 0.5, False),
    ],
)
def test_a_students_own_kmeans_passes_only_with_the_right_rows(measure, k, power, passes):
    def three_groups(A):
        _, U = ms.dominant_eigenpairs(ms.modularity_matrix(A, measure), k)
        return KMeans(3, random_state=7).fit_predict(U / A.sum(axis=1, keepdims=True) ** power)

    feedback = check("03-three-groups", three_groups)
    assert feedback.passed == passes
    assert passes or k == 1 or "square root" in feedback.message
