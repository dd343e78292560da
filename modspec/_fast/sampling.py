"""Drawing a block model's edges without visiting the pairs that get none."""

from __future__ import annotations

from itertools import combinations_with_replacement

import numpy as np
from scipy import sparse

from ..network import Floats, Integers

#: Drawing a sample and making it a Network holds at least this much at one time.
BYTES_PER_EDGE = 40


def expected_edges(B: Floats, blocks: Integers, theta: Floats) -> float:
    """About how many edges a sample has, allowing for probabilities that are capped at 1."""
    keys = _bucket_keys(blocks, theta)
    _, first, bucket = np.unique(keys, return_index=True, return_inverse=True)
    block, sizes = blocks[first], np.bincount(bucket)
    mean = np.bincount(bucket, theta) / sizes
    return float(sizes @ np.minimum(1, B[np.ix_(block, block)] * np.outer(mean, mean)) @ sizes / 2)


def sample_adjacency(
    B: Floats, blocks: Integers, theta: Floats, loops: bool, rng: np.random.Generator
) -> sparse.csr_array:
    """Link each pair i, j independently, with probability min(1, θ_i θ_j B[block i, block j])."""
    n = len(blocks)
    # Pairs are proposed with the highest probability of their two buckets and then thinned, which
    # keeps a quarter or more of them.
    key = _bucket_keys(blocks, theta)
    order: Integers = np.argsort(key, kind="stable").astype(np.int32 if n < 2**31 else np.int64)
    buckets = np.split(order, np.flatnonzero(np.diff(key[order])) + 1)
    peaks = [theta[bucket].max() for bucket in buckets]
    rows, columns = [], []
    for one, other in combinations_with_replacement(range(len(buckets)), 2):
        first, second = buckets[one], buckets[other]
        b = B[blocks[first[0]], blocks[second[0]]]
        highest = min(1.0, b * peaks[one] * peaks[other])
        pairs = _successes(len(first) * len(second), highest, rng)
        i, j = first[pairs // len(second)], second[pairs % len(second)]
        keep = rng.random(len(i)) * highest < b * theta[i] * theta[j]
        if one == other:
            keep &= (i <= j) if loops else (i < j)
        i, j = i[keep], j[keep]
        rows += [i, j[i != j]]
        columns += [j, i[i != j]]
    row, column = np.concatenate(rows), np.concatenate(columns)
    return sparse.csr_array((np.ones(len(row), dtype=np.int8), (row, column)), shape=(n, n))


def _bucket_keys(blocks: Integers, theta: Floats) -> Integers:
    """A number that nodes share if they are in one block and their θ differ by under a factor 2."""
    octave = np.floor(np.log2(theta / theta.min())).astype(int)
    return blocks * (octave.max() + 1) + octave


def _successes(trials: int, p: float, rng: np.random.Generator) -> Integers:
    """Which of many coin tosses succeed, found by drawing the geometric waits between them."""
    found, last = [np.empty(0, dtype=np.int64)], -1
    while p > 0 and last < trials:
        expected = (trials - last) * p
        waits = rng.geometric(p, int(expected + 4 * np.sqrt(expected)) + 1)
        # Clipped, because the waits for a tiny p overflow when they are added up.
        found.append(last + np.minimum(waits, trials + 1).cumsum())
        last = int(found[-1][-1])
    positions = np.concatenate(found)
    return positions[positions < trials]
