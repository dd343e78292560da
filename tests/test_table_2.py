"""The paper's Table 2 is one optimum of k-means among many, as notebook 09 says."""

import networkx as nx
import pytest

import modspec as ms

# The size and Q of each group, by falling Q.
TABLE = [(86, 396), (1021, 377), (60, 289), (50, -75), (34, -335)]


def rows(found):
    return sorted(((m.size, round(m.Q)) for m in found.modules), key=lambda row: -row[1])


def distance(found):
    return sum(abs(Q - printed) for (_, Q), (_, printed) in zip(rows(found), TABLE, strict=True))


def test_the_ratio_rule_differs_from_the_choice_by_eye(require_dataset):
    found = ms.detect(require_dataset("ecoli_butland"))
    assert found.k == 1
    assert found.spectrum[:4] == pytest.approx([-31.42, 21.18, -16.15, 13.80], abs=0.005)


# First the call of the notebook, then a longer search from other starts.
@pytest.mark.parametrize(("seed", "starts"), [(0, 600), (1, 3000)])
def test_table_2_is_nearly_an_optimum_that_neither_score_picks(seed, starts, require_dataset):
    net = require_dataset("ecoli_butland")
    optima = ms.partitions(net, 4, seed=seed, starts=starts)
    nearest = min(optima, key=distance)
    assert len(optima) > 100
    assert {Q for _, Q in rows(nearest)} & {Q for _, Q in TABLE} == {396, 289, -75}
    assert all(abs(a[0] - b[0]) <= 5 for a, b in zip(rows(nearest), TABLE, strict=True))

    G = net.to_networkx()
    for module in nearest.modules:
        inner = 2 * G.subgraph(module.nodes).number_of_edges()
        expected = nx.volume(G, module.nodes) ** 2 / (2 * G.size())
        assert abs(module.Q - (inner - expected)) < 1e-9

    picked = [optima[0], min(optima, key=lambda each: each.inertia)]
    picked += [ms.detect(net, 4, seed=seed, select=score) for score in ("sigma", "inertia")]
    assert min(map(distance, picked)) > 10 * distance(nearest)
