"""The ``modspec`` command: copy and open the course, show progress, fetch the remote networks."""

from __future__ import annotations

import argparse
import json
import sys
from collections.abc import Sequence
from pathlib import Path

from . import __version__

_DEFAULT_FOLDER = "modspec-course"
# Otherwise the server drops a widget's upload above 10 MB without a word.
_LARGE_UPLOADS = {"websocket_max_message_size": 2**30}
_NOTEBOOK_PATTERN = "[0-9][0-9]_*.ipynb"
_INDEX = "index_of_results.ipynb"


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    own, for_jupyter = _split(list(sys.argv[1:] if argv is None else argv))
    parser = _parser()
    arguments = parser.parse_args(own)
    try:
        if arguments.command == "copy":
            _copy(arguments.folder.expanduser())
        elif arguments.command == "lab":
            _lab(arguments.folder.expanduser(), for_jupyter)
        elif arguments.command == "progress":
            _progress(arguments.folder)
        elif arguments.command == "fetch":
            return _fetch()
        else:
            parser.print_help()
    except (OSError, ValueError) as error:
        print(f"modspec: {error}", file=sys.stderr)
        return 1
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="modspec", description="A Jupyter course on communities and anti-communities."
    )
    parser.add_argument("--version", action="version", version=f"modspec {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")

    def command(name: str, summary: str, usage: str | None = None) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary, usage=usage)

    copy = command("copy", "Write the notebooks into a folder, overwriting nothing.")
    copy.add_argument("folder", metavar="DIR", type=Path, help="made if it does not exist")
    lab = command(
        "lab",
        "Copy the notebooks, overwriting nothing, and open the first in JupyterLab.",
        "modspec lab [-h] [DIR] [options of JupyterLab, such as --no-browser]",
    )
    lab.add_argument(
        "folder",
        metavar="DIR",
        type=Path,
        nargs="?",
        default=_DEFAULT_FOLDER,
        help=f"by default {_DEFAULT_FOLDER}; give it before any option",
    )
    progress = command("progress", "Show which exercises are passed, from the saved notebooks.")
    progress.add_argument(
        "folder",
        metavar="DIR",
        type=Path,
        nargs="?",
        help=f"by default {_DEFAULT_FOLDER}, or the current folder if there is none",
    )
    command("fetch", "Download the networks that are not in the package.")
    return parser


def _split(argv: list[str]) -> tuple[list[str], list[str]]:
    """Our arguments and JupyterLab's; argparse would take the 8899 of --port 8899 for DIR."""
    if argv[:1] != ["lab"] or {"-h", "--help"} & set(argv):
        return argv, []
    first_option = next((i for i, word in enumerate(argv) if word.startswith("-")), len(argv))
    return argv[:first_option], argv[first_option:]


def _course() -> list[Path]:
    """The notebooks: inside the package once it is installed, beside it in a checkout."""
    package = Path(__file__).parent
    for folder in (package / "notebooks", package.parent / "notebooks"):
        if notebooks := sorted(folder.glob(_NOTEBOOK_PATTERN)):
            return notebooks
    raise OSError(f"There are no notebooks in {package}; install modspec again.")


def _copy(folder: Path) -> None:
    course = [*_course(), *_course()[0].parent.glob(_INDEX)]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        kept = [notebook for notebook in course if not _write_new(notebook, folder / notebook.name)]
    except OSError as error:
        cause = "it is a file" if folder.is_file() else error.strerror
        raise OSError(f"Cannot write into {folder} ({cause}); name another folder.") from None
    print(f"Notebooks in {folder}: {len(course) - len(kept)} copied, {len(kept)} already there.")

    differing = [each.name for each in kept if _cells(folder / each.name) != _cells(each)]
    if differing:
        print(
            f"These differ from the notebooks of modspec {__version__}, through your edits or an "
            "upgrade, and were left as they are:",
            *(f"  {name}" for name in differing),
            "For a fresh copy of one, rename yours and repeat this command.",
            "For a fresh copy of all, run: modspec copy ANOTHER_FOLDER",
            sep="\n",
        )


def _write_new(source: Path, target: Path) -> bool:
    """Copy a file unless its place is taken, and tell whether it was copied."""
    contents = source.read_bytes()
    try:
        file = target.open("xb")
    except FileExistsError:
        return False
    try:
        with file:
            file.write(contents)
    except BaseException:
        # Half a notebook would pass for a student's work from then on.
        target.unlink()
        raise
    return True


def _cells(notebook: Path) -> list[str] | None:
    """The text of the cells, which running a notebook does not change; None if unreadable."""
    try:
        sources = ("".join(cell["source"]) for cell in json.loads(notebook.read_bytes())["cells"])
        return [source for source in sources if source.strip()]
    except (OSError, ValueError, KeyError, TypeError):
        return None


def _lab(folder: Path, options: list[str]) -> None:
    from jupyterlab.labapp import LabApp

    _copy(folder)
    sys.stdout.flush()
    defaults = {
        "--ServerApp.tornado_settings": _LARGE_UPLOADS,
        "--ServerApp.root_dir": folder.resolve(),
        "--LabApp.default_url": f"/lab/tree/{_course()[0].name}",
    }
    # JupyterLab refuses an option that is given twice.
    given = {option.partition("=")[0] for option in options}
    ours = [f"{option}={value}" for option, value in defaults.items() if option not in given]
    LabApp.launch_instance([*ours, *options])


def _progress(folder: Path | None) -> None:
    from .exercises._progress import report

    if folder is None:
        # A terminal in JupyterLab opens inside the course's folder.
        folder = Path(_DEFAULT_FOLDER) if Path(_DEFAULT_FOLDER).is_dir() else Path.cwd()
    print(report(folder.expanduser(), _course()))


def _fetch() -> int:
    """Try every network, so that one failure does not hold up the others."""
    from . import datasets

    status = 0
    for name in datasets.names():
        try:
            for path in datasets.fetch(name):
                print(f"{name}: {path}", flush=True)
        except (OSError, ValueError) as error:
            print(f"{name}: {error}", file=sys.stderr)
            status = 1
    return status
