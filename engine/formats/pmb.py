r"""Reading the Parallel Meaning Bank's derivations, which are Prolog terms. Nothing is run.

    ccg(1,
     ba(s:dcl,
      lx(np, n, t(n, 'Smith', [lemma:'smith', pos:'NNP'])),
      t(s:dcl\np, 'resigned', [lemma:'resign', pos:'VBD']))).

They are put into CCGbank's conventions. The names of the rules are not needed, but for `conj`.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from engine.ccg.categories import Category, functor
from engine.ccg.models.records import Cursor, derivations
from engine.ccg.models.trees import Tree, Written
from engine.ccg.notation import read_category
from engine.errors import Problem
from engine.formats.notation import NotationError
from engine.formats.source import Source
from engine.wording import quoted

_QUOTED = r"'(?:[^'\\\n]|\\.|'')*'"
_START = re.compile(r"(?m)^[ \t]*(ccg\s*\()")
_OPEN = re.compile(r"ccg\s*\(\s*\w+\s*,")
_END = re.compile(r"\)\s*\.(?:\s*(?:%|:-).*)*")
_RULE = re.compile(r"([a-z]+)\(")
_AHEAD = re.compile(r"(?=[a-z]+\()")
# A comma is a category where one is due: first, or after a slash or a bracket.
_CATEGORY = re.compile(r"(,?(?:[^,\s']|(?<=[(/\\]),)*)\s*,")
_WORD = re.compile(rf"({_QUOTED})\s*,")
_ATTRIBUTES = re.compile(rf"\[(?:{_QUOTED}|[^'\[\]()]|\[(?:{_QUOTED}|[^'\[\]])*+\])*+\]")
_TAG = re.compile(rf"[\[,]\s*pos\s*:\s*({_QUOTED})")
_COMMA, _CLOSE = re.compile(","), re.compile(r"\)")
_ATOM = re.compile(r"([a-z]+)(?::(\w+))?")

_NOUN = Category("N")
_ADJECTIVAL = frozenset([("", "adj")])


def read(source: Source, problems: list[Problem]) -> Iterator[Written]:
    starts = [found.start(1) for found in _START.finditer(source.text)]
    return derivations(source, starts, _derivation, problems)


def _derivation(cursor: Cursor) -> Tree:
    cursor.need(_OPEN, "ccg(, a number and a comma")
    tree = _tree(cursor, 1)
    cursor.need(_END, "). to end the derivation")
    return tree


def _tree(cursor: Cursor, depth: int) -> Tree:
    cursor.check_depth(depth)
    rule = cursor.need(_RULE, "a rule, such as fa( or t(")[1]
    category = _category(cursor.need(_CATEGORY, "a category and a comma"))
    if rule == "t":
        return _leaf(cursor, category)
    if not cursor.take(_AHEAD):  # A unary rule repeats its child's category.
        cursor.need(_CATEGORY, "a rule or a category")
    children = [_tree(cursor, depth + 1)]
    if cursor.take(_COMMA):
        children.append(_tree(cursor, depth + 1))
    cursor.need(_CLOSE, f") to close {rule}(")
    # What CCGbank calls X[conj] is X\X here, and stays so when it takes in punctuation.
    is_conjunct = rule in ("lp", "rp") and any(child.is_conjunct for child in children)
    if (is_conjunct or rule == "conj") and category.parts:
        return Tree(category.result, tuple(children), True)
    return Tree(category, tuple(children))


def _leaf(cursor: Cursor, category: Category) -> Tree:
    found = cursor.need(_WORD, "a word in single quotes and a comma")
    tagged = _TAG.search(cursor.need(_ATTRIBUTES, "a list of attributes in square brackets")[0])
    cursor.need(_CLOSE, ") to close t(")
    word, tag = "~".join(_unquoted(found[1]).split()), _unquoted(tagged[1]) if tagged else ""
    if not word:
        raise NotationError(found.start(), "a word is not empty")
    tag = "".join(tag.split())
    if not tag.startswith(("VB", "MD")):
        category = _generalised(category)
    *first, last = parts = word.split("~")
    if category != _NOUN or not all(parts):
        return Tree(category, word=word, tag=tag)
    # A name or a compound is taken apart as CCGbank would have it, so that it can be typed.
    tree = Tree(_NOUN, word=last, tag=tag)
    cursor.check_depth(len(parts))
    for part in reversed(first):
        tree = Tree(_NOUN, (Tree(functor(_NOUN, "/", _NOUN), word=part, tag=tag), tree))
    return tree


def _unquoted(text: str) -> str:
    return re.sub(r"\\(.)|'(')", lambda found: found[1] or found[2], text[1:-1])


def _category(found: re.Match[str]) -> Category:
    try:
        return _read(found[1])
    except NotationError as error:
        message = f"in the category {quoted(found[1])}: {error.message}"
        raise NotationError(found.start(), message) from None


@lru_cache(maxsize=8192)
def _read(text: str) -> Category:
    def atom(found: re.Match[str]) -> str:
        name = found[1] if found[1] == "conj" else found[1].upper()
        return name if found[2] in (None, "X", "nb") else f"{name}[{found[2]}]"

    return read_category(_ATOM.sub(atom, text)).bare()


def _generalised(category: Category) -> Category:
    r"""A modifier is often written for its one use, S[dcl]\S[dcl], where any S would do.

    One of adjectives keeps its feature. So does a verb, which only looks like a modifier.
    """
    if not category.parts:
        return category
    if category.is_modifier:
        return _without_features(category)
    return category._replace(parts=(_generalised(category.result), category.argument))


def _without_features(node: Category) -> Category:
    if node.name == "S" and node.features != _ADJECTIVAL:
        return Category("S")
    return node._replace(parts=tuple(map(_without_features, node.parts)))
