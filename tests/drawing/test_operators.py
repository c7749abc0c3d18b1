import pytest
from PySide6.QtGui import QColor, QImage, QPainter

from cograph_gui.drawing.figure import Figure, Operator
from cograph_gui.drawing.output.painter import paint
from cograph_gui.drawing.theme import DARK, LIGHT
from cograph_gui.engine.graphs.kinds import JOIN, KIND_NAME, UNION


def lightness(kind, style, theme):
    """Averaged over the node, as it is seen from afar."""
    image = QImage(22, 22, QImage.Format.Format_RGB32)
    image.fill(QColor(theme.paper))
    with QPainter(image) as painter:
        paint(painter, Figure(22, 22, [Operator(11, 11, 15, style or KIND_NAME[kind], kind)]), theme)
    return sum(image.pixelColor(x, y).lightnessF() for x in range(22) for y in range(22)) / 22**2


@pytest.mark.parametrize("theme", [LIGHT, DARK], ids=["light", "dark"])
@pytest.mark.parametrize("style", ["", "lit", "selected", "marked"])
def test_a_join_and_a_union_differ_even_when_blurred_and_grey(qapp, style, theme):
    assert abs(lightness(JOIN, style, theme) - lightness(UNION, style, theme)) > 0.15
