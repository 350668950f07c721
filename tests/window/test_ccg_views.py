"""A CCG in the window."""

import pytest
from PySide6.QtCore import Qt

import engine
from workbench.ui.views.beside import Beside

RELATIVE = "the woman that Smith saw resigned"
SMALL = """formalism = "ccg"

[lexicon]
Kim = "NP"  # a name
sleeps = 'S/NP'
"""


def test_the_proof_has_each_rule_under_the_words(user):
    texts = user.open("english-ccg", RELATIVE, "parses").canvas.texts()
    assert set(RELATIVE.split()) <= set(texts)
    rules = [text for text in texts if text.startswith(("<", ">"))]
    assert sorted(rules) == ["<", "<", ">", ">", ">B", ">T"]


def test_the_arc_that_the_surface_lacks_is_named(user):
    view = user.open("english-ccg", RELATIVE, "dependencies")
    assert "The surface arcs lack ⟨saw, 2, woman⟩." in view.canvas.texts()


def test_a_tags_arcs_are_laid_beside_it(user):
    view = user.open("english-ccg", "Paul claims Mary seems to adore hot dogs", "dependencies")
    beside = view.findChild(Beside)
    user.click(beside.wanted, beside.wanted.rect().topLeft() + beside.wanted.rect().center() / 4)
    assert "TAG: english" in view.canvas.texts()
    user.type(RELATIVE.replace("woman", "policeman"))
    assert "TAG: english" not in view.canvas.texts()
    assert any("The TAG english has no parse" in text for text in view.canvas.texts())


@pytest.mark.parametrize("sample", ["english-ccg", "dutch-ccg"])
@pytest.mark.parametrize("name", ["chart", "forest"])
def test_the_timeline_runs_through_the_chart_and_the_forest(user, sample, name):
    view = user.open(sample, view=name)
    pictures = set()
    for position in range(user.session.trace.timeline.last + 1):
        user.session.go_to(position)
        pictures.add(repr([canvas.figure.shapes() for canvas in view.canvases]))
    assert len(pictures) > 5


def test_every_spot_can_be_clicked_and_is_explained(user):
    user.open("english-ccg", "Smith gave a dog a bone and a policeman a flower")
    nothing = user.inspected()
    for name in ("parses", "dependencies", "forest"):
        canvas = user.view(name).canvas
        for target in {spot.target for _, _, spot in canvas.spots}:
            user.session.select(target)
            assert user.inspected() != nothing or type(target).__name__ == "Note", target


def test_the_lexicon_is_edited_saved_and_undone(user, write):
    path = write(SMALL)
    user.open(path, "Kim sleeps", "parses")
    assert "The largest fragments found" in user.window.view.canvas.texts()
    panel = user.view("grammar").ccg.table
    for category, errors, count in ((r"S\(NP", 1, 0), (r"S\NP", 0, 1)):
        panel.table.setFocus()
        panel.table.setCurrentIndex(panel.rows.index(1, 1))
        user.key("F2")
        user.type(category, box := user.window.focusWidget())
        user.qtbot.keyClick(box, Qt.Key.Key_Return)
        user.wait()
        assert sum(own.severity == "error" for own in user.session.problems) == errors
        assert user.session.trace.run.count == count
    user.press("Ctrl+S")
    assert path.read_text("utf-8") == SMALL.replace("S/NP", r"S\NP")
    assert engine.parse(engine.load(path), "Kim sleeps").count == 1
    user.session.document.history.setIndex(0)
    user.wait()
    assert user.session.trace.run.count == 0


def test_switching_off_the_normal_form_and_a_rule(user):
    rules = user.open("english-ccg", "Smith saw Miller", "grammar").ccg
    rules.tabs.setCurrentIndex(2)
    counts = [user.session.trace.run.count]
    for switch in (rules.rules.normal_form, rules.rules.switches[">B"]):
        switch.click()
        user.wait()
        counts.append(user.session.trace.run.count)
    # Each noun is raised or not, and the raised subject may also compose with the verb.
    assert counts == [1, 5, 4]


def test_a_score_is_broken_into_factors(user):
    scores = user.open("english-ccg", RELATIVE, "parses").scores
    user.click(scores.factors)
    total = sum(float(line.cells[4].replace("−", "-")) for line in scores.lines.lines)
    assert total == pytest.approx(user.session.reading.score, abs=0.2)
