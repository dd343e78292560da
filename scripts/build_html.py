"""Build the course as linked static pages, from the notebooks' saved outputs. No kernel runs.

    python scripts/build_html.py [--output build/html] [--mathjax ADDRESS]

Figures and styles are inside each page. MathJax, which typesets the formulas, is not: the reader's
browser loads it from the internet, unless --mathjax names a copy, and without it shows plain LaTeX.
"""

import argparse
import logging
import re
from pathlib import Path
from urllib.parse import unquote

import nbformat
from bs4 import BeautifulSoup
from nbconvert import HTMLExporter

ROOT = Path(__file__).parents[1]
# nbconvert's template configures version 2.
MATHJAX = "https://cdnjs.cloudflare.com/ajax/libs/mathjax/2.7.9/MathJax.js"

INTRODUCTION = """\
# Communities and anti-communities

A course on finding both from the modularity matrix, after
[Fasino and Tudisco](https://arxiv.org/abs/1709.06887). These pages show the notebooks as they were
saved. To move the sliders and check your exercises, install modspec and run `modspec lab`.
"""
STYLE = """
main, nav { max-width: 64rem; margin: 0 auto; }
nav { display: flex; gap: 2rem; justify-content: center; padding: 1rem 0; }
nav a { color: var(--jp-content-link-color); font: 15px var(--jp-content-font-family); }
"""
# A relative address of a notebook, up to any #anchor.
NOTEBOOK_LINK = re.compile(r"^([^:#?/][^:#?]*)\.ipynb(?=#|$)")


def title(notebook: nbformat.NotebookNode, fallback: str) -> str:
    """The first top-level heading."""
    text = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    heading = re.search(r"^# +(.+)", text, re.MULTILINE)
    return heading[1].strip() if heading else fallback


def page(
    notebook: nbformat.NotebookNode, heading: str, navigation: dict[str, str], mathjax: str
) -> str:
    """A notebook as HTML, with the links of ``navigation`` above and below it."""
    exporter = HTMLExporter(
        exclude_input_prompt=True,
        exclude_output_prompt=True,
        mathjax_url=f"{mathjax}?config=TeX-AMS_CHTML-full,Safe",
    )
    exporter.log.setLevel(logging.ERROR)
    html, _ = exporter.from_notebook_node(notebook, {"metadata": {"name": heading}})
    soup = BeautifulSoup(html, "html.parser")

    # The template also loads RequireJS and Mermaid, which no notebook uses.
    for script in soup.select('head script[src*="require"], head script[type="module"]'):
        script.decompose()
    soup.head.append(soup.new_tag("style", string=STYLE))
    for link in soup.select("a[href]"):
        link["href"] = NOTEBOOK_LINK.sub(r"\1.html", link["href"])
    # Browsers decode a link's anchor but not an id, so a plain id matches any spelling of the link.
    for target in soup.select("h1[id], h2[id], h3[id], h4[id], h5[id], h6[id]"):
        target["id"] = unquote(target["id"])
    for place in (soup.main.insert_before, soup.main.insert_after) if navigation else ():
        bar = soup.new_tag("nav")
        bar.extend([soup.new_tag("a", href=to, string=text) for text, to in navigation.items()])
        place(bar)
    return str(soup)


def build(source: Path, output: Path, mathjax: str = MATHJAX) -> None:
    """Write a page for each notebook in ``source``, and index.html."""
    paths = sorted(source.glob("[0-9][0-9]_*.ipynb"))
    if not paths:
        raise SystemExit(f"There is no notebook named like 00_tour.ipynb in {source}.")
    output.mkdir(parents=True, exist_ok=True)
    names = [path.with_suffix(".html").name for path in paths]
    contents = [INTRODUCTION]
    for path, name, before, after in zip(
        paths, names, [None, *names[:-1]], [*names[1:], None], strict=True
    ):
        notebook = nbformat.read(path, as_version=4)
        heading = title(notebook, path.stem)
        links = {"← Previous": before, "Contents": "index.html", "Next →": after}
        navigation = {text: to for text, to in links.items() if to}
        (output / name).write_text(page(notebook, heading, navigation, mathjax), encoding="utf-8")
        contents.append(f"- [{heading}]({name})")
    index = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell("\n".join(contents))])
    (output / "index.html").write_text(page(index, "modspec", {}, mathjax), encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--source", type=Path, default=ROOT / "notebooks", help="the notebooks")
    parser.add_argument("--output", type=Path, default=ROOT / "build" / "html", help="the pages")
    parser.add_argument("--mathjax", default=MATHJAX, help="MathJax.js, as the pages will find it")
    arguments = parser.parse_args()
    build(arguments.source, arguments.output, arguments.mathjax)
    print(f"Open {arguments.output / 'index.html'}")


if __name__ == "__main__":
    main()
