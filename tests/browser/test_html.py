"""The course as static pages."""

import runpy
from pathlib import Path
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from bs4 import BeautifulSoup

ROOT = Path(__file__).parents[2]
NOTEBOOKS = sorted((ROOT / "notebooks").glob("[0-9][0-9]_*.ipynb"))
build = runpy.run_path(ROOT / "scripts" / "build_html.py")["build"]


def built(source, output, *mathjax):
    build(source, output, *mathjax)
    return {p.name: BeautifulSoup(p.read_text("utf-8"), "html.parser") for p in output.iterdir()}


def links(page, selector="a[href]"):
    return [link["href"] for link in page.select(selector)]


def broken_links(pages):
    anchors = {
        name: {"", *(tag["id"] for tag in page.select("[id]"))} for name, page in pages.items()
    }
    broken = []
    for name, page in pages.items():
        for link in links(page) + [image["src"] for image in page.select("img")]:
            url = urlsplit(link)
            target = unquote(url.path).removeprefix("./") or name
            if not url.scheme and unquote(url.fragment) not in anchors.get(target, ()):
                broken.append((name, link))
    return broken


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    return built(ROOT / "notebooks", tmp_path_factory.mktemp("html"))


def test_every_local_link_and_anchor_resolves(course):
    assert broken_links(course) == []


def test_index_lists_the_notebooks_in_order(course):
    assert links(course["index.html"], "li a") == [f"{path.stem}.html" for path in NOTEBOOKS]


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_page_shows_every_saved_picture_and_loads_only_mathjax(path, course):
    cells = nbformat.read(path, as_version=4).cells
    outputs = [output.get("data", {}) for cell in cells for output in cell.get("outputs", [])]
    page = course[f"{path.stem}.html"]
    assert len(page.select(".jp-RenderedImage img")) == sum("image/png" in o for o in outputs)
    (script,) = page.select("script[src], script[type=module]")
    assert "mathjax" in script["src"]


def test_links_are_rewritten_and_broken_ones_are_noticed(tmp_path):
    texts = {
        "00_a": "# A & <B\n[1](01_b.ipynb) [2](./01_b.ipynb#Weyl's-θ,-again) "
        "[3](https://example.org/c.ipynb) [4](01_b.ipynb#Absent) [5](02_c.ipynb) `01_b.ipynb`",
        "01_b": "## Weyl's θ, again",
    }
    for name, text in texts.items():
        cells = [nbformat.v4.new_markdown_cell(text), nbformat.v4.new_code_cell("print(6 * 7)")]
        nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / f"{name}.ipynb")
    pages = built(tmp_path, tmp_path / "html", "copy/MathJax.js")
    first = pages["00_a.html"]

    assert broken_links(pages) == [("00_a.html", "01_b.html#Absent"), ("00_a.html", "02_c.html")]
    assert "https://example.org/c.ipynb" in links(first)
    assert first.code.text == "01_b.ipynb"
    assert first.select_one("script[src]")["src"].startswith("copy/MathJax.js?config=")
    assert first.title.text == "A & <B"
    assert "42" not in first.main.text
    assert links(first, "nav a") == ["index.html", "01_b.html"] * 2
    assert links(pages["01_b.html"], "nav a") == ["00_a.html", "index.html"] * 2


def test_folder_without_notebooks(tmp_path):
    with pytest.raises(SystemExit, match="no notebook"):
        build(tmp_path, tmp_path / "html")
