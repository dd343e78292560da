"""A function that fails can be debugged from its feedback."""

import functools
import os
import subprocess
import sys

import nbformat
import numpy as np
from nbclient import NotebookClient

from modspec.exercises import check


def gain(A, C, i):
    d = A.sum(axis=1)
    return 2 * A[i, C].sum() + A[i, i] - d[i] * (2 * d[C].sum() + d[i]) / d.sum()


def test_the_inputs_have_loops():
    assert check("01-gain", gain).passed
    feedback = check("01-gain", lambda A, C, i: gain(A, C, i) - A[i, i])
    A, _, i = feedback.failing_input
    assert np.isclose(feedback.expected - feedback.received, A[i, i]) and A[i, i] > 0


def test_the_failing_input_is_the_smallest_that_fails():
    sizes = []

    def wrong_from_six_nodes(A, C, i):
        sizes.append(len(A))
        return gain(A, C, i) if len(A) < 6 else None

    feedback = check("01-gain", wrong_from_six_nodes)
    assert len(feedback.failing_input[0]) == min(n for n in sizes if n >= 6)
    assert min(sizes) <= 4 and max(sizes) >= 10
    assert feedback.message == "Your function should return a single number, not None."


def test_the_input_is_shown_so_that_it_can_be_typed_in():
    feedback = check("01-gain", lambda A, C, i: 12345.0)
    shown = repr(feedback).split("fails:\n")[1].split("expected:")[0]
    typed = {}
    exec(shown, typed)
    for name, argument in zip("ACi", feedback.failing_input, strict=True):
        np.testing.assert_allclose(typed[name], argument, rtol=1e-4)
    for text in (repr(feedback), feedback._repr_markdown_()):
        assert shown in text and "received: 12345" in text
        assert f"expected: {feedback.expected:.5g}" in text


def test_a_right_answer_has_no_failing_input():
    feedback = check("01-gain", gain)
    assert feedback.failing_input is feedback.expected is feedback.received is None


def test_a_rounded_result_is_a_near_miss_and_shows_the_digits_that_differ():
    feedback = check("01-gain", lambda A, C, i: gain(A, C, i) * (1 + 2e-6))
    assert feedback.message.startswith("Close")
    expected, received = (line.split()[1] for line in repr(feedback).splitlines()[-3:-1])
    assert expected != received


def test_a_function_that_changes_its_input_changes_neither_verdict_nor_feedback():
    def destructive(A, C, i, offset=0):
        result = gain(A, C, i) + offset
        A[:] = 0
        C.clear()
        return result

    assert check("01-gain", destructive).passed
    feedback = check("01-gain", functools.partial(destructive, offset=1))
    for _ in range(2):
        assert destructive(*feedback.failing_input) == feedback.received - 1


def test_feedback_is_the_same_in_every_process_unless_a_seed_is_given():
    program = "import modspec as ms; print(ascii(ms.exercises.check('01-gain', lambda *_: 0)))"
    environment = os.environ | {"PYTHONHASHSEED": "1"}
    elsewhere = subprocess.check_output([sys.executable, "-c", program], env=environment, text=True)
    assert elsewhere.strip() == ascii(check("01-gain", lambda *_: 0))
    assert elsewhere.strip() != ascii(check("01-gain", lambda *_: 0, seed=1))


def test_an_exception_names_the_students_line_in_a_real_kernel():
    helper = "def solve(M):\n    row = M[:1]\n    return np.linalg.inv(row)"
    answer = "def f(M):\n    M = M + 0\n\n    return {}\n\ncheck('00-by-modulus', f)"
    sources = [
        f"{helper}\nimport numpy as np\nfrom modspec.exercises import check",
        *(answer.format(line) for line in ["M[99]", "np.linalg.inv(M[:1])", "solve(M)"]),
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
    NotebookClient(notebook, kernel_name="python3").execute()
    own, in_numpy, in_helper = (cell.outputs[0].data["text/plain"] for cell in notebook.cells[1:])
    assert "IndexError in line 4, in f (return M[99])" in own
    assert "LinAlgError in line 4, in f (return np.linalg.inv(M[:1]))" in in_numpy
    assert "LinAlgError in line 3, in solve (return np.linalg.inv(row))" in in_helper


def test_a_function_with_too_few_parameters():
    feedback = check("01-gain", lambda A: 0)
    assert isinstance(feedback.error, TypeError) and "3 were given" in feedback.message


def test_a_students_error_and_result_are_quoted_as_text():
    def failing(M):
        raise KeyError("<b>$a_$</b>")

    for answer in (failing, lambda M: "</pre><b>$a_$</b>"):
        shown = check("00-by-modulus", answer)._repr_markdown_().split("<details>")[0]
        assert "<b>" not in shown and "$" not in shown and shown.count("</pre>") == 1
