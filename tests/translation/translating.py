"""What the example tests share."""

from functools import cache

from examples import FIXTURES

import engine

PAPER = FIXTURES / "paper"
HEADER = 'source = "source.toml"\ntarget = "target.toml"\n'

# Both sides of a small pair have these trees.
TREES = """
[initial]
name = 'NP+'
noun = '(NP Det!0 N+)'
determiner = 'Det+'
intransitive = '(S NP!0 (VP V+))'
transitive = '(S NP!0 (VP V+ NP!1))'
ditransitive = '(S NP!0 (VP V+ NP!1 NP!2))'
particle = '(S NP!0 (VP V+ Prt++))'
clausal = '(S (AP A+) "that" S!0)'

[modifier]
adverb = '(VP@NA VP*0 Adv+)'
opener = '(S@NA Adv+ S*0)'
degree = '(A@NA Deg+ A*0)'
adverb_degree = '(Adv@NA Deg+ Adv*0)'
adjective = '(N@NA A+ N*0)'
preposition = '(VP@NA VP*0 P+ NP!1)'
auxiliary = '(VP@NA Aux+ VP*0)'
relative = '(NP@NA NP*0 "who" (VP V+))'
object_relative = '(NP@NA NP*1 "whom" NP!0 (VP V+))'

[predicative]
raising = '(VP V+ "to" VP*0)'
impersonal = '(S (AP A+) "that" S*0)'
"""


@cache
def paper():
    return engine.load_transfer(PAPER / "transfer-format-1.toml")


def texts(transfer, sentence, **options):
    """Each translation's text, in order, once for each derivation."""
    return [translation.text for translation in engine.translate(transfer, sentence, **options)]


def why_not(transfer, sentence, **options):
    result = engine.translate(transfer, sentence, **options)
    assert (result.count, bool(result), list(result)) == (0, False, [])
    return result.explanation


def attachments(translation):
    """Each lemma, with the lemma and the address that its tree is attached to."""
    trees = translation.derivation["trees"]
    return {
        tree["lemma"]: (trees[tree["parent"]]["lemma"], tree["address"])
        for tree in trees
        if tree["parent"] is not None
    }


def meaning(translation):
    """The main predicate and the semantic arcs, by word."""
    words = [None, *translation.tokens]
    arcs = {f"{words[head]} {number} {words[own]}" for head, number, own in translation.semantic}
    return words[translation.main], arcs
