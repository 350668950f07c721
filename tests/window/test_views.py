"""The Forest, Parses and Dependencies views, and the selection that they share."""

import csv
import random

import pytest

import engine
from engine.tag.derived import bracketed
from engine.tag.trace import Fate
from workbench.figures.targets import Attachment, ChartItem, OrBranch, Span, Unfold, Used, Word

TELESCOPE = "John saw the man with the telescope"
CYCLE = """
[initial]
a = '(S A+)'
again = '(S S!)'
[modifier]
nothing = '(S S*)'
[lexicon]
a = "a"
"""


def use_of(user, word):
    return next(use for use in user.session.reading.uses if use.word == word)


def test_a_word_lights_up_in_every_view(user):
    parses = user.open("english", TELESCOPE, "parses")
    user.point_at(parses.canvas, Word(3))
    man = use_of(user, "man")
    assert Used(man.number) in user.lit(parses.canvas)
    assert "word 4 of 7" in user.inspected() and "3sg" in user.inspected()
    assert Word(3) in user.lit(user.view("dependencies").canvas)
    assert {Word(3), Span(3, 4)} <= user.lit(user.view("chart").canvas)
    assert Used(man.number) in user.lit(user.view("grammar").canvas)
    forest = user.view("forest")
    assert [t.branch.steps for t in user.lit(forest.canvas) if isinstance(t, OrBranch)] == [
        tuple(man.steps)
    ]
    user.press("Esc")
    assert not user.lit(forest.canvas)


def test_a_click_on_an_or_branch_picks_that_reading(user):
    forest = user.open("english", TELESCOPE, "forest")
    before = bracketed(user.session.reading.derived)
    goal = forest.shown.roots[0]
    (other,) = [b for b in forest.shown.branches[goal] if b not in forest.shown.chosen]
    user.point_at(forest.canvas, OrBranch(other))
    assert bracketed(user.session.reading.derived) != before
    assert other in forest.shown.chosen
    assert user.window.bar.number.text() == "2"


def test_the_forest_folds_and_unfolds_to_single_items(user):
    forest = user.open("english", "John sleeps", "forest")
    goal = forest.shown.roots[0]
    assert len(forest.shown.branches) == 2 and "null adjunction" not in forest.canvas.texts()
    user.point_at(forest.canvas, OrBranch(forest.shown.branches[goal][0]), double=True)
    assert "null adjunction" in forest.canvas.texts()
    user.point_at(forest.canvas, ChartItem(goal), double=True)
    assert forest.shown.branches == {goal: []}
    user.point_at(forest.canvas, user.targets(forest.canvas, Unfold)[0])
    assert forest.shown.branches[goal]


def test_clashes_and_dead_ends_are_shown_on_request(user):
    forest = user.open("english", TELESCOPE, "forest")

    def fates():
        return {target.branch.fate for target in user.targets(forest.canvas, OrBranch)}

    assert fates() == {Fate.KEPT}
    user.click(forest.clashes)
    assert fates() == {Fate.KEPT, Fate.CLASHED}
    assert any("cannot be both" in text for text in forest.canvas.texts())
    user.click(forest.dead_ends)
    assert fates() == set(Fate)


def test_a_huge_forest_can_be_browsed(user, cases):
    sentence = "John saw the man" + " with the telescope" * 16
    forest = user.open(cases / "pp-attachment.tag", sentence, "forest")
    assert "×129,644,790" in forest.canvas.texts() and len(forest.canvas.spots) < 250
    goal = forest.shown.roots[0]
    while more := [t for t in user.targets(forest.canvas, Unfold) if t.item == goal and t.branches]:
        user.point_at(forest.canvas, more[0])
    assert sum(branch.derivations for branch in forest.shown.branches[goal]) == 129_644_790
    branch = forest.shown.branches[goal][5]
    user.point_at(forest.canvas, OrBranch(branch))
    assert tuple(user.session.reading.uses[0].steps) == branch.steps


def test_parses_show_resolved_features_and_can_be_compared(user):
    view = user.open("english", TELESCOPE, "parses")
    if not view.features.isChecked():
        user.click(view.features)
    assert {"agr", "3sg", "past"} <= set(view.canvas.texts())
    user.click(view.compare)
    assert {"Parse 1", "Parse 2"} <= set(view.canvas.texts())
    assert view.canvas.texts().count(" ≠") == 2


def test_a_redirected_arc_is_marked_and_explained(user):
    view = user.open("english", "Paul claims Mary seems to adore hot dogs", "dependencies")
    assert sum(text.endswith("↪") for text in view.canvas.texts()) == 2  # The arc, and the key.
    assert {"χ = adore", "χ = seems", "χ = claims"} <= set(view.canvas.texts())
    for _ in ("over the words", "as two graphs"):
        user.press("Esc")
        user.point_at(view.canvas, Attachment(use_of(user, "claims").number))
        assert "⟨claims, 1, seems⟩" in user.inspected()
        user.click(view.graphs)


def test_a_second_sentence_lights_the_shared_arcs(user):
    view = user.open("english", "The damaged handle is attached to the drawer", "dependencies")
    user.type("The handle attached to the drawer is damaged", view.second)
    assert view.canvas.texts().count("1 ⇄ ✓") == 2
    user.type("Mary glorps", view.second)
    assert any("glorps" in text for text in view.canvas.texts())


def test_zoom_and_fit(user):
    canvas = user.open("english", view="parses").canvas
    fitted = canvas.zoom
    user.press("Ctrl+=")
    assert canvas.zoom == pytest.approx(fitted * 1.25)
    user.press("Ctrl+0")
    assert canvas.zoom == pytest.approx(fitted)


def test_altos_grammars_give_its_answers_in_the_window(user, cases):
    with (cases / "peer-answers.tsv").open() as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["answered by"] == "Alto"]
    assert rows
    for row in rows:
        user.open(cases.parent / row["grammar"])
        user.type(row["sentence"])
        assert user.session.trace.run.count == int(row["count"])
        reading = user.session.reading
        assert (bracketed(reading.derived) if reading else "") == row["derived"]


@pytest.mark.parametrize("name", [*engine.samples(), "cycle", "clash", "misfit", "empty"])
def test_anything_can_be_clicked_at_any_step(user, write, name):
    """An exception in any slot or painter fails the test, and the inspector follows each click."""
    special = {
        "cycle": (write(CYCLE), "a"),
        "clash": ("english", "The dogs sleeps"),
        "misfit": ("english", "saw the John"),
        "empty": ("counting", "."),
    }
    user.open(*special.get(name, (name,)))
    chance, clicks = random.Random(name), 0
    for view in user.window.views:
        canvases = user.view(view).canvases
        for _ in range(5):
            user.session.go_to(chance.randint(0, 2 * user.session.trace.timeline.last))
            if not canvases:  # The view is a table.
                continue
            canvas = chance.choice(canvases)
            if canvas.spots:
                user.point_at(canvas, chance.choice(canvas.spots)[2].target, chance.random() < 0.2)
                clicks += 1
                assert ("Tip" in user.inspected()) == (user.session.selection.target is None)
            user.window.grab()
    assert clicks and not user.session.failure
