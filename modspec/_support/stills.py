"""A Jupyter server extension that lets saved explorers reopen as pictures.

An explorer's output holds a link to its widget and a still picture. The widget lives in the
kernel, so once the kernel is gone JupyterLab shows an error for the link and ignores the picture.
The link is therefore left out of a notebook as it is saved or opened. The page keeps its live
widget, and all other outputs, a student's own widgets included, stay as they are.

Installing modspec puts `stills.json` among Jupyter's settings, which turns the extension on.
"""

from __future__ import annotations

import inspect
import re
from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
_EXPLORER = re.compile(r"<\w+: run this cell in JupyterLab to move its controls>")


def keep_stills(notebook: dict[str, Any]) -> None:
    """Remove the link to the widget from each output that is an explorer with a still picture."""
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if "image/png" in data and _EXPLORER.fullmatch("".join(data.get("text/plain", ""))):
                data.pop(WIDGET_VIEW, None)


def _with_stills(model: dict[str, Any], **_: Any) -> dict[str, Any]:
    if model.get("type") == "notebook" and isinstance(model.get("content"), dict):
        keep_stills(model["content"])
    return model


def _load_jupyter_server_extension(server: Any) -> None:
    contents = server.contents_manager
    contents.register_pre_save_hook(_with_stills)

    # There is no hook for opening, which a notebook that was saved elsewhere needs.
    get = contents.get

    def get_now(*arguments: Any, **options: Any) -> dict[str, Any]:
        return _with_stills(get(*arguments, **options))

    async def get_later(*arguments: Any, **options: Any) -> dict[str, Any]:
        return _with_stills(await get(*arguments, **options))

    contents.get = get_later if inspect.iscoroutinefunction(get) else get_now


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]
