"""Finding, decoding and refusing XMG files."""

import re
from pathlib import Path

import pytest
from xmg_text import (
    LEMMAS,
    MORPHS,
    NOUN,
    VERB,
    counts,
    entry,
    fs,
    node,
    section,
    trees,
    warnings,
)

import engine
from engine.formats import xmg
from engine.formats.options import ReadOptions

WORD = node("lex", "straße")
ONE_WORD = trees(entry("t", "f", node("std", "s", WORD)))
FRAMES = trees(entry("t", "f", "", "<frame><fs/></frame>"))
LEMMA_FILE, MORPH_FILE = section("lemmas", *LEMMAS), section("morphs", *MORPHS)


def declared(encoding):
    return f'<?xml version="1.0" encoding="{encoding}"?>\n{ONE_WORD}'


@pytest.mark.parametrize(
    ("data", "encoding"),
    [
        (ONE_WORD.encode(), None),
        (ONE_WORD.encode("cp1252"), "cp1252"),
        (declared("iso-8859-1").encode("latin-1"), None),
        (declared("iso-8859-1").encode("utf-8-sig"), None),
        (declared("UTF-8").encode("utf-16"), None),
        (declared("UTF-16").encode(), None),
        (declared("UTF-8").encode(), "cp1252"),
        (declared("UTF-8").encode("cp1252"), None),
        (declared("iso-8859-1").encode(), None),
        (f"\n {declared('iso-8859-2')}".encode("iso-8859-2"), None),
        (declared("UTF-8").encode("cp1252"), "cp1252"),
        (f'<!DOCTYPE grammar SYSTEM "xmg-tag.dtd,xml"><!-- &x; -->{ONE_WORD}'.encode(), None),
        (ONE_WORD.replace("ß", "&#223;").encode(), None),
        (trees(f"<mcset>{entry('t', 'f', node('std', 's', WORD))}</mcset>").encode(), None),
    ],
    ids=range(14),
)
def test_a_file_is_read_as_it_was_saved(grammar, data, encoding):
    assert counts(grammar(data, "g.xml", encoding=encoding), "straße") == [1]


def test_a_doctype_is_not_fetched(write):
    write('<!ATTLIST node type CDATA "star"> not a DTD at all', "g.dtd")
    path = write(f'<!DOCTYPE grammar SYSTEM "g.dtd">{ONE_WORD}', "g.xml")
    assert counts(engine.load(path), "straße") == [1]


def nested(levels, wrap):
    before, after = wrap("\0").split("\0")
    return before * levels + after * levels


DEEP_TREE = nested(5000, lambda inner: node("std", "s", inner))
DEEP_FEATURES = nested(5000, lambda inner: f'<fs><f name="f">{inner}</f></fs>')
DOCTYPE = '<!DOCTYPE grammar SYSTEM "none.dtd"'
REFUSED = {
    "2:1: entities are never": f'{DOCTYPE} [\n<!ENTITY a "b">]><grammar/>',
    "2:13: entities are never": f'{DOCTYPE}>\n<grammar a="&b;"/>',
    "1:10: entities are never": "<grammar>&b;</grammar>",
    "2:2: entities are never": f"{DOCTYPE} [\n %b; ]><grammar/>",
    "3:3: this is not sound XML: mismatched tag, inside the <entry>": "<grammar>\n<entry>\n</a>",
    "1:1: this is not sound XML": "",
    "no text encoding called none": declared("none"),
    "neither UTF-8": ONE_WORD.replace("straße", "улица").encode("cp1251"),
    "not an XMG grammar": "<html/>",
    "sister adjunction": trees(entry("t", "f", node("std", "s", node("star", "x", WORD)))),
    "tree tuples": trees(f"<mcset>{NOUN}{VERB}</mcset>"),
    "several roots": trees(entry("t", "f", WORD + WORD)),
    "synchronous": trees(entry("t", "f", WORD, f'<tree id="t">{WORD}</tree>')),
    "Jeni": "<lexicon><lemmas/></lexicon>",
    "frame file": FRAMES,
    "give this with --lemmas": LEMMA_FILE,
    "give this with --morph": MORPH_FILE,
    "format 2; upgrade": '<grammar tagwb-format="2"/>',
    "in tagwb-start-features": '<grammar tagwb-start-features="[f"/>',
    "<f> needs the attribute name": ONE_WORD.replace('name="cat"', ""),
    "value or varname": ONE_WORD.replace('value="s"', ""),
    "past the limit of 60": trees(entry("t", "f", DEEP_TREE)),
    "--max-depth": trees(entry("t", "f", node("std", "s", f=DEEP_FEATURES))),
}


@pytest.mark.parametrize("message", REFUSED)
def test_refusals(grammar, message):
    with pytest.raises(engine.FileError, match=re.escape(message)):
        grammar(REFUSED[message], "g.xml")


@pytest.mark.parametrize(
    ("name", "message"), [("g.mg", "metagrammar"), ("g.lex", "--lemmas"), ("g.mph", "--morph")]
)
def test_sources_are_not_grammars(write, name, message):
    with pytest.raises(engine.FileError, match=message):
        xmg.read(write("class a", name), ReadOptions())


@pytest.mark.parametrize(
    ("text", "message"), [(MORPH_FILE, "--lemmas takes"), ("<lexicon><lemmas/></lexicon>", "Jeni")]
)
def test_the_wrong_lemma_file(write, text, message):
    with pytest.raises(engine.FileError, match=message):
        engine.load(write(trees(NOUN), "g.xml"), lemmas=write(text, "other.xml"))


def test_the_deepest_tree_and_a_long_chain_of_corefs_are_read(grammar):
    chain = {f"f{n}": fs(f"@{n}", next=fs(f"@{n + 1}")) for n in range(2000)}
    before, after = node("std", "s", "\0").split("\0")
    root = before * 198 + node("std", "s", WORD, **chain) + after * 198
    assert grammar(trees(entry("t", "f", root)), "g.xml", limits=engine.Limits(depth=200)).trees


def test_only_grammars_are_listed(write, tmp_path):
    for name, text in {"f.xml": FRAMES, "l.xml": LEMMA_FILE, "m.xml": MORPH_FILE}.items():
        write(text, name)
    write(b"\xff\x00\x01", "junk.xml")
    path = write(ONE_WORD.encode("utf-16"), "g.xml")
    assert xmg.grammars_in(tmp_path) == [path]
    assert counts(engine.load(tmp_path), "straße") == [1]


@pytest.mark.parametrize(
    ("files", "chosen"),
    [
        ("any.xml", "any.xml"),
        ("any.lex", "any.lex"),
        ("any.lex any.xml", "any.xml"),
        ("de-syn-lemmas.xml de-syn-lex.xml", "de-syn-lemmas.xml"),
        ("de-lex.xml dk-lex.xml", "de-lex.xml"),
        ("any.xml morphs-lemmas.xml", "any.xml"),
    ],
)
def test_the_lemmas_are_found(write, files, chosen):
    for name in files.split():
        write(LEMMA_FILE if name.endswith("xml") else "*ENTRY: a *CAT: n *FAM: noun", name)
    write(MORPH_FILE, "morphs.xml")
    grammar = engine.load(write(trees(NOUN, VERB), "de-syn.xml"))
    assert [Path(file).name for file in grammar.files] == ["de-syn.xml", chosen, "morphs.xml"]


def test_doubt_names_the_candidates_and_the_flag(write):
    path, lemmas = write(trees(NOUN, VERB), "g.xml"), write(LEMMA_FILE, "a.xml")
    write(LEMMA_FILE, "b.xml")
    (problem,) = xmg.read(path, ReadOptions()).problems
    assert problem.severity == "error"
    assert problem.message == "a.xml or b.xml could go with this; name one with --lemmas"
    grammar = engine.load(path, lemmas=lemmas)
    assert "each lemma is its own only form" in warnings(grammar)
    assert counts(grammar, "owl hoot") == [1]


def test_anchors_with_no_lexicon_are_a_warning(grammar):
    assert "no lemmas were found" in warnings(grammar(trees(NOUN), "g.xml"))
    assert not grammar(ONE_WORD, "g.xml").problems
