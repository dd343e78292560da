"""Every exercise is tried with its solution, a blank and its usual mistakes."""

import re

import numpy as np
import pytest

import modspec as ms
from modspec.exercises import _find, check, hint, ids, solution
from modspec.exercises._answers import close
from modspec.exercises._kinds import Code, Example, Exercise, Value

EXERCISES = [_find(name) for name in ids()]


def kind_of(exercise):
    return next(kind for kind in (Value, Example, Code, Exercise) if isinstance(exercise, kind))


def each(*kinds):
    chosen = [exercise for exercise in EXERCISES if kind_of(exercise) in kinds]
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


def variants(answer, change):
    """Copies of an answer, each with one number replaced by one of ``change(number)``."""
    if isinstance(answer, list | tuple | np.ndarray):
        for i, part in enumerate(answer):
            for variant in variants(part, change):
                yield [*answer[:i], variant, *answer[i + 1 :]]
    elif not isinstance(answer, str | set) and np.isfinite(answer):
        yield from change(answer)


def to_three_digits(answer):
    if isinstance(answer, list | tuple | np.ndarray):
        return [to_three_digits(part) for part in answer]
    if isinstance(answer, str | set) or abs(answer) >= 100:
        return answer
    return float(f"{answer:.3g}")


@each(Value)
def test_no_neighbouring_whole_number_passes(exercise):
    def neighbours(x):
        return [whole for whole in range(round(x) - 1, round(x) + 2) if abs(whole - x) > 1e-6]

    for wrong in variants(exercise.solution, neighbours):
        assert check(exercise.id, wrong).status == "incorrect"


@each(Value)
def test_three_digits_pass_and_tell_the_solution_from_each_mistake(exercise):
    assert check(exercise.id, to_three_digits(exercise.solution)).passed
    for wrong, advice in exercise.mistakes:
        assert not close(wrong, exercise.solution, 2 * exercise.tolerance)
        assert check(exercise.id, to_three_digits(wrong)).message == advice


@each(Value, Example)
def test_a_fraction_in_quotes_draws_the_advice_about_quotes(exercise):
    for quoted in ["1/3", *variants(exercise.solution, lambda x: ["1/3"])]:
        feedback = check(exercise.id, quoted)
        # An Example may take any text as the name of a node or a group.
        named = feedback.passed and isinstance(exercise, Example)
        assert named or "Leave out the quotes" in feedback.message


@each(Code)
def test_each_usual_mistake_can_be_repeated_on_its_failing_input(exercise):
    for wrong, _ in exercise.mistakes:
        feedback = check(exercise.id, wrong)
        assert "The smallest input on which it fails" in repr(feedback)
        with np.errstate(all="ignore"):
            np.testing.assert_equal(wrong(*feedback.failing_input), feedback.received)
        assert close(exercise.solution(*feedback.failing_input), feedback.expected, 1e-9)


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


def test_an_exercise_belongs_to_the_notebook_whose_file_declares_it(monkeypatch):
    first, last = (ms.exercises._exercises_of(number) for number in ("00", "11"))
    moved = Exercise(id="00-moved", hint="A hint.", explanation="An answer.")
    monkeypatch.setattr("modspec.exercises._11_your_network.EXERCISES", [*last, moved])
    assert ids(11)[-1] == ids("11")[-1] == "00-moved"
    assert ids(0) == [exercise.id for exercise in first]
    assert hint("00-moved") == "A hint."
    with pytest.raises(ValueError, match="notebook must be a number"):
        ids(99)


def test_a_misspelt_id_is_told_the_right_one():
    with pytest.raises(ValueError, match="did you mean '00-by-modulus'"):
        check("00-by-modulos", 1)
