"""The pages of the API reference: one for each public module, from its `__all__`."""

import inspect
from importlib import import_module
from pathlib import Path

import modspec

PAGE = """\
{name}
{rule}

.. automodule:: {name}

.. autosummary::
   :nosignatures:

{summary}

{entries}
"""


def write_reference(folder: Path) -> list[str]:
    """Write the pages under ``folder``, and return their names in the book."""
    inner = [name for name in modspec.__all__ if inspect.ismodule(getattr(modspec, name))]
    modules = ["modspec", *(f"modspec.{name}" for name in inner)]
    (folder / "api").mkdir()
    for name in modules:
        (folder / "api" / f"{name}.rst").write_text(_page(name), encoding="utf-8")
    return [f"api/{name}.rst" for name in modules]


def _page(name: str) -> str:
    module = import_module(name)
    items = {key: getattr(module, key) for key in sorted(module.__all__, key=str.lower)}
    entries = {key: _entry(key, item) for key, item in items.items() if not inspect.ismodule(item)}
    return PAGE.format(
        name=name,
        rule="=" * len(name),
        summary="\n".join(f"   {key}" for key in entries),
        entries="\n\n".join(entries.values()),
    )


def _entry(name: str, item: object) -> str:
    if inspect.isclass(item):
        return f".. autoclass:: {name}\n   :members:"
    return f".. autofunction:: {name}" if callable(item) else f".. autodata:: {name}"
