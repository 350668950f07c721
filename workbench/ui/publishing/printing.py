"""Painting figures on white paper, as PDF and PNG."""

import sys
from collections.abc import Iterable, Sequence
from math import ceil, sqrt

from PySide6.QtCore import QBuffer, QMarginsF, QSizeF, Qt
from PySide6.QtGui import (
    QFont,
    QFontDatabase,
    QFontMetrics,
    QImage,
    QImageWriter,
    QPageSize,
    QPainter,
    QPdfWriter,
)
from PySide6.QtWidgets import QApplication

from engine.errors import LimitError
from workbench.figures.export.sheet import MARGIN, sheet_size
from workbench.figures.export.slides import Scaled
from workbench.figures.shapes import Figure, Point
from workbench.ui import theme
from workbench.ui.painting import paint

_POINTS = 0.75
_LONGEST_PAGE = 14_400
"""In points. PDF readers show no larger page."""
_SHARPEST = 3
_MOST_PIXELS, _LONGEST_SIDE = 50_000_000, 32_000
_DOTS_PER_METRE = 96 / 0.0254


def start_without_a_display() -> None:
    """Windows and macOS need none anyway, and there only the usual plugin finds the fonts."""
    if QApplication.instance() is None:
        is_native = sys.platform in ("win32", "darwin")
        QApplication(["tagwb", *["-platform", "offscreen"] * (not is_native)])
    if not QFontMetrics(QFont()).inFontUcs4(ord("a")):  # A bare server may have no fonts at all.
        from workbench.figures.export.ruler import font_file

        for is_bold in (False, True):
            QFontDatabase.addApplicationFont(str(font_file(is_bold)))
        QApplication.setFont(QFont("DejaVu Sans"))


def _print(painter: QPainter, page: Sequence[Scaled]) -> None:
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
    for x, y, scale, figure in page:
        painter.save()
        painter.translate(x, y)
        painter.scale(scale, scale)
        paint(painter, figure.shapes(), theme.printed)
        painter.restore()


def pdf_pages(size: Point, pages: Iterable[Sequence[Scaled]], title: str = "") -> bytes:
    """`size` is in pixels, 96 to the inch."""
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    paper = QSizeF(*(ceil(side * _POINTS) for side in size))
    writer.setPageSize(
        QPageSize(paper, QPageSize.Unit.Point, "", QPageSize.SizeMatchPolicy.ExactMatch)
    )
    writer.setPageMargins(QMarginsF())
    writer.setResolution(96)
    writer.setCreator("TAG Workbench")
    writer.setTitle(title)
    with QPainter(writer) as painter:
        for number, page in enumerate(pages):
            if number:
                writer.newPage()
            painter.fillRect(0, 0, ceil(size[0]) + 2, ceil(size[1]) + 2, Qt.GlobalColor.white)
            _print(painter, page)
    return bytes(buffer.data().data())


def pdf(figure: Figure) -> bytes:
    width, height = sheet_size(figure)
    scale = min(1, (_LONGEST_PAGE - 1) / _POINTS / max(width, height))
    page = [Scaled(MARGIN * scale, MARGIN * scale, scale, figure)]
    return pdf_pages((width * scale, height * scale), [page])


def image(figure: Figure, scale: float) -> QImage:
    width, height = (ceil(side * scale) for side in sheet_size(figure))
    made = QImage(width, height, QImage.Format.Format_RGB32)
    made.fill(Qt.GlobalColor.white)
    with QPainter(made) as painter:
        _print(painter, [Scaled(MARGIN * scale, MARGIN * scale, scale, figure)])
    made.setDotsPerMeterX(round(_DOTS_PER_METRE * scale))
    made.setDotsPerMeterY(round(_DOTS_PER_METRE * scale))
    return made


def sharp_image(figure: Figure) -> QImage:
    """At three times its size on the screen, or less if it is very large."""
    width, height = sheet_size(figure)
    scale = min(
        _SHARPEST, sqrt(_MOST_PIXELS / (width * height)), _LONGEST_SIDE / max(width, height)
    )
    if scale < 1:
        raise LimitError(
            f"this figure is {width:,.0f} by {height:,.0f} pixels, and a PNG takes "
            f"{_LONGEST_SIDE:,} a side and {_MOST_PIXELS:,} in all; SVG and PDF take any size"
        )
    return image(figure, scale)


def png(figure: Figure) -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    QImageWriter(buffer, b"png").write(sharp_image(figure))
    return bytes(buffer.data().data())
