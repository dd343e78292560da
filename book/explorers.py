"""Make each explorer with its notebook's own code, and have its frames written."""

import ast
import contextlib
import hashlib
import io
import multiprocessing
import re
import shutil
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any
from unittest import mock

from IPython.core.inputtransformer2 import TransformerManager
from nbformat import NotebookNode
from threadpoolctl import threadpool_limits

import modspec as ms

from . import BOOK
from .frames import write_frames

FOLDER = "_frames"
#: The code cells that lead to an explorer. The last of them ends with it.
Recipe = tuple[str, ...]


class NotDownloaded(Exception):
    """The code asked for a network that is not on this machine."""


def recipes(notebook: NotebookNode) -> dict[int, Recipe]:
    """The recipe of each explorer in a saved notebook, by the position of its cell."""
    found, code = {}, []
    for position, cell in enumerate(notebook.cells):
        if cell.cell_type != "code":
            continue
        code.append(TransformerManager().transform_cell(cell.source))
        texts = [output.get("data", {}).get("text/plain", "") for output in cell.outputs]
        if any(re.match(r"<\w+: run this cell in JupyterLab", text) for text in texts):
            found[position] = _without_needless_cells(code)
    return found


def _without_needless_cells(code: list[str]) -> Recipe:
    """Only the imports and the last cell, if that reads no variable of the cells above."""
    above = ast.parse("\n".join(code[:-1]))
    imports = [node for node in above.body if isinstance(node, ast.Import | ast.ImportFrom)]
    defined = _names(above, ast.Store) | {getattr(node, "name", "") for node in above.body}
    if defined & _names(ast.parse(code[-1]), ast.Load):
        return tuple(cell for cell in code if "get_ipython()" not in cell)
    return ("\n".join(map(ast.unparse, imports)), code[-1])


def _names(tree: ast.AST, use: type) -> set[str]:
    return {n.id for n in ast.walk(tree) if isinstance(n, ast.Name) and isinstance(n.ctx, use)}


def made(recipe: Recipe) -> Any:
    """The value of the recipe's last line."""
    variables: dict[str, Any] = {"display": lambda *_: None}
    *statements, last = ast.parse("\n".join(recipe)).body
    with contextlib.redirect_stdout(io.StringIO()):
        exec(compile(ast.Module(statements, []), "<notebook>", "exec"), variables)
        return eval(ast.unparse(last), variables)


def draw(recipe: Recipe, folder: Path) -> str:
    """Write the frames in ``folder``, or return the name of a network that they lack."""
    fetch = ms.datasets.fetch

    def fetch_nothing(name: str | None = None) -> list[Path]:
        for each in [name] if name else ms.datasets.names():
            if not ms.datasets.available(each):
                raise NotDownloaded(each)
        return fetch(name)

    # A notebook may write files, and frames must be kept only once they are complete.
    with (
        tempfile.TemporaryDirectory(dir=folder.parent) as scratch,
        contextlib.chdir(scratch),
        mock.patch.object(ms.datasets, "fetch", fetch_nothing),
        threadpool_limits(1),
    ):
        try:
            write_frames(made(recipe), Path(scratch, FOLDER))
        except NotDownloaded as network:
            return str(network)
        Path(scratch, FOLDER).rename(folder)
    return ""


def draw_all(wanted: dict[Recipe, str], kept: Path, site: Path) -> dict[Recipe, str]:
    """Write the frames under ``site``, and return the address of each recipe's that could be drawn.

    ``wanted`` gives the page of each recipe. Frames that are up to date in ``kept`` are reused.
    """
    library = _digest_of_the_library()
    folders = {
        r: kept / hashlib.sha256(repr([library, r]).encode()).hexdigest()[:12] for r in wanted
    }
    kept.mkdir(parents=True, exist_ok=True)
    for outdated in set(kept.iterdir()) - set(folders.values()):
        shutil.rmtree(outdated)
    with ProcessPoolExecutor(mp_context=multiprocessing.get_context("spawn")) as pool:
        jobs = {r: pool.submit(draw, r, new) for r, new in folders.items() if not new.exists()}
        for recipe, job in jobs.items():
            if network := job.result():
                print(f"{wanted[recipe]}: a still picture, until `modspec fetch` gets {network}")
                del folders[recipe]
            else:
                print(f"{wanted[recipe]}: {len(list(folders[recipe].glob('*.webp')))} frames")
    for folder in folders.values():
        shutil.copytree(folder, site / FOLDER / folder.name)
    return {recipe: f"{FOLDER}/{folder.name}" for recipe, folder in folders.items()}


def _digest_of_the_library() -> str:
    package = Path(ms.__file__).parent
    files = sorted([*package.rglob("*.py"), *package.rglob("*.gz"), *BOOK.glob("*.py")])
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()
