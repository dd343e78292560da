"""Build the course as a book: a static site with search and live figures. See docs/book.md."""

import argparse
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--source", type=Path, default=ROOT / "notebooks", help="the notebooks")
    parser.add_argument("--output", type=Path, default=ROOT / "build" / "html", help="the site")
    parser.add_argument("--repository", default="", help="its address, for links to Binder")
    parser.add_argument("--mathjax", help="ignored: the site carries its own MathJax")
    arguments = parser.parse_args()
    if arguments.mathjax:
        print("--mathjax is ignored: the site carries its own MathJax.", file=sys.stderr)
    try:
        from book.site import build
    except ModuleNotFoundError as missing:
        sys.exit(f'The book needs {missing.name}. Use make html, or pip install ".[book]".')
    try:
        build(arguments.source, arguments.output, arguments.repository)
    except ValueError as fault:
        sys.exit(str(fault))
    print("To read the book, run this and open the address that it prints:")
    print(f"    python3 -m http.server --bind 127.0.0.1 --directory {arguments.output}")


if __name__ == "__main__":
    main()
