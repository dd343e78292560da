import numpy as np
import pytest
from sklearn.cluster import KMeans

import modspec as ms
from modspec.exercises._03_algorithm import EXERCISES
from modspec.exercises._kinds import CORRECT, INCORRECT


@pytest.mark.parametrize(
    ("power", "status", "words"),
    [(0.5, CORRECT, "Correct"), (0, INCORRECT, "square root"), (1, INCORRECT, "square root")],
)
def test_a_students_own_kmeans_passes_only_with_rightly_scaled_rows(power, status, words):
    def three_groups(A):
        _, U = ms.dominant_eigenpairs(ms.modularity_matrix(A, "degree"), 2)
        return KMeans(3, random_state=7).fit_predict(U / A.sum(axis=1, keepdims=True) ** power)

    exercise = next(e for e in EXERCISES if e.id == "03-three-groups")
    verdict, message = exercise.judge(three_groups, np.random.default_rng(0))
    assert verdict == status
    assert words in message


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.ConvergenceWarning")
def test_one_eigenvector_is_not_enough_for_three_groups():
    def three_groups(A):
        _, U = ms.dominant_eigenpairs(ms.modularity_matrix(A, "degree"), 1)
        return KMeans(3, random_state=7).fit_predict(U / A.sum(axis=1, keepdims=True) ** 0.5)

    exercise = next(e for e in EXERCISES if e.id == "03-three-groups")
    assert exercise.judge(three_groups, np.random.default_rng(0))[0] == INCORRECT
