"""Still pictures: described, and stacked for a phone."""

from PIL import Image

import modspec as ms
from book.pictures import as_output, cuts_between_panels, stacked, still


def test_panels_are_cut_at_the_wide_white_bands_only():
    image = Image.new("RGB", (900, 10), "white")
    # The last strip stands for a colour bar, and the band at 150 for the room beside a label.
    for left, right in [(0, 150), (155, 280), (321, 580), (621, 820), (870, 900)]:
        image.paste("red", (left, 0, right, 10))
    cuts = cuts_between_panels(image)
    assert cuts == [0, 300, 600, 900]
    column = stacked(image, cuts)
    assert column.size == (300, 30)
    assert sorted(column.getcolors()) == sorted(image.getcolors())


def test_a_description_stays_text(tmp_path):
    figure = ms.plot.described(ms.plot.figure()[0], 'The node "<b>".')
    html = still(as_output(figure), tmp_path)
    assert 'alt="The node &quot;&lt;b&gt;&quot;."' in html
    assert (tmp_path / html.split('<img src="')[1].split('"')[0]).is_file()
