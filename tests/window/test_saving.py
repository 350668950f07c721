"""No work is lost: saving, closing, other editors, failing disks and killed processes."""

import errno
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import engine
from engine.editing.statements import Change

FIXTURES = Path(__file__).parent.parent / "fixtures"
TEXT = "# Caf\u00e9.\n[initial]\ns = '(S V+)'  # Mine.\n\n[lexicon]\ngo = \"s\"\n"
EDITED = TEXT + 'run = "s"\n'


def edit(user, word="run", tree="s"):
    user.session.edit("Add a word", [Change(("lexicon", word), tree)])
    user.wait()


@pytest.fixture
def file(user, write):
    path = write(TEXT, "a folder é/own.toml")
    user.open(path, "run")
    return path


@pytest.mark.parametrize(
    ("encoding", "end"), [("utf-8", "\n"), ("utf-16", "\r\n"), ("cp1252", "\r\n")]
)
def test_saving_changes_one_line_and_keeps_the_files_form(user, write, encoding, end):
    path = write(TEXT.replace("\n", end).encode(encoding))
    path.chmod(0o640)
    mode = path.stat().st_mode
    user.open(path)
    edit(user)
    user.press("Ctrl+S")
    assert path.read_bytes() == EDITED.replace("\n", end).encode(encoding)
    assert path.stat().st_mode == mode and not user.window.isWindowModified()


def test_closing_or_opening_another_asks(user, file, answers):
    edit(user)
    answers += ["Cancel", "Cancel", "Save"]
    user.open("counting")
    assert not user.window.close() and user.session.source == str(file)
    assert user.window.close() and file.read_text("utf-8") == EDITED
    assert answers.asked == ["Save your changes to own.toml?"] * 3


@pytest.mark.parametrize("fault", [errno.ENOSPC, errno.EACCES])
def test_a_failing_disk_leaves_the_old_file_whole(user, file, answers, monkeypatch, fault):
    def refuse(*_):
        raise OSError(fault, os.strerror(fault))

    edit(user)
    monkeypatch.setattr(os, "fsync", refuse)
    answers.append("Save")
    assert not user.window.close()
    assert user.window.banner.text().startswith("Not saved:") and user.window.isWindowModified()
    assert file.read_text("utf-8") == TEXT and os.listdir(file.parent) == ["own.toml"]


def change_on_disk(user, file, text):
    replacement = file.with_suffix(".new")
    replacement.write_text(text, "utf-8")
    replacement.replace(file)
    user.qtbot.waitUntil(lambda: not user.session.document.homes["grammar"].has_changed_on_disk)
    user.wait()


def test_another_editors_change_is_loaded_but_our_own_is_not(user, file, answers):
    for text in (EDITED, TEXT):
        change_on_disk(user, file, text)
        assert user.session.draft.file.text == text
    edit(user)
    user.press("Ctrl+S")
    user.qtbot.wait(400)
    assert user.session.document.history.count() == 1 and not answers.asked


@pytest.mark.parametrize("answer", ["Load it", "Keep mine"])
def test_if_both_changed_the_user_is_asked_and_nothing_is_lost(user, file, answers, answer):
    edit(user)
    answers.append(answer)
    change_on_disk(user, file, TEXT + "# Theirs.\n")
    assert ("Theirs" in user.session.draft.file.text) == (answer == "Load it")
    if answer == "Load it":
        user.session.document.history.undo()
    user.press("Ctrl+S")
    assert file.read_text("utf-8") == EDITED and len(answers.asked) == 1


@pytest.mark.parametrize("source", ["telescope", FIXTURES / "small.tag"])
def test_a_sample_or_an_import_is_saved_as_a_copy(user, answers, tmp_path, source):
    user.open(source)
    original = Path(user.session.grammar.files[0])
    before = original.read_bytes()
    edit(user, "Zed", next(iter(user.session.grammar.trees)))
    user.session.edit("Start a tree", [Change(("modifier", "half"), "(VP Adv)")])
    answers.append(tmp_path / "copy.toml")
    user.press("Ctrl+S")
    assert original.read_bytes() == before and user.window.windowTitle().startswith("copy")
    assert (tmp_path / "copy.suite").exists() == (source == "telescope")
    user.session.document.history.undo()
    user.press("Ctrl+S")
    assert "Zed" in engine.load(tmp_path / "copy.toml").lexicon.entries


def test_a_transfer_sample_is_copied_with_its_grammars(user, answers, tmp_path):
    user.open("english-portuguese")
    answers.append(tmp_path / "mine.toml")
    user.press("Ctrl+S")
    transfer = engine.load_transfer(tmp_path / "mine.toml")
    assert {Path(file).parent for file in transfer.files} == {tmp_path}


def test_a_transfer_file_saved_elsewhere_still_finds_its_grammars(user, answers, tmp_path):
    shutil.copytree(FIXTURES / "paper", tmp_path / "paper")
    user.open(tmp_path / "paper" / "transfer-format-1.toml")
    answers.append(tmp_path / "moved.toml")
    user.press("Ctrl+Shift+S")
    assert (
        engine.translate(engine.load_transfer(tmp_path / "moved.toml"), "X fly")[0].text == "X voa"
    )


KILLED = """
import os, sys
from pathlib import Path
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from engine.editing.statements import Change
from engine.formats.options import ReadOptions
from workbench.ui.settings import Settings
from workbench.ui.window import Window

application, folder = QApplication([]), Path(sys.argv[1])
window = Window(Settings(folder / "settings.json"), ReadOptions())
def edit():
    changes = [Change(("initial", "mine"), "(S Z+)"), Change(("lexicon", "zz"), "mine")]
    window.session.edit("Add", changes)
window.session.open(sys.argv[2], "zz", then=edit) if sys.argv[2] else edit()
timer = QTimer(interval=20)
timer.timeout.connect(lambda: list(folder.glob("unsaved/*.json")) and os._exit(9))
timer.start()
application.exec()
"""


@pytest.mark.parametrize(
    "source", ["", "telescope", FIXTURES / "small.toml", FIXTURES / "small.tag"]
)
def test_a_killed_process_offers_its_work_back(new_user, answers, tmp_path, source):
    command = [sys.executable, "-c", KILLED, str(tmp_path), str(source)]
    assert subprocess.run(command, cwd=FIXTURES.parent.parent, timeout=120).returncode == 9
    user = new_user()
    answers += ["Ask next time", "Restore them"]
    for _ in range(2):
        user.window.offer_recovery()
        user.wait()
    assert "zz" in user.session.grammar.lexicon.entries and user.window.isWindowModified()
    new_user().window.offer_recovery()  # The window that has it now is alive.
    answers.append("Discard")
    assert user.window.close()
    assert len(answers.asked) == 3 and not list(tmp_path.glob("unsaved/*"))


def test_unsaved_work_of_format_1_is_restored(user, answers, tmp_path):
    (tmp_path / "unsaved").mkdir()
    shutil.copy(FIXTURES / "unsaved-format-1.json", tmp_path / "unsaved")
    answers.append("Restore them")
    user.window.offer_recovery()
    user.wait()
    assert user.session.trace.run.count == 1 and user.session.document.project.suite == "go\n"
