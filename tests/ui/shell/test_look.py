"""Small controls that must be told apart from their neighbours."""

from PySide6.QtCore import QEvent, QPoint
from PySide6.QtGui import QColor, QHelpEvent
from PySide6.QtWidgets import QApplication, QToolTip

from cograph_gui.ui.widgets.look import theme_of
from tests.ui.driver import click


def test_play_is_solid_and_next_is_open(lab):
    def filled(name):
        return lab[name].icon().pixmap(16, 16).toImage().pixelColor(6, 8).alpha() > 0

    assert filled("playbackPlay") and not filled("playbackNext")


def test_the_list_of_a_combo_box_has_a_border(lab):
    click(box := lab["matrixBox"])
    image = box.view().window().grab().toImage()
    box.hidePopup()
    edge = [image.pixelColor(x, image.height() // 2) for x in range(3)]
    assert QColor(theme_of(box).line) in edge


def test_a_tooltip_has_room_round_its_text(lab):
    button = lab["playbackNext"]
    QApplication.sendEvent(button, QHelpEvent(QEvent.Type.ToolTip, QPoint(), button.mapToGlobal(QPoint())))
    [tip] = [
        each for each in QApplication.topLevelWidgets() if each.inherits("QTipLabel") and each.isVisible()
    ]
    spare = tip.width() - tip.fontMetrics().horizontalAdvance(button.toolTip())
    QToolTip.hideText()
    assert spare >= 14
