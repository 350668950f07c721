"""CoNLL-U: derivations, written and read back, and the sentences of any other treebank."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple, NoReturn
from urllib.parse import unquote

from engine.collector import without_cycle_collection
from engine.errors import FileError, Problem
from engine.formats.conllu_rows import BLANK, Row, Sentence, pairs, read_sentences
from engine.formats.conllu_writer import spell, write
from engine.formats.options import ReadOptions
from engine.grammar.grammar import Grammar
from engine.grammar.lexicon import Lexicon
from engine.grammar.trees import ANCHORS, Kind, Mark
from engine.learning.examples import Example
from engine.tag.derivation import Use
from engine.tag.selection import Choice, lexical_choice
from engine.wording import no_such, quoted

__all__ = ["Sentence", "example_of", "is_derivation", "read", "read_sentences", "spell", "write"]

_AS_USUAL = ReadOptions()


def read(
    path: Path,
    grammar: Grammar,
    options: ReadOptions = _AS_USUAL,
    problems: list[Problem] | None = None,
) -> list[Example]:
    """The derivations that `write` wrote.

    One that the grammar cannot make is an error or, if `problems` is given, is noted and left out.
    """
    examples = []
    with without_cycle_collection():
        for sentence in read_sentences(path, options, problems):
            try:
                examples.append(example_of(sentence, grammar))
            except FileError as error:
                if problems is None:
                    raise
                problems += error.problems
    return examples


def is_derivation(sentence: Sentence) -> bool:
    """Whether it names elementary trees, as a Universal Dependencies sentence does not."""
    return any("Tree" in pairs(row.misc) for row in (*sentence.words, *sentence.empty_nodes))


def example_of(sentence: Sentence, grammar: Grammar) -> Example:
    return _Derivation(sentence, grammar).example()


class _Line(NamedTuple):
    row: Row
    misc: dict[str, str]

    @property
    def host(self) -> str:
        return self.misc.get("Host", self.row.head)


class _Derivation:
    def __init__(self, sentence: Sentence, grammar: Grammar) -> None:
        self._sentence, self._grammar = sentence, grammar
        self._lines = [
            _Line(row, {name: unquote(value) for name, value in pairs(row.misc).items()})
            for row in (*sentence.words, *sentence.empty_nodes)
        ]
        words = self._lines[: len(sentence.words)]
        self._tokens = tuple([misc.get("Form", row.form) for row, misc in words])
        self._uses: dict[str, Use] = {}

    def _fail(self, line: _Line, message: str) -> NoReturn:
        raise FileError.at(self._sentence.place(line.row, "misc"), message)

    def example(self) -> Example:
        heads = [line for line in self._lines if "Tree" in line.misc]
        if not heads:
            self._fail(self._lines[0], "this sentence is no derivation: no word has a Tree= here")
        for line in heads:
            self._uses[line.row.id] = self._use(line)
        for position, line in enumerate(self._lines):
            self._place_word(line, position if position < len(self._tokens) else None)
        for line in sorted(heads, key=self._order):
            if line.host != "0":
                self._attach(line)
        for line in heads:
            self._check_complete(line)
        roots = [self._uses[line.row.id] for line in heads if line.host == "0"]
        uses = list(_preorder(roots[0])) if len(roots) == 1 else []
        if len(uses) != len(heads) or uses[0].tree.kind is not Kind.INITIAL:
            self._fail(heads[0], "these trees do not all hang from one initial tree")
        for number, use in enumerate(uses):
            use.number = use.instance = number
            use.set_words(use.words, self._tokens)
        return Example(self._tokens, uses)

    def _use(self, line: _Line) -> Use:
        tree = self._grammar.trees.get(line.misc["Tree"])
        if tree is None:
            self._fail(line, no_such("tree", line.misc["Tree"], ()))
        use = Use(tree, tree.head, 0)
        if "Node" in line.misc:
            use.head = self._node(line, use, "Node")
        return use

    def _node(self, line: _Line, use: Use, key: str) -> int:
        address = line.misc.get(key)
        if address is None:
            self._fail(line, f"this row needs {key}= and an address")
        if address not in use.tree.addresses:
            self._fail(line, f"{quoted(use.tree.name)} has no node {quoted(address)}")
        return use.tree.addresses.index(address)

    def _host(self, line: _Line) -> Use:
        if line.host not in self._uses:
            self._fail(line, f"its host, {quoted(line.host)}, has no Tree=")
        return self._uses[line.host]

    def _order(self, line: _Line) -> int:
        order = line.misc.get("Order", "1")
        if not (order.isdecimal() and len(order) < 10):
            self._fail(line, f"Order= needs a number, not {quoted(order)}")
        return int(order)

    def _place_word(self, line: _Line, position: int | None) -> None:
        use = self._uses[line.row.id] if "Tree" in line.misc else self._host(line)
        node = use.head if "Tree" in line.misc else self._node(line, use, "Node")
        if node is None and position is None:
            return
        if node is None or node in use.words or use.tree.nodes[node].mark not in _WORDED:
            self._fail(line, f"{quoted(use.tree.name)} has no place there for this word")
        if position is not None:
            use.words[node] = position
        if use.tree.nodes[node].mark in ANCHORS:
            word = "" if position is None else self._tokens[position]
            use.choices[node] = _choice(line, word, self._grammar.lexicon)

    def _attach(self, line: _Line) -> None:
        use, host = self._uses[line.row.id], self._host(line)
        use.host, use.node = host, self._node(line, host, "Address")
        node, stack = host.tree.nodes[use.node], host.attached.setdefault(use.node, [])
        if use.tree.kind is Kind.INITIAL:
            fits = node.mark is Mark.SITE and not stack
        else:
            fits = node.mark is Mark.INNER or node.mark in ANCHORS
        if not fits or node.label != use.tree.root.label:
            place = f"{use.address} of {quoted(host.tree.name)}"
            self._fail(line, f"{quoted(use.tree.name)} does not fit at {place}")
        stack.append(use)

    def _check_complete(self, line: _Line) -> None:
        use = self._uses[line.row.id]
        tree = use.tree
        empty = [site for site in tree.sites if site not in use.attached]
        empty += [anchor for anchor in tree.anchors if anchor not in use.choices]
        empty += [n for n in tree.marked(Mark.WORD) if n not in use.words] if tree.words else []
        if empty:
            self._fail(line, f"nothing fills {tree.nodes[empty[0]]} in {quoted(tree.name)}")


_WORDED = (*ANCHORS, Mark.WORD)


def _preorder(root: Use) -> Iterator[Use]:
    pending = [root]
    while pending:
        use = pending.pop()
        yield use
        pending += reversed(use.children)


def _choice(line: _Line, word: str, lexicon: Lexicon) -> Choice:
    row, misc = line
    lemma = misc.get("Lemma", word if row.lemma == BLANK else row.lemma)
    pos = misc.get("Pos", "" if row.xpos == BLANK else row.xpos)
    choice = Choice(lemma, pos, misc.get("Features", ""), (), "Default" in misc)
    if choice.text:
        # Equal texts mean equal features, so the lexicon can say what this one stands for.
        for known in _choices(word, pos, lexicon):
            if known.text == choice.text:
                return choice._replace(features=known.features)
    return choice


def _choices(word: str, pos: str, lexicon: Lexicon) -> Iterator[Choice]:
    """All that a word may bring to a main anchor or a further one."""
    for spelling in dict.fromkeys([word, word[:1].lower() + word[1:], word.lower()]):
        for analysis, entry in (*lexicon.listed(spelling), *lexicon.guessed(spelling, pos)):
            yield lexical_choice(analysis, entry.features)
            yield lexical_choice(analysis)
        yield from map(lexical_choice, lexicon.morphology.get(spelling, ()))
