"""Checks on arguments and graphs, progress reports, and the display of bounds and tables."""
