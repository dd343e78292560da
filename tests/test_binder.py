"""The binder folder agrees with the rest of the project."""

import json
import os
import re
import shutil
import subprocess
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[1]
BINDER = ROOT / "binder"
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]


def lines(name):
    return [line for line in (BINDER / name).read_text().splitlines() if not line.startswith("#")]


def test_runtime_is_a_python_that_the_package_supports():
    version = re.fullmatch(r"python-(3\.\d+)\n", (BINDER / "runtime.txt").read_text())[1]
    assert version in SpecifierSet(PROJECT["requires-python"])


def test_requirements_are_plain_pins():
    for line in lines("requirements.txt"):
        assert re.fullmatch(r"[\w.-]+==[\w.]+", line)


@pytest.mark.parametrize("dependency", PROJECT["dependencies"] + lines("requirements.in"))
def test_pins_satisfy_the_dependencies(dependency):
    pins = dict(line.split("==") for line in lines("requirements.txt"))
    required = Requirement(dependency)
    assert pins[canonicalize_name(required.name)] in required.specifier


def test_workspace_opens_the_first_notebook():
    first = min((ROOT / "notebooks").glob("*.ipynb")).relative_to(ROOT).as_posix()
    data = json.loads((BINDER / "workspace.json").read_text())["data"]
    assert data[data["layout-restorer:data"]["main"]["current"]]["data"]["path"] == first


@pytest.mark.skipif(os.name == "nt", reason="postBuild is a bash script")
@pytest.mark.parametrize(
    ("failing", "status", "called"),
    [
        (None, 0, ["python", "modspec", "jupyter"]),
        ("modspec", 0, ["python", "modspec", "jupyter"]),
        ("python", 1, ["python"]),
        ("jupyter", 1, ["python", "modspec", "jupyter"]),
    ],
)
def test_only_the_fetch_may_fail(failing, status, called, tmp_path):
    # The path holds nothing but stand-ins, so nothing is installed or downloaded.
    for command in ("python", "modspec", "jupyter"):
        stand_in = tmp_path / command
        stand_in.write_text(f"#!/bin/sh\necho ran {command}\nexit {int(command == failing)}\n")
        stand_in.chmod(0o755)
    script = [shutil.which("bash"), BINDER / "postBuild"]
    done = subprocess.run(script, env={"PATH": str(tmp_path)}, capture_output=True, text=True)
    assert done.returncode == status
    assert re.findall(r"^ran (\w+)", done.stdout, re.MULTILINE) == called
    assert ("not fetched" in done.stdout) == (failing == "modspec")
