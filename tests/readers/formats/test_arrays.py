"""What NumPy and SciPy save."""

import io
import pathlib

import numpy as np
import pytest
from scipy import sparse

PATH = np.array([[0, 2, 0], [2, 0, 1.5], [0, 1.5, 0]])
EDGES = np.array([[0, 1], [1, 2], [2, 3]])


def saved(save, *arrays, **named):
    stream = io.BytesIO()
    save(stream, *arrays, **named)
    return stream.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        saved(np.save, PATH),
        saved(np.save, PATH.astype(">f4")),
        saved(np.save, PATH.astype("f2")),
        saved(np.save, PATH + np.diag([np.nan] * 3)),
        saved(np.savez, PATH),
        saved(np.savez_compressed, W=PATH, labels=[1, 2, 3], notes=np.array({}, dtype=object)),
        saved(np.savez, features=np.ones((3, 5)), adjacency=PATH),
        *(
            saved(sparse.save_npz, sparse.coo_array(PATH).asformat(f))
            for f in ("csr", "coo", "dia")
        ),
    ],
    ids=lambda _: "",
)
def test_every_way_to_save_a_matrix(read, content):
    net = read(content, "no extension")
    assert (net.names, net.adjacency.toarray().tolist()) == ([0, 1, 2], PATH.tolist())


@pytest.mark.parametrize("edges", [EDGES, EDGES.T, np.c_[EDGES, np.ones(3)].repeat(2, axis=0)])
def test_an_array_of_edges_is_advised(advised, links, edges):
    net, options = advised(saved(np.savez, x=np.ones((4, 4)), edges=edges))
    assert options == {"member": "edges", "format": "edges"}
    assert links(net) == {"0-1": 1, "1-2": 1, "2-3": 1}


@pytest.mark.parametrize("save", [np.save, np.savez])
def test_nothing_is_unpickled(refusal, tmp_path, save):
    class Marker:
        def __reduce__(self):
            return pathlib.Path.touch, (tmp_path / "unpickled",)

    assert "pickled" in refusal(saved(save, np.full((2, 2), Marker())))
    assert not (tmp_path / "unpickled").exists()


def test_a_bad_array_is_refused(refusal):
    parts = {"format": "csr", "data": [1.0], "indptr": [0, 1, 1]}
    assert "damaged" in refusal(saved(np.savez, **parts, shape=[2, 2], indices=[10**6]))
    assert "limit" in refusal(saved(sparse.save_npz, sparse.coo_array((10**9, 10**9))))
    assert "cut short" in refusal(saved(np.save, PATH)[:-8])
    assert "no matrix" in refusal(saved(np.save, np.ones((2, 2, 2))))
