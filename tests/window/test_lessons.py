"""Lessons: the file, the shipped ones, playing, and recording."""

import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent, QImage

import engine
from engine.errors import FileError
from engine.formats.lesson import SWITCHES, Lesson, Stop, is_lesson, lesson_text, read_lesson
from engine.formats.loading import sample_names
from engine.limits import DEFAULT_LIMITS
from workbench import lessons
from workbench.figures.targets import TreeNamed
from workbench.ui.lecture.steps import steps_in
from workbench.ui.lecture.stops import stop_here
from workbench.ui.lecture.switches import switches_of

FIXTURES = Path(__file__).parent.parent / "fixtures"
TOUR = FIXTURES / "lesson-format-1.toml"
STOP = '[[stop]]\ngrammar = "telescope"\nsentence = "John saw a man"\n'


def read(path):
    return read_lesson(path, DEFAULT_LIMITS)


def arrive(user):
    user.qtbot.waitUntil(lambda: not user.window.lesson.journey.is_under_way, timeout=60_000)
    user.wait()
    return user.window.lesson


def start(user, name):
    user.window.open(str(name))
    return arrive(user)


# The file


def test_any_text_and_all_comments_survive_saving_in_another_folder(tmp_path):
    tour = read(TOUR)
    assert tour.stops[1].comments == ("# The other reading.", "# Of two.")
    texts = ['"""', "'''", "a\\b\n\n[[stop]]\n# c\n", "树 <b> \x7f\t'", "\nends with '"]
    odd = [Stop("copy", text, note=text, switches={"compare": 2}) for text in texts]
    (tmp_path / "copy").touch()
    lesson = replace(tour, stops=(*reversed(tour.stops), *odd, Stop(str(tmp_path / "copy"))))
    (tmp_path / "a.toml").write_text(lesson_text(lesson, tmp_path), encoding="utf-8")
    assert read(tmp_path / "a.toml") == lesson


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("format = 2\n" + STOP + "new = 1", ":1:10: this file has format 2; upgrade"),
        ('title = "T"', ":1:1: a lesson needs a stop"),
        (STOP + "[[stop]]\nnote = 'x'", ":4:3: a stop names its grammar"),
        (STOP.replace("telescope", "telescop"), ':2:11: there is no sample "telescop"'),
        (STOP + "veiw = 'chart'", ':4:1: "veiw" means nothing here (did you mean "view"?)'),
        (STOP + "view = []", ':4:8: "view" must be "grammar", "chart"'),
        (STOP + "step = -1", ':4:8: "step" must be a whole number from 0'),
        (STOP + "parse = true", ':4:9: "parse" must be a whole number from 1'),
        (STOP + "switches = { graphs = true }", ':4:14: "graphs" means nothing here'),
        (STOP + "switches = { features = 1 }", ':4:25: "features" must be true or false'),
        (STOP + "select = { word = 1, tree = 'a' }", ":4:10: only one thing"),
        (STOP + 'note = "open', ":4:8: this quote is never closed"),
        ("stop = [1]", ':1:9: "stop" must be a table'),
        (STOP * 1001, ":3001:3: a lesson has at most 1,000 stops"),
    ],
    ids=lambda text: text[-20:],
)
def test_an_error_is_located(write, text, message):
    with pytest.raises(FileError) as raised:
        read(write(text))
    assert len(raised.value.problems) == 1 and message in str(raised.value)


def test_a_grammar_with_the_word_stop_is_no_lesson(write):
    assert not is_lesson(write('[lexicon]\nstop = ["verb"]\n[[lexicon.stop]]'), DEFAULT_LIMITS)
    assert is_lesson(write('stop = [{ grammar = "copy" }]'), DEFAULT_LIMITS)


# The shipped lessons

# What the notes say of pictures that have no step's caption to vouch for them, by stop.
ARCS = {
    ("dependencies", 2): {("often", "0", "sleeps")},
    ("dependencies", 5): {("claims", "1", "seems")},
    ("translation", 2): {("supposed", "0", "able"), ("able", "0", "fly"), ("fly", "0", "X")},
}
HOSTS = {
    ("adjunction", 5): {("sleeps", "2", "often")},
    ("adjunction", 6): {("saw", "1", "who"), ("saw", "2", "think")},
    ("shared-forests", 1): {("saw", "2", "with")},
    ("shared-forests", 2): {("men", "0", "with")},
    ("dependencies", 1): {("sleeps", "1", "John")},
    ("dependencies", 3): {("sleep", "0", "claims"), ("sleep", "2", "seems")},
    ("translation", 1): {("able", "0", "supposed"), ("fly", "2", "able")},
    ("translation", 8): {("voar", "0", "pressuposto"), ("voar", "2", "capaz")},
    ("translation", 10): {("capaz", "0", "vai"), ("voar", "2", "capaz")},
    ("supertagging", 7): {("saw", "2", "with")},
}
TEXTS = {
    ("adjunction", 7): "NA",
    ("shared-forests", 5): "×2",
    ("shared-forests", 6): "† S",
    ("dependencies", 4): "Reversed",
    ("dependencies", 7): "1 ⇄ ✓",
    ("translation", 9): "No translation",
    ("supertagging", 1): "β noun_pp",
    ("supertagging", 6): "−1",
}
LAST_SUPERTAG = {("supertagging", 4): "transitive", ("supertagging", 5): "topicalized"}


def test_the_shipped_lessons_are_those_listed():
    assert {path.stem for path in lessons.FOLDER.glob("*.toml")} == set(lessons.TITLES)
    assert not set(lessons.TITLES) & set(sample_names())


@pytest.mark.parametrize("name", lessons.TITLES)
def test_every_stop_shows_what_its_note_speaks_of(user, name):
    window, session = user.window, user.session
    user.press(f"Ctrl+Shift+F{list(lessons.TITLES).index(name) + 1}")
    lesson = arrive(user)
    assert lesson.lesson.title == lessons.TITLES[name] and 5 <= len(lesson.stops) <= 10
    user.key("F11")
    for number, stop in enumerate(lesson.stops, 1):
        here, steps = (name, number), steps_in(window)
        assert (lesson.index + 1, lesson.warning, session.failure) == (number, "", "")
        assert (window.view_name, session.sentence) == (stop.view, stop.sentence)
        assert window.presentation.note.text == stop.note != ""
        assert stop.caption in window.presentation.caption.text
        assert stop.caption or not stop.step, "a bare number may come to mean another step"
        assert bool(steps) or stop.step is None
        arcs = {(a.word, label, b.word) for a, label, b in session.reading.dependencies.semantic}
        assert ARCS.get(here, set()) <= arcs
        uses = session.side.reading.uses
        assert HOSTS.get(here, set()) <= {(u.host.word, u.address, u.word) for u in uses if u.host}
        assert TEXTS.get(here, "") in " ".join(window.view.canvas.texts()) != ""
        if here in LAST_SUPERTAG:
            assert window.supertags.tagged.tagging.best[-1] == LAST_SUPERTAG[here]
        user.key("PgDown")
        arrive(user)


# Playing


def test_format_1_plays_whole_and_each_stop_is_recorded_as_it_was_written(user):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(TOUR))])
    buttons = (Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    user.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, *buttons))
    lesson = arrive(user)
    assert len(lesson.stops) == 7
    for stop in lesson.stops:
        shown = stop_here(user.window)
        assert lesson.warning == "" and stop.caption in shown.caption
        assert user.window.lesson_panel.note.toPlainText() == stop.note
        switches = {key: own.get() for key, own in switches_of(user.window).items()}
        assert switches == stop.switches and set(switches) == set(SWITCHES[stop.view])
        assert shown == replace(
            stop, caption=shown.caption, note="", comments=(), switches=shown.switches
        )
        user.press("Alt+PgDown")
        arrive(user)


def test_a_caption_finds_its_step_again_and_what_is_gone_is_said(user, write):
    chart = STOP + 'view = "chart"\nstep = 5\n'
    text = f'{chart}caption = "(man) is finished"\n{chart}caption = "Gone"\n{STOP}parse = 3'
    lesson = start(user, write(text))
    assert user.window.timeline.caption.text() == "α noun (man) is finished, over “a man”"
    for said in ('No step now says "Gone"', "parse 3 of 1 parse"):
        user.press("Alt+PgDown")
        arrive(user)
        assert said in user.window.lesson_panel.warning.text()
    assert lesson.index == 2 and not lesson.is_unsaved


def test_hasty_clicks_end_at_the_right_stop_and_shift_takes_single_steps(user):
    lesson = start(user, TOUR)
    user.key("F11")
    for key in ("PgDown", "PgDown", "PgDown", "Home"):
        user.qtbot.keySequence(user.window, key)
    arrive(user)
    assert (user.session.grammar.name, user.session.position) == ("telescope", 3)
    user.key("Shift+Right")
    assert (lesson.index, user.session.position) == (0, 4)
    user.key("R")
    arrive(user)
    assert user.session.position == 3


def test_a_bad_lesson_leaves_the_open_one(user, write):
    lesson = start(user, TOUR)
    start(user, write("format = 2\n" + STOP))
    assert "grammar.toml:1:10" in user.window.banner.text()
    assert lesson.lesson.title == "A tour"


def test_a_clicker_turns_the_stops_of_a_lesson_just_opened(user):
    start(user, "translation")
    for keys, index in (("PgDown", 1), ("Down", 2), ("PgUp", 1)):
        user.key(keys)
        assert arrive(user).index == index
    assert user.session.source == "english-portuguese"


def test_tagwb_open_recognises_a_lesson(tmp_path):
    def tagwb(*words):
        command = [sys.executable, "-m", "workbench", "open", *map(str, words)]
        return subprocess.run(command, cwd=FIXTURES.parent.parent, capture_output=True, text=True)

    assert tagwb("chart-parsing", "--screenshot", tmp_path / "a.png").returncode == 0
    assert QImage(str(tmp_path / "a.png")).width() == 1280
    done = tagwb(TOUR, "John sleeps")
    assert done.returncode == 2 and "its own sentences" in done.stderr


# Recording


def test_a_lesson_is_recorded_reordered_saved_and_extended(user, answers, tmp_path):
    shutil.copy(FIXTURES / "small.toml", tmp_path)
    path, panel = tmp_path / "mine.toml", user.window.lesson_panel
    user.open("telescope", "John saw a man", "chart")
    user.session.go_to(3)
    for note in ("First", "Second", "Third"):
        user.key("Ctrl+K")
        user.qtbot.keyClicks(user.window.focusWidget(), note)
        user.open(tmp_path / "small.toml", view="forest")
    user.press("Alt+Shift+PgUp")
    user.press("Alt+Shift+PgUp")
    user.click_row(panel.list, 2)
    arrive(user)
    answers += ["Delete", path]
    user.press("Ctrl+Alt+K")
    arrive(user)
    user.press("Ctrl+J")
    assert 'grammar = "small.toml"' in path.read_text(encoding="utf-8")
    third, first = read(path).stops
    assert (third.note, third.view) == ("Third", "forest")
    caption = "“saw” anchors α transitive"
    assert first == Stop("telescope", "John saw a man", "chart", 3, caption, "First")
    user.press("Ctrl+W")
    assert not panel.isVisible()
    start(user, path)
    user.view("parses")
    user.press("Ctrl+Shift+K")
    user.press("Ctrl+K")
    user.key("Ctrl+S")
    assert [(own.view, own.note) for own in read(path).stops] == [
        ("parses", "Third"),
        ("parses", ""),
        ("chart", "First"),
    ]


def test_an_unsaved_lesson_is_never_lost_silently(user, answers, tmp_path):
    path = tmp_path / "mine.toml"
    path.write_text(STOP)
    lesson = start(user, path)
    user.type("Mine", user.window.lesson_panel.note)
    answers += ["Cancel"] * 3
    start(user, TOUR)
    user.press("Ctrl+W")
    assert not user.window.close()
    path.write_text(STOP * 2)
    answers += ["Save", "Cancel"]
    assert not user.window.close() and "changed on the disk" in answers.asked[-1]
    for place in (tmp_path / "absent" / "a.toml", lessons.shipped("adjunction")):
        answers.append(place)
        user.press("Ctrl+Shift+J")
        assert user.window.banner.isVisible() and lesson.is_unsaved
    answers += ["Save", "Write over it"]
    assert user.window.close()
    assert read(path) == Lesson("", (Stop("telescope", "John saw a man", note="Mine"),))


def test_a_lesson_does_not_drop_edits_to_the_grammar(user, answers):
    lesson = start(user, TOUR)
    user.session.select(TreeNamed("bare_noun"))
    user.press("Ctrl+D")
    edited = user.session.document.project
    user.press("Alt+PgDown")
    arrive(user)
    answers += ["Cancel", "Cancel"]
    user.press("Alt+PgDown")
    user.press("Ctrl+K")
    assert (lesson.index, len(lesson.stops), len(answers.asked)) == (1, 7, 2)
    assert user.session.document.project is edited


def test_a_lesson_beside_a_grammar_is_not_a_second_grammar(write):
    write('[[stop]]\ngrammar = "mine.toml"\n', "course/lesson.toml")
    folder = write('[initial]\nword = "(S N+)"\n', "course/mine.toml").parent
    assert engine.load(folder).name == "mine"
