import asyncio
import copy
from types import SimpleNamespace

import nbformat
import pytest
from jupyter_server.services.contents.filemanager import (
    AsyncFileContentsManager,
    FileContentsManager,
)
from jupyter_server.utils import ensure_async
from nbformat.sign import MemorySignatureStore, NotebookNotary
from nbformat.v4 import new_code_cell, new_notebook, new_output

import modspec as ms
from modspec._support import stills

VIEW = {stills.WIDGET_VIEW: {"model_id": "1", "version_major": 2, "version_minor": 0}}


@pytest.fixture
def notebooks():
    """A student's notebook as JupyterLab holds it, and as it should reopen."""
    explorer = {"text/plain": repr(ms.explore.angles()), "image/png": "AAAA"}
    own_widget = {"text/plain": "IntSlider(value=0)", "image/png": "AAAA"} | VIEW

    def with_explorer(data):
        outputs = [new_output("display_data", shown) for shown in (data, own_widget)]
        outputs.append(new_output("stream", text="my result"))
        cell = new_code_cell("my_answer = 42", id="a", outputs=outputs)
        return new_notebook(cells=[cell], metadata={"widgets": {"mine": {}}})

    return with_explorer(explorer | VIEW), with_explorer(explorer)


@pytest.fixture(params=[FileContentsManager, AsyncFileContentsManager])
def contents(request, tmp_path):
    notary = NotebookNotary(secret=b"test", store_factory=MemorySignatureStore)
    manager = request.param(root_dir=str(tmp_path), notary=notary)
    stills._load_jupyter_server_extension(SimpleNamespace(contents_manager=manager))
    return manager


def test_saving_drops_only_the_link_to_an_explorer(contents, notebooks, tmp_path):
    live, expected = notebooks
    model = {"type": "notebook", "content": copy.deepcopy(live)}
    asyncio.run(ensure_async(contents.save(model, "work.ipynb")))
    assert nbformat.read(tmp_path / "work.ipynb", 4) == expected


def test_a_notebook_saved_elsewhere_opens_with_stills_and_is_not_rewritten(
    contents, notebooks, tmp_path
):
    live, expected = notebooks
    nbformat.write(live, tmp_path / "old.ipynb")
    opened = asyncio.run(ensure_async(contents.get("old.ipynb")))["content"]
    assert opened.cells[0].outputs == expected.cells[0].outputs
    assert nbformat.read(tmp_path / "old.ipynb", 4) == live


def test_other_files_pass_through(contents, tmp_path):
    model = {"type": "file", "format": "text", "content": "a b"}
    asyncio.run(ensure_async(contents.save(model, "edges.txt")))
    assert asyncio.run(ensure_async(contents.get("edges.txt")))["content"] == "a b"
