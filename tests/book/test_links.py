"""Links written for the repository, aimed at the book."""

import pytest

from book.links import Links

PAGES = {"notebooks/00_a.ipynb": "00_a.ipynb", "docs/b.md": "docs/b.md", "README.md": "docs/s.md"}


@pytest.fixture
def links(tmp_path):
    root = tmp_path.resolve() / "repository"
    for name in [*PAGES, "LICENSE", "coursework/source/ps1.ipynb", "../outside"]:
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(name)
    return Links({root / name: place for name, place in PAGES.items()}, root, tmp_path / "book")


@pytest.mark.parametrize(
    ("origin", "text", "expected"),
    [
        ("README.md", "[`a`](notebooks/00_a.ipynb#A-(b))", "[`a`](../00_a.ipynb#A-(b))"),
        ("README.md", "[b]: docs/b.md#c", "[b]: b.md#c"),
        ("notebooks/00_a.ipynb", "[b](../docs/b.md)", "[b](docs/b.md)"),
        ("notebooks/00_a.ipynb", "[here](#Step-1:-go)", "[here](00_a.ipynb#Step-1:-go)"),
        ("docs/b.md", "[start](../README.md)", "[start](s.md)"),
        ("docs/b.md", "[ps1](../coursework/source/ps1.ipynb)", "ps1"),
        ("docs/b.md", "[far](../../outside) [folder](../notebooks)", "far folder"),
    ],
)
def test_rewritten(links, origin, text, expected):
    assert links.rewrite(text, links.root / origin) == expected
    assert not links.folder.exists()


@pytest.mark.parametrize("text", ["[a](https://example.org/a.md)", "`f[0](LICENSE)`", "[a](no.md)"])
def test_left_alone(links, text):
    assert links.rewrite(text, links.root / "README.md") == text


def test_another_file_is_copied_into_the_book(links):
    assert links.rewrite("[l](LICENSE)", links.root / "README.md") == "[l](../files/LICENSE)"
    assert (links.folder / "files" / "LICENSE").read_text() == "LICENSE"
