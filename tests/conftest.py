"""Fixtures for the tests that need files which the project does not carry."""

from pathlib import Path

import pytest

import modspec as ms

ROOT = Path(__file__).parents[1]


@pytest.fixture
def shared_files():
    """A folder of real graph files, as people receive them."""
    folder = ROOT.parent / "shared" / "files"
    if not folder.is_dir():
        pytest.skip("needs the folder of real graph files beside the checkout")
    return folder


@pytest.fixture
def require_dataset():
    """Load a network, skipping the test where that would take a download."""

    def load(name):
        if not ms.datasets.available(name):
            pytest.skip(f"needs the network {name}: run `modspec fetch` or set MODSPEC_DATA")
        return ms.datasets.load(name)

    return load
