"""Decimal points and decimal commas."""

import pytest


@pytest.mark.parametrize(
    ("weights", "expected"),
    [
        (["1,234", "0,5"], [1.234, 0.5]),
        (["1,234", "0.5"], [1234, 0.5]),
        (["1.234,5", "2.000"], [1234.5, 2000]),
        (["1,234,567", "2,000"], [1234567, 2000]),
        (["1\xa0234,5", "2 000"], [1234.5, 2000]),
        (["1.234", "2"], [1.234, 2]),
        (["2,8E+03", "1e-2"], [2800, 0.01]),
    ],
)
def test_other_numbers_prove_the_decimal_mark(read, links, weights, expected):
    assert list(links(read("a\tb\t{}\nb\tc\t{}\n".format(*weights))).values()) == expected


def test_a_typeset_minus_sign(read, links):
    assert links(read("a,b,−0.5\nb,c,−2\n", negative="abs")) == {"a-b": 0.5, "b-c": 2}
