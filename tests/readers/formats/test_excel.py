"""Excel workbooks, which follow the rules of CSV."""

import io

import openpyxl
import pandas as pd
import pytest

EDGES = [["Source", "Target", "Weight"], [7, "007", 1.5], ["007", "Ann; Bo, Cy", 2]]
EXPECTED = {"007-7": 1.5, "007-Ann; Bo, Cy": 2}
NODES = [["Id", "Team"], ["Ann; Bo, Cy", "red"], [7, "blue"], ["007", "red"]]


def workbook(**sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    "rows", [EDGES, EDGES[1:], [["My calls"], [], *([None, *row] for row in EDGES), [None]]]
)
def test_the_only_sheet_of_data_is_read(read, links, rows):
    assert links(read(workbook(README=[["Hello"]], Calls=rows), "no extension")) == EXPECTED


def test_what_pandas_writes_reads_back(read):
    matrix, stream = pd.DataFrame([[0, 2.5], [2.5, 0]], ["a", "b"], ["a", "b"]), io.BytesIO()
    matrix.to_excel(stream)
    net = read(stream.getvalue(), "net.xlsx")
    assert (net.names, net.adjacency.toarray().tolist()) == (["a", "b"], matrix.values.tolist())


def test_a_sheet_is_a_member_and_may_be_the_table_of_nodes(read, advised, links, tmp_path):
    book = workbook(Nodes=NODES, Calls=EDGES)
    for nodes in ("Nodes", tmp_path / "net.xlsx" / "Nodes"):
        net, options = advised(book, "net.xlsx", nodes=nodes, classes="Team")
        assert (options["member"], links(net)) == ("Calls", EXPECTED)
        assert net.classes.tolist() == ["blue", "red", "red"]
    with pytest.raises(ValueError, match="nodes='.*net.xlsx/Nodes'"):
        read(book, "net.xlsx", member="Calls", nodes=tmp_path / "net.xlsx")


def test_a_bad_workbook_is_refused(refusal):
    assert "line 5: the weight -1" in refusal(workbook(A=[[], *EDGES, [7, 8, -1]]))
    assert "formulas" in refusal(workbook(A=[[None, "a", "b"], ["a", 0, "=1+1"], ["b", 2, 0]]))
    assert "empty" in refusal(workbook())
    assert "cut short" in refusal(workbook(A=EDGES)[:-50])
