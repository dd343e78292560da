"""The rule by which records become a network."""

import numpy as np
import pytest


@pytest.mark.parametrize(
    ("text", "expected", "note"),
    [
        ("a b\na b\nb a\nb c", {"a-b": 1, "b-c": 1}, "Merged 1 repeated record"),
        ("a b 1\na b 1.0\nb a 1\nb c 1", {"a-b": 1, "b-c": 1}, "merged 1 pair"),
        ("a b 2\nb a 2", {"a-b": 2}, "counts once"),
        ("a b 1\na b 1\nb a 2", {"a-b": 2}, "Added up the weights of 1 repeated"),
        ("a b 2\nb a 2\nb c 1", {"a-b": 4, "b-c": 1}, "added up the two weights"),
        ("a b 0.1\na b 0.2\nb a 0.3", {"a-b": 0.1 + 0.2}, "counts once"),
        ("a a 3\na b 2", {"a-a": 3, "a-b": 2}, "Symmetrized"),
        ("0 0\n0 1\n1 2", {"0-0": 1, "0-1": 1, "1-2": 1}, "1 loop"),
        ("a b 1\nb a 1\nb c 0", {"a-b": 1}, "1 isolated node"),
        ("*Vertices 3\n*Edges\n", {}, "no edge"),
    ],
)
def test_the_rule_on_cases_worked_by_hand(read, links, text, expected, note):
    net = read(text)
    assert links(net) == expected
    assert note in repr(net) and repr(net).startswith("net.txt: ")


@pytest.mark.parametrize("seed", range(20))
def test_the_rule_against_the_dense_formula(read, seed):
    rng = np.random.default_rng(seed)
    ends, weights = rng.integers(0, 6, (12, 2)), rng.integers(0, 2 + seed % 3, 12)
    if seed % 2:
        ends, weights = np.vstack([ends, ends[:, ::-1]]), np.tile(weights, 2)
    A = np.zeros((6, 6))
    np.add.at(A, tuple(ends.T), weights)
    if weights.max() == 1:
        A = (A + A.T > 0) * 1.0
    elif (A != A.T).any():
        A = A + A.T - np.diag(A.diagonal())
    net = read("".join(f"{u} {v} {w}\n" for (u, v), w in zip(ends, weights, strict=True)))
    order = list(map(int, net.names))
    assert sorted(order) == np.unique(ends).tolist()
    np.testing.assert_array_equal(net.adjacency.toarray(), A[np.ix_(order, order)])


CORRELATIONS = ",a,b,c\na,1,0.8,-0.1\nb,0.8,1,-0.2\nc,-0.1,-0.2,1\n"


def test_correlations_are_refused_until_told_what_to_do_with_the_negative(read, refusal, links):
    message, loops = refusal(CORRELATIONS), {"a-a": 1, "b-b": 1, "c-c": 1}
    assert "negative='drop'" in message and "negative='abs'" in message
    assert "diagonal is all ones" in message and "weight=False" not in message
    dropped, sizes = (read(CORRELATIONS, negative=how) for how in ("drop", "abs"))
    assert links(dropped) == loops | {"a-b": 0.8}
    assert links(sizes) == loops | {"a-b": 0.8, "a-c": 0.1, "b-c": 0.2}
    assert "diagonal is all ones" in repr(dropped) and "Left out 4 negative" in repr(dropped)


def test_a_negative_record_is_settled_before_repeats_add_up(read, links):
    text = "a b 5\na b -3\nb c -2\n"
    dropped = read(text, negative="drop")
    assert (dropped.n_nodes, links(dropped)) == (3, {"a-b": 5})
    assert links(read(text, negative="abs")) == {"a-b": 8, "b-c": 2}


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("Source,Target,Weight\na,b,1\na,b,1\nb,c,1\n", {}),
        ("a b\na b\nb c\n", {}),
        ("a b\nb a\nb c\n", {}),
        ("a b 7\na b 9\nb c 4\n", {"weight": False}),
        ("*Vertices 3\n1 a\n2 b\n3 c\n*Edges\n1 2\n1 2\n2 3\n", {}),
    ],
)
def test_repeats_are_merged_with_a_note_on_how_to_add_them_up(read, links, text, options):
    merged, added = read(text, **options), read(text, **options, repeats="sum")
    assert (links(merged), links(added)) == ({"a-b": 1, "b-c": 1}, {"a-b": 2, "b-c": 1})
    assert 'repeats="sum"' in repr(merged) and "repeats=" not in repr(added)
