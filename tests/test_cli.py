"""The modspec command. Its downloads are tested with the data sets."""

import errno
import json
import os
import subprocess
import sys
import time
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import nbformat
import pytest
from jupyterlab.labapp import LabApp

import modspec as ms
from modspec import cli

NOTEBOOKS = Path(__file__).parents[1] / "notebooks"


def write(path, *sources, run=False):
    cells = [nbformat.v4.new_code_cell(s, execution_count=1 if run else None) for s in sources]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), path)
    return path


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def course(tmp_path, monkeypatch):
    """A course of two notebooks, which a test can upgrade."""
    folder = tmp_path / "installed"
    folder.mkdir()
    write(folder / "00_a.ipynb", "1 + 1")
    write(folder / "01_b.ipynb", "2 + 2")
    monkeypatch.setattr(cli, "_course", lambda: sorted(folder.iterdir()))
    monkeypatch.chdir(tmp_path)
    return folder


@pytest.fixture
def launched(monkeypatch):
    """The options with which JupyterLab would have started."""
    options = []
    monkeypatch.setattr(LabApp, "launch_instance", options.extend)
    return options


def test_copy_writes_the_real_course(tmp_path):
    folder = tmp_path / "new" / "my course é"
    assert cli.main(["copy", str(folder)]) == 0
    assert contents(folder) == {p.name: p.read_bytes() for p in NOTEBOOKS.glob("*_*.ipynb")}
    assert "00_tour.ipynb" in contents(folder)


@pytest.mark.parametrize("command", ["copy", "lab"])
def test_upgrade_adds_what_is_new_and_overwrites_nothing(command, course, launched, capsys):
    cli.main([command, "mine"])
    before = contents(Path("mine"))
    write(course / "01_b.ipynb", "2 + 3")
    new = write(course / "02_c.ipynb", "3 + 3")
    capsys.readouterr()

    assert cli.main([command, "mine"]) == 0
    assert contents(Path("mine")) == before | {new.name: new.read_bytes()}
    out = capsys.readouterr().out
    assert "1 copied, 2 already there" in out and "modspec copy ANOTHER_FOLDER" in out
    assert "01_b.ipynb" in out and "00_a.ipynb" not in out

    Path("mine/01_b.ipynb").rename("mine/01_b_old.ipynb")
    cli.main([command, "mine"])
    assert Path("mine/01_b.ipynb").read_bytes() == (course / "01_b.ipynb").read_bytes()


def test_running_a_notebook_does_not_make_it_differ(course, capsys):
    cli.main(["copy", "mine"])
    write(Path("mine/00_a.ipynb"), "1 + 1", "", run=True)
    cli.main(["copy", "mine"])
    assert "differ" not in capsys.readouterr().out


@pytest.mark.parametrize("text", [b"", b"{", b"[]", b"{}", b'{"cells": [1]}', b"\xff\xfe\xfd"])
def test_damaged_notebook_is_kept_and_named(text, course, capsys):
    Path("00_a.ipynb").write_bytes(text)
    assert cli.main(["copy", "."]) == 0
    assert Path("00_a.ipynb").read_bytes() == text
    assert "00_a.ipynb" in capsys.readouterr().out


@pytest.mark.parametrize("command", ["copy", "lab"])
def test_folder_that_is_a_file(command, course, launched, capsys):
    Path("notes").write_text("mine")
    assert cli.main([command, "notes"]) == 1
    assert "it is a file" in capsys.readouterr().err
    assert Path("notes").read_text() == "mine" and not launched


def test_full_disk_leaves_no_half_notebook(course, monkeypatch, capsys):
    real_open = Path.open

    def fail(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    def open_on_full_disk(path, *args, **kwargs):
        file = real_open(path, *args, **kwargs)
        file.write = fail
        return file

    monkeypatch.setattr(Path, "open", open_on_full_disk)
    assert cli.main(["copy", "mine"]) == 1
    assert "No space left" in capsys.readouterr().err
    assert not contents(Path("mine"))


@pytest.mark.parametrize(("words", "folder"), [([], "modspec-course"), (["mine"], "mine")])
def test_lab_passes_options_on(words, folder, course, launched):
    cli.main(["lab", *words, "--port", "8899", "--no-browser"])
    assert launched == [
        "--ServerApp.tornado_settings={'websocket_max_message_size': 1073741824}",
        f"--ServerApp.root_dir={Path(folder).resolve()}",
        "--LabApp.default_url=/lab/tree/00_a.ipynb",
        *["--port", "8899", "--no-browser"],
    ]
    assert contents(Path(folder)) == contents(course)


def test_lab_yields_to_the_users_own_start_page(course, launched):
    cli.main(["lab", "--LabApp.default_url=/lab"])
    assert launched[2:] == ["--LabApp.default_url=/lab"]


@pytest.mark.parametrize("words", [["copy"], ["copy", "a", "--force"], ["lab", "a", "b"], ["run"]])
def test_wrong_usage(words, course, launched, capsys):
    with pytest.raises(SystemExit, match="2"):
        cli.main(words)
    assert "usage: modspec" in capsys.readouterr().err
    assert not Path("a").exists()


def test_no_command_shows_the_help(capsys):
    assert cli.main([]) == 0
    assert {"copy", "lab", "progress", "fetch"} <= set(capsys.readouterr().out.split())


def test_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        cli.main(["--version"])
    assert capsys.readouterr().out == f"modspec {ms.__version__}\n"


def test_lab_really_serves_the_first_notebook(tmp_path):
    runtime = tmp_path / "runtime"
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0"]
    options.append("--LabApp.extension_manager=readonly")
    folders = {"JUPYTER_RUNTIME_DIR": str(runtime), "JUPYTER_CONFIG_DIR": str(tmp_path / "config")}
    command = [sys.executable, "-m", "modspec", "lab", "my course", *options]
    with subprocess.Popen(command, cwd=tmp_path, env=os.environ | folders) as lab:
        try:
            patience = time.monotonic() + 120
            while not list(runtime.glob("*-open.html")):
                assert lab.poll() is None and time.monotonic() < patience, (
                    "JupyterLab did not start"
                )
                time.sleep(0.1)
            info = json.loads(next(runtime.glob("jpserver-*.json")).read_text())
            browser = build_opener(ProxyHandler({}))
            browser.addheaders = [("Authorization", f"token {info['token']}")]
            with browser.open(info["url"], timeout=60) as page:
                assert "/lab/tree/00_tour.ipynb" in page.url
            with browser.open(f"{info['url']}api/contents/00_tour.ipynb", timeout=60) as reply:
                assert json.load(reply)["type"] == "notebook"
        finally:
            lab.kill()
