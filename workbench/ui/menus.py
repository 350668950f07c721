"""The menu bar. Every action in it has a shortcut."""

import os
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QApplication, QFileDialog, QMenu

from engine.editing.project import NEW_CCG
from engine.formats.loading import rankings_of, sample_names
from engine.tag.derived import bracketed
from engine.tag.reading import Reading
from workbench import lessons
from workbench.ui.about import show_about, show_guide
from workbench.ui.actions import action
from workbench.ui.canvas import ZOOM_STEP
from workbench.ui.changed import Changed
from workbench.ui.theme import THEMES
from workbench.ui.views.scores import RANKING_NAMES, ranking_in_use
from workbench.ui.widgets import menu_text

if TYPE_CHECKING:
    from workbench.ui.window import Window

_GRAMMAR_FILES = "Grammars, transfer files and lessons (*.toml *.tag *.gram *.xml);;All files (*)"


def build_menus(window: "Window") -> None:
    session, bar, timeline = window.session, window.bar, window.timeline
    make = partial(action, window)

    def menu(title: str, *groups: list[QAction | QMenu]) -> None:
        made = window.menuBar().addMenu(title)
        for group in groups:
            made.addSeparator()
            for entry in group:
                made.addAction(entry.menuAction() if isinstance(entry, QMenu) else entry)

    history, editor, suite = session.document.history, window.grammar.editor, window.suite_commands
    undo, redo = history.createUndoAction(window, "Undo"), history.createRedoAction(window, "Redo")
    undo.setShortcut(QKeySequence("Ctrl+Z"))
    redo.setShortcuts([QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")])
    sample_menu = QMenu("Open a &sample", window)
    for n, name in enumerate(sample_names(), 1):
        sample_menu.addAction(
            make(name, f"Alt+{n}" if n < 10 else f"Alt+Shift+{n - 9}", partial(session.open, name))
        )
    recent = QMenu("Open &recent", window)
    recent.aboutToShow.connect(partial(_list_recent, window, recent))
    menu(
        "&File",
        [
            make("&New grammar", "Ctrl+N", window.new),
            make("New &CCG", "Ctrl+Alt+Shift+N", partial(window.new, NEW_CCG)),
            make("&Open…", "Ctrl+O", partial(_ask_for_file, window)),
            recent,
            sample_menu,
        ],
        [
            make("Sa&ve", "Ctrl+S", window.save),
            make("Save &as…", "Ctrl+Shift+S", window.saving.save_as),
        ],
        [
            make(
                "Choose XMG l&emmas…", "Ctrl+Shift+L", partial(_ask_for_lexicon, window, "lemmas")
            ),
            make(
                "Choose XMG &word forms…",
                "Ctrl+Shift+M",
                partial(_ask_for_lexicon, window, "morph"),
            ),
        ],
        [*window.publishing.actions],
        [make("Re&load", "Ctrl+F5", window.saving.reload)],
        [make("&Quit", "Ctrl+Q", window.close)],
    )
    menu(
        "&Edit",
        [undo, redo],
        [*window.grammar.new_trees, editor.duplicate, editor.remove, editor.uses],
        [suite.add, suite.add_starred, suite.save_parse],
        [
            make("&Type a sentence", "Ctrl+L", bar.focus_sentence),
            make("&Search the grammar", "Ctrl+F", window.search),
        ],
        [
            window.to_step,
            window.to_tree,
            make("Select &nothing", "Esc", lambda: session.select(None)),
        ],
        [make("&Copy the derived tree", "Ctrl+Shift+D", partial(_copy_tree, window))],
    )
    menu(
        "&Run",
        [make("Parse a&gain", "Ctrl+R", session.parse), bar.stop],
        [bar.previous, bar.next],
        [
            make("Use a m&odel…", "Ctrl+M", partial(_ask_for_model, window)),
            _ranking_menu(window),
        ],
        [window.translation.previous, window.translation.next, window.translation.swap],
        [*timeline.transport, timeline.slower, timeline.faster],
        [timeline.breakpoints],
    )
    themes, theme_menu = QActionGroup(window), QMenu("&Theme", window)
    for n, name in enumerate(THEMES, 7):
        choice = themes.addAction(
            make(f"&{name.capitalize()}", f"Ctrl+Alt+{n}", partial(window.set_theme, name))
        )
        choice.setCheckable(True)
        choice.setChecked(name == window.settings.get("theme", THEMES[0]))
    theme_menu.addActions(themes.actions())
    panels: list[QAction | QMenu] = [
        make(name, f"Ctrl+Shift+{key}", partial(window.toggle_panel, name))
        for name, key in zip(window.docks, "BIAWGP", strict=True)
    ]
    menu(
        "&View",
        [
            make(name.capitalize(), f"Ctrl+{n}", partial(window.show_view, name))
            for n, name in enumerate(window.views, 1)
        ],
        [
            make("Zoom &in", "Ctrl+= Ctrl++", lambda: window.canvas().zoom_by(ZOOM_STEP)),
            make("Zoom &out", "Ctrl+-", lambda: window.canvas().zoom_by(1 / ZOOM_STEP)),
            make("&Fit", "Ctrl+0", lambda: window.canvas().fit()),
        ],
        [*panels, window.presentation.action, theme_menu],
    )
    panel = window.lesson_panel
    menu(
        "&Lesson",
        [make("&Open a lesson…", "Ctrl+Shift+O", partial(_ask_for_lesson, window))],
        [panel.previous, panel.next, panel.again],
        [*panel.editing],
        [panel.save, panel.save_as, panel.shut],
    )
    menu(
        "&Help",
        [make("&Quick guide", "F1", partial(show_guide, window))],
        [
            make(
                f"Lesson &{n}: {title}",
                f"Ctrl+Shift+F{n}",
                partial(window.lesson.open, lessons.shipped(name)),
            )
            for n, (name, title) in enumerate(lessons.TITLES.items(), 1)
        ],
        [make("&About TAG Workbench", "Shift+F1", partial(show_about, window))],
    )


def _ask_for_lesson(window: "Window") -> None:
    folder = os.path.dirname(next(iter(window.settings.recent), ""))
    path, _ = QFileDialog.getOpenFileName(
        window, "Open a lesson", folder, "Lessons (*.toml);;All files (*)"
    )
    if path:
        window.open(path)


def _ask_for_file(window: "Window") -> None:
    folder = os.path.dirname(next(iter(window.settings.recent), ""))
    path, _ = QFileDialog.getOpenFileName(
        window, "Open a grammar, a transfer file or a lesson", folder, _GRAMMAR_FILES
    )
    if path:
        window.open(path)


def _ask_for_lexicon(window: "Window", part: str) -> None:
    session = window.session
    folder = os.path.dirname(next(iter(session.grammar.files), ""))
    kinds = "Lexicons (*.xml *.lex *.mph);;All files (*)"
    path, _ = QFileDialog.getOpenFileName(
        window, "Choose a file for this XMG grammar", folder, kinds
    )
    if path:
        old = session.options
        options = (
            replace(old, lemmas=Path(path)) if part == "lemmas" else replace(old, morph=Path(path))
        )
        session.open(session.source, session.sentence, options)


def _ask_for_model(window: "Window") -> None:
    folder = os.path.dirname(next(iter(window.session.grammar.files), ""))
    kinds = "Models and suites (*.json *.suite);;All files (*)"
    path, _ = QFileDialog.getOpenFileName(window, "Rank parses with a model", folder, kinds)
    if path:
        window.session.use_model(model=Path(path))


def _ranking_menu(window: "Window") -> QMenu:
    session, menu, group = window.session, QMenu("Ran&k by", window), QActionGroup(window)

    def follow(changed: Changed) -> None:
        if Changed.GRAMMAR not in changed:
            return
        rankings, in_use = rankings_of(session.grammar), ranking_in_use(session.grammar)
        if rankings != tuple(choice.data() for choice in group.actions()):
            for old in group.actions():
                group.removeAction(old)
            menu.clear()
            for n, ranking in enumerate(rankings, 1):
                run = partial(session.use_model, ranking=ranking)
                choice = group.addAction(action(menu, RANKING_NAMES[ranking], f"Ctrl+Alt+{n}", run))
                choice.setCheckable(True)
                choice.setData(ranking)
            menu.addActions(group.actions())
        group.setEnabled(in_use is not None)
        for choice in group.actions():
            choice.setChecked(choice.data() == (in_use or "none"))

    session.changed.connect(follow)
    follow(Changed.GRAMMAR)
    return menu


def _list_recent(window: "Window", menu: QMenu) -> None:
    menu.clear()
    for n, path in enumerate(window.settings.recent, 1):
        menu.addAction(action(menu, f"&{n}  {menu_text(path)}", "", partial(window.open, path)))
    if not window.settings.recent:
        menu.addAction("No files yet").setEnabled(False)


def _copy_tree(window: "Window") -> None:
    if reading := window.session.reading:
        text = bracketed(reading.derived) if isinstance(reading, Reading) else reading.bracketed()
        QApplication.clipboard().setText(text)
