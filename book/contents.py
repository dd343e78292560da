"""The order of the book: its parts, in the side bar and on the front page."""

import html
from itertools import groupby
from pathlib import Path

#: Each part, by the number of its first chapter.
PARTS = {0: "The method", 4: "Why it works", 8: "In practice", 12: "Going further"}


def in_parts(titles: dict[str, str]) -> dict[str, dict[str, str]]:
    """The titles of the chapters, by part and file name."""

    def part(name: str) -> str:
        return PARTS[max(first for first in PARTS if first <= int(name[:2]))]

    return {key: {name: titles[name] for name in names} for key, names in groupby(titles, part)}


def toctree(caption: str, pages: dict[str, str]) -> str:
    """A part of the side bar. A page without a title here keeps its own."""
    entries = [f"{title} <{name}>" if title else name for name, title in pages.items()]
    return "\n".join(["```{toctree}", ":hidden:", f":caption: {caption}", "", *entries, "```"])


def side_bar(titles: dict[str, str]) -> str:
    """The chapters in their parts, with titles cut at the colon."""
    return "\n\n".join(
        toctree(part, {name: title.partition(": ")[0] for name, title in chapters.items()})
        for part, chapters in in_parts(titles).items()
    )


def cards(titles: dict[str, str]) -> str:
    """A card for each part, which lists its chapters."""
    lines = ['<div class="parts">']
    for part, chapters in in_parts(titles).items():
        lines.append(f"<div><h3>{part}</h3><ol>")
        for name, title in chapters.items():
            heading, _, question = html.escape(title.split(" · ")[-1]).partition(": ")
            lines.append(
                f'<li><a href="{Path(name).stem}.html"><span>{name[:2]}</span>'
                f"<b>{heading}</b> <small>{question[:1].upper()}{question[1:]}</small></a></li>"
            )
        lines.append("</ol></div>")
    return "\n".join([*lines, "</div>"])
