"""The files of the built book."""

import re
from pathlib import Path
from urllib.parse import unquote, urlsplit

import nbformat
import pytest

import modspec as ms

ROOT = Path(__file__).parents[2]
NOTEBOOKS = sorted(ROOT.glob("notebooks/[0-9][0-9]_*.ipynb"))
FOR_A_KERNEL = re.compile(
    r"not attempted yet|shift ?\+ ?enter|run all|\b(re-?)?run(ning)? (\w+ ){0,3}cells?\b", re.I
)


@pytest.fixture(scope="module")
def pages(site):
    from bs4 import BeautifulSoup

    paths = [path for path in site.rglob("*.html") if "_static" not in path.parts]
    return {path: BeautifulSoup(path.read_text("utf-8"), "html.parser") for path in paths}


def test_every_link_and_anchor_leads_somewhere(site, pages):
    anchors = {path: {tag["id"] for tag in page.select("[id]")} for path, page in pages.items()}
    broken = []
    for path, page in pages.items():
        for tag in page.select("[href], [src]"):
            url = urlsplit(tag.get("href", tag.get("src")))
            if url.scheme == "https" and tag.name == "a":
                continue
            target = (path.parent / unquote(url.path)).resolve() if url.path else path
            local = not url.netloc and target.is_relative_to(site) and target.is_file()
            if not local or unquote(url.fragment) not in {"", *anchors.get(target, ())}:
                broken.append((path.name, url.geturl()))
    assert broken == []


def test_the_site_is_under_100_mb(site):
    assert sum(path.stat().st_size for path in site.rglob("*")) < 100e6


def test_the_side_bar_leads_to_every_part(site, pages):
    listed = [link["href"] for link in pages[site / "index.html"].select("nav.bd-links a")]
    assert listed[: len(NOTEBOOKS)] == [f"{path.stem}.html" for path in NOTEBOOKS]
    manual = [f"docs/{path.stem}.html" for path in ROOT.glob("docs/*.md")]
    assert {"index_of_results.html", "api/modspec.html", *manual} <= set(listed)


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
class TestChapter:
    @pytest.fixture
    def article(self, path, site, pages):
        return pages[site / f"{path.stem}.html"].article

    def test_offers_its_notebook_unchanged(self, path, site, article):
        assert (site / article.select_one("a[download]")["href"]).read_bytes() == path.read_bytes()

    def test_shows_and_describes_every_picture(self, path, article):
        cells = nbformat.read(path, as_version=4).cells
        saved = ["image/png" in o.get("data", {}) for c in cells for o in c.get("outputs", [])]
        described = [img for img in article.select(".still img") if len(img["alt"]) > 20]
        assert len(described) == sum(saved)

    def test_folds_a_hint_and_a_solution_under_each_exercise(self, path, article):
        boxes = article.select(".exercise")
        assert len(boxes) == len(ms.exercises.ids(path.name[:2]))
        for box in boxes:
            assert box.text.strip().startswith("Exercise")
            assert len(box.select("details:not([open])")) == 2

    def test_folds_every_proof(self, article):
        ends = article.find_all(string=re.compile("∎"))
        assert [end for end in ends if not end.find_parent("details")] == []

    def test_asks_for_no_kernel(self, article):
        text = " ".join([article.text, *(img["alt"] for img in article.select("img"))])
        assert not FOR_A_KERNEL.search(text)


def test_the_reference_has_each_function_with_a_link_to_its_source(site, pages):
    for module in (ms, ms.bounds, ms.datasets, ms.exercises, ms.explore, ms.plot):
        page = pages[site / "api" / f"{module.__name__}.html"]
        for name in (name for name in module.__all__ if callable(getattr(module, name))):
            assert page.find(id=f"{module.__name__}.{name}").select_one(".viewcode-link"), name
    assert "|λ_k| / |λ_k+1|" in pages[site / "api" / "modspec.html"].text


def test_coursework_solutions_stay_out(site, pages):
    problem_sets = list(ROOT.glob("coursework/source/*/*.ipynb"))
    assert problem_sets
    assert all("BEGIN SOLUTION" in path.read_text("utf-8") for path in problem_sets)
    assert not {path.stem for path in problem_sets} & {path.stem for path in site.rglob("*")}
    sources = [cell.source for path in problem_sets for cell in nbformat.read(path, 4).cells]
    solutions = re.findall(r"BEGIN SOLUTION=*(.*?)[#= ]*END SOLUTION", "\n".join(sources), re.S)
    text = "".join("".join(page.text.split()) for page in pages.values())
    long_ones = [whole for each in solutions if len(whole := "".join(each.split())) > 80]
    assert long_ones
    assert [solution for solution in long_ones if solution in text] == []
