"""The built book as a reader meets it. `visit` also fails on any outside request or error."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

ROOT = Path(__file__).parents[2]
CHAPTERS = [path.stem for path in sorted(ROOT.glob("notebooks/[0-9][0-9]_*.ipynb"))]
MANUAL = ["docs/start", *(f"docs/{path.stem}" for path in sorted(ROOT.glob("docs/*.md")))]
OTHERS = ["index", "index_of_results", "api/modspec", "api/modspec.bounds", "_modules/modspec/sbm"]
BYTES_LOADED = """["navigation", "resource"].flatMap(kind => performance.getEntriesByType(kind))
    .reduce((sum, entry) => sum + entry.decodedBodySize, 0)"""
PROSE = """article => {
    const copy = article.cloneNode(true);
    copy.querySelectorAll("pre, code, mjx-container").forEach(node => node.remove());
    return copy.textContent;
}"""
expect.set_options(timeout=60_000)


@pytest.mark.parametrize("name", CHAPTERS + MANUAL + OTHERS)
def test_a_page_is_light_typeset_and_fits_a_phone(visit, name):
    with visit(f"{name}.html", width=390) as page:
        page.wait_for_load_state("networkidle")
        assert page.evaluate(BYTES_LOADED) < 3e6
        page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
        formulas = page.locator("article .math").count()
        assert formulas or name not in CHAPTERS
        assert page.locator("article .math > mjx-container").count() == formulas
        # MathJax shows an unknown command in red.
        assert page.locator("mjx-merror, mjx-mtext[style*='red']").all_inner_texts() == []
        prose = page.locator("article").evaluate(PROSE)
        assert [mark for mark in ("$", "\\(", "\\[", "**", "{{") if mark in prose] == []


def test_search_finds_davis_kahan(visit):
    with visit("index.html") as page:
        page.keyboard.press("Control+k")
        page.keyboard.insert_text("Davis–Kahan")
        page.keyboard.press("Enter")
        page.wait_for_url("**/search.html?*")
        page.locator("ul.search a[href^='05_davis_kahan.html']").first.click()
        expect(page.locator("article h1")).to_contain_text("Davis–Kahan")


def test_a_phone_reaches_the_chapters_from_the_menu(visit):
    with visit("index.html", width=390) as page:
        page.locator(".primary-toggle:visible").click()
        page.locator("dialog[open]").get_by_role("link", name="01 · Modularity").click()
        page.wait_for_url("**/01_modularity.html")


def test_a_hint_unfolds_from_the_keyboard(visit):
    with visit("00_tour.html") as page:
        hint = page.locator(".exercise details").first
        expect(hint.locator("p").first).to_be_hidden()
        hint.locator("summary").press("Enter")
        expect(hint.locator("p").first).to_be_visible()
