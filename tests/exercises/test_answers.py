"""What a number, or a list of them, is told."""

from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from modspec.exercises import check
from modspec.exercises._kinds import Value


def told(answer, solution, mistakes=(), tolerance=5e-3):
    texts = {"id": "00-test", "hint": "", "explanation": ""}
    exercise = Value(solution=solution, mistakes=mistakes, tolerance=tolerance, **texts)
    return exercise.assess(answer, None).message


@pytest.mark.parametrize(
    ("answer", "solution", "words"),
    [
        (0.185 / 0.05**2, 74.0, "Correct"),
        (75, 74.0, "not the answer"),
        (74.2, 74.0, "Close, but the exact value is a whole number"),
        (10**9 + 1, 1e9, "not the answer"),
        (-352, -352.5, "Close"),
        (Fraction(2, 7), 2 / 7, "Correct"),
        (0.286, 2 / 7, "Correct"),
        (0.29, 2 / 7, "Close"),
        (0.28, 2 / 7, "Close"),
        (0.3, 2 / 7, "Close"),
        (0.31, 2 / 7, "not the answer"),
        (-0.286, 2 / 7, "not the answer"),
        (2 / 7 + 1j, 2 / 7, "not the answer"),
        (3.7, 14**0.5, "Close"),
        (4, 14**0.5, "not the answer"),
        (np.inf, np.inf, "Correct"),
        (1e300, np.inf, "not the answer"),
        ([0.17, 3], [1 / 6, 3], "Close, but not precise"),
        ([0.17, 4], [1 / 6, 3], "Part 2"),
        ([1e-6, 54.7], np.array([0, 54.7356]), "Correct"),
        ([0, 55], np.array([0, 54.7356]), "Close"),
        ([1, 54.7], np.array([0, 54.7356]), "Part 1"),
        (pd.Series([3, 5]), [3, 4], "Part 2"),
        ({3, 4}, [3, 4], "not a set"),
        ("34", [3, 4], "quotes"),
        ("[1/2, 1/6]", [1 / 2, 1 / 6], "Leave out the quotes"),
        (np.array(["1/2", "1/6"]), [1 / 2, 1 / 6], "Leave out the quotes"),
        ("sqrt(14)", 14**0.5, "Leave out the quotes"),
        ("½", 0.5, "Leave out the quotes"),
        ([" Unit", 2], ["unit", 2], "Correct"),
        (["degree", 2], ["unit", 2], "Part 1"),
    ],
)
def test_what_an_answer_is_told(answer, solution, words):
    assert words in told(answer, solution)


def test_no_tolerance_admits_a_mistake_or_the_next_whole_number():
    assert told(0.52, 0.5, [(0.52, "A slip.")], tolerance=0.5) == "A slip."
    assert told(0.519, 0.5, [(0.52, "A slip.")], tolerance=0.5) == "A slip."
    assert told(0.501, 0.5, [(0.52, "A slip.")], tolerance=0.5) == "Correct."
    assert told(75, 74.0, tolerance=0.5) == "That is not the answer."


def test_the_threshold_is_74_and_not_75():
    assert [n for n in range(70, 80) if check("07-threshold", n)] == [74]


def test_a_function_that_returns_a_fraction_in_quotes():
    assert "Leave out the quotes" in check("08-purity", lambda table: "1/2").message
