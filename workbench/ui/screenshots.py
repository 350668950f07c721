"""Making a window ready to have its picture taken."""

from PySide6.QtCore import QEventLoop, QTimer

from workbench.ui.window import Window

_SIZE = (1280, 720)


def pose(window: Window) -> None:
    window.resize(*_SIZE)
    window.setFocus()  # So that no text is selected.
    window.show()


def settle(window: Window) -> None:
    pause = QEventLoop()
    for _ in range(2):  # A view may ask for more work once it is laid out.
        while True:
            QTimer.singleShot(20, pause.quit)
            pause.exec()
            if window.session.is_idle and not window.lesson.journey.is_under_way:
                break
