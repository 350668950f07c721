"""What a check finds, before it is given a place in a file."""

from typing import NamedTuple

from engine.grammar.trees import ElementaryTree

Key = tuple[str, str]
"""A section of the native format, and a key in it."""


class Finding(NamedTuple):
    kind: str
    """A plural phrase, under which many of these are gathered."""
    name: str
    """How it is listed there."""
    message: str
    key: Key


def key_of(tree: ElementaryTree) -> Key:
    return tree.kind.value, tree.name
