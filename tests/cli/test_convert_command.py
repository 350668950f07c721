from pathlib import Path

from command_line import FIXTURES, tagwb

import engine
from engine.formats.source import Source
from engine.formats.suite import read_suite

FIXTURE = FIXTURES / "grammar-format-1.toml"


def records(grammar, sentences):
    return [{**record, "seconds": 0} for record in engine.parse_all(grammar, sentences, limit=3)]


def test_a_converted_sample_parses_its_suite_alike(tmp_path, tag_sample):
    assert tagwb("convert", tag_sample, tmp_path / "out.toml").status == 0
    original = engine.load(tag_sample)
    suite = Path(original.files[0]).with_suffix(".suite").read_text("utf-8")
    sentences = [case.sentence for case in read_suite(Source(tag_sample, suite))][::4]
    assert records(engine.load(tmp_path / "out.toml"), sentences) == records(original, sentences)


def test_converting_keeps_every_key_and_is_stable(tmp_path):
    first, second = tmp_path / "first.toml", tmp_path / "second.toml"
    assert tagwb("convert", FIXTURE, first).status == tagwb("convert", first, second).status == 0
    assert first.read_bytes() == second.read_bytes()
    original, copy = engine.load(FIXTURE), engine.load(first)
    for part in ("entries", "morphology", "defaults", "unknown"):
        assert getattr(copy.lexicon, part) == getattr(original.lexicon, part)
    assert {n: (t.root, t.kind, t.comment) for n, t in copy.trees.items()} == {
        n: (t.root, t.kind, t.comment) for n, t in original.trees.items()
    }


def test_awkward_text_survives(write, tmp_path):
    source = write(
        """tree "a b'": '树 [x]' { 'V_1'+ ['f=,'='"\\'] 'ε' }  word "it's": "a b'" """, "g.tag"
    )
    assert tagwb("convert", source, tmp_path / "out.toml").status == 0
    copy = engine.load(tmp_path / "out.toml")
    assert copy.trees["a b'"].root == engine.load(source).trees["a b'"].root
    assert engine.parse(copy, "it's ε", start="树 [x]").count == 1


def test_the_input_is_never_overwritten_and_a_bad_target_is_refused(write, tmp_path):
    path = write("# A comment.\nstart = 'S'")
    for target in (path, tmp_path / "absent" / "out.toml", tmp_path / "out.txt"):
        assert tagwb("convert", path, target).status == 2
    assert path.read_text().startswith("# A comment.")
    assert [file.name for file in tmp_path.iterdir()] == [path.name]
