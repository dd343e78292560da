"""Gather the notebooks, the manual and the reference in one folder, and run Sphinx on it."""

import shutil
import tempfile
from functools import partial
from pathlib import Path

import nbformat
from sphinx.cmd.build import build_main

from . import BOOK, ROOT, chapters, contents, pictures
from .links import Links
from .reference import write_reference

#: The manual begins with these pages. Any other in docs/ follows them.
MANUAL = ["README.md", "docs/api.md", "docs/reading-files.md", "docs/robust.md", "docs/data.md"]
RESULTS = "index_of_results.ipynb"


def build(source: Path, output: Path, repository: str = "") -> None:
    """Write the book of the notebooks in ``source``. A warning from Sphinx is a ValueError."""
    with tempfile.TemporaryDirectory() as scratch:
        folder, site = Path(scratch, "pages"), Path(scratch, "html")
        folder.mkdir()
        gather(source.resolve(), folder, repository)
        options = ["--quiet", "--fail-on-warning", "--doctree-dir", f"{scratch}/doctrees"]
        if build_main([str(folder), str(site), "--conf-dir", str(BOOK), *options]):
            raise ValueError("Sphinx reported the faults above, so the book was not written.")
        shutil.copytree(folder / "extra", site, dirs_exist_ok=True)
        # These files are named after their content, so those of earlier builds would pile up.
        for generated in (pictures.FOLDER,):
            shutil.rmtree(output / generated, ignore_errors=True)
        shutil.copytree(site, output, dirs_exist_ok=True)


def gather(source: Path, folder: Path, repository: str) -> None:
    """Write Sphinx's sources in ``folder``, and in its extra/ what is served as it stands."""
    notebooks = sorted(source.glob("[0-9][0-9]_*.ipynb"))
    if not notebooks:
        raise ValueError(f"There is no notebook named like 00_tour.ipynb in {source}.")
    results = list(source.glob(RESULTS))
    manual = _manual()
    links = Links({path: path.name for path in notebooks + results} | manual, ROOT, folder)

    (folder / "extra" / "notebooks").mkdir(parents=True)
    titles = {path.name: _write_chapter(path, links, repository) for path in notebooks}
    for path in results:
        _write_chapter(path, links, repository)
    for path, place in manual.items():
        (folder / place).parent.mkdir(exist_ok=True)
        (folder / place).write_text(links.rewrite(path.read_text("utf-8"), path), "utf-8")

    reference = [path.name for path in results] + write_reference(folder)
    manual_titles = dict.fromkeys(manual.values(), "") | {"docs/start.md": "Install and start"}
    front = (BOOK / "index.md").read_text("utf-8")
    front = front.replace("{{ chapters }}", contents.cards(titles))
    front = front.replace("{{ first }}", notebooks[0].stem)
    side_bar = [
        contents.side_bar(titles),
        contents.toctree("Reference", dict.fromkeys(reference, "")),
        contents.toctree("Manual", manual_titles),
    ]
    (folder / "index.md").write_text("\n\n".join([front, *side_bar]), "utf-8")


def _manual() -> dict[Path, str]:
    """Each page of the manual, with its place in the book."""
    paths = [*(ROOT / name for name in MANUAL), *sorted(ROOT.glob("docs/*.md"))]
    return {path: f"docs/{path.name}" for path in paths} | {
        ROOT / "README.md": "docs/start.md",
        ROOT / "coursework" / "README.md": "docs/coursework.md",
    }


def _write_chapter(path: Path, links: Links, repository: str) -> str:
    """Write a notebook's page and its copy for download, and return its title."""
    notebook, extra = nbformat.read(path, as_version=4), links.folder / "extra"
    buttons = chapters.buttons(path.name, repository)

    def picture(position: int, output: nbformat.NotebookNode) -> str:
        return pictures.still(output, extra)

    try:
        title = chapters.title(notebook)
        page = chapters.chapter(notebook, buttons, partial(links.rewrite, origin=path), picture)
    except ValueError as fault:
        raise ValueError(f"{path.name}: {fault}") from fault
    nbformat.write(page, links.folder / path.name)
    shutil.copyfile(path, extra / "notebooks" / path.name)
    return title
