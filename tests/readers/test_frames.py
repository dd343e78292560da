"""Tables of edges that are already in memory."""

import pandas as pd
import pytest

import modspec as ms


def test_a_dataframe_follows_the_same_rule_and_is_left_alone(links):
    frame = pd.DataFrame({"Weight": [1, 2, 4], "Target": [2, 1, 3], "Source": [1, 2, 2]})
    before = frame.copy()
    net = ms.from_edges(frame)
    assert (net.names, links(net)) == ([1, 2, 3], {"1-2": 3, "2-3": 4})
    assert links(ms.from_edges(frame, weight=False)) == {"1-2": 1, "2-3": 1}
    assert ms.from_edges(frame, columns=("Target", "Source")).names == [2, 1, 3]
    assert links(ms.from_edges(pd.DataFrame([("a", 1, "2,5")]))) == {"1-a": 2.5}
    assert links(ms.from_edges(pd.DataFrame({"x": ["a"], "y": ["b"], "w": [2]}))) == {"a-b": 2}
    pd.testing.assert_frame_equal(frame, before)


@pytest.mark.parametrize(
    ("edges", "options", "cause"),
    [
        ([("a", "b")], {}, "must be a DataFrame"),
        (pd.DataFrame(), {}, "empty"),
        (pd.DataFrame([("a", "b"), ("b", None)], index=[7, 9]), {}, "row 9: an edge lacks"),
        (pd.DataFrame([("a", "b", 1), ("b", "c", -1)]), {}, "row 1: .*negative"),
        (pd.DataFrame([("a", "b", 1), ("b", "c", None)]), {}, "row 1: .*not a finite"),
        (pd.DataFrame([("a", ["b"])]), {}, "one name in each cell"),
        (pd.DataFrame({"from": ["a"], "to": ["b"]}), {"weight": "w"}, "'from', 'to'"),
        (pd.DataFrame({"from": ["a"], "to": ["b"]}), {"columns": (0, 0)}, "two roles"),
    ],
)
def test_a_bad_dataframe_is_refused(edges, options, cause):
    with pytest.raises(ValueError, match=cause):
        ms.from_edges(edges, **options)


def test_a_dataframe_takes_the_options_that_its_errors_name(links):
    frame = pd.DataFrame({"from": list("aab"), "to": list("bbc"), "weight": [1, 1, -1]})
    assert links(ms.from_edges(frame, negative="drop", repeats="sum")) == {"a-b": 2}
    contacts = pd.DataFrame([(20, 1, 2), (40, 2, 3), (60, 1, 2)])
    with pytest.raises(ValueError, match=r"columns=\(1, 2\)"):
        ms.from_edges(contacts)
    assert links(ms.from_edges(contacts, columns=(1, 2))) == {"1-2": 1, "2-3": 1}
