"""Node-link JSON."""

import json

import networkx as nx
import pytest

import modspec as ms


@pytest.mark.parametrize("key", ["links", "edges"])
def test_what_networkx_writes_reads_back(read, links, key):
    graph = nx.karate_club_graph()
    graph.add_node("Zoë", club="none")
    data = nx.node_link_data(graph)
    data[key] = data.pop("links", None) or data.pop("edges")
    net = read(json.dumps(data, indent=1), classes="club")
    assert (net.names, links(net)) == (list(map(str, graph)), links(ms.Network(graph)))
    assert net.classes.tolist() == [club for _, club in graph.nodes(data="club")]


@pytest.mark.parametrize("key", ["name", "id"])
def test_links_by_position(read, links, key):
    data = {"nodes": [{key: "a"}, {key: "b"}], "links": [{"source": 1, "target": 0, "value": 4}]}
    assert links(read(json.dumps(data))) == {"a-b": 4}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"nodes": [{"id": "a"}],\n"links": [', "line 2: the JSON is cut short"),
        ('{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": "b"}]}', "node 'b'"),
        ('{"nodes": [{"id": "a"}], "adjacency": [[]]}', "'links'"),
        ('{"nodes": ["a"], "links": []}', "'links'"),
        ("[[1, 2], [2, 3]]", "'links'"),
        ("[" * 100_000, "broken"),
    ],
    ids=lambda value: value[:30],
)
def test_other_json_is_refused(refusal, text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize("id", ["id", "key", "name"])
def test_other_ids_and_nested_attributes(read, links, id):
    link = {"source": "a", "target": "b", "attributes": {"weight": 3}}
    text = json.dumps({"nodes": [{id: "a"}, {id: "b"}], "edges": [link]})
    assert links(read(text)) == {"a-b": 3}
