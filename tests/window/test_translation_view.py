"""Translating in the real widgets, with the trees of Schuler (1999)."""

import shutil
from pathlib import Path

import pytest

from workbench.figures.targets import InTarget, OrBranch, Pair, Used, Word

PAPER = Path(__file__).parent.parent / "fixtures" / "paper"
TRANSFER = PAPER / "transfer-format-1.toml"
BRIDGE = "X is supposed to be able to fly"
RAISING = "X is going to be able to fly"


def shown(view):
    return " ".join(view.canvas.texts())


def story(user):
    """Every caption, stepping from the start by keyboard."""
    user.press("Alt+Home")
    captions = []
    while user.session.side.position < user.window.timeline.slider.maximum():
        user.press("F10")
        captions.append(user.window.timeline.caption.text())
    return captions


def test_the_bridge_verb_is_built_as_the_paper_tells_it(user):
    view = user.open(TRANSFER, BRIDGE, "translation")
    assert "É pressuposto que X é capaz de voar" in shown(view)
    captions = story(user)
    assert captions[:4] == [
        "Scope 1: X becomes X",
        "Scope 2: fly becomes voar",
        "Scope 3: able becomes capaz",
        "Scope 4: supposed becomes pressuposto",
    ]
    assert [caption for caption in captions if caption.startswith(("Dead end", "Adjoin"))] == [
        "Dead end: pressuposto finds no S node in capaz",
        "Adjoin capaz at VP of voar, which now covers 1 to 4; χ becomes capaz",
        "Adjoin pressuposto at S of voar, which now covers 1 to 5; χ becomes pressuposto",
    ]
    assert captions[-1] == "1 translation"
    assert user.window.view is view


def test_a_dead_end_appears_at_its_step_and_stays(user):
    view = user.open(TRANSFER, RAISING, "translation")
    reason = "ir finds the VP of voar taken"
    step = story(user).index(f"Dead end: {reason}") + 1
    assert reason in shown(view)
    for position, is_there in ((step - 1, False), (step, True), (0, False)):
        user.window.timeline.slider.setValue(position)
        assert (reason in shown(view)) == is_there
    assert "voar" not in shown(view)
    user.press("Alt+End")
    user.click(view.dead_ends)
    assert reason not in shown(view)


def test_each_side_keeps_its_own_step(user):
    user.open(TRANSFER, BRIDGE, "translation")
    user.window.timeline.slider.setValue(3)
    user.view("chart")
    assert user.window.timeline.slider.value() == user.session.trace.timeline.last
    user.view("translation")
    assert user.window.timeline.slider.value() == 3


@pytest.mark.parametrize(
    ("sentence", "foil"),
    [(BRIDGE, "No translation."), (RAISING, "X vai ser capaz de voar")],
)
def test_isomorphic_transfer_is_laid_beside(user, sentence, foil):
    view = user.open(TRANSFER, "X fly", "translation")
    user.click(view.isomorphic)
    user.type(sentence)
    assert foil in shown(view).partition("Isomorphic transfer")[2]


def test_paging_and_translating_back(user):
    view = user.open(TRANSFER, "X like the dogs.", "translation")
    assert user.session.translation == "Os cães agrada a X."
    user.press("Ctrl+Alt+]")
    assert view.number.text() == "2 / 2"
    assert "X ama os cães" in shown(view)
    user.press("Ctrl+Alt+[")
    user.click(view.direction)
    assert user.window.bar.sentence.text() == "Os cães agrada a X."
    assert user.session.translation == "X like the dogs."
    user.press("Ctrl+F5")
    assert user.session.grammar.name == "portuguese"


def test_the_chosen_parse_is_the_one_translated(user):
    user.open(TRANSFER, "X think Y swim across the river", "translation")
    first = user.session.translation
    user.press("Ctrl+]")
    # Across has no entry of its own, so thinking across the river has no translation.
    assert {first, user.session.translation} == {"X acha que Y atravessa o rio a nado", None}


def test_one_selection_crosses_the_translation(user):
    view = user.open(TRANSFER, BRIDGE, "translation")
    number = {use.lemma: use.number for use in user.session.translated.reading.uses}
    user.point_at(view.canvas, Word(5))
    assert InTarget(Used(number["capaz"])) in user.lit(view.canvas)
    assert InTarget(Used(number["voar"])) not in user.lit(view.canvas)
    user.point_at(view.canvas, InTarget(Used(number["pressuposto"])))
    assert Word(2) in user.lit(view.canvas)
    assert "Translates supposed" in user.inspected()
    user.press("Ctrl+G")
    assert user.window.view is view
    assert user.session.translated.position < user.session.translated.trace.timeline.last


def test_everything_can_be_inspected(user):
    view = user.open(TRANSFER, "X who is going to fly probably like the hot dogs", "translation")
    if not view.steps.isChecked():
        user.click(view.steps)
    targets = {spot.target for _, _, spot in view.canvas.spots}
    user.click(view.forest)
    for box in (user.window.forest.single_items, user.window.forest.dead_ends):
        user.click(box)
    targets |= {spot.target for _, _, spot in user.window.forest.canvas.spots}
    assert len(targets) > 60
    for target in targets:
        user.session.select(target)
        links = {spot.target for _, _, spot in user.window.inspector.canvas.spots}
        for link in links:
            user.session.select(link)
            assert user.inspected()


def test_a_branch_of_the_target_forest_chooses_the_translation(user):
    view = user.open(TRANSFER, "X like Y", "translation")
    user.click(view.forest)
    canvas = user.window.forest.canvas
    assert {"agradar", "amar"} <= set(canvas.texts())
    texts = set()
    for target in user.targets(canvas, InTarget):
        if isinstance(target.inner, OrBranch):
            user.point_at(canvas, target)
            texts.add(user.session.translation)
    assert texts == {"Y agrada a X", "X ama Y"}
    user.window.forest.whose.setCurrentIndex(0)
    user.wait()
    assert "like" in canvas.texts() and "amar" not in canvas.texts()


@pytest.mark.parametrize(
    ("sentence", "reason"),
    [
        ("X sing", 'No transfer entry for "sing"'),
        ("X is able to be supposed to fly", "capaz finds no VP node in pressuposto"),
        ("fly X", "This sentence has no parse"),
    ],
)
def test_a_failure_is_explained(user, sentence, reason):
    view = user.open(TRANSFER, sentence, "translation")
    assert reason in shown(view) + view.canvas.message
    assert story(user)


def test_a_faulty_entry_is_listed_and_the_rest_works(user, qtbot, tmp_path):
    file = Path(shutil.copytree(PAPER, tmp_path / "paper")) / TRANSFER.name
    user.open(file, "X fly", "translation")
    text = file.read_text(encoding="utf-8")
    file.write_text(text.replace('"nadar"', '"nader"'), encoding="utf-8")
    qtbot.waitUntil(lambda: user.window.problem_count.text() == "Problems (1)")
    user.wait()
    assert '"nadar"?' in user.window.problems.item(0).text()
    assert user.session.translation == "X voa"


def test_the_browser_lists_the_entries(user):
    user.open(TRANSFER, "X like Y", "translation")
    browser = user.window.browser
    user.type("agradar", browser.search)
    user.click_row(browser.pairs.list, 0)
    assert user.session.selection.target == Pair("like → agradar")
    assert "0 becomes 1" in user.inspected()


def test_a_grammar_alone_offers_the_sample(user):
    view = user.open("english", "John sleeps", "translation")
    assert "Open a transfer file" in view.canvas.message
    user.click(view.sample)
    assert user.session.translation == "João dorme"
