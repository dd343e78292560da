"""Pajek, GML, GraphML, GEXF and SIF."""

import networkx as nx
import numpy as np
import pytest

import modspec as ms

NODES = '*Vertices 4\n1 "a" 0.1 0.2 0.5\n2 "b"\n3 c ic Red\n'
GML = 'graph [\nnode [ id 0 label "a" ]\nnode [ id 1 ]\n{}\n]\n'
GRAPHML = '<graphml>\n<graph>\n<node id="a"/><node id="b"/>\n{}\n</graph>\n</graphml>\n'
WRITERS = [nx.write_pajek, nx.write_gml, nx.write_graphml, nx.write_gexf]


@pytest.mark.parametrize(
    ("edges", "weights"),
    [
        ("*Edges\n1 2\n2 3\n", (1, 1)),
        ("*ARCS\n1 2 2 c Blue\n% remark\n\n3 2 1.5\n*EDGES\n", (2, 1.5)),
        ('*Arcs\n1 2 c Blue\n2 3 l "x"\n', (1, 1)),
        ("*Edges\n1 2 2\n2 3 1,5\n", (2, 1.5)),
        ("*Arcslist\n2 1 3\n4\n", (1, 1)),
        ("*Edgeslist\n1 2\n2 1 3\n", (1, 1)),
        ("*Matrix\n0 2 0 0\n2 0 3 0\n0 3 0 0\n0 0 0 0\n", (2, 3)),
        ('*Arcs :1 "likes"\n1 2 2\n*Arcs :2 "helps"\n1 2 1\n2 3 1\n', (3, 1)),
        ("*Arcs\n1: 1 2 2\n2: 2 3 4\n", (2, 4)),
        ("*Edges\n1 2\n2 3\n*Partition p\n*Vertices 4\n1\n1\n2\n2\n", (1, 1)),
    ],
)
@pytest.mark.parametrize(
    "above", ["", "% note\n*Partition p\n*Vertices 4\n1\n1\n2\n2\n*Network n\n"]
)
def test_pajek_sections(read, links, above, edges, weights):
    net = read(above + NODES + edges, "net.paj")
    assert net.names == ["a", "b", "c", "4"]
    assert links(net) == dict(zip(["a-b", "b-c"], weights, strict=True))


def test_pajek_two_mode_matrix_has_a_row_for_each_node_of_the_first_mode(read, links):
    assert links(read("*Vertices 5 2\n*Matrix\n1 0 1\n0 1 0\n")) == {"1-3": 1, "1-5": 1, "2-4": 1}


def test_pajek_repeated_labels_are_different_nodes(read):
    net = read('*Vertices 4\n1 "X Y"\n2 "X Y"\n3 "X Y (2)"\n4 Z W\n*Edges\n1 2\n')
    assert (net.names, net.n_edges) == (["X Y", "X Y (3)", "X Y (2)", "Z W"], 1)
    assert "Renamed 1 node" in repr(net)


def test_pajek_project_with_several_networks(read, refusal, links):
    text = "*Network one\n*Vertices 2\n*Arcs\n1 2\n*Network two\n*Vertices 3\n*Arcs\n1 3\n"
    assert "'one', 'two'" in refusal(text)
    assert links(read(text, member="two")) == {"1-3": 1}


def test_gml_as_networkx_refuses_it(read, links):
    edges = "edge [ source 0 target 1 ]\n# remark\nEDGE [ source 1 target 0 graphics [ value 9 ] ]"
    assert links(read(GML.format(edges))) == {"1-a": 1}
    early = (
        'Creator "x"\ngraph\n[edge[source 7 target 5 value 2]node[id 5]node[id 7 label "R&D ]"]]'
    )
    net = read(early)
    assert (net.names, links(net)) == (["5", "R&D ]"], {"5-R&D ]": 2})


def test_an_attribute_of_another_name_is_offered_and_can_be_chosen(read, links, refusal):
    text = GML.format("edge [ source 0 target 1 calls 4 ]")
    assert "'calls'" in repr(read(text))
    assert links(read(text, weight="calls")) == {"1-a": 4}
    assert "'calls'" in refusal(text, weight="call")


def test_graphml_defaults_labels_and_declared_encoding(read, links):
    text = """<?xml version="1.0" encoding="ISO-8859-2"?><graphml xmlns:y="y">
    <key id="d0" for="edge" attr.name="Weight"><default>2</default></key>
    <key id="d1" for="node" attr.name="name"/><graph>
    <node id="n0"><data key="d1">Łódź</data></node><node id="n1"/>
    <node id="n2"><data key="d2"><y:NodeLabel>yEd<y:Model/></y:NodeLabel></data></node>
    <edge source="n0" target="n1"/><edge source="n1" target="n2"><data key="d0">5</data></edge>
    </graph></graphml>"""
    assert links(read(text.encode("iso-8859-2"))) == {"n1-Łódź": 2, "n1-yEd": 5}


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize("seed", range(3))
def test_what_networkx_writes_reads_back_whatever_the_extension(tmp_path, links, write, seed):
    rng = np.random.default_rng(seed)
    names = ["007", "NA", "Mary Ann", "Zoë & <b>", "1.0", "#x", "loop", "alone"]
    graph = nx.relabel_nodes(nx.gnm_random_graph(7, 12, seed=seed), dict(enumerate(names)))
    graph.add_node("alone")
    graph.add_edge("loop", "loop")
    nx.set_edge_attributes(graph, {edge: rng.uniform(0.1, 9) for edge in graph.edges}, "weight")
    write(graph, tmp_path / "net.csv")
    net = ms.read_network(tmp_path / "net.csv")
    assert (net.names, links(net)) == (names, links(ms.Network(graph)))


@pytest.mark.parametrize("write", WRITERS[1:])
def test_a_file_cut_anywhere_is_refused(tmp_path, refusal, write):
    write(nx.path_graph(3), tmp_path / "whole")
    whole = (tmp_path / "whole").read_bytes().rstrip()
    name = "net." + write.__name__.removeprefix("write_")
    for length in range(0, len(whole), 3):
        message = refusal(whole[:length], name)
        assert length < 10 or "cut short" in message


def test_sif(read, links):
    net = read("a pp b c\nb pd a\nalone\n", "net.SIF")
    assert (net.names, links(net)) == (["a", "b", "c", "alone"], {"a-b": 1, "a-c": 1})
    assert read("a 1\tbinds to\tb 2\n", "net.sif").names == ["a 1", "b 2"]
    assert read('"a 1" pp "b 2"\n', "net.sif").names == ["a 1", "b 2"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (NODES, "cut short"),
        (NODES + "*Edges\n1 2\n2", "line 7: an edge is cut short"),
        (NODES + "*Edges\n1 2 5\n1 3 5\n2 3", "line 8: the last edge"),
        (NODES + "*Edg", "line 5"),
        (NODES + "*Edges\n1 5\n", "line 6: node 5 is beyond the declared count"),
        (NODES + "*Edges\n0 1\n", "from 1 to 4"),
        (NODES + "*Edges\n1 2 -1\n", "line 6: the weight -1"),
        (NODES + "*Edges\n1 2 heavy\n", "line 6: the weight 'heavy'"),
        (NODES + "*Matrix\n0 1 0 0\n", "line 5: the matrix is cut short"),
        (NODES + '3 "d"\n*Edges\n', "line 5: node 3 is listed twice"),
        ("*Vertices 9000000000\n*Edges\n1 2\n", "line 1: too large"),
        ("*Vertices 100000\n*Matrix\n", "line 2: too large"),
        (GML.format("edge [ source 0 target 2 ]"), "line 4: an edge uses the node '2'"),
        (GML.format("edge [ source 0 ]"), "line 4: an edge lacks"),
        (GML.format("node [ id 1 ]"), "line 4: two nodes have the id '1'"),
        (GML.format('edge [ source 0 target 1 weight "x" ]'), "line 4: the weight 'x'"),
        (GML.format("edge [ source 0 target 1 weight -2 ]"), "line 4: the weight -2"),
        (GML.format("") * 2, "second graph"),
        ("graph [ ]", "no node"),
        (GRAPHML.format('<edge source="a" target="c"/>'), "line 4: an edge uses the node 'c'"),
        (GRAPHML.format("<edge source=a/>"), "line 4: the XML is broken"),
        (GRAPHML.format("<hyperedge/>"), "hyperedge"),
        (GRAPHML.format("</graph><graph>"), "second graph"),
        ('<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>' + GRAPHML, "entity 'a'"),
        ('<?xml version="1.0"?><svg/>', "'svg'"),
    ],
)
def test_a_bad_file_is_refused(refusal, text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize("text", ["a pp b\nb pp", "a\tpp\tb\nb pp c\n"])
def test_a_sif_line_that_is_cut_short_or_lacks_its_tabs_is_refused(refusal, text):
    assert "line 2" in refusal(text, "net.sif")
