"""Penn-style treebanks: `( (S (NP-SBJ (NNS Dogs)) (VP (VBP bark))) )`."""

import re
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from engine.errors import Location, Problem
from engine.formats.options import ReadOptions
from engine.formats.source import Source, read_source
from engine.limits import DEEPEST
from engine.wording import quoted

EMPTY_TAG = "-NONE-"
_TOPS = ("ROOT", "TOP")
_ESCAPES = {"(": "-LRB-", ")": "-RRB-", "[": "-LSB-", "]": "-RSB-", "{": "-LCB-", "}": "-RCB-"}
ALL_BRACKETS = "".join(_ESCAPES)
_TOKEN = re.compile(r"[()]|[^\s()]+")
_WRAPPER = re.compile(r"[ \t]*\(\s*(?:(?:ROOT|TOP)\s*)?\(")
_START = re.compile(rf"^(?=\(|{_WRAPPER.pattern})", re.MULTILINE)
_COMMENT = re.compile(r"^(?:#|%%|;;|\*x\*).*", re.MULTILINE)
_LABEL = re.compile(r"-[^-]+-|.[^-=]*")
_MOST_FLUSH_LINES = 500


class Tree(NamedTuple):
    """A phrase with its children, or a tag with its word. A word has `(` for `-LRB-`."""

    label: str
    children: tuple["Tree", ...] = ()
    word: str = ""

    def leaves(self) -> list["Tree"]:
        leaves, pending = [], [self]
        while pending:
            tree = pending.pop()
            if tree.children:
                pending += reversed(tree.children)
            else:
                leaves.append(tree)
        return leaves


class Bracketed(NamedTuple):
    """A tree of a file, without what the treebank puts round it."""

    tree: Tree
    wrapper: str
    """That, with `*` for the tree: `( * )`, `(ROOT *)`, or `*` alone."""
    location: Location


def unescaped(word: str, brackets: str = "()") -> str:
    for bracket in brackets if "B-" in word else "":
        word = word.replace(_ESCAPES[bracket], bracket)
    return word


def escaped(word: str, brackets: str = "()") -> str:
    for bracket in brackets:
        word = word.replace(bracket, _ESCAPES[bracket])
    return word


def category(label: str) -> str:
    """A phrase's label without its function tags and indices: `NP` of `NP-SBJ-1=2`."""
    found = _LABEL.match(label)
    return found[0] if found else label


def normalised(tree: Tree) -> Tree | None:
    """Without function tags, indices and empty elements; `None` if that leaves nothing."""
    if not tree.children:
        return None if tree.label == EMPTY_TAG else tree
    children = tuple(filter(None, map(normalised, tree.children)))
    return Tree(category(tree.label), children) if children else None


def spell(tree: Tree, wrapper: str = "*") -> str:
    """A tree on one line."""
    parts: list[str] = []
    pending: list[Tree | None] = [tree]
    while pending:
        node = pending.pop()
        if node is None:
            parts.append(")")
        elif node.children:
            parts.append(f" ({_atom(node.label)}")
            pending += [None, *reversed(node.children)]
        else:
            parts.append(f" ({_atom(node.label)} {_atom(node.word)})")
    text = "".join(parts)[1:]
    return text if tree.label in _TOPS or "*" not in wrapper else wrapper.replace("*", text, 1)


def _atom(text: str) -> str:
    return re.sub(r"\s", "_", escaped(text))


def read(path: Path, options: ReadOptions) -> Iterator[Bracketed | Problem]:
    """Each tree of a file or, in its place, what is wrong with it."""
    source = read_source(path, options.limits, options.encoding)
    yield from source.problems
    yield from read_trees(source, options.limits.depth)


def read_trees(source: Source, depth: int) -> Iterator[Bracketed | Problem]:
    # Blanking comments, and not cutting them out, keeps every offset.
    text = _COMMENT.sub(lambda found: " " * len(found[0]), source.text)
    for start, end in _stretches(text):
        yield from _read_stretch(source, text, start, end, min(depth, DEEPEST))


def _stretches(text: str) -> Iterator[tuple[int, int]]:
    """Cut a file where trees seem to begin, so that a lost bracket spoils one stretch alone.

    A bracket at the margin begins a tree, unless it completes one that is not indented.
    """
    cuts = sorted({0, *(found.start() for found in _START.finditer(text)), len(text)})
    unclosed = [text.count("(", i, j) - text.count(")", i, j) for i, j in pairwise(cuts)]

    def begins_afresh(first: int, later: int) -> bool:
        if _WRAPPER.match(text, cuts[later]):
            return True
        opening = text[cuts[first] : cuts[first + 1]].split()
        is_twin = opening[-1].endswith(")") and text.startswith(f"{opening[0]} ", cuts[later])
        return later == first + 1 and is_twin

    first = 0
    while first < len(unclosed):
        end, still_open = first + 1, unclosed[first]
        last = min(len(unclosed), first + _MOST_FLUSH_LINES)
        while still_open > 0 and end < last and not begins_afresh(first, end):
            still_open += unclosed[end]
            end += 1
        end = first + 1 if still_open else end
        yield cuts[first], cuts[end]
        first = end


class _Open(NamedTuple):
    """A bracket that is still to be closed."""

    offset: int
    atoms: list[str]
    children: list[Tree]


def _read_stretch(
    source: Source, text: str, start: int, end: int, depth: int
) -> list[Bracketed | Problem]:
    def problem(offset: int, message: str) -> Problem:
        return Problem("error", message, source.at(offset))

    found: list[Bracketed | Problem] = []
    stack: list[_Open] = []
    for match in _TOKEN.finditer(text, start, end):
        token, at = match[0], match.start()
        if token == "(":
            stack.append(_Open(at, [], []))
            if len(stack) > depth:
                advice = "; raise it with --max-depth" * (depth < DEEPEST)
                return [
                    *found,
                    problem(at, f"the tree is past the limit of {depth} levels{advice}"),
                ]
        elif token != ")" and stack:
            if stack[-1].children:
                return [*found, problem(at, f"the word {quoted(token)} has no tag of its own")]
            stack[-1].atoms.append(token)
        elif token != ")":
            if not found or isinstance(found[-1], Bracketed):
                message = f"{quoted(token)} stands outside any tree"
                found.append(Problem("warning", message, source.at(at)))
        elif not stack:
            # What seemed to be whole trees were the pieces of one that closed too soon.
            return [problem(at, "this bracket closes nothing")]
        else:
            bracket = stack.pop()
            if flaw := _flaw(bracket, is_outermost=not stack):
                return [*found, problem(bracket.offset, flaw)]
            label, *parts = bracket.atoms or [""]
            tree = Tree(label, tuple(bracket.children), unescaped("_".join(parts)))
            if len(parts) > 1:
                message = f"{quoted(' '.join(parts))} has one tag, and is read as one word"
                found.append(Problem("warning", message, source.at(bracket.offset)))
            if stack:
                stack[-1].children.append(tree)
            else:
                found.append(Bracketed(*_unwrapped(tree), source.at(bracket.offset)))
    if stack:
        found.append(
            problem(stack[0].offset, f"this tree lacks {len(stack)} of its closing brackets")
        )
    return found


def _flaw(bracket: _Open, is_outermost: bool) -> str:
    _, atoms, children = bracket
    if not children and len(atoms) < 2:
        return (
            f"{quoted(atoms[0])} needs a word or phrases" if atoms else "these brackets are empty"
        )
    if children and len(atoms) > 1:
        return f"the word {quoted(atoms[1])} has phrases beside it; is a bracket missing after it?"
    return "" if atoms or is_outermost else "this bracket has no label"


def _unwrapped(tree: Tree) -> tuple[Tree, str]:
    if len(tree.children) == 1 and tree.label in ("", *_TOPS):
        return tree.children[0], f"({tree.label} *)" if tree.label else "( * )"
    return tree._replace(label=tree.label or "TOP"), "*"
