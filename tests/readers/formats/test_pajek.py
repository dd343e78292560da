"""Pajek networks and projects."""

import pytest

NODES = '*Vertices 4\n1 "a" 0.1 0.2 0.5\n2 "b"\n3 c ic Red\n'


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


def test_a_character_reference_in_a_label_is_spelt_out(read):
    text = '*Vertices 4\n1 "Zo&#235;"\n2 "R&D"\n3 "A &amp; B&#xE9;"\n4 "&notes;"\n*Edges\n1 2\n'
    assert read(text).names == ["Zoë", "R&D", "A & Bé", "&notes;"]
