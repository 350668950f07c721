"""Reading the lexical sections of the native format: templates, paradigms, entries, morphology."""

from collections.abc import Collection, Mapping
from typing import Any

from engine.formats.notation import Notation, NotationError
from engine.formats.spelling import NAME, spell_name
from engine.formats.toml_text import Path
from engine.formats.toml_values import Values
from engine.grammar.checks import unusable_entry
from engine.grammar.lexicon import (
    SILENT,
    Analysis,
    Description,
    Entry,
    Filler,
    Form,
    Lexicon,
    index_forms,
)
from engine.grammar.trees import ElementaryTree
from engine.wording import no_such, quoted

_ENTRY_KEYS = ("trees", "pos", "features", "anchors", "forms")
_NO_FORM = "-"
_LARGEST_TEMPLATE = 1_000

Features = tuple[Description, ...]


def read_lexicon(
    values: Values,
    trees: Mapping[str, ElementaryTree],
    families: Mapping[str, tuple[str, ...]],
    declared: Collection[str],
    templates: Mapping[str, Description],
) -> Lexicon:
    reader = _Reader(values, trees, families, declared, templates)
    entries = reader.entries("lexicon")
    morphology = {
        form: reader.analyses(("morphology", form), listed)
        for form, listed in values.section("morphology").items()
    }
    unknown = reader.analyses(("unknown",), values.toml.data.get("unknown", []), lemma=False)
    defaults = reader.entries("defaults")
    for guess in unknown:
        if guess.pos not in defaults:
            values.error(("unknown",), no_such("part of speech in [defaults]", guess.pos, defaults))
    if defaults and "unknown" not in values.toml.data:
        unknown = tuple(Analysis("", pos) for pos in defaults)
    return Lexicon(entries, morphology, index_forms(entries), defaults, unknown, reader.templates)


class _Reader:
    def __init__(
        self,
        values: Values,
        trees: Mapping[str, ElementaryTree],
        families: Mapping[str, tuple[str, ...]],
        declared: Collection[str],
        templates: Mapping[str, Description],
    ) -> None:
        self._values = values
        self._trees, self._families, self._declared = trees, families, declared
        self._features: dict[str, Features] = {}
        self._analyses: dict[str, Analysis] = {}
        self._checked: set[tuple[Any, ...]] = set()
        self.templates = dict(templates)
        for name, text in values.section("templates").items():
            parts = self.features(("templates", name), text) or ()
            if sum(len(part.nodes) for part in parts) > _LARGEST_TEMPLATE:
                message = f"this template has over {_LARGEST_TEMPLATE:,} parts, with those it uses"
                values.error(("templates", name), message)
                parts = ()
            self.templates[name] = Description.joined(f"@{spell_name(name)}", parts)
        self._paradigms = {
            name: [self._readings(*cell) for cell in values.each(("paradigms", name), cells)]
            for name, cells in values.section("paradigms").items()
        }

    def features(self, path: Path, text: object) -> Features | None:
        # A large lexicon says the same few things over and over.
        if isinstance(text, str) and text in self._features:
            return self._features[text]
        found = self._values.notation(path, text, lambda n: n.descriptions(self.templates))
        if found is not None and isinstance(text, str):
            self._features[text] = found
        return found

    def _readings(self, path: Path, value: object) -> list[Features]:
        """The features of one form, or a list of them if the form is ambiguous."""
        found = [self.features(*element) for element in self._values.each(path, value)]
        return [features for features in found if features is not None]

    def entries(self, section: str) -> dict[str, tuple[Entry, ...]]:
        entries: dict[str, tuple[Entry, ...]] = {}
        for key, listed in self._values.section(section).items():
            own = [self._entry(*element) for element in self._values.each((section, key), listed)]
            written, key = key, key.strip()
            entries[key] = (*entries.get(key, ()), *(entry for entry in own if entry is not None))
            if section == "defaults":
                entries[key] = tuple(entry._replace(pos=key) for entry in entries[key])
            elif key != "".join(key.split()) and not all(e.forms or e.pos for e in entries[key]):
                self._values.key_error(
                    (section, written),
                    f"{quoted(key)} is several words; make all but one further anchors",
                )
        return entries

    def _entry(self, path: Path, value: object) -> Entry | None:
        values = self._values
        errors = len(values.problems)
        if isinstance(value, dict):
            values.only_keys(path, value, _ENTRY_KEYS)
            if "trees" not in value:
                values.error(path, "an entry needs trees = […]")
            entry = Entry(
                self._names((*path, "trees"), value.get("trees", [])),
                values.text((*path, "pos"), value.get("pos", "")) or "",
                self.features((*path, "features"), value.get("features", "")) or (),
                self._fillers((*path, "anchors"), value.get("anchors", {})),
                self._forms((*path, "forms"), value.get("forms", {})),
            )
        elif isinstance(value, str) and value in self._declared:
            entry = Entry((value,))
        else:
            entry = values.notation(path, value, self._short_entry) or Entry(())
        if len(values.problems) > errors and not entry.trees:
            return None
        self._check(path, entry)
        return entry

    def _short_entry(self, notation: Notation) -> Entry:
        """A tree or a family, then any features: `"noun [agr=sg]"`."""
        notation.skip_space()
        start = notation.at
        name = notation.name(NAME, "a tree or a family")
        if name not in self._declared:
            raise NotationError(start, self._values.no_such("tree or family", name, self._declared))
        return Entry((name,), features=notation.descriptions(self.templates))

    def _names(self, path: Path, listed: object) -> tuple[str, ...]:
        names = []
        for inner, name in self._values.texts(path, listed):
            if name in self._declared:
                names.append(name)
            else:
                self._values.error(
                    inner, self._values.no_such("tree or family", name, self._declared)
                )
        return tuple(names)

    def _fillers(self, path: Path, table: object) -> tuple[Filler, ...]:
        values, fillers = self._values, []
        for node, value in values.table(path, table).items():
            inner, pos, literal = (*path, node), "", False
            if isinstance(value, dict):
                values.only_keys(inner, value, ("words", "pos", "literal"))
                literal = value.get("literal", False)
                if not isinstance(literal, bool):
                    values.error((*inner, "literal"), "literal is true or false")
                pos = values.text((*inner, "pos"), value.get("pos", "")) or ""
                inner, value = (*inner, "words"), value.get("words", [])
            words = tuple(SILENT if word == "ε" else word for _, word in values.texts(inner, value))
            if not words:
                values.error(inner, f"the anchor {node} needs a word")
            fillers.append(Filler(node, words or (SILENT,), pos, literal is True))
        return tuple(fillers)

    def _forms(self, path: Path, value: object) -> tuple[Form, ...]:
        values = self._values
        if not isinstance(value, str):
            return tuple(
                Form(word, features)
                for word, readings in values.table(path, value).items()
                for features in self._readings((*path, word), readings)
            )
        name, _, rest = value.partition(":")
        cells, words = self._paradigms.get(name.strip()), rest.split()
        if cells is None:
            values.error(path, no_such("paradigm", name.strip(), self._paradigms))
        elif len(words) != len(cells):
            values.error(path, f"the paradigm {name} has {len(cells)} forms, not {len(words)}")
        return tuple(
            Form(word, features)
            for word, readings in zip(words, cells or (), strict=False)
            for features in readings
            if word != _NO_FORM
        )

    def _check(self, path: Path, entry: Entry) -> None:
        """A node that an entry names should be in one of its trees, and one of them should fit."""
        shape = (entry.trees, entry.features, *(filler.node for filler in entry.anchors))
        if shape in self._checked:
            return
        written = [n.node for d in entry.features if not d.is_template for n in d.nodes if n.node]
        names = [name for listed in entry.trees for name in self._families.get(listed, (listed,))]
        trees = [self._trees[name] for name in names if name in self._trees]
        if not trees or len(trees) < len(names):
            return
        errors = len(self._values.problems)
        for node in written:
            if not any(node in tree.named for tree in trees):
                self._values.error(
                    path, no_such("node in this entry's trees", node, trees[0].named)
                )
        for filler in entry.anchors:
            if not any(tree.named.get(filler.node) in tree.anchors for tree in trees):
                message = f"none of this entry's trees has an anchor called {quoted(filler.node)}"
                self._values.error((*path, "anchors", filler.node), message)
        if errors == len(self._values.problems) and (reason := unusable_entry(entry, trees)):
            self._values.warning(path, f"this entry can never be used: {reason}")
        if errors == len(self._values.problems):
            self._checked.add(shape)

    def analyses(self, path: Path, listed: object, lemma: bool = True) -> tuple[Analysis, ...]:
        """`"lemma POS features"` or, for an unknown word, `"POS features"`."""

        def analysis(notation: Notation) -> Analysis:
            notation.skip_space()
            name = notation.name(NAME, "a lemma") if lemma else ""
            notation.skip_space()
            pos = notation.name(NAME, "a part of speech")
            return Analysis(name, pos, notation.descriptions(self.templates))

        found = []
        for inner, text in self._values.texts(path, listed):
            # A large morphology has few readings, once their lemmas are set aside.
            name, _, rest = text.partition(" ")
            is_plain = lemma and NAME.fullmatch(name)
            read = self._analyses.get(rest) if is_plain else None
            if read := read or self._values.notation(inner, text, analysis):
                found.append(Analysis(name, *read[1:]) if is_plain else read)
                self._analyses.update({rest: read} if is_plain else {})
        return tuple(found)
