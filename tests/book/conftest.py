"""A built book, served under a path of its own, and a Chromium that reads it."""

import os
import threading
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from live_lab import OFFLINE, find_chromium
from playwright.sync_api import sync_playwright

PREFIX = "/some/where/"


@pytest.fixture(scope="session")
def site():
    if not (folder := os.environ.get("MODSPEC_BOOK")):
        pytest.skip("needs the book: run `make html`, and set MODSPEC_BOOK=build/html")
    return Path(folder).resolve()


@pytest.fixture(scope="module")
def address(site):
    class Handler(SimpleHTTPRequestHandler):
        def translate_path(self, path):
            inside = path.removeprefix(PREFIX) if path.startswith(PREFIX) else "absent"
            return super().translate_path(inside)

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), lambda *a: Handler(*a, directory=site)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}{PREFIX}"
        server.shutdown()


@pytest.fixture(scope="module")
def visit(address):
    """Opens a page with its formulas typeset. A failed or outside request, or an error, fails."""
    if not find_chromium():
        pytest.skip("needs Chromium: install it, or set MODSPEC_CHROMIUM to its path")

    @contextmanager
    def visit(name, width=1366, **options):
        page, faults = browser.new_page(viewport={"width": width, "height": 800}, **options), []

        def refuse(route):
            faults.append(f"outside request: {route.request.url}")
            route.abort()

        page.set_default_timeout(120_000)
        page.route(lambda url: not url.startswith((address, "blob:", "data:")), refuse)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("response", lambda r: r.status < 400 or faults.append(f"{r.status}: {r.url}"))
        try:
            page.goto(address + name)
            page.evaluate("async () => { await window.MathJax?.startup?.promise; }")
            yield page
        finally:
            page.close()
        assert faults == []

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=OFFLINE)
        yield visit
        browser.close()
