"""The networks, and their downloads from a server that the tests start on loopback."""

import csv
import hashlib
import socket
import threading
from collections import Counter
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, HTTPServer

import networkx as nx
import numpy as np
import pooch
import pytest

import modspec as ms
from modspec import cli
from modspec.datasets._catalogue import CATALOGUE
from modspec.datasets._download import RemoteFile

# Nodes, edges, loops, classes, and whether there are weights.
OFFLINE = {
    "adjnoun": (112, 425, 0, 2, False),
    "celegans": (297, 2148, 0, 0, True),
    "davis": (32, 89, 0, 2, False),
    "dolphins": (62, 159, 0, 0, False),
    "football": (115, 613, 0, 12, False),
    "karate": (34, 78, 0, 2, False),
    "les_miserables": (77, 254, 0, 0, True),
    "polblogs": (1490, 16715, 3, 2, False),
    "polbooks": (105, 441, 0, 3, False),
    "serengeti": (161, 591, 1, 14, False),
}
REMOTE = {
    "ecoli": (1941, 3989, 0, 0, False),
    "ecoli_butland": (1255, 5396, 0, 0, False),
    "helium": (183, 2282, 0, 8, False),
    "small_world": (396, 994, 0, 0, False),
    "yeast": (2361, 6646, 536, 13, False),
}
TRIANGLE = b"a\tb\nb\tc\nc\ta\n"


def class_of(net):
    return dict(zip(net.names, net.classes.tolist(), strict=True))


def test_names_lists_the_offline_networks_first():
    assert ms.datasets.names() == [*OFFLINE, *REMOTE]


@pytest.mark.parametrize(("name", "expected"), (OFFLINE | REMOTE).items())
def test_counts_and_credit(name, expected, require_dataset):
    net = require_dataset(name)
    classes = set() if net.classes is None else set(net.classes.tolist())
    weighted = (net.adjacency.data != 1).any()
    assert (net.n_nodes, net.n_edges, net.n_loops, len(classes), weighted) == expected
    assert all(isinstance(each, str) and not each.isdigit() for each in classes)
    assert net.citation and repr(net).startswith(f"{net.title}: ") and "\n" not in repr(net)


@pytest.mark.parametrize(
    ("name", "node", "expected"),
    [
        ("adjnoun", "agreeable", "adjective"),
        ("adjnoun", "man", "noun"),
        ("davis", "Evelyn Jefferson", "woman"),
        ("davis", "E1", "event"),
        ("football", "Michigan", "Big Ten"),
        ("football", "Stanford", "Pacific Ten"),
        ("karate", 0, "Mr. Hi"),
        ("karate", 33, "Officer"),
        ("polblogs", "dailykos.com", "liberal"),
        ("polblogs", "instapundit.com", "conservative"),
        ("polbooks", "Losing Bin Laden", "conservative"),
        ("helium", "1s.2p 3P* J=2", "p"),
        ("yeast", "YOR151C", "transcription"),
    ],
)
def test_classes_belong_to_the_right_nodes(name, node, expected, require_dataset):
    assert class_of(require_dataset(name))[node] == expected


def test_karate_is_networkx_graph_without_weights():
    expected = nx.to_numpy_array(nx.karate_club_graph(), weight=None)
    assert np.array_equal(ms.datasets.load("karate").adjacency.toarray(), expected)


def test_celegans_adds_the_weights_of_both_directions():
    # The 2359 arcs of the source weigh 8819 together.
    assert ms.datasets.load("celegans").adjacency.sum() == 2 * 8819


def test_small_world_names_its_papers(require_dataset):
    net = require_dataset("small_world")
    hubs = {net.names[i] for i in np.argsort(net.degrees)[-2:]}
    assert hubs == {"MILGRAM S 1967", "Watts DJ 1998"}
    assert {"Newman MEJ 1999a", "Newman MEJ 1999b"} <= set(net.names)
    assert (net.degrees == 0).sum() == 163


def test_ecoli_butland_is_the_largest_component_of_its_file(require_dataset):
    net = require_dataset("ecoli_butland")
    with ms.datasets.fetch("ecoli_butland")[0].open(newline="") as file:
        G = nx.Graph(list(csv.reader(file))[1:])
    largest = G.subgraph(max(nx.connected_components(G), key=len))
    assert set(map(frozenset, net.to_networkx().edges)) == set(map(frozenset, largest.edges))


def test_helium_classes_are_the_orbitals_in_the_names(require_dataset):
    for state, orbital in class_of(require_dataset("helium")).items():
        assert state.split()[0].removesuffix("2")[-1] == orbital


def test_each_load_is_a_network_of_its_own():
    ms.datasets.load("dolphins").adjacency.data[:] = 7
    assert Counter(ms.datasets.load("dolphins").adjacency.data) == {1: 2 * 159}


@pytest.mark.parametrize("function", [ms.datasets.load, ms.datasets.available, ms.datasets.fetch])
def test_unknown_name(function):
    with pytest.raises(ValueError, match="adjnoun, celegans.*Did you mean 'dolphins'"):
        function("Dolphin")
    with pytest.raises(ValueError, match=r"got \[3\]"):
        function([3])


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        status, body, promised = self.server.replies.get(self.path, (200, TRIANGLE, len(TRIANGLE)))
        self.send_response(status)
        if promised is not None:
            self.send_header("Content-Length", str(promised))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


def point_catalogue_at(port, monkeypatch):
    """Every remote file becomes a triangle on this port, so that no real address is left."""
    digest = hashlib.sha256(TRIANGLE).hexdigest()
    for name in REMOTE:
        entry = CATALOGUE[name]
        files = [
            RemoteFile(f.name, f"http://127.0.0.1:{port}/{f.name}", digest) for f in entry.files
        ]
        monkeypatch.setitem(CATALOGUE, name, replace(entry, files=tuple(files)))


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.delenv("MODSPEC_DATA", raising=False)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(pooch, "os_cache", lambda _: tmp_path / "cache")
    return tmp_path / "cache"


@pytest.fixture
def server(cache, monkeypatch):
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.replies = [], {}
        point_catalogue_at(server.server_port, monkeypatch)
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        yield server
        server.shutdown()
        thread.join()


@pytest.fixture
def provided(tmp_path, cache, monkeypatch):
    folder = tmp_path / "provided"
    folder.mkdir()
    monkeypatch.setenv("MODSPEC_DATA", str(folder))
    return folder


def test_offline_networks_touch_neither_server_nor_cache(server, cache):
    for name in OFFLINE:
        assert ms.datasets.available(name) and ms.datasets.load(name).n_edges
    assert not server.requests and not cache.exists()


def test_download_happens_once(server, cache):
    assert not ms.datasets.available("ecoli")
    assert not server.requests
    for _ in range(2):
        assert sorted(ms.datasets.load("ecoli").names) == ["a", "b", "c"]
    assert ms.datasets.available("ecoli")
    assert server.requests == ["/ECL.txt"]
    assert list(cache.iterdir()) == [cache / "ECL.txt"]


def test_fetch_gets_every_file(server, cache):
    assert sorted(ms.datasets.fetch()) == sorted(cache.iterdir())
    assert len(server.requests) == 6
    assert all(map(ms.datasets.available, REMOTE))


def test_a_network_is_available_only_with_all_its_files(server):
    ms.datasets.fetch("helium")[1].unlink()
    assert not ms.datasets.available("helium")


def assert_fails_cleanly(cause, cache):
    with pytest.raises(OSError, match=cause) as raised:
        ms.datasets.load("ecoli")
    for remedy in (CATALOGUE["ecoli"].files[0].url, str(cache / "ECL.txt"), "MODSPEC_DATA"):
        assert remedy in str(raised.value)
    assert not list(cache.glob("*"))
    assert not ms.datasets.available("ecoli")


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        ((200, b"<html>Log in</html>", 19), "wrong hash"),
        ((200, TRIANGLE[:5], len(TRIANGLE)), "broke off"),
        ((200, TRIANGLE[:5], None), "wrong hash"),
        ((404, b"", 0), "404 Not Found"),
    ],
    ids=["wrong file", "broken transfer", "broken transfer of unknown length", "not found"],
)
def test_failed_download_leaves_nothing_and_can_be_repeated(reply, cause, server, cache):
    server.replies["/ECL.txt"] = reply
    assert_fails_cleanly(cause, cache)
    server.replies.clear()
    assert ms.datasets.load("ecoli").n_edges == 3


def test_refused_connection_and_the_remedy_that_it_names(cache, monkeypatch):
    # Bound but not listening: the port is ours, and refuses.
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        point_catalogue_at(closed.getsockname()[1], monkeypatch)
        assert_fails_cleanly("cannot be reached", cache)
        (cache / "ECL.txt").write_bytes(TRIANGLE)
        assert ms.datasets.load("ecoli").n_edges == 3


def test_cache_that_cannot_be_written(server, cache):
    cache.write_text("a file in the way")
    with pytest.raises(OSError, match="(?s)cannot be written.*MODSPEC_DATA"):
        ms.datasets.load("ecoli")


def test_damaged_cache_is_replaced(server):
    (path,) = ms.datasets.fetch("ecoli")
    path.write_bytes(TRIANGLE[:4])
    assert not ms.datasets.available("ecoli")
    assert ms.datasets.load("ecoli").n_edges == 3


def test_modspec_data_comes_first_and_is_never_written(server, provided, cache):
    (provided / "ECL.txt").write_bytes(TRIANGLE)
    assert ms.datasets.available("ecoli")
    assert ms.datasets.fetch("ecoli") == [provided / "ECL.txt"]
    assert not server.requests and not cache.exists()
    assert ms.datasets.fetch("yeast") == [cache / "Yeast.zip"]
    assert list(provided.iterdir()) == [provided / "ECL.txt"]


def test_wrong_file_in_modspec_data_is_an_error_and_stays(server, provided):
    (provided / "ECL.txt").write_text("my own edges")
    with pytest.raises(ValueError, match="ECL.txt is not the expected file"):
        ms.datasets.load("ecoli")
    assert (provided / "ECL.txt").read_text() == "my own edges"
    assert not server.requests


def test_fetch_command_goes_on_after_a_failure(server, cache, capsys):
    server.replies["/ECL.txt"] = (404, b"", 0)
    assert cli.main(["fetch"]) == 1
    out, err = capsys.readouterr()
    assert "ecoli: Could not download ECL.txt" in err
    assert f"yeast: {cache / 'Yeast.zip'}" in out
    server.replies.clear()
    assert cli.main(["fetch"]) == 0
