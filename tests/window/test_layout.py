"""Figures are tidy: nothing overlaps, and words keep their order."""

import random
from itertools import combinations, pairwise

import pytest

import engine
from engine.deduction.chart import unwatched
from engine.tag.branches import Branches
from engine.tag.parse_trace import ParseTrace
from engine.tag.reading import Reading
from workbench.figures.dependencies import DependencyFigures
from workbench.figures.elementary import elementary_tree
from workbench.figures.forest import forest_figure
from workbench.figures.layers import spread
from workbench.figures.parses import ParseFigures
from workbench.figures.shapes import Figure, Spot, Text
from workbench.figures.targets import Word
from workbench.figures.tidy import TreeNode, tidy_tree
from workbench.figures.typesetting import Typesetter, big_number
from workbench.figures.unfolding import Wishes, unfold

SET = Typesetter(lambda text, font: len(text) * font.size * 0.6)
ENGLISH = engine.load("english")


def assert_apart(boxes):
    for (x, y, w, h, one), (x2, y2, w2, h2, other) in combinations(boxes, 2):
        across, down = min(x + w, x2 + w2) - max(x, x2), min(y + h, y2 + h2) - max(y, y2)
        assert across < 0.01 or down < 0.01, (one, other)


def assert_tidy(figure):
    boxes = [
        (x + s.x, y + s.y - s.font.size * 0.8, SET.width(s.text, s.font), s.font.size * 0.9, s.text)
        for x, y, s in figure.shapes()
        if isinstance(s, Text) and not s.angle
    ]
    assert_apart(boxes)
    assert all(
        x > -1 and x + w < figure.width + 1 and y + h < figure.height + 1 for x, y, w, h, _ in boxes
    )


@pytest.mark.parametrize("seed", range(30))
def test_random_trees_do_not_overlap_and_keep_their_leaves_in_order(seed):
    chance, parents, path = random.Random(seed), [-1], [0]
    for node in range(1, 40):
        del path[chance.randint(max(1, len(path) - 2), len(path)) :]
        parents.append(path[-1])
        path.append(node)
    labels = [Figure(chance.uniform(5, 120), chance.uniform(10, 80)) for _ in parents]
    nodes = [
        TreeNode(label.standing_for(Word(n), margin=0), parent, on_baseline=n not in parents)
        for n, (label, parent) in enumerate(zip(labels, parents, strict=True))
    ]
    spots = [(x, y, s) for x, y, s in tidy_tree(nodes).shapes() if isinstance(s, Spot)]
    assert_apart([(x, y, s.width, s.height, s.target) for x, y, s in spots])
    leaves = [(x, y) for x, y, s in spots if s.target.position not in parents]
    assert all(a[0] < b[0] and a[1] == b[1] for a, b in pairwise(leaves))


def test_every_english_tree_is_tidy():
    for tree in ENGLISH.trees.values():
        assert_tidy(elementary_tree(SET, tree, features=True))


@pytest.mark.parametrize("sentence", ENGLISH.examples)
def test_every_figure_of_an_example_is_tidy(sentence):
    run = engine.parse(ENGLISH, sentence)._run
    reading, trace = Reading(run, 0), ParseTrace(run, unwatched)
    assert_tidy(ParseFigures(SET, reading, None, True).both(features=True, baseline=True))
    assert_tidy(DependencyFigures(SET, reading, True).over_words())
    for wishes in (Wishes(), Wishes(items=True, clashes=True, dead_ends=3)):
        assert_tidy(
            forest_figure(SET, unfold(trace, reading, wishes, unwatched), trace.timeline.last)
        )


@pytest.mark.parametrize("sentence", ENGLISH.examples)
def test_the_branches_of_an_item_share_out_its_derivations(sentence):
    trace = ParseTrace(engine.parse(ENGLISH, sentence)._run, unwatched)
    branches = Branches(trace, unwatched)
    assert trace.count(trace.run.shared.roots[0]) == trace.run.count
    for item in trace.nodes:
        for whole in {False, trace.instance(item) is None}:
            own = branches.of(item, whole, clashed=True)
            assert sum(branch.derivations for branch in own) == trace.count(item)


def test_spreading_moves_colliding_nodes_equally():
    assert spread([100, 0, 100], [20, 20, 20], 10) == [85, 0, 115]


def test_big_numbers():
    assert [big_number(n) for n in (1430, 31_415 * 10**10, float("inf"))] == [
        "1,430",
        "3.14×10¹⁴",
        "∞",
    ]
