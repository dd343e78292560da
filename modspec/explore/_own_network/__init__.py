"""Either method of detection on a file that the student uploads.

explorer.py   the controls, the panels and the readout
uploads.py    from uploaded files to a network, with a report of what the reader did
runs.py       the detections on one network: which are slow, and which are kept
download.py   the button that hands the result to the browser, with download.js
"""

from .explorer import own_network

__all__ = ["own_network"]
