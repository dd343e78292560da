"""Search for the best block model: refine several starts, then regroup the best fit."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from itertools import cycle, islice

import numpy as np

from .._fast.kmeans import alike
from .._support.progress import Progress
from ..network import Floats, Integers
from .counts import Counts
from .degrees import Crowding
from .propagation import Fit, sweeps
from .regrouping import log_likelihood, regrouped, renumbered
from .starts import merged, softened

MAX_SWEEPS = 60
#: Before any edge is seen, each further group is less likely by this much in logarithm.
GROUP_COST = 1.5
#: One more group must raise the score by this share, and a round counts as a gain from that one.
NEW_GROUP, PROGRESS = 0.01, 0.001
#: A round regroups this often and refines the likeliest few. So many rounds in a row may fail.
TRIALS, REFINED, PATIENCE = 6, 2, 3
#: In a graph with more edges, a round has a single trial, and none may fail.
THOROUGH_LIMIT = 100_000


class Search:
    """The best block model found so far at each k, in ``fits``, and its score, in ``scores``."""

    def __init__(self, graph: Counts, rng: np.random.Generator, progress: Progress) -> None:
        self._graph, self._rng, self._progress = graph, rng, progress
        self._thorough = len(graph.w) <= THOROUGH_LIMIT
        self._crowding = Crowding(graph.neighbours)
        self.fits = {0: Fit(np.ones((1, len(graph.d))), np.array([[graph.d.sum()]]), 0.0, 0.0)}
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
        return float(fit.log_likelihood - cost - max(crowding, 0))

    def refine(self, starts: Iterable[Floats]) -> list[Fit]:
        """Run belief propagation from each start, and keep each fit that is the best at its k."""
        fits = []
        for beliefs in starts:
            k = len(beliefs) - 1
            if not self._thorough and k in self.fits and alike(self._labels(k), beliefs.argmax(0)):
                continue
            # An empty group costs little, but a fit that has one is only kept for want of another.
            best = self.scores[k] if k in self.fits and self.fits[k].full else -np.inf
            fit, score = self._at_rest(beliefs, best)
            # With a margin, so that rounding does not decide between equal fits.
            if k not in self.fits or (fit.full and score - 1e-5 * abs(score) - 1e-3 > best):
                self.fits[k], self.scores[k] = fit, score
            fits.append(fit)
        return fits

    def with_k_given(self, k: int, starts: list[Floats]) -> Fit:
        """The best fit with k + 1 groups. The last of the ``starts`` is the one by degree."""
        self._improve(k)
        if self.scores[k] > 0:
            return self.fits[k]
        # The groups do not pay for their parameters, so they may be mere chance.
        fit, parameters = self.fits[k], k * (k + 3) / 2
        by_degree, _ = self._at_rest(starts[-1])
        if (
            by_degree.certainty > 1 / 3
            and by_degree.log_likelihood + parameters > fit.log_likelihood
        ):
            fit = by_degree
        beliefs = fit.beliefs if fit.certainty > 0.07 else starts[0]
        # The less the fit gains, the nearer the beliefs are brought to guessing.
        trust = max(-np.expm1(-max(fit.log_likelihood, 0) / parameters), 0.01)
        return replace(fit, beliefs=trust * beliefs + (1 - trust) / (k + 1))

    def with_k_chosen(self, most: int) -> Fit:
        """The best fit with k up to ``most``: add groups while that pays, then take some away."""
        k = max(self.fits)
        while k and self.scores[k] <= 0:
            k = self._merge(k)
        if not k:
            return self.fits[0]
        while k < most:
            self._round(k, k + 1)
            if not self._pays(k + 1):
                break
            k += 1
        if self._thorough and k + 1 in self.fits:
            self._merge(k + 1)
        self._merge(k)
        while k > 1 and not self._pays(k):
            self._merge(k := k - 1)
        self._improve(k)
        for finer in range(min(self.fits.keys() - {0}), 1, -1):  # so that no k is without a score
            self._merge(finer)
        return self.fits[k]

    def _merge(self, k: int) -> int:
        """Refine the fit at k with two of its groups joined, and return the new k."""
        if k > 1:
            self.refine([merged(self.fits[k])])
        return k - 1

    def _pays(self, k: int) -> bool:
        """Whether the fit at k is enough better than that with one group fewer."""
        return self.scores.get(k, -np.inf) > (1 + NEW_GROUP) * max(self.scores[k - 1], 0)

    def _improve(self, k: int) -> None:
        """Regroup until rounds keep failing, or every trial of a round leads back to the fit."""
        failures = 0
        while failures < (PATIENCE if self._thorough else 1):
            score, labels = self.scores[k], self._labels(k)
            others = self._round(k, k)
            failures = 0 if self.scores[k] > score + PROGRESS * abs(score) + 0.1 else failures + 1
            if all(alike(labels, renumbered(fit.beliefs.argmax(axis=0))) for fit in others):
                break

    def _round(self, source: int, k: int) -> list[Fit]:
        """Regroup the fit at ``source`` into k + 1 groups in several ways; refine the likeliest."""
        graph, rng, labels = self._graph, self._rng, self._labels(source)
        # The trials first merge the groups not at all, a little, by any amount, or all into one.
        depths = [k + 1, max(k - int(rng.integers(3)), 1), int(rng.integers(1, k + 2)), 1]
        trials = []
        for coarse in islice(cycle(depths), TRIALS if self._thorough else 1):
            self._progress(f"regrouping, k = {k}")
            trials.append(regrouped(graph, labels, coarse, k + 1, rng))
        distinct = [labels]
        for trial in sorted(trials, key=lambda trial: -round(log_likelihood(graph, trial), 4)):
            if not any(alike(trial, other) for other in distinct):
                distinct.append(trial)
        return self.refine(softened(np.eye(k + 1)[:, new]) for new in distinct[1 : 1 + REFINED])

    def _at_rest(self, beliefs: Floats, to_beat: float = -np.inf) -> tuple[Fit, float]:
        """Sweep until the score is at rest, or too slow to reach ``to_beat``."""
        scores = []
        for fit in sweeps(self._graph, beliefs):
            self._progress(f"belief propagation, k = {len(beliefs) - 1}")
            scores.append(self.score(fit))
            pace = np.ptp(scores[-3:]) / 2 if len(scores) >= 3 else np.inf
            at_rest = pace < 2e-5 * beliefs.shape[1] + 1e-4 * scores[-1]
            if at_rest or scores[-1] + 30 * pace < to_beat or len(scores) == MAX_SWEEPS:
                break
        return fit, scores[-1]

    def _labels(self, k: int) -> Integers:
        return renumbered(self.fits[k].beliefs.argmax(axis=0))
