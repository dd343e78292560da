"""The figure on the front page: one slider turns two communities into two anti-communities."""

import numpy as np
from matplotlib.axes import Axes

import modspec as ms
from modspec.explore._framework import Explorer, node_facts, slider
from modspec.plot import marks, panels
from modspec.plot.groups import Groups
from modspec.plot.style import label

SIZE, DENSITY, SHOWN = 20, 0.5, 12
SIDES = np.repeat([0, 1], SIZE)
MEANINGS = {
    "community": "It stands out and is positive: the groups are communities.",
    "anti-community": "It stands out and is negative: the groups are anti-communities.",
}


class Idea(Explorer):
    """Two planted groups, the eigenvalues of M, and the eigenvector that finds the groups."""

    description = (
        "A network of two groups, the eigenvalues of its modularity matrix, and its dominant "
        "eigenvector. One eigenvalue stands out: it is positive if most edges lie within the "
        "groups, and negative if most lie between them. Its eigenvector has one sign on each group."
    )
    suggestions = {
        "Communities": {"within": 90},
        "No structure": {"within": 50},
        "Anti-communities": {"within": 10},
    }

    def __init__(self) -> None:
        self._coins = np.random.default_rng(0).random((2 * SIZE, 2 * SIZE))
        within = slider("% of edges within the two groups", 90, 0, 100, 5)
        super().__init__({"within": within}, panels=[1.3, 1, 1], height=300, below=66)

    def book_grid(self) -> dict[str, range]:
        return {"within": range(0, 101, 5)}

    def _draw(self, axes: list[Axes]) -> str:
        share = self.controls["within"].value / 100
        chances = DENSITY * np.where(SIDES[:, None] == SIDES, share, 1 - share)
        upper = np.triu(self._coins < chances, 1)
        names = [f"{side} {i + 1}" for side in ("left", "right") for i in range(SIZE)]
        self.network = ms.Network(upper | upper.T, names)
        values, U = ms.dominant_eigenpairs(ms.modularity_matrix(self.network), SHOWN)
        u = U[:, 0] * np.sign(U[SIDES == 1, 0].sum())
        kind = "community" if values[0] > 0 else "anti-community"
        groups = Groups.of_kinds(
            (u > 0).astype(int), ["entry below 0", "entry above 0"], [kind] * 2
        )

        discs = panels.group_layout(SIDES) * [1.08, 1]
        discs[:, 0] *= np.sign(discs[-1, 0])
        panels.drawing(axes[0], self.network.adjacency, discs, groups, title="The network")
        panels.spectrum(axes[1], values, 1, "Eigenvalues of its matrix M")
        axes[1].set_ylim(-12, 12)
        _draw_eigenvector(axes[2], u, groups)

        right = np.count_nonzero(groups.labels == SIDES)
        meaning = MEANINGS[kind] if abs(values[0] / values[1]) > 1.2 else "It does not stand out."
        return (
            f"The first eigenvalue is {marks.number(round(values[0], 1))}. {meaning}\n"
            f"The signs of its eigenvector put {right} of {2 * SIZE} nodes in their own group."
        )

    def _node_facts(self) -> dict:
        return dict(node_facts(self.network))


def _draw_eigenvector(ax: Axes, u: np.ndarray, groups: Groups) -> None:
    panels.line(ax, [-1, len(u)], [0, 0], color="grey", linewidth=0.6)
    for nodes, colour, marker in groups.members():
        panels.dots(ax, nodes, u[nodes], colour, marker, size=5)
    marks.nodes(ax, range(len(u)), u)
    ax.set(xlim=(-1, len(u)), ylim=(-0.5, 0.5))
    ax.set_xticks([SIZE / 2, 3 * SIZE / 2], ["left group", "right group"])
    label(ax, "The first eigenvector", "node", "entry")
