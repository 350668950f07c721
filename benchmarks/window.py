"""Time the real window, and print the figures as JSON: `window.py GRAMMAR [SENTENCE]`."""

import json
import os
import random
import sys
from itertools import pairwise
from pathlib import Path
from statistics import median
from time import perf_counter, time

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication

from engine.formats.options import ReadOptions
from workbench.figures.targets import TreeNamed
from workbench.ui.settings import Settings
from workbench.ui.window import Window


def longest_stall(window: Window) -> float:
    """Run until the window is idle. Returns the longest gap between the beats of a fast timer."""
    loop, heart, beats = QEventLoop(), QTimer(interval=2), [perf_counter()]

    def beat() -> None:
        beats.append(perf_counter())
        if len(beats) > 5 and not window.session.is_busy:
            loop.quit()

    heart.setTimerType(Qt.TimerType.PreciseTimer)
    heart.timeout.connect(beat)
    heart.start()
    loop.exec()
    heart.stop()
    QApplication.processEvents()
    return max(later - earlier for earlier, later in pairwise([*beats, perf_counter()]))


def move(window: Window, position: int) -> float:
    began = perf_counter()
    window.timeline.slider.setValue(position)
    QApplication.processEvents()
    return perf_counter() - began


def edits(window: Window) -> list[float]:
    """The wait for the new parse after an edit to the main tree of each ten-word sentence."""
    window.show_view("grammar")
    session, editor, times = window.session, window.grammar.editor, []
    lines = (Path(session.source) / "sentences" / "grammatical.txt").read_text().split("\n")
    for sentence in (line for line in lines if len(line.split()) == 10):
        window.bar.sentence.setText(sentence)
        longest_stall(window)
        if session.reading is None:
            continue
        session.select(TreeNamed(session.reading.uses[0].tree.name, 0))
        QApplication.processEvents()
        before, began = session.trace, perf_counter()
        editor.form.top.setText(f"{editor.form.top.text()}, edited=+".lstrip(", "))
        editor.form.top.setModified(True)
        editor.form.top.editingFinished.emit()
        while session.trace is before:
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        QApplication.processEvents()
        times.append(perf_counter() - began)
        session.document.history.undo()
        longest_stall(window)
    return times


def main(grammar: str, sentence: str = "") -> None:
    if not os.environ.get("DISPLAY"):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QApplication([])
    window = Window(Settings(None), ReadOptions())
    window.resize(1280, 720)
    window.session.open(grammar)
    window.show()
    opening = longest_stall(window)
    figures = {"up at": time(), "opening": opening}
    if sentence:
        stalls, steps, scrubs, chance = [], [], [], random.Random(0)
        for view in ("chart", "forest"):
            window.show_view(view)
            window.bar.sentence.setText(sentence)
            stalls.append(longest_stall(window))
            last = window.timeline.slider.maximum()
            places = [chance.randrange(last) for _ in range(40)]
            times = [(move(window, place), move(window, place + 1)) for place in places]
            scrubs.append(median(scrub for scrub, _ in times))
            steps.append(median(step for _, step in times))
            window.bar.sentence.setText(
                sentence.split()[0]
            )  # Letting go of a chart takes time too.
            stalls.append(longest_stall(window))
        waits = edits(window)
        figures |= {"edit": median(waits), "worst edit": max(waits)}
        searches = []
        for text in ("a", "ab", "nx0V", "ing", ""):
            began = perf_counter()
            window.browser.search.setText(text)
            application.processEvents()
            searches.append(perf_counter() - began)
        figures |= {
            "stall": max(stalls),
            "step": max(steps),
            "scrub": max(scrubs),
            "search": max(searches),
        }
    print(json.dumps(figures), flush=True)
    window.saving.may_discard = lambda: True
    window.close()


if __name__ == "__main__":
    main(*sys.argv[1:])
