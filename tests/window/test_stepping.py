"""The timeline, through its keys, slider and breakpoints."""

import re

from PySide6.QtCore import QPoint, Qt

from engine.deduction.timeline import Stage
from engine.tag.rules import Rule
from workbench.figures.targets import ChartItem, Span, Word


def listed(model):
    return [model.data(model.index(row), 0) for row in range(model.rowCount())]


def seen(user):
    chart = user.window.views["chart"]
    figures = [canvas.texts() for canvas in chart.canvases]
    return user.window.timeline.caption.text(), listed(chart.items), listed(chart.agenda), figures


def test_stepping_back_shows_exactly_what_stepping_forward_showed(user):
    chart = user.open("counting", "a b c d", "chart")
    user.press("Alt+Home")
    assert chart.items.rows == chart.agenda.rows == 0
    history = [seen(user)]
    for _ in range(user.session.trace.timeline.last):
        user.press("F10")
        history.append(seen(user))
    assert "Read “a”, a fixed word of β wrap" in [caption for caption, *_ in history]
    assert history[-1][0].startswith("1 parse")
    assert [len(items) for _, items, *_ in history] == sorted(len(h[1]) for h in history)
    assert any(agenda for _, _, agenda, _ in history) and not history[-1][2]
    for expected in reversed(history[:-1]):
        user.press("F9")
        assert seen(user) == expected


def test_an_inference_only_uses_items_that_have_left_the_agenda(user):
    chart = user.open("telescope", view="chart")
    steps = user.session.trace.chart.steps
    for step, (_, conclusion, *premises) in enumerate(steps):
        user.session.go_to(step + 1)
        assert conclusion < chart.items.rows
        assert not set(premises) & set(chart.agenda.items)


def test_scrubbing_follows_the_mouse_and_brings_up_the_chart(user):
    user.open("english", view="parses")
    slider, last = user.window.timeline.slider, user.session.trace.timeline.last
    middle, left = slider.height() // 2, Qt.MouseButton.LeftButton
    user.qtbot.mousePress(slider, left, pos=QPoint(slider.width() // 10, middle))
    assert 0.05 * last < user.session.position < 0.15 * last
    assert user.window.views["chart"].isVisible()
    user.qtbot.mouseMove(slider, QPoint(slider.width() // 2, middle))
    user.qtbot.mouseRelease(slider, left, pos=QPoint(slider.width() // 2, middle))
    assert 0.45 * last < user.session.position < 0.55 * last


def test_playing_runs_to_the_end_and_can_be_paused(user):
    user.open("counting", "a b c d", "chart")
    timeline = user.window.timeline
    user.press("F6")
    assert timeline.is_playing
    user.press("F6")
    assert not timeline.is_playing and user.session.position < 10
    timeline.speed.setCurrentText("1,000 / s")
    user.press("F6")
    user.qtbot.waitUntil(lambda: not timeline.is_playing, timeout=30_000)
    assert user.session.position == user.session.trace.timeline.last


def test_breakpoints_stop_at_a_rule_a_tree_and_a_span(user):
    chart = user.open("english", "John often sleeps", "chart")
    trace = user.session.trace
    steps = [n + 1 for n, step in enumerate(trace.chart.steps) if step[0] is Rule.SUBSTITUTE]
    user.press("Ctrl+Alt+S")
    assert user.session.position == steps[0]
    assert "substitution" in chart.inference.texts()
    user.press("F8")
    assert user.session.position == steps[1]

    user.point_at(chart.canvas, Word(1))
    user.press("Ctrl+Shift+T")
    tree = trace.instance(trace.timeline[user.session.position].item).tree
    assert tree.name == user.session.selection.tree.name

    user.press("Alt+End")
    user.point_at(chart.canvas, Span(0, 3))
    user.press("Ctrl+Shift+E")
    assert trace.timeline[user.session.position].item == trace.by_span[0, 3][0]


def test_the_clash_breakpoint_stops_in_pass_3(user):
    user.open("english", "John sleep", "forest")
    captions = []
    user.press("Ctrl+Shift+C")
    while (caption := user.window.timeline.caption.text()) not in captions:
        assert user.session.trace.timeline[user.session.position].stage is Stage.FEATURES
        captions.append(caption)
        user.press("F8")
    assert all(caption.startswith("Clash in α") for caption in captions)


def test_the_item_list_filters_and_an_item_leads_to_its_step_and_its_tree(user):
    chart = user.open("english", "John often sleeps", "chart")
    user.type("sleeps 0-3", chart.filter)
    rows = listed(chart.items)
    assert rows and all(re.search(r"sleeps.*, 0, ., ., 3⟩", row) for row in rows)
    user.click_row(chart.item_table, 0)
    item = chart.items.items[0]
    assert user.session.selection.target == ChartItem(item)
    user.press("Ctrl+G")
    assert user.session.position == user.session.trace.chart.first_step(item) + 1
    user.press("Ctrl+T")
    grammar = user.window.views["grammar"]
    assert grammar.editor.name.text() == user.session.trace.instance(item).tree.name
    assert grammar.isVisible() and user.lit(grammar.canvas)
