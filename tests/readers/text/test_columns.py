"""Which columns hold the nodes and the weights, and whether the advice on that is right."""

import networkx as nx
import numpy as np
import pytest


def lines(rows, sep=" "):
    return "".join(sep.join(map(str, row)) + "\n" for row in rows)


@pytest.mark.parametrize(
    "text",
    [
        "1400000020 1 2\n1400000040 2 3\n1400000060 1 2\n",
        "1400000020 1 2 A B\n1400000040 2 3 B B\n1400000060 1 2 A B\n",
        "1400000020 1 2 0 1\n1400000040 2 3 1 1\n1400000060 1 2 0 1\n",
        "1400000060\t1\t2\n1400000020\t2\t3\n1400000040\t1\t2\n",
        "20 1 2\n40 2 3\n60 1 2\n",
        "60 1 2\n40 2 3\n20 1 2\n",
        "frame,a,b\n540,1,2\n580,2,3\n320,1,2\n",
        "20140309;1;2\n20140312;2;3\n20140306;1;2\n",
        "18-Mar-2014,1,2\n17-Mar-2014,2,3\n19-Mar-2014,1,2\n",
        "when,who,whom,role1,role2\n20,1,2,A,B\n40,2,3,B,A\n60,1,2,A,B\n",
        "0.5,1,2\n1.25,2,3\n2.5,1,2\n",
        "1999 1 2\n1999 2 3\n2001 1 2\n",
        "2014-03-01T10:00,1,2\n2014-03-01T10:01,2,3\n2014-03-02T10:00,1,2\n",
        "2014-03-01 10:00:00 1 2\n2014-03-01 10:00:20 2 3\n2014-03-02 10:00:20 1 2\n",
        "Zeit,wer,wen\n20,1,2\n40,2,3\n60,1,2\n",
        "date,who,whom\n2024-03-01,1,2\n2024-03-01,2,3\n2024-03-02,1,2\n",
        "sec,p1,p2\n20,1,2\n40,2,3\n60,1,2\n",
        "t,i,j,Ci,Cj\n20,1,2,A,B\n40,2,3,B,A\n60,1,2,A,B\n",
        "1 2 1400000020 A B\n2 3 1400000040 B B\n1 2 1400000060 A B\n",
        lines((*pair, 20 * t) for t, pair in enumerate([(1, 2), (2, 3)] * 4, 1)),
    ],
)
def test_times_and_roles_become_neither_nodes_nor_weights(advised, links, text):
    net, options = advised(text)
    assert (net.names, links(net)) == (["1", "2", "3"], {"1-2": 1, "2-3": 1})
    assert set(options) <= {"columns", "weight"}


@pytest.mark.parametrize("roles", [(), ("MED", "NUR", "ADM"), (1, 2, 3)])
@pytest.mark.parametrize(("start", "step"), [(1400000000, 20), (20, 20), (1, 1)])
@pytest.mark.parametrize(
    "name", [int, lambda node: 1100 + 7 * node, "{}00000000".format, "P{}".format]
)
def test_a_long_contact_list_leads_to_its_network(advised, roles, start, step, name):
    rng = np.random.default_rng(0)
    pairs = np.array(nx.gnm_random_graph(40, 90, seed=0).edges)[rng.integers(90, size=300)].tolist()
    times = start + step * np.cumsum(rng.integers(0, 2, 300))
    rows = [
        (t, *map(name, pair), *(roles[node % 3] for node in pair if roles))
        for t, pair in zip(times, pairs, strict=True)
    ]
    net, options = advised(lines(rows))
    assert options == {"columns": (1, 2)}
    expected = nx.Graph((str(u), str(v), {"weight": 1}) for _, u, v, *_ in rows)
    assert nx.utils.graphs_equal(net.to_networkx(), expected)


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("order", [sorted, lambda rows: sorted(rows, key=lambda row: row[2])])
def test_sorted_edges_with_small_whole_weights_need_no_question(read, seed, order):
    rng = np.random.default_rng(seed)
    graph = nx.gnm_random_graph(12 + 5 * seed, 30 + 15 * seed, seed=seed)
    rows = order((u + 1, v + 1, int(rng.integers(1, 10))) for u, v in graph.edges)
    assert read(lines(rows)).degrees.sum() == 2 * sum(row[2] for row in rows)


@pytest.mark.parametrize("graph", [nx.star_graph(40), nx.complete_bipartite_graph(5, 60)])
def test_weights_that_equal_some_node_numbers_need_no_question(read, graph):
    weights = np.random.default_rng(0).integers(1, 500, len(graph.edges))
    rows = [(*edge, weight) for edge, weight in zip(graph.edges, weights, strict=True)]
    assert read(lines(rows)).degrees.sum() == 2 * weights.sum()


@pytest.mark.parametrize(
    ("text", "asks"),
    [
        ("#node1\tnode2\tgene_fusion\tcombined_score\nA\tB\t0\t0.9\nB\tC\t0.2\t0.7\n", False),
        (
            "#node1\tnode2\tnode1_id\tnode2_id\thomology\ttextmining\tcombined_score\n"
            "A\tB\t4401\t4402\t0.95\t0.4\t0.9\nB\tC\t4402\t4403\t0\t0.6\t0.7\n",
            False,
        ),
        ("Title\t\t\n#node1\tnode2\tscore\nA\tB\t0.9\nB\tC\t0.7\n", False),
        ("#node1\tnode2\tlab\ttotal\t\nA\tB\t0\t0.9\t\nB\tC\t0.2\t0.7\t\n", False),
        ("date,who,whom,tie\n2024-03-01,A,B,0.9\n2024-03-02,B,C,0.7\n", False),
        ("name_A name_B taxon score nscore\nA B 9606 0.9 0\nB C 9606 0.7 0.1\n", False),
        ("gene1,gene2,lab,text,all\nA,B,0,0.2,0.9\nB,C,0.3,0.2,0.7\n", True),
        ("A B 0 0.9\nB C 0.2 0.7\n", True),
        ("A B binds 0.9\nB C blocks 0.7\n", True),
    ],
)
def test_the_combined_score_is_taken_or_advised(advised, links, text, asks):
    net, options = advised(text)
    assert (links(net), bool(options)) == ({"A-B": 0.9, "B-C": 0.7}, asks)


@pytest.mark.parametrize(
    "text",
    [
        "id,person,team,age\np1,Ann,red,31\np2,Bo,red,45\np3,Cy,blue,28\n",
        "Id,Team\n1,red\n2,red\n3,blue\n",
        "Id,Team\n1,1\n2,1\n3,2\n",
        "name,club,city\nAnn,red,X\nBo,red,Y\nCy,blue,X\n",
        "Id,sex,grade\n1,F,A\n2,M,A\n3,F,B\n",
        "code,lat,lon\nAMS,52.3,4.7\nLHR,51.4,-0.4\nJFK,40.6,-73.7\n",
        "id,x,y\n1,0.5,0.25\n2,0.1,0.3\n3,0.7,0.9\n4,0.2,0.4\n",
        "name,age,kids,income\nAnn,31,0,3000\nBo,45,2,4100\nCy,28,0,2800\n",
        "name,team,score1,score2\nAnn,red,3,70\nBo,red,4,80\nCy,blue,2,75\n",
        "iata,airport,city\nAMS,Schiphol,Amsterdam\nLHR,Heathrow,London\nLCY,City,London\n",
        "1\t1A\tM\n2\t1A\tF\n3\t2B\tF\n",
        "Al F\nBo F\nCy M\nDi F\nEd M\nJo F\nMo M\n",
        "AMS 52.3 4\nLHR 51.4 1\nJFK 40.6 7\n",
        "1 red\n2 red\n3 blue\n",
    ],
)
def test_a_table_of_nodes_is_not_taken_for_edges(refusal, text):
    assert "nodes=" in refusal(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("id,person,club\n1,Ann,red\n2,Ann,blue\n3,Cy,blue\n", {"Ann-red", "Ann-blue", "Cy-blue"}),
        ("name,boss\nAnn,Cy\nBo,Cy\nCy,Di\n", {"Ann-Cy", "Bo-Cy", "Cy-Di"}),
        ("id,name,boss\n1,Ann,Cy\n2,Bo,Cy\n3,Cy,Di\n", {"Ann-Cy", "Bo-Cy", "Cy-Di"}),
        ("name,partner,context\nAnn,Bo,kin\nBo,Cy,work\n", {"Ann-Bo", "Bo-Cy"}),
        ("no,name,partner\n1,Ann,Bo\n2,Bo,Cy\n", {"Ann-Bo", "Bo-Cy"}),
        ("person,club\nAnn,red\nBo,red\nCy,blue\n", {"Ann-red", "Bo-red", "Cy-blue"}),
        ("1 0\n2 0\n3 0\n", {"0-1", "0-2", "0-3"}),
        ("a pp b\nb pp c\n", {"a-b", "b-c"}),
        ("a b kin\nb c kin\n", {"a-b", "b-c"}),
        (
            ",u,v,w\n0,1,2,1\n1,2,3,1\n2,3,4,1\n3,4,1,1\n4,1,3,1\n",
            {"1-2", "2-3", "3-4", "1-4", "1-3"},
        ),
    ],
)
def test_edges_that_resemble_something_else_are_read_or_advised(advised, links, text, expected):
    assert set(links(advised(text)[0])) == expected


@pytest.mark.parametrize("calls", [(3, 2, 1), (1, 1, 2), (2, 3, 1)])
def test_weights_in_front_of_the_nodes_are_not_dropped_unasked(read, refusal, calls):
    text = "calls,from,to\n" + lines(zip(calls, "abc", "bcd", strict=True), ",")
    if calls == (1, 1, 2):  # Times would rise in the same way.
        assert "weight='calls'" in refusal(text)
    else:
        assert read(text).degrees.sum() == 2 * sum(calls)


def test_numbered_rows_of_numbered_nodes_are_no_matrix(advised, links):
    rows = [(u, v, u + v + 0.5) for u, v in nx.gnm_random_graph(30, 90, seed=0).edges]
    net, _ = advised(lines([("id", "i", "j", "x"), *((k, *row) for k, row in enumerate(rows))]))
    assert links(net) == {"-".join(sorted([str(u), str(v)])): x for u, v, x in rows}
