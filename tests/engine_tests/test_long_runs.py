"""What the engine remembers between sentences is bounded, and never changes an answer."""

import engine
from engine.tag import features, run, selection


def test_caches_start_afresh_when_full(monkeypatch):
    sentences = engine.load("english").examples
    expected = [engine.parse(engine.load("english"), sentence)[0].derived for sentence in sentences]
    monkeypatch.setattr(features, "_MOST_REMEMBERED", 50)
    monkeypatch.setattr(selection, "_MOST_WORDS_REMEMBERED", 10)
    grammar, unifiers = engine.load("english"), set()
    for sentence, derived in zip(sentences, expected, strict=True):
        assert engine.parse(grammar, sentence)[0].derived == derived
        unifiers.add(run.compiled_once(grammar)._remembered.unifier)
        assert len(run.compiled_once(grammar).selector._by_word) <= 10
    assert len(unifiers) > len(sentences) // 2
