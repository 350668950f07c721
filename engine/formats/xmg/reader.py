"""Reading a grammar file with its lemmas and forms, and refusing what is not a plain TAG."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from engine.errors import FileError, Location, Problem
from engine.formats.flaws import Flaws
from engine.formats.notation import Notation, NotationError
from engine.formats.options import ReadOptions
from engine.formats.xmg.elements import Element, parse, read_text
from engine.formats.xmg.folder import Part, find_part
from engine.formats.xmg.lexicon import build_lexicon
from engine.formats.xmg.names import FORMAT
from engine.formats.xmg.records import RecordReader
from engine.formats.xmg.schemas import Schema, read_schema
from engine.formats.xmg.text_lexicon import TextReader
from engine.formats.xmg.trees import TreeSet
from engine.grammar.checks import with_problems
from engine.grammar.grammar import Grammar
from engine.grammar.trees import ElementaryTree, Kind
from engine.limits import DEEPEST, Limits

_XML = re.compile(r"\s*<(\?xml|!|mcgrammar|lemmas|morphs|lexicon)")
_OTHER_OPERATIONS = {"star": "sister adjunction", "ddaughter": "wrapping substitution"}


def read(path: Path, options: ReadOptions) -> Grammar:
    return _Reader(path, options).grammar()


class _Reader:
    def __init__(self, path: Path, options: ReadOptions) -> None:
        self._path, self._options = path, options
        self._deepest = min(options.limits.depth, DEEPEST)
        self._flaws = Flaws()
        self._problems: list[Problem] = []
        self._files = [str(path)]

    def grammar(self) -> Grammar:
        root = _grammar_element(self._path, self._options, self._problems)
        schemas = self._schemas(root)
        has_anchors = any(schema.anchor for schema in schemas)
        records = RecordReader(self._deepest, self._flaws, self._problems)
        lemmas = records.lemmas(self._section(Part.LEMMAS, self._options.lemmas, has_anchors))
        morphs = records.morphs(self._section(Part.MORPH, self._options.morph, bool(lemmas)))
        trees = TreeSet(schemas, lemmas, self._flaws)
        self._check_allowed(trees)
        lexicon = build_lexicon(trees, lemmas, morphs, self._flaws)
        grammar = Grammar(
            self._path.stem,
            trees.trees,
            trees.families,
            lexicon,
            start=_start(trees.trees.values()),
            adjunction="single",
            files=tuple(dict.fromkeys(self._files)),
        )
        grammar = _with_settings(grammar, root, self._options.limits)
        problems = [*self._problems, *self._flaws.problems()]
        return with_problems(grammar, problems, trees.locations.__getitem__, grouped=True)

    def _schemas(self, root: Element) -> list[Schema]:
        root.expect_only(self._flaws, "entry", "mcset")
        schemas = []
        for entry in _entries(root):
            try:
                schemas.append(read_schema(entry, self._deepest, self._flaws))
            except FileError as error:
                self._problems += error.problems
        return [schema for schema in schemas if schema]

    def _section(self, part: Part, given: Path | None, is_needed: bool) -> Element:
        """The `lemmas` or `morphs` element, from XML or from text. It is empty without a file."""
        path = given or (self._find(part) if is_needed else None)
        if path is None:
            return Element(part.tag, Location(str(self._path)))
        self._files.append(str(path))
        source = read_text(path, self._options, self._problems)
        if path.suffix.lower() == ".xml" or _XML.match(source.text):
            section = _xml_section(parse(source), part)
        else:
            text = TextReader(self._options, self._flaws, self._problems)
            section = text.section(source, part)
            self._files += text.files
        if is_needed and not section.children:
            self._flaws.note("lexicon files that list no words", path.name, section.location)
        return section

    def _check_allowed(self, trees: TreeSet) -> None:
        for name, tree in trees.trees.items():
            for other in (own for node in tree.nodes for own in node.constraint.allowed or ()):
                if other not in trees.trees and other not in trees.families:
                    kind = "trees that tagwb-allowed names and the grammar lacks"
                    self._flaws.note(kind, other, trees.locations[name])

    def _find(self, part: Part) -> Path | None:
        try:
            path = find_part(self._path, part)
        except FileError as doubt:
            self._problems += doubt.problems
            return None
        if path is None:
            lack = "no lemmas were found, so no word anchors a tree"
            if part is Part.MORPH:
                lack = "no word forms were found, so each lemma is its own only form"
            message = f"{lack}; name their file with --{part.flag}"
            self._problems.append(Problem("warning", message, Location(str(self._path))))
        return path


def _grammar_element(path: Path, options: ReadOptions, problems: list[Problem]) -> Element:
    if path.suffix.lower() == ".mg":
        raise FileError.at(
            Location(str(path)), "this is a metagrammar; compile it with XMG, and open the XML"
        )
    for part in Part:
        if path.suffix.lower() == part.suffix:
            raise FileError.at(Location(str(path)), _only_a_part(part))
    root = parse(read_text(path, options, problems))
    _refuse_jeni(root)
    for part in Part:
        if root.tag == part.tag or root.first(part.tag):
            root.fail(_only_a_part(part))
    if root.tag not in ("grammar", "mcgrammar"):
        root.fail(f"this is not an XMG grammar: it begins with <{root.tag}>, not <grammar>")
    version = root.get("tagwb-format") or str(FORMAT)
    if version != str(FORMAT):
        root.fail(f"this file has format {version}; upgrade TAG Workbench, which reads {FORMAT}")
    return root


def _xml_section(root: Element, part: Part) -> Element:
    _refuse_jeni(root)
    sections = [root] if root.tag == part.tag else root.each(part.tag)
    if not sections:
        root.fail(f"--{part.flag} takes a file with <{part.tag}>, or a {part.suffix} file")
    return replace(sections[0], children=[record for own in sections for record in own.children])


def _only_a_part(part: Part) -> str:
    return f"this is a {part.flag} file; open the grammar's XML, and give this with --{part.flag}"


def _refuse_jeni(root: Element) -> None:
    if root.tag == "lexicon":
        root.fail("Jeni's lexicon.xml schema is not supported; use the .lex file it was made from")


def _entries(root: Element) -> list[Element]:
    """The entries of a plain TAG. A set of one tree is only that tree."""
    entries = []
    for child in root.children:
        if len(child.each("entry")) > 1:
            child.fail("multi-component sets and tree tuples (MCTAG, TT-MCTAG) are not supported")
        entries += [child] if child.tag == "entry" else child.each("entry")
    nodes = [node for entry in entries for node in _roots(entry)]
    if entries and not nodes:
        what = "a frame file" if any(entry.first("frame") for entry in entries) else "not a TAG"
        root.fail(f"this is {what}: its entries have no trees; open the file that has them")
    for node in nodes:
        if operation := _OTHER_OPERATIONS.get(node.get("type")):
            node.fail(f"{operation} (a node of type {node.get('type')}) is not supported")
        nodes += node.each("node")
    return entries


def _roots(entry: Element) -> list[Element]:
    trees = [tree for tree in entry.each("tree") if tree.first("node")]
    if len(trees) > 1:
        trees[1].fail("synchronous pairs of trees are not supported; use a transfer file")
    roots = trees[0].each("node") if trees else []
    if len(roots) > 1:
        roots[1].fail("multi-component sets (a tree with several roots) are not supported")
    return roots


def _start(trees: Iterable[ElementaryTree]) -> str:
    """XMG names no start label: it is `s` in either case, or else the commonest root."""
    roots = Counter(tree.root.label for tree in trees if tree.kind is Kind.INITIAL)
    ranked = [label for label, _ in roots.most_common()] or ["s"]
    return next((label for label in ranked if label.lower() == "s"), ranked[0])


def _with_settings(grammar: Grammar, root: Element, limits: Limits) -> Grammar:
    """The settings that the writer adds to XMG."""
    adjunction = root.get("tagwb-adjunction") or "single"
    if adjunction not in ("multiple", "single"):
        root.fail('tagwb-adjunction is "multiple" or "single"')
    try:
        condition = Notation(root.get("tagwb-start-features") or "[]", limits).only_features()
    except NotationError as error:
        root.fail(f"in tagwb-start-features: {error.message}")
    return replace(
        grammar,
        start=root.get("tagwb-start") or grammar.start,
        start_features=condition,
        adjunction="multiple" if adjunction == "multiple" else "single",
    )
