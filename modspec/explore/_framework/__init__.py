"""What all explorers share.

explorer.py   the base class: controls above, a frame below, and what happens on a move
controls.py   sliders, menus and buttons
canvas.py     the kept matplotlib figure, and its PNG
frame.py      what goes to the browser with the PNG: the marks, and the facts about nodes
frame.js      shows a frame and handles the pointer, in JupyterLab and in the book
"""

from .canvas import WIDTH
from .controls import MEASURES, hidden, hidden_seed, k_slider, menu, redraw_button, row, slider
from .explorer import Explorer, Grid, NoPicture
from .frame import Facts, node_facts

__all__ = [
    "MEASURES",
    "WIDTH",
    "Explorer",
    "Facts",
    "Grid",
    "NoPicture",
    "hidden",
    "hidden_seed",
    "k_slider",
    "menu",
    "node_facts",
    "redraw_button",
    "row",
    "slider",
]
