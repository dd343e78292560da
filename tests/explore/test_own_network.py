"""Uploads, good and bad, and networks too large to cluster on each move."""

import gzip
import tempfile
from datetime import UTC, datetime

import networkx as nx
import numpy as np
import pytest

import modspec as ms
from modspec.explore import _own_network

pytestmark = pytest.mark.filterwarnings("error")

TRIANGLES = b"source,target\na,b\nb,c\nc,a\nx,y\ny,z\nz,x\nc,x\n"


def upload(explorer, name, content):
    file = {"name": name, "type": "", "size": len(content), "content": memoryview(content)}
    explorer.upload.value = (file | {"last_modified": datetime(2020, 1, 1, tzinfo=UTC)},)
    return explorer


def members(found):
    return sorted(sorted(module.nodes) for module in found.modules)


@pytest.fixture
def explorer():
    return ms.explore.own_network()


@pytest.fixture
def large():
    return ms.BlockModel(0.005 + 0.08 * np.eye(3), [200, 200, 200]).sample(seed=0)


@pytest.fixture
def detections(monkeypatch):
    calls = []

    def counted(net, k, measure, **options):
        calls.append((k, measure))
        return ms.detect(net, k, measure, **options)

    monkeypatch.setattr(_own_network, "detect", counted)
    return calls


def test_the_example_shows_what_detect_finds(explorer):
    dolphins = ms.datasets.load("dolphins")
    assert members(explorer.found) == members(ms.detect(dolphins, measure="regularized"))
    explorer.set(k=3, measure="unit")
    assert members(explorer.found) == members(ms.detect(dolphins, k=3))


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_an_upload_replaces_the_network(explorer, pack):
    upload(explorer, "two.csv", pack(TRIANGLES)).set(k=1)
    assert members(explorer.found) == [["a", "b", "c"], ["x", "y", "z"]]
    assert explorer.found.network is explorer.network
    assert explorer.report.startswith("two.csv: 6 nodes, 7 edges")
    assert "with a header" in explorer.report


def test_an_upload_moves_k_to_the_ratio_rule(explorer):
    edges = "\n".join(nx.generate_edgelist(nx.ring_of_cliques(4, 12), data=False))
    upload(explorer, "ring.txt", edges.encode())
    assert explorer.controls["k"].value == explorer.found.k == 3


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("empty.csv", b"", "empty.csv"),
        ("minus.csv", b"from,to,weight\na,b,1\nb,c,-3\n", "minus.csv, line 3"),
        ("zeros.csv", b"from,to,weight\na,b,0\n", "no edge"),
        ("cut.gz", gzip.compress(TRIANGLES)[:-9], "cut short"),
        ("n" * 300, TRIANGLES, "rename it"),
    ],
    ids=["empty", "negative", "edgeless", "cut", "long name"],
)
def test_a_bad_upload_is_explained_and_loses_nothing(explorer, name, content, cause):
    upload(explorer, "two.csv", TRIANGLES).set(k=2, measure="unit")
    found, picture = explorer.found, explorer.image.value
    upload(explorer, name, content)
    assert cause in explorer.report
    assert "Still on show: two.csv" in explorer.report
    assert tempfile.gettempdir() not in explorer.report
    assert explorer.found is found
    assert explorer.image.value == picture
    assert explorer.controls["k"].value == 2


def test_a_refused_upload_can_be_read_again_with_an_option(explorer):
    with pytest.raises(ValueError, match="press Upload first"):
        explorer.reread(weight=False)
    upload(explorer, "minus.csv", b"from,to,weight\na,b,1\nb,c,-3\n").reread(weight=False)
    assert explorer.network.names == ["a", "b", "c"]
    assert "Not read" not in explorer.report


@pytest.mark.parametrize("content", [TRIANGLES, b"from,to,weight\n<b>x,$a_$,-1\n"])
def test_names_stay_text(explorer, content):
    shown = upload(explorer, "<b>$a_$.csv", content)._report_box.value
    assert "&lt;b&gt;$a_$.csv" in shown
    assert "<b>" not in shown
    assert "mathjax_ignore" in shown


def test_an_upload_leaves_no_file_and_overwrites_none(explorer, tmp_path, monkeypatch):
    mine = tmp_path / "two.csv"
    mine.write_text("mine")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    upload(explorer, "two.csv", TRIANGLES)
    assert explorer.network.n_nodes == 6
    assert list(tmp_path.iterdir()) == [mine]
    assert mine.read_text() == "mine"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"from,to\na,a\n", "a single linked node"),
        (b"from,to\na,b\n", "groups from 2 linked nodes"),
        (TRIANGLES, "groups from 6 linked nodes"),
    ],
)
def test_k_beyond_a_tiny_network_gives_a_sentence(explorer, content, cause):
    upload(explorer, "tiny.csv", content).set(k=20)
    assert cause in explorer.message
    assert explorer.found is None
    with pytest.raises(ValueError, match=cause):
        explorer.find_groups()


def test_a_tie_is_told_in_the_readout():
    assert "splits a tie" in ms.explore.own_network(nx.cycle_graph(8), k=2).message


def test_a_path_is_read_and_isolated_nodes_are_kept(tmp_path):
    path = tmp_path / "lonely.csv"
    path.write_text("from,to,weight\na,b,2\nb,c,1\nc,d,0\n")
    assert ms.explore.own_network(path).found.labels[3] == -1


@pytest.mark.parametrize("k", [0, 21, 1.5])
def test_k_out_of_range_is_refused(k):
    with pytest.raises(ValueError, match="k must be from 1 to 20"):
        ms.explore.own_network(k=k)


def test_a_large_network_is_not_clustered_while_the_slider_moves(large, detections):
    explorer = ms.explore.own_network(large)
    first, pictures = explorer.found, set()
    assert [module.size for module in first.modules] == [200, 200, 200]
    for k in (3, 4, 5):
        pictures.add(bytes(explorer.set(k=k).image.value))
        assert explorer.found is None
        assert "Find groups" in explorer.message
    assert len(pictures) == 3
    assert explorer.set(k=2).found is first
    assert detections == [(None, "regularized")]


def test_the_button_clusters_a_large_network_once(large, detections):
    explorer = ms.explore.own_network(large, k=3)
    explorer._button.click()
    picture = explorer.image.value
    explorer.set(k=4).set(k=3)._button.click()
    assert explorer.image.value == picture
    assert members(explorer.found) == members(ms.detect(large, 3, "regularized"))
    assert detections == [(None, "regularized"), (3, "regularized")]
    assert explorer.set(k=4).find_groups().k == 4
