"""Links are written for the repository, to work on GitHub and in Jupyter. Aim them at the book."""

import posixpath
import re
import shutil
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

CODE_OR_LINK = re.compile(
    r"(?P<code>```.*?```|`[^`\n]+`)"
    r"|(?P<label>!?\[(?:[^\[\]]|\[[^\[\]]*\])*\])\((?P<address>(?:[^()\s]|\([^()\s]*\))+)\)"
    r"|(?P<definition>^\[[^\]\n]+\]: )(?P<target>\S+)$",
    re.DOTALL | re.MULTILINE,
)
#: The problem sets hold their solutions.
WITHHELD = "coursework/"


class Links:
    """Knows each page's place in the book, and copies there any other file that a page links to."""

    def __init__(self, pages: dict[Path, str], root: Path, folder: Path) -> None:
        self.pages, self.root, self.folder = pages, root, folder

    def rewrite(self, text: str, origin: Path) -> str:
        """The Markdown of the page ``origin``, with its relative links aimed at the book."""

        def rewritten(link: re.Match[str]) -> str:
            if link["code"]:
                return link[0]
            address = self._address(link["address"] or link["target"], origin)
            if link["definition"]:
                return link["definition"] + address if address else ""
            return f"{link['label']}({address})" if address else link["label"].lstrip("!")[1:-1]

        return CODE_OR_LINK.sub(rewritten, text)

    def _address(self, address: str, origin: Path) -> str | None:
        """The address in the book, or None for what the book leaves out."""
        url = urlsplit(address)
        target = (origin.parent / unquote(url.path)).resolve() if url.path else origin
        if url.scheme or url.netloc or not target.exists():
            # Sphinx reports a missing file.
            return address
        if not (place := self.pages.get(target) or self._copy(target)):
            return None
        relative = posixpath.relpath(place, posixpath.dirname(self.pages[origin]) or ".")
        anchor = f"#{url.fragment}" if url.fragment and target in self.pages else ""
        return quote(relative) + anchor

    def _copy(self, file: Path) -> str | None:
        if file.is_dir() or not file.is_relative_to(self.root):
            return None
        name = file.relative_to(self.root).as_posix()
        if name.startswith(WITHHELD):
            return None
        (self.folder / "files" / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, self.folder / "files" / name)
        return f"files/{name}"
