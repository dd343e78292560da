"""What all formats share: packing, encodings, the rule, the limits and the real files."""

import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import pytest

import modspec as ms
from modspec.readers import problems

TEXT = "source,target\nZoë,Bob\nBob,René\n"
NAMES = ["Zoë", "Bob", "René"]


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def tarred(files, mode="w:bz2"):
    stream = io.BytesIO()
    with tarfile.open(fileobj=stream, mode=mode) as archive:
        for name, content in files.items():
            info = tarfile.TarInfo(name)
            if content is None:
                info.type, info.linkname = tarfile.SYMTYPE, "elsewhere"
            info.size = len(content or b"")
            archive.addfile(info, io.BytesIO(content))
    return stream.getvalue()


PACKERS = [gzip.compress, bz2.compress, lzma.compress]
PACKERS += [lambda data: zipped({"net.csv": data}), lambda data: tarred({"net.csv": data})]


@pytest.mark.parametrize("pack", PACKERS)
def test_packed_files_are_read_whole_or_not_at_all(read, refusal, pack):
    packed = pack(TEXT.encode())
    assert read(packed, "no extension").names == NAMES
    for length in range(8, len(packed), 5):
        assert "cut short" in refusal(packed[:length])


@pytest.mark.parametrize("pack", PACKERS)
def test_the_limit_counts_after_unpacking(refusal, monkeypatch, pack):
    monkeypatch.setattr(problems, "MAX_BYTES", 1000)
    assert "after unpacking" in refusal(pack(b"a b\n" * 1000))


def test_the_limit_on_edges(read, refusal, monkeypatch):
    monkeypatch.setattr(problems, "MAX_ENTRIES", 10)
    assert read("a b\n" * 10).n_edges == 1
    assert "limit is 10" in refusal("a b\n" * 11)


@pytest.mark.parametrize("mode", ["w", "w:gz", "w:bz2", "w:xz"])
def test_a_konect_archive_is_read_in_memory(read, links, tmp_path, mode):
    files = dict.fromkeys(["x/README.x", "x/meta.x", "x/ent.x.person.name", "x/._out.x"], b"text")
    files |= {"x/link": None, "x/out.x": b"% sym unweighted\n1 2\n2 3\n"}
    assert links(read(tarred(files, mode), "x.tar")) == {"1-2": 1, "2-3": 1}
    assert [path.name for path in tmp_path.iterdir()] == ["x.tar"]


def test_a_tar_archive_that_ends_between_two_files_is_cut_short(refusal):
    assert "cut short" in refusal(tarred({"a.csv": b"a,b", "b.csv": b"c,d"}, "w")[:1024])


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_edges_and_nodes_in_one_archive(advised, pack):
    files = {"d/nodes.csv": "id,team\nBob,x\nRené,y\nZoë,z\n".encode(), "d/ties.csv": TEXT.encode()}
    net, _ = advised(pack(files), nodes="nodes.csv", classes="team")
    assert (net.names, net.classes.tolist()) == (NAMES, ["z", "x", "y"])


def test_zip_members(read, refusal):
    litter = {"d/": "", "__MACOSX/d/._a.sif": "\0", "d/.DS_Store": "\0", "d/README.txt": "Hello"}
    assert read(zipped(litter | {"d/a.sif": "x pp y"})).names == ["x", "y"]
    project = "*Network p\n*Vertices 2\n*Arcs\n1 2\n*Network q\n*Vertices 3\n*Arcs\n1 2\n"
    several = zipped(litter | {"d/a.csv": TEXT, "d/b.csv": "a,b,1\nb,c,-1", "c.paj": project})
    assert "member='d/a.csv'" in refusal(several)
    assert "no 'z.csv'" in refusal(several, member="z.csv")
    assert read(several, member="a.csv").names == read(several, member="d/a.csv").names == NAMES
    assert read(several, member="c.paj/q").n_nodes == 3
    assert refusal(several, "all.zip", member="b.csv").startswith("all.zip (d/b.csv), line 2")


@pytest.mark.parametrize(
    ("content", "name", "cause"),
    [
        ("", "net.csv", "empty"),
        ("\ufeff \r\n", "net.gml", "empty"),
        (zipped({}), "net.zip", "empty"),
        (zipped({"[Content_Types].xml": "", "xl/workbook.xml": ""}), "net.xlsx", "as CSV"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "net.xls", "as CSV"),
        ("%PDF-1.7\n1 0 obj\n2 0 obj\n", "net.csv", "PDF"),
        ("\n<!DOCTYPE html>\n<html lang=en>\n", "net.csv", "web page"),
        ("404: Not Found", "net.csv", "server's error"),
        ("version https://git-lfs.github.com/spec/v1\noid x\nsize 1\n", "net.csv", "LFS"),
        ('{"nodes": [], "links": []}', "net.json", "JSON"),
        ("digraph G {\na -> b\n}\n", "net.dot", "Graphviz"),
        ("c a path\np edge 3 2\ne 1 2\ne 2 3\n", "net.txt", "DIMACS"),
        ("#save.py\n# GMT Mon Jan  1\n# \n0 1\n1 {}\n", "net.txt", "adjacency list"),
        ("# a\nb 2\nc 3\n", "net.lgl", "adjacency list"),
        ("1: 2\n2: 3\n", "net.txt", "adjacency list"),
        ("(1, 2)\n(2, 3)\n", "net.txt", "tuples"),
        (bytes(range(256)), "net.csv", "binary"),
        ("hello world\n", "net.graphml", "not a .graphml file"),
        ("this is not a network\n", "net.gml", "not a .gml file"),
        (TEXT.encode("utf-16")[:-1], "net.csv", "cut short"),
    ],
    ids=lambda value: value if isinstance(value, str) else "bytes",
)
def test_a_wrong_file_is_named_for_what_it_is(refusal, content, name, cause):
    assert cause in refusal(content, name)


def test_a_wrong_path(tmp_path):
    with pytest.raises(FileNotFoundError, match="absent.csv: there is no such file") as caught:
        ms.read_network(tmp_path / "absent.csv")
    assert isinstance(caught.value, ValueError)
    with pytest.raises(ValueError, match="folder"):
        ms.read_network(tmp_path)
    with pytest.raises(ValueError, match="from_edges"):
        ms.read_network([("a", "b")])


@pytest.mark.parametrize(
    "options",
    [
        {"format": "excel"},
        {"header": 0},
        {"columns": "ab"},
        {"weight": True},
        {"weight": 5},
        {"sep": "::"},
        {"encoding": "klingon"},
        {"member": "a.csv"},
        {"negative": "keep"},
        {"repeats": True},
        {"classes": True},
    ],
)
def test_a_wrong_option_is_named(refusal, options):
    assert f"{next(iter(options))}=" in refusal(TEXT, **options)


@pytest.mark.parametrize(
    ("name", "nodes", "edges", "loops"),
    [
        ("SmallW.paj", 396, 994, 0),
        ("Scotland.net", 244, 358, 0),
        ("baydry.paj", 128, 2106, 0),
        ("polblogs.gml.zip", 1490, 16715, 3),
        ("dolphins.mtx", 62, 159, 0),
        ("galFiltered.sif", 330, 358, 0),
        ("eco-everglades.edges", 69, 880, 5),
        ("political-books-edges.csv", 105, 441, 0),
        ("political-books-network.graphml", 105, 441, 0),
    ],
)
def test_real_files(shared_files, name, nodes, edges, loops):
    net = ms.read_network(shared_files / name)
    assert (net.n_nodes, net.n_edges, net.n_loops) == (nodes, edges, loops)


def test_a_real_matlab_73_file_says_how_to_save_it_again(shared_files):
    with pytest.raises(ValueError, match=r"SmallW_main.mat: .*7\.3.*-v7"):
        ms.read_network(shared_files / "SmallW_main.mat")
