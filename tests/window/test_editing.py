"""Writing and debugging a grammar through the real widgets."""

import random
import shutil
import tomllib
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication, QLineEdit

from engine.editing.sheets import GRAMMAR_SHEETS
from workbench.figures.targets import TreeNamed
from workbench.ui.panels.narrowing import ACCEPT, REFUSE

LEFT = Qt.MouseButton.LeftButton
SMALL = """# My grammar.
[initial]
noun = '(NP[][num=?n] N+[num=?n])'  # Nouns.
verb = '(S NP![num=?n] (VP V+[num=?n]))'

[lexicon]
cat = { trees = "noun", forms = { cat = "[num=sg]", cats = "[num=pl]" } }
sleeps = "verb [num=sg]"
"""


def enter(user, text):
    """Type into whatever has the keyboard, and press Enter."""
    assert isinstance(user.window.focusWidget(), QLineEdit)
    user.qtbot.keyClicks(user.window.focusWidget(), text)
    user.key("Return")


def notation(user):
    return " ".join(user.window.grammar.editor.notation.toPlainText().split())


def count(user):
    return user.session.trace.run.count


def node(user, number):
    canvas = user.window.grammar.editor.canvas
    user.click(canvas.viewport(), canvas.centre_of(number))


def tab(user, title):
    bar = user.window.grammar.tabs
    user.click(bar, bar.tabRect([bar.tabText(n) for n in range(bar.count())].index(title)).center())
    return user.window.grammar.table


def edit_cell(user, panel, row, column, text):
    panel.table.setFocus()
    panel.table.setCurrentIndex(panel.rows.index(row, column))
    user.key("F2")
    enter(user, text)


@pytest.fixture
def editor(user, write):
    user.open(write(SMALL), "cat sleeps", "grammar")
    user.session.select(TreeNamed("verb"))
    return user.window.grammar.editor


def test_a_grammar_is_built_from_nothing_undone_and_redone(user):
    user.press("Ctrl+N")
    editor, history = user.window.grammar.editor, user.session.document.history
    user.type("Kim often sleeps")

    user.press("Ctrl+Shift+N")  # It starts as (S NP! V+).
    enter(user, "verb")
    node(user, 2)
    user.key("P")
    enter(user, "VP")
    assert notation(user) == "(S NP! (VP V+))"

    user.press("Ctrl+Shift+N")
    enter(user, "name")
    node(user, 1)
    user.key("Delete")
    user.key("Up")
    user.key("F2")
    enter(user, "NP")
    user.key("Down")
    user.type("N", editor.form.label)
    user.key("Return")
    assert notation(user) == "(NP N+)"

    user.press("Ctrl+D")
    user.type("adverb", editor.name)
    user.key("Return")
    editor.kind.setFocus()
    user.key("Down")
    assert "needs a foot" in editor.message.text()
    assert user.window.problem_count.text() == "Problems (1)"
    user.type("(VP Adv+ VP*)", editor.notation)
    assert not editor.notation.extraSelections()

    for word, tree in (("Kim", "name"), ("often", "adverb"), ("sleeps", "verb")):
        assert f'"{word}"' in user.window.banner.add_word.text()
        user.click(user.window.banner.add_word)
        enter(user, tree)
    built = user.session.draft.file.text
    assert count(user) == 1 and user.window.problem_count.text() == "Problems (0)"
    assert user.window.isWindowModified()

    names = [history.text(n) for n in range(history.count())]
    assert all(names) and "Rename new_initial to verb" in names
    user.click(user.window.grammar.tabs, QPoint(9, 9))
    for _ in names:
        user.press("Ctrl+Z")
    assert not user.session.grammar.trees and count(user) == 0
    assert not user.window.isWindowModified()
    for _ in names:
        user.press("Ctrl+Shift+Z")
    assert user.session.draft.file.text == built and count(user) == 1


def drag(user, canvas, source, to):
    user.qtbot.mousePress(canvas.viewport(), LEFT, pos=canvas.centre_of(source))
    user.qtbot.mouseMove(canvas.viewport(), to)
    user.window.grab()
    user.qtbot.mouseRelease(canvas.viewport(), LEFT, pos=to)
    user.wait()


def test_dragging_reorders_and_reparents(user, editor):
    canvas = editor.canvas
    drag(user, canvas, 1, canvas.centre_of(2) + QPoint(70, 0))
    assert notation(user) == "(S (VP V+[num=?n]) NP![num=?n])" and count(user) == 0
    drag(user, canvas, 3, canvas.centre_of(1) - QPoint(5, 0))
    assert notation(user) == "(S (VP NP![num=?n] V+[num=?n]))" and count(user) == 1
    drag(user, canvas, 1, canvas.centre_of(3))
    assert user.session.document.history.count() == 2


def test_keys_move_copy_paste_and_set_roles(user, editor):
    node(user, 1)
    user.key("Ctrl+C")
    user.key("Right")
    user.key("Ctrl+V")
    user.key("Ctrl+Left")
    assert notation(user) == "(S NP![num=?n] (VP NP![num=?n] V+[num=?n]))"
    user.key("0")
    assert notation(user) == "(S NP![num=?n] (VP ε V+[num=?n]))"
    user.key("Ctrl+X")
    user.key("Up")
    user.key("!")
    assert "has no children" in editor.message.text()
    assert notation(user) == "(S NP![num=?n] (VP V+[num=?n]))"


def test_the_form_sets_a_node_and_refuses_what_it_cannot_read(user, editor):
    node(user, 1)
    for field, text in ((editor.form.argument, "2"), (editor.form.top, "num=pl")):
        user.type(text, field)
        user.key("Return")
    node(user, 2)
    for field, text in ((editor.form.constraint, "na"), (editor.form.bottom, "f=")):
        user.type(text, field)
        user.key("Return")
    assert notation(user) == "(S NP!2[num=pl] (VP@NA V+[num=?n]))"
    assert "Expected a value" in editor.message.text()
    assert 'sg from "cat", pl required by α verb' in user.window.banner.text()
    assert "✗ num = pl" in user.view("parses").canvas.texts()


def test_typing_is_one_edit_and_its_mistake_is_marked_in_place(user, editor):
    user.type("(S NP! (VP V+) Adv)", editor.notation)
    (mark,) = editor.notation.extraSelections()
    assert mark.cursor.selectedText() == "Adv"
    assert "Adv" in editor.canvas.texts()
    assert user.session.document.history.count() == 1
    user.type("cat")
    assert "noun" in user.session.grammar.trees and "verb" not in user.session.grammar.trees
    assert user.window.saving.save()
    editor.notation.setFocus()
    user.key("Ctrl+Z")
    assert "verb" in user.session.grammar.trees and user.window.isWindowModified()


def test_a_rename_is_followed_and_the_uses_are_found(user, editor):
    user.type("clause", editor.name)
    user.key("Return")
    assert 'sleeps = "clause [num=sg]"' in user.session.draft.file.text and count(user) == 1
    user.press("Ctrl+Shift+U")
    assert [row.key for row in user.window.grammar.table.rows.rows] == ["sleeps"]
    user.press("Ctrl+Shift+X")
    assert "sleeps" not in user.session.draft.file.text
    assert user.window.problem_count.text() != "Problems (0)"


def test_tables_are_searched_and_edited(user, editor):
    lexicon = tab(user, "Lexicon")
    user.type("cats", lexicon.search)
    assert [row.key for row in lexicon.rows.rows] == ["cat"]
    edit_cell(user, lexicon, 0, 3, "kitten [num=sg]")
    user.type("kitten sleeps")
    assert count(user) == 1
    edit_cell(user, lexicon, 0, 1, "nuon")
    assert '(did you mean "noun"?)' in lexicon.message.text()
    families = tab(user, "Families")
    user.click(families.add)
    enter(user, "Nouns")
    edit_cell(user, families, 0, 1, "noun")
    user.click(user.window.problem_count)
    problems = user.window.problems
    user.click(problems.viewport(), problems.visualItemRect(problems.item(0)).center())
    edit_cell(user, user.window.grammar.table, 0, 1, "Nouns")
    assert count(user) == 1 and user.session.grammar.families == {"Nouns": ("noun",)}


def test_a_transfer_entry_is_edited_and_the_sentence_translated_again(user, tmp_path):
    paper = shutil.copytree(Path(__file__).parent.parent / "fixtures" / "paper", tmp_path / "paper")
    user.open(Path(paper) / "transfer-format-1.toml", "X sing", "grammar")
    entries = tab(user, "Transfer")
    user.type("sing", entries.search)
    user.click(entries.add)
    enter(user, "nadar")
    assert user.session.translation == "X nada"
    user.session.reverse()
    user.wait()
    edit_cell(user, tab(user, "Lexicon"), 0, 1, "determiner")
    assert user.session.document.unsaved() == ["transfer", "second grammar"]


def test_the_suite_shows_what_the_last_edit_broke_and_mended(user, editor):
    user.press("Ctrl+Return")
    user.type("cats sleeps")
    user.press("Ctrl+Shift+Return")
    assert (
        user.session.document.project.suite
        == "# format = 1\ncat sleeps\n#: count 1\n* cats sleeps\n"
    )
    user.type("(S NP![num=pl] (VP V+))", editor.notation)
    suite = user.view("suite")
    assert suite.summary.text() == "grammar.suite: 2 lines, 2 failing, the last edit broke 2"
    suite.table.setFocus()
    user.press("Ctrl+Z")
    assert suite.summary.text() == "grammar.suite: 2 lines, all pass, the last edit mended 2"
    edit_cell(user, suite, 0, 2, "3")
    assert "1 failing" in suite.summary.text()
    assert user.window.bar.sentence.text() == "cats sleeps"
    user.click_row(suite.table, 0)
    assert user.window.bar.sentence.text() == "cat sleeps"


def test_a_few_clicks_reach_one_parse_of_many_and_save_it(user):
    user.open("telescope", "John saw a man" + " with the telescope" * 11)
    user.press("Ctrl+Shift+A")
    panel, clicks = user.window.narrowing, 0
    assert panel.stages[0].left.count > 200_000
    while panel.lines.lines:
        cell = panel.lines.index(0, ACCEPT if clicks % 3 else REFUSE)
        user.click(panel.table.viewport(), panel.table.visualRect(cell).center())
        clicks += 1
    assert clicks < 22 and panel.summary.text().startswith("1 of ")
    assert user.session.index == panel.stages[-1].first > 0
    user.press("Ctrl+Alt+Return")
    assert "#: parse (" in user.session.document.project.suite
    assert "all pass" in user.view("suite").summary.text()


def test_why_a_tree_does_not_attach_is_answered_and_drawn(user):
    user.open("english", "John saw Mary in Paris")
    user.press("Ctrl+Shift+W")
    panel = user.window.why_not
    panel.words[0].setCurrentIndex(3)
    panel.words[1].setCurrentIndex(2)
    panel.trees[0].setCurrentText("β noun_pp")
    user.wait()
    assert "kind: name required by α name" in panel.answer.text()
    user.click(panel.show_it)
    assert "✗ kind = name" in user.window.views["parses"].canvas.texts()


def test_generated_sentences_expose_what_an_edit_lets_in(user, editor):
    user.press("Ctrl+Shift+G")
    panel = user.window.generating
    assert panel.sentences == ["cat sleeps"]
    user.type("(S NP! (VP V+))", editor.notation)
    assert sorted(panel.sentences) == ["cat sleeps", "cats sleeps"]
    panel.list.setCurrentRow(panel.sentences.index("cats sleeps"))
    user.click(panel.wrong)
    assert user.window.tabs.tabText(list(user.window.views).index("suite")) == "Suite ✗1"


@pytest.mark.parametrize("seed", range(2))
def test_random_editing_raises_nothing_and_undoes_to_the_start(user, write, seed):
    user.open(write(SMALL), "cat sleeps", "grammar")
    chance, window, history = random.Random(seed), user.window, user.session.document.history
    editor, start = window.grammar.editor, user.session.draft
    texts = ["", "NP", "noun", "verb", "V+", "(X Y! Z*)", "[", "f=a", "<b>", "a; b=c", "7", "é"]

    def on_a_node():
        user.session.select(
            TreeNamed(chance.choice(user.session.draft.tree_names() or [""]), chance.randrange(4))
        )
        window.show_view("grammar")
        window.grammar.tabs.setCurrentIndex(0)
        if editor.isVisible():
            chance.choice(list(editor.node_actions.values())).trigger()
            editor.canvas.typed.emit(chance.choice(texts))

    def in_a_field():
        field = chance.choice(editor.findChildren(QLineEdit))
        if field.isVisible() and field.isEnabled():
            field.setText(chance.choice(texts))
            field.setModified(True)
            field.editingFinished.emit()

    def in_a_table():
        panel = window.grammar.show_sheet(chance.choice(GRAMMAR_SHEETS))
        if not panel.rows.rows or chance.random() < 0.3:
            panel.add.click()
        cell = panel.rows.index(
            chance.randrange(len(panel.rows.rows)), chance.randrange(panel.rows.columnCount())
        )
        panel.table.setCurrentIndex(cell)
        panel.remove.click() if chance.random() < 0.2 else panel.rows.setData(
            cell, chance.choice(texts)
        )

    def by_menu():
        suite = window.suite_commands
        listed = [editor.duplicate, editor.remove, editor.uses, suite.add, suite.save_parse]
        chance.choice([*window.grammar.new_trees, *listed]).trigger()

    def look():
        window.show_view(chance.choice(list(window.views)))
        chance.choice(list(window.docks.values())).raise_()
        window.grab()

    for _ in range(120):
        chance.choice([on_a_node, on_a_node, in_a_field, in_a_table, by_menu, look, history.undo])()
        user.wait() if chance.random() < 0.3 else QApplication.processEvents()
        assert "went wrong" not in user.session.failure
    user.wait()
    assert history.count() > 20 and tomllib.loads(user.session.draft.file.text)
    history.setIndex(0)
    user.wait()
    assert user.session.draft is start and count(user) == 1


def test_an_entry_can_be_typed_as_the_file_has_it_and_a_faulty_one_is_mended_in_place(user, write):
    user.open(write(SMALL), "dogs sleeps")
    banner = user.window.banner
    user.click(banner.add_word)
    enter(user, "nuon [num=pl, pers=3]")
    assert 'Mend the entry for "dogs"' in banner.add_word.text()
    user.click(banner.add_word)
    panel = user.window.grammar.table
    edit_cell(user, panel, panel.table.currentIndex().row(), 1, "noun")
    assert user.session.draft.file.get(("lexicon", "dogs")) == "noun [num=pl, pers=3]"
    assert banner.add_word.isHidden()


def test_tab_goes_on_to_the_next_cell_while_names_are_offered(user, write):
    user.open(write(SMALL), "dogs sleeps")
    user.click(user.window.banner.add_word)
    user.qtbot.keyClicks(user.window.focusWidget(), "no")
    user.key("Down")
    user.key("Tab")
    enter(user, "[num=pl]")
    assert user.session.draft.file.get(("lexicon", "dogs")) == "noun [num=pl]"


@pytest.mark.parametrize("ending", ["save", "close"])
@pytest.mark.parametrize("place", ["name", "node", "cell"])
def test_what_is_half_typed_is_saved(user, editor, answers, place, ending):
    if place == "cell":
        panel = tab(user, "Lexicon")
        panel.table.setFocus()
        panel.table.setCurrentIndex(panel.rows.index(1, 0))
        user.key("F2")
    else:
        node(user, 1)
        (editor.name if place == "name" else editor.form.label).setFocus()
    user.window.focusWidget().selectAll()
    user.qtbot.keyClicks(user.window.focusWidget(), "typed")
    if ending == "save":
        user.key("Ctrl+S")
        assert not user.window.isWindowModified() and user.window.focusWidget().isVisible()
    else:
        answers.append("Save")
        assert user.window.close()
    assert "typed" in Path(user.session.source).read_text("utf-8")


def test_undo_in_a_field_takes_back_its_edit(user, editor):
    editor.name.setFocus()
    editor.name.selectAll()
    enter(user, "renamed")
    assert "renamed" in user.session.grammar.trees
    user.key("Ctrl+Z")
    assert list(user.session.grammar.trees) == ["noun", "verb"]


def test_narrowing_by_keys_alone(user):
    user.open("english", "John saw the man with the telescope in the park")
    user.press("Ctrl+Shift+A")
    user.key("N")
    user.key("Y")
    assert len(user.window.narrowing.stages) == 3
