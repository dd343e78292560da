"""Fit a degree-corrected block model by belief propagation (Decelle et al., arXiv:1109.3041).

Nodes i and j, in groups a and b, share a Poisson number of edges with mean ω_ab d_i d_j / vol, so
ω = 1 is the null model of modularity. The belief ψ_i(a) is the probability that i is in group a,
and the message ψ_i→j(a) is what it would be without the edge to j. With weights w, a sweep sets

    ψ_i(a) ∝ P(a | degree of i) · exp(−d_i Σ_b ω_ab κ_b / vol) · Π_j (Σ_b ω_ab ψ_j→i(b))^w_ij

where κ_b = Σ_i d_i ψ_i(b) is the volume of group b, and then estimates ω and P again.
Arrays have a row for each group, and a column for each node or edge.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..network import Floats
from .counts import Counts
from .degrees import DegreeModel

#: The share of the old message that a sweep keeps. Without it, anti-communities swap sides forever.
DAMPING = 0.25


@dataclass(frozen=True)
class Fit:
    """A block model fitted to a graph.

    Attributes
    ----------
    beliefs
        ψ_i(a) at [a, i].
    between
        The expected weight of the edges between each two groups; inner edges count twice.
    log_likelihood
        Bethe's estimate of log P(edges | degrees), less that of the null model.
    degree_evidence
        How much the degrees alone tell about the groups, in the same unit.
    """

    beliefs: Floats
    between: Floats
    log_likelihood: float
    degree_evidence: float

    @property
    def full(self) -> bool:
        """Whether each group is the likeliest one for some node."""
        return bool(np.bincount(self.beliefs.argmax(axis=0), minlength=len(self.beliefs)).all())

    @property
    def certainty(self) -> float:
        """0 if all nodes have the same beliefs, up to 1 if each is sure of its group."""
        sizes = self.beliefs.sum(axis=1)
        return information(self.beliefs) / (1e-3 - sizes @ np.log(sizes / sizes.sum()))


def sweeps(graph: Counts, beliefs: Floats) -> Iterator[Fit]:
    """The fit after each sweep, without end, from a first guess at the beliefs."""
    d, vol, degrees = graph.d, graph.d.sum(), DegreeModel(graph.neighbours)
    # messages[0, a] runs from the first end of each edge to the second, and messages[1, a] back.
    messages = beliefs.astype(np.float32).take(graph.ends, axis=1).swapaxes(0, 1)
    between: Floats = np.zeros((len(beliefs), len(beliefs)))
    for e in graph.batches(len(beliefs)):
        between += (messages[0, :, e] * graph.w[e]) @ messages[1, :, e].T
    between += between.T
    while True:
        # A little of the null model is mixed in, so that no pair of groups is ruled out for good.
        volumes = between.sum(axis=1) + 1e-9
        omega = (vol * between / np.outer(volumes, volumes) + 1e-3).astype(np.float32)
        kappa = beliefs @ d
        field = omega @ kappa / vol
        prior = degrees.refit(beliefs)

        logs = np.log(prior) - np.outer(field, d)
        between, edge_terms = _listen(graph, messages, omega, logs)
        fresh, node_terms = normalized(logs)
        log_likelihood = node_terms.sum() - edge_terms + (kappa @ field + vol) / 2
        yield Fit(fresh, between, log_likelihood, information(prior))

        _speak(graph, messages, omega, (logs - node_terms).astype(np.float32))
        beliefs = DAMPING * beliefs + (1 - DAMPING) * fresh


def _listen(graph: Counts, messages: Floats, omega: Floats, logs: Floats) -> tuple[Floats, float]:
    """Add every message's vote to log ψ; return the weight between groups, and Σ w log Z."""
    between, edge_terms = np.zeros(omega.shape), 0.0
    for e in graph.batches(len(omega)):
        sent, w = messages[:, :, e], graph.w[e]
        heard = omega @ sent
        # The ends of an edge are in groups a and b with probability ψ_i→j(a) ω_ab ψ_j→i(b) / Z.
        Z = (heard[0] * sent[1]).sum(axis=0)
        between += omega * ((sent[0] * (w / Z)) @ sent[1].T)
        edge_terms += (w * np.log(Z)).sum(dtype=float)
        places = graph.ends[::-1, None, e] + len(graph.d) * np.arange(len(omega))[:, None]
        np.add.at(logs.ravel(), places.ravel(), (w * np.log(heard)).astype(float).ravel())
    return between + between.T, edge_terms


def _speak(graph: Counts, messages: Floats, omega: Floats, logs: Floats) -> None:
    """Renew the messages: i tells j its belief, less the vote that it had from j."""
    for e in graph.batches(len(omega)):
        votes = graph.echo * graph.w[e] * np.log(omega @ messages[:, :, e])
        for sent, senders, vote in zip(messages, graph.ends, votes[::-1], strict=True):
            fresh, _ = normalized(logs.take(senders[e], axis=1) - vote)
            sent[:, e] = DAMPING * sent[:, e] + (1 - DAMPING) * fresh


def information(beliefs: Floats) -> float:
    """How much more the beliefs say than the sizes of the groups do, in nats over all nodes."""
    return float((beliefs * np.log(beliefs / beliefs.mean(axis=1, keepdims=True))).sum())


def normalized(logs: Floats) -> tuple[Floats, Floats]:
    """exp(logs) with each column scaled to sum to 1, and the logarithms of the sums."""
    top = logs.max(axis=0)
    # The floor keeps clear of subnormal numbers, which are slow.
    scaled = np.exp(np.maximum(logs - top, -30))
    sums = scaled.sum(axis=0)
    return scaled / sums, top + np.log(sums)
