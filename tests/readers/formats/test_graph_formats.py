"""GML, GraphML and GEXF, and what they share with Pajek."""

import networkx as nx
import numpy as np
import pytest

import modspec as ms

NODES = '*Vertices 4\n1 "a" 0.1 0.2 0.5\n2 "b"\n3 c ic Red\n'
GML = 'graph [\nnode [ id 0 label "a" ]\nnode [ id 1 ]\n{}\n]\n'
GRAPHML = '<graphml>\n<graph>\n<node id="a"/><node id="b"/>\n{}\n</graph>\n</graphml>\n'
WRITERS = [nx.write_pajek, nx.write_gml, nx.write_graphml, nx.write_gexf]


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


def test_gml_ids_are_numbers_unless_quoted(read, links):
    nodes = 'node [ id 01 ] node [ id +2 label "b" ] node [ id "002" ]'
    edges = 'edge [ source 1 target 002 ] edge [ source 2 target "002" ]'
    assert links(read(f"graph [ {nodes} {edges} ]")) == {"01-b": 1, "002-b": 1}


def test_graphml_ports_do_not_rename_their_node(read):
    port = '<port name="p"><data key="n">east</data></port>'
    name = '<data key="n">{}</data>'.format
    nodes = f'<node id="0">{name("a")}{port}</node><node id="1">{port}</node>'
    text = f'<graphml><key id="n" for="all" attr.name="name"/><graph>{nodes}</graph></graphml>'
    assert read(text).names == ["a", "1"]


@pytest.mark.parametrize("time", ["start", "end", "timestamp"])
def test_gexf_weights_that_change_with_time_are_refused(read, refusal, links, time):
    def gexf(*weights):
        values = (
            f'<attvalue for="weight" value="{w}" {time}="{t}"/>' for t, w in enumerate(weights)
        )
        edge = f'<edge source="a" target="b"><attvalues>{"".join(values)}</attvalues></edge>'
        return f'<gexf><graph><node id="a"/><node id="b"/>{edge}</graph></gexf>'

    assert "changing with time" in refusal(gexf(7, 2))
    assert links(read(gexf(7, 2), weight=False)) == {"a-b": 1}
    assert links(read(gexf(7, 7))) == {"a-b": 7}
