"""Faults that users of other grammar tools have met in their windows."""

from pathlib import Path

import pytest

from workbench.figures.targets import Word

SMALL = Path(__file__).parent.parent / "fixtures" / "small.toml"
VIEWS = ("chart", "forest", "parses", "dependencies")


def drawn(user, name):
    return [text for canvas in user.view(name).canvases for text in canvas.texts()]


def stepped(user):
    """The caption and the chart at every step."""
    chart, seen = user.view("chart"), []
    for step in range(user.session.trace.timeline.last):
        user.session.go_to(step)
        sizes = chart.items.rows, chart.agenda.rows
        seen.append((user.window.timeline.caption.text(), sizes, chart.canvas.texts()))
    return seen


def test_a_sentence_after_another_looks_and_steps_as_it_does_alone(new_user):
    alone = new_user()
    alone.open(SMALL, "Kim saw dogs")
    expected = [drawn(alone, name) for name in VIEWS], stepped(alone)
    assert all(expected[0]) and len(expected[1]) > 10
    user = new_user()
    parses = user.open(SMALL, "dogs saw John with Kim", "parses")
    user.point_at(parses.canvas, Word(4))
    user.session.go_to(7)
    user.type("Kim saw dogs")
    assert ([drawn(user, name) for name in VIEWS], stepped(user)) == expected


@pytest.mark.parametrize("label", ["树", "T[+past]", "<b>", "a&b", "50%_#"])
def test_a_label_or_word_is_the_same_text_in_every_view(user, write, label):
    text = f"start = '{label}'\n[initial]\nt = '(`{label}` V+)'\n[lexicon]\n'{label}' = 't'"
    parses = user.open(write(text), label, "parses")
    assert parses.canvas.texts().count(label) >= 2
    user.point_at(parses.canvas, Word(0))
    assert label in user.inspected()
    for name in ("grammar", *VIEWS):
        assert any(label in text for text in drawn(user, name)), name


def test_features_that_contain_themselves_are_drawn(user, write):
    text = "[initial]\nloop = '(S[f=?x][f=[g=?x]] V+)'\n[lexicon]\ngo = 'loop'"
    parses = user.open(write(text), "go", "parses")
    if not parses.features.isChecked():
        user.click(parses.features)
    assert {"f", "g", "go"} <= set(parses.canvas.texts())
    assert all(drawn(user, name) for name in VIEWS)
