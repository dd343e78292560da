"""Encodings and line ends."""

import pytest

TEXT = "source,target\nZoë,Bob\nBob,René\n"
NAMES = ["Zoë", "Bob", "René"]


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(read, encoding):
    net = read(TEXT.replace("\n", "\r\n").encode(encoding))
    assert net.names == NAMES
    assert ("Windows-1252" in repr(net)) == (encoding == "cp1252")


@pytest.mark.parametrize(("name", "encoding"), [("Москва", "cp1251"), ("Wałbrzych", "cp1250")])
def test_another_code_page_must_be_named(read, refusal, name, encoding):
    data = f"a,b\nb,{name}\n".encode(encoding)
    assert "line 2" in refusal(data) and "encoding=" in refusal(data)
    assert read(data, encoding=encoding).names[-1] == name
