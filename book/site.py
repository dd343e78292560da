"""Gather the notebooks, the manual and the reference in one folder, and run Sphinx on it."""

import shutil
import tempfile
from functools import partial
from pathlib import Path

import nbformat
from sphinx.cmd.build import build_main

from . import BOOK, ROOT, chapters, contents, explorers, pictures
from .front import Idea
from .links import Links
from .reference import write_reference

#: The manual begins with these pages. Any other in docs/ follows them.
MANUAL = ["README.md", "docs/api.md", "docs/reading-files.md", "docs/robust.md", "docs/data.md"]
RESULTS = "index_of_results.ipynb"
FRONT_FIGURE = ("from book.front import Idea", "Idea()")
KEPT_FRAMES = ROOT / "build" / "frames"


def build(source: Path, output: Path, repository: str = "") -> None:
    """Write the book of the notebooks in ``source``. A warning from Sphinx is a ValueError."""
    with tempfile.TemporaryDirectory() as scratch:
        folder, site = Path(scratch, "pages"), Path(scratch, "html")
        Sources(source.resolve(), folder, repository).write()
        options = ["--quiet", "--fail-on-warning", "--doctree-dir", f"{scratch}/doctrees"]
        if build_main([str(folder), str(site), "--conf-dir", str(BOOK), *options]):
            raise ValueError("Sphinx reported the faults above, so the book was not written.")
        # These files are named after their content, so those of earlier builds would pile up.
        for generated in (pictures.FOLDER, explorers.FOLDER):
            shutil.rmtree(output / generated, ignore_errors=True)
        for part in (site, folder / "extra"):
            shutil.copytree(part, output, dirs_exist_ok=True)


class Sources:
    """Writes Sphinx's sources in ``folder``, and in its extra/ what is served as it stands."""

    def __init__(self, source: Path, folder: Path, repository: str) -> None:
        self.folder, self.extra = folder, folder / "extra"
        self.chapters = sorted(source.glob("[0-9][0-9]_*.ipynb"))
        if not self.chapters:
            raise ValueError(f"There is no notebook named like 00_tour.ipynb in {source}.")
        self.results = list(source.glob(RESULTS))
        self.notebooks = {path: nbformat.read(path, 4) for path in self.chapters + self.results}
        self.titles = {path.name: chapters.title(self.notebooks[path]) for path in self.chapters}
        self.buttons = {path: chapters.buttons(path.name, repository) for path in self.notebooks}
        self.manual = _manual()
        self.links = Links({path: path.name for path in self.notebooks} | self.manual, ROOT, folder)

    def write(self) -> None:
        (self.extra / "notebooks").mkdir(parents=True)
        self.recipes = {path: explorers.recipes(each) for path, each in self.notebooks.items()}
        wanted = {r: path.stem for path, found in self.recipes.items() for r in found.values()}
        self.frames = explorers.draw_all(wanted | {FRONT_FIGURE: "index"}, KEPT_FRAMES, self.extra)
        for path, notebook in self.notebooks.items():
            relink, picture = partial(self.links.rewrite, origin=path), partial(self._picture, path)
            page = chapters.chapter(notebook, self.buttons[path], relink, picture)
            nbformat.write(page, self.folder / path.name)
            shutil.copyfile(path, self.extra / "notebooks" / path.name)
        (self.folder / "docs").mkdir()
        for path, place in self.manual.items():
            text = self.links.rewrite(path.read_text("utf-8"), path)
            (self.folder / place).write_text(text, "utf-8")
        reference = [path.name for path in self.results] + write_reference(self.folder)
        (self.folder / "index.md").write_text(self._front_page(reference), "utf-8")

    def _picture(self, path: Path, position: int, output: nbformat.NotebookNode) -> str:
        still = pictures.still(output, self.extra)
        if recipe := self.recipes[path].get(position):
            return pictures.explorer(still, self.frames.get(recipe))
        return still

    def _front_page(self, reference: list[str]) -> str:
        still = pictures.still(pictures.as_output(Idea()), self.extra)
        text = (BOOK / "index.md").read_text("utf-8")
        text = text.format(
            figure=pictures.explorer(still, self.frames[FRONT_FIGURE]),
            first=self.chapters[0].stem,
            chapters=contents.cards(self.titles),
        )
        manual = dict.fromkeys(self.manual.values(), "") | {"docs/start.md": "Install and start"}
        side_bar = [
            contents.side_bar(self.titles),
            contents.toctree("Reference", dict.fromkeys(reference, "")),
            contents.toctree("Manual", manual),
        ]
        return "\n\n".join([text, *side_bar])


def _manual() -> dict[Path, str]:
    """Each page of the manual, with its place in the book."""
    paths = [*(ROOT / name for name in MANUAL), *sorted(ROOT.glob("docs/*.md"))]
    return {path: f"docs/{path.name}" for path in paths} | {
        ROOT / "README.md": "docs/start.md",
        ROOT / "coursework" / "README.md": "docs/coursework.md",
    }
