"""The manual's code runs, and its links and names lead somewhere."""

import re
from operator import attrgetter
from pathlib import Path

import pytest

import modspec as ms

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "coursework" / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def read(page):
    return (ROOT / page).read_text(encoding="utf-8")


def test_the_readme_example_prints_what_the_readme_shows(capsys, tmp_path, monkeypatch):
    ((code, shown),) = re.findall(
        r"```python\n(.*?)```\s*```text\n(.*?)```", read("README.md"), re.S
    )
    monkeypatch.chdir(tmp_path)
    exec(code, {})
    assert capsys.readouterr().out.split() == shown.split()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\](?:\(|: )(?!https://)([^#)\s]*)#?([^)\s]*)", read(page)):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", read(target).lower(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]


def test_the_readme_links_every_notebook_and_page():
    for path in [*ROOT.glob("notebooks/[0-9][0-9]_*.ipynb"), *PAGES[1:]]:
        assert f"({path.relative_to(ROOT).as_posix()})" in read("README.md")


def test_the_api_page_has_every_public_name():
    words = set(re.findall(r"\w+", " ".join(re.findall(r"`[^`\n]+`", read("docs/api.md")))))
    for module in (ms, ms.bounds, ms.datasets, ms.exercises, ms.explore, ms.plot):
        assert set(module.__all__) <= words


def test_the_map_of_the_paper_names_real_functions_and_tests():
    functions = re.findall(r"`ms\.([\w.]+)`", read("docs/paper.md"))
    tests = re.findall(r"`(test_\w+\.py)::(\w+)`", read("docs/paper.md"))
    assert functions
    assert tests
    assert all(callable(attrgetter(name)(ms)) for name in functions)
    for file, name in tests:
        assert any(f"def {name}" in read(path) for path in (ROOT / "tests").rglob(file))
