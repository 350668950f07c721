"""Asking which figure to export, or which steps."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QLabel,
    QListWidget,
    QSpinBox,
    QWidget,
)

from engine.deduction.trace import ChartTrace
from engine.wording import counted
from workbench.figures.export.formats import GRAPHS, PICTURES
from workbench.figures.export.sheet import sheet_size
from workbench.figures.export.slides import MOST_SLIDES
from workbench.figures.portrayal import portrayal_of
from workbench.figures.typesetting import isolated
from workbench.ui.publishing.exhibits import Exhibit
from workbench.ui.publishing.printing import image
from workbench.ui.widgets import ComboBox, Label, OneLine, named, side_by_side

_PREVIEW = (600, 400)
_BUTTONS = QDialogButtonBox.StandardButton


def _buttons(dialog: QDialog) -> QDialogButtonBox:
    box = QDialogButtonBox(_BUTTONS.Save | _BUTTONS.Cancel)
    box.button(_BUTTONS.Save).setText("&Save…")
    box.accepted.connect(dialog.accept)
    box.rejected.connect(dialog.reject)
    return box


class FigureDialog(QDialog):
    def __init__(self, parent: QWidget, exhibits: list[Exhibit], suffix: str) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export a figure")
        self._exhibits = exhibits
        self.figures = named(QListWidget(), "Figure")
        self.figures.addItems(["    " * own.is_part + isolated(own.name) for own in exhibits])
        self.figures.setFixedWidth(230)
        self.preview = named(QLabel(alignment=Qt.AlignmentFlag.AlignCenter), "Preview")
        self.preview.setObjectName("framed")
        self.preview.setStyleSheet("background: white")
        self.preview.setFixedSize(*_PREVIEW)
        self.format = named(ComboBox(), "Format")
        self.format.setMinimumWidth(120)
        label = Label("&Format")
        label.setBuddy(self.format)
        buttons = _buttons(self)
        role = QDialogButtonBox.ButtonRole.ActionRole
        self.copy = buttons.addButton("&Copy", role)
        self.copy_latex = buttons.addButton("Copy as &LaTeX", role)
        layout = QGridLayout(self)
        layout.addWidget(self.figures, 0, 0)
        layout.addWidget(self.preview, 0, 1)
        layout.addWidget(side_by_side(label, self.format, stretch=self.format), 1, 0)
        layout.addWidget(buttons, 1, 1)
        layout.setSizeConstraint(QGridLayout.SizeConstraint.SetFixedSize)
        self.figures.setCurrentRow(0)
        self.figures.currentRowChanged.connect(lambda _: self._show(self.suffix))
        self._show(suffix)

    @property
    def exhibit(self) -> Exhibit:
        return self._exhibits[self.figures.currentRow()]

    @property
    def suffix(self) -> str:
        return str(self.format.currentData())

    def _show(self, suffix: str) -> None:
        exhibit, ratio = self.exhibit, self.devicePixelRatioF()
        sides = zip(_PREVIEW, sheet_size(exhibit.figure), strict=True)
        scale = min(1.3, *((room - 8) / side for room, side in sides))
        picture = QPixmap.fromImage(image(exhibit.figure, scale * ratio))
        picture.setDevicePixelRatio(ratio)
        self.preview.setPixmap(picture)
        self.format.clear()
        for own, name in (PICTURES | (GRAPHS if exhibit.graph else {})).items():
            self.format.addItem(name, own)
        self.format.setCurrentIndex(max(self.format.findData(suffix), 0))


class StepsDialog(QDialog):
    def __init__(self, parent: QWidget, trace: ChartTrace, position: int) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export steps as slides")
        self._portrayal, end = portrayal_of(trace), trace.timeline.last
        start = position if position < end else 0
        self.first, self.last = named(QSpinBox(), "First step"), named(QSpinBox(), "Last step")
        self._captions = {self.first: OneLine(), self.last: OneLine()}
        self.total = Label()
        buttons = _buttons(self)
        self.save = buttons.button(_BUTTONS.Save)
        layout = QGridLayout(self)
        ends = (("&From step", start), ("&To step", min(start + MOST_SLIDES - 1, end)))
        for row, ((box, caption), (text, value)) in enumerate(
            zip(self._captions.items(), ends, strict=True)
        ):
            box.setRange(0, end)
            box.setValue(value)
            box.valueChanged.connect(lambda _: self._follow())
            label = Label(text)
            label.setBuddy(box)
            caption.setObjectName("muted")
            for column, widget in enumerate((label, box, caption)):
                layout.addWidget(widget, row, column)
        layout.addWidget(self.total, 2, 0, 1, 3)
        layout.addWidget(buttons, 3, 0, 1, 3)
        layout.setColumnMinimumWidth(1, 90)
        layout.setColumnMinimumWidth(2, 520)
        layout.setColumnStretch(2, 1)
        self._follow()

    @property
    def steps(self) -> range:
        return range(self.first.value(), self.last.value() + 1)

    def _follow(self) -> None:
        for box, caption in self._captions.items():
            caption.setText(self._portrayal.caption(box.value()))
        pages = len(self.steps)
        self.save.setEnabled(0 < pages <= MOST_SLIDES)
        limit = f", and a file takes {MOST_SLIDES:,} at most" * (pages > MOST_SLIDES)
        self.total.setText(
            f"{counted(pages, 'slide')}{limit}." if pages else "The first step is after the last."
        )
