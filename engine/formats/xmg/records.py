"""Lemmas and word forms as their files state them, before they meet the trees."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from typing import NamedTuple, TypeVar

from engine.errors import FileError, Location, Problem
from engine.formats.flaws import Flaws
from engine.formats.spelling import spell_node_features
from engine.formats.xmg.elements import Element
from engine.formats.xmg.names import ANCHOR_NAMES
from engine.formats.xmg.values import BOTTOM, TOP, Scope, merged, note_semantics, read_structures
from engine.grammar.features import Features, Variable
from engine.grammar.lexicon import Analysis, Description, Filler, NodeFeatures

Record = TypeVar("Record")

_FAMILY = re.compile(r"family\s*\[\s*@name\s*=(.*)\]")


class Lemma(NamedTuple):
    """One `anchor` of a lemma. Nodes bear XMG's names, and the main anchor the empty one."""

    name: str
    category: str
    family: str
    filter: Features
    equations: tuple[NodeFeatures, ...]
    coanchors: tuple[Filler, ...]
    location: Location


class Morph(NamedTuple):
    form: str
    analyses: tuple[Analysis, ...]
    location: Location


@lru_cache(maxsize=1024)
def described(nodes: tuple[NodeFeatures, ...]) -> tuple[Description, ...]:
    """Equations as lexical features. An XMG name is a node's subscript here."""
    own = [n._replace(node=n.node and f"_{n.node}") for n in nodes if n.top or n.bottom]
    # The anchor's come first: after a named node's top, they would read as its bottom.
    own.sort(key=lambda part: part.node)
    return (Description(" ".join(map(spell_node_features, own)), tuple(own)),) if own else ()


class RecordReader:
    """After a mistake in one record, reading goes on at the next."""

    def __init__(self, deepest: int, flaws: Flaws, errors: list[Problem]) -> None:
        self._deepest, self._flaws, self._errors = deepest, flaws, errors
        # Equal features are one element, and are worked out once.
        self._structure = cache(self._read_structure)
        self._equations = cache(self._read_equations)

    def lemmas(self, section: Element) -> list[Lemma]:
        return self._each(section, "lemma", self._lemma)

    def morphs(self, section: Element) -> list[Morph]:
        return self._each(section, "morph", self._morph)

    def _each(
        self, section: Element, tag: str, read: Callable[[Element], Iterator[Record]]
    ) -> list[Record]:
        section.expect_only(self._flaws, tag)
        records: list[Record] = []
        for element in section.each(tag):
            try:
                records += read(element)
            except FileError as error:
                self._errors += error.problems
        return records

    def _lemma(self, lemma: Element) -> Iterator[Lemma]:
        lemma.expect_only(self._flaws, "anchor")
        name, category, anchors = _name(lemma), lemma.get("cat"), lemma.each("anchor")
        if not category or not anchors:
            self._flaws.note("lemmas with no category or family, left aside", name, lemma.location)
            return
        for anchor in anchors:
            anchor.expect_only(self._flaws, "filter", "equation", "coanchor", "sem")
            if (semantics := anchor.first("sem")) and semantics.children:
                note_semantics(self._flaws, "the lemmas' meanings", semantics.location)
            written = anchor.require("tree_id").strip()
            family = found[1].strip(" '\"") if (found := _FAMILY.fullmatch(written)) else written
            wanted = self._structure(*anchor.each("filter"))
            equations = self._equations(*anchor.each("equation"))
            if wanted is None or equations is None:
                self._note_clash(name, anchor)
                continue
            equations += _reading(anchor)
            coanchors = tuple(map(self._coanchor, anchor.each("coanchor")))
            yield Lemma(name, category, family, wanted, equations, coanchors, anchor.location)

    def _read_equations(self, *elements: Element) -> tuple[NodeFeatures, ...] | None:
        scope, equations = Scope(self._deepest, self._flaws), []
        for equation in elements:
            node, side = equation.require("node_id"), equation.get("type") or BOTTOM
            if side not in (TOP, BOTTOM):
                equation.fail(f"an equation's type is {TOP} or {BOTTOM}")
            equations.append(
                ("" if node in ANCHOR_NAMES else node, side, scope.structure(equation))
            )
        return merged(scope.store, equations)

    def _coanchor(self, coanchor: Element) -> Filler:
        coanchor.expect_only(self._flaws, "lex")
        words = tuple(lex.text.strip() for lex in coanchor.each("lex"))
        if not words:
            coanchor.fail("<coanchor> needs a word, in <lex>")
        own_lemma = coanchor.get("tagwb-lemma")
        node = coanchor.require("node_id")
        if own_lemma:
            return Filler(node, (own_lemma,), coanchor.get("cat"))
        return Filler(node, words, coanchor.get("cat"), literal=True)

    def _morph(self, morph: Element) -> Iterator[Morph]:
        morph.expect_only(self._flaws, "lemmaref")
        form, analyses = morph.require("lex"), []
        for reference in morph.each("lemmaref"):
            reference.expect_only(self._flaws, "fs")
            lemma, features = _name(reference), self._structure(*reference.each("fs"))
            if features is None:
                self._note_clash(form, reference)
                continue
            nodes = (NodeFeatures("", (), features), *_reading(reference))
            analyses.append(Analysis(lemma, reference.get("cat"), described(nodes)))
        yield Morph(form, tuple(analyses), morph.location)

    def _read_structure(self, *holders: Element) -> Features | None:
        scope = Scope(self._deepest, self._flaws)
        term = scope.structure(*holders)
        return None if scope.store.clash else read_structures(scope.store, [term])[0]

    def _note_clash(self, word: str, element: Element) -> None:
        self._flaws.note("words whose own features clash, left aside", word, element.location)


def _name(element: Element) -> str:
    """A lemma's name links two files, which need not encode its accents alike."""
    return unicodedata.normalize("NFC", element.require("name"))


def _reading(element: Element) -> tuple[NodeFeatures, ...]:
    """Equal entries count once. A free variable keeps apart those that the writer numbered."""
    number = element.get("tagwb-reading")
    free = (("reading", Variable(element.tag + number)),)
    return (NodeFeatures("", (), free),) if number else ()
