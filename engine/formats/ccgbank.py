r"""Reading CCGbank's AUTO format (Hockenmaier and Steedman 2007).

    ID=example.1 PARSER=GOLD NUMPARSE=1
    (<T S[dcl] 1 2> (<L NP NNP NNP Smith NP>) (<L S[dcl]\NP VBD VBD resigned S[dcl]\NP_7>) )

A `T` has its category, head child and number of children. An `L` has its category, two parts of
speech, the word, and the category again with indices. Heads follow from our rules instead.
"""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache

from engine.ccg.categories import Category
from engine.ccg.models.records import Cursor, derivations
from engine.ccg.models.trees import Tree, Written
from engine.ccg.notation import read_category
from engine.errors import Problem
from engine.formats.notation import NotationError
from engine.formats.source import Source
from engine.wording import counted, quoted

_HEADER = re.compile(r"[ \t]*(ID=.*)")
_OPENING = re.compile(r"[ \t]*(\(<[TL]\s)")
_NODE = re.compile(r"\(<T\s+(\S+)\s+[01]\s+([12])\s*>")
_LEAF = re.compile(r"\(<L\s+(\S+)\s+(\S+)\s+\S+\s+(\S+)\s+(\S+?)\s*>\s*\)")
_CLOSE = re.compile(r"\)")
_INDEX = re.compile(r"_(\d+)")
# [nb] marks a determiner's NP and constrains nothing; [X] is a parser's variable.
_IDLE = re.compile(r"\[(?:nb|X)\]")
_ESCAPES = {"-LRB-": "(", "-RRB-": ")", "-LCB-": "{", "-RCB-": "}", "-LSB-": "[", "-RSB-": "]"}


def read(source: Source, problems: list[Problem]) -> Iterator[Written]:
    return derivations(source, _starts(source.text), _derivation, problems)


def _starts(text: str) -> list[int]:
    """A header opens a derivation. So does a line that opens a tree while none is expected."""
    starts, at, is_expected = [], 0, False
    for line in text.split("\n"):
        if header := _HEADER.match(line):
            starts.append(at + header.start(1))
            is_expected = True
        elif tree := _OPENING.match(line):
            # The inner lines of a tree that is spread out are indented, or follow an open node.
            last = text[starts[-1] : at].rstrip() if starts else ""
            is_inner = last.endswith(">") or (
                tree.start(1) > 0 and last.count("(") > last.count(")")
            )
            if not is_expected and not is_inner:
                starts.append(at + tree.start(1))
            is_expected = False
        at += len(line) + 1
    return starts


def _derivation(cursor: Cursor) -> Tree:
    cursor.take(_HEADER)
    return _tree(cursor, 1)


def _tree(cursor: Cursor, depth: int) -> Tree:
    cursor.check_depth(depth)
    if leaf := cursor.take(_LEAF):
        category, is_conjunct = _category(leaf, 1)
        word = _ESCAPES.get(leaf[3], leaf[3]).replace("\\/", "/").replace("\\*", "*")
        return Tree(category, (), is_conjunct, word, leaf[2], _coindexed(leaf, category))
    node = cursor.need(_NODE, "(<T category head children> or (<L category tag tag word category>)")
    category, is_conjunct = _category(node, 1)
    children = tuple([_tree(cursor, depth + 1) for _ in range(int(node[2]))])
    cursor.need(_CLOSE, f") after {counted(len(children), 'subtree')}")
    return Tree(category, children, is_conjunct)


def _category(found: re.Match[str], group: int, text: str | None = None) -> tuple[Category, bool]:
    """A final [conj] belongs to the whole category."""
    text = text or found[group]
    try:
        return _read(text.removesuffix("[conj]")), text.endswith("[conj]")
    except NotationError as error:
        message = f"in the category {quoted(found[group])}: {error.message}"
        raise NotationError(found.start(group), message) from None


@lru_cache(maxsize=8192)
def _read(text: str) -> Category:
    return read_category(_IDLE.sub("", text))


def _coindexed(leaf: re.Match[str], plain: Category) -> Category | None:
    """CCGbank numbers every argument, but only an index that two atoms share says anything."""
    numbers: dict[str, str] = {}
    text = _INDEX.sub(lambda own: numbers.setdefault(own[1], f"_{len(numbers)}"), leaf[4])
    return _shared(_category(leaf, 4, text)[0], plain) if numbers else None


@lru_cache(maxsize=8192)
def _shared(indexed: Category, plain: Category) -> Category | None:
    atoms = [node for node in indexed.walk() if not node.parts and node.head]
    times = Counter(node.head for node in atoms)
    shared = {node.head for node in atoms if times[node.head] > 1 or node.reach}

    def kept(node: Category) -> Category:
        head = node.head if node.head in shared else 0
        return node._replace(parts=tuple(map(kept, node.parts)), head=head)

    return kept(indexed) if shared and indexed.bare() == plain else None
