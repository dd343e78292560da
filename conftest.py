"""What is skipped where, for the tests and the notebooks alike."""

import pytest

import modspec as ms

DOWNLOADS = {"09_experiments.ipynb": ("small_world", "ecoli_butland", "yeast")}


def pytest_addoption(parser):
    parser.addoption("--forbid-skips", action="store_true", help="count a skipped test as failed")


def pytest_collection_modifyitems(items):
    for notebook, networks in DOWNLOADS.items():
        if missing := [name for name in networks if not ms.datasets.available(name)]:
            reason = f"needs {', '.join(missing)}: run `modspec fetch` or set MODSPEC_DATA"
            for item in items:
                if item.path.name == notebook:
                    item.add_marker(pytest.mark.skip(reason=reason))


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if session.config.getoption("--forbid-skips") and reporter.stats.get("skipped"):
        reporter.write_line("\nTests were skipped, and --forbid-skips is set.", red=True)
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
