import random

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction

from engine.by_hand.legality import refusal
from engine.by_hand.partial import Place
from engine.editing.statements import Change
from engine.tag.derived import bracketed
from workbench.figures.by_hand.sketch import Key
from workbench.figures.by_hand.tray import Card, More
from workbench.figures.shapes import Text

LEFT = Qt.MouseButton.LeftButton
SUBJECT, VP = Place(0, 1), Place(0, 2)


class Deriver:
    def __init__(self, user, grammar="english", sentence="John often sleeps"):
        self.user, self.mouse = user, user.qtbot
        self.view = user.open(grammar, sentence, "derive")
        self.tray, self.stage = self.view.tray, self.view.canvas

    def card(self, word):
        cards = [card.anchored.word if isinstance(card, Card) else card for card in self.tray.cards]
        area = self.tray.areas[cards.index(word) if not isinstance(word, int) else word]
        self.tray.ensureVisible(area.x, 0, area.width, 1)
        return self.tray.mapFromScene(area.x + area.width / 2, 30)

    def node(self, place):
        if place is None:
            return QPoint(12, 12)
        x, y = self.view.sketch.tops[Key(place)]
        return self.stage.mapFromScene(x, y + 9)

    def hold(self, word, place):
        """The tray keeps the mouse for as long as the button is down."""
        tray = self.tray.viewport()
        self.mouse.mousePress(tray, LEFT, pos=self.card(word))
        there = tray.mapFromGlobal(self.stage.viewport().mapToGlobal(self.node(place)))
        self.mouse.mouseMove(tray, there)
        return there

    def drag(self, word, place=None):
        self.mouse.mouseRelease(self.tray.viewport(), LEFT, pos=self.hold(word, place))
        self.user.wait()

    @property
    def derived(self):
        return bracketed(self.view.board.now.reading.derived)

    @property
    def lights(self):
        return [shape.text for _, _, shape in self.stage.lights.shapes() if isinstance(shape, Text)]

    @property
    def message(self):
        return self.view.status.message.text()

    @property
    def verdict(self):
        return self.view.status.verdict.text()


@pytest.fixture
def hand(user):
    return Deriver(user)


def test_dragging_derives_the_sentence(user, hand):
    view = hand.view
    assert [card.anchored.word for card in view.tray.cards[:3]] == ["John", "often", "sleeps"]
    hand.drag("often")
    assert "starts with an initial tree" in hand.message
    hand.drag("sleeps")
    assert hand.verdict == 'Still owed: a tree for NP↓0 of "sleeps"'
    hand.drag("John", VP)
    assert "VP is no substitution site" in hand.message
    assert (view.step, hand.lights) == (1, ["✗"])
    there = hand.hold("often", VP)
    assert hand.lights == ["1"]
    assert view.hand.pointer == view.tray.viewport().mapToGlobal(there)
    user.qtbot.mouseRelease(view.tray.viewport(), LEFT, pos=there)
    assert "0 ⇄" in view.dependencies.texts()
    assert "β adverb_before" in view.derivation.texts()
    hand.drag("John", SUBJECT)
    assert hand.derived == bracketed(user.session.reading.derived)
    assert hand.verdict == '✓ "John often sleeps" is complete: the chosen parse'


def test_the_subtree_sinks_to_the_foot(hand):
    view = hand.view
    view.go_to(2)
    before = view.sketch
    view.go_to(3)
    start, end = view.canvas.motion.tops(0), view.canvas.motion.tops(1)
    assert {key: start[key] for key in before.tops} == before.tops
    assert all(end[key] == pytest.approx(top) for key, top in view.sketch.tops.items())
    assert end[Key(VP)][1] > start[Key(VP)][1]
    assert end[Key(Place(2, view.board.now.trees[2].tree.foot))] == pytest.approx(end[Key(VP)])
    view.canvas.clock.setCurrentTime(view.canvas.clock.duration() // 2)
    moving = view.canvas.grab().toImage()
    view.canvas.clock.setCurrentTime(view.canvas.clock.duration())
    assert view.canvas.motion is None
    assert view.canvas.grab().toImage() != moving


def test_two_clicks_and_the_keys_do_as_dragging_does(user, hand):
    view = hand.view
    user.click(view.tray.viewport(), hand.card("sleeps"))
    user.click(view.canvas.viewport())
    user.click(view.tray.viewport(), hand.card("John"))
    user.click(view.canvas.viewport(), hand.node(VP))
    assert view.step == 1
    user.click(view.canvas.viewport(), hand.node(SUBJECT))  # It is still in hand.
    user.press("Alt+T")
    for key in ("Home", "Right", "Return", "Esc"):
        user.key(key)
    assert (view.step, hand.lights) == (2, [])
    for key in ("Return", "Return", "Return", "Right"):
        user.key(key)
    assert (view.step, hand.lights) == (3, ["1 on sleeps", "2"])
    user.key("1")
    assert hand.verdict == '✓ "John often often sleeps" is complete'


def test_take_back_redo_and_the_chosen_parse(user, hand):
    view = hand.view
    hand.drag("sleeps")
    hand.drag("often", VP)
    for keys, step in (("Alt+B", 1), ("Alt+S", 0), ("Alt+O", 1), ("Alt+O", 2), ("Alt+N", 3)):
        user.press(keys)
        assert view.step == step
    assert view.caption == 'Substitute α name for "John" at NP↓0 of "sleeps"'
    user.press("Alt+B")
    user.press("Alt+W")
    user.type("they", user.window.focusWidget())
    hand.drag("they", SUBJECT)
    assert "agr is pl on top, 3sg below" in hand.verdict
    assert " ≠" in view.canvas.texts()
    user.press("Alt+N")
    assert hand.message.startswith("Took back 1 operation")
    user.press("Alt+N")
    assert hand.derived == bracketed(user.session.reading.derived)


def test_its_shortcuts_are_its_own(user):
    view = user.window.views["derive"]
    own = {key.toString() for action in view.actions() for key in action.shortcuts()}
    others = [action for action in user.window.findChildren(QAction) if action.parent() is not view]
    assert own
    assert not own & {key.toString() for action in others for key in action.shortcuts()}


def test_it_follows_the_sentence_and_the_parse(user):
    hand = Deriver(user, "telescope", "John saw a man with the telescope")
    view, steps = hand.view, []
    view.stepped.connect(lambda: steps.append(view.step))
    view.go_to(99)
    assert steps == [view.steps] == [7]
    user.press("Ctrl+]")
    assert 0 < view.step < 7
    view.go_to(7)
    assert hand.derived == bracketed(user.session.reading.derived)
    user.type("John saw saw")
    assert (view.step, view.steps) == (0, 0)
    assert {card.anchored.word for card in view.tray.cards} == {"John", "saw"}


def test_an_edit_takes_back_what_it_must_and_undo_restores_it(user):
    hand = Deriver(user, "telescope", "John saw a man")
    hand.view.go_to(4)
    user.session.edit("Relabel", [Change(("initial", "determiner"), "(Other D+)")])
    user.wait()
    assert hand.view.step == 3
    assert "takes back 1 operation: the root of α determiner is Other" in hand.message
    user.press("Ctrl+Z")
    assert hand.verdict == '✓ "John saw a man" is complete: the chosen parse'
    user.open("jack")
    assert (hand.view.step, hand.view.redo.isEnabled()) == (0, False)
    user.open("dutch-ccg")
    assert "a CCG has none" in hand.view.canvas.message
    assert not hand.view.tray.isVisible()


def test_a_presentation_leaves_the_figures(user, hand):
    view = hand.view
    view.go_to(3)
    height = view.canvas.height()
    for on in (True, False):
        view.set_presenting(on)
        user.wait()
        assert view.tray.search.visibleRegion().isEmpty() == on
        assert (view.canvas.height() > height + 50) == on
        assert not any(
            own.viewport().visibleRegion().isEmpty() for own in (view.tray, *view.canvases)
        )


def test_a_word_with_many_trees_shows_a_few_at_a_time(user):
    hand = Deriver(user, "english", "John saw Mary")
    user.click(hand.tray.viewport(), hand.card(More("saw")))
    assert hand.tray.search.text() == "saw"
    assert len(hand.tray.cards) > 5
    user.type("saw S passive", hand.tray.search)
    assert not hand.tray.cards  # Its own features rule these out.
    user.type("seen S passive", hand.tray.search)
    assert {card.anchored.tree.root.label for card in hand.tray.cards} == {"S"}


@pytest.mark.parametrize("sample", ["telescope", "counting"])
def test_random_actions_keep_the_derivation_legal(user, sample):
    hand, chance = Deriver(user, sample, None), random.Random(8)
    view, longest = hand.view, 0
    for _ in range(30):
        if view.step and chance.random() < 0.5:
            places = [key.place for key in view.sketch.tops]
            hand.drag(chance.randrange(3), chance.choice(places))
        else:
            user.key(chance.choice(["Alt+N", "Alt+N", "Alt+B", "Alt+O", "Return", "Esc", "1"]))
        view.grab()
        now = view.board.now
        assert not now or not refusal(now.first(len(now) - 1), now.operations[-1])
        longest = max(longest, len(now))
    assert longest > 2
