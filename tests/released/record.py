"""Record what a release promises: `python tests/released/record.py FOLDER`, run at that release."""

import inspect
import json
import pickle
import sys
from pathlib import Path

import networkx as nx

import modspec as ms

MODULES = {"ms": ms} | {
    f"ms.{name}": getattr(ms, name)
    for name in ("bounds", "datasets", "exercises", "explore", "plot")
}


def public_names():
    """Each public name, with its parameters as [name, kind, default] if it can be called."""
    found = {
        f"{at}.{n}": getattr(module, n) for at, module in MODULES.items() for n in module.__all__
    }
    for at, value in list(found.items()):
        if inspect.isclass(value) and not issubclass(value, Warning):
            found |= {f"{at}.{n}": member for n, member in vars(value).items() if n[0] != "_"}
    return {name: parameters(value) for name, value in found.items()}


def parameters(value):
    if not callable(value) or (inspect.isclass(value) and issubclass(value, Warning)):
        return None
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(value).parameters.values()
    ]


def explorer(name):
    """The values that each control takes, and the attributes that hold the results."""
    widget = getattr(ms.explore, name)()
    controls = {
        key: list(c.options)
        if hasattr(c, "options")
        else [c.min, c.max]
        if hasattr(c, "min")
        else []
        for key, c in widget.controls.items()
    }
    own = {*vars(widget), *vars(type(widget))} - set(widget.trait_names())
    return {"controls": controls, "attributes": sorted(n for n in own if n[0] != "_")}


def stored_objects():
    graph = nx.relabel_nodes(nx.barbell_graph(4, 0), dict(enumerate([*"abcdef", "=g", "Zoë"])))
    graph.add_edge("a", "b", weight=2.5)
    graph.add_node(7)
    net = ms.Network(graph, classes=[*"xxxxyyyyz"], title="Barbell", citation="None", notes=["Hi"])
    model = ms.BlockModel([[0.6, 0.1], [0.1, 0.4]], [3, 2], theta=[1, 0.5, 1.2, 1, 0.8])
    return {"network": net, "detection": ms.detect(net, k=1), "block_model": model}


def seeded_results():
    """The group sizes and σ that `detect` gives, on a small graph and above 8000 nodes."""
    large = ms.BlockModel([[0.004, 0.001, 0], [0.001, 0, 0.004], [0, 0.004, 0.001]], [3000] * 3)
    runs = {
        "football": ms.detect(ms.datasets.load("football"), 9, seed=3),
        "celegans": ms.detect(ms.datasets.load("celegans"), 4, "regularized", seed=1),
        "polblogs": ms.detect(ms.datasets.load("polblogs"), 3, seed=2),
        "large": ms.detect(large.sample(seed=5), 2, seed=4),
    }
    return {name: [[m.size for m in f.modules], round(f.sigma, 5)] for name, f in runs.items()}


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    records = {
        "names": public_names(),
        "explorers": {name: explorer(name) for name in ms.explore.__all__},
        "results": seeded_results(),
    }
    for title, record in records.items():
        lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in record.items()]
        (folder / f"{title}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
    (folder / "exercise_ids.txt").write_text("\n".join(ms.exercises.ids()) + "\n")
    for name, stored in stored_objects().items():
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(stored, protocol=4))
    stored_objects()["detection"].to_csv(folder / "groups.csv")
