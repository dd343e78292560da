"""A real JupyterLab on loopback, in a real Chromium."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import nbformat
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect, sync_playwright

import modspec

PATIENCE_MS = 600_000
ERRORS = "[data-mime-type='application/vnd.jupyter.stderr'], .jupyter-widgets-error-widget"
OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]
SETTINGS = {
    # By default, cells out of view are not on the page at all.
    "notebook-extension/tracker": '{"windowingMode": "none"}',
    "apputils-extension/notification": '{"fetchNews": "false"}',
}


def find_chromium():
    found = (shutil.which(name) for name in ("chromium", "chromium-browser", "google-chrome"))
    return os.environ.get("MODSPEC_CHROMIUM") or next(filter(None, found), None)


@contextmanager
def server(folder):
    """Serve a folder with settings of its own, and yield a function from file name to address."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    token, private = secrets.token_hex(16), folder / ".jupyter"
    for name, text in SETTINGS.items():
        path = private / "settings" / "@jupyterlab" / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True)
        path.write_text(text)
    options = {
        "ServerApp.ip": "127.0.0.1",
        "ServerApp.port": port,
        "ServerApp.root_dir": folder,
        "ServerApp.allow_root": True,
        "IdentityProvider.token": token,
        "LabApp.news_url": None,
        "LabApp.check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
        "LabApp.extension_manager": "readonly",
        "LabApp.extra_labextensions_path": Path(modspec.__file__).with_name("labextension"),
        "LabApp.expose_app_in_browser": True,
        "LabApp.user_settings_dir": private / "settings",
        "LabApp.workspaces_dir": private / "workspaces",
    }
    command = [sys.executable, "-m", "jupyterlab", "--no-browser"]
    command += [f"--{name}={value}" for name, value in options.items()]
    homes = {f"JUPYTER_{kind}_DIR": str(private / kind) for kind in ("CONFIG", "DATA", "RUNTIME")}
    # BLAS threads that wait for one another can stall a kernel on a busy machine.
    environment = os.environ | homes | {"OMP_NUM_THREADS": "1"}
    with open(private / "log", "w") as log:
        process = subprocess.Popen(command, env=environment, stdout=log, stderr=log)
    try:
        deadline = time.monotonic() + PATIENCE_MS / 1000
        while not _listening(port):
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"JupyterLab did not start:\n{(private / 'log').read_text()}")
            time.sleep(0.2)
        yield lambda name: f"http://127.0.0.1:{port}/lab/tree/{name}?token={token}"
    finally:
        process.terminate()
        process.wait(PATIENCE_MS / 1000)


def _listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def opened(notebook, width=1400, height=1000, **screen):
    """The page on which JupyterLab shows a notebook, once its kernel is ready.

    ``screen`` takes Playwright's options, such as device_scale_factor and has_touch.
    """
    with server(notebook.parent) as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=OFFLINE)
        page = browser.new_page(viewport={"width": width, "height": height}, **screen)
        page.set_default_timeout(PATIENCE_MS)
        page.goto(address(notebook.name))
        page.wait_for_function(
            "window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus == 'idle'"
        )
        # What is expected of a page that is ready comes sooner than a whole notebook's run.
        expect.set_options(timeout=PATIENCE_MS / 10)
        yield page
        browser.close()


def write_notebook(path, sources):
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(new_notebook(cells=[*map(new_code_cell, sources)], metadata=kernel), path)
    return path


def set_theme(page, name):
    """Switch to the theme "Light" or "Dark", and wait for it."""
    theme = {"theme": f"JupyterLab {name}"}
    page.evaluate("theme => jupyterapp.commands.execute('apputils:change-theme', theme)", theme)
    page.locator(f"body[data-jp-theme-name='JupyterLab {name}']").wait_for(state="attached")
    page.locator("#jupyterlab-splash").wait_for(state="detached")


def run_all(page):
    """Run every cell, and fail at once if one of them shows an error or a warning."""
    page.evaluate("jupyterapp.commands.execute('notebook:clear-all-cell-outputs')")
    page.evaluate("void jupyterapp.commands.execute('notebook:run-all-cells')")
    cells = page.evaluate(
        "[...jupyterapp.shell.currentWidget.model.cells].filter(c => c.type == 'code').length"
    )
    finished = page.locator(".jp-InputPrompt").get_by_text(f"[{cells}]:")
    finished.or_(page.locator(ERRORS)).first.wait_for(state="attached")
    assert not (shown := page.locator(ERRORS).all_inner_texts()), shown


def drag(page, description, share, steps=5):
    """Press on a slider's handle and pull it to a share of its track, without letting go.

    Returns the number that the slider then shows.
    """
    label = page.locator(".widget-label").get_by_text(description, exact=True)
    slider = page.locator(".widget-slider").filter(has=label).first
    # Cells above may still be typesetting, and can push the handle from under the mouse.
    for _ in range(10):
        slider.locator(".noUi-handle").hover()
        page.mouse.down()
        if slider.locator(".noUi-active").count():
            break
        page.mouse.up()
    else:
        raise RuntimeError(f"The handle of the slider {description} could not be pressed.")
    track = slider.locator(".noUi-base").bounding_box()
    x, y = track["x"] + share * track["width"], track["y"] + track["height"] / 2
    page.mouse.move(x, y, steps=steps)
    return float(slider.locator(".widget-readout").inner_text())
