"""A sentence with its right derivation, which is what every model here learns from."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.grammar.trees import Kind
from engine.tag.derivation import Use
from engine.tag.selection import NO_TREE as NO_TREE


class Example(NamedTuple):
    tokens: Sequence[str]
    uses: Sequence[Use]
    """In preorder, as `read_derivation` gives them, each with its words and its choices."""


class TaggedWord(NamedTuple):
    form: str
    pos: str
    """The part of speech of its lexical entry or, if that has none, the label of its anchor."""
    supertag: str
    dependents: tuple[int, ...]
    """Where the words stand that its substitution sites and its foot demand, from 0, in order."""


def part_of_speech(use: Use) -> str:
    if use.head is None:
        return ""
    choice = use.choices.get(use.head)
    return (choice.pos if choice else "") or use.tree.nodes[use.head].label


def tagged(example: Example) -> list[TaggedWord]:
    """A derivation as Joshi and Srinivas see it. Trees without a word are left out."""
    words = [TaggedWord(token, "", NO_TREE, ()) for token in example.tokens]
    for use in example.uses:
        if use.position is not None:
            demanded = [own for own in use.children if own.tree.kind is Kind.INITIAL]
            if use.host is not None and use.tree.kind is not Kind.INITIAL:
                demanded.append(use.host)
            places = sorted(own.position for own in demanded if own.position is not None)
            words[use.position] = TaggedWord(
                example.tokens[use.position], part_of_speech(use), use.tree.name, tuple(places)
            )
    return words


class Triple(NamedTuple):
    """⟨predicate, argument number, argument⟩ between lemmas (Schuler 1998)."""

    predicate: str
    label: str
    argument: str
