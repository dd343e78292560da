"""Classes from a table of nodes, or from the attributes of a graph file."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import modspec as ms
from modspec.readers.node_tables import node_columns

EDGES = "3,1\n1,2\n"
TEAMS = {"1": "red", "2": "red", "3": "blue"}


def classes_of(net):
    return dict(zip(net.names, net.classes.tolist(), strict=True))


@pytest.fixture
def with_table(read, tmp_path):
    def with_table(text, edges=EDGES, **options):
        (tmp_path / "nodes.csv").write_bytes(text.encode() if isinstance(text, str) else text)
        return read(edges, nodes=tmp_path / "nodes.csv", **options)

    return with_table


@pytest.mark.parametrize(
    ("text", "classes"),
    [
        ("Id,Team\n1,red\n2,red\n3,blue\n", "Team"),
        ("Id,Team\n1,red\n2,red\n3,blue\n1,red\n", "team"),
        ("Team;Nr\r\nred;2\r\nblue;3\r\nred;1\r\n".encode("utf-16"), "Team"),
        ("Staff list\n\nwho,age,Team\n1,3,red\n2,3,red\n3,2,blue\n", "Team"),
        ('"","code","Team"\n"1",2,"red"\n"2",3,"blue"\n"3",1,"red"\n', "Team"),
        ('"code" "Team"\n"1" 2 "red"\n"2" 3 "blue"\n"3" 1 "red"\n', "Team"),
        (",Team\n1,red\n2,red\n3,blue\n", "Team"),
        ("rank,id,Team\n1,3,blue\n2,1,red\n3,2,red\n", "Team"),
        ("#id\tTeam\n1\tred\n2\tred\n3\tblue\n", "Team"),
        ("# index, Team\n1,red\n2,red\n3,blue\n", "Team"),
        ("# nodes, 2024\nid,Team\n1.0,red\n2.0,red\n3.0,blue\n", "Team"),
        ("1 red\n2 red\n3 blue\n", 1),
        ("Id,Team\n1,red\n2,red\n3,blue\n", 1),
        ("rank,seat,Team\n1,3,blue\n2,1,red\n3,2,red\n", ("seat", "Team")),
    ],
)
def test_every_spelling_of_the_table_gives_the_same_classes(with_table, text, classes):
    net = with_table(text, classes=classes)
    assert (net.names, classes_of(net)) == (["3", "1", "2"], TEAMS)


@pytest.mark.parametrize("seed", range(3))
def test_a_shuffled_table_lands_on_the_right_nodes(with_table, seed):
    rng = np.random.default_rng(seed)
    graph = nx.gnm_random_graph(60, 70, seed=seed)
    table = pd.DataFrame({"age": rng.integers(18, 60, 60), "who": rng.permutation(60)})
    table["team"] = [f"t{node % 7}" for node in table["who"]]
    edges = nx.to_pandas_edgelist(graph).to_csv(index=False)
    net = with_table(table.to_csv(), edges, classes="team")
    assert classes_of(net) == {str(node): f"t{node % 7}" for node in graph}
    assert net.degrees.tolist() == [graph.degree[int(name)] for name in net.names]


def test_names_missing_on_either_side_are_reported(with_table):
    text = "Id,Team\n1,red\n9,blue\n3,\n"
    net = with_table(text, classes="Team")
    assert classes_of(net) == {"3": "(no class)", "1": "red", "2": "(no class)", "9": "blue"}
    assert net.degrees.tolist() == [1, 2, 1, 0]
    assert "only the table has: '9'" in repr(net) and "lacks 1 node of the edges: '2'" in repr(net)
    assert "2 known classes" in repr(net)
    assert (with_table(text).names, with_table(text).classes) == (net.names, None)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Id,Club\n1,red\n", "'Id', 'Club'"),
        ("Id,Team\nAl,red\n", "holds a node such as '3'"),
        ("Id,Team\n1,red\n1,blue\n", "two classes"),
        ("Id,Team\n1,red\n2,dark,red\n3,red\n", "line 3"),
        ("rank,seat,Team\n1,3,blue\n2,1,red\n3,2,red\n", r"classes=\('seat', 'Team'\)"),
        ("id,seat,Team\n0,3,blue\n1,1,red\n2,2,red\n", r"pass classes=\('seat', 'Team'\)"),
        ("", "empty"),
    ],
)
def test_a_table_that_does_not_fit_is_refused(with_table, text, cause):
    with pytest.raises(ValueError, match=f"^nodes.csv.*{cause}"):
        with_table(text, classes="Team")


def test_a_table_that_counts_from_one_does_not_shift_the_classes(with_table):
    with pytest.raises(ValueError, match="count from 0"):
        with_table("Id,Team\n1,red\n2,red\n3,blue\n", "0 1 0\n1 0 1\n0 1 0\n", classes="Team")


def test_a_table_that_is_not_given_or_not_there(read, refusal, tmp_path):
    assert "nodes=" in refusal(EDGES, classes="Team")
    with pytest.raises(FileNotFoundError, match="absent.csv"):
        read(EDGES, nodes="absent.csv")
    with pytest.raises(ValueError, match="with_classes"):
        read(EDGES, nodes=pd.DataFrame())


def test_the_columns_can_be_listed(tmp_path):
    (tmp_path / "nodes.csv").write_text("Staff\n\n;Id;Team\n0;1;red\n1;2;red\n")
    assert node_columns(tmp_path / "nodes.csv") == ["Id", "Team"]


@pytest.mark.parametrize("write", [nx.write_gml, nx.write_graphml, nx.write_gexf])
def test_classes_from_an_attribute(tmp_path, write):
    graph = nx.karate_club_graph()
    del graph.nodes[5]["club"]
    write(graph, tmp_path / "net")
    expected = {str(node): club for node, club in graph.nodes(data="club", default="(no class)")}
    assert classes_of(ms.read_network(tmp_path / "net", classes="Club")) == expected
    with pytest.raises(ValueError, match="classes= one of .*'club'"):
        ms.read_network(tmp_path / "net", classes="team")


def test_the_notes_name_the_column_of_classes_until_they_are_replaced(with_table):
    net = with_table("Id,Team\n1,red\n2,red\n3,blue\n", classes="Team")
    assert "Classes from column 'Team'." in net.notes
    assert "Team" not in " ".join(net.with_classes({1: "a", 2: "a", 3: "b"}).notes)
