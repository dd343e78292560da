"""Classes and labels that come with the names of their nodes."""

import re
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import modspec as ms

NET = ms.Network(nx.path_graph(3), ["3", "1", "2"], title="T", citation="C", notes=["Read."])
TABLE = pd.DataFrame({"Id": [1, 2, 3], "Team": ["red", "red", "blue"]})
TEAMS = TABLE.set_index("Id")["Team"]


@pytest.mark.parametrize(
    "classes", [TEAMS, TEAMS.rename(float), TEAMS.to_dict(), TEAMS.rename(str).astype("category")]
)
def test_classes_are_matched_by_name(classes):
    net = NET.with_classes(classes)
    assert net.classes.tolist() == ["blue", "red", "red"]
    assert (net.names, net.title, net.citation, net.notes) == (NET.names, "T", "C", ("Read.",))
    assert NET.classes is None


@pytest.mark.parametrize(
    ("names", "classes", "expected"),
    [
        ([7, 8], {"8": 1, "7": 0}, [0, 1]),
        (["007", "7"], {7: "b", "007": "a"}, ["a", "b"]),
        (["007", "008"], {8: "b", 7: "a"}, ["a", "b"]),
        ([1, "1"], {"1": "b", 1: "a"}, ["a", "b"]),
        (["Zoë", "x"], {"Zoe\u0308 ": 2.0, "x": np.nan}, ["2", "(no class)"]),
    ],
)
def test_the_very_name_comes_before_its_spellings(names, classes, expected):
    assert ms.Network(nx.path_graph(2), names).with_classes(classes).classes.tolist() == expected


def test_missing_names_are_reported_until_the_classes_are_replaced():
    net = NET.with_classes({1: "red", 2: "red", 9: "blue"})
    assert net.classes.tolist() == ["(no class)", "red", "red"]
    assert "without one: '3'" in repr(net) and "no node has: '9'" in repr(net)
    assert net.with_classes(TEAMS).notes == NET.notes


@pytest.mark.parametrize(
    ("classes", "cause"),
    [
        (["red", "red", "blue"], "dict or a Series"),
        (TABLE, "set_index"),
        (TABLE["Team"], "only counts its rows"),
        ({"Al": "red"}, "no node gets a class"),
        ({1: "red", "1": "blue"}, "two classes"),
    ],
)
def test_classes_that_cannot_be_matched_are_refused(classes, cause):
    with pytest.raises(ValueError, match=cause):
        NET.with_classes(classes)


def test_a_column_of_a_table_is_taken_by_position_with_a_warning():
    with pytest.warns(UserWarning, match="by position.*with_classes"):
        assert ms.Network(NET, classes=TABLE["Team"]).classes.tolist() == ["red", "red", "blue"]
    with warnings.catch_warnings(action="error"):
        ms.Network(NET, classes=TABLE["Team"].to_numpy())
        ms.Network(NET, classes=TEAMS.loc[[3, 1, 2]])
        ms.Network(nx.path_graph(3), classes=TABLE["Team"])


@pytest.mark.parametrize("classes", [TEAMS, TEAMS.rename(str)])
def test_each_remedy_for_a_series_in_another_order_matches_by_name(classes):
    with pytest.raises(ValueError) as caught:
        ms.Network(NET, classes=classes)
    remedies = re.search("use (.*) or (.*) to match by name", str(caught.value)).groups()
    net, ordered = (eval(remedy, {"net": NET, "classes": classes}) for remedy in remedies)
    assert net.classes.tolist() == ms.Network(NET, classes=ordered).classes.tolist()
    assert net.classes.tolist() == ["blue", "red", "red"]
