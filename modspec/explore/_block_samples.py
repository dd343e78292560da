"""What the explorers of a random sample share: fixed coins, the method's run, and colours."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import ipywidgets as widgets
import numpy as np

from ..detection import detect
from ..network import Floats, Network
from ..plot.groups import Groups
from ..results import Detection
from ..sbm import BlockModel
from ._blocks import BlockExplorer
from ._framework import Facts, NoPicture, hidden_seed, node_facts, redraw_button


class SampledExplorer(BlockExplorer):
    """A block explorer that draws ``network`` from its model, and finds the groups ``found``."""

    network: Network
    found: Detection | None = None
    #: The most nodes that a block can have.
    largest_block: int

    def __init__(self, start: str, extras: Mapping[str, widgets.Widget]) -> None:
        self._uniforms: dict[int, Floats] = {}
        seed = hidden_seed()
        super().__init__(start, {**extras, "seed": seed}, [redraw_button(seed)])

    def _run(self, k: int, **options: Any) -> tuple[BlockModel, Detection]:
        """Draw the sample, and run `detect` on it."""
        self.network, self.found = self._sampled(self.model), None
        model = self._model_with_edges()
        linked = np.count_nonzero(self.network.degrees)
        if not linked:
            raise NoPicture("This sample has no edge. Raise an entry of B or a block size.")
        if k >= linked:
            raise NoPicture(
                f"Only {linked} nodes have an edge, so k = {k} is above the rank of M. "
                "Raise an entry of B or a block size."
            )
        self.found = detect(self.network, k, **options)
        return model, self.found

    def _sampled(self, model: BlockModel) -> Network:
        """Each possible pair owns a fixed uniform number, and is linked if that is below b_ab."""
        seed = self.controls["seed"].value
        if seed not in self._uniforms:
            shape = (self.block_range[1] * self.largest_block,) * 2
            self._uniforms = {seed: np.random.default_rng(seed).random(shape)}
        used = np.flatnonzero(np.arange(self.largest_block) < model.sizes[:, None])
        upper = np.triu(self._uniforms[seed][used][:, used] < model.expected_adjacency(), 1)
        return Network(upper | upper.T, classes=model.labels)

    def _node_facts(self) -> Facts:
        blocks = [f"block {a + 1}" for a in self.model.labels.tolist()]
        return node_facts(self.found or self.network, **{"known class": blocks})


def in_order_of_blocks(found: Detection) -> Groups:
    """The groups by position and not by |q|, so that they keep their colours as sliders move."""
    order = np.argsort([np.mean(module.nodes) for module in found.modules], kind="stable")
    labels = np.where(found.labels < 0, -1, np.argsort(order)[found.labels])
    kinds = [found.modules[g].kind for g in order]
    return Groups.of_kinds(labels, kinds, kinds)
