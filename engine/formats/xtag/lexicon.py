"""The syntactic lexicon, the morphology and the defaults.

Opening only indexes the lines by word, and checks the names that they use. A line is read when its
word is looked up.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Generic, TypeVar

from engine.errors import Location
from engine.formats.flaws import Flaws
from engine.formats.source import Source
from engine.formats.xtag.names import EPSILON, printable
from engine.formats.xtag.project import Project
from engine.formats.xtag.trees import TreeFiles
from engine.grammar.lexicon import SILENT, Analysis, Description, Entry, Filler, Lexicon, Summary

Read = TypeVar("Read")

_ENTRY_LINE = re.compile(r"<<INDEX>>\s*([^<\s]+)\s*<<ENTRY>>[^<]+<<POS>>\s*([^<\s]*[^<\s\d])")
_FIELD = re.compile(r"<<([A-Z]+)>>")
_FURTHER = re.compile(r"<<ENTRY>>([^<\n]+)<<POS>>[^<\n]+<<ENTRY>>(.*)")
_INLINE = re.compile(r"\[[^\[\]]*\]")
_ANALYSES = re.compile(r"(?<=\S)#|\s#(?=\S+\s+\S)")
_TAGS = re.compile(r"(?:^\S+[^\S\n]+|#)[^\s#]+[^\S\n]+[^\s#]+([^\S\n][^\n#]+)", re.MULTILINE)
# An unknown word is taken to be of an open class: one with this share of the lexicon's lemmas.
_OPEN_CLASS = 0.15


class _Lines(Mapping[str, tuple[Read, ...]], Generic[Read]):
    def __init__(self, lines: dict[str, list[str]], read: Callable[[str], Sequence[Read]]) -> None:
        self._lines, self._read = lines, read

    def __getitem__(self, word: str) -> tuple[Read, ...]:
        return tuple(dict.fromkeys([own for line in self._lines[word] for own in self._read(line)]))

    def __contains__(self, word: object) -> bool:
        return word in self._lines

    def __iter__(self) -> Iterator[str]:
        return iter(self._lines)

    def __len__(self) -> int:
        return len(self._lines)


class _Names:
    """What the names in a line stand for."""

    def __init__(
        self, files: TreeFiles, templates: dict[str, Description], mapping: dict[str, str]
    ) -> None:
        self._trees, self._families = files.tree_names, files.family_names
        self._templates, self._mapping = templates, mapping
        self._tags = {name[1:].casefold(): own for name, own in templates.items() if name[0] == "@"}

    def tree(self, name: str) -> str | None:
        return self._trees.get(name)

    def family(self, name: str) -> str | None:
        return self._families.get(name)

    def template(self, name: str) -> Description | None:
        return self._templates.get(printable(name))

    def tag(self, name: str) -> Description | None:
        """Some tags have their template only in the other letter case."""
        return self._templates.get(f"@{name}") or self._tags.get(name.casefold())

    def entries(self, line: str) -> list[Entry]:
        parts = _FIELD.split(line)
        fields = list(zip(parts[1::2], map(str.strip, parts[2::2]), strict=True))
        words = [text for tag, text in fields if tag == "ENTRY"]
        nodes = [text for tag, text in fields if tag == "POS"]

        def each(wanted: str) -> list[str]:
            return [name for tag, text in fields if tag == wanted for name in _names(text)]

        main = words.index(fields[0][1]) if fields[0][1] in words else 0
        fillers = [
            Filler(_node(node), (_word(word),), _pos(node))
            for rank, (word, node) in enumerate(zip(words, nodes, strict=False))
            if rank != main
        ]
        trees = [*map(self.tree, each("TREES")), *map(self.family, each("FAMILY"))]
        pos = _pos(nodes[min(main, len(nodes) - 1)]) if _word(fields[0][1]) else ""
        features = tuple(filter(None, map(self.template, each("FEATURES"))))
        entry = Entry(tuple(filter(None, trees)), pos, features, tuple(fillers))
        return [entry] if entry.trees else []

    def analyses(self, line: str) -> list[Analysis]:
        return [
            Analysis(_lemma(lemma), self.pos(pos), tuple(filter(None, map(self.tag, tags))))
            for lemma, pos, *tags in _split_analyses(line)
        ]

    def pos(self, tag: str) -> str:
        """The lexicon's name for one of the morphology's parts of speech."""
        return self._mapping.get(tag, tag.rstrip(".") or tag)


def _names(text: str) -> list[str]:
    """An older form restates the anchor after a tree's name: `TREE[N = word]`."""
    return _INLINE.sub(" ", text).split()


def _word(written: str) -> str:
    return SILENT if written.startswith(EPSILON) else written


def _lemma(written: str) -> str:
    return written.strip("\\") or written


def _pos(written: str) -> str:
    return written.rstrip("0123456789") or written


def _node(written: str) -> str:
    """`P2` fills the node `P_2`."""
    return f"{_pos(written)}_{written.removeprefix(_pos(written))}".removesuffix("_")


def _split_analyses(line: str) -> list[list[str]]:
    return [words for part in _ANALYSES.split(line) if len(words := part.split()) > 1]


def read_lexicon(
    project: Project, files: TreeFiles, templates: dict[str, Description], flaws: Flaws
) -> Lexicon:
    pairs = [
        line.partition("->") for s in project.sources("mapping") for line in s.text.split("\n")
    ]
    mapping = {tag: pos.strip() for pos, _, tags in pairs for tag in tags.split()}
    names = _Names(files, templates, mapping)
    sources = project.sources("lexicon")
    lines, classes = _index_entries(sources, names, flaws)
    default_lines, _ = _index_entries(project.sources("defaults"), names, flaws)
    defaults: dict[str, tuple[Entry, ...]] = {}
    for entry in (e for own in _Lines(default_lines, names.entries).values() for e in own):
        defaults[entry.pos] = (*defaults.get(entry.pos, ()), entry)
    sizes = Counter(pos for _, pos in classes)
    forms = _index_forms(project.sources("morphology"), names, flaws)
    # A lemma that the morphology does not list as a word is its own, uninflected form.
    for lemma, pos in [pair for pair in classes if pair[0] and pair[0] not in forms]:
        forms.setdefault(lemma, []).append(f"{lemma} {pos}")
    further = {
        word.strip()
        for source in sources
        for first, rest in _FURTHER.findall(source.text)
        for word in (first, *(part.partition("<<")[0] for part in rest.split("<<ENTRY>>")))
    }
    return Lexicon(
        entries=_Lines(lines, names.entries),
        morphology=_Lines(forms, names.analyses),
        defaults=defaults,
        unknown=tuple(Analysis("", p) for p in defaults if sizes[p] >= _OPEN_CLASS * len(classes)),
        templates={name.removeprefix("@"): own for name, own in templates.items()},
        summary=Summary(frozenset(sizes) | frozenset(defaults), frozenset(map(_word, further))),
        synonyms=mapping,
    )


def _index_entries(
    sources: list[Source], names: _Names, flaws: Flaws
) -> tuple[dict[str, list[str]], dict[tuple[str, str], None]]:
    """The lines of each lemma, and each lemma with each of its parts of speech."""
    lines: dict[str, list[str]] = {}
    classes: dict[tuple[str, str], None] = {}
    for source in sources:
        for number, line in enumerate(source.text.split("\n"), 1):
            if found := _ENTRY_LINE.match(line := line.strip()):
                lemma = _word(found[1])
                lines.setdefault(lemma, []).append(line)
                is_plain = line.count("<<ENTRY>>") == 1
                for pos in [found[2]] if is_plain else [entry.pos for entry in names.entries(line)]:
                    classes[lemma, pos] = None
            elif line and not line.startswith(";"):
                flaws.note(
                    "lines that are not lexical entries, left aside",
                    f"line {number}",
                    Location(source.name, number),
                )
        checks: list[tuple[str, str, Callable[[str], object]]] = [
            ("TREES", "trees that the lexicon names and the grammar lacks", names.tree),
            ("FAMILY", "families that the lexicon names and the grammar lacks", names.family),
            ("FEATURES", "templates that the lexicon names and the grammar lacks", names.template),
        ]
        for tag, kind, resolve in checks:
            for text in dict.fromkeys(re.findall(f"<<{tag}>>([^<\n]*)", source.text)):
                for name in (name for name in _names(text) if not resolve(name)):
                    flaws.note(
                        kind, printable(name), partial(_place_of, source, f"<<{tag}>>{text}")
                    )
    return lines, classes


def _index_forms(sources: list[Source], names: _Names, flaws: Flaws) -> dict[str, list[str]]:
    forms: dict[str, list[str]] = {}
    for source in sources:
        for number, line in enumerate(source.text.split("\n"), 1):
            parts = line.split(None, 1)
            if len(parts) == 2 and len(parts[1].split(None, 1)) == 2:
                forms.setdefault(parts[0], []).append(parts[1])
            elif parts and not line.startswith(";"):
                flaws.note(
                    "lines that are not word forms, left aside",
                    f"line {number}",
                    Location(source.name, number),
                )
        for tags in dict.fromkeys(_TAGS.findall(source.text)):
            for tag in (tag for tag in tags.split() if not names.tag(tag)):
                flaws.note(
                    "tags of the morphology that have no template",
                    tag,
                    partial(_place_of, source, tags),
                )
    return forms


def _place_of(source: Source, text: str) -> Location:
    return source.at(source.text.find(text))
