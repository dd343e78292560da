"""Sphinx's settings for the book."""

from pathlib import Path

import modspec

# The module and the styles that show an explorer's frames in JupyterLab do so in the book too.
FRAMEWORK = Path(modspec.__file__).parent / "explore" / "_framework"
FRAME_FILES = [FRAMEWORK / "frame.js", FRAMEWORK / "frame.css"]

project = "modspec"
author = "the modspec authors"
release = modspec.__version__

extensions = [
    "myst_nb",
    "sphinx.ext.autodoc",
    "sphinx.ext.autosummary",
    "sphinx.ext.githubpages",
    "sphinx.ext.napoleon",
    "sphinx.ext.viewcode",
    "book.extensions.anchors",
    "book.extensions.docstrings",
    "book.extensions.formulas",
]

exclude_patterns = ["files", "extra"]

nb_execution_mode = "off"
nb_render_markdown_format = "myst"
nb_render_text_lexer = "none"
myst_enable_extensions = ["dollarmath"]
myst_dmath_double_inline = True
myst_heading_anchors = 6
# Dashes and quotation marks stay as typed, as they do in JupyterLab.
smartquotes = False

default_role = "py:obj"
add_module_names = False
autodoc_member_order = "bysource"
autodoc_preserve_defaults = True
# Written out, the aliases for graphs and arrays would hide the names of the arguments.
autodoc_typehints = "none"
autosummary_generate = False
napoleon_use_param = False
toc_object_entries_show_parents = "hide"

html_theme = "sphinx_book_theme"
html_title = "Communities and anti-communities"
html_logo = html_favicon = "static/logo.svg"
html_static_path = ["static", *map(str, FRAME_FILES)]
html_css_files = ["frame.css", "book.css", "explorer.css"]
html_js_files = [("explorer.js", {"type": "module"})]
html_copy_source = False
html_show_copyright = False
html_context = {"default_mode": "auto"}
html_theme_options = {
    "logo": {"text": html_title, "alt_text": ""},
    "back_to_top_button": False,  # on a phone it covers the figures
    "navbar_persistent": [],
    "pygments_dark_style": "github-dark",
    "toc_title": "On this page",
    "use_download_button": False,
    "use_fullscreen_button": False,
    "search_bar_text": "Search the book",
    "footer_content_items": ["extra-footer.html"],
    "extra_footer": (
        "By the modspec authors, under the BSD 3-Clause licence. The method is that of "
        '<a href="https://arxiv.org/abs/1709.06887">Fasino and Tudisco</a>.'
    ),
}

mathjax_path = "mathjax/tex-chtml.js"
# The menu offers renderers and speech that the site does not carry. Screen readers get MathML.
mathjax3_config = {"options": {"enableMenu": False}}
