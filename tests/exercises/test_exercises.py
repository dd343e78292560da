"""Every exercise is tried with its solution, a blank and its usual mistakes."""

import re

import numpy as np
import pytest

import modspec as ms
from modspec.exercises import _find, check, hint, ids, solution
from modspec.exercises._kinds import Code, Example, Exercise, Value

EXERCISES = [_find(name) for name in ids()]


def each(*kinds):
    chosen = [exercise for exercise in EXERCISES if type(exercise) in kinds]
    return pytest.mark.parametrize("exercise", chosen, ids=lambda exercise: exercise.id)


@each(Value, Example, Code)
def test_the_solution_passes(exercise):
    for seed in range(5):
        assert check(exercise.id, exercise.solution, seed=seed).passed


@each(Code)
def test_the_solution_passes_as_the_student_sees_it(exercise):
    source = re.findall(r"```python\n(.*?)```", solution(exercise.id), re.DOTALL)[-1]
    notebook = {"np": np, "ms": ms}
    exec(source, notebook)
    assert check(exercise.id, notebook[exercise.solution.__name__], seed=0).passed


@each(Value, Example, Code)
def test_a_blank_is_not_attempted(exercise):
    blanks = [..., None, [..., ...]]
    if isinstance(exercise, Code):
        blanks += [lambda *_: ..., lambda *_: None, lambda *_: 2 * ...]
    for blank in blanks:
        feedback = check(exercise.id, blank, seed=0)
        assert not feedback.passed
        assert feedback.message.startswith("Not attempted yet")


@each(Value, Example, Code)
def test_each_usual_mistake_draws_its_advice(exercise):
    assert exercise.mistakes
    for wrong, advice in exercise.mistakes:
        for seed in range(3):
            feedback = check(exercise.id, wrong, seed=seed)
            assert feedback.status == "incorrect"
            assert advice in feedback.message


@each(Value, Example, Code)
def test_nonsense_fails_without_raising(exercise):
    for nonsense in ["what?", {}, [], np.nan, np.zeros((2, 3, 4)), lambda *_: 0, lambda: 1 / 0]:
        assert check(exercise.id, nonsense, seed=0).status == "incorrect"


@each(Value, Example, Code, Exercise)
def test_the_hint_and_the_solution_are_folded_away(exercise):
    shown, folded = check(exercise.id)._repr_markdown_().split("<details>", 1)
    for text in (hint(exercise.id), solution(exercise.id)):
        assert len(text) > 20
        assert text in folded
        assert text not in shown
        assert not re.search(r"[\x00-\x09\x0b-\x1f]", text), "TeX needs a raw string"


def test_ids_are_distinct():
    assert len(set(ids())) == len(ids())


def test_a_function_is_tried_on_new_inputs_each_time():
    seen = []
    for _ in range(2):
        check("00-by-modulus", lambda M: seen.append(M.tobytes()))
    assert len(set(seen)) == len(seen) > 8


def test_a_function_that_changes_its_input_is_judged_on_the_original():
    def destructive(M):
        values = sorted(np.linalg.eigvalsh(M), key=abs, reverse=True)
        M[:] = 0
        return values

    assert check("00-by-modulus", destructive, seed=0).passed


def test_a_students_error_is_quoted_as_text():
    def failing(M):
        raise KeyError("<b>$a_$</b>")

    verdict = check("00-by-modulus", failing)._repr_markdown_().split("<details>")[0]
    assert "KeyError" in verdict
    assert "<b>" not in verdict
    assert "$" not in verdict


def test_a_misspelt_id_is_told_the_right_one():
    with pytest.raises(ValueError, match="did you mean '00-by-modulus'"):
        check("00-by-modulos", 1)
