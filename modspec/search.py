"""Search for the best block model: refine several starts, then split and merge groups."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from scipy import sparse

from .network import Floats
from .progress import Progress
from .propagation import Edges, Fit, information, sweeps
from .starts import merged, splits

MAX_SWEEPS = 60
#: A change is kept only if it adds this share to what the groups explain already.
WORTHWHILE = 0.01


class Search:
    """Fits of one graph, scored against the model with a single group."""

    def __init__(self, A: sparse.csr_array, rng: np.random.Generator, progress: Progress) -> None:
        self._A, self._edges, self._rng, self._progress = A, Edges(A), rng, progress
        self._null = 0.0
        self.one_group = self.refine(np.ones((1, A.shape[0])))
        self._null = self.one_group.log_likelihood

    def score(self, fit: Fit) -> float:
        """The gain in log-likelihood over a single group, less the price of the parameters.

        As in the Bayesian information criterion, a parameter costs half the logarithm of the number
        of edges that it rests on. The groups' mean degrees are paid for only if they are worth it.
        """
        k, m = len(fit.beliefs) - 1, len(self._edges.w)
        pairs = k * (k + 1) / 2
        omega_cost = pairs * np.log1p(m / max(pairs, 1)) / 2
        size_cost = k * np.log1p(m) / 2
        cost = omega_cost + size_cost + min(size_cost, fit.degree_evidence)
        return fit.log_likelihood - self._null - cost

    def refine(self, beliefs: Floats, to_beat: float = -np.inf) -> Fit:
        """Sweep until the score is at rest, or too slow to reach ``to_beat``."""
        scores = []
        for fit in sweeps(self._edges, beliefs):
            self._progress(f"belief propagation with {len(beliefs)} groups")
            scores.append(self.score(fit))
            pace = np.ptp(scores[-3:]) / 2 if len(scores) >= 3 else np.inf
            at_rest = pace < 2e-5 * beliefs.shape[1]
            if at_rest or scores[-1] + 30 * pace < to_beat or len(scores) == MAX_SWEEPS:
                break
        return fit

    def best(self, starts: Iterable[Floats], to_beat: float = -np.inf) -> Fit:
        """The best of the fits from several starts."""
        fits = []
        for beliefs in starts:
            fits.append(self.refine(beliefs, to_beat))
            to_beat = max(to_beat, self.score(fits[-1]))
        return max(fits, key=self.score)

    def with_groups_kept(self, starts: Iterable[Floats]) -> Fit:
        """The best fit with as many groups as the starts have."""
        starts = list(starts)
        fit = self.best(starts)
        for _ in range(len(fit.beliefs)):
            # A poor optimum has two groups in one and one in two, which a split and a merge mend.
            finer = self._grown(fit)
            if self.score(finer) < self._target(fit):
                break
            other = self.refine(merged(finer), self.score(fit))
            if self.score(other) < self._target(fit):
                return max(fit, other, key=self.score)
            fit = other
        if self.score(fit) < 0:
            fit = max(fit, self.refine(starts[-1]), key=lambda f: information(f.beliefs))
        return fit

    def with_groups_chosen(self, starts: Iterable[Floats], most: int) -> Fit:
        """The best fit with at most ``most`` groups: split while it pays, then merge."""
        fit = max(self.one_group, self.best(starts), key=self.score)
        while len(fit.beliefs) < most and self.score(finer := self._grown(fit)) > self._target(fit):
            fit = finer
        while len(fit.beliefs) > 1:
            coarser = self.refine(merged(fit), self.score(fit) / (1 + WORTHWHILE))
            if self.score(fit) > self._target(coarser):
                break
            fit = coarser
        return fit

    def _grown(self, fit: Fit) -> Fit:
        return self.best(splits(self._A, fit, self._rng, self._progress), self._target(fit))

    def _target(self, fit: Fit) -> float:
        return self.score(fit) + WORTHWHILE * abs(self.score(fit))
