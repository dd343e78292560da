"""One's own files in JupyterLab: upload, choose classes and a method, point, and download."""

import json
import zipfile

import networkx as nx
import pandas as pd
import pytest
from live_lab import ERRORS, PATIENCE_MS, find_chromium, opened, run_all, write_notebook
from playwright.sync_api import expect

NAMES = ["<b>Zoë</b>", "$a_$", "=1+1", *(f"n{i}" for i in range(3, 24))]


@pytest.mark.skipif(
    not find_chromium(), reason="needs Chromium: install it, or set MODSPEC_CHROMIUM to its path"
)
def test_uploads_come_back_as_a_download(tmp_path):
    served = tmp_path / "served"
    served.mkdir()
    ring = nx.relabel_nodes(nx.ring_of_cliques(3, 8), dict(enumerate(NAMES)))
    nx.to_pandas_edgelist(ring).to_csv(tmp_path / "ring.csv", index=False)
    teams = pd.DataFrame({"id": NAMES, "<i>team</i>": [f"t{i // 8}" for i in range(24)]})
    teams[::-1].to_csv(tmp_path / "teams.csv", index=False)
    cells = ["import modspec as ms", "ms.explore.own_network().suggest({'Finer': {'k': 3}})"]

    with opened(write_notebook(served / "own.ipynb", cells), width=1366, height=640) as page:
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        run_all(page)
        widget = page.locator(".modspec-explorer")

        def shows(text):
            expect(widget).to_contain_text(text, timeout=PATIENCE_MS)

        def upload(button, name):
            with page.expect_file_chooser() as chooser:
                widget.get_by_role("button", name=button).click()
            chooser.value.set_files(tmp_path / name)

        upload("Upload edges", "ring.csv")
        shows("ring.csv: 24 nodes, 87 edges")
        upload("Upload node table", "teams.csv")
        widget.get_by_label("classes", exact=True).select_option(label="<i>team</i>")
        shows("3 known classes: 1.00")
        widget.get_by_label("method", exact=True).select_option(label="detect_robust")
        shows("Mean confidence")

        widget.get_by_role("searchbox").fill("zoe")
        for fact in (NAMES[0], "known class: t0", "confidence: 1"):
            expect(widget.get_by_role("tooltip")).to_contain_text(fact)
        assert widget.locator("b, mjx-container, .modspec-report i").count() == 0
        room = page.locator(".jp-WindowedPanel-outer").bounding_box()
        assert widget.bounding_box()["height"] <= room["height"]

        with page.expect_download() as download:
            widget.get_by_role("button", name="Download result").click()
        download.value.save_as(tmp_path / download.value.suggested_filename)
        assert page.locator(ERRORS).all_inner_texts() == []
        home = "/".join(page.url.split("/")[:3])
        assert [url for url in requests if home not in url and not url.startswith("data:")] == []

    with zipfile.ZipFile(tmp_path / "ring-results.zip") as archive:
        nodes = pd.read_csv(archive.open("nodes.csv"), index_col="node")
        assert pd.read_csv(archive.open("groups.csv"))["size"].tolist() == [8, 8, 8]
        settings = json.load(archive.open("settings.json"))
    assert set(nodes.index) == {*NAMES, "'=1+1"} - {"=1+1"}
    assert nodes.groupby("class")["group"].nunique().tolist() == [1, 1, 1]
    assert (settings["source"], settings["method"]) == ("ring.csv", "detect_robust")
    assert [file.name for file in served.glob("[!.]*")] == ["own.ipynb"]
