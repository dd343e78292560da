"""The detections on one network: which are too slow to follow a slider, and which are kept."""

from __future__ import annotations

import warnings
from dataclasses import replace
from typing import NamedTuple

from ...detection import EmbeddingWarning
from ...network import Network
from ...results import Detection
from .._methods import run_method

#: Above so many linked nodes, a method waits for a button. detect_robust has a limit on edges too.
LIVE_NODES, LIVE_ROBUST_EDGES = 500, 1000


class Request(NamedTuple):
    """What to run. With k = None the method chooses k."""

    method: str
    k: int | None
    measure: str


class Outcome(NamedTuple):
    """A detection and its warnings, or None and the reason."""

    found: Detection | None
    remark: str


class Runs:
    """Makes detections, and makes the slow ones only once."""

    def __init__(self, net: Network) -> None:
        self.network = net
        self._small = (net.degrees > 0).sum() <= LIVE_NODES
        self._kept: dict[Request, Outcome] = {}

    def is_live(self, method: str) -> bool:
        """Whether the method is quick enough to run on each move."""
        return self._small and (method == "detect" or self.network.n_edges <= LIVE_ROBUST_EDGES)

    def if_ready(self, request: Request) -> Outcome:
        """The outcome if it is kept or quick to make, and otherwise an empty one."""
        ready = request in self._kept or self.is_live(request.method)
        return self.run(request) if ready else Outcome(None, "")

    def run(self, request: Request) -> Outcome:
        """The outcome, however long it takes."""
        if request in self._kept:
            return self._kept[request]
        outcome = self._detect(request)
        slow = request.method != "detect" or not self._small
        if slow or request.k is None:
            self._kept[request] = outcome
        if slow and outcome.found and request.k is None:
            self._kept[request._replace(k=outcome.found.k)] = outcome
        return outcome

    def with_table(self, net: Network) -> Runs:
        """The runs for the same edges under another node table. Classes change no group."""
        runs = Runs(net)
        if net.names == self.network.names:
            for request, (found, remark) in self._kept.items():
                runs._kept[request] = Outcome(found and replace(found, network=net), remark)
        return runs

    def _detect(self, request: Request) -> Outcome:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", EmbeddingWarning)
            try:
                found = run_method(request.method, self.network, request.k, request.measure)
            except ValueError as error:
                return Outcome(None, str(error))
        return Outcome(found, " ".join(str(warning.message) for warning in caught))
