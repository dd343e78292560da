"""Sphinx extensions, which conf.py loads."""
