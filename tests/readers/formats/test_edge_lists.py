"""Edge lists as people save them."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import modspec as ms
from modspec.readers.text import tables

WEIGHTED = {"a-b": 1.5, "b-c": 2.0, "a-c": 3.0}
PLAIN = dict.fromkeys(WEIGHTED, 1.0)


@pytest.mark.parametrize(
    "text",
    [
        "a,b,1.5\nb,c,2\nc,a,3\n",
        "a\tb\t1.5\nb\tc\t2\nc\ta\t3",
        "a|b|1.5\nb|c|2\nc|a|3",
        "  a   b 1.5 \n b\tc 2\n\n c a 3e0\n",
        "a\t\tb\t\t1.5\nb\t\tc\t\t2\nc\t\ta\t\t3\n",
        "a , b , 1.5 \nb, c, 2\nc, a, 3\n",
        "a,\tb,\t1.5\nb,\tc,\t2\nc,\ta,\t3\n",
        "a;b;1,5\nb;c;2\nc;a;3,0\n",
        "a;b;1.5\nb;c;2\nc;a;3\n",
        "a\tb\t1,5\nb\tc\t2\nc\ta\t3\n",
        "a b 1,5\nb c 2,0\nc a 3,0\n",
        'a,b,"1,5"\nb,c,2\nc,a,3\n',
        "sep=;\nSource;Target;Weight\na;b;1,5\nb;c;2\nc;a;3\n",
        '"SOURCE","TARGET","WEIGHT"\r\n"a","b","1.5"\r\n"b","c","2"\r\n"c","a","3"\r\n',
        "a,b,1.5\rb,c,2\rc,a,3\r",
        "a,b,1.5\r\r\nb,c,2\r\r\nc,a,3\r\r\n\x1a",
        "Id,Weight,Type,Target,Source\n0,1.5,Directed,b,a\n1,2,Directed,c,b\n2,3,Directed,a,c\n",
        "Source,Target,Label,Weight,timeset\na,b,,1.5,\nb,c,x,2,\nc,a,,3,\n",
        'from,to,notes,count\na,b,"two\nlines",1.5\nb,c,,2\nc,a,,3\n',
        ",source,target,weight\n0,a,b,1.5\n1,b,c,2\n2,c,a,3\n",
        '"from" "to" "weight"\n"1" "a" "b" 1.5\n"2" "b" "c" 2\n"3" "c" "a" 3\n',
        '"V1" "V2" "V3"\n"4" "a" "b" 1.5\n"2" "b" "c" 2\n"9" "c" "a" 3\n',
        "from\tto\tweight\n1\ta\tb\t1.5\n2\tb\tc\t2\n3\tc\ta\t3\n",
        "#node1\tnode2\tid1\tid2\tx\ty\tweight\n"
        "a\tb\t1\t2\t0\t0\t1.5\nb\tc\t2\t3\t0\t0\t2\nc\ta\t3\t1\t0\t0\t3\n",
        "a b {'weight': 1.5} \nb c {'weight': 2} \nc a {'weight': 3} \n",
        "wer,wen,wie oft\na,b,1.5\nb,c,2\nc,a,3\n",
        "year,exporter,importer,tons\n2001,a,b,1.5\n2001,b,c,2\n2002,c,a,3\n",
        "My friends\n\nsource,target,weight\na,b,1.5\nb,c,2\nc,a,3\n",
        "Friends, spring 2024\nsource,target,weight\na,b,1.5\nb,c,2\nc,a,3\n",
        "Friends, spring 2024\na,b,1.5\nb,c,2\nc,a,3\n",
        "Friends;;\n;;\nsource;target;weight\na;b;1,5\n;;\nb;c;2\nc;a;3\n;;\n",
        "Links among my three friends\na b 1.5\nb c 2\nc a 3\n",
        "Links among friends\n\na b 1.5\nb c 2\nc a 3\n",
        ",,,\n,source,target,weight\n,a,b,1.5\n,b,c,2\n,c,a,3\n",
        "a,b,1.5,\nb,c,2,\nc,a,3,\n",
        "# made by me\n% and you\na b 1.5 # strong\n# b d 1\nb c 2\nc a 3\n",
        "# target, source, weight, year\nb,a,1.5,2001\nc,b,2,2002\na,c,3,2003\n",
        "#source target weight\na b 1.5\nb c 2\nc a 3\n",
        "a b {'weight': 1.5}\nb c {'x': 'p, q', 'weight': 2}\nc a {'weight': np.float64(3.0)}\n",
    ],
)
def test_every_spelling_gives_the_same_weighted_triangle(read, links, text):
    assert links(read(text)) == WEIGHTED


@pytest.mark.parametrize(
    "text",
    [
        "a,b\nb,c\nc,a\n",
        "a b {}\nb c {}\nc a {}\n",
        "Source Target\na b\nb c\nc a\n",
        "gene1\tgene2\na\tb\nb\tc\nc\ta\n",
        "Protein A,Protein B\na,b\nb,c\nc,a\n",
        "0,1\na,b\nb,c\nc,a\n",
        "```csv\na,b\nb,c\nc,a\n```\n",
        "Nr,from,to\n1,a,b\n2,b,c\n3,c,a\n",
        "person,friend\na,b\nb,c\nc,a\n",
        "from,to,timestamp\na,b,1700000000\nb,c,1700000060\nc,a,1700000120\n",
        "from,to,type\na,b,2\nb,c,3\nc,a,3\n",
        "person,relation,friend\na,likes,b\nb,likes,c\nc,knows,a\n",
        "# Nodes: 3 Edges: 3\n# FromNodeId\tToNodeId\na\tb\nb\tc\nc\ta\n",
    ],
)
def test_every_spelling_gives_the_same_plain_triangle(read, links, text):
    net = read(text)
    assert (net.names, links(net)) == (["a", "b", "c"], PLAIN)


@pytest.mark.parametrize("sep", [",", ";", "\t", " "])
@pytest.mark.parametrize("header", [False, True])
@pytest.mark.parametrize(
    "names",
    [
        ["NA", "null", "nan", "None", "N/A", "True"],
        ["007", "7", "07", "+7", "-0", "0"],
        ["1.0", "1", "1e3", "1000", "1.00", "inf"],
        ["99999999999999999999", "9223372036854775808", "-5", "5"],
        ["True", "False", "TRUE"],
        ["<b>x</b>", "$a_$", "=1+1", "O'Neil", "C#", "100%"],
        ["#python", "#java", "%d", "plain"],
        ["Zoë", "北京", "u", "v"],
    ],
)
def test_names_stay_as_typed(read, names, sep, header):
    ring = [sep.join(pair) for pair in zip(names, names[1:] + names[:1], strict=True)]
    net = read("\n".join([f"source{sep}target"] * header + ring))
    assert (net.names, net.n_edges) == (names, len(names))


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Mary Ann,Bob Ray\nBob Ray,Jo Di\n", ["Mary Ann", "Bob Ray", "Jo Di"]),
        ("Mary Ann\tBob\nBob\tJo Di\n", ["Mary Ann", "Bob", "Jo Di"]),
        ('"Mary Ann" Bob\nBob "Di, Jo"\n', ["Mary Ann", "Bob", "Di, Jo"]),
        ("Ann, M.;Ray, B.\nRay, B.;Di, J.\n", ["Ann, M.", "Ray, B.", "Di, J."]),
        ('"a ""b""",c\nc,"d;e"\n', ['a "b"', "c", "d;e"]),
        ("0 2\n1 2\n", ["0", "2", "1"]),
        ("0 1\n1 2\n", ["0", "1", "2"]),
        ("1 2 1\n2 3 1\n1 3 1\n", ["1", "2", "3"]),
        ("u v\nv w\n", ["u", "v", "w"]),
        ("u v\n1 2\n2 3\n", ["1", "2", "3"]),
        ("a,b\n\nc,d\nd,e\n", ["a", "b", "c", "d", "e"]),
        ("u,v\nAl,Bo\nBo,Cy\n", ["Al", "Bo", "Cy"]),
        ("\tsource\ttarget\n0\t7\t8\n1\t8\t9\n2\t9\t7\n", ["7", "8", "9"]),
        ("1 2 5\n2 3 5\n3 4 6\n4 5 2\n5 1 2\n", ["1", "2", "3", "4", "5"]),
        ("a b\nc d\n", ["a", "b", "c", "d"]),
        ("node1,node2\nnode3,node4\n", ["node1", "node2", "node3", "node4"]),
        ("of,a\nfrom,to\nto,of\n", ["of", "a", "from", "to"]),
        ("#1,2\n2,#1\n2,3\n3,4\n", ["#1", "2", "3", "4"]),
        ("Zoë,A B\nA\xa0B,Zoe\u0308\n", ["Zoë", "A B"]),
        ("Alice,Bob\n", ["Alice", "Bob"]),
        ("1 2\n#2 9\n2 3\n", ["1", "2", "3"]),
    ],
)
def test_nodes_come_in_order_of_appearance(read, text, names):
    assert read(text).names == names


@pytest.mark.parametrize(
    ("text", "option", "value", "expected"),
    [
        ("Wer,Wen\nAl,Bo\nBo,Cy\n", "header", True, {"Al-Bo": 1, "Bo-Cy": 1}),
        ("word,name\nword,a\n", "header", True, {"a-word": 1}),
        ("Survey 2024\n1 2\n2 3\n1 3\n", "header", True, {"1-2": 1, "2-3": 1, "1-3": 1}),
        ("Di,Ed\nAl,Bo\n", "header", False, {"Di-Ed": 1, "Al-Bo": 1}),
        ("a b 1700000000\nb c 1700000060\n", "weight", False, {"a-b": 1, "b-c": 1}),
        ("a b 1999\nb c 2004\n", "weight", 2, {"a-b": 1999, "b-c": 2004}),
        ("a,b,friend\nb,c,kin\n", "weight", False, {"a-b": 1, "b-c": 1}),
        ("a,b,2024-01-02\nb,c,2024-01-03\n", "weight", False, {"a-b": 1, "b-c": 1}),
        ("a,b,2,5\nb,c,3,6\n", "weight", 3, {"a-b": 5, "b-c": 6}),
        ("1 2 5 1700000000\n2 3 4 1700000060\n", "weight", 2, {"1-2": 5, "2-3": 4}),
        ("from,to,km,fare\na,b,2,5\n", "weight", "Fare", {"a-b": 5}),
        ("a\tb\t1,234\nb\tc\t2\n", "decimal", ",", {"a-b": 1.234, "b-c": 2}),
        ("a\tb\t1,234\nb\tc\t2\n", "decimal", ".", {"a-b": 1234, "b-c": 2}),
        ("a;b;1.234\nb;c;2\n", "decimal", ",", {"a-b": 1234, "b-c": 2}),
        ("a,b\n#x,b\n", "comments", False, {"a-b": 1, "#x-b": 1}),
        ("a,b\n#x,b\n", "comments", True, {"a-b": 1}),
        (
            "city,host,guest,weight\nx,a,b,1\nx,b,a,2\nx,a,b,1\n",
            "columns",
            ("host", "guest"),
            {"a-b": 2},
        ),
        ("3 2\n1 2\n1 3\n", "header", True, {"1-2": 1, "1-3": 1}),
        ("3 3 2\n1 2 5\n1 3 4\n", "header", True, {"1-2": 5, "1-3": 4}),
        ("0,1,2\n1,2,5\n1,3,4\n", "header", True, {"1-2": 5, "1-3": 4}),
        ("u,v\na,b\nb,c\n", "header", True, {"a-b": 1, "b-c": 1}),
        ("0,7,8\n1,8,9\n2,7,8\n3,8,9\n4,8,7\n", "columns", (1, 2), {"7-8": 1, "8-9": 1}),
        (",x,y\n3,1,2\n5,2,3\n9,2,1\n", "format", "edges", {"1-2": 1, "2-3": 1}),
        ('"V1" "V2"\n"1" 7 8\n"2" 8 9\n"3" 9 8\n', "format", "edges", {"7-8": 1, "8-9": 1}),
        ("user,item\n1,2\n2,3\n", "format", "edges", {"1-2": 1, "2-3": 1}),
        ("a pp b\nb pp c\n", "format", "sif", {"a-b": 1, "b-c": 1}),
        ("1 2 3\n2 3 1\n3 1 2\n", "format", "edges", {"1-2": 3, "2-3": 1, "1-3": 2}),
    ],
)
def test_an_ambiguous_file_names_the_option_that_settles_it(
    read, links, refusal, text, option, value, expected
):
    assert f"{option}=" in refusal(text)
    assert {option: value} in refusal.advice or option == "weight" and value
    assert links(read(text, **{option: value})) == expected


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("# note\n\na b 1\nb c -3\n", 4, "'b'–'c' is negative"),
        ("a b 5\na b -3\n", 2, "negative"),
        ("from,to,weight\na,b,1\nb,c,heavy\n", 3, "'heavy' is not a number"),
        ("a,b,heavy\nb,c,1\n", 1, "'heavy' is not a number"),
        ("a,b,1\nb,c,NaN\n", 2, "not a finite number"),
        ("a,b,1\nb,c,inf\n", 2, "not a finite number"),
        ("a,b,1\nb,c,1_0\n", 2, "not a number"),
        ("a,b,1\nb,c,\nc,d,2\n", 2, "weight is missing"),
        ("a b 1\nb c 2\nc d", 3, "cut short"),
        ("a,b\nb,c\nc", 3, "cut short"),
        ("from,to\na,b\nfrom,to\nb,c\n", 3, "header comes again"),
        ("a,b\n,c\nb,c\n", 2, "lacks a node"),
        ("a,b\nb,c,d\nc,a\n", 2, "into 3"),
        ("from,to,weight\na,b,1,5\nb,c,2,5\n", 2, "quotes"),
        ("from to\n1 2 5\n2 3 6\n3 1 7\n", 2, "into 3"),
        ("Mary Ann Bob\nBob Cy\nCy Ann\n", 1, "quotes"),
        ('a,b\nb,"c\nc,d\n', 2, "quote"),
        ('a,b\nb,"c\nc,d"\n', 2, "quote"),
        ("1 2\n" * 300 + "1 2 3\n", 301, "into 3"),
        ("1 2\n" * 300 + "1", 301, "lacks a node"),
        ("# Nodes: 3 Edges: 3\n1 2\n2 3\n", 1, "cut short"),
        ("# Nodes: 3 Edges: 3000000000\n1 2\n", 1, "limit"),
        ("% sym unweighted\n% 3 3 3\n1 2\n2 3\n", 2, "cut short"),
        ("% bip unweighted\n% 2 2 2\n1 2\n2 3\n", 4, "beyond the declared count"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_line_is_named(refusal, text, line, cause):
    message = refusal(text)
    assert f", line {line}: " in message
    assert cause in message


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("source,target\n", "no edge"),
        ("# only a comment\n", "nothing but comments"),
        ("alpha\nbeta\n", "fewer than two columns"),
        ("node,group,kind\na,0,community\n", "table of nodes"),
        ("source,weight\na,2\nb,3\n", "only one holds nodes"),
        ("1 2 " * 600, "one edge on each line"),
        ("Id,Label\n1,Al\n2,Bo\n", "table of nodes"),
    ],
    ids=lambda value: value[:30],
)
def test_a_table_without_edges_is_refused(refusal, text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("0,1\n1,2\n", "header=True"),
        ("from,to\n1,2.0\n2,3.0\n", "'2.0' and '2'"),
        ("Al,Bo\nBo,al\n", "'Al' and 'al'"),
        ("a b {'calls': 2}\n", "weight= picks"),
        ("from;to;Gewicht\na;b;1 200,5\nb;c;2 000\n", "weights from 'Gewicht'"),
    ],
)
def test_a_likely_slip_is_noted(read, text, note):
    assert note in repr(read(text))


def test_users_and_items_that_share_numbers(read, refusal, links):
    text = "user,item,rating\n1,1,5\n1,2,3\n2,1,4\n"
    assert "format='bipartite', columns=('user', 'item')" in refusal(text)
    net = read(text, format="bipartite", columns=("user", "item"))
    assert links(net) == {"left 1-right 1": 5, "left 1-right 2": 3, "left 2-right 1": 4}
    assert "prefix" in repr(ms.from_edges(pd.DataFrame({"user": [1, 2], "item": [2, 3]})))


def test_konect_numbers_each_side_from_one(read, links):
    expected = {"left 1-right 1": 2, "left 1-right 2": 3, "left 2-right 1": 4}
    rows = "1 1 2 1700000000\n1 2 3 1700000001\n2 1 4 1700000002\n"
    assert links(read("% bip posweighted\n" + rows)) == expected
    declared = read("% bip posweighted\n% 3 2 3\n" + rows)
    assert (links(declared), declared.n_nodes) == (expected, 5)
    assert read("% sym unweighted\n% 2 4 4\n3 1 \n1 2 \n").names == ["1", "2", "3", "4"]


@pytest.mark.parametrize("seed", range(6))
def test_what_networkx_and_pandas_write_reads_back_across_blocks(
    tmp_path, monkeypatch, links, seed
):
    monkeypatch.setattr(tables, "_BLOCK_BYTES", 100)
    rng = np.random.default_rng(seed)
    graph = nx.gnm_random_graph(40, 230, seed=seed)
    graph.add_edges_from([(3, 3), (39, "007"), (39, "x")])
    nx.set_edge_attributes(graph, {edge: rng.uniform(0.1, 9) for edge in graph.edges}, "weight")
    path, frame = tmp_path / "net.csv", nx.to_pandas_edgelist(graph)
    for write in (
        lambda: nx.write_edgelist(graph, path),
        lambda: nx.write_edgelist(graph, path, delimiter=","),
        lambda: nx.write_weighted_edgelist(graph, path),
        lambda: frame.to_csv(path),
        lambda: frame.to_csv(path, sep=" "),
        lambda: frame.to_csv(path, sep=";", decimal=",", index=False, header=False),
        lambda: frame.to_csv(path, sep="\t", quoting=1, index=False, encoding="utf-16"),
    ):
        write()
        assert links(ms.read_network(path)) == links(ms.Network(graph))


def test_a_long_row_is_caught_wherever_a_block_starts(monkeypatch, refusal):
    monkeypatch.setattr(tables, "_BLOCK_BYTES", 1)
    assert "line 251" in refusal("1,2\n" * 250 + "1,2,3\n" + "1,2\n")
