import csv

import networkx as nx
import numpy as np
import pytest

import modspec as ms
from modspec.results import kinds

NAMES = ["<b>x</b>", "$a_$", "=1+1", "@sum", 'a,"b";=2', "007", "Zoë"]


@pytest.fixture
def found():
    two_triangles = nx.to_numpy_array(nx.caveman_graph(2, 3))
    return ms.detect(ms.Network(np.pad(two_triangles, (0, 1)), NAMES), k=1)


def test_kinds_agree_with_the_papers_verdicts_on_its_tables():
    first = kinds(np.array([3.23, -15, 2.67]), np.array([104, 2, 127]))
    second = kinds(np.array([0.36, 4.61, 4.82, -1.51, -9.87]), np.array([1021, 86, 60, 50, 34]))
    assert first == ["community", "anti-community", "community"]
    assert second == ["background", "community", "community", "anti-community", "anti-community"]


def test_the_node_table_has_every_node(found):
    assert found.node_table().to_dict("list") == {
        "node": NAMES,
        "group": [0, 0, 0, 1, 1, 1, -1],
        "kind": ["community"] * 6 + ["isolated"],
    }


def test_names_stay_text_in_html(found):
    assert "<b>" not in found.node_table()._repr_html_()
    assert found.node_table().head(2)._repr_html_().startswith('<div class="mathjax_ignore')
    assert "community" in found._repr_html_()


def test_names_stay_text_in_a_spreadsheet(found, tmp_path):
    found.to_csv(tmp_path / "groups.csv")
    with open(tmp_path / "groups.csv", encoding="utf-8-sig", newline="") as file:
        names = [row["node"] for row in csv.DictReader(file)]
    assert names == ["<b>x</b>", "$a_$", "'=1+1", "'@sum", 'a,"b";=2', "007", "Zoë"]


@pytest.mark.parametrize("form", ["gexf", "graphml"])
def test_the_groups_reach_gephi(found, tmp_path, form):
    getattr(nx, f"write_{form}")(found.to_networkx(), tmp_path / "groups")
    G = getattr(nx, f"read_{form}")(tmp_path / "groups")
    assert dict(G.nodes(data="group")) == dict(zip(NAMES, found.labels, strict=True))
    assert G.nodes["=1+1"]["kind"] == "community"
    assert G.number_of_edges() == 6


def test_the_node_table_rounds_no_name():
    names = [0.5, 2**60 + 1, 2, 3]
    assert ms.detect(nx.path_graph(names), k=1).node_table()["node"].tolist() == names
