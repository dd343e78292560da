"""The problem sets: through real nbgrader, and against wrong answers."""

import csv
import os
import re
import shutil
import subprocess
import sys
import sysconfig
from itertools import cycle
from pathlib import Path

import nbformat
import pytest

COURSE = Path(__file__).parents[2] / "coursework"
SOURCES = {path.parent.name: path for path in sorted(COURSE.glob("source/*/*.ipynb"))}
TOTALS = {"ps1": 100, "ps2": 125, "ps3": 100}
SECRET = re.compile(r"### BEGIN (?:SOLUTION|HIDDEN TESTS)\n(.*?)### END", re.DOTALL)

# An answer cell, a piece of its solution, and what a student might write instead.
MISTAKES = [
    ("norm_budget", "2 * np.sum", "np.sum"),
    ("norm_budget", "np.sum(T**2) - inner", "2 * np.sum(np.diag(T, 1) ** 2)"),
    ("squared_norm", "A.power(2)", "A"),
    ("squared_norm", "d / mu,", "d,"),
    ("capacity", "np.sort(np.linalg.eigvalsh(M) ** 2)", "(np.linalg.eigvalsh(M) ** 2)"),
    ("capacity", "means >=", "squares >="),
    ("capacity", "means >=", "means >"),
    ("most_sets", '"football"))', '"football"), "degree")'),
    ("swaps_needed", "g**2 / 16", "g**2 / 8"),
    ("swaps_needed", "g**2 / 16", "g / 4"),
    ("swaps_needed", "np.abs(np.linalg.eigvalsh(M))", "np.linalg.eigvalsh(M)"),
    ("swaps_needed", "np.ceil", "np.round"),
    ("mistake_chain", "np.abs(values)", "values"),
    ("mistake_chain", "[: g - 1]", "[:g]"),
    ("mistake_chain", "dominant[-1]", "dominant[0]"),
    ("mistake_chain", "4 / min", "4 / max"),
    ("mistake_chain", "(M @ X) ** 2", "(X.T @ M @ X) ** 2"),
    ("mistake_chain", "labels[:, None]", "np.sort(labels)[:, None]"),
    ("mistake_chain", "other <= own", "factor * own >= 1"),
    ("onset", "[-2]", "[0]"),
    ("onset", "Z * np.sqrt(np.outer(sizes, sizes))", "Z"),
    ("dial_range", "sizes.min()", "sizes.max()"),
    ("dial_range", "max(d - n, -d * odds)", "-d * odds"),
    ("dial_range", "min(d, (n - d) * odds)", "d"),
    ("design", "np.sqrt(np.outer(sizes, sizes))", "sizes.mean()"),
    ("coarse_scores", "np.diag(counts @ Z @ counts.T)", "counts**2 @ np.diag(Z)"),
    ("coarse_scores", "counts.sum(axis=1)", "sizes.mean()"),
    ("fewest_towns", " + 1", ""),
    ("absorbed", "(1 - 1 / sizes)", "(0 * sizes)"),
    ("absorbed", "1 - 1 / sizes", "1 - 2 / sizes"),
    ("absorbed", "1 / sizes", "0 / sizes"),
    ("absorbed", "B * (1 - B)", "B"),
    ("predicted_cosine", "B * (1 - B)", "B"),
    ("predicted_cosine", "np.outer(delta, delta) / (sizes @ delta)", "B.mean()"),
    ("fewest_nodes", "(n) + 1", "(n + 1)"),
    ("fewest_nodes", "n / 3", "n / 2"),
    ("fewest_nodes", "2 * noise", "noise"),
    ("fewest_nodes", "(signal - noise)", "signal"),
    ("noise_allowed", "(m + 1)", "m"),
    ("noise_allowed", "min(1, ", "min(np.inf, "),
    ("noise_allowed", "sizes.max()", "sizes.mean()"),
    ("noise_allowed", "moduli[1]", "moduli[-1]"),
    ("noise_allowed", "np.abs(", "("),
    ("noise_allowed", "(len(B) - 1)", "1"),
    ("noise_allowed", "(root + c)", "c"),
    ("lift", "np.unique(classes)", "np.array(list(dict.fromkeys(classes)))"),
    ("lift", "Theta.T @ A", "Theta.T @ (A > 0)"),
    ("rewire", "A = A.copy()", "pass"),
    ("rewire", "if turn", "if False"),
    ("rewire", "len({a, b, c, d}) == 4 and ", ""),
    ("rewire", " and not (A[a, d] or A[c, b])", ""),
    ("rewire", "edges[i], edges[j] = [a, d], [c, b]", "pass"),
    ("rewire", "rng.random", "np.random.random"),
    ("p_values", ">=", ">"),
    ("p_values", "np.abs(shuffled)", "shuffled"),
    ("moved", "placed & ", ""),
    ("moved", "partner[new] = old", "partner[old] = new"),
    ("moved", "partner[labels]", "overlap.argmax(axis=1)[labels]"),
    ("moved", "len(overlap), -1", "len(overlap), 1"),
    ("scores", "-np.abs(values)", "-values"),
    ("scores", "[:k]", "[::-1][-k:]"),
    ("auc", " + np.mean(difference == 0) / 2", ""),
]

# Right answers that take another road than the model solution.
ALTERNATIVES = {
    "norm_budget": """
def norm_budget(M, X):
    P = X @ X.T
    R, H = np.eye(len(M)) - P, X @ np.diag(np.diag(X.T @ M @ X)) @ X.T
    parts = H, P @ M @ P - H, P @ M @ R + R @ M @ P, R @ M @ R
    return tuple((np.linalg.norm(part) / np.linalg.norm(M)) ** 2 for part in parts)
""",
    "squared_norm": """
def squared_norm(A, mu):
    E, d = A.tocoo(), A @ np.ones(len(mu))
    terms = E.data * (E.data - 2 * d[E.row] * d[E.col] / d.sum()) / (mu[E.row] * mu[E.col])
    return float(terms.sum() + (np.sum(d**2 / mu) / d.sum()) ** 2)
""",
    "capacity": """
def capacity(M, t):
    s = np.linalg.svd(M)[1]
    return max(k for k in range(len(M) + 1) if k * t * t <= s[:k] @ s[:k])
""",
    "swaps_needed": """
def swaps_needed(M, k):
    g = -np.diff(np.linalg.svd(M)[1])[k - 1]
    return np.ceil(max(g * g / 16, g / 4))
""",
    "mistake_chain": """
def mistake_chain(M, labels):
    X = ms.measure_vectors(np.ones_like(M), labels)
    values, U = ms.dominant_eigenpairs(M, labels.max())
    own, norm = X @ X.T @ U, np.linalg.norm
    others = [own[labels != a] for a in labels]
    gap = min(norm(c - rest, axis=1).min() for c, rest in zip(own, others))
    wrong = [norm(u - rest, axis=1).min() <= norm(u - c) for u, c, rest in zip(U, own, others)]
    lengths = norm(U - own), norm(M - M @ X @ X.T) / values[-1]
    return [sum(wrong), *((2 * length / gap) ** 2 for length in lengths)]
""",
    "onset": "threshold, eigenvalue = 0.1123, 2.108",
    "dial_range": """
def dial_range(sizes, d):
    n = sum(sizes)
    slopes = [-1 / n, *(1 / m - 1 / n for m in sizes)]
    ends = [sorted([-d / n / slope, (1 - d / n) / slope]) for slope in slopes]
    return [max(low for low, _ in ends), min(high for _, high in ends)]
""",
    "design": """
def design(sizes, d, values, V):
    basis = np.column_stack([np.sqrt(sizes / sum(sizes)), V]) / np.sqrt(sizes)[:, None]
    return basis * [d, *values] @ basis.T
""",
    "coarse_scores": """
def coarse_scores(B, sizes, groups):
    E, sets = B * np.outer(sizes, sizes), [groups == i for i in set(groups)]
    Q = [E[C][:, C].sum() - E[C].sum() ** 2 / E.sum() for C in sets]
    return [sum(Q), sum((value / sizes[C].sum()) ** 2 for value, C in zip(Q, sets))]
""",
    "absorbed": """
def absorbed(B, sizes):
    draws = np.outer(sizes, sizes)
    draws[np.diag_indices(len(B))] = 4 * (sizes * (sizes - 1) // 2) + sizes
    return np.sum(draws * (B - B * B) / np.outer(sizes, sizes))
""",
    "predicted_cosine": """
def predicted_cosine(B, sizes):
    pairs, delta = np.outer(sizes, sizes), B @ sizes
    signal = np.sum(pairs * (B - np.outer(delta, delta) / np.sum(pairs * B)) ** 2)
    return (1 + np.sum(pairs * (B - B * B)) / signal) ** -0.5
""",
    "noise_allowed": """
def noise_allowed(B, sizes, m):
    from scipy.optimize import brentq
    k = len(sizes) - 1
    signal = np.linalg.svd(ms.BlockModel(B, sizes).small_matrix())[1][k - 1]
    def excess(noise):
        beta = 2 * (1 + 2**0.5) ** 2 * k * noise**2 / (signal - noise) ** 2
        return max(beta - 1, beta * max(sizes) - m - 1)
    return brentq(excess, 0, signal / 2)
""",
    "lift": """
def lift(A, classes):
    sets = [classes == name for name in np.unique(classes)]
    return [[A[C][:, D].sum() * A.sum() / A[C].sum() / A[D].sum() for D in sets] for C in sets]
""",
    "rewire": """
def rewire(A, attempts, rng):
    edges, A = np.argwhere(np.tril(A)), A > 0
    for _ in range(attempts):
        chosen = rng.choice(len(edges), 2, replace=False)
        (a, b), (c, d) = rng.permuted(edges[chosen], axis=1)
        if len({a, b, c, d}) == 4 and not A[a, d] and not A[c, b]:
            A[[a, b, c, d], [b, a, d, c]], A[[a, d, c, b], [d, a, b, c]] = False, True
            edges[chosen] = (a, d), (c, b)
    return A.astype(int)
""",
    "p_values": """
def p_values(observed, shuffled):
    return [np.mean(np.abs([x, *column]) >= abs(x)) for x, column in zip(observed, shuffled.T)]
""",
    "moved": """
def moved(reference, labels):
    from itertools import permutations
    renamings = permutations(range(max(*reference, *labels) + 1))
    tries = ([b >= 0 and new[b] != a for a, b in zip(reference, labels)] for new in renamings)
    return min(tries, key=sum)
""",
    "scores": """
def scores(A, k):
    M = ms.modularity_matrix(A)
    values, U = ms.dominant_eigenpairs(M)
    return A - (U[:, k:] * values[k:]) @ U[:, k:].T
""",
    "auc": """
def auc(edges, others):
    from sklearn.metrics import roc_auc_score
    return roc_auc_score([1] * len(edges) + [0] * len(others), [*edges, *others])
""",
}


def cells(path):
    return nbformat.read(path, as_version=4).cells


def points(cell):
    return cell.metadata.nbgrader.get("points", 0)


def code(cells):
    return [cell for cell in cells if cell.cell_type == "code"]


def problems():
    """For each answer in code: the code before it, its solution, and both kinds of checks."""
    found = {}
    for path in SOURCES.values():
        imports, *rest = code(cells(path))
        setup = imports.source
        for cell in rest:
            name = cell.metadata.nbgrader.grade_id
            if cell.metadata.nbgrader.solution:
                problem = found[name] = {"setup": setup, "solution": cell.source}
                problem.update(visible="", hidden="")
                setup += "\n" + cell.source
            elif points(cell):
                problem[name.rpartition("-")[2]] += cell.source + "\n"
    return found


PROBLEMS = problems()


def run(*sources):
    namespace = {}
    for source in sources:
        exec(source, namespace)
    return namespace


@pytest.mark.parametrize("name", ["ps1", "ps2", "ps3"])
def test_stated_points_are_the_points_given(name):
    notebook = cells(SOURCES[name])
    text = "\n".join(cell.source for cell in notebook)
    stated = [int(n) for n in re.findall(r"^## Problem.*\((\d+) points\)", text, re.MULTILINE)]
    given = []
    for cell in notebook:
        if cell.source.startswith("## Problem"):
            given.append(0)
        elif points(cell):
            given[-1] += points(cell)
        if cell.cell_type == "markdown" and points(cell):
            scheme = cell.source.partition("**Marking scheme.**")[2]
            assert sum(map(int, re.findall(r"\((\d+)\)", scheme))) == points(cell)
    assert given == stated and sum(given) == TOTALS[name]
    assert f"{sum(given)} points." in notebook[0].source


def test_released_cells_keep_their_ids_and_points():
    """A gradebook knows a cell by its id."""
    today = {
        f"{name} {cell.metadata.nbgrader.grade_id} {points(cell)}"
        for name, path in SOURCES.items()
        for cell in cells(path)
    }
    assert set(Path(__file__).with_name("released_cells.txt").read_text().splitlines()) <= today


def test_every_answer_in_code_has_a_mistake_to_reject():
    assert {name for name, _, _ in MISTAKES} == set(PROBLEMS)


@pytest.mark.parametrize("name", PROBLEMS)
def test_solution_passes_its_checks(name):
    problem = PROBLEMS[name]
    assert "assert" in problem["hidden"]
    run(problem["setup"], problem["solution"], problem["visible"], problem["hidden"])


@pytest.mark.parametrize("name", ALTERNATIVES)
def test_another_right_answer_passes_too(name):
    problem = PROBLEMS[name]
    run(problem["setup"], ALTERNATIVES[name], problem["visible"], problem["hidden"])


@pytest.mark.parametrize(("name", "right", "wrong"), MISTAKES)
def test_hidden_checks_reject_a_plausible_mistake(name, right, wrong):
    problem = PROBLEMS[name]
    assert right in problem["solution"]
    namespace = run(problem["setup"], problem["solution"].replace(right, wrong))
    with pytest.raises(AssertionError):
        exec(problem["hidden"], namespace)


@pytest.mark.parametrize("name", [name for name in PROBLEMS if PROBLEMS[name]["visible"]])
def test_hidden_checks_reject_answers_copied_from_the_visible_ones(name):
    problem, results = PROBLEMS[name], []
    namespace = run(problem["setup"], problem["solution"])
    solution = namespace[name]

    def record(*arguments):
        results.append(solution(*arguments))
        return results[-1]

    exec(problem["visible"], namespace | {name: record})
    replies = cycle(results)
    namespace[name] = lambda *_: next(replies)
    exec(problem["visible"], namespace)
    with pytest.raises((AssertionError, ValueError)):
        exec(problem["hidden"], namespace)


def nbgrader(course, *arguments, status=0):
    command = [sys.executable, "-m", "nbgrader", *arguments]
    environment = os.environ | {
        # Without the user's own nbgrader settings.
        "JUPYTER_CONFIG_DIR": str(course / "no-config"),
        # nbgrader runs the command alembic, and the environment may not be activated.
        "PATH": os.pathsep.join([sysconfig.get_path("scripts"), *os.get_exec_path()]),
    }
    done = subprocess.run(command, cwd=course, env=environment, capture_output=True, text=True)
    assert done.returncode == status, done.stderr
    return done.stderr


def exported(course):
    nbgrader(course, "export")
    with (course / "grades.csv").open() as file:
        return {(row["student_id"], row["assignment"]): row for row in csv.DictReader(file)}


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    pytest.importorskip("nbgrader", reason='needs nbgrader: pip install ".[grading]"')
    course = tmp_path_factory.mktemp("coursework")
    shutil.copytree(COURSE / "source", course / "source")
    shutil.copy(COURSE / "nbgrader_config.py", course)
    nbgrader(course, "generate_assignment", "ps*")
    return course


@pytest.fixture(scope="module")
def marks(released):
    shutil.copytree(released / "source", released / "submitted" / "solved")
    shutil.copytree(released / "release", released / "submitted" / "blank")
    nbgrader(released, "autograde", "ps*")
    return exported(released)


@pytest.mark.parametrize("name", SOURCES)
def test_student_version_holds_no_solution_or_hidden_check(name, released):
    source, student = cells(SOURCES[name]), cells(released / "release" / name / SOURCES[name].name)
    for ours, theirs in zip(source, student, strict=True):
        if ours.metadata.nbgrader.solution and ours.cell_type == "markdown":
            assert theirs.source == "YOUR ANSWER HERE"
        elif ours.metadata.nbgrader.solution or ours.metadata.nbgrader.grade_id.endswith("hidden"):
            (secret,) = SECRET.findall(ours.source)
            assert not any(line in theirs.source for line in secret.splitlines() if line.strip())
        assert not re.search("Model answer|Marking scheme|### BEGIN", theirs.source)
        assert not theirs.get("outputs")


@pytest.mark.parametrize("name", SOURCES)
def test_solved_earns_all_automatic_points_and_blank_none(name, marks, released):
    automatic = sum(map(points, code(cells(SOURCES[name]))))
    assert float(marks["solved", name]["score"]) == automatic > 0
    assert float(marks["solved", name]["max_score"]) == TOTALS[name]
    assert float(marks["blank", name]["score"]) == 0
    # The experiments earn no points, but must run too.
    solved = code(cells(released / "autograded" / "solved" / name / SOURCES[name].name))
    assert not [out for cell in solved for out in cell.outputs if out.output_type == "error"]


def test_a_misnamed_notebook_is_exported_as_0_until_it_is_renamed(marks, released):
    folder = released / "submitted" / "misnamed" / "ps2"
    folder.mkdir(parents=True)
    misnamed = Path(shutil.copy(SOURCES["ps2"], folder / "block_models (1).ipynb"))
    log = nbgrader(released, "autograde", "ps2", "--student", "misnamed", status=1)
    assert "Skipping unknown notebook" in log
    assert float(exported(released)["misnamed", "ps2"]["score"]) == 0

    misnamed.rename(folder / "block_models.ipynb")
    nbgrader(released, "autograde", "ps2", "--student", "misnamed", "--force")
    assert exported(released)["misnamed", "ps2"]["score"] == marks["solved", "ps2"]["score"]
