"""Search for the best block model: refine several starts, then split and merge groups."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from .._fast.kmeans import alike
from .._support.progress import Progress
from ..network import Floats
from .counts import Counts
from .degrees import Crowding
from .propagation import Fit, information, sweeps
from .starts import merged, splits

MAX_SWEEPS = 60
#: Before any edge is seen, each further group is less likely by this much in logarithm.
GROUP_COST = 1.5
#: One more group must raise the score by this share, and a rearrangement by that one.
NEW_GROUP, REARRANGEMENT = 0.01, 0.002
#: In a graph with more edges, starts that promise little are not tried.
THOROUGH_LIMIT = 100_000


class Search:
    """Fits of block models to one graph, and the score that compares them."""

    def __init__(self, graph: Counts, rng: np.random.Generator, progress: Progress) -> None:
        self._graph, self._rng, self._progress = graph, rng, progress
        self._thorough = len(graph.w) <= THOROUGH_LIMIT
        self._crowding = Crowding(graph.neighbours)
        self._one_group = Fit(np.ones((1, len(graph.d))), np.array([[graph.d.sum()]]), 0.0, 0.0)
        self.scores = {0: 0.0}

    def score(self, fit: Fit) -> float:
        """The gain in log-likelihood over a single group, less what chance would gain.

        As in the Bayesian information criterion, a parameter costs half the logarithm of the number
        of edges that it rests on. The groups' mean degrees are paid for only if they are worth it.
        What the fit gains from the mere lack of loops and double edges is taken off too.
        """
        k, m = len(fit.beliefs) - 1, len(self._graph.w)
        edges = np.triu(fit.between * (2 - np.eye(k + 1))) * m / fit.between.sum()
        omega_cost = (np.log1p(edges).sum() - np.log1p(m)) / 2
        size_cost = k * np.log1p(m) / 2
        cost = k * GROUP_COST + omega_cost + size_cost + min(size_cost, fit.degree_evidence)
        crowding = (fit.between * np.log(self._crowding.omega(fit.beliefs))).sum() / 2
        return fit.log_likelihood - cost - max(crowding, 0)

    def refine(self, beliefs: Floats, to_beat: float = -np.inf) -> Fit:
        """Sweep until the score is at rest, or too slow to reach ``to_beat``."""
        scores = []
        for fit in sweeps(self._graph, beliefs):
            self._progress(f"belief propagation, k = {len(beliefs) - 1}")
            scores.append(self.score(fit))
            pace = np.ptp(scores[-3:]) / 2 if len(scores) >= 3 else np.inf
            at_rest = pace < 2e-5 * beliefs.shape[1] + 1e-4 * scores[-1]
            if at_rest or scores[-1] + 30 * pace < to_beat or len(scores) == MAX_SWEEPS:
                break
        k = len(beliefs) - 1
        self.scores[k] = max(self.scores.get(k, -np.inf), float(scores[-1])) if k else 0.0
        return fit

    def best(self, starts: Iterable[Floats], to_beat: float = -np.inf) -> Fit:
        """The best of the fits from several starts; with no start, the single group."""
        best = None
        for beliefs in starts:
            if best and not self._thorough and alike(best.beliefs.argmax(0), beliefs.argmax(0)):
                continue
            fit = self.refine(beliefs, to_beat)
            best = fit if best is None else max(best, fit, key=self.score)
            to_beat = max(to_beat, self.score(best))
        return best or self._one_group

    def with_groups_kept(self, starts: list[Floats]) -> Fit:
        """The best fit with as many groups as the starts have.

        The last start is the one by degree. The first is kept if no fit can tell nodes apart.
        """
        fit = self._rearranged(self.best(starts))
        if self.score(fit) > 0:
            return fit
        # No groups explain the edges better than the degrees do, but the degrees may form groups.
        fit = max(fit, self.refine(starts[-1]), key=lambda fit: information(fit.beliefs))
        decided = information(fit.beliefs) > 0.05 * len(self._graph.d)
        return fit if decided else replace(fit, beliefs=starts[0])

    def with_groups_chosen(self, starts: list[Floats], most: int) -> Fit:
        """The best fit with at most ``most`` groups: split while it pays, then merge."""
        fit = max(self._one_group, self.best(starts), key=self.score)
        while len(fit.beliefs) < most and (finer := self._split(fit, self._above(fit, NEW_GROUP))):
            fit = finer
        while len(fit.beliefs) > 1:
            coarser = self.refine(merged(fit), self._above(fit, -NEW_GROUP))
            if self.score(fit) > self._above(coarser, NEW_GROUP):
                break
            fit = coarser
        coarser = fit = self._rearranged(fit) if len(fit.beliefs) > 1 else fit
        while len(coarser.beliefs) > 2:
            coarser = self.refine(merged(coarser))
        return fit

    def _rearranged(self, fit: Fit) -> Fit:
        """A poor optimum has two groups in one and one in two, which a split and a merge mend."""
        for _ in range(len(fit.beliefs)):
            target, other = self._above(fit, REARRANGEMENT), None
            if self._thorough:
                other = self._split(self.refine(merged(fit)), target)
            if not other and (finer := self._split(fit, self.score(fit))):
                other = self.refine(merged(finer), target)
            if not other or self.score(other) <= target:
                break
            fit = other
        return fit

    def _split(self, fit: Fit, to_beat: float) -> Fit | None:
        """The best fit with one more group, if its score is above ``to_beat``."""
        starts = splits(self._graph.A, fit, self._thorough, self._rng, self._progress)
        finer = self.best(starts, to_beat)
        return finer if finer is not self._one_group and self.score(finer) > to_beat else None

    def _above(self, fit: Fit, share: float) -> float:
        score = self.score(fit)
        return score + share * abs(score)
