"""What was released keeps working, and what it stored still opens. `record.py` wrote v1/."""

import json
import pickle
from pathlib import Path

import numpy as np
import pytest
from released import record

import modspec as ms

V1 = Path(__file__).parent / "v1"
NAMES, EXPLORERS, RESULTS = (
    json.loads((V1 / f"{title}.json").read_text()) for title in ("names", "explorers", "results")
)


def stored(name):
    return pickle.loads((V1 / f"{name}.pickle").read_bytes())


def test_every_name_takes_the_arguments_that_it_took():
    today = record.public_names()
    assert set(NAMES) <= set(today)
    for name, released in NAMES.items():
        if released is None:
            continue
        positional = [p for p in released if p[1] == "POSITIONAL_OR_KEYWORD"]
        assert today[name][: len(positional)] == positional, name
        assert all(p in today[name] for p in released), name
        assert all(p in released or p[2] is not None for p in today[name]), name


@pytest.mark.parametrize("name", EXPLORERS)
def test_an_explorer_keeps_its_controls_and_results(name):
    widget = getattr(ms.explore, name)()
    for key, released in EXPLORERS[name]["controls"].items():
        control = widget.controls[key]
        if hasattr(control, "options"):
            assert set(released) <= set(control.options)
        elif released:
            assert control.min <= released[0] and released[1] <= control.max
    assert [a for a in EXPLORERS[name]["attributes"] if not hasattr(widget, a)] == []
    assert bytes(widget.image.value).startswith(b"\x89PNG")
    assert widget.set() is widget


def test_no_exercise_id_is_dropped_or_used_twice():
    ids = ms.exercises.ids()
    assert set((V1 / "exercise_ids.txt").read_text().split()) <= set(ids)
    assert len(set(ids)) == len(ids)


def test_a_seed_gives_the_groups_that_it_gave():
    for name, (sizes, sigma) in record.seeded_results().items():
        assert (sizes, sigma) == (RESULTS[name][0], pytest.approx(RESULTS[name][1], abs=1e-4))


def test_to_csv_writes_the_same_file_from_a_new_and_a_stored_result(tmp_path):
    for found in (record.stored_objects()["detection"], stored("detection")):
        found.to_csv(tmp_path / "groups.csv")
        assert (tmp_path / "groups.csv").read_bytes() == (V1 / "groups.csv").read_bytes()


def test_a_stored_network_opens_whole():
    old, new = stored("network"), record.stored_objects()["network"]
    assert repr(old) == repr(new)
    assert (old.names, old.citation) == (new.names, new.citation)
    assert old.classes.tolist() == new.classes.tolist()
    assert (old.adjacency != new.adjacency).nnz == 0
    assert ms.detect(old, k=1).labels.tolist() == stored("detection").labels.tolist()


def test_a_stored_detection_opens_whole():
    old, new = stored("detection"), record.stored_objects()["detection"]
    assert repr(old) == repr(new)
    assert old.node_table().equals(new.node_table())
    assert [module.nodes for module in old.modules] == [module.nodes for module in new.modules]
    np.testing.assert_allclose(old.embedding, new.embedding, atol=1e-12)
    assert [name for name in dir(new) if not hasattr(old, name)] == []


def test_a_stored_block_model_opens_whole():
    old, new = stored("block_model"), record.stored_objects()["block_model"]
    assert repr(old) == repr(new)
    np.testing.assert_array_equal(old.expected_modularity(), new.expected_modularity())
    assert (old.sample(seed=1).adjacency != new.sample(seed=1).adjacency).nnz == 0
