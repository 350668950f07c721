"""Trees written for these tests, and helpers that several of them use."""

from engine.formats import penn
from engine.formats.source import Source
from engine.tag.dependencies import Dependencies

ACTIVE = "(S (NP-SBJ (DT The) (NN dog)) (VP (VBD damaged) (NP (DT the) (NN handle))) (. .))"
PASSIVE = "(S (NP-SBJ-1 (NNS handles)) (VP (VBD were) (VP (VBN damaged) (NP (-NONE- *-1)))))"
PERFECT = "(S (NP-SBJ (NNS dogs)) (VP (VBP have) (RB not) (VP (VBN slept))))"
PREDICATIVE = "(S (NP-SBJ (NNS handles)) (VP (VBP are) (ADJP-PRD (JJ red))))"
ATTRIBUTIVE = "(NP (JJ red) (VBN damaged) (NNS handles))"
LOCATION = "(S (NP-SBJ (NNS dogs)) (VP (VBP are) (PP-LOC-PRD (IN in) (NP (NNS parks)))))"
RAISING = """(S (NP-SBJ-1 (NNS dogs))
  (VP (VBP seem) (S (NP-SBJ-1 (-NONE- *)) (VP (TO to) (VP (VB sleep))))))"""
BRIDGE = """(S (NP-SBJ (NNP Mary))
  (VP (VBD said) (SBAR (IN that) (S (NP-SBJ (NNS dogs)) (VP (VBP sleep))))))"""
DITRANSITIVE = "(S (NP-SBJ (NNP Mary)) (VP (VBD gave) (NP (NNS dogs)) (NP (NNS bones))))"
SUBJECT_RELATIVE = """(NP (NP (NNS dogs))
  (SBAR (WHNP-1 (WDT which)) (S (NP-SBJ (-NONE- *T*-1)) (VP (VBP sleep)))))"""
OBJECT_RELATIVE = """(NP (NP (NNS handles)) (SBAR (WHNP-1 (WDT which))
  (S (NP-SBJ (NNS dogs)) (VP (VBD damaged) (NP (-NONE- *T*-1))))))"""
REDUCED = "(NP (NP (NNS handles)) (VP (VBN damaged) (NP (-NONE- *)) (ADVP (RB badly))))"
TWO_PPS = """(NP (NP (NNS dogs)) (PP (IN in) (NP (NNS parks))) (PP (IN with) (NP (NNS bones))))"""
LIST = "(NP (NP (NNS dogs)) (, ,) (NP (NNS cats)) (, ,) (CC and) (NP (NNS birds)))"
POSSESSIVE = "(NP (NP (DT the) (NN dog) (POS 's)) (NN bone))"
ASIDE = """(S (NP-SBJ (NNS dogs)) (ADVP (RB often)) (VP (VBP give) (NP (NNS cats))
  (PRN (-LRB- -LRB-) (NP (NNS birds)) (-RRB- -RRB-)) (NP (NN meat) (CC and) (NN milk))))"""

ALL = [text for name, text in list(globals().items()) if name.isupper()]


def tree(text):
    (found,) = penn.read_trees(Source("sample", text), 200)
    return found.tree


def arcs(example, reading="semantic"):
    links = getattr(Dependencies(example.uses), reading)
    return {f"{head.lemma} {label} {dependent.lemma}" for head, label, dependent in links}


def described(example):
    """All that a derivation says, as plain values."""
    return list(example.tokens), [
        (
            (use.number, use.tree.name, use.head, use.position, use.word, use.words, use.choices),
            (use.host and use.host.number, use.node, [own.number for own in use.children]),
        )
        for use in example.uses
    ]
