"""A tree's name, which spells its structure, so that equal trees have equal names anywhere.

S<NP0.VP<V+.NP1>>        + the anchor; a number, a substitution site
NP<NP~*.PP<P+.NP1>>      * a modifier's foot, with its number unless that is 0; ~ flat
VP<Aux+.VP^>             ^ a predicative tree's foot
NP<N+>                   a base phrase over its anchor alone is left out
"""

import re
from functools import lru_cache

from engine.grammar.trees import Kind, Mark, Node
from engine.learning.extraction.shape import BASE, FLAT


def tree_name(node: Node, kind: Kind) -> str:
    label = _plain(node.label) + {FLAT: "~", BASE: "'"}.get(node.subscript, "")
    if node.mark is Mark.ANCHOR:
        return f"{label}+"
    if node.mark is Mark.SITE:
        return f"{label}{node.argument}"
    if node.mark is Mark.FOOT:
        return f"{label}{'*' if kind is Kind.MODIFIER else '^'}{node.argument or ''}"
    inside = ".".join([tree_name(child, kind) for child in node.children])
    # Only a possessive's NP stands right over a word, so no other tree can get this name.
    words = [own.label for own in node.children if own.mark is Mark.ANCHOR]
    is_bare = node.subscript == BASE and len(node.children) == 1 and words not in ([], ["Poss"])
    return inside if is_bare else f"{label}<{inside}>"


@lru_cache(maxsize=1024)
def _plain(label: str) -> str:
    """With a code for each character that a name, or its notation, cannot hold."""
    return re.sub(r"[^\w$-]|[\d_]", lambda found: f"%{ord(found[0]):X};", label)
