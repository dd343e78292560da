"""Answers to the exercises of notebooks 08 and 11, written as a student would write them."""

from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from modspec.exercises import check


def purity(table):
    return sum(max(column) for column in table.T) / table.sum()


def loyalty(A, labels, groups=None):
    result = np.zeros(len(A))
    for g in groups or set(labels):
        for i in np.flatnonzero(labels == g):
            result[i] = A[i, labels == g].sum() / A[i].sum()
    return result


def loyalty_by_networkx(A, labels):
    G = nx.from_numpy_array(A)
    inside = [G.subgraph(np.flatnonzero(labels == labels[i])).degree(i, "weight") for i in G]
    return [weight / G.degree(i, "weight") for i, weight in enumerate(inside)]


def sets(labels):
    return [set(np.flatnonzero(labels == g)) for g in range(max(labels) + 1)]


def jaccard(C, D):
    return len(C & D) / len(C | D)


def overlap(first, second, considered=slice(None)):
    return [max(jaccard(C, D) for D in sets(second)[considered]) for C in sets(first)]


def overlap_with_the_largest_intersection(first, second):
    return [jaccard(C, max(sets(second), key=lambda D: len(C & D))) for C in sets(first)]


def edge_table(A, labels, both_ways=True):
    table = np.zeros((max(labels) + 1,) * 2)
    for i, j in nx.from_numpy_array(A).edges:
        table[labels[i], labels[j]] += 1
        table[labels[j], labels[i]] += both_ways and labels[i] != labels[j]
    return table


RIGHT = {
    "08-purity": purity,
    "08-edge-table": edge_table,
    "11-loyalty": loyalty,
    "11-overlap": overlap,
}
WRONG = {
    "five groups at most": ("08-purity", lambda t: t[:, :5].max(axis=0).sum() / t.sum(), ""),
    "three classes at most": ("08-purity", lambda t: t[:3].max(axis=0).sum() / t.sum(), ""),
    "the shorter axis": ("08-purity", lambda t: t.max(np.argmin(t.shape)).sum() / t.sum(), ""),
    "ties count twice": ("08-purity", lambda t: (t * (t == t.max(0))).sum() / t.sum(), "tie"),
    "one to one": ("08-purity", lambda t: t[linear_sum_assignment(-t)].sum() / t.sum(), ""),
    "not symmetric": ("08-edge-table", lambda A, labels: edge_table(A, labels, False), ""),
    "three groups": ("11-loyalty", lambda A, labels: loyalty(A, labels, range(3)), ""),
    "no loops": ("11-loyalty", lambda A, g: loyalty(A - np.diag(np.diag(A)), g), "left out"),
    "networkx's loops": ("11-loyalty", loyalty_by_networkx, "twice"),
    "three results": ("11-overlap", lambda a, b: overlap(a, b)[:3], ""),
    "four rivals": ("11-overlap", lambda a, b: overlap(a, b, slice(4)), ""),
    "as many rivals": ("11-overlap", lambda a, b: overlap(a, b, slice(max(a) + 1)), ""),
    "largest intersection": ("11-overlap", overlap_with_the_largest_intersection, "shares most"),
}


@pytest.mark.parametrize("name", RIGHT)
def test_a_right_answer_in_other_words_passes(name):
    assert all(check(name, RIGHT[name], seed=seed).passed for seed in range(5))


@pytest.mark.parametrize("mistake", WRONG)
def test_a_wrong_answer_fails(mistake):
    name, answer, words = WRONG[mistake]
    for feedback in [check(name, answer), *(check(name, answer, seed=s) for s in range(3))]:
        assert feedback.status == "incorrect"
        assert words in feedback.message


def test_counting_the_eigenvalues_of_one_sign_does_not_give_k():
    values = np.array([20, 9, 2.8, 2.5, -3, -12])
    for k in (int((values > 0).sum()), int((values < 0).sum())):
        assert not check("11-read-a-spectrum", [k, k + 1]).passed
    moduli = np.sort(np.abs(values))[::-1]
    k = int((moduli[:-1] / moduli[1:]).argmax()) + 1
    assert check("11-read-a-spectrum", [k, k + 1]).passed


def test_exactly_the_groupings_with_an_index_below_the_limit_pass():
    for groups in product([0], *(range(size) for size in (2, 3, 3, 3, 4))):
        pairs = [(i, j) for i, j in combinations(range(6), 2) if groups[i] == groups[j]]
        both, chance = sum(i // 3 == j // 3 for i, j in pairs), 6 * len(pairs) / 15
        index = (both - chance) / ((6 + len(pairs)) / 2 - chance)
        assert check("08-worse-than-chance", list(groups)).passed == (index < -0.3)
