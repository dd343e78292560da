"""An export says where it came from, and overwrites nothing."""

import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import modspec as ms


def found_in(title, **options):
    return ms.detect(ms.Network(nx.barbell_graph(4, 0), title=title), k=1, **options)


def settings(folder):
    return json.loads((folder / "settings.json").read_text("utf-8"))


def test_the_result_can_be_made_again_from_what_is_written(tmp_path):
    nx.write_edgelist(nx.karate_club_graph(), tmp_path / "club.txt", data=False)
    found = ms.detect(ms.read_network(tmp_path / "club.txt"), 3, "degree", seed=5)
    folder = found.export(tmp_path)
    said = settings(folder)
    assert (said["nodes"], said["edges"], said["groups"]) == (34, 78, 4)
    assert said["notes"] == list(found.network.notes)
    net = ms.read_network(tmp_path / said["source"])
    again = getattr(ms, said["method"])(net, said["k"], said["measure"], said["seed"])
    nodes = pd.read_csv(folder / "nodes.csv", dtype={"node": str})
    pd.testing.assert_frame_equal(nodes, pd.DataFrame(again.node_table()))
    groups = pd.read_csv(folder / "groups.csv", index_col="group")
    pd.testing.assert_frame_equal(groups, again.table())


def test_confidence_and_classes_are_written_and_stay_text(tmp_path):
    net = ms.Network(nx.barbell_graph(4, 0), ["=1+1", *"bcdefgh"], 4 * ["@x"] + 4 * ["Zoë"])
    found = ms.detect_robust(net, 1)
    nodes = pd.read_csv(found.export(tmp_path) / "nodes.csv")
    assert nodes["node"][0] == "'=1+1"
    assert nodes["class"].tolist() == 4 * ["'@x"] + 4 * ["Zoë"]
    np.testing.assert_allclose(nodes["confidence"], found.confidence)


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("calls.csv", "calls"),
        ("calls.2020.csv.gz", "calls-2020"),
        ("Les Misérables", "Les-Misérables"),
        ("../a/b: c?.graphml", "a-b-c"),
        ("語" * 300, "語" * 50),
        ("", "network"),
    ],
)
def test_the_folder_is_named_after_the_source(tmp_path, title, name):
    folder = found_in(title).export(tmp_path)
    assert list(tmp_path.iterdir()) == [folder] == [tmp_path / f"{name}-results"]
    assert settings(folder)["source"] == title


def test_nothing_is_overwritten(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "calls-results").write_text("mine")
    first, second = (found_in("calls.csv", measure=m).export() for m in ("unit", "degree"))
    assert (first.name, second.name) == ("calls-results-2", "calls-results-3")
    assert (settings(first)["measure"], settings(second)["measure"]) == ("unit", "degree")
    assert (tmp_path / "calls-results").read_text() == "mine"


@pytest.mark.parametrize(
    ("source", "words"), [("mine.csv", "of 'calls.csv' and not of 'mine.csv'"), (True, "a name")]
)
def test_the_result_of_another_source_is_not_written(tmp_path, source, words):
    with pytest.raises(ValueError, match=words):
        found_in("calls.csv").export(tmp_path, source=source)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("title", ["calls.csv", ""])
def test_the_source_may_be_a_path_and_names_a_network_without_a_title(tmp_path, title):
    folder = found_in(title).export(tmp_path, source="data/calls.csv")
    assert (folder.name, settings(folder)["source"]) == ("calls-results", "calls.csv")


def test_a_measure_given_as_numbers_is_recorded(tmp_path):
    folder = found_in("", measure=np.arange(1, 9)).export(tmp_path)
    assert settings(folder)["measure"] == list(range(1, 9))


def test_a_missing_folder_is_named(tmp_path):
    with pytest.raises(ValueError, match="no folder .*absent"):
        found_in("").export(tmp_path / "absent")
