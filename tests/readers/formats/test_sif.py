"""Cytoscape's simple interaction format."""

import pytest


def test_sif(read, links):
    net = read("a pp b c\nb pd a\nalone\n", "net.SIF")
    assert (net.names, links(net)) == (["a", "b", "c", "alone"], {"a-b": 1, "a-c": 1})
    assert read("a 1\tbinds to\tb 2\n", "net.sif").names == ["a 1", "b 2"]
    assert read('"a 1" pp "b 2"\n', "net.sif").names == ["a 1", "b 2"]


@pytest.mark.parametrize("text", ["a pp b\nb pp", "a\tpp\tb\nb pp c\n"])
def test_a_sif_line_that_is_cut_short_or_lacks_its_tabs_is_refused(refusal, text):
    assert "line 2" in refusal(text, "net.sif")
