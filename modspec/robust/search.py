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
from .propagation import Fit, sweeps
from .regrouping import likeliest_first, regrouped, renumbered, single_cuts
from .score import Score
from .starts import from_labels, kmeans_starts, merged

MAX_SWEEPS = 60
#: One more group must raise the score by this share.
NEW_GROUP = 0.01
#: A round regroups the best fit TRIALS times, and refines the REFINED likeliest new results.
TRIALS, REFINED = 6, 2
#: The search ends after PATIENCE rounds in a row that raise the score by less than the share GAIN.
PATIENCE, GAIN = 3, 0.001
#: It also ends, after PATIENCE rounds or more, when rounds × edges × groups reaches this.
WORK = 2_000_000
#: In a graph with more edges, a round has one trial, and the first round that fails is the last.
THOROUGH_LIMIT = 100_000


class Search:
    """The best block model found so far at each k, in ``fits``, and its score, in ``scores``."""

    def __init__(self, graph: Counts, rng: np.random.Generator, progress: Progress) -> None:
        self._graph, self._rng, self._progress, self._score = graph, rng, progress, Score(graph)
        self._thorough = len(graph.w) <= THOROUGH_LIMIT
        self.fits = {0: Fit(np.ones((1, len(graph.d))), np.array([[graph.d.sum()]]), 0.0, 0.0)}
        self.scores = {0: 0.0}
        self._seen: dict[int, list[Integers]] = {}

    def refine(
        self, starts: Iterable[Floats], limit: int | None = None, to_beat: float = -np.inf
    ) -> list[Fit]:
        """Run belief propagation from the starts that are new, and keep the best fit at each k."""
        fits = []
        for beliefs in islice(filter(self._note_if_new, starts), limit):
            k = len(beliefs) - 1
            # An empty group costs little, but a fit that has one is only kept for want of another.
            best = self.scores[k] if k in self.fits and self.fits[k].full else -np.inf
            fit, score = self._at_rest(beliefs, max(best, to_beat))
            # With a margin, so that rounding does not decide between equal fits.
            if k not in self.fits or (fit.full and score - 1e-5 * abs(score) - 1e-3 > best):
                self.fits[k], self.scores[k] = fit, score
            self._note_if_new(fit.beliefs)
            fits.append(fit)
        return fits

    def with_k_given(self, k: int, starts: list[Floats]) -> Fit:
        """The best fit with k + 1 groups. The last of the ``starts`` is the one by degree."""
        if k > 1 and len(self._graph.w) * (k + 1) <= THOROUGH_LIMIT:
            self._merge_and_cut(k)
        self._improve(k)
        if self.scores[k] > 0:
            return self.fits[k]
        by_degree, _ = self._at_rest(starts[-1])
        return _best_guess(self.fits[k], by_degree, starts[0])

    def with_k_chosen(self, most: int, rows: Floats) -> Fit:
        """The best fit with k up to ``most``: add groups while that pays, then take some away."""
        k = max(self.fits)
        while k and self.scores[k] <= 0:
            self._merge(k)
            k -= 1
        if not k:
            return self.fits[0]
        while k < most:
            self._round(k, k + 1)
            if self._thorough and not self._pays(k + 1):  # regrouping can miss a faint group
                starts = kmeans_starts(rows[:, : k + 1], self._graph.neighbours, self._rng)
                self.refine(starts[:2], to_beat=self.scores[k])
            if not self._pays(k + 1):
                break
            k += 1
        if self._thorough and k + 1 in self.fits:
            self._merge(k + 1)
        self._merge(k)
        while k > 1 and not self._pays(k):
            k -= 1
            self._merge(k)
        self._improve(k)
        for finer in range(min(self.fits.keys() - {0}), 1, -1):  # so that no k is without a score
            self._merge(finer)
        return self.fits[k]

    def _merge(self, k: int) -> None:
        """Try for a better fit at k − 1, by joining two groups of the fit at k."""
        if k > 1:
            self.refine([merged(self.fits[k])])

    def _merge_and_cut(self, k: int) -> None:
        """If one group fewer fits better, keep those groups and try cutting one of them in two."""
        self._merge(k)
        if self.scores[k - 1] > max(self.scores[k], 0):
            trials = single_cuts(self._graph, self._labels(k - 1), self._rng)
            self.refine((from_labels(trial, k + 1) for trial in trials), TRIALS)

    def _pays(self, k: int) -> bool:
        """Whether the fit at k is enough better than that with one group fewer."""
        return self.scores.get(k, -np.inf) > (1 + NEW_GROUP) * max(self.scores[k - 1], 0)

    def _improve(self, k: int) -> None:
        """Regroup until rounds keep failing, or every trial of a round leads back to the fit."""
        failures = 0
        for _ in range(max(PATIENCE, WORK // (len(self._graph.w) * (k + 1)))):
            score, labels = self.scores[k], self._labels(k)
            others = self._round(k, k)
            failures = 0 if self.scores[k] > score + GAIN * abs(score) + 0.1 else failures + 1
            back = all(alike(labels, renumbered(fit.beliefs.argmax(axis=0))) for fit in others)
            if back or failures == (PATIENCE if self._thorough else 1):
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
        starts = (from_labels(trial, k + 1) for trial in likeliest_first(graph, trials))
        to_beat = (1 + NEW_GROUP) * self.scores[source] if k > source else -np.inf
        return self.refine(starts, REFINED, to_beat)

    def _note_if_new(self, beliefs: Floats) -> bool:
        """Whether these groups differ from those of all earlier starts and fits."""
        labels, seen = renumbered(beliefs.argmax(axis=0)), self._seen.setdefault(len(beliefs), [])
        if new := not any(alike(labels, other) for other in seen):
            seen.append(labels)
        return new

    def _at_rest(self, beliefs: Floats, to_beat: float = -np.inf) -> tuple[Fit, float]:
        """Sweep until the score is at rest, or too slow to reach ``to_beat``."""
        scores = []
        for fit in sweeps(self._graph, beliefs):
            self._progress(f"belief propagation, k = {len(beliefs) - 1}")
            scores.append(self._score(fit))
            pace = np.ptp(scores[-3:]) / 2 if len(scores) >= 3 else np.inf
            at_rest = pace < 2e-5 * beliefs.shape[1] + 1e-4 * scores[-1]
            if at_rest or scores[-1] + 30 * pace < to_beat or len(scores) == MAX_SWEEPS:
                break
        return fit, scores[-1]

    def _labels(self, k: int) -> Integers:
        return renumbered(self.fits[k].beliefs.argmax(axis=0))


def _best_guess(fit: Fit, by_degree: Fit, spectral_start: Floats) -> Fit:
    """Groups for a given k, when no fit pays for its parameters and so any may be mere chance."""
    groups = len(fit.beliefs)
    parameters = (groups - 1) * (groups + 2) / 2
    # The degrees may form clear groups, as in a star, though these explain no edge.
    if by_degree.certainty > 1 / 3 and by_degree.log_likelihood + parameters > fit.log_likelihood:
        fit = by_degree
    # Beliefs that are nearly the same for all nodes give worse groups than the spectrum does.
    beliefs = fit.beliefs if fit.certainty > 0.07 else spectral_start
    # The less the fit gains, the nearer the confidence is brought to that of guessing.
    trust = max(1 - np.exp(-max(fit.log_likelihood, 0) / parameters), 0.01)
    return replace(fit, beliefs=trust * beliefs + (1 - trust) / groups)
