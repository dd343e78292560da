"""The course as a static site. docs/book.md says how to build it, and what each file here does."""

from pathlib import Path

BOOK = Path(__file__).resolve().parent
ROOT = BOOK.parent
