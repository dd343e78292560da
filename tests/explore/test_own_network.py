"""Uploads, good and bad, and networks too large to cluster on each move."""

import gzip
import io
import json
import re
import tempfile
import zipfile
from datetime import UTC, datetime

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import adjusted_rand_score

import modspec as ms
from modspec.explore._methods import run_method
from modspec.explore._own_network import explorer as explorer_module
from modspec.explore._own_network import runs

pytestmark = pytest.mark.filterwarnings("error")

TRIANGLES = b"source,target\na,b\nb,c\nc,a\nx,y\ny,z\nz,x\nc,x\n"


TEAMS = b"id,team,floor\nz,red,1\na,blue,1\ny,red,2\nb,blue,2\nx,red,3\nc,blue,3\n"


def send(button, name, content):
    file = {"name": name, "type": "", "size": len(content), "content": memoryview(content)}
    button.value = (file | {"last_modified": datetime(2020, 1, 1, tzinfo=UTC)},)


def upload(explorer, name, content):
    send(explorer.upload, name, content)
    return explorer


def upload_table(explorer, name, content, column=None):
    send(explorer._uploads.table, name, content)
    if column is not None:
        explorer._uploads.classes.value = column
    return explorer


def classes(explorer):
    return dict(zip(explorer.network.names, explorer.network.classes.tolist(), strict=True))


def download(explorer):
    sent = []
    explorer._download.send = lambda message, buffers: sent.append((message, buffers))
    explorer._download._handle_custom_msg({"view": 0.5}, [])
    ((message, (content,)),) = sent
    return message["name"], zipfile.ZipFile(io.BytesIO(content))


def members(found):
    return sorted(sorted(module.nodes) for module in found.modules)


@pytest.fixture
def explorer():
    return ms.explore.own_network()


@pytest.fixture
def triangles(explorer):
    return upload(explorer, "two.csv", TRIANGLES).set(k=1)


@pytest.fixture
def large():
    return ms.BlockModel(0.005 + 0.08 * np.eye(3), [200, 200, 200]).sample(seed=0)


@pytest.fixture
def detections(monkeypatch):
    calls = []

    def counted(method, net, k, measure):
        calls.append((k, measure if method == "detect" else method))
        return run_method(method, net, k, measure)

    monkeypatch.setattr(runs, "run_method", counted)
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
    upload(explorer, "minus.csv", b"from,to,weight\na,b,1\nb,c,-3\n")
    assert "explorer.reread(" in explorer.report
    explorer.reread(weight=False)
    assert explorer.network.names == ["a", "b", "c"]
    assert "Not read" not in explorer.report


@pytest.mark.parametrize("content", [TRIANGLES, b"from,to,weight\n<b>x,$a_$,-1\n"])
def test_names_stay_text(explorer, content):
    shown = upload(explorer, "<b>$a_$.csv", content)._uploads.report_box.value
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
    explorer._find.click()
    picture = explorer.image.value
    explorer.set(k=4).set(k=3)._find.click()
    assert explorer.image.value == picture
    assert members(explorer.found) == members(ms.detect(large, 3, "regularized"))
    assert detections == [(None, "regularized"), (3, "regularized")]
    assert explorer.set(k=4).find_groups().k == 4


def test_pointing_names_a_node_and_a_click_on_an_eigenvalue_sets_k(explorer):
    net = explorer.network
    told = explorer.tooltip(net.names.index("Grin")).splitlines()
    assert (told[0], told[2]) == ("Grin", "degree: 12")
    assert explorer.click("Eigenvalue 4 of M").found.k == 4


def test_pointing_passes_over_isolated_nodes():
    A = np.pad(nx.to_numpy_array(nx.barbell_graph(4, 0)), (2, 0))
    (rows,) = [m for m in ms.explore.own_network(A).image.frame["marks"] if "nodes" in m]
    assert sorted(rows["nodes"]) == list(range(2, 10))


def test_the_names_of_a_huge_network_are_not_sent(monkeypatch):
    monkeypatch.setattr(explorer_module, "NAMED_NODES", 61)
    explorer = ms.explore.own_network()
    assert explorer.image.frame["nodes"] == {}
    assert "name no node" in explorer.message


def test_the_robust_method_tells_its_confidence_and_its_own_k():
    books = ms.datasets.load("polbooks")
    chosen = ms.detect_robust(books)
    explorer = ms.explore.own_network(books, method="detect_robust")
    assert explorer.controls["measure"].disabled
    assert members(explorer.found) == members(chosen)
    doubtful = int(chosen.confidence.argmin())
    assert f"confidence: {round(chosen.confidence[doubtful], 2):g}" in explorer.tooltip(doubtful)
    assert f"score: {chosen.score_by_k[1]:.4g}" in explorer.tooltip("k = 1")
    assert members(explorer.click("k = 1").found) == members(ms.detect_robust(books, 1))
    assert f"would take k = {chosen.k}" in explorer.message
    explorer._choose.click()
    assert explorer.found.k == chosen.k
    assert "confidence" not in explorer.set(method="detect").tooltip(doubtful)


def test_groups_in_noise_come_with_a_warning():
    explorer = ms.explore.own_network(nx.gnm_random_graph(80, 400, seed=0), method="detect_robust")
    assert "no structure" in explorer.message


def test_a_slow_robust_run_waits_for_a_button(detections):
    model = ms.BlockModel(0.02 + 0.4 * np.eye(3), [50, 50, 50])
    explorer = ms.explore.own_network(model.sample(seed=0))
    assert explorer._find.layout.display == "none"
    explorer.set(method="detect_robust").set(k=1)
    assert explorer.found is None and explorer._download.disabled
    assert explorer._find.layout.display is None
    assert explorer.book_grid() == {}
    assert not [call for call in detections if "detect_robust" in call]
    explorer._choose.click()
    assert [module.size for module in explorer.found.modules] == [50, 50, 50]
    assert explorer.set(k=1).find_groups().k == 1
    assert [k for k, method in detections if method == "detect_robust"] == [None, 1]


def test_reset_returns_to_the_k_of_the_upload(explorer):
    edges = "\n".join(nx.generate_edgelist(nx.ring_of_cliques(4, 12), data=False))
    assert upload(explorer, "ring.txt", edges.encode()).set(k=7).press("Reset").found.k == 3


def test_a_node_table_gives_classes_by_name(triangles):
    upload_table(triangles, "teams.csv", TEAMS)
    assert triangles.network.classes is None
    assert [value for _, value in triangles._uploads.classes.options][1:] == ["id", "team", "floor"]
    triangles._uploads.classes.value = "team"
    assert classes(triangles) == dict.fromkeys("abc", "blue") | dict.fromkeys("xyz", "red")
    assert triangles.found.network is triangles.network
    assert "2 known classes: 1.00" in triangles.message
    assert "known class: blue" in triangles.tooltip(0)
    triangles.reread(classes="floor")
    assert triangles._uploads.classes.value == "floor"
    assert "".join(classes(triangles)[name] for name in "abcxyz") == "123321"


def test_a_node_table_joins_a_network_that_was_given_in_code():
    explorer = ms.explore.own_network(nx.barbell_graph(3, 0))
    upload_table(explorer, "sides.txt", b"5 r\n4 r\n3 r\n2 l\n1 l\n0 l\n", column=1)
    assert classes(explorer) == dict(enumerate("lllrrr")), "the first row is no header"


def test_nodes_without_a_class_do_not_count_in_the_agreement(triangles):
    upload_table(triangles, "some.csv", b"id,team\na,blue\nb,blue\nx,red\ny,blue\nw,red\n", "team")
    expected = adjusted_rand_score(list("bbrb"), [0, 0, 1, 1])
    assert f"2 known classes: {expected:.2f}" in triangles.message
    assert "The table lacks 2 nodes" in triangles.report
    assert triangles.found.labels[triangles.network.names.index("w")] == -1


def test_a_choice_of_classes_repeats_no_slow_run(large, detections):
    explorer = ms.explore.own_network(large, k=3)
    labels = explorer.find_groups().labels
    table = pd.DataFrame({"id": large.names, "block": large.classes, "odd": large.classes % 2})
    upload_table(explorer, "nodes.csv", table.to_csv(index=False).encode(), "odd")
    assert explorer.found.labels is labels
    assert explorer.found.network.classes.tolist() == table["odd"].astype(str).tolist()
    assert len(detections) == 2


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"", "bad.csv"), (b"id,team\np,red\nq,red\n", "belongs to these edges")],
)
def test_a_bad_node_table_is_explained_and_loses_nothing(triangles, content, cause):
    found = upload_table(triangles, "teams.csv", TEAMS, "team").found
    upload_table(triangles, "bad.csv", content)
    assert cause in triangles.report
    assert triangles.found is found
    triangles._uploads.classes.value = "floor"
    assert classes(triangles)["x"] == "3"


def test_a_refused_column_is_not_left_in_the_menu(triangles):
    upload_table(triangles, "teams.csv", TEAMS + b"a,blue,9\n", "team")
    triangles._uploads.classes.value = "floor"
    assert "two classes" in triangles.report
    assert triangles._uploads.classes.value == "team"


def test_the_advice_on_a_workbook_of_nodes_can_be_followed(triangles):
    workbook = io.BytesIO()
    with pd.ExcelWriter(workbook) as writer:
        pd.read_csv(io.BytesIO(TRIANGLES)).to_excel(writer, sheet_name="Edges", index=False)
        pd.read_csv(io.BytesIO(TEAMS)).to_excel(writer, sheet_name="Nodes", index=False)
    upload_table(triangles, "staff.xlsx", workbook.getvalue())
    (advice,) = re.findall(r"nodes='(.*?)'", triangles.report)
    assert advice == "staff.xlsx/Nodes"
    triangles.reread(nodes=advice)
    triangles.reread(classes="team")
    assert classes(triangles)["z"] == "red"


def test_the_table_stays_when_the_same_edges_are_read_again(triangles):
    upload_table(triangles, "teams.csv", TEAMS, "team").reread(weight=False)
    assert classes(triangles)["z"] == "red"


@pytest.mark.parametrize("weight", [b"1", b"-1"])
def test_new_edges_never_take_the_last_table(triangles, weight):
    upload_table(triangles, "teams.csv", TEAMS, "team")
    upload(triangles, "new.csv", b"from,to,weight\na,x,2\nx,b,%b\n" % weight).reread(weight=False)
    assert triangles.network.names == ["a", "x", "b"]
    assert triangles.network.classes is None
    assert triangles._uploads.classes.layout.display == "none"


def test_the_download_is_the_result_on_show(triangles, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    name, archive = download(upload_table(triangles, "teams.csv", TEAMS, "team").set(k=2))
    assert name == "two-results.zip"
    assert archive.namelist() == ["groups.csv", "nodes.csv", "settings.json"]
    nodes = pd.read_csv(archive.open("nodes.csv"))
    assert nodes["group"].tolist() == triangles.found.labels.tolist()
    assert nodes["class"].tolist() == 3 * ["blue"] + 3 * ["red"]
    settings = json.load(archive.open("settings.json"))
    assert (settings["source"], settings["k"]) == ("two.csv", 2)
    assert "teams.csv" in " ".join(settings["notes"])
    assert not list(tmp_path.iterdir())


def test_each_value_in_the_book_changes_the_picture(explorer):
    for name, values in explorer.book_grid().items():
        pictures = {explorer.press("Reset").set(**{name: value}).image.value for value in values}
        assert len(pictures) == len(values) > 1
