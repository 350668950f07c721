"""Writing any grammar as XMG's three files.

What XMG cannot say goes into attributes that begin with `tagwb-`. Other tools pass over them, and
the reader here makes the same parses of them.
"""

import os
import re
from collections.abc import Hashable, Iterator, Sequence
from pathlib import Path

from engine.collector import without_cycle_collection
from engine.errors import FileError, Location
from engine.formats.output import write_text
from engine.formats.spelling import spell_features
from engine.formats.xmg.fillers import Coanchor
from engine.formats.xmg.flattening import Anchor, FlatLexicon, Group
from engine.formats.xmg.folder import Part
from engine.formats.xmg.losses import losses
from engine.formats.xmg.markup import FeatureMarkup, TreeMarkup, block, document, element, escaped
from engine.formats.xmg.names import FORMAT, Names
from engine.formats.xmg.values import BOTTOM, TOP
from engine.formats.xmg.variants import Variant
from engine.grammar.grammar import Grammar


def write(grammar: Grammar, path: Path) -> list[str]:
    """Write `path` and its lemmas and forms beside it. Returns notes on what other tools miss."""
    paths = [path, Part.LEMMAS.beside(path), Part.MORPH.beside(path)]
    for target in filter(os.path.exists, paths):
        if any(os.path.exists(file) and target.samefile(file) for file in grammar.files):
            raise FileError.at(
                Location(str(target)), "this is a file of the grammar being read; name another"
            )
    with without_cycle_collection():
        lexicon = FlatLexicon(grammar)
        writer = _Writer(grammar, lexicon)
        roots = [writer.trees(), writer.lemmas(), writer.morphs()]
    for target, root in zip(paths, roots, strict=True):
        write_text(target, document(root))
    return losses(grammar, lexicon, roots)


class _Writer:
    def __init__(self, grammar: Grammar, lexicon: FlatLexicon) -> None:
        self._grammar, self._lexicon = grammar, lexicon
        names = Names()
        self._variants: dict[str, dict[Variant, str]] = {name: {} for name in grammar.trees}
        for variant in lexicon.variants:
            name = names.fresh(re.sub(r"\s", "_", variant.tree.name))
            self._variants[variant.tree.name][variant] = name
        self._family_of = _families(grammar, lexicon, names)
        self._groups: dict[Group, tuple[list[str], list[str]]] = {}

    def trees(self) -> str:
        grammar, condition = self._grammar, self._grammar.start_features
        settings = {
            "tagwb-format": str(FORMAT),
            "tagwb-start": grammar.start,
            "tagwb-start-features": spell_features(condition) if condition else "",
            "tagwb-adjunction": grammar.adjunction,
        }
        return element("grammar", settings, block(self._entries()))

    def lemmas(self) -> str:
        lemmas = [
            element("lemma", {"name": name, "cat": category}, block(self._anchors(anchors)))
            for (name, category), anchors in self._lexicon.lemmas.items()
        ]
        return _lexicon_root(Part.LEMMAS, lemmas)

    def morphs(self) -> str:
        morphs = []
        for form, references in self._lexicon.forms.references.items():
            content = [
                element(
                    "lemmaref",
                    {"name": lemma, "cat": category, "tagwb-reading": number},
                    FeatureMarkup().structure(features),
                )
                for (lemma, category, features), readings in references.items()
                for number in _numbers(len(readings))
            ]
            morphs.append(element("morph", {"lex": form}, block(content)))
        return _lexicon_root(Part.MORPH, morphs)

    def _entries(self) -> Iterator[str]:
        for variant, name in (pair for own in self._variants.values() for pair in own.items()):
            if (sides := variant.sides()) is None:
                continue
            root = TreeMarkup(variant, sides, self._renamed).node(0)
            content = [
                element("family", {}, self._family_of[variant]),
                element("trace", {}, element("class", {}, escaped(variant.tree.name))),
                element("tree", {"id": name}, block([root])),
                element("interface", {}, element("fs")),
            ]
            attributes = {"name": name, "tagwb-kind": variant.tree.kind.value}
            yield element("entry", attributes, block(content))

    def _renamed(self, names: Sequence[str]) -> Iterator[str]:
        for tree in self._grammar.expand(names):
            yield from self._variants[tree.name].values()

    def _anchors(self, anchors: Sequence[Anchor]) -> Iterator[str]:
        origins: dict[tuple[str, str], set[Hashable]] = {}
        for group, coanchors, origin in anchors:
            families, equations = self._group(group)
            parts = ["<filter><fs/></filter>", *map(_coanchor, coanchors), *equations, "<sem/>"]
            for family in families:
                origins.setdefault((family, "".join(parts)), set()).add(origin)
        for (family, content), own in origins.items():
            for number in _numbers(len(own)):
                attributes = {"tree_id": f"family[@name={family}]", "tagwb-reading": number}
                yield element("anchor", attributes, content)

    def _group(self, group: Group) -> tuple[list[str], list[str]]:
        """The families that make up a group, and its equations."""
        if group not in self._groups:
            features = FeatureMarkup()
            equations = [
                element("equation", {"type": side, "node_id": node}, features.structure(own))
                for node, top, bottom in group.equations
                for side, own in ((TOP, top), (BOTTOM, bottom))
                if own
            ]
            families = dict.fromkeys(self._family_of[variant] for variant in group.variants)
            self._groups[group] = (list(families), equations)
        return self._groups[group]


def _families(grammar: Grammar, lexicon: FlatLexicon, names: Names) -> dict[Variant, str]:
    """Trees that are in the same groups make a family, named after one that they had."""
    former = {tree: family for family, own in grammar.families.items() for tree in own}
    by_groups: dict[Hashable, str] = {}
    families = {}
    for variant, groups in lexicon.variants.items():
        wanted = former.get(variant.tree.name, f"{variant.tree.name}-family")
        key = tuple(groups) or wanted
        if key not in by_groups:
            # TuLiPA reads a family's name only as far as it is plain ASCII.
            by_groups[key] = names.fresh(re.sub(r"[^A-Za-z0-9-]", "_", wanted))
        families[variant] = by_groups[key]
    return families


def _coanchor(coanchor: Coanchor) -> str:
    node, category, lemma, forms = coanchor
    words = "".join([element("lex", {}, escaped(form)) for form in forms])
    return element("coanchor", {"node_id": node, "cat": category, "tagwb-lemma": lemma}, words)


def _numbers(alike: int) -> list[str]:
    """Readings that differ here and come out alike are numbered, from the second on."""
    return ["", *map(str, range(2, alike + 1))]


def _lexicon_root(part: Part, records: Sequence[str]) -> str:
    return element("mcgrammar", {}, element(part.tag, {}, block(records)))
