"""A saved notebook shows its explorers as pictures, whether or not its kernel still runs."""

import nbformat
import pytest
from live_lab import ERRORS, find_chromium, opened, run_all, write_notebook

CELLS = ["import modspec as ms", "ms.explore.node_set()", "print('my answer is', 6 * 7)"]


@pytest.mark.skipif(
    not find_chromium(), reason="needs Chromium: install it, or set MODSPEC_CHROMIUM to its path"
)
def test_saved_work_reopens_with_a_picture_and_no_error(tmp_path):
    path = write_notebook(tmp_path / "work.ipynb", CELLS)

    with opened(path) as page:

        def reopen():
            page.reload()
            page.get_by_text("my answer is 42").wait_for()
            page.locator(".jp-RenderedImage img").wait_for()
            assert page.locator(ERRORS).count() == page.get_by_text("model not found").count() == 0

        run_all(page)
        page.locator(".widget-slider").first.wait_for()
        page.evaluate("jupyterapp.shell.currentWidget.context.save()")
        assert page.locator(".widget-slider").count(), "saving leaves the explorer live"
        reopen()
        page.wait_for_function("jupyterapp.shell.currentWidget.sessionContext.session")
        page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")
        reopen()

    assert [cell.source for cell in nbformat.read(path, 4).cells] == CELLS
