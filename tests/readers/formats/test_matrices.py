"""Matrices as text, as Matrix Market and as MATLAB files."""

import io
import struct

import numpy as np
import pandas as pd
import pytest
from scipy import io as scipy_io
from scipy import sparse

from modspec.readers import problems

PATH = [[0, 2, 0], [2, 0, 1.5], [0, 1.5, 0]]
BANNER = "%%MatrixMarket matrix coordinate real general\n"


def dense(net):
    return net.adjacency.toarray().tolist()


def two_sided(R):
    height, width = R.shape
    return np.block([[np.zeros((height, height)), R], [R.T, np.zeros((width, width))]]).tolist()


def matlab(compress=False, version="5", **variables):
    stream = io.BytesIO()
    scipy_io.savemat(stream, variables, format=version, do_compression=compress)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("0,2,0\n2,0,1.5\n0,1.5,0\n", [0, 1, 2]),
        ("0;2;0;\n2;0;1,5;\n0;1,5;0;\n", [0, 1, 2]),
        ("0,1,2\n0,2,0\n2,0,1.5\n0,1.5,0\n", ["0", "1", "2"]),
        (",a,b,c\na,0,2,0\nb,2,0,1.5\nc,0,1.5,0\n", ["a", "b", "c"]),
        ("name,a,b,c\na,0,2,0\nb,2,0,1.5\nc,0,1.5,0\n", ["a", "b", "c"]),
        (",AL,BO,C.D\nAl,0,2,0\nBo,2,0,1.5\nC D,0,1.5,0\n", ["Al", "Bo", "C D"]),
        (",c,a,b\na,0,0,2\nb,1.5,2,0\nc,0,0,1.5\n", ["a", "b", "c"]),
        ("Title,,,\n,,,\n,a,b,c\na,,2,\nb,2,,1.5\nc,,1.5,\n", ["a", "b", "c"]),
        (",a,b,c\na,0,2,0\nb,,0,1.5\nc,,,0\n", ["a", "b", "c"]),
        ("\ta\tb\tc\na\t0\t2\t0\nb\t2\t0\t1.5\nc\t0\t1.5\t0\n", ["a", "b", "c"]),
        ("a b c\na 0 2 0\nb 2 0 1.5\nc 0 1.5 0\n", ["a", "b", "c"]),
        ("a,b,c\n0,2,0\n2,0,1.5\n0,1.5,0\n", ["a", "b", "c"]),
        ("a,0,2,0\nb,2,0,1.5\nc,0,1.5,0\n", ["a", "b", "c"]),
        (",007,NA,1.0\n007,0,2,0\nNA,2,0,1.5\n1.0,0,1.5,0\n", ["007", "NA", "1.0"]),
        (",from,x,to\nfrom,0,2,0\nx,2,0,1.5\nto,0,1.5,0\n", ["from", "x", "to"]),
        ('"","V1","V2","V3"\n"1",0,2,0\n"2",2,0,1.5\n"3",0,1.5,0\n', ["1", "2", "3"]),
        ("Zone,1,2,3\n1,0,2,0\n2,2,0,1.5\n3,0,1.5,0\n", ["1", "2", "3"]),
        (",a,b,c,All\na,0,2,0,2\nb,2,0,1.5,3.5\nc,0,1.5,0,1.5\nAll,2,3.5,1.5,7\n", ["a", "b", "c"]),
        (",a,b,Total\na,0,2,0\nb,2,0,1.5\nTotal,0,1.5,0\n", ["a", "b", "Total"]),
        (",a,b,c\n0,0,2,0\n1,2,0,1.5\n2,0,1.5,0\n", ["a", "b", "c"]),
    ],
)
def test_every_layout_gives_the_same_matrix(read, text, names):
    net = read(text, "net.csv")
    assert (net.names, dense(net)) == (names, PATH)


@pytest.mark.parametrize("n", [3, 4, 5, 9, 230])
@pytest.mark.parametrize("weighted", [False, True])
def test_what_numpy_and_pandas_write_reads_back(read, n, weighted):
    rng = np.random.default_rng(n)
    upper = np.triu(rng.uniform(1, 9, (n, n)) if weighted else rng.integers(0, 2, (n, n)), 1)
    A = upper + upper.T
    names = [f"n {i}" for i in range(n)]
    saved = io.StringIO()
    np.savetxt(saved, A)
    texts = [saved.getvalue()] + [
        frame.to_csv(index=index, header=header)
        for frame in (pd.DataFrame(A), pd.DataFrame(A, names, names))
        for index, header in ((True, True), (False, True), (True, False), (False, False))
    ]
    for text in texts:
        assert dense(read(text)) == A.tolist()


@pytest.mark.parametrize(
    ("text", "R"),
    [
        ("1,0,1,1\n0,1,0,1\n", [[1, 0, 1, 1], [0, 1, 0, 1]]),
        ("1,0,1\n0,1,0\n1,1,0\n0,0,1\n", [[1, 0, 1], [0, 1, 0], [1, 1, 0], [0, 0, 1]]),
        (",x,y,z\na,2,0,1\nb,0,3,1\n", [[2, 0, 1], [0, 3, 1]]),
        (",x,y,z\na,2,4,1\nb,5,3,1\n", [[2, 4, 1], [5, 3, 1]]),
        (",x,y\na,2,4\nb,5,3\nc,1,1\n", [[2, 4], [5, 3], [1, 1]]),
        ("plant,x,y,z\na,2,0,1\nb,0,3,1\n", [[2, 0, 1], [0, 3, 1]]),
        ("woman,x,y\na,1,0\nb,1,1\nc,0,1\n", [[1, 0], [1, 1], [0, 1]]),
        (",x,y\na,1,0\nb,1,1\n", [[1, 0], [1, 1]]),
        (",a,b\nA,1,0\nB,1,1\n", [[1, 0], [1, 1]]),
        (",0,1,2\n0,1,0,1\n1,0,1,1\n", [[1, 0, 1], [0, 1, 1]]),
        ("id,x,y,z\n11,1,0,1\n12,0,1,1\n", [[1, 0, 1], [0, 1, 1]]),
    ],
)
def test_a_rectangle_or_different_names_make_a_bipartite_network(read, text, R):
    net = read(text)
    assert dense(net) == two_sided(np.array(R))
    assert "bipartite" in repr(net)


def test_a_matrix_of_truth_values(read):
    A = np.eye(12, k=1) + np.eye(12, k=-1)
    assert dense(read(pd.DataFrame(A > 0).to_csv())) == A.tolist()


def test_an_empty_corner_before_fractions_is_ambiguous(read, refusal):
    text = ",1.5,2.5\n1.5,,4\n2.5,4,\n"
    assert "header=" in refusal(text)
    assert dense(read(text, header=True)) == [[0, 4], [4, 0]]
    assert dense(read(text, header=False)) == [[0, 1.5, 2.5], [1.5, 0, 4], [2.5, 4, 0]]


def test_format_settles_what_the_numbers_leave_open(read, refusal):
    text = "1 2 3\n2 3 1\n3 1 2\n"
    A = np.loadtxt(io.StringIO(text))
    assert "format='matrix'" in refusal(text)
    assert dense(read(text, format="matrix")) == A.tolist()
    assert dense(read(text, format="bipartite")) == two_sided(A)
    assert "format=" in refusal("0 5\n5 0\n")
    assert dense(read("0 1\n1 0\n")) == [[0, 1], [1, 0]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (",a,b,c\na,0,1,1\nb,1,0,1\n", "cut short"),
        (",a,b,c\na,0,1,1\n", "cut short"),
        ("0,1,1,0\n1,0,1,1\n1,1,0,0\n", "cut short"),
        (",a,b,c\na,0,1,1\nb,1,0,1\nc,1", "line 4"),
        ("0,1,1,0\n1,0,1,1\n1,1,0,0\n0,1", "line 4"),
        (",a,b,c\na,0,1,1\nb,1,0,x\nc,1,1,0\n", "line 3: the weight 'x'"),
        ("0,1,1,0\n1,0,x,1\n1,1,0,0\n0,1,0,0\n", "line 2: the weight 'x'"),
        ("NaN,1,0,1\n1,0,1,0\n0,1,0,1\n1,0,1,0\n", "line 1: the weight nan"),
        ("#DIV/0!,1,0,1\n1,0,1,0\n0,1,0,1\n1,0,1,0\n", "line 1: '#DIV/0!"),
        ("0,1,1\n1,0,-3\n1,-3,0\n", "line 2: the weight -3"),
        (",a,b,c\na,0,1,1\nb,1,0,1\nd,1,1,0\n", "'d' has no column"),
        (BANNER + "3 3 3\n1 2 1\n2 3 1\n", "line 2: the file is cut short"),
        (BANNER + "3 3 2\n1 2 1\n2 3", "line 4: a weight is missing"),
        (BANNER + "3 3 1\n1 2 1\n2 3 1\n", "too long"),
        (BANNER + "3 3 2\n1 2 1\n2 4 1\n", "line 4: node '4' is beyond"),
        (BANNER + "3 3 1\n0 2 1\n", "from 1 to 3"),
        (BANNER + "3 3 1\n1 2 -1\n", "line 3: the weight -1"),
        (BANNER + "3000000000 3000000000 1\n1 2 1\n", "limit"),
        (BANNER + "3 3 3000000000\n1 2 1\n", "limit"),
        (BANNER, "cut short"),
        (BANNER.replace("real", "complex") + "2 2 1\n1 2 1 1\n", "complex"),
        ("%%MatrixMarket matrix array real general\n100000 100000\n1\n", "limit"),
        ("%%MatrixMarket matrix array real general\n2 2\n1\n0\n", "cut short"),
    ],
)
def test_a_bad_matrix_is_refused(refusal, text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize(
    "text",
    [
        "%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 2\n3 2 1.5\n",
        "%%MatrixMarket matrix coordinate real symmetric\n% 3 3 2\n2 1 2\n3 2 1.5\n",
        "%%MatrixMarket matrix coordinate real symmetric\n% 3 3 2\n3 3 2\n2 1 2\n3 2 1.5\n",
        "%%MATRIXMARKET MATRIX COORDINATE REAL GENERAL\n%\n\n 3  3  2\n1\t2\t2\n\n2 3 1.5",
        "3 3 2\n2 1 2\n3 2 1.5\n",
    ],
)
def test_loose_matrix_market(read, text):
    net = read(text, "net.mtx")
    assert (net.names, dense(net)) == (["1", "2", "3"], PATH)


@pytest.mark.parametrize("kind", [np.array, sparse.coo_array])
@pytest.mark.parametrize("shape", ["symmetric", "directed", "rectangle"])
def test_what_scipy_writes_reads_back(read, kind, shape):
    R = np.random.default_rng(0).choice([0, 0, 1.5, 4], (6, 6))
    matrix, expected = {
        "symmetric": (R + R.T, (R + R.T).tolist()),
        "directed": (R, (R + R.T - np.diag(R.diagonal())).tolist()),
        "rectangle": (R[:4], two_sided(R[:4])),
    }[shape]
    stream = io.BytesIO()
    scipy_io.mmwrite(stream, kind(matrix))
    assert dense(read(stream.getvalue(), "net.mtx")) == expected
    for version, compress in (("4", False), ("5", False), ("5", True)):
        assert dense(read(matlab(compress, version, W=kind(matrix)), "net.mat")) == expected


def test_matlab_finds_the_matrix(read, refusal):
    A = sparse.csc_array(PATH)
    problem = {"name": "x/y", "id": 7, "A": A, "aux": {"coord": np.ones((3, 2))}}
    assert dense(read(matlab(Problem=problem), "net.mat")) == PATH
    assert dense(read(matlab(W=A, labels=[1, 2, 3], n=3), "no extension")) == PATH
    assert dense(read(matlab(W=A > 0), "net.mat")) == (np.array(PATH) > 0).tolist()
    assert "member='W'" in refusal(matlab(W=A, V=2 * A), "net.mat")
    assert dense(read(matlab(W=A, V=2 * A), "net.mat", member="W")) == PATH


def test_a_bad_matlab_file_is_refused(refusal, monkeypatch):
    whole = matlab(A=np.ones((20, 20)))
    assert "-v7" in refusal(b"MATLAB 7.3 MAT-file".ljust(512, b"\0"), "net.mat")
    assert "no matrix" in refusal(matlab(text="hello"), "net.mat")
    assert "complex" in refusal(matlab(A=1j * np.ones((2, 2))), "net.mat")
    assert "list of edges" in refusal(matlab(E=[[1, 2], [2, 3], [3, 1]]), "net.mat")
    for length in (60, 130, 200, len(whole) - 9):
        assert "cut short" in refusal(whole[:length], "net.mat")
    unknown_type = whole.replace(struct.pack("<ii", 9, 3200), struct.pack("<ii", 99, 3200))
    assert "damaged" in refusal(unknown_type, "net.mat")
    huge = whole.replace(struct.pack("<ii", 20, 20), struct.pack("<ii", 10**5, 10**5))
    assert "limit" in refusal(huge, "net.mat")
    monkeypatch.setattr(problems, "MAX_BYTES", 10_000)
    assert "after unpacking" in refusal(matlab(True, P={"A": np.ones((99, 99))}), "net.mat")


@pytest.mark.parametrize("comment", ["% 9 9 3", "% 9 9 2", "% 2020 1 15\n% 3 3 3"])
def test_numbers_in_a_comment_give_way_to_the_size_line(read, refusal, links, comment):
    net = read(f"{BANNER}{comment}\n3 3 2\n1 2 4\n2 3 5\n")
    assert (net.n_nodes, links(net)) == (3, {"1-2": 4, "2-3": 5})
    assert "cut short" in refusal(f"{BANNER}{comment}\n3 3 3\n1 2 4\n2 3 5\n")


@pytest.mark.parametrize("kind", [np.array, sparse.coo_array])
@pytest.mark.parametrize("R", [[[1, 0], [0, 1]], [[0, 2], [2, 3]], [[0, 2], [1, 3]]])
def test_a_square_matrix_is_bipartite_on_request(read, kind, R):
    stream = io.BytesIO()
    scipy_io.mmwrite(stream, kind(R))
    for content in (stream.getvalue(), matlab(A=kind(R))):
        assert dense(read(content, format="bipartite")) == two_sided(np.array(R))
