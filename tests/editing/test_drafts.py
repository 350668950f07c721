"""A grammar that is patched edit by edit means what its file means when it is read afresh."""

import random
from pathlib import Path

import pytest

import engine
from engine.editing import draft as drafts
from engine.editing import trees
from engine.editing.project import open_project
from engine.editing.renaming import renamed, renamed_in_transfer
from engine.editing.sheets import FAMILIES, GRAMMAR_SHEETS, LEXICON, TRANSFER_SHEETS, Row
from engine.editing.statements import Change, TomlFile
from engine.editing.trees import EditError
from engine.formats import native
from engine.formats.options import ReadOptions
from engine.formats.source import Source
from engine.formats.spelling import spell_tree
from engine.limits import Limits

FIXTURES = Path(__file__).parent.parent / "fixtures"
OPTIONS = ReadOptions()
SMALL = """
[initial]
noun = '(NP[][num=?n] N+[num=?n])'
verb = '(S NP![num=?n] (VP@SA(Adverbs) V+[num=?n]))'
[modifier]
adverb = '(VP Adv+ VP*)'
[families]
Adverbs = ["adverb"]
All = ["Adverbs", "verb"]
[templates]
pl = "[num=pl]"
[lexicon]
cat = { trees = "noun", forms = { cat = "[num=sg]", cats = "@pl" } }
sleep = ["verb @pl", { trees = ["verb"], forms = { sleeps = "[num=sg]" } }]
often = "Adverbs"
"""
SENTENCES = [
    "cats sleep",
    "cat sleeps",
    "cat sleep",
    "cats often sleep",
    "dog sleeps",
    "kits sleep",
]
EDITS = [
    Change(("initial", "noun"), "(NP N+)"),
    Change(("initial", "noun"), "(NP N"),
    Change(("initial", "noun"), None),
    Change(("initial", "extra"), "(NP X+)"),
    Change(("initial", "extra"), None),
    Change(("initial", "verb"), "(S NP! (VP V+))"),
    Change(("modifier", "adverb"), "(VP VP* Adv+)"),
    Change(("modifier", "adverb"), "(VP Adv+ VP*)"),
    Change(("families", "Adverbs"), []),
    Change(("families", "Adverbs"), ["adverb"]),
    Change(("lexicon", "dog"), "extra"),
    Change(("lexicon", "dog"), "noun [num=sg]"),
    Change(("lexicon", "cat"), {"trees": "noun", "forms": {"kits": "@pl"}}),
    Change(("lexicon", "cat"), None),
    Change(("templates", "pl"), "[num=sg]"),
    Change(("", "start"), "NP"),
    Change(("", "start"), "S"),
    Change(("", "adjunction"), "single"),
]


def opened(path):
    return open_project(str(path), OPTIONS)[0].drafts[0]


def counts(grammar):
    return [engine.parse(grammar, sentence).count for sentence in SENTENCES]


def afresh(draft):
    return native.read_text(Source("g.toml", draft.file.text), Limits())


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize("is_imported", [False, True])
def test_patching_equals_reading_afresh(monkeypatch, write, seed, is_imported):
    monkeypatch.setattr(drafts, "_SMALL", 0)
    chance, draft = random.Random(seed), opened(write(SMALL))
    if is_imported:
        grammar = draft.grammar("g.toml", OPTIONS)
        draft = drafts.Draft(drafts.ImportedFile.of(grammar), grammar)
    for _ in range(10):
        draft = draft.changed([chance.choice(EDITS)])
        if chance.random() < 0.7:
            patched, whole = draft.grammar("g.toml", OPTIONS), afresh(draft)
            assert counts(patched) == counts(whole)
            errors = [
                {p.key for p in own.problems if p.severity == "error"} for own in (patched, whole)
            ]
            assert errors[0] == errors[1]


@pytest.mark.parametrize("name", ["noun", "verb", "adverb", "Adverbs"])
def test_the_uses_of_a_name_follow_it(write, name):
    draft = opened(write(SMALL))
    before = draft.grammar("", OPTIONS)
    after = afresh(draft.changed(renamed(draft, before, name, "a (new) name")))
    assert after.problems == () and counts(after) == counts(before)
    assert name not in (*after.trees, *after.families)


@pytest.mark.parametrize("name", ["noun", "verb", "adverb", "Adverbs"])
def test_deleting_leaves_no_dangling_name(write, name):
    draft = opened(write(SMALL))
    after = afresh(draft.changed(renamed(draft, draft.grammar("", OPTIONS), name, None)))
    assert [problem for problem in after.problems if problem.severity == "error"] == []
    assert engine.parse(after, "cats often sleep").count == 0


def test_a_name_that_is_taken_is_refused(write):
    draft = opened(write(SMALL))
    with pytest.raises(EditError, match="already names"):
        renamed(draft, draft.grammar("", OPTIONS), "noun", "All")


def test_a_name_is_followed_into_transfer_conditions_but_not_lemmas():
    text = '[transfer]\nt = { to = "t", source = "t [f=t]", target = "t" }\n'
    text += '[groups]\n"t{t} + u" = "t{t}"\n'
    file = TomlFile.of(text)
    after = file.changed(list(renamed_in_transfer(file, {0}, "t", "new"))).text
    assert after == text.replace('"t [f=t]"', '"new [f=t]"').replace('"t{t} + u"', '"t{new} + u"')


@pytest.mark.parametrize(
    "name", ["english", "english-portuguese", FIXTURES / "grammar-format-1.toml"]
)
def test_typing_a_cell_as_it_is_shown_changes_nothing_that_counts(name):
    project, _ = open_project(str(name), OPTIONS)
    file, sheets = (
        (project.transfer, TRANSFER_SHEETS)
        if project.transfer
        else (project.drafts[0].file, GRAMMAR_SHEETS)
    )
    checked = 0
    for sheet in sheets:
        for row in (row for key in file.keys(sheet.section)[:25] for row in sheet.rows(file, key)):
            cells = sheet.cells(file, row)
            for column, text in enumerate(cells):
                after = file.changed(sheet.edited(file, row, column, text)[0])
                assert sheet.cells(after, row) == cells or "\n" in text
                checked += 1
    assert checked > 50


def test_an_entry_takes_the_long_form_only_when_it_needs_it():
    file = TomlFile.of('[lexicon]\ncat = "noun"\n')
    for column, text, written in (
        (2, "[num=sg]", '"noun [num=sg]"'),
        (
            3,
            "cat; cats @pl",
            '{ trees = "noun", features = "[num=sg]", forms = { cat = "", cats = "@pl" } }',
        ),
        (3, "", '"noun [num=sg]"'),
    ):
        file = file.changed(LEXICON.edited(file, Row("cat"), column, text)[0])
        assert file.text == f"[lexicon]\ncat = {written}\n"
    with pytest.raises(EditError, match="there already"):
        FAMILIES.added(TomlFile.of("[families]\nF = []"), "F", {})


TREE = "(S NP! (VP V+ (PP P++ NP!)))"


@pytest.mark.parametrize(
    ("edit", "expected", "selected"),
    [
        (lambda r: trees.move(r, 1, 2, 1), "(S (VP V+ NP! (PP P++ NP!)))", 3),
        (lambda r: trees.move(r, 4, 0, 0), "(S (PP P++ NP!) NP! (VP V+))", 1),
        (lambda r: trees.shift(r, 1, 1), "(S (VP V+ (PP P++ NP!)) NP!)", 6),
        (lambda r: trees.raise_up(r, 4), "(S NP! (VP V+) (PP P++ NP!))", 4),
        (lambda r: trees.lower(r, 3), "(S NP! (VP (PP V+ P++ NP!)))", 4),
        (lambda r: trees.delete(r, 4), "(S NP! (VP V+))", 3),
        (lambda r: trees.add_parent(r, 1), "(S (NP NP!) (VP V+ (PP P++ NP!)))", 1),
        (lambda r: trees.add_child(r, 1, r.children[0]), "(S (NP NP!) (VP V+ (PP P++ NP!)))", 2),
    ],
)
def test_tree_edits(edit, expected, selected):
    root, node = edit(trees.sketch(TREE, Limits()))
    assert (spell_tree(root), node) == (expected, selected)


def test_a_node_cannot_go_under_itself():
    with pytest.raises(EditError, match="under itself"):
        trees.move(trees.sketch(TREE, Limits()), 2, 4, 0)


def test_an_edit_to_xtag_needs_no_more_than_its_tree(data):
    draft = opened(data / "xtag-english")
    before = draft.grammar("", OPTIONS)
    kind, text = draft.tree("nx0V")
    after = draft.changed([Change((kind.value, "nx0V"), text.replace("VP", "XP"))]).grammar(
        "", OPTIONS
    )
    assert after.trees["nx0Vnx1"] is before.trees["nx0Vnx1"]
    assert (
        engine.parse(before, "he will sleep/V").count > engine.parse(after, "he will sleep/V").count
    )
