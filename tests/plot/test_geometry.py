import numpy as np
import pytest

import modspec as ms

LEVEL = [[1, 0], [0, 1], [0, 0]]


def texts(picture):
    return {text.get_text() for text in picture.axes[0].texts}


def test_the_triangle_is_labelled_and_drawn_to_scale():
    picture = ms.plot.projection([[3, 2], [2, 0]], [1, 0])
    assert {"‖M‖² = 17", "‖P‖² = 9", "‖M − P‖² = 8", "43°"} <= texts(picture)
    hypotenuse = picture.axes[0].lines[1].get_xydata()
    assert np.allclose(hypotenuse, [[0, 0], np.sqrt([9 / 17, 8 / 17])])


@pytest.mark.parametrize(("x", "angle"), [([1, 0], "0°"), ([0, 1], "90°")])
def test_a_flat_triangle_is_drawn_too(x, angle):
    assert angle in texts(ms.plot.projection([[1, 0], [0, 0]], x))


@pytest.mark.parametrize(("second", "degrees"), [([0, 1, 0], 0), ([5, 1, 1], 45), ([0, 0, 2], 90)])
def test_the_planes_show_their_larger_angle(second, degrees):
    assert f"θ₂ = {degrees}°" in texts(ms.plot.planes(LEVEL, np.c_[[1, 0, 0], second]))


@pytest.mark.parametrize("Y", [np.eye(3), np.ones((3, 2)), np.eye(4, 2)])
def test_only_planes_in_space_are_drawn(Y):
    with pytest.raises(ValueError, match="3 × 2, of rank 2"):
        ms.plot.planes(LEVEL, Y)
