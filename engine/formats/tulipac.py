"""Reading Alto's tulipac format (`.tag`).

    tree t:  X[f=?v][f=a] { Y![f=?v]  Z+  X* @NA }
    family f: { t, u }
    word 'w': t[f=a]
    lemma 'l': <f>[g=b] { word 'l1': [f=a]  word 'l2' }
    #include 'other.tag'

Declarations come in any order, so names are checked at the end. After a mistake, reading goes on
at the next declaration.
"""

import os
from pathlib import Path

from engine.errors import FileError, Location, Problem
from engine.formats.kinds import guess_kind
from engine.formats.notation import too_deep
from engine.formats.options import ReadOptions
from engine.formats.source import Source, as_on_disk, read_source
from engine.formats.spelling import spell_features
from engine.formats.tulipac_tokens import Mistake, Token, Tokens
from engine.grammar.checks import with_problems
from engine.grammar.features import Structure, Value, Variable
from engine.grammar.grammar import Grammar
from engine.grammar.lexicon import Description, Entry, Form, Lexicon, NodeFeatures, index_forms
from engine.grammar.trees import (
    FREE,
    NA,
    OA,
    ElementaryTree,
    Mark,
    Node,
    malformation,
    number_arguments,
)
from engine.limits import DEEPEST
from engine.wording import no_such, quoted

_MARKS = {"!": Mark.SITE, "*": Mark.FOOT, "+": Mark.ANCHOR}
_DECLARATIONS = ("tree", "family", "word", "lemma", "#include")
_DEEPEST_INCLUDE = 50
# Each one looks through all the names, and a missing file can leave thousands undefined.
_MOST_SUGGESTIONS = 50


def read(path: Path, options: ReadOptions) -> Grammar:
    reader = _Reader(options)
    reader.read(read_source(path, options.limits, options.encoding), 0)
    return reader.grammar(path.stem)


class _Reader:
    def __init__(self, options: ReadOptions) -> None:
        self._options = options
        self._problems: list[Problem] = []
        self._files: dict[Path, str] = {}
        self._trees: dict[str, ElementaryTree] = {}
        self._families: dict[str, tuple[str, ...]] = {}
        self._entries: dict[str, list[Entry]] = {}
        self._declared: dict[str, dict[str, Token]] = {"tree": {}, "family": {}}
        self._mentioned: list[tuple[str, Token]] = []
        self._node_tokens: dict[int, Token] = {}

    def grammar(self, name: str) -> Grammar:
        for what, token in self._mentioned:
            if token.text not in self._declared[what]:
                other = "family" if what == "tree" else "tree"
                near = self._declared[what] if len(self._problems) < _MOST_SUGGESTIONS else ()
                message = no_such(what, token.text, near)
                if token.text in self._declared[other]:
                    message += f"; a family is written <{token.text}>, a tree without brackets"
                self._problems.append(Problem("error", message, token.location))
        # A family keeps its angle brackets only if a tree has the same name.
        names = {f"<{f}>": f for f in self._families if f not in self._declared["tree"]}
        entries = {
            lemma: tuple(e._replace(trees=(names.get(e.trees[0], e.trees[0]),)) for e in own)
            for lemma, own in self._entries.items()
        }
        grammar = Grammar(
            name,
            self._trees,
            {names.get(f"<{f}>", f"<{f}>"): members for f, members in self._families.items()},
            Lexicon(entries, forms=index_forms(entries)),
            adjunction="single",
            files=tuple(self._files.values()),
        )
        return with_problems(grammar, self._problems, lambda t: self._declared["tree"][t].location)

    def read(self, source: Source, depth: int) -> None:
        self._files[Path(source.name).resolve()] = source.name
        self._problems += source.problems
        tokens = Tokens(source)
        while not tokens.at_end:
            start = tokens.index
            try:
                self._declaration(tokens, depth)
            except Mistake as mistake:
                self._problems.append(Problem("error", mistake.message, mistake.token.location))
                tokens.recover(start, _DECLARATIONS)

    def _declaration(self, tokens: Tokens, depth: int) -> None:
        if tokens.take("tree"):
            self._tree(tokens)
        elif tokens.take("family"):
            self._family(tokens)
        elif tokens.take("word"):
            word = tokens.name("a word").text
            tokens.expect(":")
            self._entries.setdefault(word, []).append(self._entry(tokens))
        elif tokens.take("lemma"):
            self._lemma(tokens)
        elif tokens.take("#include"):
            self._include(tokens.name("a file name in quotes"), depth)
        elif tokens.next_is("}"):
            raise Mistake(tokens.peek(), "this brace closes nothing")
        else:
            tokens.fail("tree, family, word, lemma or #include")

    def _declare(self, what: str, tokens: Tokens) -> str:
        name = tokens.name(f"the {what}'s name")
        first = self._declared[what].setdefault(name.text, name)
        if first is not name:
            raise Mistake(
                name, f"the {what} {quoted(name.text)} is defined twice, first at {first.location}"
            )
        tokens.expect(":")
        return name.text

    def _tree(self, tokens: Tokens) -> None:
        name = self._declare("tree", tokens)
        root = self._node(tokens, 1)
        kind = guess_kind(root)
        if flaw := malformation(root, kind):
            message = flaw[1].removesuffix("; a further anchor is marked ++")
            raise Mistake(self._node_tokens[id(flaw[0])], f"in the tree {quoted(name)}: {message}")
        self._trees[name] = ElementaryTree(name, kind, number_arguments(root, kind))

    def _node(self, tokens: Tokens, depth: int) -> Node:
        label = tokens.name("a node" if depth == 1 else "a node or }")
        deepest = min(self._options.limits.depth, DEEPEST)
        if depth > deepest:
            raise Mistake(label, too_deep(deepest))
        mark = next((mark for sign, mark in _MARKS.items() if tokens.take(sign)), Mark.INNER)
        constraint = FREE
        if tokens.take("@"):
            annotation = tokens.name("NA or OA")
            constraint = {"NA": NA, "OA": OA}.get(annotation.text, FREE)
            if constraint is FREE:
                self._warn(
                    annotation.location, f"@{annotation.text} means nothing, and is left aside"
                )
        top = self._features(tokens)
        bottom = self._features(tokens)
        if mark is Mark.SITE and bottom:
            self._warn(
                label.location, "a substitution site has only a top; its bottom is left aside"
            )
            bottom = ()
        children = []
        if tokens.take("{"):
            while not tokens.take("}"):
                children.append(self._node(tokens, depth + 1))
        if children and mark is not Mark.INNER:
            raise Mistake(label, f"a {mark.value} has no children")
        if not children and mark is Mark.INNER:
            mark = Mark.WORD  # As in Alto, a leaf with no mark is a word of the sentence.
        node = Node(label.text, mark, tuple(children), "", None, constraint, top, bottom)
        self._node_tokens[id(node)] = label
        return node

    def _features(self, tokens: Tokens) -> Structure:
        pairs: dict[str, Value] = {}
        if tokens.take("["):
            while not tokens.take("]"):
                if pairs:
                    tokens.expect(",", "a comma or ]")
                feature = tokens.name("a feature")
                if feature.text in pairs:
                    raise Mistake(feature, f"the feature {feature.text} is given twice")
                tokens.expect("=")
                is_variable = tokens.take("?")
                value = tokens.name("a value; signs such as + need quotes").text
                pairs[feature.text] = Variable(value) if is_variable else value
        return tuple(pairs.items())

    def _family(self, tokens: Tokens) -> None:
        name = self._declare("family", tokens)
        tokens.expect("{")
        members: list[Token] = []
        while not tokens.take("}"):
            if members:
                tokens.expect(",", "a comma or }")
            members.append(tokens.name("a tree's name"))
        self._mentioned += [("tree", member) for member in members]
        self._families[name] = tuple(member.text for member in members)

    def _entry(self, tokens: Tokens) -> Entry:
        is_family = tokens.take("<")
        name = tokens.name("a tree, or a family in angle brackets")
        if is_family:
            tokens.expect(">")
        self._mentioned.append(("family" if is_family else "tree", name))
        return Entry(
            (f"<{name.text}>" if is_family else name.text,), features=self._lexical(tokens)
        )

    def _lexical(self, tokens: Tokens) -> tuple[Description, ...]:
        features = self._features(tokens)
        described = Description(spell_features(features), (NodeFeatures("", (), features),))
        return (described,) if features else ()

    def _lemma(self, tokens: Tokens) -> None:
        lemma = tokens.name("a lemma").text
        tokens.expect(":")
        entry = self._entry(tokens)
        tokens.expect("{")
        forms = []
        while not tokens.take("}"):
            tokens.expect("word", "word or }")
            word = tokens.name("a word").text
            if tokens.take(":") and not tokens.next_is("["):
                tokens.fail("features in brackets")
            forms.append(Form(word, self._lexical(tokens)))
        if forms:
            self._entries.setdefault(lemma, []).append(entry._replace(forms=tuple(forms)))

    def _include(self, name: Token, depth: int) -> None:
        """Look beside the including file and then, as Alto does, in the working directory."""
        if depth >= _DEEPEST_INCLUDE:
            raise Mistake(name, f"files include each other more than {_DEEPEST_INCLUDE} deep")
        places = [Path(name.source.name).parent / name.text, Path(name.text)]
        path = next((place for place in map(as_on_disk, places) if os.path.isfile(place)), None)
        if path is None:
            raise Mistake(name, f"there is no file {quoted(name.text)} to include")
        if path.resolve() in self._files:
            self._warn(name.location, f"{quoted(name.text)} has been read already")
            return
        try:
            self.read(read_source(path, self._options.limits, self._options.encoding), depth + 1)
        except FileError as error:
            self._problems += error.problems

    def _warn(self, location: Location, message: str) -> None:
        self._problems.append(Problem("warning", message, location))
